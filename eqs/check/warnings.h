/* What is legal, but likely a slip: equations that are missing, and those that nothing needs. */
#ifndef EQS_CHECK_WARNINGS_H
#define EQS_CHECK_WARNINGS_H

#include "eqs/schedule/depends.h"

/* `depends` is that of `written` once localized. The warnings come in the order of the text. */
void warnings_report(const Program *written, const Depends *depends, Diagnostics *diagnostics);

#endif
