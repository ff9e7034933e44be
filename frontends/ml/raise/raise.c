/* A site's result: the functions that it needs, as closed local definitions, and then its body. */
#include "frontends/ml/raise/raiser.h"

enum { LONGEST_TEXT = 20000 };

typedef struct {
  Raiser *raiser;
  Attributes reached; /* Those whose equations are written, as functions or in place. */
  Map is_function;
} Survey;

static bool recurses_deeply(Raiser *raiser, Attribute *attribute) {
  const Facts *facts = facts_of(&raiser->analysis, attribute);
  Exprs nodes = facts->recursive && raiser->input->options->stack_guard
                    ? expr_nodes(attribute->body)
                    : (Exprs){0};
  Exprs leaves = expr_leaves(attribute->body);
  VEC_EACH (i, nodes)
    if (nodes.at[i]->kind == EXPR_READ && VEC_FIND(leaves, nodes.at[i]) < 0 &&
        facts_of(&raiser->analysis, nodes.at[i]->attribute)->component == facts->component)
      return true;
  return false;
}

static bool may_call(const Expr *value) {
  Exprs nodes = expr_nodes(value);
  VEC_EACH (i, nodes)
    if (nodes.at[i]->kind == EXPR_READ ||
        (nodes.at[i]->kind == EXPR_PRIM && !operation_is_inlined(nodes.at[i])))
      return true;
  return false;
}

static void find_held(const Attribute *attribute, const Expr *expr, Map *held) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    if (!may_call(expr->let.value))
      continue;
    find_held(attribute, expr->let.value, held);
    for (int i = 0; i < attribute->captured; i++)
      if (expr_mentions(expr->let.body, attribute->parameters.at[i]))
        map_add(held, attribute->parameters.at[i]);
  }
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    find_held(attribute, expr->arms.at[i].body, held);
}

/* How many of its free variables a local function needs after a call. One closure holds them all.
 */
static int captured_across_calls(const Attribute *attribute) {
  Map held = {0};
  find_held(attribute, attribute->body, &held);
  return held.entries.count;
}

static void survey_node(Survey *survey, const Expr *node) {
  Attribute *code = node->kind == EXPR_READ    ? node->attribute
                    : node->kind == EXPR_BUILD ? node->build.constructor->calls
                                               : NULL;
  bool by_name = code && is_called_by_name(survey->raiser, code);
  for (int i = by_name ? code->captured : 0; i < node->operands.count; i++)
    survey_node(survey, node->operands.at[i]);
  if (!code || !code->body || by_name)
    return;
  if (code->pinned && code->origin) {
    const MlFunction *function = code->origin;
    raiser_fail(survey->raiser, function->flaw.kind, "%s", function->flaw.detail);
  }
  if (code->captured > 1 && recurses_deeply(survey->raiser, code) &&
      captured_across_calls(code) > 1)
    raiser_fail(survey->raiser, "stack",
                "a copy of `%s` would hold its free variables in every frame", code->name);
  if (node->kind == EXPR_READ || !code->anonymous)
    map_add(&survey->is_function, code);
  if (VEC_FIND(survey->reached, code) < 0)
    VEC_PUSH(survey->reached, code);
}

static void survey_body(Survey *survey, const Expr *body) {
  Exprs nodes = expr_nodes(body);
  VEC_EACH (i, nodes)
    survey_node(survey, nodes.at[i]);
}

static const Doc *raise_group(Raiser *raiser, const Component *group) {
  const Doc *definitions = NULL;
  VEC_EACH (i, group->members) {
    const Attribute *attribute = group->members.at[i];
    const char *name = map_get(&raiser->functions, attribute);
    if (!name)
      continue;
    find_typed_locals(raiser, attribute->body);
    const Doc *head;
    raiser->parameters = attribute->derived ? attribute->parameters : (Locals){0};
    Phrase body = raise_function(raiser, attribute->parameters, attribute->body, &head);
    const char *keyword = definitions              ? "and"
                          : attribute->fills_cells ? "let[@tail_mod_cons] rec"
                          : group->recursive       ? "let rec"
                                                   : "let";
    definitions =
        DOC(definitions, definitions ? doc_hard_line() : NULL,
            doc_group(phrase_definition(DOC(doc_format("%s %s", keyword, name), head), body)));
  }
  return definitions;
}

