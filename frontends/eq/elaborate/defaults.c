#include "frontends/eq/elaborate/defaults.h"

/* The work on one attribute. Its sets hold members. */
typedef struct {
  Program *program;
  const Rules *rules;
  Name attribute;
  Bits concerned; /* They, or something that may stand below them, define it or read it. */
  Bits wanted;    /* It may be read on them. */
  VEC(int) pending;
} Spread;

static const Member *member_at(const Spread *spread, int index) {
  return spread->rules->family->members.at[index];
}

static const Default *rule_at(const Spread *spread, int index) {
  return rules_for(spread->rules, spread->attribute, index);
}

/* Of `@` if there is no owner. */
static const Variable *attribute_of(const Spread *spread, const Variable *owner, Name attribute) {
  TermTable *table = spread->program->table;
  return variable_attribute(table, owner ? owner : variable_self(table), attribute);
}

static const Term *read_of(const Spread *spread, const Variable *owner, Name attribute) {
  return term_variable(spread->program->table, attribute_of(spread, owner, attribute));
}

static bool defines(const Spread *spread, const Member *member, const Variable *variable) {
  return block_equation(program_block(spread->program, member->constructor), variable);
}

static bool mentions(const Spread *spread, const Member *member, const Variable *owner, Name name) {
  const Variable *variable = name ? attribute_of(spread, owner, name) : NULL;
  return variable && (VEC_FIND(member->read, variable) >= 0 || defines(spread, member, variable));
}

static void generate(Spread *spread, int index, const Variable *owner, const Term *right) {
  const Member *member = member_at(spread, index);
  const Default *rule = rule_at(spread, index);
  Block *block = program_add_block(spread->program, member->constructor, member->span);
  Equation *equation =
      program_add_equation(spread->program, block, attribute_of(spread, owner, spread->attribute),
                           right, rule->declaration->span);
  equation->origin = rule->origin;
  equation->is_generated = true;
}

static bool takes_part(const Spread *spread, const Member *member, Seat seat, const Default *rule) {
  return bits_meet(seat.admitted, spread->concerned) ||
         mentions(spread, member, seat.variable, rule->up) ||
         mentions(spread, member, seat.variable, rule->down);
}

/* The trees that a member's default goes to. Only a copy goes to locals too. */
static Seats seats_of(const Spread *spread, int index) {
  const Member *member = member_at(spread, index);
  const Default *rule = rule_at(spread, index);
  Seats seats = {0};
  for (int i = 0; rule && i < member->children.count; i++)
    if (takes_part(spread, member, member->children.at[i], rule))
      VEC_PUSH(seats, member->children.at[i]);
  for (int i = 0; rule && !rule->up && i < member->locals.count; i++)
    if (takes_part(spread, member, member->locals.at[i], rule))
      VEC_PUSH(seats, member->locals.at[i]);
  return seats;
}

/* Whether it is read where no one can tell the constructor, as in `@.decl.env`. */
static bool is_read_afar(const Spread *spread, const Member *member) {
  VEC_EACH (i, member->read) {
    const Variable *read = member->read.at[i];
    if (read->name == spread->attribute && read->depth > 1 && !member_seat(member, read->owner))
      return true;
  }
  return false;
}

static bool is_source(const Spread *spread, int index, const Default *rule) {
  const Member *member = member_at(spread, index);
  return (rule->up && defines(spread, member, attribute_of(spread, NULL, rule->up))) ||
         mentions(spread, member, NULL, rule->down);
}

static bool passes_on(const Spread *spread, int index) {
  const Default *rule = rule_at(spread, index);
  Seats seats = seats_of(spread, index);
  VEC_EACH (i, seats)
    if (rule->up || !defines(spread, member_at(spread, index),
                             attribute_of(spread, seats.at[i].variable, rule->down)))
      return true;
  return false;
}

/* The members on which the attribute is declared, or that its default names. */
static Bits promised(const Spread *spread) {
  const AttributeType *type = map_get(&spread->rules->declared->attributes, spread->attribute);
  Bits members = {0};
  for (int i = 0; type && i < type->owners.count; i++)
    family_add_type(spread->rules->family, type->owners.at[i], &members);
  VEC_EACH (i, spread->rules->family->members)
    if (rule_at(spread, i) && rule_at(spread, i)->on.count && rule_at(spread, i)->up)
      bits_add(&members, i);
  return members;
}

