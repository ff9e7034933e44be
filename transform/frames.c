/* How much stack one call of an attribute holds, once it is compiled: a slot for each local that is
 * live across a call. The stack guard sets its bound by this. */
#include "transform/optimizer.h"

/* What a frame holds. For an estimate from below, only reads of the host count as calls. */
typedef struct {
  const Attribute *host;
  bool from_below;
  int widest;
  bool *ignored; /* For each parameter of the host. */
} Frame;

static bool is_call(const Frame *frame, const Expr *value) {
  Exprs nodes = expr_nodes(value);
  VEC_EACH (i, nodes) {
    const Expr *node = nodes.at[i];
    bool may = node->kind == EXPR_READ ||
               (node->kind == EXPR_PRIM && (operation_effects(node) || node->operation->calls));
    if (frame->from_below ? node->kind == EXPR_READ && node->attribute == frame->host : may)
      return true;
  }
  return false;
}

static int count_slots(const Frame *frame, Locals live) {
  int slots = 0;
  int environment = 0;
  VEC_EACH (i, live) {
    int index = VEC_FIND(frame->host->parameters, live.at[i]);
    if (frame->from_below && index >= 0 && index < frame->host->captured)
      environment = 1;
    else
      slots += index < 0 || !frame->ignored[index];
  }
  return slots + environment;
}

/* `outer` slots are held for what follows `expr`. */
static void measure(Frame *frame, const Expr *expr, int outer) {
  for (; expr->kind == EXPR_LET; expr = expr->let.body) {
    if (!is_call(frame, expr->let.value))
      continue;
    int slots = count_slots(frame, expr_free_locals(expr->let.body)) -
                expr_mentions(expr->let.body, expr->let.local) + (frame->from_below ? 0 : outer);
    frame->widest = slots > frame->widest ? slots : frame->widest;
    measure(frame, expr->let.value, slots);
  }
  for (int i = 0; expr->kind == EXPR_CASE && i < expr->arms.count; i++)
    measure(frame, expr->arms.at[i].body, outer);
}

/* On a 64-bit machine: a word for each live value and the return address, in steps of 16. */
static int estimate(const Attribute *attribute, bool from_below, int extra_slots) {
  Frame frame = {attribute, from_below, 0, NEW_ARRAY(bool, attribute->parameters.count + 1)};
  VEC_EACH (i, attribute->parameters)
    frame.ignored[i] = facts_ignores(attribute, i);
  measure(&frame, attribute->body, 0);
  return (frame.widest + extra_slots + 2) / 2 * 16;
}

int frame_bytes(const Attribute *attribute, int extra_slots) {
  return estimate(attribute, false, extra_slots);
}

bool frames_fit(const Attribute *attribute, Attribute *model) {
  while (model->derived && !model->facts->producer && model->facts->consumer)
    model = model->facts->consumer;
  Attributes read = expr_attributes(attribute->body, false);
  VEC_EACH (i, read)
    if (read.at[i] != attribute && read.at[i]->derived)
      return false;
  return !model->derived && !model->deeper &&
         estimate(attribute, false, 0) <= estimate(model, true, 0);
}
