#include "eqs/eval/eval.h"

#include "eqs/core/slice.h"
#include "eqs/eval/demand.h"
#include "eqs/eval/machine.h"
#include "eqs/schedule/localize.h"

enum { MEGABYTE_SHIFT = 20, REPLAYED_STEPS = 1000000 };

Value request_given(const Request *request, Name attribute) {
  VEC_EACH (i, request->given)
    if (request->given.at[i].attribute == attribute)
      return request->given.at[i].value;
  return NO_VALUE;
}

static bool is_watched(const Request *request) {
  return request->wants_trace || request->wants_tree;
}

static Request complete(Request request) {
  NameList asked = request.asked;
  request.asked = (NameList){0};
  VEC_EACH (i, asked)
    if (VEC_FIND(request.asked, asked.at[i]) < 0)
      VEC_PUSH(request.asked, asked.at[i]);
  if (is_watched(&request))
    request.engine = ENGINE_DEMAND;
  if (!request.width)
    request.width = TRACE_DEFAULT_WIDTH;
  if (!request.max_steps)
    request.max_steps = is_watched(&request) ? EVAL_WATCHED_STEPS : EVAL_DEFAULT_STEPS;
  if (!request.max_megabytes)
    request.max_megabytes = EVAL_DEFAULT_MEGABYTES;
  return request;
}

size_t request_bytes(const Request *request) {
  const size_t most = SIZE_MAX >> MEGABYTE_SHIFT;
  size_t megabytes =
      request->max_megabytes ? (size_t)request->max_megabytes : EVAL_DEFAULT_MEGABYTES;
  return (megabytes < most ? megabytes : most) << MEGABYTE_SHIFT;
}

/* NULL where the visits engine does not apply. Its code takes children without looking, so an input
 * that lacks one is left to the demand engine too. */
static const Code *compile(Run *run) {
  if (run->request.engine != ENGINE_VISITS || run->store->has_short_cells)
    return NULL;
  const Program *program = run->store->program;
  if (run->store->has_references) {
    Slice slice = slice_for(slicer_new(program), run->request.asked);
    if (slice.referral.equation || slice.reads_handed)
      return NULL;
    program = slice_program(program, &slice.equations, run->request.asked);
  }
  const Depends *depends = depends_analyze(localize_program(program));
  if (depends->class != DEPENDS_NON_CIRCULAR ||
      schedule_repeats(depends, run->request.asked, SCHEDULE_MOST_RUN))
    return NULL;
  return code_compile(run, schedule_new(depends, run->request.asked, ASKED_TOGETHER));
}

/* Visits compute early what is sure to be needed, so of several faults they may meet another first.
 * The demand engine's is the one to report, if it gets there soon enough. */
static void run_visits(Run *run, const Code *code) {
  Diagnostics *diagnostics = run->diagnostics, met = {0}, replayed = {0};
  Run replay = {run->store, run->request, &replayed, {.engine = ENGINE_VISITS}};
  run->diagnostics = &met;
  machine_run(run, code);
  run->diagnostics = diagnostics;
  if (run->answer.outcome != OUTCOME_VALUES) {
    if (replay.request.max_steps > REPLAYED_STEPS)
      replay.request.max_steps = REPLAYED_STEPS;
    demand_run(&replay, NULL);
  }
  if (replay.answer.outcome == OUTCOME_FAULT) {
    run->answer = replay.answer;
    met = replayed;
  }
  VEC_APPEND(*diagnostics, met);
}

static void run_watched(Run *run) {
  Trace *trace = NEW(Trace);
  *trace = (Trace){
      .store = run->store, .width = run->request.width, .deduces = run->request.wants_trace};
  demand_run(run, trace);
  run->answer.trace = trace->deduces ? trace : NULL;
  if (!run->request.wants_tree)
    return;
  trace->deduces = false;
  run->answer.tree = tree_of(trace);
  if (!run->answer.tree && run->answer.outcome != OUTCOME_MEMORY_LIMIT)
    fault_memory(run, (Place){0});
}

static void run_engine(Run *run) {
  VEC_EACH (i, run->request.asked)
    if (!program_is_synthesized(run->store->program, run->request.asked.at[i])) {
      fault_undefined(run, (Place){0}, run->request.input, run->request.asked.at[i]);
      return;
    }
  const Code *code = compile(run);
  run->answer.engine = code ? ENGINE_VISITS : ENGINE_DEMAND;
  store_limit(run->store, request_bytes(&run->request));
  if (code)
    run_visits(run, code);
  else if (is_watched(&run->request))
    run_watched(run);
  else
    demand_run(run, NULL);
  store_limit(run->store, SIZE_MAX);
}

Answer eval_run(Store *store, const Request *request, Diagnostics *diagnostics) {
  Run run = {store, complete(*request), diagnostics, {.engine = request->engine}};
  run_engine(&run);
  Answer answer = run.answer;
  answer.values = (Values){0};
  for (int i = 0; i < request->asked.count && answer.outcome == OUTCOME_VALUES; i++)
    VEC_PUSH(answer.values,
             run.answer.values.at[VEC_FIND(run.request.asked, request->asked.at[i])]);
  return answer;
}
