/* Random edits, at random points of the pending work, against batch runs of the demand engine.
 * `test_incremental FIRST COUNT [PATTERN]` tries other seeds. */
#include "eqs/base/file.h"
#include "eqs/incremental/session.h"
#include "tests/unit/random_references.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

enum { ROUNDS = 12, MOST_EDITS = 3, LONGEST_STEP = 6, LARGEST_INPUT = 400, SMALL_NUMBERS = 6 };
enum { COMPARED_BYTES = 100000, BATCH_MEGABYTES = 32, SESSION_MEGABYTES = 400 };

/* A subtree, and the place in which it was found. */
typedef struct {
  Value value;
  int constructor, child;
  VEC(int) path;
} Part;
typedef VEC(Part) Parts;

typedef struct {
  int values, faults, interruptions, savings, wholes;
} Counts;

typedef struct {
  Trial *trial;
  Counts *counts;
  uint64_t state;
  Store *store;
  Session *session;
  Request request; /* What the session should hold. */
  Parts spares;
  Map computed; /* The paths of the nodes that were computed since the last edit. */
  const char *repeated;
  int grain;
  Buf history;
} Editor;

static int pick(Editor *editor, int count) {
  return seeds_pick(&editor->state, count);
}

static Parts parts_of(Value tree) {
  Parts parts = {0};
  VEC_PUSH(parts, ((Part){.value = tree, .constructor = -1}));
  VEC_EACH (i, parts) {
    Part whole = parts.at[i];
    for (int child = 1; value_child(whole.value, child); child++) {
      Part part = {
          value_child(whole.value, child), value_cell(whole.value)->constructor, child, {0}};
      VEC_APPEND(part.path, whole.path);
      VEC_PUSH(part.path, child);
      VEC_PUSH(parts, part);
    }
  }
  return parts;
}

static Value with_part(Store *store, Value tree, const int *path, int count, Value part) {
  if (!count)
    return part;
  Values children = {0};
  for (int child = 1; value_child(tree, child); child++)
    VEC_PUSH(children, child == *path
                           ? with_part(store, value_child(tree, child), path + 1, count - 1, part)
                           : value_child(tree, child));
  return value_build(store, value_constructor(store, tree), children.at, children.count);
}

/* Mostly one that has stood in such a place, so that most edits leave a term with a value. */
static Value spare_for(Editor *editor, Part place) {
  enum { ONE_MISFIT_IN = 25, TRIES = 200 };
  if (value_is_int(place.value) && pick(editor, 2))
    return value_of_int((uint64_t)pick(editor, SMALL_NUMBERS));
  bool must_fit = pick(editor, ONE_MISFIT_IN);
  for (int try = 0; try < TRIES; try++) {
    Part spare = editor->spares.at[pick(editor, editor->spares.count)];
    if (!must_fit || (spare.constructor == place.constructor && spare.child == place.child))
      return spare.value;
  }
  return place.value;
}

static void note_computed(void *context, const Node *node) {
  Editor *editor = context;
  enum { DEEPEST = 100 }; /* Copies may recurse without end, since they are no steps. */
  int depth = 0;
  for (const Node *above = node; above->owner; above = above->owner)
    if (++depth == DEEPEST)
      return;
  Buf path = {0};
  for (; node->owner; node = node->owner)
    buf_format(&path, "%d%s ", node->step->child, node->step->name ? node->step->name : "");
  if (!map_add(&editor->computed, buf_text(&path)))
    editor->repeated = buf_text(&path);
}

