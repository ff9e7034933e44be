/* Orders, barriers and phases as dependencies. Each barrier gets equations, whose values no one
 * reads, and an equation *waits* for what must come before it:
 *
 *   bin ->  order @.1.repl < @.2.mini          bin ->  @.2.mini = @.1.gath, after @.1.repl
 *
 * Classes, visit graphs and passes are those of that program. The evaluators run the one that was
 * written, since a wait must not make a run need more: they only sort their actions by the waits.
 */
#ifndef EQS_SCHEDULE_ORDERING_WAITS_H
#define EQS_SCHEDULE_ORDERING_WAITS_H

#include "eqs/schedule/depends.h"

/* `plain` itself if its program has no such declarations. */
const Depends *waits_analyze(const Depends *plain);
/* The dependencies of `plain`, which must be non-circular, with the vertices of each graph in an
 * order that suits the waits as well. `plain` itself if there is none. */
const Depends *waits_arrange(const Depends *plain);

/* Warns of orders and barriers that hold nothing back. */
void waits_warn(const Program *program, Diagnostics *diagnostics);

/* The numbers of the attributes that are barriers. */
Bits waits_barriers(const Depends *depends);
bool vertex_is_barrier(const Vertex *vertex);
/* Whether `needs.at[need]` is a wait. These come first; a vertex may read the same one too. */
bool vertex_waits(const Vertex *vertex, int need);
/* The wait for `need`, if the vertex does not read it. Otherwise NULL. */
const Wait *vertex_wait_for(const Vertex *vertex, const Vertex *need);

/* For messages: the equation or the declaration that makes one vertex need another... */
Span need_span(const Vertex *vertex, const Vertex *need);
/* ...and "needs" or "waits for". */
const char *need_verb(const Vertex *vertex, const Vertex *need);

#endif
