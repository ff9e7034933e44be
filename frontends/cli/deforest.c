/* `eqs deforest`: the whole pipeline, from a front end through the optimizer and back. */
#include "eqs/base/utf8.h"
#include "frontends/cli/cli.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The result is verified as it reads back from its text. False after logging why not. */
static bool verify(const CliArguments *arguments, const EqsProgram *before,
                   const EqsProgram *after) {
  const EqsText *text = eqs_print(after, EQS_FORMAT_TEXT, cli_log());
  if (!text)
    return false;
  after = eqs_parse((EqsSource){"<deforested>", text->bytes, text->length}, cli_log());
  const EqsVerdict *verdict = eqs_verify(before, after, NULL, EQS_FORMAT_TEXT, cli_log());
  if (!verdict)
    return false;
  if (arguments->format == EQS_FORMAT_JSON)
    diag_note(&cli_log()->diagnostics, NULL, (Span){0}, "%.*s", (int)verdict->text.length - 1,
              verdict->text.bytes);
  cli_remark("%s", verdict->text.bytes);
  if (verdict->agreement != EQS_AGREE)
    cli_error("the result did not pass --verify, so nothing is written");
  return verdict->agreement == EQS_AGREE;
}

static int deforest_equations(const CliArguments *arguments) {
  EqsObserver observer = cli_observer(arguments);
  const EqsProgram *input = cli_load(arguments->input);
  const EqsProgram *program = eqs_deforest(input, &observer, cli_log());
  if (cli_flag(arguments, "--verify") && !verify(arguments, input, program))
    return CLI_FAULT;
  return cli_write_transformed(arguments, program, observer);
}

static const char *folder_of(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? mem_string(path, (size_t)(slash - path) + (slash == path)) : ".";
}

/* 414 for "4.14" or "4.14.1"; 0 for what is no version. */
static int version_of(const char *text) {
  char *end;
  long major = strtol(text, &end, 10);
  if (!isdigit((unsigned char)*text) || major > 99 || *end != '.' ||
      !isdigit((unsigned char)end[1]))
    return 0;
  long minor = strtol(end + 1, &end, 10);
  return minor <= 99 && (!*end || strchr(".+~", *end)) ? (int)(100 * major + minor) : 0;
}

static int read_ocaml_options(const CliArguments *arguments, EqsOcamlOptions *options) {
  const char *version = cli_value(arguments, "--ocaml-version");
  if (version && version_of(version) < EQS_OLDEST_OCAML)
    return cli_usage_error(arguments, "`%s` is not a version of OCaml from 4.13 on", version);
  CliValues folders = {0}, further = cli_values(arguments, "-I");
  VEC_PUSH(folders, folder_of(arguments->input));
  VEC_APPEND(folders, further);
  CliValues files = cli_values(arguments, "--models");
  VEC(EqsSource) models = {0};
  VEC_EACH (i, files) {
    const Source *model = cli_read(files.at[i]);
    if (!model)
      return CLI_FAULT;
    VEC_PUSH(models, cli_source(model));
  }
  *options = (EqsOcamlOptions){.assume_stdlib = cli_flag(arguments, "--assume-stdlib"),
                               .assume_pure = cli_flag(arguments, "--assume-pure"),
                               .no_stack_guard = cli_flag(arguments, "--no-stack-guard"),
                               .line_directives = cli_flag(arguments, "--line-directives"),
                               .diff = cli_flag(arguments, "--diff"),
                               .version = version ? version_of(version) : 0,
                               .folders = folders.at,
                               .folder_count = folders.count,
                               .models = models.at,
                               .model_count = models.count,
                               .observer = cli_observer(arguments)};
  return CLI_DONE;
}

static Json *json_site(const EqsSite *site) {
  Json *record = json_record();
  EqsPosition at = site->position;
  json_put(record, "position", json_range(at.file, at.line, at.column, at.end_line, at.end_column));
  json_put(record, "fused", json_truth(site->fused));
  Json *removed = json_put(record, "removed", json_list());
  for (int i = 0; i < site->removed_count; i++)
    json_push(removed, json_text(site->removed[i]));
  json_put(record, "guarded", json_truth(site->guarded));
  json_put(record, "reason", json_text(site->reason));
  json_put(record, "detail", json_text(site->detail));
  json_put(record, "advice", json_text(site->advice));
  return record;
}

