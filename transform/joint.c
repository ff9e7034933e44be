/* Joint composition: all the attributes of a computed tree move at once, the inherited ones too, to
 * the nodes that build it.
 *
 *   top  ->  @.L = @.1.tree   @.L.in = 0           top  ->  @.1.in_tree = 0
 *            @.r = (pair @.L.out @.L.sum)                   @.r = (pair @.1.out_tree @.1.sum_tree)
 *   cons ->  @.tree = (node @.1 @.2.tree)          cons ->  @.2.in_tree = (+ @.in_tree 1)
 *   node ->  @.2.in = (+ @.in 1)                            @.out_tree = @.2.out_tree
 *            @.out = @.2.out   ...                          ...
 *
 * Upward composition takes one reader at a time, so it leaves attributes that share work alone.
 * Here each variable of a cell that is no longer built becomes one local, and is still shared.
 *
 * Throughout, NULL stands for a term that has no value, since it needs an equation that is missing.
 */
#include "transform/joint.h"

#include "eqs/schedule/closing/close.h"
#include "eqs/schedule/closing/flatten.h"
#include "eqs/schedule/spelling.h"
#include "transform/outline.h"

enum { FREE_EQUATIONS = 100, GROWTH = 8, DEEPEST = 10000 };

/* An attribute of the tree in a carrier, as one of the carrier's own node. */
typedef struct {
  Name attribute, carrier, name;
} Projection;

typedef struct {
  const Depends *depends;
  const Program *input;
  const Flow *flow;
  Program *output;
  Map taken;       /* All names of attributes and locals. */
  Map projections; /* "attribute carrier" -> Projection. */
  Map known;       /* Outline -> Map: a Name, a Vertex or a Term -> its Variable. */
  int room;        /* Equations that may yet be added. */
  int depth;
  Map moves; /* A read of the local -> the variable that has its value now. */
} Composer;

static const Variable *self_of(const Composer *composer) {
  return variable_self(composer->input->table);
}

static const Variable *attribute_at(const Composer *composer, const Variable *owner, Name name) {
  return variable_attribute(composer->input->table, owner, name);
}

static const Term *read_of(const Composer *composer, const Variable *variable) {
  return variable ? term_variable(composer->input->table, variable) : NULL;
}

static Name projected(Composer *composer, Name attribute, Name carrier) {
  const char *key = mem_format("%s %s", attribute, carrier);
  Projection *projection = map_get(&composer->projections, key);
  if (!projection) {
    projection = NEW(Projection);
    const char *name = spelling_take(&composer->taken, mem_format("%s_%s", attribute, carrier));
    *projection = (Projection){attribute, carrier, program_name(composer->input, name)};
    map_put(&composer->projections, key, projection);
  }
  return projection->name;
}

/* Does nothing if the variable has its equation, or the term no value. */
static void define(Composer *composer, const Outline *outline, const Variable *left,
                   const Term *right) {
  Block *block = program_add_block(composer->output, outline->block->constructor, (Span){0});
  if (right && !block_equation(block, left)) {
    program_add_equation(composer->output, block, left, right, (Span){0});
    composer->room--;
  }
}

static const Variable *new_local(Composer *composer, const Outline *outline, Name model,
                                 const Term *value) {
  if (!value)
    return NULL;
  const char *name = spelling_take(&composer->taken, spelling_of(model, SPELLING_LOCAL, "Part"));
  const Variable *local = variable_local(composer->input->table, self_of(composer), name);
  define(composer, outline, local, value);
  return local;
}

/* For a value that is not visited, so that it needs no local of its own. */
static const Variable *named(Composer *composer, const Outline *outline, Name model,
                             const Term *value) {
  return value && value->kind == TERM_VARIABLE ? value->variable
                                               : new_local(composer, outline, model, value);
}

/* The local for a test, or for a tree that is still built. */
static const Variable *computed(Composer *composer, const Outline *outline, const Term *term) {
  Map *known = MAP_MAKE(&composer->known, outline, Map);
  if (!map_has(known, term))
    map_put(known, term,
            new_local(composer, outline, outline->kind == OUTLINE_CHOICE ? "Test" : NULL, term));
  return map_get(known, term);
}

