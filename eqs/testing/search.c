#include "eqs/testing/search.h"

#include "eqs/testing/novelty.h"
#include "eqs/testing/shrink.h"

#include <stdlib.h>

enum {
  FIRST_CASES = 2000,
  FIRST_ATTEMPTS = 4,
  ROUND_GROWTH = 4,
  ROUND_DRAWS = 250,
  ENDLESS_RUNS = 6,
  BLANKS_A_DRAW = 16
};
enum { STOCK_SIZE = 256, LARGEST_DRAW = 60, LARGEST_VARIANT = 150, SHRINKING_SHARE = 300 };

Search *search_new(const Program *program, const Program *other, SearchOptions options,
                   Diagnostics *diagnostics) {
  options.depth = options.depth ? options.depth : SEARCH_DEFAULT_DEPTH;
  options.budget = options.budget ? options.budget : SEARCH_DEFAULT_BUDGET;
  options.max_steps = options.max_steps ? options.max_steps : SEARCH_DEFAULT_STEPS;
  options.asked = options.asked.count ? options.asked : program_exported(program);
  const Domain *domain = domain_of(store_new(program), options.asked, other, diagnostics);
  if (!domain)
    return NULL;
  Search *search = NEW(Search);
  *search = (Search){domain,
                     options,
                     runner_new(domain->store, options.max_steps),
                     coverage_new(domain, options.depth),
                     .cheapest = {.shape = domain->cases},
                     .dice = {.domain = domain, options.seed}};
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations)
      if (program->blocks.at[i]->equations.at[j]->is_condition)
        VEC_PUSH(search->conditions, program->blocks.at[i]->equations.at[j]);
  return search;
}

static bool is_limit(Outcome outcome) {
  return outcome == OUTCOME_STEP_LIMIT || outcome == OUTCOME_MEMORY_LIMIT;
}

Trial search_trial(Search *search, Request request) {
  NameList asked = search->options.asked;
  runner_load(search->runner, request);
  Trial trial = {.validity = runner_check(search->runner)};
  trial.is_endless = is_limit(trial.validity.failure.outcome);
  if (trial.validity.broken || trial.validity.failure.outcome)
    return trial;
  trial.results = NEW_ARRAY(Result, asked.count + 1);
  trial.has_value = !asked.count;
  VEC_EACH (i, asked) {
    trial.results[i] = runner_ask(search->runner, asked.at[i]);
    trial.has_value |= trial.results[i].value != NO_VALUE;
    trial.is_endless |= is_limit(trial.results[i].outcome);
  }
  return trial;
}

/* Drawing a node, and finding its goals, goes through the options of a shape. */
static int64_t node_steps(const Search *search) {
  return 1 + steps_for_bulk(search->domain->width);
}

static Trial try_case(Search *search, Value test) {
  return search_trial(search, case_request(search->domain, test));
}

/* Whether the trial, which was the last, brings a goal nearer. */
static bool is_news(Search *search, const Trial *trial, bool commits) {
  if (!search->options.is_negative)
    return trial->has_value &&
           (commits ? coverage_add(search->coverage, search->runner)
                    : coverage_hits(search->coverage, search->runner, false).count > 0);
  Validity validity = trial->validity;
  if (validity.broken != 1 || validity.failure.outcome)
    return false;
  return commits ? map_add(&search->broken, validity.condition)
                 : !map_has(&search->broken, validity.condition);
}

static void keep_if_news(Search *search, Value test, const Trial *trial) {
  if (!is_news(search, trial, true))
    return;
  VEC_PUSH(search->tests, ((Test){test, trial->validity}));
  search->last_news = search->runner->spent;
}

typedef struct {
  Search *search;
  int64_t deadline;
} Shrinking;

static bool stays_news(void *context, Value test) {
  Search *search = ((Shrinking *)context)->search;
  search->runner->spent += measure_of(test).nodes * node_steps(search);
  Trial trial = try_case(search, test);
  return is_news(search, &trial, false);
}

static bool is_past_deadline(void *context) {
  const Shrinking *shrinking = context;
  return shrinking->search->runner->spent > shrinking->deadline;
}

