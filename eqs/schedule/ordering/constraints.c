#include "eqs/schedule/ordering/constraints.h"

#include "eqs/base/nearest.h"
#include "eqs/core/print.h"

/* What a name stands for. The two differ only for a phase. */
typedef struct {
  Point *first, *last;
} Extent;

typedef struct {
  const Program *program;
  Constraints *constraints;
  Map extents;  /* Name -> Extent, for attributes, barriers and phases. */
  Map mentions; /* Block -> its `block_mentions`. */
  WordReader words;
  bool is_partial; /* The program may have lost equations that the declarations mention. */
} Reader;

static bool is_constraint(const Declaration *declaration) {
  Keyword keyword = declaration->keyword;
  return keyword == KEYWORD_ORDER || keyword == KEYWORD_BARRIER || keyword == KEYWORD_PHASE;
}

static bool program_has_constraints(const Program *program) {
  VEC_EACH (i, program->declarations)
    if (is_constraint(program->declarations.at[i]))
      return true;
  return false;
}

Map block_mentions(const Block *block) {
  Variables variables = {0};
  VEC_EACH (i, block->equations) {
    VEC_PUSH(variables, block->equations.at[i]->left);
    term_variables(block->equations.at[i]->right, &variables);
  }
  Map mentions = {0};
  VEC_EACH (i, variables)
    for (const Variable *path = variables.at[i]; path && map_add(&mentions, path);)
      path = path->owner;
  return mentions;
}

static Point *point_new(Name name, bool is_barrier, bool is_result, Span span) {
  Point *point = NEW(Point);
  *point = (Point){name, is_barrier, is_result, .span = span};
  return point;
}

static void add_extent(Reader *reader, Name name, Point *first, Point *last) {
  Extent *extent = NEW(Extent);
  *extent = (Extent){first, last};
  map_put(&reader->extents, name, extent);
}

static void add_attributes(Reader *reader, const Block *block) {
  Map *mentions = NEW(Map);
  *mentions = block_mentions(block);
  map_put(&reader->mentions, block, mentions);
  MAP_EACH (entry, *mentions) {
    const Variable *variable = entry->key;
    if (variable->step != STEP_ATTRIBUTE || map_has(&reader->extents, variable->name))
      continue;
    bool is_result = program_is_synthesized(reader->program, variable->name);
    Point *point = point_new(variable->name, false, is_result, (Span){0});
    add_extent(reader, variable->name, point, point);
  }
}

static void involve(Reader *reader, Point *point) {
  map_put(&reader->constraints->points, point->name, point);
}

static void follow(Reader *reader, Point *later, Forerunner earlier) {
  involve(reader, earlier.point);
  involve(reader, later);
  VEC_PUSH(later->forerunners, earlier);
}

/* `name.begin` or `name.end`. */
static Name edge_name(const Reader *reader, Name name, bool is_end) {
  return program_name(reader->program, mem_format("%s.%s", name, is_end ? "end" : "begin"));
}

static const char *kind_name(const Extent *extent) {
  if (extent->first != extent->last)
    return "a phase";
  return extent->first->is_barrier ? "a barrier" : "an attribute";
}

/* A barrier or a phase may be declared again. */
static void declare(Reader *reader, const Word *word, bool is_phase) {
  const Extent *known = map_get(&reader->extents, word->name);
  if (known) {
    if (!known->first->is_barrier || is_phase != (known->first != known->last))
      words_fault(&reader->words, word->span, "`%s` is %s already", word->name, kind_name(known));
    return;
  }
  Point *first = point_new(word->name, true, false, word->span), *last = first;
  if (is_phase) {
    first = point_new(edge_name(reader, word->name, false), true, false, word->span);
    last = point_new(edge_name(reader, word->name, true), true, true, word->span);
    follow(reader, last, (Forerunner){first, word->span, false});
    VEC_PUSH(first->bounds, last);
    VEC_PUSH(last->bounds, first);
  }
  involve(reader, first);
  add_extent(reader, word->name, first, last);
}

static void read_names(Reader *reader) {
  WordReader *words = &reader->words;
  bool is_phase = words->declaration->keyword == KEYWORD_PHASE;
  if (words->declaration->keyword == KEYWORD_ORDER)
    return;
  do {
    const Word *word = words_take(words, WORD_NAME, "a name");
    if (word && word->name[0] >= 'A' && word->name[0] <= 'Z')
      words_fault(words, word->span, "%s starts in lower case, unlike `%s`",
                  is_phase ? "a phase" : "a barrier", word->name);
    else if (word)
      declare(reader, word, is_phase);
  } while (!is_phase && words_peek(words));
}

