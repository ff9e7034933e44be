/* Finds the sorts of a site's variables by unification. A comparison may raise and reads state,
 * unless it is known to be of integers, say; and in `filter (fun x -> x > k) (map succ l)` only the
 * way that values flow between the stages tells so.
 *
 * A type here is a sort, or the types of some children of some constructors. That needs no
 * declarations, and says no more than OCaml's own types do. */
#include "frontends/ml/lower/lowering.h"

enum { LONGEST_SORTING = 20000 };

typedef struct Type Type;
typedef struct {
  const char *constructor; /* Interned, or ARROW. */
  int index;
  Type *type;
} Slot;

struct Type {
  Type *same;
  Sort sort;
  VEC(Slot) slots;
};

static const char ARROW[] = "->";

typedef struct {
  Lowerer *lowerer;
  Map *locals;   /* Of the named function that is being looked at, and of the lambdas within it. */
  Map open;      /* From a function that is being looked at to its type. */
  Map functions; /* From one that has been, to the type of which each use gets a copy. */
  Attributes lambdas;
  int steps; /* Negative after a conflict too. */
} Sorter;

static Type *type_new(Sort sort) {
  Type *type = NEW(Type);
  type->sort = sort;
  return type;
}

static Type *resolved(Type *type) {
  while (type->same)
    type = type->same;
  return type;
}

/* The type that a slot has, which is `otherwise` if the slot is new. */
static Type *slot_or(Type *type, const char *constructor, int index, Type *otherwise) {
  type = resolved(type);
  VEC_EACH (i, type->slots)
    if (type->slots.at[i].constructor == constructor && type->slots.at[i].index == index)
      return type->slots.at[i].type;
  VEC_PUSH(type->slots, ((Slot){constructor, index, otherwise}));
  return otherwise;
}

static Type *slot_of(Type *type, const char *constructor, int index) {
  return slot_or(type, constructor, index, type_new(SORT_UNKNOWN));
}

static void unify(Sorter *sorter, Type *a, Type *b) {
  a = resolved(a);
  b = resolved(b);
  if (a == b || --sorter->steps < 0)
    return;
  if (a->sort && b->sort && a->sort != b->sort)
    sorter->steps = -1;
  b->same = a;
  a->sort = a->sort ? a->sort : b->sort;
  VEC_EACH (i, b->slots) {
    Slot slot = b->slots.at[i];
    unify(sorter, slot_or(a, slot.constructor, slot.index, slot.type), slot.type);
  }
}

static Type *copy(Sorter *sorter, Type *type, Map *copies) {
  type = resolved(type);
  Type *made = map_get(copies, type);
  if (made)
    return made;
  made = type_new(type->sort);
  map_put(copies, type, made);
  for (int i = 0; i < type->slots.count && --sorter->steps >= 0; i++) {
    Slot slot = type->slots.at[i];
    slot.type = copy(sorter, slot.type, copies);
    VEC_PUSH(made->slots, slot);
  }
  return made;
}

/* What an annotation or a primitive's declaration says. `variables` holds its type variables. */
static Type *declared(Sorter *sorter, const MlType *written, Map *variables) {
  Lowerer *lowerer = sorter->lowerer;
  Type *type = type_new(lower_sort(lowerer, written));
  if (written && written->kind == ML_TYPE_VARIABLE) {
    if (!map_has(variables, written->variable.name))
      map_put(variables, written->variable.name, type);
    return map_get(variables, written->variable.name);
  }
  if (written && written->kind == ML_TYPE_ARROW && !written->arrow.label.kind) {
    unify(sorter, slot_of(type, ARROW, 0), declared(sorter, written->arrow.parameter, variables));
    unify(sorter, slot_of(type, ARROW, 1), declared(sorter, written->arrow.result, variables));
  }
  for (int i = 0; written && written->kind == ML_TYPE_TUPLE && i < written->tuple.count; i++)
    unify(sorter, slot_of(type, data_tuple(lowerer, written->tuple.count)->name, i),
          declared(sorter, written->tuple.at[i], variables));
  const MlTypeInfo *info = written ? ml_type_of(lowerer->resolution, written) : NULL;
  if (!info || !info->is_library || written->constructor.arguments.count != 1)
    return type;
  const Constructor *cons = data_library(lowerer, "::");
  bool is_list = info == data_owner(cons);
  if (is_list)
    unify(sorter, slot_of(type, cons->name, 1), type);
  unify(sorter, slot_of(type, is_list ? cons->name : info->name, 0),
        declared(sorter, written->constructor.arguments.at[0], variables));
  return type;
}

static Type *infer(Sorter *sorter, const Expr *expr);

static Type *type_of_local(Sorter *sorter, const Local *local) {
  if (!map_has(sorter->locals, local))
    map_put(sorter->locals, local, type_new(local->sort));
  return map_get(sorter->locals, local);
}

static Type *type_of_function(Sorter *sorter, Attribute *attribute) {
  const MlFunction *function = attribute->origin;
  Type *known = map_get(&sorter->functions, attribute);
  if (known || attribute->pinned)
    return known ? copy(sorter, known, &(Map){0}) : type_new(SORT_UNKNOWN);
  if (map_get(&sorter->open, attribute))
    return map_get(&sorter->open, attribute);
  bool is_lambda = attribute->anonymous && !function->value && !function->packs;
  Map *outer = sorter->locals;
  sorter->locals = is_lambda ? outer : NEW(Map);
  Type *whole = type_new(SORT_UNKNOWN);
  Type *result = whole;
  VEC_EACH (i, attribute->parameters) {
    unify(sorter, slot_of(result, ARROW, 0), type_of_local(sorter, attribute->parameters.at[i]));
    result = slot_of(result, ARROW, 1);
  }
  map_put(&sorter->open, attribute, whole);
  unify(sorter, result, infer(sorter, attribute->body));
  map_put(&sorter->open, attribute, NULL);
  sorter->locals = outer;
  if (is_lambda) {
    VEC_PUSH(sorter->lambdas, attribute);
    return whole;
  }
  map_put(&sorter->functions, attribute, whole);
  return copy(sorter, whole, &(Map){0});
}

