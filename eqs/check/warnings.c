/* One slip can leave one name undefined and another unused. So the checks run from the most telling
 * on, and each passes over the names that an earlier warning accounts for. */
#include "eqs/check/warnings.h"

#include "eqs/base/nearest.h"
#include "eqs/check/gaps.h"
#include "eqs/core/check.h"
#include "eqs/core/print.h"
#include "eqs/schedule/live.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COMPARED = 1000000 }; /* Pairs of names, in the search for suggestions. */

typedef struct {
  const Program *written;
  const Depends *depends;
  Live live;
  const Declared *declared;
  Map tested;       /* The attributes that conditions can need. */
  NameList defined; /* The attributes that have an equation. */
  Map explained;    /* Attributes and constructors. */
  int64_t compared;
  Diagnostics found;
} Checker;

#define WARN(checker, ...) diag_warning(&(checker)->found, (checker)->written->source, __VA_ARGS__)

static const char *nearest(Checker *checker, Name written, NameList candidates) {
  checker->compared += candidates.count;
  return checker->compared <= MOST_COMPARED ? nearest_name(written, candidates) : NULL;
}

static const char *hint(Checker *checker, const char *meant) {
  if (!meant)
    return "";
  map_add(&checker->explained, meant);
  return mem_format("; did you mean `%s`?", meant);
}

static bool is_live(const Checker *checker, int attribute) {
  return bits_has(checker->live.used, attribute);
}

static bool is_explained(const Checker *checker, int attribute) {
  return map_has(&checker->explained, checker->depends->attributes.at[attribute]);
}

static bool find_read(const Term *term, Name name, int *index) {
  VEC_EACH (i, term->operands)
    if (find_read(term->operands.at[i], name, index))
      return true;
  for (const Variable *path = term->kind == TERM_VARIABLE ? term->variable : NULL; path;
       path = path->owner)
    if (path->name == name)
      return true;
  ++*index;
  return false;
}

/* Where the first equation that needs the vertex names its attribute, or else that equation. */
static Span place_of(const Checker *checker, const Graph *graph, const Vertex *vertex) {
  const Equation *equation = block_equation(
      program_block(checker->written, graph->block->constructor), vertex->equation->left);
  int index = 0;
  return equation && find_read(equation->right, vertex->variable->name, &index)
             ? equation_subterm(equation, index)
             : vertex->equation->span;
}

static Vertex *own_vertex(const Graph *graph, Name attribute) {
  TermTable *table = graph->program->table;
  return graph_vertex(graph, variable_attribute(table, variable_self(table), attribute));
}

static bool defines(const Graph *graph, Name attribute) {
  const Vertex *vertex = own_vertex(graph, attribute);
  return vertex && vertex->kind == VERTEX_EQUATION;
}

/* An attribute without any equation can only be one that users give to the input. */
static void check_undefined(Checker *checker) {
  const Program *program = checker->depends->program;
  for (int on_self = 0; on_self <= 1; on_self++)
    VEC_EACH (i, checker->depends->graphs) {
      const Graph *graph = checker->depends->graphs.at[i];
      VEC_EACH (j, graph->vertices) {
        const Vertex *vertex = graph->vertices.at[j];
        Name name = vertex->variable->name;
        if (vertex->attribute < 0 || depends_is_result(checker->depends, vertex->attribute) ||
            map_has(&program->inherited, name) || is_explained(checker, vertex->attribute) ||
            (vertex->kind == VERTEX_INPUT) != on_self)
          continue;
        int index = 0;
        const char *meant = nearest(checker, name, checker->defined);
        if (on_self ? !meant : !find_read(vertex->equation->right, name, &index))
          continue;
        map_add(&checker->explained, name);
        WARN(checker, place_of(checker, graph, vertex), "no equation defines `%s`%s", name,
             hint(checker, meant));
      }
    }
}

/* An equation on the same tree whose attribute is nearly `lacking`, and is read nowhere. */
static const Equation *misspelt_equation(const Checker *checker, const Graph *graph,
                                         const Variable *owner, Name lacking) {
  NameList names = {0};
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind == VERTEX_EQUATION && vertex->attribute >= 0 &&
        vertex->variable->owner == owner &&
        (depends_is_result(checker->depends, vertex->attribute)
             ? checker->depends->definers[vertex->attribute].count == 1
             : !is_live(checker, vertex->attribute)))
      VEC_PUSH(names, vertex->variable->name);
  }
  const char *near = nearest_name(lacking, names);
  return near ? block_equation(graph->block, variable_attribute(graph->program->table, owner, near))
              : NULL;
}

