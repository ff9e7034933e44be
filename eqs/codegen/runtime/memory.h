/* Memory, and its limit. */

enum { MEGABYTE_SHIFT = 20, BATCH_BYTES = 4096, MEASURES_NEAR_LIMIT = 8 };

/* libgc pads an ordinary object by a byte, which doubles one of two words. Objects of this kind are
 * not padded. It is made once for the process. */
static int unpadded_kind;

static void start_collector(void) {
  GC_INIT();
  unpadded_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
}

static size_t heap_used(void) {
  return GC_get_heap_size() - GC_get_free_bytes();
}

static size_t memory_limit(const Run *run) {
  const size_t most = SIZE_MAX >> MEGABYTE_SHIFT >> 2, megabytes = (size_t)run->max_megabytes;
  return (megabytes < most ? megabytes : most) << MEGABYTE_SHIFT;
}

static void charge(Run *run, size_t bytes) {
  if (bytes <= run->allowance || run->ceiling == SIZE_MAX) {
    run->allowance -= bytes;
    return;
  }
  size_t wanted = bytes + (run->stack_top - stack_position());
  if (heap_used() + wanted > run->ceiling)
    GC_gcollect();
  if (heap_used() + wanted > run->ceiling)
    fail_limit(run);
  run->allowance = memory_limit(run) / MEASURES_NEAR_LIMIT;
}

static void *or_fail(Run *run, void *memory) {
  if (!memory) {
    run->error = "error: out of memory\n";
    longjmp(run->escape, 1);
  }
  return memory;
}

HELPER void *refill(Run *run, size_t granules) {
  charge(run, BATCH_BYTES);
  GC_generic_malloc_many(granules * GC_GRANULE_BYTES, unpadded_kind, &run->free[granules]);
  return or_fail(run, run->free[granules]);
}

static void *allocate_large(Run *run, size_t bytes, bool holds_pointers) {
  charge(run, bytes);
  return or_fail(run, holds_pointers ? GC_MALLOC(bytes) : GC_MALLOC_ATOMIC(bytes));
}

/* Makes room in an array of `*capacity` items for one at `count`. */
static void *reserve(Run *run, void *items, size_t count, size_t *capacity, size_t item_size,
                     bool holds_pointers) {
  if (count < *capacity)
    return items;
  *capacity = 2 * count + 16;
  void *grown = allocate_large(run, *capacity * item_size, holds_pointers);
  if (count)
    memcpy(grown, items, count * item_size);
  GC_FREE(items);
  return grown;
}
