/* The target that takes a `.eq` program through every command, under tight limits. */
#include "tests/libfuzzer/target.h"

#include "frontends/json/input.h"

#include <string.h>

enum {
  STEPS = 300,
  MEGABYTES = 8,
  BUDGET = 3000,
  RANDOM_INPUTS = 4,
  MOST_RUNS = 3,
  DEEPEST = 1000
};

static const EqsTestOptions TIGHT = {.random = RANDOM_INPUTS, .budget = BUDGET, .max_steps = STEPS};

static void analyse(const EqsProgram *program, EqsFormat format) {
  needed(eqs_check(program, format, next_log()), "a program has a class", NULL);
  for (EqsView view = EQS_VIEW_PLANS; view <= EQS_VIEW_PASSES; view++)
    held(eqs_visits(program, &(EqsVisitOptions){.view = view}, format, next_log()));
}

static void generate_code(const EqsProgram *program) {
  held(eqs_compile(program, NULL, next_log()));
  const EqsText *ocaml = held(eqs_print_ocaml(program, next_log()));
  if (ocaml)
    require_ocaml(ocaml);
}

/* NULL if the run has no value. */
static const char *printed(const EqsRun *run) {
  const EqsText *text = run ? held(eqs_run_print(run, EQS_FORMAT_TEXT, next_log())) : NULL;
  return text ? text->bytes : NULL;
}

static const char *value_in_session(const EqsProgram *program, const EqsRequest *request) {
  EqsSession *session = held(eqs_session_new(program, request->max_steps, MEGABYTES, next_log()));
  bool is_ready = session && judged(eqs_session_load(session, request->input, next_log()));
  for (int i = 0; i < request->with_count; i++)
    is_ready = is_ready && judged(eqs_session_with(session, request->with[i], next_log()));
  return is_ready ? printed(held(eqs_session_eval(session, request->attributes[0], next_log())))
                  : NULL;
}

/* Where the demand engine has a value, the others have the same. They may take more steps. */
static void compare_engines(const EqsProgram *program, EqsRequest request) {
  request.engine = EQS_ENGINE_DEMAND;
  const char *wanted = printed(held(eqs_eval(program, &request, next_log())));
  EqsRequest traced = request;
  traced.trace = traced.tree = true;
  printed(held(eqs_eval(program, &traced, next_log())));
  request.engine = EQS_ENGINE_VISITS;
  request.max_steps *= wanted ? STEPS : 1;
  const char *by_visits = printed(held(eqs_eval(program, &request, next_log())));
  const char *in_session = value_in_session(program, &request);
  if (!wanted)
    return;
  const char *evidence = mem_format("%s\n%s", request.input.text, wanted);
  require(name_is(by_visits, wanted), "the engines agree", evidence);
  require(name_is(in_session, wanted), "a session agrees with a batch run", evidence);
}

static void run_test(const EqsProgram *program, const JsonInput *test, Name attribute) {
  const JsonInput *term = map_get(&test->fields, "input"), *with = map_get(&test->fields, "with");
  VEC(EqsInherited) inherited = {0};
  MAP_EACH (entry, with->fields) {
    const JsonInput *value = entry->value;
    VEC_PUSH(inherited, ((EqsInherited){entry->key, {.text = value->text}}));
  }
  compare_engines(program, (EqsRequest){.input = {.text = term->text},
                                        .attributes = &attribute,
                                        .attribute_count = 1,
                                        .with = inherited.at,
                                        .with_count = inherited.count,
                                        .max_steps = STEPS,
                                        .max_memory = MEGABYTES});
}

/* The inputs are the largest ones of `eqs gen`. */
static void run_generated(const EqsProgram *program, bool negative) {
  EqsTestOptions options = TIGHT;
  options.negative = negative;
  const EqsCoverage *found = held(eqs_generate(program, &options, EQS_FORMAT_JSON, next_log()));
  if (!found)
    return;
  Diagnostics faults = {0};
  const Source *source = api_source(source_of("tests.json", &found->text), &faults);
  const JsonInput *document = json_input(source, DEEPEST, &faults);
  require(document, "gen writes JSON", source->text);
  needed(eqs_cover(program, source_of("tests.json", &found->text), &TIGHT, EQS_FORMAT_TEXT,
                   next_log()),
         "cover reads what gen writes", source->text);
  const JsonInput *tests = map_get(&document->fields, "tests");
  NameList exported = program_exported(program->program);
  for (int i = 0; i < MOST_RUNS && i < tests->items.count && exported.count; i++)
    run_test(program, tests->items.at[tests->items.count - 1 - i], exported.at[i % exported.count]);
}

static void transform(const EqsProgram *program, const char *pass) {
  const EqsProgram *result =
      needed(eqs_transform(program, pass, NULL, next_log()), "a pass succeeds", pass);
  if (program_equal(result->program, program->program))
    return;
  require_reads_back(result);
  const EqsVerdict *verdict =
      held(eqs_verify(program, result, &TIGHT, EQS_FORMAT_TEXT, next_log()));
  if (verdict)
    require(verdict->agreement != EQS_DIFFER, "a pass keeps the values",
            mem_format("%s\n%s", pass, verdict->text.bytes));
}

/* The length picks among the options, so that a finding is a plain program. */
void fuzz_eq_pipeline(EqsSource input) {
  static const char *const PASSES[] = {"partial",  "reduce",   "specialize", "upward",
                                       "downward", "identity", "common"};
  const EqsProgram *program = held(eqs_parse(named("input.eq", input), next_log()));
  if (!program)
    return;
  analyse(program, (EqsFormat)(input.length % 3));
  generate_code(program);
  run_generated(program, input.length % 4 == 0);
  transform(program, "deforest");
  transform(program, PASSES[input.length % COUNT_OF(PASSES)]);
}
