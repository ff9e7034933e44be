#include "eqs/testing/uses.h"

#include "eqs/testing/kin.h"

#include <string.h>

enum { LEAST_STEPS = 1000000, STEPS_A_BLOCK = 32, LARGEST_COMPARED = 500 };

/* The needs of one use on one constructor; without a constructor, the inherited ones on any. */
typedef struct {
  Name constructor;
  const Use *use;
  Needs needs;
  Map known;   /* The same needs, as a set of pairs. */
  Map readers; /* A set of Summary, to be computed again when this one grows. */
  bool is_queued;
} Summary;

struct Uses {
  const Program *program;
  const Map *definers;
  const Variable *self;
  int longest, steps;
  Map interned, summaries;
  VEC(Summary *) queue;
};

/* One computation of a summary. */
typedef struct {
  Uses *uses;
  Summary *summary;
  const Block *block;
  Map followed; /* Pairs of a variable and a use. */
} Pass;

typedef struct {
  const void *first, *second;
} Couple;

static const Couple *couple(const void *first, const void *second) {
  return mem_grow(&(Couple){first, second}, sizeof(Couple), sizeof(Couple));
}

Uses *uses_new(const Program *program, const Map *definers, int longest) {
  Uses *uses = NEW(Uses);
  *uses = (Uses){program,
                 definers,
                 variable_self(program->table),
                 longest,
                 .interned.keys = &MAP_PAIR_KEYS,
                 .summaries.keys = &MAP_PAIR_KEYS};
  return uses;
}

bool uses_are_spent(const Uses *uses) {
  return uses->steps > LEAST_STEPS + (int64_t)STEPS_A_BLOCK * uses->program->blocks.count;
}

const Use *use_of(Uses *uses, Use model) {
  uintptr_t tag = (uintptr_t)model.kinds * (USE_CONDITIONS + 1) + model.kind;
  const Couple *key =
      model.step ? couple(model.step, model.then) : couple(model.term, (const void *)tag);
  if (!map_has(&uses->interned, key))
    map_put(&uses->interned, key, mem_grow(&model, sizeof model, sizeof model));
  return map_get(&uses->interned, key);
}

static const Use *whole(Uses *uses) {
  return use_of(uses, (Use){.kind = USE_WHOLE});
}

static const Use *operand(Uses *uses, unsigned kinds) {
  return use_of(uses, (Use){.kind = USE_OPERAND, kinds});
}

static const Use *cut(Uses *uses, const Use *use, int steps) {
  if (use->kind != USE_STEP)
    return use;
  if (!steps)
    return whole(uses);
  return use_of(uses, (Use){USE_STEP, .step = use->step, .then = cut(uses, use->then, steps - 1)});
}

static const Variable *step_from(const Uses *uses, const Variable *owner, const Variable *model) {
  return variable_like(uses->program->table, model, owner, model->name);
}

static const Use *stepping(Uses *uses, const Variable *model, const Use *then) {
  return use_of(uses, (Use){USE_STEP, .step = step_from(uses, uses->self, model),
                            .then = cut(uses, then, uses->longest - 1)});
}

const Use *use_asking(Uses *uses, Name attribute) {
  return stepping(uses, variable_attribute(uses->program->table, uses->self, attribute),
                  whole(uses));
}

static void enqueue(Uses *uses, Summary *summary) {
  if (!summary->is_queued)
    VEC_PUSH(uses->queue, summary);
  summary->is_queued = true;
}

static Summary *summary_of(Uses *uses, Name constructor, const Use *use) {
  Summary *summary = map_get(&uses->summaries, &(Couple){constructor, use});
  if (!summary) {
    summary = NEW(Summary);
    *summary = (Summary){constructor, use, .known.keys = &MAP_PAIR_KEYS};
    map_put(&uses->summaries, couple(constructor, use), summary);
    enqueue(uses, summary);
  }
  return summary;
}