static void find_concerned(Spread *spread, const Default *any) {
  int count = spread->rules->family->members.count;
  spread->concerned = promised(spread);
  bool is_everywhere = !any->down && !bits_size(spread->concerned) &&
                       !program_is_synthesized(spread->program, any->up);
  for (int i = 0; spread->attribute == any->down && i < count; i++) {
    const Member *member = member_at(spread, i);
    is_everywhere |= is_read_afar(spread, member);
    VEC_EACH (j, member->locals) /* It may hold a reference. */
      is_everywhere |= VEC_FIND(member->read, attribute_of(spread, member->locals.at[j].variable,
                                                           any->down)) >= 0;
  }
  for (int i = 0; i < count; i++)
    if (is_everywhere || is_source(spread, i, rule_at(spread, i) ? rule_at(spread, i) : any))
      bits_add(&spread->concerned, i);
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (int i = 0; i < 2 * count; i++) { /* Both ways, since files list trees in either order. */
      int index = i < count ? i : 2 * count - 1 - i;
      if (!bits_has(spread->concerned, index) && passes_on(spread, index)) {
        bits_add(&spread->concerned, index);
        has_grown = true;
      }
    }
  }
}

static void hand_down(Spread *spread, int index) {
  const Default *rule = rule_at(spread, index);
  const Term *value = read_of(spread, NULL, spread->attribute);
  Seats seats = seats_of(spread, index);
  VEC_EACH (i, seats) {
    const Variable *site = seats.at[i].variable;
    if (!defines(spread, member_at(spread, index), attribute_of(spread, site, rule->down))) {
      generate(spread, index, site, value);
      if (value->variable->depth > 1)
        VEC_PUSH(spread->rules->family->members.at[index]->read, value->variable);
    }
    if (rule->up)
      value = read_of(spread, site, rule->up);
  }
}

static void want(Spread *spread, int index) {
  if (!bits_has(spread->wanted, index)) {
    bits_add(&spread->wanted, index);
    VEC_PUSH(spread->pending, index);
  }
}

static void want_all(Spread *spread, Bits members) {
  BITS_EACH(index, members) {
    want(spread, index);
  }
}

/* On a tree of which nothing is known: the concerned, and what may stand in their place. */
static void want_anywhere(Spread *spread) {
  want_all(spread, spread->concerned);
  VEC_EACH (i, spread->rules->family->members) {
    Seats children = member_at(spread, i)->children;
    VEC_EACH (j, children)
      if (bits_meet(children.at[j].admitted, spread->concerned))
        want_all(spread, children.at[j].admitted);
  }
}

static void find_wanted(Spread *spread) {
  bool is_anywhere = !spread->program->exports.count;
  VEC_EACH (i, spread->program->exports)
    is_anywhere |= spread->program->exports.at[i].attribute == spread->attribute;
  VEC_EACH (i, spread->rules->family->members) {
    const Member *member = member_at(spread, i);
    is_anywhere |= is_read_afar(spread, member);
    VEC_EACH (j, member->read) {
      const Variable *read = member->read.at[j];
      if (read->name == spread->attribute && read->depth == 1)
        want(spread, i);
      else if (read->name == spread->attribute && member_seat(member, read->owner))
        want_all(spread, member_seat(member, read->owner)->admitted);
    }
  }
  want_all(spread, promised(spread));
  if (is_anywhere)
    want_anywhere(spread);
}

static void hand_up(Spread *spread, int index) {
  const Default *rule = rule_at(spread, index);
  if (!rule ||
      defines(spread, member_at(spread, index), attribute_of(spread, NULL, spread->attribute)))
    return;
  Seats seats = seats_of(spread, index);
  const Term *value = NULL;
  for (int i = rule->down && seats.count ? seats.count - 1 : 0; i < seats.count; i++) {
    Terms operands = {0};
    VEC_PUSH(operands, value);
    VEC_PUSH(operands, read_of(spread, seats.at[i].variable, spread->attribute));
    value = value ? term_apply(spread->program->table, rule->combine, operands) : operands.at[1];
    want_all(spread, seats.at[i].admitted);
  }
  if (!value)
    value = rule->down ? read_of(spread, NULL, rule->down) : rule->unit;
  if (value)
    generate(spread, index, NULL, value);
}

/* NULL if the attribute has no default of that direction on any member. */
static const Default *any_rule(const Spread *spread, bool is_down) {
  VEC_EACH (i, spread->rules->family->members) {
    const Default *rule = rule_at(spread, i);
    if (rule && (is_down ? rule->down : rule->up) == spread->attribute)
      return rule;
  }
  return NULL;
}

/* Inherited attributes come first, since the links of a chain read its synthesized one. */
void defaults_apply(Program *program, const Rules *rules) {
  for (int is_down = 1; is_down >= 0; is_down--)
    MAP_EACH (entry, rules->rulings) {
      Spread spread = {program, rules, .attribute = entry->key};
      const Default *any = any_rule(&spread, is_down);
      if (!any)
        continue;
      find_concerned(&spread, any);
      for (int i = 0; is_down && i < rules->family->members.count; i++)
        hand_down(&spread, i);
      if (!is_down)
        find_wanted(&spread);
      VEC_EACH (i, spread.pending)
        hand_up(&spread, spread.pending.at[i]);
    }
}
