/* Shapes: the sets of terms that tests are drawn from, as a regular tree grammar. The terms are
 * values of one store.
 *
 * The *cost* of a term orders small ones: 1 for each node, and a little more for an unusual literal
 * or a rare constructor. */
#ifndef EQS_TESTING_SHAPE_H
#define EQS_TESTING_SHAPE_H

#include "eqs/eval/value.h"

/* OPTION_KIND is every literal of a kind. OPTION_ANY is every term, but only integers are drawn. */
typedef enum { OPTION_BUILD, OPTION_LITERAL, OPTION_KIND, OPTION_ANY } OptionKind;

/* A shape that has no term costs this much at least. */
enum { SHAPE_EMPTY = 10000 };
enum { SHAPE_LITERAL_COSTS = 3 };

typedef struct Shape Shape;
typedef VEC(Shape *) ShapeList;

typedef struct {
  OptionKind kind;
  Name constructor;
  ShapeList children;
  Literal literal;       /* Of OPTION_KIND, only the kind. */
  bool is_rare;          /* It lacks an attribute that may be read: drawn seldom, and no goal. */
  int least;             /* The cost of its cheapest term. */
  struct Tally *tallies; /* For enumerate.c. */
} Option;

struct Shape {
  VEC(Option) options;
  const void *family; /* Shapes with one family are one type to the unfolding. */
  int least;
  Values literals[SHAPE_LITERAL_COSTS]; /* The first few, by cost from 1. */
  struct Tally *tally;
};

/* Merges the shapes that have the same terms and the same family, where NULL stands for a family of
 * its own. Gives each recursion that has no end a way out: its rare constructors, or else the leaf
 * `filler`; not so a shape with a family. Then settles all. Returns what became of each shape. */
Map shapes_finish(Store *store, ShapeList shapes, Name filler);
/* Works out the costs and literals of a shape whose children are settled. */
void shape_settle(Store *store, Shape *shape);
/* A settled shape that has only this option. */
Shape *shape_of_option(Store *store, Option option);

/* The option that heads the value, or NULL. */
const Option *shape_option(const Store *store, const Shape *shape, Value value);
bool option_heads(const Store *store, const Option *option, Value value);
bool shape_fits(const Store *store, const Shape *shape, Value value);
/* The same for what is declared: a shape without a family admits anything. */
bool shape_admits(const Store *store, const Shape *shape, Value value);

/* A subterm, and where it stands. */
typedef struct {
  Value value;
  Shape *shape;
  int parent, child; /* An index, which is -1 at the root; and from 0. */
  int size;          /* Its nodes. The spots of its subterms follow it. */
} Spot;
typedef VEC(Spot) Spots;

/* For a value that fits. */
Spots spots_of(const Store *store, Shape *shape, Value value);
/* The whole term, with another value at one spot. */
Value spots_replace(Store *store, Spots spots, int index, Value value);

#endif
