/* Small OCaml sources for the tests of name resolution. Comments mark nodes: one with `?` asks
 * about the name after it, one with a letter labels the declaration after it, and `from` and `to`
 * mark an expression to move and its destination. */
#ifndef EQS_TESTS_UNIT_SCOPE_SUPPORT_H
#define EQS_TESTS_UNIT_SCOPE_SUPPORT_H

#include "frontends/ml/scope/scope.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
  const MlFile *file;
  MlResolution *resolution;
} Resolved;

typedef struct {
  const char *text, *expected;
} ScopeCase;

const Source *scope_test_source(const char *path, const char *text);
Resolved scope_test_resolve_at(const char *path, const char *text, MlResolveOptions options);
Resolved scope_test_resolve(const char *text);

/* The outermost expression after the mark, such as "from". */
const MlExpr *scope_test_expr(Resolved resolved, const char *mark);
/* The value that the variable pattern after the mark binds, or NULL without such a mark. */
const MlValue *scope_test_value(Resolved resolved, const char *mark);
/* The uses after the `?` marks, in order. */
MlUses scope_test_uses(Resolved resolved);

/* The marked uses, with spaces between: a library path, or else the declaration's label or name, or
 * `?` when unknown. `opaque:` and `instance:` give a value's kind; `~` and `!` after a constructor
 * or field mean a distant rival and one in scope. */
const char *scope_test_describe(Resolved resolved);

void scope_test_check(const ScopeCase *cases, size_t count, MlResolveOptions options,
                      const char *(*describe)(Resolved));

#endif
