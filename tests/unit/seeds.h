/* The seeds that a test of random programs tries. */
#ifndef EQS_TESTS_UNIT_SEEDS_H
#define EQS_TESTS_UNIT_SEEDS_H

typedef struct {
  int first, count;
} Seeds;

/* Takes the arguments `FIRST COUNT [PATTERN]`. `run_all` makes the seeds the state of its tests. */
int seeds_main(int argc, char **argv, Seeds usual, int (*run_all)(void *seeds));

#endif
