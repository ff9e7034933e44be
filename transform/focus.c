#include "transform/focus.h"

#include "eqs/base/nearest.h"

typedef struct {
  const Program *program;
  ClosedIndex *index;
  const Choice *choice;
  Diagnostics *diagnostics;
  int faults;
  Locals inputs; /* Of the sample... */
  Locals bound;  /* ...and its locals, each after those that it needs. */
} Aimer;

#define FAULT(aimer, span, ...)                                                                    \
  ((aimer)->faults++, diag_error((aimer)->diagnostics, (aimer)->choice->source, span, __VA_ARGS__))

static NameList inherited_of(const Attribute *attribute) {
  NameList names = {0};
  for (int i = 1; i < attribute->parameters.count; i++)
    VEC_PUSH(names, attribute->parameters.at[i]->name);
  return names;
}

/* Those that something defines, and those that are only read. */
static NameList all_inherited(const Aimer *aimer) {
  NameList names = names_in(&aimer->program->inherited);
  MAP_EACH (entry, aimer->index->attributes)
    VEC_APPEND(names, inherited_of(entry->value));
  return names;
}

static Attribute *find_synthesized(Aimer *aimer, Mention mention) {
  Attribute *attribute = map_get(&aimer->index->attributes, mention.name);
  if (attribute)
    return attribute;
  NameList inherited = all_inherited(aimer);
  if (VEC_FIND(inherited, mention.name) >= 0)
    FAULT(aimer, mention.span, "`%s` is inherited, but a synthesized attribute is needed here",
          mention.name);
  else
    FAULT(aimer, mention.span, "the program has no attribute `%s`%s", mention.name,
          nearest_hint(mention.name, names_in(&aimer->index->attributes)));
  return NULL;
}

static void check_inherited(Aimer *aimer, Mention mention) {
  NameList inherited = all_inherited(aimer);
  if (map_has(&aimer->index->attributes, mention.name))
    FAULT(aimer, mention.span, "`%s` is synthesized, but an inherited attribute is needed here",
          mention.name);
  else if (VEC_FIND(inherited, mention.name) < 0)
    FAULT(aimer, mention.span, "the program has no attribute `%s`%s", mention.name,
          nearest_hint(mention.name, inherited));
}

static void check_result(Aimer *aimer, Mention result) {
  NameList inherited = all_inherited(aimer);
  if (map_has(&aimer->index->attributes, result.name) || VEC_FIND(inherited, result.name) >= 0)
    FAULT(aimer, result.span, "the program already has an attribute `%s`", result.name);
}

static const Expr *new_input(Aimer *aimer, const char *name) {
  VEC_PUSH(aimer->inputs, local_new(name));
  return expr_local(VEC_LAST(aimer->inputs));
}

static const Expr *bind(Aimer *aimer, const Expr *value) {
  if (expr_is_atom(value))
    return value;
  VEC_PUSH(aimer->bound, local_new(NULL));
  VEC_LAST(aimer->bound)->value = value;
  return expr_local(VEC_LAST(aimer->bound));
}

/* A read of `attribute` on unknown inherited attributes, and on `tree` unless that is NULL. */
static const Expr *open_read(Aimer *aimer, Attribute *attribute, const Expr *tree) {
  Exprs operands = {0};
  VEC_EACH (i, attribute->parameters)
    VEC_PUSH(operands, i == 0 && tree ? tree : new_input(aimer, attribute->parameters.at[i]->name));
  return expr_read(attribute, operands);
}

static const Constructor *find_constructor(Aimer *aimer, const Term *term, Span span) {
  Constructor *constructor = map_get(&aimer->index->constructors, term->constructor);
  if (!constructor) {
    constructor = NEW(Constructor);
    *constructor = (Constructor){.name = term->constructor, .arity = term->operands.count};
    map_put(&aimer->index->constructors, term->constructor, constructor);
  }
  if (constructor->arity != term->operands.count)
    FAULT(aimer, span, "`%s` has %s in the program, but %d here", term->constructor,
          mem_counted(constructor->arity, "child", "children"), term->operands.count);
  return constructor;
}

/* A known term as a part of a key, and as an atom of the sample. */
typedef struct {
  const Expr *key, *atom;
} Known;

