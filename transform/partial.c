/* Partial evaluation: the deduction rules, run on terms that are only partly known.
 *
 *   top  ->  @.r = @.L.sum   @.L = (cons 6 @.1)           top  ->  @.r = (+ 6 @.1.sum)
 *   cons ->  @.sum = (+ @.1 @.2.sum)
 *
 * *prog* unfolds a read, *sub* names the children of a known term, *subst* replaces a local by its
 * atom and *prim* computes. A recursive attribute is unfolded only on a known term that its
 * recursion uses up, so that unfolding ends. No computation is copied along one path, dropped or
 * moved: the result has the same steps in the same order, on fresh locals. */
#include "transform/optimizer.h"

enum {
  LARGEST_UNFOLDED = 160, /* Nodes of a named attribute, for the sake of a cell. */
  SMALL = 24,             /* The same, for the sake of a mere constant. */
  LARGEST_HELPER = 80,    /* Nodes of a derived attribute, for no reason but to save the read. */
  LONGEST_UNROLLED = 40,  /* Cells of a known term. */
  LARGEST_COPY = 240,     /* Nodes that moving code into the arms of a `case` may add. */
  LARGEST_BODY = 3000,    /* Nodes of the equations, past which nothing more is unfolded in them. */
  DEEPEST_UNFOLDING = 200,
};

typedef struct {
  Optimizer *optimizer;
  Attribute *host;
  Map matched; /* From a local to the term that an enclosing `case` has found it to be. */
  Map parts;   /* The children of tuples that a read has just built. */
  int depth;
  int room; /* Nodes that unfolding may still add. */
  bool unfolded;
} Evaluator;

/* Where a piece of the input is being evaluated. */
typedef struct {
  Map *renaming;
  Lets *out;
  bool wanted; /* The constructor of the result will be looked at. */
} Place;

/* Adds the steps of `expr` to the place's `let`s, and gives its last node. */
static const Expr *evaluate(Evaluator *evaluator, const Expr *expr, Place place);

static const Expr *evaluate_apart(Evaluator *evaluator, const Expr *expr, Place place) {
  Lets lets = {0};
  place.out = &lets;
  const Expr *result = evaluate(evaluator, expr, place);
  return lets_then(lets, result);
}

static const Expr *built_term(const Expr *atom) {
  const Expr *value = atom_value(atom);
  return value->kind == EXPR_BUILD ? value : NULL;
}

static const Expr *known_term(const Evaluator *evaluator, const Expr *atom) {
  const Expr *term = built_term(atom);
  return term || atom->kind != EXPR_LOCAL ? term : map_get(&evaluator->matched, atom->local);
}

/* A view does not tell whether the value is some literal, so it takes no arm but its own. */
static const Arm *select_arm(Arms arms, const Expr *term) {
  bool is_view = term->kind == EXPR_BUILD && term->build.constructor->is_view;
  VEC_EACH (i, arms)
    if (arm_matches(&arms.at[i], term) && (arms.at[i].constructor || !is_view))
      return &arms.at[i];
  return NULL;
}

static Arm evaluate_arm(Evaluator *evaluator, const Expr *tree, Arm arm, Place place) {
  Locals children = locals_like(arm.children);
  VEC_EACH (i, children)
    map_put(place.renaming, arm.children.at[i], expr_local(children.at[i]));
  bool opens_result = arm.constructor && arm.constructor->siblings == 1 &&
                      atom_value(tree)->kind == EXPR_READ &&
                      evaluator->optimizer->program->strict &&
                      facts_produces(&evaluator->optimizer->analysis, tree);
  for (int i = 0; opens_result && i < children.count; i++)
    map_add(&evaluator->parts, children.at[i]);
  bool learns = tree->kind == EXPR_LOCAL && arm.constructor;
  const Expr *before = learns ? map_get(&evaluator->matched, tree->local) : NULL;
  if (learns)
    map_put(&evaluator->matched, tree->local,
            expr_build(arm.constructor, exprs_of_locals(children)));
  const Expr *body = evaluate_apart(evaluator, arm.body, place);
  if (learns)
    map_put(&evaluator->matched, tree->local, before);
  return (Arm){arm.constructor, children, body};
}

