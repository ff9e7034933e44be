/* A string is a format only where the compiler already expects one. In `let v = if c then "%d" else
 * "%x"`, in a cell, or as the result of a new function, it is a plain string. Without types, we
 * take a string for a possible format if it holds a conversion, or if the new code computes a
 * format. */
#include "frontends/ml/raise/raiser.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  bool moves_string, moves_conversion, computes_format;
} Formats;

static bool is_string(const Expr *atom) {
  return atom->kind == EXPR_LITERAL && atom->literal.kind == LITERAL_STRING;
}

static void note_moved(Formats *formats, const Expr *atom) {
  if (!is_string(atom))
    return;
  formats->moves_string = true;
  const char *bytes = atom->literal.string.bytes;
  for (size_t i = 1; i < atom->literal.string.length; i++)
    formats->moves_conversion |=
        bytes[i - 1] == '%' && (isalnum((unsigned char)bytes[i]) || strchr("!.-+*#[{(", bytes[i]));
}

bool ml_takes_format(const MlValue *value) {
  return value && value->path && (strstr(value->path, "printf") || strstr(value->path, "scanf"));
}

/* A call of `printf` or its kin in which no operand is a string as it stands. */
static bool takes_computed_format(const Expr *node) {
  const MlOpaque *origin = node->kind == EXPR_PRIM ? node->operation->origin : NULL;
  bool takes = origin && ml_takes_format(origin->value);
  VEC_EACH (i, node->operands)
    takes &= !is_string(node->operands.at[i]);
  return takes;
}

/* The results of the site itself keep the type that its place expects. */
static void survey(Formats *formats, const Expr *expr, bool is_result) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body)
    survey(formats, expr->let.value, false);
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    survey(formats, expr->arms.at[i].body, is_result);
  formats->computes_format |= takes_computed_format(expr);
  if (is_result)
    return;
  note_moved(formats, expr);
  for (int i = 0; expr->kind == EXPR_BUILD && i < expr->operands.count; i++)
    if (!expr->build.constructor->calls)
      note_moved(formats, expr->operands.at[i]);
}

void check_formats(Raiser *raiser, const Expr *body, Attributes written) {
  Formats formats = {0};
  survey(&formats, body, true);
  VEC_EACH (i, written)
    survey(&formats, written.at[i]->body, false);
  raiser->result->moves_string = formats.moves_string;
  if (formats.moves_conversion || (formats.moves_string && formats.computes_format))
    raiser_fail(raiser, ML_LOST_FORMAT.kind, "%s", ML_LOST_FORMAT.detail);
}
