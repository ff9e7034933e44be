/* Building a program and its indexes. Nothing is refused here: check.c finds the faults. */
#include "eqs/core/program.h"

Program *program_new(const Source *source) {
  return program_in(term_table_new(), source);
}

Program *program_in(TermTable *table, const Source *source) {
  Program *program = NEW(Program);
  program->table = table;
  program->source = source;
  map_put_int(&program->arities, program_name(program, "false"), 1);
  map_put_int(&program->arities, program_name(program, "true"), 1);
  return program;
}

Name program_name(const Program *program, const char *string) {
  return name_of(program->table->names, string);
}

Block *program_add_block(Program *program, const char *constructor, Span span) {
  Name name = program_name(program, constructor);
  Block *block = map_get(&program->by_constructor, name);
  if (!block) {
    block = NEW(Block);
    block->constructor = name;
    block->span = span;
    map_put(&program->by_constructor, name, block);
    VEC_PUSH(program->blocks, block);
  }
  return block;
}

static void note_arities(Program *program, const Term *term) {
  if (term->kind == TERM_BUILD && !map_has(&program->arities, term->constructor))
    map_put_int(&program->arities, term->constructor, term->operands.count + 1);
  VEC_EACH (i, term->operands)
    note_arities(program, term->operands.at[i]);
}

Equation *program_add_equation(Program *program, Block *block, const Variable *left,
                               const Term *right, Span span) {
  Equation *equation = NEW(Equation);
  *equation = (Equation){.left = left, .right = right, .span = span};
  VEC_PUSH(block->equations, equation);
  if (!map_has(&block->by_left, left))
    map_put(&block->by_left, left, equation);
  if (left->step == STEP_ATTRIBUTE) {
    Map *index = left->depth == 1 ? &program->synthesized : &program->inherited;
    if (!map_has(index, left->name))
      map_put(index, left->name, equation);
  }
  note_arities(program, right);
  return equation;
}

Equation *program_add_condition(Program *program, Block *block, const Term *test, Span span) {
  const char *name = mem_format("require#%d", ++block->conditions);
  const Variable *left = variable_local(program->table, variable_self(program->table), name);
  Equation *equation = program_add_equation(program, block, left, test, span);
  equation->is_condition = true;
  return equation;
}

Equation *program_add_like(Program *program, Block *block, const Equation *model,
                           const Variable *left, const Term *right) {
  Equation *equation = model->is_condition
                           ? program_add_condition(program, block, right, model->span)
                           : program_add_equation(program, block, left, right, model->span);
  left = equation->left;
  *equation = *model;
  equation->left = left;
  equation->right = right;
  return equation;
}

void program_add_export(Program *program, const char *attribute, Span span) {
  Export export = {program_name(program, attribute), span};
  VEC_EACH (i, program->exports)
    if (program->exports.at[i].attribute == export.attribute)
      return;
  VEC_PUSH(program->exports, export);
}

const Block *program_block(const Program *program, Name constructor) {
  return map_get(&program->by_constructor, constructor);
}

const Equation *block_equation(const Block *block, const Variable *left) {
  return block ? map_get(&block->by_left, left) : NULL;
}

int block_children(const Block *block) {
  Variables variables = {0};
  VEC_EACH (i, block->equations) {
    VEC_PUSH(variables, block->equations.at[i]->left);
    term_variables(block->equations.at[i]->right, &variables);
  }
  int highest = 0;
  VEC_EACH (i, variables) {
    const Variable *first = variables.at[i];
    while (first->depth > 1)
      first = first->owner;
    if (first->child > highest)
      highest = first->child;
  }
  return highest;
}

Span equation_subterm(const Equation *equation, int index) {
  return index < equation->subterms.count ? equation->subterms.at[index] : equation->span;
}

bool program_is_synthesized(const Program *program, Name attribute) {
  return map_has(&program->synthesized, attribute);
}

NameList program_exported(const Program *program) {
  NameList names = {0};
  VEC_EACH (i, program->exports)
    VEC_PUSH(names, program->exports.at[i].attribute);
  return names.count ? names : names_in(&program->synthesized);
}

int program_arity(const Program *program, Name constructor) {
  return map_get_int(&program->arities, constructor) - 1;
}

static bool variable_equal(const Variable *a, const Variable *b) {
  for (; a && b; a = a->owner, b = b->owner)
    if (a->step != b->step || a->child != b->child || (a->name && !name_is(b->name, a->name)))
      return false;
  return a == b;
}

static bool term_equal(const Term *a, const Term *b) {
  if (a->kind != b->kind || a->operands.count != b->operands.count)
    return false;
  VEC_EACH (i, a->operands)
    if (!term_equal(a->operands.at[i], b->operands.at[i]))
      return false;
  switch (a->kind) {
  case TERM_VARIABLE: return variable_equal(a->variable, b->variable);
  case TERM_LITERAL: return literal_same(a->literal, b->literal);
  case TERM_BUILD: return name_is(a->constructor, b->constructor);
  case TERM_PRIM: break;
  }
  return a->prim == b->prim;
}

static bool block_equal(const Block *a, const Block *b) {
  if (!name_is(a->constructor, b->constructor) || a->equations.count != b->equations.count)
    return false;
  VEC_EACH (i, a->equations)
    if (!variable_equal(a->equations.at[i]->left, b->equations.at[i]->left) ||
        !term_equal(a->equations.at[i]->right, b->equations.at[i]->right))
      return false;
  return true;
}

bool program_equal(const Program *a, const Program *b) {
  if (a->exports.count != b->exports.count || a->blocks.count != b->blocks.count)
    return false;
  VEC_EACH (i, a->exports)
    if (!name_is(a->exports.at[i].attribute, b->exports.at[i].attribute))
      return false;
  VEC_EACH (i, a->blocks)
    if (!block_equal(a->blocks.at[i], b->blocks.at[i]))
      return false;
  return true;
}
