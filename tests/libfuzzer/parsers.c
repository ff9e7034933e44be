/* The targets for the parsers of equations, and of what goes with them. */
#include "tests/libfuzzer/target.h"

#include <string.h>

enum { STEPS = 2000, MEGABYTES = 16 };

static void fuzz_program(EqsSource input) {
  const EqsProgram *program = held(eqs_parse(input, next_log()));
  if (program)
    require_reads_back(program);
}

void fuzz_eq(EqsSource input) {
  fuzz_program(named("input.eq", input));
}

void fuzz_json(EqsSource input) {
  fuzz_program(named("input.json", input));
}

/* The program of the terms, passes, paths and tests. It is parsed anew for each input, whose names
 * its table would keep. */
static const EqsProgram *fixed_program(void) {
  static const char TEXT[] = "export rev length twice v\n"
                             "cons -> @.rev = @.2.rev  @.2.accu = (cons @.1 @.accu)\n"
                             "  @.length = (+ 1 @.2.length)\n"
                             "nil -> @.rev = @.accu  @.length = 0\n"
                             "box -> @.v = @.x\n"
                             "top -> @.twice = @.L.rev  @.L = @.1.rev\n"
                             "  @.L.accu = (nil)  @.1.accu = (nil)\n";
  return needed(eqs_parse((EqsSource){"fixed.eq", TEXT, 0}, next_log()), "fixed.eq parses", NULL);
}

/* How the term prints; NULL if it is none. */
static const char *echo(const EqsProgram *program, EqsSource term) {
  EqsRequest request = {.input = {.text = "(box)"},
                        .attributes = (const char *[]){"v"},
                        .attribute_count = 1,
                        .with = &(EqsInherited){"x", term},
                        .with_count = 1};
  const EqsRun *run = held(eqs_eval(program, &request, next_log()));
  if (!run)
    return NULL;
  needed(eqs_run_print(run, EQS_FORMAT_JSON, next_log()), "a value prints as JSON", NULL);
  const EqsText *text =
      needed(eqs_run_print(run, EQS_FORMAT_TEXT, next_log()), "a value prints", NULL);
  return text->bytes + strlen("v = ");
}

void fuzz_term(EqsSource input) {
  const EqsProgram *program = fixed_program();
  const char *printed = echo(program, input);
  if (printed)
    require(name_is(echo(program, (EqsSource){.text = printed}), printed),
            "a term reads back equal", printed);
}

static void fuzz_pass(const EqsProgram *program, EqsSource pass) {
  const EqsProgram *result = held(eqs_transform(program, pass.text, NULL, next_log()));
  if (result)
    require_reads_back(result);
}

static void fuzz_path(const EqsProgram *program, EqsSource path) {
  EqsSession *session = held(eqs_session_new(program, STEPS, MEGABYTES, next_log()));
  EqsSource list = {.text = "(cons (pair 1 \"a\") (cons 2.5 (cons (nil) (nil))))"};
  require(judged(eqs_session_load(session, list, next_log())), "the list loads", NULL);
  held(eqs_session_eval(session, "length", next_log()));
  bool is_replaced =
      judged(eqs_session_replace(session, path, (EqsSource){.text = "(nil)"}, next_log()));
  const EqsRun *run =
      needed(eqs_session_eval(session, "length", next_log()), "a list has a length", NULL);
  int64_t length = eqs_run_value(run, 0).integer;
  require(is_replaced ? length <= 3 : length == 3, "the length is that of the edited list", NULL);
}

/* The first line names the parser, and the rest is its text. */
void fuzz_small(EqsSource input) {
  const char *copy = mem_string(input.text, input.length), *end = strchr(copy, '\n');
  if (!end)
    return;
  const char *kind = mem_string(copy, (size_t)(end - copy));
  EqsSource rest = {NULL, end + 1, input.length - (size_t)(end + 1 - copy)};
  EqsTestOptions options = {.max_steps = STEPS};
  if (name_is(kind, "pass"))
    fuzz_pass(fixed_program(), rest);
  else if (name_is(kind, "path"))
    fuzz_path(fixed_program(), rest);
  else if (name_is(kind, "cover")) {
    const EqsProgram *program = fixed_program();
    held(eqs_cover(program, rest, &options, EQS_FORMAT_TEXT, next_log()));
  }
}
