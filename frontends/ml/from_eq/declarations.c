/* Types as OCaml text: their declarations, their constructors, and the way in and out of the cases
 * that hold numbers, strings and truth values. */
#include "eqs/base/knits.h"
#include "eqs/schedule/spelling.h"
#include "frontends/ml/from_eq/writer.h"

#include <string.h>

static const char *const BASE_NAMES[BASE_COUNT] = {[LITERAL_INT] = "int",
                                                   [LITERAL_FLOAT] = "float",
                                                   [LITERAL_STRING] = "string",
                                                   [LITERAL_TRUTH] = "bool"};

Phrase write_apply(const char *function, Phrase argument) {
  Phrases arguments = {0};
  VEC_PUSH(arguments, argument);
  return phrase_apply(phrase_atom(function), arguments);
}

Phrase write_failure(const char *message) {
  Literal text = {LITERAL_STRING, .string = {message, strlen(message)}};
  return write_apply("failwith", phrase_literal(text, NULL));
}

/* ---- Names ---- */

static bool has_base(const Type *type) {
  return memchr(type->bases, true, sizeof(type->bases)) != NULL;
}

static const char *type_hint(const Type *type) {
  enum { LONGEST = 16 };
  const MapEntry *shapes = type->shapes.entries.at;
  int count = type->shapes.entries.count;
  if (has_base(type) || count > 2)
    return has_base(type) ? "value" : "tree";
  if (count == 1)
    return shapes[0].key;
  const char *both = mem_format("%s_or_%s", (Name)shapes[0].key,
                                spelling_of(shapes[1].key, SPELLING_ATTRIBUTE, "other"));
  return strlen(both) <= LONGEST ? both : "tree";
}

/* The program's own constructors choose first. */
static void name_types(Writer *writer, Types types) {
  VEC_EACH (i, types) {
    if (types.at[i]->form != FORM_VARIANT)
      continue;
    Declared *declared = NEW(Declared);
    declared->name = writer_type_name(writer, type_hint(types.at[i]));
    MAP_EACH (shape, types.at[i]->shapes)
      map_put(&declared->constructors, shape->key, writer_constructor_name(writer, shape->key));
    map_put(&writer->declared, types.at[i], declared);
  }
  MAP_EACH (entry, writer->declared) {
    const Type *type = entry->key;
    Declared *declared = entry->value;
    for (int kind = 0; kind < BASE_COUNT; kind++)
      if (type->bases[kind]) {
        declared->boxes[kind] = writer_constructor_name(writer, BASE_NAMES[kind]);
        declared->opens[kind] =
            writer_value_name(writer, mem_format("%s_of_%s", BASE_NAMES[kind], declared->name));
      }
    if (type->is_endless)
      declared->other = writer_constructor_name(writer, "Other");
  }
}

static Types free_types(Types roots) {
  Types reached = {0}, found = {0};
  Map seen = {0};
  VEC_APPEND(reached, roots);
  VEC_EACH (i, reached) {
    Type *type = type_find(reached.at[i]);
    if (!map_add(&seen, type))
      continue;
    if (type->form == FORM_FREE)
      VEC_PUSH(found, type);
    Types children = type_children(type);
    VEC_APPEND(reached, children);
  }
  return found;
}

/* ---- Type expressions ---- */

static const char *type_variable(Writer *writer, const Type *type) {
  enum { LETTERS = 26 };
  int number = writer->variables.entries.count;
  if (!map_has(&writer->variables, type))
    map_put(&writer->variables, type,
            number < LETTERS ? mem_format("'%c", 'a' + number) : mem_format("'a%d", number));
  return map_get(&writer->variables, type);
}

static const char *applied_text(Writer *writer, Types parameters, const char *name) {
  Buf text = {0};
  VEC_EACH (i, parameters)
    buf_format(&text, "%s%s", i ? ", " : "", type_variable(writer, parameters.at[i]));
  if (!parameters.count)
    return name;
  return mem_format(parameters.count == 1 ? "%s %s" : "(%s) %s", buf_text(&text), name);
}

static const Doc *type_doc(Writer *writer, Type *type);

static const Doc *product_doc(Writer *writer, Types factors) {
  Docs docs = {0};
  VEC_EACH (i, factors)
    VEC_PUSH(docs, type_doc(writer, factors.at[i]));
  return doc_group(doc_align(phrase_joined(docs, " *")));
}

static const Doc *type_doc(Writer *writer, Type *type) {
  type = type_find(type);
  Types children = type->form == FORM_VARIANT ? (Types){0} : type_children(type);
  const Declared *declared = map_get(&writer->declared, type);
  int kind = 0;
  switch (type->form) {
  case FORM_FREE: return doc_text(type_variable(writer, type));
  case FORM_BASE:
    while (kind < LITERAL_TRUTH && !type->bases[kind])
      kind++;
    return doc_text(BASE_NAMES[kind]);
  case FORM_LIST:
  case FORM_OPTION:
    return DOC(type_doc(writer, children.at[0]),
               doc_text(type->form == FORM_LIST ? " list" : " option"));
  case FORM_TUPLE:
    return children.count ? DOC(doc_text("("), product_doc(writer, children), doc_text(")"))
                          : doc_text("unit");
  case FORM_VARIANT: break;
  }
  return doc_text(applied_text(writer, declared->parameters, declared->name));
}

/* ---- Declarations ---- */

