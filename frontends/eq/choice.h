/* Reads the text that asks for a pass, such as `specialize map f=(times @.k) as scale`. */
#ifndef EQS_FRONTENDS_EQ_CHOICE_H
#define EQS_FRONTENDS_EQ_CHOICE_H

#include "transform/chosen.h"

/* Its names and terms go to `table`. False after an error. */
bool eq_parse_choice(const Source *source, TermTable *table, Choice *choice,
                     Diagnostics *diagnostics);

#endif
