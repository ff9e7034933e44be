/* Generates a stand-alone C evaluator for the exported attributes of a program. */
#ifndef EQS_CODEGEN_EVALUATOR_H
#define EQS_CODEGEN_EVALUATOR_H

#include "eqs/base/buf.h"
#include "eqs/schedule/depends.h"

/* The program must be non-circular. The public names start with `eq_` and `name`.
 *
 * Without a `header`, the source has a `main`. With one it is a library, which includes that text
 * as NAME.h. */
void evaluator_generate(const Depends *depends, const char *name, Buf *source, Buf *header);

#endif
