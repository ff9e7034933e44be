/* How update.c gets from a node to those that its variables name, and makes the ones that are new.
 */
#ifndef EQS_INCREMENTAL_REACH_H
#define EQS_INCREMENTAL_REACH_H

#include "eqs/incremental/memo.h"

static inline bool is_current(const Memory *memory, const Memo *memo) {
  return memo->checked == memory->revision;
}

/* For a child or a copy. Trees are told by address: their parts are compared where they are made,
 * or else where they are used. */
static inline void settle_copy(Memory *memory, Memo *memo, Value value) {
  Value old = memo->node.value;
  if (old != value && !(old && !value_is_tree(value) && same_head(old, value)))
    memo->changed = memory->revision;
  memo->node.value = value;
  memo->checked = memory->revision;
  memo->is_running = false;
}

static inline size_t cache_slot(const void *a, const void *b, int c) {
  return (size_t)((((uintptr_t)a * 3 + (uintptr_t)b + (uintptr_t)c) * 0x9e3779b97f4a7c15U) >>
                  (64 - CACHE_BITS));
}

static inline bool is_inherited(Memory *memory, const Variable *step) {
  if (step->step != STEP_ATTRIBUTE)
    return false;
  KnownKind *known = &memory->kinds[cache_slot(step->name, NULL, 0)];
  if (known->attribute != step->name)
    *known = (KnownKind){step->name, tasks_is_inherited(&memory->demand, step)};
  return known->is_inherited;
}

static inline Memo *make(Memory *memory, Memo *owner, const Variable *step) {
  bool is_short = step->step == STEP_CHILD && !memory->demand.routes;
  size_t size = is_short ? offsetof(Memo, read) : sizeof(Memo);
  Memo *memo = store_allocate(memory->run.store, size / sizeof(Value));
  if (!memo) {
    fault_memory(&memory->run, tasks_place(&memory->demand));
    return NULL;
  }
  memo->node = (Node){.owner = &owner->node, .step = step, .next = owner->node.first};
  memo->is_inherited = is_inherited(memory, step);
  owner->node.first = &memo->node;
  memory->made++;
  return memo;
}

/* A child of a current node becomes current on the way. NULL after a fault. */
static inline Memo *follow(Memory *memory, Memo *owner, const Variable *step) {
  Memo *memo = memo_of(node_follow(&owner->node, step));
  memo = memo ? memo : make(memory, owner, step);
  if (memo && step->step == STEP_CHILD && !is_current(memory, memo) && is_current(memory, owner) &&
      !memo->is_alias && !owner->is_alias) {
    Value child = value_child(owner->node.value, step->child);
    if (child)
      settle_copy(memory, memo, child);
  }
  return memo;
}

static inline Memo *reach(Memory *memory, Memo *self, const Variable *variable) {
  if (variable->depth <= 1)
    return variable->depth ? follow(memory, self, variable) : self;
  Memo *owner = reach(memory, self, variable->owner);
  return owner ? follow(memory, owner, variable) : NULL;
}

#endif
