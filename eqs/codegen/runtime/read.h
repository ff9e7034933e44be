/* Reading. A term is data, of any depth, so its open parentheses are on a stack in the heap. */

enum { EXCERPT_BYTES = 100 };

static int *number_entry(const Run *run, const char *name, size_t length) {
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ (unsigned char)name[i]) * 16777619U;
  for (;; hash++) {
    int *entry = &run->numbers[hash & (uint32_t)(run->capacity - 1)];
    const char *known = run->constructors[*entry].name;
    if (!known || (strncmp(known, name, length) == 0 && !known[length]))
      return entry;
  }
}

/* Copies the constructors to tables with room for more. */
static void index_constructors(Run *run, const Constructor *constructors) {
  size_t count = (size_t)run->constructor_count, capacity = 16;
  while (capacity <= 2 * count)
    capacity *= 2;
  Constructor *copy = allocate_large(run, capacity * sizeof *copy, true);
  run->numbers =
      memset(allocate_large(run, capacity * sizeof(int), false), 0, capacity * sizeof(int));
  run->constructors = memcpy(copy, constructors, count * sizeof *copy);
  run->capacity = (int)capacity;
  for (int i = 0; i < run->constructor_count; i++)
    if (copy[i].name)
      *number_entry(run, copy[i].name, strlen(copy[i].name)) = i;
}

static bool is_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

static bool is_letter(int byte) {
  return ((byte | ' ') >= 'a' && (byte | ' ') <= 'z') || is_digit(byte) || byte == '_' ||
         byte == '\'';
}

static bool spells(const char *bytes, size_t length, const char *word) {
  return strlen(word) == length && memcmp(bytes, word, length) == 0;
}

/* 0 if the name is not one that a constructor can have. */
static int number_of(Run *run, const char *name, size_t length) {
  static const char *const PRIMITIVES[] = {"mod", "min", "max", "not", "if", "and", "or"};
  int number = *number_entry(run, name, length);
  if (number || !length || is_digit(*name) || *name == '\'')
    return number;
  for (size_t i = 0; i < length; i++)
    if (!is_letter(name[i]))
      return 0;
  for (size_t i = 0; i < sizeof PRIMITIVES / sizeof *PRIMITIVES; i++)
    if (spells(name, length, PRIMITIVES[i]))
      return 0;
  if (2 * run->constructor_count >= run->capacity)
    index_constructors(run, run->constructors);
  run->constructors[run->constructor_count] =
      (Constructor){text(run, "%.*s", (int)length, name), -1, 0, 0};
  return *number_entry(run, name, length) = run->constructor_count++;
}

/* What is wrong with so many children, or NULL. Visits take children without looking. */
static const char *arity_fault(Run *run, int number, int count) {
  const Constructor *constructor = &run->constructors[number];
  bool built = constructor->arity >= 0;
  if (built ? count == constructor->arity : count >= constructor->needed)
    return NULL;
  return text(run, "`%s` has %d %s here, but %s %d", constructor->name, count,
              count == 1 ? "child" : "children",
              built ? "the program builds it with" : "its equations mention child",
              built ? constructor->arity : constructor->needed);
}

typedef struct {
  const char *start;  /* Its parenthesis. */
  size_t first_child; /* An index into the finished values. */
  int constructor;
} OpenTerm;

typedef struct {
  Run *run;
  const char *name, *start, *at, *end;
  OpenTerm *open;
  size_t open_count, open_capacity;
  Value *finished;
  size_t finished_count, finished_capacity;
} Reader;