/* `reason` ends the message. It stands at `span`, unless a misspelt equation is to blame. */
static void warn_lacking(Checker *checker, const Graph *graph, const Variable *owner, Name lacking,
                         Span span, const char *reason) {
  if (owner->step != STEP_LOCAL &&
      gaps_cover(checker->declared, graph->block->constructor, lacking))
    return;
  const char *left = mem_format("%s.%s", variable_text(owner), lacking);
  if (!map_add(&checker->explained,
               program_name(graph->program, mem_format("%s %s", graph->block->constructor, left))))
    return;
  const Equation *misspelt = misspelt_equation(checker, graph, owner, lacking);
  if (!misspelt) {
    WARN(checker, span, "`%s` has no equation for `%s`%s", graph->block->constructor, left, reason);
    return;
  }
  map_add(&checker->explained, misspelt->left->name);
  WARN(checker, misspelt->span, "`%s` defines `%s`, but lacks `%s`; did you mean `%s`?",
       graph->block->constructor, variable_text(misspelt->left), left, lacking);
}

static const Variable *self_of(const Checker *checker) {
  return variable_self(checker->written->table);
}

/* A local whose constructor is written out must have the attribute that is read on it. */
static void check_call(Checker *checker, const Graph *graph, const Vertex *visit) {
  const Vertex *site = visit->owner;
  if (site->kind != VERTEX_EQUATION || site->equation->right->kind != TERM_BUILD)
    return;
  Name constructor = site->equation->right->constructor, attribute = visit->variable->name;
  const Block *block = program_block(checker->written, constructor);
  const Variable *result = variable_attribute(graph->program->table, self_of(checker), attribute);
  if (block_equation(block, result) || map_has(&checker->explained, constructor))
    return;
  VEC_EACH (i, checker->depends->graphs)
    if (checker->depends->graphs.at[i]->block->constructor == constructor) {
      warn_lacking(checker, checker->depends->graphs.at[i], self_of(checker), attribute,
                   place_of(checker, graph, visit), ", which is read here");
      return;
    }
  map_add(&checker->explained, constructor);
  WARN(checker, place_of(checker, graph, visit), "`%s` has no equations, but its `%s` is read here",
       constructor, attribute);
}

static bool can_need(const Graph *graph, Name result, Name inherited) {
  const Vertex *input = own_vertex(graph, inherited);
  return input && graph_path(graph, own_vertex(graph, result), input).count;
}

static bool hands_down(const Graph *graph, Name inherited) {
  VEC_EACH (i, graph->block->equations)
    if (graph->block->equations.at[i]->left->name == inherited)
      return true;
  return false;
}

/* Whether the site may well be of a constructor that does without an input of the visit: the one
 * that is written there, or one that makes up that attribute itself. */
static bool may_do_without(const Checker *checker, const Vertex *visit, Name inherited) {
  const Term *tree = visit->owner->kind == VERTEX_EQUATION ? visit->owner->equation->right : NULL;
  Name written = tree && tree->kind == TERM_BUILD ? tree->constructor : NULL;
  Graphs definers = checker->depends->definers[visit->attribute];
  VEC_EACH (i, definers) {
    const Graph *graph = definers.at[i];
    if (graph->block->constructor == written)
      return !can_need(graph, visit->variable->name, inherited);
    if (!written && hands_down(graph, inherited) &&
        !can_need(graph, visit->variable->name, inherited))
      return true;
  }
  return written != NULL;
}

static void check_needs(Checker *checker, const Graph *graph, const Vertex *vertex) {
  if (vertex->kind == VERTEX_VISIT)
    check_call(checker, graph, vertex);
  VEC_EACH (i, vertex->needs) {
    const Vertex *need = vertex->needs.at[i];
    if (need->kind != VERTEX_MISSING || need->attribute < 0 ||
        is_explained(checker, need->attribute))
      continue;
    bool is_input = vertex->kind == VERTEX_VISIT;
    if (is_input &&
        !misspelt_equation(checker, graph, need->variable->owner, need->variable->name) &&
        may_do_without(checker, vertex, need->variable->name))
      continue;
    warn_lacking(checker, graph, need->variable->owner, need->variable->name,
                 place_of(checker, graph, is_input ? vertex : need),
                 is_input ? mem_format(", which `%s` can need", variable_text(vertex->variable))
                          : "");
  }
}

