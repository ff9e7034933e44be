#include "tests/unit/random_runs.h"

#include "eqs/eval/eval.h"
#include "frontends/eq/parse.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

/* Shared children can make a value exponentially larger than the run that built it. */
enum { LARGEST_VALUE = 5000 };

static const Source *source_of(const char *text) {
  return source_new("random.eq", text, (int)strlen(text));
}

const char *runs_messages(Diagnostics diagnostics) {
  Buf text = {0};
  VEC_EACH (i, diagnostics)
    diag_render(&text, &diagnostics.at[i]);
  return buf_text(&text);
}

Program *runs_parse(const char *text) {
  Diagnostics diagnostics = {0};
  Program *program = eq_parse_program(source_of(text), &diagnostics);
  fputs(runs_messages(diagnostics), stderr);
  return program;
}

static Value read_value(Store *store, const char *text, Diagnostics *diagnostics) {
  GroundBuilder builder = {store, store_read_literal, store_read_build};
  void *value = NULL;
  eq_parse_ground(source_of(text), store->program, &builder, &value, diagnostics);
  return (Value)value;
}

Value runs_value(Store *store, const char *text) {
  Diagnostics diagnostics = {0};
  Value value = read_value(store, text, &diagnostics);
  assert_string_equal(runs_messages(diagnostics), "");
  return value;
}

static bool is_small(Value value, int *room) {
  for (int i = 1; *room > 0 && value_child(value, i); i++)
    is_small(value_child(value, i), room);
  return --*room > 0;
}

Observation runs_observe(const Program *program, Query query, bool by_visits, int64_t max_steps) {
  Diagnostics diagnostics = {0};
  Store *store = store_new(program);
  Request request = {by_visits ? ENGINE_VISITS : ENGINE_DEMAND,
                     read_value(store, query.input, &diagnostics), .max_steps = max_steps};
  VEC_EACH (i, query.asked)
    VEC_PUSH(request.asked, program_name(program, query.asked.at[i]));
  VEC_EACH (i, query.inherited)
    VEC_PUSH(request.given, ((Given){program_name(program, query.inherited.at[i]),
                                     read_value(store, query.given.at[i], &diagnostics)}));
  if (diag_failed(&diagnostics))
    return (Observation){.text = runs_messages(diagnostics)};
  Answer answer = eval_run(store, &request, &diagnostics);
  bool too_long = answer.outcome != OUTCOME_VALUES && answer.outcome != OUTCOME_FAULT;
  Buf text = {0};
  for (int i = 0; i < answer.values.count && !too_long; i++) {
    too_long = !is_small(answer.values.at[i], &(int){LARGEST_VALUE});
    buf_format(&text, "%s = %s\n", query.asked.at[i],
               too_long ? "..." : value_text(store, answer.values.at[i]));
  }
  buf_string(&text, runs_messages(diagnostics));
  return (Observation){.has_value = answer.outcome == OUTCOME_VALUES && !too_long,
                       .too_long = too_long,
                       .by_visits = answer.engine == ENGINE_VISITS,
                       .text = buf_text(&text),
                       .cells = answer.statistics.cells,
                       .equations = answer.statistics.equations};
}

const char *runs_describe(Query query) {
  Buf text = {0};
  buf_format(&text, "# run: --input '%s'", query.input);
  VEC_EACH (i, query.inherited)
    buf_format(&text, " --with '%s=%s'", query.inherited.at[i], query.given.at[i]);
  VEC_EACH (i, query.asked)
    buf_format(&text, " --attr %s", query.asked.at[i]);
  return buf_text(&text);
}
