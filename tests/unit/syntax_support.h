/* Small OCaml sources for the tests of the parser. */
#ifndef EQS_TESTS_UNIT_SYNTAX_SUPPORT_H
#define EQS_TESTS_UNIT_SYNTAX_SUPPORT_H

#include "frontends/ml/syntax/parse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
  const char *text, *expected;
} SyntaxCase;

/* These fail the test on a syntax error. */
const MlFile *syntax_test_file(const char *text);
/* The expression that is the whole text. */
const MlExpr *syntax_test_expr(const char *text);

/* The messages for an implementation, as `line:column: message`, with ` / ` between; "" if none. */
const char *syntax_test_messages(const char *text);

void syntax_test_check(const SyntaxCase *cases, size_t count,
                       const char *(*describe)(const char *text));
#define SYNTAX_CHECK(cases, describe) syntax_test_check(cases, COUNT_OF(cases), describe)

#endif