static const Expr *evaluate_case(Evaluator *evaluator, const Expr *expr, Place place) {
  const Expr *tree = atom_rename(place.renaming, expr->operands.at[0]);
  const Expr *term = tree->kind == EXPR_LITERAL ? tree : known_term(evaluator, tree);
  const Arm *arm = term ? select_arm(expr->arms, term) : NULL;
  if (!arm && expr->arms.count && expr->arms.at[0].constructor &&
      expr->arms.at[0].constructor->is_view)
    arm = &VEC_LAST(expr->arms);
  if (arm) {
    for (int i = 0; term && i < arm->children.count; i++)
      map_put(place.renaming, arm->children.at[i], term->operands.at[i]);
    const Constructor *const *truth = evaluator->optimizer->program->truth;
    evaluator->host->facts->discards |=
        tree->kind == EXPR_LITERAL || arm->constructor == truth[0] || arm->constructor == truth[1];
    evaluator->unfolded = true;
    return evaluate(evaluator, arm->body, place);
  }
  if (term && !evaluator->optimizer->program->strict)
    return expr_undefined();
  Arms arms = {0};
  VEC_EACH (i, expr->arms)
    VEC_PUSH(arms, evaluate_arm(evaluator, tree, expr->arms.at[i], place));
  return expr_case(tree, arms);
}

static bool is_int(const Expr *atom, int64_t value) {
  return atom->kind == EXPR_LITERAL && atom->literal.kind == LITERAL_INT &&
         atom->literal.integer == value;
}

static const Expr *evaluate_prim(Evaluator *evaluator, const Expr *prim) {
  const Operation *operation = prim->operation;
  for (int i = 0; operation->associative && i < 2; i++)
    if (is_int(prim->operands.at[i], operation->neutral)) {
      const Expr *other = prim->operands.at[1 - i];
      evaluator->host->facts->discards |= other->kind == EXPR_LOCAL && !other->local->value;
      return other;
    }
  const Expr *value = operation->opaque ? NULL : constant_value(evaluator->optimizer, prim);
  evaluator->unfolded |= value != NULL;
  return value ? value : prim;
}

static const Expr *evaluate_child(Evaluator *evaluator, const Expr *child) {
  const Expr *term = known_term(evaluator, child->operands.at[0]);
  if (!term || child->child.index >= term->operands.count)
    return child;
  evaluator->unfolded = true;
  return term->operands.at[child->child.index];
}

static bool is_short(const Expr *atom, int *cells) {
  const Expr *term = built_term(atom);
  if (term && term->operands.count && --*cells < 0)
    return false;
  for (int i = 0; term && i < term->operands.count; i++)
    if (!is_short(term->operands.at[i], cells))
      return false;
  return true;
}

/* The operand of `read` that its attribute matches on at once, or NULL. */
static const Expr *matched_operand(const Expr *read) {
  const Attribute *attribute = read->attribute;
  const Expr *body = optimizer_may_unfold(read->attribute) ? attribute->body : NULL;
  for (int i = 0; body && body->kind == EXPR_CASE && i < attribute->parameters.count; i++)
    if (expr_is_local(body->operands.at[0], attribute->parameters.at[i]))
      return read->operands.at[i];
  return NULL;
}

/* The arm that `read` takes, if its tree is known. */
static const Arm *arm_taken(const Expr *read) {
  const Expr *tree = matched_operand(read);
  const Expr *term = tree ? built_term(tree) : NULL;
  return term ? select_arm(read->attribute->body->arms, term) : NULL;
}

/* Whether the recursion in `arm` goes on with its children only, or with new terms whose own arms
 * do not lead back to `start`. This holds of some arms of an attribute that no tree drives. */
static bool winds_down(const Attribute *cycle, const Arm *start, const Arm *arm, Map *seen) {
  Exprs nodes = expr_nodes(arm->body);
  VEC_EACH (i, nodes) {
    const Expr *read = nodes.at[i];
    if (read->kind != EXPR_READ || facts_stored(read->attribute)->component != cycle)
      continue;
    const Expr *tree = matched_operand(read);
    if (tree && tree->kind == EXPR_LOCAL && VEC_FIND(arm->children, tree->local) >= 0)
      continue;
    const Arm *next = arm_taken(read);
    if (!next && arm != start) /* That arm is not unfolded on these grounds. */
      continue;
    if (!next || next == start || (map_add(seen, next) && !winds_down(cycle, start, next, seen)))
      return false;
  }
  return true;
}

