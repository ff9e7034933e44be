#include "eqs/base/bits.h"

#include <string.h>

static void widen(Bits *bits, int count) {
  if (count <= bits->count)
    return;
  uint64_t *words = mem_alloc_bytes((size_t)count * sizeof *words);
  for (int i = 0; i < count; i++)
    words[i] = i < bits->count ? bits->words[i] : 0;
  *bits = (Bits){words, count};
}

Bits *bits_square(int count) {
  int width = count / BITS_PER_WORD + 1;
  size_t size = sizeof(uint64_t) * (size_t)width * (size_t)count;
  uint64_t *words = memset(mem_alloc_bytes(size), 0, size);
  Bits *sets = NEW_ARRAY(Bits, count);
  for (int i = 0; i < count; i++)
    sets[i] = (Bits){words + (size_t)i * (size_t)width, width};
  return sets;
}

int bits_next(Bits bits, int from) {
  while (from / BITS_PER_WORD < bits.count) {
    uint64_t rest = bits.words[from / BITS_PER_WORD] >> from % BITS_PER_WORD;
    if (rest)
      return from + __builtin_ctzll(rest);
    from += BITS_PER_WORD - from % BITS_PER_WORD;
  }
  return -1;
}

int bits_size(Bits bits) {
  int size = 0;
  for (int i = 0; i < bits.count; i++)
    size += __builtin_popcountll(bits.words[i]);
  return size;
}

bool bits_within(Bits part, Bits whole) {
  for (int i = 0; i < part.count; i++)
    if (part.words[i] & ~(i < whole.count ? whole.words[i] : 0))
      return false;
  return true;
}

bool bits_equal(Bits a, Bits b) {
  return bits_within(a, b) && bits_within(b, a);
}

bool bits_meet(Bits a, Bits b) {
  for (int i = 0; i < a.count && i < b.count; i++)
    if (a.words[i] & b.words[i])
      return true;
  return false;
}

Bits bits_copy(Bits bits) {
  Bits copy = {0};
  bits_unite(&copy, bits);
  return copy;
}

bool bits_add(Bits *bits, int member) {
  if (bits_has(*bits, member))
    return false;
  widen(bits, member / BITS_PER_WORD + 1);
  bits->words[member / BITS_PER_WORD] |= UINT64_C(1) << member % BITS_PER_WORD;
  return true;
}

void bits_remove(Bits *bits, int member) {
  if (bits_has(*bits, member))
    bits->words[member / BITS_PER_WORD] ^= UINT64_C(1) << member % BITS_PER_WORD;
}

void bits_unite(Bits *bits, Bits other) {
  widen(bits, other.count);
  for (int i = 0; i < other.count; i++)
    bits->words[i] |= other.words[i];
}

void bits_intersect(Bits *bits, Bits other) {
  for (int i = 0; i < bits->count; i++)
    bits->words[i] &= i < other.count ? other.words[i] : 0;
}

void bits_subtract(Bits *bits, Bits other) {
  for (int i = 0; i < bits->count && i < other.count; i++)
    bits->words[i] &= ~other.words[i];
}

static uint64_t hash_set(const void *key) {
  const Bits *bits = key;
  uint64_t hash = 0;
  for (int i = 0; i < bits->count; i++)
    if (bits->words[i])
      hash = hash_mix(hash_mix(hash, (uint64_t)i), bits->words[i]);
  return hash;
}

static bool equal_sets(const void *a, const void *b) {
  return bits_equal(*(const Bits *)a, *(const Bits *)b);
}

const MapKeys BITS_KEYS = {hash_set, equal_sets};