static const Extent *find_extent(Reader *reader, Name name, Span span) {
  const Extent *extent = map_get(&reader->extents, name);
  if (!extent)
    words_fault(&reader->words, span, "there is no attribute, barrier or phase `%s`%s", name,
                nearest_hint(name, names_in(&reader->extents)));
  return extent;
}

static const Extent *take_extent(Reader *reader) {
  const Word *word = words_take(&reader->words, WORD_NAME, "an attribute, a barrier or a phase");
  if (word && reader->is_partial && !map_has(&reader->extents, word->name)) {
    Point *lost = point_new(word->name, false, true, word->span); /* No tree has it. */
    add_extent(reader, word->name, lost, lost);
  }
  return word ? find_extent(reader, word->name, word->span) : NULL;
}

static bool lies_within(const Point *inner, const Point *outer) {
  Map seen = {0};
  map_add(&seen, inner);
  VEC_EACH (i, seen.entries) {
    const Point *point = seen.entries.at[i].key;
    VEC_EACH (j, point->bounds)
      map_add(&seen, point->bounds.at[j]);
  }
  return map_has(&seen, outer);
}

static void read_members(Reader *reader) {
  WordReader *words = &reader->words;
  if (words->declaration->keyword != KEYWORD_PHASE)
    return;
  const Extent *phase = take_extent(reader);
  if (!words_skip(words, ":"))
    words_expected(words, "`:`");
  do {
    const Word *word = words_peek(words);
    const Extent *member = take_extent(reader);
    if (!phase || !word || !member)
      return;
    if (lies_within(phase->first, member->first))
      words_fault(words, word->span, "the phase `%s` would lie within itself", word->name);
    follow(reader, member->first, (Forerunner){phase->first, word->span, false});
    follow(reader, phase->last, (Forerunner){member->last, word->span, false});
    VEC_PUSH(member->first->bounds, phase->first);
  } while (words_peek(words));
}

/* One end of an order: a point on a tree, or else a local. `tree` is NULL for every tree. */
typedef struct {
  const Variable *tree, *local;
  Extent extent;
} End;

static const Block *block_read(const Reader *reader) {
  return program_block(reader->program, reader->words.declaration->constructor);
}

static bool has_attributes(const Reader *reader, const Variable *site) {
  const Map *mentions = map_get(&reader->mentions, block_read(reader));
  for (int i = 0; mentions && i < mentions->entries.count; i++) {
    const Variable *variable = mentions->entries.at[i].key;
    if (variable->owner == site && variable->step == STEP_ATTRIBUTE)
      return true;
  }
  return false;
}

static void require_equation(Reader *reader, const Variable *variable, Span span) {
  if (!block_equation(block_read(reader), variable))
    words_fault(&reader->words, span, "`%s` has no equation for `%s`",
                reader->words.declaration->constructor, variable_text(variable));
}

/* Takes `.begin` or `.end` off a variable that names a phase before it. */
static const Variable *without_edge(const Reader *reader, const Variable *variable) {
  if (variable->depth < 2 || variable->owner->step != STEP_ATTRIBUTE ||
      !(name_is(variable->name, "begin") || name_is(variable->name, "end")))
    return variable;
  const Extent *extent = map_get(&reader->extents, variable->owner->name);
  return !extent || extent->first != extent->last ? variable->owner : variable;
}

static End read_variable(Reader *reader, const Word *word) {
  WordReader *words = &reader->words;
  const Variable *variable = without_edge(reader, word->variable), *tree = variable->owner;
  if (variable->step == STEP_LOCAL && variable->depth == 1) {
    require_equation(reader, variable, word->span);
    return (End){.local = variable};
  }
  if (variable->step != STEP_ATTRIBUTE || (tree->depth && !variable_is_site(tree))) {
    words_fault(words, word->span,
                "cannot order `%s`: only a local, or an attribute, a barrier or a phase of `@`, "
                "of a child or of a local",
                variable_text(word->variable));
    return (End){0};
  }
  const Extent *found = find_extent(reader, variable->name, word->span);
  if (!found)
    return (End){0};
  Extent extent = *found;
  if (!extent.first->is_barrier && extent.first->is_result &&
      !program_is_synthesized(reader->program, variable->name))
    words_fault(words, word->span, "`%s` has no equations", variable->name);
  if (variable != word->variable)
    extent.first = extent.last = name_is(word->variable->name, "end") ? found->last : found->first;
  if (tree->depth && !has_attributes(reader, tree))
    words_fault(words, word->span, "the equations of `%s` mention no attribute of `%s`",
                words->declaration->constructor, variable_text(tree));
  if (!extent.first->is_barrier && extent.first->is_result == !tree->depth)
    require_equation(reader, variable, word->span);
  return (End){tree, .extent = extent};
}

