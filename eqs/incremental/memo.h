/* What a session remembers: the demand engine's nodes, each with what it read and when.
 *
 * Every edit starts a revision. A node is *current* once it has been checked in this one. Nothing
 * points from a node to its readers, so an edit marks nothing: update.c finds what it reaches. */
#ifndef EQS_INCREMENTAL_MEMO_H
#define EQS_INCREMENTAL_MEMO_H

#include "eqs/incremental/coarse.h"
#include "eqs/incremental/lookup.h"
#include "eqs/incremental/search.h"
#include "eqs/incremental/trail.h"

enum { REVISION_BITS = 28, LAST_REVISION = (1 << REVISION_BITS) - 1 };

typedef struct {
  Node node;                        /* Its value stays while it is computed anew. */
  unsigned checked : REVISION_BITS; /* The last revision in which that value was right... */
  unsigned is_running : 1, is_inherited : 1, is_lookup : 1, is_whole : 1;
  unsigned changed : REVISION_BITS; /* ...and the last in which it differed from the one before. */
  unsigned lacks_needs : 1;         /* Work on it was given up, so `needs` is incomplete. */
  unsigned is_computing : 1;        /* Its equation is under way, so `read` is incomplete. */
  unsigned is_marked : 1;           /* During a sweep. */
  unsigned is_alias : 1;            /* See eqs/eval/route.h. */

  /* A child is allocated without the rest, unless the program has references. */
  union {
    Trail *read; /* The variables of its equation, in order; NULL unless it has been computed. */
    Finding *finding; /* Of a look-up. */
    Errand *errand;   /* Of one that is being computed whole. */
    Node *target;     /* Of an alias. */
  };
  /* The inherited attributes of its definer on which it depends, however far below, in order.
   * The open trail if it depends on a step through a reference, which may lead anywhere. */
  Trail *needs;
} Memo;
_Static_assert(sizeof(Memo) == 8 * sizeof(Value), "the flags must fit beside the revisions");

/* The origin of the trails of an equation. */
typedef struct {
  const Equation *equation;
  int constructor;
  Lookups lookups;
} Definition;

/* Two caches spare each new node a search of the program's tables. */
enum { CACHE_BITS = 9 };

typedef struct {
  Name attribute;
  bool is_inherited;
} KnownKind;

typedef struct {
  Name name;
  const void *site; /* Of an inherited attribute. */
  int constructor;
  Trail *start;
} KnownStart;

typedef struct {
  Demand demand; /* First, so that its callback finds the rest. */
  Run run;
  unsigned revision;
  Memo *input;
  Memo *reader; /* Whose equation is being interpreted. */
  Trail *no_needs, *any_needs;
  Comparer comparer;
  Searches searches;
  Findings findings;
  Coarse coarse;
  Question question;
  KnownKind kinds[1 << CACHE_BITS];
  KnownStart starts[1 << CACHE_BITS];
  int64_t equations; /* Those that were finished. */
  int64_t stop;      /* The run pauses when there are so many. */
  int64_t made;      /* Nodes since the last sweep, with findings at their weight in nodes. */
  void (*computed)(void *context, const Node *node); /* May be NULL. */
  void *context;
} Memory;

static inline Memo *memo_of(Node *node) {
  return (Memo *)node;
}

static inline Memo *memo_owner(const Memo *memo) {
  return memo_of(memo->node.owner);
}

/* NULL for an inherited attribute of the input. */
static inline Memo *memo_definer(const Memo *memo) {
  return memo->is_inherited ? memo_owner(memo_owner(memo)) : memo_owner(memo);
}

static inline bool memo_is_child(const Memo *memo) {
  return memo->node.step->step == STEP_CHILD;
}

/* Whether its value came from elsewhere, so that it read nothing but its `needs`. */
static inline bool memo_is_opaque(const Memo *memo) {
  return memo->is_lookup || memo->is_whole;
}

static inline const Definition *memo_definition(const Memo *memo) {
  bool has_trail = !memo_is_child(memo) && !memo_is_opaque(memo) && !memo->is_alias;
  return has_trail && memo->read ? memo->read->origin : NULL;
}

#endif
