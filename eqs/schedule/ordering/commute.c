/* A few wirings are tried, and the scheduler itself judges them. The written one stays unless
 * another is strictly better. Each sorts the links of every thread by what they need of each other,
 * and they differ in how they break ties, and in whether the chain has several rounds. */
#include "eqs/schedule/ordering/commute.h"

#include "eqs/schedule/localize.h"
#include "eqs/schedule/ordering/constraints.h"
#include "eqs/schedule/ordering/rounds.h"
#include "eqs/schedule/ordering/waits.h"
#include "eqs/schedule/ordering/wiring.h"
#include "eqs/schedule/visits/order.h"
#include "eqs/schedule/visits/passes.h"

#include <limits.h>

/* Wiring a thread can make a result need more, and so bind the links of another thread. */
enum { MOST_REPAIRS = 8 };

/* From the gravest on. */
typedef enum { COST_CYCLES, COST_CONTRADICTIONS, COST_VISITS, COST_PASSES, COST_KINDS } CostKind;

typedef struct {
  Wiring wiring;
  const Depends *plain, *depends; /* Without the waits, and with them. */
  int costs[COST_KINDS];
} Trial;

static const Depends *analyze(const Wiring *wiring, Wires wires) {
  return depends_analyze(localize_program(wiring_program(wiring, wires)));
}

static int circular_graphs(const Depends *depends) {
  int count = 0;
  for (int i = 0; depends->class != DEPENDS_NON_CIRCULAR && i < depends->graphs.count; i++)
    count += graph_sort(depends->graphs.at[i]).count > 0;
  return count;
}

static Trial judge(Wiring wiring, Wires wires) {
  const Depends *plain = analyze(&wiring, wires), *depends = waits_analyze(plain);
  Trial trial = {wiring, plain, depends, {circular_graphs(plain), circular_graphs(depends)}};
  trial.costs[COST_VISITS] = trial.costs[COST_PASSES] = INT_MAX;
  if (depends->class != DEPENDS_NON_CIRCULAR)
    return trial;
  const Order *order = order_find(depends).order;
  const TreePasses *passes =
      passes_find(depends, program_exported(plain->program), &(Diagnostics){0});
  trial.costs[COST_VISITS] = order ? order->visits : INT_MAX - 1;
  trial.costs[COST_PASSES] = passes ? passes->passes.count : INT_MAX - 1;
  return trial;
}

static bool is_better(const Trial *trial, const Trial *other) {
  for (int kind = 0; kind < COST_KINDS; kind++)
    if (trial->costs[kind] != other->costs[kind])
      return trial->costs[kind] < other->costs[kind];
  return false;
}

static bool is_perfect(const Trial *trial) {
  return trial->costs[COST_VISITS] <= 1 && trial->costs[COST_PASSES] <= 1;
}

/* For each turn of a thread, the others that come first, by their written places. */
typedef struct {
  Bits *must;   /* It needs what they have seen. */
  Bits *should; /* Otherwise a site is visited once more. */
} Ties;

typedef struct {
  const Graph *graph;
  Turns turns;
  Map entered; /* The set of the turns' `in`. */
} Prober;

/* All that the vertices need, other than through the thread's wires. */
static Vertices reach_unwired(const Prober *prober, Vertices found) {
  Bits seen = {0};
  VEC_EACH (i, found) {
    const Vertex *vertex = found.at[i];
    bool is_wire = vertex->kind == VERTEX_EQUATION && map_has(&prober->entered, vertex->variable);
    VEC_EACH (j, vertex->needs)
      if ((!is_wire || vertex_waits(vertex, j)) && bits_add(&seen, vertex->needs.at[j]->index))
        VEC_PUSH(found, vertex->needs.at[j]);
  }
  return found;
}

/* With `whole`, a site stands for all that it is given. */
static Vertices vertices_of(const Prober *prober, Turn turn, bool whole) {
  Vertices vertices = {0};
  VEC_EACH (i, prober->graph->vertices) {
    Vertex *vertex = prober->graph->vertices.at[i];
    const Variable *variable = vertex->variable;
    if (variable == turn.in || variable == turn.out ||
        (whole && turn.site && variable->owner == turn.site))
      VEC_PUSH(vertices, vertex);
  }
  return vertices;
}

/* The other turns of its round that a turn leads to. */
static Bits turns_needed(const Prober *prober, int place, bool whole) {
  Turn turn = prober->turns.at[place];
  Vertices reached = reach_unwired(prober, vertices_of(prober, turn, whole));
  Map marks = {0};
  VEC_EACH (i, reached) {
    const Vertex *vertex = reached.at[i];
    if (vertex->kind == VERTEX_EQUATION && map_has(&prober->entered, vertex->variable))
      map_add(&marks, vertex->variable);
    else if (whole && vertex->kind == VERTEX_VISIT)
      map_add(&marks, vertex->variable->owner);
  }
  Bits needed = {0};
  VEC_EACH (i, prober->turns) {
    Turn other = prober->turns.at[i];
    if (i != place && other.round == turn.round &&
        (map_has(&marks, other.in) || (other.site && map_has(&marks, other.site))))
      bits_add(&needed, i);
  }
  return needed;
}

