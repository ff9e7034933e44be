#include "frontends/eq/elaborate/parameters.h"

#include "eqs/core/print.h"
#include "eqs/core/reference.h"
#include "eqs/schedule/spelling.h"
#include "frontends/eq/elaborate/calls.h"

typedef struct {
  Program *output;
  TermTable *table;
  Map written;   /* Every name in the files. */
  Map taken;     /* The constructors and attributes that have been made up. */
  Map shared;    /* A spelling -> the attribute that all closures use for it. */
  Map functions; /* The attributes that have parameters. */
} Remover;

/* A block that gets equations. */
typedef struct {
  Block *block;
  Map taken; /* The locals that have been made up. */
  Map calls; /* A call, as it is written -> the variable that has its result. */
} Host;

/* The work on one equation. */
typedef struct {
  Remover *remover;
  Host *host;
  const Equation *written;
  const char *subject;
  const Variable *node, *tree; /* The children of its closure; each may be NULL. */
  int next_subterm;
} Mover;

/* A term, with the spans of its subterms. */
typedef struct {
  const Term *term;
  Spans spans;
} Placed;

static const char *fresh_name(const Remover *remover, Map *scope, const char *spelling) {
  const char *name = spelling_take(scope, spelling);
  while (map_has(&remover->written, name))
    name = spelling_take(scope, spelling);
  return name;
}

static const Variable *shared_attribute(Remover *remover, const Variable *owner, const char *stem,
                                        int number) {
  const char *spelling = mem_format("%s_%d", stem, number);
  if (!map_has(&remover->shared, spelling))
    map_put(&remover->shared, spelling, fresh_name(remover, &remover->taken, spelling));
  return variable_attribute(remover->table, owner, map_get(&remover->shared, spelling));
}

static const Variable *argument_of(Remover *remover, const Variable *owner, int number) {
  return shared_attribute(remover, owner, "argument", number);
}

/* It is named after the number of arguments, so a call with another number finds no equation. */
static const Variable *result_of(Remover *remover, const Variable *owner, int count) {
  return shared_attribute(remover, owner, "call_with", count);
}

static void generate(const Mover *mover, const Variable *left, Placed right, Span span) {
  const Source *source = mover->remover->output->source;
  Equation *equation =
      program_add_equation(mover->remover->output, mover->host->block, left, right.term, span);
  equation->subterms = right.spans;
  equation->is_generated = true;
  equation->subject = mover->subject;
  equation->origin = mem_format("%s, %s", source_place(source, span), mover->subject);
}

static const Variable *move_variable(const Mover *mover, const Variable *variable) {
  TermTable *table = mover->remover->table;
  const char *parameter = variable_parameter(variable);
  if (parameter) {
    int index = VEC_FIND(mover->written->parameters, name_of(table->names, parameter));
    return variable_moved(table, variable, 1,
                          argument_of(mover->remover, variable_self(table), index + 1));
  }
  const Variable *start = mover->node && variable->owner ? mover->node : mover->tree;
  return start ? variable_moved(table, variable, 0, start) : variable;
}

static Span next_span(Mover *mover) {
  return equation_subterm(mover->written, mover->next_subterm++);
}

static const Term *move_term(Mover *mover, const Term *term, Spans *spans);

static Placed move_whole(Mover *mover, const Term *term) {
  Placed placed = {0};
  placed.term = move_term(mover, term, &placed.spans);
  return placed;
}

/* Equal calls in one block share their local. Leaves the span of the call unread. */
static const Variable *move_call(Mover *mover, const Term *call) {
  Remover *remover = mover->remover;
  const Variable *result = map_get(&mover->host->calls, call);
  if (result) {
    mover->next_subterm += term_size(call) - 1;
    return result;
  }
  VEC(Placed) operands = {0};
  VEC_EACH (i, call->operands)
    VEC_PUSH(operands, move_whole(mover, call->operands.at[i]));
  const char *spelling = spelling_of(call->operands.at[0]->variable->name, SPELLING_LOCAL, "Call");
  const Variable *local = variable_local(remover->table, variable_self(remover->table),
                                         fresh_name(remover, &mover->host->taken, spelling));
  VEC_EACH (i, operands)
    generate(mover, i ? argument_of(remover, local, i) : local, operands.at[i],
             VEC_LAST(operands.at[i].spans));
  result = result_of(remover, local, operands.count - 1);
  map_put(&mover->host->calls, call, result);
  return result;
}

static const Term *move_head(Mover *mover, const Term *term, Spans *spans) {
  TermTable *table = mover->remover->table;
  if (term_is_call(term))
    return term_variable(table, move_call(mover, term));
  if (mover->node && term_is_reference(term) && !term->operands.at[0]->variable->owner) {
    mover->next_subterm++;
    return term_variable(table, mover->node);
  }
  Terms operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, move_term(mover, term->operands.at[i], spans));
  switch (term->kind) {
  case TERM_VARIABLE: return term_variable(table, move_variable(mover, term->variable));
  case TERM_BUILD:
  case TERM_PRIM: return term_with_operands(table, term, operands);
  case TERM_LITERAL: break;
  }
  return term;
}

