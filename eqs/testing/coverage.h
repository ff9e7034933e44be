/* Approximation coverage. A shape is unfolded into positions, or *loci*, until a type has been
 * entered `depth` times along a path. Each option at each position is a *goal*: some test must have
 * it there, or two different values where the option is a whole kind of literal.
 *
 *   type list = (nil) | (cons int list)    gives    (nil)   (cons _ _)   (cons INT _)
 *                                                   (cons _ (nil))  (cons _ (cons _ _))  ...
 *
 * The input has one such tree, and so has each attribute, for the values that the runs give it. */
#ifndef EQS_TESTING_COVERAGE_H
#define EQS_TESTING_COVERAGE_H

#include "eqs/testing/domain.h"
#include "eqs/testing/runner.h"

typedef struct Goal Goal;
typedef VEC(Goal *) Goals;

typedef struct {
  const Shape *shape;
  const Goal *above; /* NULL at the root. */
  int child;         /* Of that goal's constructor, from 0. */
  int level;         /* 0 at the root. */
  Goals goals;
} Locus;

struct Goal {
  const Locus *locus;
  const Option *option;
  const Range *range; /* NULL for the input. */
  Locus **children;   /* Each is NULL where the unfolding stops. */
  int wanted;         /* How many more values it needs. */
  Value seen;         /* The first, where it needs two. */
};

typedef struct {
  int covered, total;
} Score;

typedef struct {
  const Domain *domain;
  Locus *input;
  Map ranges;  /* Attribute -> Map from its Range to the root of that. */
  Goals goals; /* The input's first; nearer to a root is earlier. */
  Score shapes, values;
  bool is_cut; /* There were too many positions, and the deepest are left out. */
} Coverage;

typedef struct {
  Goal *goal;
  Value value;
} Hit;
typedef VEC(Hit) Hits;

Coverage *coverage_new(const Domain *domain, int depth);
/* The goals that the runner's case reaches: all, or else those that it would bring nearer. */
Hits coverage_hits(const Coverage *coverage, const Runner *runner, bool lists_all);
/* Counts that case. True if it brought some goal nearer. */
bool coverage_add(Coverage *coverage, const Runner *runner);
/* How many different values a goal with this option needs. */
int values_wanted(const Option *option);
bool coverage_is_full(const Coverage *coverage);

/* The terms that reach a goal, as a pattern: `(cons _ (cons INT _))`. */
const char *goal_pattern(const Goal *goal);
/* The cases that have the option of a goal of the input at its position. */
Shape *goal_cases(const Coverage *coverage, const Goal *goal);

#endif
