/* Hash-consing. The parts of a node are interned before it is, so they compare by address. */
#include "eqs/core/term.h"

static uint64_t variable_hash(const void *key) {
  const Variable *variable = key;
  uint64_t hash = hash_mix(variable->step, (uintptr_t)variable->owner);
  return hash_mix(hash_mix(hash, (uint64_t)variable->child), (uintptr_t)variable->name);
}

static bool variable_same(const void *first, const void *second) {
  const Variable *a = first;
  const Variable *b = second;
  return a->step == b->step && a->owner == b->owner && a->child == b->child && a->name == b->name;
}

/* Identifies the head of a term, except that two literals may have the same number. */
static uint64_t head_number(const Term *term) {
  switch (term->kind) {
  case TERM_VARIABLE: return (uintptr_t)term->variable;
  case TERM_LITERAL: return literal_hash(term->literal);
  case TERM_BUILD: return (uintptr_t)term->constructor;
  case TERM_PRIM: break;
  }
  return term->prim;
}

static uint64_t term_hash(const void *key) {
  const Term *term = key;
  uint64_t hash = hash_mix(term->kind, head_number(term));
  VEC_EACH (i, term->operands)
    hash = hash_mix(hash, (uintptr_t)term->operands.at[i]);
  return hash;
}

static bool term_same(const void *first, const void *second) {
  const Term *a = first;
  const Term *b = second;
  if (a->kind != b->kind || a->operands.count != b->operands.count)
    return false;
  VEC_EACH (i, a->operands)
    if (a->operands.at[i] != b->operands.at[i])
      return false;
  if (a->kind == TERM_LITERAL)
    return literal_same(a->literal, b->literal);
  return head_number(a) == head_number(b);
}

static const MapKeys VARIABLE_KEYS = {variable_hash, variable_same};
static const MapKeys TERM_KEYS = {term_hash, term_same};

TermTable *term_table_new(void) {
  TermTable *table = NEW(TermTable);
  table->names = names_new();
  table->variables.keys = &VARIABLE_KEYS;
  table->terms.keys = &TERM_KEYS;
  return table;
}

static const void *intern(Map *map, const void *node, size_t size) {
  const void *known = map_get(map, node);
  if (!known) {
    known = mem_grow(node, size, size);
    map_put(map, known, known);
  }
  return known;
}

static const Variable *variable_of(TermTable *table, StepKind step, const Variable *owner,
                                   int child, const char *name) {
  Variable variable = {step, owner, child, name ? name_of(table->names, name) : NULL,
                       owner ? owner->depth + 1 : 0};
  return intern(&table->variables, &variable, sizeof variable);
}

const Variable *variable_self(TermTable *table) {
  return variable_of(table, STEP_SELF, NULL, 0, NULL);
}

const Variable *variable_child(TermTable *table, const Variable *owner, int child) {
  return variable_of(table, STEP_CHILD, owner, child, NULL);
}

const Variable *variable_attribute(TermTable *table, const Variable *owner, const char *name) {
  return variable_of(table, STEP_ATTRIBUTE, owner, 0, name);
}

const Variable *variable_local(TermTable *table, const Variable *owner, const char *name) {
  return variable_of(table, STEP_LOCAL, owner, 0, name);
}

const Variable *variable_like(TermTable *table, const Variable *model, const Variable *owner,
                              const char *name) {
  return variable_of(table, model->step, owner, model->child, name);
}

bool variable_is_site(const Variable *variable) {
  return variable->depth == 1 && variable->step != STEP_ATTRIBUTE;
}

static const Term *term_of(TermTable *table, Term term) {
  return intern(&table->terms, &term, sizeof term);
}

const Term *term_variable(TermTable *table, const Variable *variable) {
  return term_of(table, (Term){.kind = TERM_VARIABLE, .variable = variable});
}

const Term *term_literal(TermTable *table, Literal literal) {
  if (literal.kind == LITERAL_TRUTH)
    return term_build(table, literal.truth ? "true" : "false", (Terms){0});
  return term_of(table, (Term){.kind = TERM_LITERAL, .literal = literal});
}

const Term *term_build(TermTable *table, const char *constructor, Terms children) {
  Name name = name_of(table->names, constructor);
  return term_of(table, (Term){.kind = TERM_BUILD, .operands = children, .constructor = name});
}

const Term *term_prim(TermTable *table, Prim prim, Terms operands) {
  return term_of(table, (Term){.kind = TERM_PRIM, .operands = operands, .prim = prim});
}

const Term *term_with_operands(TermTable *table, const Term *term, Terms operands) {
  return term->kind == TERM_BUILD ? term_build(table, term->constructor, operands)
                                  : term_prim(table, term->prim, operands);
}

void term_variables(const Term *term, Variables *found) {
  if (term->kind == TERM_VARIABLE)
    VEC_PUSH(*found, term->variable);
  VEC_EACH (i, term->operands)
    term_variables(term->operands.at[i], found);
}

const Term *term_apply(TermTable *table, const char *head, Terms operands) {
  Prim prim;
  return prim_find(head, &prim) ? term_prim(table, prim, operands)
                                : term_build(table, head, operands);
}

const Term *term_rename(TermTable *table, const Term *term,
                        const Variable *(*replace)(void *context, const Variable *variable),
                        const char *(*rename)(void *context, const char *constructor),
                        void *context) {
  Terms operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, term_rename(table, term->operands.at[i], replace, rename, context));
  switch (term->kind) {
  case TERM_VARIABLE: return term_variable(table, replace(context, term->variable));
  case TERM_LITERAL: return term_literal(table, term->literal);
  case TERM_BUILD:
    return term_build(table, rename ? rename(context, term->constructor) : term->constructor,
                      operands);
  case TERM_PRIM: break;
  }
  return term_prim(table, term->prim, operands);
}

const Term *term_map(TermTable *table, const Term *term,
                     const Variable *(*replace)(void *context, const Variable *variable),
                     void *context) {
  return term_rename(table, term, replace, NULL, context);
}

int term_size(const Term *term) {
  int size = 1;
  VEC_EACH (i, term->operands)
    size += term_size(term->operands.at[i]);
  return size;
}

void term_names(const Term *term, Map *names) {
  for (const Variable *path = term->kind == TERM_VARIABLE ? term->variable : NULL; path;
       path = path->owner)
    if (path->name)
      map_add(names, path->name);
  VEC_EACH (i, term->operands)
    term_names(term->operands.at[i], names);
}