static bool is_worth_unfolding(Evaluator *evaluator, const Expr *read, bool wanted) {
  Analysis *analysis = &evaluator->optimizer->analysis;
  Attribute *attribute = read->attribute;
  const Facts *facts = facts_of(analysis, attribute);
  int size = attribute->body->size;
  if (!facts->recursive && (attribute->anonymous || (attribute->derived && size <= LARGEST_HELPER)))
    return true;
  bool fits = size <= LARGEST_UNFOLDED || attribute->derived || !analysis->program->strict;
  if (!facts->recursive && fits && wanted && facts->produces)
    return true;
  const Arm *arm = facts->recursive && fits ? arm_taken(read) : NULL;
  if (arm && is_short(matched_operand(read), &(int){LONGEST_UNROLLED}) &&
      winds_down(facts->component, arm, arm, &(Map){0}))
    return true;
  VEC_EACH (i, read->operands) {
    const ParameterFacts *parameter = &facts->parameters[i];
    const Expr *operand = read->operands.at[i];
    int cells = LONGEST_UNROLLED;
    if (facts->recursive) {
      if (fits && parameter->drives && built_term(operand) && is_short(operand, &cells))
        return true;
    } else if (parameter->inspected || (wanted && parameter->returned)) {
      bool is_part = operand->kind == EXPR_LOCAL && map_has(&evaluator->parts, operand->local);
      if ((fits && facts_produces(analysis, operand)) ||
          (size <= SMALL && (built_term(operand) || is_part)))
        return true;
    }
  }
  return false;
}

static const Expr *evaluate_read(Evaluator *evaluator, const Expr *read, Place place);

static Exprs slice(Exprs atoms, int from, int to) {
  return from == to ? (Exprs){0} : exprs_of(atoms.at + from, (size_t)(to - from));
}

/* The equation of `call` on a known function value. */
static const Expr *evaluate_call(Evaluator *evaluator, const Expr *read, Place place) {
  const Expr *closure = built_term(read->operands.at[0]);
  Attribute *code = closure ? closure->build.constructor->calls : NULL;
  if (!code)
    return read;
  evaluator->unfolded = true;
  Exprs all = slice(closure->operands, 0, closure->operands.count);
  for (int i = 1; i < read->operands.count; i++)
    VEC_PUSH(all, read->operands.at[i]);
  int arity = code->parameters.count;
  if (all.count < arity)
    return expr_build(attribute_closure(code, all.count), all);
  if (all.count == arity)
    return evaluate_read(evaluator, expr_read(code, all), place);
  Local *function = local_new("f");
  Exprs rest = slice(all, arity - 1, all.count);
  rest.at[0] = expr_local(function);
  Attribute *call = closed_call(evaluator->optimizer->program, all.count - arity);
  place.renaming = &(Map){0};
  return evaluate(evaluator,
                  expr_let(function, expr_read(code, slice(all, 0, arity)), expr_read(call, rest)),
                  place);
}

static const Expr *evaluate_read(Evaluator *evaluator, const Expr *read, Place place) {
  Attribute *attribute = read->attribute;
  if (evaluator->optimizer->steps <= 0 || evaluator->depth > DEEPEST_UNFOLDING)
    return read;
  if (attribute_is_call(attribute))
    return evaluate_call(evaluator, read, place);
  if (!optimizer_may_unfold(attribute))
    return read;
  const Expr *body = constant_value(evaluator->optimizer, read);
  if (!body && (evaluator->room <= 0 || !is_worth_unfolding(evaluator, read, place.wanted)))
    return read;
  body = body ? body : attribute->body;
  evaluator->room -= body->size;
  if (place.wanted && !attribute->anonymous &&
      facts_of(&evaluator->optimizer->analysis, attribute)->produces)
    optimizer_note_removed(evaluator->host, attribute);
  VEC_EACH (i, read->operands)
    atom_has_sort(read->operands.at[i], attribute->parameters.at[i]->sort);
  Map renaming = renaming_of(attribute->parameters, read->operands);
  place.renaming = &renaming;
  evaluator->unfolded = true;
  evaluator->depth++;
  const Expr *result = evaluate(evaluator, body, place);
  evaluator->depth--;
  return result;
}

