/* Classes, visit graphs and passes of random programs, against the demand engine and against brute
 * force. `test_schedules FIRST COUNT` tries other seeds. */
#include "eqs/check/report.h"
#include "eqs/schedule/live.h"
#include "frontends/api/eqs.h"
#include "tests/unit/random_grammar.h"
#include "tests/unit/schedule_runs.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

enum { USUAL_COUNT = 600, MOST_ATTRIBUTES = 6 };

static Trial grammar_trial(void **state) {
  Trial trial = trial_of(state);
  trial.generate = random_grammar;
  return trial;
}

/* `trial_next`, with the report on that program. */
static bool next_report(Trial *trial, Report *report) {
  if (!trial_next(trial))
    return false;
  *report = report_of(trial->program, &(Diagnostics){0});
  return true;
}

static void require(const Trial *trial, bool holds, const char *fault) {
  if (!holds)
    fail_msg("seed %d: %s\n%s", trial->seed, fault, trial->random.text);
}

static NameList asked_in(const Trial *trial, Query query) {
  NameList asked = {0};
  VEC_EACH (i, query.asked)
    VEC_PUSH(asked, program_name(trial->program, query.asked.at[i]));
  return asked;
}

static void circular_runs_are_foretold(void **state) {
  Trial trial = grammar_trial(state);
  int circular = 0;
  for (Report report; next_report(&trial, &report);) {
    bool is_foretold = report.class == CLASS_POSSIBLY_CIRCULAR;
    require(&trial, is_foretold == (report.cycles.count > 0), "a class without its cycle");
    VEC_EACH (i, report.cycles) {
      Vertices path = report.cycles.at[i].path;
      VEC_EACH (j, path)
        require(&trial, VEC_FIND(path.at[j]->needs, path.at[(j + 1) % path.count]) >= 0,
                "a cycle with a gap");
    }
    VEC_EACH (i, trial.random.queries) {
      Observation run = runs_observe(trial.program, trial.random.queries.at[i], false, TRIAL_STEPS);
      require(&trial, run.has_value || is_foretold, run.text);
      circular += !run.has_value;
    }
  }
  seeds_expect_often(trial.seeds, "circular runs", circular, 100);
}

/* Counts through all the ways to give each attribute a number below `bound`. False at the end. */
static bool next_numbering(const Depends *depends, int *numbers, int bound) {
  VEC_EACH (i, depends->attributes) {
    numbers[i] = (numbers[i] + 1) % bound;
    if (numbers[i])
      return true;
  }
  return false;
}

static bool waits_for(const Vertex *vertex, const Vertex *other, const int *visit_of) {
  if (VEC_FIND(vertex->needs, other) >= 0)
    return true;
  if (other->kind != VERTEX_EQUATION || other->variable->owner != vertex->variable->owner)
    return false;
  if (vertex->kind == VERTEX_INPUT)
    return visit_of[other->attribute] < visit_of[vertex->attribute];
  return vertex->kind == VERTEX_VISIT && visit_of[other->attribute] <= visit_of[vertex->attribute];
}

/* Whether some vertex can always be done next. */
static bool can_follow(const Graph *graph, const int *visit_of) {
  uint64_t done = 0, before = 1;
  while (done != before) {
    before = done;
    VEC_EACH (i, graph->vertices) {
      bool ready = !(done >> i & 1);
      for (int j = 0; ready && j < graph->vertices.count; j++)
        ready =
            (done >> j & 1) || !waits_for(graph->vertices.at[i], graph->vertices.at[j], visit_of);
      done |= (uint64_t)ready << i;
    }
  }
  return __builtin_popcountll(done) == graph->vertices.count;
}

static bool all_follow(const Depends *depends, const int *visit_of) {
  VEC_EACH (i, depends->graphs)
    if (!can_follow(depends->graphs.at[i], visit_of))
      return false;
  return true;
}

static void ordered_means_that_an_order_exists(void **state) {
  Trial trial = grammar_trial(state);
  int counts[3] = {0};
  for (Report report; next_report(&trial, &report);) {
    const Depends *depends = report.depends;
    Ordering ordering = report.ordering;
    counts[report.class]++;
    if (report.class == CLASS_ORDERED)
      require(&trial, ordering.order && all_follow(depends, ordering.order->visit_of),
              "the order does not work");
    if (report.class != CLASS_STRONGLY_NON_CIRCULAR)
      continue;
    int visit_of[MOST_ATTRIBUTES] = {0};
    do
      require(&trial, !all_follow(depends, visit_of), "an order was missed");
    while (next_numbering(depends, visit_of, MOST_ATTRIBUTES / 2));
    VEC_EACH (i, ordering.conflict)
      require(&trial,
              ordering.conflict.at[i].earlier->attribute ==
                  ordering.conflict.at[(i + 1) % ordering.conflict.count].later->attribute,
              "a conflict with a gap");
  }
  seeds_expect_often(trial.seeds, "ordered", counts[CLASS_ORDERED], 100);
  seeds_expect_often(trial.seeds, "only strongly non-circular", counts[CLASS_STRONGLY_NON_CIRCULAR],
                     50);
}

/* Returns whether there was a value to compare. */
static bool compare(const Trial *trial, Query query, Observation demand, const char *scheduled) {
  if (scheduled)
    require(trial, strcmp(scheduled, demand.has_value ? demand.text : "fault") == 0,
            mem_format("%s\n%s\nagainst\n%s", runs_describe(query), demand.text, scheduled));
  return scheduled && demand.has_value;
}

