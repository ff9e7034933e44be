/* Recursion under a constructor. Some compilers build the cell first and let the recursive read
 * fill it, which needs no stack and so no guard:
 *
 *   let r = ab(x.2) in let y = f(x.1) in cons(y, r)      let y = f(x.1) in cons(y, ab(x.2))
 *
 * The read must come last but for the cells around it, and no other call may end the attribute. */
#include "eqs/base/fault.h"
#include "transform/optimizer.h"

typedef struct {
  Analysis *analysis;
  const Attribute *attribute;
  int cells;
  bool failed;
} Filler;

static const Expr *fill_last(void *context, const Expr *expr) {
  Filler *filler = context;
  Lets lets = lets_of(expr);
  Lets before = {0};
  Lets chain = {0};
  Effects delayed = 0;
  VEC_EACH (i, lets) {
    Step step = lets.at[i];
    const Expr *node = step.value;
    const Local *hole = chain.count ? VEC_LAST(chain).local : NULL;
    if (hole && expr_mentions(node, hole)) {
      filler->failed |=
          node->kind != EXPR_BUILD || node->build.constructor->calls || expr_uses(expr, hole) > 1;
      VEC_PUSH(chain, step);
    } else if (step.local && expr_reads(node, filler->attribute)) {
      filler->failed |= hole || node->kind != EXPR_READ;
      delayed = effects_of(filler->analysis, node);
      VEC_PUSH(chain, step);
    } else {
      filler->failed |=
          hole && (!step.local || !effects_swap(delayed, effects_of(filler->analysis, node)));
      VEC_PUSH(before, step);
    }
  }
  if (filler->failed)
    return expr;
  filler->cells += chain.count > 0;
  VEC_APPEND(before, chain);
  INVARIANT(before.count > 0);
  const Expr *last = VEC_POP(before).value;
  if (last->kind == EXPR_CASE)
    return lets_then(before, expr_rewrite_arms(last, fill_last, filler));
  bool is_call =
      last->kind == EXPR_PRIM
          ? !last->operation->constant && (last->operation->calls || !last->operation->never_ends)
          : last->kind == EXPR_READ && last->attribute != filler->attribute;
  filler->failed = is_call;
  return lets_then(before, last);
}

void fill_cells_last(Optimizer *optimizer, Attribute *attribute) {
  Filler filler = {.analysis = &optimizer->analysis, .attribute = attribute};
  Attributes read = expr_attributes(attribute->body, false);
  VEC_EACH (i, read)
    if (read.at[i] != attribute && read.at[i]->derived) {
      Attributes beyond = optimizer_derived(read.at[i]->body);
      filler.failed |= VEC_FIND(beyond, attribute) >= 0;
    }
  const Expr *body = filler.failed ? NULL : fill_last(&filler, attribute->body);
  if (filler.failed || !filler.cells)
    return;
  attribute->body = body;
  attribute->fills_cells = attribute->facts->unguarded = true;
}
