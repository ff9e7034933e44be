/* Type expressions, and the declarations of types, constructors and exceptions. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_AST_TYPE_H
#define EQS_FRONTENDS_ML_SYNTAX_AST_TYPE_H

#include "frontends/ml/syntax/ast_common.h"

/* A member of an object type (`name : type`) or of a polymorphic variant type
 * (`` `name of & type & type ``). With a NULL name, it inherits from its one type. */
typedef struct {
  Span span;
  MlIdent name;
  MlTypes types;
  bool constant; /* The tag may come without an argument. */
  MlAttributes attributes;
} MlRowField;
typedef VEC(MlRowField *) MlRowFields;

typedef enum {
  ML_TYPE_ANY,         /* _ */
  ML_TYPE_VARIABLE,    /* 'variable */
  ML_TYPE_ARROW,       /* arrow */
  ML_TYPE_TUPLE,       /* tuple */
  ML_TYPE_CONSTRUCTOR, /* constructor: (arguments) name */
  ML_TYPE_CLASS,       /* constructor: (arguments) #name */
  ML_TYPE_OBJECT,      /* row: < fields; .. > */
  ML_TYPE_VARIANT,     /* row: [< fields > present ] */
  ML_TYPE_ALIAS,       /* alias: type as 'variable */
  ML_TYPE_POLY,        /* poly: 'a 'b. body */
  ML_TYPE_PACKAGE,     /* (module package) */
  ML_TYPE_OPEN,        /* open: M.(body) */
  ML_TYPE_EXTENSION,   /* extension */
} MlTypeKind;

struct MlType {
  MlTypeKind kind;
  Span span;  /* Without the parentheses around it. */
  Span outer; /* With them. */
  MlAttributes attributes;
  union {
    MlIdent variable;
    struct {
      MlLabel label;
      MlType *parameter, *result;
    } arrow;
    MlTypes tuple;
    struct {
      MlLongName *name;
      MlTypes arguments;
    } constructor;
    struct {
      MlRowFields fields;
      bool open;    /* `..` or `[>` */
      bool bounded; /* `[<` */
      MlIdents present;
    } row;
    struct {
      MlType *type;
      MlIdent variable;
    } alias;
    struct {
      MlIdents variables; /* Never empty. */
      MlType *body;
    } poly;
    MlModuleType *package;
    struct {
      MlLongName *module;
      MlType *body;
    } open;
    MlExtension *extension;
  };
};

typedef enum { ML_VARIANCE_NONE, ML_VARIANCE_PLUS, ML_VARIANCE_MINUS } MlVariance;

typedef struct {
  MlType *type; /* A variable or `_`. */
  MlVariance variance;
  bool injective;
} MlTypeParameter;
typedef VEC(MlTypeParameter) MlTypeParameters;

typedef struct {
  Span span;
  MlIdent name;
  bool is_mutable;
  MlType *type; /* ML_TYPE_POLY in a polymorphic field. */
  MlAttributes attributes;
} MlFieldDecl;
typedef VEC(MlFieldDecl *) MlFieldDecls;

/* A constructor of a variant, of a type extension or of an exception. */
typedef struct {
  Span span;
  MlIdent name;
  MlIdents variables;  /* C : 'a 'b. ... */
  MlTypes arguments;   /* `C of a * b` has two, `C of (a * b)` has one. */
  MlFieldDecls fields; /* An inline record, when not empty. */
  MlType *result;      /* NULL unless in the form `C : ... -> result`. */
  MlLongName *rebinds; /* NULL unless in the form `C = rebinds`. */
  MlAttributes attributes;
} MlConstructorDecl;
typedef VEC(MlConstructorDecl *) MlConstructorDecls;

typedef struct {
  MlType *left, *right;
} MlTypeEquation;
typedef VEC(MlTypeEquation) MlTypeEquations;

typedef enum {
  ML_DECL_ABSTRACT, /* Abbreviations too. */
  ML_DECL_VARIANT,
  ML_DECL_RECORD,
  ML_DECL_OPEN, /* = .. */
} MlTypeDeclKind;

typedef struct {
  MlTypeDeclKind kind;
  Span span; /* From `type` or `and`. */
  MlIdent name;
  MlTypeParameters parameters;
  MlType *manifest; /* NULL without `= type`. */
  bool is_private;
  MlConstructorDecls constructors;
  MlFieldDecls fields;
  MlTypeEquations constraints;
  MlAttributes attributes;
} MlTypeDecl;
typedef VEC(MlTypeDecl *) MlTypeDecls;

/* type parameters name += private constructors */
typedef struct {
  MlLongName *name;
  MlTypeParameters parameters;
  bool is_private;
  MlConstructorDecls constructors;
} MlTypeExtension;

#endif
