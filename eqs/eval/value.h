/* Values: the finite terms that a run reads and builds. A value is one word: an integer, shifted
 * left with its low bit set, or the address of an immutable cell. A store holds what the values of
 * one program share: the numbering of constructors, the free cells and the memory limit. Nothing
 * here recurses on a value. */
#ifndef EQS_EVAL_VALUE_H
#define EQS_EVAL_VALUE_H

#include "eqs/base/sink.h"
#include "eqs/core/program.h"

typedef uintptr_t Value;
typedef VEC(Value) Values;
_Static_assert(sizeof(Value) == sizeof(uint64_t), "integers of 63 bits need words of 64");

enum { NO_VALUE = 0 };

/* The first constructor numbers. Boxed literals and references are cells too, with their bits for
 * children. */
enum { CELL_FLOAT, CELL_STRING, CELL_REFERENCE, CELL_FALSE, CELL_TRUE };

typedef struct {
  int32_t constructor, arity;
  Value children[];
} Cell;

typedef struct {
  Name name;
  Value leaf;          /* The one cell of this constructor that has no children. */
  int children_needed; /* The highest child that its equations mention. */
} ConstructorEntry;

enum { STORE_SMALL_WORDS = 16 };

typedef struct {
  const Program *program;
  VEC(ConstructorEntry) constructors;
  Map numbers; /* Name -> its index in `constructors`. */
  Value truth[2];
  bool has_references;  /* The program takes some. */
  bool has_nan;         /* Some value may differ from itself. */
  bool has_short_cells; /* Some cell lacks a child that its constructor's equations mention. */

  void *free[STORE_SMALL_WORDS + 1]; /* By size in words. */
  size_t baseline, limit;            /* The heap may grow to their sum. */
  size_t allowance;                  /* What may be allocated before it is measured again. */
} Store;

Store *store_new(const Program *program);
/* The number of a constructor, which must be a name of the program's table. */
int store_number(Store *store, Name constructor);

/* Lets the live memory grow by `bytes` from now on; SIZE_MAX lifts the limit. */
void store_limit(Store *store, size_t bytes);
/* Announces an allocation. False if it would pass the limit. */
bool store_charge(Store *store, size_t bytes);
void *store_allocate_slowly(Store *store, size_t words);

/* Words that are zero, but for the first. NULL past the limit. */
static inline void *store_allocate(Store *store, size_t words) {
  if (words > STORE_SMALL_WORDS || !store->free[words])
    return store_allocate_slowly(store, words);
  void **object = store->free[words];
  store->free[words] = *object;
  return object;
}

/* A cell whose children the caller fills in. NULL past the limit. */
static inline Cell *store_cell(Store *store, int constructor, int arity) {
  Cell *cell = store_allocate(store, (size_t)arity + 1);
  if (cell) {
    cell->constructor = constructor;
    cell->arity = arity;
  }
  return cell;
}

static inline bool value_is_int(Value value) {
  return value & 1;
}

static inline int64_t value_int(Value value) {
  return (int64_t)value >> 1;
}

/* Wraps to 63 bits. */
static inline Value value_of_int(uint64_t bits) {
  return bits << 1 | 1;
}

static inline const Cell *value_cell(Value value) {
  return (const Cell *)value;
}

/* Whether a constructor heads it. */
static inline bool value_is_tree(Value value) {
  return !value_is_int(value) && value_cell(value)->constructor >= CELL_FALSE;
}

static inline bool value_has_children(Value value) {
  return !value_is_int(value) && value_cell(value)->arity;
}

static inline bool value_is_reference(Value value) {
  return !value_is_int(value) && value_cell(value)->constructor == CELL_REFERENCE;
}

static inline bool value_is_literal(Value value) {
  return value_is_int(value) || value_cell(value)->constructor < CELL_REFERENCE;
}

/* The node that a reference leads to (node.h). */
static inline struct Node *value_referent(Value value) {
  return (struct Node *)value_cell(value)->children[0];
}

/* Child `index`, counted from 1, or NO_VALUE. */
static inline Value value_child(Value value, int index) {
  bool exists = !value_is_int(value) && index <= value_cell(value)->arity;
  return exists ? value_cell(value)->children[index - 1] : NO_VALUE;
}

/* These give NO_VALUE only past the limit, and there is no limit outside a run. */
Value value_of_literal(Store *store, Literal literal);
Value value_of_reference(Store *store, struct Node *node);
Value value_build(Store *store, Name constructor, const Value *children, int count);
/* For a term of the program's table that has no variables and no primitives. */
Value value_of_term(Store *store, const Term *term);
/* The same as callbacks for a reader of terms: the context is the store, the result a Value. */
void *store_read_literal(void *store, Literal literal);
void *store_read_build(void *store, Name constructor, void *const *children, int count);

/* For a literal. */
Literal value_literal(Value value);
/* For a reference: the steps from the input to its node, as in `@.2.Env`. It lasts as the value
 * does. */
const char *value_path(Value value);
/* NULL unless it is a tree. */
Name value_constructor(const Store *store, Value value);
/* The primitive `=`. */
bool value_equal(const Store *store, Value a, Value b);

/* In the syntax of terms, where `@` is the input. */
const char *value_text(const Store *store, Value value);
void value_print(Sink *out, const Store *store, Value value);
/* After about `width` bytes, `...` stands for the rest of each open term, or of a string. */
const char *value_abridged(const Store *store, Value value, size_t width);
/* A few words for a message, such as `3` or `(cons ...)`. */
const char *value_summary(const Store *store, Value value);

#endif