/* Where one arm has no value, the other is as good as any. */
static const Term *choose(const Composer *composer, const Term *test, const Term *yes,
                          const Term *no) {
  if (!test || !yes || !no || yes == no)
    return !test ? NULL : yes ? yes : no;
  Terms operands = {0};
  VEC_PUSH(operands, test);
  VEC_PUSH(operands, yes);
  VEC_PUSH(operands, no);
  return term_prim(composer->input->table, PRIM_IF, operands);
}

static const Term *choose_arm(Composer *composer, const Outline *choice, const Term *yes,
                              const Term *no) {
  return choose(composer,
                read_of(composer, computed(composer, choice, choice->term->operands.at[0])), yes,
                no);
}

/* ---- The variables of an outline ---- */

static const Variable *vertex_of(Composer *composer, const Outline *cell, const Vertex *vertex);

static const Variable *variable_of(Composer *composer, const Outline *cell,
                                   const Variable *variable) {
  const Vertex *vertex = cell->graph ? graph_vertex(cell->graph, variable) : NULL;
  return vertex ? vertex_of(composer, cell, vertex) : NULL;
}

static const Term *term_of(Composer *composer, const Outline *cell, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return read_of(composer, variable_of(composer, cell, term->variable));
  if (term->kind == TERM_LITERAL)
    return term;
  Terms operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, term_of(composer, cell, term->operands.at[i]));
  if (term->kind == TERM_PRIM && term->prim == PRIM_IF && operands.at)
    return choose(composer, operands.at[0], operands.at[1], operands.at[2]);
  if (term->kind == TERM_PRIM && (term->prim == PRIM_AND || term->prim == PRIM_OR) && operands.at &&
      !operands.at[1])
    return operands.at[0];
  if (VEC_FIND(operands, NULL) >= 0)
    return NULL;
  return term_with_operands(composer->input->table, term, operands);
}

static const Variable *inherited_of(Composer *composer, const Outline *outline, Name attribute) {
  while (outline->whole && outline->whole->kind == OUTLINE_CHOICE)
    outline = outline->whole;
  if (outline->whole) {
    const Variable *child =
        variable_child(composer->input->table, self_of(composer), outline->index + 1);
    return variable_of(composer, outline->whole, attribute_at(composer, child, attribute));
  }
  if (outline != composer->flow->local)
    return attribute_at(composer, self_of(composer),
                        projected(composer, attribute, outline->left->name));
  const Variable *given = attribute_at(composer, outline->left, attribute);
  return block_equation(outline->block, given) ? given : NULL;
}

static const Variable *synthesized_of(Composer *composer, const Outline *outline, Name attribute);

static const Variable *find_synthesized(Composer *composer, const Outline *outline,
                                        Name attribute) {
  switch (outline->kind) {
  case OUTLINE_CELL:
    return variable_of(composer, outline, attribute_at(composer, self_of(composer), attribute));
  case OUTLINE_CARRIED:
    return attribute_at(composer, outline->term->variable->owner,
                        projected(composer, attribute, outline->term->variable->name));
  case OUTLINE_CHOICE: {
    const Term *yes = read_of(composer, synthesized_of(composer, outline->parts.at[0], attribute));
    const Term *no = read_of(composer, synthesized_of(composer, outline->parts.at[1], attribute));
    return named(composer, outline, attribute, choose_arm(composer, outline, yes, no));
  }
  case OUTLINE_BUILT: break;
  }
  const Variable *tree = computed(composer, outline, outline->term);
  NameList needs = depends_needs(composer->depends, attribute);
  VEC_EACH (i, needs)
    define(composer, outline, attribute_at(composer, tree, needs.at[i]),
           read_of(composer, inherited_of(composer, outline, needs.at[i])));
  return attribute_at(composer, tree, attribute);
}

