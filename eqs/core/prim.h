/* The primitives of the equations, and the literal values that they compute on. */
#ifndef EQS_CORE_PRIM_H
#define EQS_CORE_PRIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* X(identifier, spelling, arity). `if`, `and` and `or` are lazy, and `&` does not compute its
 * operand (reference.h); the others need all operands. */
#define PRIMITIVES(X)                                                                              \
  X(ADD, "+", 2)                                                                                   \
  X(SUBTRACT, "-", 2)                                                                              \
  X(MULTIPLY, "*", 2)                                                                              \
  X(DIVIDE, "/", 2)                                                                                \
  X(MODULO, "mod", 2)                                                                              \
  X(FLOAT_ADD, "+.", 2)                                                                            \
  X(FLOAT_SUBTRACT, "-.", 2)                                                                       \
  X(FLOAT_MULTIPLY, "*.", 2)                                                                       \
  X(FLOAT_DIVIDE, "/.", 2)                                                                         \
  X(MIN, "min", 2)                                                                                 \
  X(MAX, "max", 2)                                                                                 \
  X(LESS, "<", 2)                                                                                  \
  X(LESS_EQUAL, "<=", 2)                                                                           \
  X(GREATER, ">", 2)                                                                               \
  X(GREATER_EQUAL, ">=", 2)                                                                        \
  X(EQUAL, "=", 2)                                                                                 \
  X(NOT_EQUAL, "<>", 2)                                                                            \
  X(CONCAT, "^", 2)                                                                                \
  X(NOT, "not", 1)                                                                                 \
  X(IF, "if", 3)                                                                                   \
  X(AND, "and", 2)                                                                                 \
  X(OR, "or", 2)                                                                                   \
  X(REFER, "&", 1)

typedef enum {
#define X(identifier, spelling, arity) PRIM_##identifier,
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
