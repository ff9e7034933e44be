#include "eqs/base/progress.h"

#include <stdatomic.h>

static const char *_Atomic latest_unit;
static _Atomic int64_t latest_done, latest_total;

void progress_note(const char *unit, int64_t done, int64_t total) {
  atomic_store_explicit(&latest_unit, unit, memory_order_relaxed);
  atomic_store_explicit(&latest_done, done, memory_order_relaxed);
  atomic_store_explicit(&latest_total, total, memory_order_relaxed);
}

Progress progress_latest(void) {
  return (Progress){latest_unit, latest_done, latest_total};
}
