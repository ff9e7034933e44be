#include "eqs/schedule/ordering/chains.h"

#include "eqs/base/nearest.h"
#include "eqs/core/print.h"
#include "eqs/schedule/ordering/constraints.h"
#include "eqs/schedule/spelling.h"

/* One constructor. */
typedef struct {
  Chains *chains;
  Diagnostics *diagnostics;
  int index;
  const Block *block;
  Map mentions;
  Map locals; /* The names that are taken. */
  Map moved;  /* The left side of an equation -> its new one, or NULL for a wire. */
  Map reads;  /* Variable -> what is read in its place. */
  bool failed;
} Cutter;

/* Up to two of the sources and sinks that a value is computed from. */
typedef struct {
  const Variable *first, *second;
} Origins;

/* One chain in one constructor. */
typedef struct {
  Cutter *cutter;
  const Chain *chain;
  Map origins; /* Variable -> Origins. */
  Map takers;  /* Source -> the Equation of the sink that it goes to. */
  Map passed;  /* The Equations of the sinks that are on a thread. */
} Tracer;

static TermTable *table_of(const Cutter *cutter) {
  return cutter->chains->written->table;
}

static void refuse(const Tracer *tracer, Span span, const char *reason, const Equation *other) {
  Cutter *cutter = tracer->cutter;
  const Source *source = cutter->chains->written->source;
  if (cutter->failed)
    return;
  cutter->failed = true;
  diag_error(cutter->diagnostics, source, span, "the chain `%s %s` is not linear in `%s`: %s",
             tracer->chain->before, tracer->chain->after, cutter->block->constructor, reason);
  if (other)
    diag_note(cutter->diagnostics, source, other->span, "`%s` is defined here",
              variable_text(other->left));
  diag_note(cutter->diagnostics, source, tracer->chain->span, "it must be, in order to commute");
}

static bool is_end_of(const Chain *chain, const Variable *variable) {
  return variable->step == STEP_ATTRIBUTE &&
         (variable->name == chain->before || variable->name == chain->after) &&
         (variable->depth == 1 || variable_is_site(variable->owner));
}

static bool is_sink(const Chain *chain, const Variable *variable) {
  return is_end_of(chain, variable) && (variable->depth == 1) == (variable->name == chain->after);
}

/* The longest start of a path that is an end of the chain or has an equation here. NULL if there is
 * none, or if it is an end of another chain. */
static const Variable *holder_of(const Tracer *tracer, const Variable *path) {
  const Chains *chains = tracer->cutter->chains;
  for (; path; path = path->owner) {
    VEC_EACH (i, chains->chains)
      if (is_end_of(chains->chains.at[i], path))
        return chains->chains.at[i] == tracer->chain ? path : NULL;
    if (block_equation(tracer->cutter->block, path))
      return path;
  }
  return NULL;
}

static Origins origins_of(Tracer *tracer, const Variable *holder);

/* The variables by which the chain's value enters an equation. */
static Variables carriers_of(Tracer *tracer, const Equation *equation) {
  Variables reads = {0}, carriers = {0};
  term_variables(equation->right, &reads);
  VEC_EACH (i, reads) {
    const Variable *holder = holder_of(tracer, reads.at[i]);
    if (holder && origins_of(tracer, holder).first && VEC_FIND(carriers, holder) < 0)
      VEC_PUSH(carriers, holder);
  }
  return carriers;
}

static void add_origin(Origins *origins, const Variable *origin) {
  if (!origins->first)
    origins->first = origin;
  else if (!origins->second && origin != origins->first)
    origins->second = origin;
}

static Origins origins_in(Tracer *tracer, const Equation *equation) {
  Variables carriers = carriers_of(tracer, equation);
  Origins origins = {0};
  VEC_EACH (i, carriers) {
    Origins more = origins_of(tracer, carriers.at[i]);
    add_origin(&origins, more.first);
    add_origin(&origins, more.second);
  }
  return origins;
}

