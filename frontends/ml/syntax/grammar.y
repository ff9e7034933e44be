/* The grammar of OCaml, after chapters 9 (the language) and 10 (its extensions) of the manual.
 *
 * It is LALR(1) and has no conflict that the table of precedences below does not settle; each line
 * of the table says what it settles. Vectors are built by left recursion, so the parser's stack
 * grows with nesting only. Actions build nodes with the helpers of build.h. */

%require "3.6"
%define api.prefix {ml_yy}
%define api.pure full
%define api.token.prefix {ML_TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {MlParser *parser}
%expect 0

%code requires {
#include "frontends/ml/syntax/build.h"
}

%code {
#include "frontends/ml/syntax/errors.h"
#include "frontends/ml/syntax/tokens.h"

/* The stack holds the only pointers to unfinished nodes, so the collector must see it. */
#define YYMALLOC mem_alloc
#define YYFREE(pointer) ((void)(pointer))
/* No construct keeps more than ten symbols on the stack while its last part is read. */
#define YYMAXDEPTH (10 * ML_NESTING_LIMIT)
#define YYLLOC_DEFAULT(span, parts, count) ((span) = ml_span_of_rule(parts, count))

#define ml_yylex ml_next_token
/* Syntax errors go to yyreport_syntax_error, which leaves this the full stack alone. */
#define ml_yyerror(span, parser, message) ml_fail_too_deep(parser, *(span))

#define EMPTY(value) ((value) = (__typeof__(value)){0})
#define FIRST(vector, ...) do { EMPTY(vector); VEC_PUSH(vector, (__VA_ARGS__)); } while (0)
#define PAIR(vector, first, second) do { FIRST(vector, first); VEC_PUSH(vector, second); } while (0)
#define NEXT(vector, old, ...) do { (vector) = (old); VEC_PUSH(vector, (__VA_ARGS__)); } while (0)
#define ATTACH(node, old, attribute) do { (node) = (old); VEC_PUSH((node)->attributes, attribute); } while (0)
#define REQUIRE(condition, span, message) if (!(condition)) ml_fail(parser, span, message)
#define BUILT_IN(span, text) ml_name_simple(ml_ident(parser, span, text))
}

%token END_OF_FILE 0 "the end of the file"
%token START_IMPLEMENTATION START_INTERFACE

%token <MlIdent> LOWER "a lowercase name" UPPER "a capitalized name" EFFECT "effect"
%token <MlIdent> LABEL "a label" OPTIONAL_LABEL "an optional label"
%token <MlConstant *> NUMBER "a number" CHARACTER "a character" STRING "a string"
%token <MlAttribute *> QUOTED_EXTENSION "a quoted extension" QUOTED_ITEM "a quoted item"

%token <MlIdent>
  PREFIX_OPERATOR "a prefix operator" HASH_OPERATOR "an operator like ##"
  POWER_OPERATOR "an operator like **" PRODUCT_OPERATOR "an operator like /"
  SUM_OPERATOR "an operator like ++" CONCAT_OPERATOR "an operator like ^"
  COMPARE_OPERATOR "an operator like <=" DOT_OPERATOR "an indexing operator"
  LET_OPERATOR "an operator like let*" AND_OPERATOR "an operator like and*"
  BANG "!" STAR "*" PERCENT "%" PLUS "+" PLUS_DOT "+." PLUS_EQUAL "+=" MINUS "-" MINUS_DOT "-."
  EQUAL "=" LESS "<" GREATER ">" AMPERSAND "&" DOUBLE_AMPERSAND "&&" OR "or" DOUBLE_BAR "||"
  COLON_EQUAL ":="

%token
  AND "and" AS "as" ASSERT "assert" BEGIN "begin" CLASS "class" CONSTRAINT "constraint" DO "do"
  DONE "done" DOWNTO "downto" ELSE "else" END "end" EXCEPTION "exception" EXTERNAL "external"
  FALSE "false" FOR "for" FUN "fun" FUNCTION "function" FUNCTOR "functor" IF "if" IN "in"
  INCLUDE "include" INHERIT "inherit" INITIALIZER "initializer" LAZY "lazy" LET "let" MATCH "match"
  METHOD "method" MODULE "module" MUTABLE "mutable" NEW "new" NONREC "nonrec" OBJECT "object"
  OF "of" OPEN "open" PRIVATE "private" REC "rec" SIG "sig" STRUCT "struct" THEN "then" TO "to"
  TRUE "true" TRY "try" TYPE "type" VAL "val" VIRTUAL "virtual" WHEN "when" WHILE "while"
  WITH "with"

%token
  OPEN_PAREN "(" CLOSE_PAREN ")" OPEN_BRACKET "[" CLOSE_BRACKET "]" OPEN_BRACE "{" CLOSE_BRACE "}"
  OPEN_ARRAY "[|" CLOSE_ARRAY "|]" OPEN_OVERRIDE "{<" CLOSE_OVERRIDE ">}"
  OPEN_AT_MOST "[<" OPEN_AT_LEAST "[>"
  OPEN_ATTRIBUTE "[@" OPEN_ITEM_ATTRIBUTE "[@@" OPEN_FLOATING_ATTRIBUTE "[@@@"
  OPEN_EXTENSION "[%" OPEN_ITEM_EXTENSION "[%%"
  ARROW "->" LEFT_ARROW "<-" BACKQUOTE "`" BAR "|" COLON ":" CONS "::" COERCE ":>" COMMA ","
  DOT "." DOUBLE_DOT ".." HASH "#" QUESTION "?" QUOTE "'" SEMICOLON ";" DOUBLE_SEMICOLON ";;"
  TILDE "~" UNDERSCORE "_"

/* From loosest to tightest. A rule marked LONGEST ends in something that takes every token it can:
 * the body of a `let`, the last case of a `match`, the items of a tuple, a module path. */
%precedence LONGEST
%precedence ";"                 /* In `a; let ...` and `a; -b` the sequence goes on. */
%precedence "let"
%left "with"                    /* `with module type S = T with ...` constrains the whole. */
%precedence "and" "->" "("      /* They go to the innermost module, module type or type. */
%precedence "then"              /* An `else` belongs to the innermost `if`. */
%precedence "else"
%precedence "<-"                /* From here on, the manual's tables of operators. */
%right ":="
%precedence "as"
%left "|"
%precedence TUPLE
%left ","
%right "or" "||"
%right "&" "&&"
%left "=" "<" ">" COMPARE_OPERATOR
%right CONCAT_OPERATOR
%precedence "[@"                /* `a :: b [@x]` marks the whole; `a ^ b [@x]` marks `b`. */
%right "::"
%left "+" "+." "+=" "-" "-." SUM_OPERATOR
%left "*" "%" PRODUCT_OPERATOR
%right POWER_OPERATOR
%precedence SIGN
%left "#" HASH_OPERATOR
%precedence "." DOT_OPERATOR
%precedence "!" PREFIX_OPERATOR

%type <bool> recursive nonrecursive private mutable virtual overriding direction several assigns
%type <int> value_qualifiers method_qualifiers
%type <MlIdent> lower any_name value_name operator infix_operator sign constructor_name
%type <MlIdent> built_in_constructor tag type_variable module_name attribute_name attribute_word alias
%type <MlIdents> lowers type_variables tags constructor_variables attribute_words
%type <MlLongName *> module_path applied_path value_path lower_path type_path constructor_path
%type <MlLongName *> module_type_path
%type <MlConstant *> constant signed_constant
%type <NameList> primitives
%type <MlAttribute *> attribute floating_attribute extension item_extension
%type <MlAttributes> attributes item_attributes
%type <MlPayload> payload
%type <MlSuffix> suffix

%type <MlType *> type alias_type arrow_type tuple_type applied_type delimited_type poly_type
%type <MlType *> field_type self_type parameter_variable
%type <MlTypes> product types conjunction class_arguments constructor_arguments
%type <MlLabel> arrow_label
%type <MlRowField *> tag_field variant_field object_field object_field_ended
%type <MlRowFields> variant_fields object_fields
%type <MlAnnotation> annotation optional_annotation
%type <MlModuleType *> package_type

%type <MlTypeParameter> type_parameter variance
%type <MlTypeParameters> type_parameters type_parameter_list class_parameters
%type <MlTypeDecl *> type_definition defined_type representation type_decl type_substitution
%type <MlTypeEquation> type_equation
%type <MlTypeEquations> type_constraints
%type <MlFieldDecl *> field_decl field_decl_ended
%type <MlFieldDecls> record_decl field_decls
%type <MlConstructorDecl *> constructor_decl constructor_signature constructor_shape
%type <MlConstructorDecl *> extension_constructor
%type <MlConstructorDecls> constructor_decls extension_constructors

%type <MlPattern *> pattern let_pattern applied_pattern constructed_pattern simple_pattern
%type <MlPattern *> compound_pattern bracketed_pattern label_pattern default_pattern self_pattern
%type <MlPatterns> pattern_tuple let_pattern_tuple pattern_list
%type <MlFieldPattern> field_pattern
%type <MlFieldPatterns> field_patterns
%type <MlType *> optional_type

%type <MlExpr *> sequence expr call simple_expr atom bare_constructor bracketed_expr packed_module
%type <MlExpr *> default_value guard case_body function_definition
%type <MlExprs> expr_tuple expr_list
%type <MlIndex> index
%type <MlArgument> argument labelled_argument
%type <MlArguments> arguments
%type <MlParameter> parameter value_parameter
%type <MlParameters> parameters value_parameters
%type <MlCase> case
%type <MlCases> cases
%type <MlField> field override_field
%type <MlFields> fields override_fields
%type <MlBinding *> binding
%type <MlBindings> operator_bindings
%type <MlGroup> let_group type_group substitution_group module_group module_spec_group
%type <MlGroup> class_group class_spec_group class_type_group

%type <MlObject> object_body
%type <MlClass *> class_expr simple_class class_definition class_result
%type <MlClassType *> class_type class_body_type
%type <MlClassField *> class_field class_field_spec shared_class_field method_definition
%type <MlClassFields> class_fields class_field_specs
%type <MlClassDecl *> class_head class_decl class_spec class_type_decl

%type <MlModule *> module_expr parenthesized_module module_definition
%type <MlModuleType *> module_type module_signature
%type <MlFunctorParameter> functor_parameter
%type <MlFunctorParameters> functor_parameters
%type <MlWith *> with_constraint
%type <MlWiths> with_constraints
%type <MlModuleBinding *> module_binding module_spec
%type <MlItem *> structure_item signature_item specification shared_item
%type <MlItems> structure separated_items unseparated_items signature

%%

file:
  START_IMPLEMENTATION structure { parser->file->items = $2; (void)yynerrs; }
| START_INTERFACE signature      { parser->file->items = $2; }
;

/* Names ---------------------------------------------------------------------------------------- */

/* `effect` is a keyword only before a pattern, where a variable cannot stand. */
lower: LOWER | "effect" ;
any_name: lower | UPPER ;

lowers:
  lower        { FIRST($$, $1); }
| lowers lower { NEXT($$, $1, $2); }
;

value_name:
  lower
| "(" operator ")" { $$ = (MlIdent){$2.name, @$}; }
;

operator:
  infix_operator | PREFIX_OPERATOR | "!" | HASH_OPERATOR | LET_OPERATOR | AND_OPERATOR
| DOT_OPERATOR "(" several ")" assigns { $$ = ml_index_operator(parser, $1, "()", $3, $5); }
| DOT_OPERATOR "[" several "]" assigns { $$ = ml_index_operator(parser, $1, "[]", $3, $5); }
| DOT_OPERATOR "{" several "}" assigns { $$ = ml_index_operator(parser, $1, "{}", $3, $5); }
;

infix_operator:
  POWER_OPERATOR | PRODUCT_OPERATOR | SUM_OPERATOR | CONCAT_OPERATOR | COMPARE_OPERATOR
| sign | "*" | "%" | "+=" | "=" | "<" | ">" | "&" | "&&" | "or" | "||" | ":="
;

sign: "-" | "-." | "+" | "+." ;

built_in_constructor:
  "(" ")" { $$ = ml_ident(parser, @$, "()"); }
| "[" "]" { $$ = ml_ident(parser, @$, "[]"); }
| "true"  { $$ = ml_ident(parser, @$, "true"); }
| "false" { $$ = ml_ident(parser, @$, "false"); }
| cons    { $$ = ml_ident(parser, @$, "::"); }
;

cons: "(" "::" ")" ;
constructor_name: UPPER | built_in_constructor ;
tag: "`" any_name { $$ = (MlIdent){$2.name, @$}; } ;
module_name: UPPER | "_" { $$ = (MlIdent){NULL, @$}; } ;

module_path:
  UPPER                 { $$ = ml_name_simple($1); }
| module_path "." UPPER { $$ = ml_name_dot(parser, $1, $3); }
;

applied_path:
  UPPER                             { $$ = ml_name_simple($1); }
| applied_path "." UPPER            { $$ = ml_name_dot(parser, $1, $3); }
| applied_path "(" applied_path ")" { $$ = ml_name_apply(parser, @$, $1, $3); }
;

value_path:
  value_name                 { $$ = ml_name_simple($1); }
| module_path "." value_name { $$ = ml_name_dot(parser, $1, $3); }
;

/* A field or a class. */
lower_path:
  lower                 { $$ = ml_name_simple($1); }
| module_path "." lower { $$ = ml_name_dot(parser, $1, $3); }
;

type_path:
  lower                  { $$ = ml_name_simple($1); }
| applied_path "." lower { $$ = ml_name_dot(parser, $1, $3); }
;

module_type_path:
  type_path
| applied_path { REQUIRE($1->kind != ML_NAME_APPLY, @1, "a module type cannot be a functor application"); $$ = $1; }
;

constructor_path:
  module_path %prec LONGEST
| module_path "." cons { $$ = ml_name_dot(parser, $1, ml_ident(parser, @3, "::")); }
| built_in_constructor { $$ = ml_name_simple($1); }
;

constant: NUMBER | CHARACTER | STRING ;

signed_constant:
  constant
| "-" NUMBER { $$ = ml_constant_negate($2); }
| "+" NUMBER { $$ = $2; }
;

/* Optional words ------------------------------------------------------------------------------- */

recursive:    %empty { $$ = false; } | "rec"     { $$ = true; } ;
nonrecursive: %empty { $$ = false; } | "nonrec"  { $$ = true; } ;
private:      %empty { $$ = false; } | "private" { $$ = true; } ;
mutable:      %empty { $$ = false; } | "mutable" { $$ = true; } ;
virtual:      %empty { $$ = false; } | "virtual" { $$ = true; } ;
overriding:   %empty { $$ = false; } | "!"       { $$ = true; } ;
several:      %empty { $$ = false; } | ";" ".."  { $$ = true; } ;
assigns:      %empty { $$ = false; } | "<-"      { $$ = true; } ;
direction:    "to"   { $$ = false; } | "downto"  { $$ = true; } ;
last_semicolon: %empty | ";" ;
first_bar: %empty | "|" ;

/* Attributes and extensions -------------------------------------------------------------------- */

attribute: "[@" attribute_name payload "]" { $$ = ml_attribute(@$, $2, $3); } ;
floating_attribute: "[@@@" attribute_name payload "]" { $$ = ml_attribute(@$, $2, $3); } ;

extension:
  "[%" attribute_name payload "]" { $$ = ml_attribute(@$, $2, $3); }
| QUOTED_EXTENSION
;

item_extension:
  "[%%" attribute_name payload "]" { $$ = ml_attribute(@$, $2, $3); }
| QUOTED_ITEM
;

attributes:
  %empty               { EMPTY($$); }
| attributes attribute { NEXT($$, $1, $2); }
;

item_attributes:
  %empty { EMPTY($$); }
| item_attributes "[@@" attribute_name payload "]"
    { NEXT($$, $1, ml_attribute(ml_span_join(@2, @5), $3, $4)); }
;

/* What may follow the keyword of a construct: `match%name[@attribute]`. */
suffix:
  attributes                    { $$ = (MlSuffix){.attributes = $1}; }
| "%" attribute_name attributes { $$ = (MlSuffix){$2, $3}; }
;

attribute_name: attribute_words { $$ = ml_dotted_ident(parser, $1); } ;

attribute_words:
  attribute_word                     { FIRST($$, $1); }
| attribute_words "." attribute_word { NEXT($$, $1, $3); }
;

attribute_word:
  any_name
| keyword { $$ = ml_ident(parser, @$, source_slice(parser->file->source, @$)); }
;

keyword:
  "and" | "as" | "assert" | "begin" | "class" | "constraint" | "do" | "done" | "downto" | "else"
| "end" | "exception" | "external" | "false" | "for" | "fun" | "function" | "functor" | "if" | "in"
| "include" | "inherit" | "initializer" | "lazy" | "let" | "match" | "method" | "module" | "mutable"
| "new" | "nonrec" | "object" | "of" | "open" | "or" | "private" | "rec" | "sig" | "struct" | "then"
| "to" | "true" | "try" | "type" | "val" | "virtual" | "when" | "while" | "with"
;

payload:
  structure         { $$ = (MlPayload){.kind = ML_PAYLOAD_STRUCTURE, .items = $1}; }
| ":" signature     { $$ = (MlPayload){.kind = ML_PAYLOAD_SIGNATURE, .items = $2}; }
| ":" type          { $$ = (MlPayload){.kind = ML_PAYLOAD_TYPE, .type = $2}; }
| "?" pattern guard { $$ = (MlPayload){.kind = ML_PAYLOAD_PATTERN, .pattern = $2, .guard = $3}; }
;

/* Type expressions ----------------------------------------------------------------------------- */

type:
  alias_type
| type attribute { ATTACH($$, $1, $2); }
;

alias_type:
  arrow_type
| alias_type "as" type_variable { $$ = TYPE(@$, ALIAS, .alias = {$1, $3}); }
;

arrow_type:
  tuple_type %prec LONGEST
| tuple_type "->" arrow_type             { $$ = TYPE(@$, ARROW, .arrow = {ML_NO_LABEL, $1, $3}); }
| arrow_label tuple_type "->" arrow_type { $$ = TYPE(@$, ARROW, .arrow = {$1, $2, $4}); }
;

arrow_label:
  lower ":"      { $$ = (MlLabel){ML_LABEL_NAMED, $1.name}; }
| "?" lower ":"  { $$ = (MlLabel){ML_LABEL_OPTIONAL, $2.name}; }
| OPTIONAL_LABEL { $$ = (MlLabel){ML_LABEL_OPTIONAL, $1.name}; }
;

tuple_type:
  applied_type
| product { $$ = TYPE(@$, TUPLE, .tuple = $1); }
;

product:
  applied_type "*" applied_type { PAIR($$, $1, $3); }
| product "*" applied_type      { NEXT($$, $1, $3); }
;

applied_type:
  delimited_type
| type_variable                        { $$ = TYPE(@$, VARIABLE, .variable = $1); }
| "_"                                  { $$ = TYPE(@$, ANY, .attributes = {0}); }
| type_path                            { $$ = TYPE(@$, CONSTRUCTOR, .constructor = {.name = $1}); }
| applied_type type_path               { $$ = TYPE(@$, CONSTRUCTOR, .constructor = {$2, ml_types_from($1, NULL)}); }
| "(" type "," types ")" type_path     { $$ = TYPE(@$, CONSTRUCTOR, .constructor = {$6, ml_types_from($2, &$4)}); }
| "#" type_path                        { $$ = TYPE(@$, CLASS, .constructor = {.name = $2}); }
| applied_type "#" type_path           { $$ = TYPE(@$, CLASS, .constructor = {$3, ml_types_from($1, NULL)}); }
| "(" type "," types ")" "#" type_path { $$ = TYPE(@$, CLASS, .constructor = {$7, ml_types_from($2, &$4)}); }
| "<" object_fields ">"                { $$ = TYPE(@$, OBJECT, .row = {.fields = $2}); }
| "<" object_fields ".." ">"           { $$ = TYPE(@$, OBJECT, .row = {.fields = $2, .open = true}); }
| "<" object_fields object_field ">"   { VEC_PUSH($2, $3); $$ = TYPE(@$, OBJECT, .row = {.fields = $2}); }
| applied_path "." delimited_type      { $$ = TYPE(@$, OPEN, .open = {$1, $3}); }
| extension                            { $$ = TYPE(@$, EXTENSION, .extension = $1); }
;

delimited_type:
  "(" type ")"                         { $$ = $2; $$->outer = @$; }
| "(" "module" suffix package_type ")" { $$ = ml_type_suffix(TYPE(@$, PACKAGE, .package = $4), $3); }
| "[" tag_field "]"                    { $$ = ml_variant_type(@$, $2, (MlRowFields){0}); }
| "[" variant_field "|" variant_fields "]" { $$ = ml_variant_type(@$, $2, $4); }
| "[" "|" variant_fields "]"           { $$ = TYPE(@$, VARIANT, .row = {.fields = $3}); }
| "[>" "]"                             { $$ = TYPE(@$, VARIANT, .row = {.open = true}); }
| "[>" first_bar variant_fields "]"    { $$ = TYPE(@$, VARIANT, .row = {.fields = $3, .open = true}); }
| "[<" first_bar variant_fields "]"    { $$ = TYPE(@$, VARIANT, .row = {.fields = $3, .bounded = true}); }
| "[<" first_bar variant_fields ">" tags "]"
    { $$ = TYPE(@$, VARIANT, .row = {.fields = $3, .bounded = true, .present = $5}); }
;

types:
  type           { FIRST($$, $1); }
| types "," type { NEXT($$, $1, $3); }
;

type_variable: "'" any_name { $$ = (MlIdent){$2.name, @$}; } ;

type_variables:
  type_variable                { FIRST($$, $1); }
| type_variables type_variable { NEXT($$, $1, $2); }
;

poly_type:
  type
| type_variables "." type { $$ = TYPE(@$, POLY, .poly = {$1, $3}); }
;

/* The attributes after the type of a field belong to the field. */
field_type:
  alias_type
| type_variables "." alias_type { $$ = TYPE(@$, POLY, .poly = {$1, $3}); }
;

object_fields:
  %empty                           { EMPTY($$); }
| object_fields object_field_ended { NEXT($$, $1, $2); }
;

object_field_ended:
  object_field ";" attributes { $$ = $1; VEC_APPEND($$->attributes, $3); }
;

object_field:
  lower ":" field_type attributes { $$ = ml_row_field(@$, $1, ml_types_from($3, NULL), false, $4); }
| applied_type                    { $$ = ml_inherited_row($1); }
;

variant_fields:
  variant_field                    { FIRST($$, $1); }
| variant_fields "|" variant_field { NEXT($$, $1, $3); }
;

variant_field:
  tag_field
| type { $$ = ml_inherited_row($1); }
;

tag_field:
  tag attributes                      { $$ = ml_row_field(@$, $1, (MlTypes){0}, true, $2); }
| tag "of" conjunction attributes     { $$ = ml_row_field(@$, $1, $3, false, $4); }
| tag "of" "&" conjunction attributes { $$ = ml_row_field(@$, $1, $4, true, $5); }
;

conjunction:
  alias_type                 { FIRST($$, $1); }
| conjunction "&" alias_type { NEXT($$, $1, $3); }
;

tags:
  tag      { FIRST($$, $1); }
| tags tag { NEXT($$, $1, $2); }
;

package_type:
  module_type
    { REQUIRE(ml_is_package_type($1), @1, "a package type is a name, with constraints `type t = ...` only"); $$ = $1; }
;

optional_type:
  %empty   { $$ = NULL; }
| ":" type { $$ = $2; }
;

annotation:
  ":" type           { $$ = (MlAnnotation){$2, NULL}; }
| ":" type ":>" type { $$ = (MlAnnotation){$2, $4}; }
| ":>" type          { $$ = (MlAnnotation){NULL, $2}; }
;

optional_annotation:
  %empty { EMPTY($$); }
| annotation
;

/* Type declarations ---------------------------------------------------------------------------- */

type_group:
  "type" suffix nonrecursive type_decl
    { $$ = ml_group_new(ITEM(@$, TYPE, .types = {.recursive = !$3}), $2); ml_group_add_type(&$$, @$, $2.attributes, $4); }
| type_group "and" attributes type_decl { $$ = $1; ml_group_add_type(&$$, ml_span_join(@2, @4), $3, $4); }
;

substitution_group:
  "type" suffix nonrecursive type_substitution
    { REQUIRE(!$3, @3, "a type substitution cannot be `nonrec`");
      $$ = ml_group_new(ITEM(@$, TYPE, .types = {.destructive = true}), $2);
      ml_group_add_type(&$$, @$, $2.attributes, $4); }
| substitution_group "and" attributes type_substitution
    { $$ = $1; ml_group_add_type(&$$, ml_span_join(@2, @4), $3, $4); }
;

type_decl:
  type_parameters lower type_definition type_constraints item_attributes
    { $$ = ml_type_decl_finish($3, $1, $2, $4, $5); }
;

type_substitution:
  type_parameters lower ":=" defined_type type_constraints item_attributes
    { $$ = ml_type_decl_finish($4, $1, $2, $5, $6); }
;

type_definition:
  %empty           { $$ = NEW(MlTypeDecl); }
| "=" defined_type { $$ = $2; }
;

defined_type:
  private type           { $$ = BOX(MlTypeDecl, .manifest = $2, .is_private = $1); }
| private representation { $$ = $2; $$->is_private = $1; }
| private type "=" private representation
    { REQUIRE(!$1, @1, "`private` belongs after the second `=`"); $$ = $5; $$->manifest = $2; $$->is_private = $4; }
;

representation:
  constructor_decls { $$ = BOX(MlTypeDecl, .kind = ML_DECL_VARIANT, .constructors = $1); }
| "|"               { $$ = BOX(MlTypeDecl, .kind = ML_DECL_VARIANT); }
| record_decl       { $$ = BOX(MlTypeDecl, .kind = ML_DECL_RECORD, .fields = $1); }
| ".."              { $$ = BOX(MlTypeDecl, .kind = ML_DECL_OPEN); }
;

type_parameters:
  %empty                      { EMPTY($$); }
| type_parameter              { FIRST($$, $1); }
| "(" type_parameter_list ")" { $$ = $2; }
;

type_parameter_list:
  type_parameter                         { FIRST($$, $1); }
| type_parameter_list "," type_parameter { NEXT($$, $1, $3); }
;

type_parameter: variance parameter_variable { $$ = $1; $$.type = $2; } ;

parameter_variable:
  type_variable { $$ = TYPE(@$, VARIABLE, .variable = $1); }
| "_"           { $$ = TYPE(@$, ANY, .attributes = {0}); }
;

/* Written without a space, `+!` and `!-` are single tokens. */
variance:
  %empty          { EMPTY($$); }
| "+"             { $$ = ml_variance(parser, @$, "+"); }
| "-"             { $$ = ml_variance(parser, @$, "-"); }
| "!"             { $$ = ml_variance(parser, @$, "!"); }
| "+" "!"         { $$ = ml_variance(parser, @$, "+!"); }
| "-" "!"         { $$ = ml_variance(parser, @$, "-!"); }
| "!" "+"         { $$ = ml_variance(parser, @$, "!+"); }
| "!" "-"         { $$ = ml_variance(parser, @$, "!-"); }
| SUM_OPERATOR    { $$ = ml_variance(parser, @$, $1.name); }
| PREFIX_OPERATOR { $$ = ml_variance(parser, @$, $1.name); }
;

type_constraints:
  %empty                                      { EMPTY($$); }
| type_constraints "constraint" type_equation { NEXT($$, $1, $3); }
;

type_equation: type "=" type %prec LONGEST { $$ = (MlTypeEquation){$1, $3}; } ;

record_decl:
  "{" field_decls "}"            { $$ = $2; }
| "{" field_decls field_decl "}" { NEXT($$, $2, $3); }
| "{" field_decl "}"             { FIRST($$, $2); }
;

field_decls:
  field_decl_ended             { FIRST($$, $1); }
| field_decls field_decl_ended { NEXT($$, $1, $2); }
;

field_decl_ended: field_decl ";" attributes { $$ = $1; VEC_APPEND($$->attributes, $3); } ;

field_decl:
  mutable lower ":" field_type attributes { $$ = BOX(MlFieldDecl, @$, $2, $1, $4, $5); }
;

constructor_decls:
  constructor_decl                       { FIRST($$, $1); }
| "|" constructor_decl                   { FIRST($$, $2); }
| constructor_decls "|" constructor_decl { NEXT($$, $1, $3); }
;

constructor_decl:
  constructor_name constructor_signature attributes
    { $$ = $2; $$->span = @$; $$->name = $1; $$->attributes = $3; }
;

constructor_signature:
  %empty                                  { $$ = NEW(MlConstructorDecl); }
| "of" constructor_shape                  { $$ = $2; }
| ":" applied_type                        { $$ = BOX(MlConstructorDecl, .result = $2); }
| ":" constructor_shape "->" applied_type { $$ = $2; $$->result = $4; }
| ":" constructor_variables applied_type  { $$ = BOX(MlConstructorDecl, .variables = $2, .result = $3); }
| ":" constructor_variables constructor_shape "->" applied_type { $$ = $3; $$->variables = $2; $$->result = $5; }
;

constructor_variables: type_variables "." { $$ = $1; } ;

constructor_shape:
  constructor_arguments { $$ = BOX(MlConstructorDecl, .arguments = $1); }
| record_decl           { $$ = BOX(MlConstructorDecl, .fields = $1); }
;

constructor_arguments:
  applied_type { FIRST($$, $1); }
| product
;

extension_constructors:
  first_bar extension_constructor                  { FIRST($$, $2); }
| extension_constructors "|" extension_constructor { NEXT($$, $1, $3); }
;

extension_constructor:
  constructor_decl
| constructor_name "=" constructor_path attributes
    { $$ = BOX(MlConstructorDecl, .span = @$, .name = $1, .rebinds = $3, .attributes = $4); }
;

/* Patterns ------------------------------------------------------------------------------------- */

pattern:
  applied_pattern
| pattern "as" value_name   { $$ = PATTERN(@$, ALIAS, .alias = {$1, $3}); }
| pattern "|" pattern       { $$ = PATTERN(@$, OR, .either = {$1, $3}); }
| pattern_tuple %prec TUPLE { $$ = PATTERN(@$, TUPLE, .items = $1); }
| pattern "::" pattern      { $$ = ml_cons_pattern(@$, $1, BUILT_IN(@2, "::"), $3); }
| pattern attribute         { ATTACH($$, $1, $2); }
| "effect" constructed_pattern "," simple_pattern { $$ = PATTERN(@$, EFFECT, .effect = {$2, $4}); }
;

pattern_tuple:
  pattern "," pattern       { PAIR($$, $1, $3); }
| pattern_tuple "," pattern { NEXT($$, $1, $3); }
;

/* The same, but for the first word: `let exception E` and `let effect x` mean something else. */
let_pattern:
  constructed_pattern
| let_pattern "as" value_name   { $$ = PATTERN(@$, ALIAS, .alias = {$1, $3}); }
| let_pattern "|" pattern       { $$ = PATTERN(@$, OR, .either = {$1, $3}); }
| let_pattern_tuple %prec TUPLE { $$ = PATTERN(@$, TUPLE, .items = $1); }
| let_pattern "::" pattern      { $$ = ml_cons_pattern(@$, $1, BUILT_IN(@2, "::"), $3); }
| let_pattern attribute         { ATTACH($$, $1, $2); }
;

let_pattern_tuple:
  let_pattern "," pattern       { PAIR($$, $1, $3); }
| let_pattern_tuple "," pattern { NEXT($$, $1, $3); }
;

applied_pattern:
  constructed_pattern
| "exception" suffix applied_pattern { $$ = ml_pattern_suffix(PATTERN(@$, EXCEPTION, .inner = $3), $2); }
;

constructed_pattern:
  simple_pattern
| constructor_path applied_pattern { $$ = PATTERN(@$, CONSTRUCTOR, .constructor = {.name = $1, .argument = $2}); }
| constructor_path "(" "type" lowers ")" simple_pattern { $$ = PATTERN(@$, CONSTRUCTOR, .constructor = {$1, $6, $4}); }
| tag applied_pattern              { $$ = PATTERN(@$, VARIANT, .variant = {$1, $2}); }
| "lazy" suffix simple_pattern     { $$ = ml_pattern_suffix(PATTERN(@$, LAZY, .inner = $3), $2); }
;

simple_pattern:
  value_name { $$ = ml_variable_pattern($1); }
| compound_pattern
;

compound_pattern:
  bracketed_pattern
| "_"                                  { $$ = PATTERN(@$, ANY, .attributes = {0}); }
| signed_constant                      { $$ = PATTERN(@$, CONSTANT, .constant = $1); }
| signed_constant ".." signed_constant { $$ = PATTERN(@$, RANGE, .range = {$1, $3}); }
| constructor_path                     { $$ = PATTERN(@$, CONSTRUCTOR, .constructor = {.name = $1}); }
| tag                                  { $$ = PATTERN(@$, VARIANT, .variant = {.tag = $1}); }
| "#" type_path                        { $$ = PATTERN(@$, TYPE, .type_name = $2); }
| "(" pattern ")"                      { $$ = $2; $$->outer = @$; }
| "(" pattern ":" type ")"             { $$ = PATTERN(@$, CONSTRAINT, .constraint = {$2, $4}); }
| "(" "module" suffix module_name ")"  { $$ = ml_pattern_suffix(PATTERN(@$, UNPACK, .unpack = {$4, NULL}), $3); }
| "(" "module" suffix module_name ":" package_type ")"
    { $$ = ml_pattern_suffix(PATTERN(@$, UNPACK, .unpack = {$4, $6}), $3); }
| module_path "." "(" pattern ")"      { $$ = PATTERN(@$, OPEN, .open = {$1, $4}); }
| module_path "." bracketed_pattern    { $$ = PATTERN(@$, OPEN, .open = {$1, ml_implicit_pattern($3)}); }
| module_path "." "(" ")"              { $$ = ml_open_constructor_pattern(@$, $1, BUILT_IN(ml_span_join(@3, @4), "()")); }
| module_path "." "[" "]"              { $$ = ml_open_constructor_pattern(@$, $1, BUILT_IN(ml_span_join(@3, @4), "[]")); }
| extension                            { $$ = PATTERN(@$, EXTENSION, .extension = $1); }
;

bracketed_pattern:
  "[" pattern_list last_semicolon "]"           { $$ = PATTERN(@$, LIST, .items = $2); }
| "[|" pattern_list last_semicolon "|]"         { $$ = PATTERN(@$, ARRAY, .items = $2); }
| "[|" "|]"                                     { $$ = PATTERN(@$, ARRAY, .items = {0}); }
| "{" field_patterns last_semicolon "}"         { $$ = PATTERN(@$, RECORD, .record = {$2, false}); }
| "{" field_patterns ";" "_" last_semicolon "}" { $$ = PATTERN(@$, RECORD, .record = {$2, true}); }
;

pattern_list:
  pattern                  { FIRST($$, $1); }
| pattern_list ";" pattern { NEXT($$, $1, $3); }
;

field_patterns:
  field_pattern                    { FIRST($$, $1); }
| field_patterns ";" field_pattern { NEXT($$, $1, $3); }
;

field_pattern:
  lower_path optional_type "=" pattern { $$ = (MlFieldPattern){$1, ml_constrain_pattern(@$, $4, $2), false}; }
| lower_path optional_type
    { $$ = (MlFieldPattern){$1, ml_constrain_pattern(@$, ml_punned_pattern(ml_last_ident($1)), $2), true}; }
;

/* Parameters and bindings ---------------------------------------------------------------------- */

parameters:
  parameter            { FIRST($$, $1); }
| parameters parameter { NEXT($$, $1, $2); }
;

parameter:
  value_parameter
| "(" "type" lowers ")" { $$ = (MlParameter){.span = @$, .types = $3}; }
;

value_parameters:
  value_parameter                  { FIRST($$, $1); }
| value_parameters value_parameter { NEXT($$, $1, $2); }
;

value_parameter:
  simple_pattern            { $$ = (MlParameter){.span = @$, .pattern = $1}; }
| LABEL simple_pattern      { $$ = ml_labelled_parameter(@$, ML_LABEL_NAMED, $1, $2, NULL); }
| "~" lower                 { $$ = ml_punned_parameter(@$, ML_LABEL_NAMED, ml_punned_pattern($2), NULL); }
| "~" "(" label_pattern ")" { $$ = ml_punned_parameter(@$, ML_LABEL_NAMED, $3, NULL); }
| "?" lower                 { $$ = ml_punned_parameter(@$, ML_LABEL_OPTIONAL, ml_punned_pattern($2), NULL); }
| "?" "(" label_pattern default_value ")" { $$ = ml_punned_parameter(@$, ML_LABEL_OPTIONAL, $3, $4); }
| OPTIONAL_LABEL lower      { $$ = ml_labelled_parameter(@$, ML_LABEL_OPTIONAL, $1, ml_variable_pattern($2), NULL); }
| OPTIONAL_LABEL "_"        { $$ = ml_labelled_parameter(@$, ML_LABEL_OPTIONAL, $1, PATTERN(@2, ANY, .attributes = {0}), NULL); }
| OPTIONAL_LABEL "(" default_pattern default_value ")" { $$ = ml_labelled_parameter(@$, ML_LABEL_OPTIONAL, $1, $3, $4); }
;

label_pattern: lower optional_type { $$ = ml_constrain_pattern(@$, ml_punned_pattern($1), $2); } ;
default_pattern: pattern optional_type { $$ = ml_constrain_pattern(@$, $1, $2); } ;

default_value:
  %empty       { $$ = NULL; }
| "=" sequence { $$ = $2; }
;

function_definition:
  parameters optional_annotation "=" sequence { $$ = ml_implicit(EXPR(@$, FUN, .fun = {$1, $2, $4})); }
;

binding:
  let_pattern "=" sequence           { $$ = BOX(MlBinding, .pattern = $1, .value = $3); }
| value_name function_definition     { $$ = BOX(MlBinding, .pattern = ml_variable_pattern($1), .value = $2); }
| value_name annotation "=" sequence { $$ = BOX(MlBinding, .pattern = ml_variable_pattern($1), .annotation = $2, .value = $4); }
| value_name ":" type_variables "." type "=" sequence
    { $$ = BOX(MlBinding, .pattern = ml_variable_pattern($1), .value = $7);
      $$->annotation.type = TYPE(ml_span_join(@3, @5), POLY, .poly = {$3, $5}); }
| value_name ":" "type" lowers "." type "=" sequence
    { $$ = BOX(MlBinding, .pattern = ml_variable_pattern($1), .abstract_types = $4, .annotation = {$6, NULL}, .value = $8); }
| compound_pattern ":" type "=" sequence { $$ = BOX(MlBinding, .pattern = $1, .annotation = {$3, NULL}, .value = $5); }
| value_name { $$ = BOX(MlBinding, .pattern = ml_punned_pattern($1), .value = ml_punned_expr($1), .punned = true); }
;

let_group:
  "let" suffix recursive binding item_attributes
    { $$ = ml_group_new(ITEM(@$, LET, .let = {.recursive = $3}), $2);
      ml_group_add_binding(parser, &$$, @$, ml_attributes_join($2.attributes, $5), $4); }
| let_group "and" attributes binding item_attributes
    { $$ = $1; ml_group_add_binding(parser, &$$, ml_span_join(@2, @5), ml_attributes_join($3, $5), $4); }
;

operator_bindings:
  LET_OPERATOR binding                   { $2->span = @$; $2->let_symbol = $1.name; FIRST($$, $2); }
| operator_bindings AND_OPERATOR binding { $3->span = ml_span_join(@2, @3); $3->let_symbol = $2.name; NEXT($$, $1, $3); }
;

cases:
  first_bar case { FIRST($$, $2); }
| cases "|" case { NEXT($$, $1, $3); }
;

case:
  pattern guard "->" case_body
    { REQUIRE(!$2 || $4->kind != ML_EXPR_UNREACHABLE, @4, "a refutation case cannot have a guard");
      $$ = (MlCase){@$, $1, $2, $4}; }
;

case_body:
  sequence
| "." { $$ = ml_implicit(EXPR(@$, UNREACHABLE, .attributes = {0})); }
;

guard:
  %empty          { $$ = NULL; }
| "when" sequence { $$ = $2; }
;

/* Expressions ---------------------------------------------------------------------------------- */

sequence:
  expr %prec LONGEST
| expr ";"          { $$ = $1; }
| expr ";" sequence { $$ = EXPR(@$, SEQUENCE, .sequence = {$1, $3}); }
| expr ";" "%" attribute_name sequence
    { $$ = ml_expr_suffix(EXPR(@$, SEQUENCE, .sequence = {$1, $5}), (MlSuffix){.extension = $4}); }
;

expr:
  simple_expr
| call
| bare_constructor simple_expr { $$ = ml_apply_constructor(@$, $1, $2); }
| "assert" suffix simple_expr  { $$ = ml_expr_suffix(EXPR(@$, ASSERT, .inner = $3), $2); }
| "lazy" suffix simple_expr    { $$ = ml_expr_suffix(EXPR(@$, LAZY, .inner = $3), $2); }
| sign expr %prec SIGN         { $$ = ml_signed(parser, @$, $1, $2); }
| expr POWER_OPERATOR expr     { $$ = ml_infix(@$, $1, $2, $3); }
| expr PRODUCT_OPERATOR expr   { $$ = ml_infix(@$, $1, $2, $3); }
| expr "*" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "%" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr SUM_OPERATOR expr       { $$ = ml_infix(@$, $1, $2, $3); }
| expr "+" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "+." expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr "+=" expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr "-" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "-." expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr "::" expr               { $$ = ml_cons(@$, $1, BUILT_IN(@2, "::"), $3); }
| expr attribute               { ATTACH($$, $1, $2); }
| expr CONCAT_OPERATOR expr    { $$ = ml_infix(@$, $1, $2, $3); }
| expr COMPARE_OPERATOR expr   { $$ = ml_infix(@$, $1, $2, $3); }
| expr "=" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "<" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr ">" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "&" expr                { $$ = ml_infix(@$, $1, $2, $3); }
| expr "&&" expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr "or" expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr "||" expr               { $$ = ml_infix(@$, $1, $2, $3); }
| expr_tuple %prec TUPLE       { $$ = EXPR(@$, TUPLE, .items = $1); }
| expr ":=" expr               { $$ = ml_infix(@$, $1, $2, $3); }
| lower "<-" expr              { $$ = EXPR(@$, SET_VARIABLE, .set_variable = {$1, $3}); }
| simple_expr index "<-" expr  { $$ = ml_index(parser, @$, $1, $2, $4); }
| simple_expr "." lower_path "<-" expr { $$ = EXPR(@$, SET_FIELD, .field = {$1, $3, $5}); }
| "if" suffix sequence "then" expr     { $$ = ml_expr_suffix(EXPR(@$, IF, .branch = {$3, $5, NULL}), $2); }
| "if" suffix sequence "then" expr "else" expr { $$ = ml_expr_suffix(EXPR(@$, IF, .branch = {$3, $5, $7}), $2); }
| "while" suffix sequence "do" sequence "done" { $$ = ml_expr_suffix(EXPR(@$, WHILE, .while_loop = {$3, $5}), $2); }
| "for" suffix pattern "=" sequence direction sequence "do" sequence "done"
    { $$ = ml_expr_suffix(EXPR(@$, FOR, .for_loop = {$3, $5, $7, $9, $6}), $2); }
| "match" suffix sequence "with" cases %prec LONGEST { $$ = ml_expr_suffix(EXPR(@$, MATCH, .match = {$3, $5}), $2); }
| "try" suffix sequence "with" cases %prec LONGEST   { $$ = ml_expr_suffix(EXPR(@$, TRY, .match = {$3, $5}), $2); }
| "function" suffix cases %prec LONGEST              { $$ = ml_expr_suffix(EXPR(@$, FUNCTION, .cases = $3), $2); }
| "fun" suffix parameters "->" sequence { $$ = ml_expr_suffix(EXPR(@$, FUN, .fun = {$3, {NULL, NULL}, $5}), $2); }
| "fun" suffix parameters ":" applied_type "->" sequence
    { $$ = ml_expr_suffix(EXPR(@$, FUN, .fun = {$3, {$5, NULL}, $7}), $2); }
| let_group "in" sequence         { $$ = ml_let(@$, $1, $3); }
| operator_bindings "in" sequence { $$ = EXPR(@$, LET_OPERATOR, .let = {false, $1, $3}); }
| "let" "module" suffix module_name module_definition "in" sequence
    { $$ = ml_expr_suffix(EXPR(@$, LET_MODULE, .let_module = {$4, $5, $7}), $3); }
| "let" "exception" suffix constructor_decl "in" sequence
    { $$ = ml_expr_suffix(EXPR(@$, LET_EXCEPTION, .let_exception = {$4, $6}), $3); }
| "let" "open" overriding suffix module_expr "in" sequence
    { $$ = ml_expr_suffix(EXPR(@$, OPEN, .open = {$5, $3, false, $7}), $4); }
;

expr_tuple:
  expr "," expr       { PAIR($$, $1, $3); }
| expr_tuple "," expr { NEXT($$, $1, $3); }
;

/* A constructor before an unlabelled argument takes it as its own, so it does not start a call. */
call:
  atom argument                      { $$ = ml_call(@$, $1, $2); }
| bare_constructor labelled_argument { $$ = ml_call(@$, $1, $2); }
| call argument                      { $$ = $1; $$->span = $$->outer = @$; VEC_PUSH($$->apply.arguments, $2); }
;

arguments:
  argument           { FIRST($$, $1); }
| arguments argument { NEXT($$, $1, $2); }
;

argument:
  simple_expr { $$ = (MlArgument){.span = @$, .value = $1}; }
| labelled_argument
;

labelled_argument:
  LABEL simple_expr          { $$ = (MlArgument){@$, {ML_LABEL_NAMED, $1.name}, false, $2}; }
| OPTIONAL_LABEL simple_expr { $$ = (MlArgument){@$, {ML_LABEL_OPTIONAL, $1.name}, false, $2}; }
| "~" lower                  { $$ = (MlArgument){@$, {ML_LABEL_NAMED, $2.name}, true, ml_punned_expr($2)}; }
| "?" lower                  { $$ = (MlArgument){@$, {ML_LABEL_OPTIONAL, $2.name}, true, ml_punned_expr($2)}; }
| "~" "(" lower annotation ")"
    { $$ = (MlArgument){@$, {ML_LABEL_NAMED, $3.name}, true, ml_constrain(ml_span_join(@2, @5), ml_punned_expr($3), $4)}; }
;

simple_expr: atom | bare_constructor ;

bare_constructor:
  constructor_path { $$ = EXPR(@$, CONSTRUCTOR, .constructor = {.name = $1}); }
| tag              { $$ = EXPR(@$, VARIANT, .variant = {.tag = $1}); }
;

atom:
  bracketed_expr
| packed_module
| value_path                            { $$ = EXPR(@$, NAME, .name = $1); }
| constant                              { $$ = EXPR(@$, CONSTANT, .constant = $1); }
| "(" sequence ")"                      { $$ = $2; $$->outer = @$; }
| "(" sequence annotation ")"           { $$ = EXPR(@$, CONSTRAINT, .constraint = {$2, $3}); }
| "begin" suffix sequence "end"         { $3->outer = @$; $$ = ml_expr_suffix($3, $2); }
| "begin" suffix "end"                  { $$ = ml_expr_suffix(EXPR(@$, CONSTRUCTOR, .constructor = {.name = BUILT_IN(@$, "()")}), $2); }
| "!" simple_expr                       { $$ = ml_prefix(@$, $1, $2); }
| PREFIX_OPERATOR simple_expr           { $$ = ml_prefix(@$, $1, $2); }
| simple_expr "." lower_path            { $$ = EXPR(@$, FIELD, .field = {$1, $3, NULL}); }
| simple_expr index                     { $$ = ml_index(parser, @$, $1, $2, NULL); }
| simple_expr "#" lower                 { $$ = EXPR(@$, SEND, .send = {$1, $3}); }
| simple_expr HASH_OPERATOR simple_expr { $$ = ml_infix(@$, $1, $2, $3); }
| module_path "." "(" sequence ")"      { $$ = ml_dotted_open(@$, $1, $4); }
| module_path "." bracketed_expr        { $$ = ml_dotted_open(@$, $1, ml_implicit($3)); }
| module_path "." packed_module         { $$ = ml_dotted_open(@$, $1, ml_implicit($3)); }
| module_path "." "(" ")"               { $$ = ml_open_constructor(@$, $1, BUILT_IN(ml_span_join(@3, @4), "()")); }
| module_path "." "[" "]"               { $$ = ml_open_constructor(@$, $1, BUILT_IN(ml_span_join(@3, @4), "[]")); }
| "new" suffix lower_path               { $$ = ml_expr_suffix(EXPR(@$, NEW, .name = $3), $2); }
| "object" suffix object_body "end"     { $$ = ml_expr_suffix(EXPR(@$, OBJECT, .object = $3), $2); }
| extension                             { $$ = EXPR(@$, EXTENSION, .extension = $1); }
;

packed_module:
  "(" "module" suffix module_expr ")"                  { $$ = ml_expr_suffix(EXPR(@$, PACK, .pack = {$4, NULL}), $3); }
| "(" "module" suffix module_expr ":" package_type ")" { $$ = ml_expr_suffix(EXPR(@$, PACK, .pack = {$4, $6}), $3); }
;

bracketed_expr:
  "[" expr_list last_semicolon "]"                 { $$ = EXPR(@$, LIST, .items = $2); }
| "[|" expr_list last_semicolon "|]"               { $$ = EXPR(@$, ARRAY, .items = $2); }
| "[|" "|]"                                        { $$ = EXPR(@$, ARRAY, .items = {0}); }
| "{" fields last_semicolon "}"                    { $$ = EXPR(@$, RECORD, .record = {NULL, $2}); }
| "{" simple_expr "with" fields last_semicolon "}" { $$ = EXPR(@$, RECORD, .record = {$2, $4}); }
| "{<" override_fields last_semicolon ">}"         { $$ = EXPR(@$, OVERRIDE, .record = {NULL, $2}); }
| "{<" ">}"                                        { $$ = EXPR(@$, OVERRIDE, .record = {0}); }
;

index:
  "." "(" sequence ")" { $$ = ml_plain_index(@$, "()", $3); }
| "." "[" sequence "]" { $$ = ml_plain_index(@$, "[]", $3); }
| "." "{" sequence "}" { $$ = ml_plain_index(@$, "{}", $3); }
| DOT_OPERATOR "(" expr_list last_semicolon ")" { $$ = (MlIndex){@$, "()", NULL, $1, $3}; }
| DOT_OPERATOR "[" expr_list last_semicolon "]" { $$ = (MlIndex){@$, "[]", NULL, $1, $3}; }
| DOT_OPERATOR "{" expr_list last_semicolon "}" { $$ = (MlIndex){@$, "{}", NULL, $1, $3}; }
| "." module_path DOT_OPERATOR "(" expr_list last_semicolon ")" { $$ = (MlIndex){@$, "()", $2, $3, $5}; }
| "." module_path DOT_OPERATOR "[" expr_list last_semicolon "]" { $$ = (MlIndex){@$, "[]", $2, $3, $5}; }
| "." module_path DOT_OPERATOR "{" expr_list last_semicolon "}" { $$ = (MlIndex){@$, "{}", $2, $3, $5}; }
;

expr_list:
  expr               { FIRST($$, $1); }
| expr_list ";" expr { NEXT($$, $1, $3); }
;

fields:
  field            { FIRST($$, $1); }
| fields ";" field { NEXT($$, $1, $3); }
;

field:
  lower_path optional_annotation "=" expr { $$ = (MlField){$1, ml_constrain(@$, $4, $2), false}; }
| lower_path optional_annotation { $$ = (MlField){$1, ml_constrain(@$, ml_punned_expr(ml_last_ident($1)), $2), true}; }
;

override_fields:
  override_field                     { FIRST($$, $1); }
| override_fields ";" override_field { NEXT($$, $1, $3); }
;

override_field:
  lower "=" expr { $$ = (MlField){ml_name_simple($1), $3, false}; }
| lower          { $$ = (MlField){ml_name_simple($1), ml_punned_expr($1), true}; }
;

/* Classes -------------------------------------------------------------------------------------- */

class_group:
  "class" suffix class_decl
    { $$ = ml_group_new(ITEM(@$, CLASS, .classes = {0}), $2); ml_group_add_class(&$$, @$, $2.attributes, $3); }
| class_group "and" attributes class_decl { $$ = $1; ml_group_add_class(&$$, ml_span_join(@2, @4), $3, $4); }
;

class_spec_group:
  "class" suffix class_spec
    { $$ = ml_group_new(ITEM(@$, CLASS, .classes = {0}), $2); ml_group_add_class(&$$, @$, $2.attributes, $3); }
| class_spec_group "and" attributes class_spec { $$ = $1; ml_group_add_class(&$$, ml_span_join(@2, @4), $3, $4); }
;

class_type_group:
  "class" "type" suffix class_type_decl
    { $$ = ml_group_new(ITEM(@$, CLASS_TYPE, .classes = {0}), $3); ml_group_add_class(&$$, @$, $3.attributes, $4); }
| class_type_group "and" attributes class_type_decl { $$ = $1; ml_group_add_class(&$$, ml_span_join(@2, @4), $3, $4); }
;

class_head: virtual class_parameters lower { $$ = BOX(MlClassDecl, .is_virtual = $1, .parameters = $2, .name = $3); } ;
class_decl: class_head class_definition item_attributes { $$ = $1; $$->body = $2; $$->attributes = $3; } ;
class_spec: class_head ":" class_type item_attributes { $$ = $1; $$->type = $3; $$->attributes = $4; } ;
class_type_decl: class_head "=" class_body_type item_attributes { $$ = $1; $$->type = $3; $$->attributes = $4; } ;

class_parameters:
  %empty                      { EMPTY($$); }
| "[" type_parameter_list "]" { $$ = $2; }
;

class_definition:
  class_result
| value_parameters class_result { $$ = CLASS(@$, FUN, .fun = {$1, $2}); }
;

class_result:
  "=" class_expr                { $$ = $2; }
| ":" class_type "=" class_expr { $$ = CLASS(@$, CONSTRAINT, .constraint = {$4, $2}); }
;

class_expr:
  simple_class
| simple_class arguments { $$ = CLASS(@$, APPLY, .apply = {$1, $2}); }
| "fun" attributes value_parameters "->" class_expr %prec LONGEST { $$ = CLASS(@$, FUN, .attributes = $2, .fun = {$3, $5}); }
| let_group "in" class_expr %prec LONGEST
    { REQUIRE(!$1.extension.name, $1.extension.span, "a `let` in a class cannot have an extension");
      $$ = CLASS(@$, LET, .let = {$1.item->let.recursive, $1.item->let.bindings, $3}); }
| "let" "open" overriding attributes module_path "in" class_expr %prec LONGEST
    { $$ = CLASS(@$, OPEN, .attributes = $4, .open = {$5, $3, $7}); }
| class_expr attribute   { ATTACH($$, $1, $2); }
| extension              { $$ = CLASS(@$, EXTENSION, .extension = $1); }
;

simple_class:
  lower_path                            { $$ = CLASS(@$, NAME, .named = {.name = $1}); }
| class_arguments lower_path            { $$ = CLASS(@$, NAME, .named = {$2, $1}); }
| "object" attributes object_body "end" { $$ = CLASS(@$, OBJECT, .attributes = $2, .object = $3); }
| "(" class_expr ")"                    { $$ = $2; }
| "(" class_expr ":" class_type ")"     { $$ = CLASS(@$, CONSTRAINT, .constraint = {$2, $4}); }
;

class_arguments: "[" types "]" { $$ = $2; } ;

object_body: self_pattern class_fields { $$ = (MlObject){$1, $2}; } ;

self_pattern:
  %empty                   { $$ = NULL; }
| "(" pattern ")"          { $$ = $2; $$->outer = @$; }
| "(" pattern ":" type ")" { $$ = PATTERN(@$, CONSTRAINT, .constraint = {$2, $4}); }
;

class_fields:
  %empty                                   { EMPTY($$); }
| class_fields class_field item_attributes { NEXT($$, $1, ml_member_finish($2, ml_span_join(@2, @3), $3)); }
| class_fields floating_attribute          { NEXT($$, $1, MEMBER(@2, ATTRIBUTE, .attribute = $2)); }
;

class_field:
  shared_class_field
| "inherit" overriding attributes class_expr alias
    { $$ = MEMBER(@$, INHERIT, .overriding = $2, .attributes = $3, .inherit = {$4, NULL, $5}); }
| "val" overriding attributes value_qualifiers lower optional_annotation "=" sequence
    { $$ = ml_member(parser, MEMBER(@$, VALUE, .member = {.annotation = $6, .value = $8}), $2, $3, $4, $5); }
| "val" overriding attributes value_qualifiers lower ":" type
    { $$ = ml_member(parser, MEMBER(@$, VALUE, .member = {.annotation = {$7, NULL}}), $2, $3, $4, $5); }
| "method" overriding attributes method_qualifiers lower method_definition { $$ = ml_member(parser, $6, $2, $3, $4, $5); }
| "initializer" attributes sequence { $$ = MEMBER(@$, INITIALIZER, .attributes = $2, .initializer = $3); }
;

shared_class_field:
  "constraint" attributes type_equation { $$ = MEMBER(@$, CONSTRAINT, .attributes = $2, .constraint = $3); }
| item_extension                        { $$ = MEMBER(@$, EXTENSION, .extension = $1); }
;

method_definition:
  "=" sequence               { $$ = MEMBER(@$, METHOD, .member = {.value = $2}); }
| function_definition        { $$ = MEMBER(@$, METHOD, .member = {.value = $1}); }
| ":" poly_type              { $$ = MEMBER(@$, METHOD, .member = {.annotation = {$2, NULL}}); }
| ":" poly_type "=" sequence { $$ = MEMBER(@$, METHOD, .member = {.annotation = {$2, NULL}, .value = $4}); }
| ":" "type" lowers "." type "=" sequence
    { $$ = MEMBER(@$, METHOD, .member = {.abstract_types = $3, .annotation = {$5, NULL}, .value = $7}); }
;

alias:
  %empty     { EMPTY($$); }
| "as" lower { $$ = $2; }
;

value_qualifiers:
  %empty              { $$ = 0; }
| "mutable"           { $$ = ML_QUALIFIER_MUTABLE; }
| "virtual"           { $$ = ML_QUALIFIER_VIRTUAL; }
| "mutable" "virtual" { $$ = ML_QUALIFIER_MUTABLE | ML_QUALIFIER_VIRTUAL; }
| "virtual" "mutable" { $$ = ML_QUALIFIER_MUTABLE | ML_QUALIFIER_VIRTUAL; }
;

method_qualifiers:
  %empty              { $$ = 0; }
| "private"           { $$ = ML_QUALIFIER_PRIVATE; }
| "virtual"           { $$ = ML_QUALIFIER_VIRTUAL; }
| "private" "virtual" { $$ = ML_QUALIFIER_PRIVATE | ML_QUALIFIER_VIRTUAL; }
| "virtual" "private" { $$ = ML_QUALIFIER_PRIVATE | ML_QUALIFIER_VIRTUAL; }
;

class_type:
  class_body_type
| tuple_type "->" class_type             { $$ = CLASS_TYPE(@$, ARROW, .arrow = {ML_NO_LABEL, $1, $3}); }
| arrow_label tuple_type "->" class_type { $$ = CLASS_TYPE(@$, ARROW, .arrow = {$1, $2, $4}); }
;

class_body_type:
  type_path                 { $$ = CLASS_TYPE(@$, NAME, .named = {.name = $1}); }
| class_arguments type_path { $$ = CLASS_TYPE(@$, NAME, .named = {$2, $1}); }
| "object" attributes self_type class_field_specs "end" { $$ = CLASS_TYPE(@$, OBJECT, .attributes = $2, .object = {$3, $4}); }
| "let" "open" overriding attributes module_path "in" class_body_type %prec LONGEST
    { $$ = CLASS_TYPE(@$, OPEN, .attributes = $4, .open = {$5, $3, $7}); }
| class_body_type attribute { ATTACH($$, $1, $2); }
| extension                 { $$ = CLASS_TYPE(@$, EXTENSION, .extension = $1); }
;

self_type:
  %empty       { $$ = NULL; }
| "(" type ")" { $$ = $2; }
;

class_field_specs:
  %empty                                             { EMPTY($$); }
| class_field_specs class_field_spec item_attributes { NEXT($$, $1, ml_member_finish($2, ml_span_join(@2, @3), $3)); }
| class_field_specs floating_attribute               { NEXT($$, $1, MEMBER(@2, ATTRIBUTE, .attribute = $2)); }
;

class_field_spec:
  shared_class_field
| "inherit" attributes class_body_type { $$ = MEMBER(@$, INHERIT, .attributes = $2, .inherit = {.type = $3}); }
| "val" attributes value_qualifiers lower ":" type
    { $$ = ml_member_spec(MEMBER(@$, VALUE, .member = {.annotation = {$6, NULL}}), $2, $3, $4); }
| "method" attributes method_qualifiers lower ":" poly_type
    { $$ = ml_member_spec(MEMBER(@$, METHOD, .member = {.annotation = {$6, NULL}}), $2, $3, $4); }
;

/* Modules -------------------------------------------------------------------------------------- */

module_expr:
  parenthesized_module
| module_path                         { $$ = MODULE(@$, NAME, .name = $1); }
| "struct" attributes structure "end" { $$ = MODULE(@$, STRUCTURE, .attributes = $2, .items = $3); }
| "functor" attributes functor_parameters "->" module_expr %prec LONGEST { $$ = ml_functor(@$, $3, $5); $$->attributes = $2; }
| module_expr parenthesized_module    { $$ = MODULE(@$, APPLY, .apply = {$1, $2}); }
| module_expr "(" ")"                 { $$ = MODULE(@$, APPLY, .apply = {$1, NULL}); }
| module_expr attribute               { ATTACH($$, $1, $2); }
| extension                           { $$ = MODULE(@$, EXTENSION, .extension = $1); }
;

parenthesized_module:
  "(" module_expr ")"                             { $$ = $2; }
| "(" module_expr ":" module_type ")"             { $$ = MODULE(@$, CONSTRAINT, .constraint = {$2, $4}); }
| "(" "val" attributes expr ")"                   { $$ = MODULE(@$, UNPACK, .attributes = $3, .unpack = {$4, NULL, NULL}); }
| "(" "val" attributes expr ":" package_type ")"  { $$ = MODULE(@$, UNPACK, .attributes = $3, .unpack = {$4, $6, NULL}); }
| "(" "val" attributes expr ":>" package_type ")" { $$ = MODULE(@$, UNPACK, .attributes = $3, .unpack = {$4, NULL, $6}); }
| "(" "val" attributes expr ":" package_type ":>" package_type ")"
    { $$ = MODULE(@$, UNPACK, .attributes = $3, .unpack = {$4, $6, $8}); }
;

functor_parameters:
  functor_parameter                    { FIRST($$, $1); }
| functor_parameters functor_parameter { NEXT($$, $1, $2); }
;

functor_parameter:
  "(" ")"                             { $$ = (MlFunctorParameter){@$, {NULL, @$}, NULL}; }
| "(" module_name ":" module_type ")" { $$ = (MlFunctorParameter){@$, $2, $4}; }
;

module_definition:
  "=" module_expr                     { $$ = $2; }
| ":" module_type "=" module_expr     { $$ = MODULE(@$, CONSTRAINT, .constraint = {$4, $2}); }
| functor_parameter module_definition { $$ = MODULE(@$, FUNCTOR, .functor = {$1, $2}); }
;

module_signature:
  ":" module_type                    { $$ = $2; }
| functor_parameter module_signature { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {$1, $2}); }
;

