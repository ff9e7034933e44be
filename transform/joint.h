/* Joint composition, on flat equations. See joint.c. */
#ifndef EQS_TRANSFORM_JOINT_H
#define EQS_TRANSFORM_JOINT_H

#include "eqs/core/program.h"
#include "transform/quarantine.h"

/* The program without the first computed tree that can be removed, reduced. NULL if there is none,
 * or if `steps` run out. Constructors that have a site in quarantine keep their trees. */
const Program *joint_compose(const Program *program, const Quarantine *quarantine, int *steps);

#endif
