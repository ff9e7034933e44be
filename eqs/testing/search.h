/* The search for tests. It tries the cheapest cases, then for each goal that is left the cheapest
 * cases that reach it, then random ones. A case is kept if it satisfies the conditions, gives some
 * asked attribute a value, and brings a goal nearer. All bounds count steps (runner.h). */
#ifndef EQS_TESTING_SEARCH_H
#define EQS_TESTING_SEARCH_H

#include "eqs/testing/coverage.h"
#include "eqs/testing/draw.h"
#include "eqs/testing/enumerate.h"

enum {
  SEARCH_DEFAULT_DEPTH = 2,
  SEARCH_DEFAULT_BUDGET = 30000000,
  SEARCH_DEFAULT_STEPS = 100000,
  SEARCH_PATIENCE = 10, /* It gives up when the budget over this has found nothing new. */
};

typedef struct {
  NameList asked;
  int depth;
  int64_t budget, max_steps; /* For all runs, and for one. */
  uint64_t seed;
  bool is_negative; /* The goals are the conditions, each to be the only one that a case breaks. */
} SearchOptions;

/* What the program makes of a case. */
typedef struct {
  Validity validity;
  Result *results; /* For each asked attribute; NULL unless the conditions hold. */
  bool has_value;  /* Also if nothing is asked. */
  bool is_endless; /* Some run passed its limit. */
} Trial;

typedef struct {
  Value test;
  Validity validity;
} Test;

/* Each case counts once, in `tried` and in at most one other. */
typedef struct {
  int tried, invalid, valued, endless;
} Census;

typedef struct {
  const Domain *domain;
  SearchOptions options;
  Runner *runner;
  Coverage *coverage;
  VEC(Test) tests;
  Equations conditions;
  Map broken; /* A set of those. */
  Census census;
  /* Is shown each new case that has a value, and ends the search by returning false. May be NULL.
   */
  bool (*watch)(void *context, Value test, const Trial *trial);
  void *context;

  bool is_stopped;
  int64_t last_news; /* The steps spent when a case was last kept. */
  Map seen;          /* The hashes of the cases. */
  Cursor cheapest;
  Dice dice;
  Values stock; /* Cases that have a value, to draw variants of. */
  Values novel; /* Those that were novel (novelty.h), by these `events`. */
  Map events;
  int draws;
  Map horizons; /* The constructor of an input -> what search.c knows of its endless runs. */
} Search;

/* Zero stands for the default of an option. For `other`, see domain.h. NULL after an error. */
Search *search_new(const Program *program, const Program *other, SearchOptions options,
                   Diagnostics *diagnostics);
/* Runs the program on a request's `input` and `given`. This keeps and counts nothing. */
Trial search_trial(Search *search, Request request);

/* These go on from where they last were, for `count` cases or `steps` steps. */
void search_cheapest(Search *search, int count, int64_t steps);
void search_randomly(Search *search, int count, int64_t steps);
/* Searches until the goals are reached or the bound is. */
void search_goals(Search *search);
bool search_is_full(const Search *search);

#endif