module_type:
  module_type_path                 { $$ = MODULE_TYPE(@$, NAME, .name = $1); }
| "sig" attributes signature "end" { $$ = MODULE_TYPE(@$, SIGNATURE, .attributes = $2, .items = $3); }
| "functor" attributes functor_parameters "->" module_type %prec LONGEST
    { $$ = ml_functor_type(@$, $3, $5); $$->attributes = $2; }
| functor_parameters "->" module_type %prec LONGEST { $$ = ml_functor_type(@$, $1, $3); }
| module_type "->" module_type %prec LONGEST        { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {{@1, {NULL, @1}, $1}, $3}); }
| module_type "with" with_constraints %prec LONGEST { $$ = MODULE_TYPE(@$, WITH, .with = {$1, $3}); }
| "module" "type" "of" attributes module_expr %prec LONGEST { $$ = MODULE_TYPE(@$, OF, .attributes = $4, .module = $5); }
| "(" module_type ")"              { $$ = $2; }
| module_type attribute            { ATTACH($$, $1, $2); }
| extension                        { $$ = MODULE_TYPE(@$, EXTENSION, .extension = $1); }
;

with_constraints:
  with_constraint                        { FIRST($$, $1); }
| with_constraints "and" with_constraint { NEXT($$, $1, $3); }
;

