/* The syntax tree of OCaml, in four parts: what all nodes share, type expressions and
 * declarations, patterns and expressions, then classes and modules.
 *
 * Every node has a byte span. A pointer is never NULL unless its comment says when. A node that
 * stands for no text of its own, such as the `Array.get` of `a.(i)`, has the span of the text that
 * implies it. No node has two parents, so a node's address identifies it. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_AST_H
#define EQS_FRONTENDS_ML_SYNTAX_AST_H

#include "frontends/ml/syntax/ast_common.h"
#include "frontends/ml/syntax/ast_expr.h"
#include "frontends/ml/syntax/ast_module.h"
#include "frontends/ml/syntax/ast_type.h"

#endif
