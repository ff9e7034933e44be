/* Random orders, barriers, phases and commuting chains. `test_ordering FIRST COUNT` tries other
 * seeds. */
#include "eqs/check/report.h"
#include "eqs/core/print.h"
#include "eqs/schedule/live.h"
#include "eqs/schedule/visits/schedule.h"
#include "tests/unit/random_grammar.h"
#include "tests/unit/random_runs.h"
#include "tests/unit/schedule_runs.h"
#include "tests/unit/seeds.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { USUAL_COUNT = 1000, MAX_STEPS = 20000, CONSTRUCTORS = 4, MOST_CHILDREN = 3 };

/* An order that a schedule must follow in one constructor. */
typedef struct {
  int block;
  const Variable *earlier, *later;
} Demand;

typedef struct {
  int seed;
  uint64_t state;
  Buf text;
  const Program *plain;
  VEC(Demand) demands;
  int followed; /* How many times both ends of a demand were seen. */
} Trial;

static int below(Trial *trial, int bound) {
  return seeds_pick(&trial->state, bound);
}

static void require(Trial *trial, bool holds, const char *fault) {
  if (!holds)
    fail_msg("seed %d: %s\n%s", trial->seed, fault, buf_text(&trial->text));
}

/* The attributes that a block's equations mention. */
static Variables attributes_in(const Block *block) {
  Variables all = {0};
  VEC_EACH (i, block->equations) {
    VEC_PUSH(all, block->equations.at[i]->left);
    term_variables(block->equations.at[i]->right, &all);
  }
  return all;
}

static void add_local_order(Trial *trial) {
  int index = below(trial, trial->plain->blocks.count);
  const Block *block = trial->plain->blocks.at[index];
  Variables all = attributes_in(block);
  if (!all.count)
    return;
  Demand demand = {index, all.at[below(trial, all.count)], all.at[below(trial, all.count)]};
  const char *between = below(trial, 4) || demand.later->depth == 1
                            ? ""
                            : mem_format("%s.sync < ", variable_text(demand.later->owner));
  buf_format(&trial->text, "%s -> order %s < %s%s\n", block->constructor,
             variable_text(demand.earlier), between, variable_text(demand.later));
  VEC_PUSH(trial->demands, demand);
}

/* An order of two attributes on every tree, by itself or through nested phases. */
static void add_global_order(Trial *trial) {
  const char *earlier = mem_format("%c%d", "hs"[below(trial, 2)], below(trial, 2));
  const char *later = mem_format("%c%d", "hs"[below(trial, 2)], below(trial, 2));
  VEC_EACH (i, trial->plain->blocks) {
    Variables all = attributes_in(trial->plain->blocks.at[i]);
    VEC_EACH (j, all)
      VEC_EACH (k, all)
        if (name_is(all.at[j]->name, earlier) && name_is(all.at[k]->name, later) &&
            all.at[j]->owner == all.at[k]->owner &&
            block_equation(trial->plain->blocks.at[i], all.at[k]))
          VEC_PUSH(trial->demands, ((Demand){i, all.at[j], all.at[k]}));
  }
  if (!trial->demands.count)
    return;
  if (below(trial, 2))
    buf_format(&trial->text, "order %s < %s\n", earlier, later);
  else
    buf_format(&trial->text, "phase p: inner\nphase inner: %s\nphase q: %s\norder p < q\n", earlier,
               later);
}

/* The place of a variable's text among the events, or -1. */
static int place_of(Texts events, const Variable *variable) {
  VEC_EACH (i, events)
    if (strstr(events.at[i], mem_format(" %s ", variable_text(variable))))
      return i;
  return -1;
}

static const char *exchanged_on(const Depends *depends, const Variable *tree, Bits attributes,
                                bool results) {
  NameList names = depends_names(depends, attributes, results);
  Buf text = {0};
  VEC_EACH (i, names)
    buf_format(&text, " %s.%s ", variable_text(tree), names.at[i]);
  return buf_text(&text);
}

