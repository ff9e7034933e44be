/* Names the trees that a program visits without a child or a local for them:
 *
 *   var ->  @.val = @.env.size          var ->  @.val = @.Env.size   @.Env = @.env
 *
 * No equation can give an attribute's value inherited attributes, so a fresh local decorates it
 * just as well. A grandchild is different: its parent decorates it, and shares what it computes
 * there. So `@.1.2.a` is rewritten only if `a` reads nothing but the tree. */
#ifndef EQS_SCHEDULE_LOCALIZE_H
#define EQS_SCHEDULE_LOCALIZE_H

#include "eqs/core/program.h"

/* An equivalent program, with the same source and table of terms. */
Program *localize_program(const Program *program);

#endif
