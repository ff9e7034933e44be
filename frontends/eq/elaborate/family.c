#include "frontends/eq/elaborate/family.h"

typedef struct {
  const Program *program;
  const Declared *declared;
  const Map *by_default;
  Family *family;
  Map definers; /* Attribute -> Bits. */
  Bits all;
} Survey;

static void add_member(Survey *survey, Name constructor, Span span) {
  Family *family = survey->family;
  if (map_has(&family->numbers, constructor))
    return;
  Member *member = NEW(Member);
  *member = (Member){constructor, .span = span};
  bits_add(&survey->all, family->members.count);
  VEC_PUSH(family->members, member);
  map_put_int(&family->numbers, constructor, family->members.count);
}

static void note_equations(Survey *survey, int index) {
  Member *member = survey->family->members.at[index];
  const Block *block = program_block(survey->program, member->constructor);
  Variables read = {0};

  for (int i = 0; block && i < block->equations.count; i++) {
    const Variable *left = block->equations.at[i]->left;
    term_variables(block->equations.at[i]->right, &read);
    if (left->depth != 1 || left->step != STEP_ATTRIBUTE || map_has(survey->by_default, left->name))
      continue;
    bits_add(MAP_MAKE(&survey->definers, left->name, Bits), index);
  }
  Map seen = {0};
  VEC_EACH (i, read)
    for (const Variable *path = read.at[i]; path->owner && map_add(&seen, path); path = path->owner)
      VEC_PUSH(member->read, path);
}

void family_add_type(const Family *family, const Type *type, Bits *members) {
  VEC_EACH (i, type->alternatives) {
    Name constructor = type->alternatives.at[i]->constructor;
    if (constructor && map_has(&family->numbers, constructor))
      bits_add(members, map_get_int(&family->numbers, constructor) - 1);
  }
}

/* Site -> Bits: the constructors that define what is read on it. */
static Map mentioned_sites(const Survey *survey, const Member *member) {
  const Block *block = program_block(survey->program, member->constructor);
  Variables mentioned = {0};
  VEC_APPEND(mentioned, member->read);
  for (int i = 0; block && i < block->equations.count; i++)
    VEC_PUSH(mentioned, block->equations.at[i]->left);
  Map sites = {0};
  VEC_EACH (i, mentioned) {
    const Variable *variable = mentioned.at[i];
    if (variable->step != STEP_ATTRIBUTE || !variable_is_site(variable->owner))
      continue;
    Bits *admitted = MAP_MAKE(&sites, variable->owner, Bits);
    const Bits *definers = map_get(&survey->definers, variable->name);
    if (definers)
      bits_unite(admitted, *definers);
  }
  return sites;
}

static Bits guessed(const Survey *survey, const Bits *definers) {
  return !definers ? (Bits){0} : bits_next(*definers, 0) < 0 ? survey->all : *definers;
}

static void find_children(const Survey *survey, Member *member, const Map *sites) {
  TermTable *table = survey->program->table;
  const Alternatives *types = map_get(&survey->declared->constructors, member->constructor);
  const Block *block = program_block(survey->program, member->constructor);
  int count = types ? types->at[0]->children.count : block_children(block);
  for (int child = 1; child <= count; child++) {
    Seat seat = {.variable = variable_child(table, variable_self(table), child)};
    bool is_open = !types;
    for (int i = 0; types && i < types->count; i++) {
      is_open |= types->at[i]->children.at[child - 1]->kind == TYPE_ANY;
      family_add_type(survey->family, types->at[i]->children.at[child - 1], &seat.admitted);
    }
    if (is_open)
      bits_unite(&seat.admitted, guessed(survey, map_get(sites, seat.variable)));
    if (bits_next(seat.admitted, 0) >= 0)
      VEC_PUSH(member->children, seat);
  }
}

static void find_locals(const Survey *survey, Member *member, const Map *sites) {
  const Block *block = program_block(survey->program, member->constructor);
  MAP_EACH (entry, *sites) {
    Seat seat = {.variable = entry->key};
    const Equation *equation = block_equation(block, seat.variable);
    if (!equation || seat.variable->step != STEP_LOCAL)
      continue;
    const Term *tree = equation->right;
    int number =
        tree->kind == TERM_BUILD ? map_get_int(&survey->family->numbers, tree->constructor) : 0;
    if (number)
      bits_add(&seat.admitted, number - 1);
    else
      seat.admitted = guessed(survey, entry->value);
    VEC_PUSH(member->locals, seat);
  }
}

Family *family_find(const Program *program, const Declared *declared, const Map *by_default) {
  Survey survey = {program, declared, by_default, .family = NEW(Family)};
  VEC_EACH (i, program->blocks)
    add_member(&survey, program->blocks.at[i]->constructor, program->blocks.at[i]->span);
  MAP_EACH (entry, declared->constructors) {
    Span span = VEC_LAST(*(const Alternatives *)entry->value)->span;
    if (span.end)
      add_member(&survey, entry->key, span);
  }
  VEC_EACH (i, survey.family->members)
    note_equations(&survey, i);
  VEC_EACH (i, survey.family->members) {
    Map sites = mentioned_sites(&survey, survey.family->members.at[i]);
    find_children(&survey, survey.family->members.at[i], &sites);
    find_locals(&survey, survey.family->members.at[i], &sites);
  }
  return survey.family;
}

const Seat *member_seat(const Member *member, const Variable *variable) {
  Seats seats = variable->step == STEP_LOCAL ? member->locals : member->children;
  VEC_EACH (i, seats)
    if (seats.at[i].variable == variable)
      return &seats.at[i];
  return NULL;
}
