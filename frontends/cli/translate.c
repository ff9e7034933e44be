/* `eqs translate`: from OCaml to equations, and from equations to OCaml. */
#include "frontends/cli/cli.h"

static const EqsProgram *load_ocaml(const char *path) {
  if (cli_language_of(path))
    return cli_load(path);
  const Source *source = cli_read(path);
  return source ? eqs_parse_ocaml(cli_source(source), cli_log()) : NULL;
}

static int run(const CliArguments *arguments) {
  const char *output = cli_value(arguments, "-o"), *language = NULL;
  if (cli_language(arguments, &language) != CLI_DONE)
    return CLI_USAGE;
  const char *from = cli_language_of(arguments->input), *to = cli_language_of(output);
  if (language && from && !name_is(language, from))
    return cli_usage_error(arguments, "`%s` is not in the language `%s`", arguments->input,
                           language);
  from = from ? from : language;
  if (from && name_is(to, from))
    return cli_usage_error(arguments, "the output is in the other language, unlike `%s`", output);
  if (name_is(from, "ml") || name_is(to, "eq"))
    return cli_write_program(arguments, load_ocaml(arguments->input));
  return cli_write_text(output, eqs_print_ocaml(cli_load(arguments->input), cli_log()));
}

static const CliOption OPTIONS[] = {
    CLI_OUTPUT_OPTION,
    {"--language", "ml|eq", "that of the input, where no extension tells", false},
    CLI_FORMAT_OPTION("text|json"),
    {0},
};

const CliCommand CLI_TRANSLATE = {
    .name = "translate",
    .summary = "turn OCaml into equations, or equations into OCaml",
    .usage = "IN [-o OUT] [OPTION]...",
    .example = "eqs translate reverse.ml -o reverse.eq",
    .options = OPTIONS,
    .run = run,
};
