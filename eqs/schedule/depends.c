#include "eqs/schedule/depends.h"

#include "eqs/core/print.h"

#include <string.h>

typedef VEC(Graph *) Readers;

typedef struct {
  Depends *depends;
  Map readers;     /* Synthesized attribute -> the graphs that visit it. */
  Readers pending; /* Those that visit an attribute whose set has grown. */
  Map is_pending;
} Fixpoint;

NameList depends_needs(const Depends *depends, Name synthesized) {
  const NameList *needs = map_get(&depends->needs, synthesized);
  return needs ? *needs : (NameList){0};
}

int depends_number(const Depends *depends, Name attribute) {
  return map_get_int(&depends->numbers, attribute) - 1;
}

bool depends_is_result(const Depends *depends, int number) {
  return number < depends->program->synthesized.entries.count;
}

NameList depends_names(const Depends *depends, Bits numbers, bool results) {
  NameList names = {0};
  BITS_EACH(number, numbers) {
    if (depends_is_result(depends, number) == results)
      VEC_PUSH(names, depends->attributes.at[number]);
  }
  return names;
}

Bits depends_barriers(const Depends *depends) {
  Bits barriers = {0};
  VEC_EACH (i, depends->attributes) {
    Name name = depends->attributes.at[i];
    const Equation *first = map_get(&depends->program->synthesized, name);
    first = first ? first : map_get(&depends->program->inherited, name);
    if (first && first->is_barrier)
      bits_add(&barriers, i);
  }
  return barriers;
}

static int give_number(Depends *depends, Name attribute) {
  if (!map_has(&depends->numbers, attribute)) {
    VEC_PUSH(depends->attributes, attribute);
    map_put_int(&depends->numbers, attribute, depends->attributes.count);
  }
  return depends_number(depends, attribute);
}

static void number_attributes(Depends *depends) {
  MAP_EACH (entry, depends->program->synthesized)
    give_number(depends, entry->key);
  VEC_EACH (i, depends->graphs)
    VEC_EACH (j, depends->graphs.at[i]->vertices) {
      Vertex *vertex = depends->graphs.at[i]->vertices.at[j];
      bool has_one = vertex->variable->step == STEP_ATTRIBUTE;
      vertex->attribute = has_one ? give_number(depends, vertex->variable->name) : -1;
    }
}

static void find_definers(Depends *depends) {
  depends->definers = NEW_ARRAY(Graphs, depends->program->synthesized.entries.count);
  VEC_EACH (i, depends->graphs) {
    Graph *graph = depends->graphs.at[i];
    VEC_EACH (j, graph->results)
      VEC_PUSH(depends->definers[graph->results.at[j]->attribute], graph);
  }
}

/* True when the name is new. */
static bool insert_sorted(NameList *names, Name name) {
  if (VEC_FIND(*names, name) >= 0)
    return false;
  VEC_PUSH(*names, name);
  int at = names->count - 1;
  for (; at > 0 && strcmp(names->at[at - 1], name) > 0; at--)
    names->at[at] = names->at[at - 1];
  names->at[at] = name;
  return true;
}

static void enqueue(Fixpoint *fixpoint, Graph *graph) {
  if (map_get_int(&fixpoint->is_pending, graph))
    return;
  map_put_int(&fixpoint->is_pending, graph, 1);
  VEC_PUSH(fixpoint->pending, graph);
}

static void grow_visit(Fixpoint *fixpoint, Vertex *result) {
  NameList *needs = map_get(&fixpoint->depends->needs, result->variable->name);
  Vertices reached = graph_reach(result);
  bool grown = false;
  VEC_EACH (i, reached)
    if (reached.at[i]->kind == VERTEX_INPUT)
      grown |= insert_sorted(needs, reached.at[i]->variable->name);
  const Readers *readers = map_get(&fixpoint->readers, result->variable->name);
  for (int i = 0; grown && i < readers->count; i++)
    enqueue(fixpoint, readers->at[i]);
}

