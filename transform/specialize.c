/* Specialization: a new attribute for the case where inherited ones are known terms.
 *
 *   top  ->  @.r = @.1.map   @.1.f = (times @.2)         top  ->  @.r = @.1.map'   @.1.k = @.2
 *   cons ->  @.map = (cons @.F.call @.2.map) ...         cons ->  @.map' = (cons (* @.k @.1) ...
 *
 * What is unknown in the term is a hole, and becomes an inherited attribute. The new attribute
 * starts as the old one on the rebuilt term; it is kept if partial evaluation uses that term up. */
#include "transform/optimizer.h"

enum { LARGEST_SHAPE = 400 };

typedef struct {
  Optimizer *optimizer;
  Attribute *host;
} Specializer;

/* A read split into its known part and the operands that fill the holes. */
typedef struct {
  const Expr *key;
  Exprs fillers;
  int size;
  bool closures_only;
  bool is_chosen; /* By the user, who has named the holes. */
} Shape;

static bool is_closure(const Expr *term) {
  return term->kind == EXPR_BUILD && term->build.constructor->calls;
}

static bool is_product(const Expr *term) {
  return term->kind == EXPR_BUILD && term->operands.count &&
         term->build.constructor->siblings == 1 && !term->build.constructor->is_flat;
}

static const Expr *hole(Shape *shape, const Expr *atom) {
  VEC_PUSH(shape->fillers, atom);
  return expr_undefined();
}

static bool looks_into(Analysis *analysis, const Expr *closure, int index) {
  Attribute *code = closure->build.constructor->calls;
  return code && facts_of(analysis, code)->parameters[index].inspected;
}

/* A closure whose code only passes its arguments on is as good as a closure of that callee, which
 * is what the recursion will meet again. */
static const Expr *forwarded(Analysis *analysis, const Expr *term) {
  Attribute *code = is_closure(term) ? term->build.constructor->calls : NULL;
  if (!code || !analysis->program->strict || term->operands.count <= code->captured ||
      !optimizer_may_unfold(code) || code->body->kind != EXPR_READ ||
      !code->body->attribute->body || facts_of(analysis, code)->recursive)
    return term;
  Exprs passed = code->body->operands;
  int missing = code->parameters.count - term->operands.count;
  if (passed.count < missing)
    return term;
  for (int i = 1; i <= missing; i++) {
    const Local *last = code->parameters.at[code->parameters.count - i];
    const Expr *atom = passed.at[passed.count - i];
    bool is_unit = atom->kind == EXPR_BUILD && atom->build.constructor == analysis->program->unit &&
                   last->is_unit;
    if (!(is_unit || expr_is_local(atom, last)) || expr_uses(code->body, last) > !is_unit)
      return term;
  }
  Locals given = {code->parameters.at, term->operands.count, term->operands.count};
  Map renaming = renaming_of(given, term->operands);
  passed.count -= missing;
  return expr_build(attribute_closure(code->body->attribute, passed.count),
                    atoms_rename(&renaming, passed));
}

/* The known part of `term`. Below its head, that is closures and the tuples that they open. */
static const Expr *known_part(Analysis *analysis, Shape *shape, const Expr *term) {
  Exprs children = {0};
  term = forwarded(analysis, term);
  shape->size++;
  VEC_EACH (i, term->operands) {
    const Expr *child = atom_value(term->operands.at[i]);
    bool opened = !shape->closures_only && is_product(child) &&
                  (!is_closure(term) || looks_into(analysis, term, i) || term->operands.count > 1);
    bool known = (is_closure(child) || opened) && shape->size < LARGEST_SHAPE;
    VEC_PUSH(children,
             known ? known_part(analysis, shape, child) : hole(shape, term->operands.at[i]));
  }
  return children.count ? expr_build(term->build.constructor, children) : term;
}

