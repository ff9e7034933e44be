#include "eqs/base/heap.h"

#define GC_THREADS
#include <gc.h>

void *heap_batch(size_t size) {
  return GC_malloc_many(size);
}

void *heap_try(size_t size) {
  return GC_MALLOC(size);
}

size_t heap_used(void) {
  return GC_get_memory_use();
}

void heap_collect(void) {
  GC_gcollect();
}

void heap_favour_speed(void) {
  GC_set_free_space_divisor(1);
}
