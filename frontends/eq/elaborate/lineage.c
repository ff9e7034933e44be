#include "frontends/eq/elaborate/lineage.h"

#include "eqs/base/file.h"

#include <string.h>

enum { MOST_FILES = 1000 };

typedef struct {
  Lineage *lineage;
  Source *whole;
  Map by_identity; /* The files that have been opened -> their File, once it is finished. */
  bool failed;
} Loader;

static const File *load(Loader *loader, const Source *source);

/* NULL after an error. */
static const File *load_parent(Loader *loader, WordReader *words, const Word *word) {
  Literal name = word->literal;
  if (name.kind != LITERAL_STRING || strlen(name.string.bytes) != name.string.length ||
      !file_has_extension(name.string.bytes, ".eq")) {
    words_fault(words, word->span, "expected the name of a `.eq` file, in quotes");
    return NULL;
  }
  const char *path = file_beside(words->source->path, name.string.bytes);
  if (map_has(&loader->by_identity, file_identity(path))) {
    const File *known = map_get(&loader->by_identity, file_identity(path));
    if (!known)
      words_fault(words, word->span, "%s would extend itself", path);
    return known;
  }
  if (loader->whole->parts.count == MOST_FILES) {
    words_fault(words, word->span, "a program may have at most %d files", MOST_FILES);
    return NULL;
  }
  Diagnostics refusal = {0};
  const Source *source = file_read(path, &refusal);
  if (!source)
    words_fault(words, word->span, "%s", refusal.at[0].message);
  else if (source->length > SOURCE_LARGEST - loader->whole->length)
    words_fault(words, word->span, "the files are too large together");
  return !source || words->failed ? NULL : load(loader, source);
}

static void load_parents(Loader *loader, File *file, const Declaration *declaration) {
  WordReader words = {declaration, file->unit->program->source,
                      .diagnostics = loader->lineage->diagnostics};
  do {
    const Word *word = words_take(&words, WORD_LITERAL, "the name of a file");
    const File *parent = word ? load_parent(loader, &words, word) : NULL;
    if (!parent) {
      loader->failed = true;
      return;
    }
    map_add(&file->ancestors, parent);
    MAP_EACH (entry, parent->ancestors)
      map_add(&file->ancestors, entry->key);
  } while (words_peek(&words));
}

static const File *load(Loader *loader, const Source *source) {
  Lineage *lineage = loader->lineage;
  const char *identity = file_identity(source->path);
  map_put(&loader->by_identity, identity, NULL);
  File *file = NEW(File);
  file->offset = source_join(loader->whole, source);
  file->unit = eq_parse_unit(source, lineage->table, lineage->diagnostics);
  loader->failed |= !file->unit;
  Declarations declarations = file->unit ? file->unit->program->declarations : (Declarations){0};
  VEC_EACH (i, declarations)
    if (declarations.at[i]->keyword == KEYWORD_EXTENDS)
      load_parents(loader, file, declarations.at[i]);
  map_put(&loader->by_identity, identity, file);
  VEC_PUSH(lineage->files, file);
  return file;
}

Lineage *lineage_read(const Source *source, Diagnostics *diagnostics) {
  Lineage *lineage = NEW(Lineage);
  Loader loader = {lineage, NEW(Source), .by_identity = {.keys = &MAP_STRING_KEYS}};
  *lineage = (Lineage){term_table_new(), loader.whole, .diagnostics = diagnostics};
  load(&loader, source);
  return loader.failed ? NULL : lineage;
}

bool lineage_overrides(const Lineage *lineage, const void *item, const void *other) {
  const File *home = map_get(&lineage->homes, item);
  return map_has(&home->ancestors, map_get(&lineage->homes, other));
}

const char *lineage_path(const Lineage *lineage, const void *item) {
  const File *home = map_get(&lineage->homes, item);
  return home->unit->program->source->path;
}
