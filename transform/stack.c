/* The stack guard. Fusion can turn a loop into deep recursion, or make its frames wider. So derived
 * attributes that recurse other than by tail calls count their depth, and past a bound go on with
 * their definition: the unfused composition, which needs what the input needed.
 *
 *   ab(x) = ... ab(x.2) ...      ab(x, depth) = if depth > 4000 then b(a(x))
 *                                               else ... ab(x.2, depth + 1) ...            */
#include "eqs/core/components.h"
#include "transform/optimizer.h"

enum {
  MOST_TAIL_OPERANDS = 9, /* With more, some go on the stack, and only a self call is a jump. */
  DEEPEST = 4000,
  USUAL_FRAME = 32,   /* Bytes. */
  SPARE_BYTES = 64000 /* What frames wider than the usual may add up to. */
};

/* Gives a replacement for a read, knowing whether it is a tail call. */
typedef const Expr *(*ReadRewriter)(void *context, const Expr *read, bool tail);

typedef struct {
  ReadRewriter rewriter;
  void *context;
  const Attribute *host;
  bool tail;
} ReadWalk;

static const Expr *walk_reads(void *data, const Expr *expr) {
  const ReadWalk *walk = data;
  if (expr->kind == EXPR_CASE)
    return expr_rewrite_arms(expr, walk_reads, data);
  if (expr->kind == EXPR_READ)
    return walk->rewriter(
        walk->context, expr,
        walk->tail && (expr->attribute == walk->host || expr->operands.count < MOST_TAIL_OPERANDS));
  if (expr->kind != EXPR_LET)
    return expr;
  ReadWalk inner = *walk;
  inner.tail = false;
  const Expr *value = walk_reads(&inner, expr->let.value);
  return expr_let(expr->let.local, value, walk_reads(data, expr->let.body));
}

static const Expr *rewrite_reads(const Attribute *host, ReadRewriter rewriter, void *context) {
  return walk_reads(&(ReadWalk){rewriter, context, host, true}, host->body);
}

typedef struct {
  Attributes cycle;
  Attributes called;
} DeepReads;

static const Expr *note_deep_read(void *context, const Expr *read, bool tail) {
  DeepReads *deep = context;
  if (!tail && VEC_FIND(deep->cycle, read->attribute) >= 0)
    VEC_PUSH(deep->called, read->attribute);
  return read;
}

/* The members of `cycle` that `host` reads other than by a tail call. */
static Attributes deep_reads(const Attribute *host, Attributes cycle) {
  DeepReads deep = {.cycle = cycle};
  rewrite_reads(host, note_deep_read, &deep);
  return deep.called;
}

static Attributes cycle_of(Attribute *attribute) {
  Components cycles = components_of(optimizer_derived(attribute->body), false);
  VEC_EACH (i, cycles)
    if (VEC_FIND(cycles.at[i].members, attribute) >= 0)
      return cycles.at[i].members;
  return (Attributes){0};
}

/* Whether each deep read of `host` has a definition to fall back on, at one end or the other. */
static bool is_covered(const Attribute *host, Attributes cycle) {
  Attributes called = deep_reads(host, cycle);
  VEC_EACH (i, called)
    if (!host->definition && !called.at[i]->definition)
      return host->facts->unguarded && cycle.count == 1;
  return true;
}

bool stack_can_be_kept(Optimizer *optimizer, Attribute *attribute) {
  if (!optimizer->program->strict || !optimizer->options->stack_guard ||
      is_covered(attribute, cycle_of(attribute)))
    return true;
  const Expr *running = accumulate(optimizer, read_own_parameters(attribute));
  return running && !deep_reads(running->attribute, cycle_of(running->attribute)).count;
}

static const Expr *unfuse_read(void *derived_too, const Expr *node) {
  const Attribute *read = node->kind == EXPR_READ ? node->attribute : NULL;
  if (!read || !read->definition || (read->derived && !*(bool *)derived_too))
    return node;
  return stack_unfuse(expr_instantiate(read->definition, read->parameters, node->operands),
                      *(bool *)derived_too);
}

const Expr *stack_unfuse(const Expr *expr, bool derived_too) {
  return expr_rewrite(expr, unfuse_read, &derived_too);
}

typedef struct {
  const ClosedProgram *program;
  Attributes cycle;
  const Expr *depth; /* NULL outside the cycle. */
} Counter;