FAILS void fail_reading(const Reader *reader, const char *at, const char *message) {
  const char *line = reader->start;
  size_t number = 1;
  for (const char *byte = reader->start; byte < at; byte++)
    if (*byte == '\n' || (*byte == '\r' && (byte + 1 == reader->end || byte[1] != '\n'))) {
      line = byte + 1;
      number++;
    }
  const char *first = at - line > EXCERPT_BYTES ? at - EXCERPT_BYTES : line, *last = at;
  while (last < reader->end && last - at < EXCERPT_BYTES && *last != '\n' && *last != '\r')
    last++;
  bool is_foreign = at < reader->end && (unsigned char)*at > '~';
  reader->run->error =
      text(reader->run, "%s:%zu:%td: error: %s%s\n  %.*s\n  %*s^\n", reader->name, number,
           at - line + 1, message, is_foreign ? ", but found a character that is not ASCII" : "",
           (int)(last - first), first, (int)(at - first), "");
  longjmp(reader->run->escape, 1);
}

/* The byte so far ahead, or EOF. */
static int peek(const Reader *reader, ptrdiff_t ahead) {
  return reader->end - reader->at > ahead ? (unsigned char)reader->at[ahead] : EOF;
}

static void skip_blanks(Reader *reader) {
  for (bool comment = false; reader->at < reader->end; reader->at++) {
    char byte = *reader->at;
    comment = byte == '#' || (comment && byte != '\n' && byte != '\r');
    if (!comment && byte != ' ' && byte != '\n' && byte != '\t' && byte != '\r' && byte != '\f')
      return;
  }
}

static size_t skip_while(Reader *reader, bool (*belongs)(int byte)) {
  const char *start = reader->at;
  while (belongs(peek(reader, 0)))
    reader->at++;
  return (size_t)(reader->at - start);
}

/* Skips what may follow the digits of a float. True if there is any. */
static bool skip_float_ending(Reader *reader) {
  const char *start = reader->at;
  if (peek(reader, 0) == '.') {
    reader->at++;
    skip_while(reader, is_digit);
  }
  int sign = peek(reader, 1) == '-' || peek(reader, 1) == '+';
  if ((peek(reader, 0) | ' ') == 'e' && is_digit(peek(reader, 1 + sign))) {
    reader->at += 1 + sign;
    skip_while(reader, is_digit);
  }
  return reader->at != start;
}

static double read_float(const char *digits) {
  locale_t before = uselocale(plain_locale);
  double real = strtod(digits, NULL);
  uselocale(before);
  return real;
}

static Value read_number(Reader *reader) {
  const char *start = reader->at;
  const uint64_t minus = *start == '-', most = ((uint64_t)1 << 62) - !minus;
  uint64_t magnitude = 0;
  for (reader->at += minus; is_digit(peek(reader, 0)); reader->at++)
    magnitude = magnitude > most / 10 ? UINT64_MAX : 10 * magnitude + (uint64_t)(*reader->at - '0');
  bool is_float = skip_float_ending(reader);
  if (is_letter(peek(reader, 0)) || peek(reader, 0) == '.')
    fail_reading(reader, start, "this is not a number");
  if (is_float)
    return new_float(reader->run,
                     read_float(text(reader->run, "%.*s", (int)(reader->at - start), start)));
  if (magnitude > most)
    fail_reading(reader, start, "this integer does not fit in 63 bits");
  return INTEGER(minus ? -magnitude : magnitude);
}

static char read_escape(Reader *reader) {
  static const char DIGITS[] = "0123456789abcdef";
  const char *start = reader->at++, *letter = memchr(ESCAPE_LETTERS, *reader->at, strlen(ESCAPED));
  if (letter || *reader->at == '\'') {
    reader->at++;
    return letter ? ESCAPED[letter - ESCAPE_LETTERS] : '\'';
  }
  int base = *reader->at == 'x' ? 16 : 10, value = 0;
  for (reader->at += base == 16; reader->at < start + 4; reader->at++) {
    int byte = peek(reader, 0);
    const char *digit = memchr(DIGITS, byte >= 'A' ? byte | ' ' : byte, (size_t)base);
    if (!digit || (value = value * base + (int)(digit - DIGITS)) > UINT8_MAX)
      fail_reading(reader, start,
                   "unknown escape; write \\n, \\t, \\r, \\b, \\\\, \\\", \\000 to \\255 or \\xHH");
  }
  return (char)value;
}

