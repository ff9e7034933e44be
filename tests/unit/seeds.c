#include "tests/unit/seeds.h"

#include "eqs/base/mem.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

int seeds_main(int argc, char **argv, Seeds usual, int (*run_all)(void *seeds)) {
  Seeds seeds = usual;
  if (argc >= 3)
    seeds = (Seeds){(int)strtol(argv[1], NULL, 10), (int)strtol(argv[2], NULL, 10)};
  if (argc >= 4)
    cmocka_set_test_filter(argv[3]);
  mem_init();
  return mem_run_deep(run_all, &seeds);
}
