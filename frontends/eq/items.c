/* Adds the items that the grammar has read to the unit, and notes the text that it has not. */
#include "frontends/eq/reader.h"

void reader_accept(Reader *reader, Span span) {
  if (reader->damaged)
    buf_format(&reader->unread, "%.*s\n", span.start - reader->accepted_end,
               reader->source->text + reader->accepted_end);
  reader->damaged = false;
  reader->accepted_end = span.end;
}

void reader_start_block(Reader *reader, Name constructor, Span span) {
  reader->block = program_add_block(reader->program, constructor, span);
  reader_accept(reader, span);
}

static bool has_block(Reader *reader, Span span, const char *what) {
  if (!reader->block && !reader->faults)
    reader_fault(reader, span, "%s must follow a constructor, as in `nil -> @.size = 0`", what);
  reader->damaged |= !reader->block;
  return reader->block != NULL;
}

void reader_add_equation(Reader *reader, const Variable *left, const Term *right, Span span) {
  if (has_block(reader, span, left ? "an equation" : "`require`")) {
    Equation *equation =
        left ? program_add_equation(reader->program, reader->block, left, right, span)
             : program_add_condition(reader->program, reader->block, right, span);
    equation->subterms = reader->subterms;
    equation->parameters = reader->parameters;
    reader_accept(reader, span);
  }
  reader->subterms = (Spans){0};
  reader->parameters = (NameList){0};
}

void reader_add_parameter(Reader *reader, Name name, Span span) {
  if (VEC_FIND(reader->parameters, name) >= 0)
    reader_fault(reader, span, "there are two parameters named `%s`", name);
  VEC_PUSH(reader->parameters, name);
}

const Term *reader_bare_term(Reader *reader, Name name, Span span) {
  TermTable *table = reader->table;
  Literal literal;
  if (VEC_FIND(reader->parameters, name) >= 0)
    return term_variable(
        table, variable_local(table, variable_self(table), mem_format(UNIT_MARK "%s", name)));
  return read_bare_name(reader, span, name, &literal) ? term_literal(table, literal) : NULL;
}

static bool mentions_variable(Words words) {
  VEC_EACH (i, words)
    if (words.at[i]->kind == WORD_VARIABLE ||
        (words.at[i]->kind == WORD_GROUP && mentions_variable(words.at[i]->parts)))
      return true;
  return false;
}

static bool is_in_aspect(const Reader *reader) {
  return reader->program != reader->unit->program;
}

static void report_open_aspect(Reader *reader) {
  if (is_in_aspect(reader))
    reader_fault(reader, VEC_LAST(reader->unit->aspects).heading->span, "this aspect has no `end`");
}

static void start_aspect(Reader *reader, const Declaration *heading) {
  report_open_aspect(reader);
  reader->program = program_in(reader->table, reader->source);
  reader->block = NULL;
  VEC_PUSH(reader->unit->aspects, ((Aspect){heading, reader->program}));
}

static void end_aspect(Reader *reader, const Declaration *end) {
  if (end->words.count)
    reader_fault(reader, end->words.at[0]->span, "expected the end of the line after `end`");
  else if (!is_in_aspect(reader) && !reader->faults)
    reader_fault(reader, end->span, "there is no aspect to end");
  reader->program = reader->unit->program;
  reader->block = NULL;
}

void reader_add_declaration(Reader *reader, Keyword keyword, Words words, Span span) {
  Declaration *declaration = NEW(Declaration);
  *declaration = (Declaration){keyword, words, .span = span};
  if (mentions_variable(words)) {
    if (!has_block(reader, span, "a declaration with a variable"))
      return;
    declaration->constructor = reader->block->constructor;
  }
  if (keyword == KEYWORD_ASPECT)
    start_aspect(reader, declaration);
  else if (keyword == KEYWORD_END)
    end_aspect(reader, declaration);
  else if (keyword == KEYWORD_EXTENDS && is_in_aspect(reader))
    reader_fault(reader, span, "`extends` cannot stand in an aspect");
  else
    VEC_PUSH(reader->program->declarations, declaration);
  reader_accept(reader, span);
}

void reader_finish(Reader *reader) {
  if (!reader->faults)
    report_open_aspect(reader);
  reader_accept(reader, (Span){reader->token_end, reader->token_end});
}
