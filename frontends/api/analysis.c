/* The class of a program, and its schedules. */
#include "eqs/schedule/localize.h"
#include "eqs/schedule/ordering/waits.h"
#include "eqs/schedule/plain.h"
#include "eqs/schedule/visits/drawing.h"
#include "eqs/schedule/visits/listing.h"
#include "frontends/api/api.h"
#include "frontends/json/schedule.h"

typedef struct {
  const Program *program;
  EqsFormat format;
  EqsVisitOptions options;
} Job;

static void draw_report(Buf *out, const Report *report) {
  Map marked = {0};
  VEC_EACH (i, report->cycles) {
    Vertices path = report->cycles.at[i].path;
    VEC_EACH (j, path)
      map_put(&marked, path.at[j], path.at[(j + 1) % path.count]);
  }
  draw_dependencies(out, report->depends, &marked);
}

static void *check(void *arguments, Diagnostics *diagnostics) {
  static const EqsClass CLASSES[] = {[CLASS_ORDERED] = EQS_ORDERED,
                                     [CLASS_STRONGLY_NON_CIRCULAR] = EQS_STRONGLY_NON_CIRCULAR,
                                     [CLASS_POSSIBLY_CIRCULAR] = EQS_POSSIBLY_CIRCULAR};
  const Job *job = arguments;
  Report report = report_of(job->program, diagnostics);
  Buf text = {0};
  if (job->format == EQS_FORMAT_TEXT)
    report_print(&text, &report);
  else if (job->format == EQS_FORMAT_JSON)
    json_write(&text, json_report(&report));
  else if (job->format == EQS_FORMAT_DOT)
    draw_report(&text, &report);
  else
    return api_no_format("a report", job->format, diagnostics);
  EqsReport *handle = API_NEW(EqsReport);
  *handle = (EqsReport){CLASSES[report.class], {buf_text(&text), text.length}};
  return handle;
}

EqsReport *eqs_check(const EqsProgram *program, EqsFormat format, EqsLog *log) {
  return program ? api_run(check, &(Job){program->program, .format = format}, log) : NULL;
}

const Depends *api_visitable(const Program *program, Diagnostics *diagnostics) {
  const Depends *depends = depends_analyze(localize_program(program));
  if (depends->class == DEPENDS_NON_CIRCULAR)
    return depends;
  depends_explain(depends, SEVERITY_ERROR, diagnostics);
  diag_note(diagnostics, NULL, (Span){0}, "`eqs eval` runs this program with the demand engine");
  return NULL;
}

static void *show_graph(const Depends *depends, NameList asked, EqsFormat format,
                        Diagnostics *diagnostics) {
  const VisitGraph *graph = states_find(depends, asked, true);
  if (!graph)
    return api_refuse(diagnostics,
                      "the visit graph is too large: parents need too many different orders");
  Buf text = {0};
  if (format == EQS_FORMAT_TEXT)
    visit_graph_print(&text, graph);
  else if (format == EQS_FORMAT_JSON)
    json_write(&text, json_visit_graph(graph));
  else if (format == EQS_FORMAT_DOT)
    draw_visit_graph(&text, graph);
  else
    return api_no_format("a visit graph", format, diagnostics);
  return api_text(&text);
}

static void *show_plans(const Depends *depends, NameList asked, EqsFormat format,
                        Diagnostics *diagnostics) {
  if (format != EQS_FORMAT_TEXT && format != EQS_FORMAT_JSON)
    return api_no_format("plans", format, diagnostics);
  if (schedule_repeats(depends, asked, SCHEDULE_MOST_SHOWN)) {
    diag_note(diagnostics, NULL, (Span){0},
              "this is the visit graph: a visit for each attribute would repeat over %d actions",
              SCHEDULE_MOST_SHOWN);
    return show_graph(waits_analyze(depends), asked, format, diagnostics);
  }
  const Schedule *schedule = schedule_new(depends, asked, ASKED_TOGETHER);
  Buf text = {0};
  if (format == EQS_FORMAT_TEXT)
    schedule_print(&text, schedule);
  else
    json_write(&text, json_schedule(schedule));
  return api_text(&text);
}

static void *show_passes(const Depends *depends, NameList asked, EqsFormat format,
                         Diagnostics *diagnostics) {
  if (format != EQS_FORMAT_TEXT && format != EQS_FORMAT_JSON)
    return api_no_format("passes", format, diagnostics);
  const TreePasses *passes = passes_find(depends, asked, diagnostics);
  if (!passes)
    return NULL;
  Buf text = {0};
  if (format == EQS_FORMAT_TEXT)
    passes_print(&text, passes);
  else
    json_write(&text, json_passes(passes));
  return api_text(&text);
}

static void *visits(void *arguments, Diagnostics *diagnostics) {
  const Job *job = arguments;
  NameList asked =
      job->options.attribute_count > 0 ? (NameList){0} : program_exported(job->program);
  if (!api_read_asked(job->program, job->options.attributes, job->options.attribute_count, &asked,
                      diagnostics))
    return NULL;
  const Program *plain = plain_part(job->program, &asked, diagnostics);
  const Depends *depends = plain ? api_visitable(plain, diagnostics) : NULL;
  if (!depends)
    return NULL;
  const Depends *waiting = waits_analyze(depends);
  if (waiting->class != DEPENDS_NON_CIRCULAR) {
    cycles_report(waiting, cycles_find(waiting), SEVERITY_ERROR, diagnostics);
    diag_note(diagnostics, NULL, (Span){0}, "the evaluators run this program without its orders");
    return NULL;
  }
  switch (job->options.view) {
  case EQS_VIEW_PLANS: return show_plans(depends, asked, job->format, diagnostics);
  case EQS_VIEW_GRAPH: return show_graph(waiting, asked, job->format, diagnostics);
  case EQS_VIEW_PASSES: return show_passes(waiting, asked, job->format, diagnostics);
  }
  return api_refuse(diagnostics, "%d is not an EqsView", (int)job->options.view);
}

EqsText *eqs_visits(const EqsProgram *program, const EqsVisitOptions *options, EqsFormat format,
                    EqsLog *log) {
  if (!program)
    return NULL;
  return api_run(visits,
                 &(Job){program->program, format, options ? *options : (EqsVisitOptions){0}}, log);
}