static const Term *move_term(Mover *mover, const Term *term, Spans *spans) {
  const Term *moved = move_head(mover, term, spans);
  VEC_PUSH(*spans, next_span(mover));
  return moved;
}

/* What a body reads of its own node. */
typedef struct {
  bool node, whole, children;
} Uses;

static void find_uses(const Term *term, bool is_referred, Uses *uses) {
  VEC_EACH (i, term->operands)
    find_uses(term->operands.at[i], term_is_reference(term), uses);
  if (term->kind != TERM_VARIABLE || variable_parameter(term->variable))
    return;
  uses->node |= is_referred;
  uses->whole |= !is_referred && !term->variable->owner;
  for (const Variable *path = term->variable; path->owner; path = path->owner)
    *(path->step == STEP_CHILD ? &uses->children : &uses->node) = true;
}

static const char *closure_spelling(Name constructor, const Variable *left) {
  if (!left->owner)
    return constructor;
  const char *start = closure_spelling(constructor, left->owner);
  return left->name ? mem_format("%s'%s", start, left->name)
                    : mem_format("%s'%d", start, left->child);
}

/* Gives the body a constructor of its own, and returns the term that builds it. */
static const Term *close_over(Mover mover) {
  Remover *remover = mover.remover;
  TermTable *table = remover->table;
  const Equation *written = mover.written;
  const Variable *self = variable_self(table);
  Uses uses = {0};
  find_uses(written->right, false, &uses);
  Terms children = {0}, referred = {0};
  VEC_PUSH(referred, term_variable(table, self));
  if (uses.node) {
    VEC_PUSH(children, term_prim(table, PRIM_REFER, referred));
    mover.node = variable_child(table, self, children.count);
  }
  if (uses.whole || (uses.children && !uses.node)) {
    VEC_PUSH(children, term_variable(table, self));
    mover.tree = variable_child(table, self, children.count);
  }
  const char *name = fresh_name(remover, &remover->taken,
                                closure_spelling(mover.host->block->constructor, written->left));
  Host host = {program_add_block(remover->output, name, written->span), .taken = spelling_scope()};
  mover.host = &host;
  Placed body = move_whole(&mover, written->right);
  generate(&mover, result_of(remover, self, written->parameters.count), body, written->span);
  return term_build(table, name, children);
}

static void remove_from_equation(Remover *remover, Host *host, const Equation *written) {
  Mover mover = {remover, host, written, .subject = equation_subject(host->block, written)};
  bool is_function = written->parameters.count > 0;
  Placed right =
      is_function ? (Placed){.term = close_over(mover)} : move_whole(&mover, written->right);
  Equation *equation =
      program_add_like(remover->output, host->block, written, written->left, right.term);
  equation->subterms = right.spans;
  equation->parameters = (NameList){0};
  if (is_function) {
    map_add(&remover->functions, written->left->name);
    equation->subject = mem_format("%s (which has parameters)", mover.subject);
  }
}

/* A declared type is that of the results, which `calls_check` has seen to; a closure has none. */
static void keep_declaration(Remover *remover, const Declaration *written) {
  Declaration *kept = NEW(Declaration);
  *kept = *written;
  kept->words = (Words){0};
  bool is_in_names = written->keyword == KEYWORD_ATTRIBUTE;
  VEC_EACH (i, written->words) {
    const Word *word = written->words.at[i];
    if (is_in_names && word->kind != WORD_NAME && !kept->words.count)
      return;
    is_in_names &= word->kind == WORD_NAME;
    if (!is_in_names || !map_has(&remover->functions, word->name))
      VEC_PUSH(kept->words, word);
  }
  VEC_PUSH(remover->output->declarations, kept);
}

Program *parameters_remove(Program *program, Diagnostics *diagnostics) {
  if (!calls_are_present(program))
    return program;
  if (!calls_check(program, diagnostics))
    return NULL;
  Remover remover = {program_in(program->table, program->source), program->table,
                     .written = spelling_scope(), .taken = spelling_scope(),
                     .shared = spelling_scope()};
  MAP_EACH (entry, program->table->names->table)
    map_add(&remover.written, entry->key);
  VEC_APPEND(remover.output->exports, program->exports);
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    Host host = {program_add_block(remover.output, block->constructor, block->span),
                 .taken = spelling_scope()};
    VEC_EACH (j, block->equations)
      remove_from_equation(&remover, &host, block->equations.at[j]);
  }
  VEC_EACH (i, program->declarations)
    keep_declaration(&remover, program->declarations.at[i]);
  return remover.output;
}
