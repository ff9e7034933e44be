/* All memory comes from here and is reclaimed by libgc, so nothing is ever freed by hand. */
#ifndef EQS_BASE_MEM_H
#define EQS_BASE_MEM_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEW(type) ((type *)mem_alloc(sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)mem_alloc(sizeof(type) * (size_t)(count)))

/* Call once, from the main thread, before anything else. */
void mem_init(void);

/* Takes the first hundred megabytes or so from one region, without collecting. Most transformations
 * end sooner, and run twice as fast for it. Only for a process with one thread that allocates. */
void mem_start_quickly(void);

/* Runs `job` on a stack that is large enough for the deepest nesting that the parsers accept.
 * Under a cap on memory, the stack takes at most a quarter of it. */
int mem_run_deep(int (*job)(void *), void *argument);
/* Whether this is within such a job. */
bool mem_is_deep(void);
/* Whether an access that failed at this address ran off the end of that stack. */
bool mem_is_past_stack(const void *address);
/* For when that stack is full. No input needs the whole of it, so this raises FAULT_BUG. It returns
 * if a cap has made the stack smaller. */
void mem_blame_recursion(void);

/* For tests, which raise faults from it: `watch`, unless NULL, is called before each `mem_alloc` of
 * this thread. */
void mem_watch(void (*watch)(void));

/* Returns `memory`. NULL raises FAULT_NO_MEMORY. */
void *mem_or_give_up(void *memory) __attribute__((returns_nonnull));

/* Zeroed memory that may hold pointers. */
void *mem_alloc(size_t size) __attribute__((returns_nonnull));
/* Uninitialised memory that holds no pointers. */
void *mem_alloc_bytes(size_t size) __attribute__((returns_nonnull));
/* `size` zeroed bytes that start with the `used` bytes at `old`. */
void *mem_grow(const void *old, size_t used, size_t size) __attribute__((returns_nonnull));
/* A copy of `length` bytes, with a NUL after them. */
char *mem_string(const char *bytes, size_t length);
/* "1 child", "2 children". */
char *mem_counted(int count, const char *one, const char *many);
char *mem_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *mem_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

#endif
