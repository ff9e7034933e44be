#include "eqs/core/components.h"

#include "eqs/base/knits.h"
#include "eqs/core/rewrite.h"

typedef struct {
  Map members;
  bool closures;
} Group;

static Things members_read(void *context, void *reader) {
  const Group *group = context;
  Attributes read = expr_attributes(((const Attribute *)reader)->body, group->closures);
  Things members = {0};
  VEC_EACH (i, read)
    if (map_has(&group->members, read.at[i]))
      VEC_PUSH(members, read.at[i]);
  return members;
}

Components components_of(Attributes attributes, bool closures) {
  Group group = {.closures = closures};
  Things roots = {0};
  VEC_EACH (i, attributes)
    if (map_add(&group.members, attributes.at[i]))
      VEC_PUSH(roots, attributes.at[i]);
  Knits knits = knits_of(roots, members_read, &group);
  Components components = {0};
  VEC_EACH (i, knits) {
    Component component = {.recursive = knits.at[i].is_recursive};
    VEC_APPEND(component.members, knits.at[i].members);
    VEC_PUSH(components, component);
  }
  return components;
}
