#include "eqs/testing/infer.h"

#include "eqs/base/knits.h"

#include <stdlib.h>

/* Each child that is asked for an attribute lists all that define it. Past the first number of
 * options, such children lose their kin, so that they share a shape. Past the second, a shape that
 * is not declared is any term. */
enum { MOST_FORESEEN = 300000, MOST_OPTIONS = 1000000 };
static const Kin NO_KIN;

Name infer_unused_name(const Inference *inference, const char *stem) {
  for (const char *text = stem;; text = mem_format("%s_", text)) {
    Name name = program_name(inference->program, text);
    const Program *other = inference->other;
    if (!program_block(inference->program, name) && program_arity(inference->program, name) < 0 &&
        !map_has(&inference->declared->constructors, name) &&
        (!other || program_arity(other, program_name(other, text)) < 0))
      return name;
  }
}

/* None once the type is in `openness`. */
static Things child_types(void *openness, void *thing) {
  const Type *type = thing;
  Things children = {0};
  for (int i = 0; !map_has(openness, type) && i < type->alternatives.count; i++)
    VEC_EACH (j, type->alternatives.at[i]->children)
      VEC_PUSH(children, (Type *)type->alternatives.at[i]->children.at[j]);
  return children;
}

static bool holds_any(Map *openness, const Type *type) {
  Things roots = {0};
  VEC_PUSH(roots, (Type *)type);
  Knits knits = knits_of(roots, child_types, openness);
  VEC_EACH (i, knits) {
    Things members = knits.at[i].members;
    bool holds = false;
    VEC_EACH (j, members) {
      const Type *member = members.at[j];
      holds |= member->kind == TYPE_ANY || map_get_int(openness, member);
      Things children = child_types(openness, members.at[j]);
      VEC_EACH (k, children)
        holds |= map_get_int(openness, children.at[k]);
    }
    VEC_EACH (j, members)
      map_put_int(openness, members.at[j], holds);
  }
  return map_get_int(openness, type);
}

static int rank_of(Inference *inference, const Use *use) {
  if (!map_has(&inference->numbers, use))
    map_put_int(&inference->numbers, use, inference->numbers.entries.count);
  return map_get_int(&inference->numbers, use);
}

/* Most uses come in the order of their ranks, so the place is sought from the end. */
void infer_add_use(Inference *inference, UseList *uses, const Use *use) {
  if (use->kind == USE_WHOLE)
    return;
  int rank = rank_of(inference, use), place = uses->count;
  while (place && rank_of(inference, uses->at[place - 1]) > rank)
    place--;
  if (place && uses->at[place - 1] == use)
    return;
  VEC_PUSH(*uses, use);
  for (int i = uses->count - 1; i > place; i--)
    uses->at[i] = uses->at[i - 1];
  uses->at[place] = use;
}

Shape *infer_shape(Inference *inference, Key key) {
  if (key.type && key.type->kind == TYPE_ANY)
    key.type = NULL;
  else if (!key.type && key.kin && !key.uses.count)
    key.type = key.kin->type;
  if (key.type && !holds_any(&inference->openness, key.type))
    key = (Key){.type = key.type};
  if (inference->shapes.count > INFER_MOST_SHAPES && key.uses.count && key.role != ROLE_INPUT)
    key.uses.count = 1;
  int width = key.uses.count ? definers_of(inference->definers, key.uses.at[0]->step).count : 0;
  if (width && inference->foreseen > MOST_FORESEEN)
    key.kin = &NO_KIN;
  Buf text = {0};
  buf_format(&text, "%p %p %d", (const void *)key.type, (const void *)key.kin, key.role);
  VEC_EACH (i, key.uses)
    buf_format(&text, " %d", rank_of(inference, key.uses.at[i]));
  Shape *shape = map_get(&inference->by_key, buf_text(&text));
  if (!shape) {
    shape = NEW(Shape);
    shape->family = key.type;
    inference->foreseen += width;
    map_put(&inference->by_key, buf_text(&text), shape);
    VEC_PUSH(inference->shapes, shape);
    VEC_PUSH(inference->keys, key);
  }
  return shape;
}

Needs infer_needs(Inference *inference, Name constructor, UseList uses) {
  Needs all = {0};
  for (int i = 0; i <= uses.count; i++) {
    const Use *use =
        i < uses.count ? uses.at[i] : use_of(inference->uses, (Use){.kind = USE_CONDITIONS});
    Needs some = uses_needs(inference->uses, constructor, use);
    VEC_APPEND(all, some);
  }
  return all;
}

static int children_mentioned(const Program *program, const char *constructor) {
  const Block *block = program_block(program, program_name(program, constructor));
  return block ? block_children(block) : 0;
}

static int arity_of(const Inference *inference, Name constructor, Needs needs) {
  int arity = program_arity(inference->program, constructor);
  if (arity >= 0)
    return arity;
  arity = children_mentioned(inference->program, constructor);
  VEC_EACH (i, needs)
    if (needs.at[i].part->step == STEP_CHILD && needs.at[i].part->child > arity)
      arity = needs.at[i].part->child;
  const Program *other = inference->other;
  int built = other ? program_arity(other, program_name(other, constructor)) : -1;
  return built > arity ? built : arity;
}

