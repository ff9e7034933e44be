/* Writes the equations that defaults stand for, where no one has written them:
 *
 *   copy env          fork -> @.1.env = @.env   @.2.env = @.env
 *   collect sum + 0   fork -> @.sum = (+ @.1.sum @.2.sum)   nil -> @.sum = 0
 *   chain in out      fork -> @.1.in = @.in   @.2.in = @.1.out   @.out = @.2.out
 *
 * A child takes part only if something that may stand at or below it has to do with the attribute,
 * and a constructor gets a synthesized attribute only where that may be read. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_DEFAULTS_H
#define EQS_FRONTENDS_EQ_ELABORATE_DEFAULTS_H

#include "frontends/eq/elaborate/rules.h"

void defaults_apply(Program *program, const Rules *rules);

#endif
