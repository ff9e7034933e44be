/* From the files that a user wrote to one plain program, a stage a line. */
#include "eqs/core/check.h"
#include "eqs/schedule/ordering/commute.h"
#include "eqs/types/typing.h"
#include "frontends/eq/elaborate/defaults.h"
#include "frontends/eq/elaborate/inherit.h"
#include "frontends/eq/elaborate/parameters.h"
#include "frontends/eq/parse.h"

/* Inheritance, aspects and defaults. NULL after errors. */
static Program *compose(const Source *source, Diagnostics *diagnostics) {
  Declarations defaults = {0};
  Lineage *lineage = lineage_read(source, diagnostics);
  Programs woven = lineage ? aspects_weave(lineage) : (Programs){0};
  Program *program = woven.count ? inherit_merge(lineage, woven, &defaults) : NULL;
  if (!program || !defaults.count)
    return program;
  const Declared *declared = program->unread ? NULL : declared_read(program, diagnostics);
  const Rules *rules = declared ? rules_read(lineage, program, declared, defaults) : NULL;
  if (rules)
    defaults_apply(program, rules);
  return rules ? program : NULL;
}

Program *eq_finish_program(Program *program, Diagnostics *diagnostics) {
  if (!check_program(program, diagnostics))
    return NULL;
  const Declared *declared = declared_read(program, diagnostics);
  if (!declared || !typing_check(program, declared, diagnostics))
    return NULL;
  return commute_elaborate(program, diagnostics);
}

Program *eq_parse_program(const Source *source, Diagnostics *diagnostics) {
  Program *program = compose(source, diagnostics);
  program = program ? parameters_remove(program, diagnostics) : NULL;
  return program ? eq_finish_program(program, diagnostics) : NULL;
}
