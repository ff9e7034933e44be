/* What only a terminal gets: colour, and a line of progress on standard error. */
#ifndef EQS_FRONTENDS_CLI_TERMINAL_H
#define EQS_FRONTENDS_CLI_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

/* Whether the stream is a terminal that can, and NO_COLOR is not set. */
bool terminal_takes_colour(FILE *stream);

/* The line appears once the work has lasted a second. `command` must last until it is stopped. */
void terminal_start_progress(const char *command);
/* Erases it. Due before anything else is printed; does nothing if none was started. */
void terminal_stop_progress(void);

#endif
