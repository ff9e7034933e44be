/* Faults of our own. One in the input is a diagnostic, and is returned. One of ours abandons the
 * work in hand, up to the innermost caller that can do without it. */
#ifndef EQS_BASE_FAULT_H
#define EQS_BASE_FAULT_H

#include <stdbool.h>

#define FAULT_QUOTE(line) #line
#define FAULT_AT(file, line) file ":" FAULT_QUOTE(line)
/* In place of `assert`. It is checked in every build. */
#define INVARIANT(condition)                                                                       \
  ((condition)                                                                                     \
       ? (void)0                                                                                   \
       : fault_raise(FAULT_BUG, FAULT_AT(__FILE__, __LINE__) ": `" #condition "` is false"))

typedef enum { FAULT_BUG, FAULT_NO_MEMORY } FaultKind;

/* Runs `job`. NULL if it ends; else what `fault_raise` said, within it, of a fault of this kind. */
const char *fault_contain(FaultKind kind, void (*job)(void *), void *argument);
/* Allocates nothing. Every call of the library contains both kinds; outside one, this prints the
 * message and ends the process. */
_Noreturn void fault_raise(FaultKind kind, const char *what);

/* For a process that is ours, and not for a host's. From now on, and on the calling thread, a use
 * of a null pointer or a recursion without end is a fault like any other. Running off a stack that
 * a cap has cut ends the process with a message and status 1. Sanitizers keep their handlers. */
void fault_catch_signals(void);

#endif
