/* Attributes come in groups, which share a type of tree and their inherited attributes. A group
 * reads itself on children only, and earlier groups on any tree. Terms prefer what has not been
 * used yet, which gives the maps, folds and accumulators that people write. */
#include "tests/unit/random_program.h"

#include "eqs/base/buf.h"
#include "eqs/base/map.h"
#include "tests/unit/seeds.h"

#include <string.h>

typedef enum { INT, BOOL, LIST, TREE, NAT, ROWS, OPTION, PAIR, FUNCTION, RANGE, TOP } Type;

typedef struct {
  const char *name;
  Type type;
  int arity;
  Type children[5];
} Shape;

/* The first constructor of each type is not recursive. */
static const Shape SHAPES[] = {
    {"false", BOOL, 0, {0}},
    {"true", BOOL, 0, {0}},
    {"nil", LIST, 0, {0}},
    {"cons", LIST, 2, {INT, LIST}},
    {"leaf", TREE, 1, {INT}},
    {"node", TREE, 2, {TREE, TREE}},
    {"zero", NAT, 0, {0}},
    {"succ", NAT, 1, {NAT}},
    {"end", ROWS, 0, {0}},
    {"row", ROWS, 2, {LIST, ROWS}},
    {"none", OPTION, 0, {0}},
    {"some", OPTION, 1, {INT}},
    {"pair", PAIR, 2, {INT, LIST}},
    {"same", FUNCTION, 0, {0}},
    {"with", FUNCTION, 1, {INT}},
    {"both", FUNCTION, 2, {FUNCTION, FUNCTION}},
    {"range", RANGE, 1, {INT}},
    {"top", TOP, 5, {LIST, TREE, NAT, ROWS, INT}},
    {"two", TOP, 3, {LIST, LIST, INT}},
};
enum { SHAPE_COUNT = COUNT_OF(SHAPES), QUERIES = 6, INPUT_DEPTH = 4 };

static const Type USUAL_TYPES[] = {LIST, LIST, LIST, LIST, LIST,   LIST, LIST,     TREE,
                                   TREE, NAT,  ROWS, BOOL, OPTION, PAIR, FUNCTION, RANGE};
static const char *const ARITHMETIC[] = {"+", "+", "+", "+", "-", "-", "*", "*", "min", "max"};
static const char *const COMPARISONS[] = {"<", "<=", ">", ">=", "=", "<>"};
static const char *const FLOAT_OPERATORS[] = {"+.", "-.", "*.", "/.", "min"};
static const char *const FLOATS[] = {"0.1", "-0.0", "2.", "1e300", "-2.5e-7", "nan", "-infinity"};
static const char *const STRINGS[] = {"\"\"", "\"a\"", "\"#\\\"\\n\"", "\"\\000\\xff\"", "\"α\""};

typedef struct {
  const char *text;
  Type type;
  int appeal; /* Its weight among the choices. */
} Item;
typedef VEC(Item) Items;

typedef struct {
  Type tree;
  Items inherited, synthesized;
  bool threads; /* Its one attribute has an accumulator... */
  int consumer; /* ...which in the end goes to this earlier group; or -1. */
} Group;

typedef struct {
  uint64_t state;
  VEC(Group) groups;
  Buf blocks[SHAPE_COUNT];
  int names;
} Generator;

/* The equations of the latest group on one constructor. */
typedef struct {
  Generator *generator;
  const Shape *shape;
  Items variables;
  Map decorated; /* The inherited attributes that have their equation. */
  int visits[COUNT_OF(SHAPES[0].children)];
  const char *thread; /* If set, the first inherited attribute of the next visit. */
  bool counting_down; /* Under the test that lets a `range` recurse. */
} Scope;

static int below(Generator *generator, int bound) {
  return seeds_pick(&generator->state, bound);
}

static bool one_in(Generator *generator, int odds) {
  return below(generator, odds) == 0;
}

#define ANY(generator, array) ((array)[below(generator, COUNT_OF(array))])

static const Shape *any_shape(Generator *generator, Type type, bool smallest) {
  const Shape *chosen = NULL;
  int total = 0;
  for (int i = 0; i < SHAPE_COUNT && !(smallest && chosen); i++) {
    int weight = SHAPES[i].type != type ? 0 : 1 + 3 * SHAPES[i].arity;
    total += weight;
    if (weight && below(generator, total) < weight)
      chosen = &SHAPES[i];
  }
  return chosen;
}

