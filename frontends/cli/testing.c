#include "frontends/cli/testing.h"

#include "eqs/base/heap.h"

int cli_count(const CliArguments *arguments, const char *option, int *count) {
  int64_t limit = 0;
  int status = cli_limit(arguments, option, &limit);
  *count = limit < INT32_MAX ? (int)limit : INT32_MAX;
  return status;
}

int cli_test_options(const CliArguments *arguments, EqsTestOptions *options) {
  CliValues asked = cli_values(arguments, "--attr");
  *options = (EqsTestOptions){.attributes = asked.at, .attribute_count = asked.count};
  heap_favour_speed();
  int status = cli_count(arguments, "--depth", &options->depth);
  return status == CLI_DONE ? cli_limit(arguments, "--max-steps", &options->max_steps) : status;
}

int cli_search_options(const CliArguments *arguments, EqsTestOptions *options) {
  int status = cli_test_options(arguments, options);
  if (status == CLI_DONE)
    status = cli_limit(arguments, "--budget", &options->budget);
  if (status == CLI_DONE && !name_is(cli_value(arguments, "--seed"), "0"))
    status = cli_limit(arguments, "--seed", &options->seed);
  return status;
}
