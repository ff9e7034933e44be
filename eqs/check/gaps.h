/* Warns where declarations promise more, or less, than the equations hold. */
#ifndef EQS_CHECK_GAPS_H
#define EQS_CHECK_GAPS_H

#include "eqs/types/declared.h"

void gaps_report(const Program *program, const Declared *declared, Diagnostics *diagnostics);
/* Whether that report is sure to tell if the constructor lacks the attribute, on itself or a child.
 */
bool gaps_cover(const Declared *declared, Name constructor, Name attribute);

#endif
