/* A pass in a given direction has one largest set of attributes, and taking it never hurts. So the
 * search is over sequences of directions only, breadth first. It is NP-hard, hence WIDEST. */
#include "eqs/schedule/visits/passes.h"

#include "eqs/base/fault.h"
#include "eqs/core/print.h"
#include "eqs/schedule/live.h"

enum { WIDEST = 128 };

/* One place where an attribute reads another. */
typedef struct {
  const Graph *graph; /* NULL if there is no such place. */
  const Vertex *reader, *read;
} Reading;

/* All the ways in which one attribute reads another. */
typedef struct {
  int reader, read;
  Reading any;
  Reading against[2]; /* By Direction: one that a single pass that way cannot do. */
  bool is_direct;     /* Somewhere it takes the value from the tree. */
} Link;
typedef VEC(Link *) Links;

typedef struct {
  const Depends *depends;
  Bits live;      /* The other attributes are as good as locals. */
  Map *by_read;   /* For each attribute: the name of one that it reads -> Link. */
  Links *readers; /* For each attribute. */
  Links all;
} Precedence;

const char *direction_name(Direction direction) {
  static const char *const NAMES[] = {[LEFT_TO_RIGHT] = "left to right",
                                      [RIGHT_TO_LEFT] = "right to left",
                                      [EITHER_DIRECTION] = "either direction"};
  return NAMES[direction];
}

static bool is_scheduled(const Precedence *precedence, const Vertex *vertex) {
  return vertex->attribute >= 0 && bits_has(precedence->live, vertex->attribute);
}

static bool is_on_local(const Vertex *vertex) {
  return vertex->variable->depth == 2 && vertex->variable->owner->step == STEP_LOCAL;
}

static bool is_against(Reading reading, Direction direction) {
  const Variable *to = reading.reader->variable->owner, *from = reading.read->variable->owner;
  if (reading.read->kind != VERTEX_VISIT)
    return false;
  if (to->step != STEP_CHILD || from->step != STEP_CHILD || to == from)
    return to == from;
  return (from->child > to->child) == (direction == LEFT_TO_RIGHT);
}

static void add_reading(Precedence *precedence, Reading reading, bool is_direct) {
  Map *links = &precedence->by_read[reading.reader->attribute];
  Link *link = map_get(links, reading.read->variable->name);
  if (!link) {
    link = NEW(Link);
    *link = (Link){reading.reader->attribute, reading.read->attribute, .any = reading};
    map_put(links, reading.read->variable->name, link);
    VEC_PUSH(precedence->readers[link->read], link);
    VEC_PUSH(precedence->all, link);
  }
  link->is_direct |= is_direct;
  for (Direction direction = LEFT_TO_RIGHT; direction <= RIGHT_TO_LEFT; direction++)
    if (!link->against[direction].graph && is_against(reading, direction))
      link->against[direction] = reading;
}

typedef struct {
  Precedence *precedence;
  const Graph *graph;
  const Vertex *reader;
  Bits seen[2]; /* By whether the way there was direct. */
} Reader;

/* Looks through locals, and for an inherited attribute through all that the constructor computes
 * itself. A way is direct while it passes no attribute that the tree holds, and no wait. */
static void read_needs(Reader *reader, const Vertex *vertex, bool was_direct) {
  VEC_EACH (i, vertex->needs) {
    const Vertex *need = vertex->needs.at[i];
    bool is_direct = was_direct && !vertex_waits(vertex, i) && !vertex_is_barrier(need);
    if (!bits_add(&reader->seen[is_direct], need->index))
      continue;
    Reading reading = {reader->graph, reader->reader, need};
    bool is_held = is_scheduled(reader->precedence, need) && need->kind != VERTEX_MISSING &&
                   !is_on_local(need);
    bool is_fed_back = is_on_local(need) && is_against(reading, LEFT_TO_RIGHT);
    if (is_on_local(reader->reader) ? is_fed_back : is_held || need->kind == VERTEX_VISIT)
      add_reading(reader->precedence, reading, is_direct && (is_held || is_fed_back));
    bool is_for_child = reader->reader->variable->depth == 2 && need->kind != VERTEX_VISIT;
    if (!is_held || is_for_child || is_on_local(reader->reader))
      read_needs(reader, need, is_direct && !is_held);
  }
}