static Needs consult(Pass *pass, Name constructor, const Use *use) {
  Summary *summary = summary_of(pass->uses, constructor, use);
  map_add(&summary->readers, pass->summary);
  pass->uses->steps += 1 + summary->needs.count;
  return summary->needs;
}

static void add_need(Pass *pass, Need need) {
  Summary *summary = pass->summary;
  if (!map_add(&summary->known, couple(need.part, need.use)))
    return;
  VEC_PUSH(summary->needs, need);
  MAP_EACH (reader, summary->readers)
    enqueue(pass->uses, (Summary *)reader->key);
}

static void follow_term(Pass *pass, const Term *term, const Use *use);
static void follow_variable(Pass *pass, const Variable *variable, const Use *use);

/* The inherited attributes that a use of `site` needs are those that the block defines on it. */
static void follow_inherited(Pass *pass, const Variable *site, const Use *use) {
  bool defines_some = false;
  VEC_EACH (i, pass->block->equations)
    defines_some |= pass->block->equations.at[i]->left->owner == site;
  Needs needs =
      defines_some ? consult(pass, known_constructor(pass->block, site), use) : (Needs){0};
  VEC_EACH (i, needs)
    if (needs.at[i].part->step != STEP_CHILD)
      follow_variable(pass, step_from(pass->uses, site, needs.at[i].part), needs.at[i].use);
}

static void follow_variable(Pass *pass, const Variable *variable, const Use *use) {
  Uses *uses = pass->uses;
  uses->steps++;
  if (uses_are_spent(uses) || !map_add(&pass->followed, couple(variable, use)))
    return;
  const Equation *equation = block_equation(pass->block, variable);
  bool is_inherited =
      variable->step == STEP_ATTRIBUTE && !program_is_synthesized(uses->program, variable->name);
  if (equation) {
    follow_term(pass, equation->right, use);
  } else if (!variable->owner) {
    Needs needs = consult(pass, pass->block->constructor, use);
    VEC_EACH (i, needs)
      if (needs.at[i].part->step == STEP_CHILD)
        add_need(pass, needs.at[i]);
  } else if (variable->depth > 1) {
    const Use *outer = stepping(uses, variable, use);
    follow_variable(pass, variable->owner, outer);
    if (!is_inherited && variable->step != STEP_CHILD)
      follow_inherited(pass, variable->owner, outer);
  } else if (is_inherited || variable->step == STEP_CHILD) {
    add_need(pass, (Need){variable, use});
  }
}

static void follow_comparison(Pass *pass, const Term *term) {
  Uses *uses = pass->uses;
  bool is_ordered = term->prim != PRIM_EQUAL && term->prim != PRIM_NOT_EQUAL;
  VEC_EACH (i, term->operands) {
    const Term *one = term->operands.at[i], *other = term->operands.at[1 - i];
    follow_term(pass, one,
                is_ordered ? operand(uses, KIND_INT | KIND_FLOAT | KIND_STRING) : whole(uses));
    if (other->kind == TERM_LITERAL ||
        (other->kind == TERM_BUILD && term_size(other) <= LARGEST_COMPARED))
      follow_term(pass, one, use_of(uses, (Use){USE_COMPARED, .term = other}));
  }
}

static void follow_prim(Pass *pass, const Term *term, const Use *use) {
  const Term *const *operands = term->operands.at;
  unsigned kind = kind_of_operands(term->prim);
  if (kind) {
    VEC_EACH (i, term->operands)
      follow_term(pass, operands[i], operand(pass->uses, kind));
  } else if (term->prim == PRIM_REFER) {
    if (use->kind == USE_STEP)
      follow_variable(pass, step_from(pass->uses, operands[0]->variable, use->step), use->then);
  } else if (term->prim == PRIM_IF) {
    follow_term(pass, operands[0], operand(pass->uses, KIND_TRUTH));
    follow_term(pass, operands[1], use);
    follow_term(pass, operands[2], use);
  } else {
    follow_comparison(pass, term);
    for (int i = 0; i < 2 && (term->prim == PRIM_MIN || term->prim == PRIM_MAX); i++)
      follow_term(pass, operands[i], use);
  }
}

