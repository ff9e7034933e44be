/* A program from a JSON document. It is held to the limits and the spelling of the `.eq` language,
 * so that it can be printed in that too. Fields that mean nothing here are passed over. */
#include "frontends/json/program.h"

#include "frontends/eq/parse.h"
#include "frontends/json/input.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A term takes a record and a list; the margin is for the document around it. */
enum { DEEPEST = 2 * EQ_NESTING_LIMIT + 100, MOST_FAULTS = 20 };

typedef struct {
  Program *program;
  Diagnostics *diagnostics;
  int faults;
  Spans subterms; /* Of the right side being read. */
  int depth;
} ProgramReader;

/* Returns NULL, as does every function below after a fault. */
PRINTF_LIKE(3, 4)
static void *fault(ProgramReader *reader, const JsonInput *input, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (++reader->faults <= MOST_FAULTS)
    diag_error(reader->diagnostics, reader->program->source, input->span, "%s",
               mem_vformat(format, arguments));
  va_end(arguments);
  if (reader->faults == MOST_FAULTS)
    diag_note(reader->diagnostics, NULL, input->span, "stopped after %d errors", MOST_FAULTS);
  return NULL;
}

static const JsonInput *expect(ProgramReader *reader, const JsonInput *input, JsonKind kind) {
  static const char *const KINDS[] = {[JSON_RECORD] = "an object",
                                      [JSON_LIST] = "an array",
                                      [JSON_TEXT] = "a string",
                                      [JSON_NUMBER] = "a number"};
  if (!input || input->kind == kind)
    return input;
  return fault(reader, input, "expected %s, but found %s", KINDS[kind],
               input->kind == JSON_WORD ? mem_format("`%s`", input->text) : KINDS[input->kind]);
}

static const JsonInput *field(ProgramReader *reader, const JsonInput *record, const char *key,
                              JsonKind kind) {
  const JsonInput *found = map_get(&record->fields, key);
  return found ? expect(reader, found, kind)
               : fault(reader, record, "this object lacks the field `%s`", key);
}

static bool spells(const JsonInput *input, const char *word) {
  return input->length == strlen(word) && name_is(input->text, word);
}

static const char *read_name(ProgramReader *reader, const JsonInput *input) {
  if (!expect(reader, input, JSON_TEXT))
    return NULL;
  if (eq_is_name(input->text, input->length))
    return input->text;
  return fault(reader, input, "a name is a letter or `_`, and then letters, digits, `_` and `'`");
}

static const Variable *read_path(ProgramReader *reader, const JsonInput *input) {
  if (!expect(reader, input, JSON_TEXT))
    return NULL;
  const char *mistake = NULL;
  const Variable *variable =
      eq_parse_variable(reader->program->table, input->text, input->length, &mistake);
  return variable ? variable : fault(reader, input, "%s", mistake);
}

/* From a number or a string, written as a whole number in decimal. */
static bool whole_number(const JsonInput *input, int64_t least, int64_t most, int64_t *number) {
  if (input->kind != JSON_NUMBER && input->kind != JSON_TEXT)
    return false;
  size_t sign = input->text[0] == '-', digits = strspn(input->text + sign, "0123456789");
  errno = 0;
  *number = strtoll(input->text, NULL, 10);
  return digits && sign + digits == input->length && !errno && *number >= least && *number <= most;
}

static const Term *read_term(ProgramReader *reader, const JsonInput *input);

static const Term *variable_term(ProgramReader *reader, const JsonInput *value) {
  const Variable *variable = read_path(reader, value);
  return variable ? term_variable(reader->program->table, variable) : NULL;
}

static const Term *integer_term(ProgramReader *reader, const JsonInput *value) {
  const int64_t half = (int64_t)1 << 62;
  int64_t integer;
  if (!whole_number(value, -half, half - 1, &integer))
    return fault(reader, value, "expected the digits of an integer that fits in 63 bits");
  return term_literal(reader->program->table, literal_int((uint64_t)integer));
}

static const Term *float_term(ProgramReader *reader, const JsonInput *value) {
  if (value->kind != JSON_NUMBER && !spells(value, "nan") && !spells(value, "infinity") &&
      !spells(value, "-infinity"))
    return fault(reader, value, "expected a number, \"nan\", \"infinity\" or \"-infinity\"");
  return term_literal(reader->program->table,
                      (Literal){.kind = LITERAL_FLOAT, .real = strtod(value->text, NULL)});
}

