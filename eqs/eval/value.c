#include "eqs/eval/value.h"

#include "eqs/base/heap.h"
#include "eqs/core/reference.h"
#include "eqs/eval/node.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
  MEASURES_NEAR_LIMIT = 8,     /* A heap that stays near its limit is measured this often a lap. */
  PAIRS_BEFORE_MEMO = 1 << 22, /* Past this many, `=` suspects shared subterms. */
};

Store *store_new(const Program *program) {
  Store *store = NEW(Store);
  store->program = program;
  store->has_references = referral_in_program(program).equation != NULL;
  store_limit(store, SIZE_MAX);
  for (int number = 0; number < CELL_FALSE; number++)
    VEC_PUSH(store->constructors, (ConstructorEntry){0});
  store->truth[false] = value_build(store, program_name(program, "false"), NULL, 0);
  store->truth[true] = value_build(store, program_name(program, "true"), NULL, 0);
  VEC_EACH (i, program->blocks)
    store_number(store, program->blocks.at[i]->constructor);
  MAP_EACH (entry, program->arities)
    store_number(store, entry->key);
  return store;
}

int store_number(Store *store, Name constructor) {
  int number = map_get_int(&store->numbers, constructor);
  if (number)
    return number;
  Cell *leaf = NEW(Cell);
  leaf->constructor = store->constructors.count;
  const Block *block = program_block(store->program, constructor);
  ConstructorEntry entry = {constructor, (Value)leaf, block ? block_children(block) : 0};
  VEC_PUSH(store->constructors, entry);
  map_put_int(&store->numbers, constructor, leaf->constructor);
  return leaf->constructor;
}

void store_limit(Store *store, size_t bytes) {
  store->baseline = heap_used();
  store->limit = store->allowance = bytes;
}

static size_t grown_by(const Store *store) {
  size_t used = heap_used();
  return used > store->baseline ? used - store->baseline : 0;
}

bool store_charge(Store *store, size_t bytes) {
  if (bytes <= store->allowance) {
    store->allowance -= bytes;
    return true;
  }
  if (grown_by(store) + bytes > store->limit)
    heap_collect();
  size_t wanted = grown_by(store) + bytes;
  if (wanted > store->limit)
    return false;
  size_t least = store->limit / MEASURES_NEAR_LIMIT;
  store->allowance = store->limit - wanted > least ? store->limit - wanted : least;
  return true;
}

void *store_allocate_slowly(Store *store, size_t words) {
  size_t bytes = words * sizeof(Value);
  bool small = words <= STORE_SMALL_WORDS;
  if (!store_charge(store, small ? HEAP_BATCH_BYTES : bytes))
    return NULL;
  void **object = small ? heap_batch(bytes) : heap_try(bytes);
  if (!object)
    return store->limit == SIZE_MAX ? mem_alloc(bytes) : NULL;
  if (small)
    store->free[words] = *object;
  return object;
}

static Value box(Store *store, int constructor, const void *bits, size_t size) {
  Cell *cell = store_allocate(store, 1 + size / sizeof(Value));
  if (cell) {
    cell->constructor = constructor;
    cell->arity = 0;
    memcpy(cell->children, bits, size);
  }
  return (Value)cell;
}

Value value_of_literal(Store *store, Literal literal) {
  switch (literal.kind) {
  case LITERAL_INT: return value_of_int((uint64_t)literal.integer);
  case LITERAL_FLOAT:
    store->has_nan |= isnan(literal.real) != 0;
    return box(store, CELL_FLOAT, &literal.real, sizeof literal.real);
  case LITERAL_STRING: return box(store, CELL_STRING, &literal.string, sizeof literal.string);
  case LITERAL_TRUTH: break;
  }
  return store->truth[literal.truth];
}

/* The bits of a reference. */
typedef struct {
  Node *node;
  const char *path; /* NULL until it is asked for. */
} Reference;

Value value_of_reference(Store *store, Node *node) {
  return box(store, CELL_REFERENCE, &(Reference){node, NULL}, sizeof(Reference));
}

