#include "eqs/schedule/closing/web.h"

#include "eqs/base/fault.h"
#include "eqs/core/rewrite.h"

typedef struct {
  const ClosedProgram *program;
  Signatures *signatures;
  Webs webs;
  Map by_constructor;
  Map reached;           /* The Signatures that get equations, in order. */
  const Attribute *only; /* If set, no others do but its helpers. */
  Map constructors;      /* Those that have a web or are built, in order. */
  Attributes helpers;
  Map arm_indexes; /* The first of many arms -> a Map from each Constructor to its Arm. */
  const Constructor *otherwise; /* Takes the arms that have no constructor. */
} Weaver;

/* One arm of one attribute. */
typedef struct {
  Weaver *weaver;
  Web *web;
  const Attribute *attribute;
  Map knots; /* Local -> Knot. */
} Scope;

/* Identifies the head of a knot, except that it does not tell literals apart. */
static uintptr_t head_number(const Knot *knot) {
  switch (knot->kind) {
  case KNOT_INHERITED:
  case KNOT_OPAQUE: return (uintptr_t)knot->name;
  case KNOT_BUILD: return (uintptr_t)knot->constructor;
  case KNOT_CHILD: return (uintptr_t)knot->child;
  case KNOT_PRIM: return knot->prim;
  case KNOT_READ: return (uintptr_t)knot->signature;
  case KNOT_SELF:
  case KNOT_UNDEFINED:
  case KNOT_LITERAL: break;
  }
  return 0;
}

static uint64_t knot_hash(const void *key) {
  const Knot *knot = key;
  uint64_t hash = hash_mix(knot->kind, knot->kind == KNOT_LITERAL ? literal_hash(knot->literal)
                                                                  : head_number(knot));
  VEC_EACH (i, knot->operands)
    hash = hash_mix(hash, (uintptr_t)knot->operands.at[i]);
  return hash;
}

static bool knot_same(const void *first, const void *second) {
  const Knot *a = first;
  const Knot *b = second;
  if (a->kind != b->kind || a->operands.count != b->operands.count)
    return false;
  VEC_EACH (i, a->operands)
    if (a->operands.at[i] != b->operands.at[i])
      return false;
  return a->kind == KNOT_LITERAL ? literal_same(a->literal, b->literal)
                                 : head_number(a) == head_number(b);
}

static const MapKeys KNOT_KEYS = {knot_hash, knot_same};

static Knot *tie(Web *web, Knot knot) {
  Knot *known = map_get(&web->knots, &knot);
  if (!known) {
    known = NEW(Knot);
    *known = knot;
    map_put(&web->knots, known, known);
  }
  return known;
}

static Knots knots_of(Knot *const *items, size_t count) {
  Knots knots = {0};
  for (size_t i = 0; i < count; i++)
    VEC_PUSH(knots, items[i]);
  return knots;
}
#define KNOTS(...) knots_of((Knot *const[]){__VA_ARGS__}, COUNT_OF(((Knot *const[]){__VA_ARGS__})))

static Knot *self(Web *web) {
  return tie(web, (Knot){.kind = KNOT_SELF});
}

static Knot *own_child(Web *web, int index) {
  return tie(web, (Knot){KNOT_CHILD, KNOTS(self(web)), .child = index + 1});
}

static Knot *inherited(Web *web, Name name) {
  return tie(web, (Knot){.kind = KNOT_INHERITED, .name = name});
}

static Web *web_of(Weaver *weaver, const Constructor *constructor) {
  Web *web = map_get(&weaver->by_constructor, constructor);
  if (!web) {
    web = NEW(Web);
    web->constructor = constructor;
    web->knots.keys = &KNOT_KEYS;
    map_put(&weaver->by_constructor, constructor, web);
    map_add(&weaver->constructors, constructor);
    VEC_PUSH(weaver->webs.webs, web);
  }
  return web;
}

static const Constructor *constructor_of(const Weaver *weaver, const Arm *arm) {
  return arm->constructor ? arm->constructor : weaver->otherwise;
}

