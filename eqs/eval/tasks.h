/* The interpreter of terms that the demand engine and the incremental one share. The recursion is
 * an explicit stack of tasks; a term leaves its value on a second stack. What it takes to read a
 * variable is up to the engine. */
#ifndef EQS_EVAL_TASKS_H
#define EQS_EVAL_TASKS_H

#include "eqs/eval/run.h"

/* The interpreter performs the first two, and the engine the others. */
typedef enum {
  TASK_TERM,   /* Computes `term`, in which `@` is `node`. */
  TASK_APPLY,  /* Finishes `term`, whose operands (or test) are on the stack. */
  TASK_FORCE,  /* Computes `node`, unless it is known. */
  TASK_DEFINE, /* Starts on `node`, whose definer is known. */
  TASK_STORE,  /* Caches the result of `equation` in `node`. */
  TASK_ROUTE,  /* Finds out whether `node` is an alias (route.h). */
  TASK_READ,   /* Incremental: `reader` has needed `node`. */
  TASK_SKIP,  /* Incremental: goes through the inherited attributes that `node` read, at `index`. */
  TASK_CHECK, /* Incremental: goes through the variables that `node` read, at `index`. */
} TaskKind;

typedef struct {
  TaskKind kind;
  Node *node;
  union {
    const Term *term;
    const Equation *equation;
    Node *reader;
    int index;
  };
} Task;

/* The left sides of a constructor's equations, as a tree of steps. */
typedef struct {
  const Equation *equation;
  Map further;
  void *note; /* The engine's own. */
} Index;

/* Is told how a run uses values. */
typedef struct {
  void (*select)(void *context, Value tree, int child);
  void (*consume)(void *context, Value operand); /* Of a constructor or a primitive. */
  void *context;
} Watcher;

typedef struct Demand {
  Run *run;
  Store *store;
  /* Leaves the value of `variable` at `self` on the stack, now or by the tasks that it pushes. */
  void (*read)(struct Demand *demand, Node *self, const Variable *variable);
  /* For route.h. The node one step further, which may be new; NULL after a fault. */
  Node *(*follow)(struct Demand *demand, Node *owner, const Variable *step);
  /* Whether the node has its value. If so, and it is an alias, this sets `target`. */
  bool (*is_known)(struct Demand *demand, Node *node, Node **target);
  bool routes;            /* Without it, a run fails where it takes or follows a reference. */
  Map addresses;          /* The term `(& x)` -> the variable `x.&`. */
  Trace *trace;           /* May be NULL, */
  const Watcher *watcher; /* and so may this. */
  VEC(Index) indexes;     /* By constructor number, up to the last that has equations. */
  VEC(Task) tasks;
  Values values;
} Demand;

void tasks_start(Demand *demand, Run *run);
void tasks_grow(Demand *demand, Task task);

/* Does nothing past the memory limit, which it reports. */
static inline void tasks_push(Demand *demand, Task task) {
  if (demand->tasks.count < demand->tasks.capacity)
    demand->tasks.at[demand->tasks.count++] = task;
  else
    tasks_grow(demand, task);
}

void tasks_term(Demand *demand, Node *self, const Term *term);
void tasks_apply(Demand *demand, Node *self, const Term *term);

bool tasks_is_inherited(const Demand *demand, const Variable *step);
/* The node whose constructor defines this one. NULL for an inherited attribute of the input. */
Node *tasks_definer(const Demand *demand, const Node *node);
/* Where the equation of `node` is, if its definer is `tree`; or NULL, after reporting a fault. */
Index *tasks_equation(Demand *demand, const Node *node, bool is_inherited, Value tree);
/* Pushes the TASK_STORE of an equation that is to be computed, and holds it to the step limit. */
void tasks_open(Demand *demand, Node *node, const Equation *equation);
/* The value that the request gives to an inherited attribute of the input; NO_VALUE on a fault. */
Value tasks_given(Demand *demand, const Node *node);

/* The innermost equation under way. */
Place tasks_place(const Demand *demand);
/* Each running node has one such task. */
static inline bool task_runs_node(Task task) {
  return task.kind == TASK_DEFINE || task.kind == TASK_STORE || task.kind == TASK_ROUTE;
}
/* Those tasks must be in the order of need. */
void tasks_report_cycle(Demand *demand, const Node *again);

#endif
