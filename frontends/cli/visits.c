/* `eqs visits`: prints the evaluator of a program's exported attributes. */
#include "eqs/schedule/listing.h"
#include "eqs/schedule/localize.h"
#include "frontends/cli/cli.h"

const Depends *cli_read_visitable(const char *path) {
  const Program *program = cli_read_program(path);
  if (!program)
    return NULL;
  const Depends *depends = depends_analyze(localize_program(program));
  if (depends->class == DEPENDS_NON_CIRCULAR)
    return depends;
  Diagnostics diagnostics = {0};
  depends_explain(depends, SEVERITY_ERROR, &diagnostics);
  diag_note(&diagnostics, NULL, (Span){0}, "`eqs eval` runs this program with the demand engine");
  cli_report(&diagnostics);
  return NULL;
}

static int run(const CliArguments *arguments) {
  const Depends *depends = cli_read_visitable(arguments->input);
  if (!depends)
    return CLI_FAULT;
  Buf text = {0};
  schedule_print(&text, schedule_new(depends, program_exported(depends->program), ASKED_TOGETHER));
  return cli_write(cli_value(arguments, "-o"), &text);
}

static const CliOption OPTIONS[] = {
    {"-o", "FILE", "write to this file instead of standard output", false},
    {0},
};

const CliCommand CLI_VISITS = {
    .name = "visits",
    .summary = "print the visits that evaluate a program, and their actions",
    .usage = "IN [-o OUT]",
    .example = "eqs visits reverse.eq",
    .options = OPTIONS,
    .run = run,
};
