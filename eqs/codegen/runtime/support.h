/* What visits are made of. `at` is always an index into PLACES. */

FAILS void fail(Run *run, int at, const char *format, ...) __attribute__((format(printf, 3, 4)));
FAILS void fail_limit(Run *run);
FAILS void fail_undefined(Run *run, int at, Value tree, const char *attribute);
FAILS void fail_inherited(Run *run, int at, Value tree, const char *attribute, const char *site);
FAILS void fail_operands(Run *run, int at, const char *primitive, Value a, Value b);
static const char *summary(Run *run, Value value);
HELPER void *refill(Run *run, size_t granules);
static void *allocate_large(Run *run, size_t bytes, bool holds_pointers);
HELPER bool equal_terms(Run *run, Value a, Value b);

INLINE bool is_integer(Value value) {
  return value & 1;
}

INLINE bool is_leaf(Value value) {
  return (value & TAG_MASK) == TAG_LEAF;
}

INLINE int64_t integer_of(Value value) {
  return (int64_t)value >> 1;
}

INLINE int constructor_of(Value value) {
  unsigned tag = value & TAG_MASK;
  if (!tag)
    return ((const Header *)value)->constructor;
  if (tag == TAG_LEAF)
    return (int)(value >> TAG_BITS);
  return is_integer(value) ? INTEGERS : (int)tag / 2;
}

/* The same as comparing with `constructor_of`, but shorter for a constant. */
INLINE bool is(Value value, int constructor) {
  if (constructor <= LAST_BARE)
    return (value & TAG_MASK) == 2U * (unsigned)constructor;
  if (CONSTRUCTORS[constructor].arity == 0)
    return value == LEAF(constructor);
  if (!(value & TAG_MASK))
    return ((const Header *)value)->constructor == constructor;
  return CONSTRUCTORS[constructor].arity < 0 && value == LEAF(constructor);
}

INLINE int arity_of(Value value) {
  unsigned tag = value & TAG_MASK;
  if (!tag)
    return ((const Header *)value)->arity;
  return is_integer(value) || tag / 2 > LAST_BARE ? 0 : CONSTRUCTORS[tag / 2].arity;
}

INLINE Value *children_of(Value tree, int constructor) {
  return constructor <= LAST_BARE ? (Value *)(tree - 2U * (unsigned)constructor)
                                  : ((Cell *)tree)->children;
}

/* Of a tree that has it, counted from 1. */
INLINE Value child(Value tree, int constructor, int index) {
  return children_of(tree, constructor)[index - 1];
}

INLINE Value select_child(Run *run, int at, Value tree, int index) {
  if (!LIKELY(index <= arity_of(tree)))
    fail(run, at, "%s has no child %d", summary(run, tree), index);
  return tree & TAG_MASK ? child(tree, (int)(tree & TAG_MASK) / 2, index)
                         : ((const Cell *)tree)->children[index - 1];
}

/* Words that are zero, but for the first. */
INLINE void *allocate(Run *run, size_t words) {
  size_t granules = (words * sizeof(Value) + GC_GRANULE_BYTES - 1) / GC_GRANULE_BYTES;
  if (granules > SMALL_GRANULES)
    return allocate_large(run, words * sizeof(Value), true);
  void *object = run->free[granules];
  if (!LIKELY(object))
    object = refill(run, granules);
  memcpy(&run->free[granules], object, sizeof(void *));
  return object;
}

INLINE Value build(Run *run, int constructor, int arity, const Value *children) {
  bool bare = constructor <= LAST_BARE;
  Value tree = (Value)allocate(run, (size_t)arity + !bare);
  if (bare)
    tree += 2U * (unsigned)constructor;
  else
    ((Cell *)tree)->header = (Header){constructor, arity};
#pragma GCC unroll 8
  for (int i = 0; i < arity; i++)
    children_of(tree, constructor)[i] = children[i];
  return tree;
}

#define BUILD(run, constructor, ...)                                                               \
  build(run, constructor, CONSTRUCTORS[constructor].arity, (const Value[]){__VA_ARGS__})

/* Where a tree keeps values between its visits: KEPT(node, i) is 0 until it is computed. */
INLINE Value new_node(Run *run, Value tree) {
  int size = run->constructors[constructor_of(tree)].kept;
  if (!size)
    return INTEGER(0);
  Value *node = allocate(run, (size_t)size);
  node[0] = 0;
  return (Value)node;
}

#define KEPT(node, index) (((Value *)(node))[index])

/* The portable way costs each frame a slot, and padding that the collector takes for pointers. */
INLINE uintptr_t stack_position(void) {
#ifdef __x86_64__
  uintptr_t position;
  __asm__ volatile("mov %%rsp, %0" : "=r"(position));
  return position;
#else
  return (uintptr_t)__builtin_frame_address(0);
#endif
}

INLINE void check_stack(Run *run) {
  if (!LIKELY(stack_position() > run->stack_floor))
    fail_limit(run);
}

/* Precedes a visit that is a turn of a loop. */
INLINE void step(Run *run, int at) {
  run->at = at;
  if (!LIKELY(--run->steps_left >= 0))
    fail_limit(run);
}

/* Precedes any other visit. */
INLINE Run *enter(Run *run, int at) {
  step(run, at);
  check_stack(run);
  return run;
}

INLINE Value await(Run *run, Thunk *thunk) {
  if (!thunk->value) {
    check_stack(run);
    thunk->compute(run, thunk);
  }
  return thunk->value;
}

/* Stands for an inherited attribute that the visit may not need. */
INLINE Value delay(Thunk *thunk) {
  return thunk->value ? thunk->value : (Value)thunk + TAG_DELAYED;
}

INLINE Value force(Run *run, Value word) {
  return (word & TAG_MASK) == TAG_DELAYED ? await(run, (Thunk *)(word - TAG_DELAYED)) : word;
}

#define FRAME_OF(thunk, type, member) ((type *)((char *)(thunk)-offsetof(type, member)))

/* An inherited attribute of the input that was not given. */
typedef struct {
  Thunk thunk;
  Value input;
  int index;
} Absent;

FAILS void fail_absent(Run *run, Thunk *thunk) {
  const Absent *absent = (const Absent *)thunk;
  fail_inherited(run, 0, absent->input, INHERITED[absent->index], NULL);
}

/* The inherited attribute of the input at an index of INHERITED, perhaps delayed. */
HELPER Value given(Run *run, Value input, int index) {
  if (run->given[index])
    return run->given[index];
  Absent *absent = allocate_large(run, sizeof(Absent), true);
  *absent = (Absent){{0, fail_absent}, input, index};
  return delay(&absent->thunk);
}
