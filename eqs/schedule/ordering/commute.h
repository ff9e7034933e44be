/* Commuting rules. The links of a chain that `commute` names may run in any order, so one is chosen
 * that suits the schedule, and written as plain equations. Every engine then gives the same values.
 *
 *   fork ->  @.1.before = @.before               fork ->  @.2.before = @.before
 *            @.2.before = @.1.after                       @.1.before = @.2.after
 *            @.after = @.2.after                          @.after = @.1.after
 *            @.1.step = @.2.last_id                       @.1.step = @.2.last_id */
#ifndef EQS_SCHEDULE_ORDERING_COMMUTE_H
#define EQS_SCHEDULE_ORDERING_COMMUTE_H

#include "eqs/core/program.h"

/* Checks the `order`, `barrier`, `phase` and `commute` declarations of a program that passed
 * `check_program`, and uses up the last kind. NULL after errors. */
Program *commute_elaborate(Program *program, Diagnostics *diagnostics);

#endif
