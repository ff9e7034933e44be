/* Compiled evaluators of random programs, against the demand engine. `test_compiled FIRST COUNT`
 * tries other seeds. Each takes a run of the C compiler, so the usual count is small. */
#include "eqs/base/file.h"
#include "eqs/codegen/evaluator.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include <cmocka.h>

enum { USUAL_COUNT = 20 };

typedef struct {
  Trial trial;
  char folder[sizeof "/tmp/eqs-test-XXXXXX"];
} Workshop;

/* Returns the exit status, or -1 after a signal. */
static int shell(const char *command, const char **output) {
  FILE *pipe = popen(command, "r");
  assert_non_null(pipe);
  *output = file_read_descriptor(fileno(pipe), command, &(Diagnostics){0})->text;
  int status = pclose(pipe);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void build(const char *folder, int seed, const Depends *depends) {
  Buf source = {0};
  evaluator_generate(depends, "random", &source, NULL);
  const char *path = mem_format("%s/random.c", folder), *output = NULL;
  assert_true(file_replace(path, source.bytes, source.length, &(Diagnostics){0}));
  if (shell(mem_format("cc -O2 -Wall -Wextra -Werror %s -o %s/random -lgc 2>&1", path, folder),
            &output))
    fail_msg("seed %d does not compile:\n%s", seed, output);
}

/* True if the query has a value. */
static bool compare(const char *folder, int seed, const Program *program, Query query) {
  Observation expected = runs_observe(program, query, false, TRIAL_STEPS);
  if (expected.too_long)
    return false;
  const char *arguments = strstr(runs_describe(query), "--input"), *output = NULL;
  int status = shell(mem_format("%s/random %s --max-steps %d 2>&1", folder, arguments, TRIAL_STEPS),
                     &output);
  if (expected.has_value ? status || strcmp(output, expected.text) != 0 : status != 1)
    fail_msg("seed %d, %s: status %d and\n%sagainst\n%s", seed, arguments, status, output,
             expected.text);
  return expected.has_value;
}

static void compiled_evaluators_agree(void **state) {
  Trial trial = ((Workshop *)*state)->trial;
  const char *folder = ((Workshop *)*state)->folder;
  int values = 0;
  while (trial_next(&trial)) {
    const Depends *depends = depends_analyze(trial.program);
    if (depends->class != DEPENDS_NON_CIRCULAR)
      continue;
    build(folder, trial.seed, depends);
    VEC_EACH (i, trial.random.queries)
      values += compare(folder, trial.seed, trial.program, trial.random.queries.at[i]);
  }
  seeds_expect_often(trial.seeds, "runs with a value", values, 1000);
}

static int make_folder(void **state) {
  return !mkdtemp(((Workshop *)*state)->folder);
}

static int remove_folder(void **state) {
  const char *folder = ((Workshop *)*state)->folder;
  remove(mem_format("%s/random.c", folder));
  remove(mem_format("%s/random", folder));
  return remove(folder);
}

static int run_all(void *seeds) {
  Workshop workshop = {trial_of(&seeds), "/tmp/eqs-test-XXXXXX"};
  const struct CMUnitTest tests[] = {cmocka_unit_test_prestate_setup_teardown(
      compiled_evaluators_agree, make_folder, remove_folder, &workshop)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return seeds_main(argc, argv, 1, USUAL_COUNT, run_all);
}
