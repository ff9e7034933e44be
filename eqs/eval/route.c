#include "eqs/eval/route.h"

Route route_of(Demand *demand, const Node *node) {
  Node *owner = node->owner;
  Route way = {0};
  if (!owner)
    return way;
  if (node_is_address(node))
    way = route_of(demand, owner);
  else if (!demand->is_known(demand, owner, &way.target))
    way = (Route){.awaited = owner};
  else if (value_is_reference(owner->value))
    way.target = value_referent(owner->value);
  if (way.target)
    way.target = demand->follow(demand, way.target, node->step);
  return way;
}
