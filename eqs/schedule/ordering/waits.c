#include "eqs/schedule/ordering/waits.h"

#include "eqs/schedule/ordering/constraints.h"

typedef VEC(Wait) Waits;

/* One constructor. */
typedef struct {
  const Program *program;
  const Constraints *constraints;
  const Block *block;
  Map trees; /* `@` and each site with attributes -> the set of the Points that it has here. */
  Map waits; /* Variable -> Waits. */
  VEC(Equation *) ends; /* Of the synthesized barriers. */
} Binder;

static const Variable *point_on(const Binder *binder, const Variable *tree, const Point *point) {
  return variable_attribute(binder->program->table, tree, point->name);
}

/* Whether it is for this constructor to set the point. */
static bool is_given(const Variable *tree, const Point *point) {
  return point->is_result == (tree->depth == 0);
}

/* A tree has a phase if it has any of its members. */
static void add_point(Map *points, const Point *point) {
  if (map_add(points, point))
    VEC_EACH (i, point->bounds)
      add_point(points, point->bounds.at[i]);
}

static void mention(Binder *binder, const Variable *variable) {
  const Variable *tree = variable->owner;
  if (variable->step != STEP_ATTRIBUTE || (tree->depth && !variable_is_site(tree)))
    return;
  Map *points = MAP_MAKE(&binder->trees, tree, Map);
  const Point *point = map_get(&binder->constraints->points, variable->name);
  if (point &&
      (point->is_barrier || !is_given(tree, point) || block_equation(binder->block, variable)))
    add_point(points, point);
}

static void add_wait(Binder *binder, const Variable *later, Wait wait) {
  Waits *waits = MAP_MAKE(&binder->waits, later, Waits);
  VEC_PUSH(*waits, wait);
}

static Waits waits_of(const Binder *binder, const Variable *variable) {
  const Waits *waits = map_get(&binder->waits, variable);
  return waits ? *waits : (Waits){0};
}

/* Makes a point wait for the nearest before it that the tree has. The search goes on past a result
 * of a site, whose own waits are in the site's constructor, and so not sure to be all of these. */
static void bind_point(Binder *binder, const Variable *tree, const Point *later) {
  const Map *present = map_get(&binder->trees, tree);
  VEC(Forerunner) queue = {0};
  Map seen = {0};
  VEC_APPEND(queue, later->forerunners);
  VEC_EACH (i, queue) {
    Forerunner next = queue.at[i];
    if (!map_add(&seen, next.point))
      continue;
    bool is_taken_anyway = i < later->forerunners.count && next.is_order && !tree->depth &&
                           later->is_result && !next.point->is_result;
    if (is_taken_anyway || map_has(present, next.point)) {
      add_wait(binder, point_on(binder, tree, later),
               (Wait){point_on(binder, tree, next.point), next.span});
      if (!tree->depth || !next.point->is_result)
        continue;
    }
    VEC_EACH (j, next.point->forerunners) {
      Forerunner further = next.point->forerunners.at[j];
      VEC_PUSH(queue, next.is_order ? ((Forerunner){further.point, next.span, true}) : further);
    }
  }
}

static Binder bind(const Program *program, const Constraints *constraints, const Block *block) {
  Binder binder = {program, constraints, .block = block};
  Map mentions = block_mentions(block);
  MAP_EACH (entry, mentions)
    mention(&binder, entry->key);
  const Sequences *sequences = map_get(&constraints->sequences, block->constructor);
  for (int i = 0; sequences && i < sequences->count; i++) {
    mention(&binder, sequences->at[i].earlier.variable);
    mention(&binder, sequences->at[i].later);
    add_wait(&binder, sequences->at[i].later, sequences->at[i].earlier);
  }
  MAP_EACH (tree, binder.trees)
    MAP_EACH (point, *(Map *)tree->value)
      bind_point(&binder, tree->key, point->key);
  return binder;
}

static bool is_input(const Binder *binder, const Variable *variable) {
  if (variable->depth != 1 || variable->step != STEP_ATTRIBUTE)
    return false;
  const Point *point = map_get(&binder->constraints->points, variable->name);
  return point && !point->is_result;
}