/* Charges for the nodes too, so that no case is free. */
static uint64_t hash_case(Search *search, Value value) {
  search->runner->spent += node_steps(search);
  if (!value_is_tree(value))
    return hash_mix(0, literal_hash(value_literal(value)));
  uint64_t hash = hash_mix(1, (uint64_t)value_cell(value)->constructor);
  for (int i = 1; i <= value_cell(value)->arity; i++) {
    uint64_t both[] = {hash, hash_case(search, value_child(value, i))};
    hash = hash_bytes(both, sizeof both);
  }
  return hash;
}

static void count_trial(Census *census, const Trial *trial) {
  census->tried++;
  census->valued += trial->has_value;
  census->endless += !trial->has_value && trial->is_endless;
  census->invalid += !trial->results && !trial->is_endless;
}

static void add_to_stock(Search *search, Value test) {
  if (measure_of(test).nodes > LARGEST_VARIANT)
    return;
  if (novelty_add(&search->events, search->runner))
    VEC_PUSH(search->novel, test);
  if (search->stock.count < STOCK_SIZE)
    VEC_PUSH(search->stock, test);
  else
    search->stock.at[dice_roll(&search->dice, STOCK_SIZE)] = test;
}

/* A program that counts up to a number in its input is endless on all large ones. After a few such
 * runs, numbers beyond those that gave a value are passed over. */
typedef struct {
  int endless; /* Runs beyond it that were, less those that had a value. */
  int64_t lowest, highest;
} Horizon;

static void widen(Horizon *horizon, Value value) {
  if (value_is_int(value) && value_int(value) < horizon->lowest)
    horizon->lowest = value_int(value);
  if (value_is_int(value) && value_int(value) > horizon->highest)
    horizon->highest = value_int(value);
  for (int i = 1; value_child(value, i); i++)
    widen(horizon, value_child(value, i));
}

static Horizon *horizon_of(Search *search, Value test) {
  Name constructor = value_constructor(search->domain->store, value_child(test, 1));
  return MAP_MAKE(&search->horizons, constructor, Horizon);
}

static bool is_beyond(Horizon known, Value test) {
  Horizon own = known;
  widen(&own, test);
  return own.lowest < known.lowest || own.highest - 1 > known.highest;
}

/* `shrinks` is for a case that may be larger than its goals need. */
static void consider(Search *search, Value test, bool shrinks) {
  if (!map_add(&search->seen, (const void *)(uintptr_t)hash_case(search, test)))
    return;
  Horizon *horizon = horizon_of(search, test);
  bool is_far = is_beyond(*horizon, test);
  if (is_far && horizon->endless >= ENDLESS_RUNS)
    return;
  Trial trial = try_case(search, test);
  count_trial(&search->census, &trial);
  if (is_far)
    horizon->endless += trial.has_value ? -1 : trial.is_endless;
  if (trial.has_value) {
    widen(horizon, test);
    add_to_stock(search, test);
    search->is_stopped = search->watch && !search->watch(search->context, test, &trial);
  }
  while (shrinks && !search->watch && is_news(search, &trial, false)) {
    Shrinking shrinking = {search,
                           search->runner->spent + search->options.budget / SHRINKING_SHARE};
    Value small =
        shrink_case(search->domain, test, (Property){stays_news, is_past_deadline, &shrinking});
    trial = try_case(search, small);
    keep_if_news(search, small, &trial);
    trial = try_case(search, test);
    shrinks = search->runner->spent < search->options.budget;
  }
  keep_if_news(search, test, &trial);
}

bool search_is_full(const Search *search) {
  return search->options.is_negative ? search->broken.entries.count == search->conditions.count
                                     : coverage_is_full(search->coverage);
}

void search_cheapest(Search *search, int count, int64_t steps) {
  int64_t start = search->runner->spent;
  for (int i = 0; i < count && !search->is_stopped && search->runner->spent - start < steps; i++) {
    Value test = cursor_next(search->domain->store, &search->cheapest);
    if (!test)
      return;
    consider(search, test, false);
  }
}

