/* Constructors and fields. OCaml takes the latest in scope unless it knows the type, in which case
 * it takes that type's, even from out of scope. We take the latest and say whether there is a
 * rival.
 *
 * The census lists every declaration by name, with the time at which its type could first be the
 * type of something and the time from which a signature hides it. A unit counts its own
 * declarations; the input also meets those of the other modules that have been read. */
#include "frontends/ml/scope/resolve.h"

#include <limits.h>

struct Rival {
  const void *target;
  const MlTypeInfo *type;
  int from, until;
  const Rival *earlier;
};

/* What a record's type must have. */
typedef struct {
  Map names;
  bool is_whole;
} Shape;

/* ---- The census ---- */

static Map *census_table(Census *census, MlSpace space) {
  return space == ML_SPACE_FIELD ? &census->fields : &census->constructors;
}

static void count(Context context, MlSpace space, Name name, const void *target,
                  const MlTypeInfo *type) {
  Unit *unit = context.unit;
  bool is_shared = unit->kind == UNIT_FILE || unit->kind == UNIT_STANDARD;
  Map *table = census_table(is_shared ? &unit->resolution->census : &unit->census, space);
  Rival *rival = NEW(Rival);
  int from = is_shared ? 0 : scope_latest_time(context.scope);
  *rival = (Rival){target, type, from, INT_MAX, map_get(table, name)};
  map_put(table, name, rival);
  VEC_PUSH(unit->unsealed, rival);
}

void resolve_count_type(Context context, const MlTypeInfo *type) {
  VEC_EACH (i, type->constructors)
    count(context, ML_SPACE_CONSTRUCTOR, type->constructors.at[i]->name, type->constructors.at[i],
          type);
  VEC_EACH (i, type->fields)
    count(context, ML_SPACE_FIELD, type->fields.at[i]->name, type->fields.at[i], type);
}

void resolve_seal_types(Context context, int since) {
  Unit *unit = context.unit;
  int until = unit->kind == UNIT_FILE ? 0 : scope_latest_time(context.scope) + 1;
  while (unit->unsealed.count > since)
    VEC_POP(unit->unsealed)->until = until;
}

/* ---- Choosing ---- */

/* A NULL shape fits anything. */
static bool fits(const void *target, const Shape *shape) {
  if (!shape)
    return true;
  const MlFieldInfos *siblings = ((const MlFieldInfo *)target)->siblings;
  if (shape->is_whole && siblings->count != shape->names.entries.count)
    return false;
  int found = 0;
  VEC_EACH (i, *siblings)
    found += map_has(&shape->names, siblings->at[i]->name);
  return found == shape->names.entries.count;
}

static bool has_other(const Rival *rival, int time, const MlTypeInfo *type, const Shape *shape) {
  for (int step = 0; rival; rival = rival->earlier, step++) {
    if (step == RIVAL_LIMIT)
      return true;
    if (rival->from <= time && time < rival->until && rival->type != type &&
        rival->type != type->original && fits(rival->target, shape))
      return true;
  }
  return false;
}

static bool has_distant_rival(const MlScope *scope, MlSpace space, Name name, const void *target,
                              const Shape *shape) {
  Unit *unit = scope_unit(scope);
  const MlTypeInfo *type = space == ML_SPACE_FIELD ? ((const MlFieldInfo *)target)->type
                                                   : ((const MlConstructorInfo *)target)->type;
  if (has_other(map_get(census_table(&unit->census, space), name), scope_time(scope), type, shape))
    return true;
  return unit->kind == UNIT_INPUT &&
         has_other(map_get(census_table(&unit->resolution->census, space), name), 0, type, shape);
}

typedef struct {
  Meaning meaning;
  MlRivalry rivalry;
} Choice;

static Choice choose(const MlScope *scope, MlSpace space, const MlLongName *path,
                     const Shape *shape) {
  Choice choice = {scope_find_path(scope, space, path), ML_RIVAL_NONE};
  if (!choice.meaning.target)
    return choice;
  Candidates candidates;
  scope_candidates(scope, space, path, &candidates);
  int fitting = 0;
  for (int i = candidates.count - 1; i >= 0; i--)
    if (fits(candidates.at[i].target, shape)) {
      fitting++;
      choice.meaning.target = candidates.at[i].target;
      choice.meaning.provider = candidates.at[i].provider;
    }
  if (fitting == 0)
    choice.meaning.target = NULL;
  else if (fitting > 1 || candidates.is_partial)
    choice.rivalry = ML_RIVAL_IN_SCOPE;
  else if (path->kind == ML_NAME_SIMPLE &&
           has_distant_rival(scope, space, path->name, choice.meaning.target, shape))
    choice.rivalry = ML_RIVAL_DISTANT;
  return choice;
}

