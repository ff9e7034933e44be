/* Builds spans, names, attributes and types. */
#include "frontends/ml/syntax/build.h"

#include "frontends/ml/syntax/errors.h"

#include <string.h>

Span ml_span_join(Span first, Span last) {
  return (Span){first.start, last.end};
}

/* An empty symbol sits at the end of the one before it, so only leading ones need skipping. */
Span ml_span_of_rule(const Span *parts, int count) {
  for (int first = 1; first <= count; first++)
    if (parts[first].start < parts[first].end)
      return ml_span_join(parts[first], parts[count]);
  return (Span){parts[0].end, parts[0].end};
}

/* Names ---------------------------------------------------------------------------------------- */

MlIdent ml_ident(const MlParser *parser, Span span, const char *text) {
  return (MlIdent){name_of(parser->names, text), span};
}

MlIdent ml_dotted_ident(const MlParser *parser, MlIdents words) {
  Buf text = {0};
  VEC_EACH (i, words)
    buf_format(&text, "%s%s", i ? "." : "", words.at[i].name);
  return ml_ident(parser, ml_span_join(words.at[0].span, VEC_LAST(words).span), buf_text(&text));
}

MlIdent ml_index_operator(const MlParser *parser, MlIdent symbol, const char *brackets,
                          bool several, bool assigns) {
  return ml_ident(parser, symbol.span,
                  mem_format("%s%c%s%c%s", symbol.name, brackets[0], several ? ";.." : "",
                             brackets[1], assigns ? "<-" : ""));
}

/* The walk does not enter names, so each carries its depth for the check of the nesting limit. */
typedef struct {
  MlLongName name;
  int depth;
} MeasuredName;

static int depth_of(const MlLongName *name) {
  return name ? ((const MeasuredName *)name)->depth : 0;
}

static MlLongName *compound_name(MlParser *parser, MlLongName name) {
  int left = depth_of(name.prefix);
  int right = depth_of(name.argument);
  MeasuredName *measured = BOX(MeasuredName, name, 1 + (left > right ? left : right));
  if (measured->depth > ML_NESTING_LIMIT)
    ml_fail_too_deep(parser, name.span);
  return &measured->name;
}

MlLongName *ml_name_simple(MlIdent ident) {
  return &BOX(MeasuredName, {ML_NAME_SIMPLE, ident.span, ident.name, NULL, NULL}, 1)->name;
}

MlLongName *ml_name_dot(MlParser *parser, MlLongName *prefix, MlIdent ident) {
  Span span = ml_span_join(prefix->span, ident.span);
  return compound_name(parser, (MlLongName){ML_NAME_DOT, span, ident.name, prefix, NULL});
}

MlLongName *ml_name_apply(MlParser *parser, Span span, MlLongName *functor, MlLongName *argument) {
  return compound_name(parser, (MlLongName){ML_NAME_APPLY, span, NULL, functor, argument});
}

MlIdent ml_last_ident(const MlLongName *name) {
  return (MlIdent){name->name, name->span};
}

/* Attributes ----------------------------------------------------------------------------------- */

MlAttribute *ml_attribute(Span span, MlIdent name, MlPayload payload) {
  return BOX(MlAttribute, span, name, payload);
}

MlAttributes ml_attributes_join(MlAttributes first, MlAttributes second) {
  if (!first.count)
    return second;
  VEC_APPEND(first, second);
  return first;
}

MlPayload ml_item_payload(MlItem *item) {
  MlPayload payload = {.kind = ML_PAYLOAD_STRUCTURE};
  VEC_PUSH(payload.items, item);
  return payload;
}

MlPayload ml_expr_payload(MlExpr *expr) {
  return ml_item_payload(ITEM(expr->outer, EXPR, .expr = expr));
}

/* Types ---------------------------------------------------------------------------------------- */

MlTypes ml_types_from(MlType *first, const MlTypes *rest) {
  MlTypes types = {0};
  VEC_PUSH(types, first);
  if (rest)
    VEC_APPEND(types, *rest);
  return types;
}

MlType *ml_type_suffix(MlType *type, MlSuffix suffix) {
  type->attributes = suffix.attributes;
  if (!suffix.extension.name)
    return type;
  MlPayload payload = {.kind = ML_PAYLOAD_TYPE, .type = type};
  MlExtension *extension = ml_attribute(type->span, suffix.extension, payload);
  return TYPE(type->span, EXTENSION, .extension = extension);
}

MlType *ml_variant_type(Span span, MlRowField *first, MlRowFields rest) {
  MlRowFields fields = {0};
  VEC_PUSH(fields, first);
  VEC_APPEND(fields, rest);
  return TYPE(span, VARIANT, .row = {.fields = fields});
}

MlRowField *ml_row_field(Span span, MlIdent name, MlTypes types, bool constant,
                         MlAttributes attributes) {
  return BOX(MlRowField, span, name, types, constant, attributes);
}

MlRowField *ml_inherited_row(MlType *type) {
  return BOX(MlRowField, .span = type->outer, .types = ml_types_from(type, NULL));
}

static bool is_package_constraint(const MlWith *with) {
  return with->kind == ML_WITH_TYPE && !with->destructive && !with->type->parameters.count &&
         !with->type->constraints.count && !with->type->is_private;
}

bool ml_is_package_type(const MlModuleType *type) {
  if (type->kind != ML_MODULE_TYPE_WITH)
    return type->kind == ML_MODULE_TYPE_NAME;
  VEC_EACH (i, type->with.constraints)
    if (!is_package_constraint(type->with.constraints.at[i]))
      return false;
  return type->with.type->kind == ML_MODULE_TYPE_NAME;
}

MlTypeParameter ml_variance(MlParser *parser, Span span, const char *marks) {
  MlTypeParameter parameter = {.injective = strchr(marks, '!')};
  if (strpbrk(marks, "+-"))
    parameter.variance = strchr(marks, '+') ? ML_VARIANCE_PLUS : ML_VARIANCE_MINUS;
  if (strlen(marks) != (size_t)parameter.injective + (parameter.variance != ML_VARIANCE_NONE))
    ml_fail(parser, span, "%s is not a variance", ml_quote(parser, span));
  return parameter;
}

MlTypeDecl *ml_type_decl_finish(MlTypeDecl *decl, MlTypeParameters parameters, MlIdent name,
                                MlTypeEquations constraints, MlAttributes attributes) {
  decl->parameters = parameters;
  decl->name = name;
  decl->constraints = constraints;
  decl->attributes = attributes;
  return decl;
}
