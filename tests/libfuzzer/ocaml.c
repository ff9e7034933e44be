/* The targets for OCaml: its two parsers, deforestation and translation. */
#include "tests/libfuzzer/target.h"

#include "frontends/ml/syntax/parse.h"
#include "frontends/ml/syntax/walk.h"

#include <string.h>

static bool require_within(const Source *source, Span span) {
  require(0 <= span.start && span.start <= span.end && span.end <= source->length,
          "a node lies within its source", NULL);
  return true;
}

static bool visit_expr(void *source, const MlExpr *expr) {
  return require_within(source, expr->span);
}

static bool visit_pattern(void *source, const MlPattern *pattern) {
  return require_within(source, pattern->span);
}

static bool visit_type(void *source, const MlType *type) {
  return require_within(source, type->span);
}

static bool visit_item(void *source, const MlItem *item) {
  return require_within(source, item->span);
}

static void fuzz_parser(const MlFile *parse(Names *, const Source *, Diagnostics *),
                        EqsSource input) {
  Diagnostics *diagnostics = &next_log()->diagnostics;
  const Source *source = api_source(input, diagnostics);
  const MlFile *file = source ? parse(names_new(), source, diagnostics) : NULL;
  MlVisitor visitor = {(void *)source, visit_expr, visit_pattern, visit_type, .item = visit_item};
  judged(file);
  if (file)
    ml_walk_items(&visitor, file->items);
}

void fuzz_ml(EqsSource input) {
  fuzz_parser(ml_parse_implementation, named("input.ml", input));
}

void fuzz_mli(EqsSource input) {
  fuzz_parser(ml_parse_interface, named("input.mli", input));
}

/* The length picks the options, so that a finding is a plain OCaml file. */
static EqsOcamlOptions options_for(size_t length) {
  static const char *const FOLDERS[] = {"modules"};
  return (EqsOcamlOptions){.assume_stdlib = length % 2 == 0,
                           .assume_pure = length % 3 == 0,
                           .no_stack_guard = length % 5 == 0,
                           .line_directives = length % 7 == 0,
                           .version = length % 4 == 0 ? EQS_OLDEST_OCAML + 1 : 0,
                           .explain = true,
                           .diff = true,
                           .folders = FOLDERS,
                           .folder_count = 1};
}

void fuzz_ml_pipeline(EqsSource input) {
  EqsOcamlOptions options = options_for(input.length);
  const EqsRewrite *rewrite =
      held(eqs_deforest_ocaml(named("input.ml", input), &options, next_log()));
  if (!rewrite)
    return;
  require_ocaml(&rewrite->text);
  bool may_change = options.line_directives;
  for (int i = 0; i < rewrite->site_count; i++) {
    require(rewrite->sites[i].fused || rewrite->sites[i].reason, "a site is left for a reason",
            NULL);
    may_change |= rewrite->sites[i].fused;
  }
  require(may_change || (rewrite->text.length == input.length &&
                         memcmp(rewrite->text.bytes, input.text, input.length) == 0),
          "only a fused site changes the text", rewrite->diff.bytes);
}

void fuzz_ml_translation(EqsSource input) {
  const EqsProgram *program = held(eqs_parse(named("input.ml", input), next_log()));
  if (!program)
    return;
  require_reads_back(program);
  const EqsText *back = held(eqs_print_ocaml(program, next_log()));
  if (back)
    require_ocaml(back);
}
