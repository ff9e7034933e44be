#include "eqs/schedule/closing/join.h"

#include "eqs/schedule/depends.h"
#include "eqs/schedule/spelling.h"

/* Its maps have strings for keys, since the parts may have different tables. */
typedef struct {
  Program *output;
  Map taken;        /* Every name, of any kind. */
  Map clashing;     /* The attributes and the locals of the new part that need another name... */
  Map foreign;      /* ...and the constructors that it cannot share. */
  Map steps, heads; /* Their new names. */
} Joiner;

static void add_steps(Map *names, const Variable *variable) {
  for (; variable->owner; variable = variable->owner)
    if (variable->name)
      map_add(names, variable->name);
}

static void add_term(Map *steps, Map *heads, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    add_steps(steps, term->variable);
  else if (term->kind == TERM_BUILD)
    map_add(heads, term->constructor);
  VEC_EACH (i, term->operands)
    add_term(steps, heads, term->operands.at[i]);
}

static void add_names(Map *steps, Map *heads, const Program *program) {
  VEC_EACH (i, program->blocks) {
    map_add(heads, program->blocks.at[i]->constructor);
    VEC_EACH (j, program->blocks.at[i]->equations) {
      const Equation *equation = program->blocks.at[i]->equations.at[j];
      add_steps(steps, equation->left);
      add_term(steps, heads, equation->right);
    }
  }
}

static const char *name_for(Joiner *joiner, const Map *clashing, Map *renamed, const char *name) {
  if (!map_has(clashing, name))
    return name;
  if (!map_has(renamed, name))
    map_put(renamed, name, spelling_take(&joiner->taken, name));
  return map_get(renamed, name);
}

static const char *step_for(Joiner *joiner, const char *name) {
  return name_for(joiner, &joiner->clashing, &joiner->steps, name);
}

static const char *head_for(void *context, const char *name) {
  Joiner *joiner = context;
  return name_for(joiner, &joiner->foreign, &joiner->heads, name);
}

static const Variable *copy_variable(void *context, const Variable *variable) {
  Joiner *joiner = context;
  const Variable *owner = variable->owner ? copy_variable(joiner, variable->owner) : NULL;
  return variable_like(joiner->output->table, variable, owner,
                       variable->name ? step_for(joiner, variable->name) : NULL);
}

static void copy_part(Joiner *joiner, const Program *part) {
  VEC_EACH (i, part->blocks) {
    const Block *block = part->blocks.at[i];
    Block *copy =
        program_add_block(joiner->output, head_for(joiner, block->constructor), (Span){0});
    VEC_EACH (j, block->equations) {
      const Equation *equation = block->equations.at[j];
      const Variable *left = copy_variable(joiner, equation->left);
      const Term *right =
          term_rename(joiner->output->table, equation->right, copy_variable, head_for, joiner);
      program_add_equation(joiner->output, copy, left, right, (Span){0});
    }
  }
}

static void add_copy(Program *output, Block *block, const Variable *left, const Variable *right) {
  if (!block_equation(block, left))
    program_add_equation(output, block, left, term_variable(output->table, right), (Span){0});
}

/* Defines an export under its own name, wherever the new part defines it under another. */
static void add_entry(Joiner *joiner, const char *local, Name export, NameList inherited) {
  Program *output = joiner->output;
  TermTable *table = output->table;
  const Variable *self = variable_self(table), *whole = variable_local(table, self, local);
  const char *inner = step_for(joiner, export);
  VEC_EACH (i, output->blocks) {
    Block *block = output->blocks.at[i];
    if (!block_equation(block, variable_attribute(table, self, inner)))
      continue;
    add_copy(output, block, variable_attribute(table, self, export),
             variable_attribute(table, whole, inner));
    add_copy(output, block, whole, self);
    VEC_EACH (j, inherited)
      add_copy(output, block, variable_attribute(table, whole, step_for(joiner, inherited.at[j])),
               variable_attribute(table, self, inherited.at[j]));
  }
}

/* An export that needs a clashing inherited attribute is renamed, and gets an entry. */
static void find_entries(Joiner *joiner, const Depends *depends, NameList exported) {
  VEC_EACH (i, exported) {
    NameList inherited = depends_needs(depends, exported.at[i]);
    VEC_EACH (j, inherited)
      if (map_has(&joiner->clashing, inherited.at[j]))
        map_add(&joiner->clashing, exported.at[i]);
  }
}

/* A constructor of the transformed part is the user's only if the plain part had it. */
static void find_foreign(Joiner *joiner, const Map *kept_heads, const Program *plain) {
  Map shared = spelling_scope();
  map_add(&shared, "true");
  map_add(&shared, "false");
  add_names(&joiner->taken, &shared, plain);
  MAP_EACH (entry, *kept_heads)
    if (!map_has(&shared, entry->key))
      map_add(&joiner->foreign, entry->key);
}

Program *join_parts(const Program *whole, Split split, const Program *transformed) {
  Joiner joiner = {program_new(NULL), spelling_scope(), spelling_scope(),
                   spelling_scope(),  spelling_scope(), spelling_scope()};
  copy_part(&joiner, split.kept);
  Map kept_heads = spelling_scope();
  add_names(&joiner.clashing, &kept_heads, split.kept);
  add_names(&joiner.taken, &joiner.taken, whole);
  add_names(&joiner.taken, &joiner.taken, transformed);
  find_foreign(&joiner, &kept_heads, split.plain);
  MAP_EACH (entry, joiner.taken) /* The numbers of new names start from 2. */
    map_put_int(&joiner.taken, entry->key, 1);
  const Depends *depends = depends_analyze(transformed);
  NameList exported = program_exported(transformed), all = program_exported(whole);
  find_entries(&joiner, depends, exported);
  copy_part(&joiner, transformed);
  const char *local = spelling_take(&joiner.taken, "Whole");
  VEC_EACH (i, all)
    program_add_export(joiner.output, all.at[i], (Span){0});
  VEC_EACH (i, exported) {
    Name export = exported.at[i];
    bool is_new = VEC_FIND(all, program_name(whole, export)) < 0;
    if (!is_new && map_has(&joiner.clashing, export))
      add_entry(&joiner, local, export, depends_needs(depends, export));
    program_add_export(joiner.output, is_new ? step_for(&joiner, export) : export, (Span){0});
  }
  return joiner.output;
}