static Value read_string(Reader *reader) {
  ptrdiff_t closer = 1;
  for (bool escaped = false; escaped || peek(reader, closer) != '"'; closer++) {
    if (peek(reader, closer) == EOF || peek(reader, closer) == '\n')
      fail_reading(reader, reader->at, "this string is not closed on its line");
    escaped = !escaped && peek(reader, closer) == '\\';
  }
  String *string = new_string(reader->run, (size_t)closer);
  string->length = 0;
  for (reader->at++; *reader->at != '"';)
    string->bytes[string->length++] = *reader->at == '\\' ? read_escape(reader) : *reader->at++;
  string->bytes[string->length] = '\0';
  reader->at++;
  return (Value)string;
}

static Value read_literal(Reader *reader) {
  const char *start = reader->at;
  bool minus = peek(reader, 0) == '-';
  if (is_digit(peek(reader, minus)))
    return read_number(reader);
  if (peek(reader, 0) == '"')
    return read_string(reader);
  reader->at += minus;
  size_t length = skip_while(reader, is_letter);
  if (spells(start + minus, length, "infinity"))
    return new_float(reader->run, minus ? -(double)INFINITY : (double)INFINITY);
  if (spells(start, length + minus, "nan"))
    return new_float(reader->run, (double)NAN);
  if (start == reader->end && reader->open_count)
    fail_reading(reader, reader->open[reader->open_count - 1].start,
                 "this parenthesis is not closed");
  fail_reading(reader, start,
               reader->open_count ? "expected a literal, `(` or `)`" : "expected a literal or `(`");
}

static void open_term(Reader *reader) {
  OpenTerm term = {reader->at++, reader->finished_count, 0};
  skip_blanks(reader);
  const char *name = reader->at;
  term.constructor = number_of(reader->run, name, skip_while(reader, is_letter));
  if (!term.constructor)
    fail_reading(reader, name, "expected a constructor");
  reader->open = reserve(reader->run, reader->open, reader->open_count, &reader->open_capacity,
                         sizeof term, false);
  reader->open[reader->open_count++] = term;
}

static Value new_term(Run *run, int constructor, int count, const Value *children) {
  return count ? build(run, constructor, count, children) : LEAF(constructor);
}

static Value close_term(Reader *reader) {
  OpenTerm term = reader->open[--reader->open_count];
  int count = (int)(reader->finished_count - term.first_child);
  const char *fault = arity_fault(reader->run, term.constructor, count);
  if (fault)
    fail_reading(reader, term.start, fault);
  reader->at++;
  reader->finished_count = term.first_child;
  return new_term(reader->run, term.constructor, count,
                  count ? &reader->finished[term.first_child] : NULL);
}

static Value read_term(Run *run, const char *name, const char *bytes, size_t length) {
  Decoded decoded = decode(run, bytes, length);
  Reader reader = {
      .run = run, .name = name, .start = decoded.start, .at = decoded.start, .end = decoded.end};
  if (decoded.is_broken)
    fail_reading(&reader, reader.end,
                 "the text starts as UTF-16 or UTF-32, but is not that from here on");
  for (skip_blanks(&reader); reader.open_count || !reader.finished_count; skip_blanks(&reader)) {
    if (peek(&reader, 0) == '(') {
      open_term(&reader);
      continue;
    }
    Value value =
        peek(&reader, 0) == ')' && reader.open_count ? close_term(&reader) : read_literal(&reader);
    reader.finished = reserve(run, reader.finished, reader.finished_count,
                              &reader.finished_capacity, sizeof value, true);
    reader.finished[reader.finished_count++] = value;
  }
  if (reader.at < reader.end)
    fail_reading(&reader, reader.at, "expected nothing after the term");
  Value term = reader.finished[0];
  GC_FREE(reader.open);
  GC_FREE(reader.finished);
  return term;
}
