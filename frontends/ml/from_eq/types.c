#include "frontends/ml/from_eq/types.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const Code *code;
  Map owners; /* A constructor that is not one of OCaml's own -> its Type. */
  Nodes parts;
  Types met;
  int merges;
} Typer;

Type *type_new(void) {
  return NEW(Type);
}

Type *type_find(Type *type) {
  Type *root = type;
  while (root->merged)
    root = root->merged;
  for (Type *next; type != root; type = next) {
    next = type->merged;
    type->merged = root;
  }
  return root;
}

Types type_children(const Type *type) {
  Types all = {0};
  MAP_EACH (entry, type->shapes) {
    const Types *children = entry->value;
    VEC_EACH (i, *children)
      VEC_PUSH(all, type_find(children->at[i]));
  }
  return all;
}

bool type_is_truth(Name constructor) {
  return name_is(constructor, "true") || name_is(constructor, "false");
}

/* ---- OCaml's own constructors ---- */

typedef struct {
  Form form; /* FORM_VARIANT for any other name. */
  int arity;
  const char *sibling;
} Native;

static Native native_named(Name name) {
  enum { WIDEST_TUPLE = 10000 };
  static const struct {
    const char *name;
    Native native;
  } NATIVES[] = {
      {"cons", {FORM_LIST, 2, "nil"}},    {"nil", {FORM_LIST, 0, "cons"}},
      {"Some", {FORM_OPTION, 1, "None"}}, {"None", {FORM_OPTION, 0, "Some"}},
      {"unit", {FORM_TUPLE, 0, NULL}},
  };
  for (size_t i = 0; i < COUNT_OF(NATIVES); i++)
    if (name_is(name, NATIVES[i].name))
      return NATIVES[i].native;
  size_t prefix = strlen("tuple");
  long width = strncmp(name, "tuple", prefix) == 0 ? strtol(name + prefix, NULL, 10) : 0;
  if (width >= 2 && width <= WIDEST_TUPLE && name_is(name, mem_format("tuple%ld", width)))
    return (Native){FORM_TUPLE, (int)width, NULL};
  return (Native){.form = FORM_VARIANT};
}

int type_arity(const Code *code, Name constructor) {
  int built = program_arity(code->program, constructor);
  if (built >= 0)
    return built;
  int mentioned = map_get_int(&code->children, constructor);
  int usual = native_named(constructor).arity;
  return mentioned > usual ? mentioned : usual;
}

/* The name alone does not do: the program may give it, or its sibling, other children. */
static Native native_of(const Code *code, Name constructor) {
  Native native = native_named(constructor);
  bool fits =
      native.arity == type_arity(code, constructor) &&
      (!native.sibling || native_named(native.sibling).arity ==
                              type_arity(code, program_name(code->program, native.sibling)));
  return fits ? native : (Native){.form = FORM_VARIANT};
}

/* ---- Unification ---- */

static void unify(Typer *typer, Type *a, Type *b);

static void add_shape(Typer *typer, Type *type, Name constructor, const Types *children) {
  type = type_find(type);
  const Types *known = map_get(&type->shapes, constructor);
  if (!known)
    map_put(&type->shapes, constructor, children);
  for (int i = 0; known && i < known->count; i++)
    unify(typer, known->at[i], children->at[i]);
}

static void unify(Typer *typer, Type *a, Type *b) {
  a = type_find(a);
  b = type_find(b);
  if (a == b)
    return;
  bool keeps_a = a->shapes.entries.count >= b->shapes.entries.count;
  Type *kept = keeps_a ? a : b, *gone = keeps_a ? b : a;
  gone->merged = kept;
  typer->merges++;
  for (int kind = 0; kind < BASE_COUNT; kind++)
    kept->bases[kind] |= gone->bases[kind];
  MAP_EACH (entry, gone->shapes)
    add_shape(typer, kept, entry->key, entry->value);
}

static void add_base(Type *type, LiteralKind kind) {
  type_find(type)->bases[kind] = true;
}

