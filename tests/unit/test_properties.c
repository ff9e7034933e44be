/* Properties of random equational programs. `test_properties FIRST COUNT [PATTERN]` tries other
 * seeds, on the tests whose names match.
 *
 * Each test also counts the cases that put it to work, and fails if they are too few. */
#include "eqs/schedule/closing/close.h"
#include "eqs/schedule/closing/flatten.h"
#include "tests/unit/random_strict.h"
#include "tests/unit/trial.h"
#include "transform/chosen.h"
#include "transform/joint.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

static void printing_reads_back(void **state) {
  for (Trial trial = trial_of(state); trial_next(&trial);) {
    const Program *again = runs_parse(trial_text(trial.program));
    if (!again || !program_equal(trial.program, again))
      trial_report(&trial, "it reads back changed", trial_text(trial.program));
  }
}

static void engines_agree(void **state) {
  Trial trial = trial_of(state);
  int values = 0;
  int faults = 0;
  while (trial_next(&trial))
    VEC_EACH (i, trial.random.queries) {
      Query query = trial.random.queries.at[i];
      Observation demand = runs_observe(trial.program, query, false, TRIAL_STEPS);
      Observation visits = runs_observe(trial.program, query, true, TRIAL_STEPS);
      if (demand.too_long || visits.too_long || !visits.by_visits)
        continue;
      values += demand.has_value;
      faults += !demand.has_value;
      if (demand.has_value != visits.has_value ||
          (demand.has_value &&
           (strcmp(demand.text, visits.text) != 0 || demand.cells != visits.cells ||
            demand.equations != visits.equations)))
        trial_report(&trial, "the engines disagree", trial_contrast(query, demand, visits));
    }
  seeds_expect_often(trial.seeds, "runs with a value", values, 4000);
  seeds_expect_often(trial.seeds, "runs without", faults, 100);
}

static void flattening_undoes_closing(void **state) {
  Trial trial = trial_of(state);
  int refused = 0;
  while (trial_next(&trial)) {
    const ClosedProgram *closed = close_program(trial.program, &(Diagnostics){0});
    refused += !closed;
    if (closed)
      trial_compare(&trial, flatten_program(closed), KEEPS_FAULTS);
  }
  seeds_expect_often(trial.seeds, "programs closed", trial.seeds.count - refused, 850);
  seeds_expect_often(trial.seeds, "programs refused", refused, 5);
}

static const char *const PASS_NAMES[] = {
#define X(identifier, name) name,
    PASSES(X)
#undef X
};

static void note_step(void *fired, const char *step, Attribute *changed) {
  (void)changed;
  for (int pass = 0; pass < PASS_COUNT; pass++)
    ((bool *)fired)[pass] |= strcmp(step, PASS_NAMES[pass]) == 0;
}

/* `least` has for each pass the share of the programs, per mille, that it must change. */
static void check_passes(void **state, unsigned passes, Promise promise, const int *least) {
  Trial trial = trial_of(state);
  int counts[PASS_COUNT] = {0};
  int saving = 0;
  while (trial_next(&trial)) {
    ClosedProgram *closed = close_program(trial.program, &(Diagnostics){0});
    bool fired[PASS_COUNT] = {0};
    TransformOptions options = {passes, .observe = note_step, .context = fired};
    if (!closed || !transform_program(closed, &options))
      continue;
    for (int pass = 0; pass < PASS_COUNT; pass++)
      counts[pass] += fired[pass];
    saving += trial_compare(&trial, flatten_program(closed), promise);
  }
  for (int pass = 0; pass < PASS_COUNT; pass++)
    if (least[pass])
      seeds_expect_often(trial.seeds, mem_format("programs with %s", PASS_NAMES[pass]),
                         counts[pass], least[pass]);
  if (passes == PASS_ALL)
    seeds_expect_often(trial.seeds, "programs that build fewer cells", saving, 450);
}