/* Whether `code` builds a cell of the user's types that the new text does not mention. */
static bool builds_unspelled(const MlRaised *result, const Expr *code) {
  Exprs nodes = expr_nodes(code);
  VEC_EACH (i, nodes) {
    const MlData *data =
        nodes.at[i]->kind == EXPR_BUILD ? nodes.at[i]->build.constructor->origin : NULL;
    const void *declaration = !data                ? NULL
                              : data->variant      ? (const void *)data->variant
                              : data->fields.count ? data->fields.at[0]
                                                   : NULL;
    if (declaration && !(data->variant && data->variant->type->is_library) &&
        !map_has(&result->spelled, declaration))
      return true;
  }
  return false;
}

static bool drops_own_cells(const MlRaised *result, const Expr *before, const Expr *after) {
  Attributes reached = expr_reach(before, true, NULL);
  Attributes still_reached = expr_reach(after, true, NULL);
  VEC_EACH (i, reached)
    if (reached.at[i]->body && VEC_FIND(still_reached, reached.at[i]) < 0 &&
        builds_unspelled(result, reached.at[i]->body))
      return true;
  return builds_unspelled(result, before);
}

static MlRaised raise_once(const MlRaising *raising, const Expr *body, Map *reserved,
                           bool is_draft) {
  MlRaised result = {.type_variables = raising->type_variables};
  Raiser raiser = {raising,
                   raising->input,
                   ml_scope_at(raising->input->resolution, raising->place),
                   {raising->program, 0},
                   &result,
                   reserved,
                   .visible = {.keys = &MAP_STRING_KEYS},
                   .steps = LONGEST_TEXT};
  Survey survey = {.raiser = &raiser};
  survey_body(&survey, body);
  VEC_EACH (i, survey.reached)
    survey_body(&survey, survey.reached.at[i]->body);
  check_formats(&raiser, body, survey.reached);
  VEC_EACH (i, survey.reached)
    if (map_has(&survey.is_function, survey.reached.at[i]) && is_draft)
      map_put(&raiser.functions, survey.reached.at[i], "f");
    else if (map_has(&survey.is_function, survey.reached.at[i]))
      name_function(&raiser, survey.reached.at[i]);
  VEC_EACH (i, raising->site->inputs) {
    Local *input = raising->site->inputs.at[i];
    Local *rival = map_get(&raiser.visible, input->name);
    if (!rival || ml_find_value(raising->input->resolution, raiser.scope, input->name) ==
                      raising->site->input_values.at[i])
      map_put(&raiser.visible, input->name, input);
    map_add(&raiser.typed, input);
  }
  find_typed_locals(&raiser, body);
  const Doc *head = NULL;
  Locals parameters = raising->site->parameters;
  result.phrase = parameters.count ? raise_function(&raiser, parameters, body, &head)
                                   : raise_lets(&raiser, body);
  if (head)
    result.phrase = phrase_fun(head, result.phrase);
  Components groups = components_of(survey.reached, true);
  find_single_uses(&raiser, body, groups);
  raiser.in_function = true;
  for (int i = groups.count - 1; i >= 0; i--) {
    const Doc *definitions = raise_group(&raiser, &groups.at[i]);
    if (definitions)
      result.phrase = phrase_let(definitions, result.phrase);
  }
  result.is_untyped = !has_own_type(&raiser, body, &(Map){0});
  result.drops_own_cells = !is_draft && drops_own_cells(&result, raising->site->body, body);
  return result;
}

static bool is_derived(const Attribute *attribute) {
  return attribute->derived;
}

MlRaised ml_raise(const MlRaising *raising, const Expr *body) {
  body = raise_tidy(raising->program, body);
  Attributes reached = expr_reach(body, false, is_derived);
  VEC_EACH (i, reached)
    if (reached.at[i]->derived) {
      reached.at[i]->body = raise_tidy(raising->program, reached.at[i]->body);
      raise_unbox(raising, reached.at[i]);
    }
  Map reserved = {.keys = &MAP_STRING_KEYS};
  MlRaised draft = raise_once(raising, body, &reserved, true);
  return draft.obstacle.kind ? draft : raise_once(raising, body, &reserved, false);
}