static const Doc *variant_doc(Writer *writer, const Type *type, const char *keyword) {
  const Declared *declared = map_get(&writer->declared, type);
  const char *head = applied_text(writer, declared->parameters, declared->name);
  Docs cases = {0};
  MAP_EACH (shape, type->shapes) {
    const Types *children = shape->value;
    const Doc *name = doc_text(map_get(&declared->constructors, shape->key));
    VEC_PUSH(cases,
             children->count ? DOC(name, doc_text(" of "), product_doc(writer, *children)) : name);
  }
  for (int kind = 0; kind < BASE_COUNT; kind++)
    if (type->bases[kind])
      VEC_PUSH(cases, doc_format("%s of %s", declared->boxes[kind], BASE_NAMES[kind]));
  if (declared->other)
    VEC_PUSH(cases, doc_text(declared->other));
  Docs lines = {0};
  VEC_EACH (i, cases)
    VEC_PUSH(lines, DOC(doc_hard_line(), doc_text("| "), cases.at[i]));
  return DOC(doc_format("%s %s =", keyword, head),
             doc_nest(2, doc_concat(lines.at, (size_t)lines.count)));
}

static void write_record(Writer *writer, Function *function) {
  writer->variables = (Map){0};
  const char *name = writer_type_name(writer, mem_format("%s_results", function->results.at[0]));
  const char *head = applied_text(writer, free_types(function->types), name);
  Docs lines = {0};
  VEC_EACH (i, function->results) {
    VEC_PUSH(function->fields, writer_field_name(writer, function->results.at[i]));
    VEC_PUSH(lines, DOC(doc_hard_line(), doc_format("%s : ", VEC_LAST(function->fields)),
                        type_doc(writer, function->types.at[i]), doc_text(" Lazy.t;")));
  }
  VEC_PUSH(writer->items, DOC(doc_format("type %s = {", head),
                              doc_nest(2, doc_concat(lines.at, (size_t)lines.count)),
                              doc_hard_line(), doc_text("}")));
}

static Things held_types(void *context, void *type) {
  (void)context;
  Types children = type_children(type);
  Things things = {0};
  VEC_APPEND(things, children);
  return things;
}

void write_types(Writer *writer, const Code *code, Types types) {
  name_types(writer, types);
  Things roots = {0};
  VEC_APPEND(roots, types);
  Knits knits = knits_of(roots, held_types, NULL);
  VEC_EACH (i, knits) {
    Types variants = {0};
    VEC_EACH (j, knits.at[i].members)
      if (map_has(&writer->declared, knits.at[i].members.at[j]))
        VEC_PUSH(variants, knits.at[i].members.at[j]);
    Types parameters = free_types(variants);
    VEC_EACH (j, variants)
      ((Declared *)map_get(&writer->declared, variants.at[j]))->parameters = parameters;
    writer->variables = (Map){0};
    VEC_EACH (j, variants)
      VEC_PUSH(writer->items, variant_doc(writer, variants.at[j], j ? "and" : "type"));
  }
  VEC_EACH (i, code->functions)
    if (function_gives_record(code->functions.at[i]))
      write_record(writer, code->functions.at[i]);
}

/* ---- Values ---- */

int write_case_count(Type *type) {
  type = type_find(type);
  int count = type->shapes.entries.count + type->is_endless + type->bases[LITERAL_TRUTH];
  for (int kind = 0; kind < BASE_COUNT; kind++)
    count += type->bases[kind];
  return count;
}

Phrase write_box(const Writer *writer, Type *type, LiteralKind kind, Phrase value) {
  const Declared *declared = map_get(&writer->declared, type_find(type));
  return declared ? write_apply(declared->boxes[kind], value) : value;
}

Phrase write_unbox(Writer *writer, Type *type, LiteralKind kind, Phrase value) {
  Declared *declared = map_get(&writer->declared, type_find(type));
  if (!declared)
    return value;
  declared->is_opened[kind] = true;
  return write_apply(declared->opens[kind], value);
}

void write_unboxers(Writer *writer) {
  MAP_EACH (entry, writer->declared) {
    const Declared *declared = entry->value;
    for (int kind = 0; kind < BASE_COUNT; kind++) {
      if (!declared->is_opened[kind])
        continue;
      Docs patterns = {0};
      Phrases bodies = {0};
      VEC_PUSH(patterns, doc_format("%s x", declared->boxes[kind]));
      VEC_PUSH(bodies, phrase_atom("x"));
      VEC_PUSH(patterns, doc_text("_"));
      VEC_PUSH(bodies, write_failure(mem_format("expected %s", declared->boxes[kind])));
      Phrase body = phrase_match("match", phrase_atom("value"), patterns, bodies);
      VEC_PUSH(writer->items, doc_group(phrase_definition(
                                  doc_format("let %s value", declared->opens[kind]), body)));
    }
  }
}

Phrase write_constructor(const Writer *writer, Type *type, Name constructor, Phrases children) {
  if (type_is_truth(constructor))
    return write_box(writer, type, LITERAL_TRUTH, phrase_atom(constructor));
  type = type_find(type);
  if (type->form == FORM_LIST)
    return children.count ? phrase_infix("::", children.at[0], children.at[1]) : phrase_atom("[]");
  Phrase argument = children.count == 1 ? children.at[0] : phrase_tuple(children);
  if (type->form == FORM_TUPLE)
    return argument;
  const Declared *declared = map_get(&writer->declared, type);
  const char *name = declared ? map_get(&declared->constructors, constructor) : constructor;
  return children.count ? write_apply(name, argument) : phrase_atom(name);
}
