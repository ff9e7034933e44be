/* The variables of an execution, as the demand engine keeps them: a tree of steps from the input.
 */
#ifndef EQS_EVAL_NODE_H
#define EQS_EVAL_NODE_H

#include "eqs/eval/value.h"

enum { NODE_RUNNING = 2 };      /* No value has these bits. */
enum { NODE_SHOWN_STEPS = 12 }; /* Of a path in a message. */

typedef struct Node {
  struct Node *owner;        /* NULL at the input. */
  const Variable *step;      /* Its last step leads here from `owner`. */
  struct Node *first, *next; /* The nodes that it owns, newest first, and its next sibling. */
  Value value;               /* NO_VALUE until it is needed, then NODE_RUNNING until it is known. */
} Node;

/* What the demand engine allocates for a node, in a program with references. */
typedef struct {
  Node node;
  Node *target; /* NULL unless it is an alias (route.h). */
} LinkedNode;

#define NODE_ADDRESS "&"

static inline bool node_is_address(const Node *node) {
  return node->step->name && node->step->name[0] == NODE_ADDRESS[0];
}

/* What tells a last step from the others of one owner. */
static inline const void *step_key(const Variable *step) {
  return step->step == STEP_CHILD ? (const void *)(uintptr_t)step->child : step->name;
}

/* Where the last step of `variable` leads from `owner`; NULL if nothing has mentioned that. */
static inline Node *node_follow(const Node *owner, const Variable *variable) {
  Node *node = owner->first;
  while (node && step_key(node->step) != step_key(variable))
    node = node->next;
  return node;
}

/* NO_VALUE unless it has been computed. */
static inline Value node_value(const Node *node) {
  return node && node->value != NODE_RUNNING ? node->value : NO_VALUE;
}

/* The steps from `from`, or from the input if that is NULL; only the last ones of a longer path. */
const char *node_path(const Node *from, const Node *node, int most_steps);

#endif