/* An inherited attribute of `@` has no equation here, so all that use it wait in its place. */
static void set_waits(const Binder *binder, Equation *equation) {
  Waits queue = {0};
  Variables reads = {0};
  Map seen = {0};
  Waits own = waits_of(binder, equation->left);
  VEC_APPEND(queue, own);
  term_variables(equation->right, &reads);
  VEC_EACH (i, reads) {
    const Variable *start = reads.at[i];
    while (start->depth > 1)
      start = start->owner;
    Waits more = is_input(binder, start) ? waits_of(binder, start) : (Waits){0};
    VEC_APPEND(queue, more);
  }
  VEC_EACH (i, queue) {
    Wait wait = queue.at[i];
    if (!map_add(&seen, wait.variable))
      continue;
    VEC_PUSH(equation->waits, wait);
    Waits more = is_input(binder, wait.variable) ? waits_of(binder, wait.variable) : (Waits){0};
    VEC_APPEND(queue, more);
  }
}

/* Any site can need any inherited barrier, so each gets them all. */
static void add_barriers(Binder *binder, Program *output, Block *block) {
  const Term *nothing = term_build(output->table, "true", (Terms){0});
  MAP_EACH (tree, binder->trees)
    MAP_EACH (entry, binder->constraints->points) {
      const Point *point = entry->value;
      if (!point->is_barrier || !is_given(tree->key, point) ||
          (point->is_result && !map_has(tree->value, point)))
        continue;
      Equation *equation = program_add_equation(output, block, point_on(binder, tree->key, point),
                                                nothing, point->span);
      equation->is_barrier = true;
      set_waits(binder, equation);
      if (point->is_result)
        VEC_PUSH(binder->ends, equation);
    }
}

/* A barrier has its direction even if no constructor sets it. */
static void index_barriers(const Constraints *constraints, Program *output) {
  MAP_EACH (entry, constraints->points) {
    const Point *point = entry->value;
    Map *index = point->is_result ? &output->synthesized : &output->inherited;
    if (!point->is_barrier || map_has(index, point->name))
      continue;
    Equation *unset = NEW(Equation);
    *unset = (Equation){.span = point->span, .is_barrier = true};
    map_put(index, point->name, unset);
  }
}

/* A barrier of `@` also waits for the same one of a site, if that is awaited anyway and needs
 * nothing more. Otherwise the site could get a visit that only ends a phase. True if one does. */
static bool gather_ends(const Graph *graph, Equation *end) {
  Vertices reached = graph_reach(graph_vertex(graph, end->left));
  Bits known = {0};
  VEC_EACH (i, reached)
    bits_add(&known, reached.at[i]->index);
  int before = end->waits.count;
  VEC_EACH (i, graph->vertices) {
    const Vertex *visit = graph->vertices.at[i];
    bool is_free = visit->kind == VERTEX_VISIT && visit->variable->name == end->left->name;
    for (int j = 0; is_free && j < visit->needs.count; j++)
      is_free = bits_has(known, visit->needs.at[j]->index);
    if (is_free && !bits_has(known, i))
      VEC_PUSH(end->waits, ((Wait){visit->variable, end->span}));
  }
  return end->waits.count > before;
}

typedef VEC(Binder) Binders;

static Depends *analyze(const Program *program, Binders *binders) {
  const Constraints *constraints = constraints_of(program);
  if (!constraints)
    return NULL;
  Program *output = program_in(program->table, program->source);
  VEC_APPEND(output->exports, program->exports);
  VEC_EACH (i, program->blocks) {
    const Block *written = program->blocks.at[i];
    Block *block = program_add_block(output, written->constructor, written->span);
    Binder binder = bind(program, constraints, written);
    VEC_EACH (j, written->equations) {
      const Equation *model = written->equations.at[j];
      set_waits(&binder, program_add_like(output, block, model, model->left, model->right));
    }
    add_barriers(&binder, output, block);
    VEC_PUSH(*binders, binder);
  }
  index_barriers(constraints, output);
  Depends *depends = depends_analyze(output);
  bool has_grown = false;
  for (int i = 0; depends->class == DEPENDS_NON_CIRCULAR && i < binders->count; i++)
    VEC_EACH (j, binders->at[i].ends)
      has_grown |= gather_ends(depends->graphs.at[i], binders->at[i].ends.at[j]);
  return has_grown ? depends_analyze(output) : depends;
}

