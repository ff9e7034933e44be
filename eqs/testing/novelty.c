#include "eqs/testing/novelty.h"

#include <string.h>

enum { LARGEST_TOLD_APART = 3 };

/* A small number, a constructor, or the constructor that a reference leads to. */
static int64_t sort_of(Value value) {
  if (value_is_int(value)) {
    int64_t integer = value_int(value) < LARGEST_TOLD_APART ? value_int(value) : LARGEST_TOLD_APART;
    return -2 - (integer < 0 ? -1 : integer);
  }
  if (!value_is_reference(value))
    return value_cell(value)->constructor;
  Value referent = node_value(value_referent(value));
  return referent && value_is_tree(referent) ? INT32_MAX - value_cell(referent)->constructor
                                             : CELL_REFERENCE;
}

static uint64_t event_of(const Node *node) {
  const Node *owner = node->owner;
  uint64_t parts[] = {hash_bytes(node->step->name, strlen(node->step->name)),
                      node_value(owner) ? (uint64_t)sort_of(owner->value) : 0,
                      (uint64_t)sort_of(node->value)};
  return hash_bytes(parts, sizeof parts);
}

bool novelty_add(Map *known, const Runner *runner) {
  Map events = {0};
  VEC(const Node *) pending = {0};
  VEC_APPEND(pending, runner->trees);
  bool is_new = false;
  while (pending.count)
    for (const Node *node = VEC_POP(pending)->first; node; node = node->next) {
      if (node->first)
        VEC_PUSH(pending, node);
      if (node->step->step == STEP_CHILD || !node_value(node))
        continue;
      uintptr_t event = event_of(node);
      int times = map_get_int(&events, (const void *)event);
      if (times == LARGEST_TOLD_APART)
        continue;
      map_put_int(&events, (const void *)event, times + 1);
      is_new |= map_add(known, (const void *)(event + (uintptr_t)times));
    }
  return is_new;
}
