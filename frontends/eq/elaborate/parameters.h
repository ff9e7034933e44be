/* Turns parameters and calls into plain equations. An attribute with parameters is a closure on its
 * node, and a call is a local that gives it its arguments:
 *
 *   bind -> @.find key = (if (= @.1 key) @.2 (@.3.find key))
 *
 *   bind      -> @.find = (bind'find (& @))
 *   bind'find -> @.call_with_1 = (if (= @.1.1 @.argument_1) @.1.2 @.Find.call_with_1)
 *                @.Find = @.1.3.find   @.Find.argument_1 = @.argument_1
 *
 * A closure holds the reference only if its body reads an attribute or a local of the node, and
 * holds the term `@` only if the body reads that. */
#ifndef EQS_FRONTENDS_EQ_ELABORATE_PARAMETERS_H
#define EQS_FRONTENDS_EQ_ELABORATE_PARAMETERS_H

#include "eqs/core/program.h"

/* The same program if it has neither. NULL after errors. */
Program *parameters_remove(Program *program, Diagnostics *diagnostics);

#endif
