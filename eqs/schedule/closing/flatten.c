/* The second half of flattening: each web (web.h) is written out as equations.
 *
 * Reads of one tree share a *decoration*, a child or a local with its inherited attributes, unless
 * they disagree on one of those. An attribute needs only what its own read supplies, so the
 * equations depend on each other exactly as the knots do, and sharing cannot close a cycle.
 *
 * A term is written once: in place if it has one use, and otherwise under a name. */
#include "eqs/schedule/closing/flatten.h"

#include "eqs/core/print.h"
#include "eqs/schedule/closing/web.h"
#include "eqs/schedule/spelling.h"

/* A term that would nest deeper gets a local, which keeps the output within the parser's limit. */
enum { DEEPEST_IN_PLACE = 64 };

typedef struct {
  Knot *tree;
  Map inherited;        /* Name -> Knot. */
  bool is_call;         /* The tree only stands for a call. */
  const Variable *site; /* NULL until an equation mentions it. */
} Decoration;
typedef VEC(Decoration *) Decorations;

typedef struct {
  const Variable *left;
  Knot *right;
} Pending;

typedef struct {
  const Webs *webs;
  const Web *web;
  Program *program;
  TermTable *table;
  Map trees;       /* Knot -> its Decorations. */
  Map decorations; /* The Knot of a read -> its Decoration. */
  Map uses;        /* Knot -> how many terms and equations mention it. */
  Map names;       /* Knot -> the Variable whose equation spells it out. */
  Map locals;      /* The names that are taken. */
  Map supplied;    /* The inherited attributes that have an equation, or will. */
  VEC(Pending) pending;
} Writer;

/* How many inherited attributes a read has in common with a decoration, or -1 if they disagree. */
static int agreement(const Decoration *decoration, const Knot *read) {
  int common = 0;
  VEC_EACH (i, read->signature->inherited) {
    const Knot *value = map_get(&decoration->inherited, read->signature->inherited.at[i]);
    if (value && value != read->operands.at[i + 1])
      return -1;
    common += value != NULL;
  }
  return common;
}

static void decorate(Writer *writer, const Knot *read) {
  Knot *tree = read->operands.at[0];
  Decorations *all = MAP_MAKE(&writer->trees, tree, Decorations);
  Decoration *best = NULL;
  int most = -1;
  VEC_EACH (i, *all) {
    int common = agreement(all->at[i], read);
    if (common > most) {
      best = all->at[i];
      most = common;
    }
  }
  if (!best) {
    best = NEW(Decoration);
    *best = (Decoration){.tree = tree, .is_call = read->signature->call != NULL};
    VEC_PUSH(*all, best);
  }
  VEC_EACH (i, read->signature->inherited)
    map_put(&best->inherited, read->signature->inherited.at[i], read->operands.at[i + 1]);
  map_put(&writer->decorations, read, best);
}

/* The reads with most inherited attributes go first, as they have the least choice. */
static void decorate_all(Writer *writer) {
  Knots reads = writer->web->reads;
  int most = 0;
  VEC_EACH (i, reads)
    if (reads.at[i]->operands.count > most)
      most = reads.at[i]->operands.count;
  for (int count = most; count > 0; count--)
    VEC_EACH (i, reads)
      if (reads.at[i]->operands.count == count)
        decorate(writer, reads.at[i]);
}

static void count_use(Writer *writer, const Knot *knot) {
  int uses = map_get_int(&writer->uses, knot);
  map_put_int(&writer->uses, knot, uses + 1);
  if (uses == 0 && knot->kind != KNOT_READ)
    VEC_EACH (i, knot->operands)
      count_use(writer, knot->operands.at[i]);
}

static void count_uses(Writer *writer) {
  VEC_EACH (i, writer->web->results)
    count_use(writer, writer->web->results.at[i].value);
  MAP_EACH (tree, writer->trees) {
    const Decorations *all = tree->value;
    VEC_EACH (i, *all) {
      count_use(writer, tree->key);
      MAP_EACH (entry, all->at[i]->inherited)
        count_use(writer, entry->value);
    }
  }
}

/* Whether writing the knot twice would compute something twice. */
static bool is_work(const Knot *knot) {
  return knot->operands.count > 0 && knot->kind != KNOT_CHILD && knot->kind != KNOT_READ;
}

