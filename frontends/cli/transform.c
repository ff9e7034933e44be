/* `eqs transform`: the passes that the user names, in order. */
#include "frontends/cli/cli.h"

static int transform(const CliArguments *arguments) {
  CliValues passes = cli_values(arguments, "--pass");
  const char *output = cli_output_file(arguments);
  if (!passes.count)
    return cli_usage_error(arguments, "name a pass with `--pass`");
  if (output && file_has_extension(output, ".ml"))
    return cli_usage_error(arguments, "the output is equations; `eqs translate` makes `%s` of them",
                           output);
  EqsObserver observer = cli_observer(arguments);
  const EqsProgram *program = cli_load(arguments->input);
  VEC_EACH (i, passes)
    program = eqs_transform(program, passes.at[i], &observer, cli_log());
  return cli_write_transformed(arguments, program, observer);
}

static const CliOption OPTIONS[] = {
    {"--pass", "PASS",
     "partial, reduce, specialize, upward, downward, identity, common or deforest", true},
    CLI_OUTPUT_OPTION,
    CLI_FORMAT_OPTION("text|json"),
    {"--steps", NULL, "show the equations after each step, on standard error", false},
    {0},
};

const CliCommand CLI_TRANSFORM = {
    .name = "transform",
    .summary = "apply chosen transformations, one at a time",
    .usage = "IN --pass PASS... [-o OUT] [OPTION]...",
    .example = "eqs transform twice.eq --pass 'upward rev rev as r2' --pass reduce",
    .options = OPTIONS,
    .run = transform,
};
