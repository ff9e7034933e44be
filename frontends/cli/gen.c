/* `eqs gen`: small inputs that cover a program. */
#include "frontends/cli/testing.h"

static int run(const CliArguments *arguments) {
  EqsTestOptions options;
  if (cli_search_options(arguments, &options) != CLI_DONE)
    return CLI_USAGE;
  options.negative = cli_flag(arguments, "--negative");
  const EqsCoverage *coverage =
      eqs_generate(cli_load(arguments->input), &options, cli_output_format(arguments), cli_log());
  return coverage ? cli_write_text(cli_value(arguments, "-o"), &coverage->text) : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    CLI_TEST_OPTIONS,
    CLI_SEARCH_OPTIONS,
    {"--negative", NULL, "for each condition, an input that breaks only that one", false},
    {0},
};

const CliCommand CLI_GEN = {
    .name = "gen",
    .summary = "find small inputs that cover a program",
    .usage = "IN [-o TESTS] [OPTION]...",
    .example = "eqs gen labels.eq -o labels.tests",
    .options = OPTIONS,
    .run = run,
};
