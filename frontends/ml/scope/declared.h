/* What names denote (values, types, constructors, fields) and the record of one use of a name. */
#ifndef EQS_FRONTENDS_ML_SCOPE_DECLARED_H
#define EQS_FRONTENDS_ML_SCOPE_DECLARED_H

#include "frontends/ml/syntax/ast.h"

typedef struct MlScope MlScope;
typedef struct MlPlace MlPlace;
typedef struct MlUse MlUse;
typedef struct MlValue MlValue;
typedef struct MlTypeInfo MlTypeInfo;
typedef struct MlConstructorInfo MlConstructorInfo;
typedef struct MlFieldInfo MlFieldInfo;

typedef VEC(const MlUse *) MlUses;
typedef VEC(const MlValue *) MlValues;
typedef VEC(const MlFieldInfo *) MlFieldInfos;
typedef VEC(const MlConstructorInfo *) MlConstructorInfos;

/* Where a declaration can be reached from; only the spelling functions read it. */
typedef struct {
  const MlPlace *holder;           /* The named module that holds it, or NULL. */
  VEC(const MlLongName *) written; /* The first few qualifiers that uses put before it. */
} MlWhereabouts;

typedef enum {
  ML_VALUE_LET,      /* By `let`, with any pattern. */
  ML_VALUE_LET_REC,  /* By `let rec`. */
  ML_VALUE_PATTERN,  /* A parameter, a case's variable, a `for` index, `let*`, an object's self. */
  ML_VALUE_EXTERNAL, /* By `external` in a structure. */
  ML_VALUE_LIBRARY,  /* Of the standard library or of a user's model: it has a path. */
  ML_VALUE_OPAQUE,   /* Of a signature, a functor's parameter or result, or another file. */
  ML_VALUE_INSTANCE, /* An instance variable, which may be mutable, or the `as` of an `inherit`. */
  ML_VALUE_CLASS_PARAMETER,
} MlValueKind;

/* `let name = body`, also with a type constraint on the name. */
typedef struct {
  const MlBinding *binding;
  const MlExpr *body;
  bool recursive;
  MlBindings group; /* All the bindings of its `let ... and ...`, itself included. */
  const Source *source;
} MlDefinition;

struct MlValue {
  Name name;
  MlValueKind kind;
  const char *path; /* "List.map" or "+" for ML_VALUE_LIBRARY, otherwise NULL. */
  /* Where it is bound. The source is NULL for a value of the standard library, and for the
   * opaque copy that `module type of List` makes of one. */
  const Source *source;
  Span span;
  const MlType *type;     /* Its own annotation or its type in a signature, or NULL. */
  const MlItem *external; /* The `external` item that declares it, or NULL. */
  /* Under no functor, function, class or local module: referring to it needs no closure. */
  bool is_static;
  bool is_top_level; /* Bound by an item of the input itself. */
  MlUses uses;       /* In the input, and in the models that have been resolved so far. */
  /* An unknown name, or a name in an extension's payload, may be one more use. */
  bool may_have_other_uses;
  const MlUse *argument_of; /* The `C` of the pattern `C r`, where `r` may be an inline record. */

  /* The rest is private. */
  const MlDefinition *definition;
  MlWhereabouts whereabouts;
  int birth;
};

typedef enum {
  ML_BASE_OTHER,
  ML_BASE_INT,
  ML_BASE_FLOAT,
  ML_BASE_CHAR,
  ML_BASE_STRING,
  ML_BASE_BOOL,
  ML_BASE_UNIT,
} MlBaseType;

/* A public re-export (`type t = M.t = A | B`) of a known type shares its constructors and fields.
 * Still, constructors of two different MlTypeInfos may be the same at run time, as when one is seen
 * through a signature: to decide a match between those, compare names and not addresses. */
struct MlTypeInfo {
  Name name;
  const MlTypeDecl *decl; /* NULL for a locally abstract type and a class. */
  MlBaseType base;
  bool is_private;
  bool is_phantom; /* Some parameter may not be determined by the contents of a value. */
  bool is_gadt;    /* Some constructor has a result type. */
  bool is_library;
  MlConstructorInfos constructors;
  MlFieldInfos fields;

  const MlTypeInfo *original; /* Private: the type in a signature of which it is the only copy. */
};

struct MlConstructorInfo {
  Name name;
  const MlConstructorDecl *decl;
  /* Its siblings are `type->constructors`. Each exception or extension has a type of its own, with
   * no `decl`, which holds just that constructor. */
  const MlTypeInfo *type;
  int index;
  int arity;           /* 1 for an inline record; -1 for `exception E = F` when F is unknown. */
  MlFieldInfos fields; /* Of an inline record. */
  bool is_gadt;        /* It or a sibling has a result type. */
  bool is_extensible;  /* An exception or extension, so it may equal one of any other name. */
  bool is_private;
  int build_count, match_count; /* Its uses in the input's expressions and patterns. */
  MlWhereabouts whereabouts;
};

struct MlFieldInfo {
  Name name;
  const MlFieldDecl *decl;
  const MlTypeInfo *type;
  const MlConstructorInfo *constructor; /* That of an inline record, or NULL. */
  const MlFieldInfos *siblings;         /* Itself included. */
  int index;
  bool is_mutable, is_polymorphic;
  int read_count; /* Its uses in the input's patterns and as `e.field`. */
  MlWhereabouts whereabouts;
};

/* Whether types could have made OCaml pick another constructor or field of the same name.
 * A type of a module that cannot be read and is not opened is not counted, though OCaml may pick it
 * with warning 40. */
typedef enum {
  ML_RIVAL_NONE,
  ML_RIVAL_DISTANT,  /* Only one that is out of scope: declared earlier, or in a loaded module. */
  ML_RIVAL_IN_SCOPE, /* One in scope, shadowed or not, or perhaps one of an unreadable open. */
} MlRivalry;

/* An `open` or a module binding, of which the compiler warns when nothing uses it. */
typedef struct {
  Span span;
  bool is_open;
  bool is_item; /* A module of a structure, which may be exported. */
  int use_count;
} MlProvider;

typedef enum {
  ML_SPACE_VALUE,
  ML_SPACE_CONSTRUCTOR,
  ML_SPACE_FIELD,
  ML_SPACE_TYPE,
  ML_SPACE_MODULE,
  ML_SPACE_MODULE_TYPE,
  ML_SPACE_CLASS,
  ML_SPACE_CLASS_TYPE,
} MlSpace;

struct MlUse {
  MlSpace space;
  const MlLongName *name; /* A record's bare field has the qualifier of its neighbour here. */
  const MlScope *scope;
  /* The expression that makes the use, or NULL in a pattern or type. For a value it is an
   * ML_EXPR_NAME, except under `x <- e`, `{< x = e >}` and `let*`. */
  const MlExpr *expr;
  /* By `space`; NULL when unknown. Among rivals, the latest that fits. */
  union {
    const MlValue *value;
    const MlConstructorInfo *constructor;
    const MlFieldInfo *field;
    const MlTypeInfo *type;
    const void *target;
  };
  MlRivalry rivalry;
  const MlUse *nil; /* See ml_use_of_expr. */
  /* What brought the name, or the first module of its path, into scope; or NULL. */
  const MlProvider *provider;
  /* When unknown because of something unreadable, that thing: "open Foo", "[%%name]". */
  const char *culprit;
  bool may_be_inherited; /* Unknown, and perhaps an instance variable, which may be mutable. */
};

#endif
