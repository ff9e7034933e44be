/* What all parts of the syntax tree share: identifiers, labels, constants and attributes. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_AST_COMMON_H
#define EQS_FRONTENDS_ML_SYNTAX_AST_COMMON_H

#include "eqs/base/name.h"
#include "eqs/base/source.h"

typedef struct MlType MlType;
typedef struct MlPattern MlPattern;
typedef struct MlExpr MlExpr;
typedef struct MlModule MlModule;
typedef struct MlModuleType MlModuleType;
typedef struct MlItem MlItem;
typedef struct MlClass MlClass;
typedef struct MlClassType MlClassType;
typedef struct MlClassField MlClassField;
typedef struct MlLongName MlLongName;

typedef VEC(MlType *) MlTypes;
typedef VEC(MlPattern *) MlPatterns;
typedef VEC(MlExpr *) MlExprs;
typedef VEC(MlItem *) MlItems;
typedef VEC(MlClassField *) MlClassFields;

/* An operator is named without its parentheses (`+`, `let*`, `.%()<-`, `.%{;..}`), a raw
 * identifier without its `\#`, a type variable without its quote, a tag without its backquote.
 * The built-in constructors are `()`, `[]`, `::`, `true` and `false`. */
typedef struct {
  Name name;
  Span span;
} MlIdent;
typedef VEC(MlIdent) MlIdents;

typedef enum {
  ML_NAME_SIMPLE, /* name */
  ML_NAME_DOT,    /* prefix.name */
  ML_NAME_APPLY,  /* prefix(argument), with a NULL name */
} MlLongNameKind;

struct MlLongName {
  MlLongNameKind kind;
  Span span;
  Name name;
  MlLongName *prefix, *argument;
};

typedef enum { ML_LABEL_NONE, ML_LABEL_NAMED, ML_LABEL_OPTIONAL } MlLabelKind;

typedef struct {
  MlLabelKind kind;
  Name name; /* NULL for ML_LABEL_NONE. */
} MlLabel;

typedef enum {
  ML_CONSTANT_INT,
  ML_CONSTANT_FLOAT,
  ML_CONSTANT_CHAR,
  ML_CONSTANT_STRING,
} MlConstantKind;

typedef struct {
  MlConstantKind kind;
  /* As written, with quotes and suffix; a folded sign gives `-1` for `- 1` and `1` for `-(-1)`. */
  const char *text;
  /* An integer, wrapped to 63 bits (32 after `l`, 64 after `L` and `n`), or a character's code. */
  int64_t integer;
  double real;
  char suffix;       /* The letter after a number, or 0. */
  bool out_of_range; /* An integer that parses, but that OCaml's type checker refuses. */
  const char *bytes; /* A string's contents, with a NUL after them. */
  int length;
} MlConstant;

typedef enum {
  ML_PAYLOAD_STRUCTURE, /* [@name items] */
  ML_PAYLOAD_SIGNATURE, /* [@name: items] */
  ML_PAYLOAD_TYPE,      /* [@name: type] */
  ML_PAYLOAD_PATTERN,   /* [@name? pattern when guard] */
} MlPayloadKind;

typedef struct {
  MlPayloadKind kind;
  MlItems items;
  MlType *type;
  MlPattern *pattern;
  MlExpr *guard; /* NULL without `when`. */
} MlPayload;

/* An attribute `[@name payload]` or an extension `[%name payload]`, with any number of `@` or `%`.
 * The name keeps its dots: `eqs.pure`. Documentation comments are comments, not attributes. */
typedef struct {
  Span span;
  MlIdent name;
  MlPayload payload;
} MlAttribute;
typedef VEC(MlAttribute *) MlAttributes;
typedef MlAttribute MlExtension;

#endif
