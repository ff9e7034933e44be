/* The options that `eqs gen`, `eqs cover` and `eqs verify` share. */
#ifndef EQS_FRONTENDS_CLI_TESTING_H
#define EQS_FRONTENDS_CLI_TESTING_H

#include "frontends/cli/cli.h"

#define CLI_TEST_OPTIONS                                                                           \
  CLI_OUTPUT_OPTION, CLI_FORMAT_OPTION("text|json"),                                               \
      {"--attr", "NAME", "an exported attribute to compute (default: all)", true},                 \
      {"--depth", "N", "unfold each recursive type N times along a path (default 2)", false}, {    \
    "--max-steps", "N", "give up on one run after N equations (default 100000)", false             \
  }

#define CLI_SEARCH_OPTIONS                                                                         \
  {"--budget", "N", "search for N steps, or a tenth of that in vain (default 30000000)", false}, { \
    "--seed", "N", "draw other random inputs", false                                               \
  }

/* Each returns CLI_DONE or CLI_USAGE. */
int cli_test_options(const CliArguments *arguments, EqsTestOptions *options);
/* Those of both macros. */
int cli_search_options(const CliArguments *arguments, EqsTestOptions *options);
/* Like `cli_limit`, for an `int`. */
int cli_count(const CliArguments *arguments, const char *option, int *count);

#endif
