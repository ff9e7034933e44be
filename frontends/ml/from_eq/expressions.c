/* Nodes as OCaml expressions. A node with one use is written in its place. */
#include "frontends/ml/from_eq/writer.h"

#include <math.h>

static Phrase write_use(Writer *writer, const Node *node);
static Phrase write_node(Writer *writer, const Node *node);

static Phrase write_literal(Literal literal) {
  if (literal.kind != LITERAL_FLOAT || isfinite(literal.real))
    return phrase_literal(literal, NULL);
  return phrase_atom(isnan(literal.real) ? "nan" : literal.real > 0 ? "infinity" : "neg_infinity");
}

static Phrase write_field(Writer *writer, const Node *node) {
  const Node *call = node->operands.at[0];
  const Doc *field = doc_format(".%s", call->function->fields.at[node->index]);
  return (Phrase){DOC(phrase_at(write_use(writer, call), LEVEL_PREFIX), field), LEVEL_PREFIX,
                  ENDING_CLOSED};
}

/* The lazy value that stands for a node already; it has no text if there is none. */
static Phrase existing_lazy(const Node *node) {
  if (node->kind == NODE_SLOT && node->slot->is_lazy)
    return phrase_atom(node->slot->name);
  return node->delayed ? phrase_atom(node->name) : (Phrase){0};
}

static Phrase write_delayed(Writer *writer, const Region *region) {
  const Node *root = region->root;
  Phrase existing = existing_lazy(root);
  if (existing.doc)
    return existing;
  /* To read a field computes nothing, once the record is there. */
  if (root->kind == NODE_FIELD && !node_is_shared(root) && !region->bindings.count &&
      node_is_shared(root->operands.at[0]) && !root->operands.at[0]->delayed)
    return write_field(writer, root);
  return write_apply("lazy", write_region(writer, region));
}

static bool is_constant(const Node *node, const char *constructor) {
  return node->kind == NODE_BUILD && name_is(node->constructor, constructor);
}

/* `[a; b]`; it has no text if the node is not a list whose end is in sight. */
static Phrase write_list(Writer *writer, const Node *node) {
  const Node *end = node;
  while (is_constant(end, "cons") && (end == node || !node_is_shared(end)))
    end = end->operands.at[1];
  if (end == node || !is_constant(end, "nil"))
    return (Phrase){0};
  Docs items = {0};
  for (; node != end; node = node->operands.at[1])
    VEC_PUSH(items, phrase_at(write_use(writer, node->operands.at[0]), LEVEL_OR));
  return phrase_enclosed("[ ", items, ";", " ]");
}

static Phrases write_operands(Writer *writer, const Node *node) {
  Phrases operands = {0};
  VEC_EACH (i, node->operands)
    VEC_PUSH(operands, node->regions[i] ? write_delayed(writer, node->regions[i])
                                        : write_use(writer, node->operands.at[i]));
  return operands;
}

static Phrase write_build(Writer *writer, const Node *node) {
  Phrase list = type_find(node->type)->form == FORM_LIST ? write_list(writer, node) : (Phrase){0};
  return list.doc ? list
                  : write_constructor(writer, node->type, node->constructor,
                                      write_operands(writer, node));
}

static Phrase write_prim(Writer *writer, const Node *node) {
  Phrases operands = write_operands(writer, node);
  LiteralKind kind;
  for (int i = 0; i < operands.count && type_of_operands(node->prim, &kind); i++)
    operands.at[i] = write_unbox(writer, node->operands.at[i]->type, kind, operands.at[i]);
  const char *name = prim_spelling(node->prim);
  Phrase result = phrase_call(&(MlSpelling){"", name, .text = name}, operands);
  return type_of_result(node->prim, &kind) ? write_box(writer, node->type, kind, result) : result;
}

static Phrase write_if(Writer *writer, const Node *node) {
  Node *const *operands = node->operands.at;
  Phrase test =
      write_unbox(writer, operands[0]->type, LITERAL_TRUTH, write_use(writer, operands[0]));
  Phrase yes = write_region(writer, node->regions[1]);
  Phrase no = write_region(writer, node->regions[2]);
  bool is_truth = type_find(node->type)->form == FORM_BASE;
  if (is_truth && is_constant(operands[2], "false"))
    return phrase_infix("&&", test, yes);
  if (is_truth && is_constant(operands[1], "true"))
    return phrase_infix("||", test, no);
  return phrase_if(test, yes, no);
}

