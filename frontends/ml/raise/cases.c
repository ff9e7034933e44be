/* `case`s as `if` and `match`, and the patterns of arms and parameters. */
#include "frontends/ml/raise/raiser.h"

/* Locals that one pattern binds. Where one is only taken apart, its parts join the pattern. */
typedef struct {
  Map opened; /* From such a local to the one arm of its `case`. */
  const Expr *body;
  Hidden hidden;
} Binder;

static bool is_product(const Expr *node) {
  return node->kind == EXPR_CASE && node->arms.count == 1 && node->arms.at[0].constructor &&
         node->arms.at[0].constructor->siblings == 1;
}

static const char *hint_for(const Local *local, const Expr *scope) {
  Exprs nodes = local->name ? (Exprs){0} : expr_nodes(scope);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    if (node->kind != EXPR_CASE || !expr_is_local(node->operands.at[0], local) || local->sort)
      continue;
    Name name = node->arms.at[0].constructor->name;
    return name_is(name, "[]") || name_is(name, "::") ? "l" : "t";
  }
  return "x";
}

static Binder bind_locals(Raiser *raiser, Locals given, const Expr *body) {
  Binder binder = {.body = body};
  Locals locals = {0};
  VEC_APPEND(locals, given);
  while (is_product(binder.body)) {
    const Expr *tree = binder.body->operands.at[0];
    const Arm *arm = &binder.body->arms.at[0];
    if (tree->kind != EXPR_LOCAL || VEC_FIND(locals, tree->local) < 0 ||
        expr_mentions(arm->body, tree->local))
      break;
    map_put(&binder.opened, tree->local, arm);
    VEC_APPEND(locals, arm->children);
    binder.body = arm->body;
  }
  VEC_EACH (i, locals) {
    map_put_int(&raiser->written, locals.at[i], false);
    if (expr_mentions(binder.body, locals.at[i]))
      name_local(raiser, locals.at[i], hint_for(locals.at[i], binder.body), EXPRS(binder.body),
                 &binder.hidden);
  }
  return binder;
}

static Phrase arm_pattern(Raiser *raiser, const Binder *binder, const Arm *arm);

/* Call it once the body is written. It has no text where `_` will do. */
static Phrase local_pattern(Raiser *raiser, const Binder *binder, const Local *local) {
  const Arm *arm = map_get(&binder->opened, local);
  if (arm)
    return arm_pattern(raiser, binder, arm);
  if (map_get_int(&raiser->written, local))
    return phrase_atom(map_get(&raiser->names, local));
  return (Phrase){0};
}

static Phrase arm_pattern(Raiser *raiser, const Binder *binder, const Arm *arm) {
  if (!arm->constructor)
    return phrase_atom("_");
  const MlData *data = arm->constructor->origin;
  Phrases children = {0};
  VEC_EACH (i, arm->children) {
    VEC_PUSH(children, local_pattern(raiser, binder, arm->children.at[i]));
    if (data->fields.count && VEC_LAST(children).doc)
      map_add(&raiser->result->named, data->fields.at[i]);
  }
  return raise_cell(raiser, arm->constructor, children);
}

Phrase raise_function(Raiser *raiser, Locals parameters, const Expr *body, const Doc **head) {
  Binder binder = bind_locals(raiser, parameters, body);
  Phrase inside = raise_block(raiser, binder.body);
  Phrase unit = raise_cell(raiser, raiser->raising->program->unit, (Phrases){0});
  *head = parameters.count ? NULL : DOC(doc_text(" "), unit.doc);
  VEC_EACH (i, parameters) {
    Phrase pattern = local_pattern(raiser, &binder, parameters.at[i]);
    if (!pattern.doc)
      pattern = name_is(parameters.at[i]->name, ML_UNIT_NAME) ? unit : phrase_atom("_");
    *head = DOC(*head, doc_text(" "), phrase_at(pattern, LEVEL_ATOM));
  }
  restore_names(raiser, binder.hidden);
  return inside;
}

