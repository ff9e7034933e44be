/* The `eqs` command: picks a subcommand, runs it on the deep stack, and checks its output. */
#include "eqs/base/fault.h"
#include "eqs/base/nearest.h"
#include "frontends/cli/cli.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static const CliCommand *const COMMANDS[] = {
    &CLI_DEFOREST, &CLI_TRANSFORM, &CLI_EVAL,    &CLI_SESSION, &CLI_CHECK, &CLI_VISITS,
    &CLI_COMPILE,  &CLI_TRANSLATE, &CLI_FLATTEN, &CLI_GEN,     &CLI_COVER, &CLI_VERIFY};

static void print_overview(FILE *stream) {
  fputs("eqs removes intermediate data structures from OCaml and from equational programs.\n\n"
        "usage: eqs COMMAND IN [OPTION]...\n\ncommands:\n",
        stream);
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
    fprintf(stream, "  %-10s%s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
  fputs("\nIN is a file, or `-` for standard input.\n"
        "`eqs COMMAND --help` lists a command's options; `eqs --version` prints the version.\n"
        "Exit status: 0 done, 1 a fault in the input, 2 wrong usage.\n",
        stream);
}

static int run_command(const char *name, int count, char *const *words) {
  NameList known = {0};
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
    if (strcmp(COMMANDS[i]->name, name) == 0)
      return cli_run(COMMANDS[i], count, words);
    VEC_PUSH(known, COMMANDS[i]->name);
  }
  VEC_PUSH(known, "--help");
  VEC_PUSH(known, "--version");
  cli_error("unknown %s `%s`%s", name[0] == '-' ? "option" : "command", name,
            nearest_hint(name, known));
  cli_remark("See `eqs --help`.\n");
  return CLI_USAGE;
}

typedef struct {
  int count;
  char *const *words;
} CommandLine;

static int dispatch(void *data) {
  const CommandLine *line = data;
  if (line->count < 1) {
    print_overview(stderr);
    return CLI_USAGE;
  }
  const char *first = line->words[0];
  if (strcmp(first, "--version") == 0) {
    printf("eqs %s\n", EQS_VERSION);
    return CLI_DONE;
  }
  if (strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0 && strcmp(first, "help") != 0)
    return run_command(first, line->count - 1, line->words + 1);
  if (line->count > 1)
    return run_command(line->words[1], 1, (char *[]){"--help"});
  print_overview(stdout);
  return CLI_DONE;
}

static int dispatch_and_flush(void *data) {
  fault_catch_signals();
  int status = dispatch(data);
  int written = cli_flush();
  cli_close_log();
  /* What `--explain` or `--stats` asked for is output too. */
  return status != CLI_DONE ? status : ferror(stderr) ? CLI_FAULT : written;
}

int main(int argc, char **argv) {
  /* A closed pipe or a file size limit is a write error like any other, not a reason to die. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  mem_init();
  return mem_run_deep(dispatch_and_flush, &(CommandLine){argc - 1, argv + 1});
}
