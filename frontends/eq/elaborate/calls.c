/* The usual checks run on a *picture* of the program, in which a call is a read of its attribute:
 *
 *   @.f p = (+ p (@.1.f 3))      @.f = (+ @.?p (if (= (?1 3) 0) @.1.f @.1.f))
 *
 * So their messages speak of the variables that were written, not of closures. */
#include "frontends/eq/elaborate/calls.h"

#include "eqs/base/bits.h"
#include "eqs/base/nearest.h"
#include "eqs/core/check.h"
#include "eqs/core/reference.h"
#include "eqs/schedule/branch.h"
#include "eqs/types/typing.h"

typedef struct {
  const Program *program;
  Diagnostics *diagnostics;
  bool failed;
  Map functions; /* Attribute -> its first Equation with parameters. */
  Map holders;   /* The attributes that some equation may give a function that it has read. */
  Bits counts;   /* The numbers of parameters that occur. */
  const Block *block;
  const Equation *equation;
  int next_subterm;
  Spans spans; /* Of the picture of `equation`. */
} Checker;

const char *variable_parameter(const Variable *variable) {
  while (variable->depth > 1)
    variable = variable->owner;
  return variable->step == STEP_LOCAL && variable->name[0] == UNIT_MARK[0] ? variable->name + 1
                                                                           : NULL;
}

const Variable *variable_moved(TermTable *table, const Variable *variable, int skipped,
                               const Variable *start) {
  if (variable->depth <= skipped)
    return start;
  const Variable *owner = variable_moved(table, variable->owner, skipped, start);
  return variable_like(table, variable, owner, variable->name);
}

bool calls_are_present(const Program *program) {
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations)
      if (program->blocks.at[i]->equations.at[j]->parameters.count)
        return true;
  return program_arity(program, program_name(program, UNIT_MARK)) >= 0;
}

static void fault(Checker *checker, Span span, const char *message, const Equation *definition) {
  const Source *source = checker->program->source;
  checker->failed = true;
  diag_error(checker->diagnostics, source, span, "%s", message);
  equation_explain(checker->block, checker->equation, checker->diagnostics);
  if (definition)
    diag_note(checker->diagnostics, source, definition->span, "it is defined here");
}

static const char *arguments_text(int count) {
  return count ? mem_counted(count, "argument", "arguments") : "no arguments";
}

/* Whether the value of an equation without parameters may be a function all the same. */
static bool may_pass_on(const Term *term) {
  if (term_branches(term) && term->prim == PRIM_IF && term->operands.count == prim_arity(PRIM_IF))
    return may_pass_on(term_arm(term, true)) || may_pass_on(term_arm(term, false));
  return term->kind == TERM_VARIABLE || term_is_call(term) || term_is_reference(term);
}

/* An equation that settles how many arguments the variable takes, or NULL. */
static const Equation *definition_of(const Checker *checker, const Variable *variable) {
  const Program *program = checker->program;
  if (variable->step == STEP_LOCAL) {
    const Equation *local = block_equation(checker->block, variable);
    return local && (local->parameters.count || !may_pass_on(local->right)) ? local : NULL;
  }
  if (variable->step != STEP_ATTRIBUTE || map_has(&checker->functions, variable->name))
    return map_get(&checker->functions, variable->name);
  if (map_has(&checker->holders, variable->name))
    return NULL;
  const Equation *first = map_get(&program->synthesized, variable->name);
  return first ? first : map_get(&program->inherited, variable->name);
}

static void check_count(Checker *checker, const Variable *callee, int count, Span span) {
  const Equation *definition = definition_of(checker, callee);
  if (definition && definition->parameters.count != count)
    fault(checker, span,
          mem_format("`%s` takes %s, but is given %s", callee->name,
                     arguments_text(definition->parameters.count),
                     count ? mem_format("%d", count) : "none"),
          definition);
}

static void check_call(Checker *checker, const Term *call, Span span) {
  const Variable *callee = call->operands.at[0]->variable;
  int count = call->operands.count - 1;
  const Equation *definition = definition_of(checker, callee);
  if (!count && !(definition && definition->parameters.count))
    fault(checker, span, "a call needs arguments; a variable alone has no parentheses", NULL);
  else if (definition)
    check_count(checker, callee, count, span);
  else if (callee->step == STEP_ATTRIBUTE && !map_has(&checker->holders, callee->name))
    fault(checker, span,
          mem_format("`%s` is called, but no equation defines it%s", callee->name,
                     nearest_hint(callee->name, names_in(&checker->functions))),
          NULL);
  else if (!bits_has(checker->counts, count))
    fault(checker, span, mem_format("no attribute takes %s", arguments_text(count)), NULL);
}

/* Whether a primitive has no value if that operand is a function. */
static bool computes_on(const Term *term, int index) {
  return term->kind == TERM_PRIM && !term_is_reference(term) && !(term_branches(term) && index);
}

static const Term *noted(Checker *checker, const Term *term, Span span) {
  VEC_PUSH(checker->spans, span);
  return term;
}

static Terms terms_of(const Term *const *terms, int count) {
  Terms all = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(all, terms[i]);
  return all;
}

