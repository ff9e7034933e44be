/* We follow the pairs of attributes that can be computed on one node: two exports, or two that such
 * a pair, or one attribute alone, visits on one site. A pair *overlaps* on a constructor if both
 * need one computation there, or if they lead to a pair that overlaps.
 *
 * One common case does not count, so that its readers can still be fused: a visit that inherits
 * nothing and builds nothing. It fits any decoration, so it only has to stay a visit. */
#include "eqs/schedule/closing/sharing.h"

#include "eqs/base/bits.h"

/* The budget, in vertices looked at. A pair takes memory, and so does each vertex that a definition
 * needs, once it is closed. */
enum { STEPS = 100000000, STEPS_TO_STORE = 200 };

/* One equation of a synthesized attribute. */
typedef struct {
  const Graph *graph;
  const Vertex *result;
  Bits needs; /* Indexes into the graph's vertices. */
} Definition;

typedef struct Pair Pair;

typedef struct {
  Name name;
  Map definitions; /* Graph -> Definition. */
  bool builds;     /* Computing it may build a cell. */
  Map pairs;       /* Synthesized -> the Pair of the two. */
} Synthesized;

/* A pair on one constructor. */
typedef struct {
  Pair *pair;
  const Definition *first, *second;
} Meeting;

struct Pair {
  const Synthesized *first, *second;
  VEC(Meeting) callers;
  bool overlaps;
};

typedef struct {
  const Depends *depends;
  Map attributes; /* Name -> Synthesized. */
  VEC(Pair *) pairs;
  VEC(Meeting) overlapping;
  Sharing sharing;
  int64_t steps; /* What is left of the budget. */
} Search;

static Synthesized *attribute_of(const Search *search, const Vertex *vertex) {
  return map_get(&search->attributes, vertex->variable->name);
}

static void add_definition(Search *search, const Graph *graph, Vertex *result) {
  Definition *definition = NEW(Definition);
  *definition = (Definition){.graph = graph, .result = result};
  Vertices reached = graph_reach(result);
  search->steps -= (int64_t)STEPS_TO_STORE * reached.count;
  VEC_EACH (i, reached)
    bits_add(&definition->needs, reached.at[i]->index);
  map_put(&attribute_of(search, result)->definitions, graph, definition);
}

static bool term_builds(const Term *term) {
  VEC_EACH (i, term->operands)
    if (term->kind == TERM_BUILD || term_builds(term->operands.at[i]))
      return true;
  return false;
}

static bool may_build(const Search *search, const Synthesized *attribute) {
  MAP_EACH (entry, attribute->definitions) {
    const Definition *definition = entry->value;
    BITS_EACH(index, definition->needs) {
      const Vertex *vertex = definition->graph->vertices.at[index];
      if ((vertex->kind == VERTEX_EQUATION && term_builds(vertex->equation->right)) ||
          (vertex->kind == VERTEX_VISIT && attribute_of(search, vertex)->builds))
        return true;
    }
  }
  return false;
}

static void describe_attributes(Search *search) {
  MAP_EACH (entry, search->depends->program->synthesized) {
    Synthesized *attribute = NEW(Synthesized);
    attribute->name = entry->key;
    map_put(&search->attributes, entry->key, attribute);
  }
  VEC_EACH (i, search->depends->graphs) {
    const Graph *graph = search->depends->graphs.at[i];
    for (int j = 0; j < graph->results.count && search->steps > 0; j++)
      add_definition(search, graph, graph->results.at[j]);
  }
  for (bool changed = true; changed;) {
    changed = false;
    MAP_EACH (entry, search->attributes) {
      Synthesized *attribute = entry->value;
      if (!attribute->builds && may_build(search, attribute))
        changed = attribute->builds = true;
    }
  }
}

static Pair *pair_of(Search *search, Synthesized *first, Synthesized *second) {
  Pair *pair = map_get(&first->pairs, second);
  if (!pair) {
    search->steps -= STEPS_TO_STORE;
    pair = NEW(Pair);
    *pair = (Pair){.first = first, .second = second};
    map_put(&first->pairs, second, pair);
    map_put(&second->pairs, first, pair);
    VEC_PUSH(search->pairs, pair);
  }
  return pair;
}

static void follow_visit(Search *search, Meeting meeting, const Vertex *visit) {
  Synthesized *attribute = attribute_of(search, visit);
  pair_of(search, attribute, attribute);
  BITS_EACH(index, meeting.second->needs) {
    const Vertex *other = meeting.second->graph->vertices.at[index];
    search->steps--;
    if (other->kind == VERTEX_VISIT && other != visit && other->owner == visit->owner) {
      Pair *below = pair_of(search, attribute, attribute_of(search, other));
      search->steps -= STEPS_TO_STORE / 10;
      VEC_PUSH(below->callers, meeting);
    }
  }
}

