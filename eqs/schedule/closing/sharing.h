/* Where flat equations share work that closed ones would repeat.
 *
 *   c ->  @.a = (f @.L)   @.b = (g @.L)   @.L = (big @.1)
 *
 * A node that is asked for both `a` and `b` builds `@.L` once, but each closed attribute has a copy
 * of it. Flattening makes them one again, provided that neither was transformed, and that both are
 * still read on one node. */
#ifndef EQS_SCHEDULE_CLOSING_SHARING_H
#define EQS_SCHEDULE_CLOSING_SHARING_H

#include "eqs/schedule/depends.h"

typedef struct {
  Map kept;   /* The vertices of the synthesized attributes whose equation must stay as it is. */
  Map pinned; /* The synthesized attributes whose reads must stay reads. */
  /* The locals that decorate a tree a second time, and must not be taken for it. Flattening would
   * put a read that suits both decorations on one, away from those that share its work. */
  Map apart;
  bool too_large; /* The search was given up, so the sets lack members. */
} Sharing;

/* For a strongly non-circular program. */
Sharing sharing_analyze(const Depends *depends);

#endif
