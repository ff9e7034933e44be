/* Generating inputs, measuring their coverage, and comparing two programs on them. */
#include "frontends/json/testing.h"
#include "eqs/testing/report.h"
#include "eqs/testing/tidy.h"
#include "frontends/api/inputs.h"

typedef struct {
  const Program *program, *second;
  EqsSource inputs;
  EqsTestOptions options;
  EqsFormat format;
} Job;

/* False after an error. */
static bool read_options(const Job *job, SearchOptions *options, Diagnostics *diagnostics) {
  EqsTestOptions given = job->options;
  if (job->format != EQS_FORMAT_TEXT && job->format != EQS_FORMAT_JSON)
    return api_no_format("a report on tests", job->format, diagnostics) != NULL;
  if (given.depth < 0 || given.random < 0 || given.budget < 0 || given.max_steps < 0)
    return api_refuse(diagnostics, "a limit is negative");
  *options = (SearchOptions){.depth = given.depth,
                             .budget = given.budget,
                             .max_steps = given.max_steps,
                             .seed = (uint64_t)given.seed};
  NameList asked = {0};
  if (!api_read_asked(job->program, given.attributes, given.attribute_count, &asked, diagnostics))
    return false;
  VEC_EACH (i, asked)
    if (VEC_FIND(options->asked, asked.at[i]) < 0)
      VEC_PUSH(options->asked, asked.at[i]);
  return true;
}

/* NULL after an error. */
static Search *start_search(const Job *job, Diagnostics *diagnostics) {
  SearchOptions options = {0};
  return read_options(job, &options, diagnostics)
             ? search_new(job->program, NULL, options, diagnostics)
             : NULL;
}

static EqsCoverage *coverage_handle(const Search *search, const Buf *text, int inputs) {
  const Coverage *coverage = search->coverage;
  Score score = {coverage->shapes.covered + coverage->values.covered, coverage->goals.count};
  if (search->options.is_negative)
    score = (Score){search->broken.entries.count, search->conditions.count};
  EqsCoverage *handle = API_NEW(EqsCoverage);
  *handle = (EqsCoverage){
      {buf_text(text), text->length}, inputs, score.covered, score.total, search_is_full(search)};
  return handle;
}

static void *generate(void *arguments, Diagnostics *diagnostics) {
  const Job *job = arguments;
  Search *search = start_search(job, diagnostics);
  if (!search)
    return NULL;
  search->options.is_negative = job->options.negative;
  if (job->options.negative && !search->conditions.count)
    return api_refuse(diagnostics, "the program has no `require` condition to break");
  search_goals(search);
  tidy_tests(search);
  Buf text = {0};
  if (job->format == EQS_FORMAT_JSON)
    json_write(&text, json_tests(search));
  else
    report_tests(&text, search);
  return coverage_handle(search, &text, search->tests.count);
}

EqsCoverage *eqs_generate(const EqsProgram *program, const EqsTestOptions *options,
                          EqsFormat format, EqsLog *log) {
  if (!program)
    return NULL;
  Job job = {program->program, .options = options ? *options : (EqsTestOptions){0}, format};
  return api_run(generate, &job, log);
}

/* NULL if it counts. */
static const char *why_not_counted(Search *search, Request request) {
  const Domain *domain = search->domain;
  const Source *source = domain->store->program->source;
  if (domain->is_declared && !shape_admits(domain->store, domain->input, request.input))
    return "it is not of the declared type";
  Trial trial = search_trial(search, request);
  Validity validity = trial.validity;
  if (validity.broken)
    return mem_format("at %s, it breaks the condition%s%s", validity.path, source ? " of " : "",
                      source ? source_place(source, validity.condition->span) : "");
  if (!trial.results)
    return mem_format("a condition has no value: %s", result_reason(validity.failure));
  return trial.has_value ? NULL
                         : mem_format("it has no value: %s", result_reason(trial.results[0]));
}

static void *cover(void *arguments, Diagnostics *diagnostics) {
  const Job *job = arguments;
  Search *search = start_search(job, diagnostics);
  const Source *source = search ? api_source(job->inputs, diagnostics) : NULL;
  WrittenInputs inputs = {0};
  if (!source || !api_read_inputs(search->domain->store, source, &inputs, diagnostics))
    return NULL;
  int used = 0;
  VEC_EACH (i, inputs) {
    const char *why = why_not_counted(search, inputs.at[i].request);
    if (why)
      diag_warning(diagnostics, source, inputs.at[i].span, "this input does not count: %s", why);
    else
      coverage_add(search->coverage, search->runner);
    used += !why;
  }
  Buf text = {0};
  if (job->format == EQS_FORMAT_JSON)
    json_write(&text, json_coverage(search->coverage, used, inputs.count));
  else
    report_coverage(&text, search->coverage, used, inputs.count);
  return coverage_handle(search, &text, used);
}

EqsCoverage *eqs_cover(const EqsProgram *program, EqsSource inputs, const EqsTestOptions *options,
                       EqsFormat format, EqsLog *log) {
  if (!program)
    return NULL;
  Job job = {program->program, NULL, inputs, options ? *options : (EqsTestOptions){0}, format};
  return api_run(cover, &job, log);
}

static void *verify(void *arguments, Diagnostics *diagnostics) {
  const Job *job = arguments;
  SearchOptions options = {0};
  if (!read_options(job, &options, diagnostics))
    return NULL;
  int draws = job->options.random ? job->options.random : VERIFY_DEFAULT_DRAWS;
  const Verdict *verdict = verify_programs(job->program, job->second, options, draws, diagnostics);
  if (!verdict)
    return NULL;
  const Search *search = verdict->search;
  VEC_EACH (i, search->options.asked)
    if (verdict_agrees(verdict) && !verdict->compared[i])
      diag_warning(diagnostics, NULL, (Span){0},
                   "'%s' was never compared: it has no value on any input tried",
                   search->options.asked.at[i]);
  Buf text = {0};
  if (job->format == EQS_FORMAT_JSON)
    json_write(&text, json_verdict(verdict));
  else
    report_verdict(&text, verdict);
  EqsVerdict *handle = API_NEW(EqsVerdict);
  *handle = (EqsVerdict){verdict_agrees(verdict) ? EQS_AGREE : EQS_UNTESTED,
                         {buf_text(&text), text.length},
                         search->census.tried,
                         search->census.valued};
  if (verdict->difference.test)
    handle->agreement = EQS_DIFFER;
  return handle;
}

EqsVerdict *eqs_verify(const EqsProgram *first, const EqsProgram *second,
                       const EqsTestOptions *options, EqsFormat format, EqsLog *log) {
  if (!first || !second)
    return NULL;
  Job job = {first->program, second->program, .options = options ? *options : (EqsTestOptions){0},
             format};
  return api_run(verify, &job, log);
}
