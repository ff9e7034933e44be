/* Values as text: whole, abridged to a width, or in a few words. */
#include "eqs/eval/value.h"

#include "eqs/base/utf8.h"
#include "eqs/core/print.h"
#include "eqs/eval/node.h"

#include <limits.h>

enum { SUMMARY_STRING_BYTES = 32, INTEGER_BYTES = 20 };

/* A cell whose children are being printed. A last child takes its parent's place and inherits its
 * closing parentheses, so a list needs one entry. */
typedef struct {
  const Cell *cell;
  int next, closers;
} OpenCell;
typedef VEC(OpenCell) OpenCells;

/* Much faster than `print_literal`, which shows in a long list. */
static void print_integer(Buf *out, int64_t integer) {
  char text[INTEGER_BYTES], *end = text + sizeof text, *start = end;
  for (int64_t rest = integer < 0 ? -integer : integer; rest || start == end; rest /= 10)
    *--start = (char)('0' + rest % 10);
  if (integer < 0)
    *--start = '-';
  buf_bytes(out, start, (size_t)(end - start));
}

static void print_head(Buf *out, const Store *store, Value value, int closers, OpenCells *open) {
  if (value_is_tree(value)) {
    buf_char(out, '(');
    buf_string(out, value_constructor(store, value));
    closers++;
  } else if (value_is_int(value)) {
    print_integer(out, value_int(value));
  } else if (value_is_reference(value)) {
    buf_format(out, "(& %s)", node_path(NULL, value_referent(value), INT_MAX));
  } else {
    print_literal(out, value_literal(value));
  }
  if (value_has_children(value))
    VEC_PUSH(*open, ((OpenCell){value_cell(value), 0, closers}));
  else
    buf_repeat(out, ')', closers);
}

/* Takes the next child of the innermost open cell, and says how many parentheses close after it. */
static Value next_child(OpenCells *open, int *closers) {
  OpenCell *top = &VEC_LAST(*open);
  Value child = top->cell->children[top->next++];
  *closers = top->next == top->cell->arity ? VEC_POP(*open).closers : 0;
  return child;
}

void value_print(Sink *out, const Store *store, Value value) {
  OpenCells open = {0};
  print_head(&out->text, store, value, 0, &open);
  while (open.count && sink_goes_on(out)) {
    int closers;
    Value child = next_child(&open, &closers);
    buf_char(&out->text, ' ');
    print_head(&out->text, store, child, closers, &open);
  }
}

const char *value_text(const Store *store, Value value) {
  Sink out = {.limit = SIZE_MAX};
  value_print(&out, store, value);
  return buf_text(&out.text);
}

static bool is_longer_string(Value value, size_t length) {
  return !value_is_int(value) && value_cell(value)->constructor == CELL_STRING &&
         value_literal(value).string.length > length;
}

/* Cuts between two characters. */
static void print_string_start(Buf *out, Literal literal, size_t length) {
  while (length && utf8_continues(literal.string.bytes[length]))
    length--;
  literal.string.length = length;
  print_literal(out, literal);
  buf_string(out, "...");
}

const char *value_abridged(const Store *store, Value value, size_t width) {
  Buf out = {0};
  OpenCells open = {0};
  for (int closers = 0;; value = next_child(&open, &closers)) {
    if (is_longer_string(value, width)) {
      print_string_start(&out, value_literal(value), width);
      buf_repeat(&out, ')', closers);
    } else if (value_is_reference(value)) { /* A step takes two bytes at least. */
      int steps = width / 2 < INT_MAX ? (int)(width / 2) : INT_MAX;
      buf_format(&out, "(& %s)", node_path(NULL, value_referent(value), steps));
      buf_repeat(&out, ')', closers);
    } else {
      print_head(&out, store, value, closers, &open);
    }
    if (!open.count || out.length >= width)
      break;
    buf_char(&out, ' ');
  }
  while (open.count) {
    buf_string(&out, " ...");
    buf_repeat(&out, ')', VEC_POP(open).closers);
  }
  return buf_text(&out);
}

const char *value_summary(const Store *store, Value value) {
  if (value_has_children(value))
    return mem_format("(%s ...)", value_constructor(store, value));
  if (is_longer_string(value, SUMMARY_STRING_BYTES))
    return "a string";
  if (value_is_reference(value))
    return mem_format("(& %s)", node_path(NULL, value_referent(value), NODE_SHOWN_STEPS));
  return value_text(store, value);
}
