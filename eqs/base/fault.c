#include "eqs/base/fault.h"

#include "eqs/base/mem.h"

#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { NULL_PAGE = 4096, SIGNAL_STACK = 1 << 16 };

typedef struct Container {
  FaultKind kind;
  jmp_buf escape;
  const char *volatile what;
  struct Container *outer;
} Container;

static _Thread_local Container *innermost;

const char *fault_contain(FaultKind kind, void (*job)(void *), void *argument) {
  Container container = {.kind = kind, .outer = innermost};
  innermost = &container;
  if (!setjmp(container.escape))
    job(argument);
  innermost = container.outer;
  return container.what;
}

void fault_raise(FaultKind kind, const char *what) {
  for (Container *container = innermost; container; container = container->outer)
    if (container->kind == kind) {
      container->what = what;
      longjmp(container->escape, 1);
    }
  fprintf(stderr, "eqs: error: %s%s\n", kind == FAULT_BUG ? "internal fault: " : "", what);
  exit(EXIT_FAILURE);
}

/* Neither a null pointer nor a recursion of ours has damaged anything yet, so the work can be
 * abandoned. A stack that a cap has cut may run out within json-c and malloc, so nothing can go on
 * after that. Any other access is left to kill us. */
static void on_bad_access(int number, siginfo_t *access, void *context) {
  static const char NO_STACK[] = "eqs: error: out of memory: the input needs a deeper stack\n";
  (void)context;
  bool is_access = access->si_code > 0; /* And not sent by a process. */
  if (is_access && (uintptr_t)access->si_addr < NULL_PAGE)
    fault_raise(FAULT_BUG, "a null pointer was used");
  if (is_access && mem_is_past_stack(access->si_addr)) {
    mem_blame_recursion();
    (void)!write(STDERR_FILENO, NO_STACK, sizeof NO_STACK - 1);
    _exit(EXIT_FAILURE);
  }
  signal(number, SIG_DFL);
  raise(number);
}

void fault_catch_signals(void) {
  struct sigaction action;
  if (sigaction(SIGSEGV, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
    return;
  static char stack[SIGNAL_STACK];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
  action.sa_sigaction = on_bad_access;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  sigaction(SIGSEGV, &action, NULL);
}