static const Term *picture_of_variable(const Checker *checker, const Variable *variable) {
  TermTable *table = checker->program->table;
  const char *parameter = variable_parameter(variable);
  if (!parameter)
    return term_variable(table, variable);
  const Variable *start =
      variable_attribute(table, variable_self(table), mem_format(UNIT_MARK "%s", parameter));
  return term_variable(table, variable_moved(table, variable, 1, start));
}

static const Term *picture_of(Checker *checker, const Term *term);

static const Term *picture_of_call(Checker *checker, const Term *call) {
  TermTable *table = checker->program->table;
  Span head = equation_subterm(checker->equation, checker->next_subterm++);
  Terms arguments = {0};
  for (int i = 1; i < call->operands.count; i++)
    VEC_PUSH(arguments, picture_of(checker, call->operands.at[i]));
  Span span = equation_subterm(checker->equation, checker->next_subterm++);
  check_call(checker, call, span);
  const Term *sides[] = {
      noted(checker, term_build(table, mem_format(UNIT_MARK "%d", arguments.count), arguments),
            span),
      noted(checker, term_literal(table, literal_int(0)), span)};
  const Term *test = noted(checker, term_prim(table, PRIM_EQUAL, terms_of(sides, 2)), span);
  const Term *read =
      noted(checker, picture_of_variable(checker, call->operands.at[0]->variable), head);
  const Term *parts[] = {test, read, noted(checker, read, head)};
  return noted(checker, term_prim(table, PRIM_IF, terms_of(parts, 3)), span);
}

static const Term *picture_of(Checker *checker, const Term *term) {
  TermTable *table = checker->program->table;
  if (term_is_call(term))
    return picture_of_call(checker, term);
  Terms operands = {0};
  VEC_EACH (i, term->operands) {
    const Term *operand = term->operands.at[i];
    VEC_PUSH(operands, picture_of(checker, operand));
    if (operand->kind == TERM_VARIABLE && computes_on(term, i))
      check_count(checker, operand->variable, 0, VEC_LAST(checker->spans));
  }
  VEC_PUSH(checker->spans, equation_subterm(checker->equation, checker->next_subterm++));
  switch (term->kind) {
  case TERM_VARIABLE: return picture_of_variable(checker, term->variable);
  case TERM_BUILD:
  case TERM_PRIM: return term_with_operands(table, term, operands);
  case TERM_LITERAL: break;
  }
  return term;
}

static void check_definition(Checker *checker) {
  const Equation *equation = checker->equation;
  const Equation *first = map_get(&checker->functions, equation->left->name);
  int count = equation->parameters.count;
  if (first && count != first->parameters.count && (count || !may_pass_on(equation->right)))
    fault(checker, equation->span,
          mem_format("`%s` takes %s here, but %d elsewhere", equation->left->name,
                     arguments_text(count), first->parameters.count),
          first);
}

static void note_definition(Checker *checker, const Equation *equation) {
  Name name = equation->left->name;
  bits_add(&checker->counts, equation->parameters.count);
  if (equation->left->step != STEP_ATTRIBUTE)
    return;
  if (equation->parameters.count && !map_has(&checker->functions, name))
    map_put(&checker->functions, name, equation);
  else if (may_pass_on(equation->right))
    map_add(&checker->holders, name);
}

static void add_picture(Checker *checker, Program *picture, const Equation *equation) {
  checker->equation = equation;
  checker->next_subterm = 0;
  checker->spans = (Spans){0};
  check_definition(checker);
  const Term *right = picture_of(checker, equation->right);
  Block *block = program_add_block(picture, checker->block->constructor, checker->block->span);
  program_add_like(picture, block, equation, equation->left, right)->subterms = checker->spans;
}

/* The picture reads a callee twice, so a fault in it may be reported twice. */
static void report_once(Diagnostics found, Diagnostics *diagnostics) {
  Map seen = {.keys = &MAP_STRING_KEYS};
  bool is_new = true;
  VEC_EACH (i, found) {
    if (found.at[i].severity != SEVERITY_NOTE)
      is_new = map_add(&seen, mem_format("%d %s", found.at[i].span.start, found.at[i].message));
    if (is_new)
      VEC_PUSH(*diagnostics, found.at[i]);
  }
}

bool calls_check(const Program *program, Diagnostics *diagnostics) {
  /* After a syntax error, a definition may be missing. */
  Checker checker = {program, .diagnostics = program->unread ? NEW(Diagnostics) : diagnostics};
  Program *picture = program_in(program->table, program->source);
  picture->unread = program->unread;
  VEC_APPEND(picture->exports, program->exports);
  VEC_APPEND(picture->declarations, program->declarations);
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations)
      note_definition(&checker, program->blocks.at[i]->equations.at[j]);
  VEC_EACH (i, program->blocks) {
    checker.block = program->blocks.at[i];
    program_add_block(picture, checker.block->constructor, checker.block->span);
    VEC_EACH (j, checker.block->equations)
      add_picture(&checker, picture, checker.block->equations.at[j]);
  }
  Diagnostics found = {0};
  const Declared *declared = check_program(picture, &found) ? declared_read(picture, &found) : NULL;
  if (declared && typing_check(picture, declared, &found))
    return !checker.failed;
  report_once(found, diagnostics);
  return false;
}
