/* The growable array. A zeroed one is empty: `typedef VEC(Term *) Terms; Terms terms = {0};`.
 * The macros may evaluate their vector argument more than once. */
#ifndef EQS_BASE_VEC_H
#define EQS_BASE_VEC_H

#include "eqs/base/mem.h"

#define VEC(type)                                                                                  \
  struct {                                                                                         \
    __typeof__(type) *at;                                                                          \
    int count, capacity;                                                                           \
  }

/* `item` is computed first, so it may itself push onto the same vector. */
#define VEC_PUSH(vec, item)                                                                        \
  do {                                                                                             \
    __typeof__(*(vec).at) pushed_ = item;                                                          \
    (vec).at = vec_reserve((vec).at, (vec).count, &(vec).capacity, sizeof(pushed_));               \
    (vec).at[(vec).count++] = pushed_;                                                             \
  } while (0)

#define VEC_APPEND(vec, other)                                                                     \
  for (int next_ = 0; next_ < (other).count; next_++)                                              \
  VEC_PUSH(vec, (other).at[next_])

#define VEC_POP(vec) ((vec).at[--(vec).count])
#define VEC_LAST(vec) ((vec).at[(vec).count - 1])

/* Declares the index `i` and runs it over the vector, items pushed meanwhile included. */
#define VEC_EACH(i, vec) for (int i = 0; (i) < (vec).count; (i)++)

/* The first index of a pointer in a vector of pointers, or -1. */
#define VEC_FIND(vec, pointer) vec_find((vec).at, (vec).count, pointer)

void *vec_grow(const void *items, int count, int *capacity, size_t item_size)
    __attribute__((returns_nonnull));
/* The items, with room for one more. */
__attribute__((returns_nonnull)) static inline void *vec_reserve(void *items, int count,
                                                                 int *capacity, size_t item_size) {
  return count < *capacity && items ? items : vec_grow(items, count, capacity, item_size);
}

int vec_find(const void *pointers, int count, const void *wanted);

#endif
