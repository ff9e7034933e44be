/* Most changes of bytes end in a syntax error, and never reach the optimizer. So the inputs of the
 * pipelines are mostly changed by grafts: a piece gives way to another of its kind from the same
 * text. The result parses, though its names, arities and types are likely to be wrong. */
#include "tests/libfuzzer/target.h"

#include "frontends/eq/unit.h"
#include "frontends/ml/syntax/parse.h"
#include "frontends/ml/syntax/walk.h"

#include <ctype.h>
#include <string.h>

enum { ONE_IN_BY_BYTES = 4 };
enum { PIECE_WORD, PIECE_TERM, PIECE_PATTERN, PIECE_KINDS };

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t most);

static bool is_letter(char byte) {
  return isalnum((unsigned char)byte) || byte == '_';
}

static void find_words(const Source *source, Spans *words) {
  for (int at = 0; at < source->length; at++) {
    int start = at;
    while (is_letter(source->text[at]))
      at++;
    if (at > start)
      VEC_PUSH(*words, ((Span){start, at}));
  }
}

static bool note_expr(void *pieces, const MlExpr *expr) {
  VEC_PUSH(((Spans *)pieces)[PIECE_TERM], expr->span);
  return true;
}

static bool note_pattern(void *pieces, const MlPattern *pattern) {
  VEC_PUSH(((Spans *)pieces)[PIECE_PATTERN], pattern->span);
  return true;
}

static void find_in_ocaml(const Source *source, Spans *pieces) {
  const MlFile *file = ml_parse_implementation(names_new(), source, &(Diagnostics){0});
  if (file)
    ml_walk_items(&(MlVisitor){pieces, note_expr, .pattern = note_pattern}, file->items);
}

static void find_in_equations(const Source *source, Spans *pieces) {
  const Unit *unit = eq_parse_unit(source, term_table_new(), &(Diagnostics){0});
  for (int i = 0; unit && i < unit->program->blocks.count; i++) {
    Equations equations = unit->program->blocks.at[i]->equations;
    VEC_EACH (j, equations)
      VEC_APPEND(pieces[PIECE_TERM], equations.at[j]->subterms);
  }
}

static int draw(uint64_t *state, int count) {
  *state = hash_mix(*state, 1);
  return (int)(*state % (uint64_t)count);
}

size_t mutate(Grafts grafts, uint8_t *bytes, size_t length, size_t most, uint64_t seed) {
  if (grafts == GRAFTS_NONE || draw(&seed, ONE_IN_BY_BYTES) == 0)
    return LLVMFuzzerMutate(bytes, length, most);
  const Source *source = source_new("", mem_string((const char *)bytes, length), (int)length);
  Spans pieces[PIECE_KINDS] = {0};
  find_words(source, &pieces[PIECE_WORD]);
  (grafts == GRAFTS_OCAML ? find_in_ocaml : find_in_equations)(source, pieces);
  int kind = draw(&seed, PIECE_KINDS);
  kind = pieces[kind].count ? kind : PIECE_TERM;
  if (!pieces[kind].count)
    return LLVMFuzzerMutate(bytes, length, most);
  Span old = pieces[kind].at[draw(&seed, pieces[kind].count)];
  const char *graft = source_slice(source, pieces[kind].at[draw(&seed, pieces[kind].count)]);
  bool is_enclosed = grafts == GRAFTS_OCAML && kind != PIECE_WORD && strchr(graft, ' ');
  const char *text = mem_format(is_enclosed ? "%.*s(%s)%s" : "%.*s%s%s", old.start, source->text,
                                graft, source->text + old.end);
  length = strnlen(text, most);
  memcpy(bytes, text, length);
  return length;
}