/* `types` is NULL where the constructor is not declared. */
static void add_build(Inference *inference, Shape *shape, Key key, Option option,
                      const TypeList *types) {
  Needs needs = infer_needs(inference, option.constructor, key.uses);
  int arity = types ? types->count : arity_of(inference, option.constructor, needs);
  for (int child = 1; child <= arity; child++) {
    Key part = {.type = types ? types->at[child - 1] : NULL,
                kin_of_child(inference->kinship, option.constructor, child),
                key.role == ROLE_RANGE ? ROLE_RANGE : ROLE_PART};
    VEC_EACH (i, needs)
      if (needs.at[i].part->step == STEP_CHILD && needs.at[i].part->child == child)
        infer_add_use(inference, &part.uses, needs.at[i].use);
    VEC_PUSH(option.children, infer_shape(inference, part));
  }
  VEC_PUSH(shape->options, option);
}

static void add_constructor(Inference *inference, Shape *shape, Key key, Name name, bool is_rare) {
  if (map_has(&inference->listed, name)) {
    shape->options.at[map_get_int(&inference->listed, name)].is_rare &= is_rare;
    return;
  }
  map_put_int(&inference->listed, name, shape->options.count);
  Option option = {OPTION_BUILD, name, .is_rare = is_rare};
  const Alternatives *all = map_get(&inference->declared->constructors, name);
  if (!all)
    add_build(inference, shape, key, option, NULL);
  for (int i = 0; all && i < all->count; i++)
    add_build(inference, shape, key, option, &all->at[i]->children);
}

static void add_literal(Inference *inference, Shape *shape, Literal literal) {
  if (map_add(&inference->listed, term_literal(inference->program->table, literal)))
    VEC_PUSH(shape->options, ((Option){OPTION_LITERAL, .literal = literal}));
}

static void add_kinds(Inference *inference, Shape *shape, Key key, unsigned kinds) {
  for (LiteralKind kind = LITERAL_INT; kind < LITERAL_TRUTH; kind++)
    if (kinds & 1U << kind)
      VEC_PUSH(shape->options, ((Option){OPTION_KIND, .literal.kind = kind}));
  if (kinds & KIND_TRUTH) {
    add_constructor(inference, shape, key, program_name(inference->program, "false"), false);
    add_constructor(inference, shape, key, program_name(inference->program, "true"), false);
  }
}

static void fill_declared(Inference *inference, Shape *shape, Key key) {
  static const unsigned KINDS[] = {[TYPE_INT] = KIND_INT,
                                   [TYPE_FLOAT] = KIND_FLOAT,
                                   [TYPE_STRING] = KIND_STRING,
                                   [TYPE_CHOICE] = 0};
  add_kinds(inference, shape, key, KINDS[key.type->kind]);
  VEC_EACH (i, key.type->alternatives) {
    const Alternative *alternative = key.type->alternatives.at[i];
    if (alternative->constructor)
      add_build(inference, shape, key, (Option){.kind = OPTION_BUILD, alternative->constructor},
                &alternative->children);
    else
      add_literal(inference, shape, alternative->literal);
  }
}

static int compare_ints(const void *left, const void *right) {
  return *(const int *)left - *(const int *)right;
}

/* The constructors that define all of the variables `read`. Those that define only some are rare,
 * unless there is no other, or this is the input, of which each export is asked on its own. */
static void add_definers(Inference *inference, Shape *shape, Key key, Variables read) {
  const Program *program = inference->program;
  Definers all = {0};
  Map defined = {0}; /* Block -> how many of the variables. */
  bool has_full = false;
  VEC_EACH (i, read) {
    Definers some = definers_of(inference->definers, read.at[i]);
    VEC_EACH (j, some) {
      int count = map_get_int(&defined, program->blocks.at[some.at[j]]) + 1;
      map_put_int(&defined, program->blocks.at[some.at[j]], count);
      has_full |= count == read.count;
      if (count == 1)
        VEC_PUSH(all, some.at[j]);
    }
  }
  for (int i = 0; key.role == ROLE_INPUT && !read.count && i < program->blocks.count; i++)
    if (program->blocks.at[i]->conditions)
      VEC_PUSH(all, i);
  if (all.at)
    qsort(all.at, (size_t)all.count, sizeof(int), compare_ints);
  VEC_EACH (i, all) {
    const Block *block = program->blocks.at[all.at[i]];
    bool is_partial = map_get_int(&defined, block) < read.count;
    add_constructor(inference, shape, key, block->constructor,
                    has_full && is_partial && key.role != ROLE_INPUT);
  }
}

/* For a place of which only children are read. */
static void add_records(Inference *inference, Shape *shape, Key key, int children) {
  MAP_EACH (entry, key.kin->built)
    if (arity_of(inference, entry->key, (Needs){0}) >= children)
      add_constructor(inference, shape, key, entry->key, false);
  if (!shape->options.count)
    add_constructor(inference, shape, key, infer_unused_name(inference, "tuple"), false);
}