static Origins origins_of(Tracer *tracer, const Variable *holder) {
  if (is_end_of(tracer->chain, holder))
    return (Origins){holder, NULL};
  Origins *known = map_get(&tracer->origins, holder);
  if (!known) {
    known = NEW(Origins);
    map_put(&tracer->origins, holder, known);
    *known = origins_in(tracer, block_equation(tracer->cutter->block, holder));
  }
  return *known;
}

static const Variable *fresh_local(Cutter *cutter, const char *hint) {
  TermTable *table = table_of(cutter);
  return variable_local(table, variable_self(table), spelling_take(&cutter->locals, hint));
}

static void move(Tracer *tracer, const Equation *equation, const Variable *left) {
  if (map_has(&tracer->cutter->moved, equation->left))
    refuse(tracer, equation->span,
           mem_format("`%s` carries another chain too", variable_text(equation->left)), NULL);
  map_put(&tracer->cutter->moved, equation->left, left);
}

typedef struct {
  const Equation *equation;
  bool is_copy;
} Stop;
typedef VEC(Stop) Stops;

/* The equations from a sink back to its source. Where the way forks, one stop stands for the rest.
 */
static Stops stops_before(Tracer *tracer, const Equation *sink) {
  Stops stops = {0};
  Map seen = {0};
  for (const Equation *at = sink; at && map_add(&seen, at);) {
    Variables carriers = carriers_of(tracer, at);
    const Variable *only = carriers.count == 1 ? carriers.at[0] : NULL;
    VEC_PUSH(stops, ((Stop){at, at->right->kind == TERM_VARIABLE && at->right->variable == only}));
    bool goes_on = only && !is_end_of(tracer->chain, only);
    at = goes_on ? block_equation(tracer->cutter->block, only) : NULL;
  }
  return stops;
}

/* Adds the updates between a source and its sink. */
static void cut_stretch(Tracer *tracer, Thread *thread, const Variable *source,
                        const Equation *sink) {
  Cutter *cutter = tracer->cutter;
  Stops stops = stops_before(tracer, sink);
  ChainLink update = {0};
  const Equation *wire = NULL; /* The first copy since the last update. */
  for (int i = stops.count - 1; i >= 0; i--) {
    Stop stop = stops.at[i];
    if (stop.is_copy) {
      wire = wire ? wire : stop.equation;
      continue;
    }
    if (!update.in) {
      update.in = fresh_local(cutter, "Taken");
      map_put(&cutter->reads, source, update.in);
    } else if (wire) {
      VEC_PUSH(thread->links, update);
      update.in = wire->left;
      move(tracer, wire, NULL);
    }
    wire = NULL;
    update.out = i ? stop.equation->left : fresh_local(cutter, "Given");
  }
  move(tracer, sink, wire ? NULL : update.out);
  if (update.in) {
    VEC_PUSH(thread->links, update);
    map_put(&cutter->reads, sink->left, update.out);
  }
}

/* Whether a site whose `after` no one reads can have one: some constructor defines it, and also an
 * attribute that is read on the site. Otherwise the site only receives the last value. */
static bool can_pass(const Tracer *tracer, const Variable *site) {
  const Program *program = tracer->cutter->chains->written;
  TermTable *table = program->table;
  const Variable *exit = variable_attribute(table, variable_self(table), tracer->chain->after);
  MAP_EACH (entry, tracer->cutter->mentions) {
    const Variable *read = entry->key;
    if (read->owner != site || read->step != STEP_ATTRIBUTE)
      continue;
    const Variable *result = variable_attribute(table, variable_self(table), read->name);
    VEC_EACH (i, program->blocks)
      if (block_equation(program->blocks.at[i], exit) &&
          block_equation(program->blocks.at[i], result))
        return true;
  }
  return false;
}

