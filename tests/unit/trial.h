/* A property, tried on one random program after another. */
#ifndef EQS_TESTS_UNIT_TRIAL_H
#define EQS_TESTS_UNIT_TRIAL_H

#include "tests/unit/random_runs.h"
#include "tests/unit/seeds.h"

enum { TRIAL_STEPS = 20000 };

typedef struct {
  Seeds seeds;
  RandomProgram (*generate)(uint64_t seed); /* At first `random_program`. */
  int seed;
  RandomProgram random;
  const Program *program;
  int failures;
} Trial;

/* `seeds_main`, with the usual seeds. */
int trial_main(int argc, char **argv, int (*run_all)(void *seeds));
Trial trial_of(void **state);
/* Moves on to the next program. At the end, fails the test if any program did. */
bool trial_next(Trial *trial);
void trial_report(Trial *trial, const char *fault, const char *details);

const char *trial_text(const Program *program);
const char *trial_contrast(Query query, Observation a, Observation b);

typedef enum { KEEPS_VALUES, KEEPS_COST, KEEPS_FAULTS } Promise; /* Each includes those before. */
/* Compares the trial's program with another, as printed. True if some run builds fewer cells. */
bool trial_compare(Trial *trial, const Program *transformed, Promise promise);

#endif