/* The static checks refuse `@.k` beyond the children that a constructor is built with. */
static bool is_own_child(const Writer *writer, const Knot *knot) {
  return knot->kind == KNOT_CHILD && knot->operands.at[0]->kind == KNOT_SELF &&
         knot->child <= writer->web->constructor->arity;
}

static const Variable *own_attribute(const Writer *writer, Name name) {
  return variable_attribute(writer->table, variable_self(writer->table), name);
}

static const char *local_hint(const Writer *writer, const Knot *knot) {
  switch (knot->kind) {
  case KNOT_SELF: return "Self";
  case KNOT_INHERITED: return knot->name;
  case KNOT_CHILD:
    return is_own_child(writer, knot) ? mem_format("Child%d", knot->child) : knot->hint;
  case KNOT_READ: return knot->hint ? knot->hint : knot->signature->name;
  case KNOT_BUILD:
    if (!knot->hint)
      return map_get(&writer->webs->constructor_names, knot->constructor);
    break;
  case KNOT_UNDEFINED:
  case KNOT_LITERAL:
  case KNOT_PRIM:
  case KNOT_OPAQUE: break;
  }
  return knot->hint;
}

static const Variable *new_local(Writer *writer, Knot *value, const char *hint) {
  const char *name = spelling_take(&writer->locals, spelling_of(hint, SPELLING_LOCAL, "L"));
  const Variable *local = variable_local(writer->table, variable_self(writer->table), name);
  VEC_PUSH(writer->pending, ((Pending){local, value}));
  return local;
}

static const Variable *name_of_knot(Writer *writer, Knot *knot) {
  if (!map_has(&writer->names, knot))
    map_put(&writer->names, knot, new_local(writer, knot, local_hint(writer, knot)));
  return map_get(&writer->names, knot);
}

/* The first decoration of a tree takes the child itself, or the local that names the tree. */
static const Variable *new_site(Writer *writer, const Decoration *decoration) {
  Knot *tree = decoration->tree;
  bool first = ((Decorations *)map_get(&writer->trees, tree))->at[0] == decoration;
  if (first && is_own_child(writer, tree))
    return variable_child(writer->table, variable_self(writer->table), tree->child);
  if (first && is_work(tree) && variable_is_site(name_of_knot(writer, tree)))
    return name_of_knot(writer, tree);
  if (decoration->is_call)
    return new_local(writer, tree, "Call");
  if (is_work(tree))
    name_of_knot(writer, tree);
  return new_local(writer, tree, local_hint(writer, tree));
}

/* An inherited attribute gets its equation after the first read that needs it. */
static const Variable *site_of(Writer *writer, const Knot *read) {
  Decoration *decoration = map_get(&writer->decorations, read);
  if (!decoration->site)
    decoration->site = new_site(writer, decoration);
  VEC_EACH (i, read->signature->inherited) {
    Pending next = {
        variable_attribute(writer->table, decoration->site, read->signature->inherited.at[i]),
        read->operands.at[i + 1]};
    if (next.right->kind != KNOT_UNDEFINED && map_add(&writer->supplied, next.left))
      VEC_PUSH(writer->pending, next);
  }
  return decoration->site;
}

static const Term *write_use(Writer *writer, Knot *knot, int depth);

static const Variable *write_child(Writer *writer, const Knot *knot, int depth) {
  Knot *tree = knot->operands.at[0];
  bool is_path = tree->kind == KNOT_INHERITED || tree->kind == KNOT_CHILD ||
                 tree->kind == KNOT_READ || is_own_child(writer, knot);
  const Variable *owner =
      is_path ? write_use(writer, tree, depth + 1)->variable : name_of_knot(writer, tree);
  return variable_child(writer->table, owner, knot->child);
}

static const Term *write_application(Writer *writer, const Knot *knot, int depth) {
  Terms operands = {0};
  VEC_EACH (i, knot->operands)
    VEC_PUSH(operands, write_use(writer, knot->operands.at[i], depth + 1));
  if (knot->kind == KNOT_PRIM)
    return term_prim(writer->table, knot->prim, operands);
  Name head = knot->kind == KNOT_OPAQUE
                  ? knot->name
                  : map_get(&writer->webs->constructor_names, knot->constructor);
  return term_build(writer->table, head, operands);
}

