# Name and type analysis for PicoJava, after Hedin's "Reference Attributed Grammars". A use refers to
# its declaration, and an environment is a reference to the node that can look names up.
#
# The paper's program, as in classes.term: `g = rB` is well typed, and `rB = g` is not.
# run: --input '(program (block (decls (var (class_type (id "A")) "g") (decls (class "A" (no_super) (block (decls (var (class_type (id "B")) "rB") (no_decls)) (no_stmts))) (decls (class "B" (super (id "A")) (block (decls (class "BB" (no_super) (block (no_decls) (stmts (assign (id "g") (id "rB")) (stmts (assign (id "rB") (id "g")) (no_stmts))))) (no_decls)) (no_stmts))) (no_decls)))) (no_stmts)))' --attr errors
# out: errors = "ill-typed: rB = g; "
#
# class A extends B { A a; a = b; }  class B extends A { A b; }  class C extends A {}
# run: --input '(program (block (decls (class "A" (super (id "B")) (block (decls (var (class_type (id "A")) "a") (no_decls)) (stmts (assign (id "a") (id "b")) (no_stmts)))) (decls (class "B" (super (id "A")) (block (decls (var (class_type (id "A")) "b") (no_decls)) (no_stmts))) (decls (class "C" (super (id "A")) (block (no_decls) (no_stmts))) (no_decls)))) (no_stmts)))' --attr errors
# out: errors = "circular inheritance: A; undeclared: b; circular inheritance: B; circular inheritance: C; "
#
# class A { int x; A next; }  class B extends A { B x; }  A a; B b; int n;  n = b.next.x; n = b.x; a = a.y;
# run: --input '(program (block (decls (class "A" (no_super) (block (decls (var (int_type) "x") (decls (var (class_type (id "A")) "next") (no_decls))) (no_stmts))) (decls (class "B" (super (id "A")) (block (decls (var (class_type (id "B")) "x") (no_decls)) (no_stmts))) (decls (var (class_type (id "A")) "a") (decls (var (class_type (id "B")) "b") (decls (var (int_type) "n") (no_decls)))))) (stmts (assign (id "n") (dot (dot (id "b") (id "next")) (id "x"))) (stmts (assign (id "n") (dot (id "b") (id "x"))) (stmts (assign (id "a") (dot (id "a") (id "y"))) (no_stmts))))))' --attr errors
# out: errors = "ill-typed: n = b.x; undeclared: y; "
export errors

type program = (program block)
type block = (block decls stmts)
type decls = (decls decl decls) | (no_decls)
type decl = (class string parent block) | (var type string)
type parent = (super simple) | (no_super)
type type = (int_type) | (class_type simple)
type stmts = (stmts stmt stmts) | (no_stmts)
type stmt = (assign use use) | (while use stmt)
type use = (id string) | (dot use simple)
type simple = (id string)
input program

# `lookup` and `member` give a reference to a declaration, or else (missing), which has attributes too.
aspect names
  copy env
  program ->
    @.1.env = (& @)
    @.lookup name = (@.1.member name)
  block -> @.member name = (@.1.member name)
  decls -> @.member name = (if (= @.1.name name) (& @.1) (@.2.member name))
  no_decls -> @.member name = (missing)
  var -> @.name = @.2   @.is_class = (false)
  class ->
    @.name = @.1   @.is_class = (true)
    @.3.env = (& @)
    @.member name = (@.Either (@.3.member name) (@.base.member name))
    @.lookup name = (@.Either (@.member name) (@.env.lookup name))
    @.Either first second = (if (= first (missing)) second first)
  missing -> @.is_class = (false)   @.member name = (missing)   @.lookup name = (missing)
  id -> @.decl = (@.env.lookup @.1)
  dot ->
    @.decl = @.2.decl
    @.2.env = (& @.Members)
    @.Members = (members @.1.type.class)
  members -> @.lookup name = (@.1.member name)
end

# A class whose chain of superclasses has no end inherits nothing, so every search ends.
aspect inheritance
  super -> @.class = (if @.1.decl.is_class @.1.decl (missing))
  no_super -> @.class = (missing)
  class ->
    @.base = (if @.is_circular (missing) @.2.class)
    @.is_circular = (@.repeats (nobody))
    @.repeats seen = (or (seen.has (& @)) (@.2.class.repeats (also (& @) seen)))
    @.is_below other = (or (= other (& @)) (@.base.is_below other))
  missing -> @.repeats seen = (false)   @.is_below other = (false)
  also -> @.has class = (or (= class @.1) (@.2.has class))
  nobody -> @.has class = (false)
end

# A type is a reference to the node that spells it, or else (unknown).
aspect types
  id -> @.type = @.decl.declared
  dot -> @.type = @.2.type
  var -> @.declared = (& @.1)
  class -> @.declared = (unknown)
  missing -> @.declared = (unknown)
  int_type -> @.class = (missing)   @.is_int = (true)   @.fits other = other.is_int
  class_type ->
    @.class = (if @.1.decl.is_class @.1.decl (missing))   @.is_int = (false)
    @.fits other = (@.class.is_below other.class)
  unknown -> @.class = (missing)   @.is_int = (false)   @.fits other = (false)
  assign -> @.is_well_typed = (@.2.type.fits @.1.type)
end

aspect messages
  collect errors ^ ""
  id ->
    @.text = @.1
    @.errors = (if (= @.decl (missing)) (^ "undeclared: " (^ @.1 "; ")) "")
  dot -> @.text = (^ @.1.text (^ "." @.2.text))
  class ->
    @.errors = (^ @.Own (^ @.2.errors @.3.errors))
    @.Own = (if @.is_circular (^ "circular inheritance: " (^ @.1 "; ")) "")
  assign ->
    @.errors = (if (or (<> @.Below "") @.is_well_typed) @.Below @.Own)
    @.Below = (^ @.1.errors @.2.errors)
    @.Own = (^ "ill-typed: " (^ @.1.text (^ " = " (^ @.2.text "; "))))
end

# visits: none
