#include "eqs/base/map.h"

#include <string.h>

/* Up to this size a search through the entries beats hashing. */
enum { SMALL_MAP = 7 };
enum { FIRST_SLOTS = 32 };

uint64_t hash_mix(uint64_t hash, uint64_t more) {
  hash = (hash ^ more) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32);
}

uint64_t hash_bytes(const void *bytes, size_t length) {
  const unsigned char *at = bytes;
  uint64_t hash = length, word = 0;
  for (; length >= sizeof word; at += sizeof word, length -= sizeof word) {
    memcpy(&word, at, sizeof word);
    hash = hash_mix(hash, word);
  }
  for (word = 0; length > 0; length--)
    word = word << 8 | *at++;
  return hash_mix(hash, word);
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

typedef struct MapSlot {
  uint32_t hash;
  int entry; /* One more than an index into `entries`; 0 in a free slot. */
} MapSlot;

static uint32_t hash_key(const Map *map, const void *key) {
  return (uint32_t)(map->keys ? map->keys->hash(key) : hash_mix(0, (uintptr_t)key));
}

/* The slot that holds the key, or else the free one where it belongs. */
static MapSlot *find_slot(const Map *map, const void *key, uint32_t hash) {
  uint32_t mask = (uint32_t)map->slot_count - 1;
  for (uint32_t at = hash;; at++) {
    MapSlot *slot = &map->slots[at & mask];
    if (!slot->entry ||
        (slot->hash == hash && same_key(map, map->entries.at[slot->entry - 1].key, key)))
      return slot;
  }
}

static MapEntry *find_entry(const Map *map, const void *key) {
  if (map->slots) {
    int index = find_slot(map, key, hash_key(map, key))->entry;
    return index ? &map->entries.at[index - 1] : NULL;
  }
  MAP_EACH (entry, *map)
    if (same_key(map, entry->key, key))
      return entry;
  return NULL;
}

static void place_slot(Map *map, MapSlot slot) {
  uint32_t mask = (uint32_t)map->slot_count - 1, at = slot.hash;
  while (map->slots[at & mask].entry)
    at++;
  map->slots[at & mask] = slot;
}

static void grow_slots(Map *map) {
  const MapSlot *old = map->slots;
  int old_count = map->slot_count;
  map->slot_count = old ? 2 * old_count : FIRST_SLOTS;
  size_t size = (size_t)map->slot_count * sizeof *map->slots;
  map->slots = memset(mem_alloc_bytes(size), 0, size);
  for (int i = 0; old && i < old_count; i++)
    if (old[i].entry)
      place_slot(map, old[i]);
  for (int i = 0; !old && i < map->entries.count; i++)
    place_slot(map, (MapSlot){hash_key(map, map->entries.at[i].key), i + 1});
}

/* The entry of the key. A new one has the key as its value. */
static MapEntry *find_or_add(Map *map, const void *key) {
  if (map->slots) {
    uint32_t hash = hash_key(map, key);
    MapSlot *slot = find_slot(map, key, hash);
    if (slot->entry)
      return &map->entries.at[slot->entry - 1];
    *slot = (MapSlot){hash, map->entries.count + 1};
  } else {
    MapEntry *entry = find_entry(map, key);
    if (entry)
      return entry;
  }
  VEC_PUSH(map->entries, ((MapEntry){key, (void *)key}));
  if (map->entries.count > SMALL_MAP && map->entries.count > map->slot_count / 8 * 5)
    grow_slots(map);
  return &VEC_LAST(map->entries);
}

void *map_get(const Map *map, const void *key) {
  const MapEntry *entry = find_entry(map, key);
  return entry ? entry->value : NULL;
}

bool map_has(const Map *map, const void *key) {
  return find_entry(map, key) != NULL;
}

void map_put(Map *map, const void *key, const void *value) {
  find_or_add(map, key)->value = (void *)value;
}

void *map_get_or_make(Map *map, const void *key, size_t size) {
  void *value = map_get(map, key);
  if (!value) {
    value = mem_alloc(size);
    map_put(map, key, value);
  }
  return value;
}

bool map_add(Map *map, const void *key) {
  int count = map->entries.count;
  find_or_add(map, key);
  return map->entries.count > count;
}

int map_get_int(const Map *map, const void *key) {
  return (int)(intptr_t)map_get(map, key);
}

void map_put_int(Map *map, const void *key, int value) {
  map_put(map, key, (const void *)(intptr_t)value); // NOLINT(performance-no-int-to-ptr)
}

enum { PAIR_BYTES = 2 * sizeof(void *) };

static uint64_t pair_hash(const void *pair) {
  return hash_bytes(pair, PAIR_BYTES);
}

static bool pair_equal(const void *a, const void *b) {
  return memcmp(a, b, PAIR_BYTES) == 0;
}

const MapKeys MAP_PAIR_KEYS = {pair_hash, pair_equal};
