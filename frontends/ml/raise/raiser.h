/* What the parts of raising share. The text is made twice: the first time only finds the outside
 * names that it needs, which no binder may then take. */
#ifndef EQS_FRONTENDS_ML_RAISE_RAISER_H
#define EQS_FRONTENDS_ML_RAISE_RAISER_H

#include "eqs/core/components.h"
#include "eqs/core/rewrite.h"
#include "frontends/ml/raise/raise.h"
#include "transform/facts.h"

typedef struct {
  const MlRaising *raising;
  const MlInput *input;
  const MlScope *scope;
  Analysis analysis;
  MlRaised *result;
  Map *reserved;                    /* Names that no local may have. */
  Map functions;                    /* From each attribute that is written out to its name. */
  Map names;                        /* From a local to its name. */
  Map visible;                      /* From a name to the local that it denotes here. */
  Map written;                      /* The locals whose names have been used. */
  Map inlined;                      /* From a local to the node that is written in its place. */
  Map typed;                        /* Locals whose sort the compiler finds without help. */
  Locals parameters;                /* Of the named function that is being written. */
  Map annotations;                  /* From such a parameter to the type that it is to show. */
  bool is_monomorphic, has_context; /* See sorts.c. */
  bool in_function;
  Map untyped; /* Locals whose type may have become a mere variable, in code that never runs. */
  Map holes;   /* The values that the text being checked takes from its operands. */
  int steps;
} Raiser;

/* names.c */
void raiser_fail(Raiser *raiser, const char *kind, const char *format, ...) PRINTF_LIKE(3, 4);
/* These give a spelling even where they fail. */
const MlSpelling *spell_value(Raiser *raiser, const MlValue *value);
const MlSpelling *spell_library(Raiser *raiser, const char *path);
const MlSpelling *spell_constructor(Raiser *raiser, const MlConstructorInfo *constructor);
const char *spell_field(Raiser *raiser, const MlFieldInfo *field);
/* Whether the library's value has its bare name at the site. */
bool has_bare_name(Raiser *raiser, const char *path);
/* Checks that text can be copied to the site, and reserves its names. */
void check_text(Raiser *raiser, const MlExpr *expr, MlValues holes);
/* Whether the function is called by its own name, rather than written out. */
bool is_called_by_name(const Raiser *raiser, const Attribute *attribute);
void name_function(Raiser *raiser, const Attribute *attribute);

/* What a binder hides, to be brought back after its scope. */
typedef VEC(MapEntry) Hidden;
/* Names a local, hiding none that `scope` uses. */
void name_local(Raiser *raiser, Local *local, const char *hint, Exprs scope, Hidden *hidden);
void restore_names(Raiser *raiser, Hidden hidden);

/* node.c */
Phrase raise_node(Raiser *raiser, const Expr *node);
/* A constructor on the texts of its children, in an expression or a pattern. */
Phrase raise_cell(Raiser *raiser, const Constructor *constructor, Phrases children);
/* untyped.c */
bool has_own_type(const Raiser *raiser, const Expr *expr, Map *seen);
bool may_be_untyped(const Raiser *raiser, const Expr *atom, bool or_its_parts);
/* formats.c: fails if a string that may be a format would lose the place that makes it one. */
void check_formats(Raiser *raiser, const Expr *body, Attributes written);
/* sorts.c */
void find_typed_locals(Raiser *raiser, const Expr *body);
void find_single_uses(Raiser *raiser, const Expr *body, Components groups);
/* Annotates an operand, or the parameter that it is, where the primitive would be slow without. */
void raise_fix_types(Raiser *raiser, const Expr *prim, Phrases operands);

/* tidy.c: a Rewriter, whose context is the ClosedProgram. */
const Expr *raise_tidy(void *program, const Expr *expr);

/* loops.c: gives a derived attribute the form of a loop, if that keeps a float out of the heap. */
void raise_unbox(const MlRaising *raising, Attribute *attribute);

/* lets.c */
Phrase raise_lets(Raiser *raiser, const Expr *expr);

/* cases.c */
Phrase raise_case(Raiser *raiser, const Expr *node);
/* The body of a function, and in `head` its parameters, each after a space. */
Phrase raise_function(Raiser *raiser, Locals parameters, const Expr *body, const Doc **head);

#endif
