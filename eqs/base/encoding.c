#include "eqs/base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum { CHUNK = 1 << 12 };

/* In a sign, `x` is any byte but zero. The first that fits decides. */
static const struct {
  const char *sign;
  size_t length;
  Encoding encoding;
} SIGNS[] = {
    {ENCODING_UTF8_MARK, 3, {NULL, 3}},   {"\xff\xfe\0\0", 4, {"UTF-32LE", 4}},
    {"\0\0\xfe\xff", 4, {"UTF-32BE", 4}}, {"\xff\xfe", 2, {"UTF-16LE", 2}},
    {"\xfe\xff", 2, {"UTF-16BE", 2}},     {"x\0\0\0", 4, {"UTF-32LE", 0}},
    {"\0\0\0x", 4, {"UTF-32BE", 0}},      {"x\0x\0", 4, {"UTF-16LE", 0}},
    {"\0x\0x", 4, {"UTF-16BE", 0}},
};

static bool fits(const char *sign, const char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++)
    if (sign[i] == 'x' ? !bytes[i] : sign[i] != bytes[i])
      return false;
  return true;
}

Encoding encoding_detect(const char *bytes, size_t length) {
  for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
    if (length >= SIGNS[i].length && fits(SIGNS[i].sign, bytes, SIGNS[i].length))
      return SIGNS[i].encoding;
  return (Encoding){0};
}

/* Returns how many bytes it has converted. A NULL encoding on either side copies them. */
static size_t convert(Buf *out, const char *from, const char *to, const char *bytes,
                      size_t length) {
  if (!from || !to) {
    buf_bytes(out, bytes, length);
    return length;
  }
  iconv_t converter = iconv_open(to, from);
  if ((intptr_t)converter == -1)
    return 0;
  char *next = (char *)bytes, chunk[CHUNK];
  size_t left = length;
  for (bool goes_on = true; goes_on;) {
    char *end = chunk;
    size_t room = sizeof chunk;
    goes_on = iconv(converter, &next, &left, &end, &room) == (size_t)-1 && errno == E2BIG;
    buf_bytes(out, chunk, sizeof chunk - room);
  }
  iconv_close(converter);
  return length - left;
}

size_t encoding_decode(Buf *out, Encoding encoding, const char *bytes, size_t length) {
  return convert(out, encoding.wide, "UTF-8", bytes, length);
}

bool encoding_encode(Buf *out, Encoding encoding, const char *text, size_t length) {
  if (encoding.mark_length)
    convert(out, "UTF-8", encoding.wide, ENCODING_UTF8_MARK, strlen(ENCODING_UTF8_MARK));
  return convert(out, "UTF-8", encoding.wide, text, length) == length;
}
