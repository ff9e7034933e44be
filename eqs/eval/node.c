#include "eqs/eval/node.h"

const char *node_path(const Node *from, const Node *node, int most_steps) {
  if (node_is_address(node))
    return mem_format("(& %s)", node_path(from, node->owner, most_steps));
  Variables steps = {0};
  for (; node != from && node->owner && steps.count < most_steps; node = node->owner)
    VEC_PUSH(steps, node->step);
  Buf path = {0};
  buf_string(&path, node != from && node->owner ? "@.." : "@");
  while (steps.count) {
    const Variable *step = VEC_POP(steps);
    if (step->step == STEP_CHILD)
      buf_format(&path, ".%d", step->child);
    else
      buf_format(&path, ".%s", step->name);
  }
  return buf_text(&path);
}
