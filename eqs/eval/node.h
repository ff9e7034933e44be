/* The variables of an execution, as the demand engine keeps them: a tree of steps from the input.
 */
#ifndef EQS_EVAL_NODE_H
#define EQS_EVAL_NODE_H

#include "eqs/eval/value.h"

enum { NODE_RUNNING = 2 }; /* No value has these bits. */

typedef struct Node {
  struct Node *owner;        /* NULL at the input. */
  const Variable *step;      /* Its last step leads here from `owner`. */
  struct Node *first, *next; /* The nodes that it owns, newest first, and its next sibling. */
  Value value;               /* NO_VALUE until it is needed, then NODE_RUNNING until it is known. */
} Node;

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

#endif
