/* A term that is edited, and its attributes. Values belong to the store, and names to its program.
 * A call that fails reports why, and leaves the term and the inherited attributes as they were. */
#ifndef EQS_INCREMENTAL_SESSION_H
#define EQS_INCREMENTAL_SESSION_H

#include "eqs/eval/eval.h"

typedef struct Session Session;

/* A limit of 0 is that of `eqs eval`. Steps count anew in each call. */
Session *session_new(Store *store, int64_t max_steps, int64_t max_megabytes);
/* For the terms that are loaded from now on (see coarse.h). By default it follows their size. */
void session_set_grain(Session *session, int cells);
/* Forgets all that was computed. */
void session_load(Session *session, Value input);
void session_give(Session *session, Given given);
/* NO_VALUE until one is loaded. */
Value session_input(const Session *session);
/* `path` has child numbers, from 1. Returns how many of them exist in the input; the subtree is
 * replaced only if all do. There must be an input. */
int session_replace(Session *session, const int *path, int count, Value subtree);

/* NO_VALUE on a fault. The attribute is synthesized, and from now on it is *watched*. */
Value session_eval(Session *session, Name attribute, Diagnostics *diagnostics);
/* Updates the watched attributes, but stops after so many equations. False on a fault. */
bool session_step(Session *session, int64_t equations, Diagnostics *diagnostics);
/* Whether some watched attribute is not known to be up to date. */
bool session_is_pending(const Session *session);
/* How many have been computed in all. */
int64_t session_equations(const Session *session);

/* For tests. A zeroed one changes nothing. */
typedef struct {
  int64_t sweep_every; /* New nodes, whatever the number that are alive. */
  /* Is told of each node whose equation has been interpreted. */
  void (*computed)(void *context, const Node *node);
  void *context;
} Probe;

void session_probe(Session *session, Probe probe);

#endif