static void edit(Editor *editor) {
  Request *request = &editor->request;
  editor->computed = (Map){.keys = &MAP_STRING_KEYS};
  if (request->given.count && !pick(editor, 4)) {
    Given *given = &request->given.at[pick(editor, request->given.count)];
    given->value = spare_for(editor, (Part){.value = given->value, .constructor = -2});
    buf_format(&editor->history, "with %s=%s\n", given->attribute,
               value_text(editor->store, given->value));
    session_give(editor->session, *given);
    return;
  }
  Parts parts = parts_of(request->input);
  Part place = parts.at[parts.count > LARGEST_INPUT ? 0 : pick(editor, parts.count)];
  /* A fresh copy, as a user's term is. */
  const char *text = value_text(editor->store, spare_for(editor, place));
  Value spare = runs_value(editor->store, text);
  buf_string(&editor->history, "replace @");
  VEC_EACH (i, place.path)
    buf_format(&editor->history, ".%d", place.path.at[i]);
  buf_format(&editor->history, " %s\n", text);
  assert_int_equal(session_replace(editor->session, place.path.at, place.path.count, spare),
                   place.path.count);
  request->input = with_part(editor->store, request->input, place.path.at, place.path.count, spare);
}

static void interrupt(Editor *editor) {
  int equations = pick(editor, LONGEST_STEP);
  int64_t before = session_equations(editor->session);
  buf_format(&editor->history, "step %d\n", equations);
  bool is_fine = session_step(editor->session, equations, &(Diagnostics){0});
  int64_t done = session_equations(editor->session) - before;
  bool is_paused = is_fine && session_is_pending(editor->session);
  editor->counts->interruptions += is_paused && done > 0;
  if (done > equations || (is_paused && done < equations))
    trial_report(editor->trial, "a step has another length", buf_text(&editor->history));
}

/* NULL if the session and a batch run agree. `is_over` is set when the run has no end. */
static const char *difference(Editor *editor, Name attribute, bool *is_over) {
  Request request = editor->request;
  request.asked = (NameList){0};
  VEC_PUSH(request.asked, attribute);
  Diagnostics expected = {0}, found = {0};
  Answer batch = eval_run(editor->store, &request, &expected);
  *is_over = batch.outcome > OUTCOME_FAULT;
  if (*is_over)
    return NULL;
  int64_t before = session_equations(editor->session);
  buf_format(&editor->history, "eval %s\n", attribute);
  int nodes = editor->computed.entries.count;
  Value value = session_eval(editor->session, attribute, &found);
  int64_t equations = session_equations(editor->session) - before;
  editor->counts->wholes += editor->grain && equations > editor->computed.entries.count - nodes;
  editor->counts->faults += !value;
  editor->counts->values += !!value;
  editor->counts->savings += value && 2 * equations < batch.statistics.equations;
  if (editor->repeated)
    return mem_format("this path, read backwards, is computed twice: %s", editor->repeated);
  if (batch.outcome && !value && editor->grain) /* Visits may meet another fault first. */
    return NULL;
  if (batch.outcome && !value) { /* A cycle may be entered at another point. */
    const char *message = runs_messages(expected);
    bool is_alike = strstr(message, "circular") ? strstr(runs_messages(found), "circular") != NULL
                                                : !strcmp(message, runs_messages(found));
    return is_alike ? NULL : mem_format("the faults differ:\n%s%s", message, runs_messages(found));
  }
  if (batch.outcome || !value)
    return mem_format("only one run fails: %s%s", runs_messages(expected), runs_messages(found));
  if (strcmp(value_abridged(editor->store, value, COMPARED_BYTES),
             value_abridged(editor->store, batch.values.at[0], COMPARED_BYTES)) != 0)
    return "the values differ";
  return equations > batch.statistics.equations ? "it computes more than a batch run" : NULL;
}

static bool agrees(Editor *editor) {
  bool is_over = false;
  for (int i = 0; !is_over && i < editor->request.asked.count; i++) {
    const char *fault = difference(editor, editor->request.asked.at[i], &is_over);
    if (fault) {
      trial_report(editor->trial, fault, buf_text(&editor->history));
      return false;
    }
  }
  return !is_over;
}

