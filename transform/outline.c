#include "transform/outline.h"

typedef struct {
  const Depends *depends;
  const Program *program;
  int *steps;
  Map graphs;   /* Constructor -> Graph. */
  Map mentions; /* Attribute -> how often right sides mention it. */
  Map barred;   /* The attributes that cannot be carriers. */
  Map looked;   /* Constructor -> the set of `@` and those `@.k` whose values the readers need. */

  /* One attempt. */
  Flow *flow;
  Map carried; /* Carrier -> how many of its mentions are in outlines. */
  int cells;
} Tracer;

static Variables variables_of(const Tracer *tracer, const Block *block) {
  Variables read = {0};
  VEC_EACH (i, block->equations)
    term_variables(block->equations.at[i]->right, &read);
  *tracer->steps -= read.count;
  return read;
}

static void survey(Tracer *tracer) {
  NameList exported = program_exported(tracer->program);
  VEC_EACH (i, exported)
    map_add(&tracer->barred, exported.at[i]);
  VEC_EACH (i, tracer->depends->graphs) {
    const Graph *graph = tracer->depends->graphs.at[i];
    Variables read = variables_of(tracer, graph->block);
    map_put(&tracer->graphs, graph->block->constructor, graph);
    map_put(&tracer->looked, graph->block->constructor, NEW(Map));
    VEC_EACH (j, read)
      for (const Variable *path = read.at[j]; path->owner; path = path->owner)
        if (path->step == STEP_ATTRIBUTE)
          map_put_int(&tracer->mentions, path->name,
                      map_get_int(&tracer->mentions, path->name) + 1);
  }
}

static void note_reader(Tracer *tracer, const Graph *graph, Vertex *result, Map *readers) {
  Vertices reached = graph_reach(result);
  Variables read = {0};
  *tracer->steps -= reached.count;
  VEC_EACH (i, reached) {
    const Vertex *vertex = reached.at[i];
    if (vertex->attribute >= 0 && depends_is_result(tracer->depends, vertex->attribute))
      map_add(&tracer->barred, vertex->variable->name);
    if (vertex->kind == VERTEX_VISIT)
      map_add(readers, vertex->variable->name);
    else if (vertex->kind == VERTEX_PART)
      VEC_PUSH(read, vertex->owner->variable);
    else if (vertex->kind == VERTEX_EQUATION)
      term_variables(vertex->equation->right, &read);
  }
  VEC_EACH (i, read)
    map_add(map_get(&tracer->looked, graph->block->constructor), read.at[i]);
}

/* What the readers compute must stay, so it is no carrier. */
static void follow_readers(Tracer *tracer, Variables reads) {
  Map readers = {0};
  VEC_EACH (i, reads)
    map_add(&readers, reads.at[i]->name);
  VEC_EACH (i, readers.entries)
    VEC_EACH (j, tracer->depends->graphs) {
      const Graph *graph = tracer->depends->graphs.at[j];
      *tracer->steps -= graph->results.count;
      for (int k = 0; *tracer->steps > 0 && k < graph->results.count; k++)
        if (graph->results.at[k]->variable->name == readers.entries.at[i].key)
          note_reader(tracer, graph, graph->results.at[k], &readers);
    }
}

/* For child 0, the term itself. */
static bool is_looked_at(const Tracer *tracer, Name constructor, int child) {
  const Map *looked = map_get(&tracer->looked, constructor);
  const Variable *self = variable_self(tracer->program->table);
  return looked &&
         map_has(looked, child ? variable_child(tracer->program->table, self, child) : self);
}

static bool may_carry(const Tracer *tracer, const Variable *variable) {
  return variable->step == STEP_ATTRIBUTE && variable_is_site(variable->owner) &&
         program_is_synthesized(tracer->program, variable->name) &&
         !map_has(&tracer->barred, variable->name);
}

static void trace(Tracer *tracer, Outline *outline);

static void add_part(Tracer *tracer, Outline *whole, const Term *term, bool is_traced) {
  Outline *part = NEW(Outline);
  *part = (Outline){OUTLINE_BUILT, term,           whole->block,
                    whole->left,   .whole = whole, .index = whole->parts.count};
  VEC_PUSH(whole->parts, part);
  if (is_traced)
    trace(tracer, part);
  MAP_EACH (entry, part->carried)
    if (!map_add(&whole->carried, entry->key) && whole->kind == OUTLINE_CELL)
      map_add(&tracer->barred, ((const Variable *)entry->key)->name);
  *tracer->steps -= 1 + part->carried.entries.count;
}

