/* Patterns and expressions. Each has two spans: `span` leaves out the parentheses or `begin ...
 * end` around the node and `outer` takes them in. The parentheses of `(e : t)`, `(module M)` and
 * `()` are the node's own, so both spans hold them. Neither span holds a trailing `[@attribute]`,
 * unless parentheses enclose both.
 *
 * Where ocamlc locates a failure:
 *   match, function, assert          the expression's `outer`
 *   the first parameter of `fun`     the function's `outer`
 *   any other parameter              the parameter's `span`, which includes its label
 *   let p = e in b                   the `let`'s `outer`, if `p` holds a constructor
 *   any other `let`                  the pattern's `outer` */
#ifndef EQS_FRONTENDS_ML_SYNTAX_AST_EXPR_H
#define EQS_FRONTENDS_ML_SYNTAX_AST_EXPR_H

#include "frontends/ml/syntax/ast_type.h"

/* `{ name : type = pattern }` has a constraint as its pattern. */
typedef struct {
  MlLongName *name;
  MlPattern *pattern;
  bool punned;
} MlFieldPattern;
typedef VEC(MlFieldPattern) MlFieldPatterns;

typedef enum {
  ML_PATTERN_ANY,         /* _ */
  ML_PATTERN_VARIABLE,    /* variable */
  ML_PATTERN_ALIAS,       /* alias: pattern as name */
  ML_PATTERN_CONSTANT,    /* constant */
  ML_PATTERN_RANGE,       /* range: 'a' .. 'z' */
  ML_PATTERN_TUPLE,       /* items */
  ML_PATTERN_LIST,        /* items: [a; b], never empty, since `[]` is a constructor */
  ML_PATTERN_ARRAY,       /* items */
  ML_PATTERN_CONSTRUCTOR, /* constructor; `a :: b` is `::` of a tuple */
  ML_PATTERN_VARIANT,     /* variant: `Tag argument */
  ML_PATTERN_RECORD,      /* record */
  ML_PATTERN_OR,          /* either: left | right */
  ML_PATTERN_CONSTRAINT,  /* constraint: (pattern : type) */
  ML_PATTERN_TYPE,        /* #type_name */
  ML_PATTERN_LAZY,        /* lazy inner */
  ML_PATTERN_EXCEPTION,   /* exception inner */
  ML_PATTERN_EFFECT,      /* effect: effect pattern, continuation */
  ML_PATTERN_UNPACK,      /* unpack: (module M : type) */
  ML_PATTERN_OPEN,        /* open: M.(pattern) */
  ML_PATTERN_EXTENSION,   /* extension */
} MlPatternKind;

struct MlPattern {
  MlPatternKind kind;
  Span span, outer;
  /* No text of its own can be cut out or put in parentheses: the pair under `a :: b`, the variable
   * of a pun, the constraint in `{ x : t = p }` or `~(x : t)`. */
  bool implicit;
  MlAttributes attributes;
  union {
    MlIdent variable;
    struct {
      MlPattern *pattern;
      MlIdent name;
    } alias;
    const MlConstant *constant;
    struct {
      const MlConstant *low, *high;
    } range;
    MlPatterns items;
    struct {
      MlLongName *name;
      MlPattern *argument; /* NULL without one; a tuple for several. */
      MlIdents types;      /* C (type a b) argument */
    } constructor;
    struct {
      MlIdent tag;
      MlPattern *argument; /* NULL without one. */
    } variant;
    struct {
      MlFieldPatterns fields;
      bool open; /* Ends in `; _`. */
    } record;
    struct {
      MlPattern *left, *right;
    } either;
    struct {
      MlPattern *pattern;
      MlType *type;
    } constraint;
    MlLongName *type_name;
    MlPattern *inner;
    struct {
      MlPattern *pattern, *continuation;
    } effect;
    struct {
      MlIdent name;       /* A NULL name for `_`. */
      MlModuleType *type; /* NULL without one. */
    } unpack;
    struct {
      MlLongName *module;
      MlPattern *pattern;
    } open;
    MlExtension *extension;
  };
};

