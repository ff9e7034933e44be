/* The file being deforested, and small questions about it that every stage asks. */
#ifndef EQS_FRONTENDS_ML_INPUT_H
#define EQS_FRONTENDS_ML_INPUT_H

#include "frontends/ml/deforest.h"
#include "frontends/ml/scope/scope.h"
#include "frontends/ml/syntax/inspect.h"
#include "frontends/ml/syntax/names.h"

typedef struct {
  Names *names;
  const MlFile *file;
  MlResolution *resolution;
  const MlOptions *options;
  VEC(const Source *) models; /* In the order in which the resolution has them. */
} MlInput;

/* Why some code is left alone. `kind` is one of a few fixed phrases, by which reasons are counted.
 * In `detail`, what follows "; " is advice. */
typedef struct {
  const char *kind, *detail;
} MlReason;

/* A place as the compiler reports it. */
typedef struct {
  const char *file; /* NULL unless a line directive names it. */
  long long line;   /* A directive may take it past INT_MAX. */
  int column;
} MlLocation;

/* Fills in `models` and `resolution` from the rest. */
void ml_resolve_input(MlInput *input, Diagnostics *diagnostics);
MlLocation ml_location(const MlInput *input, int offset);
/* The value of a pattern that is a mere variable, or NULL. */
const MlValue *ml_variable_of(const MlInput *input, const MlPattern *pattern);
/* "List.map" for a library value, and otherwise its bare name. */
const char *ml_value_title(const MlValue *value);

static inline bool span_holds(Span outer, Span inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

#endif