static void trace(Tracer *tracer, Outline *outline) {
  const Term *term = outline->term;
  if (term->kind == TERM_VARIABLE && may_carry(tracer, term->variable)) {
    Name carrier = term->variable->name;
    outline->kind = OUTLINE_CARRIED;
    map_add(&outline->carried, term->variable);
    MAP_MAKE(&tracer->flow->carriers, carrier, Outlines);
    map_put_int(&tracer->carried, carrier, map_get_int(&tracer->carried, carrier) + 1);
  } else if (term->kind == TERM_PRIM && term->prim == PRIM_IF) {
    outline->kind = OUTLINE_CHOICE;
    add_part(tracer, outline, term->operands.at[1], true);
    add_part(tracer, outline, term->operands.at[2], true);
  } else if (term->kind == TERM_BUILD && !is_looked_at(tracer, term->constructor, 0)) {
    outline->kind = OUTLINE_CELL;
    outline->graph = map_get(&tracer->graphs, term->constructor);
    tracer->cells += term->operands.count && outline->left->step == STEP_ATTRIBUTE;
    VEC_EACH (i, term->operands)
      add_part(tracer, outline, term->operands.at[i],
               !is_looked_at(tracer, term->constructor, i + 1));
  }
}

static Outline *trace_equation(Tracer *tracer, const Block *block, const Equation *equation) {
  Outline *outline = NEW(Outline);
  *outline = (Outline){OUTLINE_BUILT, equation->right, block, .left = equation->left};
  trace(tracer, outline);
  MAP_EACH (entry, outline->carried) {
    Name carrier = ((const Variable *)entry->key)->name;
    Outlines *holders = MAP_MAKE(&tracer->flow->holders, carrier, Outlines);
    *tracer->steps -= holders->count;
    VEC_EACH (i, *holders)
      if (holders->at[i] != outline && holders->at[i]->block == block &&
          map_has(&holders->at[i]->carried, entry->key))
        map_add(&tracer->barred, carrier);
    if (!holders->count || VEC_LAST(*holders) != outline)
      VEC_PUSH(*holders, outline);
  }
  return outline;
}

/* False if it has had to bar a carrier. */
static bool attempt(Tracer *tracer, const Block *block, const Equation *local) {
  TermTable *table = tracer->program->table;
  int barred = tracer->barred.entries.count;
  Flow *flow = tracer->flow = NEW(Flow);
  tracer->carried = (Map){0};
  tracer->cells = 0;
  flow->local = trace_equation(tracer, block, local);
  VEC_EACH (i, flow->carriers.entries) {
    Name carrier = flow->carriers.entries.at[i].key;
    *tracer->steps -= tracer->program->blocks.count;
    VEC_EACH (j, tracer->program->blocks) {
      const Block *other = tracer->program->blocks.at[j];
      const Equation *equation =
          block_equation(other, variable_attribute(table, variable_self(table), carrier));
      Outlines *outlines = map_get(&flow->carriers, carrier);
      if (equation)
        VEC_PUSH(*outlines, trace_equation(tracer, other, equation));
    }
  }
  MAP_EACH (entry, flow->carriers)
    if (map_get_int(&tracer->carried, entry->key) != map_get_int(&tracer->mentions, entry->key))
      map_add(&tracer->barred, entry->key);
  return tracer->barred.entries.count == barred;
}

/* False if the block needs the local's value. */
static bool find_reads(const Tracer *tracer, const Block *block, const Variable *local,
                       Variables *reads) {
  Variables read = variables_of(tracer, block);
  VEC_EACH (i, read) {
    const Variable *path = read.at[i];
    while (path->depth > 2)
      path = path->owner;
    if (path == local || (path->owner == local && path->step != STEP_ATTRIBUTE))
      return false;
    if (path->owner == local && program_is_synthesized(tracer->program, path->name) &&
        VEC_FIND(*reads, path) < 0)
      VEC_PUSH(*reads, path);
  }
  return reads->count > 0;
}

static bool reads_result(const Program *program, const Term *term) {
  Map names = {0};
  term_names(term, &names);
  MAP_EACH (entry, names)
    if (program_is_synthesized(program, entry->key))
      return true;
  return false;
}

const Flow *outline_flow(const Depends *depends, const Block *block, const Equation *local,
                         int *steps) {
  Tracer tracer = {depends, depends->program, .steps = steps};
  Variables reads = {0};
  if (!reads_result(depends->program, local->right) ||
      !find_reads(&tracer, block, local->left, &reads))
    return NULL;
  survey(&tracer);
  follow_readers(&tracer, reads);
  while (*steps > 0)
    if (attempt(&tracer, block, local)) {
      tracer.flow->reads = reads;
      return tracer.cells ? tracer.flow : NULL;
    }
  return NULL;
}