static bool is_worth_knowing(const Optimizer *optimizer, const Expr *read, int index,
                             bool closures_only) {
  const Facts *facts = read->attribute->facts;
  const ParameterFacts *parameter = &facts->parameters[index];
  const Expr *term = atom_value(read->operands.at[index]);
  /* In a by-need program any constructor may serve as a function value. */
  bool acts_as_closure = !optimizer->program->strict && term->kind == EXPR_BUILD &&
                         parameter->inspected && parameter->fixed && !parameter->returned;
  if (expr_is_atom(term) && !is_closure(term) && !acts_as_closure)
    return term->kind != EXPR_LOCAL && term->kind != EXPR_UNDEFINED && optimizer->finishing &&
           parameter->fixed && (read->attribute->derived || !optimizer->checked) &&
           !(term->kind == EXPR_PRIM && expr_sort(term) != SORT_FLOAT);
  if (term->kind != EXPR_BUILD || !parameter->inspected || parameter->grows)
    return false;
  if (is_closure(term) || closures_only)
    return is_closure(term);
  return is_product(term) || !optimizer->program->strict;
}

static Shape shape_of(Optimizer *optimizer, const Expr *read, bool closures_only) {
  Shape shape = {.closures_only = closures_only};
  Exprs parts = {0};
  VEC_EACH (i, read->operands)
    VEC_PUSH(parts, is_worth_knowing(optimizer, read, i, closures_only)
                        ? known_part(&optimizer->analysis, &shape, atom_value(read->operands.at[i]))
                        : hole(&shape, read->operands.at[i]));
  shape.key = expr_read(read->attribute, parts);
  return shape;
}

/* Whether `large` is `small` with more constructors put in. */
static bool embeds(const Expr *small, const Expr *large, int *steps) {
  if (small->kind == EXPR_UNDEFINED || --*steps < 0)
    return true;
  bool coupled = expr_same_head(small, large);
  for (int i = 0; coupled && i < small->operands.count; i++)
    coupled = embeds(small->operands.at[i], large->operands.at[i], steps);
  for (int i = 0; !coupled && i < large->operands.count; i++)
    coupled = embeds(small, large->operands.at[i], steps);
  return coupled;
}

/* Whether the key has grown out of one that is still being derived, and so might for ever. */
static bool keeps_growing(const Optimizer *optimizer, const Expr *key) {
  int steps = 50 * LARGEST_SHAPE;
  VEC_EACH (i, optimizer->derivations) {
    const Derivation *earlier = optimizer->derivations.at[i];
    const Facts *facts = earlier->attribute->facts;
    if (facts->stage == STAGE_OPEN && !facts->producer && embeds(earlier->key, key, &steps))
      return true;
  }
  return false;
}

/* Only a by-need program is specialized to such a term, which then lends its name. */
static bool is_variant(const Expr *part) {
  return part->operands.count && !is_closure(part) && !is_product(part);
}

static const char *child_name(const Expr *part, int index) {
  const Constructor *constructor = part->build.constructor;
  if (!is_variant(part))
    return constructor->calls ? constructor->calls->parameters.at[index]->name : NULL;
  return mem_format("%s%d", constructor->name, index + 1);
}

/* Builds the known part anew, with a fresh parameter in each hole. */
static const Expr *rebuild(const Expr *part, const Shape *shape, const char *name, Lets *lets,
                           Locals *parameters) {
  if (part->kind == EXPR_UNDEFINED) {
    const Expr *filler = shape->fillers.at[parameters->count];
    bool lends_name = filler->kind == EXPR_LOCAL && (!name || shape->is_chosen);
    VEC_PUSH(*parameters, local_new(lends_name ? filler->local->name : name));
    return expr_local(VEC_LAST(*parameters));
  }
  if (!part->operands.count)
    return part;
  Exprs children = {0};
  VEC_EACH (i, part->operands)
    VEC_PUSH(children, rebuild(part->operands.at[i], shape, child_name(part, i), lets, parameters));
  return lets_bind(lets, name, expr_cell(part->build.constructor, children, CELL_REBUILT));
}

static bool reads_derived(const Expr *expr) {
  Attributes read = expr_attributes(expr, false);
  VEC_EACH (i, read)
    if (read.at[i]->derived)
      return true;
  return false;
}

/* Whether a known term is built again where the input built it just once. A tuple that the
 * recursion renews may be built on the way out, since the input built it for that call. */
static bool rebuilds_too_much(const Expr *expr, bool may_leave) {
  Lets lets = lets_of(expr);
  VEC_EACH (i, lets) {
    const Expr *node = lets.at[i].value;
    for (int j = 0; node->kind == EXPR_CASE && j < node->arms.count; j++)
      if (rebuilds_too_much(node->arms.at[j].body, may_leave && !lets.at[i].local))
        return true;
    may_leave = may_leave && (node->kind == EXPR_CASE || !reads_derived(node));
    if (node->kind == EXPR_BUILD && node->build.cell == CELL_REBUILT &&
        !(may_leave && !is_closure(node) && !reads_derived(lets_expr(lets, i))))
      return true;
  }
  return false;
}

