/* Models give definitions to values outside the file. A model of a standard module binds the
 * library's own MlValues. A user's model is resolved as ordinary code, and each of its top-level
 * modules is then published: laid over whatever else is known of the module of that name. */
#include "frontends/ml/scope/resolve.h"
#include "frontends/ml/scope/standard.h"

static bool is_internal(MlAttributes attributes) {
  return ml_find_attribute(attributes, "eqs.internal");
}

static void find_last_binders(Unit *unit, MlItems items) {
  VEC_EACH (i, items) {
    const MlItem *item = items.at[i];
    if (item->kind == ML_ITEM_VALUE && !is_internal(item->attributes))
      map_put(&unit->last_binders, item->value.name.name, item);
    if (item->kind != ML_ITEM_LET)
      continue;
    VEC_EACH (j, item->let.bindings) {
      const MlBinding *binding = item->let.bindings.at[j];
      const MlPattern *variable = ml_plain_variable(binding->pattern);
      if (variable && !is_internal(binding->attributes))
        map_put(&unit->last_binders, variable->variable.name, binding);
    }
  }
}

MlValue *unit_modelled_value(Unit *unit, Name name, const void *binder) {
  if (map_get(&unit->last_binders, name) != binder)
    return NULL;
  return standard_unlisted(unit->modelled, ML_SPACE_VALUE, name);
}

static bool is_helper(const MlValue *value) {
  if (value->external)
    return is_internal(value->external->attributes);
  return !value->path && value->definition && is_internal(value->definition->binding->attributes);
}

/* A module that the model itself defines, and not one that it only names. */
static bool is_own_structure(const Member *member) {
  const Module *module = member->target;
  return member->space == ML_SPACE_MODULE && module && !module->is_global && !module->result;
}

static void name_values(Unit *unit, Module *module, const char *path) {
  Members members = module->is_global ? (Members){0} : module_members(module);
  VEC_EACH (i, members) {
    const Member *member = members.at[i];
    MlValue *value = member->space == ML_SPACE_VALUE ? member->target : NULL;
    if (value && !value->path && value->source == unit->source && !is_helper(value)) {
      value->kind = ML_VALUE_LIBRARY;
      value->path = mem_format("%s.%s", path, member->name);
    }
    if (is_own_structure(member))
      name_values(unit, member->target, mem_format("%s.%s", path, member->name));
  }
}

Unit *unit_model(MlResolution *resolution, int index) {
  if (resolution->models[index])
    return resolution->models[index];
  MlModel model = resolution->options.models.at[index];
  Unit *unit =
      unit_new(resolution, model.module ? UNIT_STANDARD_MODEL : UNIT_USER_MODEL, model.source);
  resolution->models[index] = unit;
  const MlFile *file =
      ml_parse_implementation(resolution->names, model.source, resolution->options.diagnostics);
  if (!file)
    return unit;
  if (model.module) {
    unit->modelled = standard_module(resolution, model.module);
    find_last_binders(unit, file->items);
  }
  unit_resolve(unit, file, NULL);
  Members members = model.module ? (Members){0} : module_members(unit->module);
  VEC_EACH (i, members) {
    const Member *member = members.at[i];
    if (member->space == ML_SPACE_MODULE && member->target) {
      map_put(&resolution->modelled, member->name, member->target);
      map_put(&resolution->published, member->name, NULL);
      name_values(unit, member->target, member->name);
    }
  }
  return unit;
}

Module *unit_publish_model(Module *model, Module *outside, Name name) {
  Module *module = module_new();
  module->is_global = true;
  if (outside) {
    module_hide(module, outside->hiding, outside->culprit, true);
    Members members = module_members(outside);
    VEC_EACH (i, members)
      if (!module_member(model, members.at[i]->space, members.at[i]->name))
        module_add(module, *members.at[i]);
  } else {
    module_hide(module, HIDES_ALL, mem_format("the part of %s that has no model", name), true);
  }
  Members members = module_members(model);
  VEC_EACH (i, members) {
    Member member = *members.at[i];
    const Member *real = outside ? module_member(outside, member.space, member.name) : NULL;
    if (member.space == ML_SPACE_VALUE && member.target && is_helper(member.target)) {
      if (real)
        module_add(module, *real);
      continue;
    }
    if (is_own_structure(&member)) {
      Module *inner = unit_publish_model(member.target, real ? real->target : NULL, member.name);
      inner->is_inner = true;
      member.target = inner;
    }
    module_add(module, member);
  }
  return module;
}