static void put_ocaml(Json *document, const char *key, EqsText text) {
  Encoding encoding = encoding_detect(text.bytes, text.length);
  Buf decoded = {0};
  if (encoding.wide) {
    encoding_decode(&decoded, encoding, text.bytes + encoding.mark_length,
                    text.length - encoding.mark_length);
    text = (EqsText){buf_text(&decoded), decoded.length};
  }
  json_put(document, key, json_bytes(text.bytes, text.length));
  if (utf8_valid_length(text.bytes, text.length) < text.length)
    diag_warning(&cli_log()->diagnostics, NULL, (Span){0},
                 "the %s is not UTF-8, so JSON cannot hold it exactly; write it with -o", key);
}

/* The document holds the new text, unless that goes to a file of its own. */
static int write_document(const CliArguments *arguments, const EqsRewrite *rewrite,
                          const EqsOcamlOptions *options) {
  const char *output = cli_output_file(arguments);
  bool is_apart = output && !file_has_extension(output, ".json");
  if (is_apart && cli_write_text(output, &rewrite->text) != CLI_DONE)
    return CLI_FAULT;
  Json *document = cli_transformation("ml", options->observer);
  if (cli_flag(arguments, "--explain")) {
    Json *sites = json_put(document, "sites", json_list());
    for (int i = 0; i < rewrite->site_count; i++)
      json_push(sites, json_site(&rewrite->sites[i]));
  }
  if (options->diff)
    put_ocaml(document, "diff", rewrite->diff);
  if (!is_apart)
    put_ocaml(document, "output", rewrite->text);
  return cli_write_json(is_apart ? NULL : output, document);
}

static int write_diff(EqsText diff) {
  if (!terminal_takes_colour(stdout))
    return cli_write_text(NULL, &diff);
  Buf text = {0};
  for (const char *line = diff.bytes, *end = line + diff.length; line < end;) {
    const char *stop = memchr(line, '\n', (size_t)(end - line));
    size_t length = (size_t)((stop ? stop : end) - line);
    const char *colour = *line == '-' ? "\033[31m" : *line == '+' ? "\033[32m" : "";
    buf_string(&text, colour);
    buf_bytes(&text, line, length);
    buf_string(&text, *colour ? "\033[0m\n" : "\n");
    line += length + 1;
  }
  return cli_write(NULL, &text);
}

static int deforest_ocaml(const CliArguments *arguments, const Source *source) {
  EqsOcamlOptions options = {0};
  int status = read_ocaml_options(arguments, &options);
  if (status != CLI_DONE)
    return status;
  bool is_json =
      arguments->format == EQS_FORMAT_JSON || cli_output_format(arguments) == EQS_FORMAT_JSON;
  options.explain = cli_flag(arguments, "--explain") && !is_json;
  const EqsRewrite *rewrite = eqs_deforest_ocaml(cli_source(source), &options, cli_log());
  if (!rewrite)
    return CLI_FAULT;
  if (is_json)
    return write_document(arguments, rewrite, &options);
  const char *output = cli_value(arguments, "-o");
  if (options.diff) {
    status = write_diff(rewrite->diff);
    if (status != CLI_DONE || !output)
      return status;
  }
  return cli_write_text(output, &rewrite->text);
}

enum { COMMON_OPTIONS = 5 }; /* The rest are for OCaml only. */

static const CliOption OPTIONS[] = {
    CLI_OUTPUT_OPTION,
    {"--language", "ml|eq", "that of the input, where no extension tells", false},
    CLI_FORMAT_OPTION("text|json"),
    {"--steps", NULL, "show the equations after each step, on standard error", false},
    {"--verify", NULL, "for equations: write the result only if `eqs verify` passes it", false},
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

/* The language is that of the input's extension, or else of the output's, or else the one that the
 * options are for. */
static int deforest(const CliArguments *arguments) {
  mem_start_quickly();
  const char *language = NULL;
  const char *output = cli_value(arguments, "-o");
  const char *ocaml_option = NULL;
  for (const CliOption *option = OPTIONS + COMMON_OPTIONS; option->name; option++)
    ocaml_option = cli_flag(arguments, option->name) ? option->name : ocaml_option;
  if (cli_language(arguments, &language) != CLI_DONE)
    return CLI_USAGE;
  const char *from = language ? language : cli_language_of(arguments->input);
  bool is_to_ocaml = name_is(cli_language_of(output), "ml");
  bool ocaml = from ? name_is(from, "ml") : is_to_ocaml || ocaml_option;
  if (output && (ocaml ? file_has_extension(output, ".eq") : is_to_ocaml))
    return cli_usage_error(arguments, "the output is in the language of the input, unlike `%s`",
                           output);
  if (!ocaml && ocaml_option)
    return cli_usage_error(arguments, "`%s` is for OCaml input", ocaml_option);
  if (ocaml && cli_flag(arguments, "--verify"))
    return cli_usage_error(arguments, "`--verify` is for equations, not for OCaml input");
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
