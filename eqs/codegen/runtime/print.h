/* Printing. Nothing here recurses on a value. */

enum { FEWEST_DIGITS = 15, MOST_DIGITS = 17, NUMBER_BYTES = 32 };

static void put_text(FILE *stream, const char *text) {
  while (*text)
    putc_unlocked(*text++, stream);
}

static void print_integer(FILE *stream, int64_t integer) {
  char text[NUMBER_BYTES], *start = &text[NUMBER_BYTES - 1];
  *start = '\0';
  for (int64_t rest = integer < 0 ? -integer : integer; rest || !*start; rest /= 10)
    *--start = (char)('0' + rest % 10);
  put_text(stream, integer < 0 ? "-" : "");
  put_text(stream, start);
}

/* Floats are written and read with a point, whatever locale the host has chosen. */
static locale_t plain_locale;

static void print_float(FILE *stream, double real) {
  char text[NUMBER_BYTES];
  if (!isfinite(real)) {
    put_text(stream, isnan(real) ? "nan" : real < 0 ? "-infinity" : "infinity");
    return;
  }
  locale_t before = uselocale(plain_locale);
  for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++)
    if (snprintf(text, sizeof text, "%.*g", digits, real) && strtod(text, NULL) == real)
      break;
  uselocale(before);
  put_text(stream, text);
  put_text(stream, strpbrk(text, ".e") ? "" : ".0");
}

/* The length of the printable UTF-8 character that starts `bytes`, or 0. A NUL ends them. */
static size_t printable_length(const unsigned char *bytes) {
  static const uint32_t LOWEST[] = {0, 0, 0xa0, 0x800, 0x10000};
  if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
    return bytes[0] >= ' ' && bytes[0] <= '~';
  size_t length = 2 + (size_t)(bytes[0] >= 0xe0) + (size_t)(bytes[0] >= 0xf0);
  uint32_t code = bytes[0] & (0x7fU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3fU);
  }
  bool surrogate = code >= 0xd800 && code <= 0xdfff;
  return code >= LOWEST[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

static const char ESCAPED[] = "\"\\\n\t\r\b", ESCAPE_LETTERS[] = "\"\\ntrb";

static void print_string(FILE *stream, const String *string) {
  putc_unlocked('"', stream);
  for (size_t i = 0; i < string->length;) {
    const char *at = &string->bytes[i], *escaped = *at ? strchr(ESCAPED, *at) : NULL;
    size_t plain = printable_length((const unsigned char *)at);
    if (escaped)
      fprintf(stream, "\\%c", ESCAPE_LETTERS[escaped - ESCAPED]);
    else if (plain)
      fwrite(at, 1, plain, stream);
    else
      fprintf(stream, "\\%03d", (unsigned char)*at);
    i += plain ? plain : 1;
  }
  putc_unlocked('"', stream);
}

/* All but the children and the closing parenthesis. True if one is due. */
static bool print_head(const Run *run, FILE *stream, Value value) {
  switch (constructor_of(value)) {
  case INTEGERS: print_integer(stream, integer_of(value)); return false;
  case FLOATS: print_float(stream, float_of(value)); return false;
  case STRINGS: print_string(stream, (const String *)value); return false;
  default:
    putc_unlocked('(', stream);
    put_text(stream, run->constructors[constructor_of(value)].name);
    return true;
  }
}

/* A tree whose children are being printed. A last child takes its parent's place and inherits its
 * closing parentheses, so a list needs one entry. */
typedef struct {
  Value tree;
  int printed;
  size_t closers;
} OpenTree;

static void print_value(Run *run, FILE *stream, Value value) {
  OpenTree *open = NULL;
  size_t count = 0, capacity = 0, closers = 0;
  while (!ferror_unlocked(stream)) {
    closers += print_head(run, stream, value);
    if (arity_of(value)) {
      open = reserve(run, open, count, &capacity, sizeof *open, true);
      open[count++] = (OpenTree){value, 0, closers};
    } else {
      for (; closers; closers--)
        putc_unlocked(')', stream);
    }
    if (!count)
      return;
    OpenTree *top = &open[count - 1];
    value = child(top->tree, constructor_of(top->tree), ++top->printed);
    closers = top->printed == arity_of(top->tree) ? open[--count].closers : 0;
    putc_unlocked(' ', stream);
  }
}