static Type *applied(Sorter *sorter, Type *function, Exprs operands, int first) {
  for (int i = first; i < operands.count; i++) {
    unify(sorter, slot_of(function, ARROW, 0), infer(sorter, operands.at[i]));
    function = slot_of(function, ARROW, 1);
  }
  return function;
}

/* The elements of a packed array are those of its list. */
static Type *child_of(Sorter *sorter, Type *tree, const Constructor *constructor, int index) {
  if (!constructor->is_view)
    return slot_of(tree, constructor->name, index);
  Type *list = type_new(SORT_UNKNOWN);
  Name array = name_of(sorter->lowerer->input->names, "array");
  unify(sorter, slot_of(list, data_library(sorter->lowerer, "::")->name, 0),
        slot_of(tree, array, 0));
  return list;
}

static Type *infer_prim(Sorter *sorter, const Expr *prim) {
  const Operation *operation = prim->operation;
  const MlOpaque *origin = operation->origin;
  Type *result = type_new(operation->result);
  const MlValue *value = origin && origin->kind == ML_OPAQUE_NAME ? origin->value : NULL;
  if (value && (!prim->operands.count || (value->path && value->external && !origin->expr)))
    return applied(
        sorter,
        declared(sorter, value->external ? value->external->value.type : value->type, &(Map){0}),
        prim->operands, 0);
  VEC_EACH (i, prim->operands) {
    Type *operand = infer(sorter, prim->operands.at[i]);
    if (operation->compares)
      unify(sorter, operand, operation->result ? infer(sorter, prim->operands.at[0]) : result);
  }
  return result;
}

static Type *infer(Sorter *sorter, const Expr *expr) {
  for (; expr->kind == EXPR_LET && sorter->steps >= 0; expr = expr->let.body)
    unify(sorter, type_of_local(sorter, expr->let.local), infer(sorter, expr->let.value));
  Type *result = type_new(expr->kind == EXPR_LITERAL ? expr_sort(expr) : SORT_UNKNOWN);
  if (--sorter->steps < 0)
    return result;
  switch (expr->kind) {
  case EXPR_LOCAL:
    return map_has(&sorter->lowerer->general, expr->local) ? type_new(expr->local->sort)
                                                           : type_of_local(sorter, expr->local);
  case EXPR_BUILD:
    if (expr->build.constructor->calls)
      return applied(sorter, type_of_function(sorter, expr->build.constructor->calls),
                     expr->operands, 0);
    VEC_EACH (i, expr->operands)
      unify(sorter, child_of(sorter, result, expr->build.constructor, i),
            infer(sorter, expr->operands.at[i]));
    break;
  case EXPR_CHILD:
    return child_of(sorter, infer(sorter, expr->operands.at[0]), expr->child.constructor,
                    expr->child.index);
  case EXPR_PRIM: return infer_prim(sorter, expr);
  case EXPR_READ:
    return expr->attribute->body
               ? applied(sorter, type_of_function(sorter, expr->attribute), expr->operands, 0)
               : applied(sorter, infer(sorter, expr->operands.at[0]), expr->operands, 1);
  case EXPR_CASE:
    VEC_EACH (i, expr->arms) {
      const Arm *arm = &expr->arms.at[i];
      VEC_EACH (j, arm->children)
        unify(sorter, type_of_local(sorter, arm->children.at[j]),
              child_of(sorter, infer(sorter, expr->operands.at[0]), arm->constructor, j));
      unify(sorter, result, infer(sorter, arm->body));
    }
    break;
  case EXPR_LITERAL:
  case EXPR_UNDEFINED:
  case EXPR_LET: break;
  }
  return result;
}

static bool is_lambda(const Attribute *attribute) {
  return attribute->anonymous;
}

static bool compares_blindly(const Expr *body) {
  Attributes lambdas = expr_reach(body, true, is_lambda);
  for (int i = -1; i < lambdas.count; i++) {
    Exprs nodes = i < 0                      ? expr_nodes(body)
                  : lambdas.at[i]->anonymous ? expr_nodes(lambdas.at[i]->body)
                                             : (Exprs){0};
    VEC_EACH (j, nodes)
      if (nodes.at[j]->kind == EXPR_PRIM && nodes.at[j]->operation->compares &&
          operation_effects(nodes.at[j]))
        return true;
  }
  return false;
}

void find_sorts(Lowerer *lowerer, const MlLoweredSite *site) {
  if (!compares_blindly(site->body))
    return;
  Map locals = {0};
  Sorter sorter = {lowerer, &locals, .steps = LONGEST_SORTING};
  VEC_EACH (i, site->inputs)
    unify(&sorter, type_of_local(&sorter, site->inputs.at[i]),
          declared(&sorter, site->input_values.at[i]->type, &(Map){0}));
  infer(&sorter, site->body);
  if (sorter.steps < 0)
    return;
  MAP_EACH (entry, locals)
    atom_has_sort(expr_local((Local *)entry->key), resolved(entry->value)->sort);
  VEC_EACH (i, sorter.lambdas)
    if (map_has(&locals, sorter.lambdas.at[i]->parameters.at[0]))
      sorter.lambdas.at[i]->facts = NULL;
}
