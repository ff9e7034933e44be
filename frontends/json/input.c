/* json-c checks the text and decodes it, but keeps no positions. So the text that it has accepted
 * is skimmed once more, in step with its values, to find where each starts and ends. */
#include "frontends/json/input.h"

#include "eqs/base/utf8.h"
#include "frontends/json/json.h"

#include <errno.h>
#include <json-c/json.h>
#include <string.h>

static const char BLANKS[] = " \t\r\n";

typedef struct {
  const Source *source;
  Diagnostics *diagnostics;
  int at;
  bool failed;
} Skimmer;

bool json_starts_document(const Source *source) {
  return source->text[strspn(source->text, BLANKS)] == '{';
}

static void refuse(Skimmer *skimmer, int offset, const char *message) {
  if (!skimmer->failed)
    diag_error(skimmer->diagnostics, skimmer->source, (Span){offset, offset}, "%s", message);
  skimmer->failed = true;
}

/* The first byte of the next value, key or closing bracket. */
static char advance(Skimmer *skimmer) {
  skimmer->at += (int)strspn(skimmer->source->text + skimmer->at, " \t\r\n,:");
  return skimmer->source->text[skimmer->at];
}

static Span skim_text(Skimmer *skimmer) {
  const char *text = skimmer->source->text;
  int start = skimmer->at++;
  if (text[start] != '"')
    refuse(skimmer, start, "this is not JSON: expected a double quote");
  while (!skimmer->failed && text[skimmer->at] != '"')
    skimmer->at += text[skimmer->at] == '\\' ? 2 : 1;
  return (Span){start, ++skimmer->at};
}

static const char *skim_key(Skimmer *skimmer) {
  Span span = skim_text(skimmer);
  if (skimmer->failed)
    return "";
  const char *key = source_slice(skimmer->source, (Span){span.start + 1, span.end - 1});
  if (strchr(key, '\\')) {
    Json *decoded = mem_or_give_up(json_tokener_parse(source_slice(skimmer->source, span)));
    key = mem_format("%s", json_object_get_string(decoded));
    json_object_put(decoded);
  }
  return key;
}

static const JsonInput *skim(Skimmer *skimmer, Json *value);

static void skim_record(Skimmer *skimmer, Json *record, JsonInput *input) {
  input->kind = JSON_RECORD;
  input->fields.keys = &MAP_STRING_KEYS;
  for (skimmer->at++; !skimmer->failed && advance(skimmer) != '}';) {
    int start = skimmer->at;
    const char *key = skim_key(skimmer);
    if (map_has(&input->fields, key))
      refuse(skimmer, start, mem_format("the field `%.40s` is given twice", key));
    if (!skimmer->failed)
      map_put(&input->fields, key, skim(skimmer, json_object_object_get(record, key)));
  }
  skimmer->at++;
}

static void skim_list(Skimmer *skimmer, Json *list, JsonInput *input) {
  input->kind = JSON_LIST;
  bool is_list = json_object_is_type(list, json_type_array);
  for (skimmer->at++; !skimmer->failed && advance(skimmer) != ']';) {
    Json *item = is_list ? json_object_array_get_idx(list, (size_t)input->items.count) : NULL;
    VEC_PUSH(input->items, skim(skimmer, item));
  }
  skimmer->at++;
}

static void skim_atom(Skimmer *skimmer, JsonInput *input) {
  const char *start = skimmer->source->text + skimmer->at;
  input->kind = strchr("tfn", *start) ? JSON_WORD : JSON_NUMBER;
  input->length = strcspn(start, " \t\r\n,]}");
  input->text = mem_string(start, input->length);
  if (!input->length)
    refuse(skimmer, skimmer->at, "this is not JSON: expected a value");
  skimmer->at += (int)input->length;
}

/* Under a key that is repeated later, `value` is not the one in the text, and may be anything. */
static const JsonInput *skim(Skimmer *skimmer, Json *value) {
  JsonInput *input = NEW(JsonInput);
  char first = advance(skimmer);
  input->span.start = skimmer->at;
  if (first == '{') {
    skim_record(skimmer, value, input);
  } else if (first == '[') {
    skim_list(skimmer, value, input);
  } else if (first == '"' || first == '\'') {
    skim_text(skimmer);
    input->kind = JSON_TEXT;
    input->length = (size_t)json_object_get_string_len(value);
    input->text = input->length ? mem_string(json_object_get_string(value), input->length) : "";
  } else {
    skim_atom(skimmer, input);
  }
  input->span.end = skimmer->at;
  return input;
}

/* json-c takes a NUL for the end, and lets some bad characters through. */
static void check_bytes(Skimmer *skimmer) {
  const Source *source = skimmer->source;
  int valid = (int)utf8_valid_length(source->text, strlen(source->text));
  if (valid < source->length)
    refuse(skimmer, valid, mem_format("this is not JSON: %s", source_stray(source, valid)));
}

static const char *cause_of(const Source *source, int offset, enum json_tokener_error error) {
  char byte = source->text[offset];
  int before = offset;
  while (before && strchr(BLANKS, source->text[before - 1]))
    before--;
  if ((byte == ']' || byte == '}') && before && source->text[before - 1] == ',')
    return "no comma may follow the last item";
  if (error == json_tokener_error_parse_unexpected && (byte == '/' || byte == '#'))
    return "it allows no comments";
  return (unsigned char)byte > '~' ? source_stray(source, offset) : json_tokener_error_desc(error);
}

static Json *decode(Skimmer *skimmer, int deepest) {
  const Source *source = skimmer->source;
  json_tokener *tokener = mem_or_give_up(json_tokener_new_ex(deepest + 1));
  json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
  errno = 0;
  Json *value = json_tokener_parse_ex(tokener, source->text, source->length + 1);
  enum json_tokener_error error = json_tokener_get_error(tokener);
  int end = (int)json_tokener_get_parse_end(tokener);
  /* json-c has no error for a lack of memory: it stops early, and claims success. */
  bool ran_out = errno == ENOMEM && error == json_tokener_success && end < source->length;
  json_tokener_free(tokener);
  if (ran_out)
    mem_or_give_up(NULL);
  if (error == json_tokener_error_depth)
    refuse(skimmer, end, mem_format("records and lists may nest at most %d deep", deepest));
  else if (error != json_tokener_success && end >= source->length)
    refuse(skimmer, source->length, "this is not JSON: the text ends too soon");
  else if (error != json_tokener_success)
    refuse(skimmer, end, mem_format("this is not JSON: %s", cause_of(source, end, error)));
  return value;
}

const JsonInput *json_input(const Source *source, int deepest, Diagnostics *diagnostics) {
  Skimmer skimmer = {source, diagnostics, 0, false};
  check_bytes(&skimmer);
  Json *value = skimmer.failed ? NULL : decode(&skimmer, deepest);
  const JsonInput *input = skimmer.failed ? NULL : skim(&skimmer, value);
  json_object_put(value);
  return skimmer.failed ? NULL : input;
}
