/* Deforestation of an OCaml file, from its text to the new text. */
#ifndef EQS_FRONTENDS_ML_DEFOREST_H
#define EQS_FRONTENDS_ML_DEFOREST_H

#include "eqs/base/diag.h"
#include "transform/audience.h"

/* What became of one candidate site. */
typedef struct {
  Span span;
  bool fused, guarded;
  NameList removed; /* The functions whose results are no longer built. */
  /* Why it is not fused, or only in part. Each may be NULL. */
  const char *reason, *detail, *advice;
} MlVerdict;
typedef VEC(MlVerdict) MlVerdicts;

typedef struct {
  VEC(const char *) folders;  /* Where other modules are looked for, in order. */
  VEC(const Source *) models; /* The user's own. */
  bool is_interface;
  bool assume_stdlib, assume_pure;
  bool stack_guard;
  bool tail_mod_cons;   /* The compiler has it: OCaml 4.14 or later. */
  bool explain;         /* Report each candidate site in a note. */
  bool line_directives; /* The output is for the compiler, which is to point into the input. */
  MlVerdicts *verdicts; /* If set, gets one for each site. */
  Audience audience;
} MlOptions;

/* The bytes of `span` give way to `text`. */
typedef struct {
  Span span;
  const char *text;
} MlEdit;
typedef VEC(MlEdit) MlEdits;

/* Gives the edits in order, none overlapping another; false after reporting an error. Call it under
 * mem_run_deep. */
bool ml_deforest(const Source *source, const MlOptions *options, MlEdits *edits,
                 Diagnostics *diagnostics);

/* The source with the edits made. */
void ml_apply_edits(Buf *out, const Source *source, MlEdits edits);
/* The edits as a unified diff. */
void ml_show_edits(Buf *out, const Source *source, MlEdits edits);

#endif
