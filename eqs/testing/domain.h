/* The shapes of a program's inputs and attributes: as declared, and else as inferred from how the
 * program uses them (uses.h, kin.h).
 *
 * A *case* is all that a run is given, as one term: the input, then a child for each attribute in
 * `inherited`. That child is `absent` where the input's constructor cannot need the attribute. */
#ifndef EQS_TESTING_DOMAIN_H
#define EQS_TESTING_DOMAIN_H

#include "eqs/eval/eval.h"
#include "eqs/testing/shape.h"

/* The values of an attribute: on every constructor, or on one where the attribute is a result. */
typedef struct {
  Name attribute, constructor;
  Shape *shape;
} Range;

typedef struct {
  Store *store;
  NameList asked, inherited;
  Shape *input, *cases;
  Value absent;
  bool is_declared; /* The program says `input`. */
  int width;        /* The most options of a shape. */
  VEC(Range) ranges;
  VEC(Literal) literals[LITERAL_TRUTH]; /* Those in the programs' text, by kind. */
} Domain;

/* `other` may be NULL. It is a program that must take the same inputs, and lends its literals and
 * its numbers of children. NULL after an error: there is no input. */
const Domain *domain_of(Store *store, NameList asked, const Program *other,
                        Diagnostics *diagnostics);

/* Only its `input` and `given`. */
Request case_request(const Domain *domain, Value test);

#endif
