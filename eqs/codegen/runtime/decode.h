/* Texts as they are saved: with a byte order mark, or in UTF-16 or UTF-32. No iconv is used, since
 * that may need a library of its own, and fails in a static program. */

typedef struct {
  const char *start, *end;
  bool is_broken; /* What was saved goes on, but is no character. */
} Decoded;

typedef struct {
  size_t width;
  bool is_big_endian;
} Units;

enum { MARK = 0xfeff, HIGH_HALF = 0xd800, LOW_HALF = 0xdc00, HALVES = 0x400, LAST_CODE = 0x10ffff };

static uint32_t unit_at(Units units, const char *bytes) {
  uint32_t unit = 0;
  for (size_t i = 0; i < units.width; i++)
    unit = unit << 8 | (unsigned char)bytes[units.is_big_endian ? i : units.width - 1 - i];
  return unit;
}

/* By the mark, or else by the zero bytes among the first four. */
static bool is_saved_in(Units units, const char *bytes, size_t length) {
  if (length >= units.width && unit_at(units, bytes) == MARK)
    return true;
  for (size_t at = 0; at < 4; at += units.width)
    if (length < 4 || !unit_at(units, bytes + at) || unit_at(units, bytes + at) > UINT8_MAX)
      return false;
  return true;
}

static char *put_utf8(char *out, uint32_t code) {
  static const unsigned char LEADS[] = {0x00, 0xc0, 0xe0, 0xf0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (int i = more; i > 0; i--, code >>= 6)
    out[i] = (char)(0x80 | (code & 0x3f));
  *out = (char)(LEADS[more] | code);
  return out + 1 + more;
}

static Decoded decode_units(Run *run, Units units, const char *bytes, size_t length) {
  char *start = allocate_large(run, 2 * length, false), *end = start;
  size_t at = unit_at(units, bytes) == MARK ? units.width : 0;
  for (; at + units.width <= length; at += units.width) {
    uint32_t code = unit_at(units, bytes + at);
    if (units.width == 2 && code - HIGH_HALF < HALVES && at + 4 <= length &&
        unit_at(units, bytes + at + 2) - LOW_HALF < HALVES) {
      at += 2;
      code = 0x10000 + (code - HIGH_HALF) * HALVES + (unit_at(units, bytes + at) - LOW_HALF);
    }
    if (code - HIGH_HALF < 2 * HALVES || code > LAST_CODE)
      break;
    end = put_utf8(end, code);
  }
  return (Decoded){start, end, at < length};
}

static Decoded decode(Run *run, const char *bytes, size_t length) {
  static const Units WIDE[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  for (size_t i = 0; i < sizeof WIDE / sizeof *WIDE; i++)
    if (is_saved_in(WIDE[i], bytes, length))
      return decode_units(run, WIDE[i], bytes, length);
  size_t mark = length >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  return (Decoded){bytes + mark, bytes + length, false};
}
