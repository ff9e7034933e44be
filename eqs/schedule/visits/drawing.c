#include "eqs/schedule/visits/drawing.h"

#include "eqs/base/dot.h"
#include "eqs/core/print.h"
#include "eqs/schedule/visits/listing.h"

static const char INHERITED[] = "#fde9c9", SYNTHESIZED[] = "#d6e9f8", ALARM[] = "#d55e00";

static void start(Buf *out, const char *name, const char *direction) {
  buf_format(out,
             "digraph %s {\n"
             "  graph [rankdir=%s, fontname=Helvetica, fontsize=12, nodesep=0.25, ranksep=0.35]\n"
             "  node [shape=box, style=\"rounded,filled\", fillcolor=white, color=gray40,\n"
             "        fontname=Helvetica, fontsize=11, height=0.3]\n"
             "  edge [color=gray25, arrowsize=0.7, fontname=Helvetica, fontsize=11]\n",
             name, direction);
}

/* That a child must exist to be visited goes without saying. */
static bool is_drawn(const Vertex *from, const Vertex *need) {
  if (from->kind == VERTEX_VISIT)
    return need->kind != VERTEX_NODE && need->kind != VERTEX_TREE;
  return from->kind != VERTEX_NODE && (from->kind != VERTEX_MISSING || need->kind != VERTEX_TREE);
}

static void draw_vertex(Buf *out, const Depends *depends, int graph, const Vertex *vertex,
                        Bits barriers) {
  buf_format(out, "    v%d_%d [label=%s", graph, vertex->index,
             dot_quote(variable_text(vertex->variable)));
  if (vertex->kind == VERTEX_MISSING)
    buf_format(out, ", style=\"rounded,dashed\", color=\"%s\"", ALARM);
  else if (vertex->attribute >= 0)
    buf_format(out, ", fillcolor=\"%s\"",
               depends_is_result(depends, vertex->attribute) ? SYNTHESIZED : INHERITED);
  if (vertex->attribute >= 0 && bits_has(barriers, vertex->attribute))
    buf_string(out, ", shape=hexagon, style=filled");
  buf_string(out, "]\n");
}

static void draw_constructor(Buf *out, const Depends *depends, int index, const Map *marked) {
  const Graph *graph = depends->graphs.at[index];
  Buf edges = {0};
  Bits shown = {0}, barriers = depends_barriers(depends);
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    Bits drawn = {0};
    if (vertex->kind == VERTEX_EQUATION && (!vertex_is_barrier(vertex) || vertex->needs.count))
      bits_add(&shown, i);
    VEC_EACH (j, vertex->needs) {
      const Vertex *need = vertex->needs.at[j];
      if (!is_drawn(vertex, need) || !bits_add(&drawn, need->index))
        continue;
      bits_add(&shown, need->index);
      buf_format(&edges, "    v%d_%d -> v%d_%d", index, need->index, index, i);
      if (vertex->kind == VERTEX_VISIT)
        buf_string(&edges, " [style=dashed]");
      else if (vertex_wait_for(vertex, need))
        buf_string(&edges, " [style=dotted]");
      if (map_get(marked, vertex) == need)
        buf_format(&edges, " [color=\"%s\", penwidth=2]", ALARM);
      buf_char(&edges, '\n');
    }
  }
  buf_format(out, "  subgraph cluster_%d {\n    graph [label=%s, style=rounded, color=gray70]\n",
             index, dot_quote(graph->block->constructor));
  BITS_EACH(i, shown) {
    draw_vertex(out, depends, index, graph->vertices.at[i], barriers);
  }
  buf_format(out, "%s  }\n", buf_text(&edges));
}

void draw_dependencies(Buf *out, const Depends *depends, const Map *marked) {
  start(out, "dependencies", "TB");
  VEC_EACH (i, depends->graphs)
    draw_constructor(out, depends, i, marked);
  buf_string(out, "}\n");
}

/* Breaks a long label at spaces. */
static const char *folded(const char *text) {
  enum { WIDTH = 32 };
  char *lines = mem_format("%s", text);
  int column = 0;
  for (char *at = lines; *at; at++, column++)
    if (*at == ' ' && column >= WIDTH) {
      *at = '\n';
      column = 0;
    }
  return dot_quote(lines);
}

void draw_visit_graph(Buf *out, const VisitGraph *graph) {
  start(out, "visits", "LR");
  VEC_EACH (i, graph->states)
    buf_format(out, "  s%d [label=%s, fillcolor=\"%s\"]\n", i,
               folded(state_text(graph->depends, graph->states.at[i])), i ? SYNTHESIZED : "white");
  VEC_EACH (i, graph->transitions) {
    const Transition *transition = graph->transitions.at[i];
    buf_format(out, "  s%d -> s%d [label=%s%s]\n", transition->from->index, transition->to->index,
               folded(signature_text(graph->depends, transition->exchanged)),
               VEC_FIND(graph->asked, transition) >= 0 ? ", penwidth=2" : "");
  }
  buf_string(out, "}\n");
}
