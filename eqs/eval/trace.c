#include "eqs/eval/trace.h"

#include "eqs/base/utf8.h"
#include "eqs/core/print.h"
#include "eqs/core/reference.h"

#include <string.h>

enum { LONGEST_LABEL = 10, RULE_COLUMN = 60 };

const char *rule_name(Rule rule) {
  static const char *const NAMES[] = {
      [RULE_GIVEN] = "given", [RULE_NAME] = "name", [RULE_PROG] = "prog", [RULE_SUB] = "sub",
      [RULE_SUBST] = "subst", [RULE_PRIM] = "prim", [RULE_REF] = "ref"};
  return NAMES[rule];
}

static void deduce(Trace *trace, Deduction deduction) {
  /* The vector's slack counts too. */
  size_t size = strlen(deduction.left) + strlen(deduction.right) + 3 * sizeof deduction;
  trace->is_full = trace->is_full || !store_charge(trace->store, size);
  VEC_PUSH(trace->deductions, deduction);
}

const Label *trace_label(Trace *trace, const Node *node) {
  Label *label = map_get(&trace->labels, node);
  if (label)
    return label;
  label = NEW(Label);
  label->text = "x";
  if (node->owner) {
    const Label *owner = trace_label(trace, node->owner);
    label->steps = owner->steps + 1;
    label->text = node->step->step == STEP_CHILD
                      ? mem_format("%s.%d", owner->text, node->step->child)
                      : mem_format("%s.%s", owner->text, node->step->name);
  }
  if (label->steps == LONGEST_LABEL) {
    *label = (Label){mem_format("x%d", ++trace->names), 0, label->text};
    if (trace->deduces)
      deduce(trace, (Deduction){RULE_NAME, label->text, label->path, NULL});
  }
  map_put(&trace->labels, node, label);
  return label;
}

static const char *abridged(const Trace *trace, Value value) {
  return value_abridged(trace->store, value, trace->width);
}

/* With the label of `self` for `@`. */
static const char *variable_at(Trace *trace, const Node *self, const Variable *variable) {
  return mem_format("%s%s", trace_label(trace, self)->text, variable_text(variable) + strlen("@"));
}

static const Node *find(const Node *self, const Variable *variable) {
  if (!variable->owner)
    return self;
  const Node *owner = find(self, variable->owner);
  return owner ? node_follow(owner, variable) : NULL;
}

/* A right side, being written for one node. */
typedef struct {
  Trace *trace;
  const Node *self;
  bool substitutes; /* Each variable whose value is known gives way to that. */
  bool has_substituted, has_primitive;
  Buf text;
} Instance;

static void instantiate(Instance *instance, const Term *term) {
  Buf *out = &instance->text;
  switch (term->kind) {
  case TERM_VARIABLE: {
    Value value = instance->substitutes ? node_value(find(instance->self, term->variable)) : 0;
    instance->has_substituted |= value != NO_VALUE;
    buf_string(out, value ? abridged(instance->trace, value)
                          : variable_at(instance->trace, instance->self, term->variable));
    return;
  }
  case TERM_LITERAL: print_literal(out, term->literal); return;
  case TERM_BUILD: buf_format(out, "(%s", term->constructor); break;
  case TERM_PRIM:
    instance->has_primitive = true;
    if (term_is_reference(term)) {
      buf_format(out, "(& %s)",
                 variable_at(instance->trace, instance->self, term->operands.at[0]->variable));
      return;
    }
    buf_format(out, "(%s", prim_spelling(term->prim));
    break;
  }
  VEC_EACH (i, term->operands) {
    buf_char(out, ' ');
    instantiate(instance, term->operands.at[i]);
  }
  buf_char(out, ')');
}

void trace_input(Trace *trace, const Node *input) {
  trace->input = input;
  if (trace->deduces)
    deduce(trace, (Deduction){RULE_GIVEN, "x", abridged(trace, input->value), NULL});
}

void trace_given(Trace *trace, Name attribute, Value value) {
  if (trace->deduces)
    deduce(trace,
           (Deduction){RULE_GIVEN, mem_format("x.%s", attribute), abridged(trace, value), NULL});
}

void trace_child(Trace *trace, const Node *child) {
  if (!trace->deduces)
    return;
  const char *left =
      mem_format("%s.%d", trace_label(trace, child->owner)->text, child->step->child);
  deduce(trace, (Deduction){RULE_SUB, left, abridged(trace, child->value), NULL});
}

void trace_alias(Trace *trace, const Node *alias, const Node *target) {
  if (!trace->deduces || node_is_address(alias))
    return;
  const char *left = trace_label(trace, alias)->text;
  deduce(trace, (Deduction){RULE_REF, left, trace_label(trace, target)->text, NULL});
}

void trace_aliased(Trace *trace, const Node *alias) {
  if (trace->deduces && !node_is_address(alias))
    deduce(trace, (Deduction){RULE_SUBST, trace_label(trace, alias)->text,
                              abridged(trace, alias->value), NULL});
}

void trace_equation(Trace *trace, const Node *self, const Equation *equation) {
  if (!trace->deduces)
    return;
  const char *left = variable_at(trace, self, equation->left);
  Instance instance = {.trace = trace, .self = self};
  instantiate(&instance, equation->right);
  deduce(trace, (Deduction){RULE_PROG, left, buf_text(&instance.text), equation});
}

void trace_result(Trace *trace, const Node *self, const Equation *equation, Value value) {
  if (!trace->deduces)
    return;
  const char *left = variable_at(trace, self, equation->left);
  Instance instance = {.trace = trace, .self = self, .substitutes = true};
  instantiate(&instance, equation->right);
  if (instance.has_substituted)
    deduce(trace, (Deduction){RULE_SUBST, left, buf_text(&instance.text), equation});
  if (instance.has_primitive)
    deduce(trace, (Deduction){RULE_PRIM, left, abridged(trace, value), equation});
}

/* The text is UTF-8, as printed terms are. */
static size_t columns_of(const char *text) {
  size_t columns = 0;
  for (; *text; text++)
    columns += !utf8_continues(*text);
  return columns;
}

void trace_print(Sink *out, const Trace *trace) {
  for (int i = 0; i < trace->deductions.count && sink_goes_on(out); i++) {
    const Deduction *deduction = &trace->deductions.at[i];
    const char *equation = mem_format("%s = %s  ", deduction->left, deduction->right);
    size_t columns = columns_of(equation);
    buf_string(&out->text, equation);
    buf_repeat(&out->text, ' ', columns < RULE_COLUMN ? RULE_COLUMN - (int)columns : 0);
    buf_format(&out->text, "[%s]\n", rule_name(deduction->rule));
  }
}