/* Gives the types of the constructor's children in that type. */
static Types add_constructor(Typer *typer, Type *type, Name constructor) {
  const Code *code = typer->code;
  if (type_is_truth(constructor)) {
    add_base(type, LITERAL_TRUTH);
    return (Types){0};
  }
  Native native = native_of(code, constructor);
  if (native.form == FORM_VARIANT && map_has(&typer->owners, constructor))
    unify(typer, map_get(&typer->owners, constructor), type);
  else if (native.form == FORM_VARIANT)
    map_put(&typer->owners, constructor, type);
  Types *children = map_get(&type_find(type)->shapes, constructor);
  if (children)
    return *children;
  children = NEW(Types);
  for (int i = type_arity(code, constructor); i > 0; i--)
    VEC_PUSH(*children, native.form == FORM_LIST && i == 1 ? type : type_new());
  add_shape(typer, type, constructor, children);
  if (native.sibling)
    add_constructor(typer, type, program_name(code->program, native.sibling));
  return *children;
}

/* ---- Nodes ---- */

static bool kind_of_sort(Sort sort, LiteralKind *kind) {
  static const LiteralKind KINDS[] = {[SORT_INT] = LITERAL_INT,
                                      [SORT_FLOAT] = LITERAL_FLOAT,
                                      [SORT_STRING] = LITERAL_STRING,
                                      [SORT_BOOL] = LITERAL_TRUTH};
  *kind = KINDS[sort];
  return sort != SORT_UNKNOWN;
}

bool type_of_operands(Prim prim, LiteralKind *kind) {
  return kind_of_sort(prim_operands(prim), kind);
}

bool type_of_result(Prim prim, LiteralKind *kind) {
  return kind_of_sort(prim_result(prim), kind);
}

static void type_prim(Typer *typer, const Node *node) {
  LiteralKind kind;
  Type *first = node->operands.at[0]->type;
  VEC_EACH (i, node->operands)
    if (type_of_operands(node->prim, &kind))
      add_base(node->operands.at[i]->type, kind);
    else
      unify(typer, first, node->operands.at[i]->type);
  if (type_of_result(node->prim, &kind))
    add_base(node->type, kind);
  else
    unify(typer, first, node->type);
}

static void type_operands(Typer *typer, const Node *node, Types types) {
  VEC_EACH (i, types)
    unify(typer, types.at[i], node->operands.at[i]->type);
}

static void type_node(Typer *typer, Node *node) {
  Nodes operands = node->operands;
  switch (node->kind) {
  case NODE_SLOT: unify(typer, node->slot->type, node->type); break;
  case NODE_LITERAL: add_base(node->type, node->literal.kind); break;
  case NODE_BUILD:
    type_operands(typer, node, add_constructor(typer, node->type, node->constructor));
    break;
  case NODE_PRIM: type_prim(typer, node); break;
  case NODE_IF:
    add_base(operands.at[0]->type, LITERAL_TRUTH);
    unify(typer, node->type, operands.at[1]->type);
    unify(typer, node->type, operands.at[2]->type);
    break;
  case NODE_PART: VEC_PUSH(typer->parts, node); break;
  case NODE_CALL:
    VEC_EACH (i, operands)
      unify(typer, node->function->parameters.at[i]->type, operands.at[i]->type);
    if (!function_gives_record(node->function))
      unify(typer, node->function->types.at[0], node->type);
    break;
  case NODE_RECORD: type_operands(typer, node, node->function->types); break;
  case NODE_FIELD: unify(typer, operands.at[0]->function->types.at[node->index], node->type); break;
  case NODE_FAILURE: break;
  }
  VEC_PUSH(typer->met, node->type);
}

static void type_function(Typer *typer, const Function *function) {
  VEC_EACH (i, function->parameters)
    VEC_PUSH(typer->met, function->parameters.at[i]->type);
  VEC_EACH (i, function->cases) {
    const Case *next = function->cases.at[i];
    if (next->constructor) {
      Types children = add_constructor(typer, function->parameters.at[0]->type, next->constructor);
      VEC_EACH (j, children)
        unify(typer, children.at[j], next->children.at[j]->type);
    }
    VEC_EACH (j, next->nodes)
      type_node(typer, next->nodes.at[j]);
    if (!function_gives_record(function))
      unify(typer, function->types.at[0], next->body->type);
  }
}

