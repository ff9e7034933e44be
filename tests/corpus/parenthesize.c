/* parenthesize FILE: prints an .ml or .mli file with parentheses around each of its expressions,
 * patterns and types, and around its compound modules and module types. OCaml reads the result as
 * the same tree only if our byte ranges, and so our precedences, are its own. */
#include "eqs/base/file.h"
#include "frontends/ml/syntax/parse.h"
#include "frontends/ml/syntax/walk.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const Source *source;
  int *opens, *closes; /* How many parentheses go before each byte. */
  Map bare;            /* The nodes whose place in the grammar allows none. */
} Marks;

static void wrap(Marks *marks, Span span) {
  marks->opens[span.start]++;
  marks->closes[span.end]++;
}

/* A second pair takes in the attributes, to show which node they are on. */
static void wrap_node(Marks *marks, const void *node, Span span, Span outer,
                      MlAttributes attributes) {
  if (map_has(&marks->bare, node))
    return;
  wrap(marks, span);
  if (attributes.count && VEC_LAST(attributes)->span.end > outer.end)
    outer.end = VEC_LAST(attributes)->span.end;
  if (outer.start != span.start || outer.end != span.end)
    wrap(marks, outer);
}

static bool mark_expr(void *marks, const MlExpr *expr) {
  if (!expr->implicit)
    wrap_node(marks, expr, expr->span, expr->outer, expr->attributes);
  return true;
}

static bool mark_pattern(void *marks, const MlPattern *pattern) {
  if (!pattern->implicit)
    wrap_node(marks, pattern, pattern->span, pattern->outer, pattern->attributes);
  return true;
}

static bool mark_type(void *marks, const MlType *type) {
  if (type->kind != ML_TYPE_POLY)
    wrap_node(marks, type, type->span, type->outer, type->attributes);
  return true;
}

static bool starts_with_functor(const Marks *marks, Span span) {
  return strncmp(marks->source->text + span.start, "functor", strlen("functor")) == 0;
}

static bool mark_module(void *marks, const MlModule *module) {
  if (module->kind == ML_MODULE_APPLY || starts_with_functor(marks, module->span))
    wrap(marks, module->span);
  return true;
}

static void keep_parameters_bare(Marks *marks, MlTypeParameters parameters) {
  VEC_EACH (i, parameters)
    map_add(&marks->bare, parameters.at[i].type);
}

static bool mark_module_type(void *marks, const MlModuleType *type) {
  bool is_arrow = type->kind == ML_MODULE_TYPE_FUNCTOR && type->functor.parameter.type &&
                  type->functor.parameter.span.end == type->functor.parameter.type->span.end;
  if (is_arrow || type->kind == ML_MODULE_TYPE_WITH || type->kind == ML_MODULE_TYPE_OF ||
      starts_with_functor(marks, type->span))
    wrap(marks, type->span);
  if (type->kind == ML_MODULE_TYPE_WITH)
    VEC_EACH (i, type->with.constraints)
      if (type->with.constraints.at[i]->kind == ML_WITH_TYPE)
        keep_parameters_bare(marks, type->with.constraints.at[i]->type->parameters);
  return true;
}

/* The name in `let f x = ...` and `let x : t = ...` is no pattern to OCaml. */
static bool mark_binding(void *context, const MlBinding *binding) {
  Marks *marks = context;
  bool has_parameters = binding->value->kind == ML_EXPR_FUN && binding->value->implicit;
  bool is_annotated = binding->annotation.type || binding->annotation.coercion;
  if (binding->pattern->kind == ML_PATTERN_VARIABLE && (has_parameters || is_annotated))
    map_add(&marks->bare, binding->pattern);
  return true;
}

static bool mark_item(void *marks, const MlItem *item) {
  if (item->kind == ML_ITEM_TYPE)
    VEC_EACH (i, item->types.decls)
      keep_parameters_bare(marks, item->types.decls.at[i]->parameters);
  if (item->kind == ML_ITEM_TYPE_EXTENSION)
    keep_parameters_bare(marks, item->type_extension->parameters);
  if (item->kind == ML_ITEM_CLASS || item->kind == ML_ITEM_CLASS_TYPE)
    VEC_EACH (i, item->classes)
      keep_parameters_bare(marks, item->classes.at[i]->parameters);
  return true;
}

static bool enter_payload(void *marks, const MlAttribute *attribute) {
  (void)marks, (void)attribute;
  return true;
}

static void print_marked(const MlFile *file) {
  const Source *source = file->source;
  Marks marks = {
      source, NEW_ARRAY(int, source->length + 1), NEW_ARRAY(int, source->length + 1), {0}};
  MlVisitor visitor = {.context = &marks,
                       .expr = mark_expr,
                       .pattern = mark_pattern,
                       .type = mark_type,
                       .binding = mark_binding,
                       .module = mark_module,
                       .module_type = mark_module_type,
                       .item = mark_item,
                       .attribute = enter_payload,
                       .extension = enter_payload};
  ml_walk_items(&visitor, file->items);
  for (int offset = 0; offset <= source->length; offset++) {
    for (int i = 0; i < marks.closes[offset]; i++)
      fputs(" )", stdout);
    for (int i = 0; i < marks.opens[offset]; i++)
      fputs("( ", stdout);
    if (offset < source->length)
      putchar(source->text[offset]);
  }
}

static int run(void *argument) {
  const char *path = argument;
  Diagnostics diagnostics = {0};
  const Source *source = file_read(path, &diagnostics);
  const MlFile *file = NULL;
  if (source)
    file = path[strlen(path) - 1] == 'i'
               ? ml_parse_interface(names_new(), source, &diagnostics)
               : ml_parse_implementation(names_new(), source, &diagnostics);
  if (file)
    print_marked(file);
  Buf messages = {0};
  VEC_EACH (i, diagnostics)
    diag_render(&messages, &diagnostics.at[i]);
  fputs(buf_text(&messages), stderr);
  return !file || fflush(stdout) != 0;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: parenthesize FILE\n", stderr);
    return 2;
  }
  mem_init();
  return mem_run_deep(run, argv[1]);
}
