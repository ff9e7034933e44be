#include "frontends/api/inputs.h"

#include "frontends/eq/parse.h"
#include "frontends/json/input.h"

#include <string.h>

enum { DOCUMENT_DEPTH = 16 };

typedef struct {
  Store *store;
  const Source *source;
  Diagnostics *diagnostics;
  int at, end; /* Within a line. */
} Reading;

/* A text without its quotes, and for each of its bytes and its end the offset in the file. */
typedef struct {
  Buf text;
  VEC(int) offsets;
} Field;

static bool refuse(const Reading *reading, int offset, const char *message) {
  diag_error(reading->diagnostics, reading->source, (Span){offset, offset}, "%s", message);
  return false;
}

/* Reads the field from byte `start` on. Messages are moved to where the text stands in the file. */
static bool read_term(const Reading *reading, const Field *field, int start, Value *value) {
  int length = (int)field->text.length - start;
  const Source *part = source_new("", buf_text(&field->text) + start, length);
  GroundBuilder builder = {reading->store, store_read_literal, store_read_build};
  Diagnostics found = {0};
  void *read = NULL;
  bool is_read = eq_parse_ground(part, reading->store->program, &builder, &read, &found);
  VEC_EACH (i, found) {
    Diagnostic message = found.at[i];
    int offset =
        field->offsets.at[start + (message.span.start < length ? message.span.start : length)];
    diag_report(reading->diagnostics, message.severity, reading->source, (Span){offset, offset},
                "%s", message.message);
  }
  *value = (Value)read;
  return is_read;
}

static bool read_given(const Reading *reading, const char *attribute, const Field *field, int start,
                       Request *request) {
  Given given = {.attribute = program_name(reading->store->program, attribute)};
  if (program_is_synthesized(reading->store->program, given.attribute))
    return refuse(
        reading, field->offsets.at[0],
        mem_format("only inherited attributes can be given, but '%s' is synthesized", attribute));
  if (request_given(request, given.attribute))
    return refuse(reading, field->offsets.at[0], mem_format("'%s' is given twice", attribute));
  if (!read_term(reading, field, start, &given.value))
    return false;
  VEC_PUSH(request->given, given);
  return true;
}

static void take_byte(Reading *reading, Field *field) {
  VEC_PUSH(field->offsets, reading->at);
  buf_char(&field->text, reading->source->text[reading->at++]);
}

static bool is_blank(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\r';
}

/* False at the end of the line, or of what precedes its comment. */
static bool has_word(Reading *reading) {
  while (reading->at < reading->end && is_blank(reading->source->text[reading->at]))
    reading->at++;
  return reading->at < reading->end && reading->source->text[reading->at] != '#';
}

static bool read_word(Reading *reading, Field *field) {
  const char *text = reading->source->text;
  int opened = -1, last = reading->at;
  while (reading->at < reading->end && (opened >= 0 || !is_blank(text[reading->at]))) {
    char byte = text[reading->at];
    if (opened >= 0 ? byte == text[opened] : byte == '\'' || byte == '"') {
      opened = opened >= 0 ? -1 : reading->at;
      reading->at++;
      continue;
    }
    if (byte == '\\' && reading->at + 1 < reading->end &&
        (opened < 0 || (text[opened] == '"' && strchr("\"\\$`", text[reading->at + 1]))))
      reading->at++;
    take_byte(reading, field);
    last = reading->at;
  }
  VEC_PUSH(field->offsets, last);
  return opened < 0 || refuse(reading, opened, "this quote is not closed on its line");
}

