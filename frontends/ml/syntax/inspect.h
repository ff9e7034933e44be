/* Small questions about a syntax tree, which need no resolution. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_INSPECT_H
#define EQS_FRONTENDS_ML_SYNTAX_INSPECT_H

#include "frontends/ml/syntax/ast.h"

/* The first of that name, or NULL. */
const MlAttribute *ml_find_attribute(MlAttributes attributes, const char *name);
/* Without type constraints. A coercion stays. */
const MlExpr *ml_bare_expr(const MlExpr *expr);
const MlPattern *ml_bare_pattern(const MlPattern *pattern);
/* The variable in `x` or `(x : t)`, or NULL. */
const MlPattern *ml_plain_variable(const MlPattern *pattern);
/* Whether it waits for an argument. `fun (type a) -> e` does not: it runs `e` at once. */
bool ml_is_lambda(const MlExpr *expr);
/* A name, a constant or a function, in which nothing runs. */
bool ml_is_value(const MlExpr *expr);
/* What an application calls: the `f` of `f x`, `x |> f` and `f @@ x`. */
const MlExpr *ml_callee_of(const MlExpr *call);
/* Whether it has parentheses or `begin ... end` around it that are not its own. */
bool ml_is_parenthesized(const MlExpr *expr);
/* All the bindings of one `let ... and ...`. */
Span ml_bindings_span(MlBindings bindings);

#endif
