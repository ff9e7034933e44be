/* Closing follows a constructor's dependency graph from each synthesized attribute, and gives every
 * vertex that it meets an atom. A visit's vertex needs the inherited attributes of its site, which
 * so become the operands of the read.
 *
 * An attribute that a constructor reads on `@` itself is closed in place, like a local. Where that
 * or any other copying would repeat work, sharing.h says what the transformations must leave. */
#include "eqs/schedule/closing/close.h"

#include "eqs/schedule/branch.h"
#include "eqs/schedule/closing/sharing.h"
#include "eqs/schedule/depends.h"
#include "eqs/schedule/localize.h"

typedef struct {
  const Depends *depends;
  ClosedProgram *closed;
  Map constructors; /* Name -> Constructor. */
  Map attributes;   /* Synthesized attribute -> Attribute, in the order in which they are found. */
  Sharing sharing;
  Map copies; /* A local that stays apart -> its Operation. */
} Closer;

typedef struct {
  Local *local;
  const Expr *value;
} Binding;
typedef VEC(Binding) Bindings;

/* One arm of one attribute. */
typedef struct {
  Closer *closer;
  Attribute *attribute;
  const Graph *graph;
  Locals children;
  Map atoms;         /* Vertex -> Expr. */
  Bindings bindings; /* Of the vertices. They stand before any `case`. */
} ArmCloser;

static const Constructor *constructor_of(Closer *closer, Name name) {
  Constructor *constructor = map_get(&closer->constructors, name);
  if (!constructor) {
    const Program *program = closer->depends->program;
    int built = program_arity(program, name);
    constructor = NEW(Constructor);
    constructor->name = name;
    constructor->arity = built >= 0 ? built : block_children(program_block(program, name));
    constructor->exact_copy = built >= 0 || constructor->arity == 0;
    map_put(&closer->constructors, name, constructor);
  }
  return constructor;
}

static Attribute *attribute_of(Closer *closer, Name synthesized) {
  Attribute *attribute = map_get(&closer->attributes, synthesized);
  if (!attribute) {
    NameList inherited = depends_needs(closer->depends, synthesized);
    Locals parameters = {0};
    VEC_PUSH(parameters, local_new("tree"));
    VEC_EACH (i, inherited)
      VEC_PUSH(parameters, local_new(inherited.at[i]));
    attribute = attribute_new(synthesized, parameters);
    attribute->pinned = map_has(&closer->sharing.pinned, synthesized);
    map_put(&closer->attributes, synthesized, attribute);
  }
  return attribute;
}

static const Expr *bind(Bindings *bindings, const char *name, const Expr *value) {
  if (expr_is_atom(value))
    return value;
  Local *local = local_new(name);
  VEC_PUSH(*bindings, ((Binding){local, value}));
  return expr_local(local);
}

static const Expr *under(Bindings bindings, const Expr *result) {
  if (bindings.count && expr_is_local(result, VEC_LAST(bindings).local))
    result = VEC_POP(bindings).value;
  for (int i = bindings.count - 1; i >= 0; i--)
    result = expr_let(bindings.at[i].local, bindings.at[i].value, result);
  return result;
}

static const Expr *close_vertex(ArmCloser *arm, const Vertex *vertex);
static const Expr *close_term(ArmCloser *arm, const Term *term, Bindings *bindings);

static const Expr *close_branch(ArmCloser *arm, const Term *term, bool truth) {
  if (!term_arm(term, truth))
    return expr_build(arm->closer->closed->truth[truth], (Exprs){0});
  Bindings bindings = {0};
  const Expr *result = close_term(arm, term_arm(term, truth), &bindings);
  return under(bindings, result);
}

static const Expr *close_lazy(ArmCloser *arm, const Term *term, Bindings *bindings) {
  const Expr *test = bind(bindings, NULL, close_term(arm, term->operands.at[0], bindings));
  const Expr *yes = close_branch(arm, term, true);
  return expr_if(arm->closer->closed, test, yes, close_branch(arm, term, false));
}

/* The last node of the term; those of its operands go to `bindings`. */
static const Expr *close_term(ArmCloser *arm, const Term *term, Bindings *bindings) {
  switch (term->kind) {
  case TERM_VARIABLE: return close_vertex(arm, graph_vertex(arm->graph, term->variable));
  case TERM_LITERAL: return expr_literal(term->literal);
  case TERM_PRIM:
    if (term_branches(term))
      return close_lazy(arm, term, bindings);
    break;
  case TERM_BUILD: break;
  }
  Exprs operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, bind(bindings, NULL, close_term(arm, term->operands.at[i], bindings)));
  return term->kind == TERM_PRIM
             ? expr_prim(arm->closer->closed->operations[term->prim], operands)
             : expr_build(constructor_of(arm->closer, term->constructor), operands);
}

static const Expr *own_inherited(const ArmCloser *arm, Name name) {
  NameList inherited = depends_needs(arm->closer->depends, arm->attribute->name);
  return expr_local(arm->attribute->parameters.at[1 + VEC_FIND(inherited, name)]);
}

