#include "frontends/ml/scope/lookup.h"

#include "frontends/ml/scope/standard.h"
#include "frontends/ml/scope/unit.h"

/* Past this many opens in force, a small module is copied into the scope, to keep the list short.
 */
enum { LAYER_LIMIT = 32, COPY_LIMIT = 256 };

typedef struct {
  int time;
  const MlScope *binding; /* NULL when there is none from then on. */
} Moment;
typedef VEC(Moment) Timeline;

typedef struct {
  Unit *unit;
  Map timelines[SPACE_COUNT];
  const MlScope *present;
  int clock;
} ScopeTable;

typedef struct {
  int depth;
  const char *culprit;
  Map unknown; /* The modules that it may have bound. */
} Barrier;

/* What a scope shares with its descendants, up to the next open. */
typedef struct {
  ScopeTable *table;
  const MlScope *layer; /* The latest node that opens a module. */
  int layer_count;
  Barrier *unreadable, *hides_words, *hides_all; /* The latest of each strength or more. */
} Opens;

struct MlScope {
  const MlScope *parent;
  const Opens *opens;
  int depth, time;
  MlProvider *provider;
  Module *opened;
  Timeline *timeline; /* NULL unless it binds a name. */
  const MlScope *shadowed;
  void *target;
  bool varies;
};

Unit *scope_unit(const MlScope *scope) {
  return scope->opens->table->unit;
}

int scope_time(const MlScope *scope) {
  return scope->time;
}

int scope_latest_time(const MlScope *scope) {
  return scope->opens->table->clock;
}

/* ---- Building ---- */

const MlScope *scope_initial(Unit *unit) {
  Opens *opens = NEW(Opens);
  MlScope *scope = NEW(MlScope);
  opens->table = NEW(ScopeTable);
  opens->table->unit = unit;
  opens->table->present = scope;
  scope->opens = opens;
  return scope;
}

static void mark(ScopeTable *table, Timeline *timeline, const MlScope *binding) {
  if (timeline)
    VEC_PUSH(*timeline, ((Moment){table->clock, binding}));
}

static void move_present(ScopeTable *table, const MlScope *goal) {
  VEC(const MlScope *) entered = {0};
  const MlScope *left = table->present;
  while (left != goal) {
    if (left->depth >= goal->depth) {
      mark(table, left->timeline, left->shadowed);
      left = left->parent;
    } else {
      VEC_PUSH(entered, goal);
      goal = goal->parent;
    }
  }
  while (entered.count) {
    const MlScope *scope = VEC_POP(entered);
    mark(table, scope->timeline, scope);
  }
}

static MlScope *extend(const MlScope *parent) {
  ScopeTable *table = parent->opens->table;
  table->clock++;
  move_present(table, parent);
  MlScope *scope = NEW(MlScope);
  *scope = (MlScope){
      .parent = parent, .opens = parent->opens, .depth = parent->depth + 1, .time = table->clock};
  table->present = scope;
  return scope;
}

static Opens *own_opens(MlScope *scope) {
  Opens *opens = NEW(Opens);
  *opens = *scope->opens;
  scope->opens = opens;
  return opens;
}

static const MlScope *bind_member(const MlScope *parent, const Member *member,
                                  MlProvider *provider) {
  MlScope *scope = extend(parent);
  ScopeTable *table = scope->opens->table;
  scope->timeline = map_get(&table->timelines[member->space], member->name);
  if (scope->timeline) {
    scope->shadowed = VEC_LAST(*scope->timeline).binding;
  } else {
    scope->timeline = NEW(Timeline);
    map_put(&table->timelines[member->space], member->name, scope->timeline);
  }
  mark(table, scope->timeline, scope);
  scope->target = member->target;
  scope->varies = member->varies;
  scope->provider = provider;
  return scope;
}

const MlScope *scope_bind(const MlScope *scope, MlSpace space, Name name, void *target,
                          MlProvider *provider) {
  return bind_member(scope, &(Member){.space = space, .name = name, .target = target}, provider);
}

const MlScope *scope_hide(const MlScope *parent, Hiding hiding, const char *culprit, bool trusted) {
  if (hiding == HIDES_NOTHING)
    return parent;
  MlScope *scope = extend(parent);
  Opens *opens = own_opens(scope);
  opens->unreadable = NEW(Barrier);
  *opens->unreadable = (Barrier){.depth = scope->depth, .culprit = culprit};
  if (!trusted)
    opens->hides_words = opens->unreadable;
  if (!trusted && hiding == HIDES_ALL)
    opens->hides_all = opens->unreadable;
  return scope;
}

