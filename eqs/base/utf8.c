#include "eqs/base/utf8.h"

size_t utf8_decode(const char *bytes, size_t available, uint32_t *code) {
  static const uint32_t LOWEST[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *at = (const unsigned char *)bytes;
  *code = at[0];
  if (at[0] < 0xc0 || at[0] >= 0xf8)
    return at[0] < 0x80;
  size_t length = 2 + (size_t)(at[0] >= 0xe0) + (size_t)(at[0] >= 0xf0);
  *code &= 0x7fU >> length;
  for (size_t i = 1; i < length; i++) {
    if (i == available || !utf8_continues(bytes[i]))
      return 0;
    *code = *code << 6 | (at[i] & 0x3fU);
  }
  bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
  return *code >= LOWEST[length] && *code <= 0x10ffff && !surrogate ? length : 0;
}

size_t utf8_valid_length(const char *bytes, size_t length) {
  size_t valid = 0;
  for (size_t next = 1; next && valid < length; valid += next) {
    uint32_t code;
    next = utf8_decode(bytes + valid, length - valid, &code);
  }
  return valid;
}

void utf8_mend(Buf *out, const char *bytes, size_t length) {
  for (size_t done = 0; done < length; done++) {
    size_t valid = utf8_valid_length(bytes + done, length - done);
    buf_bytes(out, bytes + done, valid);
    done += valid;
    if (done < length)
      buf_string(out, UTF8_REPLACEMENT);
  }
}
