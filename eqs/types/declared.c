#include "eqs/types/declared.h"

#include "eqs/base/nearest.h"

typedef struct {
  const Program *program;
  Declared *declared;
  WordReader words;
} Reading;

static Type *add_type(Reading *reading, TypeKind kind, const char *name, Span span) {
  Type *type = NEW(Type);
  *type = (Type){kind, program_name(reading->program, name), .span = span};
  map_put(&reading->declared->types, type->name, type);
  return type;
}

static void add_alternative(Reading *reading, Type *type, Alternative written) {
  Alternative *alternative = NEW(Alternative);
  *alternative = written;
  alternative->type = type;
  VEC_PUSH(type->alternatives, alternative);
  if (!written.constructor)
    return;
  Map *constructors = &reading->declared->constructors;
  Alternatives *all = MAP_MAKE(constructors, written.constructor, Alternatives);
  VEC_PUSH(*all, alternative);
  if (all->at[0]->children.count != written.children.count)
    words_fault(&reading->words, written.span, "`%s` has %d children here, but %d elsewhere",
                written.constructor, written.children.count, all->at[0]->children.count);
}

static void add_built_in(Reading *reading) {
  add_type(reading, TYPE_ANY, "any", (Span){0});
  add_type(reading, TYPE_INT, "int", (Span){0});
  add_type(reading, TYPE_FLOAT, "float", (Span){0});
  add_type(reading, TYPE_STRING, "string", (Span){0});
  Type *truth = add_type(reading, TYPE_CHOICE, "bool", (Span){0});
  add_alternative(reading, truth,
                  (Alternative){.constructor = program_name(reading->program, "false")});
  add_alternative(reading, truth,
                  (Alternative){.constructor = program_name(reading->program, "true")});
}

/* NULL after a fault. */
static const Type *type_named(Reading *reading, const Word *word) {
  const Map *types = &reading->declared->types;
  if (!word)
    return NULL;
  if (word->kind != WORD_NAME)
    words_fault(&reading->words, word->span, "expected the name of a type");
  else if (!map_has(types, word->name))
    words_fault(&reading->words, word->span, "there is no type `%s`%s", word->name,
                nearest_hint(word->name, names_in(types)));
  return reading->words.failed ? NULL : map_get(types, word->name);
}

static const Type *take_type(Reading *reading) {
  return type_named(reading, words_take(&reading->words, WORD_NAME, "a type"));
}

static bool same_alternative(const Alternative *a, const Alternative *b) {
  if (a->constructor != b->constructor || a->children.count != b->children.count)
    return false;
  VEC_EACH (i, a->children)
    if (a->children.at[i] != b->children.at[i])
      return false;
  return a->constructor || literal_same(a->literal, b->literal);
}

static void read_alternative(Reading *reading, Type *type) {
  const Word *word = words_peek(&reading->words);
  bool is_literal = word && word->kind == WORD_LITERAL;
  word = words_take(&reading->words, is_literal ? WORD_LITERAL : WORD_GROUP,
                    "a literal, or a constructor in parentheses");
  if (!word)
    return;
  Alternative alternative = {.span = word->span};
  Prim prim;
  if (is_literal)
    alternative.literal = word->literal;
  else if (!word->parts.count || word->parts.at[0]->kind != WORD_NAME ||
           prim_find(word->parts.at[0]->name, &prim))
    words_fault(&reading->words, word->span, "expected a constructor after this parenthesis");
  else
    alternative.constructor = word->parts.at[0]->name;
  for (int i = 1; alternative.constructor && i < word->parts.count; i++)
    VEC_PUSH(alternative.children, type_named(reading, word->parts.at[i]));
  bool is_new = !reading->words.failed;
  VEC_EACH (i, type->alternatives)
    is_new = is_new && !same_alternative(type->alternatives.at[i], &alternative);
  if (is_new)
    add_alternative(reading, type, alternative);
}

static void read_type(Reading *reading) {
  const Word *name = words_take(&reading->words, WORD_NAME, "the name of a type");
  if (!name)
    return;
  Type *type = map_get(&reading->declared->types, name->name);
  if (!type->span.end)
    words_fault(&reading->words, name->span, "the type `%s` is built in", name->name);
  if (!words_skip(&reading->words, "="))
    words_expected(&reading->words, "`=`");
  words_skip(&reading->words, "|");
  do
    read_alternative(reading, type);
  while (words_skip(&reading->words, "|"));
}

static void read_attributes(Reading *reading) {
  Words names = {0};
  do
    VEC_PUSH(names, words_take_attribute(&reading->words));
  while (words_peek(&reading->words) && words_peek(&reading->words)->kind == WORD_NAME);
  if (!words_skip(&reading->words, ":"))
    words_expected(&reading->words, "`:`");
  AttributeType written = {.type = take_type(reading)};
  if (words_skip(&reading->words, "on"))
    do
      VEC_PUSH(written.owners, take_type(reading));
    while (words_peek(&reading->words));
  for (int i = 0; !reading->words.failed && i < names.count; i++) {
    AttributeType *known = map_get(&reading->declared->attributes, names.at[i]->name);
    if (!known) {
      known = NEW(AttributeType);
      *known = (AttributeType){written.type, .span = names.at[i]->span};
      map_put(&reading->declared->attributes, names.at[i]->name, known);
    }
    VEC_APPEND(known->owners, written.owners);
    if (known->type == written.type)
      continue;
    words_fault(&reading->words, names.at[i]->span, "`%s` is of type `%s` here, but `%s` elsewhere",
                names.at[i]->name, written.type->name, known->type->name);
    diag_note(reading->words.diagnostics, reading->words.source, known->span,
              "it is declared here");
  }
}

const Declared *declared_read(const Program *program, Diagnostics *diagnostics) {
  Reading reading = {program, .declared = NEW(Declared)};
  add_built_in(&reading);
  VEC_EACH (i, program->declarations) {
    Words words = program->declarations.at[i]->words;
    if (program->declarations.at[i]->keyword == KEYWORD_TYPE && words.count &&
        words.at[0]->kind == WORD_NAME && !map_has(&reading.declared->types, words.at[0]->name))
      add_type(&reading, TYPE_CHOICE, words.at[0]->name, words.at[0]->span);
  }
  bool is_fine = true;
  VEC_EACH (i, program->declarations) {
    Keyword keyword = program->declarations.at[i]->keyword;
    reading.words =
        (WordReader){program->declarations.at[i], program->source, .diagnostics = diagnostics};
    if (keyword == KEYWORD_TYPE)
      read_type(&reading);
    else if (keyword == KEYWORD_ATTRIBUTE)
      read_attributes(&reading);
    else if (keyword == KEYWORD_INPUT) /* A file's own comes after its parents'. */
      reading.declared->input = take_type(&reading);
    else
      continue;
    reading.declared->is_any = true;
    is_fine &= words_finish(&reading.words);
  }
  return is_fine ? reading.declared : NULL;
}
