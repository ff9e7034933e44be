#include "eqs/schedule/ordering/wiring.h"

#include "eqs/schedule/ordering/constraints.h"
#include "eqs/schedule/spelling.h"

static void reserve(Map *scope, Name name) {
  if (name && !map_has(scope, name))
    spelling_take(scope, name);
}

static Map names_taken(const Program *program) {
  Map scope = spelling_scope();
  VEC_EACH (i, program->blocks) {
    Map mentions = block_mentions(program->blocks.at[i]);
    MAP_EACH (entry, mentions)
      reserve(&scope, ((const Variable *)entry->key)->name);
  }
  VEC_EACH (i, program->declarations)
    VEC_EACH (j, program->declarations.at[i]->words) {
      const Word *word = program->declarations.at[i]->words.at[j];
      reserve(&scope, word->kind == WORD_NAME ? word->name : NULL);
    }
  return scope;
}

static Rounds rounds_of(const Chains *chains, const Chain *chain, const Map *round_of, Map *scope) {
  int last = 0;
  VEC_EACH (i, chains->threads) {
    const Thread *thread = chains->threads.at[i];
    VEC_EACH (j, thread->links)
      if (thread->chain == chain && map_get_int(round_of, &thread->links.at[j]) > last)
        last = map_get_int(round_of, &thread->links.at[j]);
  }
  Rounds rounds = {0};
  VEC_PUSH(rounds.before, chain->before);
  for (int round = 1; round <= last; round++) {
    const char *after = spelling_take(scope, mem_format("%s_%d", chain->after, round));
    const char *before = spelling_take(scope, mem_format("%s_%d", chain->before, round + 1));
    VEC_PUSH(rounds.after, program_name(chains->written, after));
    VEC_PUSH(rounds.before, program_name(chains->written, before));
  }
  VEC_PUSH(rounds.after, chain->after);
  return rounds;
}

static Turns turns_of(TermTable *table, const Thread *thread, Rounds rounds, const Map *round_of) {
  Turns turns = {0};
  VEC_EACH (round, rounds.before)
    VEC_EACH (i, thread->links) {
      const ChainLink *link = &thread->links.at[i];
      if (link->site)
        VEC_PUSH(turns,
                 ((Turn){link->site, variable_attribute(table, link->site, rounds.before.at[round]),
                         variable_attribute(table, link->site, rounds.after.at[round]), round}));
      else if (map_get_int(round_of, link) == round)
        VEC_PUSH(turns, ((Turn){NULL, link->in, link->out, round}));
    }
  return turns;
}

Wiring wiring_new(const Chains *chains, const Map *round_of) {
  Wiring wiring = {chains, NEW_ARRAY(Rounds, chains->chains.count),
                   NEW_ARRAY(Turns, chains->threads.count)};
  Map scope = names_taken(chains->written);
  VEC_EACH (i, chains->chains)
    wiring.rounds[i] = rounds_of(chains, chains->chains.at[i], round_of, &scope);
  VEC_EACH (i, chains->threads) {
    const Thread *thread = chains->threads.at[i];
    wiring.turns[i] =
        turns_of(chains->written->table, thread, wiring.rounds[thread->chain->index], round_of);
  }
  return wiring;
}

typedef struct {
  Program *program;
  Block *block;
  const Block *written;
  const Chain *chain;
  Wires wires;
} Wirer;

/* A wire stands where the equation that it replaces does. */
static void add_wire(const Wirer *wirer, const Variable *left, const Term *right) {
  const Equation *replaced = block_equation(wirer->written, left);
  if (wirer->wires == WIRES_NONE)
    right = term_build(wirer->program->table, "true", (Terms){0});
  Equation *wire = program_add_equation(wirer->program, wirer->block, left, right,
                                        replaced ? replaced->span : wirer->chain->span);
  wire->is_generated = true;
  wire->origin = mem_format("commute %s %s", wirer->chain->before, wirer->chain->after);
}

/* Returns the value that the round ends with. */
static const Term *wire_round(const Wirer *wirer, Turns turns, int round, const Term *value) {
  TermTable *table = wirer->program->table;
  Terms all = {0};
  VEC_PUSH(all, value);
  VEC_EACH (i, turns)
    if (turns.at[i].round == round) {
      add_wire(wirer, turns.at[i].in, wirer->wires == WIRES_LEAST ? value : VEC_LAST(all));
      VEC_PUSH(all, term_variable(table, turns.at[i].out));
    }
  return wirer->wires == WIRES_LEAST ? term_build(table, "all links", all) : VEC_LAST(all);
}

static void wire_thread(const Wirer *wirer, const Thread *thread, Turns turns, Rounds rounds) {
  TermTable *table = wirer->program->table;
  const Variable *self = variable_self(table);
  const Variable *exit = variable_attribute(table, self, thread->chain->after);
  const Term *value = term_variable(table, thread->start);
  VEC_EACH (round, rounds.before) {
    const Term *entry =
        term_variable(table, variable_attribute(table, self, rounds.before.at[round]));
    value = wire_round(wirer, turns, round, thread->passes_through ? entry : value);
    if (round + 1 < rounds.before.count && thread->end == exit)
      add_wire(wirer, variable_attribute(table, self, rounds.after.at[round]),
               thread->passes_through ? value : entry);
  }
  if (thread->end)
    add_wire(wirer, thread->end, value);
}

static bool has_moved(const Wiring *wiring, int index) {
  const Thread *thread = wiring->chains->threads.at[index];
  if (wiring->rounds[thread->chain->index].before.count > 1)
    return true;
  VEC_EACH (i, thread->links) {
    ChainLink link = thread->links.at[i];
    Turn turn = wiring->turns[index].at[i];
    if (link.site != turn.site || (!link.site && link.in != turn.in))
      return true;
  }
  return false;
}

Program *wiring_program(const Wiring *wiring, Wires wires) {
  const Chains *chains = wiring->chains;
  const Program *written = chains->written;
  Program *program = program_in(written->table, written->source);
  VEC_APPEND(program->exports, written->exports);
  VEC_EACH (i, written->declarations)
    if (written->declarations.at[i]->keyword != KEYWORD_COMMUTE)
      VEC_PUSH(program->declarations, written->declarations.at[i]);
  for (int index = 0, next = 0; index < written->blocks.count; index++) {
    const Block *model = written->blocks.at[index];
    Block *block = program_add_block(program, model->constructor, model->span);
    int first = next;
    bool is_rewired = wires != WIRES_FINAL;
    for (; next < chains->threads.count && chains->threads.at[next]->block == index; next++)
      is_rewired |= has_moved(wiring, next);
    Equations equations = is_rewired ? chains->unwired[index] : model->equations;
    VEC_EACH (i, equations)
      program_add_like(program, block, equations.at[i], equations.at[i]->left,
                       equations.at[i]->right);
    for (int i = first; is_rewired && i < next; i++) {
      const Thread *thread = chains->threads.at[i];
      wire_thread(&(Wirer){program, block, model, thread->chain, wires}, thread, wiring->turns[i],
                  wiring->rounds[thread->chain->index]);
    }
  }
  return program;
}
