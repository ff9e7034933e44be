/* Translation of whole programs between OCaml and equations, as docs/translate.md describes it.
 * Call both under mem_run_deep. */
#ifndef EQS_FRONTENDS_ML_TRANSLATE_H
#define EQS_FRONTENDS_ML_TRANSLATE_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"

/* The top-level definitions as a checked program, with a note for each that is skipped. NULL after
 * an error, such as that all are. */
const Program *ml_to_equations(const Source *source, Diagnostics *diagnostics);

/* Appends the types and functions of a checked program. False after an error: it has no static
 * visits. */
bool ml_from_equations(Buf *out, const Program *program, Diagnostics *diagnostics);

#endif