static void compare_graphs(Trial trial) {
  int values = 0;
  for (Report report; next_report(&trial, &report);)
    VEC_EACH (i, trial.random.queries) {
      Query query = trial.random.queries.at[i];
      Observation demand = runs_observe(trial.program, query, false, TRIAL_STEPS);
      if (report.class == CLASS_POSSIBLY_CIRCULAR || demand.too_long)
        continue;
      for (int exact = 0; exact <= 1; exact++) {
        const VisitGraph *graph = states_find(report.depends, asked_in(&trial, query), exact);
        require(&trial, graph, "no visit graph");
        values += graph && compare(&trial, query, demand, runs_by_graph(graph, query));
      }
    }
  seeds_expect_often(trial.seeds, "values from visit graphs", values, 2000);
}

static void graphs_of_tangles_give_the_values(void **state) {
  compare_graphs(grammar_trial(state));
}

static void graphs_of_programs_give_the_values(void **state) {
  compare_graphs(trial_of(state));
}

/* Whether all that `vertex` reads is there when a pass computes the attribute of `reader`. */
static bool is_at_hand(Bits live, const Vertex *reader, const Vertex *vertex, const int *pass_of,
                       int ways) {
  int pass = pass_of[reader->attribute], to = reader->variable->owner->child;
  VEC_EACH (i, vertex->needs) {
    const Vertex *need = vertex->needs.at[i];
    int from = need->variable->owner->child;
    bool is_ahead =
        need->kind == VERTEX_VISIT && to && (ways >> pass & 1 ? from <= to : from >= to);
    if ((bits_has(live, need->attribute) && pass_of[need->attribute] + is_ahead > pass) ||
        (need->kind == VERTEX_EQUATION && !is_at_hand(live, reader, need, pass_of, ways)))
      return false;
  }
  return true;
}

/* Bit N of `ways` is set if pass N goes from right to left. */
static bool passes_work(const Depends *depends, Live live, const int *pass_of, int ways) {
  VEC_EACH (i, depends->graphs)
    BITS_EACH(j, live.vertices[i]) {
      const Vertex *vertex = depends->graphs.at[i]->vertices.at[j];
      if (vertex->kind == VERTEX_EQUATION && bits_has(live.attributes, vertex->attribute) &&
          !is_at_hand(live.attributes, vertex, vertex, pass_of, ways))
        return false;
    }
  return true;
}

static bool passes_exist(const Depends *depends, NameList asked, int count) {
  Live live = live_find(depends, asked);
  int pass_of[MOST_ATTRIBUTES] = {0};
  for (int ways = 0; count && ways < 1 << count; ways++)
    do
      if (passes_work(depends, live, pass_of, ways))
        return true;
    while (next_numbering(depends, pass_of, count));
  return false;
}

static void passes_give_the_values_and_are_fewest(void **state) {
  Trial trial = grammar_trial(state);
  int several = 0, refused = 0;
  for (Report report; next_report(&trial, &report);)
    for (int i = 0; report.class != CLASS_POSSIBLY_CIRCULAR && i < trial.random.queries.count / 2;
         i++) {
      Query query = trial.random.queries.at[i];
      NameList asked = asked_in(&trial, query);
      Diagnostics diagnostics = {0};
      const TreePasses *passes = passes_find(report.depends, asked, &diagnostics);
      require(&trial, !passes == diag_failed(&diagnostics), "a refusal without its cycle");
      require(&trial,
              !passes_exist(report.depends, asked,
                            passes ? passes->passes.count - 1 : MOST_ATTRIBUTES / 2),
              "fewer passes would do");
      refused += !passes;
      several += passes && passes->passes.count > 1;
      if (passes)
        compare(&trial, query, runs_observe(trial.program, query, false, TRIAL_STEPS),
                runs_by_passes(passes, query));
    }
  seeds_expect_often(trial.seeds, "schedules of several passes", several, 100);
  seeds_expect_often(trial.seeds, "refusals", refused, 100);
}

/* Plans for this would hold each `@.aN` once for every attribute that leads to it. */
static void plans_that_repeat_too_much_are_avoided(void **state) {
  (void)state;
  Buf text = {0};
  buf_string(&text, "c -> @.a0 = 0\n");
  Query query = {.input = "(c)"};
  for (int i = 1; i <= 2100; i++) {
    buf_format(&text, "@.a%d = (+ 1 @.a%d)\n", i, i - 1);
    VEC_PUSH(query.asked, mem_format("a%d", i));
  }
  const Program *program = runs_parse(buf_text(&text));
  Observation all = runs_observe(program, query, true, TRIAL_STEPS);
  assert_true(all.has_value && !all.by_visits);
  assert_non_null(strstr(all.text, "a2100 = 2100\n"));
  query.asked.count = 10;
  assert_true(runs_observe(program, query, true, TRIAL_STEPS).by_visits);
  EqsLog *log = eqs_log_new();
  EqsProgram *handle = eqs_parse((EqsSource){.text = buf_text(&text)}, log);
  assert_null(eqs_compile(handle, NULL, log));
  assert_non_null(strstr(eqs_log_message(log, 0).text, "too large"));
  assert_non_null(strstr(eqs_visits(handle, NULL, EQS_FORMAT_TEXT, log)->bytes, "2 states"));
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(circular_runs_are_foretold, seeds),
      cmocka_unit_test_prestate(ordered_means_that_an_order_exists, seeds),
      cmocka_unit_test_prestate(graphs_of_tangles_give_the_values, seeds),
      cmocka_unit_test_prestate(graphs_of_programs_give_the_values, seeds),
      cmocka_unit_test_prestate(passes_give_the_values_and_are_fewest, seeds),
      cmocka_unit_test(plans_that_repeat_too_much_are_avoided),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return seeds_main(argc, argv, 0, USUAL_COUNT, run_all);
}
