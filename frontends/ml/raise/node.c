/* The text of one node: an atom, a cell, an operation or a read. */
#include "eqs/base/fault.h"
#include "frontends/ml/raise/raiser.h"

#include <string.h>

static Phrases raise_operands(Raiser *raiser, Exprs operands, int first) {
  Phrases phrases = {0};
  for (int i = first; i < operands.count; i++)
    VEC_PUSH(phrases, raise_node(raiser, operands.at[i]));
  return phrases;
}

/* The node that will be written for an atom. */
static const Expr *written_for(const Raiser *raiser, const Expr *atom) {
  const Expr *node = atom->kind == EXPR_LOCAL ? map_get(&raiser->inlined, atom->local) : NULL;
  return node ? node : atom;
}

static Phrase raise_local(Raiser *raiser, const Expr *atom) {
  if (written_for(raiser, atom) != atom)
    return raise_node(raiser, written_for(raiser, atom));
  const MlLoweredSite *site = raiser->raising->site;
  int input = VEC_FIND(site->inputs, atom->local);
  if (input >= 0) {
    const MlValue *value = site->input_values.at[input];
    const MlSpelling *spelling = ml_spell_value(value, raiser->scope);
    map_add(&raiser->result->named, value);
    return phrase_atom((spelling ? spelling : spell_value(raiser, value))->text);
  }
  const char *name = map_get(&raiser->names, atom->local);
  if (!name)
    raiser_fail(raiser, "internal", "a local has no binding");
  map_put_int(&raiser->written, atom->local, true);
  return phrase_atom(name ? name : "x");
}

static Phrase raise_literal(Raiser *raiser, Literal literal, const char *spelling) {
  Phrase phrase = phrase_literal(literal, spelling);
  if (!phrase.doc)
    raiser_fail(raiser, "no notation", "a constant is not a finite number");
  return phrase;
}

/* ---- Cells ---- */

static Phrase raise_fields(Raiser *raiser, MlFieldInfos fields, Phrases children) {
  INVARIANT(children.count == fields.count);
  Docs items = {0};
  VEC_EACH (i, fields)
    if (children.at[i].doc) {
      const Doc *name = doc_text(spell_field(raiser, fields.at[i]));
      VEC_PUSH(items,
               phrase_is(children.at[i], fields.at[i]->name)
                   ? name
                   : DOC(name, doc_text(" = "), doc_align(phrase_at(children.at[i], LEVEL_OR))));
    }
  if (!items.count)
    return phrase_atom("_");
  return phrase_enclosed("{ ", items, ";", items.count < fields.count ? "; _ }" : " }");
}

Phrase raise_cell(Raiser *raiser, const Constructor *constructor, Phrases children) {
  const MlData *data = constructor->origin;
  if (!data) {
    const char *path = constructor == raiser->raising->program->unit ? "()" : constructor->name;
    const MlConstructorInfo *info = ml_library_constructor(raiser->input->resolution, path);
    return phrase_construct(spell_constructor(raiser, info)->text, (Phrases){0});
  }
  Phrases argument = {0};
  if (data->fields.count)
    VEC_PUSH(argument, raise_fields(raiser, data->fields, children));
  VEC_EACH (i, children)
    children.at[i] = children.at[i].doc ? children.at[i] : phrase_atom("_");
  if (!argument.count && children.count)
    VEC_PUSH(argument, children.count > 1 ? phrase_tuple(children) : children.at[0]);
  INVARIANT(argument.count > 0 || (data->kind != ML_DATA_RECORD && data->kind != ML_DATA_TUPLE));
  switch (data->kind) {
  case ML_DATA_LITERAL:
    return constructor->literal ? raise_literal(raiser, *constructor->literal, constructor->name)
                                : phrase_atom(constructor->name);
  case ML_DATA_RECORD:
    if (data->fields.at[0]->constructor)
      raiser_fail(raiser, "needs types", "an inline record would leave its pattern");
    return argument.at[0];
  case ML_DATA_PACKED:
    raiser_fail(raiser, ML_UNPACKED, "an array or string would become a list");
    return phrase_atom("x");
  case ML_DATA_TUPLE: return argument.at[0];
  case ML_DATA_TAG:
    return phrase_construct(mem_format("`%s", ml_word_text(constructor->name + 1)), argument);
  case ML_DATA_VARIANT: break;
  }
  const MlSpelling *spelling = spell_constructor(raiser, data->variant);
  if (children.count == 2 && !data->fields.count && !*spelling->qualifier &&
      name_is(spelling->name, "::"))
    return phrase_infix("::", children.at[0], children.at[1]);
  return phrase_construct(spelling->text, argument);
}

