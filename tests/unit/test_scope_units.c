/* Other files, the input's interface, the table of the standard library, and models. */
#include "tests/unit/scope_support.h"

#include "eqs/base/file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
  const char *name, *text;
} FILES[] = {
    {"both.mli", "type t = A of int val shown : int"},
    {"both.ml", "type t = A of int let shown = 1 let hidden = 2"},
    {"Plain.ml", "let f x = x include Option"},
    {"broken.ml", "let = ="},
    {"one.ml", "include Two let a = 1"},
    {"two.ml", "include One let b = 1"},
    {"stack.ml", "let own = 1"},
    {"queue.mly", ""},
    {"input.ml", "let itself = 1"},
    {"input.mli", "val kept : int module M : sig val inner : int end"},
};

static int make_folder(void **state) {
  char *folder = strdup("/tmp/eqs-scope-XXXXXX");
  *state = folder;
  bool made = folder && mkdtemp(folder);
  for (size_t i = 0; made && i < COUNT_OF(FILES); i++)
    made = file_replace(mem_format("%s/%s", folder, FILES[i].name), FILES[i].text,
                        strlen(FILES[i].text), NEW(Diagnostics));
  return !made;
}

static int remove_folder(void **state) {
  char *folder = *state;
  for (size_t i = 0; i < COUNT_OF(FILES); i++)
    unlink(mem_format("%s/%s", folder, FILES[i].name));
  int status = rmdir(folder);
  free(folder);
  return status;
}

static MlResolveOptions in_folder(void **state) {
  MlResolveOptions options = {0};
  VEC_PUSH(options.folders, *state);
  return options;
}

static void other_files(void **state) {
  static const ScopeCase cases[] = {
      {"let hidden = 0 open Both let _ = (*?*)shown, (*?*)hidden, (*?*)A 1",
       "opaque:shown hidden A"},
      {"let _ = Both.shown type t = A let _ = (*?*)A", "A~"},
      {"let _ = (*?*)Plain.f, (*?*)Plain.map", "opaque:f Option.map"},
      {"let x = 1 open Broken let _ = (*?*)x", "?"},
      {"let x = 1 open One let _ = (*?*)a, (*?*)b, (*?*)x", "opaque:a opaque:b ?"},
      {"let _ = (*?*)Stack.own, (*?*)Stack.pop, (*?*)Stdlib.Stack.pop, (*?*)Queue.pop",
       "opaque:own ? Stack.pop ?"},
      {"let _ = (*?*)Input.itself, (*?*)Input.kept", "? ?"},
  };
  scope_test_check(cases, COUNT_OF(cases), in_folder(state), scope_test_describe);
}

/* The labels of the exported values. */
static const char *exported(const char *path) {
  Resolved resolved = scope_test_resolve_at(
      path,
      "let (*a*)kept = 1 let (*b*)kept = 2 let (*c*)other = let (*d*)local = 1 in local "
      "module M = struct let (*e*)inner = 1 let (*f*)more = 1 end "
      "module N : sig end = struct let (*g*)sealed = 1 end",
      (MlResolveOptions){0});
  Buf labels = {0};
  for (const char *label = "abcdefg"; *label; label++)
    if (ml_is_exported(resolved.resolution, scope_test_value(resolved, mem_string(label, 1))))
      buf_char(&labels, *label);
  buf_string(&labels, ml_has_interface(resolved.resolution) ? " by the interface" : "");
  return buf_text(&labels);
}

static void exports(void **state) {
  assert_string_equal(exported(mem_format("%s/input.ml", (char *)*state)), "be by the interface");
  assert_string_equal(exported(mem_format("%s/alone.ml", (char *)*state)), "bcef");
}

static void standard_types_parse(void **state) {
  (void)state;
  Diagnostics diagnostics = {0};
  Resolved resolved = scope_test_resolve_at(
      "input.ml",
      "open List open ListLabels open Array open String open Bytes open Char open Printf "
      "open Format open Seq open Option open Result open Either open Fun open Hashtbl open Map "
      "open Buffer open Queue open Stack open Lazy open Atomic open Sys open Filename open Int "
      "open Int32 open Int64 open Nativeint open Float open Bool open Unit open Complex "
      "open Random open Lexing open Parsing open Arg open Scanf open StdLabels open MoreLabels "
      "let _ = (*?*)print_endline, (*?*)Ok 1, (*?*)[1]",
      (MlResolveOptions){.diagnostics = &diagnostics});
  assert_int_equal(diagnostics.count, 0);
  assert_string_equal(scope_test_describe(resolved), "print_endline Ok ::");
}

