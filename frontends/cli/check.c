/* `eqs check`: a program's static errors, or else its warnings and its class. */
#include "frontends/cli/cli.h"

static int run(const CliArguments *arguments) {
  const EqsReport *report =
      eqs_check(cli_load(arguments->input), cli_output_format(arguments), cli_log());
  return report ? cli_write_text(cli_value(arguments, "-o"), &report->text) : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    CLI_OUTPUT_OPTION,
    CLI_FORMAT_OPTION("text|json|dot"),
    {0},
};

const CliCommand CLI_CHECK = {
    .name = "check",
    .summary = "report static errors, likely slips and the program's class",
    .usage = "IN [-o OUT] [--format text|json|dot]",
    .example = "eqs check reverse.eq",
    .options = OPTIONS,
    .run = run,
};
