#include "frontends/eq/elaborate/aspects.h"

#include "eqs/base/nearest.h"

enum { MOST_COPIED = 500000, DEEPEST_USE = 100 };

/* An aspect that has parameters. */
typedef struct {
  const Program *body;
  const File *file;
  NameList parameters;
  Span span;
  bool is_open; /* It is being copied. */
} Template;

typedef struct {
  Lineage *lineage;
  Map templates;
  const File *file; /* The one that is being woven, */
  Program *woven;   /* its result, */
  Map used;         /* and its uses so far, by their text. */
  int copied, depth;
  bool failed;
} Weaver;

/* One copy of a body. */
typedef struct {
  Weaver *weaver;
  const File *file;   /* Where the body is written. */
  const char *origin; /* NULL outside any aspect. */
  Map renamed;        /* Parameter -> attribute. */
  const char *suffix; /* Sets its locals apart from those of other uses; may be NULL. */
  const Block *block; /* Of the body. */
} Copy;

static Span moved(const File *file, Span span) {
  return (Span){span.start + file->offset, span.end + file->offset};
}

static Name copy_name(const Copy *copy, Name name) {
  return map_has(&copy->renamed, name) ? map_get(&copy->renamed, name) : name;
}

static const Variable *copy_variable(void *context, const Variable *variable) {
  Copy *copy = context;
  TermTable *table = copy->weaver->lineage->table;
  const Variable *owner = variable->owner ? copy_variable(copy, variable->owner) : NULL;
  switch (variable->step) {
  case STEP_SELF: return variable;
  case STEP_CHILD: return variable_child(table, owner, variable->child);
  case STEP_ATTRIBUTE: return variable_attribute(table, owner, copy_name(copy, variable->name));
  case STEP_LOCAL: break;
  }
  return variable_local(table, owner,
                        mem_format("%s%s", variable->name,
                                   block_equation(copy->block, variable) ? copy->suffix : ""));
}

static void copy_equation(Copy *copy, Block *block, const Equation *written) {
  Weaver *weaver = copy->weaver;
  const Variable *left = copy->suffix ? copy_variable(copy, written->left) : written->left;
  const Term *right = copy->suffix
                          ? term_map(weaver->lineage->table, written->right, copy_variable, copy)
                          : written->right;
  Span span = moved(copy->file, written->span);
  const Equation *twin = block_equation(block, left);
  if (twin && twin->right == right && twin->span.start == span.start)
    return; /* It mentions no parameter, and an earlier use has brought it. */
  Equation *equation = program_add_like(weaver->woven, block, written, left, right);
  map_put(&weaver->lineage->homes, equation, weaver->file);
  equation->span = span;
  if (copy->file->offset) {
    equation->subterms = (Spans){0};
    VEC_EACH (i, written->subterms)
      VEC_PUSH(equation->subterms, moved(copy->file, written->subterms.at[i]));
  }
  if (copy->origin || copy->file->offset)
    equation->origin = mem_format("%s%s", source_place(weaver->lineage->source, span),
                                  copy->origin ? copy->origin : "");
}

/* A name in parentheses is a constructor or a type, so it is no parameter. */
static Words copy_words(Copy *copy, Words words, bool is_grouped) {
  Words copies = {0};
  VEC_EACH (i, words) {
    Word *word = NEW(Word);
    *word = *words.at[i];
    word->span = moved(copy->file, word->span);
    if (word->kind == WORD_NAME && !is_grouped)
      word->name = copy_name(copy, word->name);
    else if (word->kind == WORD_VARIABLE && copy->suffix)
      word->variable = copy_variable(copy, word->variable);
    else if (word->kind == WORD_GROUP)
      word->parts = copy_words(copy, word->parts, true);
    VEC_PUSH(copies, word);
  }
  return copies;
}

static void use(Weaver *weaver, const Declaration *declaration);

static void copy_body(Copy copy, const Program *body) {
  Weaver *weaver = copy.weaver;
  VEC_EACH (i, body->exports)
    program_add_export(weaver->woven, copy_name(&copy, body->exports.at[i].attribute),
                       moved(copy.file, body->exports.at[i].span));
  VEC_EACH (i, body->blocks) {
    copy.block = body->blocks.at[i];
    Block *block = program_add_block(weaver->woven, copy.block->constructor,
                                     moved(copy.file, copy.block->span));
    VEC_EACH (j, copy.block->equations)
      copy_equation(&copy, block, copy.block->equations.at[j]);
    weaver->copied += copy.suffix ? copy.block->equations.count : 0;
  }
  VEC_EACH (i, body->declarations) {
    const Declaration *written = body->declarations.at[i];
    Declaration *declaration = NEW(Declaration);
    copy.block = written->constructor ? program_block(body, written->constructor) : NULL;
    *declaration = (Declaration){written->keyword, copy_words(&copy, written->words, false),
                                 written->constructor, moved(copy.file, written->span)};
    map_put(&weaver->lineage->homes, declaration, weaver->file);
    weaver->copied += copy.suffix != NULL;
    if (written->keyword == KEYWORD_USE)
      use(weaver, declaration);
    else if (written->keyword != KEYWORD_EXTENDS)
      VEC_PUSH(weaver->woven->declarations, declaration);
  }
}

