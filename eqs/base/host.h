/* Running inside a program that knows nothing of the collector: one that may call from any thread,
 * in any locale, and keeps our pointers where the collector does not look. */
#ifndef EQS_BASE_HOST_H
#define EQS_BASE_HOST_H

#include <stdbool.h>
#include <stddef.h>

/* Runs `job` under `mem_run_deep`, in the C locale, after `mem_init` if that is still due. Jobs of
 * different threads take turns; a job may start another. False if it ran out of memory. */
bool host_run(void (*job)(void *), void *argument);

/* Zeroed memory that stays, with all that it points to, until it is released. Only within a job. */
void *host_keep(size_t size) __attribute__((returns_nonnull));
/* From any thread, at any time. NULL is allowed. */
void host_release(void *kept);

#endif