/* Whether the rest of a `let` is better copied to each result of its value, a `case`. */
static bool is_worth_branching(Evaluator *evaluator, const Expr *let, const Expr *value) {
  Optimizer *optimizer = evaluator->optimizer;
  if (value->kind != EXPR_CASE || optimizer->steps <= 0 || evaluator->room <= 0 ||
      (!optimizer->program->strict && !facts_needs(let->let.body, let->let.local)))
    return false;
  Exprs leaves = expr_leaves(value);
  int copies = -1;
  VEC_EACH (i, leaves)
    copies += !expr_never_ends(leaves.at[i]);
  return copies * let->let.body->size <= LARGEST_COPY &&
         facts_produces(&optimizer->analysis, value);
}

/* Taking a tuple apart chooses nothing, so what follows can go inside at no cost. */
static bool only_opens(const Evaluator *evaluator, const Expr *value) {
  return evaluator->optimizer->program->strict && evaluator->optimizer->steps > 0 &&
         value->kind == EXPR_CASE && value->arms.count == 1 && value->arms.at[0].constructor &&
         value->arms.at[0].constructor->siblings == 1;
}

/* The local may belong to a polymorphic attribute, so it must not learn the sort of this leaf. */
static const Expr *continue_with(void *let, const Expr *leaf) {
  const Expr *whole = let;
  Sort sort = whole->let.local->sort;
  const Expr *continued = expr_let(whole->let.local, leaf, whole->let.body);
  whole->let.local->sort = sort;
  return continued;
}

static const Expr *evaluate_lets(Evaluator *evaluator, const Expr *expr, Place place) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    Local *local = expr->let.local;
    Place inner = place;
    inner.wanted = (!local->sort || local->sort == SORT_STRING) && expr->let.value->size > 0 &&
                   expr->let.value->kind != EXPR_BUILD && expr->let.value->kind != EXPR_PRIM &&
                   facts_inspects(&evaluator->optimizer->analysis, expr->let.body, local);
    const Expr *value = evaluate(evaluator, expr->let.value, inner);
    if (expr_never_ends(value))
      return value;
    if (inner.wanted && is_worth_branching(evaluator, expr, value)) {
      const Expr *branched = expr_rewrite_leaves(value, continue_with, (void *)expr);
      evaluator->unfolded = true;
      evaluator->room -= branched->size - value->size - expr->let.body->size;
      return evaluate(evaluator, branched, place);
    }
    if (only_opens(evaluator, value)) {
      Arms arms = {0};
      VEC_PUSH(arms, value->arms.at[0]);
      arms.at[0].body = continue_with((void *)expr, arms.at[0].body);
      return evaluate(evaluator, expr_case(value->operands.at[0], arms), place);
    }
    const Expr *atom = lets_bind(place.out, local->name, value);
    atom_has_sort(atom, local->sort);
    if (atom->kind == EXPR_LOCAL && !atom->local->name)
      atom->local->name = local->name;
    map_put(place.renaming, local, atom);
  }
  return evaluate(evaluator, expr, place);
}

static const Expr *evaluate(Evaluator *evaluator, const Expr *expr, Place place) {
  if (expr_is_atom(expr))
    return atom_rename(place.renaming, expr);
  evaluator->optimizer->steps--;
  if (expr->kind == EXPR_LET)
    return evaluate_lets(evaluator, expr, place);
  if (expr->kind == EXPR_CASE)
    return evaluate_case(evaluator, expr, place);
  const Expr *node = expr_with_operands(expr, atoms_rename(place.renaming, expr->operands));
  if (node->kind == EXPR_READ)
    return evaluate_read(evaluator, node, place);
  if (node->kind == EXPR_CHILD)
    return evaluate_child(evaluator, node);
  return node->kind == EXPR_PRIM ? evaluate_prim(evaluator, node) : node;
}

const Expr *partial_evaluate(Optimizer *optimizer, Attribute *host, const Expr *body,
                             bool *unfolded) {
  Evaluator evaluator = {.optimizer = optimizer, .host = host, .room = LARGEST_BODY - body->size};
  body = evaluate_apart(&evaluator, body, (Place){.renaming = &(Map){0}});
  *unfolded = evaluator.unfolded;
  return body;
}
