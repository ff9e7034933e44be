/* The state of a resolution. A unit is one source text with its own scopes: the input, a model, a
 * file that the input refers to, or the types of a standard module. Resolving a unit leaves a log
 * of events in the order of the walk, so that each expression owns one stretch of it. */
#ifndef EQS_FRONTENDS_ML_SCOPE_UNIT_H
#define EQS_FRONTENDS_ML_SCOPE_UNIT_H

#include "frontends/ml/scope/lookup.h"

typedef enum {
  UNIT_INPUT,
  UNIT_INTERFACE,      /* The input's own .mli. */
  UNIT_FILE,           /* Another module: its expressions are skipped and its values are opaque. */
  UNIT_STANDARD,       /* The types of a standard module. */
  UNIT_STANDARD_MODEL, /* Sees the standard library alone, as does the one before. */
  UNIT_USER_MODEL,
} UnitKind;

typedef enum {
  EVENT_USE,
  EVENT_NEEDS_CONTEXT, /* Text whose typing depends on its surroundings. */
  EVENT_NEEDS_BINDING, /* Text whose typing depends on how the use's variable is bound. */
  EVENT_EXTENSION,
} EventKind;

typedef struct {
  EventKind kind;
  Span span;
  const MlUse *use;   /* For EVENT_USE and EVENT_NEEDS_BINDING. */
  const char *reason; /* For all but EVENT_USE. */
} Event;

typedef struct {
  const MlScope *scope;
  const MlUse *use;
  int first_event, end_event;
  int first_birth, end_birth; /* The values bound inside are born in this range. */
} ExprInfo;

/* Every constructor and field declared so far, by name: see rivals.c. */
typedef struct {
  Map constructors, fields;
} Census;

typedef struct Rival Rival;

struct Unit {
  MlResolution *resolution;
  UnitKind kind;
  const Source *source;
  Module *module;
  Module *modelled; /* Of UNIT_STANDARD_MODEL. */
  Map last_binders; /* There: each name's last top-level binding, which is the one that counts. */
  VEC(Event) events;
  MlValues values;
  Census census;
  VEC(Rival *) unsealed; /* Its entries in a census that no signature has hidden yet. */
};

struct MlResolution {
  Names *names;
  MlResolveOptions options;
  Unit *input;
  Name own_name;  /* The input's name as a module. */
  Unit **models;  /* As in the options; NULL until resolved. */
  Map modelled;   /* Name -> the structure in a user's model. */
  Map listings;   /* Folder -> a Map of its source files, as `stem_key` has them. */
  Map files;      /* Name -> the module of that file, or NULL when there is no such file. */
  Map published;  /* Name -> a modelled module as users see it. */
  Map missing;    /* Name -> the stand-in for a module that is nowhere. */
  int file_depth; /* How many files are being read. */
  Module *stdlib, *predefined;
  bool sought_interface;
  Module *interface; /* NULL without an .mli. */
  Census census;     /* Of other files and of the standard library. */
  Map exprs;         /* MlExpr -> ExprInfo */
  Map nodes;         /* Pattern -> MlValue or MlUse; field name -> MlUse; MlType -> MlTypeInfo */
  Map sought;        /* The standard values whose models have been read. */
  int next_birth;
  int included; /* How many members `include` has copied. */
};

Unit *unit_new(MlResolution *resolution, UnitKind kind, const Source *source);
/* Resolves the items into `unit->module`, whose members are reached through `place`. */
void unit_resolve(Unit *unit, const MlFile *file, const MlPlace *place);
/* What a module name means before the unit binds it, or NULL. */
Module *unit_outside_module(Unit *unit, Name name);
/* The input's own signature, or NULL when it has no .mli. */
Module *unit_interface(MlResolution *resolution);

/* Resolves `options.models.at[index]`, unless that is done. */
Unit *unit_model(MlResolution *resolution, int index);
/* The module that a user's model describes: `outside`, which may be NULL, under its members. */
Module *unit_publish_model(Module *model, Module *outside, Name name);
/* The library value that a top-level binding or `external` of a standard model defines, or NULL. */
MlValue *unit_modelled_value(Unit *unit, Name name, const void *binder);

#endif