const MlScope *scope_open(const MlScope *parent, Module *module, MlProvider *provider,
                          const char *culprit) {
  bool trusted = scope_unit(parent)->resolution->options.assume_stdlib;
  parent = scope_hide(parent, module->hiding, culprit, trusted);
  int size = module_size(module);
  if (size == 0)
    return parent;
  if (parent->opens->layer_count >= LAYER_LIMIT && size <= COPY_LIMIT) {
    Members members = module_members(module);
    VEC_EACH (i, members)
      parent = bind_member(parent, members.at[i], provider);
    return parent;
  }
  MlScope *scope = extend(parent);
  Opens *opens = own_opens(scope);
  opens->layer = scope;
  opens->layer_count++;
  scope->opened = module;
  scope->provider = provider;
  return scope;
}

/* ---- Bare names ---- */

/* The nearest node that gives a name a meaning, whatever barriers lie between. */
typedef struct {
  const MlScope *node; /* NULL when the unit has none. */
  void *target;
  bool varies;
  const Member *shadowed; /* In the same opened module. */
} Hit;

static const MlScope *binding_at(const MlScope *scope, MlSpace space, Name name) {
  const Timeline *timeline = map_get(&scope->opens->table->timelines[space], name);
  int low = 0;
  int high = timeline ? timeline->count : 0;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (timeline->at[middle].time <= scope->time)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? timeline->at[low - 1].binding : NULL;
}

static Hit nearest(const MlScope *scope, MlSpace space, Name name) {
  const MlScope *binding = binding_at(scope, space, name);
  int floor = binding ? binding->depth : 0;
  for (const MlScope *layer = scope->opens->layer; layer && layer->depth > floor;
       layer = layer->parent->opens->layer) {
    const Member *member = module_member(layer->opened, space, name);
    if (member)
      return (Hit){layer, member->target, member->varies, member->shadowed};
  }
  return binding ? (Hit){binding, binding->target, binding->varies, NULL} : (Hit){0};
}

static void *initial_target(const MlScope *scope, MlSpace space, Name name) {
  Unit *unit = scope_unit(scope);
  if (space == ML_SPACE_MODULE)
    return unit_outside_module(unit, name);
  return standard_initial(unit->resolution, space, name);
}

static Barrier *barrier_over(const MlScope *scope, Hit hit, MlSpace space, Name name) {
  bool is_word = module_hides(HIDES_WORDS, space, name);
  Barrier *barrier = is_word ? scope->opens->hides_words : scope->opens->hides_all;
  return barrier && (!hit.node || barrier->depth > hit.node->depth) ? barrier : NULL;
}

static Meaning behind(Barrier *barrier, MlSpace space, Name name, void *hidden) {
  Meaning meaning = {.doubt = barrier, .culprit = barrier->culprit, .hidden = hidden};
  if (space == ML_SPACE_MODULE)
    meaning.target = module_unknown_in(&barrier->unknown, name, barrier->culprit);
  return meaning;
}

static Meaning find_initial(const MlScope *scope, MlSpace space, Name name) {
  void *target = initial_target(scope, space, name);
  if (target)
    return (Meaning){.target = target};
  if (scope->opens->unreadable)
    return behind(scope->opens->unreadable, space, name, NULL);
  if (space == ML_SPACE_MODULE)
    target = module_unknown_in(&scope_unit(scope)->resolution->missing, name, NULL);
  return (Meaning){.target = target};
}

/* A name that only some versions of a module have is theirs if it could be nothing else. */
static bool is_sure(Hit hit, MlSpace space, Name name, void **other) {
  const void *target = hit.target;
  for (int step = 0; step < RIVAL_LIMIT && hit.node && hit.varies && hit.target == target; step++) {
    const MlScope *outer = hit.node->parent;
    hit = nearest(outer, space, name);
    if (!hit.node)
      hit.target = initial_target(outer, space, name);
    *other = hit.target;
    if (barrier_over(outer, hit, space, name))
      return false;
    if (!hit.node && !hit.target)
      return !outer->opens->unreadable;
  }
  return target && !hit.varies && hit.target == target;
}

