#include "eqs/types/typing.h"

#include "eqs/core/check.h"
#include "eqs/core/print.h"
#include "eqs/schedule/branch.h"

enum { DEEPEST_LOCALS = 100 }; /* A longer chain of locals has any type. */

/* Whether one type fits another. */
typedef struct {
  const Type *found, *wanted; /* First, as its key. */
  enum { FIT_UNKNOWN, FIT_ASSUMED, FIT_REFUTED } state;
} Fit;

/* Throughout, a TypeList stands for one of several types, and an empty one for any. */
typedef struct {
  const Program *program;
  const Declared *declared;
  Diagnostics *diagnostics;
  bool failed;
  Map fits;           /* Each Fit -> itself. */
  VEC(Fit *) assumed; /* In the order in which they were. */
  const Block *block;
  Map known; /* A local of the block, or a term that branches -> TypeList. */
  int depth;
  const Equation *equation;
  int next_subterm;
} Typer;

#define FAULT(typer, ...)                                                                          \
  ((typer)->failed = true, diag_error((typer)->diagnostics, (typer)->program->source, __VA_ARGS__))

static const TypeList ANY = {0};

static void include(TypeList *types, const Type *type) {
  if (VEC_FIND(*types, type) < 0)
    VEC_PUSH(*types, type);
}

static TypeList closed(TypeList types) {
  VEC_EACH (i, types)
    if (types.at[i]->kind == TYPE_ANY)
      return ANY;
  return types;
}

static TypeList only(const Type *type) {
  TypeList types = {0};
  include(&types, type);
  return closed(types);
}

static TypeList named(const Typer *typer, const char *name) {
  return only(map_get(&typer->declared->types, program_name(typer->program, name)));
}

static const char *text_of(TypeList types) {
  Buf text = {0};
  VEC_EACH (i, types)
    buf_format(&text, "%s`%s`", i ? " or " : "", types.at[i]->name);
  return buf_text(&text);
}

/* ---- Fitting ---- */

static TypeKind kind_of(Literal literal) {
  return literal.kind == LITERAL_INT     ? TYPE_INT
         : literal.kind == LITERAL_FLOAT ? TYPE_FLOAT
                                         : TYPE_STRING;
}

/* Without a literal, whether it has any of that kind. */
static bool has_literal(const Type *type, TypeKind kind, const Literal *literal) {
  VEC_EACH (i, type->alternatives) {
    const Alternative *alternative = type->alternatives.at[i];
    if (!alternative->constructor && kind_of(alternative->literal) == kind &&
        (!literal || literal_same(*literal, alternative->literal)))
      return true;
  }
  return type->kind == kind;
}

static bool fits(Typer *typer, const Type *found, const Type *wanted);

static bool has_alternative(Typer *typer, const Type *wanted, const Alternative *found) {
  if (!found->constructor)
    return has_literal(wanted, kind_of(found->literal), &found->literal);
  VEC_EACH (i, wanted->alternatives) {
    const Alternative *other = wanted->alternatives.at[i];
    bool is_match = other->constructor == found->constructor;
    for (int j = 0; is_match && j < found->children.count; j++)
      is_match = fits(typer, found->children.at[j], other->children.at[j]);
    if (is_match)
      return true;
  }
  return false;
}

static Fit *fit_of(Typer *typer, const Type *found, const Type *wanted) {
  Fit key = {found, wanted, FIT_UNKNOWN}, *fit = map_get(&typer->fits, &key);
  if (!fit) {
    fit = mem_grow(&key, sizeof key, sizeof key);
    map_put(&typer->fits, fit, fit);
  }
  return fit;
}

/* A pair is assumed to fit while it is compared. If it does not, the pairs that were found to fit
 * meanwhile may rest on that, and are forgotten. A computed literal may be one of those listed. */
static bool fits(Typer *typer, const Type *found, const Type *wanted) {
  if (found == wanted || found->kind == TYPE_ANY || wanted->kind == TYPE_ANY)
    return true;
  if (found->kind != TYPE_CHOICE)
    return has_literal(wanted, found->kind, NULL);
  Fit *fit = fit_of(typer, found, wanted);
  if (fit->state != FIT_UNKNOWN)
    return fit->state == FIT_ASSUMED;
  int earlier = typer->assumed.count;
  fit->state = FIT_ASSUMED;
  VEC_PUSH(typer->assumed, fit);
  bool is_so = true;
  for (int i = 0; is_so && i < found->alternatives.count; i++)
    is_so = has_alternative(typer, wanted, found->alternatives.at[i]);
  if (is_so)
    return true;
  while (typer->assumed.count > earlier)
    VEC_POP(typer->assumed)->state = FIT_UNKNOWN;
  fit->state = FIT_REFUTED;
  return false;
}

static bool may_fit(Typer *typer, TypeList found, TypeList wanted) {
  VEC_EACH (i, found)
    VEC_EACH (j, wanted)
      if (fits(typer, found.at[i], wanted.at[j]))
        return true;
  return !found.count || !wanted.count;
}

