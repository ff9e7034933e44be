/* The string builder. A zeroed one is empty; it may hold NUL bytes. */
#ifndef EQS_BASE_BUF_H
#define EQS_BASE_BUF_H

#include "eqs/base/mem.h"

typedef struct {
  char *bytes;
  size_t length, capacity;
} Buf;

void buf_bytes(Buf *buf, const char *bytes, size_t length);
void buf_string(Buf *buf, const char *string);
void buf_char(Buf *buf, char byte);
void buf_repeat(Buf *buf, char byte, int count);
void buf_format(Buf *buf, const char *format, ...) PRINTF_LIKE(2, 3);
/* The contents, NUL-terminated; valid until the next addition. */
const char *buf_text(const Buf *buf);

#endif
