/* Sets of small integers. A zeroed one is empty. Assignment shares storage: see `bits_copy`. */
#ifndef EQS_BASE_BITS_H
#define EQS_BASE_BITS_H

#include "eqs/base/map.h"

typedef struct {
  uint64_t *words;
  int count;
} Bits;

/* Declares `member` and runs it over the set, in increasing order. */
#define BITS_EACH(member, bits)                                                                    \
  for (int member = bits_next(bits, 0); (member) >= 0; (member) = bits_next(bits, (member) + 1))

enum { BITS_PER_WORD = 64 };

static inline bool bits_has(Bits bits, int member) {
  return bits.words && member / BITS_PER_WORD < bits.count &&
         (bits.words[member / BITS_PER_WORD] >> member % BITS_PER_WORD & 1);
}

/* `count` empty sets in one block, which take the members below `count` without growing. */
Bits *bits_square(int count);
/* The least member that is at least `from`, or -1. */
int bits_next(Bits bits, int from);
int bits_size(Bits bits);
/* Whether every member of `part` is in `whole`. */
bool bits_within(Bits part, Bits whole);
bool bits_equal(Bits a, Bits b);
/* Whether the sets have a member in common. */
bool bits_meet(Bits a, Bits b);
Bits bits_copy(Bits bits);

/* True when the member is new. */
bool bits_add(Bits *bits, int member);
void bits_remove(Bits *bits, int member);
void bits_unite(Bits *bits, Bits other);
void bits_intersect(Bits *bits, Bits other);
void bits_subtract(Bits *bits, Bits other);

/* For a map whose keys point to sets. */
extern const MapKeys BITS_KEYS;

#endif