static void add_model(MlResolveOptions *options, const char *module, const char *text) {
  VEC_PUSH(options->models, ((MlModel){module, scope_test_source("model.ml", text)}));
}

static void standard_models(void **state) {
  Diagnostics diagnostics = {0};
  MlResolveOptions options = in_folder(state);
  options.diagnostics = &diagnostics;
  add_model(&options, "List",
            "let help = Stack.pop [@@eqs.internal] let rev = 0 let rev = rev "
            "let rec map = map let iter = help let cons = Seq.Nil");
  add_model(&options, "Seq", "let let");
  add_model(&options, "Stdlib", "let ( @ ) = 1");
  Resolved resolved = scope_test_resolve_at(
      "input.ml", "type t = Nil let _ = (*?*)List.map, Seq.map, (*?*)List.help", options);
  MlResolution *resolution = resolved.resolution;
  MlUses uses = scope_test_uses(resolved);
  const MlDefinition *map = ml_definition_of(resolution, uses.at[0]->value);
  assert_ptr_equal(map->source, options.models.at[0].source);
  assert_ptr_equal(ml_value_of_expr(resolution, map->body), uses.at[0]->value);
  assert_null(ml_definition_of(resolution, uses.at[1]->value));

  MlValues values = ml_model_values(resolution, 0);
  assert_int_equal(values.count, 6);
  assert_true(!values.at[0]->path && !values.at[1]->path);
  assert_ptr_equal(values.at[2], ml_library_value(resolution, "List.rev"));
  const MlExpr *pop = ml_definition_of(resolution, values.at[0])->body;
  assert_string_equal(ml_value_of_expr(resolution, pop)->path, "Stack.pop");
  const MlUse *nil = ml_use_of_expr(resolution, ml_definition_of(resolution, values.at[5])->body);
  assert_ptr_equal(nil->constructor, ml_library_constructor(resolution, "Seq.Nil"));
  assert_non_null(ml_definition_of(resolution, ml_library_value(resolution, "@")));

  assert_int_equal(diagnostics.count, 0);
  assert_null(ml_definition_of(resolution, ml_library_value(resolution, "Seq.map")));
  assert_true(diag_failed(&diagnostics));
}

static void user_models(void **state) {
  MlResolveOptions options = in_folder(state);
  add_model(&options, NULL,
            "module Far = struct type t = Leaf let help = 1 [@@eqs.internal] let size = help "
            "module In = struct let x = 1 end end module Both = struct let extra = 1 end");
  static const ScopeCase cases[] = {
      {"let _ = (*?*)Far.size, (*?*)Far.help, (*?*)Far.other, (*?*)Far.Leaf, (*?*)Far.In.x",
       "Far.size ? ? Leaf Far.In.x"},
      {"let x = 1 open Far let _ = (*?*)size, (*?*)x", "Far.size ?"},
      {"let x = 1 open Both let _ = (*?*)extra, (*?*)shown, (*?*)x", "Both.extra opaque:shown x"},
  };
  scope_test_check(cases, COUNT_OF(cases), options, scope_test_describe);
  Resolved resolved = scope_test_resolve_at("input.ml", "let _ = (*to*)0", options);
  const MlValue *size = ml_model_values(resolved.resolution, 0).at[1];
  const MlScope *scope = ml_scope_at(resolved.resolution, scope_test_expr(resolved, "to"));
  assert_non_null(ml_definition_of(resolved.resolution, size));
  assert_string_equal(ml_spell_value(size, scope)->text, "Far.size");
}

int main(void) {
  mem_init();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(other_files),          cmocka_unit_test(exports),
      cmocka_unit_test(standard_types_parse), cmocka_unit_test(standard_models),
      cmocka_unit_test(user_models),
  };
  return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