MlRivalry resolve_rivalry(const MlScope *scope, MlSpace space, const MlLongName *path) {
  return choose(scope, space, path, NULL).rivalry;
}

MlUse *resolve_constructor(Context context, const MlLongName *path, const MlExpr *expr) {
  Choice choice = choose(context.scope, ML_SPACE_CONSTRUCTOR, path, NULL);
  MlUse *use = resolve_log_use(context, ML_SPACE_CONSTRUCTOR, path, expr, choice.meaning);
  use->rivalry = choice.rivalry;
  MlConstructorInfo *constructor = choice.meaning.target;
  if (use->constructor && context.unit->kind == UNIT_INPUT)
    ++*(expr ? &constructor->build_count : &constructor->match_count);
  return use;
}

MlUse *resolve_list_literal(Context context, Span span, const MlExpr *expr) {
  Names *names = context.unit->resolution->names;
  MlUse *cons = resolve_constructor(context, resolve_bare_name(name_of(names, "::"), span), expr);
  cons->nil = resolve_constructor(context, resolve_bare_name(name_of(names, "[]"), span), expr);
  return cons;
}

/* ---- Records ---- */

/* The first qualified name, or else the first. */
static const MlLongName *leading_name(FieldNames names) {
  VEC_EACH (i, names)
    if (names.at[i]->kind == ML_NAME_DOT)
      return names.at[i];
  return names.at[0];
}

static const MlLongName *qualify(const MlLongName *name, const MlLongName *leader) {
  if (name->kind == ML_NAME_DOT || leader->kind != ML_NAME_DOT)
    return name;
  MlLongName *qualified = resolve_bare_name(name->name, name->span);
  qualified->kind = ML_NAME_DOT;
  qualified->prefix = leader->prefix;
  return qualified;
}

/* Some field of the record's type. Under a constructor, the record may be an inline one. */
static Choice choose_record(Context context, const RecordUse *record, const MlLongName *leader) {
  const MlUse *above = record->constructor;
  if (above && above->constructor && above->constructor->fields.count)
    return (Choice){{.target = (void *)above->constructor->fields.at[0]}, above->rivalry};
  if (above && !above->constructor && record->is_literal)
    return (Choice){{.culprit = above->culprit}, ML_RIVAL_NONE};
  Shape shape = {.is_whole = record->is_whole};
  bool is_alone = record->names.count == 1 && !record->is_whole;
  if (!is_alone)
    VEC_EACH (i, record->names)
      map_add(&shape.names, record->names.at[i]->name);
  Choice choice = choose(context.scope, ML_SPACE_FIELD, leader, is_alone ? NULL : &shape);
  if (above && (!above->constructor || above->rivalry != ML_RIVAL_NONE) &&
      choice.rivalry == ML_RIVAL_NONE)
    choice.rivalry = ML_RIVAL_DISTANT;
  return choice;
}

void resolve_fields(Context context, RecordUse record) {
  if (record.names.count == 0)
    return;
  const MlLongName *leader = leading_name(record.names);
  Choice choice = choose_record(context, &record, leader);
  const MlFieldInfo *chosen = choice.meaning.target;
  Map fields = {0};
  if (chosen && record.names.count == 1 && chosen->name == leader->name)
    map_put(&fields, chosen->name, chosen);
  else if (chosen)
    VEC_EACH (i, *chosen->siblings)
      map_put(&fields, chosen->siblings->at[i]->name, chosen->siblings->at[i]);
  VEC_EACH (i, record.names) {
    const MlLongName *name = record.names.at[i];
    Meaning meaning = choice.meaning;
    MlFieldInfo *field = meaning.target = map_get(&fields, name->name);
    if (name != leader && name->kind == ML_NAME_DOT)
      meaning.provider = scope_find_path(context.scope, ML_SPACE_FIELD, name).provider;
    MlUse *use =
        resolve_log_use(context, ML_SPACE_FIELD, qualify(name, leader), record.expr, meaning);
    use->rivalry = choice.rivalry;
    map_put(&context.unit->resolution->nodes, name, use);
    if (field && record.is_read && context.unit->kind == UNIT_INPUT)
      field->read_count++;
  }
}
