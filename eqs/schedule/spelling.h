/* From name hints to names of the `.eq` language that are valid and distinct. */
#ifndef EQS_SCHEDULE_SPELLING_H
#define EQS_SCHEDULE_SPELLING_H

#include "eqs/base/map.h"

typedef enum { SPELLING_ATTRIBUTE, SPELLING_LOCAL, SPELLING_CONSTRUCTOR } SpellingKind;

/* The hint itself if it is valid; `fallback` if it is NULL or nothing of it is left. */
const char *spelling_of(const char *hint, SpellingKind kind, const char *fallback);

/* An empty set of taken names. */
Map spelling_scope(void);
/* Takes `spelling`, or else the first that is free of `spelling2`, `spelling3` and so on. */
const char *spelling_take(Map *scope, const char *spelling);

#endif
