/* Evaluation: a request becomes a run, whose values can be walked or printed. */
#include "frontends/api/eval.h"

#include "frontends/eq/parse.h"
#include "frontends/json/run.h"

#include <string.h>

bool api_read_term(Store *store, EqsSource given, Value *value, Diagnostics *diagnostics) {
  const Source *source = api_source(given, diagnostics);
  GroundBuilder builder = {store, store_read_literal, store_read_build};
  void *read = NULL;
  if (!source || !eq_parse_ground(source, store->program, &builder, &read, diagnostics))
    return false;
  *value = (Value)read;
  return true;
}

/* An attribute that the program never reads is allowed: a transformation may have dropped it. */
bool api_read_given(Store *store, EqsInherited inherited, Given *given, Diagnostics *diagnostics) {
  if (!inherited.attribute)
    return api_refuse(diagnostics, "the name of an attribute is NULL");
  given->attribute = program_name(store->program, inherited.attribute);
  if (program_is_synthesized(store->program, given->attribute))
    return api_refuse(diagnostics,
                      "only inherited attributes can be given, but '%s' is synthesized",
                      given->attribute);
  return api_read_term(store, inherited.term, &given->value, diagnostics);
}

static bool read_given(EqsRun *run, EqsInherited inherited, Diagnostics *diagnostics) {
  Given given = {0};
  if (!api_read_given(run->store, inherited, &given, diagnostics))
    return false;
  if (request_given(&run->request, given.attribute))
    return api_refuse(diagnostics, "--with gives '%s' twice", given.attribute);
  VEC_PUSH(run->request.given, given);
  return true;
}

static bool read_request(EqsRun *run, const EqsRequest *request, Diagnostics *diagnostics) {
  if (request->max_steps < 0 || request->max_memory < 0 || request->max_width < 0)
    return api_refuse(diagnostics, "a limit is negative");
  run->request =
      (Request){.engine = request->engine == EQS_ENGINE_DEMAND ? ENGINE_DEMAND : ENGINE_VISITS,
                .max_steps = request->max_steps,
                .max_megabytes = request->max_memory,
                .wants_trace = request->trace,
                .wants_tree = request->tree,
                .width = (size_t)request->max_width};
  if (request->attribute_count <= 0 || !request->attributes)
    return api_refuse(diagnostics, "the request names no attribute to compute");
  bool is_read = api_read_asked(run->store->program, request->attributes, request->attribute_count,
                                &run->request.asked, diagnostics);
  for (int i = 0; is_read && request->with && i < request->with_count; i++)
    is_read = read_given(run, request->with[i], diagnostics);
  return is_read && api_read_term(run->store, request->input, &run->request.input, diagnostics);
}

typedef struct {
  const Program *program;
  const EqsRequest *request;
} Evaluation;

static void *evaluate(void *arguments, Diagnostics *diagnostics) {
  const Evaluation *evaluation = arguments;
  EqsRun run = {.store = store_new(evaluation->program)};
  if (!read_request(&run, evaluation->request, diagnostics))
    return NULL;
  run.answer = eval_run(run.store, &run.request, diagnostics);
  if (run.answer.outcome != OUTCOME_VALUES && !run.answer.trace && !run.answer.tree)
    return NULL;
  EqsRun *handle = API_NEW(EqsRun);
  *handle = run;
  return handle;
}

EqsRun *eqs_eval(const EqsProgram *program, const EqsRequest *request, EqsLog *log) {
  EqsRequest empty = {.input = {0}};
  if (!program)
    return NULL;
  return api_run(evaluate, &(Evaluation){program->program, request ? request : &empty}, log);
}

static void *spell_path(void *reference, Diagnostics *diagnostics) {
  (void)diagnostics;
  return (void *)value_path((Value)reference);
}

static EqsValue describe(const EqsRun *run, Value value) {
  EqsValue described = {.run = run, .word = value};
  if (!value)
    return (EqsValue){0};
  if (value_is_tree(value)) {
    described.kind = EQS_TERM;
    described.constructor = value_constructor(run->store, value);
    described.child_count = value_cell(value)->arity;
    return described;
  }
  if (value_is_reference(value)) {
    described.kind = EQS_REFERENCE;
    described.bytes = api_run(spell_path, (void *)value, NULL);
    described.length = described.bytes ? strlen(described.bytes) : 0;
    return described;
  }
  Literal literal = value_literal(value);
  if (literal.kind == LITERAL_INT) {
    described.kind = EQS_INTEGER;
    described.integer = literal.integer;
  } else if (literal.kind == LITERAL_FLOAT) {
    described.kind = EQS_FLOAT;
    described.real = literal.real;
  } else {
    described.kind = EQS_STRING;
    described.bytes = literal.string.length ? literal.string.bytes : "";
    described.length = literal.string.length;
  }
  return described;
}

EqsValue eqs_run_value(const EqsRun *run, int index) {
  bool exists = run && index >= 0 && index < run->answer.values.count;
  return describe(run, exists ? run->answer.values.at[index] : NO_VALUE);
}

EqsValue eqs_value_child(EqsValue value, int index) {
  bool exists = value.kind == EQS_TERM && index >= 0 && index < value.child_count;
  return describe(value.run, exists ? value_child(value.word, index + 1) : NO_VALUE);
}

EqsStatistics eqs_run_statistics(const EqsRun *run) {
  Statistics counts = run ? run->answer.statistics : (Statistics){0};
  return (EqsStatistics){counts.cells, counts.equations, counts.visits};
}

/* The trace, the tree and the values, with an empty line between them. */
static void write_text(Sink *out, const EqsRun *run) {
  const Answer *answer = &run->answer;
  if (answer->trace)
    trace_print(out, answer->trace);
  if (answer->tree) {
    buf_string(&out->text, answer->trace ? "\n" : "");
    tree_print(out, answer->tree);
  }
  if (answer->values.count && (answer->trace || answer->tree))
    buf_char(&out->text, '\n');
  for (int i = 0; i < answer->values.count && sink_goes_on(out); i++) {
    buf_format(&out->text, "%s = ", run->request.asked.at[i]);
    value_print(out, run->store, answer->values.at[i]);
    buf_char(&out->text, '\n');
  }
}

bool api_write_run(Sink *out, const EqsRun *run, EqsFormat format, Diagnostics *diagnostics) {
  if (format == EQS_FORMAT_TEXT)
    write_text(out, run);
  else if (format == EQS_FORMAT_JSON)
    json_write_run(out, run->store, &run->request, &run->answer);
  else if (format == EQS_FORMAT_DOT && run->answer.tree)
    tree_draw(out, run->answer.tree);
  else
    return api_no_format("a run without its tree", format, diagnostics) != NULL;
  return true;
}

typedef struct {
  const EqsRun *run;
  EqsFormat format;
} Printing;

static void *print_run(void *arguments, Diagnostics *diagnostics) {
  const Printing *printing = arguments;
  Sink out = {.limit = request_bytes(&printing->run->request)};
  if (!api_write_run(&out, printing->run, printing->format, diagnostics))
    return NULL;
  if (sink_finish(&out))
    return api_text(&out.text);
  return api_refuse(diagnostics, "the text of the run is longer than its memory limit");
}

EqsText *eqs_run_print(const EqsRun *run, EqsFormat format, EqsLog *log) {
  return run ? api_run(print_run, &(Printing){run, format}, log) : NULL;
}
