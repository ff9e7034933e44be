/* Holding back the signals that ask a process to end, over a short step that must not be left half
 * done. Handlers belong to the whole process, so holds do not nest, and libeqs never takes one. */
#ifndef EQS_BASE_INTERRUPT_H
#define EQS_BASE_INTERRUPT_H

#include <stdbool.h>

/* A signal that the process ignores stays ignored. */
void interrupt_hold(void);
bool interrupt_is_pending(void);
/* Delivers the signal that came meanwhile, if one did. */
void interrupt_release(void);

#endif
