/* list_uses FILE [FOLDER]...: prints what each value, constructor and field in an .ml file denotes,
 * a line each: `SPACE END KIND FILE OFFSET`. END is where the name ends, and FILE and OFFSET are
 * where its declaration is named. Other modules are sought in the folders.
 *
 *   KIND     meaning
 *   unknown  no answer; FILE and OFFSET mean nothing
 *   library  the standard library's; FILE is the path of a value or the name of a type
 *   opaque   a value of which only a name in a signature or a functor is known
 *   member   a value of an inner structure, which a signature may declare again
 *   copy     a value of a signature that `module type of` takes from the standard library
 *   instance an instance variable
 *   rival    a constructor or field in whose place types may pick another
 *   plain    any other */
#include "eqs/base/file.h"
#include "frontends/ml/scope/scope.h"
#include "frontends/ml/syntax/walk.h"

#include <stdio.h>

static const char *kind_of(const MlValue *value) {
  if (value->kind == ML_VALUE_OPAQUE)
    return "opaque";
  bool is_inner = !value->is_top_level && (value->whereabouts.holder || value->is_static);
  return is_inner ? "member" : "plain";
}

static void print_value(const MlValue *value) {
  if (value->path)
    printf("library %s 0\n", value->path);
  else if (value->kind == ML_VALUE_INSTANCE)
    printf("instance - 0\n");
  else if (!value->source)
    printf("copy - 0\n");
  else
    printf("%s %s %d\n", kind_of(value), value->source->path, value->span.start);
}

/* A declaration of a constructor or field does not say which file it is in. */
static void print_part(const MlUse *use, const MlTypeInfo *type, MlIdent name) {
  const char *kind = use->rivalry != ML_RIVAL_NONE ? "rival"
                     : type->is_library            ? "library"
                                                   : "plain";
  printf("%s %s %d\n", kind, type->name, name.span.start);
}

static void print_use(const MlUse *use) {
  static const char *const SPACES[] = {[ML_SPACE_VALUE] = "value",
                                       [ML_SPACE_CONSTRUCTOR] = "constructor",
                                       [ML_SPACE_FIELD] = "field"};
  if (!use || use->nil)
    return;
  printf("%s %d ", SPACES[use->space], use->name->span.end);
  if (!use->target)
    printf("unknown - 0\n");
  else if (use->space == ML_SPACE_VALUE)
    print_value(use->value);
  else if (use->space == ML_SPACE_CONSTRUCTOR)
    print_part(use, use->constructor->type, use->constructor->decl->name);
  else
    print_part(use, use->field->type, use->field->decl->name);
}

static bool visit_expr(void *resolution, const MlExpr *expr) {
  print_use(ml_use_of_expr(resolution, expr));
  if (expr->kind == ML_EXPR_RECORD)
    VEC_EACH (i, expr->record.fields)
      print_use(ml_use_of_field(resolution, expr->record.fields.at[i].name));
  return true;
}

static bool visit_pattern(void *resolution, const MlPattern *pattern) {
  print_use(ml_use_of_pattern(resolution, pattern));
  if (pattern->kind == ML_PATTERN_RECORD)
    VEC_EACH (i, pattern->record.fields)
      print_use(ml_use_of_field(resolution, pattern->record.fields.at[i].name));
  return true;
}

static int run(void *argument) {
  char **words = argument;
  Names *names = names_new();
  Diagnostics diagnostics = {0};
  const Source *source = file_read(words[0], &diagnostics);
  const MlFile *file = source ? ml_parse_implementation(names, source, &diagnostics) : NULL;
  if (file) {
    MlResolveOptions options = {.diagnostics = &diagnostics};
    for (char **folder = words + 1; *folder; folder++)
      VEC_PUSH(options.folders, *folder);
    MlVisitor visitor = {
        .context = ml_resolve(names, file, &options), .expr = visit_expr, .pattern = visit_pattern};
    ml_walk_items(&visitor, file->items);
  }
  Buf messages = {0};
  VEC_EACH (i, diagnostics)
    diag_render(&messages, &diagnostics.at[i]);
  fputs(buf_text(&messages), stderr);
  return diag_failed(&diagnostics) || fflush(stdout) != 0;
}

int main(int argc, char **argv) {
  if (argc < 2) {
    fputs("usage: list_uses FILE [FOLDER]...\n", stderr);
    return 2;
  }
  mem_init();
  return mem_run_deep(run, argv + 1);
}
