/* The first half of flattening: closed equations regrouped by constructor.
 *
 * All the arms for one constructor are evaluated symbolically into its *web*, an acyclic graph with
 * one node for each distinct term. Locals are gone from it, and a parameter is known by the name of
 * its inherited attribute, so that different attributes find their common terms and reads. */
#ifndef EQS_SCHEDULE_CLOSING_WEB_H
#define EQS_SCHEDULE_CLOSING_WEB_H

#include "eqs/schedule/closing/signature.h"

typedef enum {
  KNOT_SELF,
  KNOT_INHERITED,
  KNOT_UNDEFINED,
  KNOT_LITERAL,
  KNOT_BUILD,
  KNOT_CHILD,
  KNOT_PRIM,
  KNOT_OPAQUE,
  KNOT_READ, /* Its operands are the tree and then the inherited attributes. */
} KnotKind;

/* A node of a web. */
typedef struct Knot Knot;
typedef VEC(Knot *) Knots;

struct Knot {
  KnotKind kind;
  Knots operands;
  union {
    Name name; /* KNOT_INHERITED and KNOT_OPAQUE. */
    Literal literal;
    const Constructor *constructor;
    int child; /* From 1. */
    Prim prim;
    Signature *signature;
  };
  const char *hint; /* For a local that names it; may be NULL. */
  bool live;
  bool is_copy; /* KNOT_OPAQUE: it stands for its operand. */
};

typedef struct {
  Name attribute;
  Knot *value;
} WebResult;

typedef struct {
  const Constructor *constructor;
  VEC(WebResult) results;
  Knots reads; /* Those that the results need, each after its operands. */
  Map knots;
  Map values; /* Signature -> its Knot here; NULL while that is being made. */
} Web;

typedef struct {
  VEC(Web *) webs;
  Map constructor_names; /* Constructor -> Name, for those that have a web or are built. */
  NameList exports;
  Name undefined; /* An inherited attribute that nothing defines. */
} Webs;

/* For all that the roots reach. The names are valid and distinct, opaque operations aside. */
Webs webs_of_program(Signatures *signatures);
/* For one attribute and its `case`s. */
Webs webs_of_attribute(Signatures *signatures, const Attribute *attribute);

#endif