static const Map *arm_index(Weaver *weaver, Arms arms) {
  Map *index = map_get(&weaver->arm_indexes, arms.at);
  if (!index) {
    index = NEW(Map);
    for (int i = arms.count - 1; i >= 0; i--)
      map_put(index, constructor_of(weaver, &arms.at[i]), &arms.at[i]);
    map_put(&weaver->arm_indexes, arms.at, index);
  }
  return index;
}

static const Arm *arm_for(Weaver *weaver, Arms arms, const Constructor *constructor) {
  enum { FEW_ARMS = 32 };
  if (arms.count > FEW_ARMS)
    return map_get(arm_index(weaver, arms), constructor);
  VEC_EACH (i, arms)
    if (constructor_of(weaver, &arms.at[i]) == constructor)
      return &arms.at[i];
  return NULL;
}

static Knot *weave(Scope *scope, const Expr *expr);

/* The value of an attribute on the web's own constructor. NULL if it has none there, or if it is
 * being made: an equation that named it then would be circular. */
static Knot *own_value(Weaver *weaver, Web *web, const Signature *signature) {
  const Attribute *attribute = signature->attribute;
  if (map_has(&web->values, signature))
    return map_get(&web->values, signature);
  if (!signature->call && !arm_for(weaver, signature_arms(signature), web->constructor))
    return NULL;
  map_put(&web->values, signature, NULL);
  Scope scope = {.weaver = weaver, .web = web, .attribute = attribute};
  int next = 0;
  VEC_EACH (i, attribute->parameters)
    map_put(&scope.knots, attribute->parameters.at[i],
            i == signature->tree ? self(web) : inherited(web, signature->inherited.at[next++]));
  Knot *value = weave(&scope, attribute->body);
  if (!value->hint)
    value->hint = signature->name;
  map_put(&web->values, signature, value);
  return value;
}

/* Whether a read on `@` passes on the inherited attributes of `@`. */
static bool keeps_decoration(const Signature *signature, Knots operands) {
  VEC_EACH (i, signature->inherited) {
    const Knot *operand = operands.at[i + 1];
    if (operand->kind != KNOT_INHERITED || operand->name != signature->inherited.at[i])
      return false;
  }
  return true;
}

static bool is_wanted(const Weaver *weaver, const Attribute *attribute) {
  return !weaver->only || attribute == weaver->only || VEC_FIND(weaver->helpers, attribute) >= 0;
}

static Knot *weave_read(Weaver *weaver, Web *web, const Attribute *attribute, Knots arguments) {
  Signature *signature = signature_of(weaver->signatures, attribute);
  INVARIANT(signature->call || arguments.count > 0);
  Knots operands =
      KNOTS(signature->call ? tie(web, (Knot){.kind = KNOT_BUILD, .constructor = signature->call})
                            : arguments.at[signature->tree]);
  VEC_EACH (i, arguments)
    if (i != signature->tree)
      VEC_PUSH(operands, arguments.at[i]);
  bool is_own = operands.at[0]->kind == KNOT_SELF && keeps_decoration(signature, operands) &&
                is_wanted(weaver, attribute);
  Knot *value = is_own ? own_value(weaver, web, signature) : NULL;
  return value ? value : tie(web, (Knot){KNOT_READ, operands, .signature = signature});
}

static Knots weave_all(Scope *scope, Exprs atoms) {
  Knots knots = {0};
  VEC_EACH (i, atoms)
    VEC_PUSH(knots, weave(scope, atoms.at[i]));
  return knots;
}

/* A `case` becomes an attribute of the tested value, which inherits the free locals. Closing copies
 * a term into each attribute that needs it, so equal helpers must become one again. */
static Knot *weave_helper(Scope *scope, const Expr *expr) {
  Weaver *weaver = scope->weaver;
  if (expr->operands.at[0]->kind != EXPR_LOCAL) {
    Local *tree = local_new(NULL);
    map_put(&scope->knots, tree, weave(scope, expr->operands.at[0]));
    expr = expr_case(expr_local(tree), expr->arms);
  }
  const char *name = signature_of(weaver->signatures, scope->attribute)->name;
  bool nested = VEC_FIND(weaver->helpers, scope->attribute) >= 0;
  Attribute *helper = attribute_new(nested ? scope->attribute->name : mem_format("%s_case", name),
                                    expr_free_locals(expr));
  helper->body = expr;
  Exprs operands;
  VEC_EACH (i, weaver->helpers)
    if (attribute_equal(helper, weaver->helpers.at[i], &operands))
      return weave_read(weaver, scope->web, weaver->helpers.at[i], weave_all(scope, operands));
  VEC_PUSH(weaver->helpers, helper);
  operands = exprs_of_locals(helper->parameters);
  return weave_read(weaver, scope->web, helper, weave_all(scope, operands));
}

