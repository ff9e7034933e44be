/* The primitives. Integers wrap at 63 bits, and a comparison with nan is false unless it is `<>`.
 */

INLINE Value truth(bool holds) {
  return holds ? LEAF(C_true) : LEAF(C_false);
}

INLINE bool test(Run *run, int at, Value value) {
  if (value != LEAF(C_true) && !LIKELY(value == LEAF(C_false)))
    fail(run, at, "a test must be (true) or (false), but is %s", summary(run, value));
  return value == LEAF(C_true);
}

INLINE bool prim_not(Run *run, int at, Value a) {
  if (a != LEAF(C_true) && !LIKELY(a == LEAF(C_false)))
    fail(run, at, "'not' is not defined on %s", summary(run, a));
  return a == LEAF(C_false);
}

#define INTEGER_PRIMITIVE(name, spelling, divides, result)                                         \
  INLINE Value name(Run *run, int at, Value a, Value b) {                                          \
    if (!LIKELY(is_integer(a & b)))                                                                \
      fail_operands(run, at, spelling, a, b);                                                      \
    if ((divides) && !LIKELY(integer_of(b)))                                                       \
      fail(run, at, "division by zero");                                                           \
    return result;                                                                                 \
  }

INTEGER_PRIMITIVE(prim_add, "+", false, a + b - 1)
INTEGER_PRIMITIVE(prim_subtract, "-", false, a - b + 1)
INTEGER_PRIMITIVE(prim_multiply, "*", false, (a - 1) * (Value)integer_of(b) + 1)
INTEGER_PRIMITIVE(prim_divide, "/", true, INTEGER(integer_of(a) / integer_of(b)))
INTEGER_PRIMITIVE(prim_modulo, "mod", true, INTEGER(integer_of(a) % integer_of(b)))

static Value new_float(Run *run, double real) {
  Float *box = allocate(run, sizeof(Float) / sizeof(Value));
  *box = (Float){{FLOATS, 0}, real};
  run->has_nan |= isnan(real) != 0;
  return (Value)box;
}

INLINE double float_of(Value value) {
  return ((const Float *)value)->real;
}

#define FLOAT_PRIMITIVE(name, op)                                                                  \
  HELPER Value name(Run *run, int at, Value a, Value b) {                                          \
    if (constructor_of(a) != FLOATS || constructor_of(b) != FLOATS)                                \
      fail_operands(run, at, #op ".", a, b);                                                       \
    return new_float(run, float_of(a) op float_of(b));                                             \
  }

FLOAT_PRIMITIVE(prim_float_add, +)
FLOAT_PRIMITIVE(prim_float_subtract, -)
FLOAT_PRIMITIVE(prim_float_multiply, *)
FLOAT_PRIMITIVE(prim_float_divide, /)

/* The caller fills in the bytes. */
static String *new_string(Run *run, size_t length) {
  String *string = allocate_large(run, sizeof(String) + length + 1, false);
  string->header = (Header){STRINGS, 0};
  string->length = length;
  string->bytes[length] = '\0';
  return string;
}

HELPER Value prim_concat(Run *run, int at, Value a, Value b) {
  if (constructor_of(a) != STRINGS || constructor_of(b) != STRINGS)
    fail_operands(run, at, "^", a, b);
  const String *left = (const String *)a, *right = (const String *)b;
  String *both = new_string(run, left->length + right->length);
  memcpy(both->bytes, left->bytes, left->length);
  memcpy(both->bytes + left->length, right->bytes, right->length);
  return (Value)both;
}

static int compare_strings(const String *a, const String *b) {
  int sign = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
  return sign ? sign : (a->length > b->length) - (a->length < b->length);
}

/* Of two floats or two strings: a number that stands to 0 as `a` does to `b`. */
HELPER double compare(Run *run, int at, const char *primitive, Value a, Value b) {
  if (constructor_of(a) == STRINGS && constructor_of(b) == STRINGS)
    return compare_strings((const String *)a, (const String *)b);
  if (constructor_of(a) != FLOATS || constructor_of(b) != FLOATS)
    fail_operands(run, at, primitive, a, b);
  double x = float_of(a), y = float_of(b);
  return isunordered(x, y) ? (double)NAN : (x > y) - (x < y);
}

#define ORDERED(spelling, op)                                                                      \
  (LIKELY(is_integer(a & b)) ? (int64_t)a op(int64_t) b : compare(run, at, spelling, a, b) op 0)

#define ORDER_PRIMITIVE(name, op)                                                                  \
  INLINE bool name(Run *run, int at, Value a, Value b) {                                           \
    return ORDERED(#op, op);                                                                       \
  }

ORDER_PRIMITIVE(prim_less, <)
ORDER_PRIMITIVE(prim_less_equal, <=)
ORDER_PRIMITIVE(prim_greater, >)
ORDER_PRIMITIVE(prim_greater_equal, >=)

INLINE Value prim_min(Run *run, int at, Value a, Value b) {
  return ORDERED("min", <=) ? a : b;
}

INLINE Value prim_max(Run *run, int at, Value a, Value b) {
  return ORDERED("max", >=) ? a : b;
}

INLINE bool prim_equal(Run *run, int at, Value a, Value b) {
  if (LIKELY(is_integer(a | b) || is_leaf(a) || is_leaf(b)))
    return a == b;
  run->at = at;
  return equal_terms(run, a, b);
}

INLINE bool prim_not_equal(Run *run, int at, Value a, Value b) {
  return !prim_equal(run, at, a, b);
}

/* Shared subterms can make a term exponentially larger than its cells, so each pair is a step. */
HELPER bool equal_terms(Run *run, Value a, Value b) {
  for (;;) {
    int constructor = constructor_of(a), arity = arity_of(a);
    if (constructor != constructor_of(b) || arity != arity_of(b))
      return false;
    if (constructor == FLOATS || constructor == STRINGS)
      return compare(run, run->at, "=", a, b) == 0;
    if (!arity || (a == b && !run->has_nan))
      return a == b;
    enter(run, run->at);
    for (int i = 1; i < arity; i++)
      if (!prim_equal(run, run->at, child(a, constructor, i), child(b, constructor, i)))
        return false;
    a = child(a, constructor, arity);
    b = child(b, constructor, arity);
  }
}
