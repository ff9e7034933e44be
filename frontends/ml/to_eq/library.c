/* The models describe `land`, `compare` and their like by their effects alone. To be run as
 * equations they need definitions, which are in definitions.ml, and are lowered like user code. */
#include "frontends/ml/models/embedded.h"
#include "frontends/ml/to_eq/convert.h"

/* Other paths of values that are defined there. */
static const struct {
  const char *path, *name;
} ALIASES[] = {
    {"Int.max_int", "max_int"},
    {"Int.min_int", "min_int"},
    {"Int.neg", "~-"},
    {"Int.logand", "logand"},
    {"Int.logor", "logor"},
    {"Int.logxor", "logxor"},
    {"Int.lognot", "lnot"},
    {"Int.shift_left", "shift_left"},
    {"Int.shift_right", "shift_right"},
    {"Int.shift_right_logical", "shift_right_logical"},
    {"Int.compare", "compare"},
    {"Int.to_float", "float_of_int"},
    {"Int.to_string", "string_of_int"},
    {"Float.of_int", "float_of_int"},
    {"Float.abs", "abs_float"},
    {"Float.neg", "~-."},
    {"Float.compare", "compare"},
    {"Char.code", "int_of_char"},
    {"Char.chr", "char_of_int"},
    {"String.compare", "compare"},
    {"Bool.to_int", "bool_to_int"},
    {"Bool.to_string", "string_of_bool"},
    {"Sys.opaque_identity", "opaque_identity"},
    {"Int.equal", "equal"},
    {"Char.equal", "equal"},
    {"Bool.equal", "equal"},
    {"String.equal", "equal"},
    {"Int.min", "smaller"},
    {"Int.max", "larger"},
    {"Int.abs", "magnitude"},
    {"Bool.not", "negation"},
};

const Source *library_source(void) {
  return source_new("<definitions>", ML_DEFINITION_FILES[0].text, ML_DEFINITION_FILES[0].length);
}

const char *library_name(const char *path) {
  for (size_t i = 0; i < COUNT_OF(ALIASES); i++)
    if (name_is(path, ALIASES[i].path))
      return ALIASES[i].name;
  return path;
}