static const char *ground(Generator *generator, Type type, int depth) {
  if (type == INT)
    return mem_format("%d", below(generator, 8) - 2);
  const Shape *shape = any_shape(generator, type, depth <= 0);
  const char *text = shape->name;
  for (int i = 0; i < shape->arity; i++)
    text = mem_format("%s %s", text, ground(generator, shape->children[i], depth - (type != TOP)));
  return mem_format("(%s)", text);
}

static void equation(Scope *scope, const char *left, const char *right) {
  enum { ODDS_OF_A_GAP = 150 };
  bool is_local = strrchr(left, '.')[1] == 'L';
  if (is_local || !one_in(scope->generator, ODDS_OF_A_GAP))
    buf_format(&scope->generator->blocks[scope->shape - SHAPES], "  %s = %s\n", left, right);
}

static const char *new_local(Scope *scope, const char *value) {
  const char *local = mem_format("@.L%d", ++scope->generator->names);
  equation(scope, local, value);
  return local;
}

static const char *offer(Scope *scope, const char *variable, Type type, int appeal) {
  VEC_PUSH(scope->variables, ((Item){variable, type, appeal}));
  return variable;
}

static const char *term(Scope *scope, Type type, int depth);

static bool is_site(const char *text) {
  return text[0] == '@' && text[1] && !strchr(text + 2, '.') && text[2] != 'h' && text[2] != 's';
}

/* Reads an attribute of `tree`. Groups other than the latest never share a site's equations, so
 * that an attribute needs the inherited attributes of its own group only. */
static const char *visit(Scope *scope, const char *tree, Group group, Item attribute, int depth) {
  Generator *generator = scope->generator;
  const char *thread = scope->thread;
  scope->thread = NULL;
  bool taken = false;
  VEC_EACH (i, group.inherited) {
    const char *left = mem_format("%s.%s", tree, group.inherited.at[i].text);
    taken |=
        strstr(buf_text(&generator->blocks[scope->shape - SHAPES]), mem_format("  %s =", left)) ||
        map_has(&scope->decorated, left);
  }
  bool is_path = tree[0] == '@' && tree[1] && !group.inherited.count && one_in(generator, 4);
  const char *site = is_path || (is_site(tree) && !taken) ? tree : new_local(scope, tree);
  VEC_EACH (i, group.inherited)
    map_add(&scope->decorated, mem_format("%s.%s", site, group.inherited.at[i].text));
  bool feeds_back = group.synthesized.count > 1 && one_in(generator, 8);
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; pass == feeds_back && i < group.inherited.count; i++)
      equation(scope, mem_format("%s.%s", site, group.inherited.at[i].text),
               thread && !i ? thread : term(scope, group.inherited.at[i].type, depth));
    for (int i = 0; pass != feeds_back && i < group.synthesized.count; i++)
      if (group.synthesized.at[i].text != attribute.text)
        offer(scope, mem_format("%s.%s", site, group.synthesized.at[i].text),
              group.synthesized.at[i].type, 6);
  }
  return offer(scope, mem_format("%s.%s", site, attribute.text), attribute.type, 1);
}

static const char *applied(Scope *scope, const char *head, const Type *types, int count,
                           int depth) {
  for (int i = 0; i < count; i++)
    head = mem_format("%s %s", head, term(scope, types[i], depth - 1));
  return mem_format("(%s)", head);
}

static const char *literal_test(Generator *generator) {
  bool real = one_in(generator, 2);
  const char *operands[3];
  for (size_t i = 0; i < COUNT_OF(operands); i++)
    operands[i] = real ? ANY(generator, FLOATS) : ANY(generator, STRINGS);
  const char *operation = real ? ANY(generator, FLOAT_OPERATORS) : "^";
  return mem_format("(%s (%s %s %s) %s)", ANY(generator, COMPARISONS), operation, operands[0],
                    operands[1], operands[2]);
}

