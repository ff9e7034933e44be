/* The entry point, and the files around the input. A file is read when its module is first named.
 * Whatever goes wrong with it makes the module unknown and is not an error of the input. */
#include "frontends/ml/scope/unit.h"

#include "eqs/base/file.h"
#include "frontends/ml/scope/resolve.h"
#include "frontends/ml/scope/standard.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

enum { FILE_DEPTH_LIMIT = 200, LARGEST_LISTED_BYTES = 16384 };

Unit *unit_new(MlResolution *resolution, UnitKind kind, const Source *source) {
  Unit *unit = NEW(Unit);
  *unit = (Unit){.resolution = resolution, .kind = kind, .source = source, .module = module_new()};
  return unit;
}

void unit_resolve(Unit *unit, const MlFile *file, const MlPlace *place) {
  Builder builder = {.context = {.unit = unit, .scope = scope_initial(unit), .is_static = true},
                     .module = unit->module,
                     .place = place,
                     .is_top_level = true};
  resolve_items(&builder, file->items);
}

static bool is_file(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool ends_with(const char *text, const char *suffix) {
  size_t length = strlen(text);
  return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}

/* A file's name without its extensions, as a key that ignores case, as some file systems do. Other
 * names may have the same key. */
static const void *stem_key(const char *name) {
  uint64_t hash = 0;
  for (; *name && *name != '.'; name++)
    hash = hash_mix(hash, (unsigned char)*name < 0x80 ? (uint64_t)tolower(*name) : 0);
  return (const void *)(uintptr_t)hash; // NOLINT(performance-no-int-to-ptr)
}

static void note_source_file(void *stems, const char *name) {
  if (strstr(name, ".ml"))
    map_add(stems, stem_key(name));
}

/* One listing spares asking for each spelling of each module, unless the folder is large. */
static bool may_hold(MlResolution *resolution, const char *folder, Name name) {
  if (!map_has(&resolution->listings, folder)) {
    Map *stems = NEW(Map);
    struct stat status;
    bool is_listed = stat(folder, &status) == 0 && status.st_size <= LARGEST_LISTED_BYTES &&
                     file_list(folder, note_source_file, stems);
    map_put(&resolution->listings, folder, is_listed ? stems : NULL);
  }
  const Map *stems = map_get(&resolution->listings, folder);
  return !stems || map_has(stems, stem_key(name));
}

static const char *find_file_in(const char *folder, Name name) {
  static const char *const extensions[] = {"mli", "ml", "mly", "mll"};
  const int initials[] = {tolower((unsigned char)name[0]), name[0]};
  for (size_t e = 0; e < COUNT_OF(extensions); e++)
    for (size_t c = 0; c < COUNT_OF(initials); c++) {
      const char *path = mem_format("%s/%c%s.%s", folder, initials[c], name + 1, extensions[e]);
      if (is_file(path))
        return path;
    }
  return NULL;
}

static const char *find_file(MlResolution *resolution, Name name) {
  VEC_EACH (i, resolution->options.folders) {
    const char *given = resolution->options.folders.at[i], *folder = *given ? given : ".";
    const char *path = may_hold(resolution, folder, name) ? find_file_in(folder, name) : NULL;
    if (path)
      return path;
  }
  return NULL;
}

static Module *read_module(MlResolution *resolution, UnitKind kind, const char *path, Name name) {
  Diagnostics ignored = {0};
  bool is_interface = ends_with(path, ".mli");
  const Source *source = NULL;
  if ((is_interface || ends_with(path, ".ml")) && resolution->file_depth < FILE_DEPTH_LIMIT)
    source = file_read(path, &ignored);
  const MlFile *file = NULL;
  if (source)
    file = is_interface ? ml_parse_interface(resolution->names, source, &ignored)
                        : ml_parse_implementation(resolution->names, source, &ignored);
  if (!file)
    return module_unknown(mem_format("the file %s", path));
  Unit *unit = unit_new(resolution, kind, source);
  resolution->file_depth++;
  unit_resolve(unit, file, module_place(name, NULL));
  resolution->file_depth--;
  unit->module->is_global = true;
  return unit->module;
}

static Module *file_module(MlResolution *resolution, Name name) {
  if (name == resolution->own_name)
    return NULL;
  if (map_has(&resolution->files, name))
    return map_get(&resolution->files, name);
  const char *path = find_file(resolution, name);
  Module *module = NULL;
  if (path) {
    map_put(&resolution->files, name, module_unknown(mem_format("a cycle through %s", path)));
    module = read_module(resolution, UNIT_FILE, path, name);
  }
  map_put(&resolution->files, name, module);
  return module;
}

Module *unit_outside_module(Unit *unit, Name name) {
  MlResolution *resolution = unit->resolution;
  if (unit->kind == UNIT_STANDARD || unit->kind == UNIT_STANDARD_MODEL)
    return standard_initial(resolution, ML_SPACE_MODULE, name);
  Module *module = map_get(&resolution->published, name);
  if (module)
    return module;
  module = file_module(resolution, name);
  if (!module)
    module = standard_initial(resolution, ML_SPACE_MODULE, name);
  Module *model = name == resolution->own_name ? NULL : map_get(&resolution->modelled, name);
  if (!model)
    return module;
  module = unit_publish_model(model, module, name);
  map_put(&resolution->published, name, module);
  return module;
}

Module *unit_interface(MlResolution *resolution) {
  const char *input = resolution->input->source->path;
  if (!resolution->sought_interface && input && ends_with(input, ".ml")) {
    const char *path = mem_format("%si", input);
    if (is_file(path))
      resolution->interface = read_module(resolution, UNIT_INTERFACE, path, NULL);
  }
  resolution->sought_interface = true;
  return resolution->interface;
}

static Name module_name_of(Names *names, const char *path) {
  if (!path)
    return NULL;
  const char *slash = strrchr(path, '/');
  const char *base = slash ? slash + 1 : path;
  char *name = mem_string(base, strcspn(base, "."));
  name[0] = (char)toupper((unsigned char)name[0]);
  return name_of(names, name);
}

MlResolution *ml_resolve(Names *names, const MlFile *file, const MlResolveOptions *options) {
  MlResolution *resolution = NEW(MlResolution);
  resolution->names = names;
  resolution->options = *options;
  if (!options->diagnostics)
    resolution->options.diagnostics = NEW(Diagnostics);
  resolution->own_name = module_name_of(names, file->source->path);
  resolution->models = NEW_ARRAY(Unit *, options->models.count + 1);
  resolution->next_birth = 1;
  VEC_EACH (i, options->models)
    if (!options->models.at[i].module)
      unit_model(resolution, i);
  resolution->input = unit_new(resolution, UNIT_INPUT, file->source);
  unit_resolve(resolution->input, file, NULL);
  return resolution;
}
