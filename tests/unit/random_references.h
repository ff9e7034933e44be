/* Random programs with references and parameters. Their locals and children hold a tree on one
 * input and a reference on another. Attributes have ranks, so that few runs are circular. */
#ifndef EQS_TESTS_UNIT_RANDOM_REFERENCES_H
#define EQS_TESTS_UNIT_RANDOM_REFERENCES_H

#include "tests/unit/random_program.h"

RandomProgram random_references(uint64_t seed);

#endif
