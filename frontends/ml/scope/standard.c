#include "frontends/ml/scope/standard.h"

#include "frontends/ml/scope/unit.h"

#include <string.h>

struct StandardModule {
  MlResolution *resolution;
  const char *prefix; /* Of its members' canonical paths: "List.", or "" for Stdlib. */
  const MlPlace *place;
  const StandardNames *names;
  bool is_filled;
  Map values, modules;
};

static Module *new_standard(MlResolution *resolution, const char *path, const char *prefix,
                            const MlPlace *place) {
  StandardModule *standard = NEW(StandardModule);
  *standard = (StandardModule){resolution, prefix, place, standard_names(path), false, {0}, {0}};
  Module *module = standard->names ? module_new() : module_unknown(NULL);
  module->standard = standard;
  module->is_global = true;
  module->is_inner = strchr(path, '.') || strcmp(path, "LargeFile") == 0;
  return module;
}

static Module *stdlib_of(MlResolution *resolution) {
  if (!resolution->stdlib)
    resolution->stdlib = new_standard(resolution, "Stdlib", "",
                                      module_place(name_of(resolution->names, "Stdlib"), NULL));
  return resolution->stdlib;
}

void *standard_unlisted(Module *module, MlSpace space, Name name) {
  StandardModule *standard = module->standard;
  if (space != ML_SPACE_VALUE && space != ML_SPACE_MODULE)
    return NULL;
  Map *table = space == ML_SPACE_VALUE ? &standard->values : &standard->modules;
  void *target = map_get(table, name);
  if (target)
    return target;
  Buf path = {0};
  buf_string(&path, standard->prefix);
  buf_string(&path, name);
  if (space == ML_SPACE_VALUE) {
    MlValue *value = NEW(MlValue);
    *value = (MlValue){.name = name,
                       .kind = ML_VALUE_LIBRARY,
                       .path = buf_text(&path),
                       .is_static = true,
                       .whereabouts.holder = standard->place};
    target = value;
  } else {
    target = new_standard(standard->resolution, buf_text(&path), mem_format("%s.", buf_text(&path)),
                          module_place(name, standard->place));
  }
  map_put(table, name, target);
  return target;
}

Module *standard_module(MlResolution *resolution, const char *path) {
  Module *module = stdlib_of(resolution);
  while (*path && strcmp(path, "Stdlib") != 0) {
    size_t length = strcspn(path, ".");
    Name name = name_of_bytes(resolution->names, path, length);
    module = standard_unlisted(module, ML_SPACE_MODULE, name);
    path += length + (path[length] == '.');
  }
  return module;
}

static void add_words(Module *module, MlSpace space, const char *words, bool varies) {
  MlResolution *resolution = module->standard->resolution;
  while (words && *words) {
    size_t length = strcspn(words, " ");
    const char *alias = space == ML_SPACE_MODULE ? memchr(words, '=', length) : NULL;
    Name name = name_of_bytes(resolution->names, words, alias ? (size_t)(alias - words) : length);
    void *target = alias
                       ? standard_module(resolution, mem_string(alias + 1, strcspn(alias + 1, " ")))
                       : standard_unlisted(module, space, name);
    module_add(module, (Member){.space = space, .name = name, .target = target, .varies = varies});
    words += length + (words[length] == ' ');
  }
}

static void add_types(Module *module, const char *text, bool varies) {
  if (!text)
    return;
  MlResolution *resolution = module->standard->resolution;
  const Source *source = source_new("the standard library", text, (int)strlen(text));
  const MlFile *file =
      ml_parse_interface(resolution->names, source, resolution->options.diagnostics);
  if (!file)
    return;
  Unit *unit = unit_new(resolution, UNIT_STANDARD, source);
  unit_resolve(unit, file, module->standard->place);
  Members members = module_members(unit->module);
  VEC_EACH (i, members) {
    Member member = *members.at[i];
    member.varies = varies;
    module_add(module, member);
  }
}

void standard_fill(Module *module) {
  const StandardNames *names = module->standard->names;
  if (module->standard->is_filled || !names)
    return;
  module->standard->is_filled = true;
  add_words(module, ML_SPACE_VALUE, names->values, false);
  add_words(module, ML_SPACE_VALUE, names->varying_values, true);
  add_words(module, ML_SPACE_MODULE, names->modules, false);
  add_words(module, ML_SPACE_MODULE, names->varying_modules, true);
  add_types(module, names->types, false);
  add_types(module, names->varying_types, true);
}

/* A predefined constructor is in no module, but the module of its type exports it again. */
static void describe_predefined(MlResolution *resolution) {
  static const struct {
    const char *type, *holder;
    MlBaseType base;
  } types[] = {
      {"int", NULL, ML_BASE_INT},      {"float", NULL, ML_BASE_FLOAT},
      {"char", NULL, ML_BASE_CHAR},    {"string", NULL, ML_BASE_STRING},
      {"bool", "Bool", ML_BASE_BOOL},  {"unit", "Unit", ML_BASE_UNIT},
      {"list", "List", ML_BASE_OTHER}, {"option", "Option", ML_BASE_OTHER},
  };
  for (size_t i = 0; i < COUNT_OF(types); i++) {
    Name name = name_of(resolution->names, types[i].type);
    const Member *member = module_member(resolution->predefined, ML_SPACE_TYPE, name);
    if (!member)
      continue;
    MlTypeInfo *type = member->target;
    type->base = types[i].base;
    if (!types[i].holder)
      continue;
    const MlPlace *holder = standard_module(resolution, types[i].holder)->standard->place;
    VEC_EACH (j, type->constructors)
      ((MlConstructorInfo *)type->constructors.at[j])->whereabouts.holder = holder;
  }
}

void *standard_initial(MlResolution *resolution, MlSpace space, Name name) {
  if (!resolution->predefined) {
    resolution->predefined = new_standard(resolution, "", "", NULL);
    describe_predefined(resolution);
  }
  if (space == ML_SPACE_MODULE && name_is(name, "Stdlib"))
    return stdlib_of(resolution);
  const Member *member = module_member(resolution->predefined, space, name);
  if (!member)
    member = module_member(stdlib_of(resolution), space, name);
  return member ? member->target : NULL;
}
