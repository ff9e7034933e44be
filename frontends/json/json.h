/* Writing the JSON documents of docs/json.md, with json-c.
 *
 *   Json *document = json_document("visits");
 *   Json *visits = json_put(document, "visits", json_list());
 *   json_put(json_push(visits, json_record()), "inherited", json_names(names));
 *   json_write(&out, document);
 *
 * These values are not the collector's. Each belongs to the one record or list that it is put in,
 * and writing frees the whole. A NULL value is JSON's `null`. */
#ifndef EQS_FRONTENDS_JSON_JSON_H
#define EQS_FRONTENDS_JSON_JSON_H

#include "eqs/base/diag.h"
#include "eqs/base/name.h"
#include "eqs/base/sink.h"

/* It rises when a field goes or changes its meaning, but not for a new field. */
enum { JSON_VERSION = 1 };

typedef struct json_object Json;

/* A record that starts with "version" and "kind". */
Json *json_document(const char *kind);
Json *json_record(void);
Json *json_list(void);
/* Both return `value`. */
Json *json_put(Json *record, const char *key, Json *value);
Json *json_push(Json *list, Json *value);

/* A byte that is not part of a UTF-8 character becomes U+FFFD. No text gives `null`. */
Json *json_text(const char *text);
Json *json_bytes(const char *bytes, size_t length);
Json *json_names(NameList names);
Json *json_number(int64_t number);
Json *json_truth(bool truth);

/* The file, and the lines and columns of both ends. No source gives `null`. */
Json *json_position(const Source *source, Span span);
/* The same from numbers that count from 1. */
Json *json_range(const char *file, int line, int column, int end_line, int end_column);
/* A list. */
Json *json_diagnostics(const Diagnostics *diagnostics);

/* Appends the document and a line end, and frees it. What is short or deep stays on one line. */
void json_write(Buf *out, Json *document);

/* For a document whose lists are too long to hold. Each value is written and freed at once. */
typedef struct {
  Sink *out;
  bool has_items; /* In the list that is open. */
} JsonWriter;

JsonWriter json_start(Sink *out, const char *kind);
void json_write_field(JsonWriter *writer, const char *key, Json *value);
void json_start_list(JsonWriter *writer, const char *key);
void json_write_item(JsonWriter *writer, Json *value);
void json_end_list(JsonWriter *writer);
void json_end(JsonWriter *writer);

#endif
