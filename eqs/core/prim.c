/* The *prim* rule. Results are OCaml's, so that folding a constant never changes a program:
 * integers wrap at 63 bits, and a comparison with nan is false unless it is `<>`. */
#include "eqs/core/prim.h"

#include "eqs/base/buf.h"
#include "eqs/base/map.h"

#include <math.h>
#include <string.h>

static const struct {
  const char *spelling;
  int arity;
  Sort operands, result;
} TABLE[] = {
#define X(identifier, spelling, arity, operands, result)                                           \
  {spelling, arity, SORT_##operands, SORT_##result},
    PRIMITIVES(X)
#undef X
};

const char *prim_spelling(Prim prim) {
  return TABLE[prim].spelling;
}

int prim_arity(Prim prim) {
  return TABLE[prim].arity;
}

Sort prim_operands(Prim prim) {
  return TABLE[prim].operands;
}

Sort prim_result(Prim prim) {
  return TABLE[prim].result;
}

bool prim_orders(Prim prim) {
  return prim == PRIM_MIN || prim == PRIM_MAX || prim == PRIM_LESS || prim == PRIM_LESS_EQUAL ||
         prim == PRIM_GREATER || prim == PRIM_GREATER_EQUAL;
}

bool prim_find(const char *spelling, Prim *found) {
  for (size_t i = 0; i < COUNT_OF(TABLE); i++)
    if (TABLE[i].spelling[0] == spelling[0] && strcmp(TABLE[i].spelling, spelling) == 0) {
      *found = (Prim)i;
      return true;
    }
  return false;
}

Literal literal_int(uint64_t bits) {
  const uint64_t sign = (uint64_t)1 << 62;
  int64_t integer = (int64_t)(bits & (sign - 1)) - (int64_t)(bits & sign);
  return (Literal){.kind = LITERAL_INT, .integer = integer};
}

typedef enum { ORDER_LESS, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE } Order;

static Order order_of(bool less, bool greater) {
  if (less)
    return ORDER_LESS;
  return greater ? ORDER_GREATER : ORDER_EQUAL;
}

static Order compare_strings(Literal a, Literal b) {
  size_t shared = a.string.length < b.string.length ? a.string.length : b.string.length;
  int sign = shared ? memcmp(a.string.bytes, b.string.bytes, shared) : 0;
  if (sign)
    return sign < 0 ? ORDER_LESS : ORDER_GREATER;
  return order_of(shared < b.string.length, shared < a.string.length);
}

/* For literals of one kind. */
static Order compare(Literal a, Literal b) {
  switch (a.kind) {
  case LITERAL_INT: return order_of(a.integer < b.integer, b.integer < a.integer);
  case LITERAL_FLOAT:
    return isunordered(a.real, b.real) ? ORDER_NONE : order_of(a.real < b.real, b.real < a.real);
  case LITERAL_STRING: return compare_strings(a, b);
  case LITERAL_TRUTH: break;
  }
  return order_of(a.truth < b.truth, b.truth < a.truth);
}

static uint64_t float_bits(double real) {
  union {
    double real;
    uint64_t bits;
  } both = {real};
  return both.bits;
}

bool literal_same(Literal a, Literal b) {
  if (a.kind != b.kind)
    return false;
  if (a.kind == LITERAL_FLOAT)
    return float_bits(a.real) == float_bits(b.real);
  return compare(a, b) == ORDER_EQUAL;
}

uint64_t literal_hash(Literal literal) {
  switch (literal.kind) {
  case LITERAL_INT: return (uint64_t)literal.integer;
  case LITERAL_FLOAT: return hash_bytes(&literal.real, sizeof literal.real);
  case LITERAL_STRING: return hash_bytes(literal.string.bytes, literal.string.length);
  case LITERAL_TRUTH: break;
  }
  return literal.truth;
}

static bool give_int(Literal operand, uint64_t bits, Literal *result) {
  *result = literal_int(bits);
  return operand.kind == LITERAL_INT;
}

static bool give_float(Literal operand, double real, Literal *result) {
  /* The language has one nan: the sign and payload that a processor picks must not show. */
  *result = (Literal){.kind = LITERAL_FLOAT, .real = isnan(real) ? (double)NAN : real};
  return operand.kind == LITERAL_FLOAT;
}

static bool give_truth(bool truth, Literal *result) {
  *result = (Literal){.kind = LITERAL_TRUTH, .truth = truth};
  return true;
}

static bool concatenate(Literal left, Literal right, Literal *result) {
  if (left.kind != LITERAL_STRING)
    return false;
  Buf both = {0};
  buf_bytes(&both, left.string.bytes, left.string.length);
  buf_bytes(&both, right.string.bytes, right.string.length);
  *result = (Literal){.kind = LITERAL_STRING, .string = {buf_text(&both), both.length}};
  return true;
}

static bool at_most(Literal left, Literal right) {
  Order order = compare(left, right);
  return order == ORDER_LESS || order == ORDER_EQUAL;
}

bool prim_apply(Prim prim, Literal left, Literal right, Literal *result) {
  if (left.kind != right.kind)
    return false;
  /* Operands have 63 bits, so min_int / -1 fits in 64 and then wraps like any other result. */
  int64_t a = left.kind == LITERAL_INT ? left.integer : 0;
  int64_t b = left.kind == LITERAL_INT ? right.integer : 0;
  double x = left.kind == LITERAL_FLOAT ? left.real : 0;
  double y = left.kind == LITERAL_FLOAT ? right.real : 1;
  switch (prim) {
  case PRIM_ADD: return give_int(left, (uint64_t)a + (uint64_t)b, result);
  case PRIM_SUBTRACT: return give_int(left, (uint64_t)a - (uint64_t)b, result);
  case PRIM_MULTIPLY: return give_int(left, (uint64_t)a * (uint64_t)b, result);
  case PRIM_DIVIDE: return b != 0 && give_int(left, (uint64_t)(a / b), result);
  case PRIM_MODULO: return b != 0 && give_int(left, (uint64_t)(a % b), result);
  case PRIM_FLOAT_ADD: return give_float(left, x + y, result);
  case PRIM_FLOAT_SUBTRACT: return give_float(left, x - y, result);
  case PRIM_FLOAT_MULTIPLY: return give_float(left, x * y, result);
  case PRIM_FLOAT_DIVIDE: return give_float(left, x / y, result);
  case PRIM_MIN: *result = at_most(left, right) ? left : right; return true;
  case PRIM_MAX: *result = at_most(right, left) ? left : right; return true;
  case PRIM_LESS: return give_truth(compare(left, right) == ORDER_LESS, result);
  case PRIM_LESS_EQUAL: return give_truth(at_most(left, right), result);
  case PRIM_GREATER: return give_truth(compare(left, right) == ORDER_GREATER, result);
  case PRIM_GREATER_EQUAL: return give_truth(at_most(right, left), result);
  case PRIM_EQUAL: return give_truth(compare(left, right) == ORDER_EQUAL, result);
  case PRIM_NOT_EQUAL: return give_truth(compare(left, right) != ORDER_EQUAL, result);
  case PRIM_CONCAT: return concatenate(left, right, result);
  case PRIM_NOT:
  case PRIM_IF:
  case PRIM_AND:
  case PRIM_OR:
  case PRIM_REFER: break;
  }
  return false;
}
