/* Times the phases of a run from within, where the reading of a large input would drown them.
 *
 *   stopwatch PROGRAM INPUT ATTRIBUTE          as `eqs eval`
 *   stopwatch PROGRAM INPUT ATTRIBUTE EDITS    as `eqs session`; each line of EDITS is `PATH TERM`
 *
 * It prints the processor seconds of reading, of the first run and of all edits; then the last
 * value. */
#include "eqs/base/file.h"
#include "eqs/base/heap.h"
#include "frontends/api/eval.h"

#include <string.h>
#include <time.h>

typedef struct {
  const EqsProgram *program;
  EqsSource input;
  const char *attribute;
  EqsLog log;
  double seconds[3];
} Trial;

static double lap(clock_t *last) {
  clock_t start = *last;
  *last = clock();
  return (double)(*last - start) / CLOCKS_PER_SEC;
}

static EqsSource read_source(const char *path, EqsLog *log) {
  const Source *source = file_read(path, &log->diagnostics);
  return (EqsSource){path, source ? source->text : NULL, source ? (size_t)source->length : 0};
}

static Value run_batch(Trial *trial, Store **store) {
  clock_t last = clock();
  Request request = {.engine = ENGINE_VISITS};
  *store = store_new(trial->program->program);
  VEC_PUSH(request.asked, program_name((*store)->program, trial->attribute));
  if (!api_read_term(*store, trial->input, &request.input, &trial->log.diagnostics))
    return NO_VALUE;
  trial->seconds[0] = lap(&last);
  Answer answer = eval_run(*store, &request, &trial->log.diagnostics);
  trial->seconds[1] = lap(&last);
  return answer.values.count ? answer.values.at[0] : NO_VALUE;
}

static Value run_session(Trial *trial, const char *edits, Store **store) {
  clock_t last = clock();
  EqsSession *session = eqs_session_new(trial->program, 0, 0, &trial->log);
  eqs_session_load(session, trial->input, &trial->log);
  trial->seconds[0] = lap(&last);
  EqsRun *run = eqs_session_eval(session, trial->attribute, &trial->log);
  trial->seconds[1] = lap(&last);
  for (const char *line = edits; run && line && *line; line += strcspn(line, "\n") + 1) {
    EqsSource path = {"path", line, strcspn(line, " ")};
    EqsSource term = {"term", line + path.length, strcspn(line + path.length, "\n")};
    eqs_free(run);
    eqs_session_replace(session, path, term, &trial->log);
    run = eqs_session_eval(session, trial->attribute, &trial->log);
  }
  trial->seconds[2] = lap(&last);
  *store = run ? run->store : NULL;
  return run ? run->answer.values.at[0] : NO_VALUE;
}

static int measure(void *data) {
  char **words = data;
  Trial trial = {.attribute = words[3]};
  trial.program = eqs_parse(read_source(words[1], &trial.log), &trial.log);
  heap_favour_speed();
  trial.input = read_source(words[2], &trial.log);
  Store *store = NULL;
  Value value = !trial.program ? NO_VALUE
                : words[4]     ? run_session(&trial, read_source(words[4], &trial.log).text, &store)
                               : run_batch(&trial, &store);
  if (!value || diag_failed(&trial.log.diagnostics)) {
    fputs(eqs_log_print(&trial.log, EQS_FORMAT_TEXT)->bytes, stderr);
    return 1;
  }
  printf("%f %f %f %s\n", trial.seconds[0], trial.seconds[1], trial.seconds[2],
         value_text(store, value));
  return 0;
}

int main(int argc, char **argv) {
  if (argc != 4 && argc != 5) {
    fputs("usage: stopwatch PROGRAM INPUT ATTRIBUTE [EDITS]\n", stderr);
    return 2;
  }
  mem_init();
  return mem_run_deep(measure, argv);
}
