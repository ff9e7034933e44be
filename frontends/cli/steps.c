/* `--steps`, for the commands that transform: as text on standard error while they happen, or in a
 * JSON document at the end. */
#include "frontends/cli/cli.h"
#include "frontends/json/program.h"

static void show_step(void *context, const char *name, const char *text) {
  (void)context;
  cli_remark("# %s\n%s\n", name, text);
}

static void gather_step(void *steps, const char *name, const char *text) {
  Json *step = json_push(steps, json_record());
  json_put(step, "name", json_text(name));
  json_put(step, "text", json_text(text));
}

EqsObserver cli_observer(const CliArguments *arguments) {
  if (!cli_flag(arguments, "--steps"))
    return (EqsObserver){0};
  if (arguments->format == EQS_FORMAT_JSON)
    return (EqsObserver){gather_step, json_list()};
  return (EqsObserver){show_step, NULL};
}

Json *cli_transformation(const char *language, EqsObserver observer) {
  Json *document = json_document("transformation");
  json_put(document, "language", json_text(language));
  if (observer.context)
    json_put(document, "steps", observer.context);
  return document;
}

int cli_write_transformed(const CliArguments *arguments, const EqsProgram *program,
                          EqsObserver observer) {
  if (!program || !observer.context)
    return cli_write_program(arguments, program);
  Json *document = cli_transformation("eq", observer);
  if (!cli_output_file(arguments))
    json_put(document, "program", json_program(program->program));
  else if (cli_write_program(arguments, program) != CLI_DONE)
    return CLI_FAULT;
  return cli_write_json(NULL, document);
}