/* The kind of what is only ordered: the first that its kin has. */
static unsigned ordered_kind(const Kin *kin) {
  unsigned kinds = (kin->kinds | kin->literal_kinds) & ~(unsigned)KIND_TRUTH;
  if (kin->type && kin->type->kind != TYPE_INT && kin->type->kind != TYPE_CHOICE)
    return kin->type->kind == TYPE_FLOAT ? KIND_FLOAT : KIND_STRING;
  return kinds ? kinds & -kinds : KIND_INT;
}

/* For a place whose own uses say nothing. Returns the kinds of literal that it has. */
static unsigned fill_from_kin(Inference *inference, Shape *shape, Key key) {
  const Kin *kin = key.kin;
  TermTable *table = inference->program->table;
  unsigned kinds = kin->kinds | (kin->has_child || key.role != ROLE_RANGE ? kin->literal_kinds : 0);
  add_kinds(inference, shape, key, kinds);
  int literals = shape->options.count;
  Variables read = {0};
  MAP_EACH (entry, kin->read)
    VEC_PUSH(read, variable_attribute(table, variable_self(table), entry->key));
  if (kin->has_child || key.role != ROLE_RANGE)
    add_definers(inference, shape, key, read);
  MAP_EACH (entry, kin->built)
    add_constructor(inference, shape, key, entry->key, false);
  for (int i = literals; literals && key.role != ROLE_RANGE && i < shape->options.count; i++)
    shape->options.at[i].is_rare = true;
  MAP_EACH (entry, kin->literals)
    if (!(kinds & 1U << ((const Term *)entry->key)->literal.kind))
      add_literal(inference, shape, ((const Term *)entry->key)->literal);
  return kinds;
}

/* What the uses of one place say. */
typedef struct {
  Variables read; /* Synthesized attributes and locals. */
  int children;
  unsigned kinds;
  bool is_ordered;
} Evidence;

static Evidence evidence_of(const Program *program, UseList uses) {
  Evidence evidence = {0};
  Map read = {0};
  VEC_EACH (i, uses) {
    const Use *use = uses.at[i];
    const Variable *step = use->step;
    if (use->kind == USE_OPERAND && use->kinds & (use->kinds - 1))
      evidence.is_ordered = true;
    else if (use->kind == USE_OPERAND)
      evidence.kinds |= use->kinds;
    else if (step && step->step == STEP_CHILD)
      evidence.children = step->child > evidence.children ? step->child : evidence.children;
    else if (step && (step->step == STEP_LOCAL || program_is_synthesized(program, step->name)) &&
             map_add(&read, step))
      VEC_PUSH(evidence.read, step);
  }
  return evidence;
}

static void fill_inferred(Inference *inference, Shape *shape, Key key) {
  Evidence evidence = evidence_of(inference->program, key.uses);
  add_definers(inference, shape, key, evidence.read);
  if (key.role == ROLE_INPUT)
    return;
  if (!shape->options.count && evidence.children)
    add_records(inference, shape, key, evidence.children);
  unsigned kinds = evidence.kinds;
  if (evidence.is_ordered && !(kinds & ~(unsigned)KIND_TRUTH))
    kinds |= ordered_kind(key.kin);
  /* Uses as a tree and as a number meet where values of an interpreted language flow. */
  for (int i = 0; kinds & ~(unsigned)KIND_TRUTH && i < shape->options.count; i++)
    shape->options.at[i].is_rare = true;
  add_kinds(inference, shape, key, kinds);
  if (!shape->options.count)
    kinds = fill_from_kin(inference, shape, key);
  MAP_EACH (entry, key.kin->literals) {
    Literal literal = ((const Term *)entry->key)->literal;
    if (literal.kind == LITERAL_STRING && kinds & KIND_STRING)
      add_literal(inference, shape, literal);
  }
  VEC_EACH (i, key.uses) {
    const Term *compared = key.uses.at[i]->term;
    if (compared && compared->kind == TERM_LITERAL)
      add_literal(inference, shape, compared->literal);
    else if (compared)
      add_constructor(inference, shape, key, compared->constructor, false);
  }
  /* What is only compared with one term must be able to differ from it. */
  bool is_lone = shape->options.count == 1 && !kinds && !evidence.read.count &&
                 !evidence.children && key.role != ROLE_RANGE;
  if (!shape->options.count || is_lone)
    VEC_PUSH(shape->options, ((Option){.kind = OPTION_ANY}));
}

void infer_fill(Inference *inference) {
  for (; inference->filled < inference->shapes.count; inference->filled++) {
    Key key = inference->keys.at[inference->filled];
    inference->listed = (Map){0};
    Shape *shape = inference->shapes.at[inference->filled];
    if (key.type)
      fill_declared(inference, shape, key);
    else if (inference->options < MOST_OPTIONS)
      fill_inferred(inference, shape, key);
    else
      VEC_PUSH(shape->options, ((Option){.kind = OPTION_ANY}));
    inference->options += shape->options.count;
  }
}