static Precedence precedence_of(const Depends *depends, Live live) {
  int count = depends->attributes.count;
  Precedence precedence = {depends, live.attributes, NEW_ARRAY(Map, count),
                           .readers = NEW_ARRAY(Links, count)};
  VEC_EACH (i, depends->graphs)
    BITS_EACH(j, live.vertices[i]) {
      const Vertex *vertex = depends->graphs.at[i]->vertices.at[j];
      if (vertex->kind == VERTEX_EQUATION && is_scheduled(&precedence, vertex))
        read_needs(&(Reader){&precedence, depends->graphs.at[i], .reader = vertex}, vertex, true);
    }
  return precedence;
}

static bool is_within(const Link *link, Bits attributes) {
  return bits_has(attributes, link->reader) && bits_has(attributes, link->read);
}

static void postpone(const Precedence *precedence, int attribute, Bits *later) {
  if (bits_add(later, attribute))
    VEC_EACH (i, precedence->readers[attribute])
      postpone(precedence, precedence->readers[attribute].at[i]->reader, later);
}

/* What is left of `left` after the largest pass. */
static Bits left_after(const Precedence *precedence, Bits left, Direction direction) {
  Bits later = {0};
  VEC_EACH (i, precedence->all) {
    const Link *link = precedence->all.at[i];
    if (link->against[direction].graph && is_within(link, left))
      postpone(precedence, link->reader, &later);
  }
  return later;
}

/* For each attribute of `within` that leads to `goal` by reading, the first link of a shortest way.
 */
static const Link **ways_to(const Precedence *precedence, Bits within, int goal) {
  const Link **ways = NEW_ARRAY(const Link *, precedence->depends->attributes.count);
  Links queue = {0};
  VEC_APPEND(queue, precedence->readers[goal]);
  VEC_EACH (i, queue) {
    int reader = queue.at[i]->reader;
    if (ways[reader] || !bits_has(within, reader))
      continue;
    ways[reader] = queue.at[i];
    VEC_APPEND(queue, precedence->readers[reader]);
  }
  return ways;
}

typedef VEC(Reading) Readings;

/* Appends the reading, and then those that lead from what it reads to `goal`. */
static void lead_to(const Precedence *precedence, Bits within, Reading first, int goal,
                    Readings *cycle) {
  const Link **ways = ways_to(precedence, within, goal);
  VEC_PUSH(*cycle, first);
  for (int at = first.read->attribute; at != goal; at = ways[at]->read)
    VEC_PUSH(*cycle, ways[at]->any);
}

/* Attributes that all lead to each other, and read no other of `stuck`. Marking the readers of each
 * in turn, the last that is found unmarked is one of them. */
static Bits knot_in(const Precedence *precedence, Bits stuck) {
  Bits knot = {0};
  int root = 0;
  Bits covered = {0};
  BITS_EACH(attribute, stuck) {
    if (!bits_has(covered, attribute))
      root = attribute;
    postpone(precedence, attribute, &covered);
  }
  VEC(int) queue = {0};
  bits_add(&knot, root);
  VEC_PUSH(queue, root);
  VEC_EACH (i, queue)
    MAP_EACH (entry, precedence->by_read[queue.at[i]]) {
      const Link *link = entry->value;
      if (bits_has(stuck, link->read) && bits_add(&knot, link->read))
        VEC_PUSH(queue, link->read);
    }
  return knot;
}

/* Where no pass takes an attribute, a knot has a reading against each direction. */
static Readings cycle_in(const Precedence *precedence, Bits stuck) {
  Bits knot = knot_in(precedence, stuck);
  Reading against[2] = {0};
  Readings cycle = {0};
  VEC_EACH (i, precedence->all)
    for (Direction way = LEFT_TO_RIGHT; way <= RIGHT_TO_LEFT; way++) {
      Reading reading = precedence->all.at[i]->against[way];
      if (!reading.graph || !is_within(precedence->all.at[i], knot))
        continue;
      if (is_against(reading, LEFT_TO_RIGHT) && is_against(reading, RIGHT_TO_LEFT)) {
        lead_to(precedence, knot, reading, reading.reader->attribute, &cycle);
        return cycle;
      }
      against[way] = against[way].graph ? against[way] : reading;
    }
  INVARIANT(against[0].graph && against[1].graph);
  for (int way = 0; way < 2; way++)
    lead_to(precedence, knot, against[way], against[!way].reader->attribute, &cycle);
  return cycle;
}

