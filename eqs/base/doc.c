#include "eqs/base/doc.h"

#include "eqs/base/vec.h"

#include <string.h>

typedef enum { TEXT, LINE, FILL_LINE, PAIR, NEST, ALIGN, GROUP } DocKind;

/* A width that fits on no line. */
enum { TALL = 1 << 24 };

struct Doc {
  DocKind kind;
  int width; /* On one line; at most TALL. */
  int indent;
  const char *text;
  const Doc *first, *second;
};

static const Doc *make(Doc doc) {
  Doc *made = NEW(Doc);
  *made = doc;
  if (made->width > TALL)
    made->width = TALL;
  return made;
}

static const Doc *wrap(DocKind kind, int indent, const Doc *inner) {
  return inner ? make((Doc){kind, inner->width, indent, .first = inner}) : NULL;
}

const Doc *doc_text(const char *text) {
  return make((Doc){TEXT, strchr(text, '\n') ? TALL : (int)strlen(text), .text = text});
}

const Doc *doc_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *text = mem_vformat(format, arguments);
  va_end(arguments);
  return doc_text(text);
}

const Doc *doc_line(void) {
  static const Doc line = {.kind = LINE, .width = 1};
  return &line;
}

const Doc *doc_fill_line(void) {
  static const Doc line = {.kind = FILL_LINE, .width = 1};
  return &line;
}

const Doc *doc_hard_line(void) {
  static const Doc line = {.kind = LINE, .width = TALL};
  return &line;
}

const Doc *doc_nest(int indent, const Doc *inner) {
  return wrap(NEST, indent, inner);
}

const Doc *doc_align(const Doc *inner) {
  return wrap(ALIGN, 0, inner);
}

const Doc *doc_group(const Doc *inner) {
  return wrap(GROUP, 0, inner);
}

const Doc *doc_concat(const Doc *const *parts, size_t count) {
  const Doc *rest = NULL;
  while (count--) {
    const Doc *part = parts[count];
    if (part)
      rest =
          rest ? make((Doc){PAIR, part->width + rest->width, .first = part, .second = rest}) : part;
  }
  return rest;
}

typedef struct {
  const Doc *doc;
  int indent;
  bool flat;
} Task;

typedef struct {
  Buf *out;
  Layout layout;
  VEC(Task) tasks;
} Printer;

/* Subtracts the text before the first line of `doc` from `room`; true if there is such a line. */
static bool measure_head(const Doc *doc, int *room) {
  for (; *room >= 0; doc = doc->kind == PAIR ? doc->second : doc->first) {
    if (doc->kind == LINE || doc->kind == FILL_LINE)
      return true;
    if (doc->kind == TEXT) {
      *room -= (int)strcspn(doc->text, "\n");
      return doc->width == TALL;
    }
    if (doc->kind == PAIR && measure_head(doc->first, room))
      return true;
  }
  return true;
}

/* Whether `width` columns fit, together with the pending text up to its first possible break. */
static bool fits(const Printer *printer, int width, int pending) {
  int room = printer->layout.width - printer->layout.column - width;
  while (pending-- && room >= 0) {
    const Task *task = &printer->tasks.at[pending];
    if (task->flat)
      room -= task->doc->width;
    else if (measure_head(task->doc, &room))
      break;
  }
  return room >= 0;
}

static bool next_group_fits(const Printer *printer) {
  if (!printer->tasks.count)
    return true;
  const Doc *next = VEC_LAST(printer->tasks).doc;
  if (next->kind == PAIR)
    return fits(printer, 1 + next->first->width, 0);
  return fits(printer, 1 + next->width, printer->tasks.count - 1);
}

static void write_text(Printer *printer, const char *text) {
  const char *last_line = strrchr(text, '\n');
  buf_string(printer->out, text);
  printer->layout.column =
      last_line ? (int)strlen(last_line + 1) : printer->layout.column + (int)strlen(text);
}

static void write_line(Printer *printer, Task task) {
  if (task.flat || (task.doc->kind == FILL_LINE && next_group_fits(printer))) {
    write_text(printer, " ");
    return;
  }
  buf_string(printer->out, printer->layout.line_end);
  buf_repeat(printer->out, ' ', task.indent);
  printer->layout.column = task.indent;
}

void doc_render(Buf *out, const Doc *doc, Layout layout) {
  Printer printer = {.out = out, .layout = layout};
  if (doc)
    VEC_PUSH(printer.tasks, ((Task){doc, layout.indent, !strchr(layout.line_end, '\n')}));
  while (printer.tasks.count) {
    Task task = VEC_POP(printer.tasks);
    Task inner = {task.doc->first, task.indent + task.doc->indent, task.flat};
    switch (task.doc->kind) {
    case TEXT: write_text(&printer, task.doc->text); continue;
    case LINE:
    case FILL_LINE: write_line(&printer, task); continue;
    case PAIR: VEC_PUSH(printer.tasks, ((Task){task.doc->second, task.indent, task.flat})); break;
    case NEST: break;
    case ALIGN: inner.indent = printer.layout.column; break;
    case GROUP: inner.flat |= fits(&printer, task.doc->width, printer.tasks.count); break;
    }
    VEC_PUSH(printer.tasks, inner);
  }
}