static void start(Editor *editor, const Program *program, Query query) {
  Request *request = &editor->request;
  editor->session = session_new(editor->store, 2 * (int64_t)TRIAL_STEPS, SESSION_MEGABYTES);
  session_probe(editor->session, (Probe){pick(editor, 2), note_computed, editor});
  session_set_grain(editor->session, editor->grain);
  editor->computed.keys = &MAP_STRING_KEYS;
  *request =
      (Request){ENGINE_DEMAND, runs_value(editor->store, query.input), .max_steps = TRIAL_STEPS,
                .max_megabytes = BATCH_MEGABYTES, .is_session = true};
  buf_format(&editor->history, "load %s\n", query.input);
  session_load(editor->session, request->input);
  VEC_EACH (i, query.asked)
    VEC_PUSH(request->asked, program_name(program, query.asked.at[i]));
  VEC_EACH (i, query.inherited) {
    VEC_PUSH(request->given, ((Given){program_name(program, query.inherited.at[i]),
                                      runs_value(editor->store, query.given.at[i])}));
    buf_format(&editor->history, "with %s=%s\n", query.inherited.at[i], query.given.at[i]);
    session_give(editor->session, VEC_LAST(request->given));
  }
}

static void edit_at_random(Trial *trial, Counts *counts, int grain) {
  Editor editor = {trial, counts, (uint64_t)trial->seed, .store = store_new(trial->program),
                   .grain = grain};
  if (!trial->random.queries.count)
    return;
  VEC_EACH (i, trial->random.queries) {
    Parts parts = parts_of(runs_value(editor.store, trial->random.queries.at[i].input));
    VEC_APPEND(editor.spares, parts);
  }
  start(&editor, trial->program,
        trial->random.queries.at[pick(&editor, trial->random.queries.count)]);
  for (int round = 0; round < ROUNDS && agrees(&editor); round++)
    for (int edits = 1 + pick(&editor, MOST_EDITS); edits; edits--) {
      edit(&editor);
      for (int steps = pick(&editor, 3); steps; steps--)
        interrupt(&editor);
    }
}

static void expect_counts(const Trial *trial, Counts counts, Counts least) {
  seeds_expect_often(trial->seeds, "values compared", counts.values, least.values);
  seeds_expect_often(trial->seeds, "faults compared", counts.faults, least.faults);
  seeds_expect_often(trial->seeds, "runs interrupted", counts.interruptions, least.interruptions);
  seeds_expect_often(trial->seeds, "runs at under half the cost", counts.savings, least.savings);
  seeds_expect_often(trial->seeds, "runs with subtrees computed whole", counts.wholes,
                     least.wholes);
}

static void random_programs_follow_their_edits(void **state) {
  Trial trial = trial_of(state);
  Counts counts = {0};
  while (trial_next(&trial))
    edit_at_random(&trial, &counts, 0);
  expect_counts(&trial, counts, (Counts){7000, 1000, 800, 3000, 0});
}

static void small_subtrees_follow_their_edits(void **state) {
  enum { LARGEST_GRAIN = 8 };
  Trial trial = trial_of(state);
  Counts counts = {0};
  while (trial_next(&trial))
    edit_at_random(&trial, &counts, 1 + trial.seed % LARGEST_GRAIN);
  expect_counts(&trial, counts, (Counts){7000, 1000, 800, 3000, 300});
}

static void references_follow_their_edits(void **state) {
  Trial trial = trial_of(state);
  Counts counts = {0};
  for (int i = 0; i < trial.seeds.count / 4; i++) {
    trial.seed = trial.seeds.first + i;
    trial.random = random_references((uint64_t)trial.seed);
    trial.program = runs_parse(trial.random.text);
    if (!trial.program)
      fail_msg("seed %d gives a faulty program", trial.seed);
    edit_at_random(&trial, &counts, 0);
  }
  assert_int_equal(trial.failures, 0);
  expect_counts(&trial, counts, (Counts){4000, 1000, 800, 3000, 0});
}

/* Random programs seldom hold a look-up, so these are edited too. Their `# run:` lines give the
 * inputs. */
