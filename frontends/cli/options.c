/* The command line of one command, read against the table that the command declares. Options and
 * the operand come in any order; after `--`, every word is an operand. */
#include "eqs/base/fault.h"
#include "eqs/base/file.h"
#include "eqs/base/nearest.h"
#include "frontends/cli/cli.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int option_count(const CliCommand *command) {
  int count = 0;
  while (command->options[count].name)
    count++;
  return count;
}

static int option_index(const CliCommand *command, const char *name) {
  for (int i = 0; command->options[i].name; i++)
    if (strcmp(command->options[i].name, name) == 0)
      return i;
  return -1;
}

CliValues cli_values(const CliArguments *arguments, const char *option) {
  int index = option_index(arguments->command, option);
  INVARIANT(index >= 0);
  return arguments->values[index];
}

bool cli_flag(const CliArguments *arguments, const char *option) {
  return cli_values(arguments, option).count > 0;
}

const char *cli_value(const CliArguments *arguments, const char *option) {
  CliValues values = cli_values(arguments, option);
  return values.count ? VEC_LAST(values) : NULL;
}

int cli_usage_error(const CliArguments *arguments, const char *format, ...) {
  const CliCommand *command = arguments->command;
  va_list rest;
  va_start(rest, format);
  cli_error("%s", mem_vformat(format, rest));
  va_end(rest);
  cli_remark("usage: eqs %s %s\nSee `eqs %s --help`.\n", command->name, command->usage,
             command->name);
  return CLI_USAGE;
}

static const char *option_label(const CliOption *option) {
  return option->value ? mem_format("%s %s", option->name, option->value) : option->name;
}

static int print_help(const CliCommand *command) {
  int width = (int)strlen("--help");
  for (const CliOption *option = command->options; option->name; option++)
    if ((int)strlen(option_label(option)) > width)
      width = (int)strlen(option_label(option));
  printf("eqs %s: %s\n\nusage: eqs %s %s\n\noptions:\n", command->name, command->summary,
         command->name, command->usage);
  for (const CliOption *option = command->options; option->name; option++)
    printf("  %-*s  %s\n", width, option_label(option), option->help);
  printf("  %-*s  show this help\n\nexample:\n  %s\n", width, "--help", command->example);
  return CLI_DONE;
}

static const char *unknown_option(const CliCommand *command, const char *written) {
  NameList known = {0};
  for (const CliOption *option = command->options; option->name; option++)
    VEC_PUSH(known, option->name);
  VEC_PUSH(known, "--help");
  return mem_format("unknown option `%s`%s", written, nearest_hint(written, known));
}

/* Reads the option at `words[*at]`, and its value, which may move `*at` on. Returns what is wrong
 * with it, or NULL. */
static const char *read_option(CliArguments *arguments, int count, char *const *words, int *at) {
  const char *word = words[*at];
  bool is_long = word[1] == '-';
  size_t length = is_long ? strcspn(word, "=") : 2;
  const char *name = mem_string(word, length);
  const char *value = word[length] ? word + length + is_long : NULL;
  int index = option_index(arguments->command, name);
  if (index < 0)
    return unknown_option(arguments->command, is_long ? name : word);
  const CliOption *option = &arguments->command->options[index];
  if (!option->value && value)
    return mem_format("`%s` takes no value", name);
  if (option->value && !value) {
    if (*at + 1 == count)
      return mem_format("`%s` needs a value: %s", name, option_label(option));
    value = words[++*at];
  }
  if (value && !option->repeats && arguments->values[index].count)
    return mem_format("`%s` is given twice", name);
  VEC_PUSH(arguments->values[index], value);
  return NULL;
}

static const char *read_operand(CliArguments *arguments, const char *word) {
  if (arguments->second)
    return mem_format("two files are enough: `%s` follows `%s`", word, arguments->second);
  if (arguments->input && !arguments->command->second)
    return mem_format("one input at a time: `%s` follows `%s`", word, arguments->input);
  *(arguments->input ? &arguments->second : &arguments->input) = word;
  return NULL;
}

static const struct {
  const char *name, *extension;
} FORMATS[] = {[EQS_FORMAT_TEXT] = {"text", ".eq"},
               [EQS_FORMAT_JSON] = {"json", ".json"},
               [EQS_FORMAT_DOT] = {"dot", ".dot"}};

