/* Which values of a program are akin: those that an equation copies into one another, or compares.
 * A kin gathers what the program does with any of its members. It is found by unification, so it is
 * cheap and coarse: all lists are akin. uses.h is the finer analysis. */
#ifndef EQS_TESTING_KIN_H
#define EQS_TESTING_KIN_H

#include "eqs/types/declared.h"

/* Sets of LiteralKind. */
enum {
  KIND_INT = 1 << LITERAL_INT,
  KIND_FLOAT = 1 << LITERAL_FLOAT,
  KIND_STRING = 1 << LITERAL_STRING,
  KIND_TRUTH = 1 << LITERAL_TRUTH,
};

typedef struct Kin {
  struct Kin *merged; /* NULL in those that the functions below return. */
  unsigned kinds;     /* That primitives take from it or give it. */
  unsigned literal_kinds;
  Map literals;     /* A set of Term. */
  Map built;        /* A set of constructors. */
  Map read;         /* A set of synthesized attributes. */
  const Type *type; /* That some member is declared with. */
  bool has_child;   /* Some member is a child, so it may come from the input. */
  bool has_reference;
} Kin;

typedef struct Kinship Kinship;

Kinship *kinship_of(const Program *program, const Declared *declared);
const Kin *kin_of_child(Kinship *kinship, Name constructor, int child);
/* The constructor matters where an attribute is read only on trees whose constructor is known, as
 * the result of a call is. It may be NULL for an inherited attribute. */
const Kin *kin_of_attribute(Kinship *kinship, Name attribute, Name constructor);

/* The one kind that a primitive takes, or 0. */
unsigned kind_of_operands(Prim prim);
/* The constructor of a tree that is `@`, or a local that the block builds; otherwise NULL. */
Name known_constructor(const Block *block, const Variable *tree);

#endif
