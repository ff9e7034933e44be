/* Reading a JSON text into values that know their positions. */
#ifndef EQS_FRONTENDS_JSON_INPUT_H
#define EQS_FRONTENDS_JSON_INPUT_H

#include "eqs/base/diag.h"
#include "eqs/base/map.h"

/* JSON_WORD is `true`, `false` or `null`. */
typedef enum { JSON_RECORD, JSON_LIST, JSON_TEXT, JSON_NUMBER, JSON_WORD } JsonKind;

typedef struct JsonInput {
  JsonKind kind;
  Span span;
  const char *text; /* The bytes of a text; a number or a word as it is written. */
  size_t length;
  VEC(const struct JsonInput *) items; /* Of a list. */
  Map fields;                          /* Of a record: key -> JsonInput. */
} JsonInput;

/* NULL after an error: the text is not one JSON value, nests more than `deepest` records and lists,
 * or repeats a key. Call it under mem_run_deep. */
const JsonInput *json_input(const Source *source, int deepest, Diagnostics *diagnostics);
/* Whether the text starts with a record, as every document does and no other input of ours can. */
bool json_starts_document(const Source *source);

#endif
