/* What the parts of lowering share. */
#ifndef EQS_FRONTENDS_ML_LOWER_LOWERING_H
#define EQS_FRONTENDS_ML_LOWER_LOWERING_H

#include "eqs/core/rewrite.h"
#include "frontends/ml/lower/lower.h"

/* One function, or one site, while it is lowered. */
typedef struct Frame {
  Lowerer *lowerer;
  MlFunction *function; /* NULL in a site. */
  MlLoweredSite *site;  /* NULL in a function. */
  const MlSiteRequest *request;
  const MlExpr *code; /* A lambda, a partial application, or the `let*` of a continuation. */

  MlFunction *unpacker; /* Of a model: what it does if an argument is packed. */
  const Source *source;
  Map atoms; /* From each variable in scope to its atom. */
  bool assumed_pure;
  bool is_transient; /* The cells that it builds must all be fused away. */
  int steps;
  int assignments; /* To references, so far. */
  MlReason flaw;
  VEC(Exprs) doubts;       /* Computations whose order among themselves is not known. */
  Locals strings;          /* Parameters of callees that must be strings, and not formats. */
  VEC(MlFunction *) inner; /* Functions that it defines, whose flaws are its own. */
} Frame;

typedef struct Census Census;

struct Lowerer {
  const MlInput *input;
  MlResolution *resolution;
  ClosedProgram *program;
  Map functions;    /* From a value, or the expression of a lambda, to its MlFunction or NULL. */
  Map arities;      /* From a value to its number of parameters, 0 if not a function. */
  Map constants;    /* From a value or an interned text to its operation. */
  Map constructors; /* From a declaration or an interned name. */
  Map general;      /* Locals that may be polymorphic, so that one use says nothing of another. */
  Census *census;
  VEC(Frame *) pending; /* Functions whose bodies are yet to be lowered. */
  bool for_values;      /* See `ml_lowerer_for_values`. */
};

/* expr.c: `lower` adds steps to `lets` and gives the last node. */
const Expr *lower(Frame *frame, Lets *lets, const MlExpr *expr);
const Expr *lower_atom(Frame *frame, Lets *lets, const MlExpr *expr);
const Expr *lower_whole(Frame *frame, const MlExpr *expr);
/* Evaluates from right to left; if not `ordered`, that is a guess which must not matter. */
Exprs lower_operands(Frame *frame, Lets *lets, MlExprList exprs, bool ordered);
/* The atom for a variable that is not a function with a definition. */
const Expr *lower_variable(Frame *frame, const MlValue *value);
void lower_bind(Frame *frame, Lets *lets, const MlValue *value, const Expr *node);
void lower_flaw(Frame *frame, const char *kind, const char *format, ...) PRINTF_LIKE(3, 4);
/* A flaw by which even the values may differ from OCaml's. */
void lower_misread(Frame *frame, const char *kind, const char *detail);
/* Stands for code of which nothing is known, in a frame that is flawed for that reason. */
const Expr *lower_unknown(Frame *frame, const char *why);
Sort lower_sort(const Lowerer *lowerer, const MlType *type);

/* function.c */
/* Whether a variable is passed to the functions that use it, rather than named by them. */
bool is_captured(Lowerer *lowerer, const MlValue *value);
/* Whether a member of a `let rec` that is no lambda uses its own group. A question about the group
 * must not follow such a definition, or it may come back to itself. */
bool is_circular_value(Lowerer *lowerer, const MlDefinition *definition);
/* The function that a value names, or NULL. Its body may be lowered later. */
MlFunction *function_of_value(Lowerer *lowerer, const MlValue *value);
/* A static value that is no function, as one without parameters; NULL without a definition. */
MlFunction *function_of_constant(Lowerer *lowerer, const MlValue *value);
MlFunction *function_of_lambda(Frame *frame, const MlExpr *lambda);
/* The function that a `let*` hands to its operator, or NULL. */
MlFunction *function_of_continuation(Frame *frame, const MlExpr *let);
const Expr *function_read(const MlFunction *function, Exprs operands);
MlFunction *function_new(const MlValue *value, Locals parameters);
Exprs function_captured(Frame *frame, const MlFunction *function);
/* Whether any first arguments just make a closure, and their order is that of the parameters. */
bool function_is_curried(const MlFunction *function);
const Expr *function_closure(const MlFunction *function, Exprs operands);
void function_lower_body(Frame *frame);

/* model.c */
/* Reads the marks of a model's definition, which docs/models.md describes. */
void model_declare(Frame *frame, const MlValue *value, const MlBinding *binding);
/* Gives those marks their effect, once every function has its equations. */
void model_finish(const Frame *frame);

/* apply.c */
const Expr *lower_application(Frame *frame, Lets *lets, const MlExpr *expr);
const Expr *lower_let_operator(Frame *frame, Lets *lets, const MlExpr *expr);

