/* What names denote within one file. */
#include "tests/unit/scope_support.h"

#define CHECK(cases)                                                                               \
  scope_test_check(cases, COUNT_OF(cases), (MlResolveOptions){0}, scope_test_describe)

static void values(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let (*a*)x = 1 let (*b*)x = (*?*)x let y = (*?*)x", "a b"},
      {"let (*a*)x = 1 let (*b*)x = 2 and y = (*?*)x", "a"},
      {"let (*a*)f = 1 let rec g x = (*?*)f and (*b*)f x = (*?*)g", "b g"},
      {"let (*a*)x = 1 let y = (let (*b*)x = 2 in (*?*)x), (*?*)x", "b a"},
      {"let (*a*)x = 1 let f ?(y = (*?*)x) (*b*)x ?(z = (*?*)x) () = (*?*)y", "a b y"},
      {"let f (*a*)x = function (*b*)x when (*?*)x -> 1 | _ -> (*?*)x", "b a"},
      {"let f = function [(*a*)x] | [_; (*b*)x] as l -> (*?*)x, (*?*)l", "a l"},
      {"let (*a*)i = 1 let () = for (*b*)i = (*?*)i to 2 do (*?*)i done", "a b"},
      {"let f (*a*)x = let* (*b*)x = 1 and* y = (*?*)x in (*?*)x", "a b"},
      {"let x = 1 (*?*)+ 2 let (*a*)(+) = 1 let x = 1 (*?*)+ 2, (*?*)nowhere", "+ a ?"},
      {"let (*a*)x = 1 let y = [%e (*?*)x], (*?*)x", "? a"},
      {"let (*a*)x = 1 let f [%p] = (*?*)x (*?*)+ 1", "? +"},
  };
  CHECK(cases);
}

static void library(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"module L = List module M = struct include List end open List "
       "let _ = (*?*)Stdlib.List.map, (*?*)L.map, (*?*)M.map, (*?*)map, (*?*)M.unlisted",
       "List.map List.map List.map List.map ?"},
      {"let _ = (*?*)List.unlisted, (*?*)Float.Array.get, (*?*)Stdlib.succ",
       "List.unlisted Float.Array.get succ"},
      {"let map = 1 let other = 2 open List let _ = (*?*)map, (*?*)other, (*?*)compare",
       "List.map other List.compare"},
      {"open StdLabels let _ = (*?*)List.map", "ListLabels.map"},
      {"open List open List let _ = (*?*)take", "List.take"},
      {"let take = 1 open List let _ = (*?*)take", "?"},
      {"module M = struct let take = 1 include List end let _ = (*?*)M.take", "?"},
      {"let x = 1 open Obj let _ = (*?*)x", "?"},
      {"module List = struct include List let (*a*)map = (*?*)rev_map end "
       "let _ = (*?*)List.map, (*?*)List.rev, (*?*)Stdlib.List.map",
       "List.rev_map a List.rev List.map"},
      {"open List open Option let _ = (*?*)[1], (*?*)Some 1, (*?*)Seq.Nil, (*?*)Not_found",
       ":: Some Nil Not_found"},
  };
  CHECK(cases);
}

