/* Random programs, beside an export that takes a reference and shares one of their attributes.
 * `test_references FIRST COUNT [PATTERN]` tries other seeds. */
#include "eqs/base/buf.h"
#include "frontends/api/api.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

static const Program *with_reference(Trial *trial) {
  const Program *plain = trial->program;
  NameList synthesized = names_in(&plain->synthesized), exported = program_exported(plain);
  uint64_t state = (uint64_t)trial->seed;
  Buf text = {0};
  buf_format(&text, "%s\nexport afar", trial->random.text);
  VEC_EACH (i, exported)
    buf_format(&text, " %s", exported.at[i]);
  buf_format(&text, "\nobserver -> @.afar = @.Seen.%s   @.Seen = (& @.1)\n",
             synthesized.at[seeds_pick(&state, synthesized.count)]);
  trial->random.text = buf_text(&text);
  return runs_parse(trial->random.text);
}

static void deforesting_beside_a_reference_keeps_values(void **state) {
  enum { ONE_SEED_IN = 3, STEP_SLACK = 50 };
  Trial trial = trial_of(state);
  int changed = 0, entered = 0;
  while (trial_next(&trial)) {
    if (trial.seed % ONE_SEED_IN)
      continue;
    trial.program = with_reference(&trial);
    assert_non_null(trial.program);
    EqsProgram *result = eqs_deforest(&(EqsProgram){trial.program}, NULL, NULL);
    assert_non_null(result);
    if (result->program != trial.program) {
      changed++;
      entered += strstr(trial_text(result->program), "@.Whole") != NULL;
      VEC_EACH (i, trial.random.queries) {
        Query query = trial.random.queries.at[i];
        Observation before = runs_observe(trial.program, query, false, TRIAL_STEPS);
        if (!before.has_value)
          continue;
        Observation after = runs_observe(runs_parse(trial_text(result->program)), query, true,
                                         (int64_t)STEP_SLACK * TRIAL_STEPS);
        if (!after.has_value || strcmp(before.text, after.text) != 0)
          trial_report(&trial, "a value changes", trial_contrast(query, before, after));
      }
    }
    eqs_free(result);
  }
  seeds_expect_often(trial.seeds, "programs changed", changed, 20);
  seeds_expect_often(trial.seeds, "programs with an inherited attribute in both parts", entered, 1);
}

static void the_library_gives_the_path_of_a_reference(void **state) {
  (void)state;
  static const char *const ASKED[] = {"r"};
  const Program *program = runs_parse("a -> @.r = (box (& @.2.L))\nb -> @.L = 1");
  EqsRequest request = {
      .input = {"input", "(a 1 (b))", 0}, .attributes = ASKED, .attribute_count = 1};
  EqsRun *run = eqs_eval(&(EqsProgram){program}, &request, NULL);
  EqsValue reference = eqs_value_child(eqs_run_value(run, 0), 0);
  assert_int_equal(reference.kind, EQS_REFERENCE);
  assert_int_equal(reference.length, strlen("@.2.L"));
  assert_memory_equal(reference.bytes, "@.2.L", reference.length);
  assert_int_equal(eqs_value_child(reference, 0).kind, EQS_NO_VALUE);
  eqs_free(run);
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(deforesting_beside_a_reference_keeps_values, seeds),
      cmocka_unit_test(the_library_gives_the_path_of_a_reference),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return trial_main(argc, argv, run_all);
}
