#include "eqs/incremental/same.h"

enum { FREE_CELLS = 16, HASHED_DEPTH = 2, HASHED_CHILDREN = 4 };

static bool same_literal(const Cell *a, const Cell *b) {
  if (a->constructor != CELL_STRING) /* The bits of a float, or the node of a reference. */
    return a->children[0] == b->children[0];
  return literal_same(value_literal((Value)a), value_literal((Value)b));
}

bool same_head(Value a, Value b) {
  if (a == b || value_is_int(a) || value_is_int(b))
    return a == b;
  const Cell *left = value_cell(a), *right = value_cell(b);
  return left->constructor == right->constructor && left->arity == right->arity &&
         (value_is_tree(a) || same_literal(left, right));
}

/* Compares the heads of the children, and leaves the rest for later. */
static bool open_pair(Comparer *comparer, const Cell *left, const Cell *right) {
  for (int i = left->arity - 1; i >= 0; i--) {
    Value a = left->children[i], b = right->children[i];
    if (a == b)
      continue;
    if (!same_head(a, b) || (a == comparer->unlike[0] && b == comparer->unlike[1]))
      return false;
    if (value_cell(a)->arity) {
      VEC_PUSH(comparer->pending, a);
      VEC_PUSH(comparer->pending, b);
    }
  }
  return true;
}

bool same_value(Comparer *comparer, Value a, Value b) {
  if (a == b || !same_head(a, b))
    return a == b;
  if (a == comparer->unlike[0] && b == comparer->unlike[1])
    return false;
  comparer->pending.count = 0;
  bool is_same = open_pair(comparer, value_cell(a), value_cell(b));
  for (int compared = 0; is_same && comparer->pending.count;) {
    const Cell *right = value_cell(VEC_POP(comparer->pending));
    const Cell *left = value_cell(VEC_POP(comparer->pending));
    if (compared < FREE_CELLS)
      compared++;
    else if (comparer->credit > 0)
      comparer->credit--;
    else
      is_same = false;
    is_same = is_same && open_pair(comparer, left, right);
  }
  if (!is_same) {
    comparer->unlike[0] = a;
    comparer->unlike[1] = b;
  }
  return is_same;
}

static uint64_t hash_within(Value value, int depth) {
  if (value_is_int(value))
    return value;
  const Cell *cell = value_cell(value);
  if (cell->constructor == CELL_FLOAT || cell->constructor == CELL_REFERENCE)
    return cell->children[0];
  if (cell->constructor == CELL_STRING)
    return hash_bytes(value_literal(value).string.bytes, value_literal(value).string.length);
  uint64_t hash = (uint64_t)cell->constructor;
  for (int i = 0; depth && i < cell->arity && i < HASHED_CHILDREN; i++)
    hash = hash_mix(hash, hash_within(cell->children[i], depth - 1));
  return hash;
}

uint64_t same_hash(Value value) {
  return hash_within(value, HASHED_DEPTH);
}
