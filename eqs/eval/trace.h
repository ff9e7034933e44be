/* The execution of a program, as the paper has it: the equations that follow from the input `x`,
 * each by one rule.
 *
 *   x.length = (+ 1 x.2.length)   [prog]
 *   x.2 = (nil)                   [sub]
 *   x.2.length = 0                [prog]
 *   x.length = (+ 1 0)            [subst]
 *   x.length = 1                  [prim]
 *
 * The demand engine reports what it does, so only needed equations appear. A line's length does not
 * grow with the run: a long value is abridged, and a deep variable gets a name such as `x1`. */
#ifndef EQS_EVAL_TRACE_H
#define EQS_EVAL_TRACE_H

#include "eqs/eval/node.h"

enum { TRACE_DEFAULT_WIDTH = 100 };

/* The first two deduce nothing: they state the input, and a name for a deep variable. */
typedef enum { RULE_GIVEN, RULE_NAME, RULE_PROG, RULE_SUB, RULE_SUBST, RULE_PRIM, RULE_REF } Rule;

typedef struct {
  Rule rule;
  const char *left, *right;
  const Equation *equation; /* The program's own, of which it is an instance; or NULL. */
} Deduction;

/* How a variable is written. */
typedef struct {
  const char *text;
  int steps;        /* In `text`. */
  const char *path; /* What `text` stands for, if that is a new name; or NULL. */
} Label;

/* The caller sets the first three fields. */
typedef struct {
  Store *store;
  size_t width; /* Of a value, before it is abridged. */
  bool deduces; /* Without it only `input` is kept, which is enough for tree.h. */
  bool is_full; /* The store's limit is passed, and the run should end. */
  const Node *input;
  VEC(Deduction) deductions;
  Map labels; /* Node -> Label */
  int names;
} Trace;

/* For the engine. `self` is the node at which an equation is instantiated. */
void trace_input(Trace *trace, const Node *input);
void trace_given(Trace *trace, Name attribute, Value value);
void trace_child(Trace *trace, const Node *child);
/* An alias (route.h), when its target is found and when it has its value. */
void trace_alias(Trace *trace, const Node *alias, const Node *target);
void trace_aliased(Trace *trace, const Node *alias);
void trace_equation(Trace *trace, const Node *self, const Equation *equation);
void trace_result(Trace *trace, const Node *self, const Equation *equation, Value value);

/* The same each time for one node. */
const Label *trace_label(Trace *trace, const Node *node);
const char *rule_name(Rule rule);
void trace_print(Sink *out, const Trace *trace);

#endif
