/* The functions of a program, from the dependency graphs of its constructors. */
#include "eqs/core/print.h"
#include "frontends/ml/from_eq/types.h"

typedef struct {
  const Depends *depends;
  Code code;
  Map groups;
  Map graphs;    /* Constructor -> Graph. */
  Map definers;  /* A group -> the Graphs that define some attribute of it. */
  Map matched;   /* The attributes that are read on a tree whose constructor is not known. */
  Map functions; /* A group, or the vertex of a result that has its own function -> Function. */
} Builder;

/* One case, while it is made. */
typedef struct {
  Builder *builder;
  Function *function;
  Case *made;
  const Graph *graph;
  Map needed; /* The vertices that its results can need. */
  Map nodes;  /* Vertex -> Node. */
  Map calls;  /* Site -> a Map from a Function to its call there. */
} Scope;

static Node *node_new(Node model) {
  Node *node = NEW(Node);
  *node = model;
  node->type = type_new();
  return node;
}

static Node *failure(const char *message) {
  return node_new((Node){NODE_FAILURE, .message = message});
}

static Slot *slot_new(const char *name) {
  Slot *slot = NEW(Slot);
  *slot = (Slot){name, type_new(), .is_strict = true};
  return slot;
}

static Node *slot_node(Slot *slot) {
  return node_new((Node){NODE_SLOT, .slot = slot});
}

static Slots children_of(const Code *code, Name constructor) {
  int arity = type_arity(code, constructor);
  bool is_list = name_is(constructor, "cons") && arity == 2;
  Slots children = {0};
  for (int i = 0; i < arity; i++)
    VEC_PUSH(children, slot_new(is_list      ? (i ? "tail" : "head")
                                : arity == 1 ? "x"
                                             : mem_format("x%d", i + 1)));
  return children;
}

static Vertex *own_vertex(const Graph *graph, Name attribute) {
  TermTable *table = graph->program->table;
  const Variable *variable = variable_attribute(table, variable_self(table), attribute);
  return block_equation(graph->block, variable) ? graph_vertex(graph, variable) : NULL;
}

/* ---- Functions ---- */

static Function *function_new(Builder *builder, const void *key, Function model) {
  Function *function = NEW(Function);
  *function = model;
  VEC_EACH (i, function->results)
    VEC_PUSH(function->types, type_new());
  VEC_EACH (i, function->inherited)
    VEC_PUSH(function->parameters, slot_new(function->inherited.at[i]));
  map_put(&builder->functions, key, function);
  VEC_PUSH(builder->code.functions, function);
  return function;
}

static Function *group_function(Builder *builder, Name attribute) {
  const NameList *members = map_get(&builder->groups, attribute);
  if (map_has(&builder->functions, members))
    return map_get(&builder->functions, members);
  Function model = {members->count > 1 ? mem_format("visit_%s", members->at[0]) : attribute,
                    .results = *members};
  VEC_PUSH(model.parameters, slot_new("tree"));
  Map seen = {0};
  VEC_EACH (i, *members) {
    NameList needs = depends_needs(builder->depends, members->at[i]);
    VEC_EACH (j, needs)
      if (map_add(&seen, needs.at[j]))
        VEC_PUSH(model.inherited, needs.at[j]);
  }
  return function_new(builder, members, model);
}

/* NULL if the constructor does not define the attribute. */
static Function *constructor_function(Builder *builder, Name attribute, Name constructor) {
  const Graph *graph = map_get(&builder->graphs, constructor);
  Vertex *result = graph ? own_vertex(graph, attribute) : NULL;
  if (!result || map_has(&builder->functions, result))
    return result ? map_get(&builder->functions, result) : NULL;
  Function model = {
      name_is(attribute, "r") ? constructor : mem_format("%s_%s", attribute, constructor),
      .constructor = constructor, .parameters = children_of(&builder->code, constructor)};
  /* Flattening names so the one constructor of an attribute that matches on nothing. */
  if (name_is(constructor, mem_format("%s'call", attribute)))
    model.name = attribute;
  VEC_PUSH(model.results, attribute);
  Vertices reached = graph_reach(result);
  NameList needs = depends_needs(builder->depends, attribute);
  VEC_EACH (i, needs) {
    const Variable *input =
        variable_attribute(graph->program->table, result->variable->owner, needs.at[i]);
    if (VEC_FIND(reached, graph_vertex(graph, input)) >= 0)
      VEC_PUSH(model.inherited, needs.at[i]);
  }
  return function_new(builder, result, model);
}

