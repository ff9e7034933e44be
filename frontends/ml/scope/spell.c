/* Spelling a declaration at a scope: propose qualifiers, and keep the shortest that a look-up of
 * the path confirms. */
#include "frontends/ml/scope/resolve.h"
#include "frontends/ml/syntax/names.h"

#include <string.h>

typedef struct {
  const MlScope *scope;
  MlSpace space;
  Name name;
  const void *target;
  MlSpelling *best;
} Search;

static const char *text_of(const Search *search, const char *qualifier) {
  if (search->space == ML_SPACE_FIELD)
    return mem_format("%s%s", qualifier, ml_word_text(search->name));
  return search->space == ML_SPACE_VALUE ? ml_value_text(qualifier, search->name)
                                         : ml_constructor_text(qualifier, search->name);
}

static void propose(Search *search, const MlLongName *prefix) {
  MlLongName path = {.kind = prefix ? ML_NAME_DOT : ML_NAME_SIMPLE,
                     .name = search->name,
                     .prefix = (MlLongName *)prefix};
  if (scope_find_path(search->scope, search->space, &path).target != search->target)
    return;
  const char *qualifier = ml_qualifier(&path);
  if (search->best && strlen(search->best->qualifier) <= strlen(qualifier))
    return;
  search->best = NEW(MlSpelling);
  *search->best = (MlSpelling){qualifier, search->name, text_of(search, qualifier), ML_RIVAL_NONE};
  if (module_space_has_rivals(search->space))
    search->best->rivalry = resolve_rivalry(search->scope, search->space, &path);
}

/* The path from `outer` down to `place`. */
static MlLongName *path_between(const MlPlace *outer, const MlPlace *place) {
  MlLongName *path = resolve_bare_name(place->name, (Span){0});
  if (place != outer) {
    path->kind = ML_NAME_DOT;
    path->prefix = path_between(outer, place->parent);
  }
  return path;
}

static const MlSpelling *spell(Search search, const MlWhereabouts *whereabouts) {
  propose(&search, NULL);
  if (search.best)
    return search.best;
  for (const MlPlace *outer = whereabouts->holder; outer && !search.best; outer = outer->parent)
    propose(&search, path_between(outer, whereabouts->holder));
  VEC_EACH (i, whereabouts->written)
    propose(&search, whereabouts->written.at[i]);
  return search.best;
}

const MlSpelling *ml_spell_value(const MlValue *value, const MlScope *scope) {
  return spell((Search){scope, ML_SPACE_VALUE, value->name, value, NULL}, &value->whereabouts);
}

const MlSpelling *ml_spell_constructor(const MlConstructorInfo *constructor, const MlScope *scope) {
  return spell((Search){scope, ML_SPACE_CONSTRUCTOR, constructor->name, constructor, NULL},
               &constructor->whereabouts);
}

const MlSpelling *ml_spell_field(const MlFieldInfo *field, const MlScope *scope) {
  return spell((Search){scope, ML_SPACE_FIELD, field->name, field, NULL}, &field->whereabouts);
}
