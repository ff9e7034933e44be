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

#endif
