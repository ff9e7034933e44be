/* `eqs session`: reads commands, one a line, that edit a term and ask for its attributes. */
#include "eqs/base/heap.h"
#include "eqs/base/nearest.h"
#include "frontends/cli/cli.h"
#include "frontends/cli/lines.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  EqsSession *session;
  const Source *line;
  int at;           /* The first byte of the line that has not been taken. */
  int64_t reported; /* The equations up to the last `stats`. */
  bool is_over;
} Shell;

/* The names under which parts of the line are given to the library. */
static const char PATH_PART[] = "<path>", TERM_PART[] = "<term>";

static bool complain(const Shell *shell, Span span, const char *message) {
  diag_error(&cli_log()->diagnostics, shell->line, span, "%s", message);
  return false;
}

static bool is_at_end(Shell *shell) {
  while (isspace((unsigned char)shell->line->text[shell->at]))
    shell->at++;
  return shell->at == shell->line->length || shell->line->text[shell->at] == '#';
}

static Span take_until(Shell *shell, const char *enders) {
  int length = is_at_end(shell) ? 0 : (int)strcspn(shell->line->text + shell->at, enders);
  shell->at += length;
  return (Span){shell->at - length, shell->at};
}

static Span take_word(Shell *shell) {
  return take_until(shell, " \t(\"");
}

static Span take_rest(Shell *shell) {
  Span rest = {is_at_end(shell) ? shell->line->length : shell->at, shell->line->length};
  shell->at = rest.end;
  return rest;
}

static bool expect_end(Shell *shell) {
  return is_at_end(shell) || complain(shell, take_rest(shell), "expected the end of the line");
}

static EqsSource part(const Shell *shell, const char *name, Span span) {
  return (EqsSource){name, span.end > span.start ? shell->line->text + span.start : "",
                     (size_t)(span.end - span.start)};
}

/* Makes the library's messages point into the line. Those without a position go to `subject`. */
static bool relocate(const Shell *shell, bool is_done, Span subject, Span term) {
  Diagnostics *diagnostics = &cli_log()->diagnostics;
  VEC_EACH (i, *diagnostics) {
    Diagnostic *found = &diagnostics->at[i];
    const char *name = found->source ? found->source->path : NULL;
    if (name && !name_is(name, PATH_PART) && !name_is(name, TERM_PART))
      continue;
    int start = name_is(name, TERM_PART) ? term.start : subject.start;
    found->span = name ? (Span){start + found->span.start, start + found->span.end} : subject;
    found->source = shell->line;
  }
  return is_done;
}

static bool load(Shell *shell) {
  Span term = take_rest(shell);
  return relocate(shell, eqs_session_load(shell->session, part(shell, TERM_PART, term), cli_log()),
                  term, term);
}

static bool load_file(Shell *shell) {
  Span name = take_rest(shell);
  while (name.end > name.start && isspace((unsigned char)shell->line->text[name.end - 1]))
    name.end--;
  const char *path = source_slice(shell->line, name);
  if (!*path || name_is(path, "-"))
    return complain(shell, name, "expected the name of a file");
  const Source *file = cli_read(path);
  return relocate(shell, file && eqs_session_load(shell->session, cli_source(file), cli_log()),
                  name, name);
}

static bool with(Shell *shell) {
  Span name = take_until(shell, " \t=(\"");
  if (name.start == name.end || is_at_end(shell) || shell->line->text[shell->at] != '=')
    return complain(shell, (Span){shell->at, shell->at}, "expected ATTRIBUTE=TERM");
  shell->at++;
  Span term = take_rest(shell);
  EqsInherited inherited = {source_slice(shell->line, name), part(shell, TERM_PART, term)};
  return relocate(shell, eqs_session_with(shell->session, inherited, cli_log()), name, term);
}

static bool replace(Shell *shell) {
  Span path = take_word(shell), term = take_rest(shell);
  bool is_done = eqs_session_replace(shell->session, part(shell, PATH_PART, path),
                                     part(shell, TERM_PART, term), cli_log());
  return relocate(shell, is_done, path, term);
}

static bool evaluate(Shell *shell) {
  do {
    Span name = take_word(shell);
    if (name.start == name.end)
      return complain(shell, name, "expected the name of an attribute");
    EqsRun *run = eqs_session_eval(shell->session, source_slice(shell->line, name), cli_log());
    if (!run)
      return relocate(shell, false, name, name);
    terminal_stop_progress();
    Sink out = {.stream = stdout};
    api_write_run(&out, run, EQS_FORMAT_TEXT, &cli_log()->diagnostics);
    sink_finish(&out);
    eqs_free(run);
  } while (!is_at_end(shell));
  return true;
}