static Known close_known(Aimer *aimer, const Term *term, Span span) {
  if (term->kind == TERM_LITERAL)
    return (Known){expr_literal(term->literal), expr_literal(term->literal)};
  if (term->kind == TERM_VARIABLE) {
    Name hole = term->variable->name;
    if (map_has(&aimer->index->attributes, hole) || hole == aimer->choice->result.name)
      FAULT(aimer, span, "`%s` is synthesized, so a hole cannot have that name", hole);
    return (Known){expr_undefined(), new_input(aimer, hole)};
  }
  Exprs keys = {0}, atoms = {0};
  VEC_EACH (i, term->operands) {
    Known child = close_known(aimer, term->operands.at[i], span);
    VEC_PUSH(keys, child.key);
    VEC_PUSH(atoms, child.atom);
  }
  const Constructor *constructor = find_constructor(aimer, term, span);
  if (aimer->faults)
    return (Known){expr_undefined(), expr_undefined()};
  return (Known){expr_build(constructor, keys), bind(aimer, expr_build(constructor, atoms))};
}

/* The read on the known terms. Sets the key. */
static const Expr *special_read(Aimer *aimer, Focus *focus) {
  Attribute *attribute = focus->attribute;
  NameList needed = inherited_of(attribute);
  Exprs operands = exprs_copy(open_read(aimer, attribute, NULL)->operands);
  Exprs keys = exprs_copy(operands);
  VEC_EACH (i, operands)
    keys.at[i] = expr_undefined();
  VEC_EACH (i, aimer->choice->known) {
    KnownTerm known = aimer->choice->known.at[i];
    int at = 1 + VEC_FIND(needed, known.inherited.name);
    if (at == 0) {
      FAULT(aimer, known.inherited.span, "`%s` needs no inherited attribute `%s`%s",
            attribute->name, known.inherited.name, nearest_hint(known.inherited.name, needed));
      continue;
    }
    Known closed = close_known(aimer, known.term, known.span);
    keys.at[at] = closed.key;
    operands.at[at] = closed.atom;
  }
  focus->key = expr_read(attribute, keys);
  return expr_read(attribute, operands);
}

/* The sample has the shape of a written attribute, with one arm. */
static Attribute *sample_of(const Aimer *aimer, const Expr *read) {
  Locals parameters = {0};
  VEC_PUSH(parameters, local_new("tree"));
  VEC_APPEND(parameters, aimer->inputs);
  Constructor *constructor = NEW(Constructor);
  constructor->name = "sample";
  for (int i = aimer->bound.count - 1; i >= 0; i--)
    read = expr_let(aimer->bound.at[i], aimer->bound.at[i]->value, read);
  Arms arms = {0};
  VEC_PUSH(arms, ((Arm){constructor, .body = read}));
  Attribute *sample = attribute_new(NULL, parameters);
  sample->body = expr_case(expr_local(parameters.at[0]), arms);
  return sample;
}

bool focus_aim(const Program *program, ClosedIndex *index, const Choice *choice, Aim *aim,
               Diagnostics *diagnostics) {
  Aimer aimer = {.program = program, .index = index, .choice = choice, .diagnostics = diagnostics};
  Focus *focus = &aim->focus;
  *aim = (Aim){.focus = {find_synthesized(&aimer, choice->attribute), .name = choice->result.name}};
  if (choice->pass == PASS_UPWARD)
    focus->producer = find_synthesized(&aimer, choice->consumed);
  if (choice->pass == PASS_DOWNWARD)
    check_inherited(&aimer, choice->consumed);
  if (choice->result.name)
    check_result(&aimer, choice->result);
  if (aimer.faults)
    return false;
  if (choice->pass == PASS_DOWNWARD) {
    focus->inherited = choice->consumed.name;
    return true;
  }
  const Expr *tree =
      focus->producer ? bind(&aimer, open_read(&aimer, focus->producer, NULL)) : NULL;
  const Expr *read = choice->pass == PASS_SPECIALIZE ? special_read(&aimer, focus)
                                                     : open_read(&aimer, focus->attribute, tree);
  aim->sample = sample_of(&aimer, read);
  return !aimer.faults;
}

const Expr *focus_sample(const Aim *aim) {
  return aim->sample->body->arms.at[0].body;
}
