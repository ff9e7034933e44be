/* The static checks. The language has no declarations, so each one compares the uses of a name, and
 * blames the rarer kind. A missing or circular attribute is no static error: it matters only if a
 * run needs it, and eqs/check/ warns of it. */
#include "eqs/core/check.h"

#include "eqs/base/nearest.h"
#include "eqs/core/print.h"

#include <string.h>

typedef VEC(Builds) Arities;

typedef struct {
  const Program *program;
  Diagnostics *diagnostics;
  bool failed;
  Map builds;  /* Constructor -> its commonest Builds. */
  Map leaning; /* Attribute -> its equations on sites, less those on `@`. */
  const Block *block;
  Map absent; /* The children and locals that the block has been found to lack. */
  const Equation *equation;
  int next_subterm;
} Checker;

#define FAULT(checker, ...)                                                                        \
  ((checker)->failed = true,                                                                       \
   diag_error((checker)->diagnostics, (checker)->program->source, __VA_ARGS__))

static void point_at(const Checker *checker, Span span, const char *remark) {
  if (span.end && checker->program->source)
    diag_note(checker->diagnostics, checker->program->source, span, "%s", remark);
}

/* Whether an equation of that name may have been lost to a syntax error. */
static bool may_be_unread(const Checker *checker, Name name) {
  return checker->program->unread && strstr(checker->program->unread, name);
}

/* `all` maps a constructor to its Arities, the commonest first. */
static void count_build(Map *all, const Term *term, Span span) {
  Arities *arities = MAP_MAKE(all, term->constructor, Arities);
  int at = 0;
  while (at < arities->count && arities->at[at].arity != term->operands.count)
    at++;
  if (at == arities->count)
    VEC_PUSH(*arities, ((Builds){term->operands.count, 0, span}));
  Builds builds = arities->at[at];
  builds.count++;
  if (builds.count > arities->at[0].count) {
    arities->at[at] = arities->at[0];
    at = 0;
  }
  arities->at[at] = builds;
}

static void count_builds(Map *all, const Equation *equation, const Term *term, int *subterm) {
  VEC_EACH (i, term->operands)
    count_builds(all, equation, term->operands.at[i], subterm);
  Span span = equation_subterm(equation, (*subterm)++);
  if (term->kind == TERM_BUILD)
    count_build(all, term, span);
}

Map check_count_builds(const Program *program) {
  Map all = {0};
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations) {
      const Equation *equation = program->blocks.at[i]->equations.at[j];
      count_builds(&all, equation, equation->right, &(int){0});
    }
  MAP_EACH (entry, all)
    entry->value = ((Arities *)entry->value)->at;
  return all;
}

