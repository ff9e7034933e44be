#include "eqs/base/buf.h"

#include <string.h>

void buf_bytes(Buf *buf, const char *bytes, size_t length) {
  if (buf->length + length >= buf->capacity) {
    buf->capacity = 2 * (buf->length + length) + 32;
    char *grown = mem_alloc_bytes(buf->capacity);
    if (buf->length)
      memcpy(grown, buf->bytes, buf->length);
    buf->bytes = grown;
  }
  if (length)
    memcpy(buf->bytes + buf->length, bytes, length);
  buf->length += length;
  buf->bytes[buf->length] = '\0';
}

void buf_string(Buf *buf, const char *string) {
  buf_bytes(buf, string, strlen(string));
}

void buf_char(Buf *buf, char byte) {
  buf_bytes(buf, &byte, 1);
}

void buf_repeat(Buf *buf, char byte, int count) {
  for (int i = 0; i < count; i++)
    buf_char(buf, byte);
}

void buf_format(Buf *buf, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buf_string(buf, mem_vformat(format, arguments));
  va_end(arguments);
}

const char *buf_text(const Buf *buf) {
  return buf->length ? buf->bytes : "";
}
