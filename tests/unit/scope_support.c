#include "tests/unit/scope_support.h"

#include "frontends/ml/syntax/walk.h"

#include <string.h>

const Source *scope_test_source(const char *path, const char *text) {
  return source_new(path, text, (int)strlen(text));
}

Resolved scope_test_resolve_at(const char *path, const char *text, MlResolveOptions options) {
  Names *names = names_new();
  Diagnostics *diagnostics = NEW(Diagnostics);
  const MlFile *file = ml_parse_implementation(names, scope_test_source(path, text), diagnostics);
  if (!file) {
    fail_msg("%s: %s", text, diagnostics->at[0].message);
    return (Resolved){0};
  }
  return (Resolved){file, ml_resolve(names, file, &options)};
}

Resolved scope_test_resolve(const char *text) {
  return scope_test_resolve_at("input.ml", text, (MlResolveOptions){0});
}

typedef struct {
  MlResolution *resolution;
  int offset;
  const MlExpr *expr;
  const MlValue *value;
  const MlUse *use;
} Search;

static void try_use(Search *search, const MlUse *use) {
  if (use && !search->use && use->name->span.start == search->offset)
    search->use = use;
}

static bool search_expr(void *context, const MlExpr *expr) {
  Search *search = context;
  if (!search->expr && expr->outer.start == search->offset)
    search->expr = expr;
  try_use(search, ml_use_of_expr(search->resolution, expr));
  if (expr->kind == ML_EXPR_RECORD)
    VEC_EACH (i, expr->record.fields)
      try_use(search, ml_use_of_field(search->resolution, expr->record.fields.at[i].name));
  return true;
}

static bool search_pattern(void *context, const MlPattern *pattern) {
  Search *search = context;
  if (pattern->kind == ML_PATTERN_VARIABLE && pattern->span.start == search->offset)
    search->value = ml_value_of_pattern(search->resolution, pattern);
  try_use(search, ml_use_of_pattern(search->resolution, pattern));
  if (pattern->kind == ML_PATTERN_RECORD)
    VEC_EACH (i, pattern->record.fields)
      try_use(search, ml_use_of_field(search->resolution, pattern->record.fields.at[i].name));
  return true;
}

static bool enter_payload(void *context, const MlExtension *extension) {
  return context && extension;
}

static Search search_after(Resolved resolved, const char *comment) {
  Search search = {.resolution = resolved.resolution,
                   .offset = (int)(strstr(comment, "*)") + 2 - resolved.file->source->text)};
  MlVisitor visitor = {.context = &search,
                       .expr = search_expr,
                       .pattern = search_pattern,
                       .extension = enter_payload};
  ml_walk_items(&visitor, resolved.file->items);
  return search;
}

static Search search_mark(Resolved resolved, const char *mark) {
  const char *comment = strstr(resolved.file->source->text, mem_format("(*%s*)", mark));
  return comment ? search_after(resolved, comment) : (Search){0};
}

const MlExpr *scope_test_expr(Resolved resolved, const char *mark) {
  const MlExpr *expr = search_mark(resolved, mark).expr;
  assert_non_null(expr);
  return expr;
}

const MlValue *scope_test_value(Resolved resolved, const char *mark) {
  return search_mark(resolved, mark).value;
}

MlUses scope_test_uses(Resolved resolved) {
  MlUses uses = {0};
  const char *text = resolved.file->source->text;
  for (const char *at = strstr(text, "(*?*)"); at; at = strstr(at + 1, "(*?*)")) {
    const MlUse *use = search_after(resolved, at).use;
    if (!use)
      fail_msg("no use at %s", at);
    VEC_PUSH(uses, use);
  }
  return uses;
}

static const char *label_of(const Source *source, Span span, Name name) {
  const int width = (int)strlen("(*a*)");
  if (span.start < width || span.end > source->length)
    return name;
  const char *before = source->text + span.start - width;
  bool is_label = strncmp(before, "(*", 2) == 0 && strncmp(before + 3, "*)", 2) == 0 &&
                  (before[width] == '(' || strncmp(before + width, name, strlen(name)) == 0);
  return is_label ? mem_string(before + 2, 1) : name;
}

static const char *describe_value(const MlValue *value) {
  if (value->path)
    return value->path;
  const char *kind = value->kind == ML_VALUE_OPAQUE     ? "opaque:"
                     : value->kind == ML_VALUE_INSTANCE ? "instance:"
                                                        : "";
  return mem_format("%s%s", kind, label_of(value->source, value->span, value->name));
}

static const char *describe_use(const Source *source, const MlUse *use) {
  static const char *const rivalries[] = {"", "~", "!"};
  if (!use->target)
    return "?";
  if (use->space == ML_SPACE_VALUE)
    return describe_value(use->value);
  MlIdent name =
      use->space == ML_SPACE_FIELD ? use->field->decl->name : use->constructor->decl->name;
  return mem_format("%s%s", label_of(source, name.span, name.name), rivalries[use->rivalry]);
}

const char *scope_test_describe(Resolved resolved) {
  MlUses uses = scope_test_uses(resolved);
  Buf text = {0};
  VEC_EACH (i, uses)
    buf_format(&text, "%s%s", i ? " " : "", describe_use(resolved.file->source, uses.at[i]));
  return buf_text(&text);
}

void scope_test_check(const ScopeCase *cases, size_t count, MlResolveOptions options,
                      const char *(*describe)(Resolved)) {
  int failures = 0;
  for (size_t i = 0; i < count; i++) {
    const char *actual = describe(scope_test_resolve_at("input.ml", cases[i].text, options));
    if (strcmp(actual, cases[i].expected) != 0) {
      print_error("%s\n  expected: %s\n  actual:   %s\n", cases[i].text, cases[i].expected, actual);
      failures++;
    }
  }
  assert_int_equal(failures, 0);
}
