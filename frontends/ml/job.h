/* One file on its way through: sites are found, each is attempted, and those that gain are
 * spliced in. */
#ifndef EQS_FRONTENDS_ML_JOB_H
#define EQS_FRONTENDS_ML_JOB_H

#include "frontends/ml/raise/raise.h"
#include "transform/driver.h"

typedef struct {
  MlSiteRequest request;
  MlValues hosts;    /* The named functions that it is within. */
  bool stands_alone; /* Any expression may take its place without parentheses. */
  MlReason refusal;  /* No kind if it is rewritten. */
  Outcome outcome;
  MlRaised raised;
  /* What must still be named, so that it does not become unused: for each absorbed `let`, and last
   * for the site itself. */
  Docs *kept_names;
  MlTelling lost_types; /* What the old text told of its type, and the new one may not. */
  bool keeps_original;  /* As dead code, since naming will not do. */
} MlSite;
typedef VEC(MlSite *) MlSites;

typedef struct {
  MlInput input;
  Lowerer *lowerer;
  MlSites sites;
  VEC(Span) demands; /* What is marked `eqs.fuse`. */
  bool has_anchors;  /* Whether the next has been filled. */
  MlOffsets anchors;
  Map *brackets;      /* See brackets.c; NULL until it is asked. */
  int type_variables; /* How many the new texts have numbered. */
  Map own_gains;      /* From a function's attribute to what its body gains by itself. */
  Audience audience;
  Quarantine *quarantine;
  bool tries_nothing; /* After a fault of our own that no site can be blamed for. */
} MlJob;

/* The kind of refusal of a site at which we have met a fault of our own. */
#define ML_INTERNAL_FAULT "internal fault"

/* sites.c: finds and attempts the sites, and leaves them in the order of the text. */
void ml_find_sites(MlJob *job);

/* attempt.c */
typedef enum {
  ML_CONSUMES_NOTHING,
  ML_CONSUMES_CLOSURE,
  ML_CONSUMES_STRUCTURE,
} MlConsumption;
/* What the last step of the site takes apart that the site itself has built. */
MlConsumption ml_consumption(MlJob *job, const MlLoweredSite *lowered);
/* Sets the site's refusal, or else its outcome and text. */
void ml_attempt(MlJob *job, MlSite *site, const MlLoweredSite *lowered);

/* reentry.c */
typedef struct {
  bool is_reentered;
  Attributes functions;  /* The recursive ones around the site that it reaches. */
  Attributes left_whole; /* Those of them that it must not unfold. */
} MlReentry;
/* Whether the site is within the value's `let rec`. */
bool ml_is_defined_around(MlJob *job, const MlValue *value, Span site);
MlReentry ml_reentry_of(MlJob *job, const MlExpr *site, const Expr *body);
/* Why the outcome would need more stack at every level. This may change its derived attributes. */
MlReason ml_reentry_obstacle(MlJob *job, const MlSite *site, const MlReentry *reentry,
                             const MlLoweredSite *lowered);

/* explain.c */
MlReason ml_obstacle_reason(Obstacle obstacle);
void ml_explain(const MlJob *job, Diagnostics *diagnostics);

/* keep.c */
void ml_keep_uses(MlJob *job);
/* Whether the span is within text that the site replaces. */
bool ml_is_replaced(const MlSite *site, Span span);
/* The same for any site that is rewritten. */
bool ml_is_rewritten(const MlJob *job, Span span);
/* Whether the file has no interface that could hide a name. */
bool ml_exports_all(const MlJob *job);
bool ml_is_top_level_type(const MlJob *job, Span declaration);

/* inference.c */
void ml_keep_types(MlJob *job);

/* brackets.c: whether the code around a `let` would be read otherwise without its head. */
bool ml_is_bracket(MlJob *job, const MlExpr *let);

/* surroundings.c */
/* The expressions that hold the site, outermost first. */
MlExprList ml_exprs_around(const MlJob *job, const MlExpr *site);
MlReason ml_surroundings_obstacle(MlJob *job, const MlSite *site, MlExprList around);

/* splice.c */
/* Why the site's text cannot go in without moving a position that the program shows, or changing
 * what the code around it means. */
MlReason ml_splice_obstacle(MlJob *job, const MlSite *site);
MlEdits ml_splice(MlJob *job, Diagnostics *diagnostics);

/* `let p = e in `, without the body. */
static inline Span ml_let_head(const MlExpr *let) {
  return (Span){let->span.start, let->let.body->outer.start};
}

#endif
