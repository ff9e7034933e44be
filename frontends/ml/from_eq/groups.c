/* Which attributes must be computed by one function.
 *
 *   succ ->  @.last = @.1.fib   @.fib = (+ @.1.fib @.1.last)
 *
 * As two functions, these would each visit the child, and take exponential time. Attributes that
 * can be asked of one node are of one *family*. Two of a family are of one *group* if both need a
 * visit to the same site by the same group. So no visit is made twice. */
#include "frontends/ml/from_eq/code.h"

typedef struct {
  Map families, groups; /* Name -> another of its class, and in the end the one that leads it. */
  bool changed;
} Classes;

/* What the results of one family need in one constructor. */
typedef struct {
  Map needers; /* Vertex -> the first result that needs it. */
  Map asked;   /* Site -> the first attribute that is asked of it. */
  Map visits;  /* Site -> a Map from a group to the first result that needs its visit there. */
} Needs;

static Name leader(Map *classes, Name name) {
  Name next = map_get(classes, name);
  if (!next)
    return name;
  next = leader(classes, next);
  map_put(classes, name, next);
  return next;
}

/* Puts `name` in the class of the first that was given for `key`. */
static void join_first(Classes *all, Map *classes, Map *firsts, const void *key, Name name) {
  if (!map_has(firsts, key))
    map_put(firsts, key, name);
  Name first = leader(classes, map_get(firsts, key));
  if (first != leader(classes, name)) {
    map_put(classes, leader(classes, name), first);
    all->changed = true;
  }
}

static void follow(Classes *all, Needs *needs, const bool *visits, Vertex *vertex, Name result) {
  if (!visits[vertex->index])
    return;
  bool is_new = !map_has(&needs->needers, vertex);
  join_first(all, &all->groups, &needs->needers, vertex, result);
  if (!is_new)
    return;
  if (vertex->kind == VERTEX_VISIT) {
    Name asked = vertex->variable->name;
    join_first(all, &all->families, &needs->asked, vertex->owner, asked);
    join_first(all, &all->groups, MAP_MAKE(&needs->visits, vertex->owner, Map),
               leader(&all->groups, asked), result);
  }
  VEC_EACH (i, vertex->needs)
    follow(all, needs, visits, vertex->needs.at[i], result);
}

static void scan(Classes *all, const Graph *graph) {
  bool *visits = NEW_ARRAY(bool, graph->vertices.count + 1); /* Whether it can need a visit. */
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    visits[i] = vertex->kind == VERTEX_VISIT;
    VEC_EACH (j, vertex->needs)
      visits[i] |= visits[vertex->needs.at[j]->index];
  }
  Map by_family = {0};
  VEC_EACH (i, graph->results) {
    Name result = graph->results.at[i]->variable->name;
    Name family = leader(&all->families, result);
    follow(all, MAP_MAKE(&by_family, family, Needs), visits, graph->results.at[i], result);
  }
}

Map code_groups(const Depends *depends) {
  Classes all = {.changed = true};
  while (all.changed) {
    all.changed = false;
    VEC_EACH (i, depends->graphs)
      scan(&all, depends->graphs.at[i]);
  }
  Map groups = {0};
  MAP_EACH (entry, depends->program->synthesized) {
    Name first = leader(&all.groups, entry->key);
    NameList *members = MAP_MAKE(&groups, first, NameList);
    VEC_PUSH(*members, entry->key);
    map_put(&groups, entry->key, members);
  }
  return groups;
}
