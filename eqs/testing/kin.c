#include "eqs/testing/kin.h"

struct Kinship {
  const Program *program;
  const Declared *declared;
  Map shared;         /* Attribute -> Kin, where it is one for all constructors. */
  Map by_constructor; /* Constructor -> Map from Variable to Kin. */
};

unsigned kind_of_operands(Prim prim) {
  static const unsigned KINDS[] = {[SORT_INT] = KIND_INT,
                                   [SORT_FLOAT] = KIND_FLOAT,
                                   [SORT_STRING] = KIND_STRING,
                                   [SORT_BOOL] = KIND_TRUTH};
  return KINDS[prim_operands(prim)];
}

Name known_constructor(const Block *block, const Variable *tree) {
  if (!tree->owner)
    return block->constructor;
  const Equation *local = tree->step == STEP_LOCAL ? block_equation(block, tree) : NULL;
  return local && local->right->kind == TERM_BUILD ? local->right->constructor : NULL;
}

static Kin *find(Kin *kin) {
  for (; kin->merged; kin = kin->merged)
    if (kin->merged->merged)
      kin->merged = kin->merged->merged;
  return kin;
}

static void add_all(Map *set, const Map *more) {
  MAP_EACH (entry, *more)
    map_add(set, entry->key);
}

static int weight(const Kin *kin) {
  return kin->literals.entries.count + kin->built.entries.count + kin->read.entries.count;
}

static Kin *unify(Kin *a, Kin *b) {
  a = find(a);
  b = find(b);
  if (a == b)
    return a;
  if (weight(a) < weight(b))
    return unify(b, a);
  b->merged = a;
  a->kinds |= b->kinds;
  a->literal_kinds |= b->literal_kinds;
  add_all(&a->literals, &b->literals);
  add_all(&a->built, &b->built);
  add_all(&a->read, &b->read);
  a->type = a->type ? a->type : b->type;
  a->has_child |= b->has_child;
  a->has_reference |= b->has_reference;
  return a;
}

static Kin *kin_in(Map *map, const void *key) {
  return find(MAP_MAKE(map, key, Kin));
}

static Kin *kin_at(Kinship *kinship, Name constructor, const Variable *variable) {
  return kin_in(MAP_MAKE(&kinship->by_constructor, constructor, Map), variable);
}

static Kin *declare(Kin *kin, const Type *type) {
  if (!kin->type && type && type->kind != TYPE_ANY)
    kin->type = type;
  return kin;
}

static Kin *child_kin(Kinship *kinship, Name constructor, int child) {
  TermTable *table = kinship->program->table;
  Kin *kin = kin_at(kinship, constructor, variable_child(table, variable_self(table), child));
  kin->has_child = true;
  const Alternatives *all = map_get(&kinship->declared->constructors, constructor);
  bool is_declared = all && child <= all->at[0]->children.count;
  return declare(kin, is_declared ? all->at[0]->children.at[child - 1] : NULL);
}

static Kin *attribute_kin(Kinship *kinship, Name attribute, Name constructor) {
  TermTable *table = kinship->program->table;
  const AttributeType *written = map_get(&kinship->declared->attributes, attribute);
  bool is_shared = !constructor || map_has(&kinship->shared, attribute) ||
                   !program_is_synthesized(kinship->program, attribute);
  Kin *kin = is_shared ? kin_in(&kinship->shared, attribute)
                       : kin_at(kinship, constructor,
                                variable_attribute(table, variable_self(table), attribute));
  return declare(kin, written ? written->type : NULL);
}

const Kin *kin_of_child(Kinship *kinship, Name constructor, int child) {
  return child_kin(kinship, constructor, child);
}

const Kin *kin_of_attribute(Kinship *kinship, Name attribute, Name constructor) {
  return attribute_kin(kinship, attribute, constructor);
}

static Kin *variable_kin(Kinship *kinship, const Block *block, const Variable *variable) {
  if (!variable->owner) {
    Kin *self = kin_at(kinship, block->constructor, variable);
    map_add(&self->built, block->constructor);
    return self;
  }
  Name known = known_constructor(block, variable->owner);
  Kin *owner = variable->owner->owner ? variable_kin(kinship, block, variable->owner) : NULL;
  if (variable->step == STEP_ATTRIBUTE) {
    if (owner && program_is_synthesized(kinship->program, variable->name))
      map_add(&owner->read, variable->name);
    return attribute_kin(kinship, variable->name, known);
  }
  if (variable->step == STEP_CHILD && known)
    return child_kin(kinship, known, variable->child);
  Kin *kin = kin_at(kinship, block->constructor, variable);
  kin->has_child |= variable->step == STEP_CHILD;
  return kin;
}

static Kin *prim_kin(Prim prim, Kin *const *operands) {
  Kin *result = NEW(Kin);
  result->kinds = kind_of_operands(prim);
  if (result->kinds) {
    for (int i = 0; i < prim_arity(prim); i++)
      find(operands[i])->kinds |= result->kinds;
    return result;
  }
  if (prim == PRIM_REFER) {
    result->has_reference = true;
    return result;
  }
  if (prim == PRIM_IF) {
    find(operands[0])->kinds |= KIND_TRUTH;
    return unify(operands[1], operands[2]);
  }
  Kin *both = unify(operands[0], operands[1]);
  result->kinds = KIND_TRUTH;
  return prim == PRIM_MIN || prim == PRIM_MAX ? both : result;
}

static Kin *term_kin(Kinship *kinship, const Block *block, const Term *term) {
  Kin **operands = NEW_ARRAY(Kin *, term->operands.count + 1), *kin = NEW(Kin);
  VEC_EACH (i, term->operands)
    operands[i] = term_kin(kinship, block, term->operands.at[i]);
  switch (term->kind) {
  case TERM_VARIABLE: return variable_kin(kinship, block, term->variable);
  case TERM_PRIM: return prim_kin(term->prim, operands);
  case TERM_LITERAL:
    map_add(&kin->literals, term);
    kin->literal_kinds = 1U << term->literal.kind;
    break;
  case TERM_BUILD:
    map_add(&kin->built, term->constructor);
    VEC_EACH (i, term->operands)
      unify(child_kin(kinship, term->constructor, i + 1), operands[i]);
    break;
  }
  return kin;
}

static void find_shared(Kinship *kinship, const Block *block) {
  Variables read = {0};
  VEC_EACH (i, block->equations)
    term_variables(block->equations.at[i]->right, &read);
  VEC_EACH (i, read)
    for (const Variable *path = read.at[i]; path->owner; path = path->owner)
      if (path->step == STEP_ATTRIBUTE && !known_constructor(block, path->owner))
        kin_in(&kinship->shared, path->name);
}

Kinship *kinship_of(const Program *program, const Declared *declared) {
  Kinship *kinship = NEW(Kinship);
  *kinship = (Kinship){.program = program, declared};
  VEC_EACH (i, program->blocks)
    find_shared(kinship, program->blocks.at[i]);
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    VEC_EACH (j, block->equations) {
      const Equation *equation = block->equations.at[j];
      Kin *right = term_kin(kinship, block, equation->right);
      unify(variable_kin(kinship, block, equation->left), right)->kinds |=
          equation->is_condition ? KIND_TRUTH : 0;
    }
  }
  return kinship;
}