const Depends *waits_analyze(const Depends *plain) {
  const Depends *depends = analyze(plain->program, &(Binders){0});
  return depends ? depends : plain;
}

/* A plan visits a site once for each result, so it is the parent that orders two of those. */
static void order_visits(const Binder *binder, Graph *graph) {
  VEC_EACH (i, graph->vertices) {
    Vertex *visit = graph->vertices.at[i];
    Waits waits = visit->kind == VERTEX_VISIT ? waits_of(binder, visit->variable) : (Waits){0};
    VEC_EACH (j, waits)
      if (graph_vertex(graph, waits.at[j].variable))
        VEC_PUSH(visit->needs, graph_vertex(graph, waits.at[j].variable));
  }
  graph_sort(graph); /* A cycle leaves the order as it is. */
}

/* `model` has all the vertices and edges of `graph`. */
static void sort_like(Graph *graph, const Graph *model) {
  Vertices sorted = {0};
  VEC_EACH (i, model->vertices) {
    Vertex *vertex = graph_vertex(graph, model->vertices.at[i]->variable);
    if (vertex && model->vertices.at[i]->kind == VERTEX_NODE)
      vertex = vertex->node;
    if (vertex) {
      vertex->index = sorted.count;
      VEC_PUSH(sorted, vertex);
    }
  }
  graph->vertices = sorted;
}

const Depends *waits_arrange(const Depends *plain) {
  Binders binders = {0};
  Depends *waiting = analyze(plain->program, &binders);
  if (!waiting || waiting->class != DEPENDS_NON_CIRCULAR)
    return plain;
  Depends *arranged = depends_analyze(plain->program);
  VEC_EACH (i, binders) {
    order_visits(&binders.at[i], waiting->graphs.at[i]);
    sort_like(arranged->graphs.at[i], waiting->graphs.at[i]);
  }
  return arranged;
}

/* A barrier that is no part of a phase. An order can pass through it without a tree having it. */
static bool is_loose(const Point *point) {
  return point->is_barrier && !point->bounds.count;
}

static bool share_a_tree(Binders binders, const Point *one, const Point *other) {
  VEC_EACH (i, binders)
    MAP_EACH (tree, binders.at[i].trees)
      if (map_has(tree->value, one) && map_has(tree->value, other))
        return true;
  return false;
}

/* The names of the points that something is declared to follow. */
static Map followed_in(const Constraints *constraints) {
  Map followed = {0};
  MAP_EACH (entry, constraints->points) {
    const Point *point = entry->value;
    VEC_EACH (i, point->forerunners)
      map_add(&followed, point->forerunners.at[i].point->name);
  }
  MAP_EACH (entry, constraints->sequences) {
    const Sequences *sequences = entry->value;
    VEC_EACH (i, *sequences)
      map_add(&followed, sequences->at[i].earlier.variable->name);
  }
  return followed;
}

void waits_warn(const Program *program, Diagnostics *diagnostics) {
  Binders binders = {0};
  if (!analyze(program, &binders) || !binders.count)
    return;
  const Constraints *constraints = binders.at[0].constraints;
  Map followed = followed_in(constraints);
  MAP_EACH (entry, constraints->points) {
    const Point *later = entry->value;
    if (is_loose(later) && !map_has(&followed, later->name))
      diag_warning(diagnostics, program->source, later->span,
                   "no order makes anything wait for the barrier `%s`", later->name);
    VEC_EACH (i, later->forerunners) {
      Forerunner earlier = later->forerunners.at[i];
      if (earlier.is_order && !is_loose(later) && !is_loose(earlier.point) &&
          (earlier.point->is_result || !later->is_result) &&
          !share_a_tree(binders, earlier.point, later))
        diag_warning(diagnostics, program->source, earlier.span,
                     "no constructor mentions both ends of this order on one tree");
    }
  }
}
