/* What the files of libeqs share, behind eqs.h. Each file adds a group of calls, all in one way:
 * the public function packs its arguments and hands a job to `api_run`, as `eqs_print` does.
 * Outside a job nothing may allocate, since the collector does not know the caller's thread. */
#ifndef EQS_FRONTENDS_API_API_H
#define EQS_FRONTENDS_API_API_H

#include "eqs/base/diag.h"
#include "eqs/base/host.h"
#include "eqs/base/sink.h"
#include "eqs/schedule/depends.h"
#include "frontends/api/eqs.h"

struct EqsLog {
  Diagnostics diagnostics;
  bool is_exhausted; /* A call ran out of memory. That message needs none, and counts last. */
};

struct EqsProgram {
  const Program *program; /* It has passed `check_program`. */
};

/* Returns a handle, or NULL after reporting an error. */
typedef void *ApiJob(void *arguments, Diagnostics *diagnostics);
/* Runs the job on the deep stack, and adds its diagnostics to the log. */
void *api_run(ApiJob *job, void *arguments, EqsLog *log);

/* `eqs_log_print`, perhaps with the colours of a terminal. */
EqsText *api_print_log(const EqsLog *log, EqsFormat format, bool is_coloured);

/* The rest is for jobs. */

/* A zeroed handle, which keeps all that it points to until `eqs_free`. */
#define API_NEW(type) ((type *)host_keep(sizeof(type)))
/* No program gives no handle. */
EqsProgram *api_program(const Program *program);
EqsText *api_text(const Buf *text);

/* No source gives no position. This one allocates nothing. */
EqsPosition api_position(const Source *source, Span span);
/* Our own copy of the caller's text. NULL after an error: there is none, or it is too long. */
const Source *api_source(EqsSource source, Diagnostics *diagnostics);
/* Reports an error that has no position. Returns NULL, which is also false. */
void *api_refuse(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2, 3);
/* Appends the names of these attributes to `asked`. False after an error: one is not exported. */
bool api_read_asked(const Program *program, const char *const *attributes, int count,
                    NameList *asked, Diagnostics *diagnostics);
/* NULL after reporting why the program has no static visits. */
const Depends *api_visitable(const Program *program, Diagnostics *diagnostics);
/* Reports that `what`, such as "a program", cannot be printed in this format. Returns NULL. */
void *api_no_format(const char *what, EqsFormat format, Diagnostics *diagnostics);
/* The text of `eqs_run_print`, which the command line sends to a stream instead: a value that
 * shares subterms can print longer than any memory. False after an error. */
bool api_write_run(Sink *out, const EqsRun *run, EqsFormat format, Diagnostics *diagnostics);

#endif
