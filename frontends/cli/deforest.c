/* `eqs deforest`: the whole pipeline, from a front end through the optimizer and back. */
#include "frontends/ml/deforest.h"
#include "eqs/core/print.h"
#include "eqs/schedule/close.h"
#include "eqs/schedule/flatten.h"
#include "frontends/cli/cli.h"
#include "transform/driver.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* For `--steps`. */
static void show_step(void *viewer, const char *step, Attribute *changed) {
  const char *equations = flatten_view(viewer, changed);
  if (equations)
    cli_remark("# %s\n%s\n", step, equations);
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

static void show_ocaml_step(void *context, const ClosedProgram *program, const char *step,
                            Attribute *changed) {
  Viewer **viewer = context;
  *viewer = *viewer ? *viewer : flatten_viewer(program);
  show_step(*viewer, step, changed);
}

static const char *folder_of(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? mem_string(path, (size_t)(slash - path) + (slash == path)) : ".";
}

enum { OLDEST_OCAML = 413, TAIL_MOD_CONS_OCAML = 414 };

/* 414 for "4.14" or "4.14.1"; 0 for what is no version. */
static long version_of(const char *text) {
  char *end;
  long major = strtol(text, &end, 10);
  if (!isdigit((unsigned char)*text) || major > 99 || *end != '.' ||
      !isdigit((unsigned char)end[1]))
    return 0;
  long minor = strtol(end + 1, &end, 10);
  return minor <= 99 && (!*end || strchr(".+~", *end)) ? 100 * major + minor : 0;
}

static int deforest_ocaml(const CliArguments *arguments, const Source *source) {
  const char *version = cli_value(arguments, "--ocaml-version");
  if (version && version_of(version) < OLDEST_OCAML)
    return cli_usage_error(arguments, "`%s` is not a version of OCaml from 4.13 on", version);
  Viewer *viewer = NULL;
  MlOptions options = {.is_interface = cli_has_extension(arguments->input, ".mli"),
                       .assume_stdlib = cli_flag(arguments, "--assume-stdlib"),
                       .assume_pure = cli_flag(arguments, "--assume-pure"),
                       .stack_guard = !cli_flag(arguments, "--no-stack-guard"),
                       .tail_mod_cons = version && version_of(version) >= TAIL_MOD_CONS_OCAML,
                       .explain = cli_flag(arguments, "--explain"),
                       .line_directives = cli_flag(arguments, "--line-directives"),
                       .observe = cli_flag(arguments, "--steps") ? show_ocaml_step : NULL,
                       .context = &viewer};
  CliValues folders = cli_values(arguments, "-I");
  CliValues models = cli_values(arguments, "--models");
  VEC_PUSH(options.folders, folder_of(arguments->input));
  VEC_APPEND(options.folders, folders);
  VEC_EACH (i, models) {
    VEC_PUSH(options.models, cli_read(models.at[i]));
    if (!VEC_LAST(options.models))
      return CLI_FAULT;
  }
  Diagnostics diagnostics = {0};
  MlEdits edits = {0};
  ml_deforest(source, &options, &edits, &diagnostics);
  if (cli_report(&diagnostics) != CLI_DONE)
    return CLI_FAULT;
  const char *output = cli_value(arguments, "-o");
  Buf text = {0};
  if (cli_flag(arguments, "--diff")) {
    ml_show_edits(&text, source, edits);
    int status = cli_write(NULL, &text);
    if (status != CLI_DONE || !output)
      return status;
    text = (Buf){0};
  }
  ml_apply_edits(&text, source, edits);
  return cli_write(output, &text);
}

enum { COMMON_OPTIONS = 3 };

static const CliOption OPTIONS[] = {
    {"-o", "FILE", "write to this file instead of standard output", false},
    {"--language", "NAME", "`ml` or `eq`, where no extension tells", false},
    {"--steps", NULL, "show the equations after each step, on standard error", false},
    {"--explain", NULL, "say of each site what was removed, or why nothing was", false},
    {"--diff", NULL, "print the change as a unified diff", false},
    {"-I", "FOLDER", "look for other modules here too", true},
    {"--models", "FILE", "read models of your own libraries", true},
    {"--assume-stdlib", NULL, "an open that cannot be read hides no name", false},
    {"--assume-pure", NULL, "unknown calls have no effects, and any exception will do", false},
    {"--no-stack-guard", NULL, "let fused code recurse deeper than the input did", false},
    {"--ocaml-version", "X.Y", "the oldest compiler that must take the output; 4.13 by default",
     false},
    {"--line-directives", NULL, "make the compiler point into the input, as a preprocessor", false},
    {0},
};

static bool is_ocaml(const char *path) {
  return path && (cli_has_extension(path, ".ml") || cli_has_extension(path, ".mli"));
}

/* The language is that of the input's extension, or else of the output's, or else the one that the
 * options are for. */
static int deforest(const CliArguments *arguments) {
  mem_start_quickly();
  const char *language = cli_value(arguments, "--language");
  const char *output = cli_value(arguments, "-o");
  const char *ocaml_option = NULL;
  for (const CliOption *option = OPTIONS + COMMON_OPTIONS; option->name; option++)
    ocaml_option = cli_flag(arguments, option->name) ? option->name : ocaml_option;
  if (language && !name_is(language, "ml") && !name_is(language, "eq"))
    return cli_usage_error(arguments, "the language is `ml` or `eq`, not `%s`", language);
  bool ocaml = language ? name_is(language, "ml")
                        : !cli_has_extension(arguments->input, ".eq") &&
                              (is_ocaml(arguments->input) || is_ocaml(output) || ocaml_option);
  if (output && (ocaml ? cli_has_extension(output, ".eq") : is_ocaml(output)))
    return cli_usage_error(arguments, "the output is in the language of the input, unlike `%s`",
                           output);
  if (!ocaml && ocaml_option)
    return cli_usage_error(arguments, "`%s` is for OCaml input", ocaml_option);
  if (!ocaml)
    return deforest_equations(arguments);
  const Source *source = cli_read(arguments->input);
  return source ? deforest_ocaml(arguments, source) : CLI_FAULT;
}

const CliCommand CLI_DEFOREST = {
    .name = "deforest",
    .summary = "remove the intermediate structures of a program",
    .usage = "IN [-o OUT] [OPTION]...",
    .example = "eqs deforest main.ml -o fused.ml --explain",
    .options = OPTIONS,
    .run = deforest,
};