with_constraint:
  "type" type_parameters lower_path "=" private alias_type type_constraints %prec LONGEST
    { $$ = ml_with_type(@$, $2, $3, $6); $$->type->is_private = $5; $$->type->constraints = $7; }
| "type" type_parameters lower_path ":=" alias_type { $$ = ml_with_type(@$, $2, $3, $5); $$->destructive = true; }
| "module" module_path "=" applied_path  { $$ = BOX(MlWith, ML_WITH_MODULE, @$, false, $2, .module = $4); }
| "module" module_path ":=" applied_path { $$ = BOX(MlWith, ML_WITH_MODULE, @$, true, $2, .module = $4); }
| "module" "type" module_type_path "=" module_type %prec "with"
    { $$ = BOX(MlWith, ML_WITH_MODULE_TYPE, @$, false, $3, .module_type = $5); }
| "module" "type" module_type_path ":=" module_type %prec "with"
    { $$ = BOX(MlWith, ML_WITH_MODULE_TYPE, @$, true, $3, .module_type = $5); }
;

module_group:
  "module" suffix "rec" module_binding
    { $$ = ml_group_new(ITEM(@$, MODULE, .modules = {.recursive = true}), $2); ml_group_add_module(&$$, @$, $2.attributes, $4); }
| module_group "and" attributes module_binding { $$ = $1; ml_group_add_module(&$$, ml_span_join(@2, @4), $3, $4); }
;

