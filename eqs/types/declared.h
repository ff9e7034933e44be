/* The types that a program declares. A type is a set of terms, given by alternatives; a constructor
 * may stand in several. Declarations of one name add up, so a file can extend its parent's. */
#ifndef EQS_TYPES_DECLARED_H
#define EQS_TYPES_DECLARED_H

#include "eqs/core/program.h"

typedef enum { TYPE_ANY, TYPE_INT, TYPE_FLOAT, TYPE_STRING, TYPE_CHOICE } TypeKind;

typedef struct Type Type;
typedef VEC(const Type *) TypeList;

/* `(fork tree tree)`, or a literal. */
typedef struct {
  Name constructor; /* NULL for a literal. */
  TypeList children;
  Literal literal;
  Span span;
  const Type *type; /* That it belongs to. */
} Alternative;
typedef VEC(const Alternative *) Alternatives;

struct Type {
  TypeKind kind;
  Name name;
  Alternatives alternatives; /* Of TYPE_CHOICE, which `bool` is too. */
  Span span;                 /* Its name, where it is first declared. */
};

typedef struct {
  const Type *type;
  TypeList owners; /* The types whose terms have it; empty if that is not said. */
  Span span;
} AttributeType;

typedef struct {
  Map types;         /* Name -> Type, the built-in ones included. */
  Map constructors;  /* Name -> Alternatives, from all types. They have one number of children. */
  Map attributes;    /* Name -> AttributeType. */
  const Type *input; /* May be NULL. */
  bool is_any;       /* The program has some declaration of these kinds. */
} Declared;

/* NULL after errors. */
const Declared *declared_read(const Program *program, Diagnostics *diagnostics);

#endif
