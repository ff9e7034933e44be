/* The decorated tree: the input and the trees that a run computed, with the attributes that it
 * needed on each. A subtree in which it needed nothing stays one node. */
#ifndef EQS_EVAL_TREE_H
#define EQS_EVAL_TREE_H

#include "eqs/eval/trace.h"

/* Here and below, NO_VALUE is for what the run did not finish, or never computed. */
typedef struct {
  Name attribute;
  bool is_inherited;
  Value value;
} Decoration;

typedef struct {
  int parent;       /* An index; -1 at the input. */
  StepKind kind;    /* Of the step from there. An attribute's value is a node if it was entered. */
  const char *step; /* Such as "2" or "Test"; NULL at the input. */
  Label label;
  Value value;
  bool is_open;                /* Its children are nodes too. */
  VEC(Decoration) decorations; /* The inherited ones first. */
} TreeNode;

/* Parents come first, then their children in order, then their locals. */
typedef struct {
  const Store *store;
  size_t width;
  VEC(TreeNode) nodes;
} Tree;

/* After the run. NULL past the store's limit. */
const Tree *tree_of(Trace *trace);

/* The constructor of an open node, and the whole term of another. */
const char *tree_head(const Tree *tree, const TreeNode *node);
/* Abridged, or `?`. */
const char *tree_value(const Tree *tree, Value value);
void tree_print(Sink *out, const Tree *tree);
void tree_draw(Sink *out, const Tree *tree);

#endif
