/* `eqs deforest`: the whole pipeline, from a front end through the optimizer and back. */
#include "eqs/core/print.h"
#include "eqs/schedule/close.h"
#include "eqs/schedule/flatten.h"
#include "frontends/cli/cli.h"
#include "transform/driver.h"

#include <stdio.h>

/* For `--steps`. */
static void show_step(void *viewer, const char *step, Attribute *changed) {
  const char *equations = flatten_view(viewer, changed);
  if (equations)
    fprintf(stderr, "# %s\n%s\n", step, equations);
}

/* A program that cannot be closed or improved comes out with the equations that it has. */
static int deforest_equations(const CliArguments *arguments) {
  const Program *program = cli_read_program(arguments->input);
  if (!program)
    return CLI_FAULT;
  Diagnostics reasons = {0};
  ClosedProgram *closed = close_program(program, &reasons);
  cli_report(&reasons);
  TransformOptions options = {.passes = PASS_ALL};
  if (closed && cli_flag(arguments, "--steps")) {
    options.observe = show_step;
    options.context = flatten_viewer(closed);
  }
  if (closed && transform_program(closed, &options))
    program = flatten_program(closed);
  Buf text = {0};
  print_program(&text, program);
  return cli_write(cli_value(arguments, "-o"), &text);
}

static const CliOption OPTIONS[] = {
    {"-o", "FILE", "write to this file instead of standard output", false},
    {"--steps", NULL, "show the equations after each step, on standard error", false},
    {0},
};

const CliCommand CLI_DEFOREST = {
    .name = "deforest",
    .summary = "remove the intermediate structures of a program",
    .usage = "IN [-o OUT] [OPTION]...",
    .example = "eqs deforest reverse_twice.eq -o copy.eq",
    .options = OPTIONS,
    .run = deforest_equations,
};
