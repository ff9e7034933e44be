/* A program as a JSON document. A term is a record whose first field tells its kind. */
#include "frontends/json/program.h"

#include "eqs/base/utf8.h"
#include "eqs/core/print.h"

#include <json-c/json.h>
#include <math.h>

/* Many readers hold every number in a double, so an integer beyond this is written as text. */
static const int64_t LARGEST_EXACT = ((int64_t)1 << 53) - 1;

static void put_string(Json *record, const char *bytes, size_t length) {
  if (utf8_valid_length(bytes, length) == length) {
    json_put(record, "string", json_bytes(bytes, length));
    return;
  }
  Json *codes = json_put(record, "bytes", json_list());
  for (size_t i = 0; i < length; i++)
    json_push(codes, json_number((unsigned char)bytes[i]));
}

static const char *literal_text(Literal literal) {
  Buf text = {0};
  print_literal(&text, literal);
  return buf_text(&text);
}

void json_put_literal(Json *record, Literal literal) {
  if (literal.kind == LITERAL_STRING) {
    put_string(record, literal.string.bytes, literal.string.length);
  } else if (literal.kind == LITERAL_INT) {
    bool is_exact = literal.integer >= -LARGEST_EXACT && literal.integer <= LARGEST_EXACT;
    json_put(record, "integer",
             is_exact ? json_number(literal.integer) : json_text(literal_text(literal)));
  } else if (isfinite(literal.real)) {
    json_put(record, "float",
             mem_or_give_up(json_object_new_double_s(literal.real, literal_text(literal))));
  } else {
    json_put(record, "float", json_text(literal_text(literal)));
  }
}

static Json *json_term(const Term *term) {
  Json *record = json_record(), *operands = NULL;
  switch (term->kind) {
  case TERM_VARIABLE: json_put(record, "variable", json_text(term_text(term))); break;
  case TERM_LITERAL: json_put_literal(record, term->literal); break;
  case TERM_BUILD:
    json_put(record, "constructor", json_text(term->constructor));
    operands = json_put(record, "children", json_list());
    break;
  case TERM_PRIM:
    json_put(record, "primitive", json_text(prim_spelling(term->prim)));
    operands = json_put(record, "operands", json_list());
    break;
  }
  VEC_EACH (i, term->operands)
    json_push(operands, json_term(term->operands.at[i]));
  return record;
}

/* Appends to a list that the record gets with its first item. */
static Json *push_to(Json *record, const char *key, Json *item) {
  Json *list = json_object_object_get(record, key);
  return json_push(list ? list : json_put(record, key, json_list()), item);
}

static void put_declarations(Json *record, const Program *program, Name constructor) {
  VEC_EACH (i, program->declarations)
    if (program->declarations.at[i]->constructor == constructor) {
      Buf text = {0};
      print_declaration(&text, program->declarations.at[i]);
      push_to(record, "declarations", json_text(buf_text(&text)));
    }
}

static Json *json_block(const Program *program, const Block *block) {
  Json *record = json_record();
  json_put(record, "name", json_text(block->constructor));
  Json *equations = json_put(record, "equations", json_list());
  VEC_EACH (i, block->equations) {
    const Equation *equation = block->equations.at[i];
    if (equation->is_condition) {
      push_to(record, "conditions", json_term(equation->right));
      continue;
    }
    Json *item = json_push(equations, json_record());
    json_put(item, "left", json_text(variable_text(equation->left)));
    json_put(item, "right", json_term(equation->right));
    if (equation->origin)
      json_put(item, "origin", json_text(equation->origin));
  }
  put_declarations(record, program, block->constructor);
  return record;
}

Json *json_program(const Program *program) {
  Json *document = json_document("program");
  Json *exports = json_put(document, "exports", json_list());
  VEC_EACH (i, program->exports)
    json_push(exports, json_text(program->exports.at[i].attribute));
  put_declarations(document, program, NULL);
  Json *blocks = json_put(document, "constructors", json_list());
  VEC_EACH (i, program->blocks)
    json_push(blocks, json_block(program, program->blocks.at[i]));
  return document;
}
