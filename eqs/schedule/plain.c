#include "eqs/schedule/plain.h"

#include "eqs/core/slice.h"

typedef struct {
  NameList plain, others;
  Map equations; /* That the plain ones can need. */
  Slice rest;    /* Of the others. */
} Sorting;

static void take_plain(Sorting *sorting, Name attribute, const Slice *slice) {
  VEC_PUSH(sorting->plain, attribute);
  MAP_EACH (entry, slice->equations)
    map_add(&sorting->equations, entry->key);
}

static Sorting sort(const Slicer *slicer, NameList asked) {
  Sorting sorting = {0};
  VEC_EACH (i, asked) {
    Slice slice = slice_for(slicer, (NameList){&asked.at[i], 1, 1});
    if (slice.referral.equation)
      VEC_PUSH(sorting.others, asked.at[i]);
    else
      take_plain(&sorting, asked.at[i], &slice);
  }
  sorting.rest = slice_for(slicer, sorting.others);
  return sorting;
}

static const char *names_text(NameList names) {
  enum { MOST_SHOWN = 8 };
  Buf text = {0};
  for (int i = 0; i < names.count && i < MOST_SHOWN; i++)
    buf_format(&text, "%s`%s`", !i ? "" : i == names.count - 1 ? " and " : ", ", names.at[i]);
  if (names.count > MOST_SHOWN)
    buf_format(&text, " and %d more", names.count - MOST_SHOWN);
  return buf_text(&text);
}

/* `one` and `many` tell what becomes of the attributes that are not plain. */
static void report(const Program *program, const Sorting *sorting, Severity severity,
                   const char *one, const char *many, Diagnostics *diagnostics) {
  if (sorting->others.count)
    diag_report(diagnostics, severity, program->source, sorting->rest.referral.span,
                "%s %s: %s, which only the demand engine follows", names_text(sorting->others),
                sorting->others.count == 1 ? one : many, referral_text(sorting->rest.referral));
}

const Program *plain_part(const Program *program, NameList *asked, Diagnostics *diagnostics) {
  if (!referral_in_program(program).equation)
    return program;
  Sorting sorting = sort(slicer_new(program), *asked);
  if (sorting.plain.count)
    report(program, &sorting, SEVERITY_WARNING, "is left out", "are left out", diagnostics);
  else
    report(program, &sorting, SEVERITY_ERROR, "has no static visits", "have no static visits",
           diagnostics);
  if (sorting.others.count)
    diag_note(diagnostics, NULL, (Span){0}, "`eqs eval` and `eqs session` compute %s",
              sorting.others.count == 1 ? "it" : "them");
  *asked = sorting.plain;
  return sorting.others.count && !sorting.plain.count
             ? NULL
             : slice_program(program, &sorting.equations, sorting.plain);
}

Split plain_split(const Program *program, Diagnostics *diagnostics) {
  if (!referral_in_program(program).equation)
    return (Split){program, NULL};
  const Slicer *slicer = slicer_new(program);
  Sorting sorting = sort(slicer, program_exported(program));
  report(program, &sorting, SEVERITY_WARNING, "is left alone", "are left alone", diagnostics);
  NameList apart = {0}, read = {0};
  VEC_EACH (i, sorting.plain)
    if (map_has(&sorting.rest.names, sorting.plain.at[i]))
      VEC_PUSH(read, sorting.plain.at[i]);
    else
      VEC_PUSH(apart, sorting.plain.at[i]);
  if (read.count)
    diag_note(diagnostics, NULL, (Span){0}, "so %s %s, which %s can need",
              read.count == 1 ? "is" : "are", names_text(read),
              sorting.others.count == 1 ? "it" : "they");
  VEC_APPEND(sorting.others, read);
  Sorting free = sort(slicer, apart);
  return (Split){apart.count ? slice_program(program, &free.equations, apart) : NULL,
                 sorting.others.count
                     ? slice_program(program, &sorting.rest.equations, sorting.others)
                     : NULL};
}