static bool is_by_constructor(const Builder *builder, Name attribute) {
  return !map_has(&builder->matched, attribute) &&
         ((const NameList *)map_get(&builder->groups, attribute))->count == 1;
}

static bool is_known_tree(const Graph *graph, const Vertex *site) {
  while (site->kind == VERTEX_EQUATION && site->equation->right->kind == TERM_VARIABLE)
    site = graph_vertex(graph, site->equation->right->variable);
  return site->kind == VERTEX_EQUATION && site->equation->right->kind == TERM_BUILD;
}

/* ---- Nodes ---- */

static Node *vertex_node(Scope *scope, const Vertex *vertex);

static Node *term_node(Scope *scope, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return vertex_node(scope, graph_vertex(scope->graph, term->variable));
  if (term->kind == TERM_LITERAL)
    return node_new((Node){NODE_LITERAL, .literal = term->literal});
  Nodes operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, term_node(scope, term->operands.at[i]));
  if (term->kind == TERM_BUILD)
    return node_new((Node){NODE_BUILD, operands, .constructor = term->constructor});
  if (term->prim != PRIM_IF && term->prim != PRIM_AND && term->prim != PRIM_OR)
    return node_new((Node){NODE_PRIM, operands, .prim = term->prim});
  if (operands.count == 2) {
    Name truth = program_name(scope->graph->program, term->prim == PRIM_OR ? "true" : "false");
    Node *known = node_new((Node){NODE_BUILD, .constructor = truth});
    Node *second = VEC_POP(operands);
    VEC_PUSH(operands, term->prim == PRIM_OR ? known : second);
    VEC_PUSH(operands, term->prim == PRIM_OR ? second : known);
  }
  return node_new((Node){NODE_IF, .operands = operands});
}

static Node *missing(const char *variable, Name constructor) {
  return failure(mem_format("%s has no equation on %s", variable, constructor));
}

/* An inherited attribute that none of our results needs is for a field that they do not read. */
static void supply(Scope *scope, Node *call, const Vertex *site) {
  const Graph *graph = scope->graph;
  VEC_EACH (i, call->function->inherited) {
    const Variable *input =
        variable_attribute(graph->program->table, site->variable, call->function->inherited.at[i]);
    const Vertex *vertex = graph_vertex(graph, input);
    VEC_PUSH(call->operands, vertex && map_has(&scope->needed, vertex)
                                 ? vertex_node(scope, vertex)
                                 : failure(mem_format("%s is not needed", variable_text(input))));
  }
}

static Node *field_of(Node *call, Name attribute) {
  if (!function_gives_record(call->function))
    return call;
  Nodes operands = {0};
  VEC_PUSH(operands, call);
  return node_new(
      (Node){NODE_FIELD, operands, .index = VEC_FIND(call->function->results, attribute)});
}

/* The inherited attributes come later: they may need a field of this very call. */
static Node *visit_node(Scope *scope, const Vertex *visit) {
  Name attribute = visit->variable->name;
  Node *tree = vertex_node(scope, visit->owner);
  bool is_known = is_by_constructor(scope->builder, attribute);
  Function *function = is_known ? constructor_function(scope->builder, attribute, tree->constructor)
                                : group_function(scope->builder, attribute);
  if (!function)
    return missing(attribute, tree->constructor);
  Map *calls = MAP_MAKE(&scope->calls, visit->owner, Map);
  Node *call = map_get(calls, function);
  if (!call) {
    const Variable *site = visit->owner->variable;
    call = node_new((Node){NODE_CALL, .function = function});
    if (function_gives_record(function))
      call->name = site->step == STEP_LOCAL ? site->name : mem_format("node%d", site->child);
    if (is_known)
      VEC_APPEND(call->operands, tree->operands);
    else
      VEC_PUSH(call->operands, tree);
    map_put(calls, function, call);
  }
  return field_of(call, attribute);
}

