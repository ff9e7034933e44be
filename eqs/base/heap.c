#include "eqs/base/heap.h"

#define GC_THREADS
#include <gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <pthread.h>

/* libgc pads an ordinary object by a byte, which doubles one of two words. Objects of this kind are
 * not padded. Like the collector's own set-up, it is made once for the process. */
static int unpadded_kind;
static pthread_once_t unpadded_once = PTHREAD_ONCE_INIT;

static void make_unpadded_kind(void) {
  unpadded_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
}

void *heap_batch(size_t size) {
  const size_t granule = GC_GRANULE_BYTES;
  void *objects = NULL;
  pthread_once(&unpadded_once, make_unpadded_kind);
  GC_generic_malloc_many((size + granule - 1) / granule * granule, unpadded_kind, &objects);
  return objects;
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
