/* `eqs flatten`: the plain program that a modular one stands for. */
#include "frontends/cli/cli.h"

static int run(const CliArguments *arguments) {
  return cli_write_program(arguments, cli_load(arguments->input));
}

static const CliOption OPTIONS[] = {CLI_OUTPUT_OPTION, CLI_FORMAT_OPTION("text|json"), {0}};

const CliCommand CLI_FLATTEN = {
    .name = "flatten",
    .summary = "print the plain equations, and where each comes from",
    .usage = "IN [-o OUT] [OPTION]...",
    .example = "eqs flatten repmin.eq",
    .options = OPTIONS,
    .run = run,
};
