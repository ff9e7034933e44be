#include "frontends/ml/scope/module.h"

#include "frontends/ml/scope/standard.h"

#include <ctype.h>

Module *module_new(void) {
  return NEW(Module);
}

Module *module_unknown(const char *culprit) {
  Module *module = module_new();
  module->hiding = HIDES_ALL;
  module->culprit = culprit;
  module->doubts = 1;
  return module;
}

Module *module_unknown_in(Map *table, Name name, const char *culprit) {
  Module *module = map_get(table, name);
  if (!module) {
    module = module_unknown(culprit);
    map_put(table, name, module);
  }
  return module;
}

const MlPlace *module_place(Name name, const MlPlace *parent) {
  if (!name)
    return NULL;
  MlPlace *place = NEW(MlPlace);
  *place = (MlPlace){name, parent};
  return place;
}

bool module_hides(Hiding hiding, MlSpace space, Name name) {
  if (hiding != HIDES_WORDS)
    return hiding == HIDES_ALL;
  unsigned char first = (unsigned char)name[0];
  return space == ML_SPACE_VALUE && (first == '_' || first > 127 || isalpha(first));
}

bool module_space_has_rivals(MlSpace space) {
  return space == ML_SPACE_CONSTRUCTOR || space == ML_SPACE_FIELD;
}

const Member *module_add(Module *module, Member member) {
  Member *added = NEW(Member);
  *added = member;
  added->shadowed = map_get(&module->members[member.space], member.name);
  added->generation = added->shadowed ? added->shadowed->generation + 1 : 0;
  added->index = module->order.count;
  map_put(&module->members[member.space], member.name, added);
  VEC_PUSH(module->order, added);
  return added;
}

void module_hide(Module *module, Hiding hiding, const char *culprit, bool trusted) {
  if (hiding == HIDES_NOTHING)
    return;
  if (hiding >= module->hiding) {
    module->hiding = hiding;
    module->culprit = culprit;
  }
  module->doubts++;
  if (trusted)
    return;
  if (hiding == HIDES_ALL) {
    module->has_hidden = true;
    module->order = (Members){0};
    for (int space = 0; space < SPACE_COUNT; space++)
      module->members[space] = (Map){0};
  }
  module->first_word = module->order.count;
}

void module_include(Module *module, Module *other, const char *culprit, bool trusted) {
  Members members = module_members(other);
  module_hide(module, other->hiding, culprit, trusted);
  module->has_hidden |= other->has_hidden;
  module->doubts += other->doubts > 0;
  VEC_EACH (i, members) {
    Member member = *members.at[i];
    const Member *earlier = member.varies ? module_member(module, member.space, member.name) : NULL;
    if (earlier && earlier->target == member.target)
      continue;
    if (earlier || (member.varies && module_hides(module->hiding, member.space, member.name)))
      member.target = NULL;
    module_add(module, member);
  }
}

/* ---- Views ---- */

Module *module_view(Module *template, View view) {
  Module *module = module_new();
  module->template = template;
  module->view = view;
  module->hiding = template->hiding;
  module->culprit = template->culprit;
  module->has_hidden = template->has_hidden;
  module->doubts = template->doubts;
  module->result = template->result;
  return module;
}

static void copy_fields(MlFieldInfos *copies, MlFieldInfos fields, const MlTypeInfo *type,
                        const MlConstructorInfo *constructor, const View *view) {
  VEC_EACH (i, fields) {
    MlFieldInfo *copy = NEW(MlFieldInfo);
    *copy = *fields.at[i];
    copy->type = type;
    copy->constructor = constructor;
    copy->siblings = copies;
    copy->read_count = 0;
    copy->whereabouts = (MlWhereabouts){.holder = view->place};
    VEC_PUSH(*copies, copy);
  }
}