/* Why no equation may define the variable, or NULL. */
static const char *left_side_fault(const Variable *left) {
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

static void count_direction(Checker *checker) {
  const Variable *left = checker->equation->left;
  if (left->step == STEP_ATTRIBUTE && !left_side_fault(left))
    map_put_int(&checker->leaning, left->name,
                map_get_int(&checker->leaning, left->name) + (left->depth == 1 ? -1 : 1));
}

/* Its arity is -1 if the constructor is never built. */
static Builds usual_builds(const Checker *checker, Name constructor) {
  if (name_is(constructor, "true") || name_is(constructor, "false"))
    return (Builds){.arity = 0};
  const Builds *builds = map_get(&checker->builds, constructor);
  return builds ? *builds : (Builds){.arity = -1};
}

/* The locals and the synthesized attributes of a block. */
static NameList own_names(const Block *block) {
  NameList names = {0};
  VEC_EACH (i, block->equations)
    if (block->equations.at[i]->left->depth == 1 && block->equations.at[i]->left->name)
      VEC_PUSH(names, block->equations.at[i]->left->name);
  return names;
}

static void check_variable(Checker *checker, const Variable *variable, Span span) {
  while (variable->depth > 1)
    variable = variable->owner;
  Name constructor = checker->block->constructor;
  Builds builds = usual_builds(checker, constructor);
  if (variable->step == STEP_CHILD && builds.arity >= 0 && variable->child > builds.arity &&
      map_add(&checker->absent, variable)) {
    FAULT(checker, span, "there is no `%s`: `%s` is built with %s", variable_text(variable),
          constructor, mem_counted(builds.arity, "child", "children"));
    point_at(checker, builds.first, "it is built here");
  }
  if (variable->step == STEP_LOCAL && !block_equation(checker->block, variable) &&
      map_add(&checker->absent, variable) && !may_be_unread(checker, variable_text(variable) + 1))
    FAULT(checker, span, "the local `%s` has no equation in `%s`%s", variable_text(variable),
          constructor, nearest_hint(variable->name, own_names(checker->block)));
}

static void check_build(Checker *checker, const Term *term, Span span) {
  Builds builds = usual_builds(checker, term->constructor);
  if (term->operands.count == builds.arity)
    return;
  FAULT(checker, span, "`%s` is built with %s here, but with %d elsewhere", term->constructor,
        mem_counted(term->operands.count, "child", "children"), builds.arity);
  point_at(checker, builds.first, "it is built here");
}

static void check_term(Checker *checker, const Term *term) {
  VEC_EACH (i, term->operands)
    check_term(checker, term->operands.at[i]);
  Span span = equation_subterm(checker->equation, checker->next_subterm++);
  switch (term->kind) {
  case TERM_VARIABLE: check_variable(checker, term->variable, span); break;
  case TERM_LITERAL: break;
  case TERM_BUILD: check_build(checker, term, span); break;
  case TERM_PRIM:
    if (term->operands.count != prim_arity(term->prim))
      FAULT(checker, span, "`%s` takes %s, not %d", prim_spelling(term->prim),
            mem_counted(prim_arity(term->prim), "operand", "operands"), term->operands.count);
    else if (term->prim == PRIM_REFER && term->operands.at[0]->kind != TERM_VARIABLE)
      FAULT(checker, span, "`&` takes a variable; to refer to a computed tree, name it as a local");
    break;
  }
}

static void check_direction(Checker *checker) {
  const Equation *equation = checker->equation;
  Name attribute = equation->left->name;
  bool inherited = equation->left->depth > 1;
  if (inherited == (map_get_int(&checker->leaning, attribute) > 0))
    return;
  const Equation *other =
      map_get(inherited ? &checker->program->synthesized : &checker->program->inherited, attribute);
  if (!other)
    return;
  const char *here = inherited ? "inherited" : "synthesized";
  const char *there = inherited ? "synthesized" : "inherited";
  FAULT(checker, equation->span, "`%s` is %s here, but %s elsewhere", attribute, here, there);
  point_at(checker, other->span, mem_format("it is %s here", there));
}

static void check_left(Checker *checker) {
  const Equation *equation = checker->equation;
  const Variable *left = equation->left;
  const char *fault = left_side_fault(left);
  if (fault) {
    FAULT(checker, equation->span, "cannot define `%s`: %s", variable_text(left), fault);
    return;
  }
  check_variable(checker, left, equation->span);
  const Equation *first = block_equation(checker->block, left);
  if (first != equation) {
    FAULT(checker, equation->span, "`%s` has two equations in `%s`", variable_text(left),
          checker->block->constructor);
    point_at(checker, first->span, "the first is here");
  } else if (left->step == STEP_ATTRIBUTE) {
    check_direction(checker);
  }
}

static void check_exports(Checker *checker) {
  const Program *program = checker->program;
  VEC_EACH (i, program->exports) {
    Export export = program->exports.at[i];
    if (program_is_synthesized(program, export.attribute))
      continue;
    if (map_has(&program->inherited, export.attribute))
      FAULT(checker, export.span, "`%s` is exported, but it is an inherited attribute",
            export.attribute);
    else if (!may_be_unread(checker, mem_format(".%s", export.attribute)))
      FAULT(checker, export.span, "`%s` is exported, but no constructor defines it%s",
            export.attribute, nearest_hint(export.attribute, names_in(&program->synthesized)));
  }
}

static void each_equation(Checker *checker, void (*visit)(Checker *)) {
  VEC_EACH (i, checker->program->blocks) {
    checker->block = checker->program->blocks.at[i];
    checker->absent = (Map){0};
    VEC_EACH (j, checker->block->equations) {
      checker->equation = checker->block->equations.at[j];
      checker->next_subterm = 0;
      visit(checker);
    }
  }
}

void equation_explain(const Block *block, const Equation *equation, Diagnostics *diagnostics) {
  if (!equation->origin || (!equation->is_generated && !strchr(equation->origin, '`')))
    return;
  Buf text = {0};
  print_equation(&text, equation);
  diag_note(diagnostics, NULL, (Span){0}, "`%s` gets `%s` from %s", block->constructor,
            buf_text(&text), equation->origin);
}

static void check_equation(Checker *checker) {
  int before = checker->diagnostics->count;
  check_left(checker);
  check_term(checker, checker->equation->right);
  if (checker->diagnostics->count > before)
    equation_explain(checker->block, checker->equation, checker->diagnostics);
}

bool check_program(const Program *program, Diagnostics *diagnostics) {
  Checker checker = {
      .program = program, .diagnostics = diagnostics, .builds = check_count_builds(program)};
  check_exports(&checker);
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    Prim prim;
    if (prim_find(block->constructor, &prim))
      FAULT(&checker, block->span, "`%s` is a primitive, so it cannot have equations",
            block->constructor);
  }
  each_equation(&checker, count_direction);
  each_equation(&checker, check_equation);
  return !checker.failed && !program->unread;
}

bool check_asked(const Program *program, const char *attribute, Diagnostics *diagnostics) {
  NameList exported = program_exported(program);
  if (VEC_FIND(exported, program_name(program, attribute)) >= 0)
    return true;
  Buf others = {0};
  VEC_EACH (i, exported)
    buf_format(&others, " %s", exported.at[i]);
  diag_error(diagnostics, NULL, (Span){0}, "%s does not export an attribute '%s'; it exports%s%s",
             program->source ? program->source->path : "the program", attribute,
             exported.count ? buf_text(&others) : " none", nearest_hint(attribute, exported));
  return false;
}
