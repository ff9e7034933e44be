#define _DEFAULT_SOURCE /* madvise */
#include "eqs/base/mem.h"

#include "eqs/base/fault.h"

#define GC_THREADS
#include <gc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { MEGABYTE = 1 << 20, DEEPEST_STACK_MB = 1024, SHALLOWEST_STACK_MB = 4, FIRST_HEAP_MB = 16 };
enum { RESERVE_BYTES = MEGABYTE / 2 }; /* Of the stack, for the collector. */
enum { GUARD_BYTES = MEGABYTE }; /* Below the stack. No frame is so large as to step over it. */

static _Thread_local struct {
  uintptr_t top, floor; /* Nothing is allocated from below the floor. */
  size_t size;          /* 0 outside `mem_run_deep`. */
} deep_stack;

static _Thread_local void (*watcher)(void);

void mem_watch(void (*watch)(void)) {
  watcher = watch;
}

void *mem_or_give_up(void *memory) {
  if (!memory)
    fault_raise(FAULT_NO_MEMORY, "out of memory");
  return memory;
}

/* The most that one reservation may take of a capped address space; the heap needs the rest. */
static size_t affordable_bytes(void) {
  enum { SHARE = 4 };
  struct rlimit space, data;
  if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
    return SIZE_MAX;
  return (space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur) / SHARE;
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
  if (first_region.start || size > affordable_bytes())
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
  size_t stack_size;
} DeepJob;

static void *run_job(void *data) {
  DeepJob *deep = data;
  deep_stack.top = (uintptr_t)__builtin_frame_address(0);
  deep_stack.size = deep->stack_size;
  deep_stack.floor = deep_stack.top - deep_stack.size + RESERVE_BYTES;
  deep->status = deep->job(deep->argument);
  deep_stack.size = deep_stack.floor = 0;
  return NULL;
}

int mem_run_deep(int (*job)(void *), void *argument) {
  DeepJob deep = {.job = job, .argument = argument};
  for (size_t size = DEEPEST_STACK_MB; size >= SHALLOWEST_STACK_MB; size /= 2) {
    deep.stack_size = size * MEGABYTE;
    if (deep.stack_size > affordable_bytes() && size > SHALLOWEST_STACK_MB)
      continue;
    pthread_attr_t settings;
    pthread_t thread;
    pthread_attr_init(&settings);
    pthread_attr_setstacksize(&settings, deep.stack_size);
    pthread_attr_setguardsize(&settings, GUARD_BYTES);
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
  return deep_stack.size > 0;
}

bool mem_is_past_stack(const void *address) {
  uintptr_t depth = deep_stack.top - (uintptr_t)address;
  return mem_is_deep() && depth < deep_stack.size + GUARD_BYTES;
}

void mem_blame_recursion(void) {
  if (deep_stack.size == (size_t)DEEPEST_STACK_MB * MEGABYTE)
    fault_raise(FAULT_BUG, "a recursion has filled the stack");
}

/* The work can be abandoned here, but not once the collector has overrun the stack. */
static void check_stack(void) {
  if ((uintptr_t)__builtin_frame_address(0) >= deep_stack.floor)
    return;
  mem_blame_recursion();
  mem_or_give_up(NULL);
}

void *mem_alloc(size_t size) {
  check_stack();
  if (watcher)
    watcher();
  void *memory = from_first_region(size);
  return memory ? memory : mem_or_give_up(GC_MALLOC(size));
}

void *mem_alloc_bytes(size_t size) {
  check_stack();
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

char *mem_counted(int count, const char *one, const char *many) {
  return mem_format("%d %s", count, count == 1 ? one : many);
}