static const Expr *close_visit(ArmCloser *arm, const Vertex *visit) {
  Attribute *attribute = attribute_of(arm->closer, visit->variable->name);
  Exprs operands = {0};
  VEC_PUSH(operands, close_vertex(arm, visit->owner));
  for (int i = VISIT_FIRST_INPUT; i < visit->needs.count; i++)
    VEC_PUSH(operands, close_vertex(arm, visit->needs.at[i]));
  return expr_read(attribute, operands);
}

static const Expr *close_equation(ArmCloser *arm, const Vertex *vertex) {
  Closer *closer = arm->closer;
  const Expr *value = close_term(arm, vertex->equation->right, &arm->bindings);
  if (!map_has(&closer->sharing.apart, vertex))
    return value;
  if (!map_has(&closer->copies, vertex)) {
    Operation *copy = NEW(Operation);
    *copy = (Operation){.name = vertex->variable->name, .opaque = true, .is_copy = true};
    map_put(&closer->copies, vertex, copy);
  }
  Exprs operands = {0};
  VEC_PUSH(operands, bind(&arm->bindings, NULL, value));
  return expr_prim(map_get(&closer->copies, vertex), operands);
}

static const Expr *vertex_value(ArmCloser *arm, const Vertex *vertex) {
  const Variable *variable = vertex->variable;
  switch (vertex->kind) {
  case VERTEX_TREE:
    return expr_local(variable->step == STEP_SELF ? arm->attribute->parameters.at[0]
                                                  : arm->children.at[variable->child - 1]);
  case VERTEX_INPUT: return own_inherited(arm, variable->name);
  case VERTEX_EQUATION: return close_equation(arm, vertex);
  case VERTEX_PART: return expr_child(NULL, variable->child - 1, close_vertex(arm, vertex->owner));
  case VERTEX_VISIT: return close_visit(arm, vertex);
  case VERTEX_MISSING:
  case VERTEX_NODE:
  case VERTEX_REMOTE: break;
  }
  return expr_undefined();
}

static const Expr *close_vertex(ArmCloser *arm, const Vertex *vertex) {
  const Expr *atom = map_get(&arm->atoms, vertex);
  if (!atom) {
    const Expr *value = vertex_value(arm, vertex);
    atom = bind(&arm->bindings, vertex->variable->name, value);
    map_put(&arm->atoms, vertex, atom);
  }
  return atom;
}

static Arm close_arm(Closer *closer, Attribute *attribute, const Graph *graph) {
  TermTable *table = graph->program->table;
  const Constructor *constructor = constructor_of(closer, graph->block->constructor);
  ArmCloser arm = {.closer = closer, .attribute = attribute, .graph = graph};
  for (int i = 0; i < constructor->arity; i++)
    VEC_PUSH(arm.children, local_new(mem_format("%s%d", constructor->name, i + 1)));
  const Variable *left = variable_attribute(table, variable_self(table), attribute->name);
  if (map_has(&closer->sharing.kept, graph_vertex(graph, left)))
    VEC_PUSH(attribute->kept, constructor);
  const Expr *result = close_term(&arm, block_equation(graph->block, left)->right, &arm.bindings);
  return (Arm){constructor, arm.children, under(arm.bindings, result)};
}

static void close_attribute(Closer *closer, Attribute *attribute) {
  Graphs graphs = closer->depends->definers[depends_number(closer->depends, attribute->name)];
  Arms arms = {0};
  VEC_EACH (i, graphs)
    VEC_PUSH(arms, close_arm(closer, attribute, graphs.at[i]));
  attribute->body = expr_case(expr_local(attribute->parameters.at[0]), arms);
}

static ClosedIndex close_attributes(const Program *program, bool all, Diagnostics *reasons) {
  const Depends *depends = depends_analyze(localize_program(program));
  if (depends->class != DEPENDS_NON_CIRCULAR) {
    depends_explain(depends, SEVERITY_WARNING, reasons);
    return (ClosedIndex){0};
  }
  Closer closer = {
      .depends = depends, .closed = closed_new(false), .sharing = sharing_analyze(depends)};
  if (closer.sharing.too_large) {
    diag_warning(reasons, NULL, (Span){0},
                 "too many attributes meet in this program to transform it");
    return (ClosedIndex){0};
  }
  map_put(&closer.constructors, program_name(program, "false"), closer.closed->truth[false]);
  map_put(&closer.constructors, program_name(program, "true"), closer.closed->truth[true]);
  NameList exported = program_exported(program);
  VEC_EACH (i, exported)
    VEC_PUSH(closer.closed->roots, attribute_of(&closer, exported.at[i]));
  for (int i = 0; all && i < program->synthesized.entries.count; i++)
    attribute_of(&closer, program->synthesized.entries.at[i].key);
  VEC_EACH (i, closer.attributes.entries)
    close_attribute(&closer, closer.attributes.entries.at[i].value);
  return (ClosedIndex){closer.closed, closer.attributes, closer.constructors};
}

ClosedProgram *close_program(const Program *program, Diagnostics *reasons) {
  return close_attributes(program, false, reasons).closed;
}

ClosedIndex close_whole(const Program *program, Diagnostics *reasons) {
  return close_attributes(program, true, reasons);
}