static const Variable *synthesized_of(Composer *composer, const Outline *outline, Name attribute) {
  Map *known = MAP_MAKE(&composer->known, outline, Map);
  if (!map_has(known, attribute))
    map_put(known, attribute, find_synthesized(composer, outline, attribute));
  return map_get(known, attribute);
}

/* NULL if the cell is built with fewer children. */
static const Outline *part_at(const Outline *cell, const Variable *child) {
  return child->child && child->child <= cell->parts.count ? cell->parts.at[child->child - 1]
                                                           : NULL;
}

static const Variable *visit_of(Composer *composer, const Outline *cell, const Vertex *visit) {
  const Outline *part = part_at(cell, visit->owner->variable);
  if (part)
    return synthesized_of(composer, part, visit->variable->name);
  const Variable *tree = vertex_of(composer, cell, visit->owner);
  for (int i = VISIT_FIRST_INPUT; tree && i < visit->needs.count; i++)
    define(composer, cell, attribute_at(composer, tree, visit->needs.at[i]->variable->name),
           read_of(composer, vertex_of(composer, cell, visit->needs.at[i])));
  return tree ? attribute_at(composer, tree, visit->variable->name) : NULL;
}

static const Variable *find_vertex(Composer *composer, const Outline *cell, const Vertex *vertex) {
  const Variable *variable = vertex->variable;
  switch (vertex->kind) {
  case VERTEX_TREE: {
    const Outline *part = part_at(cell, variable);
    return part ? computed(composer, part, part->term) : NULL;
  }
  case VERTEX_INPUT: return inherited_of(composer, cell, variable->name);
  case VERTEX_EQUATION:
    return (vertex->node ? new_local : named)(composer, cell, variable->name,
                                              term_of(composer, cell, vertex->equation->right));
  case VERTEX_PART: {
    const Variable *owner = vertex_of(composer, cell, vertex->owner);
    return owner ? variable_child(composer->input->table, owner, variable->child) : NULL;
  }
  case VERTEX_VISIT: return visit_of(composer, cell, vertex);
  case VERTEX_MISSING:
  case VERTEX_NODE:
  case VERTEX_REMOTE: break;
  }
  return NULL;
}

static const Variable *vertex_of(Composer *composer, const Outline *cell, const Vertex *vertex) {
  Map *known = MAP_MAKE(&composer->known, cell, Map);
  if (composer->depth == DEEPEST)
    composer->room = -1;
  if (!map_has(known, vertex) && composer->room >= 0) {
    composer->depth++;
    map_put(known, vertex, find_vertex(composer, cell, vertex));
    composer->depth--;
  }
  return map_get(known, vertex);
}

/* ---- The new attributes ---- */

/* The inherited attribute of the tree in `carried`, wherever that ends up in the outline. */
static const Term *handed_to(Composer *composer, const Outline *outline, const Variable *carried,
                             Name attribute) {
  if (!map_has(&outline->carried, carried))
    return NULL;
  if (outline->kind == OUTLINE_CARRIED)
    return read_of(composer, inherited_of(composer, outline, attribute));
  const Term *first = NULL, *second = NULL;
  VEC_EACH (i, outline->parts) {
    const Term *handed = handed_to(composer, outline->parts.at[i], carried, attribute);
    second = first ? (second ? second : handed) : NULL;
    first = first ? first : handed;
  }
  return second ? choose_arm(composer, outline, first, second) : first;
}

static void project(Composer *composer, const Projection *projection) {
  bool is_result = program_is_synthesized(composer->input, projection->attribute);
  const Flow *flow = composer->flow;
  const Outlines *outlines =
      map_get(is_result ? &flow->carriers : &flow->holders, projection->carrier);
  VEC_EACH (i, *outlines) {
    const Outline *outline = outlines->at[i];
    if (is_result)
      define(composer, outline, attribute_at(composer, self_of(composer), projection->name),
             read_of(composer, synthesized_of(composer, outline, projection->attribute)));
    MAP_EACH (entry, outline->carried) {
      const Variable *carried = entry->key;
      if (!is_result && carried->name == projection->carrier)
        define(composer, outline, attribute_at(composer, carried->owner, projection->name),
               handed_to(composer, outline, carried, projection->attribute));
    }
  }
}

