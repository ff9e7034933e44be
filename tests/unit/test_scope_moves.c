/* Spelling declarations, and moving text, from one scope to another. */
#include "tests/unit/scope_support.h"

#define CHECK(cases, describe)                                                                     \
  scope_test_check(cases, COUNT_OF(cases), (MlResolveOptions){0}, describe)

static const MlScope *destination(Resolved resolved) {
  return ml_scope_at(resolved.resolution, scope_test_expr(resolved, "to"));
}

static const MlSpelling *spell_use(Resolved resolved, const MlUse *use) {
  if (use->space == ML_SPACE_VALUE)
    return ml_spell_value(use->value, destination(resolved));
  if (use->space == ML_SPACE_FIELD)
    return ml_spell_field(use->field, destination(resolved));
  return ml_spell_constructor(use->constructor, destination(resolved));
}

static const char *describe_spellings(Resolved resolved) {
  static const char *const rivalries[] = {"", "~", "!"};
  MlUses uses = scope_test_uses(resolved);
  Buf text = {0};
  VEC_EACH (i, uses) {
    const MlSpelling *spelling = spell_use(resolved, uses.at[i]);
    buf_format(&text, "%s%s%s", i ? " " : "", spelling ? spelling->text : "none",
               spelling ? rivalries[spelling->rivalry] : "");
  }
  return buf_text(&text);
}

static void spellings(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let x = 1 let y = 2 let _ = (*?*)x, (*?*)y let f x = (*to*)0", "none y"},
      {"module A = struct module B = struct let x = 1 let _ = (*?*)x end end let _ = (*to*)0",
       "A.B.x"},
      {"module A = struct module B = struct let x = 1 let _ = (*?*)x end let _ = (*to*)0 end",
       "B.x"},
      {"let _ = (*?*)List.map, 1 (*?*)+ 2, 1 (*?*)mod 2 module List = struct end let (+) = 1 "
       "let _ = (*to*)0",
       "Stdlib.List.map Stdlib.( + ) ( mod )"},
      {"module L = List let _ = (*?*)L.map, (*?*)Stdlib.List.rev, (*to*)0", "L.map List.rev"},
      {"let _ = (*?*)List.map open Far let _ = (*to*)0", "none"},
      {"let _ = (*?*)[1], (*?*)[], (*?*)true, (*?*)None "
       "type t = [] | (::) of t * t | true | None let _ = (*to*)0",
       "List.( :: ) List.[] Bool.(true) Option.None"},
      {"type t = A let _ = (*?*)A type u = A let _ = (*to*)0", "none"},
      {"type t = A type u = A let _ = (*?*)A, (*to*)0", "A!"},
      {"type t = A let _ = (*?*)A, (*to*)0 module M = struct type u = A end", "A"},
      {"module M = struct type t = { x : int } let f r = r.(*?*)x end let _ = (*to*)0", "M.x"},
      {"module M : sig val x : int end = struct let h = 1 let x = h let _ = (*?*)x, (*?*)h end "
       "let _ = (*to*)0",
       "M.x none"},
      {"module M : sig type t = A end = struct type t = A let _ = (*?*)A end let _ = (*to*)0",
       "none"},
  };
  CHECK(cases, describe_spellings);
}

static const char *describe_free_names(Resolved resolved) {
  MlFreeNames names = ml_free_names(resolved.resolution, scope_test_expr(resolved, "from"));
  Buf text = {0};
  VEC_EACH (i, names.values)
    buf_format(&text, "%s ", names.values.at[i]->value->name);
  buf_string(&text, names.unknown ? "?" : names.has_extension ? "%" : ".");
  return buf_text(&text);
}

static void free_names(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let f a b = (*from*)(fun a -> let c = b in a + b + c)", "b + ."},
      {"let rec f x = (*from*)(f ~x { contents = x })", "f x ."},
      {"let f a = (*from*)(let module M = struct let b = a end in M.b)", "a ."},
      {"module F () = struct let x = 1 end module N = F () "
       "let _ = (*from*)(let module M = F () in M.x, N.x, List.map)",
       "x map ."},
      {"let f a = (*from*)(a, Far.x)", "a ?"},
      {"let f a = (*from*)(a, [%e])", "a %"},
  };
  CHECK(cases, describe_free_names);
}

/* The value labelled `i` is ignored. */
static const char *describe_move(Resolved resolved) {
  Map ignored = {0};
  if (scope_test_value(resolved, "i"))
    map_add(&ignored, scope_test_value(resolved, "i"));
  MlObstacle obstacle = {0};
  MlMove move = {destination(resolved), &ignored, ML_RIVAL_NONE};
  if (ml_means_the_same(resolved.resolution, scope_test_expr(resolved, "from"), move, &obstacle))
    return "same";
  return mem_format("%s: %s", source_slice(obstacle.source, obstacle.span), obstacle.reason);
}

