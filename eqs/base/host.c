/* The collector knows a thread of the host only while that waits for a job, so it never signals one
 * that is about its own business. A host that has set the collector up itself keeps its threads. */
#include "eqs/base/host.h"

#include "eqs/base/fault.h"
#include "eqs/base/mem.h"

#define GC_THREADS
#include <gc.h>
#include <locale.h>
#include <pthread.h>

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

typedef struct {
  void (*job)(void *);
  void *argument;
} HostJob;

static int run_guarded(void *data) {
  const HostJob *host = data;
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return false;
  locale_t before = uselocale(plain);
  bool finished = !fault_contain(FAULT_NO_MEMORY, host->job, host->argument);
  uselocale(before);
  freelocale(plain);
  return finished;
}

/* Makes this thread known to the collector. False if it was. */
static bool introduce_thread(const struct GC_stack_base *stack) {
  bool is_first = !GC_is_init_called();
  if (is_first) {
    GC_set_stackbottom(NULL, stack);
    mem_init();
  }
  GC_allow_register_threads();
  return is_first || GC_register_my_thread(stack) == GC_SUCCESS;
}

bool host_run(void (*job)(void *), void *argument) {
  HostJob host = {job, argument};
  if (mem_is_deep())
    return run_guarded(&host);
  /* The frames above this one hold nothing of ours but what `host_keep` gave. */
  struct GC_stack_base stack = {.mem_base = __builtin_frame_address(0)};
  pthread_mutex_lock(&turn);
  bool is_guest = introduce_thread(&stack);
  bool finished = mem_run_deep(run_guarded, &host);
  if (is_guest)
    GC_unregister_my_thread();
  pthread_mutex_unlock(&turn);
  return finished;
}

void *host_keep(size_t size) {
  return mem_or_give_up(GC_MALLOC_UNCOLLECTABLE(size));
}

void host_release(void *kept) {
  GC_FREE(kept);
}
