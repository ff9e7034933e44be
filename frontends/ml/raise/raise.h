/* Raising: from strict closed equations to OCaml that means the same at the place of a site. */
#ifndef EQS_FRONTENDS_ML_RAISE_RAISE_H
#define EQS_FRONTENDS_ML_RAISE_RAISE_H

#include "frontends/ml/lower/lower.h"
#include "frontends/ml/raise/phrase.h"

typedef struct {
  const MlInput *input;
  Lowerer *lowerer;
  ClosedProgram *program;
  const MlExpr *place;
  const MlLoweredSite *site;
  /* The recursive functions around the site that it reaches. What they define may be meant in
   * another activation than the one whose name is in scope. */
  Attributes around;
  int type_variables; /* How many the earlier sites have numbered. */
} MlRaising;

/* The kind of obstacle where an array or string did not fuse away whole. */
#define ML_UNPACKED "array"

typedef struct {
  Phrase phrase;
  MlReason obstacle; /* If its kind is set, there is no text. */
  Map named;   /* The values that it uses, fields that it reads and constructors that it builds. */
  Map spelled; /* From each declaration that it mentions to its spelling. */
  int type_variables;   /* How many have been numbered, its own included. */
  bool has_closure;     /* A function in it has a free variable, so each run allocates. */
  bool is_untyped;      /* Its type may have become a mere variable. */
  bool drops_own_cells; /* A constructor of the user's is gone, and the types that it fixed. */
  bool moves_string;    /* A string in it has left its place, and so can no longer be a format. */
  VEC(Span) copied;     /* The parts of the input that it holds as text. */
  Map rebound;          /* The values that such text takes from new bindings. */
} MlRaised;

MlRaised ml_raise(const MlRaising *raising, const Expr *body);

/* Whether the value, which may be NULL, is the library's `printf` or one of its kin. */
bool ml_takes_format(const MlValue *value);
/* The obstacle where such a function would be given a plain string. */
#define ML_LOST_FORMAT                                                                             \
  ((MlReason){"needs types", "a string that may be a format would become a plain string"})

/* Whether the text can be laid out anew: no line ends within a literal, and no line directive. */
bool ml_text_reflows(const MlInput *input, const MlExpr *expr);

#endif