/* primitive.c */
/* Whether the value's model is an `external` with this word. */
bool primitive_is(Lowerer *lowerer, const MlValue *value, const char *word);
/* The number of operands of a modelled primitive, or -1. */
int primitive_arity(Lowerer *lowerer, const MlValue *value);
MlFunction *primitive_function(Lowerer *lowerer, const MlValue *value);
/* Gives the operands of a formatting function the sorts that its format tells. True if it is pure.
 */
bool primitive_formats(Lowerer *lowerer, const MlValue *value, const MlExpr *format,
                       Exprs operands);

/* opaque.c */
Operation *opaque_new(const char *name, MlOpaque origin, Effects effects);
/* Code that may do anything. It has no text. */
const Expr *opaque_anything(void);
/* What is left of `effects` on the user's word, if that was given. */
Effects effects_assumed(bool assumed_pure, Effects effects);
const Expr *opaque_constant(Lowerer *lowerer, const MlValue *value);
const Expr *lower_constant(Lowerer *lowerer, const MlConstant *constant);
const Expr *lower_text(Frame *frame, Lets *lets, const MlExpr *expr);
const Expr *lower_failure(Frame *frame, const char *exception, int offset);

/* data.c: these give NULL for what cannot be a constructor of the equations. */
const Constructor *data_variant(Lowerer *lowerer, const MlUse *use);
const Constructor *data_library(Lowerer *lowerer, const char *path);
const Constructor *data_packed(Lowerer *lowerer);
const Constructor *data_tuple(Lowerer *lowerer, int arity);
const Constructor *data_tag(Lowerer *lowerer, Name tag, int arity);
const Constructor *data_literal(Lowerer *lowerer, const MlConstant *constant);
const Constructor *data_record(Lowerer *lowerer, const MlFieldInfo *field);
/* The field, if there is no doubt which one is meant and it is not polymorphic. */
const MlFieldInfo *data_field(Lowerer *lowerer, const MlLongName *name);
/* The declared type of a constructor, which may be NULL; or NULL. */
const MlTypeInfo *data_owner(const Constructor *constructor);
/* Whether one value can be matched with both. A signature or a functor may declare a variant type
 * a second time, so its constructors go by their names. */
bool data_same_type(const Constructor *a, const Constructor *b);
/* `b` may be NULL. */
bool data_same_constructor(const Constructor *a, const Constructor *b);
bool data_is_among(Constructors constructors, const Constructor *constructor);
bool data_is_mutable(const MlFieldInfo *field);
/* A fresh local for a child, with the sort that its declaration gives. */
Local *data_child(Lowerer *lowerer, const Constructor *constructor, int index);
const Expr *data_read_field(Frame *frame, const MlFieldInfo *field, const Expr *record);
/* A constructor, list, tuple, record or field expression; NULL, with nothing added, if not known.
 */
const Expr *lower_data(Frame *frame, Lets *lets, const MlExpr *expr);

/* census.c */
/* Whether the file writes a type that has these tags and others, so that a match on these may fail.
 */
bool census_has_more_tags(Lowerer *lowerer, Constructors tags);
bool census_is_applied(Lowerer *lowerer, const MlValue *value);
/* Whether a `let` may give the variable a polymorphic type, by what its right side is made of, and
 * it has several uses. */
bool census_is_general(Lowerer *lowerer, const MlValue *value);
/* Whether warnings are off there that the same code would draw elsewhere. */
bool census_is_quiet(Lowerer *lowerer, Span span);
/* Whether it assigns a local `ref`, itself or through local functions. The compiler may put those
 * in place, and then keep the `ref` in a register. */
bool census_assigns(Lowerer *lowerer, const MlExpr *expr);

/* typing.c */
/* Flaws the frame if it cannot do without its annotations, and raises `telling` to theirs. */
void typing_check_annotations(Frame *frame, const MlExpr *expr, const MlType *declared,
                              MlTelling *telling);
/* Whether an annotation, which may be NULL, names another type than the owner of a constructor or
 * field as we resolve it; the first takes the annotation of an expression. */
bool typing_contradicts(Lowerer *lowerer, const MlExpr *expr, const MlTypeInfo *owner);
bool typing_differs(Lowerer *lowerer, const MlType *type, const MlTypeInfo *owner);
/* Whether its children leave part of its type open, so that `C _ as v` gives `v` a type of its own.
 */
bool typing_leaves_parameter(const Constructor *constructor);
/* Whether the type, which may be NULL, tells of a format or an optional argument. */
bool typing_has_format(Lowerer *lowerer, const MlType *type);
/* Whether a local value may need the type that `let` gives it, and a parameter would not: it may be
 * polymorphic, or take a format or an optional argument. */
bool typing_is_delicate(Lowerer *lowerer, const MlValue *value);

/* sorting.c: gives sorts to the locals of a site and of its lambdas. */
void find_sorts(Lowerer *lowerer, const MlLoweredSite *site);

/* anchors.c */
bool has_anchor(Lowerer *lowerer, const MlExpr *expr);

#endif
