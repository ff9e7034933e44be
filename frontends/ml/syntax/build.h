/* What the grammar's actions build nodes with. A builder may change the nodes that it is given,
 * since each node has one parent. One that takes the parser may report an error; it still returns
 * a node, and the parser stops at the next token. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_BUILD_H
#define EQS_FRONTENDS_ML_SYNTAX_BUILD_H

#include "frontends/ml/syntax/constant.h"

/* A new `type` with these initializers. */
#define BOX(type, ...) ((type *)mem_grow(&(type){__VA_ARGS__}, sizeof(type), sizeof(type)))
#define NODE(type, prefix, range, which, ...)                                                      \
  BOX(type, .kind = prefix##which, .span = (range), __VA_ARGS__)

/* `EXPR(span, TUPLE, .items = items)` */
#define TYPE(range, ...) NODE(MlType, ML_TYPE_, range, __VA_ARGS__, .outer = (range))
#define PATTERN(range, ...) NODE(MlPattern, ML_PATTERN_, range, __VA_ARGS__, .outer = (range))
#define EXPR(range, ...) NODE(MlExpr, ML_EXPR_, range, __VA_ARGS__, .outer = (range))
#define MEMBER(...) NODE(MlClassField, ML_MEMBER_, __VA_ARGS__)
#define CLASS(...) NODE(MlClass, ML_CLASS_, __VA_ARGS__)
#define CLASS_TYPE(...) NODE(MlClassType, ML_CLASS_TYPE_, __VA_ARGS__)
#define MODULE(...) NODE(MlModule, ML_MODULE_, __VA_ARGS__)
#define MODULE_TYPE(...) NODE(MlModuleType, ML_MODULE_TYPE_, __VA_ARGS__)
#define ITEM(...) NODE(MlItem, ML_ITEM_, __VA_ARGS__)

#define ML_NO_LABEL ((MlLabel){ML_LABEL_NONE, NULL})

/* The `%extension[@attributes]` after a keyword. */
typedef struct {
  MlIdent extension; /* A NULL name without one. */
  MlAttributes attributes;
} MlSuffix;

/* `.(items)`, or `.module.symbol(items)` for a user's operator. */
typedef struct {
  Span span;
  const char *brackets;
  MlLongName *module; /* NULL without one. */
  MlIdent symbol;     /* A NULL name for the built-in forms, which have one item. */
  MlExprs items;
} MlIndex;

/* An item that `and` may still continue. */
typedef struct {
  MlItem *item;
  MlIdent extension;
} MlGroup;

typedef VEC(MlFunctorParameter) MlFunctorParameters;

enum { ML_QUALIFIER_MUTABLE = 1, ML_QUALIFIER_PRIVATE = 2, ML_QUALIFIER_VIRTUAL = 4 };

/* Spans, names, attributes and types: build.c. */

Span ml_span_join(Span first, Span last);
/* The span of a rule whose symbols are at parts[1] to parts[count], after the symbol parts[0]. */
Span ml_span_of_rule(const Span *parts, int count);

MlIdent ml_ident(const MlParser *parser, Span span, const char *text);
MlIdent ml_dotted_ident(const MlParser *parser, MlIdents words);
/* `.%` and `()` give `.%()`, `.%(;..)`, `.%()<-` or `.%(;..)<-`. */
MlIdent ml_index_operator(const MlParser *parser, MlIdent symbol, const char *brackets,
                          bool several, bool assigns);
MlLongName *ml_name_simple(MlIdent ident);
MlLongName *ml_name_dot(MlParser *parser, MlLongName *prefix, MlIdent ident);
MlLongName *ml_name_apply(MlParser *parser, Span span, MlLongName *functor, MlLongName *argument);
/* The last part of a name, with the span of the whole. */
MlIdent ml_last_ident(const MlLongName *name);

MlAttribute *ml_attribute(Span span, MlIdent name, MlPayload payload);
MlAttributes ml_attributes_join(MlAttributes first, MlAttributes second);
MlPayload ml_item_payload(MlItem *item);
MlPayload ml_expr_payload(MlExpr *expr);

/* `rest` may be NULL. */
MlTypes ml_types_from(MlType *first, const MlTypes *rest);
MlType *ml_type_suffix(MlType *type, MlSuffix suffix);
MlType *ml_variant_type(Span span, MlRowField *first, MlRowFields rest);
MlRowField *ml_row_field(Span span, MlIdent name, MlTypes types, bool constant,
                         MlAttributes attributes);
MlRowField *ml_inherited_row(MlType *type);
bool ml_is_package_type(const MlModuleType *type);
MlTypeParameter ml_variance(MlParser *parser, Span span, const char *marks);
MlTypeDecl *ml_type_decl_finish(MlTypeDecl *decl, MlTypeParameters parameters, MlIdent name,
                                MlTypeEquations constraints, MlAttributes attributes);

/* Patterns and expressions: build_expr.c. */

MlPattern *ml_implicit_pattern(MlPattern *pattern);
MlPattern *ml_variable_pattern(MlIdent name);
MlPattern *ml_punned_pattern(MlIdent name);
MlPattern *ml_pattern_suffix(MlPattern *pattern, MlSuffix suffix);
/* The pattern itself if `type` is NULL. */
MlPattern *ml_constrain_pattern(Span span, MlPattern *pattern, MlType *type);
MlPattern *ml_cons_pattern(Span span, MlPattern *head, MlLongName *cons, MlPattern *tail);
MlPattern *ml_open_constructor_pattern(Span span, MlLongName *module, MlLongName *constructor);

MlParameter ml_labelled_parameter(Span span, MlLabelKind kind, MlIdent label, MlPattern *pattern,
                                  MlExpr *default_value);
/* The label is the variable of `pattern`, which may be under a constraint. */
MlParameter ml_punned_parameter(Span span, MlLabelKind kind, MlPattern *pattern,
                                MlExpr *default_value);

MlExpr *ml_implicit(MlExpr *expr);
MlExpr *ml_punned_expr(MlIdent name);
MlExpr *ml_expr_suffix(MlExpr *expr, MlSuffix suffix);
/* The expression itself if the annotation is empty. */
MlExpr *ml_constrain(Span span, MlExpr *expr, MlAnnotation annotation);
MlExpr *ml_call(Span span, MlExpr *function, MlArgument argument);
MlExpr *ml_infix(Span span, MlExpr *left, MlIdent symbol, MlExpr *right);
MlExpr *ml_prefix(Span span, MlIdent symbol, MlExpr *operand);
/* A sign before a number of its kind is folded into it. */
MlExpr *ml_signed(const MlParser *parser, Span span, MlIdent sign, MlExpr *operand);
MlExpr *ml_apply_constructor(Span span, MlExpr *constructor, MlExpr *argument);
MlExpr *ml_cons(Span span, MlExpr *head, MlLongName *cons, MlExpr *tail);
MlIndex ml_plain_index(Span span, const char *brackets, MlExpr *position);
/* `value` is NULL without `<-`. */
MlExpr *ml_index(MlParser *parser, Span span, MlExpr *collection, MlIndex index, MlExpr *value);
MlExpr *ml_let(Span span, MlGroup group, MlExpr *body);
MlExpr *ml_dotted_open(Span span, MlLongName *module, MlExpr *body);
MlExpr *ml_open_constructor(Span span, MlLongName *module, MlLongName *constructor);

/* Classes, modules and items: build_item.c. */

MlClassField *ml_member_spec(MlClassField *field, MlAttributes attributes, int qualifiers,
                             MlIdent name);
MlClassField *ml_member(MlParser *parser, MlClassField *field, bool overriding,
                        MlAttributes attributes, int qualifiers, MlIdent name);
MlClassField *ml_member_finish(MlClassField *field, Span span, MlAttributes attributes);

MlModule *ml_functor(Span span, MlFunctorParameters parameters, MlModule *body);
MlModuleType *ml_functor_type(Span span, MlFunctorParameters parameters, MlModuleType *result);
MlWith *ml_with_type(Span span, MlTypeParameters parameters, MlLongName *name, MlType *manifest);

/* The attributes of the suffix are not the group's: pass them with its first member. */
MlGroup ml_group_new(MlItem *item, MlSuffix suffix);
void ml_group_add_binding(MlParser *parser, MlGroup *group, Span span, MlAttributes attributes,
                          MlBinding *binding);
void ml_group_add_type(MlGroup *group, Span span, MlAttributes attributes, MlTypeDecl *decl);
void ml_group_add_class(MlGroup *group, Span span, MlAttributes attributes, MlClassDecl *decl);
void ml_group_add_module(MlGroup *group, Span span, MlAttributes attributes,
                         MlModuleBinding *binding);
MlItem *ml_group_finish(MlGroup group);

MlItem *ml_item_suffix(MlItem *item, MlSuffix suffix);
MlItem *ml_module_item(Span span, MlSuffix suffix, MlModuleBinding *binding, bool destructive);
/* Adapts an item, built by a rule that structures share, to a signature. */
MlItem *ml_as_specification(MlParser *parser, MlItem *item);

#endif
