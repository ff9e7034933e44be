/* The values of tokens. The scanner fixes only their extent; what is wrong inside one is found
 * here, so that the message can point at it. */
#include "eqs/base/utf8.h"
#include "frontends/eq/reader.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FAULTS = 100, LONGEST_QUOTE = 40 };

void reader_fault(Reader *reader, Span span, const char *format, ...) {
  if (reader->gave_up || span.start < reader->quiet_until)
    return;
  va_list arguments;
  va_start(arguments, format);
  diag_error(reader->diagnostics, reader->source, span, "%s", mem_vformat(format, arguments));
  va_end(arguments);
  if (++reader->faults == MOST_FAULTS) {
    diag_note(reader->diagnostics, NULL, span, "stopped after %d errors", MOST_FAULTS);
    reader->gave_up = true;
  }
}

const char *reader_quote(const Reader *reader, Span span) {
  const char *text = reader->source->text + span.start;
  int length = span.end - span.start;
  if (length <= LONGEST_QUOTE)
    return mem_format("`%.*s`", length, text);
  length = LONGEST_QUOTE;
  while (length > 0 && utf8_continues(text[length]))
    length--;
  return mem_format("`%.*s...`", length, text);
}

/* The number that `count` digits spell, or -1 if one is no digit or it is above `limit`. */
static int64_t digits_value(const char *digits, int count, int base, int64_t limit) {
  static const char DIGITS[] = "0123456789abcdef";
  int64_t value = 0;
  for (int i = 0; i < count; i++) {
    int lower = digits[i] >= 'A' && digits[i] <= 'F' ? digits[i] - 'A' + 'a' : digits[i];
    const char *found = memchr(DIGITS, lower, (size_t)base);
    if (!found || value > (limit - (found - DIGITS)) / base)
      return -1;
    value = value * base + (found - DIGITS);
  }
  return value;
}

bool read_integer(Reader *reader, Span span, Literal *literal) {
  const int64_t lowest = (int64_t)1 << 62;
  const char *text = reader->source->text + span.start;
  int minus = text[0] == '-';
  int64_t value = digits_value(text + minus, span.end - span.start - minus, 10, lowest - !minus);
  if (value < 0) {
    reader_fault(reader, span, "the integer %s does not fit in 63 bits",
                 reader_quote(reader, span));
    return false;
  }
  *literal = literal_int((uint64_t)(minus ? -value : value));
  return true;
}

Literal read_float(const Reader *reader, Span span) {
  return (Literal){.kind = LITERAL_FLOAT, .real = strtod(source_slice(reader->source, span), NULL)};
}

/* The byte for the escape whose backslash is at `text`, or -1. The closing quote follows it, and is
 * no digit, so nothing is read beyond the string. */
static int64_t escape_value(const char *text, int *length) {
  *length = 2;
  switch (text[1]) {
  case 'n': return '\n';
  case 't': return '\t';
  case 'r': return '\r';
  case 'b': return '\b';
  case '\\':
  case '"':
  case '\'': return text[1];
  case 'x': *length = 4; return digits_value(text + 2, 2, 16, UCHAR_MAX);
  default: *length = 4; return digits_value(text + 1, 3, 10, UCHAR_MAX);
  }
}

bool read_string(Reader *reader, Span span, Literal *literal) {
  const char *text = reader->source->text;
  char *bytes = mem_alloc_bytes((size_t)(span.end - span.start));
  size_t count = 0;
  for (int at = span.start + 1; at < span.end - 1;) {
    int length = 1;
    int64_t byte = text[at] == '\\' ? escape_value(text + at, &length) : (unsigned char)text[at];
    if (byte < 0) {
      reader_fault(reader, (Span){at, at + 2},
                   "unknown escape; write \\n, \\t, \\r, \\b, \\\\, \\\", \\000 to \\255 or \\xHH");
      return false;
    }
    bytes[count++] = (char)byte;
    at += length;
  }
  bytes[count] = '\0';
  *literal = (Literal){.kind = LITERAL_STRING, .string = {bytes, count}};
  return true;
}

bool read_bare_name(Reader *reader, Span span, Name name, Literal *literal) {
  bool is_nan = name_is(name, "nan");
  if (!is_nan && !name_is(name, "infinity")) {
    reader_fault(reader, span, "%s is not a term: a constructor stands in parentheses%s",
                 reader_quote(reader, span),
                 reader->program ? ", and a variable starts with `@`" : "");
    return false;
  }
  *literal = (Literal){.kind = LITERAL_FLOAT, .real = is_nan ? (double)NAN : (double)INFINITY};
  return true;
}

static const Variable *read_step(Reader *reader, const Variable *owner, Span span) {
  const char *step = source_slice(reader->source, span);
  if (step[0] >= 'A' && step[0] <= 'Z')
    return variable_local(reader->table, owner, step);
  if ((step[0] >= 'a' && step[0] <= 'z') || step[0] == '_')
    return variable_attribute(reader->table, owner, step);
  int64_t child = digits_value(step, span.end - span.start, 10, EQ_CHILD_LIMIT);
  if (child > 0)
    return variable_child(reader->table, owner, (int)child);
  if (step[0] && !step[strspn(step, "0123456789")])
    reader_fault(reader, span, "children are numbered from 1 to %d", EQ_CHILD_LIMIT);
  else
    reader_fault(reader, span, "expected a child's number, an attribute or a local after the dot");
  return NULL;
}

const Variable *read_variable(Reader *reader, Span span) {
  int skipped = (int)strlen(reader->source->text[span.start] == '@' ? "@" : "α");
  return read_steps(reader, variable_self(reader->table), span, skipped);
}

const Variable *read_steps(Reader *reader, const Variable *variable, Span span, int skipped) {
  const char *text = reader->source->text;
  int at = span.start + skipped;
  while (variable && at < span.end) {
    if (text[at] != '.') {
      reader_fault(reader, (Span){at, span.end}, "expected a dot before this step");
      return NULL;
    }
    if (variable->depth == EQ_STEP_LIMIT) {
      reader_fault(reader, span, "a variable may have at most %d steps", EQ_STEP_LIMIT);
      return NULL;
    }
    Span step = {at + 1, at + 1};
    while (step.end < span.end && text[step.end] != '.')
      step.end++;
    variable = read_step(reader, variable, step);
    at = step.end;
  }
  return variable;
}