#define ALONE(test, pass, promise, per_mille)                                                      \
  static void test(void **state) {                                                                 \
    check_passes(state, PASS_##pass, promise,                                                      \
                 (int[PASS_COUNT]){[PASS_INDEX_##pass] = (per_mille)});                            \
  }

/* Without the driver's cost check, a pass that derives attributes may build more. */
ALONE(partial_evaluation_is_safe, PARTIAL, KEEPS_COST, 500)
ALONE(reduction_is_safe, REDUCE, KEEPS_COST, 200)
ALONE(specialization_is_safe, SPECIALIZE, KEEPS_VALUES, 250)
ALONE(upward_composition_is_safe, UPWARD, KEEPS_VALUES, 150)
ALONE(downward_composition_is_safe, DOWNWARD, KEEPS_VALUES, 15)
ALONE(identity_elimination_is_safe, IDENTITY, KEEPS_COST, 120)
ALONE(sharing_is_safe, COMMON, KEEPS_COST, 70)

/* This is where downward composition finds most work, and its parts are kept whatever they cost. */
static void both_compositions_are_safe(void **state) {
  check_passes(state, PASS_UPWARD | PASS_DOWNWARD | PASS_PARTIAL | PASS_REDUCE, KEEPS_VALUES,
               (int[PASS_COUNT]){[PASS_INDEX_DOWNWARD] = 50});
}

static void the_driver_is_safe_and_builds_no_more(void **state) {
  check_passes(state, PASS_ALL, KEEPS_COST,
               (int[PASS_COUNT]){[PASS_INDEX_PARTIAL] = 500,
                                 [PASS_INDEX_REDUCE] = 500,
                                 [PASS_INDEX_SPECIALIZE] = 80,
                                 [PASS_INDEX_UPWARD] = 100,
                                 [PASS_INDEX_DOWNWARD] = 50,
                                 [PASS_INDEX_IDENTITY] = 150,
                                 [PASS_INDEX_COMMON] = 50});
}

static void joint_composition_is_safe(void **state) {
  Trial trial = trial_of(state);
  int composed = 0, saving = 0;
  while (trial_next(&trial)) {
    const Program *joined = joint_compose(trial.program, &(Quarantine){0}, &(int){INT32_MAX});
    composed += joined != NULL;
    saving += joined && trial_compare(&trial, joined, KEEPS_COST);
  }
  seeds_expect_often(trial.seeds, "programs composed jointly", composed, 60);
  seeds_expect_often(trial.seeds, "programs that build fewer cells", saving, 40);
}

static void note_joint(void *is_joined, const char *step, const char *text) {
  (void)text;
  *(bool *)is_joined |= name_is(step, "joint composition");
}

static void deforestation_is_safe_and_builds_no_more(void **state) {
  Trial trial = trial_of(state);
  int joined = 0;
  while (trial_next(&trial)) {
    bool is_joined = false;
    const Program *result =
        transform_chosen(trial.program, &(Choice){.pass = PASS_ALL},
                         (Audience){note_joint, .context = &is_joined}, &(Diagnostics){0});
    joined += is_joined;
    if (is_joined)
      trial_compare(&trial, result, KEEPS_COST);
  }
  seeds_expect_often(trial.seeds, "programs composed jointly", joined, 8);
}

typedef struct {
  int sites, runs, with_effects, fallbacks;
} StrictCounts;

/* The operands of `root` in a query; false if the query is not for it, or lacks one. */
static bool strict_operands(Query query, const Attribute *root, Map *constructors, Exprs *values) {
  bool asked = false;
  VEC_EACH (i, query.asked)
    asked |= name_is(root->name, query.asked.at[i]);
  VEC_PUSH(*values, strict_value(constructors, query.input));
  for (int i = 1; i < root->parameters.count; i++)
    VEC_EACH (j, query.inherited)
      if (name_is(root->parameters.at[i]->name, query.inherited.at[j]))
        VEC_PUSH(*values, strict_value(constructors, query.given.at[j]));
  return asked && values->count == root->parameters.count;
}

static const char *picture_of(ClosedProgram program, Locals inputs, const Expr *result) {
  program.roots = (Attributes){0};
  VEC_PUSH(program.roots, attribute_new("site", inputs));
  program.roots.at[0]->body = result;
  return trial_text(flatten_program(&program));
}

static void check_site(Trial *trial, ClosedProgram *closed, Map *constructors,
                       const Attribute *root, StrictCounts *counts) {
  Locals inputs;
  const Expr *site = strict_site(root, &inputs);
  TransformOptions options = {PASS_ALL, .stack_guard = trial->seed % 3 != 0};
  const Expr *result = transform_site(closed, inputs, site, &options).result;
  counts->sites += result != NULL;
  for (int i = 0; result && i < trial->random.queries.count; i++) {
    Query query = trial->random.queries.at[i];
    Exprs values = {0};
    if (!strict_operands(query, root, constructors, &values))
      continue;
    StrictRun before = strict_run(closed, site, inputs, values, 0);
    if (before.stuck || before.steps > STRICT_LONGEST_RUN / 8)
      continue;
    StrictRun after = strict_run(closed, result, inputs, values, i % 2 ? i / 2 : INT32_MAX);
    if (before.raised && after.lacks_equation) /* No strict front end leaves such gaps. */
      continue;
    counts->runs++;
    counts->with_effects += strstr(before.trace, "print") || strstr(before.trace, "raise");
    counts->fallbacks += after.fallbacks > 0;
    bool same = !after.stuck && strcmp(before.trace, after.trace) == 0;
    /* A cell may now be built before an exception rather than after it. */
    if (same && (before.raised || after.cells <= before.cells + before.constant_cells))
      continue;
    trial_report(trial, same ? "more cells are built" : "the effects or the value change",
                 mem_format("%s\n%s of %s\n%s\nagainst\n%s%s", picture_of(*closed, inputs, result),
                            root->name, runs_describe(query), before.trace, after.trace,
                            after.stuck ? "(stuck)" : ""));
    return;
  }
}

/* The same programs, read as OCaml would run them: every local is computed, in order. */
static void strict_sites_keep_their_effects(void **state) {
  Trial trial = trial_of(state);
  StrictCounts counts = {0};
  while (trial_next(&trial)) {
    ClosedProgram *closed = close_program(trial.program, &(Diagnostics){0});
    if (!closed)
      continue;
    strict_convert(closed, (unsigned)trial.seed);
    Map constructors = strict_constructors(closed);
    VEC_EACH (i, closed->roots)
      check_site(&trial, closed, &constructors, closed->roots.at[i], &counts);
  }
  seeds_expect_often(trial.seeds, "sites changed", counts.sites, 300);
  seeds_expect_often(trial.seeds, "runs compared", counts.runs, 1500);
  seeds_expect_often(trial.seeds, "runs with effects", counts.with_effects, 200);
  seeds_expect_often(trial.seeds, "runs past a stack guard", counts.fallbacks, 4);
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(printing_reads_back, seeds),
      cmocka_unit_test_prestate(engines_agree, seeds),
      cmocka_unit_test_prestate(flattening_undoes_closing, seeds),
      cmocka_unit_test_prestate(partial_evaluation_is_safe, seeds),
      cmocka_unit_test_prestate(reduction_is_safe, seeds),
      cmocka_unit_test_prestate(specialization_is_safe, seeds),
      cmocka_unit_test_prestate(upward_composition_is_safe, seeds),
      cmocka_unit_test_prestate(downward_composition_is_safe, seeds),
      cmocka_unit_test_prestate(identity_elimination_is_safe, seeds),
      cmocka_unit_test_prestate(sharing_is_safe, seeds),
      cmocka_unit_test_prestate(both_compositions_are_safe, seeds),
      cmocka_unit_test_prestate(the_driver_is_safe_and_builds_no_more, seeds),
      cmocka_unit_test_prestate(joint_composition_is_safe, seeds),
      cmocka_unit_test_prestate(deforestation_is_safe_and_builds_no_more, seeds),
      cmocka_unit_test_prestate(strict_sites_keep_their_effects, seeds),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return trial_main(argc, argv, run_all);
}
