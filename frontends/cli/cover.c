/* `eqs cover`: what a file of inputs misses. */
#include "frontends/cli/testing.h"

static int run(const CliArguments *arguments) {
  EqsTestOptions options;
  if (cli_test_options(arguments, &options) != CLI_DONE)
    return CLI_USAGE;
  const EqsProgram *program = cli_load(arguments->input);
  const Source *inputs = program ? cli_read(arguments->second) : NULL;
  if (!inputs)
    return CLI_FAULT;
  const EqsCoverage *coverage =
      eqs_cover(program, cli_source(inputs), &options, cli_output_format(arguments), cli_log());
  return coverage ? cli_write_text(cli_value(arguments, "-o"), &coverage->text) : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    CLI_TEST_OPTIONS,
    {0},
};

const CliCommand CLI_COVER = {
    .name = "cover",
    .summary = "list the shapes and values that some inputs miss",
    .usage = "IN TESTS [OPTION]...",
    .example = "eqs cover labels.eq labels.tests",
    .options = OPTIONS,
    .run = run,
    .second = "file of inputs",
};