static void modules(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let (*a*)x = 1 module M = struct let (*b*)x = 2 end "
       "let _ = M.((*?*)x), (*?*)x, (let open M in (*?*)x), (*?*)M.x",
       "b a b b"},
      {"module M = struct open struct let x = 1 end let y = (*?*)x end let _ = (*?*)M.x", "x ?"},
      {"let (*a*)x = 1 let y = 2 module type S = sig val (*b*)x : int end "
       "module F (X : sig include S end) = struct open X let _ = (*?*)x, (*?*)y end",
       "opaque:b y"},
      {"let y = 2 module F (X : Far.S) = struct open X let _ = (*?*)y end let _ = (*?*)y", "? y"},
      {"let y = 1 module F () = struct let x = 1 end open F () let _ = (*?*)x, (*?*)y",
       "opaque:x y"},
      {"module type S = sig module M : sig end end module N = struct let x = 1 end "
       "module F (X : S with module M = N) = struct let _ = (*?*)X.M.x end",
       "opaque:x"},
      {"module M = struct let (*a*)x = 1 end module type S = sig module M : sig val x : int end "
       "end "
       "module F (X : S with module M := M) = struct open X let _ = (*?*)M.x end",
       "a"},
      {"module rec A : sig val f : int end = struct let f = (*?*)B.g end "
       "and B : sig val g : int end = struct let g = (*?*)A.f end",
       "opaque:g opaque:f"},
      {"module type S = sig val x : int end "
       "let f (module M : S) m = let module N = (val m : S) in (*?*)M.x, (*?*)N.x",
       "opaque:x opaque:x"},
      {"let x = 1 let f (module M) = M.((*?*)x)", "?"},
      {"let x = 1 module N = struct let x = 2 end "
       "module type S = sig module M : sig end module A = M end "
       "module F (X : S with module M = N) = struct let _ = X.A.((*?*)x) end",
       "?"},
      {"module M : module type of Float = Far let _ = (*?*)M.Array.get", "?"},
      {"module M : module type of StdLabels = Far let _ = (*?*)M.List.map", "ListLabels.map"},
      {"module M : module type of List = List let _ = (*?*)M.map", "opaque:map"},
  };
  CHECK(cases);
}

static void constraints(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let (*a*)y = 0 module M : sig val x : int end = struct let (*b*)x = 1 let y = 2 end "
       "open M let _ = (*?*)x, (*?*)y",
       "b a"},
      {"module M : sig type t val x : t end = struct type t = int let x = 1 end let _ = (*?*)M.x",
       "opaque:x"},
      {"module M : sig type t = private int val x : t end = N let _ = (*?*)M.x", "opaque:x"},
      {"module M : sig module N : sig type t end val x : N.t end = "
       "struct module N = Int let x = 1 end let _ = (*?*)M.x",
       "opaque:x"},
      {"module type S = sig type t val x : t end "
       "module M : S with type t = int = struct type t = int let x = 1 end let _ = (*?*)M.x",
       "x"},
      {"module M : sig type t = (*a*)A end = struct type t = (*b*)A let _ = (*?*)A end "
       "open M let _ = (*?*)A",
       "b a"},
  };
  CHECK(cases);
}

static void unreadable(void **state) {
  (void)state;
  static const ScopeCase doubting[] = {
      {"let x = 1 open Far let y = 2 let _ = (*?*)x, (*?*)y, (*?*)List.map, (*?*)None", "? y ? ?"},
      {"let x = 1 let _ = Far.((*?*)x), (*?*)x", "? x"},
      {"module M = struct let x = 1 include Far let y = 2 end "
       "let _ = (*?*)M.x, (*?*)M.y, M.((*?*)y, (*?*)succ)",
       "? y y ?"},
      {"let x = 1 [%%ext] let _ = (*?*)x", "?"},
      {"type t = A [@@deriving ord] let _ = (*?*)compare, 1 (*?*)+ 1, (*?*)List.map",
       "? + List.map"},
  };
  CHECK(doubting);
  static const ScopeCase trusting[] = {
      {"let x = 1 open Far let _ = (*?*)x, (*?*)List.map, (*?*)None, (*?*)z", "x List.map None ?"},
      {"module M = struct let x = 1 include Far end let _ = (*?*)M.x", "x"},
      {"let x = 1 let y = 1 let%ext x = 2 let _ = (*?*)x, (*?*)y", "? y"},
  };
  scope_test_check(trusting, COUNT_OF(trusting), (MlResolveOptions){.assume_stdlib = true},
                   scope_test_describe);
  Resolved resolved = scope_test_resolve("let (*a*)x = 1 open Far.Away let _ = (*?*)x");
  assert_string_equal(scope_test_uses(resolved).at[0]->culprit, "open Far.Away");
  assert_true(scope_test_value(resolved, "a")->may_have_other_uses);
}

