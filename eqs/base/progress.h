/* How far long work has come. The work notes it, at no cost worth counting, and another thread may
 * look: the command line does, to show it. */
#ifndef EQS_BASE_PROGRESS_H
#define EQS_BASE_PROGRESS_H

#include <stdint.h>

typedef struct {
  const char *unit;    /* A string literal, such as "inputs"; NULL until something is noted. */
  int64_t done, total; /* The total is 0 if it is not known. */
} Progress;

void progress_note(const char *unit, int64_t done, int64_t total);
/* Its fields may be of different moments. */
Progress progress_latest(void);

#endif
