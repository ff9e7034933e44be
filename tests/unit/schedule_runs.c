#include "tests/unit/schedule_runs.h"

#include "eqs/eval/run.h"
#include "eqs/schedule/branch.h"
#include "tests/unit/random_runs.h"

enum { MOST_VISITS = 3000 };

typedef struct {
  Value tree;
  int graph;          /* -1 if the tree has no equations. */
  Value *values;      /* For each vertex. */
  Value *attributes;  /* What it exchanges with its parent. */
  Map sites;          /* Vertex -> Visited. */
  const State *state; /* NULL before the first visit. */
} Visited;

typedef struct {
  const Depends *depends;
  Store *store;
  int visits;
  Bits in_passes; /* Any other attribute is computed where it is read. */
  bool strayed; /* A visit did not start from the node's state, or something was computed twice. */
} Machine;

static Visited *node_new(const Machine *machine, Value tree) {
  const Depends *depends = machine->depends;
  Visited *node = NEW(Visited);
  int graph = -1;
  VEC_EACH (i, depends->graphs)
    if (tree &&
        depends->graphs.at[i]->block->constructor == value_constructor(machine->store, tree))
      graph = i;
  *node = (Visited){tree, graph,
                    NEW_ARRAY(Value, graph < 0 ? 1 : depends->graphs.at[graph]->vertices.count),
                    .attributes = NEW_ARRAY(Value, depends->attributes.count)};
  return node;
}

static const Graph *graph_of(const Machine *machine, const Visited *node) {
  return machine->depends->graphs.at[node->graph];
}

static Value value_at(const Visited *node, const Vertex *vertex) {
  if (vertex->kind != VERTEX_TREE)
    return node->values[vertex->index];
  return vertex->variable->depth ? value_child(node->tree, vertex->variable->child) : node->tree;
}

static Visited *site_of(const Machine *machine, Visited *node, const Vertex *site) {
  if (!map_has(&node->sites, site))
    map_put(&node->sites, site, node_new(machine, value_at(node, site)));
  return map_get(&node->sites, site);
}

static Value compute(const Machine *machine, const Visited *node, const Term *term) {
  Store *store = machine->store;
  if (term->kind == TERM_VARIABLE)
    return value_at(node, graph_vertex(graph_of(machine, node), term->variable));
  if (term->kind == TERM_LITERAL)
    return value_of_literal(store, term->literal);
  if (term_branches(term)) {
    Value test = compute(machine, node, term->operands.at[0]);
    if (test != store->truth[true] && test != store->truth[false])
      return NO_VALUE;
    const Term *arm = term_arm(term, test == store->truth[true]);
    return arm ? compute(machine, node, arm) : test;
  }
  Value *operands = NEW_ARRAY(Value, term->operands.count + 1);
  VEC_EACH (i, term->operands) {
    operands[i] = compute(machine, node, term->operands.at[i]);
    if (!operands[i])
      return NO_VALUE;
  }
  if (term->kind == TERM_BUILD)
    return value_build(store, term->constructor, operands, term->operands.count);
  return run_primitive(store, term->prim, operands[0], operands[term->operands.count - 1]);
}

/* Copies the attributes of a set between a node's vertices of one owner, and a table. */
static void exchange(const Machine *machine, Visited *node, const Variable *owner, Bits attributes,
                     Value *table) {
  Vertices vertices = graph_of(machine, node)->vertices;
  VEC_EACH (i, vertices) {
    const Vertex *vertex = vertices.at[i];
    if (vertex->variable->owner != owner || vertex->attribute < 0 ||
        !bits_has(attributes, vertex->attribute))
      continue;
    if (vertex->kind == VERTEX_EQUATION)
      table[vertex->attribute] = node->values[i];
    else if (vertex->kind != VERTEX_MISSING)
      node->values[i] = table[vertex->attribute];
  }
}

static void exchange_own(const Machine *machine, Visited *node, Bits attributes) {
  exchange(machine, node, variable_self(machine->depends->program->table), attributes,
           node->attributes);
}

static void visit(Machine *machine, Visited *node, const Transition *transition);

static void make_move(Machine *machine, Visited *node, Move move) {
  const Vertex *vertex = move.vertex;
  if (move.transition) {
    Visited *site = site_of(machine, node, vertex);
    exchange(machine, node, vertex->variable, move.transition->exchanged, site->attributes);
    visit(machine, site, move.transition);
    exchange(machine, node, vertex->variable, move.transition->exchanged, site->attributes);
    return;
  }
  Value *value = &node->values[vertex->index];
  machine->strayed |= *value != NO_VALUE;
  if (vertex->kind == VERTEX_EQUATION)
    *value = compute(machine, node, vertex->equation->right);
  else if (vertex->kind == VERTEX_PART && value_at(node, vertex->owner))
    *value = value_child(value_at(node, vertex->owner), vertex->variable->child);
}