static void classes(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"let x = 1 let o = object method a = (*?*)x val x = 2 method b = (*?*)x end",
       "x instance:x"},
      {"let x = 1 let y = 1 class c = object val mutable x = 2 end "
       "class d = object inherit c as up method m = (*?*)x <- (*?*)y; (*?*)up#n end",
       "instance:x y instance:up"},
      {"let x = 1 class d p = object (self) inherit Far.c method m = (*?*)x (*?*)+ 1 end", "? +"},
  };
  CHECK(cases);
}

static void rivals(void **state) {
  (void)state;
  static const ScopeCase cases[] = {
      {"type t = (*a*)A let _ = (*?*)A type u = (*b*)A let f (*?*)A = ()", "a b!"},
      {"module M = struct type t = (*a*)A end type u = (*b*)A let _ = (*?*)A, (*?*)M.A", "b~ a"},
      {"module M = struct type t = (*a*)A end type t = M.t = A open M let _ = (*?*)A", "a"},
      {"module M = struct type t = A type u = (*b*)A end let _ = (*?*)M.A", "b!"},
      {"type t = (*a*)A and u = (*b*)A let _ = (*?*)A", "a!"},
      {"type t = { heap_words : int } let _ = (Gc.stat ()).(*?*)heap_words", "heap_words~"},
      {"open Far type t = A let _ = (*?*)A", "A!"},
      {"type t = Nil let _ = (*?*)Nil let _ = Seq.empty, (*?*)Nil", "Nil Nil~"},
      {"module F () = struct type t = A end module M = F () module N = F () open N let _ = (*?*)A",
       "A~"},
      {"type t = [] | (::) of t * t let _ = (*?*)[ 1 ]", "::!"},
      {"type t = { (*a*)x : int; y : int } type u = { (*b*)x : int; y : int; z : int } "
       "let _ = { (*?*)x = 1; y = 2 } let f { (*?*)x; y } { (*?*)x; z } r = r.(*?*)x",
       "a b! b b!"},
      {"module M = struct type t = { (*a*)x : int; y : int } end type u = { x : int; y : int } "
       "let _ = { (*?*)x = 1; M.y = 2 }",
       "a"},
      {"type t = A of { (*a*)x : int } type u = { (*b*)x : int } "
       "let f (A { (*?*)x }) (A r) s = A { (*?*)x = r.(*?*)x + s.(*?*)x }",
       "a a a b"},
      {"type u = { x : int } let f (Far.A { (*?*)x }) (Far.A r) = r.(*?*)x", "? x~"},
  };
  CHECK(cases);
}

static void value_records(void **state) {
  (void)state;
  Resolved resolved = scope_test_resolve(
      "type n = int type m = n let rec (*f*)f ((*p*)p : m) = g ~p, { contents = p } and g = f "
      "let ((*c*)c : float) = let (*l*)l = 1. in l let (*t*)t, _ = 1, 2 "
      "module M = struct let (*s*)s = 1 end module F () = struct let (*u*)u = 1 end "
      "class k (*k*)k = object end external e : int -> int = \"e\" let _ = (*?*)e");
  MlResolution *resolution = resolved.resolution;
  const MlValue *f = scope_test_value(resolved, "f");
  const MlValue *p = scope_test_value(resolved, "p");
  const MlValue *c = scope_test_value(resolved, "c");
  assert_true(f->kind == ML_VALUE_LET_REC && f->is_static && f->is_top_level);
  assert_int_equal(ml_definition_of(resolution, f)->group.count, 2);
  assert_int_equal(ml_definition_of(resolution, f)->body->kind, ML_EXPR_FUN);
  assert_true(p->kind == ML_VALUE_PATTERN && !p->is_static && p->uses.count == 2);
  assert_int_equal(ml_base_type(resolution, p->type), ML_BASE_INT);
  assert_int_equal(ml_base_type(resolution, c->type), ML_BASE_FLOAT);
  assert_int_equal(ml_definition_of(resolution, c)->body->kind, ML_EXPR_LET);
  assert_null(ml_definition_of(resolution, scope_test_value(resolved, "t")));
  assert_false(scope_test_value(resolved, "l")->is_static);
  assert_true(scope_test_value(resolved, "s")->is_static);
  assert_false(scope_test_value(resolved, "s")->is_top_level);
  assert_false(scope_test_value(resolved, "u")->is_static);
  assert_int_equal(scope_test_value(resolved, "k")->kind, ML_VALUE_CLASS_PARAMETER);
  assert_int_equal(scope_test_uses(resolved).at[0]->value->kind, ML_VALUE_EXTERNAL);
  assert_int_equal(ml_top_level_values(resolution).count, 4);
}

