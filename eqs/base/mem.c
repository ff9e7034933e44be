#define _DEFAULT_SOURCE /* madvise */
#include "eqs/base/mem.h"

#define GC_THREADS
#include <gc.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { MEGABYTE = 1 << 20, DEEPEST_STACK_MB = 1024, SHALLOWEST_STACK_MB = 16, FIRST_HEAP_MB = 16 };

static _Thread_local jmp_buf *attempt;
static _Thread_local bool is_deep;

bool mem_attempt(void (*job)(void *), void *argument) {
  jmp_buf escape, *outer = attempt;
  if (setjmp(escape)) {
    attempt = outer;
    return false;
  }
  attempt = &escape;
  job(argument);
  attempt = outer;
  return true;
}

/* The one failure that cannot be returned as a diagnostic: reporting needs memory too. */
void *mem_or_give_up(void *memory) {
  if (memory)
    return memory;
  if (attempt)
    longjmp(*attempt, 1);
  fputs("eqs: error: out of memory\n", stderr);
  exit(EXIT_FAILURE);
}

void mem_init(void) {
  GC_set_markers_count(1);
  GC_INIT();
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_expand_hp((size_t)FIRST_HEAP_MB * MEGABYTE);
}

/* Empty unless mem_start_quickly has been called. Nothing in it is ever reclaimed. */
static struct { char *start, *next, *end; } first_region;

void mem_start_quickly(void) {
  enum { REGION_MB = 128, SMALL_START = MEGABYTE };
  size_t size = (size_t)REGION_MB * MEGABYTE;
  if (first_region.start)
    return;
  char *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED)
    return;
#ifdef MADV_HUGEPAGE
  madvise(start + SMALL_START, size - SMALL_START, MADV_HUGEPAGE);
#endif
  first_region.start = first_region.next = start;
  first_region.end = start + size;
  GC_disable();
}

/* NULL once the region is used up. It then becomes a root, and the collector takes over. */
static void *from_first_region(size_t size) {
  enum { ALIGNMENT = 8 };
  if (!first_region.end)
    return NULL;
  size = size ? (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1) : ALIGNMENT;
  if (size && size <= (size_t)(first_region.end - first_region.next))
    return (first_region.next += size) - size;
  first_region.end = NULL;
  GC_add_roots(first_region.start, first_region.next);
  GC_expand_hp((size_t)(first_region.next - first_region.start)); /* Or it would scan them often. */
  GC_enable();
  return NULL;
}

typedef struct {
  int (*job)(void *);
  void *argument;
  int status;
} DeepJob;

static void *run_job(void *data) {
  DeepJob *deep = data;
  is_deep = true;
  deep->status = deep->job(deep->argument);
  is_deep = false;
  return NULL;
}

int mem_run_deep(int (*job)(void *), void *argument) {
  DeepJob deep = {job, argument, 0};
  for (size_t size = DEEPEST_STACK_MB; size >= SHALLOWEST_STACK_MB; size /= 2) {
    pthread_attr_t settings;
    pthread_t thread;
    pthread_attr_init(&settings);
    pthread_attr_setstacksize(&settings, size * MEGABYTE);
    int refused = pthread_create(&thread, &settings, run_job, &deep);
    pthread_attr_destroy(&settings);
    if (!refused) {
      pthread_join(thread, NULL);
      return deep.status;
    }
  }
  run_job(&deep);
  return deep.status;
}

bool mem_is_deep(void) {
  return is_deep;
}

void *mem_alloc(size_t size) {
  void *memory = from_first_region(size);
  return memory ? memory : mem_or_give_up(GC_MALLOC(size));
}

void *mem_alloc_bytes(size_t size) {
  void *memory = from_first_region(size);
  return memory ? memory : mem_or_give_up(GC_MALLOC_ATOMIC(size));
}

void *mem_grow(const void *old, size_t used, size_t size) {
  void *grown = mem_alloc(size);
  if (used)
    memcpy(grown, old, used);
  return grown;
}

char *mem_string(const char *bytes, size_t length) {
  char *copy = mem_alloc_bytes(length + 1);
  if (length)
    memcpy(copy, bytes, length);
  copy[length] = '\0';
  return copy;
}

char *mem_vformat(const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
  va_end(again);
  char *text = mem_alloc_bytes(size);
  vsnprintf(text, size, format, arguments);
  return text;
}

char *mem_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = mem_vformat(format, arguments);
  va_end(arguments);
  return text;
}
