/* The walk that resolves a unit: one function for each kind of node, all mutually recursive. */
#ifndef EQS_FRONTENDS_ML_SCOPE_RESOLVE_H
#define EQS_FRONTENDS_ML_SCOPE_RESOLVE_H

#include "frontends/ml/scope/unit.h"
#include "frontends/ml/syntax/inspect.h"

typedef struct {
  Unit *unit;
  const MlScope *scope;
  const MlScope *signature; /* Where the outermost `sig` around here starts, or NULL. */
  bool is_static;
  bool in_payload;            /* Of an extension, where no name is known to mean anything. */
  bool has_unknown_variables; /* An object around here has instance variables that we cannot see. */
} Context;

/* A structure or signature so far. */
typedef struct {
  Context context;
  Module *module;
  const MlPlace *place;
  bool is_top_level;
} Builder;

/* ---- uses.c ---- */

/* Looks the path up and logs the use. Not for constructors and fields. */
MlUse *resolve_use(Context context, MlSpace space, const MlLongName *path, const MlExpr *expr);
/* Logs a use whose meaning the caller has found. */
MlUse *resolve_log_use(Context context, MlSpace space, const MlLongName *path, const MlExpr *expr,
                       Meaning meaning);
/* Never NULL. */
Module *resolve_module_name(Context context, const MlLongName *path);
void resolve_log(Context context, Event event);
void resolve_needs_context(Context context, Span span, const char *reason);
MlLongName *resolve_bare_name(Name name, Span span);
MlValue *resolve_new_value(Context context, MlIdent name, MlValueKind kind);
/* The next number in the order in which the unit's values are bound; 0 in units without code. */
int resolve_birth(Context context);
MlProvider *resolve_provider(Span span, bool is_open);

/* ---- rivals.c ---- */

typedef VEC(const MlLongName *) FieldNames;

MlUse *resolve_constructor(Context context, const MlLongName *path, const MlExpr *expr);
/* The use of `::` that `[a; b]` makes, with that of `[]` as its `nil`. */
MlUse *resolve_list_literal(Context context, Span span, const MlExpr *expr);

/* The fields of a record, a record pattern or a projection, whose uses go into `nodes`. `is_whole`
 * when all the type's fields must be there. `constructor` is the use of the constructor that the
 * record is an argument of, or NULL; `is_literal` when it is written right under it. */
typedef struct {
  FieldNames names;
  const MlExpr *expr;
  const MlUse *constructor;
  bool is_whole, is_read, is_literal;
} RecordUse;
void resolve_fields(Context context, RecordUse record);
/* Enters a new type's constructors and fields in the census. */
void resolve_count_type(Context context, const MlTypeInfo *type);
/* Takes out those entered since `unit->unsealed` had this length: a signature has hidden them. */
void resolve_seal_types(Context context, int since);
/* Of the first candidate, when the path stands alone. */
MlRivalry resolve_rivalry(const MlScope *scope, MlSpace space, const MlLongName *path);

/* ---- types.c ---- */

/* A NULL type is skipped. */
void resolve_type(Context context, const MlType *type);
void resolve_annotation(Context context, MlAnnotation annotation);
MlTypeInfo *resolve_abstract_type(Name name);
const MlScope *resolve_abstract_types(const MlScope *scope, MlIdents names);
void resolve_type_item(Builder *builder, const MlItem *item);
/* The right side of `with type t = ...`. */
MlTypeInfo *resolve_with_type(Context context, const MlTypeDecl *decl);
bool resolve_type_is_hidden(const MlTypeInfo *type);
MlConstructorInfo *resolve_extension_constructor(Context context, const MlConstructorDecl *decl,
                                                 bool is_private, const MlPlace *place);

/* ---- patterns.c ---- */

typedef struct {
  MlSpace space;
  Name name;
  void *target;
  MlProvider *provider;
} BoundName;

/* What the patterns of one `let` or case bind, which comes into scope all at once. */
typedef struct {
  MlValueKind kind;
  Map values; /* By name, so that both sides of an or-pattern share them. */
  VEC(BoundName) others;
  const char *extension; /* The culprit, when a pattern is an extension. */
} Bound;

void resolve_pattern(Context context, const MlPattern *pattern, Bound *bound);
const MlScope *resolve_bind(Context context, const Bound *bound);
/* The scope after one pattern. */
const MlScope *resolve_binder(Context context, const MlPattern *pattern, MlValueKind kind);

/* ---- exprs.c ---- */

/* A NULL expression is skipped. */
void resolve_expr(Context context, const MlExpr *expr);
/* The scope after the bindings, whose variables go into `bound`. */
const MlScope *resolve_let(Context context, bool recursive, MlBindings bindings, Bound *bound);
const MlScope *resolve_parameters(Context context, MlParameters parameters, MlValueKind kind);

/* ---- items.c ---- */

void resolve_items(Builder *builder, MlItems items);
/* Binds the name and makes it a member. */
void resolve_declare(Builder *builder, MlSpace space, Name name, void *target);
/* Resolves the payload, and gives what its items would bind if they were ordinary ones. */
Module *resolve_extension(Context context, const MlExtension *extension);
const char *resolve_extension_text(const MlExtension *extension);

/* ---- modules.c ---- */

Module *resolve_module(Context context, const MlModule *module, const MlPlace *place);
Module *resolve_module_type(Context context, const MlModuleType *type);
/* A module of which nothing is known but this type, which may be NULL. */
Module *resolve_instance(Context context, const MlModuleType *type, const MlPlace *place);
const MlScope *resolve_open(Context context, const MlModule *module, Span span);
const MlScope *resolve_open_name(Context context, const MlLongName *path);
/* "open Foo", for messages. */
const char *resolve_culprit(const char *keyword, const MlModule *module);

/* ---- classes.c ---- */

void resolve_class_item(Builder *builder, const MlItem *item);
ClassInfo resolve_object(Context context, MlObject object);

#endif
