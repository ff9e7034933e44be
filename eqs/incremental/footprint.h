/* The part of a tree that a run looked at. The run gives the same result on any tree that agrees
 * with the first on that part. */
#ifndef EQS_INCREMENTAL_FOOTPRINT_H
#define EQS_INCREMENTAL_FOOTPRINT_H

#include "eqs/eval/tasks.h"
#include "eqs/incremental/same.h"

/* The places, in preorder, each as its child number and a few flags. */
typedef struct {
  const uint16_t *places;
  int count;
} Footprint;

/* Gathers in `uses`, a zeroed map, what a run does with each cell. */
Watcher footprint_watcher(Map *uses);
/* The run's result is consumed too. */
Footprint footprint_of(Map *uses, Value tree, Value result);
/* `old` must agree with the tree of which the footprint was taken. */
bool footprint_agrees(Footprint footprint, Comparer *comparer, Value old, Value tree);

#endif