/* On every path through the states, whatever is done finds all done that is ordered before it. A
 * graph by orders may hand a parent results that it has not asked for. */
static void check_paths(Trial *trial, const VisitGraph *graph, Demand demand, const State *state,
                        Texts events) {
  int earlier = place_of(events, demand.earlier), later = place_of(events, demand.later);
  const Block *block = trial->plain->blocks.at[demand.block];
  if (later >= 0 &&
      (block_equation(block, demand.later) || (demand.later->depth == 2 && graph->is_exact))) {
    require(trial, earlier >= 0 && earlier < later, "the visit graph breaks an order");
    trial->followed++;
    return;
  }
  VEC_EACH (i, state->exits) {
    const Transition *exit = state->exits.at[i];
    Texts more = {0};
    VEC_APPEND(more, events);
    VEC_PUSH(more, exchanged_on(graph->depends, variable_self(trial->plain->table), exit->exchanged,
                                false));
    VEC_EACH (j, exit->itineraries)
      VEC_EACH (k, exit->itineraries.at[j]->moves) {
        Move move = exit->itineraries.at[j]->moves.at[k];
        if (exit->itineraries.at[j]->graph == demand.block)
          VEC_PUSH(more, move.transition
                             ? exchanged_on(graph->depends, move.vertex->variable,
                                            move.transition->exchanged, true)
                             : mem_format(" %s ", variable_text(move.vertex->variable)));
      }
    check_paths(trial, graph, demand, exit->to, more);
  }
}

static int pass_of(const TreePasses *passes, const Variable *variable) {
  const Depends *depends = passes->depends;
  int attribute = depends_number(depends, program_name(depends->program, variable->name));
  VEC_EACH (i, passes->passes)
    if (bits_has(passes->passes.at[i].attributes, attribute))
      return i;
  return -1;
}

static const Vertex *vertex_named(const Graph *graph, const Variable *variable) {
  VEC_EACH (i, graph->vertices)
    if (!strcmp(variable_text(graph->vertices.at[i]->variable), variable_text(variable)))
      return graph->vertices.at[i];
  return NULL;
}

static void check_passes(Trial *trial, const TreePasses *passes, NameList asked, Demand demand) {
  const Vertex *vertex = vertex_named(passes->depends->graphs.at[demand.block], demand.later);
  int earlier = pass_of(passes, demand.earlier), later = pass_of(passes, demand.later);
  if (!vertex || vertex->kind == VERTEX_INPUT || earlier < 0 || later < 0 ||
      !bits_has(live_find(passes->depends, asked).vertices[demand.block], vertex->index))
    return;
  int from = demand.earlier->owner->child, to = demand.later->owner->child;
  bool is_in_turn = !from || !to || demand.earlier->name[0] == 'h' ||
                    (from != to && passes->passes.at[later].direction ==
                                       (from < to ? LEFT_TO_RIGHT : RIGHT_TO_LEFT));
  require(trial, earlier < later || (earlier == later && is_in_turn), "the passes break an order");
  trial->followed++;
}

static void check_plan(Trial *trial, const Plan *plan, Demand demand) {
  Texts events = {0};
  VEC_EACH (i, plan->actions)
    if (plan->actions.at[i]->kind != ACTION_DELAY && plan->actions.at[i]->kind != ACTION_FORCE)
      VEC_PUSH(events, mem_format(" %s ", variable_text(plan->actions.at[i]->vertex->variable)));
  int earlier = place_of(events, demand.earlier), later = place_of(events, demand.later);
  if (!name_is(plan_constructor(plan), trial->plain->blocks.at[demand.block]->constructor) ||
      earlier < 0 || later < 0)
    return;
  require(trial, earlier < later, "a plan breaks an order");
  trial->followed++;
}

