/* Finds the look-ups of a program by their form.
 *
 *   var  ->  @.type = @.Table.find   @.Table = @.env   @.Table.key = @.1
 *   bind ->  @.find = (if (= @.1 @.key) @.2 @.3.find)   @.3.key = @.key
 *
 * A *search* is an attribute that follows one path: it reads recursive attributes only as its own
 * result, and hands down only copies. A *look-up* reads a search, with keys, on a local that copies
 * an attribute. */
#ifndef EQS_INCREMENTAL_SEARCH_H
#define EQS_INCREMENTAL_SEARCH_H

#include "eqs/core/program.h"

typedef struct {
  Name attribute;
  Equations keys; /* Of the inherited attributes that the search may read on the local. */
} Lookup;
typedef VEC(Lookup) Lookups;

typedef struct {
  const Program *program;
  Map found; /* From an attribute to what is known of it. */
} Searches;

/* Those on the local that `equation` defines, if it defines one. */
Lookups search_lookups(Searches *searches, const Block *block, const Equation *equation);
/* Whether the equation of `attribute` reads the inherited `key` whatever its tests decide. `block`
 * may be NULL. */
bool search_needs(const Program *program, const Block *block, Name attribute, Name key);

#endif