static Phrase write_part(Writer *writer, const Node *node) {
  Type *whole = type_find(node->operands.at[0]->type);
  Phrase subject = write_use(writer, node->operands.at[0]);
  Phrase part = phrase_atom(writer_local_name(writer, "part"));
  Docs patterns = {0};
  Phrases bodies = {0};
  MAP_EACH (shape, whole->shapes) {
    Phrases children = {0};
    VEC_EACH (i, *(const Types *)shape->value)
      VEC_PUSH(children, i == node->index ? part : phrase_atom("_"));
    if (node->index >= children.count)
      continue;
    VEC_PUSH(patterns, write_constructor(writer, whole, shape->key, children).doc);
    VEC_PUSH(bodies, part);
  }
  if (patterns.count < write_case_count(whole)) {
    VEC_PUSH(patterns, doc_text("_"));
    VEC_PUSH(bodies, write_failure(mem_format("there is no child %d", node->index + 1)));
  }
  if (patterns.count != 1)
    return phrase_match("match", subject, patterns, bodies);
  const Doc *arm = DOC(VEC_LAST(patterns), doc_text(" -> "), VEC_LAST(bodies).doc);
  return (Phrase){doc_group(DOC(doc_text("match "), doc_align(phrase_at(subject, LEVEL_OR)),
                                doc_text(" with"), doc_line(), arm)),
                  LEVEL_OPEN, ENDING_BAR};
}

static Phrase write_call(Writer *writer, const Node *node) {
  Phrases operands = write_operands(writer, node);
  if (!operands.count)
    VEC_PUSH(operands, phrase_atom("()"));
  return phrase_apply(phrase_atom(node->function->name), operands);
}

static Phrase write_record(Writer *writer, const Node *node) {
  Phrases values = write_operands(writer, node);
  Docs fields = {0};
  VEC_EACH (i, values)
    VEC_PUSH(fields,
             doc_group(phrase_definition(doc_text(node->function->fields.at[i]), values.at[i])));
  return phrase_enclosed("{ ", fields, ";", " }");
}

/* The node itself, whether or not it has a name. */
static Phrase write_node(Writer *writer, const Node *node) {
  switch (node->kind) {
  case NODE_SLOT: return phrase_atom(node->slot->name);
  case NODE_LITERAL:
    return write_box(writer, node->type, node->literal.kind, write_literal(node->literal));
  case NODE_BUILD: return write_build(writer, node);
  case NODE_PRIM: return write_prim(writer, node);
  case NODE_IF: return write_if(writer, node);
  case NODE_PART: return write_part(writer, node);
  case NODE_CALL: return write_call(writer, node);
  case NODE_RECORD: return write_record(writer, node);
  case NODE_FIELD: return write_apply("Lazy.force", write_field(writer, node));
  case NODE_FAILURE: break;
  }
  return write_failure(node->message);
}

static Phrase write_use(Writer *writer, const Node *node) {
  Phrase delayed = existing_lazy(node);
  if (delayed.doc)
    return write_apply("Lazy.force", delayed);
  return node_is_shared(node) ? phrase_atom(node->name) : write_node(writer, node);
}

/* ---- Regions ---- */

static Phrase write_bindings(Writer *writer, const Region *region, const Node *defined);

static const Doc *write_binding(Writer *writer, const char *keyword, const Node *node) {
  Phrase value = node->delayed ? write_apply("lazy", write_bindings(writer, node->delayed, node))
                               : write_node(writer, node);
  return phrase_definition(doc_format("%s %s", keyword, node->name), value);
}

/* `defined` is the root, in the region of a lazy node's own definition; or NULL. */
static Phrase write_bindings(Writer *writer, const Region *region, const Node *defined) {
  Nodes bindings = region->bindings;
  for (int i = bindings.count - 1; i >= 0; i--)
    bindings.at[i]->name = writer_local_name(writer, bindings.at[i]->name);
  Docs definitions = {0}, knot = {0};
  for (int i = bindings.count - 1; i >= 0; i--) {
    const Node *node = bindings.at[i];
    if (!region->is_cyclic || !node->delayed)
      VEC_PUSH(definitions, write_binding(writer, "let", node));
    else
      VEC_PUSH(knot, DOC(knot.count ? doc_hard_line() : NULL,
                         doc_group(write_binding(writer, knot.count ? "and" : "let rec", node))));
  }
  if (knot.count)
    VEC_PUSH(definitions, doc_concat(knot.at, (size_t)knot.count));
  Phrase body = defined ? write_node(writer, defined) : write_use(writer, region->root);
  while (definitions.count)
    body = phrase_let(VEC_POP(definitions), body);
  return body;
}

Phrase write_region(Writer *writer, const Region *region) {
  return write_bindings(writer, region, NULL);
}
