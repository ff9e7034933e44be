#include "eqs/schedule/localize.h"

#include "eqs/core/reference.h"
#include "eqs/schedule/spelling.h"

typedef struct {
  const Program *input;
  Program *output;
  Map decorated;       /* The synthesized attributes that read an attribute or a local somewhere. */
  bool has_references; /* Then any value may lead to a node that is decorated already. */
  Block *block;
  Span span;
  Map taken;  /* The names of the block's locals. */
  Map locals; /* A tree of the block -> the local that names it. */
} Localizer;

static bool reads_only_children(const Term *term) {
  Variables variables = {0};
  term_variables(term, &variables);
  VEC_EACH (i, variables)
    for (const Variable *path = variables.at[i]; path->owner; path = path->owner)
      if (path->step != STEP_CHILD)
        return false;
  return true;
}

static bool needs_local(const Localizer *localizer, const Variable *variable) {
  if (localizer->has_references || variable->depth < 2 || variable->step != STEP_ATTRIBUTE ||
      variable_is_site(variable->owner) ||
      !program_is_synthesized(localizer->input, variable->name))
    return false;
  return variable->owner->step == STEP_ATTRIBUTE || !map_has(&localizer->decorated, variable->name);
}

static const Variable *local_for(Localizer *localizer, const Variable *tree) {
  TermTable *table = localizer->output->table;
  const Variable *local = map_get(&localizer->locals, tree);
  if (!local) {
    const char *spelling = spelling_of(tree->name, SPELLING_LOCAL, "Tree");
    local = variable_local(table, variable_self(table), spelling_take(&localizer->taken, spelling));
    map_put(&localizer->locals, tree, local);
    program_add_equation(localizer->output, localizer->block, local, term_variable(table, tree),
                         localizer->span);
  }
  return local;
}

static const Variable *localize_variable(void *context, const Variable *variable) {
  Localizer *localizer = context;
  if (variable->step == STEP_SELF)
    return variable;
  const Variable *owner = localize_variable(localizer, variable->owner);
  if (needs_local(localizer, variable))
    owner = local_for(localizer, owner);
  return variable_like(localizer->output->table, variable, owner, variable->name);
}

static void localize_block(Localizer *localizer, const Block *block) {
  localizer->block = program_add_block(localizer->output, block->constructor, block->span);
  localizer->taken = spelling_scope();
  localizer->locals = (Map){0};
  VEC_EACH (i, block->equations)
    if (block->equations.at[i]->left->step == STEP_LOCAL)
      spelling_take(&localizer->taken, block->equations.at[i]->left->name);
  VEC_EACH (i, block->equations) {
    const Equation *equation = block->equations.at[i];
    localizer->span = equation->span;
    const Term *right =
        term_map(localizer->output->table, equation->right, localize_variable, localizer);
    Equation *made = program_add_equation(localizer->output, localizer->block, equation->left,
                                          right, equation->span);
    made->subject = equation->subject;
    if (right == equation->right)
      made->subterms = equation->subterms;
  }
}

Program *localize_program(const Program *program) {
  Localizer localizer = {.input = program, .output = program_in(program->table, program->source)};
  localizer.has_references = referral_in_program(program).equation != NULL;
  VEC_APPEND(localizer.output->exports, program->exports);
  VEC_APPEND(localizer.output->declarations, program->declarations);
  VEC_EACH (i, program->blocks) {
    Equations equations = program->blocks.at[i]->equations;
    VEC_EACH (j, equations)
      if (!reads_only_children(equations.at[j]->right))
        map_add(&localizer.decorated, equations.at[j]->left->name);
  }
  VEC_EACH (i, program->blocks)
    localize_block(&localizer, program->blocks.at[i]);
  return localizer.output;
}