static void look_ups_follow_their_tables(void **state) {
  static const char *const FILES[][2] = {{"tests/eq/tables.eq", "r"},
                                         {"examples/pico/pico.eq", "errors"},
                                         {"examples/references/picojava.eq", "errors"},
                                         {"examples/references/table.eq", "r"}};
  static const char MARK[] = "--input '";
  Trial trial = trial_of(state);
  Counts counts = {0};
  for (size_t i = 0; i < COUNT_OF(FILES); i++) {
    const Source *source = file_read(FILES[i][0], &(Diagnostics){0});
    assert_non_null(source);
    trial.random = (RandomProgram){.text = FILES[i][0]};
    trial.program = runs_parse(source->text);
    for (const char *at = source->text; (at = strstr(at, MARK));) {
      at += strlen(MARK);
      Query query = {.input = mem_string(at, strcspn(at, "'"))};
      VEC_PUSH(query.asked, FILES[i][1]);
      VEC_PUSH(trial.random.queries, query);
    }
    assert_true(trial.random.queries.count > 0);
    for (int j = 0; j < trial.seeds.count / 4; j++) {
      trial.seed = trial.seeds.first + j;
      edit_at_random(&trial, &counts, j % 2 * j);
    }
  }
  assert_int_equal(trial.failures, 0);
  expect_counts(&trial, counts, (Counts){3000, 200, 1000, 1500, 0});
}

static void a_sweep_keeps_what_is_read(void **state) {
  (void)state;
  const Source *source = file_read("examples/pico/pico.eq", &(Diagnostics){0});
  const Source *input = file_read("examples/pico/hundred.term", &(Diagnostics){0});
  Store *store = store_new(runs_parse(source->text));
  Session *session = session_new(store, 0, 0);
  session_probe(session, (Probe){.sweep_every = 1});
  session_load(session, runs_value(store, input->text));
  for (int round = 0; round < ROUNDS; round++) {
    const char *text = round % 2 ? "(plus (number 1) (number 2))" : "(text \"x\")";
    session_replace(session, (int[]){2, 1, 2}, 3, runs_value(store, text));
    int64_t before = session_equations(session);
    Value errors = session_eval(session, program_name(store->program, "errors"), &(Diagnostics){0});
    assert_int_equal(value_int(errors), round % 2 ? 1 : 2);
    if (round)
      assert_in_range(session_equations(session) - before, 3, 5);
  }
}

static void a_sweep_keeps_what_is_read_through_a_reference(void **state) {
  (void)state;
  Store *store = store_new(runs_parse("top -> @.r = (+ @.1.n @.Far.n)   @.Far = (& @.2)\n"
                                      "succ -> @.n = (+ 1 @.1.n)\nzero -> @.n = 0"));
  Session *session = session_new(store, 0, 0);
  session_probe(session, (Probe){.sweep_every = 1});
  session_load(session, runs_value(store, "(top (zero) (succ (succ (succ (succ (zero))))))"));
  for (int round = 0; round < ROUNDS; round++) {
    session_replace(session, (int[]){1}, 1,
                    runs_value(store, round % 2 ? "(succ (zero))" : "(zero)"));
    int64_t before = session_equations(session);
    Value sum = session_eval(session, program_name(store->program, "r"), &(Diagnostics){0});
    assert_int_equal(value_int(sum), 4 + round % 2);
    if (round)
      assert_in_range(session_equations(session) - before, 2, 3);
  }
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(random_programs_follow_their_edits, seeds),
      cmocka_unit_test_prestate(small_subtrees_follow_their_edits, seeds),
      cmocka_unit_test_prestate(references_follow_their_edits, seeds),
      cmocka_unit_test_prestate(look_ups_follow_their_tables, seeds),
      cmocka_unit_test(a_sweep_keeps_what_is_read),
      cmocka_unit_test(a_sweep_keeps_what_is_read_through_a_reference),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return trial_main(argc, argv, run_all);
}