/* `: type`, `:> coercion`, or both; a part that is absent is NULL. */
typedef struct {
  MlType *type, *coercion;
} MlAnnotation;

/* A parameter of a function or class. `(type a b)` is one parameter, with a NULL pattern. */
typedef struct {
  Span span;
  MlLabel label;
  bool punned; /* ~x, ?(x = 1) */
  MlPattern *pattern;
  MlExpr *default_value; /* NULL without one. */
  MlIdents types;
} MlParameter;
typedef VEC(MlParameter) MlParameters;

typedef struct {
  Span span; /* Includes the label. */
  MlLabel label;
  bool punned; /* ~x, ~(x : t) */
  MlExpr *value;
} MlArgument;
typedef VEC(MlArgument) MlArguments;

typedef struct {
  Span span;
  MlPattern *pattern;
  MlExpr *guard; /* NULL without `when`. */
  MlExpr *body;  /* ML_EXPR_UNREACHABLE for `-> .` */
} MlCase;
typedef VEC(MlCase) MlCases;

/* `let f x : t = e` binds the variable `f` to a function that starts at `x` and has the result
 * type `t`. `let p : t = e` has the annotation `t`, which is ML_TYPE_POLY for `'a. t`;
 * `let f : type a b. t = e` also has `abstract_types`. */
typedef struct {
  Span span;       /* From `let` or `and` to the last attribute. */
  Name let_symbol; /* `let*` or `and+` under ML_EXPR_LET_OPERATOR, otherwise NULL. */
  MlPattern *pattern;
  MlIdents abstract_types;
  MlAnnotation annotation;
  MlExpr *value;
  bool punned;             /* let* x in, let%name x in */
  MlAttributes attributes; /* Those of `let[@a]`, then those of `[@@a]`. */
} MlBinding;
typedef VEC(MlBinding *) MlBindings;

/* `{ name : type = value }` has a constraint as its value. */
typedef struct {
  MlLongName *name;
  MlExpr *value;
  bool punned;
} MlField;
typedef VEC(MlField) MlFields;

typedef enum {
  ML_APPLY_PLAIN,  /* f a b */
  ML_APPLY_INFIX,  /* a + b, and also && || := ## */
  ML_APPLY_PREFIX, /* !a, and -a as `~-`, -.a as `~-.`, +a as `~+` */
  /* a.(i), s.[i] and b.{i}, with or without `<- v`, as `Array.get a i`, `String.set s i v`,
   * `Bigarray.Array2.get b i j` and so on; a.%(i) as `( .%() ) a i`. */
  ML_APPLY_INDEX,
} MlApplyForm;

/* object (self) fields end */
typedef struct {
  MlPattern *self; /* NULL without one. */
  MlClassFields fields;
} MlObject;

