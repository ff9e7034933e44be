/* Classes, modules and their types. Structures and signatures are both vectors of items; so are
 * objects and class signatures of class fields. */
#ifndef EQS_FRONTENDS_ML_SYNTAX_AST_MODULE_H
#define EQS_FRONTENDS_ML_SYNTAX_AST_MODULE_H

#include "frontends/ml/syntax/ast_expr.h"

typedef enum {
  ML_MEMBER_INHERIT,     /* inherit */
  ML_MEMBER_VALUE,       /* member */
  ML_MEMBER_METHOD,      /* member */
  ML_MEMBER_CONSTRAINT,  /* constraint */
  ML_MEMBER_INITIALIZER, /* initializer */
  ML_MEMBER_ATTRIBUTE,   /* attribute: [@@@name] */
  ML_MEMBER_EXTENSION,   /* extension: [%%name] */
} MlClassFieldKind;

struct MlClassField {
  MlClassFieldKind kind;
  Span span;
  bool overriding; /* inherit!, val!, method! */
  MlAttributes attributes;
  union {
    struct {
      MlClass *parent;   /* NULL in a class signature. */
      MlClassType *type; /* NULL in an object. */
      MlIdent alias;     /* A NULL name without `as`. */
    } inherit;
    struct {
      MlIdent name;
      bool is_mutable, is_private, is_virtual;
      MlIdents abstract_types; /* As in a binding. */
      MlAnnotation annotation;
      MlExpr *value; /* NULL when virtual, and in a class signature. */
    } member;
    MlTypeEquation constraint;
    MlExpr *initializer;
    MlAttribute *attribute;
    MlExtension *extension;
  };
};

typedef enum {
  ML_CLASS_NAME,       /* named: [arguments] name */
  ML_CLASS_OBJECT,     /* object */
  ML_CLASS_FUN,        /* fun; also the parameters in `class c x = ...` */
  ML_CLASS_APPLY,      /* apply */
  ML_CLASS_LET,        /* let */
  ML_CLASS_CONSTRAINT, /* constraint */
  ML_CLASS_OPEN,       /* open */
  ML_CLASS_EXTENSION,  /* extension */
} MlClassKind;

struct MlClass {
  MlClassKind kind;
  Span span;
  MlAttributes attributes;
  union {
    struct {
      MlLongName *name;
      MlTypes arguments;
    } named;
    MlObject object;
    struct {
      MlParameters parameters;
      MlClass *body;
    } fun;
    struct {
      MlClass *function;
      MlArguments arguments;
    } apply;
    struct {
      bool recursive;
      MlBindings bindings;
      MlClass *body;
    } let;
    struct {
      MlClass *body;
      MlClassType *type;
    } constraint;
    struct {
      MlLongName *module;
      bool overriding;
      MlClass *body;
    } open;
    MlExtension *extension;
  };
};

typedef enum {
  ML_CLASS_TYPE_NAME,      /* named: [arguments] name */
  ML_CLASS_TYPE_OBJECT,    /* object */
  ML_CLASS_TYPE_ARROW,     /* arrow */
  ML_CLASS_TYPE_OPEN,      /* open */
  ML_CLASS_TYPE_EXTENSION, /* extension */
} MlClassTypeKind;

struct MlClassType {
  MlClassTypeKind kind;
  Span span;
  MlAttributes attributes;
  union {
    struct {
      MlLongName *name;
      MlTypes arguments;
    } named;
    struct {
      MlType *self; /* NULL without one. */
      MlClassFields fields;
    } object;
    struct {
      MlLabel label;
      MlType *parameter;
      MlClassType *result;
    } arrow;
    struct {
      MlLongName *module;
      bool overriding;
      MlClassType *body;
    } open;
    MlExtension *extension;
  };
};

/* `class c = body` in a structure; `class c : type` in a signature; `class type c = type`. */
typedef struct {
  Span span;
  MlIdent name;
  bool is_virtual;
  MlTypeParameters parameters;
  MlClass *body;     /* NULL when there is a type. */
  MlClassType *type; /* NULL when there is a body. */
  MlAttributes attributes;
} MlClassDecl;
typedef VEC(MlClassDecl *) MlClassDecls;

/* (name : type). The name is NULL for `_`, in `S -> T` and in `()`, where the type is NULL too. */
typedef struct {
  Span span;
  MlIdent name;
  MlModuleType *type;
} MlFunctorParameter;

typedef enum {
  ML_MODULE_NAME,       /* name */
  ML_MODULE_STRUCTURE,  /* struct items end */
  ML_MODULE_FUNCTOR,    /* functor; also each parameter in `module F (X : S) = ...` */
  ML_MODULE_APPLY,      /* apply */
  ML_MODULE_CONSTRAINT, /* constraint; also `module M : S = ...` */
  ML_MODULE_UNPACK,     /* unpack: (val value : type :> coercion) */
  ML_MODULE_EXTENSION,  /* extension */
} MlModuleKind;

