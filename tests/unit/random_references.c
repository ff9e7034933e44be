#include "tests/unit/random_references.h"

#include "eqs/base/buf.h"
#include "tests/unit/seeds.h"

enum { RANKS = 9, DEPTH = 2, QUERIES = 3, INPUT_DEPTH = 4, NUMBERS = 4, ONE_SLIP_IN = 60 };

/* A node is a tree or a reference to one. */
typedef enum { ROLE_NUMBER, ROLE_NODE, ROLE_FUNCTION, ROLES } Role;
typedef enum { PLACE_SYNTHESIZED, PLACE_INHERITED, PLACE_LOCAL } Placement;

typedef struct {
  const char *name;
  Role role;
  Placement placement;
} Rank;

/* A `tag` has a number and a subtree. */
static const struct {
  const char *name;
  int first_subtree, children;
} SHAPES[] = {{"fork", 1, 2}, {"tag", 2, 2}, {"leaf", 2, 1}};

typedef struct {
  uint64_t state;
  Rank ranks[RANKS];
  int shape, rank; /* Of the equation that is being written. */
} Writer;

static int pick(Writer *writer, int count) {
  return seeds_pick(&writer->state, count);
}

/* Mostly one below `limit`; NULL if none is found. */
static const Rank *some_rank(Writer *writer, Role role, int limit) {
  limit = pick(writer, ONE_SLIP_IN) ? limit : RANKS;
  for (int try = 0; limit && try < RANKS; try++) {
    const Rank *rank = &writer->ranks[pick(writer, limit)];
    if (rank->role == role)
      return rank;
  }
  return NULL;
}

static const char *own_subtree(Writer *writer) {
  int first = SHAPES[writer->shape].first_subtree,
      count = SHAPES[writer->shape].children - first + 1;
  return count > 0 ? mem_format("@.%d", first + pick(writer, count)) : NULL;
}

static const char *node_path(Writer *writer, int depth) {
  const Rank *rank = depth && pick(writer, 3) ? some_rank(writer, ROLE_NODE, writer->rank) : NULL;
  if (rank) {
    const char *path = mem_format("%s.%s", node_path(writer, depth - 1), rank->name);
    return pick(writer, ONE_SLIP_IN / 2) ? path : mem_format("%s.2", path);
  }
  const char *subtree = pick(writer, 2) ? own_subtree(writer) : NULL;
  return subtree ? subtree : "@";
}

/* NULL if there is none to read. */
static const char *variable(Writer *writer, Role role) {
  const Rank *own = &writer->ranks[writer->rank];
  if (own->role == role && own->placement != PLACE_LOCAL && pick(writer, 2)) {
    const char *owner = own->placement == PLACE_INHERITED ? "@" : own_subtree(writer);
    if (owner)
      return mem_format("%s.%s", owner, own->name);
  }
  const Rank *rank = some_rank(writer, role, writer->rank);
  return rank ? mem_format("%s.%s", node_path(writer, DEPTH), rank->name) : NULL;
}

static const char *term(Writer *writer, Role role, int depth);

static const char *pair(Writer *writer, const char *head, Role role, int depth) {
  const char *first = term(writer, role, depth - 1);
  return mem_format("(%s %s %s)", head, first, term(writer, role, depth - 1));
}

static const char *number(Writer *writer, int depth) {
  const char *callee = depth && !pick(writer, 3) ? variable(writer, ROLE_FUNCTION) : NULL;
  if (callee)
    return mem_format("(%s %s)", callee, term(writer, ROLE_NUMBER, depth - 1));
  const char *read = variable(writer, ROLE_NUMBER);
  if (depth && !pick(writer, 3))
    return pair(writer, "+", ROLE_NUMBER, depth);
  if (writer->ranks[writer->rank].role == ROLE_FUNCTION && pick(writer, 2))
    return "x";
  if (read && pick(writer, 3))
    return read;
  return writer->shape ? "@.1" : mem_format("%d", pick(writer, NUMBERS));
}

