/* Scopes, and the look-up of names and paths in them.
 *
 * The scopes of a unit form a tree in which each node binds one name, opens one module, or stands
 * for something unreadable. A look-up does not climb it. Each name has a timeline of which binding
 * was in force when, each node knows when it was made, and a binary search joins the two. Extending
 * a node first moves the timelines' present to it, which costs a constant for each node when the
 * tree is built depth first. Opened modules are not copied but searched, as a short list. */
#ifndef EQS_FRONTENDS_ML_SCOPE_LOOKUP_H
#define EQS_FRONTENDS_ML_SCOPE_LOOKUP_H

#include "frontends/ml/scope/module.h"

typedef struct Unit Unit;

typedef struct {
  void *target; /* NULL when unknown, except that an unknown module has a stand-in. */
  /* When unknown: two look-ups of one name with the same doubt denote the same thing. */
  const void *doubt;
  const char *culprit;
  void *hidden; /* When unknown: what it is unless something rebinds it, or NULL. */
  MlProvider *provider;
} Meaning;

/* The constructors or fields that a path may denote, latest first. */
typedef struct {
  struct {
    void *target;
    MlProvider *provider;
  } at[RIVAL_LIMIT];
  int count;
  bool is_partial; /* There may be others. */
} Candidates;

/* The scope in which a unit starts: the standard library, and the modules outside the file. */
const MlScope *scope_initial(Unit *unit);
const MlScope *scope_bind(const MlScope *scope, MlSpace space, Name name, void *target,
                          MlProvider *provider);
/* The provider is NULL for an `include`. `culprit` names the construct, in case it is unreadable.
 */
const MlScope *scope_open(const MlScope *parent, Module *module, MlProvider *provider,
                          const char *culprit);
/* After something unreadable. If `trusted`, it binds only names that have no binding yet. */
const MlScope *scope_hide(const MlScope *parent, Hiding hiding, const char *culprit, bool trusted);

Unit *scope_unit(const MlScope *scope);
/* Grows with each scope that a unit makes. */
int scope_time(const MlScope *scope);
int scope_latest_time(const MlScope *scope);

Meaning scope_find(const MlScope *scope, MlSpace space, Name name);
Meaning scope_find_path(const MlScope *scope, MlSpace space, const MlLongName *path);
void scope_candidates(const MlScope *scope, MlSpace space, const MlLongName *path,
                      Candidates *candidates);
/* Whether the name surely gets a binding between `outer` and its descendant `scope`. */
bool scope_binds_since(const MlScope *scope, const MlScope *outer, MlSpace space, Name name);

#endif