/* ---- The type that a term has ---- */

static Alternatives alternatives_of(const Typer *typer, Name constructor) {
  const Alternatives *all = map_get(&typer->declared->constructors, constructor);
  return all ? *all : (Alternatives){0};
}

static TypeList types_with(const Typer *typer, Name constructor) {
  Alternatives alternatives = alternatives_of(typer, constructor);
  TypeList types = {0};
  VEC_EACH (i, alternatives)
    include(&types, alternatives.at[i]->type);
  return types;
}

/* With that constructor, or with any if it is NULL. */
static Alternatives alternatives_in(TypeList types, Name constructor) {
  Alternatives found = {0};
  VEC_EACH (i, types)
    VEC_EACH (j, types.at[i]->alternatives)
      if (!constructor || types.at[i]->alternatives.at[j]->constructor == constructor)
        VEC_PUSH(found, types.at[i]->alternatives.at[j]);
  return found;
}

static TypeList child_types(Alternatives alternatives, int child) {
  TypeList types = {0};
  VEC_EACH (i, alternatives)
    if (child <= alternatives.at[i]->children.count)
      include(&types, alternatives.at[i]->children.at[child - 1]);
  return types;
}

static TypeList of_sort(const Typer *typer, Sort sort) {
  static const char *const NAMES[] = {
      [SORT_UNKNOWN] = "any", [SORT_INT] = "int",       [SORT_FLOAT] = "float",
      [SORT_CHAR] = "int",    [SORT_STRING] = "string", [SORT_BOOL] = "bool"};
  return named(typer, NAMES[sort]);
}

static TypeList term_type(Typer *typer, const Term *term);

static TypeList local_type(Typer *typer, const Variable *local) {
  const Equation *equation = block_equation(typer->block, local);
  if (!equation || typer->depth == DEEPEST_LOCALS)
    return ANY;
  if (!map_has(&typer->known, local)) {
    TypeList *types = NEW(TypeList);
    map_put(&typer->known, local, types);
    typer->depth++;
    *types = term_type(typer, equation->right);
    typer->depth--;
  }
  return *(const TypeList *)map_get(&typer->known, local);
}

/* `owner` is the type of the variable without its last step. */
static TypeList step_type(Typer *typer, const Variable *variable, TypeList owner) {
  Name constructor = typer->block->constructor;
  const AttributeType *attribute = map_get(&typer->declared->attributes, variable->name);
  switch (variable->step) {
  case STEP_SELF: return types_with(typer, constructor);
  case STEP_CHILD:
    return closed(child_types(alternatives_in(owner, variable->depth == 1 ? constructor : NULL),
                              variable->child));
  case STEP_ATTRIBUTE: return attribute ? only(attribute->type) : ANY;
  case STEP_LOCAL: break;
  }
  return local_type(typer, variable);
}

static TypeList variable_type(Typer *typer, const Variable *variable) {
  return step_type(typer, variable, variable->owner ? variable_type(typer, variable->owner) : ANY);
}

static TypeList either(TypeList a, TypeList b) {
  TypeList both = {0};
  VEC_APPEND(both, a);
  VEC_EACH (i, b)
    include(&both, b.at[i]);
  return a.count && b.count ? both : ANY;
}

/* The second operand of `and` or `or` may be the result. The check asks at each level of a nest, so
 * the answers are kept. */
static TypeList branching_type(Typer *typer, const Term *term) {
  TypeList *types = map_get(&typer->known, term);
  if (types)
    return *types;
  TypeList first =
      term->prim == PRIM_IF ? term_type(typer, term->operands.at[1]) : named(typer, "bool");
  types = NEW(TypeList);
  *types = either(first, term_type(typer, VEC_LAST(term->operands)));
  map_put(&typer->known, term, types);
  return *types;
}

static TypeList term_type(Typer *typer, const Term *term) {
  static const char *const LITERALS[] = {
      [TYPE_INT] = "int", [TYPE_FLOAT] = "float", [TYPE_STRING] = "string"};
  switch (term->kind) {
  case TERM_VARIABLE: return variable_type(typer, term->variable);
  case TERM_LITERAL: return named(typer, LITERALS[kind_of(term->literal)]);
  case TERM_BUILD: return types_with(typer, term->constructor);
  case TERM_PRIM: break;
  }
  return term_branches(term) ? branching_type(typer, term)
                             : of_sort(typer, prim_result(term->prim));
}

/* ---- The type that it should have ---- */

