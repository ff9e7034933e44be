/* The whole pipeline. A site is given a name, the passes are applied to it until none finds
 * anything to do, and the result is kept if it is cheaper. The passes that derive an attribute
 * settle it in the same way, so the work goes depth first. */
#include "transform/optimizer.h"

enum {
  /* The budget of one site: nodes evaluated, constants run, attributes derived. */
  STEPS = 200000,
  CONSTANT_STEPS = 40000,
  ATTRIBUTES = 600,
  /* An OCaml file has many sites, so each gets fewer steps, by the number of its reads. */
  STRICT_STEPS = 3000,
  STEPS_PER_READ = 1500,
  NODES_PER_STEP_SQUARED = 200,
  MOST_ROUNDS = 300,
  LARGEST_SETTLED = 4000, /* Nodes of an attribute, past which it is left as it stands. */
  FINISHING_SWEEPS = 2,
  FREE_GROWTH = 100, /* A site may have so many nodes, and GROWTH times those that it replaces. */
  GROWTH = 4,
};

typedef struct {
  const char *name;
  unsigned pass;
  const Expr *(*apply)(Optimizer *optimizer, Attribute *host, const Expr *body);
} Rule;

static const Rule RULES[] = {
    {"specialization", PASS_SPECIALIZE, specialize},
    {"downward composition", PASS_DOWNWARD, open_accumulators},
    {"upward composition", PASS_UPWARD, compose_upward},
    {"downward composition", PASS_DOWNWARD, compose_downward},
    {"specialization", PASS_SPECIALIZE, delay_producers},
    {"identity elimination", PASS_IDENTITY, eliminate_identities},
    {"accumulator", PASS_ALL, introduce_accumulators},
};

static bool apply(Optimizer *optimizer, Attribute *host, const Rule *rule) {
  const Expr *body = rule->apply(optimizer, host, host->body);
  if (body == host->body)
    return false;
  host->body = body;
  optimizer_observe(optimizer, rule->name, host);
  return true;
}

/* Partial evaluation and reduction; true if they may find more. */
static bool simplify(Optimizer *optimizer, Attribute *host) {
  static const Rule REDUCTION = {"reduction", PASS_REDUCE, reduce};
  unsigned passes = host->derived ? PASS_ALL : optimizer->options->passes;
  bool unfolded = false;
  facts_review(&optimizer->analysis, host);
  if (passes & PASS_PARTIAL)
    host->body = partial_evaluate(optimizer, host, host->body, &unfolded);
  if (unfolded)
    optimizer_observe(optimizer, "partial evaluation", host);
  return ((passes & PASS_REDUCE) && apply(optimizer, host, &REDUCTION)) || unfolded;
}

void settle(Optimizer *optimizer, Attribute *host) {
  optimizer->depth++;
  for (int round = 0; round < MOST_ROUNDS; round++) {
    bool too_large = host->body->size > LARGEST_SETTLED;
    if (optimizer->program->strict) /* Some passes take time by the square of the size. */
      optimizer->steps -= host->body->size * host->body->size / NODES_PER_STEP_SQUARED;
    bool simplified = !too_large && simplify(optimizer, host);
    if (too_large || optimizer->steps <= 0) {
      optimizer_note_obstacle(optimizer, OBSTACLE_BUDGET, NULL, NULL);
      break;
    }
    if (simplified)
      continue;
    size_t rule = 0;
    while (rule < COUNT_OF(RULES) && !((optimizer->options->passes & RULES[rule].pass) &&
                                       apply(optimizer, host, &RULES[rule])))
      rule++;
    if (rule == COUNT_OF(RULES))
      break;
  }
  optimizer->depth--;
}

static void resettle(Optimizer *optimizer, Attribute *attribute) {
  facts_of(&optimizer->analysis, attribute);
  attribute->facts->effects = effects_of(&optimizer->analysis, read_own_parameters(attribute));
  optimizer_set_stage(optimizer, attribute, STAGE_OPEN);
  /* Those that read it must find that they reach something open. */
  Attributes others = optimizer_derived(attribute->body);
  VEC_EACH (i, others)
    others.at[i]->facts->final = false;
  settle(optimizer, attribute);
  optimizer_set_stage(optimizer, attribute, STAGE_DONE);
}

/* Tidies what the site reaches: constants are specialized to, helpers are put in place, and sums
 * get accumulators. */
static void finish(Optimizer *optimizer, Attribute *root, int steps) {
  optimizer->finishing = true;
  optimizer->steps = steps;
  for (int sweep = 0; sweep < FINISHING_SWEEPS; sweep++) {
    settle(optimizer, root);
    Map done = {0};
    Attributes derived = optimizer_derived(root->body);
    for (int i = 0; i < derived.count && done.entries.count < ATTRIBUTES; i++)
      if (map_add(&done, derived.at[i])) {
        resettle(optimizer, derived.at[i]);
        derived = optimizer_derived(root->body);
        i = -1;
      }
  }
  optimizer->finishing = false;
}

static int total_size(Attributes attributes) {
  int size = 0;
  VEC_EACH (i, attributes)
    size += attributes.at[i]->body->size;
  return size;
}

