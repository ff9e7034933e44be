#include "eqs/eval/run.h"

#include "eqs/core/print.h"

#include <inttypes.h>

static bool is_truth(const Store *store, Value value) {
  return value == store->truth[false] || value == store->truth[true];
}

static bool is_string(Value value) {
  return value_is_literal(value) && value_literal(value).kind == LITERAL_STRING;
}

Value run_primitive(Store *store, Prim prim, Value left, Value right) {
  if (prim == PRIM_EQUAL || prim == PRIM_NOT_EQUAL)
    return store->truth[value_equal(store, left, right) == (prim == PRIM_EQUAL)];
  if (prim == PRIM_NOT)
    return is_truth(store, left) ? store->truth[left == store->truth[false]] : NO_VALUE;
  if (!value_is_literal(left) || !value_is_literal(right))
    return NO_VALUE;
  Literal a = value_literal(left), b = value_literal(right), result;
  if (prim == PRIM_CONCAT && is_string(left) && is_string(right) &&
      !store_charge(store, 2 * (a.string.length + b.string.length))) /* A builder's slack too. */
    return NO_VALUE;
  return prim_apply(prim, a, b, &result) ? value_of_literal(store, result) : NO_VALUE;
}

static void fail(Run *run, Outcome outcome, Place place, const char *message) {
  run->answer.outcome = outcome;
  if (place.equation && place.equation->subject)
    diag_error(run->diagnostics, run->store->program->source, place.equation->span, "%s, in %s",
               message, place.equation->subject);
  else if (place.equation)
    diag_error(run->diagnostics, run->store->program->source, place.equation->span,
               "%s, in %s of '%s'", message, variable_text(place.equation->left),
               place.constructor);
  else
    diag_error(run->diagnostics, NULL, (Span){0}, "%s", message);
}

/* Whether the primitive is defined on these operands, so that only memory can have been short. */
static bool is_defined(Prim prim, Value left, Value right) {
  Literal result;
  if (prim == PRIM_CONCAT)
    return is_string(left) && is_string(right);
  return value_is_literal(left) && value_is_literal(right) &&
         prim_apply(prim, value_literal(left), value_literal(right), &result);
}

void fault_primitive(Run *run, Place place, Prim prim, Value left, Value right) {
  if (is_defined(prim, left, right)) {
    fault_memory(run, place);
    return;
  }
  Buf message = {0};
  if (value_is_int(left) && value_is_int(right) && (prim == PRIM_DIVIDE || prim == PRIM_MODULO)) {
    buf_string(&message, "division by zero");
  } else {
    buf_format(&message, "'%s' is not defined on %s", prim_spelling(prim),
               value_summary(run->store, left));
    if (prim_arity(prim) == 2)
      buf_format(&message, " and %s", value_summary(run->store, right));
  }
  fail(run, OUTCOME_FAULT, place, buf_text(&message));
}

void fault_test(Run *run, Place place, Value test) {
  fail(run, OUTCOME_FAULT, place,
       mem_format("a test must be (true) or (false), but is %s", value_summary(run->store, test)));
}

void fault_child(Run *run, Place place, Value tree, int index) {
  fail(run, OUTCOME_FAULT, place,
       mem_format("%s has no child %d", value_summary(run->store, tree), index));
}

static const char *owner_text(const Run *run, Value tree) {
  if (value_is_tree(tree))
    return mem_format("constructor '%s'", value_constructor(run->store, tree));
  return mem_format("%s, which is a %s", value_summary(run->store, tree),
                    value_is_reference(tree) ? "reference" : "literal");
}

void fault_undefined(Run *run, Place place, Value tree, Name name) {
  fail(run, OUTCOME_FAULT, place,
       mem_format("no equation for '%s' on %s", name, owner_text(run, tree)));
}

void fault_inherited(Run *run, Place place, Value tree, Name attribute, Name parent,
                     const char *site) {
  fail(run, OUTCOME_FAULT, place,
       mem_format("no equation for the inherited attribute '%s' on %s", attribute,
                  tree ? owner_text(run, tree) : site));
  if (parent)
    diag_note(run->diagnostics, NULL, (Span){0}, "'%s' does not define %s.%s", parent, site,
              attribute);
  else
    diag_note(run->diagnostics, NULL, (Span){0},
              run->request.is_session ? "give it to the input: with %s=TERM"
                                      : "give it to the input: --with '%s=TERM'",
              attribute);
}

void fault_circular(Run *run, Place place, const char *path) {
  fail(run, OUTCOME_FAULT, place, mem_format("circular dependency: %s", path));
}

void fault_steps(Run *run, Place place) {
  fail(run, OUTCOME_STEP_LIMIT, place,
       mem_format("the run passed its limit of %" PRId64 " steps (--max-steps)",
                  run->request.max_steps));
}

void fault_memory(Run *run, Place place) {
  fail(run, OUTCOME_MEMORY_LIMIT, place,
       mem_format("the run is out of memory, with a limit of %" PRId64 " MB (--max-memory)",
                  run->request.max_megabytes));
}
