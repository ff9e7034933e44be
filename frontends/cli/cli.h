/* What the commands share. Each command is one file that defines a `CliCommand`: its help, its
 * options and the function that runs it. main.c parses the command line against that table, answers
 * `--help`, and calls the function on the deep stack. */
#ifndef EQS_FRONTENDS_CLI_CLI_H
#define EQS_FRONTENDS_CLI_CLI_H

#include "eqs/base/file.h"
#include "frontends/api/api.h"
#include "frontends/cli/terminal.h"
#include "frontends/json/json.h"

enum { CLI_DONE = 0, CLI_FAULT = 1, CLI_USAGE = 2 };

/* A value follows as the next word, or as in `--name=VALUE` and `-IVALUE`. */
typedef struct {
  const char *name;  /* With its dashes: "-o", "--attr". */
  const char *value; /* What help calls its value, such as "FILE"; NULL if it takes none. */
  const char *help;
  bool repeats; /* Otherwise a second value is a usage error. */
} CliOption;

/* The entry for `--format` in a command's table. `formats` is "text|json" or "text|json|dot". */
#define CLI_FORMAT_OPTION(formats)                                                                 \
  { "--format", formats, "the form of the output; json is for messages too", false }

#define CLI_OUTPUT_OPTION                                                                          \
  { "-o", "FILE", "write to this file instead of standard output", false }

typedef VEC(const char *) CliValues;
typedef struct CliCommand CliCommand;

typedef struct {
  const CliCommand *command;
  const char *input;  /* The operand: a path, or `-`. */
  CliValues *values;  /* For each of the command's options. */
  const char *second; /* The other, for a command that has `second`. */
  EqsFormat format;   /* What `--format` says, or else text. */
} CliArguments;

struct CliCommand {
  const char *name;
  const char *summary;                       /* One line, in lower case, without a full stop. */
  const char *usage;                         /* What follows `eqs NAME`, such as "IN [-o OUT]". */
  const char *example;                       /* A whole command line. */
  const CliOption *options;                  /* Ends with an entry whose name is NULL. */
  int (*run)(const CliArguments *arguments); /* Returns the exit status. */
  const char *second; /* What messages call its second operand; NULL if it has none. */
};

extern const CliCommand CLI_DEFOREST, CLI_TRANSFORM, CLI_EVAL, CLI_CHECK, CLI_VISITS, CLI_COMPILE;
extern const CliCommand CLI_TRANSLATE, CLI_SESSION, CLI_FLATTEN, CLI_GEN, CLI_COVER, CLI_VERIFY;

/* Parses the words after the command's name and runs it. Returns the exit status. */
int cli_run(const CliCommand *command, int count, char *const *words);

/* `option` must be in the command's table. */
bool cli_flag(const CliArguments *arguments, const char *option);
/* NULL if the option was not given. */
const char *cli_value(const CliArguments *arguments, const char *option);
CliValues cli_values(const CliArguments *arguments, const char *option);
/* Reads a positive integer, if the option was given. Returns CLI_DONE or CLI_USAGE. */
int cli_limit(const CliArguments *arguments, const char *option, int64_t *limit);
/* Reads `--language`: "ml", "eq", or NULL if it was not given. Returns CLI_DONE or CLI_USAGE. */
int cli_language(const CliArguments *arguments, const char **language);

/* For a command that has `-o`: the format that the file's extension stands for, or else
 * `arguments->format`. */
EqsFormat cli_output_format(const CliArguments *arguments);

/* Messages gather in one log, which main.c prints on standard error when the command is over: as
 * text, or as one JSON document. Pass it to the calls of libeqs. */
EqsLog *cli_log(void);
void cli_log_as(EqsFormat format);
void cli_close_log(void);
/* These log a message, and return CLI_USAGE and CLI_FAULT. */
int cli_usage_error(const CliArguments *arguments, const char *format, ...) PRINTF_LIKE(2, 3);
int cli_error(const char *format, ...) PRINTF_LIKE(1, 2);
/* Prints on standard error at once, after the messages so far. Nothing under `--format json`. */
void cli_remark(const char *format, ...) PRINTF_LIKE(1, 2);

/* "ml" or "eq" by the extension. NULL for any other, and for no path. */
const char *cli_language_of(const char *path);
/* Reads a file, or standard input for `-`. NULL after logging why not. */
const Source *cli_read(const char *path);
EqsSource cli_source(const Source *source);
/* Reads, parses and checks a program. NULL after logging why not. Commands free no handle. */
EqsProgram *cli_load(const char *path);
/* Replaces a file atomically, or writes to standard output if `path` is NULL or `-`. Returns
 * CLI_DONE, or CLI_FAULT after logging why. A command may also write to `stdout` itself: main.c
 * checks that stream before it exits. */
int cli_write(const char *path, const Buf *text);
/* The same for the result of a call of libeqs, which is NULL if that failed. */
int cli_write_text(const char *path, const EqsText *text);
int cli_write_json(const char *path, Json *document);
/* The value of `-o`; NULL if the output is standard output. */
const char *cli_output_file(const CliArguments *arguments);
/* Writes a program, to `-o` and in `cli_output_format`. */
int cli_write_program(const CliArguments *arguments, const EqsProgram *program);
/* Sends what `stdout` holds. CLI_FAULT after logging why, if that or an earlier write failed. */
int cli_flush(void);

/* steps.c, for a command that has `--steps`, `-o` and `--format`. */
EqsObserver cli_observer(const CliArguments *arguments);
/* Like `cli_write_program`, but under `--format json` it prints the observer's steps too. */
int cli_write_transformed(const CliArguments *arguments, const EqsProgram *program,
                          EqsObserver observer);
/* The start of that document. */
Json *cli_transformation(const char *language, EqsObserver observer);

#endif
