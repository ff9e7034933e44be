/* A place in a term is known by its declared type, its kin and the set of its uses. That key
 * decides which constructors and literals may stand there, and the keys of their children. Shapes
 * that come out alike are merged afterwards (shape.h), so that recursion shows as recursion. */
#ifndef EQS_TESTING_INFER_H
#define EQS_TESTING_INFER_H

#include "eqs/testing/kin.h"
#include "eqs/testing/shape.h"
#include "eqs/testing/uses.h"

/* Past this many, a place keeps only its first use. */
enum { INFER_MOST_SHAPES = 3000 };

/* A part of what a run is given, the input itself, or a part of what a run computes. */
typedef enum { ROLE_PART, ROLE_INPUT, ROLE_RANGE } Role;

typedef struct {
  const Type *type; /* NULL where none is declared. */
  const Kin *kin;
  Role role;
  UseList uses;
} Key;

typedef struct {
  Store *store;
  const Program *program, *other;
  const Declared *declared;
  Kinship *kinship;
  const Map *definers;
  Uses *uses;
  Map by_key, numbers; /* Text -> Shape; Use -> its rank in a key. */
  ShapeList shapes;
  VEC(Key) keys;
  int filled;
  int64_t foreseen, options; /* How many options the uses call for, and the filled shapes have. */
  Map listed;   /* The constructors and literals of the shape being filled -> their option. */
  Map openness; /* Type -> whether `any` occurs in its terms. */
} Inference;

/* It has no options until `infer_fill`. */
Shape *infer_shape(Inference *inference, Key key);
void infer_fill(Inference *inference);
/* Keeps the uses of a key sorted, and free of what says nothing. */
void infer_add_use(Inference *inference, UseList *uses, const Use *use);
/* Those of the uses, and of the constructor's conditions. */
Needs infer_needs(Inference *inference, Name constructor, UseList uses);
/* A constructor that means nothing to the programs. */
Name infer_unused_name(const Inference *inference, const char *stem);

#endif