static bool is_constant(const Expr *expr, const Constructor *constructor) {
  return expr->kind == EXPR_BUILD && expr->build.constructor == constructor;
}

static Phrase raise_if(Raiser *raiser, const Expr *node) {
  const ClosedProgram *program = raiser->raising->program;
  bool true_first = node->arms.at[0].constructor == program->truth[true];
  const Expr *yes = node->arms.at[!true_first].body;
  const Expr *no = node->arms.at[true_first].body;
  Phrase test = raise_node(raiser, node->operands.at[0]);
  if (is_constant(no, program->truth[false]) && has_bare_name(raiser, "&&"))
    return phrase_infix("&&", test, raise_block(raiser, yes));
  if (is_constant(yes, program->truth[true]) && has_bare_name(raiser, "||"))
    return phrase_infix("||", test, raise_block(raiser, no));
  Phrase first = raise_block(raiser, yes);
  return phrase_if(test, first,
                   is_constant(no, program->unit) ? (Phrase){0} : raise_block(raiser, no));
}

/* Whether two arms bind nothing and do the same. */
static bool are_alike(const Arm *a, const Arm *b) {
  for (int side = 0; side < 2; side++) {
    const Arm *arm = side ? a : b;
    VEC_EACH (i, arm->children)
      if (expr_mentions(arm->body, arm->children.at[i]))
        return false;
  }
  return expr_equal(a->body, b->body);
}

/* The pattern of an arm, joined with those of the later arms that are like it. */
static const Doc *joined_pattern(Raiser *raiser, Arms arms, int first, const Binder *binder,
                                 bool *done) {
  const Doc *pattern = arm_pattern(raiser, binder, &arms.at[first]).doc;
  for (int i = first + 1; i < arms.count; i++)
    if (!done[i] && arms.at[i].constructor && are_alike(&arms.at[first], &arms.at[i])) {
      done[i] = true;
      VEC_EACH (j, arms.at[i].children)
        map_put_int(&raiser->written, arms.at[i].children.at[j], false);
      pattern =
          DOC(pattern, doc_line(), doc_text("| "), arm_pattern(raiser, binder, &arms.at[i]).doc);
    }
  return pattern;
}

Phrase raise_case(Raiser *raiser, const Expr *node) {
  Arms arms = node->arms;
  const MlData *data = arms.at[0].constructor->origin;
  if (!data)
    return raise_if(raiser, node);
  Phrase subject = raise_node(raiser, node->operands.at[0]);
  const Arm *otherwise = VEC_LAST(arms).constructor ? NULL : &VEC_LAST(arms);
  bool *done = NEW_ARRAY(bool, arms.count);
  Docs patterns = {0};
  Phrases bodies = {0};
  VEC_EACH (i, arms) {
    const Arm *arm = &arms.at[i];
    if (done[i] || (otherwise && arm != otherwise && are_alike(arm, otherwise)))
      continue;
    for (int j = 0; may_be_untyped(raiser, node->operands.at[0]) && j < arm->children.count; j++)
      map_add(&raiser->untyped, arm->children.at[j]);
    Binder binder = bind_locals(raiser, arm->children, arm->body);
    VEC_PUSH(bodies, raise_block(raiser, binder.body));
    VEC_PUSH(patterns, joined_pattern(raiser, arms, i, &binder, done));
    restore_names(raiser, binder.hidden);
  }
  if (is_product(node)) {
    bool is_variant = data->kind == ML_DATA_VARIANT;
    const Doc *head = DOC(doc_text(is_variant ? "let (" : "let "), patterns.at[0],
                          is_variant ? doc_text(")") : NULL);
    return phrase_let(phrase_definition(head, subject), bodies.at[0]);
  }
  /* Only the types tell whether tags that are not named can occur. */
  bool may_be_unused = otherwise && data->kind == ML_DATA_TAG;
  return phrase_match(may_be_unused ? "match[@warning \"-11\"]" : "match", subject, patterns,
                      bodies);
}
