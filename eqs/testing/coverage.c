#include "eqs/testing/coverage.h"

#include "eqs/core/print.h"
#include "eqs/incremental/same.h"

enum { MOST_INPUT_GOALS = 50000, MOST_RANGE_GOALS = 5000, MOST_GOALS = 200000, MOST_LEVELS = 1000 };

static const void *family_of(const Shape *shape) {
  return shape->family ? shape->family : shape;
}

/* NULL where the unfolding stops. */
static Locus *locus_new(const Shape *shape, const Goal *above, int child, int depth) {
  for (const Goal *goal = above; goal; goal = goal->locus->above)
    depth -= family_of(goal->locus->shape) == family_of(shape);
  if (depth <= 0)
    return NULL;
  Locus *locus = NEW(Locus);
  *locus = (Locus){.shape = shape, above, child, above ? above->locus->level + 1 : 0};
  return locus;
}

int values_wanted(const Option *option) {
  return option->kind == OPTION_KIND || option->kind == OPTION_ANY ? 2 : 1;
}

static void add_goals(Coverage *coverage, Locus *locus, const Range *range) {
  VEC_EACH (i, locus->shape->options) {
    const Option *option = &locus->shape->options.at[i];
    if (option->is_rare || option->least >= SHAPE_EMPTY)
      continue;
    Goal *goal = NEW(Goal);
    *goal = (Goal){.locus = locus,
                   option,
                   range,
                   NEW_ARRAY(Locus *, option->children.count + 1),
                   values_wanted(option)};
    VEC_PUSH(locus->goals, goal);
    VEC_PUSH(coverage->goals, goal);
    (range ? &coverage->values : &coverage->shapes)->total++;
  }
}

static Locus *unfold(Coverage *coverage, const Shape *shape, const Range *range, int depth) {
  int first = coverage->goals.count, most = first + (range ? MOST_RANGE_GOALS : MOST_INPUT_GOALS);
  Locus *root = locus_new(shape, NULL, 0, depth);
  add_goals(coverage, root, range);
  for (int next = first; next < coverage->goals.count; next++) {
    Goal *goal = coverage->goals.at[next];
    VEC_EACH (i, goal->option->children) {
      Locus *locus = locus_new(goal->option->children.at[i], goal, i, depth);
      bool has_room = coverage->goals.count < most && coverage->goals.count < MOST_GOALS &&
                      goal->locus->level < MOST_LEVELS;
      coverage->is_cut |= locus && !has_room;
      if (locus && has_room)
        add_goals(coverage, goal->children[i] = locus, range);
    }
  }
  return root;
}

Coverage *coverage_new(const Domain *domain, int depth) {
  Coverage *coverage = NEW(Coverage);
  coverage->domain = domain;
  coverage->input = unfold(coverage, domain->input, NULL, depth);
  VEC_EACH (i, domain->ranges) {
    const Range *range = &domain->ranges.at[i];
    map_put(MAP_MAKE(&coverage->ranges, range->attribute, Map), range->constructor,
            unfold(coverage, range->shape, range, depth));
  }
  return coverage;
}

bool coverage_is_full(const Coverage *coverage) {
  return !coverage->is_cut &&
         coverage->shapes.covered + coverage->values.covered == coverage->goals.count;
}

/* Two values with one hash count as one. */
static bool brings_nearer(const Goal *goal, Value value) {
  return goal->wanted && (!goal->seen || same_hash(goal->seen) != same_hash(value));
}

/* Goes through the goals that a case reaches. */
typedef struct {
  const Coverage *coverage;
  bool lists_all; /* Otherwise only those that it brings nearer. */
  Hits hits;
} Walk;

