/* The equations that some attributes can need, told by names alone: a run may read an attribute on
 * any constructor, so one mention brings in all its equations. */
#ifndef EQS_CORE_SLICE_H
#define EQS_CORE_SLICE_H

#include "eqs/core/reference.h"

typedef struct Slicer Slicer;

typedef struct {
  Map equations;     /* A set. */
  Map names;         /* The attributes that are asked for or read. */
  Referral referral; /* Of one of the equations, as near to what was asked as any. */
  /* One reads an inherited attribute of a local, which with references needs that local too. */
  bool reads_handed;
} Slice;

Slicer *slicer_new(const Program *program);
Slice slice_for(const Slicer *slicer, NameList asked);
/* A checked program with these equations, in their order, on the same table and source. It keeps
 * the declarations and the arities. */
Program *slice_program(const Program *program, const Map *equations, NameList exported);

#endif
