/* What the parts that write OCaml share. */
#ifndef EQS_FRONTENDS_ML_FROM_EQ_WRITER_H
#define EQS_FRONTENDS_ML_FROM_EQ_WRITER_H

#include "frontends/ml/from_eq/types.h"
#include "frontends/ml/raise/phrase.h"

/* How OCaml knows a declared type. */
typedef struct {
  const char *name;
  Map constructors;              /* Each of its `shapes` -> its name here. */
  const char *boxes[BASE_COUNT]; /* The constructor of each of its `bases`. */
  const char *opens[BASE_COUNT]; /* The function that takes that off. */
  bool is_opened[BASE_COUNT];    /* Something uses that function. */
  const char *other;             /* The constructor that an endless type gets. */
  Types parameters;
} Declared;

typedef struct {
  Map declared;                            /* A Type that is a variant -> Declared. */
  Map variables;                           /* A free Type -> its variable. */
  Map values, types, constructors, fields; /* The names that are taken at the top level. */
  Map locals;                              /* Those that are in the current case. */
  Docs items;
} Writer;

/* names.c: each gives a valid name that is not taken, and takes it. */
Writer writer_new(void);
const char *writer_value_name(Writer *writer, const char *hint);
const char *writer_local_name(Writer *writer, const char *hint);
const char *writer_type_name(Writer *writer, const char *hint);
const char *writer_field_name(Writer *writer, const char *hint);
const char *writer_constructor_name(Writer *writer, const char *hint);

/* declarations.c */
void write_types(Writer *writer, const Code *code, Types types);
/* A constructor of a type on its children, as an expression or a pattern. */
Phrase write_constructor(const Writer *writer, Type *type, Name constructor, Phrases children);
/* A value of OCaml's type for `kind` as one of `type`, and the reverse. */
Phrase write_box(const Writer *writer, Type *type, LiteralKind kind, Phrase value);
Phrase write_unbox(Writer *writer, Type *type, LiteralKind kind, Phrase value);
/* Defines the functions that `write_unbox` has used. */
void write_unboxers(Writer *writer);
/* How many patterns it takes to cover a type. */
int write_case_count(Type *type);
Phrase write_failure(const char *message);
Phrase write_apply(const char *function, Phrase argument);

/* expressions.c */
Phrase write_region(Writer *writer, const Region *region);

#endif
