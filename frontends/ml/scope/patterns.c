/* Patterns. They bind nothing at once: their names are collected, and enter the scope together. */
#include "frontends/ml/scope/resolve.h"

static void add_other(Bound *bound, MlSpace space, Name name, void *target, MlProvider *provider) {
  VEC_PUSH(bound->others, ((BoundName){space, name, target, provider}));
}

static void add_variable(Context context, const MlPattern *pattern, MlIdent name, Bound *bound,
                         const MlUse *above) {
  MlValue *value = map_get(&bound->values, name.name);
  if (!value) {
    value = resolve_new_value(context, name, bound->kind);
    value->argument_of = above;
    map_put(&bound->values, name.name, value);
  }
  map_put(&context.unit->resolution->nodes, pattern, value);
}

/* `above` is the constructor whose whole argument the pattern is, or NULL. */
static void resolve_under(Context context, const MlPattern *pattern, Bound *bound,
                          const MlUse *above);

static void resolve_construction(Context context, const MlPattern *pattern, Bound *bound) {
  const MlUse *use = resolve_constructor(context, pattern->constructor.name, NULL);
  map_put(&context.unit->resolution->nodes, pattern, use);
  VEC_EACH (i, pattern->constructor.types) {
    Name name = pattern->constructor.types.at[i].name;
    MlTypeInfo *type = resolve_abstract_type(name);
    context.scope = scope_bind(context.scope, ML_SPACE_TYPE, name, type, NULL);
    add_other(bound, ML_SPACE_TYPE, name, type, NULL);
  }
  if (pattern->constructor.argument)
    resolve_under(context, pattern->constructor.argument, bound, use);
}

static void resolve_record(Context context, const MlPattern *pattern, Bound *bound,
                           const MlUse *above) {
  RecordUse record = {.constructor = above, .is_read = true, .is_literal = true};
  VEC_EACH (i, pattern->record.fields)
    VEC_PUSH(record.names, pattern->record.fields.at[i].name);
  resolve_fields(context, record);
  VEC_EACH (i, pattern->record.fields)
    resolve_pattern(context, pattern->record.fields.at[i].pattern, bound);
}

static void resolve_constraint(Context context, const MlPattern *pattern, Bound *bound,
                               const MlUse *above) {
  resolve_under(context, pattern->constraint.pattern, bound, above);
  resolve_type(context, pattern->constraint.type);
  const MlPattern *variable = pattern->constraint.pattern;
  if (variable->kind == ML_PATTERN_VARIABLE)
    ((MlValue *)map_get(&bound->values, variable->variable.name))->type = pattern->constraint.type;
}

static void resolve_unpack(Context context, const MlPattern *pattern, Bound *bound) {
  Name name = pattern->unpack.name.name;
  context.is_static = false;
  if (!pattern->unpack.type)
    resolve_needs_context(context, pattern->span, "a module is unpacked without its type");
  Module *module = resolve_instance(context, pattern->unpack.type, module_place(name, NULL));
  if (name)
    add_other(bound, ML_SPACE_MODULE, name, module, resolve_provider(pattern->span, false));
}

static void resolve_under(Context context, const MlPattern *pattern, Bound *bound,
                          const MlUse *above) {
  switch (pattern->kind) {
  case ML_PATTERN_ANY:
  case ML_PATTERN_CONSTANT:
  case ML_PATTERN_RANGE: break;
  case ML_PATTERN_VARIABLE: add_variable(context, pattern, pattern->variable, bound, above); break;
  case ML_PATTERN_ALIAS:
    resolve_under(context, pattern->alias.pattern, bound, above);
    add_variable(context, pattern, pattern->alias.name, bound, above);
    break;
  case ML_PATTERN_LIST:
  case ML_PATTERN_TUPLE:
  case ML_PATTERN_ARRAY:
    if (pattern->kind == ML_PATTERN_LIST)
      map_put(&context.unit->resolution->nodes, pattern,
              resolve_list_literal(context, pattern->span, NULL));
    VEC_EACH (i, pattern->items)
      resolve_pattern(context, pattern->items.at[i], bound);
    break;
  case ML_PATTERN_CONSTRUCTOR: resolve_construction(context, pattern, bound); break;
  case ML_PATTERN_VARIANT:
    if (pattern->variant.argument)
      resolve_pattern(context, pattern->variant.argument, bound);
    break;
  case ML_PATTERN_RECORD: resolve_record(context, pattern, bound, above); break;
  case ML_PATTERN_OR:
    resolve_under(context, pattern->either.left, bound, above);
    resolve_under(context, pattern->either.right, bound, above);
    break;
  case ML_PATTERN_CONSTRAINT: resolve_constraint(context, pattern, bound, above); break;
  case ML_PATTERN_TYPE: resolve_use(context, ML_SPACE_TYPE, pattern->type_name, NULL); break;
  case ML_PATTERN_LAZY:
  case ML_PATTERN_EXCEPTION: resolve_pattern(context, pattern->inner, bound); break;
  case ML_PATTERN_EFFECT:
    resolve_pattern(context, pattern->effect.pattern, bound);
    resolve_pattern(context, pattern->effect.continuation, bound);
    break;
  case ML_PATTERN_UNPACK: resolve_unpack(context, pattern, bound); break;
  case ML_PATTERN_OPEN:
    context.scope = resolve_open_name(context, pattern->open.module);
    resolve_under(context, pattern->open.pattern, bound, above);
    break;
  case ML_PATTERN_EXTENSION:
    resolve_extension(context, pattern->extension);
    bound->extension = resolve_extension_text(pattern->extension);
    break;
  }
}

void resolve_pattern(Context context, const MlPattern *pattern, Bound *bound) {
  resolve_under(context, pattern, bound, NULL);
}

const MlScope *resolve_bind(Context context, const Bound *bound) {
  const MlScope *scope = context.scope;
  if (bound->extension)
    scope = scope_hide(scope, HIDES_WORDS, bound->extension, false);
  VEC_EACH (i, bound->others) {
    BoundName other = bound->others.at[i];
    scope = scope_bind(scope, other.space, other.name, other.target, other.provider);
  }
  MAP_EACH (entry, bound->values)
    scope = scope_bind(scope, ML_SPACE_VALUE, entry->key, entry->value, NULL);
  return scope;
}

const MlScope *resolve_binder(Context context, const MlPattern *pattern, MlValueKind kind) {
  Bound bound = {.kind = kind};
  resolve_pattern(context, pattern, &bound);
  return resolve_bind(context, &bound);
}
