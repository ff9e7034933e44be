#include "eqs/testing/definers.h"

const Map *definers_index(const Program *program) {
  Map *index = NEW(Map);
  VEC_EACH (i, program->blocks)
    MAP_EACH (entry, program->blocks.at[i]->by_left) {
      Definers *definers = MAP_MAKE(index, entry->key, Definers);
      VEC_PUSH(*definers, i);
    }
  return index;
}

Definers definers_of(const Map *index, const Variable *left) {
  const Definers *definers = map_get(index, left);
  return definers ? *definers : (Definers){0};
}
