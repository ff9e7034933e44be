/* What an evaluator needs of the collector beyond mem.h: fast small objects, and a measure. */
#ifndef EQS_BASE_HEAP_H
#define EQS_BASE_HEAP_H

#include <stddef.h>

enum { HEAP_BATCH_BYTES = 4096 };

/* About HEAP_BATCH_BYTES of objects of one size, zeroed but for the first word of each, which
 * points to the next. A pointer just past one does not keep it. NULL if the system has no more
 * memory. */
void *heap_batch(size_t size);
/* Like `mem_alloc`, but NULL if the system has no more memory. */
void *heap_try(size_t size);
/* The bytes in use, garbage included. */
size_t heap_used(void);
void heap_collect(void);
/* From now on the process collects less often, at the price of a larger heap. */
void heap_favour_speed(void);

#endif
