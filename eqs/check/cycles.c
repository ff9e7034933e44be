#include "eqs/check/cycles.h"

#include "eqs/base/knits.h"
#include "eqs/core/print.h"

static Things needs_of(void *context, void *vertex) {
  (void)context;
  Things needs = {0};
  VEC_APPEND(needs, ((const Vertex *)vertex)->needs);
  return needs;
}

/* The first equation of each set of vertices that all need each other. */
static Bits cycle_starts(const Graph *graph) {
  Things vertices = {0};
  VEC_APPEND(vertices, graph->vertices);
  Knits knits = knits_of(vertices, needs_of, NULL);
  Bits starts = {0};
  VEC_EACH (i, knits) {
    const Vertex *first = NULL;
    VEC_EACH (j, knits.at[i].members) {
      const Vertex *member = knits.at[i].members.at[j];
      if (member->kind == VERTEX_EQUATION && (!first || member->index < first->index))
        first = member;
    }
    if (first && knits.at[i].is_recursive)
      bits_add(&starts, first->index);
  }
  return starts;
}

/* Turns a cycle so that it starts with a wait, if it has one. */
static Vertices from_wait(Vertices cycle) {
  int start = 0;
  while (start < cycle.count &&
         !vertex_wait_for(cycle.at[start], cycle.at[(start + 1) % cycle.count]))
    start++;
  Vertices turned = {0};
  VEC_EACH (i, cycle)
    VEC_PUSH(turned, cycle.at[(start + i) % cycle.count]);
  return turned;
}

Cycles cycles_find(const Depends *depends) {
  Cycles cycles = {0};
  VEC_EACH (i, depends->graphs) {
    const Graph *graph = depends->graphs.at[i];
    Bits starts = cycle_starts(graph);
    BITS_EACH(start, starts) {
      Vertices path = graph_path(graph, graph->vertices.at[start], graph->vertices.at[start]);
      path.count--;
      VEC_PUSH(cycles, ((Cycle){graph, from_wait(path)}));
    }
  }
  return cycles;
}

static const char *path_text(Vertices path) {
  Buf text = {0};
  VEC_EACH (i, path)
    buf_format(&text, "%s%s", i ? " -> " : "", variable_text(path.at[i]->variable));
  return buf_text(&text);
}

/* The first declaration that the path rests on, or else its first equation. */
static Span path_span(Vertices path) {
  for (int i = 1; i < path.count; i++)
    if (vertex_wait_for(path.at[i - 1], path.at[i]))
      return need_span(path.at[i - 1], path.at[i]);
  return path.at[0]->equation->span;
}

/* Points at the constructor in which a result needs an inherited attribute most directly. */
static void report_passage(const Depends *depends, const Vertex *visit, const Vertex *input,
                           Diagnostics *diagnostics) {
  TermTable *table = depends->program->table;
  const Variable *result = variable_attribute(table, variable_self(table), visit->variable->name);
  const Variable *handed = variable_attribute(table, variable_self(table), input->variable->name);
  Cycle best = {0};
  VEC_EACH (i, depends->graphs) {
    const Graph *graph = depends->graphs.at[i];
    Vertex *from = graph_vertex(graph, result), *to = graph_vertex(graph, handed);
    Vertices path = from && to ? graph_path(graph, from, to) : (Vertices){0};
    if (path.count && (!best.graph || path.count < best.path.count))
      best = (Cycle){graph, path};
  }
  if (best.graph)
    diag_note(diagnostics, depends->program->source, path_span(best.path),
              "`%s` needs `%s` if `%s` is a `%s`: %s", variable_text(visit->variable),
              variable_text(input->variable), variable_text(visit->owner->variable),
              best.graph->block->constructor, path_text(best.path));
}

static void report_cycle(const Depends *depends, Cycle cycle, Severity severity,
                         Diagnostics *diagnostics) {
  const Source *source = depends->program->source;
  const Vertex *first = cycle.path.at[0], *second = cycle.path.at[1 % cycle.path.count];
  diag_report(diagnostics, severity, source, need_span(first, second),
              vertex_wait_for(first, second) ? "`%s` cannot follow this order: %s -> %s"
                                             : "the equations of `%s` may be circular: %s -> %s",
              cycle.graph->block->constructor, path_text(cycle.path),
              variable_text(first->variable));
  for (int i = 1; i < cycle.path.count; i++) {
    const Vertex *vertex = cycle.path.at[i], *need = cycle.path.at[(i + 1) % cycle.path.count];
    if (vertex->kind == VERTEX_EQUATION)
      diag_note(diagnostics, source, need_span(vertex, need), "`%s` %s `%s`",
                variable_text(vertex->variable), need_verb(vertex, need),
                variable_text(need->variable));
    else if (need != vertex->owner)
      report_passage(depends, vertex, need, diagnostics);
  }
}

void cycles_report(const Depends *depends, Cycles cycles, Severity severity,
                   Diagnostics *diagnostics) {
  VEC_EACH (i, cycles)
    report_cycle(depends, cycles.at[i], severity, diagnostics);
  if (depends->referral.equation) { /* Then far paths are meant. */
    depends_explain(depends, SEVERITY_WARNING, diagnostics);
    return;
  }
  VEC_EACH (i, depends->graphs) {
    const Graph *graph = depends->graphs.at[i];
    VEC_EACH (j, graph->vertices) {
      const Vertex *vertex = graph->vertices.at[j], *nearer = vertex->owner;
      while (nearer && nearer->kind != VERTEX_REMOTE)
        nearer = nearer->owner;
      if (vertex->kind == VERTEX_REMOTE && !nearer)
        diag_warning(diagnostics, depends->program->source, vertex->equation->span,
                     "`%s` reads `%s`, but dependencies are known only for the attributes of `@`, "
                     "of its children and of its locals",
                     graph->block->constructor, variable_text(vertex->variable));
    }
  }
}
