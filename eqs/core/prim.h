/* The primitives of the equations, and the literal values that they compute on. */
#ifndef EQS_CORE_PRIM_H
#define EQS_CORE_PRIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What is known of a value's type. Only OCaml has characters. */
typedef enum { SORT_UNKNOWN, SORT_INT, SORT_FLOAT, SORT_CHAR, SORT_STRING, SORT_BOOL } Sort;

/* X(identifier, spelling, arity, sort of the operands, sort of the result). `if`, `and` and `or`
 * are lazy, and `&` does not compute its operand (reference.h); the others need all operands. */
#define PRIMITIVES(X)                                                                              \
  X(ADD, "+", 2, INT, INT)                                                                         \
  X(SUBTRACT, "-", 2, INT, INT)                                                                    \
  X(MULTIPLY, "*", 2, INT, INT)                                                                    \
  X(DIVIDE, "/", 2, INT, INT)                                                                      \
  X(MODULO, "mod", 2, INT, INT)                                                                    \
  X(FLOAT_ADD, "+.", 2, FLOAT, FLOAT)                                                              \
  X(FLOAT_SUBTRACT, "-.", 2, FLOAT, FLOAT)                                                         \
  X(FLOAT_MULTIPLY, "*.", 2, FLOAT, FLOAT)                                                         \
  X(FLOAT_DIVIDE, "/.", 2, FLOAT, FLOAT)                                                           \
  X(MIN, "min", 2, UNKNOWN, UNKNOWN)                                                               \
  X(MAX, "max", 2, UNKNOWN, UNKNOWN)                                                               \
  X(LESS, "<", 2, UNKNOWN, BOOL)                                                                   \
  X(LESS_EQUAL, "<=", 2, UNKNOWN, BOOL)                                                            \
  X(GREATER, ">", 2, UNKNOWN, BOOL)                                                                \
  X(GREATER_EQUAL, ">=", 2, UNKNOWN, BOOL)                                                         \
  X(EQUAL, "=", 2, UNKNOWN, BOOL)                                                                  \
  X(NOT_EQUAL, "<>", 2, UNKNOWN, BOOL)                                                             \
  X(CONCAT, "^", 2, STRING, STRING)                                                                \
  X(NOT, "not", 1, BOOL, BOOL)                                                                     \
  X(IF, "if", 3, UNKNOWN, UNKNOWN)                                                                 \
  X(AND, "and", 2, BOOL, BOOL)                                                                     \
  X(OR, "or", 2, BOOL, BOOL)                                                                       \
  X(REFER, "&", 1, UNKNOWN, UNKNOWN)

typedef enum {
#define X(identifier, ...) PRIM_##identifier,
  PRIMITIVES(X)
#undef X
} Prim;

/* LITERAL_TRUTH is only ever a result: in terms, truth values are constructors. */
typedef enum { LITERAL_INT, LITERAL_FLOAT, LITERAL_STRING, LITERAL_TRUTH } LiteralKind;

typedef struct {
  LiteralKind kind;
  union {
    int64_t integer; /* Sign-extended from 63 bits. */
    double real;
    struct {
      const char *bytes;
      size_t length;
    } string;
    bool truth;
  };
} Literal;

const char *prim_spelling(Prim prim);
int prim_arity(Prim prim);
Sort prim_operands(Prim prim);
Sort prim_result(Prim prim);
/* Whether it takes two integers, two floats or two strings, and compares them. */
bool prim_orders(Prim prim);
bool prim_find(const char *spelling, Prim *found);

/* The *prim* rule, for a primitive of two operands on literals. False when there is no value: a
 * division by zero, or operands of the wrong kind. */
bool prim_apply(Prim prim, Literal left, Literal right, Literal *result);

/* Wraps to 63 bits. */
Literal literal_int(uint64_t bits);
/* The same kind and the same bits: unlike `=`, this tells 0.0 from -0.0. */
bool literal_same(Literal a, Literal b);
uint64_t literal_hash(Literal literal);

#endif
