/* A module, as far as names go: a table of members. Signatures are modules too, and serve as
 * templates. A view is a copy of a template with fresh declarations; it and the standard modules
 * fill their tables at the first question, so nested signatures cost only what is looked at.
 * A module that cannot be read is an empty one that may hide anything. A module never changes once
 * it has a name. */
#ifndef EQS_FRONTENDS_ML_SCOPE_MODULE_H
#define EQS_FRONTENDS_ML_SCOPE_MODULE_H

#include "frontends/ml/scope/scope.h"

enum {
  SPACE_COUNT = ML_SPACE_CLASS_TYPE + 1,
  /* With more declarations of one name than this, we stop looking and assume a rival. */
  RIVAL_LIMIT = 32,
};

typedef struct Module Module;
typedef struct Member Member;
typedef struct StandardModule StandardModule;

struct MlPlace {
  Name name;
  const MlPlace *parent;
};

/* Which earlier names something unreadable may rebind. Each case includes the one before. */
typedef enum {
  HIDES_NOTHING,
  HIDES_WORDS, /* Values that are not operators: all that `inherit` or a deriver can bind. */
  HIDES_ALL,
} Hiding;

typedef struct {
  NameList variables;
  bool is_complete; /* Whether those are all its instance variables. */
} ClassInfo;

struct Member {
  MlSpace space;
  Name name;
  /* An MlValue, MlConstructorInfo, MlFieldInfo, MlTypeInfo, Module or ClassInfo; NULL if unsure. */
  void *target;
  bool varies; /* It exists in some versions of OCaml only. */
  const Member *shadowed;
  int generation; /* The length of the `shadowed` chain. */
  int index;
};
typedef VEC(const Member *) Members;

/* How to copy a template. */
typedef struct {
  Module *actual; /* The module whose values the copy keeps, or NULL for opaque ones. */
  const MlPlace *place;
  bool is_static;
  bool is_only_copy; /* The template is written where it is used, so it rivals nothing. */
  int birth;
} View;

struct Module {
  Map members[SPACE_COUNT];
  Members order;
  Hiding hiding; /* Which other members it may have. */
  const char *culprit;
  bool has_hidden;  /* Something unreadable was included. */
  int first_word;   /* Values that are words and come before this index may have been rebound. */
  int doubts;       /* Of a signature: abstract and private types, and whatever else may hide. */
  Module *result;   /* Of a functor, or NULL. */
  bool is_global;   /* A standard module or a file, which any signature can only alias. */
  bool is_inner;    /* Of a global module: it is inside another, so a signature can describe it. */
  Map unknown;      /* The submodules that were asked for and not found. */
  Module *template; /* Of a view that is not yet filled. */
  View view;
  StandardModule *standard; /* NULL outside the standard library. */
};

Module *module_new(void);
Module *module_unknown(const char *culprit);
Module *module_view(Module *template, View view);
const MlPlace *module_place(Name name, const MlPlace *parent);

/* NULL when absent or hidden. */
const Member *module_member(Module *module, MlSpace space, Name name);
/* The members in force, oldest first, with the constructors and fields that they shadow. */
Members module_members(Module *module);
/* How many members it has, shadowed ones included. */
int module_size(Module *module);
/* The same unknown module each time for one table and name. */
Module *module_unknown_in(Map *table, Name name, const char *culprit);

const Member *module_add(Module *module, Member member);
/* Records that something unreadable adds members here; if `trusted`, none that we have already. */
void module_hide(Module *module, Hiding hiding, const char *culprit, bool trusted);
void module_include(Module *module, Module *other, const char *culprit, bool trusted);

bool module_hides(Hiding hiding, MlSpace space, Name name);
bool module_space_has_rivals(MlSpace space);

#endif
