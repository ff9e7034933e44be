#include "tests/unit/random_grammar.h"

#include "eqs/base/buf.h"
#include "eqs/base/map.h"
#include "tests/unit/seeds.h"

enum { CONSTRUCTORS = 4, QUERIES = 4, INPUT_DEPTH = 3 };

typedef struct {
  uint64_t state;
  int pairs; /* Of attributes `hN` and `sN`. */
  int odds;  /* Against each read that may close a cycle. */
  int arities[CONSTRUCTORS];
  Buf text;
} Generator;

static int below(Generator *generator, int bound) {
  return seeds_pick(&generator->state, bound);
}

static const char *any(Generator *generator, Texts known) {
  return known.at[below(generator, known.count)];
}

/* A result mostly reads its own pair, which keeps most of the grammars free of cycles. */
static void define_result(Generator *generator, int arity, int pair) {
  const char *right = below(generator, 8) ? mem_format("@.h%d", pair) : "1";
  for (int child = 1; child <= arity; child++)
    if (below(generator, 2))
      right =
          mem_format("(+ %s (* 3 @.%d.s%d))", right, child,
                     below(generator, generator->odds) ? pair : below(generator, generator->pairs));
  if (pair && !below(generator, 2 * generator->odds))
    right = mem_format("(- %s @.s%d)", right, below(generator, pair));
  buf_format(&generator->text, "  @.s%d = %s\n", pair, right);
}

/* The pairs of the children are served in a random order, each from those before. */
static void define_inherited(Generator *generator, int arity) {
  Texts known = {0};
  VEC_PUSH(known, "2");
  VEC(int) left = {0};
  for (int i = 0; i < arity * generator->pairs; i++)
    VEC_PUSH(left, i);
  while (left.count) {
    int at = below(generator, left.count), next = left.at[at];
    left.at[at] = VEC_LAST(left);
    left.count--;
    int child = next / generator->pairs + 1, pair = next % generator->pairs;
    const char *right = below(generator, 3) ? any(generator, known) : mem_format("@.h%d", pair);
    if (!below(generator, 3 * generator->odds))
      right =
          mem_format("@.%d.s%d", below(generator, arity) + 1, below(generator, generator->pairs));
    buf_format(&generator->text, "  @.%d.h%d = (+ %d %s)\n", child, pair, next, right);
    VEC_PUSH(known, mem_format("@.%d.s%d", child, pair));
  }
}

static const char *tree(Generator *generator, int depth) {
  int constructor = depth ? below(generator, CONSTRUCTORS) : 0;
  const char *text = mem_format("c%d", constructor);
  for (int i = 0; i < generator->arities[constructor]; i++)
    text = mem_format("%s %s", text, tree(generator, depth - 1));
  return mem_format("(%s)", text);
}

RandomProgram random_grammar(uint64_t seed) {
  Generator generator = {.state = hash_bytes(&seed, sizeof seed)};
  generator.pairs = 2 + below(&generator, 2);
  generator.odds = below(&generator, 3) ? 100 : 4;
  for (int i = 0; i < CONSTRUCTORS; i++) {
    generator.arities[i] = i && below(&generator, 4) ? 1 + below(&generator, 2) : 0;
    buf_format(&generator.text, "c%d ->\n", i);
    define_inherited(&generator, generator.arities[i]);
    for (int pair = 0; pair < generator.pairs; pair++)
      define_result(&generator, generator.arities[i], pair);
  }
  RandomProgram program = {.text = buf_text(&generator.text)};
  for (int i = 0; i < QUERIES; i++) {
    Query query = {.input = tree(&generator, INPUT_DEPTH)};
    for (int pair = 0; pair < generator.pairs; pair++) {
      if (!i || pair == i % generator.pairs || !below(&generator, 3))
        VEC_PUSH(query.asked, mem_format("s%d", pair));
      VEC_PUSH(query.inherited, mem_format("h%d", pair));
      VEC_PUSH(query.given, mem_format("%d", below(&generator, 100)));
    }
    VEC_PUSH(program.queries, query);
  }
  return program;
}
