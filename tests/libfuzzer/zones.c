/* Red zones around the collector's objects, which the address sanitizer otherwise takes for one
 * large block. The linker sends the product's calls here (`--wrap`), so the code under test and the
 * collector are the ones that ship.
 *
 *     | zone | the bytes asked for | the collector's rounding, and a zone |
 */
#include "eqs/base/heap.h"
#include "eqs/base/vec.h"
#include "tests/libfuzzer/wrap.h"

#include <gc.h>
#include <stdint.h>

enum { ZONE = 16, EXACT_ITEMS = 16 };

void __asan_poison_memory_region(const volatile void *start, size_t size);
void __asan_unpoison_memory_region(const volatile void *start, size_t size);

/* The collector cannot see into fake stacks, and nothing of its own is a leak. The status is one
 * that no test expects. */
const char *__asan_default_options(void) {
  return "detect_stack_use_after_return=0:detect_leaks=0:allocator_may_return_null=1:"
         "print_suppressions=0:handle_abort=1:exitcode=99";
}

const char *__ubsan_default_options(void) {
  return "print_stacktrace=1:exitcode=99";
}

/* The collector clears dead objects, zones included. Our own `memset`s are still checked: the
 * compiler turns them into other calls. */
const char *__asan_default_suppressions(void) {
  return "interceptor_name:memset\n";
}

void *REAL(GC_malloc)(size_t size);
void *REAL(GC_malloc_atomic)(size_t size);
void *REAL(GC_malloc_uncollectable)(size_t size);
void REAL(GC_free)(void *object);

static void *between_zones(void *(*allocate)(size_t), size_t size) {
  char *block = size < SIZE_MAX / 2 ? allocate(ZONE + size + ZONE / 2) : NULL;
  if (!block)
    return NULL;
  __asan_poison_memory_region(block, GC_size(block));
  __asan_unpoison_memory_region(block + ZONE, size);
  return block + ZONE;
}

void *WRAP(GC_malloc)(size_t size) {
  return between_zones(REAL(GC_malloc), size);
}

void *WRAP(GC_malloc_atomic)(size_t size) {
  return between_zones(REAL(GC_malloc_atomic), size);
}

void *WRAP(GC_malloc_uncollectable)(size_t size) {
  return between_zones(REAL(GC_malloc_uncollectable), size);
}

void WRAP(GC_free)(void *object) {
  if (!object)
    return;
  char *block = (char *)object - ZONE;
  __asan_poison_memory_region(block, GC_size(block));
  REAL(GC_free)(block);
}

void *WRAP(heap_batch)(size_t size) {
  void *first = NULL;
  for (size_t taken = 0; taken < HEAP_BATCH_BYTES; taken += size + 2 * (size_t)ZONE) {
    void **object = WRAP(GC_malloc)(size);
    if (!object)
      break;
    *object = first;
    first = object;
  }
  return first;
}

/* Within libeqs.a, where the call of `heap_batch` is already bound. */
void WRAP(GC_generic_malloc_many)(size_t size, int kind, void **objects) {
  (void)kind;
  *objects = WRAP(heap_batch)(size);
}

/* Its region has no zones. */
void WRAP(mem_start_quickly)(void) {}

/* libeqs.a hides this name, and does not call the function below. */
#pragma weak mem_grow

/* A short vector gets no spare room, so that an index past its last item is in a zone. */
void *WRAP(vec_grow)(const void *items, int count, int *capacity, size_t item_size) {
  *capacity = count < EXACT_ITEMS ? count + 1 : 2 * count;
  return mem_grow(items, (size_t)count * item_size, (size_t)*capacity * item_size);
}
