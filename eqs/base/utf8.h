/* UTF-8, for the formats that allow nothing else. Our own texts may hold any bytes. */
#ifndef EQS_BASE_UTF8_H
#define EQS_BASE_UTF8_H

#include "eqs/base/buf.h"

#include <stdbool.h>
#include <stdint.h>

#define UTF8_REPLACEMENT "\xef\xbf\xbd" /* U+FFFD */

/* Whether the byte is of a character, but not its first. */
static inline bool utf8_continues(char byte) {
  return ((unsigned char)byte & 0xc0) == 0x80;
}

/* The length of the character that starts the `available` bytes, and its code; 0 if none does. */
size_t utf8_decode(const char *bytes, size_t available, uint32_t *code);
/* How many bytes at the start are whole characters. */
size_t utf8_valid_length(const char *bytes, size_t length);
/* Appends the bytes, with U+FFFD for each that is part of no character. */
void utf8_mend(Buf *out, const char *bytes, size_t length);

#endif