static bool builds(const Knot *knot, const Constructor *constructor) {
  return knot->kind == KNOT_BUILD && knot->constructor == constructor;
}

static Knot *weave_if(Scope *scope, Knot *test, Arms arms) {
  Weaver *weaver = scope->weaver;
  const Constructor *const *truth = weaver->program->truth;
  Knot *branches[2];
  for (int value = true; value >= false; value--) {
    const Arm *arm = arm_for(weaver, arms, truth[value]);
    arm = arm ? arm : arm_for(weaver, arms, weaver->otherwise);
    branches[value] = weave(scope, arm ? arm->body : expr_undefined());
  }
  Knot knot = {KNOT_PRIM, KNOTS(test, branches[true], branches[false]), .prim = PRIM_IF};
  if (builds(branches[false], truth[false]))
    knot = (Knot){KNOT_PRIM, KNOTS(test, branches[true]), .prim = PRIM_AND};
  else if (builds(branches[true], truth[true]))
    knot = (Knot){KNOT_PRIM, KNOTS(test, branches[false]), .prim = PRIM_OR};
  return tie(scope->web, knot);
}

static bool tests_truth(const ClosedProgram *program, Arms arms) {
  VEC_EACH (i, arms)
    if (arms.at[i].constructor != program->truth[true] &&
        arms.at[i].constructor != program->truth[false] && (arms.at[i].constructor || i == 0))
      return false;
  return true;
}

static Knot *weave_case(Scope *scope, const Expr *expr) {
  Knot *tree = weave(scope, expr->operands.at[0]);
  const Arm *arm = arm_for(scope->weaver, expr->arms, scope->web->constructor);
  if (tree->kind == KNOT_SELF && arm) {
    VEC_EACH (i, arm->children)
      map_put(&scope->knots, arm->children.at[i], own_child(scope->web, i));
    return weave(scope, arm->body);
  }
  if (tests_truth(scope->weaver->program, expr->arms))
    return weave_if(scope, tree, expr->arms);
  return weave_helper(scope, expr);
}

static Knot *weave_let(Scope *scope, const Expr *expr) {
  Knot *value = weave(scope, expr->let.value);
  if (!value->hint)
    value->hint = expr->let.local->name;
  map_put(&scope->knots, expr->let.local, value);
  Knot *body = weave(scope, expr->let.body);
  if (!scope->weaver->program->strict || expr_mentions(expr->let.body, expr->let.local))
    return body;
  /* A strict program computes it for its effect. */
  return tie(scope->web, (Knot){KNOT_OPAQUE, KNOTS(value, body), .name = "then"});
}

static Knot *weave_prim(Scope *scope, const Expr *expr) {
  const Operation *operation = expr->operation;
  Knots operands = weave_all(scope, expr->operands);
  if (!operation->opaque)
    return tie(scope->web, (Knot){KNOT_PRIM, operands, .prim = operation->prim});
  if (operation->is_copy)
    return tie(scope->web, (Knot){KNOT_OPAQUE, operands, .name = operation->name, .is_copy = true});
  /* A name of its own keeps it apart from other occurrences: each has its effects. */
  Name name = mem_format("%s", operation->name ? operation->name : "opaque");
  return tie(scope->web, (Knot){KNOT_OPAQUE, operands, .name = name});
}

