#include "eqs/schedule/closing/signature.h"

#include "eqs/core/rewrite.h"
#include "eqs/schedule/spelling.h"

#include <inttypes.h>

static const Expr *after_lets(const Expr *expr) {
  while (expr->kind == EXPR_LET)
    expr = expr->let.body;
  return expr;
}

static int matched_parameter(const Attribute *attribute) {
  if (!attribute->body)
    return attribute->parameters.count ? 0 : -1;
  const Expr *last = after_lets(attribute->body);
  if (last->kind != EXPR_CASE || last->operands.at[0]->kind != EXPR_LOCAL)
    return -1;
  return VEC_FIND(attribute->parameters, last->operands.at[0]->local);
}

Arms signature_arms(const Signature *signature) {
  const Expr *body = signature->attribute->body;
  Arms arms = {0};
  if (!body || signature->call)
    return arms;
  if (matched_parameter(signature->attribute) == signature->tree)
    return after_lets(body)->arms;
  VEC_PUSH(arms, ((Arm){.body = body}));
  return arms;
}

static Name signature_unused(Signatures *signatures, const char *spelling) {
  return spelling_take(&signatures->taken, spelling);
}

Name signature_inherited(Signatures *signatures, const char *hint) {
  const char *spelling = spelling_of(hint, SPELLING_ATTRIBUTE, "x");
  Name name = map_get(&signatures->inherited, spelling);
  if (!name) {
    name = signature_unused(signatures, spelling);
    map_put(&signatures->inherited, spelling, name);
  }
  return name;
}

Name signature_call(Signatures *signatures) {
  if (!signatures->call)
    signatures->call = signature_unused(signatures, "call");
  return signatures->call;
}

Name signature_undefined(Signatures *signatures) {
  if (!signatures->undefined)
    signatures->undefined = signature_unused(signatures, "undefined");
  return signatures->undefined;
}

Name signature_argument(Signatures *signatures, int index) {
  return signature_inherited(signatures, index ? mem_format("arg%d", index + 1) : "arg");
}

static NameList inherited_names(Signatures *signatures, const Attribute *attribute, int tree) {
  NameList names = {0};
  Map spellings = spelling_scope();
  VEC_EACH (i, attribute->parameters) {
    if (i == tree)
      continue;
    const char *spelling = spelling_of(attribute->parameters.at[i]->name, SPELLING_ATTRIBUTE, "x");
    VEC_PUSH(names, signature_inherited(signatures, spelling_take(&spellings, spelling)));
  }
  return names;
}

static Signature *add_signature(Signatures *signatures, const Attribute *attribute) {
  Signature *signature = NEW(Signature);
  signature->attribute = attribute;
  signature->tree = matched_parameter(attribute);
  const char *spelling = spelling_of(attribute->name, SPELLING_ATTRIBUTE, "value");
  signature->name = attribute->body || !name_is(attribute->name, "call")
                        ? signature_unused(signatures, spelling)
                        : signature_call(signatures);
  if (signature->tree < 0) {
    signature->call = NEW(Constructor);
    signature->call->name = mem_format("%s'call", signature->name);
    map_add(&signatures->calls, signature->call);
  }
  map_put(&signatures->by_attribute, attribute, signature);
  return signature;
}

Signature *signature_of(Signatures *signatures, const Attribute *attribute) {
  Signature *signature = map_get(&signatures->by_attribute, attribute);
  if (!signature) {
    signature = add_signature(signatures, attribute);
    signature->inherited = inherited_names(signatures, attribute, signature->tree);
  }
  return signature;
}

void signatures_reserve(Signatures *signatures, const Attribute *attribute) {
  Attributes reached = attribute->body ? expr_reach(attribute->body, true, NULL) : (Attributes){0};
  VEC_EACH (i, reached)
    if (!reached.at[i]->derived)
      signature_of(signatures, reached.at[i]);
}

Signatures *signatures_new(const ClosedProgram *program) {
  Signatures *signatures = NEW(Signatures);
  *signatures =
      (Signatures){.program = program, .taken = spelling_scope(), .inherited = spelling_scope()};
  VEC_EACH (i, program->roots)
    if (!map_has(&signatures->by_attribute, program->roots.at[i]))
      add_signature(signatures, program->roots.at[i]);
  MAP_EACH (entry, signatures->by_attribute) {
    Signature *root = entry->value;
    root->inherited = inherited_names(signatures, root->attribute, root->tree);
  }
  VEC_EACH (i, program->roots)
    signatures_reserve(signatures, program->roots.at[i]);
  return signatures;
}

const char *signature_spelling(const Constructor *constructor) {
  const Literal *literal = constructor->literal;
  if (literal && literal->kind == LITERAL_INT)
    return mem_format("is_%s%" PRId64, literal->integer < 0 ? "minus_" : "",
                      literal->integer < 0 ? -literal->integer : literal->integer);
  if (literal && literal->kind == LITERAL_STRING)
    return spelling_of(mem_format("is_%.*s", (int)literal->string.length, literal->string.bytes),
                       SPELLING_CONSTRUCTOR, NULL);
  if (name_is(constructor->name, "::"))
    return "cons";
  if (name_is(constructor->name, "[]"))
    return "nil";
  const char *fallback = constructor->arity ? "tuple" : "constant";
  return spelling_of(constructor->name, SPELLING_CONSTRUCTOR,
                     constructor->calls ? "function" : fallback);
}

Map signature_constructors(const Signatures *signatures, const Map *constructors) {
  Map names = {0};
  Map taken = spelling_scope();
  for (int prim = 0; prim <= PRIM_OR; prim++)
    spelling_take(&taken, prim_spelling((Prim)prim));
  map_put(&names, signatures->program->truth[false], spelling_take(&taken, "false"));
  map_put(&names, signatures->program->truth[true], spelling_take(&taken, "true"));
  /* The program's own constructors choose first: inputs name them. */
  for (int calls = false; calls <= true; calls++)
    MAP_EACH (entry, *constructors)
      if (!map_has(&names, entry->key) && map_has(&signatures->calls, entry->key) == calls)
        map_put(&names, entry->key, spelling_take(&taken, signature_spelling(entry->key)));
  return names;
}
