#include "eqs/base/vec.h"

#include <string.h>

void *vec_grow(const void *items, int count, int *capacity, size_t item_size) {
  *capacity = count < 2 ? 3 : 2 * count + 1;
  return mem_grow(items, (size_t)count * item_size, (size_t)*capacity * item_size);
}

int vec_find(const void *pointers, int count, const void *wanted) {
  for (int i = 0; i < count; i++)
    if (memcmp((const char *)pointers + (size_t)i * sizeof wanted, &wanted, sizeof wanted) == 0)
      return i;
  return -1;
}
