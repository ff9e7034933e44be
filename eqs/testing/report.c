#include "eqs/testing/report.h"

#include <string.h>

/* One word for a shell. */
static void print_quoted(Buf *out, const char *text) {
  buf_char(out, '\'');
  for (; *text; text++)
    if (*text == '\'')
      buf_string(out, "'\\''");
    else
      buf_char(out, *text);
  buf_char(out, '\'');
}

static void print_case(Buf *out, const Domain *domain, Value test) {
  Request request = case_request(domain, test);
  buf_string(out, "--input ");
  print_quoted(out, value_text(domain->store, request.input));
  VEC_EACH (i, request.given) {
    Given given = request.given.at[i];
    buf_string(out, " --with ");
    print_quoted(out, mem_format("%s=%s", given.attribute, value_text(domain->store, given.value)));
  }
}

/* For a comment, which a file's name must not end. */
static const char *condition_place(const Search *search, const Equation *condition) {
  const Source *source = search->domain->store->program->source;
  char *place = mem_format("%s", source ? source_place(source, condition->span) : "a condition");
  for (char *at = place; *at; at++)
    *at = *at == '\n' || *at == '\r' ? '?' : *at;
  return place;
}

static void print_scores(Buf *out, const Coverage *coverage) {
  buf_format(out, "%d of %s and %d of %s", coverage->shapes.covered,
             mem_counted(coverage->shapes.total, "shape", "shapes"), coverage->values.covered,
             mem_counted(coverage->values.total, "attribute value", "attribute values"));
}

static const char CUT[] =
    "The types unfold too far, so the deepest positions are left out; see --depth.\n";

void report_tests(Buf *out, const Search *search) {
  VEC_EACH (i, search->tests) {
    Test test = search->tests.at[i];
    print_case(out, search->domain, test.test);
    if (test.validity.broken)
      buf_format(out, "  # breaks %s at %s", condition_place(search, test.validity.condition),
                 test.validity.path);
    buf_char(out, '\n');
  }
  bool is_negative = search->options.is_negative;
  for (int i = 0; is_negative && i < search->conditions.count; i++)
    if (!map_has(&search->broken, search->conditions.at[i]))
      buf_format(out, "# No input was found that breaks only %s.\n",
                 condition_place(search, search->conditions.at[i]));
  buf_format(out, "# %s: %s for ", search_is_full(search) ? "Full coverage" : "Bound reached",
             mem_counted(search->tests.count, "input", "inputs"));
  if (is_negative)
    buf_format(out, "%d of %s", search->broken.entries.count,
               mem_counted(search->conditions.count, "condition", "conditions"));
  else
    print_scores(out, search->coverage);
  buf_string(out, ".\n");
  if (search->coverage->is_cut && !is_negative)
    buf_format(out, "# %s", CUT);
}

bool goal_is_listed(const Goal *goal) {
  return goal->wanted && (!goal->locus->above || !goal->locus->above->wanted);
}

void report_coverage(Buf *out, const Coverage *coverage, int used, int given) {
  VEC_EACH (i, coverage->goals) {
    const Goal *goal = coverage->goals.at[i];
    if (!goal_is_listed(goal))
      continue;
    if (!goal->range)
      buf_string(out, "input ");
    else if (goal->range->constructor)
      buf_format(out, "%s of %s = ", goal->range->attribute, goal->range->constructor);
    else
      buf_format(out, "%s = ", goal->range->attribute);
    buf_string(out, goal_pattern(goal));
    if (goal->seen)
      buf_format(out, ", other than %s", value_summary(coverage->domain->store, goal->seen));
    buf_char(out, '\n');
  }
  buf_format(out, "%s coverage: ", coverage_is_full(coverage) ? "Full" : "Partial");
  if (used < given)
    buf_format(out, "%d of ", used);
  buf_format(out, "%s for ", mem_counted(given, "input", "inputs"));
  print_scores(out, coverage);
  buf_format(out, ".\n%s", coverage->is_cut ? CUT : "");
}

const char *result_reason(Result result) {
  if (!result.faults.count)
    return "";
  Diagnostic fault = result.faults.at[0];
  return fault.source ? mem_format("%s (%s)", fault.message, source_place(fault.source, fault.span))
                      : fault.message;
}

static const char *name_of_program(const Store *store, const char *otherwise) {
  return store->program->source ? store->program->source->path : otherwise;
}

static void print_difference(Buf *out, const Verdict *verdict) {
  const Domain *domain = verdict->search->domain;
  const Store *second = verdict->second->run.store;
  Difference difference = verdict->difference;
  buf_string(out, "The programs differ. The smallest input that was found:\n  ");
  print_case(out, domain, difference.test);
  buf_string(out, " --attr ");
  if (strchr(difference.attribute, '\''))
    print_quoted(out, difference.attribute);
  else
    buf_string(out, difference.attribute);
  buf_format(out, "\n%s: %s = %s\n%s: ", name_of_program(domain->store, "the first"),
             difference.attribute, value_abridged(domain->store, difference.expected, REPORT_WIDTH),
             name_of_program(second, "the second"));
  if (difference.found.value)
    buf_format(out, "%s = %s\n", difference.attribute,
               value_abridged(second, difference.found.value, REPORT_WIDTH));
  else
    buf_format(out, "no value: %s\n", result_reason(difference.found));
}

static void print_skipped(Buf *out, const Search *search) {
  Census census = search->census;
  int faulty = census.tried - census.valued - census.invalid - census.endless;
  const struct {
    int count;
    const char *why;
  } groups[] = {{census.invalid, "against its conditions"},
                {faulty, "with a fault"},
                {census.endless, "past --max-steps"}};
  const char *before = "Not compared, since the first program has no value: ";
  for (size_t i = 0; i < COUNT_OF(groups); i++)
    if (groups[i].count) {
      buf_format(out, "%s%d %s", before, groups[i].count, groups[i].why);
      before = ", ";
    }
  buf_string(out, census.tried > census.valued ? ".\n" : "");
}

void report_verdict(Buf *out, const Verdict *verdict) {
  const Search *search = verdict->search;
  if (verdict->difference.test) {
    print_difference(out, verdict);
    return;
  }
  if (verdict_agrees(verdict)) {
    buf_format(out, "The programs agree on %s, of up to %s. This is no proof.\nThey cover ",
               mem_counted(search->census.valued, "input", "inputs"),
               mem_counted(verdict->largest, "node", "nodes"));
    print_scores(out, search->coverage);
    buf_string(out, ".\n");
  } else {
    buf_format(out, "Nothing was compared on the %s tried.\n",
               mem_counted(search->census.tried, "input", "inputs"));
  }
  print_skipped(out, search);
}
