/* The driver, on a whole program. The equations of an attribute on one constructor are a site. All
 * sites share one optimizer, so an attribute that is derived for one serves the others. */
#include "transform/optimizer.h"

typedef struct {
  const TransformOptions *options;
  Attribute *attribute;
  Arm arm;
  Locals inputs; /* The attribute's parameters and the arm's children. */
} ArmSite;

static Arm arm_with_body_of(const ArmSite *site, const Attribute *root) {
  Arm arm = site->arm;
  arm.body = expr_instantiate(root->body, root->parameters, exprs_of_locals(site->inputs));
  return arm;
}

/* The observer is shown a site as the attribute that it is part of, with that one arm. */
static void observe_arm(void *context, const char *step, Attribute *changed) {
  const ArmSite *site = context;
  const Expr *written = site->attribute->body;
  if (!changed->derived && !site->attribute->name)
    return; /* A sample is no part of the program. */
  if (!changed->derived) {
    Arms arms = {0};
    VEC_PUSH(arms, arm_with_body_of(site, changed));
    changed = site->attribute;
    changed->body = expr_case(written->operands.at[0], arms);
  }
  site->options->observe(site->options->context, step, changed);
  site->attribute->body = written;
}

static void conclude_arm(void *context, Identity identity) {
  const TransformOptions *options = ((const ArmSite *)context)->options;
  options->conclude(options->context, identity);
}

static Arm improve_arm(Optimizer *optimizer, Attribute *attribute, Arm arm) {
  ArmSite site = {optimizer->options, attribute, arm, {0}};
  VEC_APPEND(site.inputs, attribute->parameters);
  VEC_APPEND(site.inputs, arm.children);
  TransformOptions options = *site.options;
  options.observe = options.observe ? observe_arm : NULL;
  options.conclude = options.conclude ? conclude_arm : NULL;
  options.context = &site;
  optimizer->options = &options;
  Locals fresh = locals_like(site.inputs);
  const Attribute *root = improve(optimizer, attribute->name, fresh,
                                  expr_instantiate(arm.body, site.inputs, exprs_of_locals(fresh)));
  optimizer->options = site.options;
  return root ? arm_with_body_of(&site, root) : arm;
}

static const Expr *improve_arms(Optimizer *optimizer, Attribute *attribute) {
  Quarantine none = {0};
  Quarantine *quarantine = optimizer->options->quarantine ? optimizer->options->quarantine : &none;
  Arms arms = {0};
  VEC_EACH (i, attribute->body->arms) {
    Arm arm = attribute->body->arms.at[i];
    quarantine->current = (SiteName){.attribute = attribute->name,
                                     .constructor = arm.constructor ? arm.constructor->name : NULL};
    bool kept = VEC_FIND(attribute->kept, arm.constructor) >= 0 ||
                quarantine_fault(quarantine, quarantine->current);
    VEC_PUSH(arms, kept ? arm : improve_arm(optimizer, attribute, arm));
  }
  quarantine->current = (SiteName){0};
  return expr_case(attribute->body->operands.at[0], arms);
}

Verdict transform_with_sample(ClosedProgram *program, Attribute *sample,
                              const TransformOptions *options) {
  Optimizer optimizer = optimizer_new(program, options);
  Attributes written = attributes_reached(program->roots, false);
  Attributes roots = {0};
  VEC_APPEND(roots, program->roots);
  if (sample) { /* It goes first, and so names what is derived. */
    sample->body = improve_arms(&optimizer, sample);
    VEC_PUSH(roots, sample);
  }
  Exprs before = {0};
  Exprs after = {0};
  VEC_EACH (i, written) {
    Attribute *attribute = written.at[i];
    VEC_PUSH(before, attribute->body);
    VEC_PUSH(after, attribute->body->kind != EXPR_CASE ? attribute->body
                                                       : improve_arms(&optimizer, attribute));
  }
  /* Only now are they replaced, so that every derivation saw the equations as written. */
  VEC_EACH (i, written)
    written.at[i]->body = after.at[i];
  if (options->passes == PASS_REDUCE)
    reduce_duplicates(written);
  polish(&optimizer, attributes_reached(roots, false));
  reduce_parameters(program, attributes_reached(roots, false));
  Verdict verdict = {.obstacle = optimizer.obstacle};
  VEC_EACH (i, written) {
    verdict.changed |= !expr_equal(before.at[i], written.at[i]->body);
    written.at[i]->facts = NULL;
  }
  return verdict;
}

bool transform_program(ClosedProgram *program, const TransformOptions *options) {
  return transform_with_sample(program, NULL, options).changed;
}
