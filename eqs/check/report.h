/* What `eqs check` finds in a program that has no static error: its class, and the evidence. */
#ifndef EQS_CHECK_REPORT_H
#define EQS_CHECK_REPORT_H

#include "eqs/check/cycles.h"
#include "eqs/schedule/visits/order.h"

typedef enum { CLASS_ORDERED, CLASS_STRONGLY_NON_CIRCULAR, CLASS_POSSIBLY_CIRCULAR } ProgramClass;

typedef struct {
  const Depends *depends;
  ProgramClass class;
  Ordering ordering; /* Unless possibly circular. */
  Cycles cycles;
} Report;

/* Adds the warnings. */
Report report_of(const Program *program, Diagnostics *diagnostics);
const char *report_class_name(ProgramClass class);
void report_print(Buf *out, const Report *report);

#endif
