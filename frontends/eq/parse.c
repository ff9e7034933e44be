/* The two ways in. Programs go through the grammar. A ground term is data, of any depth, so it is
 * read by a loop over the same scanner, with its open parentheses on a stack in the heap. */
#include "frontends/eq/parse.h"

#include "frontends/eq/grammar.tab.h"

const Unit *eq_parse_unit(const Source *source, TermTable *table, Diagnostics *diagnostics) {
  Unit *unit = NEW(Unit);
  unit->program = program_in(table, source);
  Reader reader = {.source = source,
                   .diagnostics = diagnostics,
                   .table = table,
                   .unit = unit,
                   .program = unit->program};
  reader_start(&reader);
  if (eq_parse(&reader) != 0 || reader.gave_up)
    return NULL;
  unit->program->unread = reader.faults ? buf_text(&reader.unread) : NULL;
  return unit;
}

/* The kind of the token that is the whole of the reader's text, or TOKEN_EQ_error. */
static int only_token(Reader *reader, EQ_STYPE *value) {
  Span span;
  reader_start(reader);
  int token = reader_next(reader, value, &span);
  return span.start == 0 && span.end == reader->source->length ? token : TOKEN_EQ_error;
}

bool eq_is_name(const char *text, size_t length) {
  Reader reader = {.source = source_new("", text, (int)length),
                   .diagnostics = &(Diagnostics){0},
                   .table = term_table_new()};
  EQ_STYPE ignored;
  return only_token(&reader, &ignored) == TOKEN_NAME;
}

const Variable *eq_parse_variable(TermTable *table, const char *text, size_t length,
                                  const char **mistake) {
  Diagnostics found = {0};
  Reader reader = {
      .source = source_new("", text, (int)length), .diagnostics = &found, .table = table};
  EQ_STYPE value;
  if (only_token(&reader, &value) == TOKEN_VARIABLE)
    return value.variable;
  *mistake = found.count ? found.at[0].message : "expected a variable, such as `@.2.size`";
  return NULL;
}

static Words placed_at(Words words, Span span) {
  Words placed = {0};
  VEC_EACH (i, words) {
    Word *word = NEW(Word);
    *word = *words.at[i];
    word->span = span;
    if (word->kind == WORD_GROUP)
      word->parts = placed_at(word->parts, span);
    VEC_PUSH(placed, word);
  }
  return placed;
}

const Declaration *eq_parse_declaration(TermTable *table, Name constructor, const char *text,
                                        size_t length, Span span, const char **mistake) {
  Diagnostics found = {0};
  Buf whole = {0};
  if (constructor)
    buf_format(&whole, "%s ->\n", constructor);
  int start = (int)whole.length;
  buf_bytes(&whole, text, length);
  const Unit *unit =
      eq_parse_unit(source_new("", buf_text(&whole), (int)whole.length), table, &found);
  const Declaration *read =
      !found.count && unit->program->declarations.count ? unit->program->declarations.at[0] : NULL;
  if (!read || read->span.start != start || read->span.end != (int)whole.length ||
      !keyword_stays(read->keyword)) {
    *mistake =
        found.count ? found.at[0].message : "expected one declaration, as `eqs flatten` prints it";
    return NULL;
  }
  Declaration *declaration = NEW(Declaration);
  *declaration =
      (Declaration){read->keyword, placed_at(read->words, span), read->constructor, span};
  return declaration;
}

typedef struct {
  Name constructor;
  int start;       /* The offset of its parenthesis. */
  int first_child; /* An index into the finished values. */
} OpenTerm;

typedef struct {
  Reader reader;
  const Program *program;
  const GroundBuilder *builder;
  VEC(OpenTerm) open;
  VEC(void *) finished;
} Ground;

static void unexpected(Ground *ground, int token, Span span, const char *expected) {
  Reader *reader = &ground->reader;
  if (token == TOKEN_EQ_error)
    return;
  reader_fault(reader, span, "expected %s, but found %s", expected,
               token == TOKEN_END ? "the end of the input" : reader_quote(reader, span));
  if (token == TOKEN_END && ground->open.count) {
    int start = VEC_LAST(ground->open).start;
    diag_note(reader->diagnostics, reader->source, (Span){start, start + 1},
              "this parenthesis is still open");
  }
}

static void open_term(Ground *ground, int start) {
  EQ_STYPE value;
  Span span;
  Prim prim;
  int token = reader_next(&ground->reader, &value, &span);
  if (token != TOKEN_NAME && token != TOKEN_OPERATOR && token != TOKEN_EQUALS)
    unexpected(ground, token, span, "a constructor");
  else if (prim_find(value.name, &prim))
    reader_fault(&ground->reader, span,
                 "`%s` is a primitive; an input holds only constructors and literals", value.name);
  else
    VEC_PUSH(ground->open, ((OpenTerm){value.name, start, ground->finished.count}));
}

static void close_term(Ground *ground, int end) {
  OpenTerm term = VEC_POP(ground->open);
  int count = ground->finished.count - term.first_child;
  int arity = program_arity(ground->program, term.constructor);
  if (arity >= 0 && arity != count) {
    reader_fault(&ground->reader, (Span){term.start, end},
                 "`%s` has %s here, but the program builds it with %d", term.constructor,
                 mem_counted(count, "child", "children"), arity);
    return;
  }
  void *const *children = count ? ground->finished.at + term.first_child : NULL;
  void *built = ground->builder->build(ground->builder->context, term.constructor, children, count);
  ground->finished.count = term.first_child;
  VEC_PUSH(ground->finished, built);
}

static void read_token(Ground *ground) {
  const GroundBuilder *builder = ground->builder;
  EQ_STYPE value;
  Span span;
  int token = reader_next(&ground->reader, &value, &span);
  if (token == TOKEN_NAME) {
    if (!read_bare_name(&ground->reader, span, value.name, &value.literal))
      return;
    token = TOKEN_LITERAL;
  }
  if (token == TOKEN_LITERAL)
    VEC_PUSH(ground->finished, builder->literal(builder->context, value.literal));
  else if (token == TOKEN_OPEN)
    open_term(ground, span.start);
  else if (token == TOKEN_CLOSE && ground->open.count)
    close_term(ground, span.end);
  else
    unexpected(ground, token, span,
               ground->open.count ? "a literal, `(` or `)`" : "a literal or `(`");
}

bool eq_parse_ground(const Source *source, const Program *program, const GroundBuilder *builder,
                     void **value, Diagnostics *diagnostics) {
  Ground ground = {
      .reader = {.source = source, .diagnostics = diagnostics, .table = program->table},
      .program = program,
      .builder = builder};
  reader_start(&ground.reader);
  while (!ground.reader.faults && (ground.open.count || !ground.finished.count))
    read_token(&ground);
  if (ground.reader.faults)
    return false;
  EQ_STYPE ignored;
  Span span;
  int token = reader_next(&ground.reader, &ignored, &span);
  if (token != TOKEN_END) {
    unexpected(&ground, token, span, "nothing after the term");
    return false;
  }
  *value = ground.finished.at[0];
  return true;
}