/* The one constructor that defines `has` but not `lacks`, or NULL. */
static const Graph *odd_one_out(const Checker *checker, int has, int lacks) {
  Graphs all = checker->depends->definers[has], most = checker->depends->definers[lacks];
  if (all.count != most.count + 1)
    return NULL;
  int odd = 0;
  while (odd < most.count && all.at[odd] == most.at[odd])
    odd++;
  for (int i = odd; i < most.count; i++)
    if (all.at[i + 1] != most.at[i])
      return NULL;
  return all.at[odd];
}

/* Two attributes that are read on one tree should be defined on the same constructors. One that
 * stands above such trees, and only passes the first on, is no case of theirs. */
static void check_companions(Checker *checker, const Graph *graph, Bits live) {
  Vertices visits = {0};
  Map by_tree = {0};
  BITS_EACH(i, live) {
    Vertex *visit = graph->vertices.at[i];
    if (visit->kind != VERTEX_VISIT)
      continue;
    Vertices *companions = MAP_MAKE(&by_tree, visit->owner, Vertices);
    VEC_PUSH(*companions, visit);
    VEC_PUSH(visits, visit);
  }
  VEC_EACH (i, visits) {
    const Vertices *companions = map_get(&by_tree, visits.at[i]->owner);
    VEC_EACH (j, *companions) {
      const Vertex *has = visits.at[i], *lacks = companions->at[j];
      const Graph *odd = odd_one_out(checker, has->attribute, lacks->attribute);
      if (!odd || is_explained(checker, lacks->attribute) || !defines(graph, lacks->variable->name))
        continue;
      const Equation *own = block_equation(program_block(checker->written, odd->block->constructor),
                                           own_vertex(odd, has->variable->name)->variable);
      if (own && own->is_generated) /* A default gives an attribute only where it may be read. */
        continue;
      NameList exported = program_exported(checker->written);
      bool may_be_root = block_children(odd->block) && odd->results.count == 1 &&
                         VEC_FIND(exported, has->variable->name) >= 0;
      if (!may_be_root)
        warn_lacking(checker, odd, self_of(checker), lacks->variable->name, odd->block->span,
                     mem_format(", unlike every other constructor with `%s`", has->variable->name));
    }
  }
}

static bool surely_recurses(const Graph *graph, Name attribute) {
  Bits sure = {0};
  graph_reach_untested(graph, own_vertex(graph, attribute), false, &sure);
  BITS_EACH(i, sure) {
    const Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT && vertex->variable->name == attribute)
      return true;
  }
  return false;
}

static void check_base_case(Checker *checker, int attribute) {
  Name name = checker->depends->attributes.at[attribute];
  Graphs definers = checker->depends->definers[attribute];
  VEC_EACH (i, definers)
    if (!surely_recurses(definers.at[i], name))
      return;
  VEC_EACH (i, checker->depends->graphs) {
    const Graph *graph = checker->depends->graphs.at[i];
    if (!defines(graph, name) && misspelt_equation(checker, graph, self_of(checker), name)) {
      warn_lacking(checker, graph, self_of(checker), name, graph->block->span, "");
      return;
    }
  }
  map_add(&checker->explained, name);
  WARN(checker, own_vertex(definers.at[0], name)->equation->span,
       "`%s` has no base case: each of its equations reads `%s` of another tree", name, name);
}

static void check_unused_attribute(Checker *checker, const MapEntry *definition, bool is_result) {
  Name name = definition->key;
  if (!is_live(checker, depends_number(checker->depends, name)) &&
      !map_has(&checker->tested, name) && !map_has(&checker->explained, name))
    WARN(checker, ((const Equation *)definition->value)->span,
         is_result ? "`%s` is not exported, and no exported attribute needs it"
                   : "no exported attribute needs the inherited `%s`",
         name);
}

/* Only the last of a chain: a local, or an attribute that is needed elsewhere. */
static void check_unread(Checker *checker, const Graph *graph) {
  Bits read = {0};
  VEC_EACH (i, graph->vertices)
    VEC_EACH (j, graph->vertices.at[i]->needs)
      bits_add(&read, graph->vertices.at[i]->needs.at[j]->index);
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind != VERTEX_EQUATION || bits_has(read, i))
      continue;
    const Equation *written = block_equation(
        program_block(checker->written, graph->block->constructor), vertex->variable);
    if (map_has(&checker->tested, vertex->variable->name) || (written && written->is_generated))
      continue;
    const Vertex *site = graph_vertex(graph, vertex->variable->owner);
    if (vertex->attribute < 0)
      WARN(checker, vertex->equation->span, "the local `%s` is never read",
           variable_text(vertex->variable));
    else if (vertex->variable->depth == 2 && !(site && site->node) &&
             is_live(checker, vertex->attribute) && !checker->explained.entries.count)
      WARN(checker, vertex->equation->span, "`%s` is never needed: no attribute of `%s` is read",
           variable_text(vertex->variable), variable_text(vertex->variable->owner));
  }
}