/* ---- The program ---- */

/* The read of the local that a variable starts with, at its new place. */
static const Variable *redirect(void *context, const Variable *variable) {
  const Composer *composer = context;
  if (map_has(&composer->moves, variable))
    return map_get(&composer->moves, variable);
  return variable->step == STEP_CHILD
             ? variable_child(composer->input->table, redirect(context, variable->owner),
                              variable->child)
             : variable;
}

static void start_output(Composer *composer) {
  const Program *input = composer->input;
  Map names = {0};
  VEC_APPEND(composer->output->exports, input->exports);
  VEC_EACH (i, input->blocks) {
    Block *block = program_add_block(composer->output, input->blocks.at[i]->constructor, (Span){0});
    VEC_EACH (j, input->blocks.at[i]->equations) {
      const Equation *equation = input->blocks.at[i]->equations.at[j];
      program_add_equation(composer->output, block, equation->left, equation->right, (Span){0});
      map_add(&names, equation->left->name);
      term_names(equation->right, &names);
      composer->room += GROWTH;
    }
  }
  MAP_EACH (entry, names)
    spelling_take(&composer->taken, entry->key);
}

/* NULL if it is too large, or a read has no value. */
static const Program *compose(const Depends *depends, const Flow *flow, int *steps) {
  const Program *input = depends->program;
  Composer composer = {depends,
                       input,
                       flow,
                       program_in(input->table, NULL),
                       spelling_scope(),
                       {.keys = &MAP_STRING_KEYS},
                       .room = FREE_EQUATIONS};
  start_output(&composer);
  *steps -= composer.room;

  VEC_EACH (i, flow->reads) {
    map_put(&composer.moves, flow->reads.at[i],
            synthesized_of(&composer, flow->local, flow->reads.at[i]->name));
    if (!map_get(&composer.moves, flow->reads.at[i]))
      return NULL;
  }
  for (int i = 0; composer.room >= 0 && i < composer.projections.entries.count; i++)
    project(&composer, composer.projections.entries.at[i].value);
  Equations site = program_block(composer.output, flow->local->block->constructor)->equations;
  VEC_EACH (i, site)
    ((Equation *)site.at[i])->right =
        term_map(input->table, site.at[i]->right, redirect, &composer);
  return composer.room >= 0 ? composer.output : NULL;
}

/* NULL unless the program has static visits. */
static const Depends *needed_part(const Program *program) {
  const ClosedProgram *closed = program ? close_program(program, &(Diagnostics){0}) : NULL;
  return closed ? depends_analyze(flatten_program(closed)) : NULL;
}

/* Flattening puts a read on any decoration of its tree that suits it. Where a tree has come to have
 * two, reads that shared work may so have been parted. */
static int second_decorations(const Depends *depends) {
  int count = 0;
  VEC_EACH (i, depends->graphs) {
    Vertices vertices = depends->graphs.at[i]->vertices;
    Map trees = {0};
    VEC_EACH (j, vertices)
      count += vertices.at[j]->node && !map_add(&trees, vertex_source(vertices.at[j]));
  }
  return count;
}

const Program *joint_compose(const Program *program, const Quarantine *quarantine, int *steps) {
  const Depends *depends = needed_part(program);
  for (int i = 0; depends && i < depends->program->blocks.count; i++) {
    const Block *block = depends->program->blocks.at[i];
    if (quarantine_has_constructor(quarantine, block->constructor))
      continue;
    for (int j = 0; *steps > 0 && j < block->equations.count; j++) {
      const Equation *equation = block->equations.at[j];
      const Flow *flow =
          equation->left->step == STEP_LOCAL ? outline_flow(depends, block, equation, steps) : NULL;
      const Depends *composed = flow ? needed_part(compose(depends, flow, steps)) : NULL;
      if (composed && second_decorations(composed) <= second_decorations(depends))
        return composed->program;
    }
  }
  return NULL;
}