static const Term *string_of(ProgramReader *reader, const char *bytes, size_t length) {
  return term_literal(reader->program->table,
                      (Literal){.kind = LITERAL_STRING, .string = {bytes, length}});
}

static const Term *string_term(ProgramReader *reader, const JsonInput *value) {
  return expect(reader, value, JSON_TEXT) ? string_of(reader, value->text, value->length) : NULL;
}

static const Term *bytes_term(ProgramReader *reader, const JsonInput *value) {
  if (!expect(reader, value, JSON_LIST))
    return NULL;
  Buf bytes = {0};
  VEC_EACH (i, value->items) {
    int64_t code;
    if (!whole_number(value->items.at[i], 0, UCHAR_MAX, &code))
      return fault(reader, value->items.at[i], "a byte is an integer from 0 to %d", UCHAR_MAX);
    buf_char(&bytes, (char)code);
  }
  return string_of(reader, buf_text(&bytes), bytes.length);
}

static bool read_operands(ProgramReader *reader, const JsonInput *record, const char *key,
                          Terms *operands) {
  if (reader->depth == EQ_NESTING_LIMIT)
    return fault(reader, record, "terms may nest at most %d deep", EQ_NESTING_LIMIT) != NULL;
  const JsonInput *list = field(reader, record, key, JSON_LIST);
  bool is_read = list != NULL;
  reader->depth++;
  for (int i = 0; is_read && i < list->items.count; i++) {
    VEC_PUSH(*operands, read_term(reader, list->items.at[i]));
    is_read = VEC_LAST(*operands) != NULL;
  }
  reader->depth--;
  return is_read;
}

static const Term *build_term(ProgramReader *reader, const JsonInput *record,
                              const JsonInput *head) {
  Prim prim;
  if (head->kind == JSON_TEXT && prim_find(head->text, &prim))
    return fault(reader, head, "`%s` is a primitive, not a constructor", head->text);
  const char *name = read_name(reader, head);
  Terms children = {0};
  if (!name || !read_operands(reader, record, "children", &children))
    return NULL;
  return term_build(reader->program->table, name, children);
}

static const Term *prim_term(ProgramReader *reader, const JsonInput *record,
                             const JsonInput *head) {
  Prim prim;
  if (!expect(reader, head, JSON_TEXT))
    return NULL;
  if (!prim_find(head->text, &prim) || !spells(head, prim_spelling(prim)))
    return fault(reader, head, "there is no such primitive");
  Terms operands = {0};
  if (!read_operands(reader, record, "operands", &operands))
    return NULL;
  return term_prim(reader->program->table, prim, operands);
}

/* The field that tells a term's kind, and one of two functions: the second for a term with parts.
 */
typedef struct {
  const char *key;
  const Term *(*leaf)(ProgramReader *reader, const JsonInput *value);
  const Term *(*compound)(ProgramReader *reader, const JsonInput *record, const JsonInput *head);
} TermForm;

static const TermForm FORMS[] = {
    {"variable", variable_term, NULL}, {"integer", integer_term, NULL},
    {"float", float_term, NULL},       {"string", string_term, NULL},
    {"bytes", bytes_term, NULL},       {"constructor", NULL, build_term},
    {"primitive", NULL, prim_term},
};

static const TermForm *form_of(ProgramReader *reader, const JsonInput *record) {
  const TermForm *form = NULL;
  for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
    if (!map_has(&record->fields, FORMS[i].key))
      continue;
    if (form)
      return fault(reader, record, "a term cannot have both `%s` and `%s`", form->key,
                   FORMS[i].key);
    form = &FORMS[i];
  }
  if (form)
    return form;
  Buf keys = {0};
  for (size_t i = 0; i < COUNT_OF(FORMS); i++)
    buf_format(&keys, "%s`%s`", i ? ", " : "", FORMS[i].key);
  return fault(reader, record, "a term needs one of the fields %s", buf_text(&keys));
}

static const Term *read_term(ProgramReader *reader, const JsonInput *input) {
  const TermForm *form = expect(reader, input, JSON_RECORD) ? form_of(reader, input) : NULL;
  if (!form)
    return NULL;
  const JsonInput *value = map_get(&input->fields, form->key);
  const Term *term = form->leaf ? form->leaf(reader, value) : form->compound(reader, input, value);
  VEC_PUSH(reader->subterms, input->span);
  return term;
}