static const MlTypeInfo *copy_type(const MlTypeInfo *type, const View *view, Map *copies) {
  if (type->is_library)
    return type;
  MlTypeInfo *copy = map_get(copies, type);
  if (copy)
    return copy;
  copy = NEW(MlTypeInfo);
  map_put(copies, type, copy);
  *copy = *type;
  copy->constructors = (MlConstructorInfos){0};
  copy->fields = (MlFieldInfos){0};
  copy->original = !view->is_only_copy ? NULL : type->original ? type->original : type;
  if (type->constructors.count && type->constructors.at[0]->type != type)
    copy->constructors = copy_type(type->constructors.at[0]->type, view, copies)->constructors;
  else
    VEC_EACH (i, type->constructors) {
      MlConstructorInfo *constructor = NEW(MlConstructorInfo);
      *constructor = *type->constructors.at[i];
      constructor->type = copy;
      constructor->build_count = constructor->match_count = 0;
      constructor->whereabouts = (MlWhereabouts){.holder = view->place};
      constructor->fields = (MlFieldInfos){0};
      copy_fields(&constructor->fields, type->constructors.at[i]->fields, copy, constructor, view);
      VEC_PUSH(copy->constructors, constructor);
    }
  if (type->fields.count && type->fields.at[0]->type != type)
    copy->fields = copy_type(type->fields.at[0]->type, view, copies)->fields;
  else
    copy_fields(&copy->fields, type->fields, copy, NULL, view);
  return copy;
}

static void *actual_member(const View *view, const Member *member) {
  const Member *actual =
      view->actual ? module_member(view->actual, member->space, member->name) : NULL;
  return actual ? actual->target : NULL;
}

/* Whether the compiler expands it where it is named. Behind a `val`, `&&` is a strict function and
 * `__LINE__` a constant. */
static bool is_expanded(const MlValue *value) {
  Name name = value->name;
  return value->path && (name_is(name, "&&") || name_is(name, "||") || name_is(name, "&") ||
                         name_is(name, "or") || (name[0] == '_' && name[1] == '_'));
}

static const MlValue *copy_value(const Member *member, const View *view) {
  const MlValue *kept = actual_member(view, member);
  if (kept && !is_expanded(kept))
    return kept;
  const MlValue *value = member->target;
  MlValue *copy = NEW(MlValue);
  *copy = (MlValue){.name = value->name,
                    .kind = ML_VALUE_OPAQUE,
                    .source = value->source,
                    .span = value->span,
                    .type = value->type,
                    .external = value->external,
                    .is_static = view->is_static,
                    .whereabouts.holder = view->place,
                    .birth = view->birth};
  return copy;
}

static Module *copy_module(const Member *member, const View *view) {
  Module *module = member->target;
  if (module->is_global && !module->is_inner)
    return module;
  View inner = *view;
  inner.actual = member->space == ML_SPACE_MODULE ? actual_member(view, member) : NULL;
  inner.place = module_place(member->name, view->place);
  return module_view(module, inner);
}

static const void *copy_target(const Member *member, const View *view, Map *copies) {
  const MlConstructorInfo *constructor = member->target;
  const MlFieldInfo *field = member->target;
  switch (member->space) {
  case ML_SPACE_VALUE: return copy_value(member, view);
  case ML_SPACE_CONSTRUCTOR:
    return copy_type(constructor->type, view, copies)->constructors.at[constructor->index];
  case ML_SPACE_FIELD: return copy_type(field->type, view, copies)->fields.at[field->index];
  case ML_SPACE_TYPE: return copy_type(member->target, view, copies);
  case ML_SPACE_MODULE:
  case ML_SPACE_MODULE_TYPE: return copy_module(member, view);
  case ML_SPACE_CLASS:
  case ML_SPACE_CLASS_TYPE: break;
  }
  return NEW(ClassInfo);
}

static void fill(Module *module) {
  if (module->standard)
    standard_fill(module);
  if (!module->template)
    return;
  Members members = module_members(module->template);
  module->template = NULL;
  Map copies = {0};
  VEC_EACH (i, members) {
    Member member = *members.at[i];
    if (member.target)
      member.target = (void *)copy_target(&member, &module->view, &copies);
    module_add(module, member);
  }
}

/* ---- Questions ---- */

const Member *module_member(Module *module, MlSpace space, Name name) {
  fill(module);
  const Member *member = map_get(&module->members[space], name);
  if (member && member->index < module->first_word && module_hides(HIDES_WORDS, space, name))
    return NULL;
  return member;
}

Members module_members(Module *module) {
  fill(module);
  Members members = {0};
  VEC_EACH (i, module->order) {
    const Member *member = module->order.at[i];
    const Member *latest = module_member(module, member->space, member->name);
    int kept = module_space_has_rivals(member->space) ? RIVAL_LIMIT : 0;
    if (latest && latest->generation - member->generation <= kept)
      VEC_PUSH(members, member);
  }
  return members;
}

int module_size(Module *module) {
  fill(module);
  return module->order.count;
}