module_spec_group:
  "module" suffix "rec" module_spec
    { $$ = ml_group_new(ITEM(@$, MODULE, .modules = {.recursive = true}), $2); ml_group_add_module(&$$, @$, $2.attributes, $4); }
| module_spec_group "and" attributes module_spec { $$ = $1; ml_group_add_module(&$$, ml_span_join(@2, @4), $3, $4); }
;

module_binding: module_name module_definition item_attributes { $$ = BOX(MlModuleBinding, @$, $1, $2, NULL, $3); } ;
module_spec: module_name module_signature item_attributes { $$ = BOX(MlModuleBinding, @$, $1, NULL, $2, $3); } ;

/* Structures and signatures -------------------------------------------------------------------- */

/* An expression is an item only at the start or after `;;`. */
structure: separated_items | unseparated_items ;

separated_items:
  %empty         { EMPTY($$); }
| structure ";;" { $$ = $1; }
;

unseparated_items:
  separated_items sequence item_attributes { NEXT($$, $1, ITEM(ml_span_join(@2, @3), EXPR, .attributes = $3, .expr = $2)); }
| separated_items structure_item           { NEXT($$, $1, $2); }
| unseparated_items structure_item         { NEXT($$, $1, $2); }
;

signature:
  %empty                   { EMPTY($$); }