static void follow_build(Pass *pass, const Term *term, const Use *use) {
  VEC_EACH (i, term->operands)
    follow_term(pass, term->operands.at[i], whole(pass->uses));
  Needs needs = term->operands.count ? consult(pass, term->constructor, use) : (Needs){0};
  VEC_EACH (i, needs) {
    const Variable *part = needs.at[i].part;
    if (part->step == STEP_CHILD && part->child <= term->operands.count)
      follow_term(pass, term->operands.at[part->child - 1], needs.at[i].use);
  }
}

static void follow_term(Pass *pass, const Term *term, const Use *use) {
  pass->uses->steps++;
  if (uses_are_spent(pass->uses))
    return;
  switch (term->kind) {
  case TERM_VARIABLE: follow_variable(pass, term->variable, use); break;
  case TERM_LITERAL: break;
  case TERM_BUILD: follow_build(pass, term, use); break;
  case TERM_PRIM: follow_prim(pass, term, use); break;
  }
}

static void follow_conditions(Pass *pass, const Use *use) {
  VEC_EACH (i, pass->block->equations) {
    const Equation *equation = pass->block->equations.at[i];
    if (equation->is_condition)
      follow_term(pass, equation->right, operand(pass->uses, KIND_TRUTH));
    else if (equation->left->owner->step == STEP_CHILD)
      follow_inherited(pass, equation->left->owner, use);
  }
}

static void follow_compared(Pass *pass, const Term *term) {
  Uses *uses = pass->uses;
  if (term->kind != TERM_BUILD || term->constructor != pass->summary->constructor)
    return;
  VEC_EACH (i, term->operands) {
    const Term *child = term->operands.at[i];
    if (child->kind == TERM_LITERAL || child->kind == TERM_BUILD)
      add_need(pass, (Need){variable_child(uses->program->table, uses->self, i + 1),
                            use_of(uses, (Use){USE_COMPARED, .term = child})});
  }
}

static void gather_inherited(Pass *pass, const Use *use) {
  const Program *program = pass->uses->program;
  Definers definers = definers_of(pass->uses->definers, use->step);
  for (int i = 0; i < (use->step ? definers.count : program->blocks.count); i++) {
    const Block *block = program->blocks.at[use->step ? definers.at[i] : i];
    Needs needs = consult(pass, block->constructor, use);
    VEC_EACH (j, needs)
      if (needs.at[j].part->step != STEP_CHILD)
        add_need(pass, needs.at[j]);
  }
}

static void compute(Uses *uses, Summary *summary) {
  const Use *use = summary->use;
  Pass pass = {uses, summary, program_block(uses->program, summary->constructor),
               .followed.keys = &MAP_PAIR_KEYS};
  if (!summary->constructor)
    gather_inherited(&pass, use);
  else if (use->kind == USE_COMPARED)
    follow_compared(&pass, use->term);
  else if (use->kind == USE_STEP && use->step->step == STEP_CHILD)
    add_need(&pass, (Need){use->step, use->then});
  else if (use->kind == USE_STEP && block_equation(pass.block, use->step))
    follow_variable(&pass, use->step, use->then);
  else if (use->kind == USE_CONDITIONS && pass.block)
    follow_conditions(&pass, use);
}

Needs uses_needs(Uses *uses, Name constructor, const Use *use) {
  const Summary *wanted = summary_of(uses, constructor, use);
  while (uses->queue.count && !uses_are_spent(uses)) {
    Summary *summary = VEC_POP(uses->queue);
    summary->is_queued = false;
    compute(uses, summary);
  }
  return wanted->needs;
}