static bool has_format(const CliCommand *command, size_t format) {
  int index = option_index(command, "--format");
  return index >= 0 && strstr(command->options[index].value, FORMATS[format].name);
}

/* False if the command has no format of that name. */
static bool find_format(const CliCommand *command, const char *name, EqsFormat *format) {
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
    if (name_is(name, FORMATS[i].name) && has_format(command, i)) {
      *format = (EqsFormat)i;
      return true;
    }
  return false;
}

static const char *read_format(CliArguments *arguments) {
  int index = option_index(arguments->command, "--format");
  const char *name = index < 0 ? NULL : cli_value(arguments, "--format");
  if (name && !find_format(arguments->command, name, &arguments->format))
    return mem_format("`--format` takes %s, not `%s`", arguments->command->options[index].value,
                      name);
  if (arguments->format == EQS_FORMAT_JSON)
    cli_log_as(EQS_FORMAT_JSON);
  return NULL;
}

EqsFormat cli_output_format(const CliArguments *arguments) {
  const char *output = cli_value(arguments, "-o");
  for (size_t i = 0; output && i < COUNT_OF(FORMATS); i++)
    if (file_has_extension(output, FORMATS[i].extension) && has_format(arguments->command, i))
      return (EqsFormat)i;
  return arguments->format;
}

/* Whether some file is `-`, and standard input a terminal. */
static bool reads_typing(const CliArguments *arguments) {
  bool is_read = name_is(arguments->input, "-") || name_is(arguments->second, "-");
  for (int i = 0; arguments->command->options[i].name; i++)
    VEC_EACH (j, arguments->values[i])
      is_read |= name_is(arguments->values[i].at[j], "-");
  return is_read && isatty(STDIN_FILENO);
}

/* Only the first mistake is reported, but all words are read: a later one may be `--format`. */
int cli_run(const CliCommand *command, int count, char *const *words) {
  CliArguments arguments = {.command = command,
                            .values = NEW_ARRAY(CliValues, option_count(command) + 1)};
  const char *first_mistake = NULL;
  bool options_ended = false;
  for (int at = 0; at < count; at++) {
    const char *word = words[at], *mistake = NULL;
    if (options_ended || word[0] != '-' || !word[1])
      mistake = read_operand(&arguments, word);
    else if (strcmp(word, "--") == 0)
      options_ended = true;
    else if (strcmp(word, "--help") != 0 && strcmp(word, "-h") != 0)
      mistake = read_option(&arguments, count, words, &at);
    else if (!first_mistake)
      return print_help(command);
    first_mistake = first_mistake ? first_mistake : mistake;
  }
  const char *wrong_format = read_format(&arguments);
  if (first_mistake || wrong_format)
    return cli_usage_error(&arguments, "%s", first_mistake ? first_mistake : wrong_format);
  if (!arguments.input)
    return cli_usage_error(&arguments, "no input file");
  if (command->second && !arguments.second)
    return cli_usage_error(&arguments, "no %s", command->second);
  if (name_is(arguments.input, "-") && name_is(arguments.second, "-"))
    return cli_usage_error(&arguments, "standard input cannot hold both files");
  if (arguments.format != EQS_FORMAT_JSON && !reads_typing(&arguments))
    terminal_start_progress(command->name);
  int status = command->run(&arguments);
  terminal_stop_progress();
  return status;
}

int cli_limit(const CliArguments *arguments, const char *option, int64_t *limit) {
  const char *text = cli_value(arguments, option);
  if (!text)
    return CLI_DONE;
  char *end = NULL;
  errno = 0;
  *limit = strtoll(text, &end, 10);
  if (errno || *end || *limit <= 0)
    return cli_usage_error(arguments, "%s takes a positive integer, not '%s'", option, text);
  return CLI_DONE;
}

int cli_language(const CliArguments *arguments, const char **language) {
  *language = cli_value(arguments, "--language");
  if (*language && !name_is(*language, "ml") && !name_is(*language, "eq"))
    return cli_usage_error(arguments, "the language is `ml` or `eq`, not `%s`", *language);
  return CLI_DONE;
}
