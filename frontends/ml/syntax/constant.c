#include "frontends/ml/syntax/constant.h"

#include "frontends/ml/syntax/errors.h"

#include <stdlib.h>
#include <string.h>

enum { NOT_A_DIGIT = 99 };

static MlConstant *constant_new(const MlParser *parser, MlConstantKind kind, Span span) {
  MlConstant *constant = NEW(MlConstant);
  constant->kind = kind;
  constant->text = source_slice(parser->file->source, span);
  return constant;
}

static int digit_value(char byte) {
  if (byte >= '0' && byte <= '9')
    return byte - '0';
  int letter = byte | 0x20;
  return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : NOT_A_DIGIT;
}

/* Numbers -------------------------------------------------------------------------------------- */

static char suffix_of(const char *number) {
  char last = number[strlen(number) - 1];
  int letter = last | 0x20;
  return letter >= 'g' && letter <= 'z' ? last : '\0';
}

static int integer_bits(char suffix) {
  return suffix == 'l' ? 32 : suffix ? 64 : 63;
}

static int64_t wrap(uint64_t value, int bits) {
  uint64_t sign = UINT64_C(1) << (bits - 1);
  return (int64_t)(((value & (sign | (sign - 1))) ^ sign) - sign);
}

static int base_of(const char *number) {
  if (number[0] != '0' || !number[1] || digit_value(number[2]) == NOT_A_DIGIT)
    return 10;
  int letter = number[1] | 0x20;
  return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
}

MlConstant *ml_read_integer(const MlParser *parser, Span span) {
  MlConstant *constant = constant_new(parser, ML_CONSTANT_INT, span);
  constant->suffix = suffix_of(constant->text);
  int base = base_of(constant->text);
  int bits = integer_bits(constant->suffix);
  /* A decimal may reach the magnitude of the least integer; the other bases may use every bit. */
  uint64_t sign = UINT64_C(1) << (bits - 1);
  uint64_t largest = base == 10 ? sign : sign | (sign - 1);
  uint64_t value = 0;
  for (const char *next = constant->text + (base == 10 ? 0 : 2); *next; next++) {
    int digit = digit_value(*next);
    if (digit == NOT_A_DIGIT)
      continue;
    constant->out_of_range |= value > (largest - (uint64_t)digit) / (uint64_t)base;
    value = value * (uint64_t)base + (uint64_t)digit;
  }
  constant->integer = wrap(value, bits);
  return constant;
}

MlConstant *ml_read_float(const MlParser *parser, Span span) {
  MlConstant *constant = constant_new(parser, ML_CONSTANT_FLOAT, span);
  constant->suffix = suffix_of(constant->text);
  Buf digits = {0};
  for (const char *next = constant->text; *next; next++)
    if (*next != '_')
      buf_char(&digits, *next);
  constant->real = strtod(buf_text(&digits), NULL);
  return constant;
}

MlConstant *ml_constant_negate(const MlConstant *number) {
  MlConstant *negated = NEW(MlConstant);
  *negated = *number;
  negated->text = number->text[0] == '-' ? number->text + 1 : mem_format("-%s", number->text);
  if (number->kind == ML_CONSTANT_FLOAT)
    negated->real = -number->real;
  else
    negated->integer = wrap(-(uint64_t)number->integer, integer_bits(number->suffix));
  return negated;
}

/* Characters and strings ----------------------------------------------------------------------- */

/* The value of exactly `count` digits, or -1. */
static int read_digits(const char *text, int count, int base) {
  int value = 0;
  for (int i = 0; i < count; i++) {
    if (digit_value(text[i]) >= base)
      return -1;
    value = value * base + digit_value(text[i]);
  }
  return value;
}

/* Reads the escape of one byte whose backslash is at `offset`. Returns its length, or 0 if it is
 * no such escape. */
