/* The grain of a session. An attribute of a small subtree can be one node, with none below it: the
 * visits engine computes it *whole*, and again whenever an edit reaches it.
 *
 * That takes an attribute whose visits go only to children, so that its work is bounded by the size
 * of the subtree; and which shares no variable with another, so that nothing is computed twice. */
#ifndef EQS_INCREMENTAL_COARSE_H
#define EQS_INCREMENTAL_COARSE_H

#include "eqs/eval/machine.h"

typedef struct {
  Store *store;
  int grain; /* The most cells of a subtree that is computed whole; 0 for none. */
  bool is_planned;
  const Schedule *schedule;
  Map visits; /* The attributes that qualify -> their Visit. */
  const Code *code;
  int constructors; /* As many as `code` knows. */
  VEC(Errand *) idle;
} Coarse;

/* 0 unless the term is so large that a node for each attribute would cost too much. */
int coarse_grain_for(Value input);
/* Starts on an attribute of `tree`. NULL if it cannot be computed whole. */
Errand *coarse_begin(Coarse *coarse, Name attribute, Value tree);
/* Takes back one that has its result. */
void coarse_end(Coarse *coarse, Errand *errand);

#endif
