#include "eqs/base/bits.h"

#include "eqs/base/mem.h"

enum { WORD_BITS = 64 };

static void widen(Bits *bits, int count) {
  if (count <= bits->count)
    return;
  uint64_t *words = mem_alloc_bytes((size_t)count * sizeof *words);
  for (int i = 0; i < count; i++)
    words[i] = i < bits->count ? bits->words[i] : 0;
  *bits = (Bits){words, count};
}

bool bits_has(Bits bits, int member) {
  return member / WORD_BITS < bits.count &&
         (bits.words[member / WORD_BITS] >> member % WORD_BITS & 1);
}

int bits_next(Bits bits, int from) {
  while (from / WORD_BITS < bits.count) {
    uint64_t rest = bits.words[from / WORD_BITS] >> from % WORD_BITS;
    if (rest & 1)
      return from;
    from += rest ? 1 : WORD_BITS - from % WORD_BITS;
  }
  return -1;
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
  widen(bits, member / WORD_BITS + 1);
  bits->words[member / WORD_BITS] |= UINT64_C(1) << member % WORD_BITS;
  return true;
}

void bits_remove(Bits *bits, int member) {
  if (bits_has(*bits, member))
    bits->words[member / WORD_BITS] ^= UINT64_C(1) << member % WORD_BITS;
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