static bool is_library_cell(Raiser *raiser, const Expr *node, const char *path) {
  const MlData *data = node->kind == EXPR_BUILD ? node->build.constructor->origin : NULL;
  return data && data->variant == ml_library_constructor(raiser->input->resolution, path) &&
         !*spell_constructor(raiser, data->variant)->qualifier;
}

static Phrase raise_build(Raiser *raiser, const Expr *node) {
  const MlData *data = node->build.constructor->origin;
  if (node->build.cell == CELL_TRANSIENT)
    raiser_fail(raiser, ML_UNPACKED, "an array or string would become a list");
  if (data && data->variant)
    map_add(&raiser->result->named, data->variant);
  Exprs items = {0};
  const Expr *end = node;
  for (; is_library_cell(raiser, end, "::"); end = written_for(raiser, end->operands.at[1]))
    VEC_PUSH(items, end->operands.at[0]);
  if (!items.count || !is_library_cell(raiser, end, "[]"))
    return raise_cell(raiser, node->build.constructor, raise_operands(raiser, node->operands, 0));
  Docs docs = {0};
  VEC_EACH (i, items)
    VEC_PUSH(docs, phrase_at(raise_node(raiser, items.at[i]), LEVEL_OR));
  return phrase_enclosed("[ ", docs, ";", " ]");
}

static Phrase raise_field(Raiser *raiser, const MlFieldInfo *field, const Expr *record) {
  if (field->constructor)
    raiser_fail(raiser, "needs types", "an inline record would leave its pattern");
  map_add(&raiser->result->named, field);
  const Doc *owner = phrase_head(raise_node(raiser, record));
  return (Phrase){DOC(owner, doc_format(".%s", spell_field(raiser, field))), LEVEL_PREFIX,
                  ENDING_CLOSED};
}

/* ---- Calls ---- */

/* With its label. `?x:(Some v)` is `~x:v` again, if the input wrote that. */
static Phrase raise_argument(Raiser *raiser, MlLabel label, const Expr *atom) {
  const Expr *node = written_for(raiser, atom);
  if (label.kind == ML_LABEL_OPTIONAL && node->kind == EXPR_BUILD &&
      node->build.cell == CELL_FREE && node->operands.count == 1)
    return raise_argument(raiser, (MlLabel){ML_LABEL_NAMED, label.name}, node->operands.at[0]);
  Phrase value = raise_node(raiser, atom);
  if (label.kind == ML_LABEL_NONE)
    return value;
  const char *name = name_is(label.name, "_") ? label.name : ml_word_text(label.name);
  return (Phrase){DOC(doc_format("%c%s:", label.kind == ML_LABEL_NAMED ? '~' : '?', name),
                      phrase_at(value, LEVEL_ATOM)),
                  LEVEL_ATOM, ENDING_CLOSED};
}

static Phrase raise_call(Raiser *raiser, const MlSpelling *name, MlLabels labels, Exprs operands,
                         int first) {
  Phrases arguments = {0};
  for (int i = first; i < operands.count; i++) {
    MlLabel label = i - first < labels.count ? labels.at[i - first] : (MlLabel){0};
    VEC_PUSH(arguments, raise_argument(raiser, label, operands.at[i]));
  }
  return ml_has_labels(labels) ? phrase_apply(phrase_atom(name->text), arguments)
                               : phrase_call(name, arguments);
}

static Phrase raise_read(Raiser *raiser, const Attribute *attribute, Exprs operands) {
  const MlFunction *function = attribute->origin;
  if (is_called_by_name(raiser, attribute))
    return raise_call(raiser, spell_value(raiser, function->value), function->labels, operands,
                      attribute->captured);
  Phrases arguments = raise_operands(raiser, operands, 0);
  if (!attribute->parameters.count)
    VEC_PUSH(arguments, raise_cell(raiser, raiser->raising->program->unit, (Phrases){0}));
  return phrase_apply(phrase_atom(map_get(&raiser->functions, attribute)), arguments);
}

