#include "eqs/testing/domain.h"

#include "eqs/core/slice.h"
#include "eqs/testing/infer.h"

/* Where the analysis grows too large, it starts again with uses of half the length. */
enum { LONGEST_USE = 6 };

static Key attribute_key(Inference *inference, Name attribute, Name constructor, Role role) {
  const AttributeType *written = map_get(&inference->declared->attributes, attribute);
  return (Key){.type = written ? written->type : NULL,
               kin_of_attribute(inference->kinship, attribute, constructor),
               role};
}

/* Inherited attribute -> Shape, for an input with this constructor. */
static Map *given_shapes(Inference *inference, Name constructor, UseList uses) {
  Needs needs = infer_needs(inference, constructor, uses);
  Map *shapes = NEW(Map);
  VEC_EACH (i, needs) {
    const Variable *part = needs.at[i].part;
    if (part->step == STEP_CHILD || map_has(shapes, part->name))
      continue;
    Key key = attribute_key(inference, part->name, NULL, ROLE_PART);
    VEC_EACH (j, needs)
      if (needs.at[j].part == part)
        infer_add_use(inference, &key.uses, needs.at[j].use);
    map_put(shapes, part->name, infer_shape(inference, key));
  }
  return shapes;
}

/* The attributes that the asked ones and the conditions may need. */
static Map live_attributes(const Program *program, NameList asked) {
  NameList roots = {0};
  VEC_APPEND(roots, asked);
  VEC_EACH (i, program->blocks)
    VEC_EACH (j, program->blocks.at[i]->equations)
      if (program->blocks.at[i]->equations.at[j]->is_condition)
        VEC_PUSH(roots, program->blocks.at[i]->equations.at[j]->left->name);
  return slice_for(slicer_new(program), roots).names;
}

/* The range is that of `definer`, and holds of `owner`, or of every constructor if that is NULL. */
static void add_range(Inference *inference, Domain *domain, Name attribute, Name definer,
                      Name owner) {
  Key key = attribute_key(inference, attribute, definer, ROLE_RANGE);
  if (!key.kin->has_reference)
    VEC_PUSH(domain->ranges, ((Range){attribute, owner, infer_shape(inference, key)}));
}

static void add_synthesized_ranges(Inference *inference, Domain *domain, Name attribute) {
  const Program *program = inference->program;
  const Variable *left =
      variable_attribute(program->table, variable_self(program->table), attribute);
  Definers definers = definers_of(inference->definers, left);
  Map kins = {0};
  VEC_EACH (i, definers)
    map_add(&kins, kin_of_attribute(inference->kinship, attribute,
                                    program->blocks.at[definers.at[i]]->constructor));
  bool is_one = kins.entries.count == 1 || map_has(&inference->declared->attributes, attribute);
  for (int i = 0; i < definers.count && (!i || !is_one); i++) {
    Name definer = program->blocks.at[definers.at[i]]->constructor;
    add_range(inference, domain, attribute, definer, is_one ? NULL : definer);
  }
}

/* An attribute with parameters becomes closures and their calls, whose values no one wrote. */
static bool serves_parameters(const Program *program, Name attribute) {
  const Equation *first = map_get(&program->synthesized, attribute);
  first = first ? first : map_get(&program->inherited, attribute);
  return first && first->subject;
}

static void add_ranges(Inference *inference, Domain *domain) {
  const Program *program = inference->program;
  Map live = live_attributes(program, domain->asked);
  MAP_EACH (entry, live)
    if (serves_parameters(program, entry->key))
      continue;
    else if (program_is_synthesized(program, entry->key))
      add_synthesized_ranges(inference, domain, entry->key);
    else if (map_has(&program->inherited, entry->key) ||
             VEC_FIND(domain->inherited, entry->key) >= 0)
      add_range(inference, domain, entry->key, NULL, NULL);
}

static Name case_name(const Domain *domain) {
  return program_name(domain->store->program, "?case");
}

/* `given` holds the shapes of the inherited attributes for each constructor of the input. */
static void make_cases(Domain *domain, const Map *given, const Map *merged) {
  Store *store = domain->store;
  Name nothing = program_name(store->program, "?absent");
  domain->absent = value_build(store, nothing, NULL, 0);
  Shape *absent = shape_of_option(store, (Option){.kind = OPTION_BUILD, nothing});
  domain->cases = NEW(Shape);
  VEC_EACH (i, domain->input->options) {
    Option root = domain->input->options.at[i], option = {.kind = OPTION_BUILD, case_name(domain)};
    const Map *shapes = map_get(given, root.constructor);
    VEC_PUSH(option.children, shape_of_option(store, root));
    VEC_EACH (j, domain->inherited) {
      const Shape *shape = shapes ? map_get(shapes, domain->inherited.at[j]) : NULL;
      VEC_PUSH(option.children, shape ? map_get(merged, shape) : absent);
    }
    VEC_PUSH(domain->cases->options, option);
  }
  shape_settle(store, domain->cases);
}