const char *value_path(Value value) {
  Value *path = (Value *)value_cell(value)->children + offsetof(Reference, path) / sizeof(Value);
  if (!*path)
    *path = (Value)node_path(NULL, value_referent(value), INT_MAX);
  return (const char *)*path;
}

Literal value_literal(Value value) {
  if (value_is_int(value))
    return (Literal){.kind = LITERAL_INT, .integer = value_int(value)};
  const Cell *cell = value_cell(value);
  Literal literal = {.kind = cell->constructor == CELL_FLOAT ? LITERAL_FLOAT : LITERAL_STRING};
  if (literal.kind == LITERAL_FLOAT)
    memcpy(&literal.real, cell->children, sizeof literal.real);
  else
    memcpy(&literal.string, cell->children, sizeof literal.string);
  return literal;
}

/* `children` points to `count` words. */
static Value build(Store *store, Name constructor, const void *children, int count) {
  int number = store_number(store, constructor);
  store->has_short_cells |= count < store->constructors.at[number].children_needed;
  if (!count)
    return store->constructors.at[number].leaf;
  Cell *cell = store_cell(store, number, count);
  if (cell)
    memcpy(cell->children, children, (size_t)count * sizeof(Value));
  return (Value)cell;
}

Value value_build(Store *store, Name constructor, const Value *children, int count) {
  return build(store, constructor, children, count);
}

Value value_of_term(Store *store, const Term *term) {
  if (term->kind == TERM_LITERAL)
    return value_of_literal(store, term->literal);
  Values children = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(children, value_of_term(store, term->operands.at[i]));
  return value_build(store, term->constructor, children.at, children.count);
}

void *store_read_literal(void *store, Literal literal) {
  return (void *)value_of_literal(store, literal);
}

void *store_read_build(void *store, Name constructor, void *const *children, int count) {
  return (void *)build(store, constructor, children, count);
}

Name value_constructor(const Store *store, Value value) {
  return value_is_int(value) ? NULL : store->constructors.at[value_cell(value)->constructor].name;
}

/* Compares all but the children. */
static bool heads_equal(Value a, Value b) {
  if (value_is_int(a) || value_is_int(b))
    return a == b;
  const Cell *left = value_cell(a), *right = value_cell(b);
  if (left->constructor != right->constructor || left->arity != right->arity)
    return false;
  if (left->constructor == CELL_REFERENCE)
    return value_referent(a) == value_referent(b);
  Literal same = {.truth = true};
  return value_is_tree(a) ||
         (prim_apply(PRIM_EQUAL, value_literal(a), value_literal(b), &same) && same.truth);
}

typedef struct {
  const Cell *left, *right;
} Pair;

/* Only a cell with two subtrees can make a term exponentially larger than its cells. */
static bool met_before(Map *met, Pair pair) {
  int subtrees = 0;
  for (int i = 0; i < pair.left->arity; i++)
    subtrees += value_has_children(pair.left->children[i]);
  if (subtrees < 2)
    return false;
  if (map_has(met, &pair))
    return true;
  map_add(met, mem_grow(&pair, sizeof pair, sizeof pair));
  return false;
}

bool value_equal(const Store *store, Value a, Value b) {
  if (!heads_equal(a, b))
    return false;
  if (!value_has_children(a))
    return true;
  VEC(Pair) pending = {0};
  Map met = {.keys = &MAP_PAIR_KEYS};
  VEC_PUSH(pending, ((Pair){value_cell(a), value_cell(b)}));
  for (size_t compared = 0; pending.count; compared++) {
    Pair pair = VEC_POP(pending);
    if ((pair.left == pair.right && !store->has_nan) ||
        (compared > PAIRS_BEFORE_MEMO && met_before(&met, pair)))
      continue;
    for (int i = pair.left->arity - 1; i >= 0; i--) {
      Value left = pair.left->children[i], right = pair.right->children[i];
      if (!heads_equal(left, right))
        return false;
      if (value_has_children(left))
        VEC_PUSH(pending, ((Pair){value_cell(left), value_cell(right)}));
    }
  }
  return true;
}