static const char *test(Scope *scope, int depth) {
  switch (below(scope->generator, 12)) {
  case 0: return applied(scope, "and", (Type[]){BOOL, BOOL}, 2, depth);
  case 1: return applied(scope, "or", (Type[]){BOOL, BOOL}, 2, depth);
  case 2: return applied(scope, "not", (Type[]){BOOL}, 1, depth);
  case 3: return applied(scope, "=", (Type[]){LIST, LIST}, 2, depth);
  case 4: return literal_test(scope->generator);
  default: return applied(scope, ANY(scope->generator, COMPARISONS), (Type[]){INT, INT}, 2, depth);
  }
}

static const char *construction(Scope *scope, Type type, int depth) {
  Generator *generator = scope->generator;
  if (type == BOOL)
    return test(scope, depth);
  if (type == RANGE)
    return mem_format("(range (mod %s 5))", term(scope, INT, depth - 1));
  if (type != INT) {
    const Shape *shape = any_shape(generator, type, false);
    return applied(scope, shape->name, shape->children, shape->arity, depth);
  }
  if (one_in(generator, 20))
    return mem_format("%s.1", new_local(scope, term(scope, PAIR, depth - 1)));
  const char *operation = one_in(generator, 20) ? "/" : ANY(generator, ARITHMETIC);
  return applied(scope, operation, (Type[]){INT, INT}, 2, depth);
}

typedef enum { CONSTANT, VARIABLE, RECURSION, EARLIER, CONSTRUCTION, BRANCH, NAMED } Form;

/* A weighted choice among options that are seen one at a time. */
typedef struct {
  Form form;
  int index; /* Of the variable, the child or the group. */
  Item attribute;
  int total;
} Choice;

static void consider(Generator *generator, Choice *choice, int weight, Choice option) {
  option.total = choice->total += weight;
  if (weight && below(generator, choice->total) < weight)
    *choice = option;
}

static void consider_reads(Scope *scope, Choice *choice, Type type, int depth) {
  Generator *generator = scope->generator;
  const Shape *shape = scope->shape;
  VEC_EACH (g, generator->groups)
    VEC_EACH (i, generator->groups.at[g].synthesized) {
      Item attribute = generator->groups.at[g].synthesized.at[i];
      bool own = g == generator->groups.count - 1;
      if (attribute.type == type && !own && depth > 0)
        consider(generator, choice, shape->type == TOP ? 12 * depth : 2,
                 (Choice){EARLIER, g, attribute, 0});
      for (int k = 0; attribute.type == type && own && k < shape->arity; k++)
        if (shape->children[k] == shape->type || scope->counting_down)
          consider(generator, choice, scope->visits[k] ? depth > 0 : 24,
                   (Choice){RECURSION, k, attribute, 0});
    }
}

static Choice choose(Scope *scope, Type type, int depth) {
  Generator *generator = scope->generator;
  Choice choice = {.form = CONSTANT, .total = type == INT ? 3 : 1};
  VEC_EACH (i, scope->variables)
    if (scope->variables.at[i].type == type)
      consider(generator, &choice, scope->variables.at[i].appeal,
               (Choice){.form = VARIABLE, .index = i});
  consider_reads(scope, &choice, type, depth);
  if (depth > 0) {
    bool is_plain = scope->shape->type == TOP || !scope->shape->arity;
    consider(generator, &choice, is_plain ? 2 : 12 * depth, (Choice){.form = CONSTRUCTION});
    consider(generator, &choice, depth - is_plain, (Choice){.form = BRANCH});
    consider(generator, &choice, 1, (Choice){.form = NAMED});
  }
  return choice;
}

static const char *term(Scope *scope, Type type, int depth) {
  Generator *generator = scope->generator;
  Choice choice = choose(scope, type, depth);
  switch (choice.form) {
  case CONSTANT: break;
  case VARIABLE:
    scope->variables.at[choice.index].appeal = 1;
    return scope->variables.at[choice.index].text;
  case RECURSION:
    scope->visits[choice.index]++;
    return visit(scope,
                 scope->counting_down ? "(range (- @.1 1))" : mem_format("@.%d", choice.index + 1),
                 VEC_LAST(generator->groups), choice.attribute, scope->visits[choice.index] == 1);
  case EARLIER: {
    Group group = generator->groups.at[choice.index];
    const char *tree = term(scope, group.tree, depth - 1);
    return visit(scope, tree, group, choice.attribute, depth > 1 && one_in(generator, 3));
  }
  case CONSTRUCTION: return construction(scope, type, depth);
  case BRANCH:
    return applied(scope, "if", (Type[]){BOOL, type, type}, 3,
                   depth + (depth == 1 && type != BOOL));
  case NAMED: return offer(scope, new_local(scope, term(scope, type, depth - 1)), type, 6);
  }
  return ground(generator, type, one_in(generator, 4) ? 2 : 0);
}

