/* `case`s as `if` and `match`. A `case` that only takes apart what a pattern has just bound joins
 * that pattern, so a tree of them becomes the rows of one `match`. */
#include "frontends/ml/raise/raiser.h"

/* What a pattern says of its locals, latest first. */
typedef struct Choice {
  const Local *local;
  const Arm *arm;
  const struct Choice *earlier;
} Choice;

typedef struct {
  const Arm *arm; /* Of the outermost `case`; NULL for the parameters of a function. */
  const Choice *choices;
  Locals locals;
  const Expr *body;
  Map aliases; /* From an arm to the local that names its whole value. */
} Row;
typedef VEC(Row) Rows;

static const MlData *data_of(const Expr *node) {
  return node->arms.at[0].constructor->origin;
}

static bool is_product(const Expr *node) {
  return node->arms.count == 1 && node->arms.at[0].constructor->siblings == 1;
}

static bool warns_of_literals(const Arm *arm) {
  const MlData *data = arm && arm->constructor ? arm->constructor->origin : NULL;
  const MlConstructorDecl *decl = data && data->variant ? data->variant->decl : NULL;
  return decl && (ml_find_attribute(decl->attributes, "warn_on_literal_pattern") ||
                  ml_find_attribute(decl->attributes, "ocaml.warn_on_literal_pattern"));
}

/* Tags stay in a `match` of their own, where a wildcard further out cannot open their type. */
static bool joins_pattern(const Row *row, bool may_branch) {
  const Expr *node = row->body;
  if (node->kind != EXPR_CASE || !data_of(node) || data_of(node)->kind == ML_DATA_TAG ||
      !(may_branch || is_product(node)))
    return false;
  const Expr *tree = node->operands.at[0];
  if (tree->kind != EXPR_LOCAL || VEC_FIND(row->locals, tree->local) < 0)
    return false;
  bool is_literal = data_of(node)->kind == ML_DATA_LITERAL;
  if (is_literal && warns_of_literals(row->arm))
    return false;
  for (const Choice *choice = row->choices; choice; choice = choice->earlier)
    if (choice->local == tree->local || /* Earlier rows have taken some of these arms. */
        (is_literal && warns_of_literals(choice->arm)))
      return false;
  VEC_EACH (i, node->arms)
    if (node->arms.at[i].constructor && expr_mentions(node->arms.at[i].body, tree->local))
      return false;
  return true;
}

static Row row_with(Row row, const Local *local, const Arm *arm) {
  Locals locals = {0};
  VEC_APPEND(locals, row.locals);
  VEC_APPEND(locals, arm->children);
  Choice *choice = NEW(Choice);
  *choice = (Choice){local, arm, row.choices};
  return (Row){row.arm, choice, locals, .body = arm->body};
}

static const Expr *otherwise_of(const Expr *node, const Expr *outer) {
  return VEC_LAST(node->arms).constructor ? outer : VEC_LAST(node->arms).body;
}

