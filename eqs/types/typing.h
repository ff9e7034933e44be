/* Holds the equations to the declared types. What has no declaration has any type, so a program may
 * declare as little as it likes. A type fits another if that has all its terms. */
#ifndef EQS_TYPES_TYPING_H
#define EQS_TYPES_TYPING_H

#include "eqs/types/declared.h"

/* For a program that has passed `check_program`. False after errors. */
bool typing_check(const Program *program, const Declared *declared, Diagnostics *diagnostics);

#endif
