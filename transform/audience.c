#include "transform/audience.h"

#include "eqs/schedule/closing/flatten.h"
#include "eqs/schedule/closing/signature.h"

static void tell_step(void *context, const char *step, Attribute *changed) {
  const Audience *audience = context;
  const char *equations = flatten_view(audience->viewer, changed);
  if (equations)
    audience->step(audience->context, step, equations);
}

static void tell_identity(void *context, Identity identity) {
  const Audience *audience = context;
  const char *equation = flatten_identity(audience->viewer, identity.attribute, identity.parameter);
  if (identity.proved)
    audience->step(audience->context, "identity proved", mem_format("%s\n", equation));
  else
    audience->step(
        audience->context, "identity refuted",
        mem_format("%s  # fails on %s\n", equation,
                   identity.fails_on ? signature_spelling(identity.fails_on) : "the others"));
}

void audience_attend(Audience *audience, const ClosedProgram *program, TransformOptions *options) {
  if (!audience->step)
    return;
  if (!audience->viewer)
    audience->viewer = flatten_viewer(program);
  options->observe = tell_step;
  options->conclude = tell_identity;
  options->context = audience;
}
