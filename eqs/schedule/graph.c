#include "eqs/schedule/graph.h"

#include "eqs/core/reference.h"
#include "eqs/schedule/branch.h"

static Vertex *add_vertex(Graph *graph, VertexKind kind, const Variable *variable,
                          const Equation *equation) {
  Vertex *vertex = NEW(Vertex);
  *vertex = (Vertex){
      .kind = kind, .variable = variable, .equation = equation, .index = graph->vertices.count};
  VEC_PUSH(graph->vertices, vertex);
  return vertex;
}

/* For a variable that has no equation in the graph's constructor. */
static VertexKind kind_of(const Graph *graph, const Variable *variable) {
  if (variable->step == STEP_SELF)
    return VERTEX_TREE;
  bool own = variable->depth == 1;
  if (variable->step == STEP_CHILD)
    return own ? VERTEX_TREE : VERTEX_PART;
  if (variable->step == STEP_LOCAL)
    return own ? VERTEX_MISSING : VERTEX_REMOTE;
  bool synthesized = program_is_synthesized(graph->program, variable->name);
  if (own)
    return synthesized ? VERTEX_MISSING : VERTEX_INPUT;
  if (!variable_is_site(variable->owner))
    return VERTEX_REMOTE;
  return synthesized ? VERTEX_VISIT : VERTEX_MISSING;
}

static Vertex *node_of(Graph *graph, Vertex *site, const Equation *reader) {
  if (!site->node) {
    site->node = add_vertex(graph, VERTEX_NODE, site->variable, reader);
    site->node->owner = site;
    VEC_PUSH(site->node->needs, site);
  }
  return site->node;
}

static Vertex *read_variable(Graph *graph, const Variable *variable, const Equation *reader) {
  Vertex *vertex = graph_vertex(graph, variable);
  if (vertex)
    return vertex;
  vertex = add_vertex(graph, kind_of(graph, variable), variable, reader);
  map_put(&graph->by_variable, variable, vertex);
  if (variable->step == STEP_SELF || vertex->kind == VERTEX_TREE || vertex->kind == VERTEX_INPUT)
    return vertex;
  vertex->owner = read_variable(graph, variable->owner, reader);
  VEC_PUSH(vertex->needs, vertex->owner);
  if (vertex->kind == VERTEX_VISIT)
    VEC_PUSH(vertex->needs, node_of(graph, vertex->owner, reader));
  return vertex;
}

/* A reference does not need its variable, but may need the way there. */
static void add_reads(Graph *graph, Vertex *reader, const Term *term) {
  if (term->kind == TERM_VARIABLE) {
    VEC_PUSH(reader->needs, read_variable(graph, term->variable, reader->equation));
  } else if (term_is_reference(term)) {
    const Variable *variable = term->operands.at[0]->variable;
    if (variable->depth > 1 && !block_equation(graph->block, variable))
      VEC_PUSH(reader->needs, read_variable(graph, variable->owner, reader->equation));
  } else {
    VEC_EACH (i, term->operands)
      add_reads(graph, reader, term->operands.at[i]);
  }
}

static bool defines_result(const Equation *equation) {
  return equation->left->depth == 1 && equation->left->step == STEP_ATTRIBUTE;
}

Graph *graph_new(const Program *program, const Block *block) {
  Graph *graph = NEW(Graph);
  graph->program = program;
  graph->block = block;
  VEC_EACH (i, block->equations) {
    const Equation *equation = block->equations.at[i];
    Vertex *vertex = add_vertex(graph, VERTEX_EQUATION, equation->left, equation);
    map_put(&graph->by_variable, equation->left, vertex);
    if (defines_result(equation))
      VEC_PUSH(graph->results, vertex);
  }
  VEC_EACH (i, block->equations) {
    Vertex *vertex = graph->vertices.at[i];
    const Equation *equation = vertex->equation;
    VEC_EACH (j, equation->waits)
      VEC_PUSH(vertex->needs, read_variable(graph, equation->waits.at[j].variable, equation));
    add_reads(graph, vertex, equation->right);
  }
  return graph;
}

Vertex *graph_vertex(const Graph *graph, const Variable *variable) {
  return map_get(&graph->by_variable, variable);
}

void graph_set_inputs(Graph *graph, Vertex *visit, NameList inherited) {
  visit->needs.count = VISIT_FIRST_INPUT;
  VEC_EACH (i, inherited) {
    const Variable *input =
        variable_attribute(graph->program->table, visit->owner->variable, inherited.at[i]);
    VEC_PUSH(visit->needs, read_variable(graph, input, visit->equation));
  }
}

Vertices graph_reach(Vertex *from) {
  Vertices found = {0};
  Bits seen = {0};
  bits_add(&seen, from->index);
  VEC_PUSH(found, from);
  VEC_EACH (i, found) {
    Vertices needs = found.at[i]->needs;
    VEC_EACH (j, needs)
      if (bits_add(&seen, needs.at[j]->index))
        VEC_PUSH(found, needs.at[j]);
  }
  return found;
}

