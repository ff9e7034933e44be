/* `eqs verify`: looks for an input on which two programs differ. */
#include "frontends/cli/testing.h"

static int run(const CliArguments *arguments) {
  EqsTestOptions options;
  if (cli_search_options(arguments, &options) != CLI_DONE ||
      cli_count(arguments, "--random", &options.random) != CLI_DONE)
    return CLI_USAGE;
  const EqsProgram *first = cli_load(arguments->input), *second = cli_load(arguments->second);
  const EqsVerdict *verdict =
      eqs_verify(first, second, &options, cli_output_format(arguments), cli_log());
  if (!verdict || cli_write_text(cli_value(arguments, "-o"), &verdict->text) != CLI_DONE)
    return CLI_FAULT;
  return verdict->agreement == EQS_AGREE ? CLI_DONE : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    CLI_TEST_OPTIONS,
    CLI_SEARCH_OPTIONS,
    {"--random", "N", "draw N random inputs after the search (default 10000)", false},
    {0},
};

const CliCommand CLI_VERIFY = {
    .name = "verify",
    .summary = "look for an input on which a second program loses a value of the first",
    .usage = "A B [OPTION]...",
    .example = "eqs verify reverse.eq fused.eq",
    .options = OPTIONS,
    .run = run,
    .second = "second program",
};
