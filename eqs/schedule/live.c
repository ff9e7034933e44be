#include "eqs/schedule/live.h"

typedef struct {
  int graph;
  const Vertex *vertex;
} Occurrence;
typedef VEC(Occurrence) Occurrences;

typedef struct {
  const Depends *depends;
  Live live;
  Occurrences *results; /* For each attribute. */
  Occurrences pending;
} Search;

static void need_attribute(Search *search, Name attribute) {
  int number = depends_number(search->depends, attribute);
  if (bits_add(&search->live.attributes, number))
    VEC_APPEND(search->pending, search->results[number]);
}

Live live_find(const Depends *depends, NameList asked) {
  Search search = {depends,
                   {.vertices = NEW_ARRAY(Bits, depends->graphs.count)},
                   .results = NEW_ARRAY(Occurrences, depends->attributes.count)};
  VEC_EACH (i, depends->graphs)
    VEC_EACH (j, depends->graphs.at[i]->results) {
      const Vertex *result = depends->graphs.at[i]->results.at[j];
      VEC_PUSH(search.results[result->attribute], ((Occurrence){i, result}));
    }
  VEC_EACH (i, asked)
    need_attribute(&search, asked.at[i]);
  while (search.pending.count) {
    Occurrence next = VEC_POP(search.pending);
    const Vertex *vertex = next.vertex;
    if (!bits_add(&search.live.vertices[next.graph], vertex->index))
      continue;
    if (vertex->attribute >= 0)
      bits_add(&search.live.used, vertex->attribute);
    if (vertex->kind == VERTEX_VISIT || vertex->kind == VERTEX_INPUT)
      need_attribute(&search, vertex->variable->name);
    VEC_EACH (i, vertex->needs)
      if (!bits_has(search.live.vertices[next.graph], vertex->needs.at[i]->index))
        VEC_PUSH(search.pending, ((Occurrence){next.graph, vertex->needs.at[i]}));
  }
  return search.live;
}