Meaning scope_find(const MlScope *scope, MlSpace space, Name name) {
  Hit hit = nearest(scope, space, name);
  Barrier *barrier = barrier_over(scope, hit, space, name);
  if (barrier) {
    bool is_initial = !hit.node && space == ML_SPACE_VALUE;
    return behind(barrier, space, name,
                  is_initial ? initial_target(scope, space, name) : hit.target);
  }
  if (!hit.node)
    return find_initial(scope, space, name);
  Meaning meaning = {.provider = hit.node->provider};
  void *other = NULL;
  if (is_sure(hit, space, name, &other)) {
    meaning.target = hit.target;
    return meaning;
  }
  meaning.doubt = hit.node;
  meaning.hidden = other ? other : hit.target;
  if (hit.varies)
    meaning.culprit = "a standard module that has this name in some versions of OCaml only";
  if (space == ML_SPACE_MODULE)
    meaning.target = module_unknown(meaning.culprit);
  return meaning;
}

bool scope_binds_since(const MlScope *scope, const MlScope *outer, MlSpace space, Name name) {
  Hit hit = nearest(scope, space, name);
  return hit.node && hit.node->depth > outer->depth && hit.target && !hit.varies;
}

/* ---- Paths ---- */

static Meaning find_member(Module *module, MlSpace space, Name name) {
  const Member *member = module_member(module, space, name);
  void *target = member ? member->target : NULL;
  if (!member && module->standard)
    target = standard_unlisted(module, space, name);
  if (target)
    return (Meaning){.target = target};
  if (space == ML_SPACE_MODULE)
    target = module_unknown_in(&module->unknown, name, module->culprit);
  return (Meaning){.target = target, .doubt = module, .culprit = module->culprit};
}

Meaning scope_find_path(const MlScope *scope, MlSpace space, const MlLongName *path) {
  switch (path->kind) {
  case ML_NAME_SIMPLE: return scope_find(scope, space, path->name);
  case ML_NAME_DOT: {
    Meaning holder = scope_find_path(scope, ML_SPACE_MODULE, path->prefix);
    Meaning meaning = find_member(holder.target, space, path->name);
    meaning.provider = holder.provider;
    return meaning;
  }
  case ML_NAME_APPLY: break;
  }
  Module *functor = scope_find_path(scope, ML_SPACE_MODULE, path->prefix).target;
  Module *result = functor->result ? module_view(functor->result, (View){0}) : module_unknown(NULL);
  return (Meaning){.target = result};
}

/* ---- Constructors and fields of one name ---- */

/* False when the search must stop. `steps` counts repeats too, which bounds the search. */
static bool add_candidate(Candidates *candidates, int *steps, void *target, MlProvider *provider) {
  if (!target || ++*steps > RIVAL_LIMIT) {
    candidates->is_partial = true;
    return false;
  }
  for (int i = 0; i < candidates->count; i++)
    if (candidates->at[i].target == target)
      return true;
  candidates->at[candidates->count].target = target;
  candidates->at[candidates->count++].provider = provider;
  return true;
}

static bool add_chain(Candidates *candidates, int *steps, const Member *member,
                      MlProvider *provider) {
  for (; member; member = member->shadowed)
    if (!add_candidate(candidates, steps, member->target, provider))
      return false;
  return true;
}

static void bare_candidates(const MlScope *scope, MlSpace space, Name name,
                            Candidates *candidates) {
  int steps = 0;
  for (;;) {
    Hit hit = nearest(scope, space, name);
    if (barrier_over(scope, hit, space, name)) {
      candidates->is_partial = true;
      return;
    }
    if (!hit.node)
      break;
    if (!add_candidate(candidates, &steps, hit.target, hit.node->provider) ||
        !add_chain(candidates, &steps, hit.shadowed, hit.node->provider))
      return;
    scope = hit.node->parent;
  }
  void *initial = initial_target(scope, space, name);
  if (initial)
    add_candidate(candidates, &steps, initial, NULL);
}

void scope_candidates(const MlScope *scope, MlSpace space, const MlLongName *path,
                      Candidates *candidates) {
  candidates->count = 0;
  candidates->is_partial = false;
  if (path->kind == ML_NAME_SIMPLE) {
    bare_candidates(scope, space, path->name, candidates);
    return;
  }
  int steps = 0;
  Meaning holder = scope_find_path(scope, ML_SPACE_MODULE, path->prefix);
  Module *module = holder.target;
  add_chain(candidates, &steps, module_member(module, space, path->name), holder.provider);
  candidates->is_partial |= module->has_hidden;
}
