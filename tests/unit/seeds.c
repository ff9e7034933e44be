#include "tests/unit/seeds.h"

#include "eqs/base/mem.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

int seeds_main(int argc, char **argv, int first, int count, int (*run_all)(void *seeds)) {
  Seeds seeds = {first, count, count};
  if (argc >= 3)
    seeds = (Seeds){(int)strtol(argv[1], NULL, 10), (int)strtol(argv[2], NULL, 10), count};
  if (argc == 2 || seeds.count < 1) {
    fprintf(stderr, "usage: %s [FIRST COUNT [PATTERN]]\n", argv[0]);
    return 2;
  }
  if (argc >= 4)
    cmocka_set_test_filter(argv[3]);
  mem_init();
  return mem_run_deep(run_all, &seeds);
}

void seeds_expect_often(Seeds seeds, const char *what, int count, int per_mille) {
  print_message("%d %s, from %d seeds\n", count, what, seeds.count);
  if (seeds.count >= seeds.usual)
    assert_true((int64_t)count * 1000 >= (int64_t)seeds.count * per_mille);
}

int seeds_pick(uint64_t *state, int count) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (int)((*state >> 33) % (uint64_t)count);
}