static void check_value(Trial *trial, Observation expected, const char *scheduled) {
  require(trial, !scheduled || !strcmp(scheduled, expected.text), "a schedule changes a value");
}

static void check_schedules(Trial *trial, const Program *program, const Depends *depends,
                            Query query, Observation expected) {
  NameList asked = {0};
  VEC_EACH (i, query.asked)
    VEC_PUSH(asked, program_name(program, query.asked.at[i]));
  for (int exact = 0; exact <= 1; exact++) {
    const VisitGraph *graph = states_find(depends, asked, exact);
    check_value(trial, expected, runs_by_graph(graph, query));
    VEC_EACH (i, trial->demands)
      check_paths(trial, graph, trial->demands.at[i], graph->states.at[0], (Texts){0});
  }
  const TreePasses *passes = passes_find(depends, asked, &(Diagnostics){0});
  check_value(trial, expected, passes ? runs_by_passes(passes, query) : NULL);
  const Schedule *schedule = schedule_new(depends_analyze(program), asked, ASKED_TOGETHER);
  VEC_EACH (i, trial->demands) {
    if (passes)
      check_passes(trial, passes, asked, trial->demands.at[i]);
    VEC_EACH (j, schedule->pool)
      VEC_EACH (k, schedule->pool.at[j]->plans)
        check_plan(trial, schedule->pool.at[j]->plans.at[k], trial->demands.at[i]);
  }
}

static void schedules_follow_orders_and_keep_values(void **state) {
  const Seeds *seeds = *state;
  int scheduled = 0, refused = 0, followed = 0;
  for (int seed = seeds->first; seed < seeds->first + seeds->count; seed++) {
    RandomProgram random = random_grammar((uint64_t)seed);
    Trial trial = {seed, (uint64_t)seed, .plain = runs_parse(random.text)};
    if (depends_analyze(trial.plain)->class != DEPENDS_NON_CIRCULAR)
      continue;
    buf_format(&trial.text, "%sbarrier sync\n", random.text);
    if (!below(&trial, 3))
      add_global_order(&trial);
    for (int more = below(&trial, 3); more > 0 || !trial.demands.count; more--)
      add_local_order(&trial);
    const Program *program = runs_parse(buf_text(&trial.text));
    require(&trial, program, "the orders are refused");
    Report report = report_of(program, &(Diagnostics){0});
    bool is_circular = report.class == CLASS_POSSIBLY_CIRCULAR;
    require(&trial, is_circular == (report.cycles.count > 0), "a class without its cycle");
    refused += is_circular;
    scheduled += !is_circular;
    Query query = random.queries.at[below(&trial, random.queries.count)];
    Observation expected = runs_observe(trial.plain, query, true, MAX_STEPS);
    Observation run = runs_observe(program, query, true, MAX_STEPS);
    require(&trial, run.by_visits && !strcmp(run.text, expected.text), "another value");
    require(&trial, run.equations == expected.equations, "more work");
    if (!is_circular)
      check_schedules(&trial, program, report.depends, query, expected);
    followed += trial.followed;
  }
  seeds_expect_often(*seeds, "programs with a schedule", scheduled, 100);
  seeds_expect_often(*seeds, "contradictions", refused, 100);
  seeds_expect_often(*seeds, "orders seen to be followed", followed, 500);
}

/* The chain is written from left to right, with the constructor's own numbers drawn somewhere on
 * the way. The step is always 1, but it needs `w`, which the children hand to each other in a
 * random order. The step of a second number needs the sum of all the first ones. */