| signature ";;"           { $$ = $1; }
| signature signature_item { NEXT($$, $1, $2); }
;

structure_item:
  shared_item
| let_group                      { $$ = ml_group_finish($1); }
| module_group                   { $$ = ml_group_finish($1); }
| class_group                    { $$ = ml_group_finish($1); }
| "module" suffix module_binding { $$ = ml_module_item(@$, $2, $3, false); }
| "open" overriding suffix module_expr item_attributes
    { $$ = ml_item_suffix(ITEM(@$, OPEN, .attributes = $5, .open = {$4, $2}), $3); }
| "include" suffix module_expr item_attributes
    { $$ = ml_item_suffix(ITEM(@$, INCLUDE, .attributes = $4, .include = {$3, NULL}), $2); }
;

signature_item:
  specification { $$ = ml_as_specification(parser, $1); }
;

specification:
  shared_item
| substitution_group          { $$ = ml_group_finish($1); }
| module_spec_group           { $$ = ml_group_finish($1); }
| class_spec_group            { $$ = ml_group_finish($1); }
| "module" suffix module_spec { $$ = ml_module_item(@$, $2, $3, false); }
| "module" suffix module_name "=" module_path item_attributes
    { $$ = ml_module_item(@$, $2, BOX(MlModuleBinding, @$, $3, NULL, MODULE_TYPE(@5, ALIAS, .name = $5), $6), false); }
