/* How a text was saved. What we read has no byte order mark, and is UTF-8 if it was UTF-16 or
 * UTF-32; any other text is bytes, whatever they mean. */
#ifndef EQS_BASE_ENCODING_H
#define EQS_BASE_ENCODING_H

#include "eqs/base/buf.h"

#define ENCODING_UTF8_MARK "\xef\xbb\xbf"

/* No character and no mark is longer, and detection looks no further. */
enum { ENCODING_LONGEST = 4 };

/* A zeroed one is bytes without a mark. */
typedef struct {
  const char *wide;   /* Such as "UTF-16LE"; NULL for bytes. */
  size_t mark_length; /* In bytes, as saved; 0 if there is none. */
} Encoding;

/* By the mark, or else by the zero bytes of the first characters. */
Encoding encoding_detect(const char *bytes, size_t length);
/* Appends what the bytes after the mark stand for. Returns how many of them are whole characters.
 */
size_t encoding_decode(Buf *out, Encoding encoding, const char *bytes, size_t length);
/* Appends the mark and the text, as saved. False if the encoding cannot hold the text. */
bool encoding_encode(Buf *out, Encoding encoding, const char *text, size_t length);

#endif