/* Perhaps puts a constructor round `inner`. */
static const char *wrapped(Scope *scope, const char *inner, Type type) {
  Generator *generator = scope->generator;
  const Shape *shape = type == INT ? NULL : any_shape(generator, type, false);
  if (!shape || !shape->arity || shape->children[shape->arity - 1] != type || one_in(generator, 3))
    return inner;
  const char *head = shape->name;
  for (int i = 0; i < shape->arity - 1; i++)
    head = mem_format("%s %s", head, term(scope, shape->children[i], one_in(generator, 4)));
  return mem_format("(%s %s)", head, inner);
}

/* Passes the first inherited attribute through the children, once, and returns or consumes it. */
static const char *threaded(Scope *scope, Item attribute) {
  Generator *generator = scope->generator;
  Group group = VEC_LAST(generator->groups);
  Item thread = group.inherited.at[0];
  const char *text = mem_format("@.%s", thread.text);
  bool backwards = one_in(generator, 2);
  for (int i = 0; i < scope->shape->arity; i++) {
    int k = backwards ? scope->shape->arity - 1 - i : i;
    if (scope->shape->children[k] != group.tree)
      continue;
    scope->thread = wrapped(scope, text, thread.type);
    text = visit(scope, mem_format("@.%d", k + 1), group, attribute, one_in(generator, 2));
    if (group.consumer >= 0)
      return text;
  }
  if (scope->shape->arity && (group.tree == TREE || one_in(generator, 3)))
    text = wrapped(scope, text, thread.type);
  if (group.consumer < 0)
    return text;
  Group consumer = generator->groups.at[group.consumer];
  return visit(scope, text, consumer, consumer.synthesized.at[0], 0);
}

static const char *result(Scope *scope, Item attribute) {
  Type type = attribute.type;
  if (VEC_LAST(scope->generator->groups).threads && !one_in(scope->generator, 12))
    return threaded(scope, attribute);
  if (scope->shape->type != RANGE)
    return term(scope, type, scope->shape->type == TOP ? 3 : 2);
  const char *last = term(scope, type, 0);
  int known = scope->variables.count;
  scope->counting_down = true;
  const char *more = term(scope, type, 2);
  scope->counting_down = false;
  scope->variables.count = known;
  return mem_format("(if (< 0 @.1) %s %s)", more, last);
}

static void define_group(Generator *generator, const Shape *shape) {
  Group group = VEC_LAST(generator->groups);
  Scope scope = {generator, shape, .decorated = {.keys = &MAP_STRING_KEYS}};
  for (int i = 0; i < shape->arity; i++)
    offer(&scope, mem_format("@.%d", i + 1), shape->children[i],
          shape->children[i] == shape->type ? 1 : 16);
  if (one_in(generator, 6))
    offer(&scope, "@", shape->type, 2);
  VEC_EACH (i, group.inherited)
    offer(&scope, mem_format("@.%s", group.inherited.at[i].text), group.inherited.at[i].type,
          group.threads && !i ? 1 : 16);
  VEC_EACH (i, group.synthesized) {
    Item attribute = group.synthesized.at[i];
    const char *left = mem_format("@.%s", attribute.text);
    equation(&scope, left, result(&scope, attribute));
    offer(&scope, left, attribute.type, 2);
  }
}

/* Often what an earlier group gives, so that the two can be composed. */
static Type tree_type(Generator *generator) {
  if (generator->groups.count && one_in(generator, 2)) {
    Group earlier = generator->groups.at[below(generator, generator->groups.count)];
    if (earlier.synthesized.at[0].type != INT)
      return earlier.synthesized.at[0].type;
  }
  return ANY(generator, USUAL_TYPES);
}