/* A literal counts for its kind as well as for itself. */
static void walk_value(Walk *walk, const Locus *locus, Value value) {
  const Store *store = walk->coverage->domain->store;
  const Option *chosen = value_is_tree(value) ? shape_option(store, locus->shape, value) : NULL;
  VEC_EACH (i, locus->goals) {
    Goal *goal = locus->goals.at[i];
    if (value_is_tree(value) ? goal->option != chosen : !option_heads(store, goal->option, value))
      continue;
    if (walk->lists_all || brings_nearer(goal, value))
      VEC_PUSH(walk->hits, ((Hit){goal, value}));
    VEC_EACH (j, goal->option->children)
      if (goal->children[j])
        walk_value(walk, goal->children[j], value_child(value, j + 1));
  }
}

static void walk_attribute(Walk *walk, const Node *node) {
  const Map *roots = map_get(&walk->coverage->ranges, node->step->name);
  if (!roots || !node_value(node))
    return;
  const Locus *root = map_get(roots, NULL);
  if (!root && node_value(node->owner))
    root = map_get(roots, value_constructor(walk->coverage->domain->store, node->owner->value));
  if (root)
    walk_value(walk, root, node->value);
}

Hits coverage_hits(const Coverage *coverage, const Runner *runner, bool lists_all) {
  Walk walk = {.coverage = coverage, lists_all};
  walk_value(&walk, coverage->input, runner->run.request.input);
  VEC(const Node *) pending = {0};
  if (lists_all || coverage->values.covered < coverage->values.total)
    VEC_APPEND(pending, runner->trees);
  while (pending.count)
    for (const Node *node = VEC_POP(pending)->first; node; node = node->next) {
      if (node->step->step == STEP_ATTRIBUTE)
        walk_attribute(&walk, node);
      if (node->first)
        VEC_PUSH(pending, node);
    }
  return walk.hits;
}

bool coverage_add(Coverage *coverage, const Runner *runner) {
  Hits hits = coverage_hits(coverage, runner, false);
  VEC_EACH (i, hits) {
    Goal *goal = hits.at[i].goal;
    if (!brings_nearer(goal, hits.at[i].value))
      continue;
    goal->seen = hits.at[i].value;
    if (!--goal->wanted)
      (goal->range ? &coverage->values : &coverage->shapes)->covered++;
  }
  return hits.count > 0;
}

/* `inner` stands for the child with this index, and `_` for the others. */
static const char *pattern_of(const Option *option, int child, const char *inner) {
  static const char *const KINDS[] = {
      [LITERAL_INT] = "INT", [LITERAL_FLOAT] = "FLOAT", [LITERAL_STRING] = "STRING"};
  Buf text = {0};
  switch (option->kind) {
  case OPTION_ANY: return "ANY";
  case OPTION_KIND: return KINDS[option->literal.kind];
  case OPTION_LITERAL: print_literal(&text, option->literal); break;
  case OPTION_BUILD:
    buf_format(&text, "(%s", option->constructor);
    VEC_EACH (i, option->children)
      buf_format(&text, " %s", i == child ? inner : "_");
    buf_char(&text, ')');
    break;
  }
  return buf_text(&text);
}

const char *goal_pattern(const Goal *goal) {
  const char *text = pattern_of(goal->option, -1, "");
  for (const Locus *locus = goal->locus; locus->above; locus = locus->above->locus)
    text = pattern_of(locus->above->option, locus->child, text);
  return text;
}

/* A shape with only this option, and with `inner`, if there is one, for a child. */
static Shape *narrowed(Store *store, const Option *model, int child, Shape *inner) {
  Option option = {model->kind, model->constructor, .literal = model->literal};
  VEC_EACH (i, model->children)
    VEC_PUSH(option.children, inner && i == child ? inner : model->children.at[i]);
  return shape_of_option(store, option);
}

Shape *goal_cases(const Coverage *coverage, const Goal *goal) {
  const Domain *domain = coverage->domain;
  Shape *shape = narrowed(domain->store, goal->option, 0, NULL);
  for (; goal->locus->above; goal = goal->locus->above)
    shape = narrowed(domain->store, goal->locus->above->option, goal->locus->child, shape);
  const Option *root = &domain->cases->options.at[goal->option - domain->input->options.at];
  return narrowed(domain->store, root, 0, shape);
}