static Phrase raise_closure(Raiser *raiser, Attribute *code, Exprs given) {
  const MlFunction *function = code->origin;
  bool by_name = is_called_by_name(raiser, code);
  bool is_written = map_has(&raiser->functions, code);
  if (by_name ? !ml_has_labels(function->labels) : is_written && !given.count)
    return raise_read(raiser, code, given);
  Locals missing = {0};
  Exprs operands = exprs_copy(given);
  while (operands.count < code->parameters.count) {
    VEC_PUSH(missing, local_like(code->parameters.at[operands.count]));
    VEC_PUSH(operands, expr_local(VEC_LAST(missing)));
  }
  const Expr *body = by_name || is_written
                         ? expr_read(code, operands)
                         : expr_instantiate(code->body, code->parameters, operands);
  find_typed_locals(raiser, body);
  const Doc *head;
  Phrase inside = raise_function(raiser, missing, body, &head);
  return phrase_fun(head, inside);
}

/* ---- Operations ---- */

static Phrase raise_text(Raiser *raiser, const MlOpaque *origin, Exprs operands) {
  const MlExpr *expr = origin->expr;
  check_text(raiser, expr, origin->holes);
  if (!ml_text_reflows(raiser->input, expr))
    raiser_fail(raiser, "no notation", "code that would move has a line end within a string");
  Span span = expr->attributes.count ? expr->outer : expr->span;
  VEC_PUSH(raiser->result->copied, span);
  Phrase text = {phrase_source(raiser->input->file->source, span), LEVEL_SEQUENCE, ENDING_BAR};
  const Doc *definitions = NULL;
  VEC_EACH (i, operands) {
    Phrase value = raise_node(raiser, operands.at[i]);
    const char *binder = ml_value_text("", origin->holes.at[i]->name);
    map_add(&raiser->result->rebound, origin->holes.at[i]);
    if (!phrase_is(value, binder))
      definitions = DOC(definitions, definitions ? doc_line() : NULL,
                        doc_group(phrase_definition(
                            doc_format("%s %s", definitions ? "and" : "let", binder), value)));
  }
  return definitions ? phrase_let(definitions, text) : text;
}

static Phrase raise_failure(Raiser *raiser, const char *exception, MlLocation at) {
  const char *here = ml_location(raiser->input, raiser->raising->place->span.start).file;
  if (here && !at.file)
    raiser_fail(raiser, "positions", "a line directive stands between the site and a %s",
                exception);
  Phrases parts = {0};
  VEC_PUSH(parts, phrase_atom(at.file ? mem_format("\"%s\"", at.file)
                                      : spell_library(raiser, "__FILE__")->text));
  VEC_PUSH(parts, phrase_atom(mem_format("%lld", at.line)));
  VEC_PUSH(parts, phrase_atom(mem_format("%d", at.column)));
  if (at.file && strchr(at.file, '\\'))
    raiser_fail(raiser, "positions", "a line directive names a file with a backslash");
  Phrases argument = {0};
  VEC_PUSH(argument, phrase_tuple(parts));
  const MlConstructorInfo *constructor =
      ml_library_constructor(raiser->input->resolution, exception);
  argument.at[0] = phrase_construct(spell_constructor(raiser, constructor)->text, argument);
  return phrase_call(spell_library(raiser, "raise"), argument);
}

static const MlSpelling *spell_callee(Raiser *raiser, const MlOpaque *origin) {
  if (origin->value)
    return spell_value(raiser, origin->value);
  check_text(raiser, origin->expr, (MlValues){0});
  const MlLongName *path = origin->expr->name;
  MlSpelling *spelling = NEW(MlSpelling);
  *spelling = (MlSpelling){ml_qualifier(path), path->name, ml_path_text(path), ML_RIVAL_NONE};
  VEC_PUSH(raiser->result->copied, origin->expr->span);
  return spelling;
}