typedef enum {
  ML_EXPR_NAME,          /* name */
  ML_EXPR_CONSTANT,      /* constant */
  ML_EXPR_LET,           /* let */
  ML_EXPR_LET_OPERATOR,  /* let: let* ... and* ... in body */
  ML_EXPR_FUN,           /* fun: fun parameters : result -> body */
  ML_EXPR_FUNCTION,      /* function cases */
  ML_EXPR_APPLY,         /* apply */
  ML_EXPR_MATCH,         /* match */
  ML_EXPR_TRY,           /* match: try subject with cases */
  ML_EXPR_TUPLE,         /* items */
  ML_EXPR_LIST,          /* items: [a; b], never empty, since `[]` is a constructor */
  ML_EXPR_ARRAY,         /* items */
  ML_EXPR_CONSTRUCTOR,   /* constructor; `a :: b` is `::` of a tuple */
  ML_EXPR_VARIANT,       /* variant: `Tag argument */
  ML_EXPR_RECORD,        /* record: { base with fields } */
  ML_EXPR_FIELD,         /* field: record.name */
  ML_EXPR_SET_FIELD,     /* field: record.name <- value */
  ML_EXPR_IF,            /* branch */
  ML_EXPR_SEQUENCE,      /* sequence: first; second, nested to the right */
  ML_EXPR_WHILE,         /* while_loop */
  ML_EXPR_FOR,           /* for_loop */
  ML_EXPR_CONSTRAINT,    /* constraint: (value : type :> coercion) */
  ML_EXPR_SEND,          /* send: object#method */
  ML_EXPR_NEW,           /* new name */
  ML_EXPR_SET_VARIABLE,  /* set_variable: name <- value */
  ML_EXPR_OVERRIDE,      /* record, with no base: {< fields >} */
  ML_EXPR_LET_MODULE,    /* let_module */
  ML_EXPR_LET_EXCEPTION, /* let_exception */
  ML_EXPR_OPEN,          /* open: let open module in body, M.(body), M.[body] */
  ML_EXPR_ASSERT,        /* assert inner */
  ML_EXPR_LAZY,          /* lazy inner */
  ML_EXPR_OBJECT,        /* object */
  ML_EXPR_PACK,          /* pack: (module M : type) */
  ML_EXPR_EXTENSION,     /* extension; `let%name ...` is one whose payload is the `let` */
  ML_EXPR_UNREACHABLE,   /* . */
} MlExprKind;

struct MlExpr {
  MlExprKind kind;
  Span span, outer;
  /* No text of its own can be cut out or put in parentheses: an operator, the pair under `a :: b`,
   * the variable of a pun, the function in `let f x = e`, the constraint in `{ x : t = e }`. */
  bool implicit;
  MlAttributes attributes;
  union {
    MlLongName *name;
    const MlConstant *constant;
    struct {
      bool recursive;
      MlBindings bindings;
      MlExpr *body;
    } let;
    struct {
      MlParameters parameters; /* Never empty. */
      MlAnnotation result;
      MlExpr *body;
    } fun;
    MlCases cases;
    struct {
      MlApplyForm form;
      MlExpr *function;
      MlArguments arguments;
    } apply;
    struct {
      MlExpr *subject;
      MlCases cases;
    } match;
    MlExprs items;
    struct {
      MlLongName *name;
      MlExpr *argument; /* NULL without one; a tuple for several. */
    } constructor;
    struct {
      MlIdent tag;
      MlExpr *argument; /* NULL without one. */
    } variant;
    struct {
      MlExpr *base; /* NULL without `with`. */
      MlFields fields;
    } record;
    struct {
      MlExpr *record;
      MlLongName *name;
      MlExpr *value; /* NULL under ML_EXPR_FIELD. */
    } field;
    struct {
      MlExpr *condition, *then;
      MlExpr *otherwise; /* NULL without `else`. */
    } branch;
    struct {
      MlExpr *first, *second;
    } sequence;
    struct {
      MlExpr *condition, *body;
    } while_loop;
    struct {
      MlPattern *index;
      MlExpr *from, *to, *body;
      bool downward;
    } for_loop;
    struct {
      MlExpr *value;
      MlAnnotation annotation;
    } constraint;
    struct {
      MlExpr *object;
      MlIdent method;
    } send;
    struct {
      MlIdent name;
      MlExpr *value;
    } set_variable;
    struct {
      MlIdent name; /* A NULL name for `_`. */
      MlModule *module;
      MlExpr *body;
    } let_module;
    struct {
      MlConstructorDecl *constructor;
      MlExpr *body;
    } let_exception;
    struct {
      MlModule *module;
      bool overriding; /* open! */
      bool dotted;     /* M.(body), as opposed to `let open`. */
      MlExpr *body;
    } open;
    MlExpr *inner;
    MlObject object;
    struct {
      MlModule *module;
      MlModuleType *type; /* NULL without one. */
    } pack;
    MlExtension *extension;
  };
};

#endif
