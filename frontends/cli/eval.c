/* `eqs eval`: reads a program and an input term, and prints the attributes that are asked for. */
#include "eqs/base/heap.h"
#include "frontends/cli/cli.h"

#include <inttypes.h>
#include <string.h>

static int check_input_options(const CliArguments *arguments) {
  const char *file = cli_value(arguments, "--input-file");
  if (!file == !cli_value(arguments, "--input"))
    return cli_usage_error(arguments, "give either --input or --input-file");
  if (name_is(file, "-") && name_is(arguments->input, "-"))
    return cli_usage_error(arguments, "standard input cannot hold both the program and its input");
  return CLI_DONE;
}

static int read_inherited(const CliArguments *arguments, EqsRequest *request) {
  CliValues given = cli_values(arguments, "--with");
  EqsInherited *with = NEW_ARRAY(EqsInherited, given.count);
  Map seen = {.keys = &MAP_STRING_KEYS};
  VEC_EACH (i, given) {
    const char *text = given.at[i], *sign = strchr(text, '=');
    size_t length = sign ? (size_t)(sign - text) : 0;
    while (length && text[length - 1] == ' ')
      length--;
    if (!length)
      return cli_usage_error(arguments, "--with takes ATTRIBUTE=TERM, not '%s'", text);
    const char *attribute = mem_string(text, length);
    if (!map_add(&seen, attribute))
      return cli_usage_error(arguments, "--with gives '%s' twice", attribute);
    with[i] = (EqsInherited){attribute, {mem_format("<--with %s>", attribute), sign + 1, 0}};
  }
  request->with = with;
  request->with_count = given.count;
  return CLI_DONE;
}

static int read_options(const CliArguments *arguments, EqsRequest *request) {
  const char *engine = cli_value(arguments, "--engine");
  if (engine && !name_is(engine, "visits") && !name_is(engine, "demand"))
    return cli_usage_error(arguments, "--engine takes visits or demand, not '%s'", engine);
  CliValues asked = cli_values(arguments, "--attr");
  if (!asked.count)
    return cli_usage_error(arguments, "name an attribute to compute with --attr");
  bool draws = arguments->format == EQS_FORMAT_DOT;
  *request =
      (EqsRequest){.input = {"<--input>", cli_value(arguments, "--input"), 0},
                   .attributes = asked.at,
                   .attribute_count = asked.count,
                   .engine = name_is(engine, "demand") ? EQS_ENGINE_DEMAND : EQS_ENGINE_VISITS,
                   .trace = cli_flag(arguments, "--trace"),
                   .tree = cli_flag(arguments, "--tree") || draws};
  if (draws && request->trace)
    return cli_usage_error(arguments, "--format dot draws the tree, and cannot show --trace");
  int status = check_input_options(arguments);
  if (status == CLI_DONE)
    status = read_inherited(arguments, request);
  if (status == CLI_DONE)
    status = cli_limit(arguments, "--max-steps", &request->max_steps);
  if (status == CLI_DONE)
    status = cli_limit(arguments, "--max-memory", &request->max_memory);
  if (status == CLI_DONE)
    status = cli_limit(arguments, "--max-width", &request->max_width);
  return status;
}

static int print_run(const CliArguments *arguments, const EqsRun *run) {
  terminal_stop_progress();
  Sink out = {.stream = stdout};
  bool is_printed = api_write_run(&out, run, arguments->format, &cli_log()->diagnostics);
  sink_finish(&out);
  if (cli_flush() != CLI_DONE || !is_printed || eqs_run_value(run, 0).kind == EQS_NO_VALUE)
    return CLI_FAULT;
  EqsStatistics counts = eqs_run_statistics(run);
  if (cli_flag(arguments, "--stats"))
    cli_remark("cells: %" PRId64 "\nequations: %" PRId64 "\nvisits: %" PRId64 "\n", counts.cells,
               counts.equations, counts.visits);
  return CLI_DONE;
}

static int evaluate(const CliArguments *arguments) {
  EqsRequest request = {0};
  int status = read_options(arguments, &request);
  if (status != CLI_DONE)
    return status;
  const EqsProgram *program = cli_load(arguments->input);
  if (!program)
    return CLI_FAULT;
  heap_favour_speed();
  if (!request.input.text) {
    const Source *input = cli_read(cli_value(arguments, "--input-file"));
    if (!input)
      return CLI_FAULT;
    request.input = cli_source(input);
  }
  const EqsRun *run = eqs_eval(program, &request, cli_log());
  return run ? print_run(arguments, run) : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    {"--input", "TERM", "the term whose attributes are computed", false},
    {"--input-file", "FILE", "read that term from a file", false},
    {"--attr", "NAME", "an exported attribute to print", true},
    {"--with", "NAME=TERM", "an inherited attribute of the input", true},
    {"--engine", "visits|demand", "the evaluator (default visits)", false},
    {"--stats", NULL, "count cells, equations and visits on standard error", false},
    {"--trace", NULL, "print the deduced equations, each with its rule", false},
    {"--tree", NULL, "print the tree with its attributes", false},
    CLI_FORMAT_OPTION("text|json|dot"),
    {"--max-width", "N", "abridge a value in a trace or a tree after N bytes (default 100)", false},
    {"--max-steps", "N", "fail after N equations (default 1000000000; 100000 if traced or drawn)",
     false},
    {"--max-memory", "MB", "fail when the run holds more megabytes (default 2048)", false},
    {0},
};

const CliCommand CLI_EVAL = {
    .name = "eval",
    .summary = "compute attributes of a term",
    .usage = "IN --input TERM --attr NAME... [--with NAME=TERM]...",
    .example = "eqs eval reverse.eq --input '(cons 1 (nil))' --with 'accu=(nil)' --attr rev",
    .options = OPTIONS,
    .run = evaluate,
};
