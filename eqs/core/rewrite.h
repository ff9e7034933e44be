/* Searching and rewriting closed equations. */
#ifndef EQS_CORE_REWRITE_H
#define EQS_CORE_REWRITE_H

#include "eqs/core/closed.h"

/* A chain of `let`s as a list. In a whole chain the last step is the result and has no local. */
typedef struct {
  Local *local;
  const Expr *value;
} Step;
typedef VEC(Step) Lets;

Lets lets_of(const Expr *expr);
/* The steps of a whole chain from `first` on, as an expression. */
const Expr *lets_expr(Lets lets, int first);
/* The steps, which all have locals, and then `result`. */
const Expr *lets_then(Lets lets, const Expr *result);
/* Adds the steps of `value` and gives an atom for its result. */
const Expr *lets_bind(Lets *lets, const char *name, const Expr *value);

/* Every node that is not a `let`, in order of evaluation; operands are not visited. */
Exprs expr_nodes(const Expr *expr);
/* The nodes that give the result: neither `let`s nor `case`s. */
Exprs expr_leaves(const Expr *expr);
int expr_uses(const Expr *expr, const Local *local);
bool expr_mentions(const Expr *expr, const Local *local);
/* In order of first use. */
Locals expr_free_locals(const Expr *expr);
/* Whether every path ends by raising. */
bool expr_never_ends(const Expr *expr);
/* The attributes that are read and, if `closures`, those that function values stand for. */
Attributes expr_attributes(const Expr *expr, bool closures);
bool expr_reads(const Expr *expr, const Attribute *attribute);
/* Those reached from `expr`, nearest first, passing only through ones that `enter` accepts. */
Attributes expr_reach(const Expr *expr, bool closures, bool (*enter)(const Attribute *));
/* The roots, and then all that they reach. */
Attributes attributes_reached(Attributes roots, bool closures);

/* Gives a replacement for a node, or the node itself. */
typedef const Expr *(*Rewriter)(void *context, const Expr *node);
/* Rewrites each node other than a `let` or `case`; the same pointer if nothing changed. */
const Expr *expr_rewrite(const Expr *expr, Rewriter rewriter, void *context);
const Expr *expr_rewrite_leaves(const Expr *expr, Rewriter rewriter, void *context);
/* Rewrites the body of each arm of a `case`. */
const Expr *expr_rewrite_arms(const Expr *node, Rewriter rewriter, void *context);

/* A renaming maps locals to atoms; a local that it lacks stands for itself. */
const Expr *atom_rename(const Map *renaming, const Expr *atom);
Exprs atoms_rename(const Map *renaming, Exprs atoms);
Map renaming_of(Locals locals, Exprs atoms);
Locals locals_like(Locals models);
/* A copy of `expr` with `atoms` for `locals`, and fresh locals for those that it binds. */
const Expr *expr_instantiate(const Expr *expr, Locals locals, Exprs atoms);

/* Whether two nodes other than `let` and `case` differ at most in their operands. */
bool expr_same_head(const Expr *a, const Expr *b);
/* Whether two expressions are equal but for the names of the locals that they bind. */
bool expr_equal(const Expr *a, const Expr *b);
/* Whether `a` is `b` with its parameters in another order, and some unused ones besides. If so,
 * gives the operands for reading `b`, in terms of the parameters of `a`. */
bool attribute_equal(const Attribute *a, const Attribute *b, Exprs *operands);

#endif
