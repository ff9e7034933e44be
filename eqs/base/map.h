/* The hash table. A zeroed one is empty and compares keys by address; give it `keys` to compare
 * them by content. Entries stay in the order of insertion, so iteration is deterministic. */
#ifndef EQS_BASE_MAP_H
#define EQS_BASE_MAP_H

#include "eqs/base/vec.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t (*hash)(const void *key);
  bool (*equal)(const void *a, const void *b);
} MapKeys;

typedef struct {
  const void *key;
  void *value;
} MapEntry;

typedef struct {
  const MapKeys *keys;
  VEC(MapEntry) entries;
  struct MapSlot *slots; /* Absent while the map is small. */
  int slot_count;
} Map;

/* For keys that are NUL-terminated strings. */
extern const MapKeys MAP_STRING_KEYS;
/* For keys that point to a struct of two addresses. */
extern const MapKeys MAP_PAIR_KEYS;

/* Declares `entry`, a `MapEntry *`. The body must not add to the map. */
#define MAP_EACH(entry, map)                                                                       \
  for (MapEntry *entry = (map).entries.at;                                                         \
       (entry) && (entry) < (map).entries.at + (map).entries.count; (entry)++)

/* NULL when the key is absent. */
void *map_get(const Map *map, const void *key);
bool map_has(const Map *map, const void *key);
void map_put(Map *map, const void *key, const void *value);
/* The value of the key, which points to a `type`. An absent key first gets a zeroed one. */
#define MAP_MAKE(map, key, type) ((type *)map_get_or_make(map, key, sizeof(type)))
void *map_get_or_make(Map *map, const void *key, size_t size) __attribute__((returns_nonnull));
/* Uses the map as a set; true when the key is new. */
bool map_add(Map *map, const void *key);
/* Uses the map as a table of integers, in which an absent key stands for 0. */
int map_get_int(const Map *map, const void *key);
void map_put_int(Map *map, const void *key, int value);

uint64_t hash_bytes(const void *bytes, size_t length);
uint64_t hash_mix(uint64_t hash, uint64_t more);

#endif