static Phrase raise_loop(Raiser *raiser, const Expr *closure) {
  const Attribute *code = closure->build.constructor->calls;
  const Expr *body = expr_instantiate(code->body, code->parameters, closure->operands);
  find_typed_locals(raiser, body);
  const Doc *turn = raise_lets(raiser, body).doc;
  const Doc *unit = raise_cell(raiser, raiser->raising->program->unit, (Phrases){0}).doc;
  return (Phrase){DOC(doc_text("while"), doc_nest(2, DOC(doc_hard_line(), turn)), doc_hard_line(),
                      doc_text("do "), unit, doc_text(" done")),
                  LEVEL_IF, ENDING_CLOSED};
}

static Phrase raise_prim(Raiser *raiser, const Expr *prim) {
  const Operation *operation = prim->operation;
  Exprs operands = prim->operands;
  const MlOpaque *origin = operation->origin;
  bool is_instruction = origin && origin->kind == ML_OPAQUE_NAME && !origin->expr &&
                        !operation->calls && operands.count && !ml_has_labels(origin->labels);
  if (!operation->opaque || operation->compares || is_instruction) {
    const MlSpelling *name =
        origin ? spell_value(raiser, origin->value) : spell_library(raiser, operation->name);
    Phrases arguments = raise_operands(raiser, operands, 0);
    raise_fix_types(raiser, prim, arguments);
    return phrase_call(name, arguments);
  }
  INVARIANT(origin);
  switch (origin->kind) {
  case ML_OPAQUE_NAME:
    return raise_call(raiser, spell_callee(raiser, origin), origin->labels, operands, 0);
  case ML_OPAQUE_LITERAL: return phrase_literal((Literal){.kind = LITERAL_INT}, operation->name);
  case ML_OPAQUE_TEXT: return raise_text(raiser, origin, operands);
  case ML_OPAQUE_FIELD: return raise_field(raiser, origin->field, operands.at[0]);
  case ML_OPAQUE_SET_FIELD: {
    map_add(&raiser->result->named, origin->field->decl);
    Phrase place = raise_field(raiser, origin->field, operands.at[0]);
    return phrase_assignment(place.doc, raise_node(raiser, operands.at[1]));
  }
  case ML_OPAQUE_RECORD:
    return raise_fields(raiser, *origin->field->siblings, raise_operands(raiser, operands, 0));
  case ML_OPAQUE_LOOP: return raise_loop(raiser, written_for(raiser, operands.at[0]));
  case ML_OPAQUE_FAILURE: break;
  }
  return raise_failure(raiser, operation->name, origin->location);
}

/* The compiler warns of a call of something that has no type, unless it is told that it has one. */
static Phrase raise_unknown_call(Raiser *raiser, Exprs operands) {
  Phrase function = raise_node(raiser, operands.at[0]);
  if (may_be_untyped(raiser, operands.at[0], false)) {
    const char *type = "_";
    for (int i = 1; i < operands.count; i++)
      type = mem_format("_ -> %s", type);
    function = phrase_constraint(function, type);
  }
  return phrase_apply(function, raise_operands(raiser, operands, 1));
}

Phrase raise_node(Raiser *raiser, const Expr *node) {
  if (--raiser->steps < 0)
    raiser_fail(raiser, "too large", "the result would be too long to read");
  if (raiser->result->obstacle.kind)
    return phrase_atom("x");
  switch (node->kind) {
  case EXPR_LOCAL: return raise_local(raiser, node);
  case EXPR_LITERAL: return raise_literal(raiser, node->literal, node->spelling);
  case EXPR_BUILD:
    return node->build.constructor->calls
               ? raise_closure(raiser, node->build.constructor->calls, node->operands)
               : raise_build(raiser, node);
  case EXPR_CHILD: {
    const MlData *data = node->child.constructor->origin;
    return raise_field(raiser, data->fields.at[node->child.index], node->operands.at[0]);
  }
  case EXPR_PRIM: return raise_prim(raiser, node);
  case EXPR_READ:
    return node->attribute->body ? raise_read(raiser, node->attribute, node->operands)
                                 : raise_unknown_call(raiser, node->operands);
  case EXPR_LET: return raise_lets(raiser, node);
  case EXPR_CASE: return raise_case(raiser, node);
  case EXPR_UNDEFINED: break;
  }
  raiser_fail(raiser, "internal", "a value is not defined");
  return phrase_atom("x");
}