| "module" suffix UPPER ":=" applied_path item_attributes
    { $$ = ml_module_item(@$, $2, BOX(MlModuleBinding, @$, $3, NULL, MODULE_TYPE(@5, ALIAS, .name = $5), $6), true); }
| "module" "type" suffix any_name ":=" module_type item_attributes
    { $$ = ml_item_suffix(ITEM(@$, MODULE_TYPE, .attributes = $7, .module_type = {$4, $6, true}), $3); }
| "open" overriding suffix applied_path item_attributes
    { $$ = ml_item_suffix(ITEM(@$, OPEN, .attributes = $5, .open = {MODULE(@4, NAME, .name = $4), $2}), $3); }
| "include" suffix module_type item_attributes
    { $$ = ml_item_suffix(ITEM(@$, INCLUDE, .attributes = $4, .include = {NULL, $3}), $2); }
;

shared_item:
  type_group       { $$ = ml_group_finish($1); }
| class_type_group { $$ = ml_group_finish($1); }
| "val" suffix value_name ":" poly_type item_attributes
    { $$ = ml_item_suffix(ITEM(@$, VALUE, .attributes = $6, .value = {.name = $3, .type = $5}), $2); }
| "external" suffix value_name ":" poly_type "=" primitives item_attributes
    { $$ = ml_item_suffix(ITEM(@$, VALUE, .attributes = $8, .value = {$3, $5, $7}), $2); }
