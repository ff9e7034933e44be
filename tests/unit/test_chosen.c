/* Chains of passes on named attributes, as `eqs transform` runs them, keep the values of random
 * programs. `test_chosen FIRST COUNT` tries other seeds. */
#include "eqs/core/print.h"
#include "frontends/eq/choice.h"
#include "tests/unit/trial.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

enum { CHAIN = 4, TRIES = 12, SHARE_OF_SEEDS = 4, LARGEST_TEXT = 20000 };

typedef struct {
  const Program *program;
  uint64_t state;
} Chain;

static int pick(Chain *chain, int count) {
  return seeds_pick(&chain->state, count);
}

static const char *pick_name(Chain *chain, const Map *names) {
  return names->entries.count ? names->entries.at[pick(chain, names->entries.count)].key : "none";
}

/* The constructors and literals at the top of a term, with holes for the rest. */
static void write_known(Buf *text, const Term *term, int *holes) {
  if (term->kind == TERM_LITERAL) {
    print_term(text, term);
  } else if (term->kind == TERM_BUILD) {
    buf_format(text, "(%s", term->constructor);
    VEC_EACH (i, term->operands) {
      buf_format(text, " ");
      write_known(text, term->operands.at[i], holes);
    }
    buf_format(text, ")");
  } else {
    buf_format(text, "@.hole%d", (*holes)++);
  }
}

static const char *pick_pass(Chain *chain, unsigned pass) {
  const Program *program = chain->program;
  const char *attribute = pick_name(chain, &program->synthesized);
  const char *inherited = pick_name(chain, &program->inherited);
  if (pass == PASS_UPWARD)
    return mem_format("upward %s %s", attribute, pick_name(chain, &program->synthesized));
  if (pass == PASS_DOWNWARD)
    return mem_format("downward %s %s", attribute, inherited);
  if (pass == PASS_IDENTITY)
    return mem_format("identity %s", attribute);
  const Equation *given = map_get(&program->inherited, inherited);
  if (pass != PASS_SPECIALIZE || !given)
    return pass == PASS_PARTIAL ? "partial" : pass == PASS_COMMON ? "common" : "reduce";
  Buf text = {0};
  buf_format(&text, "specialize %s %s=", attribute, inherited);
  write_known(&text, given->right, &(int){0});
  return buf_text(&text);
}

/* Tries names until the pass changes the program. NULL if it never does. */
static const char *advance(Chain *chain, unsigned pass) {
  for (int try = 0; try < TRIES; try++) {
    const char *text = pick_pass(chain, pass);
    const Source *source = source_new("<pass>", text, (int)strlen(text));
    Diagnostics diagnostics = {0};
    Choice choice;
    if (!eq_parse_choice(source, chain->program->table, &choice, &diagnostics))
      continue;
    const Program *result = transform_chosen(chain->program, &choice, (Audience){0}, &diagnostics);
    if (result && result != chain->program) {
      chain->program = result;
      return text;
    }
    if (!choice.attribute.name)
      break;
  }
  return NULL;
}

static void chains_of_named_passes_are_safe(void **state) {
  static const int LEAST[PASS_COUNT] = {[PASS_INDEX_SPECIALIZE] = 25,
                                        [PASS_INDEX_UPWARD] = 100,
                                        [PASS_INDEX_DOWNWARD] = 2,
                                        [PASS_INDEX_IDENTITY] = 10};
  int counts[PASS_COUNT] = {0};
  Trial trial = trial_of(state);
  while (trial_next(&trial)) {
    Chain chain = {trial.program, (uint64_t)trial.seed};
    Buf passes = {0};
    for (int step = 0; step < CHAIN && trial.seed % SHARE_OF_SEEDS == 0; step++) {
      int index = step == 0 ? PASS_INDEX_UPWARD : pick(&chain, PASS_COUNT);
      const char *pass = advance(&chain, 1U << index);
      if (!pass)
        continue;
      counts[index]++;
      buf_format(&passes, " --pass '%s'", pass);
      int failures = trial.failures;
      trial_compare(&trial, chain.program, KEEPS_VALUES);
      if (trial.failures > failures)
        print_error("after%s\n", buf_text(&passes));
      if (trial.failures > failures || strlen(trial_text(chain.program)) > LARGEST_TEXT)
        break;
    }
  }
  for (int index = 0; index < PASS_COUNT; index++)
    if (LEAST[index])
      seeds_expect_often(trial.seeds, mem_format("uses of pass %d", index), counts[index],
                         LEAST[index]);
}

static int run_all(void *seeds) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(chains_of_named_passes_are_safe, seeds),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv) {
  return trial_main(argc, argv, run_all);
}
