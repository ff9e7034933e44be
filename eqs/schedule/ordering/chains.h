/* The chains that `commute` declares, taken apart.
 *
 * In a constructor, a chain's value comes from a *source*, `@.before` or a site's `after`, and goes
 * to a *sink*, a site's `before` or `@.after`. On the way it passes *links*: the sites, and
 * *updates*, which are runs of equations that compute with it. Copies are only wires between links.
 * A *thread* is the links that one value passes. */
#ifndef EQS_SCHEDULE_ORDERING_CHAINS_H
#define EQS_SCHEDULE_ORDERING_CHAINS_H

#include "eqs/core/program.h"

typedef struct {
  int index;
  Name before, after;
  Span span;
} Chain;

typedef struct {
  const Variable *site;     /* NULL for an update. */
  const Variable *in, *out; /* Of an update. `in` has no equation until it is wired. */
} ChainLink;

typedef struct {
  const Chain *chain;
  int block;
  const Variable *start; /* `@.before`, or a local that holds the first value. */
  const Variable *end;   /* A sink, a local for those who read the last value, or NULL. */
  bool passes_through;   /* From `@.before` to `@.after`. */
  VEC(ChainLink) links;  /* As they are written. */
} Thread;

typedef struct {
  const Program *written;
  VEC(const Chain *) chains;
  VEC(const Thread *) threads; /* By block. */
  /* For each block, its equations without the wires. What reads the value that an update takes or
   * gives now reads `in` or `out`, and so goes where the update goes. */
  Equations *unwired;
} Chains;

/* For a program that passed `check_program`. NULL after errors. */
const Chains *chains_read(const Program *program, Diagnostics *diagnostics);

#endif