/* `fallback` is what the later rows do with a value that these leave, or NULL. */
static void add_rows(Rows *rows, Row row, const Expr *fallback, bool may_branch) {
  if (fallback && expr_equal(row.body, fallback))
    return;
  if (!joins_pattern(&row, may_branch)) {
    VEC_PUSH(*rows, row);
    return;
  }
  const Expr *node = row.body;
  VEC_EACH (i, node->arms) {
    const Arm *arm = &node->arms.at[i];
    add_rows(rows, row_with(row, node->operands.at[0]->local, arm),
             arm->constructor ? otherwise_of(node, fallback) : fallback, may_branch);
  }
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

static bool binds_nothing(const Row *row) {
  VEC_EACH (i, row->locals)
    if (expr_mentions(row->body, row->locals.at[i]))
      return false;
  return true;
}

static bool is_rebuilt(const Expr *cell, const Arm *arm) {
  bool same = arm && arm->constructor == cell->build.constructor;
  for (int i = 0; same && i < arm->children.count; i++)
    same = expr_is_local(cell->operands.at[i], arm->children.at[i]);
  return same;
}

/* A cell that the input only names, and that the row has just matched, is an alias in its pattern.
 */
static const Expr *as_alias(void *context, const Expr *node) {
  Row *row = context;
  if (node->kind != EXPR_BUILD || node->build.cell != CELL_FREE || !node->operands.count)
    return node;
  const Arm *arm = row->arm;
  for (const Choice *choice = row->choices; choice && !is_rebuilt(node, arm);
       choice = choice->earlier)
    arm = choice->arm;
  if (!is_rebuilt(node, arm))
    return node;
  if (!map_has(&row->aliases, arm))
    map_put(&row->aliases, arm, local_new("same"));
  return expr_local(map_get(&row->aliases, arm));
}

static void find_aliases(Row *row) {
  row->body = expr_rewrite(row->body, as_alias, row);
  Locals locals = {0};
  VEC_APPEND(locals, row->locals);
  MAP_EACH (entry, row->aliases)
    VEC_PUSH(locals, entry->value);
  row->locals = locals;
}

/* Names the locals of the row and writes its body, after which its pattern can be written. */
static Phrase raise_body(Raiser *raiser, const Row *row) {
  Hidden hidden = {0};
  VEC_EACH (i, row->locals) {
    Local *local = row->locals.at[i];
    map_put_int(&raiser->written, local, false);
    if (expr_mentions(row->body, local))
      name_local(raiser, local, hint_for(local, row->body), EXPRS(row->body), &hidden);
  }
  Phrase body = raise_lets(raiser, row->body);
  restore_names(raiser, hidden);
  return body;
}

static Phrase arm_pattern(Raiser *raiser, const Row *row, const Arm *arm);

/* It has no text where `_` will do. */
static Phrase local_pattern(Raiser *raiser, const Row *row, const Local *local) {
  for (const Choice *choice = row->choices; choice; choice = choice->earlier)
    if (choice->local == local && choice->arm->constructor)
      return arm_pattern(raiser, row, choice->arm);
  if (expr_mentions(row->body, local) && map_get_int(&raiser->written, local))
    return phrase_atom(map_get(&raiser->names, local));
  return (Phrase){0};
}

static Phrase arm_pattern(Raiser *raiser, const Row *row, const Arm *arm) {
  if (!arm->constructor)
    return phrase_atom("_");
  const MlData *data = arm->constructor->origin;
  Phrases children = {0};
  VEC_EACH (i, arm->children) {
    VEC_PUSH(children, local_pattern(raiser, row, arm->children.at[i]));
    if (data->fields.count && VEC_LAST(children).doc)
      map_add(&raiser->result->named, data->fields.at[i]);
  }
  Phrase pattern = raise_cell(raiser, arm->constructor, children);
  const Local *alias = map_get(&row->aliases, arm);
  if (!alias || !map_get_int(&raiser->written, alias))
    return pattern;
  return (Phrase){
      DOC(pattern.doc, doc_format(" as %s", (const char *)map_get(&raiser->names, alias))),
      LEVEL_IF, ENDING_CLOSED};
}

Phrase raise_function(Raiser *raiser, Locals parameters, const Expr *body, const Doc **head) {
  Rows rows = {0};
  add_rows(&rows, (Row){.locals = parameters, .body = body}, NULL, false);
  Phrase inside = raise_body(raiser, &rows.at[0]);
  const Constructor *unit = raiser->raising->program->unit;
  *head = parameters.count ? NULL : DOC(doc_text(" "), raise_cell(raiser, unit, (Phrases){0}).doc);
  VEC_EACH (i, parameters) {
    Phrase pattern = local_pattern(raiser, &rows.at[0], parameters.at[i]);
    if (!pattern.doc)
      pattern =
          parameters.at[i]->is_unit ? raise_cell(raiser, unit, (Phrases){0}) : phrase_atom("_");
    if (map_has(&raiser->annotations, parameters.at[i]))
      pattern = phrase_constraint(pattern, map_get(&raiser->annotations, parameters.at[i]));
    *head = DOC(*head, doc_text(" "), phrase_at(pattern, LEVEL_ATOM));
  }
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
    return phrase_infix("&&", test, raise_lets(raiser, yes));
  if (is_constant(yes, program->truth[true]) && has_bare_name(raiser, "||"))
    return phrase_infix("||", test, raise_lets(raiser, no));
  Phrase first = raise_lets(raiser, yes);
  return phrase_if(test, first,
                   is_constant(no, program->unit) ? (Phrase){0} : raise_lets(raiser, no));
}

/* The pattern of a row, joined with those of the later rows that do the same. Such a row may move
 * up only past rows that it shares no value with, or it would take theirs. */
static const Doc *joined_pattern(Raiser *raiser, Rows rows, int first, bool *done) {
  const Row *row = &rows.at[first];
  const Doc *pattern = arm_pattern(raiser, row, row->arm).doc;
  for (int i = first + 1; i < rows.count && binds_nothing(row); i++) {
    const Row *other = &rows.at[i];
    bool is_whole_arm = other->arm->constructor && other->arm != rows.at[i - 1].arm;
    if (done[i] || !is_whole_arm || !binds_nothing(other) || !expr_equal(row->body, other->body))
      continue;
    done[i] = true;
    pattern = DOC(pattern, doc_line(), doc_text("| "), arm_pattern(raiser, other, other->arm).doc);
  }
  return pattern;
}

Phrase raise_case(Raiser *raiser, const Expr *node) {
  const MlData *data = data_of(node);
  if (!data)
    return raise_if(raiser, node);
  Phrase subject = raise_node(raiser, node->operands.at[0]);
  Rows rows = {0};
  VEC_EACH (i, node->arms) {
    const Arm *arm = &node->arms.at[i];
    add_rows(&rows, (Row){arm, NULL, arm->children, .body = arm->body},
             arm->constructor ? otherwise_of(node, NULL) : NULL, true);
  }
  bool *done = NEW_ARRAY(bool, rows.count);
  Docs patterns = {0};
  Phrases bodies = {0};
  VEC_EACH (i, rows) {
    if (done[i])
      continue;
    /* A tag that a call never gives is added to its type, with any argument. */
    bool is_untyped =
        may_be_untyped(raiser, node->operands.at[0], true) ||
        (data->kind == ML_DATA_TAG && atom_value(node->operands.at[0])->kind == EXPR_READ);
    for (int j = 0; is_untyped && j < rows.at[i].locals.count; j++)
      map_add(&raiser->untyped, rows.at[i].locals.at[j]);
    find_aliases(&rows.at[i]);
    VEC_PUSH(bodies, raise_body(raiser, &rows.at[i]));
    VEC_PUSH(patterns, joined_pattern(raiser, rows, i, done));
  }
  if (is_product(node) && rows.count == 1) {
    bool is_variant = data->kind == ML_DATA_VARIANT;
    const Doc *head = DOC(doc_text(is_variant ? "let (" : "let "), patterns.at[0],
                          is_variant ? doc_text(")") : NULL);
    return phrase_let(phrase_definition(head, subject), bodies.at[0]);
  }
  /* Only the types tell whether tags that are not named can occur. */
  bool may_be_unused = otherwise_of(node, NULL) && data->kind == ML_DATA_TAG;
  return phrase_match(may_be_unused ? "match[@warning \"-11\"]" : "match", subject, patterns,
                      bodies);
}