static void visit(Machine *machine, Visited *node, const Transition *transition) {
  machine->strayed |= (node->state ? node->state->index : 0) != transition->from->index;
  node->state = transition->to;
  if (node->graph < 0 || ++machine->visits > MOST_VISITS)
    return;
  exchange_own(machine, node, transition->exchanged);
  VEC_EACH (i, transition->itineraries) {
    const Itinerary *itinerary = transition->itineraries.at[i];
    for (int j = 0; itinerary->graph == node->graph && j < itinerary->moves.count; j++)
      make_move(machine, node, itinerary->moves.at[j]);
  }
  exchange_own(machine, node, transition->exchanged);
  VEC_EACH (i, graph_of(machine, node)->vertices)
    if (!bits_has(node->state->kept[node->graph], i))
      node->values[i] = NO_VALUE;
}

static int number_of(const Machine *machine, const char *attribute) {
  return depends_number(machine->depends, program_name(machine->depends->program, attribute));
}

static Visited *input_of(const Machine *machine, Query query) {
  Visited *node = node_new(machine, runs_value(machine->store, query.input));
  VEC_EACH (i, query.inherited)
    if (number_of(machine, query.inherited.at[i]) >= 0)
      node->attributes[number_of(machine, query.inherited.at[i])] =
          runs_value(machine->store, query.given.at[i]);
  return node;
}

static const char *answer(const Machine *machine, const Visited *input, Query query) {
  if (machine->visits > MOST_VISITS)
    return NULL;
  Buf text = {0};
  VEC_EACH (i, query.asked) {
    Value value = input->attributes[number_of(machine, query.asked.at[i])];
    if (!value)
      return "fault";
    buf_format(&text, "%s = %s\n", query.asked.at[i], value_text(machine->store, value));
  }
  return machine->strayed ? "a node strayed from its path" : buf_text(&text);
}

const char *runs_by_graph(const VisitGraph *graph, Query query) {
  Machine machine = {graph->depends, .store = store_new(graph->depends->program)};
  Visited *input = input_of(&machine, query);
  VEC_EACH (i, graph->asked)
    visit(&machine, input, graph->asked.at[i]);
  return answer(&machine, input, query);
}

/* Computes the equations of the pass that have what they need, as far as that goes. */
static void compute_ready(const Machine *machine, Visited *node, TreePass pass) {
  Vertices vertices = graph_of(machine, node)->vertices;
  VEC_EACH (i, vertices)
    if (vertices.at[i]->kind == VERTEX_EQUATION &&
        (bits_has(pass.attributes, vertices.at[i]->attribute) ||
         !bits_has(machine->in_passes, vertices.at[i]->attribute)))
      node->values[i] = compute(machine, node, vertices.at[i]->equation->right);
}

static void sweep(const Machine *machine, Visited *node, TreePass pass, Bits stored) {
  const Graph *graph = graph_of(machine, node);
  TermTable *table = graph->program->table;
  int arity = value_cell(node->tree)->arity;
  exchange_own(machine, node, pass.attributes);
  for (int i = 1; i <= arity; i++) {
    int child = pass.direction == RIGHT_TO_LEFT ? arity + 1 - i : i;
    const Vertex *site = graph_vertex(graph, variable_child(table, variable_self(table), child));
    if (!site)
      continue;
    Visited *below = site_of(machine, node, site);
    compute_ready(machine, node, pass);
    exchange(machine, node, site->variable, pass.attributes, below->attributes);
    sweep(machine, below, pass, stored);
    exchange(machine, node, site->variable, pass.attributes, below->attributes);
  }
  compute_ready(machine, node, pass);
  exchange_own(machine, node, pass.attributes);
  VEC_EACH (i, graph->vertices)
    if (graph->vertices.at[i]->attribute >= 0 &&
        !bits_has(stored, graph->vertices.at[i]->attribute))
      node->values[i] = NO_VALUE;
}

const char *runs_by_passes(const TreePasses *passes, Query query) {
  Machine machine = {passes->depends, .store = store_new(passes->depends->program)};
  Visited *input = input_of(&machine, query);
  VEC_EACH (i, passes->passes)
    bits_unite(&machine.in_passes, passes->passes.at[i].attributes);
  VEC_EACH (i, passes->passes)
    sweep(&machine, input, passes->passes.at[i], passes->stored);
  return answer(&machine, input, query);
}
