/* The names under which closed attributes and constructors appear in flat equations.
 *
 * The roots and their parameters keep theirs. Each other attribute gets a name of its own, but
 * parameters with the same hint get the same one, in whichever attribute: that lets two reads share
 * a decoration, and does no harm, as a read supplies all the parameters of its attribute. */
#ifndef EQS_SCHEDULE_CLOSING_SIGNATURE_H
#define EQS_SCHEDULE_CLOSING_SIGNATURE_H

#include "eqs/core/closed.h"

/* An attribute as flat equations see it. */
typedef struct {
  const Attribute *attribute;
  Name name;
  NameList inherited; /* For its parameters other than the tree. */
  int tree;           /* The parameter on which it matches, or -1... */
  Constructor *call;  /* ...and then this stands for a call, and is its only constructor. */
} Signature;

typedef struct {
  const ClosedProgram *program;
  Map by_attribute;
  Map taken;     /* The names of all attributes, synthesized and inherited. */
  Map inherited; /* A spelling -> the Name that parameters so spelled get. */
  Map calls;     /* The constructors that stand for calls. */
  Name call, undefined;
} Signatures;

Signatures *signatures_new(const ClosedProgram *program);
/* Names the written attributes that `attribute` reaches, before a derived one takes their name. */
void signatures_reserve(Signatures *signatures, const Attribute *attribute);
Signature *signature_of(Signatures *signatures, const Attribute *attribute);
/* Those of the `case` on its tree; one for all constructors if it no longer has such a `case`. */
Arms signature_arms(const Signature *signature);

Name signature_inherited(Signatures *signatures, const char *hint);
/* The attribute of function values, and its inherited attributes, from 0. */
Name signature_call(Signatures *signatures);
Name signature_argument(Signatures *signatures, int index);
/* An inherited attribute that nothing defines. */
Name signature_undefined(Signatures *signatures);
/* The name of a constructor, unless another has taken it. */
const char *signature_spelling(const Constructor *constructor);
/* Maps each of a set of constructors to its Name. */
Map signature_constructors(const Signatures *signatures, const Map *constructors);

#endif