static const char *node(Writer *writer, int depth) {
  const char *read = pick(writer, 3) ? NULL : variable(writer, ROLE_NODE);
  if (read)
    return read;
  if (depth && !pick(writer, NUMBERS))
    return pair(writer, "fork", ROLE_NODE, depth);
  /* Only a local gives inherited attributes to a tree, so other values are mostly references. */
  bool is_local = writer->ranks[writer->rank].placement == PLACE_LOCAL;
  const char *path = node_path(writer, DEPTH);
  return pick(writer, is_local ? 2 : ONE_SLIP_IN / 4) ? mem_format("(& %s)", path) : path;
}

static const char *term(Writer *writer, Role role, int depth) {
  if (!depth || pick(writer, 3))
    return role == ROLE_NODE ? node(writer, depth) : number(writer, depth);
  const char *test = pick(writer, NUMBERS) ? pair(writer, "<", ROLE_NUMBER, depth)
                                           : pair(writer, "=", ROLE_NODE, 1);
  return pair(writer, mem_format("if %s", test), role, depth);
}

static void write_equation(Writer *writer, Buf *out, const char *owner) {
  const Rank *rank = &writer->ranks[writer->rank];
  buf_format(out, "  %s.%s%s = %s\n", owner, rank->name, rank->role == ROLE_FUNCTION ? " x" : "",
             term(writer, rank->role, DEPTH));
}

static void write_inherited(Writer *writer, Buf *out) {
  for (int k = SHAPES[writer->shape].first_subtree; k <= SHAPES[writer->shape].children; k++)
    write_equation(writer, out, mem_format("@.%d", k));
  for (int i = 0; i < RANKS; i++)
    if (writer->ranks[i].placement == PLACE_LOCAL && writer->ranks[i].role == ROLE_NODE)
      write_equation(writer, out, mem_format("@.%s", writer->ranks[i].name));
}

/* The input is a `top`, which starts the inherited attributes and hands on the others. */
static void write_top(Writer *writer, Buf *out, Texts *asked) {
  static const char *const STARTS[] = {" = @.given", " = (& @.1)", " x = (+ x @.given)"};
  buf_string(out, "top ->\n");
  for (int i = 0; i < RANKS; i++) {
    const Rank *rank = &writer->ranks[i];
    if (rank->placement == PLACE_INHERITED)
      buf_format(out, "  @.1.%s%s\n", rank->name, STARTS[rank->role]);
    if (rank->placement != PLACE_SYNTHESIZED || rank->role == ROLE_FUNCTION)
      continue;
    buf_format(out, "  @.%s = @.1.%s\n", rank->name, rank->name);
    VEC_PUSH(*asked, rank->name);
  }
}

static const char *input(Writer *writer, int depth) {
  int shape = depth ? pick(writer, 4) % 3 : 2;
  const char *first = shape ? mem_format("%d", pick(writer, NUMBERS)) : input(writer, depth - 1);
  return shape == 2 ? mem_format("(leaf %s)", first)
                    : mem_format("(%s %s %s)", SHAPES[shape].name, first, input(writer, depth - 1));
}

RandomProgram random_references(uint64_t seed) {
  Writer writer = {.state = seed};
  for (int i = 0; i < RANKS; i++) {
    bool is_last = i == RANKS - 1;
    Role role = is_last ? ROLE_NUMBER : (Role)(pick(&writer, 2 * ROLES - 1) % ROLES);
    Placement placement = is_last ? PLACE_SYNTHESIZED : (Placement)pick(&writer, 3);
    writer.ranks[i] = (Rank){
        mem_format("%c%d", (placement == PLACE_LOCAL ? "NPF" : "npf")[role], i), role, placement};
  }
  Buf text = {0};
  Query query = {0};
  write_top(&writer, &text, &query.asked);
  for (writer.shape = 0; writer.shape < (int)COUNT_OF(SHAPES); writer.shape++) {
    buf_format(&text, "%s ->\n", SHAPES[writer.shape].name);
    for (writer.rank = 0; writer.rank < RANKS; writer.rank++)
      if (writer.ranks[writer.rank].placement == PLACE_INHERITED)
        write_inherited(&writer, &text);
      else
        write_equation(&writer, &text, "@");
  }
  RandomProgram program = {.text = buf_text(&text)};
  VEC_PUSH(query.inherited, "given");
  VEC_PUSH(query.given, "1");
  for (int i = 0; i < QUERIES; i++) {
    query.input = mem_format("(top %s)", input(&writer, INPUT_DEPTH));
    VEC_PUSH(program.queries, query);
  }
  return program;
}
