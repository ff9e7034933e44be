/* Evaluates attributes of a term, with either engine.
 *
 *   Store *store = store_new(program);
 *   Request request = {.input = value_of_term(store, term), .asked = program_exported(program)};
 *   Answer answer = eval_run(store, &request, &diagnostics);
 *
 * Limits aside, the engines give a value on the same requests, and then the same values, `cells`
 * and `equations`, but for work that a parent and its child both reach through a path such as
 * `@.1.rev.length` (see localize.h). Where there is no value they report the same fault, unless the
 * demand engine takes more than a million steps to reach it. */
#ifndef EQS_EVAL_EVAL_H
#define EQS_EVAL_EVAL_H

#include "eqs/base/diag.h"
#include "eqs/eval/tree.h"

/* ENGINE_VISITS falls back on ENGINE_DEMAND where there are no static visits. */
typedef enum { ENGINE_VISITS, ENGINE_DEMAND } Engine;

enum { EVAL_DEFAULT_STEPS = 1000000000, EVAL_DEFAULT_MEGABYTES = 2048 };
/* The default where a trace or a tree is wanted: a run without end would print gigabytes. */
enum { EVAL_WATCHED_STEPS = 100000 };

/* An inherited attribute of the input. */
typedef struct {
  Name attribute;
  Value value;
} Given;

/* Its names belong to the program's table, and its values to the store. */
typedef struct {
  Engine engine;
  Value input;
  VEC(Given) given;
  NameList asked;
  int64_t max_steps;     /* Equations; 0 for the default. */
  int64_t max_megabytes; /* Live memory on top of what is in use before; 0 for the default. */
  bool wants_trace, wants_tree; /* Either takes the demand engine. */
  bool is_session;              /* Messages name its commands in place of options. */
  size_t width;                 /* Of a value in those; 0 for the default. */
} Request;

typedef enum { OUTCOME_VALUES, OUTCOME_FAULT, OUTCOME_STEP_LIMIT, OUTCOME_MEMORY_LIMIT } Outcome;

typedef struct {
  int64_t cells;     /* Constructor terms with children that were built. */
  int64_t equations; /* Those that were computed, copies aside (see `equation_is_copy`). */
  int64_t visits;    /* Times that a node was asked for a synthesized attribute. */
} Statistics;

typedef struct {
  Outcome outcome; /* Any but OUTCOME_VALUES comes with an error in the diagnostics. */
  Values values;   /* One for each asked attribute. */
  Statistics statistics;
  Engine engine; /* The one that ran. */
  /* Where they were wanted, whatever the outcome; but a tree may pass the memory limit. */
  const Trace *trace;
  const Tree *tree;
} Answer;

Answer eval_run(Store *store, const Request *request, Diagnostics *diagnostics);

/* The value of what a request gives for an attribute, or NO_VALUE. */
Value request_given(const Request *request, Name attribute);
/* Its memory limit. */
size_t request_bytes(const Request *request);

#endif