static bool stats(Shell *shell) {
  if (!expect_end(shell))
    return false;
  int64_t equations = eqs_session_equations(shell->session);
  printf("equations: %" PRId64 "\n", equations - shell->reported);
  shell->reported = equations;
  return true;
}

static bool step(Shell *shell) {
  Span word = take_word(shell);
  char *end = NULL;
  const char *text = source_slice(shell->line, word);
  int64_t equations = strtoll(text, &end, 10);
  if (*end || !isdigit((unsigned char)*text))
    return complain(shell, word, "expected a number of equations");
  return expect_end(shell) &&
         relocate(shell, eqs_session_step(shell->session, equations, cli_log()), word, word);
}

static bool run(Shell *shell) {
  return expect_end(shell) &&
         relocate(shell, eqs_session_run(shell->session, cli_log()), (Span){0}, (Span){0});
}

static bool quit(Shell *shell) {
  return shell->is_over = expect_end(shell);
}

static bool help(Shell *shell);

static const struct {
  const char *name, *operands, *help;
  bool (*perform)(Shell *shell);
} COMMANDS[] = {
    {"load", "TERM", "start on a new term", load},
    {"load-file", "FILE", "the same, from a file", load_file},
    {"with", "A=TERM", "give the term an inherited attribute", with},
    {"eval", "A...", "print attributes of the term", evaluate},
    {"replace", "PATH TERM", "replace the subtree at a path such as @.2.1", replace},
    {"stats", "", "count the equations since the last `stats`", stats},
    {"step", "N", "compute N equations of the pending work", step},
    {"run", "", "finish the pending work", run},
    {"help", "", "list the commands", help},
    {"quit", "", "end the session", quit},
};

static bool help(Shell *shell) {
  (void)shell;
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
    printf("%-19s%s\n", mem_format("%s %s", COMMANDS[i].name, COMMANDS[i].operands),
           COMMANDS[i].help);
  return true;
}

static bool perform_line(Shell *shell) {
  if (is_at_end(shell))
    return true;
  Span word = take_word(shell);
  const char *name = source_slice(shell->line, word);
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
    if (name_is(name, COMMANDS[i].name))
      return COMMANDS[i].perform(shell);
  NameList names = {0};
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
    VEC_PUSH(names, COMMANDS[i].name);
  const char *hint = nearest_hint(name, names);
  return complain(shell, word, mem_format("unknown command%s", *hint ? hint : "; see `help`"));
}

static int converse(EqsSession *session) {
  Shell shell = {.session = session};
  terminal_stop_progress();
  Lines *lines = lines_open("eqs> ");
  int status = CLI_DONE;
  while (!shell.is_over && !ferror(stdout) && (shell.line = lines_next(lines))) {
    shell.at = 0;
    if (lines_are_typed(lines))
      terminal_start_progress(CLI_SESSION.name);
    if (!perform_line(&shell) && !lines_are_typed(lines))
      status = CLI_FAULT;
    terminal_stop_progress();
    if (eqs_log_count(cli_log())) {
      fflush(stdout);
      cli_close_log();
    }
  }
  int error = lines_error(lines);
  return error ? cli_error("cannot read standard input: %s", strerror(error)) : status;
}

static int start(const CliArguments *arguments) {
  const char *cells = cli_value(arguments, "--grain");
  int64_t max_steps = 0, max_memory = 0, grain = cells ? 0 : -1;
  if (name_is(arguments->input, "-"))
    return cli_usage_error(arguments, "standard input cannot hold both the program and commands");
  if (cli_limit(arguments, "--max-steps", &max_steps) != CLI_DONE ||
      cli_limit(arguments, "--max-memory", &max_memory) != CLI_DONE ||
      (cells && !name_is(cells, "0") && cli_limit(arguments, "--grain", &grain) != CLI_DONE))
    return CLI_USAGE;
  EqsSession *session =
      eqs_session_new(cli_load(arguments->input), max_steps, max_memory, cli_log());
  eqs_session_grain(session, grain < INT_MAX ? (int)grain : INT_MAX, cli_log());
  cli_close_log();
  heap_favour_speed();
  return session ? converse(session) : CLI_FAULT;
}

static const CliOption OPTIONS[] = {
    {"--grain", "N", "compute subtrees of up to N cells whole (default 32 in a large term, else 0)",
     false},
    {"--max-steps", "N", "fail a command after N equations (default 1000000000)", false},
    {"--max-memory", "MB", "fail when the session holds more megabytes (default 2048)", false},
    {0},
};

const CliCommand CLI_SESSION = {
    .name = "session",
    .summary = "edit a term, and recompute only what the edits reach",
    .usage = "IN [OPTION]...",
    .example = "printf 'load (cons 1 (nil))\\nreplace @.2 (cons 2 (nil))\\neval length\\n' | "
               "eqs session reverse.eq",
    .options = OPTIONS,
    .run = start,
};
