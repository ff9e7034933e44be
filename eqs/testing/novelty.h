/* Whether a case made the program do something new: gave an attribute or a local of some
 * constructor a new sort of value, or did so a new number of times. Variants of such cases find
 * their way into the corners of a program much sooner than cases drawn afresh. */
#ifndef EQS_TESTING_NOVELTY_H
#define EQS_TESTING_NOVELTY_H

#include "eqs/testing/runner.h"

/* For the runner's case. `known` is a set, at first empty, to which this adds. */
bool novelty_add(Map *known, const Runner *runner);

#endif
