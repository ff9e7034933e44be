/* The command line of one command, read against the table that the command declares. Options and
 * the operand come in any order; after `--`, every word is an operand. */
#include "frontends/cli/cli.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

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
  assert(index >= 0);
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
  fprintf(stderr, "usage: eqs %s %s\nSee `eqs %s --help`.\n", command->name, command->usage,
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

/* Reads the option at `words[*at]`, and its value, which may move `*at` on. */
static int read_option(CliArguments *arguments, int count, char *const *words, int *at) {
  const char *word = words[*at];
  bool is_long = word[1] == '-';
  size_t length = is_long ? strcspn(word, "=") : 2;
  const char *name = mem_string(word, length);
  const char *value = word[length] ? word + length + is_long : NULL;
  int index = option_index(arguments->command, name);
  if (index < 0)
    return cli_usage_error(arguments, "unknown option `%s`", is_long ? name : word);
  const CliOption *option = &arguments->command->options[index];
  if (!option->value && value)
    return cli_usage_error(arguments, "`%s` takes no value", name);
  if (option->value && !value) {
    if (*at + 1 == count)
      return cli_usage_error(arguments, "`%s` needs a value: %s", name, option_label(option));
    value = words[++*at];
  }
  if (value && !option->repeats && arguments->values[index].count)
    return cli_usage_error(arguments, "`%s` is given twice", name);
  VEC_PUSH(arguments->values[index], value);
  return CLI_DONE;
}

int cli_run(const CliCommand *command, int count, char *const *words) {
  CliArguments arguments = {command, NULL, NEW_ARRAY(CliValues, option_count(command) + 1)};
  bool options_ended = false;
  for (int at = 0; at < count; at++) {
    const char *word = words[at];
    if (options_ended || word[0] != '-' || !word[1]) {
      if (arguments.input)
        return cli_usage_error(&arguments, "one input at a time: `%s` follows `%s`", word,
                               arguments.input);
      arguments.input = word;
    } else if (strcmp(word, "--") == 0) {
      options_ended = true;
    } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
      return print_help(command);
    } else if (read_option(&arguments, count, words, &at) != CLI_DONE) {
      return CLI_USAGE;
    }
  }
  if (!arguments.input)
    return cli_usage_error(&arguments, "no input file");
  return command->run(&arguments);
}