/* NULL after a fault. */
static Template *template_for(const Weaver *weaver, WordReader *words, const Word *name,
                              int count) {
  Template *template = map_get(&weaver->templates, name->name);
  if (!template)
    words_fault(words, name->span, "there is no aspect `%s` with parameters%s", name->name,
                nearest_hint(name->name, names_in(&weaver->templates)));
  else if (template->file != weaver->file && !map_has(&weaver->file->ancestors, template->file))
    words_fault(words, name->span, "`%s` is an aspect of %s, which this file does not extend",
                name->name, template->file->unit->program->source->path);
  else if (template->parameters.count != count)
    words_fault(words, name->span, "`%s` takes %s, not %d", name->name,
                mem_counted(template->parameters.count, "attribute", "attributes"), count);
  else if (template->is_open)
    words_fault(words, name->span, "`%s` would use itself", name->name);
  else if (weaver->copied > MOST_COPIED || weaver->depth == DEEPEST_USE)
    words_fault(words, name->span, "aspects may nest %d deep and give %d items, and these do more",
                DEEPEST_USE, MOST_COPIED);
  return words->failed ? NULL : template;
}

static NameList take_attributes(WordReader *words) {
  NameList names = {0};
  for (const Word *word; words_peek(words) && (word = words_take_attribute(words));)
    VEC_PUSH(names, word->name);
  return names;
}

static void use(Weaver *weaver, const Declaration *declaration) {
  if (weaver->failed)
    return;
  const Source *source = weaver->lineage->source;
  WordReader words = {declaration, source, .diagnostics = weaver->lineage->diagnostics};
  const Word *name = words_take(&words, WORD_NAME, "the name of an aspect");
  NameList attributes = take_attributes(&words);
  Template *template = name ? template_for(weaver, &words, name, attributes.count) : NULL;
  Buf text = {0}, suffix = {0};
  print_declaration(&text, declaration);
  weaver->failed = !template;
  if (!template || !map_add(&weaver->used, buf_text(&text)))
    return;
  Copy copy = {weaver, template->file,
               .origin = mem_format(", by `%s` at %s", buf_text(&text),
                                    source_place(source, declaration->span))};
  VEC_EACH (i, attributes) {
    map_put(&copy.renamed, template->parameters.at[i], attributes.at[i]);
    buf_format(&suffix, "'%s", attributes.at[i]);
  }
  copy.suffix = buf_text(&suffix);
  template->is_open = true;
  weaver->depth++;
  copy_body(copy, template->body);
  weaver->depth--;
  template->is_open = false;
}

static void declare(Weaver *weaver, const File *file, Aspect aspect) {
  Diagnostics *diagnostics = weaver->lineage->diagnostics;
  WordReader words = {aspect.heading, file->unit->program->source, .diagnostics = diagnostics};
  const Word *name = words_take(&words, WORD_NAME, "the name of the aspect");
  NameList parameters = take_attributes(&words);
  Map seen = {0};
  VEC_EACH (i, parameters)
    if (!map_add(&seen, parameters.at[i]))
      words_fault(&words, aspect.heading->words.at[i + 1]->span,
                  "there are two parameters named `%s`", parameters.at[i]);
  weaver->failed |= words.failed;
  if (words.failed || !parameters.count)
    return;
  const Template *first = map_get(&weaver->templates, name->name);
  if (first) {
    weaver->failed = true;
    words_fault(&words, name->span, "there are two aspects `%s` with parameters", name->name);
    diag_note(diagnostics, weaver->lineage->source, first->span, "the first is here");
  }
  Template *template = NEW(Template);
  *template = (Template){aspect.body, file, parameters, .span = moved(file, name->span)};
  map_put(&weaver->templates, name->name, template);
}

static const Program *weave(Weaver *weaver, const File *file) {
  weaver->file = file;
  weaver->woven = program_in(weaver->lineage->table, weaver->lineage->source);
  weaver->woven->unread = file->unit->program->unread;
  weaver->used = (Map){.keys = &MAP_STRING_KEYS};
  copy_body((Copy){weaver, .file = file}, file->unit->program);
  VEC_EACH (i, file->unit->aspects) {
    Aspect aspect = file->unit->aspects.at[i];
    Words heading = aspect.heading->words;
    if (heading.count == 1)
      copy_body(
          (Copy){weaver, file, .origin = mem_format(", in the aspect `%s`", heading.at[0]->name)},
          aspect.body);
  }
  return weaver->woven;
}

Programs aspects_weave(Lineage *lineage) {
  Weaver weaver = {.lineage = lineage};
  Programs woven = {0};
  VEC_EACH (i, lineage->files)
    VEC_EACH (j, lineage->files.at[i]->unit->aspects)
      declare(&weaver, lineage->files.at[i], lineage->files.at[i]->unit->aspects.at[j]);
  for (int i = 0; !weaver.failed && i < lineage->files.count; i++)
    VEC_PUSH(woven, weave(&weaver, lineage->files.at[i]));
  return weaver.failed ? (Programs){0} : woven;
}