static void read_condition(ProgramReader *reader, Block *block, const JsonInput *input) {
  reader->subterms = (Spans){0};
  const Term *test = read_term(reader, input);
  if (block && test)
    program_add_condition(reader->program, block, test, input->span)->subterms = reader->subterms;
}

static void read_declaration(ProgramReader *reader, Block *block, const JsonInput *input) {
  if (!expect(reader, input, JSON_TEXT))
    return;
  const char *mistake = NULL;
  const Declaration *declaration =
      eq_parse_declaration(reader->program->table, block ? block->constructor : NULL, input->text,
                           input->length, input->span, &mistake);
  if (declaration)
    VEC_PUSH(reader->program->declarations, declaration);
  else
    fault(reader, input, "%s", mistake);
}

/* For a list that may be left out. */
static void read_each(ProgramReader *reader, Block *block, const JsonInput *record, const char *key,
                      void (*read)(ProgramReader *, Block *, const JsonInput *)) {
  const JsonInput *list = expect(reader, map_get(&record->fields, key), JSON_LIST);
  for (int i = 0; list && i < list->items.count; i++)
    read(reader, block, list->items.at[i]);
}

static void read_equation(ProgramReader *reader, Block *block, const JsonInput *input) {
  if (!expect(reader, input, JSON_RECORD))
    return;
  reader->subterms = (Spans){0};
  const JsonInput *path = field(reader, input, "left", JSON_TEXT);
  const Variable *left = read_path(reader, path);
  const Term *right = read_term(reader, field(reader, input, "right", JSON_RECORD));
  /* It is said to start at its left side, since a line with only a brace shows nothing. */
  if (block && left && right)
    program_add_equation(reader->program, block, left, right,
                         (Span){path->span.start, input->span.end})
        ->subterms = reader->subterms;
}

static void read_block(ProgramReader *reader, const JsonInput *input) {
  if (!expect(reader, input, JSON_RECORD))
    return;
  const JsonInput *head = field(reader, input, "name", JSON_TEXT);
  const char *name = read_name(reader, head);
  Block *block = name ? program_add_block(reader->program, name, head->span) : NULL;
  const JsonInput *equations = field(reader, input, "equations", JSON_LIST);
  for (int i = 0; equations && i < equations->items.count; i++)
    read_equation(reader, block, equations->items.at[i]);
  read_each(reader, block, input, "conditions", read_condition);
  read_each(reader, block, input, "declarations", read_declaration);
}

static void read_heading(ProgramReader *reader, const JsonInput *document) {
  const JsonInput *version = field(reader, document, "version", JSON_NUMBER);
  if (version && strtod(version->text, NULL) != JSON_VERSION)
    fault(reader, version, "this eqs reads only version %d of its documents", JSON_VERSION);
  const JsonInput *kind = field(reader, document, "kind", JSON_TEXT);
  if (kind && !spells(kind, "program"))
    fault(reader, kind, "expected a document of the kind \"program\"");
}

static void read_body(ProgramReader *reader, const JsonInput *document) {
  const JsonInput *exports = field(reader, document, "exports", JSON_LIST);
  for (int i = 0; exports && i < exports->items.count; i++) {
    const char *name = read_name(reader, exports->items.at[i]);
    if (name)
      program_add_export(reader->program, name, exports->items.at[i]->span);
  }
  read_each(reader, NULL, document, "declarations", read_declaration);
  const JsonInput *blocks = field(reader, document, "constructors", JSON_LIST);
  for (int i = 0; blocks && i < blocks->items.count; i++)
    read_block(reader, blocks->items.at[i]);
}

Program *json_read_program(const Source *source, Diagnostics *diagnostics) {
  ProgramReader reader = {.program = program_new(source), .diagnostics = diagnostics};
  const JsonInput *document = json_input(source, DEEPEST, diagnostics);
  if (!expect(&reader, document, JSON_RECORD))
    return NULL;
  read_heading(&reader, document);
  if (!reader.faults)
    read_body(&reader, document);
  return reader.faults ? NULL : eq_finish_program(reader.program, diagnostics);
}
