/* From the files that a user wrote to one plain program. */
#include "eqs/core/check.h"
#include "eqs/types/declared.h"
#include "frontends/eq/parse.h"
#include "frontends/eq/unit.h"

Program *eq_parse_program(const Source *source, Diagnostics *diagnostics) {
  const Unit *unit = eq_parse_unit(source, term_table_new(), diagnostics);
  Program *program = unit ? unit->program : NULL;
  if (!program || !declared_read(program, diagnostics))
    return NULL;
  return check_program(program, diagnostics) ? program : NULL;
}