static void type_records(void **state) {
  (void)state;
  MlUses uses = scope_test_uses(scope_test_resolve(
      "type 'a t = A | B of 'a * 'a u and 'a u = C of ('a t * int) "
      "type 'a p = P of int * 'a p type _ g = G : int g | H type v = private V exception E of int "
      "type r = { a : int; mutable b : 'x. 'x list } "
      "let f ((*?*)B _) = (*?*)C 1, (*?*)P 1, (*?*)H, (*?*)V, (*?*)E 1, r.(*?*)b, B 1"));
  const MlConstructorInfo *b = uses.at[0]->constructor;
  assert_true(b->index == 1 && b->arity == 2 && b->type->constructors.count == 2);
  assert_true(b->build_count == 1 && b->match_count == 1);
  assert_false(b->type->is_phantom || b->is_gadt || b->is_private || b->is_extensible);
  assert_true(uses.at[1]->constructor->arity == 1 && !uses.at[1]->constructor->type->is_phantom);
  assert_true(uses.at[2]->constructor->type->is_phantom);
  assert_true(uses.at[3]->constructor->is_gadt);
  assert_true(uses.at[4]->constructor->is_private);
  assert_true(uses.at[5]->constructor->is_extensible);
  const MlFieldInfo *field = uses.at[6]->field;
  assert_true(field->index == 1 && field->is_mutable && field->is_polymorphic);
  assert_true(field->siblings->count == 2 && field->read_count == 1);
}

static void providers(void **state) {
  (void)state;
  MlUses uses = scope_test_uses(
      scope_test_resolve("open List let _ = (*?*)map, rev, (*?*)succ, (*?*)List.map, "
                         "let module L = List in (*?*)L.map"));
  assert_true(uses.at[0]->provider->is_open && uses.at[0]->provider->use_count == 2);
  assert_null(uses.at[1]->provider);
  assert_null(uses.at[2]->provider);
  assert_true(!uses.at[3]->provider->is_open && uses.at[3]->provider->use_count == 1);
}

/* Past some number, opened modules are copied into the scope instead of being searched. */
static void many_opens(void **state) {
  (void)state;
  Buf text = {0};
  buf_string(&text, "let (*a*)kept = 0 let take = 0 ");
  for (int i = 0; i < 100; i++)
    buf_format(&text, "open struct let v%d = 0 let %slast = 0 end ", i, i == 99 ? "(*b*)" : "");
  buf_string(&text, "open List let _ = (*?*)kept, (*?*)v0, (*?*)last, (*?*)map, (*?*)take");
  assert_string_equal(scope_test_describe(scope_test_resolve(buf_text(&text))),
                      "a v0 b List.map ?");
}

int main(void) {
  mem_init();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values),       cmocka_unit_test(library),
      cmocka_unit_test(modules),      cmocka_unit_test(constraints),
      cmocka_unit_test(unreadable),   cmocka_unit_test(classes),
      cmocka_unit_test(rivals),       cmocka_unit_test(value_records),
      cmocka_unit_test(type_records), cmocka_unit_test(providers),
      cmocka_unit_test(many_opens),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
