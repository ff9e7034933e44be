/* Lowering: from OCaml expressions to strict closed equations. Functions are lowered when a site
 * first reaches them, once for the whole file. */
#ifndef EQS_FRONTENDS_ML_LOWER_LOWER_H
#define EQS_FRONTENDS_ML_LOWER_LOWER_H

#include "frontends/ml/lower/origin.h"

typedef struct Lowerer Lowerer;
typedef VEC(const MlExpr *) MlExprList;

typedef struct {
  const MlExpr *expr;
  MlExprList absorbed;  /* `let`s around it, outermost first, whose one binding moves into it. */
  bool reads_constants; /* Named constant structures become known terms. */
  bool may_expand;      /* A partial application may become a `fun`. */
  bool needs_tupling; /* It is a `let` whose variable has several readers: fusing them is the point.
                       */
  bool keeps_arrays;  /* New arrays and strings are not seen as lists. */
  bool keeps_lambdas; /* Anonymous functions stay text. */
} MlSiteRequest;

typedef struct {
  Span span;
  const Expr *body;
  Locals inputs;
  MlValues input_values;
  Locals parameters;   /* If it has any, the site is a function of these. */
  const Local *shared; /* The variable that needs tupling. */
  Exprs absorbed;      /* The value of each absorbed binding. */
  bool has_constants, has_lambdas;
  MlTelling annotations;
  MlReason flaw; /* If its kind is set, the equations cannot stand for the site. */
} MlLoweredSite;

Lowerer *ml_lowerer_new(const MlInput *input);
ClosedProgram *ml_lowerer_program(const Lowerer *lowerer);
MlLoweredSite ml_lower_site(Lowerer *lowerer, const MlSiteRequest *request);

/* Lowers for the values alone: the equations will not be written as OCaml again, so they need not
 * keep types, attributes or the order of effects. A character is its code. */
Lowerer *ml_lowerer_for_values(const MlInput *input);
/* The function that a value names, with all that it reaches; one without parameters for a constant.
 * NULL if the value has neither a definition nor a model with operands. */
const MlFunction *ml_lower_value(Lowerer *lowerer, const MlValue *value);
typedef VEC(const Constructor *) Constructors;
/* All of the constructor's variant type; for a polymorphic variant, all that the file names. */
Constructors ml_sibling_constructors(Lowerer *lowerer, const Constructor *constructor);

/* An application with `|>`, `@@` and nested applications taken apart. */
typedef struct {
  const MlExpr *head;
  MlArguments arguments;
  bool is_nested; /* It joins several applications. */
} MlCall;
MlCall ml_call_of(Lowerer *lowerer, const MlExpr *expr);

/* A primitive of the standard library's model, such as "ref". */
const Operation *ml_library_operation(Lowerer *lowerer, const char *path);

/* Whether the value is a function whose definition can be read. This lowers nothing. */
bool ml_is_defined_function(Lowerer *lowerer, const MlValue *value);
/* Whether a function with a definition is given more arguments than it has parameters. */
bool ml_is_overapplied(Lowerer *lowerer, MlCall call);
/* Whether it is a local variable that functions name, since as a parameter it might not type. */
bool ml_is_named_variable(Lowerer *lowerer, const MlValue *value);
/* Whether some recursive function uses the value, other than one that defines it. */
bool ml_is_used_in_recursion(Lowerer *lowerer, const MlValue *value);
/* Whether the value is defined as a structure of constants. */
bool ml_is_constant_data(Lowerer *lowerer, const MlValue *value);
/* Whether a function defined by partial application surely has a type without weak variables. */
bool ml_has_ground_type(Lowerer *lowerer, const MlValue *value);

/* Adds the offset of each part of the tree that can show its own line or column when it runs. */
typedef VEC(int) MlOffsets;
void ml_find_anchors(Lowerer *lowerer, MlItems items, MlOffsets *anchors);

#endif
