#include "eqs/base/map.h"

#include <string.h>

/* Up to this size a search through the entries beats hashing. */
enum { SMALL_MAP = 7 };

uint64_t hash_mix(uint64_t hash, uint64_t more) {
  hash = (hash ^ more) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32);
}

uint64_t hash_bytes(const void *bytes, size_t length) {
  uint64_t hash = length;
  for (size_t i = 0; i < length; i++)
    hash = hash * 131 + ((const unsigned char *)bytes)[i];
  return hash_mix(hash, length);
}

static uint64_t hash_string(const void *key) {
  return hash_bytes(key, strlen(key));
}

static bool equal_strings(const void *a, const void *b) {
  return strcmp(a, b) == 0;
}

const MapKeys MAP_STRING_KEYS = {hash_string, equal_strings};

static bool same_key(const Map *map, const void *a, const void *b) {
  return a == b || (map->keys && map->keys->equal(a, b));
}

/* The slot that holds the key, or else the free one where it belongs. */
static int *find_slot(const Map *map, const void *key) {
  uint64_t mask = (uint64_t)map->slot_count - 1;
  uint64_t at = map->keys ? map->keys->hash(key) : hash_mix(0, (uintptr_t)key);
  for (;; at++) {
    int *slot = &map->slots[at & mask];
    if (!*slot || same_key(map, map->entries.at[*slot - 1].key, key))
      return slot;
  }
}

static MapEntry *find_entry(const Map *map, const void *key) {
  if (map->slots) {
    int index = *find_slot(map, key);
    return index ? &map->entries.at[index - 1] : NULL;
  }
  MAP_EACH (entry, *map)
    if (same_key(map, entry->key, key))
      return entry;
  return NULL;
}

static void rebuild_slots(Map *map) {
  map->slot_count = map->slot_count ? 4 * map->slot_count : 64;
  size_t size = (size_t)map->slot_count * sizeof *map->slots;
  map->slots = memset(mem_alloc_bytes(size), 0, size);
  VEC_EACH (i, map->entries)
    *find_slot(map, map->entries.at[i].key) = i + 1;
}

static void insert(Map *map, const void *key, const void *value) {
  VEC_PUSH(map->entries, ((MapEntry){key, (void *)value}));
  if (map->entries.count <= SMALL_MAP)
    return;
  if (2 * map->entries.count > map->slot_count)
    rebuild_slots(map);
  else
    *find_slot(map, key) = map->entries.count;
}

void *map_get(const Map *map, const void *key) {
  const MapEntry *entry = find_entry(map, key);
  return entry ? entry->value : NULL;
}

bool map_has(const Map *map, const void *key) {
  return find_entry(map, key) != NULL;
}

void map_put(Map *map, const void *key, const void *value) {
  MapEntry *entry = find_entry(map, key);
  if (entry)
    entry->value = (void *)value;
  else
    insert(map, key, value);
}

bool map_add(Map *map, const void *key) {
  if (find_entry(map, key))
    return false;
  insert(map, key, key);
  return true;
}

int map_get_int(const Map *map, const void *key) {
  return (int)(intptr_t)map_get(map, key);
}

void map_put_int(Map *map, const void *key, int value) {
  map_put(map, key, (const void *)(intptr_t)value); // NOLINT(performance-no-int-to-ptr)
}
