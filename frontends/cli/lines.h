/* Standard input, a line at a time: with a prompt, editing and a history on a terminal. Standard
 * output is flushed before any wait, so another program can hold a dialogue through pipes. */
#ifndef EQS_FRONTENDS_CLI_LINES_H
#define EQS_FRONTENDS_CLI_LINES_H

#include "eqs/base/source.h"

typedef struct Lines Lines;

Lines *lines_open(const char *prompt);
/* Without its line end. NULL at the end of the input, or after an error. */
const Source *lines_next(Lines *lines);
bool lines_are_typed(const Lines *lines);
/* The `errno` of a failed read, or 0. */
int lines_error(const Lines *lines);

#endif
