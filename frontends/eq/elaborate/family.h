/* Which constructors may stand under which, as far as defaults need to know.
 *
 * A declared constructor has the children of its types. In any other, a child is a tree if an
 * equation mentions an attribute of it, and may be any constructor that defines one of the
 * attributes that are read there. Attributes that come by default tell nothing. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_FAMILY_H
#define EQS_FRONTENDS_EQ_ELABORATE_FAMILY_H

#include "eqs/base/bits.h"
#include "eqs/types/declared.h"

/* A child or a local. */
typedef struct {
  const Variable *variable;
  Bits admitted; /* Indexes of members. */
} Seat;
typedef VEC(Seat) Seats;

typedef struct {
  Name constructor;
  Span span;
  Seats children; /* Those that are trees, from left to right. */
  Seats locals;   /* Those of which an attribute is mentioned. */
  Variables read; /* By its equations, with each shorter path, each once. */
} Member;

typedef struct {
  VEC(Member *) members; /* The constructors that have a heading or a type. */
  Map numbers;           /* Name -> one more than its index. */
} Family;

/* `by_default` is the set of the synthesized attributes that have a default. */
Family *family_find(const Program *program, const Declared *declared, const Map *by_default);
/* Adds the constructors of a type. */
void family_add_type(const Family *family, const Type *type, Bits *members);
/* NULL unless the variable is one of the member's seats. */
const Seat *member_seat(const Member *member, const Variable *variable);

#endif
