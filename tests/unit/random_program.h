/* Random equational programs and inputs, as text. A seed always gives the same ones.
 *
 * The programs are typed and their recursion is structural or counts down, so most runs have a
 * value. A few lack an equation, divide by zero, are circular or read a path that no visit reaches.
 */
#ifndef EQS_TESTS_UNIT_RANDOM_PROGRAM_H
#define EQS_TESTS_UNIT_RANDOM_PROGRAM_H

#include "eqs/base/vec.h"

#include <stdint.h>

typedef VEC(const char *) Texts;

/* The arguments of one `eqs eval`. */
typedef struct {
  const char *input;
  Texts asked;
  Texts inherited, given; /* Names, and their terms. */
} Query;

typedef struct {
  const char *text;
  VEC(Query) queries;
} RandomProgram;

RandomProgram random_program(uint64_t seed);

#endif
