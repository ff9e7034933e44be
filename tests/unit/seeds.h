/* The seeds that a test of random programs tries. */
#ifndef EQS_TESTS_UNIT_SEEDS_H
#define EQS_TESTS_UNIT_SEEDS_H

#include <stdint.h>

typedef struct {
  int first, count;
  int usual; /* The count without arguments. */
} Seeds;

/* Takes the arguments `FIRST COUNT [PATTERN]`. `run_all` makes the seeds the state of its tests. */
int seeds_main(int argc, char **argv, int first, int count, int (*run_all)(void *seeds));
/* Fails the test if `count` is under this share of the seeds. Fewer than usual prove nothing. */
void seeds_expect_often(Seeds seeds, const char *what, int count, int per_mille);
/* A number below `count`, from a state that starts as a seed. */
int seeds_pick(uint64_t *state, int count);

#endif