static Node *tree_node(Scope *scope, const Variable *variable) {
  const Function *function = scope->function;
  Slots children = function->constructor ? function->parameters : scope->made->children;
  if (variable->step == STEP_CHILD)
    return slot_node(children.at[variable->child - 1]);
  if (!function->constructor)
    return slot_node(function->parameters.at[0]);
  Nodes operands = {0};
  for (int i = 0; i < children.count - function->inherited.count; i++)
    VEC_PUSH(operands, slot_node(children.at[i]));
  return node_new((Node){NODE_BUILD, operands, .constructor = function->constructor});
}

static Node *vertex_value(Scope *scope, const Vertex *vertex) {
  const Variable *variable = vertex->variable;
  const Function *function = scope->function;
  Nodes operands = {0};
  switch (vertex->kind) {
  case VERTEX_TREE: return tree_node(scope, variable);
  case VERTEX_INPUT:
    return slot_node(
        function->parameters.at[function->parameters.count - function->inherited.count +
                                VEC_FIND(function->inherited, variable->name)]);
  case VERTEX_EQUATION: return term_node(scope, vertex->equation->right);
  case VERTEX_PART:
    VEC_PUSH(operands, vertex_node(scope, vertex->owner));
    return node_new((Node){NODE_PART, operands, .index = variable->child - 1});
  case VERTEX_VISIT: return visit_node(scope, vertex);
  case VERTEX_MISSING:
  case VERTEX_NODE:
  case VERTEX_REMOTE: break;
  }
  return missing(variable_text(variable), scope->graph->block->constructor);
}

static Node *vertex_node(Scope *scope, const Vertex *vertex) {
  Node *node = map_get(&scope->nodes, vertex);
  if (!node) {
    node = vertex_value(scope, vertex);
    map_put(&scope->nodes, vertex, node);
  }
  /* The user's locals make better names than attributes do. */
  if (vertex->variable->step == STEP_LOCAL || (!node->name && vertex->kind != VERTEX_PART))
    node->name = vertex->variable->name ? vertex->variable->name : node->name;
  return node;
}

/* ---- Cases ---- */

static void list_nodes(Case *made, Node *node, Map *finished) {
  if (node->uses++) {
    made->is_cyclic |= !map_has(finished, node);
    return;
  }
  if (node->kind == NODE_SLOT)
    node->slot->is_used = true;
  VEC_EACH (i, node->operands) {
    list_nodes(made, node->operands.at[i], finished);
    int height = (node->operands.at[i]->height % DEEPEST_NESTING) + 1;
    node->height = height > node->height ? height : node->height;
  }
  map_add(finished, node);
  VEC_PUSH(made->nodes, node);
}

static void finish_case(Function *function, Case *made, Node *body) {
  made->body = body;
  list_nodes(made, body, &(Map){0});
  VEC_PUSH(function->cases, made);
}

static void mark_needed(Scope *scope, const Vertex *vertex) {
  if (vertex && map_add(&scope->needed, vertex))
    VEC_EACH (i, vertex->needs)
      mark_needed(scope, vertex->needs.at[i]);
}

/* Supplying one call may make others. */
static void supply_all(Scope *scope) {
  Map supplied = {0};
  for (int before = -1; before != supplied.entries.count;) {
    before = supplied.entries.count;
    VEC_EACH (i, scope->calls.entries) {
      const Map *calls = scope->calls.entries.at[i].value;
      VEC_EACH (j, calls->entries)
        if (map_add(&supplied, calls->entries.at[j].value))
          supply(scope, calls->entries.at[j].value, scope->calls.entries.at[i].key);
    }
  }
}

