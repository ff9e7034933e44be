/* Which constructors define each variable, so that no question about one searches them all. */
#ifndef EQS_TESTING_DEFINERS_H
#define EQS_TESTING_DEFINERS_H

#include "eqs/core/program.h"

/* Indexes of a program's blocks, in increasing order. */
typedef VEC(int) Definers;

/* The left side of an equation -> its Definers. */
const Map *definers_index(const Program *program);
Definers definers_of(const Map *index, const Variable *left);

#endif