static void moved_names(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let k = 1 let f (*i*)x = (*from*)(fun y -> x + y + k) let g x y = (*to*)0", "same"},
      {"let k = 1 let _ = (*from*)k let g k = (*to*)0", "k: `k` means something else there"},
      {"let f x = (*from*)x let _ = (*to*)0", "x: `x` is not in scope there"},
      {"let _ = (*from*)List.(rev (tl [])) let rev = 1 let _ = (*to*)0", "same"},
      {"let _ = (*from*)List.(rev []) module List = Seq let _ = (*to*)0",
       "List: `List` means something else there"},
      {"let _ = (*from*)List.rev module List = struct include List end let _ = (*to*)0", "same"},
      {"let _ = (*from*)[1] type t = [] let _ = (*to*)0", "[1]: `[]` means something else there"},
      {"let _ = (*from*)(1 : int) type int let _ = (*to*)0",
       "int: `int` means something else there"},
      {"class c = object end let _ = (*from*)(new c) class c = object end let _ = (*to*)0",
       "c: `c` means something else there"},
      {"let (let*) = 1 let _ = (*from*)(let* x = 1 in x) let (let*) = 2 let _ = (*to*)0",
       "let* x = 1: `let*` means something else there"},
      {"type t = { x : int } type u = { x : int; y : int } let _ = (*from*){ x = 1 }, (*to*)0 ",
       "same"},
      {"type t = { x : int } let _ = (*from*){ x = 1 } type u = { x : int } let _ = (*to*)0",
       "x: `x` means something else there"},
      {"let _ = (*from*)(Far.f Far.A) let x = 1 let _ = (*to*)0", "same"},
      {"let _ = (*from*)Far.f module Far = Other let _ = (*to*)0",
       "Far.f: `Far.f` may mean something else there"},
      {"open Far let _ = (*from*)(f M.x) let g y = (*to*)0", "same"},
      {"open Far let _ = (*from*)f open Other let _ = (*to*)0",
       "f: `f` may mean something else there, after open Other"},
      {"let f (*i*)x = (*from*)Far.(x) let _ = (*to*)0",
       "x: `x` may be a variable that does not move with it"},
  };
  CHECK(cases, describe_move);
}

static void moved_types(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let _ = (*from*)(1 : 'a) let _ = (*to*)0",
       "'a: a named type variable is shared with the definition around it"},
      {"type t = A type u = A let _ = (*from*)A let _ = (*to*)0",
       "A: `A` may belong to more than one type"},
      {"let _ = (*from*)A let _ = (*to*)0", "A: `A` has no declaration that can be read"},
      {"type _ t = A : int t let _ = (*from*)A let _ = (*to*)0", "A: `A` belongs to a GADT"},
      {"let f (*i*)o = (*from*)o#m let _ = (*to*)0",
       "o#m: a method call depends on the object's type"},
      {"let f (*i*)o = (*from*)(o :> int) let _ = (*to*)0",
       "int: a coercion depends on what is known of its operand's type"},
      {"let f (*i*)g = (*from*)(g ~x:1) let _ = (*to*)0",
       "g: a call with labels needs the function's type"},
      {"type t = A of { x : int } let f (A (*i*)r) = (*from*)r.x let _ = (*to*)0",
       "r: an inline record cannot leave its pattern"},
  };
  CHECK(cases, describe_move);
}

static void names_in_a_scope(void **state) {
  (void)state;
  Resolved resolved =
      scope_test_resolve("type n = char let (*a*)x = far let f y = (*to*)0 let z = Far.((*b*)0)");
  MlResolution *resolution = resolved.resolution;
  const MlScope *scope = destination(resolved);
  assert_ptr_equal(ml_find_value(resolution, scope, "x"), scope_test_value(resolved, "a"));
  assert_ptr_equal(ml_find_value(resolution, scope, "+."), ml_library_value(resolution, "+."));
  assert_true(ml_is_bound(resolution, scope, "y") && ml_is_bound(resolution, scope, "succ"));
  assert_false(ml_is_bound(resolution, scope, "z") || ml_is_bound(resolution, scope, "far"));
  assert_int_equal(ml_find_type(resolution, scope, "n")->base, ML_BASE_CHAR);
  const MlScope *opened = ml_scope_at(resolution, scope_test_expr(resolved, "b"));
  assert_true(ml_is_bound(resolution, opened, "x") && !ml_find_value(resolution, opened, "x"));
}

int main(void) {
  mem_init();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(spellings),        cmocka_unit_test(free_names),
      cmocka_unit_test(moved_names),      cmocka_unit_test(moved_types),
      cmocka_unit_test(names_in_a_scope),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
