#include "frontends/json/testing.h"

#include "eqs/testing/report.h"

static Json *json_case(const Domain *domain, Value test) {
  Request request = case_request(domain, test);
  Json *record = json_record();
  json_put(record, "input", json_text(value_text(domain->store, request.input)));
  Json *with = json_put(record, "with", json_record());
  VEC_EACH (i, request.given)
    json_put(with, request.given.at[i].attribute,
             json_text(value_text(domain->store, request.given.at[i].value)));
  return record;
}

static Json *json_score(Score score) {
  Json *record = json_record();
  json_put(record, "covered", json_number(score.covered));
  json_put(record, "total", json_number(score.total));
  return record;
}

static void put_scores(Json *document, const Coverage *coverage) {
  json_put(document, "shapes", json_score(coverage->shapes));
  json_put(document, "values", json_score(coverage->values));
  json_put(document, "cut", json_truth(coverage->is_cut));
}

Json *json_tests(const Search *search) {
  const Source *source = search->domain->store->program->source;
  Json *document = json_document("tests");
  json_put(document, "full", json_truth(search_is_full(search)));
  if (search->options.is_negative) {
    json_put(document, "conditions",
             json_score((Score){search->broken.entries.count, search->conditions.count}));
    Json *unbroken = json_put(document, "unbroken", json_list());
    VEC_EACH (i, search->conditions)
      if (!map_has(&search->broken, search->conditions.at[i]))
        json_push(unbroken, json_position(source, search->conditions.at[i]->span));
  } else {
    put_scores(document, search->coverage);
  }
  Json *tests = json_put(document, "tests", json_list());
  VEC_EACH (i, search->tests) {
    Validity validity = search->tests.at[i].validity;
    Json *test = json_push(tests, json_case(search->domain, search->tests.at[i].test));
    if (validity.broken) {
      json_put(test, "breaks", json_position(source, validity.condition->span));
      json_put(test, "at", json_text(validity.path));
    }
  }
  return document;
}

Json *json_coverage(const Coverage *coverage, int used, int given) {
  Json *document = json_document("coverage");
  json_put(document, "full", json_truth(coverage_is_full(coverage)));
  json_put(document, "inputs", json_number(given));
  json_put(document, "counted", json_number(used));
  put_scores(document, coverage);
  Json *missing = json_put(document, "missing", json_list());
  VEC_EACH (i, coverage->goals) {
    const Goal *goal = coverage->goals.at[i];
    if (!goal_is_listed(goal))
      continue;
    const Store *store = coverage->domain->store;
    Json *record = json_push(missing, json_record());
    json_put(record, "attribute", json_text(goal->range ? goal->range->attribute : NULL));
    json_put(record, "constructor", json_text(goal->range ? goal->range->constructor : NULL));
    json_put(record, "pattern", json_text(goal_pattern(goal)));
    json_put(record, "seen", json_text(goal->seen ? value_summary(store, goal->seen) : NULL));
  }
  return document;
}

static Json *json_difference(const Verdict *verdict) {
  const Domain *domain = verdict->search->domain;
  Difference difference = verdict->difference;
  Value found = difference.found.value;
  Json *record = json_case(domain, difference.test);
  json_put(record, "attribute", json_text(difference.attribute));
  json_put(record, "first",
           json_text(value_abridged(domain->store, difference.expected, REPORT_WIDTH)));
  json_put(record, "second",
           found ? json_text(value_abridged(verdict->second->run.store, found, REPORT_WIDTH))
                 : NULL);
  json_put(record, "faults", json_diagnostics(&difference.found.faults));
  return record;
}

Json *json_verdict(const Verdict *verdict) {
  const Search *search = verdict->search;
  bool differs = verdict->difference.test != NO_VALUE;
  Json *document = json_document("verdict");
  json_put(document, "result",
           json_text(differs                   ? "differ"
                     : verdict_agrees(verdict) ? "agree"
                                               : "untested"));
  json_put(document, "tried", json_number(search->census.tried));
  json_put(document, "compared", json_number(search->census.valued));
  json_put(document, "invalid", json_number(search->census.invalid));
  json_put(document, "endless", json_number(search->census.endless));
  json_put(document, "largest", json_number(verdict->largest));
  Json *attributes = json_put(document, "attributes", json_record());
  VEC_EACH (i, search->options.asked)
    json_put(attributes, search->options.asked.at[i], json_number(verdict->compared[i]));
  put_scores(document, search->coverage);
  json_put(document, "difference", differs ? json_difference(verdict) : NULL);
  return document;
}