static Knot *weave(Scope *scope, const Expr *expr) {
  Web *web = scope->web;
  switch (expr->kind) {
  case EXPR_LOCAL:
    if (map_has(&scope->knots, expr->local))
      return map_get(&scope->knots, expr->local);
    return inherited(web, signature_inherited(scope->weaver->signatures, expr->local->name));
  case EXPR_LITERAL: return tie(web, (Knot){.kind = KNOT_LITERAL, .literal = expr->literal});
  case EXPR_BUILD:
    return tie(web, (Knot){KNOT_BUILD, weave_all(scope, expr->operands),
                           .constructor = expr->build.constructor});
  case EXPR_CHILD:
    return tie(
        web, (Knot){KNOT_CHILD, weave_all(scope, expr->operands), .child = expr->child.index + 1});
  case EXPR_PRIM: return weave_prim(scope, expr);
  case EXPR_READ:
    return weave_read(scope->weaver, web, expr->attribute, weave_all(scope, expr->operands));
  case EXPR_LET: return weave_let(scope, expr);
  case EXPR_CASE: return weave_case(scope, expr);
  case EXPR_UNDEFINED: break;
  }
  return tie(web, (Knot){.kind = KNOT_UNDEFINED});
}

static void add_result(Weaver *weaver, Web *web, Name attribute, Knot *value);

/* `call` on a function value reads its code, on its children and then the arguments. */
static void add_call(Weaver *weaver, const Constructor *closure) {
  Web *web = web_of(weaver, closure);
  Knots arguments = {0};
  for (int i = 0; i < closure->arity; i++)
    VEC_PUSH(arguments, own_child(web, i));
  for (int i = 0; arguments.count < closure->calls->parameters.count; i++)
    VEC_PUSH(arguments, inherited(web, signature_argument(weaver->signatures, i)));
  add_result(weaver, web, signature_call(weaver->signatures),
             weave_read(weaver, web, closure->calls, arguments));
}

static void make_live(Weaver *weaver, Web *web, Knot *knot) {
  if (knot->live)
    return;
  knot->live = true;
  VEC_EACH (i, knot->operands)
    make_live(weaver, web, knot->operands.at[i]);
  if (knot->kind == KNOT_READ) {
    VEC_PUSH(web->reads, knot);
    if (is_wanted(weaver, knot->signature->attribute))
      map_add(&weaver->reached, knot->signature);
  }
  if (knot->kind == KNOT_BUILD && map_add(&weaver->constructors, knot->constructor) &&
      knot->constructor->calls && !weaver->only)
    add_call(weaver, knot->constructor);
}

static void add_result(Weaver *weaver, Web *web, Name attribute, Knot *value) {
  VEC_PUSH(web->results, ((WebResult){attribute, value}));
  make_live(weaver, web, value);
}

static void define_on(Weaver *weaver, const Signature *signature, const Constructor *constructor) {
  Web *web = web_of(weaver, constructor ? constructor : weaver->otherwise);
  add_result(weaver, web, signature->name, own_value(weaver, web, signature));
}

static void define(Weaver *weaver, const Signature *signature) {
  if (signature->call)
    define_on(weaver, signature, signature->call);
  Arms arms = signature_arms(signature);
  Map seen = {0};
  VEC_EACH (i, arms)
    if (map_add(&seen, arms.at[i].constructor))
      define_on(weaver, signature, arms.at[i].constructor);
}

static Weaver weaver_new(Signatures *signatures) {
  Constructor *otherwise = NEW(Constructor);
  otherwise->name = "otherwise";
  return (Weaver){.program = signatures->program, .signatures = signatures, .otherwise = otherwise};
}

static Webs weave_reached(Weaver *weaver) {
  VEC_EACH (i, weaver->reached.entries)
    define(weaver, weaver->reached.entries.at[i].key);
  weaver->webs.constructor_names =
      signature_constructors(weaver->signatures, &weaver->constructors);
  weaver->webs.undefined = signature_undefined(weaver->signatures);
  return weaver->webs;
}

Webs webs_of_program(Signatures *signatures) {
  Weaver weaver = weaver_new(signatures);
  VEC_EACH (i, weaver.program->roots) {
    const Signature *root = signature_of(signatures, weaver.program->roots.at[i]);
    if (map_add(&weaver.reached, root))
      VEC_PUSH(weaver.webs.exports, root->name);
  }
  return weave_reached(&weaver);
}

Webs webs_of_attribute(Signatures *signatures, const Attribute *attribute) {
  Weaver weaver = weaver_new(signatures);
  weaver.only = attribute;
  signatures_reserve(signatures, attribute);
  map_add(&weaver.reached, signature_of(signatures, attribute));
  return weave_reached(&weaver);
}
