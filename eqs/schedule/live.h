/* The part of a program that some synthesized attributes of the input can need. */
#ifndef EQS_SCHEDULE_LIVE_H
#define EQS_SCHEDULE_LIVE_H

#include "eqs/schedule/depends.h"

typedef struct {
  Bits attributes; /* Those that pass between a node and its parent, by their numbers. */
  Bits used;       /* These, and those that are read only by a constructor that defines them. */
  Bits *vertices;  /* For each graph. */
} Live;

Live live_find(const Depends *depends, NameList asked);

#endif
