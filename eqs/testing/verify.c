#include "eqs/testing/verify.h"

#include "eqs/core/check.h"
#include "eqs/testing/shrink.h"

#include <math.h>
#include <string.h>

/* The second program may take this many times the steps that the first may. */
enum { SLACK = 10 };
enum { CHEAPEST_CASES = 1000, SMALLER_CASES = 20000 };

/* NO_VALUE after an error: `eqs eval` would refuse the term. */
static Value carry(const Store *from, Store *to, Value value, Diagnostics *faults) {
  if (!value_is_tree(value))
    return value_of_literal(to, value_literal(value));
  Name constructor = program_name(to->program, value_constructor(from, value));
  int arity = value_cell(value)->arity, built = program_arity(to->program, constructor);
  if (built >= 0 && built != arity) {
    diag_error(faults, NULL, (Span){0}, "`%s` has %s here, but the program builds it with %d",
               constructor, mem_counted(arity, "child", "children"), built);
    return NO_VALUE;
  }
  Value *children = NEW_ARRAY(Value, arity + 1);
  for (int i = 0; i < arity; i++) {
    children[i] = carry(from, to, value_child(value, i + 1), faults);
    if (!children[i])
      return NO_VALUE;
  }
  return value_build(to, constructor, children, arity);
}

/* False after an error. */
static bool load_second(const Verdict *verdict, Value test, Diagnostics *faults) {
  const Domain *domain = verdict->search->domain;
  Store *store = verdict->second->run.store;
  Request request = case_request(domain, test);
  request.input = carry(domain->store, store, request.input, faults);
  VEC_EACH (i, request.given) {
    Given *given = &request.given.at[i];
    *given = (Given){program_name(store->program, given->attribute),
                     carry(domain->store, store, given->value, faults)};
    if (program_is_synthesized(store->program, given->attribute))
      diag_error(faults, NULL, (Span){0}, "'%s' cannot be given, since it is synthesized",
                 given->attribute);
  }
  runner_load(verdict->second, request);
  return !diag_failed(faults);
}

static bool is_nan(Literal literal) {
  return literal.kind == LITERAL_FLOAT && isnan(literal.real);
}

static bool heads_agree(const Store *left, Value a, const Store *right, Value b) {
  if (value_is_literal(a) && value_is_literal(b))
    return literal_same(value_literal(a), value_literal(b)) ||
           (is_nan(value_literal(a)) && is_nan(value_literal(b)));
  if (value_is_reference(a) && value_is_reference(b))
    return strcmp(value_path(a), value_path(b)) == 0;
  return value_is_tree(a) && value_is_tree(b) && value_cell(a)->arity == value_cell(b)->arity &&
         strcmp(value_constructor(left, a), value_constructor(right, b)) == 0;
}

/* Whether they print the same. Each pair of cells is opened once, since values share subterms. */
static bool values_agree(const Store *left, Value a, const Store *right, Value b) {
  Map opened = {0}; /* A cell of the left -> the set of its partners. */
  Values pending = {0};
  for (;; b = VEC_POP(pending), a = VEC_POP(pending)) {
    if (!heads_agree(left, a, right, b))
      return false;
    int arity = value_is_tree(a) ? value_cell(a)->arity : 0;
    if (arity && map_add(MAP_MAKE(&opened, value_cell(a), Map), value_cell(b)))
      for (int i = 1; i <= arity; i++) {
        VEC_PUSH(pending, value_child(a, i));
        VEC_PUSH(pending, value_child(b, i));
      }
    if (!pending.count)
      return true;
  }
}

/* Records a difference, if there is one. The steps of the second program count as the search's. */
static bool differs(Verdict *verdict, Value test, const Trial *trial) {
  Search *search = verdict->search;
  Runner *second = verdict->second;
  const Store *store = second->run.store;
  Result refusal = {.outcome = OUTCOME_FAULT};
  bool is_loaded = load_second(verdict, test, &refusal.faults);
  VEC_EACH (i, search->options.asked) {
    Name attribute = search->options.asked.at[i];
    Value expected = trial->results[i].value;
    if (!expected)
      continue;
    second->spent = 0;
    Result found =
        is_loaded ? runner_ask(second, program_name(store->program, attribute)) : refusal;
    search->runner->spent += second->spent;
    if (!found.value || !values_agree(search->domain->store, expected, store, found.value)) {
      verdict->difference = (Difference){test, attribute, expected, found};
      return true;
    }
  }
  return false;
}

static bool agrees(void *context, Value test, const Trial *trial) {
  Verdict *verdict = context;
  int nodes = measure_of(value_child(test, 1)).nodes;
  verdict->largest = nodes > verdict->largest ? nodes : verdict->largest;
  VEC_EACH (i, verdict->search->options.asked)
    verdict->compared[i] += trial->results[i].value != NO_VALUE;
  return !differs(verdict, test, trial);
}

typedef struct {
  Verdict *verdict;
  int64_t deadline;
} Narrowing;

static bool still_differs(void *context, Value test) {
  Verdict *verdict = ((Narrowing *)context)->verdict;
  Trial trial = search_trial(verdict->search, case_request(verdict->search->domain, test));
  return trial.has_value && differs(verdict, test, &trial);
}

static bool is_out_of_steps(void *context) {
  const Narrowing *narrowing = context;
  return narrowing->verdict->search->runner->spent > narrowing->deadline;
}

/* Shrinking finds a case that no one change makes smaller. One of another form may be smaller
 * still, so the cheapest cases that were not tried yet come next. */
static void narrow(Verdict *verdict) {
  Search *search = verdict->search;
  const Domain *domain = search->domain;
  int64_t spent = search->runner->spent, half = search->options.budget / 2;
  Narrowing narrowing = {verdict, spent + half};
  Property property = {still_differs, is_out_of_steps, &narrowing};
  Measure best = measure_of(shrink_case(domain, verdict->difference.test, property));
  for (int i = 0; i < SMALLER_CASES && !is_out_of_steps(&narrowing); i++) {
    Value test = cursor_next(domain->store, &search->cheapest);
    if (!test || domain->cases->least + search->cheapest.extra > best.nodes + SHAPE_LITERAL_COSTS)
      return;
    if (measure_less(measure_of(test), best) && still_differs(&narrowing, test))
      best = measure_of(shrink_case(domain, test, property));
  }
}

const Verdict *verify_programs(const Program *first, const Program *second, SearchOptions options,
                               int draws, Diagnostics *diagnostics) {
  Search *search = search_new(first, second, options, diagnostics);
  if (!search)
    return NULL;
  options = search->options;
  VEC_EACH (i, options.asked)
    if (!check_asked(second, options.asked.at[i], diagnostics)) {
      diag_note(diagnostics, NULL, (Span){0},
                "the second program must export what the first does; --attr compares fewer");
      return NULL;
    }
  Verdict *verdict = NEW(Verdict);
  int64_t steps = options.max_steps < INT64_MAX / SLACK ? options.max_steps * SLACK : INT64_MAX;
  *verdict = (Verdict){.search = search,
                       runner_new(store_new(second), steps),
                       NEW_ARRAY(int, options.asked.count + 1)};
  search->watch = agrees;
  search->context = verdict;
  search_cheapest(search, CHEAPEST_CASES, options.budget / SEARCH_PATIENCE);
  search_goals(search);
  search_randomly(search, draws, options.budget / 3);
  if (verdict->difference.test)
    narrow(verdict);
  return verdict;
}

bool verdict_agrees(const Verdict *verdict) {
  const Search *search = verdict->search;
  return !verdict->difference.test && search->census.valued && search->options.asked.count;
}
