#include "frontends/json/json.h"

#include "eqs/base/utf8.h"

#include <json-c/json.h>
#include <limits.h>
#include <string.h>

/* Values deeper than DEEPEST_LAYOUT stay on their line, which keeps the time and size linear. */
enum { WIDTH = 100, INDENT = 2, DEEPEST_LAYOUT = 9 };

Json *json_record(void) {
  return mem_or_give_up(json_object_new_object());
}

Json *json_list(void) {
  return mem_or_give_up(json_object_new_array_ext(1));
}

Json *json_document(const char *kind) {
  Json *document = json_record();
  json_put(document, "version", json_number(JSON_VERSION));
  json_put(document, "kind", json_text(kind));
  return document;
}

Json *json_put(Json *record, const char *key, Json *value) {
  mem_or_give_up(json_object_object_add(record, key, value) == 0 ? record : NULL);
  return value;
}

Json *json_push(Json *list, Json *value) {
  mem_or_give_up(json_object_array_add(list, value) == 0 ? list : NULL);
  return value;
}

Json *json_bytes(const char *bytes, size_t length) {
  Buf mended = {0};
  if (utf8_valid_length(bytes, length) < length) {
    utf8_mend(&mended, bytes, length);
    bytes = mended.bytes;
    length = mended.length;
  }
  return mem_or_give_up(length < INT_MAX ? json_object_new_string_len(bytes, (int)length) : NULL);
}

Json *json_text(const char *text) {
  return text ? json_bytes(text, strlen(text)) : NULL;
}

Json *json_names(NameList names) {
  Json *list = json_list();
  VEC_EACH (i, names)
    json_push(list, json_text(names.at[i]));
  return list;
}

Json *json_number(int64_t number) {
  return mem_or_give_up(json_object_new_int64(number));
}

Json *json_truth(bool truth) {
  return mem_or_give_up(json_object_new_boolean(truth));
}

Json *json_range(const char *file, int line, int column, int end_line, int end_column) {
  Json *position = json_record();
  json_put(position, "file", json_text(file));
  json_put(position, "line", json_number(line));
  json_put(position, "column", json_number(column));
  json_put(position, "end_line", json_number(end_line));
  json_put(position, "end_column", json_number(end_column));
  return position;
}

Json *json_position(const Source *source, Span span) {
  if (!source)
    return NULL;
  source = source_part(source, &span);
  Position start = source_position(source, span.start), end = source_position(source, span.end);
  return json_range(source->path, start.line, start.column + 1, end.line, end.column + 1);
}

Json *json_diagnostics(const Diagnostics *diagnostics) {
  Json *list = json_list();
  VEC_EACH (i, *diagnostics) {
    const Diagnostic *diagnostic = &diagnostics->at[i];
    Json *record = json_push(list, json_record());
    json_put(record, "severity", json_text(diag_severity_name(diagnostic->severity)));
    json_put(record, "message", json_text(diagnostic->message));
    json_put(record, "position", json_position(diagnostic->source, diagnostic->span));
  }
  return list;
}

static void write_flat(Buf *out, Json *value) {
  const int style = JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;
  size_t length;
  const char *text = json_object_to_json_string_length(value, style, &length);
  buf_bytes(out, mem_or_give_up((void *)text), length);
}

static void write_key(Buf *out, const char *key) {
  Json *text = json_text(key);
  write_flat(out, text);
  json_object_put(text);
  buf_string(out, ": ");
}

/* What is left of `room` columns after the value on one line; negative as soon as it overflows. */
static long room_after(Json *value, long room) {
  if (json_object_is_type(value, json_type_array)) {
    for (size_t i = 0; room >= 0 && i < json_object_array_length(value); i++)
      room = room_after(json_object_array_get_idx(value, i), room - (long)strlen(", "));
    return room - (long)strlen("[]");
  }
  if (json_object_is_type(value, json_type_object)) {
    json_object_object_foreach(value, key, field) {
      if (room >= 0)
        room = room_after(field, room - (long)(strlen(key) + strlen("\"\": , ")));
    }
    return room - (long)strlen("{}");
  }
  if (json_object_is_type(value, json_type_string))
    return room - json_object_get_string_len(value) - (long)strlen("\"\"");
  return room - (long)strlen(json_object_to_json_string(value));
}

static void start_line(Buf *out, bool follows, int depth) {
  buf_string(out, follows ? ",\n" : "\n");
  buf_repeat(out, ' ', INDENT * depth);
}

/* `used` columns of the line are taken by a key. */
static void write_value(Buf *out, Json *value, int depth, size_t used) {
  bool is_list = json_object_is_type(value, json_type_array);
  bool is_record = json_object_is_type(value, json_type_object);
  if (!(is_list || is_record) || depth == DEEPEST_LAYOUT ||
      (depth && room_after(value, WIDTH - 1 - INDENT * depth - (long)used) >= 0)) {
    write_flat(out, value);
    return;
  }
  buf_char(out, is_list ? '[' : '{');
  for (size_t i = 0; is_list && i < json_object_array_length(value); i++) {
    start_line(out, i > 0, depth + 1);
    write_value(out, json_object_array_get_idx(value, i), depth + 1, 0);
  }
  if (is_record) {
    int written = 0;
    json_object_object_foreach(value, key, field) {
      start_line(out, written++ > 0, depth + 1);
      write_key(out, key);
      write_value(out, field, depth + 1, strlen(key) + strlen("\"\": "));
    }
  }
  start_line(out, false, depth);
  buf_char(out, is_list ? ']' : '}');
}

void json_write(Buf *out, Json *document) {
  write_value(out, document, 0, 0);
  buf_char(out, '\n');
  json_object_put(document);
}

JsonWriter json_start(Sink *out, const char *kind) {
  JsonWriter writer = {out, false};
  buf_char(&out->text, '{');
  start_line(&out->text, false, 1);
  buf_format(&out->text, "\"version\": %d", JSON_VERSION);
  json_write_field(&writer, "kind", json_text(kind));
  return writer;
}

void json_write_field(JsonWriter *writer, const char *key, Json *value) {
  start_line(&writer->out->text, true, 1);
  write_key(&writer->out->text, key);
  write_flat(&writer->out->text, value);
  json_object_put(value);
}

void json_start_list(JsonWriter *writer, const char *key) {
  start_line(&writer->out->text, true, 1);
  write_key(&writer->out->text, key);
  buf_char(&writer->out->text, '[');
  writer->has_items = false;
}

void json_write_item(JsonWriter *writer, Json *value) {
  start_line(&writer->out->text, writer->has_items, 2);
  write_flat(&writer->out->text, value);
  json_object_put(value);
  writer->has_items = true;
}

void json_end_list(JsonWriter *writer) {
  if (writer->has_items)
    start_line(&writer->out->text, false, 1);
  buf_char(&writer->out->text, ']');
}

void json_end(JsonWriter *writer) {
  buf_string(&writer->out->text, "\n}\n");
}