static int read_byte_escape(MlParser *parser, int offset, Buf *out) {
  static const char LETTERS[] = "\\'\" ntbr", BYTES[] = "\\'\" \n\t\b\r";
  const char *text = parser->file->source->text + offset;
  const char *letter = text[1] ? strchr(LETTERS, text[1]) : NULL;
  if (letter) {
    buf_char(out, BYTES[letter - LETTERS]);
    return 2;
  }
  int length = text[1] == 'o' ? 5 : 4;
  int code = text[1] == 'o'   ? read_digits(text + 2, 3, 8)
             : text[1] == 'x' ? read_digits(text + 2, 2, 16)
                              : read_digits(text + 1, 3, 10);
  if (code < 0)
    return 0;
  Span span = {offset, offset + length};
  if (code > UINT8_MAX)
    ml_fail(parser, span, "the escape %s is beyond the last character, 255",
            ml_quote(parser, span));
  buf_char(out, (char)code);
  return length;
}

static void add_utf8(Buf *out, int code) {
  static const unsigned char LEADS[] = {0x00, 0xc0, 0xe0, 0xf0};
  int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  buf_char(out, (char)(LEADS[more] | code >> 6 * more));
  while (more--)
    buf_char(out, (char)(0x80 | (code >> 6 * more & 0x3f)));
}

/* The same for `\u{hex}`. */
static int read_unicode_escape(MlParser *parser, int offset, Buf *out) {
  const char *text = parser->file->source->text + offset;
  if (text[1] != 'u' || text[2] != '{')
    return 0;
  int count = 0;
  while (digit_value(text[3 + count]) != NOT_A_DIGIT)
    count++;
  if (count == 0 || text[3 + count] != '}')
    return 0;
  Span span = {offset, offset + count + 4};
  int code = count <= 6 ? read_digits(text + 3, count, 16) : -1;
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    ml_fail(parser, span, "the escape %s is not a Unicode scalar value of 1 to 6 digits",
            ml_quote(parser, span));
  else
    add_utf8(out, code);
  return span.end - span.start;
}

/* The same for a backslash that ends a line, which stands for nothing, with the next indentation.
 */
static int read_line_escape(const char *text) {
  size_t length = 1 + strspn(text + 1, "\r");
  return text[length] == '\n' ? (int)(length + 1 + strspn(text + length + 1, " \t")) : 0;
}

MlConstant *ml_read_character(MlParser *parser, Span span) {
  MlConstant *constant = constant_new(parser, ML_CONSTANT_CHAR, span);
  const char *text = parser->file->source->text;
  Buf byte = {0};
  if (text[span.start + 1] == '\\')
    read_byte_escape(parser, span.start + 1, &byte);
  else
    buf_char(&byte, text[span.end - 2]);
  constant->integer = (unsigned char)buf_text(&byte)[0];
  return constant;
}

MlConstant *ml_read_string(MlParser *parser, Span span) {
  MlConstant *constant = constant_new(parser, ML_CONSTANT_STRING, span);
  const char *text = parser->file->source->text;
  Buf bytes = {0};
  for (int offset = span.start + 1; offset < span.end - 1;) {
    int length = 0;
    if (text[offset] == '\\') {
      length = read_byte_escape(parser, offset, &bytes);
      length = length ? length : read_unicode_escape(parser, offset, &bytes);
      length = length ? length : read_line_escape(text + offset);
    }
    /* A backslash that starts no escape stands for itself. */
    if (!length)
      buf_char(&bytes, text[offset]);
    offset += length ? length : 1;
  }
  constant->bytes = buf_text(&bytes);
  constant->length = (int)bytes.length;
  return constant;
}

MlConstant *ml_read_quoted_string(const MlParser *parser, Span span, Span contents) {
  MlConstant *constant = constant_new(parser, ML_CONSTANT_STRING, span);
  constant->bytes = source_slice(parser->file->source, contents);
  constant->length = contents.end - contents.start;
  return constant;
}
