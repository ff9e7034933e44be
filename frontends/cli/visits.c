/* `eqs visits`: prints how attributes are scheduled: as plans, as a visit graph or in passes. */
#include "frontends/cli/cli.h"

static int run(const CliArguments *arguments) {
  EqsFormat format = cli_output_format(arguments);
  CliValues asked = cli_values(arguments, "--attr");
  EqsVisitOptions options = {EQS_VIEW_PLANS, asked.at, asked.count};
  if (cli_flag(arguments, "--graph") || format == EQS_FORMAT_DOT)
    options.view = EQS_VIEW_GRAPH;
  if (cli_flag(arguments, "--passes")) {
    if (options.view == EQS_VIEW_GRAPH)
      return cli_usage_error(arguments, "--passes goes with neither --graph nor DOT output");
    options.view = EQS_VIEW_PASSES;
  }
  return cli_write_text(cli_value(arguments, "-o"),
                        eqs_visits(cli_load(arguments->input), &options, format, cli_log()));
}

static const CliOption OPTIONS[] = {
    CLI_OUTPUT_OPTION,
    {"--attr", "NAME", "schedule this exported attribute; without it, all of them", true},
    {"--graph", NULL, "print the visit graph: the states of a node, and the visits between", false},
    {"--passes", NULL, "find the fewest whole-tree passes", false},
    CLI_FORMAT_OPTION("text|json|dot"),
    {0},
};

const CliCommand CLI_VISITS = {
    .name = "visits",
    .summary = "print the visits that evaluate a program, and their actions",
    .usage = "IN [-o OUT] [--graph | --passes] [OPTION]...",
    .example = "eqs visits reverse.eq",
    .options = OPTIONS,
    .run = run,
};
