#include "frontends/eq/elaborate/rules.h"

#include "eqs/base/nearest.h"

typedef struct {
  const Lineage *lineage;
  const Program *program;
  const Declared *declared;
  Rules *rules;
  WordReader words;
  bool failed;
} Reading;

/* NULL after a fault. */
static Name take_attribute(Reading *reading, bool is_inherited) {
  const Word *word = words_take_attribute(&reading->words);
  const Program *program = reading->program;
  const Equation *other =
      word ? map_get(is_inherited ? &program->synthesized : &program->inherited, word->name) : NULL;
  if (other) {
    words_fault(&reading->words, word->span, "`%s` must be %s here, but it is not", word->name,
                is_inherited ? "inherited" : "synthesized");
    diag_note(reading->words.diagnostics, program->source, other->span, "it is %s here",
              is_inherited ? "synthesized" : "inherited");
  }
  return word ? word->name : NULL;
}

static bool is_head(const Word *word) {
  Prim prim;
  return word->kind == WORD_NAME || (word->kind == WORD_SIGN && prim_find(word->name, &prim));
}

/* NULL after a fault. */
static const Term *constant(Reading *reading, const Word *word) {
  if (word->kind == WORD_LITERAL)
    return term_literal(reading->program->table, word->literal);
  if (word->kind != WORD_GROUP || !word->parts.count || !is_head(word->parts.at[0])) {
    words_fault(&reading->words, word->span, "expected a term without variables");
    return NULL;
  }
  Terms operands = {0};
  for (int i = 1; i < word->parts.count; i++)
    VEC_PUSH(operands, constant(reading, word->parts.at[i]));
  return reading->words.failed
             ? NULL
             : term_apply(reading->program->table, word->parts.at[0]->name, operands);
}

static void read_operator(Reading *reading, Default *rule) {
  WordReader *words = &reading->words;
  const Word *word = words_peek(words);
  Prim prim;
  if (!word || !is_head(word) || (prim_find(word->name, &prim) && prim_arity(prim) != 2)) {
    words_expected(words, "a primitive or a constructor of two operands");
    return;
  }
  rule->combine = words_take(words, word->kind, "")->name;
  word = words_peek(words);
  if (!word || (word->kind == WORD_NAME && name_is(word->name, "on")))
    return;
  words->next++;
  rule->unit = constant(reading, word);
}

static Default *read_default(Reading *reading, const Declaration *declaration) {
  WordReader *words = &reading->words;
  *words = (WordReader){declaration, reading->program->source,
                        .diagnostics = reading->lineage->diagnostics};
  Default *rule = NEW(Default);
  Buf text = {0};
  print_declaration(&text, declaration);
  *rule =
      (Default){declaration,
                .origin = mem_format("%s, by `%s`", source_place(words->source, declaration->span),
                                     buf_text(&text))};
  if (declaration->keyword != KEYWORD_COLLECT)
    rule->down = take_attribute(reading, true);
  if (declaration->keyword != KEYWORD_COPY)
    rule->up = take_attribute(reading, false);
  if (rule->up && rule->up == rule->down)
    words_fault(words, declaration->words.at[1]->span, "a chain takes two different attributes");
  if (declaration->keyword == KEYWORD_COLLECT)
    read_operator(reading, rule);
  if (words_skip(words, "on"))
    do
      VEC_PUSH(rule->on, words_take(words, WORD_NAME, "a type or a constructor"));
    while (words_peek(words));
  reading->failed |= !words_finish(words);
  return rule;
}

static void find_covered(Reading *reading, Default *rule) {
  const Family *family = reading->rules->family;
  for (int i = 0; !rule->on.count && i < family->members.count; i++)
    bits_add(&rule->covered, i);
  VEC_EACH (i, rule->on) {
    Name name = rule->on.at[i]->name;
    if (map_has(&reading->declared->types, name)) {
      family_add_type(family, map_get(&reading->declared->types, name), &rule->covered);
    } else if (map_has(&family->numbers, name)) {
      bits_add(&rule->covered, map_get_int(&family->numbers, name) - 1);
    } else {
      NameList known = names_in(&reading->declared->types), more = names_in(&family->numbers);
      VEC_APPEND(known, more);
      reading->failed = true;
      diag_error(reading->lineage->diagnostics, reading->program->source, rule->on.at[i]->span,
                 "there is no type or constructor `%s`%s", name, nearest_hint(name, known));
    }
  }
}

/* In one file, a default that names constructors also beats one for all. */
static bool beats(const Lineage *lineage, const Default *rule, const Default *other) {
  return lineage_overrides(lineage, rule->declaration, other->declaration) ||
         (rule->on.count && !other->on.count &&
          map_get(&lineage->homes, rule->declaration) ==
              map_get(&lineage->homes, other->declaration));
}

static bool is_unbeaten(const Lineage *lineage, const Default *rule, Defaults rivals, int member) {
  bool is_so = bits_has(rule->covered, member);
  for (int i = 0; is_so && i < rivals.count; i++)
    is_so = !bits_has(rivals.at[i]->covered, member) || !beats(lineage, rivals.at[i], rule);
  return is_so;
}

static void rule_on(Reading *reading, Name attribute, Defaults rivals) {
  const Lineage *lineage = reading->lineage;
  const Family *family = reading->rules->family;
  const Default **rulings = NEW_ARRAY(const Default *, family->members.count);
  map_put(&reading->rules->rulings, attribute, (const void *)rulings);
  VEC_EACH (member, family->members)
    VEC_EACH (i, rivals) {
      const Default *rule = rivals.at[i], *first = rulings[member];
      if (!is_unbeaten(lineage, rule, rivals, member))
        continue;
      rulings[member] = rule;
      if (!first || (first->down == rule->down && first->up == rule->up &&
                     first->combine == rule->combine && first->unit == rule->unit))
        continue;
      reading->failed = true;
      diag_error(lineage->diagnostics, lineage->source, rule->declaration->span,
                 "`%s` has two defaults on `%s`: one in %s, and this one in %s", attribute,
                 family->members.at[member]->constructor, lineage_path(lineage, first->declaration),
                 lineage_path(lineage, rule->declaration));
      diag_note(lineage->diagnostics, lineage->source, first->declaration->span,
                "the other is here");
      return;
    }
}

static void file_under(Map *rivals, Name attribute, const Default *rule) {
  if (!attribute)
    return;
  Defaults *filed = MAP_MAKE(rivals, attribute, Defaults);
  VEC_PUSH(*filed, rule);
}

const Rules *rules_read(const Lineage *lineage, const Program *program, const Declared *declared,
                        Declarations declarations) {
  Reading reading = {lineage, program, declared, .rules = NEW(Rules)};
  VEC(Default *) all = {0};
  Map rivals = {0};
  VEC_EACH (i, declarations) {
    VEC_PUSH(all, read_default(&reading, declarations.at[i]));
    file_under(&rivals, VEC_LAST(all)->down, VEC_LAST(all));
    file_under(&rivals, VEC_LAST(all)->up, VEC_LAST(all));
  }
  if (reading.failed)
    return NULL;
  reading.rules->declared = declared;
  reading.rules->family = family_find(program, declared, &rivals);
  VEC_EACH (i, all)
    find_covered(&reading, all.at[i]);
  MAP_EACH (entry, rivals)
    rule_on(&reading, entry->key, *(Defaults *)entry->value);
  return reading.failed ? NULL : reading.rules;
}

const Default *rules_for(const Rules *rules, Name attribute, int member) {
  const Default *const *rulings = (const Default *const *)map_get(&rules->rulings, attribute);
  return rulings ? rulings[member] : NULL;
}
