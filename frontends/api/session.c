/* Incremental evaluation. */
#include "eqs/incremental/session.h"
#include "frontends/api/eval.h"

#include <ctype.h>
#include <string.h>

struct EqsSession {
  Store *store;
  Session *session;
  int64_t max_memory;
  bool is_busy; /* A call is under way, or ran out of memory and was abandoned. */
  bool is_pending;
  int64_t equations;
};

/* The arguments of any call. */
typedef struct Call {
  void *(*job)(const struct Call *call, Diagnostics *diagnostics);
  EqsSession *handle;
  EqsSource path, term;
  const char *attribute;
  int64_t equations;
  int cells;
} Call;

static void *perform(void *arguments, Diagnostics *diagnostics) {
  const Call *call = arguments;
  EqsSession *handle = call->handle;
  if (handle->is_busy)
    session_load(handle->session, session_input(handle->session));
  handle->is_busy = true;
  void *result = call->job(call, diagnostics);
  handle->is_busy = false;
  handle->is_pending = session_is_pending(handle->session);
  handle->equations = session_equations(handle->session);
  return result;
}

static void *call_with(Call call, EqsLog *log) {
  return call.handle ? api_run(perform, &call, log) : NULL;
}

typedef struct {
  const Program *program;
  int64_t max_steps, max_memory;
} Opening;

static void *open_session(void *arguments, Diagnostics *diagnostics) {
  const Opening *opening = arguments;
  if (opening->max_steps < 0 || opening->max_memory < 0)
    return api_refuse(diagnostics, "a limit is negative");
  Store *store = store_new(opening->program);
  Session *session = session_new(store, opening->max_steps, opening->max_memory);
  EqsSession *handle = API_NEW(EqsSession);
  *handle = (EqsSession){store, session, .max_memory = opening->max_memory};
  return handle;
}

EqsSession *eqs_session_new(const EqsProgram *program, int64_t max_steps, int64_t max_memory,
                            EqsLog *log) {
  return program ? api_run(open_session, &(Opening){program->program, max_steps, max_memory}, log)
                 : NULL;
}

static void *set_grain(const Call *call, Diagnostics *diagnostics) {
  (void)diagnostics;
  session_set_grain(call->handle->session, call->cells);
  return call->handle;
}

bool eqs_session_grain(EqsSession *session, int cells, EqsLog *log) {
  return call_with((Call){set_grain, session, .cells = cells}, log);
}

static void *load(const Call *call, Diagnostics *diagnostics) {
  Value input;
  if (!api_read_term(call->handle->store, call->term, &input, diagnostics))
    return NULL;
  session_load(call->handle->session, input);
  return call->handle;
}

bool eqs_session_load(EqsSession *session, EqsSource term, EqsLog *log) {
  return call_with((Call){load, session, .term = term}, log);
}

static void *give(const Call *call, Diagnostics *diagnostics) {
  Given given;
  if (!api_read_given(call->handle->store, (EqsInherited){call->attribute, call->term}, &given,
                      diagnostics))
    return NULL;
  session_give(call->handle->session, given);
  return call->handle;
}

bool eqs_session_with(EqsSession *session, EqsInherited inherited, EqsLog *log) {
  return call_with((Call){give, session, .term = inherited.term, .attribute = inherited.attribute},
                   log);
}

static bool has_input(const Call *call, Diagnostics *diagnostics) {
  return session_input(call->handle->session) || api_refuse(diagnostics, "no term is loaded");
}

typedef VEC(int) Path;

/* A path may be longer than any variable. */
static bool read_path(const Source *source, Path *path, Diagnostics *diagnostics) {
  enum { HIGHEST_CHILD = 100000000 };
  const char *text = source->text;
  int at = text[0] == '@' ? 1 : strncmp(text, "α", strlen("α")) ? 0 : (int)strlen("α");
  while (at && text[at] == '.' && text[at + 1] != '0' && isdigit((unsigned char)text[at + 1])) {
    int child = 0;
    for (at++; isdigit((unsigned char)text[at]) && child < HIGHEST_CHILD; at++)
      child = 10 * child + text[at] - '0';
    VEC_PUSH(*path, child);
  }
  if (at && at == source->length)
    return true;
  diag_error(diagnostics, source, (Span){at, source->length},
             "a path is `@` and child numbers from 1, as in `@.2.1`");
  return false;
}

static void *replace(const Call *call, Diagnostics *diagnostics) {
  const EqsSession *handle = call->handle;
  const Source *source = api_source(call->path, diagnostics);
  Path path = {0};
  Value subtree;
  if (!source || !read_path(source, &path, diagnostics) || !has_input(call, diagnostics) ||
      !api_read_term(handle->store, call->term, &subtree, diagnostics))
    return NULL;
  int found = session_replace(handle->session, path.at, path.count, subtree);
  if (found == path.count || !path.at)
    return call->handle;
  Value tree = session_input(handle->session);
  size_t dot = strcspn(source->text, ".");
  for (int i = 0; i < found; i++) {
    tree = value_child(tree, path.at[i]);
    dot += 1 + strcspn(source->text + dot + 1, ".");
  }
  diag_error(diagnostics, source, (Span){(int)dot + 1, source->length}, "%s has no child %d",
             value_summary(handle->store, tree), path.at[found]);
  return NULL;
}

bool eqs_session_replace(EqsSession *session, EqsSource path, EqsSource term, EqsLog *log) {
  return call_with((Call){replace, session, path, .term = term}, log);
}

static void *evaluate(const Call *call, Diagnostics *diagnostics) {
  const EqsSession *handle = call->handle;
  EqsRun run = {handle->store, .request = {.max_megabytes = handle->max_memory}};
  if (!api_read_asked(handle->store->program, &call->attribute, 1, &run.request.asked,
                      diagnostics) ||
      !has_input(call, diagnostics))
    return NULL;
  Value value = session_eval(handle->session, run.request.asked.at[0], diagnostics);
  if (!value)
    return NULL;
  VEC_PUSH(run.answer.values, value);
  run.answer.statistics.equations = session_equations(handle->session) - handle->equations;
  EqsRun *kept = API_NEW(EqsRun);
  *kept = run;
  return kept;
}

EqsRun *eqs_session_eval(EqsSession *session, const char *attribute, EqsLog *log) {
  return call_with((Call){evaluate, session, .attribute = attribute}, log);
}

static void *step(const Call *call, Diagnostics *diagnostics) {
  if (call->equations < 0)
    return api_refuse(diagnostics, "the number of equations is negative");
  return session_step(call->handle->session, call->equations, diagnostics) ? call->handle : NULL;
}

bool eqs_session_step(EqsSession *session, int64_t equations, EqsLog *log) {
  return call_with((Call){step, session, .equations = equations}, log);
}

bool eqs_session_run(EqsSession *session, EqsLog *log) {
  return eqs_session_step(session, INT64_MAX, log);
}

bool eqs_session_is_pending(const EqsSession *session) {
  return session && session->is_pending;
}

int64_t eqs_session_equations(const EqsSession *session) {
  return session ? session->equations : 0;
}
