/* libeqs in one page: parse a program, deforest it, and run both forms on one input.
 *
 *   make && cc -Ibuild examples/library/fuse.c build/libeqs.a -lgc -ljson-c -lm -lpthread
 */
#include <eqs.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char PROGRAM[] = "export r\n"
                              "top ->  @.r = @.1.squares.doubles\n"
                              "cons -> @.squares = (cons (* @.1 @.1) @.2.squares)\n"
                              "        @.doubles = (cons (* 2 @.1) @.2.doubles)\n"
                              "nil ->  @.squares = (nil)\n"
                              "        @.doubles = (nil)\n";

/* Walks the resulting list. False after an error, which is in the log. */
static bool show_run(const char *title, const EqsProgram *program, EqsLog *log) {
  EqsRequest request = {.input = {.text = "(top (cons 1 (cons 2 (cons 3 (nil)))))"},
                        .attributes = (const char *[]){"r"},
                        .attribute_count = 1};
  EqsRun *run = eqs_eval(program, &request, log);
  if (!run)
    return false;
  printf("%s:", title);
  for (EqsValue list = eqs_run_value(run, 0); list.child_count; list = eqs_value_child(list, 1))
    printf(" %" PRId64, eqs_value_child(list, 0).integer);
  printf(", from %" PRId64 " cells\n", eqs_run_statistics(run).cells);
  eqs_free(run);
  return true;
}

int main(void) {
  EqsLog *log = eqs_log_new();
  EqsProgram *program = eqs_parse((EqsSource){.name = "squares.eq", .text = PROGRAM}, log);
  EqsProgram *fused = eqs_deforest(program, NULL, log);
  EqsText *text = eqs_print(fused, EQS_FORMAT_TEXT, log);
  if (text)
    puts(text->bytes);
  bool is_done = text && show_run("before", program, log) && show_run("after", fused, log);

  for (int i = 0; i < eqs_log_count(log); i++) {
    EqsMessage message = eqs_log_message(log, i);
    EqsPosition at = message.position;
    if (at.file)
      fprintf(stderr, "%s:%d:%d: ", at.file, at.line, at.column);
    fprintf(stderr, "%s\n", message.text);
  }
  eqs_free(text);
  eqs_free(fused);
  eqs_free(program);
  eqs_free(log);
  return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}