static void add_numbering(Trial *trial, int constructor, int arity, bool twice) {
  Buf *text = &trial->text;
  const char *value = "@.before", *ids = "", *sum = "@.Id", *handed = "@.w";
  buf_format(text, "c%d ->\n", constructor);
  for (int child = 0, own = below(trial, arity + 1); child <= arity; child++) {
    if (child) {
      buf_format(text, "  @.%d.before = %s  @.%d.all = @.all\n", child, value, child);
      value = mem_format("@.%d.after", child);
      ids = mem_format("%s @.%d.ids", ids, child);
      sum = mem_format("(+ %s @.%d.sum)", sum, child);
    }
    if (child != own)
      continue;
    buf_format(text, "  @.Id = %s  @.One = (+ @.Id (if (< @.w 0) 2 1))\n", value);
    if (twice)
      buf_string(text, "  @.Next = @.One  @.Two = (+ @.Next (if (< @.all 0) 2 1))\n");
    value = twice ? "@.Two" : "@.One";
  }
  buf_format(text, "  @.after = %s  @.sum = %s\n  @.ids = (ids%c @.Id%s%s)\n", value, sum,
             'a' + constructor, twice ? " @.Next" : "", ids);
  for (int i = 0, first = below(trial, 6), step = below(trial, 2) ? 1 : arity - 1; i < arity; i++) {
    int child = (first + i * step) % arity + 1;
    buf_format(text, "  @.%d.w = %s\n", child, handed);
    handed = below(trial, 3) ? mem_format("@.%d.sum", child) : handed;
  }
}

static const char *numbered_tree(Trial *trial, int depth) {
  int constructor = depth ? below(trial, CONSTRUCTORS) : 0;
  const char *text = mem_format("c%d", constructor);
  for (int i = 0; i < constructor; i++)
    text = mem_format("%s %s", text, numbered_tree(trial, depth - 1));
  return mem_format("(%s)", text);
}

/* The last number of the text is one more than how many come before it. */
static bool is_permutation(const char *text) {
  Bits seen = {0};
  int count = 0, number = 0;
  for (char *at = strpbrk(text, "0123456789"); at; at = strpbrk(at, "0123456789"), count++) {
    number = (int)strtol(at, &at, 10);
    bits_add(&seen, number);
  }
  return number == count && bits_size(seen) == count && bits_next(seen, 0) == 1 &&
         bits_next(seen, count + 1) < 0;
}

static void commuting_chains_number_by_permutations(void **state) {
  const Seeds *seeds = *state;
  int rescued = 0, in_rounds = 0;
  for (int seed = seeds->first; seed < seeds->first + seeds->count / 5; seed++) {
    Trial trial = {seed, .state = (uint64_t)seed};
    buf_string(&trial.text, "export r\nroot -> @.r = (r @.1.ids @.1.after)\n"
                            "  @.1.before = 1  @.1.w = 0  @.1.all = @.1.sum\n");
    for (int i = 0; i <= MOST_CHILDREN; i++)
      add_numbering(&trial, i, i, !below(&trial, 6));
    rescued += depends_analyze(runs_parse(buf_text(&trial.text)))->class != DEPENDS_NON_CIRCULAR;
    buf_string(&trial.text, "commute before after\n");
    const Program *program = runs_parse(buf_text(&trial.text));
    require(&trial, program, "the chain is refused");
    Query query = {.input = mem_format("(root %s)", numbered_tree(&trial, 3))};
    VEC_PUSH(query.asked, "r");
    Observation run = runs_observe(program, query, true, MAX_STEPS);
    require(&trial, run.by_visits, "no schedule");
    require(&trial, run.has_value && is_permutation(run.text), run.text);
    Buf printed = {0};
    print_program(&printed, program);
    in_rounds += strstr(buf_text(&printed), "before_2") != NULL;
    check_value(&trial, run,
                runs_observe(runs_parse(buf_text(&printed)), query, false, MAX_STEPS).text);
  }
  seeds_expect_often(*seeds, "chains that are circular as written", rescued, 100);
  seeds_expect_often(*seeds, "chains in rounds", in_rounds, 50);
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(schedules_follow_orders_and_keep_values, seeds),
      cmocka_unit_test_prestate(commuting_chains_number_by_permutations, seeds),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return seeds_main(argc, argv, 0, USUAL_COUNT, run_all);
}
