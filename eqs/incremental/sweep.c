#include "eqs/incremental/sweep.h"

typedef VEC(Memo *) Memos;

static void mark(Memos *pending, Node *node) {
  Memo *memo = memo_of(node);
  if (memo && !memo->is_marked) {
    memo->is_marked = true;
    VEC_PUSH(*pending, memo);
  }
}

/* An inherited attribute does not need its tree, but hangs from that node. */
static Node *mark_path(Memos *pending, Node *self, const Variable *variable) {
  if (!variable->owner)
    return self;
  Node *owner = mark_path(pending, self, variable->owner);
  Node *node = owner ? node_follow(owner, variable) : NULL;
  mark(pending, node);
  return node;
}

static void mark_reads(Memos *pending, const Memo *memo) {
  if (memo->is_alias)
    for (Node *node = memo->target; node->owner && !memo_of(node)->is_marked; node = node->owner)
      mark(pending, node);
  if (memo_is_opaque(memo))
    for (int i = 0; i < memo->needs->count; i++)
      mark(pending, node_follow(memo->node.owner, trail_at(memo->needs, i)));
  for (int i = 0; memo_definition(memo) && i < memo->read->count; i++)
    mark_path(pending, &memo_definer(memo)->node, trail_at(memo->read, i));
}

int64_t sweep(Memory *memory) {
  Memos pending = {0};
  for (Node *node = memory->input->node.first; node; node = node->next)
    if (node->step->step == STEP_ATTRIBUTE)
      mark(&pending, node);
  while (pending.count)
    mark_reads(&pending, VEC_POP(pending));
  int64_t kept = 0;
  VEC_PUSH(pending, memory->input);
  for (; pending.count; kept++)
    for (Node **link = &VEC_POP(pending)->node.first; *link;) {
      Memo *memo = memo_of(*link);
      if (memo->is_marked) {
        memo->is_marked = false;
        VEC_PUSH(pending, memo);
        link = &memo->node.next;
      } else {
        *link = memo->node.next;
        /* A stray pointer to it must keep nothing, but an old reference still has its path. */
        memo->node = memory->demand.routes
                         ? (Node){.owner = memo->node.owner, .step = memo->node.step}
                         : (Node){0};
      }
    }
  findings_forget(&memory->findings);
  memory->made = 0;
  return kept;
}