| "type" suffix nonrecursive type_parameters type_path "+=" private extension_constructors item_attributes
    { REQUIRE(!$3, @3, "a type extension cannot be `nonrec`");
      $$ = ml_item_suffix(ITEM(@$, TYPE_EXTENSION, .attributes = $9, .type_extension = BOX(MlTypeExtension, $5, $4, $7, $8)), $2); }
| "exception" suffix extension_constructor item_attributes
    { $$ = ml_item_suffix(ITEM(@$, EXCEPTION, .attributes = $4, .exception = $3), $2); }
| "module" "type" suffix any_name item_attributes
    { $$ = ml_item_suffix(ITEM(@$, MODULE_TYPE, .attributes = $5, .module_type = {.name = $4}), $3); }
| "module" "type" suffix any_name "=" module_type item_attributes
    { $$ = ml_item_suffix(ITEM(@$, MODULE_TYPE, .attributes = $7, .module_type = {$4, $6, false}), $3); }
| floating_attribute             { $$ = ITEM(@$, ATTRIBUTE, .attribute = $1); }
| item_extension item_attributes { $$ = ITEM(@$, EXTENSION, .attributes = $2, .extension = $1); }
;

primitives:
  STRING            { FIRST($$, name_of(parser->names, $1->bytes)); }
| primitives STRING { NEXT($$, $1, name_of(parser->names, $2->bytes)); }
;

%%

/* With api.token.raw, a token and its symbol have the same number. */
static int yyreport_syntax_error(const yypcontext_t *context, MlParser *parser) {
  yysymbol_kind_t symbols[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, symbols, YYNTOKENS);
  MlTokenKinds expected = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(expected, (int)symbols[i]);
  MlToken found = {(int)yypcontext_token(context), *yypcontext_location(context)};
  ml_fail_unexpected(parser, found, expected);
  return 0;
}

const char *ml_token_name(int kind) {
  return kind < YYNTOKENS ? yysymbol_name((yysymbol_kind_t)kind) : NULL;
}
