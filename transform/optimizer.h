/* What the transformations share while they work on one site. Each pass takes the equations of
 * `host` and gives equivalent ones: the same pointer if it found nothing to do. */
#ifndef EQS_TRANSFORM_OPTIMIZER_H
#define EQS_TRANSFORM_OPTIMIZER_H

#include "transform/driver.h"
#include "transform/facts.h"

/* A derivation that was tried. It is remembered so that recursion closes and nothing fails twice.
 */
typedef struct {
  const Expr *key;      /* The term that it stands for, with `undefined` for each hole. */
  Attribute *attribute; /* Whose parameters fill the holes, from left to right. */
  const Expr *result;   /* Over those parameters; NULL if the derivation was given up. */
} Derivation;

typedef struct {
  Analysis analysis;
  ClosedProgram *program;
  const TransformOptions *options;
  bool checked;   /* Keep only what is cheaper. */
  bool finishing; /* Nothing more is composed; constants may now be specialized to. */
  int steps;      /* What is left of the budget. */
  int constant_steps;
  int attributes;
  int depth; /* Of derivations within derivations. */
  VEC(Derivation *) derivations;
  Attributes helpers; /* `case`s that were given a name, to be composed. */
  Map splits;         /* From a parameter to its downward composition. */
  Map accumulators;   /* From an attribute to its accumulating form. */
  Map guesses;        /* The parameters whose identity has been reported. */
  Map identities;     /* From a written attribute to 1 + the parameter that it equals, or to 0. */
  Obstacle obstacle;
  bool tupled;  /* Several readers in the site itself have become one. */
  bool guarded; /* The stack guard has put in a test. */
} Optimizer;

/* optimizer.c */
Optimizer optimizer_new(ClosedProgram *program, const TransformOptions *options);
/* Whether there is room for another derivation. */
bool optimizer_has_room(Optimizer *optimizer);
/* A new open attribute, which has at most `effects`. */
Attribute *optimizer_open(Optimizer *optimizer, const char *name, Locals parameters,
                          Effects effects);
void optimizer_set_stage(Optimizer *optimizer, Attribute *attribute, Stage stage);
Derivation *optimizer_recall(Optimizer *optimizer, const Expr *key);
/* Records `attribute` as standing for `key`, and for now as the result too. */
Derivation *optimizer_remember(Optimizer *optimizer, const Expr *key, Attribute *attribute);
/* The result of a derivation for these operands. What it removed is credited to `host`. */
const Expr *optimizer_use(Attribute *host, const Derivation *derivation, Exprs operands);
void optimizer_credit(Attribute *host, Attribute *derived);
void optimizer_note_removed(Attribute *host, Attribute *producer);
void optimizer_note_obstacle(Optimizer *optimizer, ObstacleKind kind, Attribute *producer,
                             Attribute *consumer);
void optimizer_observe(Optimizer *optimizer, const char *step, Attribute *changed);
/* What a pass is held to in the equations of `host`, or NULL. */
const Focus *optimizer_focus(const Optimizer *optimizer, const Attribute *host);
/* Whether the equations of `attribute` may be used, as opposed to only read. */
bool optimizer_may_unfold(Attribute *attribute);
/* The derived attributes that `expr` reaches. */
Attributes optimizer_derived(const Expr *expr);
const Expr *read_own_parameters(Attribute *attribute);

/* driver.c */

/* Applies the passes to an open attribute until none finds anything to do. */
void settle(Optimizer *optimizer, Attribute *host);
/* The site as an attribute with its best equations; NULL if they are no cheaper. */
Attribute *improve(Optimizer *optimizer, const char *name, Locals inputs, const Expr *site);
/* The last steps, which leave attributes unfit for further derivation. */
void polish(Optimizer *optimizer, Attributes all);

/* The passes */

const Expr *partial_evaluate(Optimizer *optimizer, Attribute *host, const Expr *body,
                             bool *unfolded);
/* The value of a read whose operands are constants, if it is small and soon found; or NULL. */
const Expr *constant_value(Optimizer *optimizer, const Expr *read);

const Expr *reduce(Optimizer *optimizer, Attribute *host, const Expr *body);
/* Makes `attribute` a mere read of `other`, if their equations are the same. */
bool reduce_merge(Optimizer *optimizer, Attribute *attribute, Attribute *other);
/* Where several of the attributes have the same equations, has all reads go to the first. */
void reduce_duplicates(Attributes attributes);
/* Drops the needless parameters of the derived attributes among `all`, which are closed under
 * reading. Their definitions go too, so this comes last. */
void reduce_parameters(const ClosedProgram *program, Attributes all);

const Expr *specialize(Optimizer *optimizer, Attribute *host, const Expr *body);
/* Composes a producer with a consumer that only passes its result along, until it needs it. */
const Expr *delay_producers(Optimizer *optimizer, Attribute *host, const Expr *body);
const Expr *compose_upward(Optimizer *optimizer, Attribute *host, const Expr *body);
/* All that follows a producer, as one consumer of its result. */
typedef struct {
  Lets before; /* Steps that were moved ahead of the producer. */
  const Expr *body;
  Map fillers; /* From the holes of `body` to their atoms. */
} TupledConsumer;
/* False unless `rest` walks the result more than once, or walks the parts of a tuple. */
bool tuple_readers(Optimizer *optimizer, Step producer, const Expr *rest, TupledConsumer *tupled);

const Expr *compose_downward(Optimizer *optimizer, Attribute *host, const Expr *body);
/* The same, only where an attribute consumes its own accumulator. What is left of a loop that ends
 * in a reverse builds its result directly, and so composes upward. */
const Expr *open_accumulators(Optimizer *optimizer, Attribute *host, const Expr *body);
/* Takes the consumer out of a new upward composition, where it is left on an inherited attribute
 * of the producer; NULL if it is not, or cannot be. */
const Derivation *downward_split(Optimizer *optimizer, Attribute *composed);

const Expr *eliminate_identities(Optimizer *optimizer, Attribute *host, const Expr *body);
/* For each attribute of `group`, the parameter that it always equals, effects aside; or -1. */
int *identity_prove(Optimizer *optimizer, Attributes group);

const Expr *introduce_accumulators(Optimizer *optimizer, Attribute *host, const Expr *body);
/* `read` by way of an attribute with an accumulator, or NULL if it has none. */
const Expr *accumulate(Optimizer *optimizer, const Expr *read);

const Expr *share_subterms(Optimizer *optimizer, Attribute *host, const Expr *body);

/* Marks a derived attribute `fills_cells`, and puts its steps in that order, if it can. */
void fill_cells_last(Optimizer *optimizer, Attribute *attribute);

/* frames.c */

/* An estimate from above, with room for so many more values. */
int frame_bytes(const Attribute *attribute, int extra_slots);
/* Whether the frames of `attribute` are no wider than those of the input's `model`. */
bool frames_fit(const Attribute *attribute, Attribute *model);

/* stack.c */
/* Whether `attribute` needs no more stack than the input did, or can be guarded. */
bool stack_can_be_kept(Optimizer *optimizer, Attribute *attribute);
/* `expr` with each read of an attribute that has a definition replaced by it, repeatedly. */
const Expr *stack_unfuse(const Expr *expr, bool derived_too);
/* Bounds the depth of all recursion under `root`; false if some cannot be bounded. */
bool stack_guard(Optimizer *optimizer, Attribute *root);

#endif