static void revise(Fixpoint *fixpoint, Graph *graph) {
  map_put_int(&fixpoint->is_pending, graph, 0);
  VEC_EACH (i, graph->vertices) {
    Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT)
      graph_set_inputs(graph, vertex, depends_needs(fixpoint->depends, vertex->variable->name));
  }
  bool has_inputs = false;
  VEC_EACH (i, graph->vertices)
    has_inputs |= graph->vertices.at[i]->kind == VERTEX_INPUT;
  for (int i = 0; has_inputs && i < graph->results.count; i++)
    grow_visit(fixpoint, graph->results.at[i]);
}

static void add_graph(Fixpoint *fixpoint, Graph *graph) {
  Depends *depends = fixpoint->depends;
  VEC_PUSH(depends->graphs, graph);
  enqueue(fixpoint, graph);
  VEC_EACH (i, graph->vertices) {
    Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT) {
      Readers *readers = map_get(&fixpoint->readers, vertex->variable->name);
      VEC_PUSH(*readers, graph);
    } else if (vertex->kind == VERTEX_REMOTE && !depends->culprit) {
      depends->class = DEPENDS_REMOTE;
      depends->culprit = graph;
      VEC_PUSH(depends->evidence, vertex);
    }
  }
}

Depends *depends_analyze(const Program *program) {
  Depends *depends = NEW(Depends);
  depends->program = program;
  Fixpoint fixpoint = {.depends = depends};
  MAP_EACH (entry, program->synthesized) {
    map_put(&depends->needs, entry->key, NEW(NameList));
    map_put(&fixpoint.readers, entry->key, NEW(Readers));
  }
  depends->referral = referral_in_program(program);
  VEC_EACH (i, program->blocks) {
    Graph *graph = graph_new(program, program->blocks.at[i]);
    add_graph(&fixpoint, graph);
    if (graph->block == depends->referral.block && !depends->culprit) {
      depends->class = DEPENDS_REMOTE;
      depends->culprit = graph;
      VEC_PUSH(depends->evidence, graph_vertex(graph, depends->referral.equation->left));
    }
  }
  VEC_EACH (i, fixpoint.pending)
    revise(&fixpoint, fixpoint.pending.at[i]);
  number_attributes(depends);
  find_definers(depends);
  for (int i = 0; i < depends->graphs.count && !depends->culprit; i++) {
    depends->evidence = graph_sort(depends->graphs.at[i]);
    if (depends->evidence.count) {
      depends->class = DEPENDS_CIRCULAR;
      depends->culprit = depends->graphs.at[i];
    }
  }
  return depends;
}

static void explain_cycle(const Depends *depends, Severity severity, Diagnostics *diagnostics) {
  const Source *source = depends->program->source;
  Vertices cycle = depends->evidence;
  Buf path = {0};
  int first = -1;
  VEC_EACH (i, cycle) {
    buf_format(&path, "%s -> ", variable_text(cycle.at[i]->variable));
    if (first < 0 && cycle.at[i]->kind == VERTEX_EQUATION)
      first = i;
  }
  diag_report(diagnostics, severity, source, cycle.at[first < 0 ? 0 : first]->equation->span,
              "no static visits: the equations of '%s' may be circular: %s%s",
              depends->culprit->block->constructor, buf_text(&path),
              variable_text(cycle.at[0]->variable));
  VEC_EACH (i, cycle)
    if (i != first && cycle.at[i]->kind == VERTEX_EQUATION)
      diag_note(diagnostics, source, cycle.at[i]->equation->span, "%s needs %s",
                variable_text(cycle.at[i]->variable),
                variable_text(cycle.at[(i + 1) % cycle.count]->variable));
}

void depends_explain(const Depends *depends, Severity severity, Diagnostics *diagnostics) {
  if (depends->referral.equation) {
    diag_report(diagnostics, severity, depends->program->source, depends->referral.span,
                "no static visits: %s, which only the demand engine follows",
                referral_text(depends->referral));
    return;
  }
  switch (depends->class) {
  case DEPENDS_NON_CIRCULAR: break;
  case DEPENDS_CIRCULAR: explain_cycle(depends, severity, diagnostics); break;
  case DEPENDS_REMOTE:
    diag_report(
        diagnostics, severity, depends->program->source, depends->evidence.at[0]->equation->span,
        "no static visits: '%s' reads %s, but visits reach only the attributes of @, of "
        "its children and of its locals",
        depends->culprit->block->constructor, variable_text(depends->evidence.at[0]->variable));
    break;
  }
}
