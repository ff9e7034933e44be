#include "eqs/base/name.h"

#include <string.h>

Names *names_new(void) {
  Names *names = NEW(Names);
  names->table.keys = &MAP_STRING_KEYS;
  return names;
}

Name name_of(Names *names, const char *string) {
  Name name = map_get(&names->table, string);
  if (!name) {
    name = mem_string(string, strlen(string));
    map_add(&names->table, name);
  }
  return name;
}

Name name_of_bytes(Names *names, const char *bytes, size_t length) {
  char small[64];
  if (length >= sizeof small)
    return name_of(names, mem_string(bytes, length));
  memcpy(small, bytes, length);
  small[length] = '\0';
  return name_of(names, small);
}

bool name_is(Name name, const char *string) {
  return name && strcmp(name, string) == 0;
}

NameList names_in(const Map *map) {
  NameList names = {0};
  MAP_EACH (entry, *map)
    VEC_PUSH(names, entry->key);
  return names;
}