static void share(Search *search, Meeting meeting, const Vertex *vertex) {
  if (vertex->kind == VERTEX_VISIT && vertex->needs.count == VISIT_FIRST_INPUT &&
      !attribute_of(search, vertex)->builds)
    map_add(&search->sharing.pinned, vertex->variable->name);
  else if (vertex->kind == VERTEX_VISIT ||
           (vertex->kind == VERTEX_EQUATION && vertex->equation->right->operands.count))
    VEC_PUSH(search->overlapping, meeting);
}

static void follow_pair(Search *search, Pair *pair) {
  MAP_EACH (entry, pair->first->definitions) {
    Meeting meeting = {pair, entry->value, map_get(&pair->second->definitions, entry->key)};
    if (--search->steps < 0 || !meeting.second)
      continue;
    BITS_EACH(index, meeting.first->needs) {
      const Vertex *vertex = meeting.first->graph->vertices.at[index];
      search->steps--;
      if (vertex->kind == VERTEX_VISIT && search->steps >= 0)
        follow_visit(search, meeting, vertex);
      if (meeting.first != meeting.second && bits_has(meeting.second->needs, index))
        share(search, meeting, vertex);
    }
  }
}

/* Two exports matter only if some constructor defines both. */
static void pair_exports(Search *search) {
  NameList names = program_exported(search->depends->program);
  Map exported = {0};
  VEC_EACH (i, names)
    map_add(&exported, names.at[i]);
  VEC_EACH (g, search->depends->graphs) {
    Vertices results = search->depends->graphs.at[g]->results;
    for (int i = 0; i < results.count && search->steps > 0; i++)
      for (int j = 0; j <= i && map_has(&exported, results.at[i]->variable->name); j++)
        if (map_has(&exported, results.at[j]->variable->name))
          pair_of(search, attribute_of(search, results.at[j]), attribute_of(search, results.at[i]));
  }
}

/* The same for sites whose trees flattening will take for one. */
static const void *tree_of(const Vertex *site) {
  const Vertex *source = vertex_source(site);
  return source->kind == VERTEX_EQUATION ? (const void *)source->equation->right : source;
}

static void find_apart(Search *search, const Graph *graph, const Map *sharers) {
  Map sites = {0}, shared = {0}; /* A tree -> how many sites it has; the trees with such a read. */
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    if (vertex->node)
      map_put_int(&sites, tree_of(vertex), map_get_int(&sites, tree_of(vertex)) + 1);
    if (vertex->kind == VERTEX_VISIT && map_has(sharers, vertex->variable->name))
      map_add(&shared, tree_of(vertex->owner));
  }
  VEC_EACH (i, graph->vertices) {
    const Vertex *site = graph->vertices.at[i];
    if (site->node && site->kind == VERTEX_EQUATION && map_get_int(&sites, tree_of(site)) > 1 &&
        map_has(&shared, tree_of(site)))
      map_add(&search->sharing.apart, site);
  }
}

static void keep_apart(Search *search) {
  Map sharers = {0};
  MAP_EACH (entry, search->sharing.pinned)
    map_add(&sharers, entry->key);
  MAP_EACH (entry, search->sharing.kept)
    map_add(&sharers, ((const Vertex *)entry->key)->variable->name);
  VEC_EACH (i, search->depends->graphs)
    find_apart(search, search->depends->graphs.at[i], &sharers);
}

Sharing sharing_analyze(const Depends *depends) {
  Search search = {.depends = depends, .steps = STEPS};
  describe_attributes(&search);
  pair_exports(&search);
  VEC_EACH (i, search.pairs)
    follow_pair(&search, search.pairs.at[i]);
  VEC_EACH (i, search.overlapping) {
    Meeting meeting = search.overlapping.at[i];
    map_add(&search.sharing.kept, meeting.first->result);
    map_add(&search.sharing.kept, meeting.second->result);
    /* Unfolding an attribute that makes both visits would expose them to the other passes. */
    if (meeting.first == meeting.second)
      map_add(&search.sharing.pinned, meeting.pair->first->name);
    if (!meeting.pair->overlaps)
      VEC_APPEND(search.overlapping, meeting.pair->callers);
    meeting.pair->overlaps = true;
  }
  keep_apart(&search);
  search.sharing.too_large = search.steps <= 0;
  return search.sharing;
}
