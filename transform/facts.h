/* What the transformations know about an attribute. */
#ifndef EQS_TRANSFORM_FACTS_H
#define EQS_TRANSFORM_FACTS_H

#include "eqs/core/rewrite.h"

typedef struct {
  bool inspected; /* Its constructor is looked at, here or in an attribute that it is passed to. */
  bool drives;    /* It is matched, and the recursion goes on with its children only. */
  bool fixed;     /* The recursion passes it on unchanged. */
  bool grows;     /* The recursion passes on something built round it: an accumulator. */
  bool returned;
  int called; /* With how many arguments it is called, if it is. */
} ParameterFacts;

typedef enum {
  STAGE_DONE,
  STAGE_OPEN,    /* Its equations are being derived. It can be recognized, but not unfolded. */
  STAGE_JUDGING, /* Its equations are complete, but it may yet be replaced or given up. */
} Stage;

typedef struct Facts {
  Stage stage;
  bool final; /* It reaches nothing open, so the facts below cannot change. */
  int epoch;  /* Otherwise, when they were found. */
  const Attribute *component;
  bool recursive;
  bool produces;   /* Its result can be a cell or a closure that it has just built. */
  Effects effects; /* Apart from those of calling its `called` parameters. */
  ParameterFacts *parameters;

  /* Only for derived attributes. */
  int cells, closures;            /* Constructions that its derivation has removed. */
  Attributes removed;             /* The input's producers that it has absorbed. */
  Attribute *producer, *consumer; /* What it composes; a specialization has a `consumer` only. */
  int compositions; /* How many producers were composed, one by one, with its first consumer. */
  bool discards;    /* Its derivation has dropped code that may have told of types. */
  bool regresses;   /* Its consumer kept growing, so it will be given up. */
  bool unguarded;   /* It is known to need no more stack than the input. */
} Facts;

typedef struct {
  ClosedProgram *program;
  int epoch; /* Moves on whenever an attribute is opened or closed. */
} Analysis;

/* Brings the facts up to date. Those of an open attribute are only what was last stored. */
Facts *facts_of(Analysis *analysis, Attribute *attribute);
/* The stored facts, without any analysis. */
Facts *facts_stored(Attribute *attribute);
/* Finds anew how an open attribute uses its parameters. */
void facts_review(Analysis *analysis, Attribute *attribute);

/* Whether `expr` looks at the constructor of `local`, or gives it to an attribute that does. */
bool facts_inspects(Analysis *analysis, const Expr *expr, const Local *local);
/* Whether `expr` can give a cell or a closure that it has just built. */
bool facts_produces(Analysis *analysis, const Expr *expr);
/* Whether a by-need `expr` has no value unless `local` has one. */
bool facts_needs(const Expr *expr, const Local *local);
/* Whether the value of `expr` may hold the whole of `parameter`. */
bool facts_holds(const Expr *expr, const Local *parameter);
/* Whether an attribute does nothing with a parameter but pass it on to itself. */
bool facts_ignores(const Attribute *attribute, int index);
/* Whether an atom is known whole, and has at most `cells` cells. */
bool facts_constant(const Expr *atom, int cells);

/* The effects of `expr`. Calls of the parameters of `host`, if given, are recorded in its facts
 * instead. */
Effects effects_within(Analysis *analysis, const Expr *expr, Attribute *host);
Effects effects_of(Analysis *analysis, const Expr *expr);

#endif
