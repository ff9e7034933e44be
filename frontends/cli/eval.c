/* `eqs eval`: reads a program and an input term, and prints the attributes that are asked for. */
#include "eqs/eval/eval.h"
#include "eqs/base/heap.h"
#include "eqs/core/check.h"
#include "frontends/cli/cli.h"
#include "frontends/eq/parse.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static int read_limit(const CliArguments *arguments, const char *option, int64_t *limit) {
  const char *text = cli_value(arguments, option);
  if (!text)
    return CLI_DONE;
  char *end = NULL;
  errno = 0;
  *limit = strtoll(text, &end, 10);
  if (errno || *end || *limit <= 0)
    return cli_usage_error(arguments, "%s takes a positive integer, not '%s'", option, text);
  return CLI_DONE;
}

static int check_input_options(const CliArguments *arguments) {
  const char *file = cli_value(arguments, "--input-file");
  if (!file == !cli_value(arguments, "--input"))
    return cli_usage_error(arguments, "give either --input or --input-file");
  if (name_is(file, "-") && name_is(arguments->input, "-"))
    return cli_usage_error(arguments, "standard input cannot hold both the program and its input");
  CliValues given = cli_values(arguments, "--with");
  VEC_EACH (i, given)
    if (!strchr(given.at[i], '=') || given.at[i][0] == '=')
      return cli_usage_error(arguments, "--with takes ATTRIBUTE=TERM, not '%s'", given.at[i]);
  return CLI_DONE;
}

static int read_options(const CliArguments *arguments, Request *request) {
  const char *engine = cli_value(arguments, "--engine");
  if (engine && !name_is(engine, "visits") && !name_is(engine, "demand"))
    return cli_usage_error(arguments, "--engine takes visits or demand, not '%s'", engine);
  request->engine = name_is(engine, "demand") ? ENGINE_DEMAND : ENGINE_VISITS;
  if (!cli_values(arguments, "--attr").count)
    return cli_usage_error(arguments, "name an attribute to compute with --attr");
  int status = check_input_options(arguments);
  if (status == CLI_DONE)
    status = read_limit(arguments, "--max-steps", &request->max_steps);
  if (status == CLI_DONE)
    status = read_limit(arguments, "--max-memory", &request->max_megabytes);
  return status;
}

static int read_asked(const CliArguments *arguments, const Program *program, Request *request) {
  Diagnostics diagnostics = {0};
  CliValues asked = cli_values(arguments, "--attr");
  VEC_EACH (i, asked) {
    if (!check_asked(program, asked.at[i], &diagnostics))
      return cli_report(&diagnostics);
    VEC_PUSH(request->asked, program_name(program, asked.at[i]));
  }
  return CLI_DONE;
}

static const Source *option_source(const char *name, const char *text) {
  return source_new(name, text, (int)strlen(text));
}

static int read_value(Store *store, const Source *source, Value *value) {
  if (!source)
    return CLI_FAULT;
  GroundBuilder builder = {store, store_read_literal, store_read_build};
  Diagnostics diagnostics = {0};
  void *read = NULL;
  eq_parse_ground(source, store->program, &builder, &read, &diagnostics);
  *value = (Value)read;
  return cli_report(&diagnostics);
}

/* An attribute that the program never reads is allowed: a transformation may have dropped it. */
static int read_given(const CliArguments *arguments, Store *store, const char *text,
                      Request *request) {
  size_t length = strcspn(text, "=");
  const char *term = text + length + 1;
  while (length && text[length - 1] == ' ')
    length--;
  Given given = {.attribute = program_name(store->program, mem_string(text, length))};
  if (request_given(request, given.attribute))
    return cli_usage_error(arguments, "--with gives '%s' twice", given.attribute);
  if (program_is_synthesized(store->program, given.attribute))
    return cli_error("--with gives inherited attributes, but '%s' is synthesized", given.attribute);
  const Source *source = option_source(mem_format("<--with %s>", given.attribute), term);
  int status = read_value(store, source, &given.value);
  VEC_PUSH(request->given, given);
  return status;
}

static int read_request(const CliArguments *arguments, Store *store, Request *request) {
  int status = read_asked(arguments, store->program, request);
  CliValues given = cli_values(arguments, "--with");
  for (int i = 0; i < given.count && status == CLI_DONE; i++)
    status = read_given(arguments, store, given.at[i], request);
  if (status != CLI_DONE)
    return status;
  const char *text = cli_value(arguments, "--input");
  return read_value(store,
                    text ? option_source("<--input>", text)
                         : cli_read(cli_value(arguments, "--input-file")),
                    &request->input);
}

static int run(const CliArguments *arguments) {
  Request request = {0};
  int status = read_options(arguments, &request);
  if (status != CLI_DONE)
    return status;
  const Program *program = cli_read_program(arguments->input);
  if (!program)
    return CLI_FAULT;
  heap_favour_speed();
  Store *store = store_new(program);
  status = read_request(arguments, store, &request);
  if (status != CLI_DONE)
    return status;

  Diagnostics diagnostics = {0};
  Answer answer = eval_run(store, &request, &diagnostics);
  for (int i = 0; i < request.asked.count && answer.outcome == OUTCOME_VALUES; i++) {
    printf("%s = ", request.asked.at[i]);
    value_write(stdout, store, answer.values.at[i]);
    putchar('\n');
  }
  fflush(stdout);
  status = cli_report(&diagnostics);
  if (status == CLI_DONE && cli_flag(arguments, "--stats"))
    cli_remark("cells: %" PRId64 "\nequations: %" PRId64 "\nvisits: %" PRId64 "\n",
               answer.statistics.cells, answer.statistics.equations, answer.statistics.visits);
  return status;
}

static const CliOption OPTIONS[] = {
    {"--input", "TERM", "the term whose attributes are computed", false},
    {"--input-file", "FILE", "read that term from a file", false},
    {"--attr", "NAME", "an exported attribute to print", true},
    {"--with", "NAME=TERM", "an inherited attribute of the input", true},
    {"--engine", "NAME", "visits (the default) or demand", false},
    {"--stats", NULL, "count cells, equations and visits on standard error", false},
    {"--max-steps", "N", "fail after N equations (default 1000000000)", false},
    {"--max-memory", "MB", "fail when the run holds more megabytes (default 2048)", false},
    {0},
};

const CliCommand CLI_EVAL = {
    .name = "eval",
    .summary = "compute attributes of a term",
    .usage = "IN --input TERM --attr NAME... [--with NAME=TERM]...",
    .example = "eqs eval reverse.eq --input '(cons 1 (nil))' --with 'accu=(nil)' --attr rev",
    .options = OPTIONS,
    .run = run,
};
