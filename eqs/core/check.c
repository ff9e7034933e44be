/* The static checks. The language has no declarations, so each one compares two uses of a name. A
 * missing or circular attribute is no static error: it matters only if a run needs it. */
#include "eqs/core/check.h"

#include "eqs/core/print.h"

typedef struct {
  const Program *program;
  Diagnostics *diagnostics;
  bool failed;
  Map first_builds; /* Constructor -> the Span where it is first built with the arity on record. */
  const Block *block;
  const Equation *equation;
  int next_subterm;
} Checker;

#define FAULT(checker, ...)                                                                        \
  ((checker)->failed = true,                                                                       \
   diag_error((checker)->diagnostics, (checker)->program->source, __VA_ARGS__))

static void point_at(const Checker *checker, const Span *span, const char *remark) {
  if (span && checker->program->source)
    diag_note(checker->diagnostics, checker->program->source, *span, "%s", remark);
}

static const char *counted(int count, const char *one, const char *many) {
  return mem_format("%d %s", count, count == 1 ? one : many);
}

/* The position of the next subterm of the equation, in the order that puts operands first. */
static const Span *next_span(Checker *checker) {
  const Equation *equation = checker->equation;
  int index = checker->next_subterm++;
  return index < equation->subterms.count ? &equation->subterms.at[index] : &equation->span;
}

static void find_first_builds(Checker *checker, const Term *term) {
  VEC_EACH (i, term->operands)
    find_first_builds(checker, term->operands.at[i]);
  const Span *span = next_span(checker);
  if (term->kind == TERM_BUILD && !map_has(&checker->first_builds, term->constructor) &&
      term->operands.count == program_arity(checker->program, term->constructor))
    map_put(&checker->first_builds, term->constructor, span);
}

static void check_variable(Checker *checker, const Variable *variable, Span span) {
  while (variable->depth > 1)
    variable = variable->owner;
  Name constructor = checker->block->constructor;
  int arity = program_arity(checker->program, constructor);
  if (variable->step == STEP_CHILD && arity >= 0 && variable->child > arity) {
    FAULT(checker, span, "there is no `%s`: `%s` is built with %s", variable_text(variable),
          constructor, counted(arity, "child", "children"));
    point_at(checker, map_get(&checker->first_builds, constructor), "it is built here");
  }
  if (variable->step == STEP_LOCAL && !block_equation(checker->block, variable))
    FAULT(checker, span, "the local `%s` has no equation in `%s`", variable_text(variable),
          constructor);
}

static void check_term(Checker *checker, const Term *term) {
  VEC_EACH (i, term->operands)
    check_term(checker, term->operands.at[i]);
  Span span = *next_span(checker);
  int count = term->operands.count;
  switch (term->kind) {
  case TERM_VARIABLE: check_variable(checker, term->variable, span); break;
  case TERM_LITERAL: break;
  case TERM_BUILD:
    if (count == program_arity(checker->program, term->constructor))
      break;
    FAULT(checker, span, "`%s` is built with %s here, but with %d elsewhere", term->constructor,
          counted(count, "child", "children"), program_arity(checker->program, term->constructor));
    point_at(checker, map_get(&checker->first_builds, term->constructor), "it is built here");
    break;
  case TERM_PRIM:
    if (count != prim_arity(term->prim))
      FAULT(checker, span, "`%s` takes %s, not %d", prim_spelling(term->prim),
            counted(prim_arity(term->prim), "operand", "operands"), count);
    break;
  }
}

/* Why no equation may define the variable, or NULL. */
static const char *left_fault(const Variable *left) {
  switch (left->step) {
  case STEP_SELF: return "it is the term itself";
  case STEP_CHILD: return "a child is part of its term";
  case STEP_LOCAL: return left->depth == 1 ? NULL : "a constructor defines only its own locals";
  case STEP_ATTRIBUTE: break;
  }
  if (left->depth == 1 || variable_is_site(left->owner))
    return NULL;
  return mem_format("only a child or a local takes inherited attributes, so name `%s` as a local",
                    variable_text(left->owner));
}

static void check_left(Checker *checker) {
  const Equation *equation = checker->equation;
  const Variable *left = equation->left;
  const char *fault = left_fault(left);
  if (fault) {
    FAULT(checker, equation->span, "cannot define `%s`: %s", variable_text(left), fault);
    return;
  }
  check_variable(checker, left, equation->span);
  const Equation *first = block_equation(checker->block, left);
  if (first != equation) {
    FAULT(checker, equation->span, "`%s` has two equations in `%s`", variable_text(left),
          checker->block->constructor);
    point_at(checker, &first->span, "the first is here");
  }
  const Equation *synthesis = map_get(&checker->program->synthesized, left->name);
  if (synthesis && left->depth == 2 && first == equation) {
    FAULT(checker, equation->span, "`%s` is inherited here, but synthesized elsewhere", left->name);
    point_at(checker, &synthesis->span, "it is synthesized here");
  }
}

static void check_exports(Checker *checker) {
  const Program *program = checker->program;
  VEC_EACH (i, program->exports) {
    Export export = program->exports.at[i];
    if (program_is_synthesized(program, export.attribute))
      continue;
    FAULT(checker, export.span, "`%s` is exported, but %s", export.attribute,
          map_has(&program->inherited, export.attribute) ? "it is an inherited attribute"
                                                         : "no constructor defines it");
  }
}

static void each_right_side(Checker *checker, void (*visit)(Checker *, const Term *)) {
  VEC_EACH (i, checker->program->blocks) {
    checker->block = checker->program->blocks.at[i];
    VEC_EACH (j, checker->block->equations) {
      checker->equation = checker->block->equations.at[j];
      checker->next_subterm = 0;
      visit(checker, checker->equation->right);
    }
  }
}

static void check_equation(Checker *checker, const Term *right) {
  check_left(checker);
  check_term(checker, right);
}

bool check_program(const Program *program, Diagnostics *diagnostics) {
  Checker checker = {.program = program, .diagnostics = diagnostics};
  check_exports(&checker);
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    Prim prim;
    if (prim_find(block->constructor, &prim))
      FAULT(&checker, block->span, "`%s` is a primitive, so it cannot have equations",
            block->constructor);
  }
  each_right_side(&checker, find_first_builds);
  each_right_side(&checker, check_equation);
  return !checker.failed;
}
