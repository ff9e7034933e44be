/* A mask would not do: it holds for one thread, and the signal would go to another. */
#include "eqs/base/interrupt.h"

#include "eqs/base/mem.h"

#include <signal.h>
#include <stdatomic.h>

static const int SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

static struct sigaction usual[COUNT_OF(SIGNALS)];
enum { FREE, HELD = -1 };
static atomic_int state; /* One of those, or the signal that waits. */

/* On another thread, this may run only after the release. */
static void note(int number) {
  int found = HELD;
  if (!atomic_compare_exchange_strong(&state, &found, number) && found == FREE)
    raise(number);
}

void interrupt_hold(void) {
  struct sigaction noting = {.sa_handler = note, .sa_flags = SA_RESTART};
  sigemptyset(&noting.sa_mask);
  state = HELD;
  for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
    if (sigaction(SIGNALS[i], NULL, &usual[i]) == 0 && usual[i].sa_handler != SIG_IGN)
      sigaction(SIGNALS[i], &noting, NULL);
}

bool interrupt_is_pending(void) {
  return state > 0;
}

void interrupt_release(void) {
  for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
    sigaction(SIGNALS[i], &usual[i], NULL);
  int number = atomic_exchange(&state, FREE);
  if (number > 0)
    raise(number);
}
