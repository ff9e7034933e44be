/* What computing a term can do besides giving its value, and which orders that fixes. */
#ifndef EQS_CORE_EFFECTS_H
#define EQS_CORE_EFFECTS_H

#include <stdbool.h>

enum {
  EFFECT_READS = 1 << 0, /* Reads mutable state, or makes some. */
  EFFECT_WRITES = 1 << 1,
  EFFECT_RAISES = 1 << 2,
  /* Each of these raises one fixed exception, so two of a kind can swap unnoticed. */
  EFFECT_DIVIDES = 1 << 3,
  EFFECT_INDEXES = 1 << 4,
  EFFECT_COMPARES = 1 << 5,
  /* Not known to end. It may be dropped or delayed, but not run where the input skipped it. */
  EFFECT_LOOPS = 1 << 6,

  /* Each run may give a value of its own that can change, so two runs are not one. */
  EFFECT_MAKES = 1 << 7,

  EFFECTS_FAILING = EFFECT_RAISES | EFFECT_DIVIDES | EFFECT_INDEXES | EFFECT_COMPARES,
  EFFECTS_ANY = (1 << 8) - 1,
};
typedef unsigned Effects;

/* Whether a computation whose value is not used can be left out. */
static inline bool effects_droppable(Effects effects) {
  return !(effects & (EFFECT_WRITES | EFFECTS_FAILING));
}

/* Whether `first; second` may run as `second; first`. */
static inline bool effects_swap(Effects first, Effects second) {
  const Effects seen = EFFECT_READS | EFFECT_WRITES | EFFECTS_FAILING;
  if (((first & EFFECT_WRITES) && (second & seen)) || ((second & EFFECT_WRITES) && (first & seen)))
    return false;
  if (!(first & EFFECTS_FAILING))
    return true;
  Effects failing = (first | second) & EFFECTS_FAILING;
  bool one_exception = failing != EFFECT_RAISES && !(failing & (failing - 1));
  return !(second & EFFECT_LOOPS) && (!(second & EFFECTS_FAILING) || one_exception);
}

#endif