/* Follows a thread on from the equation of a sink. */
static void follow_thread(Tracer *tracer, Thread *thread, const Equation *sink) {
  Cutter *cutter = tracer->cutter;
  VEC_PUSH(cutter->chains->threads, thread);
  while (map_add(&tracer->passed, sink) && sink->left->depth > 1) {
    const Variable *site = sink->left->owner;
    const Variable *source = variable_attribute(table_of(cutter), site, tracer->chain->after);
    if (!map_has(&cutter->mentions, source) && !can_pass(tracer, site))
      break;
    VEC_PUSH(thread->links, ((ChainLink){.site = site}));
    sink = map_get(&tracer->takers, source);
    if (!sink) {
      if (map_has(&cutter->mentions, source)) {
        thread->end = fresh_local(cutter, "Last");
        map_put(&cutter->reads, source, thread->end);
      }
      return;
    }
    cut_stretch(tracer, thread, source, sink);
  }
  thread->end = sink->left;
}

static Thread *thread_new(const Tracer *tracer, const Variable *start) {
  Thread *thread = NEW(Thread);
  *thread = (Thread){tracer->chain, tracer->cutter->index, .start = start};
  return thread;
}

/* Notes which source a sink takes. False if it takes none, and so starts a thread. */
static bool note_taker(Tracer *tracer, const Equation *sink) {
  Origins origins = origins_in(tracer, sink);
  if (!origins.first)
    return false;
  const char *left = variable_text(sink->left), *origin = variable_text(origins.first);
  const Equation *rival = map_get(&tracer->takers, origins.first);
  if (origins.second)
    refuse(tracer, sink->span,
           mem_format("`%s` takes both `%s` and `%s`", left, origin, variable_text(origins.second)),
           NULL);
  else if (is_sink(tracer->chain, origins.first))
    refuse(tracer, sink->span,
           mem_format("`%s` takes `%s`, which is handed on already", left, origin), NULL);
  else if (rival)
    refuse(tracer, sink->span,
           mem_format("`%s` goes to both `%s` and `%s`", origin, variable_text(rival->left), left),
           rival);
  map_put(&tracer->takers, origins.first, sink);
  return true;
}

/* What `@.before` brings must reach `@.after`, if the constructor has both. */
static void follow_entry(Tracer *tracer) {
  Cutter *cutter = tracer->cutter;
  TermTable *table = table_of(cutter);
  const Variable *entry = variable_attribute(table, variable_self(table), tracer->chain->before);
  const Equation *exit = block_equation(
      cutter->block, variable_attribute(table, variable_self(table), tracer->chain->after));
  const Equation *sink = map_get(&tracer->takers, entry);
  Thread *thread = thread_new(tracer, entry);
  if (sink) {
    cut_stretch(tracer, thread, entry, sink);
    follow_thread(tracer, thread, sink);
  }
  thread->passes_through = exit && thread->end == exit->left;
  if (exit && !thread->passes_through && map_has(&cutter->mentions, entry))
    refuse(
        tracer, exit->span,
        mem_format("`%s` does not lead to `%s`", variable_text(entry), variable_text(exit->left)),
        NULL);
}

static void cut_chain(Cutter *cutter, const Chain *chain) {
  Tracer tracer = {cutter, .chain = chain};
  Equations sinks = {0}, starts = {0};
  VEC_EACH (i, cutter->block->equations)
    if (is_sink(chain, cutter->block->equations.at[i]->left))
      VEC_PUSH(sinks, cutter->block->equations.at[i]);
  VEC_EACH (i, sinks)
    if (!note_taker(&tracer, sinks.at[i]))
      VEC_PUSH(starts, sinks.at[i]);
  if (cutter->failed)
    return;
  follow_entry(&tracer);
  VEC_EACH (i, starts) {
    Thread *thread = thread_new(&tracer, fresh_local(cutter, "First"));
    move(&tracer, starts.at[i], thread->start);
    follow_thread(&tracer, thread, starts.at[i]);
  }
  VEC_EACH (i, sinks)
    if (!map_has(&tracer.passed, sinks.at[i]))
      refuse(&tracer, sinks.at[i]->span,
             mem_format("`%s` takes `%s`, which no first value leads to",
                        variable_text(sinks.at[i]->left),
                        variable_text(origins_in(&tracer, sinks.at[i]).first)),
             NULL);
}