static const char *obstacle(Reading reading) {
  bool left = is_against(reading, LEFT_TO_RIGHT), right = is_against(reading, RIGHT_TO_LEFT);
  if (left == right)
    return left ? ", which takes a later pass" : "";
  return mem_format(", which a pass from %s cannot do",
                    direction_name(left ? LEFT_TO_RIGHT : RIGHT_TO_LEFT));
}

static void report_cycle(const Precedence *precedence, Bits stuck, Diagnostics *diagnostics) {
  const Source *source = precedence->depends->program->source;
  Readings cycle = cycle_in(precedence, stuck);
  Buf path = {0};
  VEC_EACH (i, cycle)
    buf_format(&path, "%s -> ", cycle.at[i].reader->variable->name);
  diag_error(diagnostics, source, need_span(cycle.at[0].reader, cycle.at[0].read),
             "no fixed number of passes: these attributes must share one, and no direction suits "
             "them: %s%s",
             buf_text(&path), cycle.at[0].reader->variable->name);
  VEC_EACH (i, cycle)
    diag_note(diagnostics, source, need_span(cycle.at[i].reader, cycle.at[i].read),
              "in `%s`, `%s` %s `%s`%s", cycle.at[i].graph->block->constructor,
              variable_text(cycle.at[i].reader->variable),
              need_verb(cycle.at[i].reader, cycle.at[i].read),
              variable_text(cycle.at[i].read->variable), obstacle(cycle.at[i]));
}

/* Some passes, told by what they leave. */
typedef struct Attempt {
  Bits left;
  const struct Attempt *before;
} Attempt;
typedef VEC(const Attempt *) Attempts;

/* Keeps only the attempts that no other does as well as. False if there is no room. */
static bool offer(Attempts *attempts, Attempt attempt) {
  VEC_EACH (i, *attempts)
    if (bits_within(attempts->at[i]->left, attempt.left))
      return true;
  int kept = 0;
  VEC_EACH (i, *attempts)
    if (!bits_within(attempt.left, attempts->at[i]->left))
      attempts->at[kept++] = attempts->at[i];
  attempts->count = kept;
  if (kept == WIDEST)
    return false;
  Attempt *stored = NEW(Attempt);
  *stored = attempt;
  VEC_PUSH(*attempts, stored);
  return true;
}

static void add_passes(const Precedence *precedence, const Attempt *attempt, TreePasses *result) {
  if (!attempt->before)
    return;
  add_passes(precedence, attempt->before, result);
  TreePass pass = {EITHER_DIRECTION, bits_copy(attempt->before->left)};
  bits_subtract(&pass.attributes, attempt->left);
  VEC_EACH (i, precedence->all) {
    const Link *link = precedence->all.at[i];
    for (Direction way = LEFT_TO_RIGHT; way <= RIGHT_TO_LEFT; way++)
      if (link->against[way].graph && is_within(link, pass.attributes))
        pass.direction = way == LEFT_TO_RIGHT ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
    if (link->is_direct && bits_has(pass.attributes, link->read) &&
        bits_has(attempt->left, link->reader))
      bits_add(&result->stored, link->read);
  }
  VEC_PUSH(result->passes, pass);
}

const TreePasses *passes_find(const Depends *depends, NameList asked, Diagnostics *diagnostics) {
  Live live = live_find(depends, asked);
  Precedence precedence = precedence_of(depends, live);
  TreePasses *result = NEW(TreePasses);
  *result = (TreePasses){depends, .is_fewest = true};
  Attempts attempts = {0};
  Attempt none = {live.attributes, NULL};
  VEC_PUSH(attempts, &none);
  while (bits_next(attempts.at[0]->left, 0) >= 0) {
    Attempts longer = {0};
    VEC_EACH (i, attempts) {
      Bits left = attempts.at[i]->left;
      bool is_stuck = true;
      for (Direction way = LEFT_TO_RIGHT; way <= RIGHT_TO_LEFT; way++) {
        Bits later = left_after(&precedence, left, way);
        if (bits_equal(later, left))
          continue;
        is_stuck = false;
        result->is_fewest &= offer(&longer, (Attempt){later, attempts.at[i]});
      }
      if (is_stuck) {
        report_cycle(&precedence, left, diagnostics);
        return NULL;
      }
    }
    INVARIANT(longer.count);
    attempts = longer;
  }
  add_passes(&precedence, attempts.at[0], result);
  return result;
}
