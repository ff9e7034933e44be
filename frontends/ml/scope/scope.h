/* Name resolution: what each name of a file denotes, and whether it would denote the same somewhere
 * else. There is no type inference. A declaration is identified by its address, and NULL always
 * means "unknown": whenever resolution is unsure, that is its answer.
 *
 * The queries take nodes of the input and of the models alike. They may read other files and
 * resolve models, which is why the resolution is not const. Call everything under mem_run_deep. */
#ifndef EQS_FRONTENDS_ML_SCOPE_SCOPE_H
#define EQS_FRONTENDS_ML_SCOPE_SCOPE_H

#include "frontends/ml/scope/declared.h"
#include "frontends/ml/syntax/parse.h"

typedef struct MlResolution MlResolution;

/* OCaml source that defines values of modules outside the file. */
typedef struct {
  /* A standard module, such as "Stdlib" or "List", whose values the top-level `let`s define; it is
   * parsed when one of them is first asked for. NULL for a user's file, in which each top-level
   * `module M = struct ... end` models M: its values, types and constructors become M's. */
  const char *module;
  const Source *source;
} MlModel;

typedef struct {
  VEC(const char *) folders; /* The input's folder, then those of -I. */
  VEC(MlModel) models;
  bool assume_stdlib;       /* What cannot be read hides no earlier name. */
  Diagnostics *diagnostics; /* Gets the syntax errors of models, and nothing else; may be NULL. */
} MlResolveOptions;

MlResolution *ml_resolve(Names *names, const MlFile *file, const MlResolveOptions *options);

/* ---- What a node denotes ---- */

/* The scope in which the expression starts. Only attributes' payloads have none; in those of
 * extensions, every name is unknown. */
const MlScope *ml_scope_at(MlResolution *resolution, const MlExpr *expr);

/* The value of an ML_EXPR_NAME. */
const MlValue *ml_value_of_expr(MlResolution *resolution, const MlExpr *expr);
/* The value that a variable or alias pattern binds. */
const MlValue *ml_value_of_pattern(MlResolution *resolution, const MlPattern *pattern);

/* The use that a name, `x <- e`, constructor, `e.f`, `e.f <- v` or list literal makes. A list
 * literal uses `::`, and then `[]` as `nil`. NULL for other kinds, and never for these. */
const MlUse *ml_use_of_expr(MlResolution *resolution, const MlExpr *expr);
/* The same for a constructor or list pattern. */
const MlUse *ml_use_of_pattern(MlResolution *resolution, const MlPattern *pattern);
/* The use that a field's name makes in a record expression or pattern; never NULL for these. */
const MlUse *ml_use_of_field(MlResolution *resolution, const MlLongName *name);

/* How `let name = e` defines the value, or NULL. For a library value, its model's definition. */
const MlDefinition *ml_definition_of(MlResolution *resolution, const MlValue *value);

/* The type that a type constructor expression names; NULL for other kinds of expression. */
const MlTypeInfo *ml_type_of(MlResolution *resolution, const MlType *type);
/* Which predefined type an annotation is, through abbreviations. `type` may be NULL. */
MlBaseType ml_base_type(MlResolution *resolution, const MlType *type);

/* ---- Looking up by name. The strings need not be interned. ---- */

/* The standard library's value at a canonical path, such as "List.map" or "+.". */
const MlValue *ml_library_value(MlResolution *resolution, const char *path);
/* Likewise "::", "Some", "true", "Not_found" or "Seq.Cons". */
const MlConstructorInfo *ml_library_constructor(MlResolution *resolution, const char *path);

const MlValue *ml_find_value(MlResolution *resolution, const MlScope *scope, const char *name);
const MlTypeInfo *ml_find_type(MlResolution *resolution, const MlScope *scope, const char *name);
/* Whether the bare name has a binding that we know of, even one that an open may hide. */
bool ml_is_bound(MlResolution *resolution, const MlScope *scope, const char *name);

/* ---- Units ---- */

/* The variables of the input's top-level `let`s, in order, shadowed ones included. */
MlValues ml_top_level_values(MlResolution *resolution);
/* The same for `options->models.at[index]`, helpers and the values in its modules included. */
MlValues ml_model_values(MlResolution *resolution, int index);

/* Whether the input has an .mli beside it. */
bool ml_has_interface(MlResolution *resolution);
/* True when other files can surely name the value: it is not shadowed or hidden by a signature,
 * and the .mli, if there is one, lists it. */
bool ml_is_exported(MlResolution *resolution, const MlValue *value);

/* ---- Moving code ---- */

typedef struct {
  const char *qualifier; /* "" or "List." or "Stdlib.List." */
  Name name;
  const char *text; /* Both, as an expression: `List.map`, `( + )`, `Stdlib.( + )`, `List.( :: )` */
  MlRivalry rivalry; /* Of a constructor or field so spelled there. */
} MlSpelling;

/* The shortest path that denotes this very declaration at the scope, or NULL. It tries the bare
 * name, the modules that hold the declaration, and the qualifiers that the input wrote for it. */
const MlSpelling *ml_spell_value(const MlValue *value, const MlScope *scope);
const MlSpelling *ml_spell_constructor(const MlConstructorInfo *constructor, const MlScope *scope);
/* NULL for the field of an inline record, which no path denotes. */
const MlSpelling *ml_spell_field(const MlFieldInfo *field, const MlScope *scope);

typedef struct {
  MlUses values; /* The first use of each distinct known free value, in order. */
  /* The first use of a free value that is unknown, or NULL. It may stand for any variable. */
  const MlUse *unknown;
  bool has_extension; /* Whose payload may use any variable too. */
} MlFreeNames;

/* Takes time in proportion to the expression's size, as does ml_means_the_same. */
MlFreeNames ml_free_names(MlResolution *resolution, const MlExpr *expr);

typedef struct {
  const MlScope *target;
  const Map *ignored;  /* A set of `const MlValue *` that the caller rebinds; may be NULL. */
  MlRivalry tolerated; /* The worst rivalry that a constructor or field may have. */
} MlMove;

typedef struct {
  const char *reason; /* Such as "`Stop` means something else there". */
  bool is_of_scope;   /* A name is read otherwise at the target. Else the text needs its context. */
  const Source *source;
  Span span;
} MlObstacle;

/* Whether the expression's text, copied to the target, keeps the meaning of all its free names and
 * needs no types from its context. If not, fills `obstacle`, which may be NULL. */
bool ml_means_the_same(MlResolution *resolution, const MlExpr *expr, MlMove move,
                       MlObstacle *obstacle);

#endif