static End take_end(Reader *reader) {
  if (reader->words.declaration->constructor) {
    const Word *word = words_take(&reader->words, WORD_VARIABLE, "a variable");
    return word ? read_variable(reader, word) : (End){0};
  }
  const Extent *extent = take_extent(reader);
  return extent ? (End){.extent = *extent} : (End){0};
}

/* As an attribute is, a barrier is synthesized if a constructor sets it on `@`. */
static void read_directions(Reader *reader) {
  const Declaration *declaration = reader->words.declaration;
  for (int i = 1; declaration->keyword == KEYWORD_ORDER && i < declaration->words.count; i++) {
    const Word *word = declaration->words.at[i];
    if (word->kind != WORD_VARIABLE || word->variable->step != STEP_ATTRIBUTE)
      continue;
    const Extent *extent = map_get(&reader->extents, word->variable->name);
    if (extent && extent->first == extent->last && extent->first->is_barrier &&
        word->variable->depth == 1)
      extent->first->is_result = true;
  }
}

static Point *gate_of(Reader *reader, Point *result, Span span) {
  Name name = edge_name(reader, result->name, false);
  Point *gate = map_get(&reader->constraints->points, name);
  if (!gate) {
    gate = point_new(name, true, false, span);
    follow(reader, result, (Forerunner){gate, span, true});
  }
  return gate;
}

static const Variable *variable_at(Reader *reader, End end, Point *point) {
  if (!point)
    return end.local;
  involve(reader, point);
  return variable_attribute(reader->program->table, end.tree, point->name);
}

static void add_order(Reader *reader, End earlier, End later, Span span) {
  Name constructor = reader->words.declaration->constructor;
  Point *held = later.extent.first;
  if (!constructor && held && earlier.extent.last) {
    follow(reader, held, (Forerunner){earlier.extent.last, span, true});
    return;
  }
  if (held && held->is_result && later.tree && later.tree->depth)
    held = gate_of(reader, held, span);
  Map *all = &reader->constraints->sequences;
  Sequences *sequences = MAP_MAKE(all, constructor, Sequences);
  Wait wait = {variable_at(reader, earlier, earlier.extent.last), span};
  VEC_PUSH(*sequences, ((Sequence){variable_at(reader, later, held), wait}));
}

static void read_order(Reader *reader) {
  WordReader *words = &reader->words;
  if (words->declaration->keyword != KEYWORD_ORDER)
    return;
  const Word *first = words_peek(words);
  End earlier = take_end(reader);
  do {
    if (!words_skip(words, "<"))
      words_expected(words, "`<`");
    const Word *second = words_peek(words);
    End later = take_end(reader);
    if (words->failed || !first || !second)
      return;
    add_order(reader, earlier, later, (Span){first->span.start, second->span.end});
    earlier = later;
    first = second;
  } while (words_peek(words));
}

static const Constraints *read_all(const Program *program, bool is_partial,
                                   Diagnostics *diagnostics) {
  static void (*const STAGES[])(Reader *) = {read_names, read_members, read_directions, read_order};
  Reader reader = {program, .constraints = NEW(Constraints), .is_partial = is_partial};
  VEC_EACH (i, program->blocks)
    add_attributes(&reader, program->blocks.at[i]);
  Map failed = {0};
  for (size_t stage = 0; stage < COUNT_OF(STAGES); stage++)
    VEC_EACH (i, program->declarations) {
      const Declaration *declaration = program->declarations.at[i];
      if (!is_constraint(declaration) || map_has(&failed, declaration))
        continue;
      reader.words = (WordReader){declaration, program->source, .diagnostics = diagnostics};
      STAGES[stage](&reader);
      if (reader.words.failed)
        map_add(&failed, declaration);
    }
  return failed.entries.count && !is_partial ? NULL : reader.constraints;
}

bool constraints_check(const Program *program, Diagnostics *diagnostics) {
  return !program_has_constraints(program) || read_all(program, false, diagnostics);
}

const Constraints *constraints_of(const Program *program) {
  return program_has_constraints(program) ? read_all(program, true, &(Diagnostics){0}) : NULL;
}