struct MlModule {
  MlModuleKind kind;
  Span span;
  MlAttributes attributes;
  union {
    MlLongName *name;
    MlItems items;
    struct {
      MlFunctorParameter parameter;
      MlModule *body;
    } functor;
    struct {
      MlModule *functor;
      MlModule *argument; /* NULL in `F ()`. */
    } apply;
    struct {
      MlModule *module;
      MlModuleType *type;
    } constraint;
    struct {
      MlExpr *value;
      MlModuleType *type, *coercion; /* NULL when absent. */
    } unpack;
    MlExtension *extension;
  };
};

typedef enum {
  ML_WITH_TYPE,        /* type name = type */
  ML_WITH_MODULE,      /* module name = module */
  ML_WITH_MODULE_TYPE, /* module type name = module_type */
} MlWithKind;

typedef struct {
  MlWithKind kind;
  Span span;
  bool destructive; /* := */
  MlLongName *name;
  union {
    MlTypeDecl *type;
    MlLongName *module;
    MlModuleType *module_type;
  };
} MlWith;
typedef VEC(MlWith *) MlWiths;

typedef enum {
  ML_MODULE_TYPE_NAME,      /* name */
  ML_MODULE_TYPE_SIGNATURE, /* sig items end */
  ML_MODULE_TYPE_FUNCTOR,   /* functor */
  ML_MODULE_TYPE_WITH,      /* with */
  ML_MODULE_TYPE_OF,        /* module type of module */
  ML_MODULE_TYPE_ALIAS,     /* name: the type of M in the signature item `module M = name` */
  ML_MODULE_TYPE_EXTENSION, /* extension */
} MlModuleTypeKind;

struct MlModuleType {
  MlModuleTypeKind kind;
  Span span;
  MlAttributes attributes;
  union {
    MlLongName *name;
    MlItems items;
    struct {
      MlFunctorParameter parameter;
      MlModuleType *result;
    } functor;
    struct {
      MlModuleType *type;
      MlWiths constraints;
    } with;
    MlModule *module;
    MlExtension *extension;
  };
};

/* `module name = module` in a structure; `module name : type` in a signature. */
typedef struct {
  Span span;
  MlIdent name;       /* A NULL name for `_`. */
  MlModule *module;   /* NULL in a signature. */
  MlModuleType *type; /* NULL in a structure. */
  MlAttributes attributes;
} MlModuleBinding;
typedef VEC(MlModuleBinding *) MlModuleBindings;

typedef enum {
  ML_ITEM_EXPR,           /* expr; in structures only */
  ML_ITEM_LET,            /* let; in structures only */
  ML_ITEM_VALUE,          /* value: `val` or `external` */
  ML_ITEM_TYPE,           /* types */
  ML_ITEM_TYPE_EXTENSION, /* type_extension */
  ML_ITEM_EXCEPTION,      /* exception */
  ML_ITEM_MODULE,         /* modules: one, or several after `rec` */
  ML_ITEM_MODULE_TYPE,    /* module_type */
  ML_ITEM_OPEN,           /* open */
  ML_ITEM_INCLUDE,        /* include */
  ML_ITEM_CLASS,          /* classes */
  ML_ITEM_CLASS_TYPE,     /* classes */
  ML_ITEM_ATTRIBUTE,      /* attribute: [@@@name] */
  ML_ITEM_EXTENSION,      /* extension: [%%name]; `let%name ...` is one that holds the item */
} MlItemKind;

/* An item of a structure or of a signature. Where an item is a vector of bindings or declarations,
 * the attributes are on those. */
struct MlItem {
  MlItemKind kind;
  Span span;
  MlAttributes attributes;
  union {
    MlExpr *expr;
    struct {
      bool recursive;
      MlBindings bindings;
    } let;
    struct {
      MlIdent name;
      MlType *type;
      NameList primitives; /* The strings of an `external`; empty for `val`. */
    } value;
    struct {
      bool recursive;   /* False after `nonrec`, and when destructive. */
      bool destructive; /* type t := ... */
      MlTypeDecls decls;
    } types;
    MlTypeExtension *type_extension;
    MlConstructorDecl *exception;
    struct {
      bool recursive;
      bool destructive; /* `module M := N`, whose type is an alias. */
      MlModuleBindings bindings;
    } modules;
    struct {
      MlIdent name;
      MlModuleType *type; /* NULL when abstract. */
      bool destructive;   /* module type S := ... */
    } module_type;
    struct {
      MlModule *module; /* A name, in a signature. */
      bool overriding;
    } open;
    struct {
      MlModule *module;   /* NULL in a signature. */
      MlModuleType *type; /* NULL in a structure. */
    } include;
    MlClassDecls classes;
    MlAttribute *attribute;
    MlExtension *extension;
  };
};

#endif
