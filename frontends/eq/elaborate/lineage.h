/* A file and all that it extends, each read once. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_LINEAGE_H
#define EQS_FRONTENDS_EQ_ELABORATE_LINEAGE_H

#include "frontends/eq/unit.h"

typedef struct {
  const Unit *unit;
  int offset;    /* Of its spans in the lineage's source. */
  Map ancestors; /* A set of Files. */
} File;

typedef struct {
  TermTable *table;
  const Source *source;    /* All the files, joined. */
  VEC(const File *) files; /* Each after its ancestors, so the user's own is the last. */
  Map homes;               /* Equation or Declaration -> the File in which it is in force. */
  Diagnostics *diagnostics;
} Lineage;

/* NULL after errors, but for syntax errors that the parser got past. */
Lineage *lineage_read(const Source *source, Diagnostics *diagnostics);
/* Whether the home of one item extends that of the other. */
bool lineage_overrides(const Lineage *lineage, const void *item, const void *other);
/* The path of an item's home. */
const char *lineage_path(const Lineage *lineage, const void *item);

#endif
