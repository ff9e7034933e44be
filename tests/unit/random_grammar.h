/* Small random grammars whose dependencies are tangled, to fall into every class. All values are
 * integers, no equation is missing, and every constructor fits everywhere. */
#ifndef EQS_TESTS_UNIT_RANDOM_GRAMMAR_H
#define EQS_TESTS_UNIT_RANDOM_GRAMMAR_H

#include "tests/unit/random_program.h"

RandomProgram random_grammar(uint64_t seed);

#endif