/* The primitives, and the constructors with equations, that can take so many operands. */
static NameList heads_of_arity(const Program *program, int arity) {
  NameList heads = {0};
#define X(identifier, spelling, operands, ...)                                                     \
  if ((operands) == arity)                                                                         \
    VEC_PUSH(heads, spelling);
  PRIMITIVES(X)
#undef X
  VEC_EACH (i, program->blocks) {
    const Block *block = program->blocks.at[i];
    int built = program_arity(program, block->constructor);
    if (built < 0 ? block_children(block) == arity : built == arity)
      VEC_PUSH(heads, block->constructor);
  }
  return heads;
}

/* A constructor that is built once, has no equations, and is nearly the name of something else. */
static void check_heads(Checker *checker) {
  const Program *program = checker->written;
  Map builds = check_count_builds(program);
  VEC(NameList) heads = {0}; /* By arity, once they are wanted. */
  VEC_PUSH(heads, ((NameList){0}));
  MAP_EACH (entry, builds) {
    const Builds *own = entry->value;
    if (own->count > 1 || program_block(program, entry->key))
      continue;
    while (heads.count <= own->arity)
      VEC_PUSH(heads, ((NameList){0}));
    if (!heads.at[own->arity].count)
      heads.at[own->arity] = heads_of_arity(program, own->arity);
    const char *meant = nearest(checker, entry->key, heads.at[own->arity]);
    if (meant && map_add(&checker->explained, entry->key))
      WARN(checker, own->first, "`%s` is built only here, and has no equations%s", (Name)entry->key,
           hint(checker, meant));
  }
}

/* These rest on knowing all that a visit can need. */
static void check_flow(Checker *checker) {
  const Depends *depends = checker->depends;
  BITS_EACH(attribute, checker->live.attributes) {
    if (depends_is_result(depends, attribute))
      check_base_case(checker, attribute);
  }
  VEC_EACH (i, depends->graphs) {
    const Graph *graph = depends->graphs.at[i];
    BITS_EACH(j, checker->live.vertices[i]) {
      check_needs(checker, graph, graph->vertices.at[j]);
    }
    check_companions(checker, graph, checker->live.vertices[i]);
  }
  MAP_EACH (entry, depends->program->synthesized)
    check_unused_attribute(checker, entry, true);
  MAP_EACH (entry, depends->program->inherited)
    check_unused_attribute(checker, entry, false);
  VEC_EACH (i, depends->graphs)
    check_unread(checker, depends->graphs.at[i]);
}

/* By name alone: the conditions' own locals, and all that an equation for one of these mentions. */
static Map find_tested(const Program *program) {
  Map tested = {0}, definitions = {0};
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations) {
      const Equation *equation = program->blocks.at[i]->equations.at[j];
      Terms *terms = MAP_MAKE(&definitions, equation->left->name, Terms);
      VEC_PUSH(*terms, equation->right);
      if (equation->is_condition)
        map_add(&tested, equation->left->name);
    }
  VEC_EACH (i, tested.entries) {
    const Terms *terms = map_get(&definitions, tested.entries.at[i].key);
    for (int j = 0; terms && j < terms->count; j++)
      term_names(terms->at[j], &tested);
  }
  return tested;
}

static int compare_places(const void *a, const void *b) {
  const Diagnostic *left = a, *right = b;
  if (left->source != right->source && left->source && right->source)
    return strcmp(left->source->path, right->source->path);
  return left->span.start != right->span.start ? left->span.start - right->span.start
                                               : strcmp(left->message, right->message);
}

void warnings_report(const Program *written, const Depends *depends, Diagnostics *diagnostics) {
  Checker checker = {written, depends, .live = live_find(depends, program_exported(written))};
  NameList inherited = names_in(&written->inherited);
  checker.defined = names_in(&written->synthesized);
  VEC_APPEND(checker.defined, inherited);
  checker.tested = find_tested(written);
  checker.declared = declared_read(written, diagnostics);
  gaps_report(written, checker.declared, &checker.found);
  check_undefined(&checker);
  check_heads(&checker);
  if (depends->class != DEPENDS_REMOTE)
    check_flow(&checker);
  if (checker.found.count)
    qsort(checker.found.at, (size_t)checker.found.count, sizeof(Diagnostic), compare_places);
  VEC_APPEND(*diagnostics, checker.found);
}