/* NULL if the uses are too long to follow, unless `insists`. */
static Domain *infer(Inference inference, NameList asked, bool insists) {
  Domain *domain = NEW(Domain);
  *domain = (Domain){inference.store, asked, .is_declared = inference.declared->input != NULL};
  Key root = {.type = inference.declared->input, NEW(Kin), ROLE_INPUT};
  VEC_EACH (i, asked)
    infer_add_use(&inference, &root.uses, use_asking(inference.uses, asked.at[i]));
  Shape *input = infer_shape(&inference, root);
  infer_fill(&inference);
  Map given = {0}, inherited = {0};
  VEC_EACH (i, input->options) {
    Name constructor = input->options.at[i].constructor;
    if (!constructor)
      continue;
    map_put(&given, constructor, given_shapes(&inference, constructor, root.uses));
    MAP_EACH (entry, *(Map *)map_get(&given, constructor))
      map_add(&inherited, entry->key);
  }
  domain->inherited = names_in(&inherited);
  infer_fill(&inference);
  if (!insists && (uses_are_spent(inference.uses) || inference.shapes.count > INFER_MOST_SHAPES))
    return NULL;
  add_ranges(&inference, domain);
  infer_fill(&inference);
  Map merged =
      shapes_finish(inference.store, inference.shapes, infer_unused_name(&inference, "none"));
  domain->input = map_get(&merged, input);
  VEC_EACH (i, inference.shapes)
    if (inference.shapes.at[i]->options.count > domain->width)
      domain->width = inference.shapes.at[i]->options.count;
  VEC_EACH (i, domain->ranges)
    domain->ranges.at[i].shape = map_get(&merged, domain->ranges.at[i].shape);
  make_cases(domain, &given, &merged);
  return domain;
}

static void gather_literals(Domain *domain, const Term *term, Map *seen) {
  if (!map_add(seen, term))
    return;
  if (term->kind == TERM_LITERAL)
    VEC_PUSH(domain->literals[term->literal.kind], term->literal);
  VEC_EACH (i, term->operands)
    gather_literals(domain, term->operands.at[i], seen);
}

static void add_literals_of(Domain *domain, const Program *program) {
  Map seen = {0};
  for (int i = 0; program && i < program->blocks.count; i++)
    VEC_EACH (j, program->blocks.at[i]->equations)
      gather_literals(domain, program->blocks.at[i]->equations.at[j]->right, &seen);
}

const Domain *domain_of(Store *store, NameList asked, const Program *other,
                        Diagnostics *diagnostics) {
  const Program *program = store->program;
  const Declared *declared = declared_read(program, diagnostics);
  if (!declared)
    return NULL;
  Inference inference = {store,
                         program,
                         other,
                         declared,
                         kinship_of(program, declared),
                         definers_index(program),
                         .by_key.keys = &MAP_STRING_KEYS};
  Domain *domain = NULL;
  for (int longest = LONGEST_USE; !domain; longest /= 2) {
    inference.uses = uses_new(program, inference.definers, longest);
    domain = infer(inference, asked, longest == 1);
  }
  add_literals_of(domain, program);
  add_literals_of(domain, other);
  if (domain->cases->least < SHAPE_EMPTY)
    return domain;
  if (declared->input && domain->input->least >= SHAPE_EMPTY)
    diag_error(diagnostics, program->source, declared->input->span,
               "the type `%s` has no term of under %d nodes", declared->input->name, SHAPE_EMPTY);
  else if (domain->input->options.count)
    diag_error(diagnostics, NULL, (Span){0},
               "the program has no input of under %d nodes, its inherited attributes included",
               SHAPE_EMPTY);
  else
    diag_error(diagnostics, NULL, (Span){0},
               "the program has no input: it has no synthesized attribute and no condition");
  return NULL;
}

Request case_request(const Domain *domain, Value test) {
  Request request = {.input = value_child(test, 1)};
  VEC_EACH (i, domain->inherited)
    if (value_child(test, i + 2) != domain->absent)
      VEC_PUSH(request.given, ((Given){domain->inherited.at[i], value_child(test, i + 2)}));
  return request;
}