/* The knot itself, whether or not it has a name. */
static const Term *write_knot(Writer *writer, const Knot *knot, int depth) {
  TermTable *table = writer->table;
  switch (knot->kind) {
  case KNOT_SELF: return term_variable(table, variable_self(table));
  case KNOT_INHERITED: return term_variable(table, own_attribute(writer, knot->name));
  case KNOT_UNDEFINED: return term_variable(table, own_attribute(writer, writer->webs->undefined));
  case KNOT_LITERAL: return term_literal(table, knot->literal);
  case KNOT_CHILD: return term_variable(table, write_child(writer, knot, depth));
  case KNOT_READ:
    return term_variable(table,
                         variable_attribute(table, site_of(writer, knot), knot->signature->name));
  case KNOT_BUILD:
  case KNOT_PRIM:
  case KNOT_OPAQUE: break;
  }
  return knot->is_copy ? write_use(writer, knot->operands.at[0], depth + 1)
                       : write_application(writer, knot, depth);
}

static const Term *write_use(Writer *writer, Knot *knot, int depth) {
  bool shared = is_work(knot) && map_get_int(&writer->uses, knot) > 1;
  bool too_deep = depth > DEEPEST_IN_PLACE && knot->operands.count > 0;
  if (shared || too_deep)
    return term_variable(writer->table, name_of_knot(writer, knot));
  return write_knot(writer, knot, depth);
}

static void write_pending(Writer *writer, Block *block) {
  VEC_EACH (i, writer->pending) {
    Pending next = writer->pending.at[i];
    const Term *right = map_get(&writer->names, next.right) == next.left
                            ? write_knot(writer, next.right, 0)
                            : write_use(writer, next.right, 0);
    program_add_equation(writer->program, block, next.left, right, (Span){0});
  }
  writer->pending.count = 0;
}

static void write_web(Program *program, const Webs *webs, const Web *web) {
  Writer writer = {.webs = webs,
                   .web = web,
                   .program = program,
                   .table = program->table,
                   .locals = spelling_scope()};
  decorate_all(&writer);
  count_uses(&writer);
  VEC_EACH (i, web->results) {
    WebResult result = web->results.at[i];
    if (is_work(result.value) && !map_has(&writer.names, result.value))
      map_put(&writer.names, result.value, own_attribute(&writer, result.attribute));
  }
  Name constructor = map_get(&webs->constructor_names, web->constructor);
  Block *block = program_add_block(program, constructor, (Span){0});
  VEC_EACH (i, web->results) {
    WebResult result = web->results.at[i];
    VEC_PUSH(writer.pending, ((Pending){own_attribute(&writer, result.attribute), result.value}));
    write_pending(&writer, block);
  }
}

static Program *write_webs(Webs webs) {
  Program *program = program_new(NULL);
  VEC_EACH (i, webs.exports)
    program_add_export(program, webs.exports.at[i], (Span){0});
  VEC_EACH (i, webs.webs)
    write_web(program, &webs, webs.webs.at[i]);
  return program;
}

Program *flatten_program(const ClosedProgram *closed) {
  return write_webs(webs_of_program(signatures_new(closed)));
}

struct Viewer {
  Signatures *signatures;
  Map shown; /* Attribute -> its last text. */
};

Viewer *flatten_viewer(const ClosedProgram *closed) {
  Viewer *viewer = NEW(Viewer);
  viewer->signatures = signatures_new(closed);
  return viewer;
}

const char *flatten_view(Viewer *viewer, const Attribute *attribute) {
  Buf text = {0};
  print_program(&text, write_webs(webs_of_attribute(viewer->signatures, attribute)));
  if (name_is(map_get(&viewer->shown, attribute), buf_text(&text)))
    return NULL;
  map_put(&viewer->shown, attribute, buf_text(&text));
  return buf_text(&text);
}

const char *flatten_identity(Viewer *viewer, const Attribute *attribute, int parameter) {
  const Signature *signature = signature_of(viewer->signatures, attribute);
  if (parameter == signature->tree)
    return mem_format("@.%s = @", signature->name);
  bool follows_tree = signature->tree >= 0 && parameter > signature->tree;
  return mem_format("@.%s = @.%s", signature->name,
                    signature->inherited.at[parameter - follows_tree]);
}