/* A part is that child of any constructor that has it. */
static void unify_parts(Typer *typer) {
  for (int before = -1; before != typer->merges;) {
    before = typer->merges;
    VEC_EACH (i, typer->parts) {
      const Node *part = typer->parts.at[i];
      const Type *whole = type_find(part->operands.at[0]->type);
      VEC_EACH (j, whole->shapes.entries) {
        const Types *children = whole->shapes.entries.at[j].value;
        if (part->index < children->count)
          unify(typer, children->at[part->index], part->type);
      }
    }
  }
}

/* A value of which the program knows nothing but parts is a tuple. */
static void type_parts(Typer *typer) {
  unify_parts(typer);
  VEC_EACH (i, typer->parts) {
    Type *whole = type_find(typer->parts.at[i]->operands.at[0]->type);
    if (whole->shapes.entries.count)
      continue;
    int width = 2;
    VEC_EACH (j, typer->parts) {
      const Node *part = typer->parts.at[j];
      if (type_find(part->operands.at[0]->type) == whole && part->index >= width)
        width = part->index + 1;
    }
    add_constructor(typer, whole, program_name(typer->code->program, mem_format("tuple%d", width)));
    unify_parts(typer);
  }
}

/* ---- Forms ---- */

static int count_bases(const Type *type) {
  int bases = 0;
  for (int kind = 0; kind < BASE_COUNT; kind++)
    bases += type->bases[kind];
  return bases;
}

static Form form_of(const Code *code, const Type *type) {
  int shapes = type->shapes.entries.count, bases = count_bases(type);
  if (!shapes)
    return bases == 0 ? FORM_FREE : bases == 1 ? FORM_BASE : FORM_VARIANT;
  Native native = native_of(code, type->shapes.entries.at[0].key);
  return !bases && shapes == (native.sibling ? 2 : 1) ? native.form : FORM_VARIANT;
}

/* OCaml's own types cannot hold themselves, other than through a declared one. */
static void break_cycles(Type *type, Map *entered, Map *left) {
  if (type->form == FORM_VARIANT || map_has(left, type))
    return;
  if (!map_add(entered, type)) {
    type->form = FORM_VARIANT;
    return;
  }
  Types children = type_children(type);
  children.count -= type->form == FORM_LIST;
  VEC_EACH (i, children)
    break_cycles(children.at[i], entered, left);
  map_add(left, type);
}

static bool has_finite_value(const Type *type) {
  bool found = !type->shapes.entries.count || count_bases(type);
  MAP_EACH (entry, type->shapes) {
    const Types *children = entry->value;
    bool is_finite = true;
    VEC_EACH (i, *children)
      is_finite &= !type_find(children->at[i])->is_endless;
    found |= is_finite;
  }
  return found;
}

static void find_endless(Types types) {
  VEC_EACH (i, types)
    types.at[i]->is_endless = true;
  for (bool changed = true; changed;) {
    changed = false;
    for (int i = types.count - 1; i >= 0; i--)
      if (types.at[i]->is_endless && has_finite_value(types.at[i])) {
        types.at[i]->is_endless = false;
        changed = true;
      }
  }
  VEC_EACH (i, types)
    types.at[i]->is_endless &= types.at[i]->form == FORM_VARIANT;
}

Types code_find_types(const Code *code) {
  Typer typer = {.code = code};
  VEC_EACH (i, code->functions)
    type_function(&typer, code->functions.at[i]);
  VEC_EACH (i, code->exports)
    type_function(&typer, code->exports.at[i]);
  type_parts(&typer);
  Types types = {0};
  Map seen = {0};
  VEC_EACH (i, typer.met) {
    Type *type = type_find(typer.met.at[i]);
    if (!map_add(&seen, type))
      continue;
    type->form = form_of(code, type);
    VEC_PUSH(types, type);
    Types children = type_children(type);
    VEC_APPEND(typer.met, children);
  }
  Map entered = {0}, left = {0};
  VEC_EACH (i, types)
    break_cycles(types.at[i], &entered, &left);
  find_endless(types);
  return types;
}