static bool grew_too_much(const Expr *before, const Expr *after) {
  enum { PLENTY = 1000 };
  int old_size = before->size;
  Attributes reached = expr_attributes(before, true);
  for (int i = 0; i < reached.count && old_size < PLENTY; i++) {
    old_size += reached.at[i]->body->size;
    Attributes more = expr_attributes(reached.at[i]->body, true);
    VEC_EACH (j, more)
      if (VEC_FIND(reached, more.at[j]) < 0)
        VEC_PUSH(reached, more.at[j]);
  }
  return after->size + total_size(optimizer_derived(after)) > FREE_GROWTH + GROWTH * old_size;
}

static bool gain_repeats(Optimizer *optimizer, const Attribute *root) {
  bool repeats = false;
  Attributes derived = optimizer_derived(root->body);
  VEC_EACH (i, derived)
    repeats |=
        derived.at[i]->facts->cells && facts_of(&optimizer->analysis, derived.at[i])->recursive;
  VEC_EACH (i, root->facts->removed)
    repeats |= facts_of(&optimizer->analysis, root->facts->removed.at[i])->recursive;
  return repeats;
}

static int budget_of(const ClosedProgram *program, const Expr *site) {
  int steps = program->strict ? STRICT_STEPS : STEPS;
  Exprs nodes = expr_nodes(site);
  for (int i = 0; i < nodes.count && steps < STEPS; i++)
    steps += nodes.at[i]->kind == EXPR_READ ? STEPS_PER_READ : 0;
  return steps;
}

Attribute *improve(Optimizer *optimizer, const char *name, Locals inputs, const Expr *site) {
  optimizer->steps = budget_of(optimizer->program, site);
  optimizer->constant_steps = CONSTANT_STEPS;
  optimizer->attributes = ATTRIBUTES;
  Attribute *root = attribute_new(name, inputs);
  root->body = site;
  optimizer_set_stage(optimizer, root, STAGE_OPEN);
  settle(optimizer, root);
  bool folded = !optimizer->program->strict && root->body->size < site->size &&
                !optimizer_derived(root->body).count;
  if (optimizer->checked && !root->facts->cells && !folded) {
    optimizer_note_obstacle(optimizer, OBSTACLE_NO_GAIN, NULL, NULL);
    return NULL;
  }
  bool is_cut_short = optimizer->program->strict && optimizer->steps <= 0;
  if (is_cut_short && (grew_too_much(site, root->body) || !gain_repeats(optimizer, root)))
    return NULL;
  finish(optimizer, root, budget_of(optimizer->program, site));
  if (optimizer->checked && grew_too_much(site, root->body)) {
    optimizer_note_obstacle(optimizer, OBSTACLE_GROWTH, NULL, NULL);
    return NULL;
  }
  return root;
}

void polish(Optimizer *optimizer, Attributes all) {
  static const Rule SHARING = {"common subterms", PASS_COMMON, share_subterms};
  VEC_EACH (i, all) {
    all.at[i]->body = stack_unfuse(all.at[i]->body, false);
    if ((optimizer->options->passes & PASS_COMMON) && all.at[i]->body->size <= LARGEST_SETTLED)
      apply(optimizer, all.at[i], &SHARING);
  }
}

static Attributes with_derived(Attribute *root) {
  Attributes all = optimizer_derived(root->body);
  VEC_PUSH(all, root);
  return all;
}

Outcome transform_site(ClosedProgram *program, Locals inputs, const Expr *site,
                       const TransformOptions *options) {
  Optimizer optimizer = optimizer_new(program, options);
  Attribute *root = improve(&optimizer, "site", inputs, site);
  if (!root)
    return (Outcome){.obstacle = optimizer.obstacle};
  polish(&optimizer, with_derived(root));
  Outcome outcome = {.cells = root->facts->cells,
                     .removed = root->facts->removed,
                     .obstacle = optimizer.obstacle,
                     .repeats = gain_repeats(&optimizer, root),
                     .size = total_size(with_derived(root))};
  outcome.recursion = attributes_reached(optimizer_derived(root->body), true);
  Attributes fused = options->tail_cells ? optimizer_derived(root->body) : (Attributes){0};
  VEC_EACH (i, fused)
    fill_cells_last(&optimizer, fused.at[i]);
  if (options->stack_guard && !stack_guard(&optimizer, root))
    return (Outcome){.obstacle = {.kind = OBSTACLE_STACK}};
  outcome.guarded = optimizer.guarded;
  outcome.tupled = optimizer.tupled;
  reduce_parameters(program, with_derived(root));
  Attributes derived = optimizer_derived(root->body);
  outcome.discards = root->facts->discards;
  VEC_EACH (i, derived) {
    outcome.discards |= derived.at[i]->facts->discards;
    int frame = frame_bytes(derived.at[i], 0);
    outcome.frame = frame > outcome.frame ? frame : outcome.frame;
    derived.at[i]->facts = NULL; /* They are of other parameters. */
  }
  /* Parameters that were merged may leave terms that are equal. */
  VEC_EACH (i, derived)
    derived.at[i]->body = share_subterms(&optimizer, derived.at[i], derived.at[i]->body);
  outcome.result = root->body;
  Attribute written = {.parameters = inputs, .body = site};
  outcome.widens = frame_bytes(root, 0) > frame_bytes(&written, 0);
  return outcome;
}
