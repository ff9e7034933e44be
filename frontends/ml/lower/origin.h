/* What lowering leaves in the `origin` of constructors, operations and attributes, so that raising
 * can write them in OCaml again. */
#ifndef EQS_FRONTENDS_ML_LOWER_ORIGIN_H
#define EQS_FRONTENDS_ML_LOWER_ORIGIN_H

#include "frontends/ml/input.h"

typedef VEC(MlLabel) MlLabels;

static inline bool ml_has_labels(MlLabels labels) {
  VEC_EACH (i, labels)
    if (labels.at[i].kind != ML_LABEL_NONE)
      return true;
  return false;
}

/* The name of a local that is a statement. */
#define ML_UNIT_NAME "()"

typedef enum {
  ML_DATA_VARIANT, /* `variant`; with `fields` if its argument is an inline record. */
  ML_DATA_TUPLE,
  ML_DATA_RECORD,  /* `fields` */
  ML_DATA_TAG,     /* A polymorphic variant. */
  ML_DATA_PACKED,  /* A new array or string, as the list of its elements. It has no text. */
  ML_DATA_LITERAL, /* In patterns only; the constructor's name is its text. */
} MlDataKind;

/* The origin of a constructor, other than a truth value, unit or a closure. */
typedef struct {
  MlDataKind kind;
  const MlConstructorInfo *variant;
  MlFieldInfos fields;
} MlData;

typedef enum {
  ML_OPAQUE_NAME,    /* `value`, or else the name `expr`, applied to any operands with `labels`. */
  ML_OPAQUE_LITERAL, /* The operation's name is its text. */
  ML_OPAQUE_TEXT,    /* The text of `expr`, in which the operands are the values `holes`. */
  ML_OPAQUE_FIELD,   /* `field` of a record that is not a constructor, as it can change. */
  ML_OPAQUE_SET_FIELD, /* `field` */
  ML_OPAQUE_RECORD,    /* A new record of `field` and its siblings. */
  ML_OPAQUE_LOOP,      /* Made by raising: runs its operand, a closure, until that gives false. */
  ML_OPAQUE_FAILURE,   /* Raises the exception that is the operation's name, with `location`. */
} MlOpaqueKind;

/* The origin of an opaque operation. */
typedef struct {
  MlOpaqueKind kind;
  const MlValue *value;
  const MlExpr *expr;
  MlLabels labels;
  MlValues holes;
  const MlFieldInfo *field;
  MlLocation location;
} MlOpaque;

/* What the annotations of some code tell of its type. */
typedef enum { ML_TELLS_NOTHING, ML_TELLS_BASE_TYPES, ML_TELLS_MORE } MlTelling;

/* The origin of an attribute: a function, whose first parameters are the `captured` variables. */
typedef struct MlFunction {
  Attribute *attribute;
  const MlValue *value;             /* The name that it can be called by, or NULL. */
  const struct MlFunction *wrapper; /* Of a model's helper: the first library function to use it. */
  const struct MlFunction *replacement; /* Of such a helper: what is written in its place. */
  MlValues captured;
  MlLabels labels;            /* One for each of the other parameters. */
  const Operation *operation; /* Set if it stands for a primitive. */
  MlTelling annotations;
  bool packs;             /* Its result is ML_DATA_PACKED. */
  bool takes_tuple;       /* ocamlopt passes the parts of its one argument. */
  bool matches_early;     /* A parameter's pattern may have effects before the last is given. */
  MlReason flaw;          /* Why its equations cannot stand for it, if it is pinned. */
  const char *misreading; /* Why they may not even give its values, or NULL. */
  const Source *source;   /* With `span`, where its code is. NULL for a primitive. */
  Span span;
} MlFunction;

#endif