static bool read_option(Reading *reading, Request *request) {
  int start = reading->at;
  Field option = {0}, value = {0};
  if (!read_word(reading, &option))
    return false;
  const char *name = buf_text(&option.text);
  if (!name_is(name, "--input") && !name_is(name, "--with") && !name_is(name, "--attr"))
    return refuse(reading, start, "expected `--input` or `--with`; a term after them needs quotes");
  if (!has_word(reading))
    return refuse(reading, start, mem_format("`%s` needs a value", name));
  if (!read_word(reading, &value))
    return false;
  if (name_is(name, "--attr"))
    return true;
  if (name_is(name, "--input"))
    return request->input ? refuse(reading, start, "`--input` is given twice")
                          : read_term(reading, &value, 0, &request->input);
  const char *text = buf_text(&value.text), *sign = strchr(text, '=');
  size_t length = strcspn(text, " =");
  if (!sign || !eq_is_name(text, length) || text + length + strspn(text + length, " ") != sign)
    return refuse(reading, value.offsets.at[0], "`--with` takes NAME=TERM");
  return read_given(reading, mem_string(text, length), &value, (int)(sign - text) + 1, request);
}

static bool read_line(Reading *reading, Request *request) {
  int start = reading->at;
  if (strncmp(reading->source->text + start, "--", 2) != 0) {
    Field line = {0};
    while (reading->at < reading->end)
      take_byte(reading, &line);
    VEC_PUSH(line.offsets, reading->end);
    return read_term(reading, &line, 0, &request->input);
  }
  while (has_word(reading))
    if (!read_option(reading, request))
      return false;
  return request->input || refuse(reading, start, "this line has no `--input`");
}

static bool read_lines(Reading *reading, WrittenInputs *inputs) {
  const Source *source = reading->source;
  bool is_fine = true;
  VEC_EACH (i, source->line_starts) {
    reading->at = source->line_starts.at[i];
    reading->end = source_line(source, reading->at).end;
    if (!has_word(reading))
      continue;
    WrittenInput input = {.span = {reading->at, reading->end}};
    is_fine &= read_line(reading, &input.request);
    VEC_PUSH(*inputs, input);
  }
  return is_fine;
}

/* Escapes hide the columns within a JSON text, so messages point at its start. */
static bool read_text(const Reading *reading, const JsonInput *text, Field *field) {
  if (text->kind != JSON_TEXT)
    return refuse(reading, text->span.start, "expected a term, as a text");
  buf_bytes(&field->text, text->text, text->length);
  for (size_t i = 0; i <= text->length; i++)
    VEC_PUSH(field->offsets, text->span.start);
  return true;
}

static bool read_record(const Reading *reading, const JsonInput *test, Request *request) {
  const JsonInput *input = map_get(&test->fields, "input"), *with = map_get(&test->fields, "with");
  Field field = {0};
  if (!input)
    return refuse(reading, test->span.start, "expected a record with the field `input`");
  if (!read_text(reading, input, &field) || !read_term(reading, &field, 0, &request->input))
    return false;
  if (!with)
    return true;
  if (with->kind != JSON_RECORD)
    return refuse(reading, with->span.start, "expected a record of inherited attributes");
  MAP_EACH (entry, with->fields) {
    field = (Field){0};
    if (!read_text(reading, entry->value, &field) ||
        !read_given(reading, entry->key, &field, 0, request))
      return false;
  }
  return true;
}

static bool read_document(const Reading *reading, WrittenInputs *inputs) {
  const JsonInput *document = json_input(reading->source, DOCUMENT_DEPTH, reading->diagnostics);
  if (!document)
    return false;
  const JsonInput *tests = map_get(&document->fields, "tests");
  if (!tests || tests->kind != JSON_LIST)
    return refuse(reading, document->span.start, "expected a document with the list `tests`");
  bool is_fine = true;
  VEC_EACH (i, tests->items) {
    WrittenInput input = {.span = tests->items.at[i]->span};
    is_fine &= read_record(reading, tests->items.at[i], &input.request);
    VEC_PUSH(*inputs, input);
  }
  return is_fine;
}

bool api_read_inputs(Store *store, const Source *source, WrittenInputs *inputs,
                     Diagnostics *diagnostics) {
  Reading reading = {.store = store, source, diagnostics};
  return json_starts_document(source) ? read_document(&reading, inputs)
                                      : read_lines(&reading, inputs);
}
