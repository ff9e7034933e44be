/* The declarations `copy`, `collect` and `chain`, and which of them rules where. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_RULES_H
#define EQS_FRONTENDS_EQ_ELABORATE_RULES_H

#include "frontends/eq/elaborate/family.h"
#include "frontends/eq/elaborate/lineage.h"

typedef struct {
  const Declaration *declaration;
  Name down, up;      /* Its inherited and its synthesized attribute; only a chain has both. */
  Name combine;       /* The primitive or the constructor of `collect`, */
  const Term *unit;   /* and its value where there is nothing to collect; may be NULL. */
  Words on;           /* Empty for all constructors. */
  Bits covered;       /* The same, as members. */
  const char *origin; /* For its equations. */
} Default;
typedef VEC(const Default *) Defaults;

typedef struct {
  Family *family;
  const Declared *declared;
  Map rulings; /* Attribute -> an array that has, for each member, its Default or NULL. */
} Rules;

/* NULL after errors. */
const Rules *rules_read(const Lineage *lineage, const Program *program, const Declared *declared,
                        Declarations declarations);
/* NULL where the attribute has no default. */
const Default *rules_for(const Rules *rules, Name attribute, int member);

#endif