static void add_case(Builder *builder, Function *function, const Graph *graph) {
  Scope scope = {builder, function, .graph = graph};
  VEC_EACH (i, function->results)
    mark_needed(&scope, own_vertex(graph, function->results.at[i]));
  Name constructor = graph->block->constructor;
  scope.made = NEW(Case);
  if (!function->constructor)
    *scope.made = (Case){constructor, .children = children_of(&builder->code, constructor)};
  Nodes values = {0};
  VEC_EACH (i, function->results) {
    const Vertex *result = own_vertex(graph, function->results.at[i]);
    VEC_PUSH(values,
             result ? vertex_node(&scope, result) : missing(function->results.at[i], constructor));
  }
  supply_all(&scope);
  finish_case(function, scope.made,
              values.count == 1 ? VEC_LAST(values)
                                : node_new((Node){NODE_RECORD, values, .function = function}));
}

/* ---- Exports ---- */

static void add_export(Builder *builder, Name attribute, Function *entered) {
  Function *entry = NEW(Function);
  *entry = (Function){entered->constructor ? entered->name : attribute, .entered = entered};
  VEC_PUSH(entry->results, attribute);
  VEC_PUSH(entry->types, type_new());
  NameList needs = depends_needs(builder->depends, attribute);
  Node *call = node_new((Node){NODE_CALL, .function = entered});
  int first_inherited = entered->parameters.count - entered->inherited.count;
  VEC_EACH (i, entered->parameters) {
    const char *name = entered->parameters.at[i]->name;
    bool is_needed = i < first_inherited || VEC_FIND(needs, name) >= 0;
    if (is_needed)
      VEC_PUSH(entry->parameters, slot_new(name));
    VEC_PUSH(call->operands, is_needed ? slot_node(VEC_LAST(entry->parameters))
                                       : failure(mem_format("@.%s is not needed", name)));
  }
  finish_case(entry, NEW(Case), field_of(call, attribute));
  VEC_PUSH(builder->code.exports, entry);
}

static void add_exports(Builder *builder) {
  const Depends *depends = builder->depends;
  NameList exported = program_exported(depends->program);
  VEC_EACH (i, exported)
    if (!name_is(exported.at[i], "r"))
      map_add(&builder->matched, exported.at[i]);
  VEC_EACH (i, exported) {
    Name attribute = exported.at[i];
    if (!is_by_constructor(builder, attribute)) {
      add_export(builder, attribute, group_function(builder, attribute));
      continue;
    }
    VEC_EACH (j, depends->graphs) {
      Function *function =
          constructor_function(builder, attribute, depends->graphs.at[j]->block->constructor);
      if (function)
        add_export(builder, attribute, function);
    }
  }
}

static void index_graph(Builder *builder, const Graph *graph) {
  map_put(&builder->graphs, graph->block->constructor, graph);
  map_put_int(&builder->code.children, graph->block->constructor, block_children(graph->block));
  VEC_EACH (i, graph->results) {
    const NameList *group = map_get(&builder->groups, graph->results.at[i]->variable->name);
    Graphs *definers = MAP_MAKE(&builder->definers, group, Graphs);
    if (!definers->count || VEC_LAST(*definers) != graph)
      VEC_PUSH(*definers, graph);
  }
  VEC_EACH (i, graph->vertices) {
    const Vertex *vertex = graph->vertices.at[i];
    if (vertex->kind == VERTEX_VISIT && !is_known_tree(graph, vertex->owner))
      map_add(&builder->matched, vertex->variable->name);
  }
}

Code code_of(const Depends *depends) {
  Builder builder = {depends, {.program = depends->program}, .groups = code_groups(depends)};
  VEC_EACH (i, depends->graphs)
    index_graph(&builder, depends->graphs.at[i]);
  add_exports(&builder);
  VEC_EACH (i, builder.code.functions) {
    Function *function = builder.code.functions.at[i];
    const Graphs *definers =
        map_get(&builder.definers, map_get(&builder.groups, function->results.at[0]));
    if (function->constructor)
      add_case(&builder, function, map_get(&builder.graphs, function->constructor));
    else
      VEC_EACH (j, *definers)
        add_case(&builder, function, definers->at[j]);
  }
  return builder.code;
}
