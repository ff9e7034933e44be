/* Names that OCaml takes, and that hide nothing that the output uses. */
#include "eqs/schedule/spelling.h"
#include "frontends/ml/from_eq/writer.h"

static Map scope_with(const char *const *names) {
  Map scope = spelling_scope();
  for (; *names; names++)
    spelling_take(&scope, *names);
  return scope;
}

Writer writer_new(void) {
  static const char *const VALUES[] = {"failwith", "min",          "max", "not",
                                       "infinity", "neg_infinity", "nan", NULL};
  static const char *const TYPES[] = {"int",  "float", "string", "bool",
                                      "unit", "list",  "option", NULL};
  static const char *const CONSTRUCTORS[] = {"Some", "None", NULL};
  return (Writer){.values = scope_with(VALUES),
                  .types = scope_with(TYPES),
                  .constructors = scope_with(CONSTRUCTORS),
                  .fields = spelling_scope()};
}

static const char *lower_case(const char *hint) {
  const char *name = spelling_of(hint, SPELLING_ATTRIBUTE, "v");
  return ml_is_keyword(name) || name_is(name, "effect") ? mem_format("%s_", name) : name;
}

const char *writer_value_name(Writer *writer, const char *hint) {
  const char *name = lower_case(hint);
  return spelling_take(&writer->values,
                       map_has(&writer->values, name) ? mem_format("%s'", name) : name);
}

const char *writer_local_name(Writer *writer, const char *hint) {
  const char *name = spelling_take(&writer->locals, lower_case(hint));
  while (map_has(&writer->values, name))
    name = spelling_take(&writer->locals, lower_case(hint));
  return name;
}

const char *writer_type_name(Writer *writer, const char *hint) {
  return spelling_take(&writer->types, lower_case(hint));
}

const char *writer_field_name(Writer *writer, const char *hint) {
  return spelling_take(&writer->fields, lower_case(hint));
}

const char *writer_constructor_name(Writer *writer, const char *hint) {
  return spelling_take(&writer->constructors, spelling_of(hint, SPELLING_LOCAL, "C"));
}
