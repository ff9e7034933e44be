/* The questions that are answered from what the walk has recorded. */
#include "frontends/ml/scope/standard.h"
#include "frontends/ml/scope/unit.h"

#include <ctype.h>
#include <string.h>

const MlScope *ml_scope_at(MlResolution *resolution, const MlExpr *expr) {
  const ExprInfo *info = map_get(&resolution->exprs, expr);
  return info ? info->scope : NULL;
}

const MlUse *ml_use_of_expr(MlResolution *resolution, const MlExpr *expr) {
  const ExprInfo *info = map_get(&resolution->exprs, expr);
  return info ? info->use : NULL;
}

const MlValue *ml_value_of_expr(MlResolution *resolution, const MlExpr *expr) {
  const MlUse *use = expr->kind == ML_EXPR_NAME ? ml_use_of_expr(resolution, expr) : NULL;
  return use ? use->value : NULL;
}

const MlValue *ml_value_of_pattern(MlResolution *resolution, const MlPattern *pattern) {
  bool binds = pattern->kind == ML_PATTERN_VARIABLE || pattern->kind == ML_PATTERN_ALIAS;
  return binds ? map_get(&resolution->nodes, pattern) : NULL;
}

const MlUse *ml_use_of_pattern(MlResolution *resolution, const MlPattern *pattern) {
  bool uses = pattern->kind == ML_PATTERN_CONSTRUCTOR || pattern->kind == ML_PATTERN_LIST;
  return uses ? map_get(&resolution->nodes, pattern) : NULL;
}

const MlUse *ml_use_of_field(MlResolution *resolution, const MlLongName *name) {
  return map_get(&resolution->nodes, name);
}

const MlTypeInfo *ml_type_of(MlResolution *resolution, const MlType *type) {
  return type->kind == ML_TYPE_CONSTRUCTOR ? map_get(&resolution->nodes, type) : NULL;
}

MlBaseType ml_base_type(MlResolution *resolution, const MlType *type) {
  const MlTypeInfo *info = type ? ml_type_of(resolution, type) : NULL;
  return info ? info->base : ML_BASE_OTHER;
}

/* ---- The library ---- */

/* Whether the standard value's path is that of a member of this module. */
static bool is_member_of(const MlValue *value, const char *module) {
  size_t prefix = strlen(value->path) - strlen(value->name);
  if (prefix == 0)
    return strcmp(module, "Stdlib") == 0;
  return strlen(module) == prefix - 1 && strncmp(value->path, module, prefix - 1) == 0;
}

const MlDefinition *ml_definition_of(MlResolution *resolution, const MlValue *value) {
  if (value && value->path && !value->definition && map_add(&resolution->sought, value))
    VEC_EACH (i, resolution->options.models) {
      const char *module = resolution->options.models.at[i].module;
      if (module && is_member_of(value, module))
        unit_model(resolution, i);
    }
  return value ? value->definition : NULL;
}

/* The module of a path's last part, which goes into `name`; NULL when there is only that part. */
static Module *split_path(MlResolution *resolution, const char *path, Name *name) {
  const char *last = path;
  while (isupper((unsigned char)*last) && strchr(last, '.'))
    last = strchr(last, '.') + 1;
  *name = name_of(resolution->names, last);
  if (last == path)
    return NULL;
  return standard_module(resolution, mem_string(path, (size_t)(last - path - 1)));
}

const MlValue *ml_library_value(MlResolution *resolution, const char *path) {
  Name name = NULL;
  Module *module = split_path(resolution, path, &name);
  return standard_unlisted(module ? module : standard_module(resolution, "Stdlib"), ML_SPACE_VALUE,
                           name);
}

const MlConstructorInfo *ml_library_constructor(MlResolution *resolution, const char *path) {
  Name name = NULL;
  Module *module = split_path(resolution, path, &name);
  if (!module)
    return standard_initial(resolution, ML_SPACE_CONSTRUCTOR, name);
  const Member *member = module_member(module, ML_SPACE_CONSTRUCTOR, name);
  return member ? member->target : NULL;
}

/* ---- Names in a scope ---- */

const MlValue *ml_find_value(MlResolution *resolution, const MlScope *scope, const char *name) {
  return scope_find(scope, ML_SPACE_VALUE, name_of(resolution->names, name)).target;
}

const MlTypeInfo *ml_find_type(MlResolution *resolution, const MlScope *scope, const char *name) {
  return scope_find(scope, ML_SPACE_TYPE, name_of(resolution->names, name)).target;
}

bool ml_is_bound(MlResolution *resolution, const MlScope *scope, const char *name) {
  Meaning meaning = scope_find(scope, ML_SPACE_VALUE, name_of(resolution->names, name));
  return meaning.target || meaning.hidden;
}

/* ---- Units ---- */

MlValues ml_top_level_values(MlResolution *resolution) {
  return resolution->input->values;
}

MlValues ml_model_values(MlResolution *resolution, int index) {
  return unit_model(resolution, index)->values;
}

bool ml_has_interface(MlResolution *resolution) {
  return unit_interface(resolution) != NULL;
}

static void *member_at(Module *root, const MlPlace *place, MlSpace space, Name name) {
  Module *module = place ? member_at(root, place->parent, ML_SPACE_MODULE, place->name) : root;
  const Member *member = module ? module_member(module, space, name) : NULL;
  return member ? member->target : NULL;
}

bool ml_is_exported(MlResolution *resolution, const MlValue *value) {
  const MlPlace *place = value->whereabouts.holder;
  if (member_at(resolution->input->module, place, ML_SPACE_VALUE, value->name) != value)
    return false;
  Module *interface = unit_interface(resolution);
  return !interface || member_at(interface, place, ML_SPACE_VALUE, value->name);
}