static const Expr *pass_depth(void *context, const Expr *read, bool tail) {
  const Counter *counter = context;
  if (VEC_FIND(counter->cycle, read->attribute) < 0)
    return read;
  Lets lets = {0};
  const Expr *depth = counter->depth ? counter->depth : expr_int(0, NULL);
  if (counter->depth && !tail)
    depth = lets_bind(
        &lets, NULL,
        expr_prim(counter->program->operations[PRIM_ADD], EXPRS(depth, expr_int(1, NULL))));
  Exprs operands = exprs_copy(read->operands);
  VEC_PUSH(operands, depth);
  return lets_then(lets, expr_read(read->attribute, operands));
}

static int depth_bound(Attributes cycle) {
  int bound = DEEPEST;
  VEC_EACH (i, cycle) {
    int excess = frame_bytes(cycle.at[i], 1) - USUAL_FRAME;
    if (excess > 0 && SPARE_BYTES / excess < bound)
      bound = SPARE_BYTES / excess / 100 * 100;
  }
  return bound;
}

/* The members of a cycle that must test the depth, with what they go on with. */
static bool find_fallbacks(Attributes cycle, Map *fallbacks) {
  VEC_EACH (i, cycle) {
    Attribute *host = cycle.at[i];
    if (!is_covered(host, cycle))
      return false;
    Attributes called = deep_reads(host, cycle);
    VEC_EACH (j, called) {
      Attribute *tester = called.at[j]->definition ? called.at[j] : host;
      if (!tester->definition || (host->facts->unguarded && cycle.count == 1))
        continue;
      const Expr *fallback = stack_unfuse(tester->definition, true);
      Attributes reached = optimizer_derived(fallback);
      VEC_EACH (k, reached)
        if (VEC_FIND(cycle, reached.at[k]) >= 0)
          return false;
      map_put(fallbacks, tester, fallback);
    }
  }
  return true;
}

static void count_depth(const ClosedProgram *program, Attributes cycle, Attributes all,
                        const Map *bounds) {
  VEC_EACH (i, cycle) {
    Local *depth = local_new("depth");
    depth->sort = SORT_INT;
    VEC_PUSH(cycle.at[i]->parameters, depth);
  }
  VEC_EACH (i, all) {
    Attribute *host = all.at[i];
    bool inside = VEC_FIND(cycle, host) >= 0;
    Counter counter = {program, cycle, inside ? expr_local(VEC_LAST(host->parameters)) : NULL};
    host->body = rewrite_reads(host, pass_depth, &counter);
    if (!inside || !map_has(bounds, host))
      continue;
    /* The fallback was put first when it was found; now it gets its test. */
    Lets lets = {0};
    Exprs operands = EXPRS(counter.depth, expr_int(map_get_int(bounds, host), NULL));
    const Expr *test =
        lets_bind(&lets, NULL, expr_prim(program->operations[PRIM_GREATER], operands));
    host->body = lets_then(lets, expr_case(test, host->body->arms));
  }
}

bool stack_guard(Optimizer *optimizer, Attribute *root) {
  Attributes all = optimizer_derived(root->body);
  Map done = {0};
  Map fallbacks = {0};
  Map bounds = {0};
  Components guarded = {0};
  /* A fallback may read attributes without a definition, which then join the others. */
  for (int known = 0; known < all.count;) {
    known = all.count;
    Components cycles = components_of(all, false);
    VEC_EACH (i, cycles) {
      Attributes cycle = cycles.at[i].members;
      int found = fallbacks.entries.count;
      if (map_has(&done, cycle.at[0]))
        continue;
      VEC_EACH (j, cycle)
        map_add(&done, cycle.at[j]);
      if (!find_fallbacks(cycle, &fallbacks))
        return false;
      if (found < fallbacks.entries.count)
        VEC_PUSH(guarded, cycles.at[i]);
      for (; found < fallbacks.entries.count; found++) {
        map_put_int(&bounds, fallbacks.entries.at[found].key, depth_bound(cycle));
        Attributes more = optimizer_derived(fallbacks.entries.at[found].value);
        VEC_EACH (j, more)
          if (VEC_FIND(all, more.at[j]) < 0)
            VEC_PUSH(all, more.at[j]);
      }
    }
  }
  MAP_EACH (entry, fallbacks) {
    Attribute *tester = (Attribute *)entry->key;
    tester->body = expr_if(optimizer->program, expr_undefined(), entry->value, tester->body);
  }
  optimizer->guarded = guarded.count > 0;
  VEC_PUSH(all, root);
  VEC_EACH (i, guarded)
    count_depth(optimizer->program, guarded.at[i].members, all, &bounds);
  return true;
}