static const Expr *as_allocated(void *context, const Expr *node) {
  (void)context;
  bool rebuilt = node->kind == EXPR_BUILD && node->build.cell == CELL_REBUILT;
  return rebuilt ? expr_build(node->build.constructor, node->operands) : node;
}

static Derivation *derive(Optimizer *optimizer, const Shape *shape) {
  Attribute *general = shape->key->attribute;
  Lets lets = {0};
  Locals parameters = {0};
  Exprs operands = {0};
  const char *name = general->name;
  bool may_leave = true;
  VEC_EACH (i, shape->key->operands) {
    const Expr *part = shape->key->operands.at[i];
    VEC_PUSH(operands, rebuild(part, shape, general->parameters.at[i]->name, &lets, &parameters));
    if (part->kind == EXPR_BUILD && !optimizer->program->strict && !optimizer->finishing)
      name = mem_format("%s_%s", name, part->build.constructor->name);
    may_leave &= !part->operands.count || !general->facts->parameters[i].fixed;
  }
  const Expr *definition = lets_then(lets, expr_read(general, operands));
  Attribute *special =
      optimizer_open(optimizer, name, parameters, effects_of(&optimizer->analysis, definition));
  special->facts->consumer = general;
  special->facts->compositions = general->facts->compositions;
  special->facts->unguarded = general->facts->unguarded && optimizer->finishing;
  special->result = general->result;
  special->definition = definition;
  special->body = lets_then(lets, expr_instantiate(general->body, general->parameters, operands));
  Derivation *derivation = optimizer_remember(optimizer, shape->key, special);
  optimizer_observe(optimizer, "specialization", special);
  settle(optimizer, special);
  if (optimizer->checked && rebuilds_too_much(special->body, may_leave))
    derivation->result = NULL;
  special->body = expr_rewrite(special->body, as_allocated, NULL);
  optimizer_set_stage(optimizer, special, STAGE_DONE);
  return derivation;
}

/* Whether `atom` is the known `part` with something in each hole, which goes to the shape. */
static bool fills(Shape *shape, const Expr *part, const Expr *atom) {
  if (part->kind == EXPR_UNDEFINED)
    return hole(shape, atom);
  const Expr *value = atom->kind == EXPR_READ ? atom : atom_value(atom);
  bool same = expr_same_head(part, value);
  for (int i = 0; same && i < part->operands.count; i++)
    same = fills(shape, part->operands.at[i], value->operands.at[i]);
  return same;
}

/* The read by way of the attribute for its shape, or NULL. */
static const Expr *read_special(const Specializer *specializer, const Shape *shape) {
  Optimizer *optimizer = specializer->optimizer;
  Derivation *derivation = optimizer_recall(optimizer, shape->key);
  if (!derivation && optimizer_has_room(optimizer) && !keeps_growing(optimizer, shape->key))
    derivation = derive(optimizer, shape);
  return derivation && derivation->result
             ? optimizer_use(specializer->host, derivation, shape->fillers)
             : NULL;
}

static const Expr *specialize_read(void *context, const Expr *read) {
  const Specializer *specializer = context;
  Optimizer *optimizer = specializer->optimizer;
  if (read->kind != EXPR_READ || !optimizer_may_unfold(read->attribute))
    return read;
  bool is_free = facts_of(&optimizer->analysis, read->attribute)->recursive &&
                 !optimizer_focus(optimizer, specializer->host);
  const Focus *focus = optimizer->options->focus;
  Shape asked = {.key = focus ? focus->key : NULL, .is_chosen = true};
  const Expr *special =
      asked.key && fills(&asked, asked.key, read) ? read_special(specializer, &asked) : NULL;
  for (int closures_only = 0; is_free && !special && closures_only < 2; closures_only++) {
    Shape shape = shape_of(optimizer, read, closures_only);
    if (!shape.size)
      break;
    special = read_special(specializer, &shape);
  }
  return special ? special : read;
}

const Expr *specialize(Optimizer *optimizer, Attribute *host, const Expr *body) {
  return expr_rewrite(body, specialize_read, &(Specializer){optimizer, host});
}
