#include "eqs/check/gaps.h"

#include "eqs/base/nearest.h"
#include "eqs/core/print.h"

typedef struct {
  const Program *program;
  const Declared *declared;
  Diagnostics *diagnostics;
  Map reported;
} Survey;

#define WARN(survey, ...)                                                                          \
  diag_warning((survey)->diagnostics, (survey)->program->source, __VA_ARGS__)

static void expect_equation(Survey *survey, const Alternative *alternative, const Variable *owner,
                            Name attribute, const Type *type) {
  const Program *program = survey->program;
  const Variable *left = variable_attribute(program->table, owner, attribute);
  const Block *block = program_block(program, alternative->constructor);
  Name key =
      program_name(program, mem_format("%s %s", alternative->constructor, variable_text(left)));
  if (!block_equation(block, left) && map_add(&survey->reported, key))
    WARN(survey, block ? block->span : alternative->span,
         "`%s` has no equation for `%s`, though `%s` is declared on `%s`", alternative->constructor,
         variable_text(left), attribute, type->name);
}

static void check_owner(Survey *survey, Name attribute, const Type *owner) {
  TermTable *table = survey->program->table;
  bool is_synthesized = program_is_synthesized(survey->program, attribute);
  MAP_EACH (entry, survey->declared->constructors) {
    const Alternatives *alternatives = entry->value;
    VEC_EACH (i, *alternatives) {
      const Alternative *alternative = alternatives->at[i];
      if (is_synthesized && alternative->type == owner)
        expect_equation(survey, alternative, variable_self(table), attribute, owner);
      for (int j = 0; !is_synthesized && j < alternative->children.count; j++)
        if (alternative->children.at[j] == owner)
          expect_equation(survey, alternative, variable_child(table, variable_self(table), j + 1),
                          attribute, owner);
    }
  }
}

static void check_attributes(Survey *survey) {
  const Program *program = survey->program;
  Map mentioned = {0};
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations) {
      map_add(&mentioned, program->blocks.at[i]->equations.at[j]->left->name);
      term_names(program->blocks.at[i]->equations.at[j]->right, &mentioned);
    }
  MAP_EACH (entry, survey->declared->attributes) {
    const AttributeType *attribute = entry->value;
    if (!map_has(&mentioned, entry->key))
      WARN(survey, attribute->span, "no equation mentions `%s`", (Name)entry->key);
    for (int i = 0; map_has(&mentioned, entry->key) && i < attribute->owners.count; i++)
      check_owner(survey, entry->key, attribute->owners.at[i]);
  }
}

static bool has_term(const Type *type, const Map *inhabited) {
  VEC_EACH (i, type->alternatives) {
    TypeList children = type->alternatives.at[i]->children;
    int found = 0;
    while (found < children.count && map_has(inhabited, children.at[found]))
      found++;
    if (found == children.count)
      return true;
  }
  return type->kind != TYPE_CHOICE;
}

static void check_inhabited(Survey *survey) {
  Map inhabited = {0};
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    MAP_EACH (entry, survey->declared->types)
      has_grown |= has_term(entry->value, &inhabited) && map_add(&inhabited, entry->value);
  }
  MAP_EACH (entry, survey->declared->types)
    if (!map_has(&inhabited, entry->value))
      WARN(survey, ((const Type *)entry->value)->span, "the type `%s` has no finite term",
           (Name)entry->key);
}

/* The types of the input and of attributes, and all that they hold. */
static Map reachable_types(const Declared *declared) {
  Map reached = {0};
  map_add(&reached, declared->input);
  MAP_EACH (entry, declared->attributes)
    map_add(&reached, ((const AttributeType *)entry->value)->type);
  VEC_EACH (i, reached.entries) {
    const Type *type = reached.entries.at[i].key;
    VEC_EACH (j, type->alternatives)
      VEC_EACH (k, type->alternatives.at[j]->children)
        map_add(&reached, type->alternatives.at[j]->children.at[k]);
  }
  return reached;
}

static void check_reached(Survey *survey) {
  const Program *program = survey->program;
  Map reached = reachable_types(survey->declared), occurring = {0};
  MAP_EACH (entry, reached) {
    const Type *type = entry->key;
    if (type->kind == TYPE_ANY)
      return;
    VEC_EACH (i, type->alternatives)
      if (type->alternatives.at[i]->constructor)
        map_add(&occurring, type->alternatives.at[i]->constructor);
  }
  VEC_EACH (i, program->blocks) {
    Name constructor = program->blocks.at[i]->constructor;
    if (!map_has(&occurring, constructor) && program_arity(program, constructor) < 0)
      WARN(survey, program->blocks.at[i]->span, "no input holds `%s`, and no equation builds it%s",
           constructor, nearest_hint(constructor, names_in(&occurring)));
  }
}

bool gaps_cover(const Declared *declared, Name constructor, Name attribute) {
  const AttributeType *type = map_get(&declared->attributes, attribute);
  return type && type->owners.count && map_has(&declared->constructors, constructor);
}

void gaps_report(const Program *program, const Declared *declared, Diagnostics *diagnostics) {
  Survey survey = {program, declared, .diagnostics = diagnostics};
  if (!declared->is_any)
    return;
  check_inhabited(&survey);
  check_attributes(&survey);
  if (survey.declared->input)
    check_reached(&survey);
}
