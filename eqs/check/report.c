#include "eqs/check/report.h"

#include "eqs/check/warnings.h"
#include "eqs/core/print.h"
#include "eqs/schedule/localize.h"
#include "eqs/schedule/ordering/waits.h"
#include "eqs/schedule/visits/listing.h"

Report report_of(const Program *program, Diagnostics *diagnostics) {
  const Depends *plain = depends_analyze(localize_program(program));
  const Depends *depends = waits_analyze(plain);
  Report report = {depends, .class = CLASS_POSSIBLY_CIRCULAR};
  warnings_report(program, plain, diagnostics);
  waits_warn(program, diagnostics);
  if (depends->class == DEPENDS_NON_CIRCULAR) {
    report.ordering = order_find(depends);
    report.class = report.ordering.order ? CLASS_ORDERED : CLASS_STRONGLY_NON_CIRCULAR;
  } else {
    report.cycles = cycles_find(depends);
    cycles_report(depends, report.cycles, SEVERITY_WARNING, diagnostics);
  }
  return report;
}

const char *report_class_name(ProgramClass class) {
  static const char *const NAMES[] = {[CLASS_ORDERED] = "ordered",
                                      [CLASS_STRONGLY_NON_CIRCULAR] = "strongly non-circular",
                                      [CLASS_POSSIBLY_CIRCULAR] = "possibly circular"};
  return NAMES[class];
}

static void print_conflict(Buf *out, const Source *source, Precedences conflict) {
  buf_string(out, "no order: ");
  VEC_EACH (i, conflict)
    buf_format(out, "%s -> ", conflict.at[i].later->variable->name);
  buf_format(out, "%s\n", conflict.at[0].later->variable->name);
  VEC_EACH (i, conflict) {
    Precedence link = conflict.at[i];
    buf_string(out, "  ");
    if (source)
      buf_format(out, "%s: ", source_place(source, need_span(link.later, link.earlier)));
    buf_format(out, "in `%s`, `%s` %s `%s`\n", link.graph->block->constructor,
               variable_text(link.later->variable), need_verb(link.later, link.earlier),
               variable_text(link.earlier->variable));
  }
}

void report_print(Buf *out, const Report *report) {
  const Ordering *ordering = &report->ordering;
  buf_format(out, "class: %s\n", report_class_name(report->class));
  if (ordering->order) {
    for (int i = 0; i < ordering->order->visits; i++)
      buf_format(out, "visit %d: %s\n", i + 1,
                 signature_text(report->depends, order_visit(report->depends, ordering->order, i)));
  } else if (ordering->conflict.count) {
    print_conflict(out, report->depends->program->source, ordering->conflict);
  } else if (report->class == CLASS_STRONGLY_NON_CIRCULAR) {
    buf_string(out, ordering->gave_up ? "no order found: the search was given up\n"
                                      : "no order: each makes some constructor circular\n");
  }
}