/* Adds what the dependencies show. True if a turn must follow one more. */
static bool find_ties(const Wiring *written, const Depends *depends, Ties *ties) {
  bool grown = false;
  VEC_EACH (i, written->chains->threads) {
    Prober prober = {depends->graphs.at[written->chains->threads.at[i]->block],
                     .turns = written->turns[i]};
    bool is_first = !ties[i].must;
    if (is_first)
      ties[i] = (Ties){NEW_ARRAY(Bits, prober.turns.count), NEW_ARRAY(Bits, prober.turns.count)};
    VEC_EACH (j, prober.turns)
      map_add(&prober.entered, prober.turns.at[j].in);
    VEC_EACH (j, prober.turns) {
      Bits needed = turns_needed(&prober, j, false);
      grown |= !bits_within(needed, ties[i].must[j]);
      bits_unite(&ties[i].must[j], needed);
      if (is_first)
        ties[i].should[j] = turns_needed(&prober, j, true);
    }
  }
  return grown;
}

typedef struct {
  bool spares_visits, goes_backwards;
} Taste;

/* The turn to take next, of those that are left in one round. */
static int choose(Bits left, Ties ties, Taste taste) {
  int best = -1, least = INT_MAX;
  BITS_EACH(i, left) {
    int fault = 2 * bits_meet(ties.must[i], left) +
                (taste.spares_visits && bits_meet(ties.should[i], left));
    if (fault < least || (fault == least && taste.goes_backwards)) {
      best = i;
      least = fault;
    }
  }
  return best;
}

static Turns sort_turns(Turns turns, Ties ties, Taste taste) {
  Turns sorted = {0};
  while (sorted.count < turns.count) {
    Bits left = {0};
    for (int i = sorted.count; i < turns.count; i++)
      if (turns.at[i].round == turns.at[sorted.count].round)
        bits_add(&left, i);
    for (int next; (next = choose(left, ties, taste)) >= 0; bits_remove(&left, next))
      VEC_PUSH(sorted, turns.at[next]);
  }
  return sorted;
}

static Trial try_taste(const Wiring *written, const Depends *least, Taste taste) {
  int count = written->chains->threads.count;
  Ties *ties = NEW_ARRAY(Ties, count);
  find_ties(written, least, ties);
  for (int repairs = 0;; repairs++) {
    Wiring wiring = {written->chains, written->rounds, NEW_ARRAY(Turns, count)};
    for (int i = 0; i < count; i++)
      wiring.turns[i] = sort_turns(written->turns[i], ties[i], taste);
    Trial trial = judge(wiring, WIRES_SERIAL);
    if (!trial.costs[COST_CONTRADICTIONS] || repairs == MOST_REPAIRS ||
        !find_ties(written, trial.depends, ties))
      return trial;
  }
}

/* The search ends when it matches the costs of the dependencies that every wiring has. If orders
 * contradict every wiring, one that is found without them still gives values. */
static void improve(Trial *best, Wiring written) {
  static const Taste TASTES[] = {{false, false}, {true, false}, {true, true}, {false, true}};
  Trial bound = judge(written, WIRES_LEAST);
  for (size_t i = 0; i < COUNT_OF(TASTES) && is_better(&bound, best); i++) {
    Trial trial = try_taste(&written, bound.depends, TASTES[i]);
    if (trial.costs[COST_CYCLES] && bound.depends != bound.plain)
      trial = try_taste(&written, bound.plain, TASTES[i]);
    if (is_better(&trial, best))
      *best = trial;
  }
}

/* An export that a later round would have to enter the input for, or NULL. */
static Name export_in_the_way(const Wiring *wiring, const Chain *chain) {
  const Depends *depends = analyze(wiring, WIRES_SERIAL);
  NameList exports = program_exported(wiring->chains->written);
  NameList entries = wiring->rounds[chain->index].before;
  VEC_EACH (i, exports) {
    NameList needs = depends_needs(depends, exports.at[i]);
    VEC_EACH (j, needs)
      if (VEC_FIND(entries, needs.at[j]) > 0)
        return exports.at[i];
  }
  return NULL;
}

static void improve_by_rounds(Trial *best, const Wiring *written, Diagnostics *diagnostics) {
  const Chains *chains = written->chains;
  const Depends *unwired = waits_analyze(analyze(written, WIRES_NONE));
  Map round_of = {0};
  VEC_EACH (i, chains->chains) {
    const Chain *chain = chains->chains.at[i];
    Map own = {0};
    if (rounds_find(chains, chain, unwired, &own) == 1)
      continue;
    Wiring alone = wiring_new(chains, &own);
    Name export = export_in_the_way(&alone, chain);
    if (export && best->costs[COST_CONTRADICTIONS])
      diag_warning(diagnostics, chains->written->source, chain->span,
                   "this chain cannot go through the tree in several rounds, because `%s` may be "
                   "asked of a tree in the middle of it; export only attributes of the "
                   "constructors that start it",
                   export);
    for (int j = 0; !export && j < own.entries.count; j++)
      map_put(&round_of, own.entries.at[j].key, own.entries.at[j].value);
  }
  if (round_of.entries.count)
    improve(best, wiring_new(chains, &round_of));
}

Program *commute_elaborate(Program *program, Diagnostics *diagnostics) {
  bool is_sound = constraints_check(program, diagnostics);
  const Chains *chains = chains_read(program, diagnostics);
  if (!is_sound || !chains)
    return NULL;
  if (!chains->chains.count)
    return program;
  Wiring written = wiring_new(chains, &(Map){0});
  Trial best = judge(written, WIRES_SERIAL);
  if (!is_perfect(&best))
    improve(&best, written);
  if (!is_perfect(&best))
    improve_by_rounds(&best, &written, diagnostics);
  return wiring_program(&best.wiring, WIRES_FINAL);
}