Vertices graph_path(const Graph *graph, Vertex *from, const Vertex *to) {
  Vertex **reader = NEW_ARRAY(Vertex *, graph->vertices.count);
  Vertices queue = {0}, backwards = {0}, path = {0};
  VEC_PUSH(queue, from);
  for (int i = 0; i < queue.count && !reader[to->index]; i++)
    VEC_EACH (j, queue.at[i]->needs) {
      Vertex *need = queue.at[i]->needs.at[j];
      if (!reader[need->index]) {
        reader[need->index] = queue.at[i];
        VEC_PUSH(queue, need);
      }
    }
  if (!reader[to->index])
    return path;
  VEC_PUSH(backwards, graph->vertices.at[to->index]);
  do
    VEC_PUSH(backwards, reader[VEC_LAST(backwards)->index]);
  while (VEC_LAST(backwards) != from);
  while (backwards.count)
    VEC_PUSH(path, VEC_POP(backwards));
  return path;
}

static void reach_of_term(const Graph *graph, const Term *term, bool through_visits, Bits *found) {
  if (term_is_reference(term))
    return;
  if (term->kind == TERM_VARIABLE)
    graph_reach_untested(graph, graph_vertex(graph, term->variable), through_visits, found);
  for (int i = 0; i < (term_branches(term) ? 1 : term->operands.count); i++)
    reach_of_term(graph, term->operands.at[i], through_visits, found);
}

void graph_reach_untested(const Graph *graph, const Vertex *from, bool through_visits,
                          Bits *found) {
  if (!bits_add(found, from->index))
    return;
  if (from->kind == VERTEX_EQUATION) {
    reach_of_term(graph, from->equation->right, through_visits, found);
    return;
  }
  for (int i = 0; i < from->needs.count && (through_visits || i < VISIT_FIRST_INPUT); i++)
    graph_reach_untested(graph, from->needs.at[i], through_visits, found);
}

bool term_can_need(const Graph *graph, const Term *term, const Vertex *vertex) {
  Variables reads = {0};
  term_variables(term, &reads);
  VEC_EACH (i, reads) {
    Vertices reached = graph_reach(graph_vertex(graph, reads.at[i]));
    if (VEC_FIND(reached, vertex) >= 0)
      return true;
  }
  return false;
}

typedef enum { MARK_NONE, MARK_OPEN, MARK_PLACED } Mark;

typedef struct {
  Mark *marks;
  Vertices path, order, cycle;
} Sorter;

static bool place(Sorter *sorter, Vertex *vertex) {
  if (sorter->marks[vertex->index] == MARK_PLACED)
    return true;
  if (sorter->marks[vertex->index] == MARK_OPEN) {
    VEC_EACH (i, sorter->path)
      if (sorter->cycle.count || sorter->path.at[i] == vertex)
        VEC_PUSH(sorter->cycle, sorter->path.at[i]);
    return false;
  }
  sorter->marks[vertex->index] = MARK_OPEN;
  VEC_PUSH(sorter->path, vertex);
  VEC_EACH (i, vertex->needs)
    if (!place(sorter, vertex->needs.at[i]))
      return false;
  sorter->path.count--;
  sorter->marks[vertex->index] = MARK_PLACED;
  VEC_PUSH(sorter->order, vertex);
  return true;
}

Vertices graph_sort(Graph *graph) {
  Sorter sorter = {.marks = NEW_ARRAY(Mark, graph->vertices.count)};
  VEC_EACH (i, graph->results)
    if (!place(&sorter, graph->results.at[i]))
      return sorter.cycle;
  VEC_EACH (i, graph->vertices)
    if (!place(&sorter, graph->vertices.at[i]))
      return sorter.cycle;
  graph->vertices = sorter.order;
  VEC_EACH (i, graph->vertices)
    graph->vertices.at[i]->index = i;
  return sorter.cycle;
}

bool equation_is_copy(const Equation *equation) {
  return !defines_result(equation) && equation->right->operands.count == 0;
}

bool vertex_is_copy(const Vertex *vertex) {
  return vertex->kind == VERTEX_EQUATION && equation_is_copy(vertex->equation);
}

const Vertex *vertex_source(const Vertex *vertex) {
  while (vertex_is_copy(vertex) && vertex->needs.count)
    vertex = vertex->needs.at[0];
  return vertex;
}

bool vertex_is_barrier(const Vertex *vertex) {
  return vertex->kind == VERTEX_EQUATION && vertex->equation->is_barrier;
}

bool vertex_waits(const Vertex *vertex, int need) {
  return vertex->kind == VERTEX_EQUATION && need < vertex->equation->waits.count;
}

const Wait *vertex_wait_for(const Vertex *vertex, const Vertex *need) {
  const Wait *wait = NULL;
  VEC_EACH (i, vertex->needs)
    if (vertex->needs.at[i] == need) {
      if (!vertex_waits(vertex, i))
        return NULL;
      wait = &vertex->equation->waits.at[i];
    }
  return wait;
}

Span need_span(const Vertex *vertex, const Vertex *need) {
  const Wait *wait = vertex_wait_for(vertex, need);
  return wait ? wait->span : vertex->equation->span;
}

const char *need_verb(const Vertex *vertex, const Vertex *need) {
  return vertex_wait_for(vertex, need) ? "waits for" : "needs";
}
