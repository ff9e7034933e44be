#include "eqs/incremental/footprint.h"

#include <string.h>

/* The uses of a cell: bit k for its child k, or this one if all of it was used. */
enum { USED_WHOLE = 1, LAST_TRACKED_CHILD = 30 };
/* Of a place. Without the first two, only its head was looked at. */
enum { PLACE_WHOLE = 1, PLACE_OPENED = 2, PLACE_LAST = 4, PLACE_FLAG_BITS = 3 };

static void note_use(Map *uses, Value value, int use) {
  if (value_has_children(value))
    map_put_int(uses, value_cell(value), map_get_int(uses, value_cell(value)) | use);
}

static void note_select(void *uses, Value tree, int child) {
  note_use(uses, tree, child <= LAST_TRACKED_CHILD ? 1 << child : USED_WHOLE);
}

static void note_consume(void *uses, Value operand) {
  note_use(uses, operand, USED_WHOLE);
}

Watcher footprint_watcher(Map *uses) {
  return (Watcher){note_select, note_consume, uses};
}

typedef struct {
  Value value;
  int place;
} Pending;

Footprint footprint_of(Map *uses, Value tree, Value result) {
  note_consume(uses, result);
  VEC(uint16_t) places = {0};
  VEC(Pending) pending = {0};
  VEC_PUSH(pending, ((Pending){tree, PLACE_LAST}));
  int openings = 2 * uses->entries.count; /* Shared cells may have any number of paths. */
  do {
    Pending next = VEC_POP(pending);
    int use = value_is_int(next.value) ? 0 : map_get_int(uses, value_cell(next.value));
    bool is_opened = use && !(use & USED_WHOLE) && openings-- > 0;
    VEC_PUSH(places, (uint16_t)(next.place | (is_opened ? PLACE_OPENED : use ? PLACE_WHOLE : 0)));
    for (int last = PLACE_LAST; is_opened && use; last = 0) {
      int child = 31 - __builtin_clz((unsigned)use);
      use ^= 1 << child;
      VEC_PUSH(pending,
               ((Pending){value_child(next.value, child), child << PLACE_FLAG_BITS | last}));
    }
  } while (pending.count);
  size_t size = (size_t)places.count * sizeof *places.at;
  return (Footprint){memcpy(mem_alloc_bytes(size), places.at, size), places.count};
}

bool footprint_agrees(Footprint footprint, Comparer *comparer, Value old, Value tree) {
  Values open = {0}; /* The old and the new parent of the places that are still to come. */
  const Cell *old_parent = NULL, *parent = NULL;
  for (int i = 0; i < footprint.count; i++) {
    int place = footprint.places[i];
    if (parent && old_parent) {
      old = old_parent->children[(place >> PLACE_FLAG_BITS) - 1];
      tree = parent->children[(place >> PLACE_FLAG_BITS) - 1];
    }
    if (old == tree && (place & PLACE_LAST) && !open.count)
      return true;
    if (old != tree &&
        !(place & PLACE_WHOLE ? same_value(comparer, old, tree) : same_head(old, tree)))
      return false;
    if (place & PLACE_OPENED) {
      if (!(place & PLACE_LAST)) {
        VEC_PUSH(open, (Value)old_parent);
        VEC_PUSH(open, (Value)parent);
      }
      old_parent = value_cell(old);
      parent = value_cell(tree);
    } else if ((place & PLACE_LAST) && open.count) {
      parent = value_cell(VEC_POP(open));
      old_parent = value_cell(VEC_POP(open));
    }
  }
  return true;
}