static Value draw(Search *search) {
  Dice *dice = &search->dice;
  int turn = search->draws++ % 4;
  Values models = turn == 1 ? search->stock : search->novel;
  if (turn && models.count) /* The later ones have gone further, and are taken more often. */
    return draw_variant(
        dice, models.at[models.count - 1 - dice_roll(dice, 1 + dice_roll(dice, models.count))]);
  return draw_case(dice, dice_roll(dice, 1 + dice_roll(dice, LARGEST_DRAW + LARGEST_DRAW / 2)));
}

/* A draw that is old or has no value tests nothing, so most of those do not count. */
void search_randomly(Search *search, int count, int64_t steps) {
  int64_t start = search->runner->spent, blanks = 0;
  while (count > 0 && !search->is_stopped && search->runner->spent - start < steps) {
    int valued = search->census.valued;
    consider(search, draw(search), true);
    count -= search->census.valued > valued || ++blanks % BLANKS_A_DRAW == 0;
  }
}

/* The cases that reach one goal of the input. */
typedef struct {
  const Goal *goal;
  Cursor cursor;
  int order;
} Quest;
typedef VEC(Quest) Quests;

static bool is_open(const Search *search, const Goal *goal) {
  if (!search->options.is_negative)
    return goal->wanted;
  Name constructor = goal->option->constructor;
  const Block *block = program_block(search->domain->store->program, constructor);
  for (int i = 0; block && i < block->equations.count; i++)
    if (block->equations.at[i]->is_condition && !map_has(&search->broken, block->equations.at[i]))
      return true;
  return false;
}

static int compare_quests(const void *left, const void *right) {
  const Quest *a = left, *b = right;
  int by_cost = a->cursor.shape->least - b->cursor.shape->least;
  return by_cost ? by_cost : a->order - b->order;
}

static Quests quests_of(const Search *search) {
  Quests quests = {0};
  for (int i = 0; i < search->coverage->shapes.total; i++) {
    const Goal *goal = search->coverage->goals.at[i];
    if (is_open(search, goal))
      VEC_PUSH(quests, ((Quest){goal, {.shape = goal_cases(search->coverage, goal)}, i}));
  }
  if (quests.at)
    qsort(quests.at, (size_t)quests.count, sizeof(Quest), compare_quests);
  return quests;
}

/* The steps that the search for goals may still take. */
static int64_t steps_left(const Search *search) {
  int64_t spent = search->runner->spent, in_all = search->options.budget - spent;
  int64_t in_vain = search->options.budget / SEARCH_PATIENCE - (spent - search->last_news);
  return search->is_stopped || search_is_full(search) ? 0 : in_all < in_vain ? in_all : in_vain;
}

static void pursue(Search *search, Quest *quest, int attempts) {
  for (int i = 0; i < attempts && is_open(search, quest->goal) && steps_left(search) > 0; i++) {
    Value test = cursor_next(search->domain->store, &quest->cursor);
    if (!test)
      return;
    consider(search, test, false);
  }
}

void search_goals(Search *search) {
  search->last_news = search->runner->spent;
  int64_t share = search->options.budget / SEARCH_PATIENCE / 4 + 1;
  int64_t start = search->runner->spent;
  for (int i = 0;
       i < FIRST_CASES && search->runner->spent - start < share && steps_left(search) > 0; i++)
    search_cheapest(search, 1, share);
  Quests quests = steps_left(search) > 0 ? quests_of(search) : (Quests){0};
  for (int attempts = FIRST_ATTEMPTS; steps_left(search) > 0;
       attempts *= attempts < INT16_MAX ? ROUND_GROWTH : 1) {
    start = search->runner->spent;
    VEC_EACH (i, quests)
      pursue(search, &quests.at[i], attempts);
    int64_t end = search->runner->spent + (search->runner->spent - start) / 2;
    for (int i = 0; (i < ROUND_DRAWS || search->runner->spent < end) && steps_left(search) > 0; i++)
      consider(search, draw(search), true);
  }
}