static const Variable *redirect(void *context, const Variable *variable) {
  Cutter *cutter = context;
  const Variable *other = map_get(&cutter->reads, variable);
  if (other || !variable->owner)
    return other ? other : variable;
  return variable_like(table_of(cutter), variable, redirect(cutter, variable->owner),
                       variable->name);
}

static bool cut_block(Chains *chains, int index, Diagnostics *diagnostics) {
  const Block *block = chains->written->blocks.at[index];
  Cutter cutter = {chains, diagnostics,           index,
                   block,  block_mentions(block), .locals = spelling_scope()};
  VEC_EACH (i, block->equations)
    if (block->equations.at[i]->left->step == STEP_LOCAL)
      spelling_take(&cutter.locals, block->equations.at[i]->left->name);
  VEC_EACH (i, chains->chains)
    cut_chain(&cutter, chains->chains.at[i]);
  VEC_EACH (i, block->equations) {
    Equation *equation = NEW(Equation);
    *equation = *block->equations.at[i];
    equation->right = term_map(table_of(&cutter), equation->right, redirect, &cutter);
    if (map_has(&cutter.moved, equation->left))
      equation->left = map_get(&cutter.moved, equation->left);
    if (equation->left)
      VEC_PUSH(chains->unwired[index], equation);
  }
  return !cutter.failed;
}

static bool is_mentioned(const Program *program, Name attribute) {
  VEC_EACH (i, program->blocks) {
    Map mentions = block_mentions(program->blocks.at[i]);
    MAP_EACH (entry, mentions)
      if (((const Variable *)entry->key)->name == attribute)
        return true;
  }
  return false;
}

static void check_half(WordReader *words, const Program *program, const Word *half,
                       bool is_result) {
  const Map *defined = is_result ? &program->synthesized : &program->inherited;
  if (map_has(defined, half->name))
    return;
  if (!is_mentioned(program, half->name))
    words_fault(words, half->span, "there is no attribute `%s`%s", half->name,
                nearest_hint(half->name, names_in(defined)));
  else if (program_is_synthesized(program, half->name) != is_result)
    words_fault(words, half->span,
                "a chain is an inherited attribute and then a synthesized one, but `%s` is %s",
                half->name, is_result ? "inherited" : "synthesized");
}

static bool read_chain(Chains *chains, WordReader words) {
  const Word *before = words_take_attribute(&words), *after = words_take_attribute(&words);
  if (!words_finish(&words))
    return false;
  check_half(&words, chains->written, before, false);
  check_half(&words, chains->written, after, true);
  VEC_EACH (i, chains->chains) {
    const Chain *other = chains->chains.at[i];
    if (other->before == before->name && other->after == after->name)
      return !words.failed;
    const Word *shared = other->before == before->name ? before : after;
    if (other->before == before->name || other->after == after->name)
      words_fault(&words, shared->span, "`%s` is in the chain `%s %s` already", shared->name,
                  other->before, other->after);
  }
  Chain *chain = NEW(Chain);
  *chain = (Chain){chains->chains.count, before->name, after->name, words.declaration->span};
  if (!words.failed)
    VEC_PUSH(chains->chains, chain);
  return !words.failed;
}

const Chains *chains_read(const Program *program, Diagnostics *diagnostics) {
  Chains *chains = NEW(Chains);
  *chains = (Chains){program, .unwired = NEW_ARRAY(Equations, program->blocks.count)};
  bool is_sound = true;
  VEC_EACH (i, program->declarations)
    if (program->declarations.at[i]->keyword == KEYWORD_COMMUTE)
      is_sound &= read_chain(chains, (WordReader){program->declarations.at[i], program->source,
                                                  .diagnostics = diagnostics});
  for (int i = 0; chains->chains.count && i < program->blocks.count; i++)
    is_sound &= cut_block(chains, i, diagnostics);
  return is_sound ? chains : NULL;
}
