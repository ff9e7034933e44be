/* A thread of its own draws the line, so that no work has to poll. It allocates nothing, and so
 * need not be known to the collector. */
#include "frontends/cli/terminal.h"

#include "eqs/base/progress.h"

#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { TICKS_PER_SECOND = 4, NANOSECONDS = 1000000000, LONGEST_COUNT = 64 };

static struct {
  pthread_mutex_t lock;
  pthread_cond_t stopped;
  pthread_t thread;
  const char *command; /* NULL unless the thread is to go on. */
} ticker = {PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

static bool is_terminal(FILE *stream) {
  const char *kind = getenv("TERM");
  return isatty(fileno(stream)) && kind && *kind && strcmp(kind, "dumb") != 0;
}

bool terminal_takes_colour(FILE *stream) {
  const char *refusal = getenv("NO_COLOR");
  return is_terminal(stream) && !(refusal && *refusal);
}

static void draw(int seconds) {
  Progress progress = progress_latest();
  char count[LONGEST_COUNT] = "";
  if (progress.unit && progress.total)
    snprintf(count, sizeof count, ", %" PRId64 " of %" PRId64 " %s", progress.done, progress.total,
             progress.unit);
  else if (progress.unit)
    snprintf(count, sizeof count, ", %" PRId64 " %s", progress.done, progress.unit);
  fprintf(stderr, "\reqs %s: %d s%s\033[K", ticker.command, seconds, count);
}

/* A job in the background leaves the terminal to the shell. */
static bool is_in_front(void) {
  pid_t front = tcgetpgrp(STDERR_FILENO);
  return front <= 0 || front == getpgrp();
}

static void *tick(void *unused) {
  bool is_drawn = false;
  pthread_mutex_lock(&ticker.lock);
  for (int ticks = 0; ticker.command; ticks++) {
    if (ticks >= TICKS_PER_SECOND && is_in_front()) {
      draw(ticks / TICKS_PER_SECOND);
      is_drawn = true;
    }
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += NANOSECONDS / TICKS_PER_SECOND;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    while (ticker.command && pthread_cond_timedwait(&ticker.stopped, &ticker.lock, &until) == 0)
      continue;
  }
  pthread_mutex_unlock(&ticker.lock);
  if (is_drawn)
    fputs("\r\033[K", stderr);
  return unused;
}

void terminal_start_progress(const char *command) {
  if (ticker.command || !is_terminal(stderr))
    return;
  sigset_t all, before; /* The thread is to take no signal. */
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  progress_note(NULL, 0, 0);
  ticker.command = command;
  if (pthread_create(&ticker.thread, NULL, tick, NULL) != 0)
    ticker.command = NULL;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void terminal_stop_progress(void) {
  if (!ticker.command)
    return;
  pthread_mutex_lock(&ticker.lock);
  ticker.command = NULL;
  pthread_cond_signal(&ticker.stopped);
  pthread_mutex_unlock(&ticker.lock);
  pthread_join(ticker.thread, NULL);
}