/* Returns the variable's type. */
static TypeList check_path(Typer *typer, const Variable *variable, Span span) {
  TypeList owner = variable->owner ? check_path(typer, variable->owner, span) : ANY;
  const AttributeType *attribute = map_get(&typer->declared->attributes, variable->name);
  Name constructor = variable->depth == 1 ? typer->block->constructor : NULL;
  Alternatives alternatives = alternatives_in(owner, constructor);
  if (!owner.count || variable->step == STEP_LOCAL)
    return step_type(typer, variable, owner);
  const char *whose = constructor ? constructor : variable_text(variable->owner);
  if (variable->step == STEP_CHILD && !child_types(alternatives, variable->child).count)
    FAULT(typer, span, "there is no `%s`: `%s` is of type %s", variable_text(variable), whose,
          text_of(owner));
  else if (variable->step == STEP_ATTRIBUTE && attribute &&
           !may_fit(typer, owner, closed(attribute->owners)))
    FAULT(typer, span, "`%s` is an attribute of %s, but `%s` is of type %s", variable->name,
          text_of(attribute->owners), whose, text_of(owner));
  return step_type(typer, variable, owner);
}

static void check_term(Typer *typer, const Term *term, TypeList wanted);

static Span next_span(Typer *typer) {
  return equation_subterm(typer->equation, typer->next_subterm++);
}

static void check_build(Typer *typer, const Term *term, TypeList wanted) {
  Alternatives all = alternatives_of(typer, term->constructor);
  Alternatives fitting = alternatives_in(wanted, term->constructor);
  VEC_EACH (i, term->operands)
    check_term(typer, term->operands.at[i],
               closed(child_types(fitting.count ? fitting : all, i + 1)));
  Span span = next_span(typer);
  if (wanted.count && !fitting.count)
    FAULT(typer, span, "expected %s, which has no constructor `%s`", text_of(wanted),
          term->constructor);
  else if (all.count && all.at[0]->children.count != term->operands.count)
    FAULT(typer, span, "the number of children of `%s` is declared as %d, not %d",
          term->constructor, all.at[0]->children.count, term->operands.count);
}

/* What an operand of `<`, `min` and the like must be, going by the other. */
static TypeList ordered_with(Typer *typer, const Term *other) {
  TypeList all = either(named(typer, "int"), either(named(typer, "float"), named(typer, "string")));
  TypeList found = term_type(typer, other), kinds = {0};
  VEC_EACH (i, all)
    if (may_fit(typer, found, only(all.at[i])))
      include(&kinds, all.at[i]);
  return kinds.count ? kinds : all;
}

static TypeList operand_type(Typer *typer, const Term *term, int index, TypeList wanted) {
  if (term->prim == PRIM_IF)
    return index ? wanted : named(typer, "bool");
  if (term->prim == PRIM_AND || term->prim == PRIM_OR)
    return index ? ANY : named(typer, "bool");
  if (prim_orders(term->prim) && prim_result(term->prim) == SORT_UNKNOWN && wanted.count)
    return wanted;
  if (prim_orders(term->prim))
    return ordered_with(typer, term->operands.at[0]);
  return of_sort(typer, prim_operands(term->prim));
}

static void check_literal(Typer *typer, const Term *term, TypeList wanted) {
  Span span = next_span(typer);
  bool is_fine = !wanted.count;
  VEC_EACH (i, wanted)
    is_fine |= has_literal(wanted.at[i], kind_of(term->literal), &term->literal);
  if (!is_fine)
    FAULT(typer, span, "expected %s, but found %s", text_of(wanted), term_text(term));
}

static void check_term(Typer *typer, const Term *term, TypeList wanted) {
  if (term->kind == TERM_LITERAL || term->kind == TERM_BUILD) {
    (term->kind == TERM_LITERAL ? check_literal : check_build)(typer, term, wanted);
    return;
  }
  VEC_EACH (i, term->operands)
    check_term(typer, term->operands.at[i], operand_type(typer, term, i, wanted));
  Span span = next_span(typer);
  bool is_variable = term->kind == TERM_VARIABLE;
  TypeList found = is_variable             ? check_path(typer, term->variable, span)
                   : term->prim == PRIM_IF ? ANY
                                           : term_type(typer, term);
  if (!may_fit(typer, found, wanted))
    FAULT(typer, span, "expected %s, but %s `%s` is of type %s", text_of(wanted),
          is_variable ? "the variable" : "the result of",
          is_variable ? variable_text(term->variable) : prim_spelling(term->prim), text_of(found));
}

static void check_equation(Typer *typer, const Equation *equation) {
  int before = typer->diagnostics->count;
  typer->equation = equation;
  typer->next_subterm = 0;
  TypeList wanted = equation->left->step == STEP_ATTRIBUTE
                        ? check_path(typer, equation->left, equation->span)
                        : ANY;
  check_term(typer, equation->right, equation->is_condition ? named(typer, "bool") : wanted);
  if (typer->diagnostics->count > before)
    equation_explain(typer->block, equation, typer->diagnostics);
}

bool typing_check(const Program *program, const Declared *declared, Diagnostics *diagnostics) {
  Typer typer = {program, declared, diagnostics, .fits.keys = &MAP_PAIR_KEYS};
  for (int i = 0; declared->is_any && i < program->blocks.count; i++) {
    typer.block = program->blocks.at[i];
    typer.known = (Map){0};
    VEC_EACH (j, typer.block->equations)
      check_equation(&typer, typer.block->equations.at[j]);
  }
  return !typer.failed;
}
