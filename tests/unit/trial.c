#include "tests/unit/trial.h"

#include "eqs/core/print.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

enum { USUAL_COUNT = 2000, STEP_SLACK = 50, MOST_SPLIT = 3, SHOWN_FAILURES = 1 };

Trial trial_of(void **state) {
  const Seeds *seeds = *state;
  return (Trial){*seeds, random_program, .seed = seeds->first - 1};
}

bool trial_next(Trial *trial) {
  if (++trial->seed == trial->seeds.first + trial->seeds.count) {
    assert_int_equal(trial->failures, 0);
    return false;
  }
  trial->random = trial->generate((uint64_t)trial->seed);
  trial->program = runs_parse(trial->random.text);
  if (!trial->program)
    fail_msg("seed %d gives a faulty program", trial->seed);
  return true;
}

void trial_report(Trial *trial, const char *fault, const char *details) {
  fprintf(stderr, "seed %d: %s\n", trial->seed, fault);
  if (trial->failures++ < SHOWN_FAILURES)
    fprintf(stderr, "%s\n%s\n", trial->random.text, details);
}

const char *trial_text(const Program *program) {
  Buf text = {0};
  print_program(&text, program);
  return buf_text(&text);
}

const char *trial_contrast(Query query, Observation a, Observation b) {
  return mem_format("%s\n%s%" PRId64 " cells, %" PRId64 " equations; against\n%s%" PRId64
                    " cells, %" PRId64 " equations",
                    runs_describe(query), a.text, a.cells, a.equations, b.text, b.cells,
                    b.equations);
}

static const char *breach(Promise promise, Observation before, Observation after) {
  if (!before.has_value)
    return promise >= KEEPS_FAULTS && after.has_value ? "a value appears" : NULL;
  if (!after.has_value)
    return after.too_long && promise < KEEPS_COST ? NULL : "a value is lost";
  if (strcmp(before.text, after.text) != 0)
    return "a value changes";
  if (!after.by_visits)
    return "the result has no static visits";
  if (promise >= KEEPS_COST && after.cells > before.cells)
    return "more cells are built";
  /* One equation may become a few, but lost sharing costs far more. */
  bool repeats = after.equations > MOST_SPLIT * (before.equations + MOST_SPLIT);
  return promise >= KEEPS_COST && repeats ? "work is repeated" : NULL;
}

bool trial_compare(Trial *trial, const Program *transformed, Promise promise) {
  const char *text = trial_text(transformed);
  const Program *result = runs_parse(text);
  if (!result) {
    trial_report(trial, "the result is faulty", text);
    return false;
  }
  bool saves = false;
  VEC_EACH (i, trial->random.queries) {
    Query query = trial->random.queries.at[i];
    Observation before = runs_observe(trial->program, query, false, TRIAL_STEPS);
    if (before.too_long)
      continue;
    Observation after = runs_observe(result, query, true, (int64_t)STEP_SLACK * TRIAL_STEPS);
    const char *fault = breach(promise, before, after);
    if (fault) {
      trial_report(trial, fault, mem_format("%s\n%s", text, trial_contrast(query, before, after)));
      break;
    }
    saves |= before.has_value && after.cells < before.cells;
  }
  return saves;
}

int trial_main(int argc, char **argv, int (*run_all)(void *seeds)) {
  return seeds_main(argc, argv, 1, USUAL_COUNT, run_all);
}