static Type value_type(Generator *generator) {
  return one_in(generator, 4) ? INT : tree_type(generator);
}

static void declare(Generator *generator, Items *items, char letter, Type type) {
  VEC_PUSH(*items, ((Item){mem_format("%c%d", letter, ++generator->names), type, 0}));
}

static Group threading_group(Generator *generator, Type tree) {
  Group group = {.tree = tree, .threads = true, .consumer = -1};
  Type result = tree_type(generator);
  Type accumulator = result;
  if (generator->groups.count && one_in(generator, 3)) {
    group.consumer = below(generator, generator->groups.count);
    accumulator = generator->groups.at[group.consumer].tree;
    result = generator->groups.at[group.consumer].synthesized.at[0].type;
  }
  declare(generator, &group.synthesized, 's', result);
  declare(generator, &group.inherited, 'h', accumulator);
  return group;
}

static Group free_group(Generator *generator, Type tree) {
  Group group = {.tree = tree};
  for (int count = 1 + one_in(generator, 4); count > 0; count--) {
    Type type = value_type(generator);
    if (tree == TOP)
      type = generator->groups.at[below(generator, generator->groups.count)].synthesized.at[0].type;
    declare(generator, &group.synthesized, 's', type);
  }
  if (one_in(generator, tree == TOP ? 8 : 3))
    declare(generator, &group.inherited, 'h', group.synthesized.at[0].type);
  return group;
}

static void add_group(Generator *generator, Type tree) {
  bool threads = tree >= LIST && tree <= ROWS && one_in(generator, 3);
  Group group = threads ? threading_group(generator, tree) : free_group(generator, tree);
  if (one_in(generator, 4))
    declare(generator, &group.inherited, 'h',
            one_in(generator, 3) ? FUNCTION : value_type(generator));
  VEC_PUSH(generator->groups, group);
  for (int i = 0; i < SHAPE_COUNT; i++)
    if (SHAPES[i].type == tree)
      define_group(generator, &SHAPES[i]);
}

/* A gap may have removed the only equation of an attribute, which then cannot be exported. */
static Texts defined_attributes(const char *equations, Group group) {
  Texts names = {0};
  VEC_EACH (i, group.synthesized)
    if (strstr(equations, mem_format("  @.%s =", group.synthesized.at[i].text)))
      VEC_PUSH(names, group.synthesized.at[i].text);
  return names;
}

static Query query_of(Generator *generator, Group group, Texts attributes) {
  Query query = {.input = ground(generator, group.tree, INPUT_DEPTH)};
  int only = one_in(generator, 2) && attributes.count ? below(generator, attributes.count) : -1;
  VEC_EACH (i, attributes)
    if (only < 0 || only == i)
      VEC_PUSH(query.asked, attributes.at[i]);
  VEC_EACH (i, group.inherited)
    if (!one_in(generator, 8)) {
      VEC_PUSH(query.inherited, group.inherited.at[i].text);
      VEC_PUSH(query.given, ground(generator, group.inherited.at[i].type, 2));
    }
  return query;
}

RandomProgram random_program(uint64_t seed) {
  Generator generator = {.state = hash_bytes(&seed, sizeof seed)};
  for (int count = 2 + below(&generator, 4); count > 0; count--)
    add_group(&generator, tree_type(&generator));
  add_group(&generator, TOP);
  Buf equations = {0};
  for (int i = 0; i < SHAPE_COUNT; i++)
    if (generator.blocks[i].length)
      buf_format(&equations, "%s ->\n%s", SHAPES[i].name, buf_text(&generator.blocks[i]));
  RandomProgram program = {0};
  Buf exports = {0};
  VEC_EACH (g, generator.groups) {
    Group group = generator.groups.at[g];
    if (group.tree != TOP && !one_in(&generator, 8))
      continue;
    Texts attributes = defined_attributes(buf_text(&equations), group);
    VEC_EACH (i, attributes)
      buf_format(&exports, "export %s\n", attributes.at[i]);
    for (int i = 0; attributes.count && i < QUERIES; i++)
      VEC_PUSH(program.queries, query_of(&generator, group, attributes));
  }
  program.text = mem_format("%s%s", buf_text(&exports), buf_text(&equations));
  return program;
}
