#include "eqs/incremental/search.h"

#include "eqs/core/reference.h"
#include "eqs/schedule/branch.h"

typedef struct {
  const Program *program;
  bool is_search;
  Map attributes; /* Those that it reaches, */
  Map inherited;  /* and those that they read. */
  const Block *block;
  Map scanned; /* Equations of `block`. */
} Search;

static const Equation *equation_for(const Program *program, const Block *block,
                                    const Variable *owner, Name attribute) {
  owner = owner ? owner : variable_self(program->table);
  return block_equation(block, variable_attribute(program->table, owner, attribute));
}

static bool is_synthesized(const Program *program, const Variable *variable) {
  return variable->step == STEP_ATTRIBUTE && program_is_synthesized(program, variable->name);
}

/* Whether its equations read only children and inherited attributes. */
static bool is_flat(const Program *program, Name attribute) {
  Variables read = {0};
  VEC_EACH (i, program->blocks) {
    const Equation *equation = equation_for(program, program->blocks.at[i], NULL, attribute);
    if (equation)
      term_variables(equation->right, &read);
  }
  VEC_EACH (i, read)
    for (const Variable *step = read.at[i]; step->owner; step = step->owner)
      if (step->step == STEP_LOCAL || is_synthesized(program, step) ||
          (step->step == STEP_ATTRIBUTE && step->depth > 1))
        return false;
  return true;
}

static void scan_term(Search *search, const Term *term, bool is_tail);

static void scan_equation(Search *search, const Equation *equation) {
  if (equation && map_add(&search->scanned, equation))
    scan_term(search, equation->right, false);
}

static void scan_variable(Search *search, const Variable *variable, bool is_tail) {
  const Program *program = search->program;
  if (!variable->owner)
    return;
  scan_variable(search, variable->owner, false);
  if (is_synthesized(program, variable)) {
    search->is_search &= is_tail || is_flat(program, variable->name);
    map_add(&search->attributes, variable->name);
    for (int i = 0; variable->depth > 1 && i < search->inherited.entries.count; i++) {
      const Equation *handed = equation_for(program, search->block, variable->owner,
                                            search->inherited.entries.at[i].key);
      search->is_search &= !handed || !handed->right->operands.count;
      scan_equation(search, handed);
    }
  } else if (variable->step == STEP_CHILD) {
    return;
  } else if (variable->depth > 1) {
    search->is_search = false;
  } else if (variable->step == STEP_LOCAL) {
    scan_equation(search, block_equation(search->block, variable));
  } else {
    map_add(&search->inherited, variable->name);
  }
}

static void scan_term(Search *search, const Term *term, bool is_tail) {
  search->is_search &= !term_is_reference(term);
  if (term->kind == TERM_VARIABLE)
    scan_variable(search, term->variable, is_tail);
  VEC_EACH (i, term->operands)
    scan_term(search, term->operands.at[i], is_tail && i > 0 && term_branches(term));
}

static void scan_attribute(Search *search, Name attribute) {
  VEC_EACH (i, search->program->blocks) {
    search->block = search->program->blocks.at[i];
    search->scanned = (Map){0};
    const Equation *equation = equation_for(search->program, search->block, NULL, attribute);
    if (equation && search->is_search)
      scan_term(search, equation->right, true);
  }
}

static const Search *search_of(Searches *searches, Name attribute) {
  Search *search = map_get(&searches->found, attribute);
  if (search)
    return search;
  search = NEW(Search);
  *search = (Search){searches->program, .is_search = true};
  map_put(&searches->found, attribute, search);
  map_add(&search->attributes, attribute);
  for (int known = -1; known < search->inherited.entries.count;) {
    known = search->inherited.entries.count;
    for (int i = 0; i < search->attributes.entries.count; i++)
      scan_attribute(search, search->attributes.entries.at[i].key);
  }
  return search;
}

static bool copies_attribute(const Term *term) {
  const Variable *step = term->kind == TERM_VARIABLE ? term->variable : NULL;
  while (step && step->step != STEP_ATTRIBUTE)
    step = step->owner;
  return step != NULL;
}

Lookups search_lookups(Searches *searches, const Block *block, const Equation *equation) {
  Lookups lookups = {0};
  if (equation->left->step != STEP_LOCAL || !copies_attribute(equation->right))
    return lookups;
  Variables read = {0};
  Map seen = {0};
  VEC_EACH (i, block->equations)
    term_variables(block->equations.at[i]->right, &read);
  VEC_EACH (i, read) {
    const Variable *variable = read.at[i];
    if (variable->owner != equation->left || !is_synthesized(searches->program, variable) ||
        !map_add(&seen, variable))
      continue;
    const Search *search = search_of(searches, variable->name);
    Lookup lookup = {.attribute = variable->name};
    MAP_EACH (entry, search->inherited) {
      const Equation *key = equation_for(searches->program, block, equation->left, entry->key);
      if (key)
        VEC_PUSH(lookup.keys, key);
    }
    if (search->is_search && lookup.keys.count)
      VEC_PUSH(lookups, lookup);
  }
  return lookups;
}

static bool always_reads(const Block *block, const Term *term, Name key, Map *seen) {
  const Variable *step = term->kind == TERM_VARIABLE ? term->variable : NULL;
  if (step && step->depth == 1 && step->step == STEP_ATTRIBUTE)
    return step->name == key;
  if (step && step->depth == 2 && step->step == STEP_ATTRIBUTE)
    step = step->owner;
  const Equation *local = step && step->step == STEP_LOCAL ? block_equation(block, step) : NULL;
  if (local && map_add(seen, local))
    return always_reads(block, local->right, key, seen);
  for (int i = 0; i < (term_branches(term) ? 1 : term->operands.count); i++)
    if (always_reads(block, term->operands.at[i], key, seen))
      return true;
  return false;
}

bool search_needs(const Program *program, const Block *block, Name attribute, Name key) {
  const Equation *equation = equation_for(program, block, NULL, attribute);
  return equation && always_reads(block, equation->right, key, &(Map){0});
}
