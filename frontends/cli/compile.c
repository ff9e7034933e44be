/* `eqs compile`: writes a stand-alone C evaluator, as a program or as a library. */
#include "frontends/cli/cli.h"

#include <string.h>

/* Without its folder and its `.c`. */
static const char *stem_of(const char *path) {
  const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
  return mem_string(file, strlen(file) - strlen(".c"));
}

static int run(const CliArguments *arguments) {
  const char *output = cli_value(arguments, "-o");
  bool library = cli_flag(arguments, "--no-main");
  if (library && !(output && file_has_extension(output, ".c")))
    return cli_usage_error(arguments, "--no-main writes NAME.c and NAME.h, so it needs -o NAME.c");
  const char *name = library ? stem_of(output) : NULL;
  if (name && strpbrk(name, "\"\\\n\r"))
    return cli_usage_error(arguments, "C cannot include a header named %s.h", name);
  const EqsEvaluator *evaluator = eqs_compile(cli_load(arguments->input), name, cli_log());
  if (!evaluator)
    return CLI_FAULT;
  if (!library)
    return cli_write_text(output, &evaluator->source);
  const FileContents files[] = {{mem_format("%.*sh", (int)strlen(output) - 1, output),
                                 evaluator->header.bytes, evaluator->header.length},
                                {output, evaluator->source.bytes, evaluator->source.length}};
  return file_replace_together(files, COUNT_OF(files), &cli_log()->diagnostics) ? CLI_DONE
                                                                                : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    CLI_OUTPUT_OPTION,
    {"--no-main", NULL, "make a library: -o NAME.c writes NAME.h too", false},
    {0},
};

const CliCommand CLI_COMPILE = {
    .name = "compile",
    .summary = "generate a stand-alone C evaluator",
    .usage = "IN [-o OUT.c] [--no-main]",
    .example = "eqs compile reverse.eq -o reverse.c && cc -O2 reverse.c -lgc -o reverse",
    .options = OPTIONS,
    .run = run,
};
