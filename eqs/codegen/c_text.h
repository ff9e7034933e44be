/* Any text, made fit for C source. */
#ifndef EQS_CODEGEN_C_TEXT_H
#define EQS_CODEGEN_C_TEXT_H

#include "eqs/base/name.h"

/* A string literal of C. */
const char *c_string(const char *text);
/* The text with `_` for each byte that a C name cannot have. */
const char *c_word(const char *text);
/* One line of comment, cut short if need be. */
const char *c_comment(const char *text);
/* The items, joined by commas. */
const char *c_list(NameList items);

#endif
