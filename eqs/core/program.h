/* A program: for each constructor, the equations that hold of every term that it heads.
 *
 * A program that passed `check_program` (eqs/core/check.h), as every parsed one has, obeys these:
 * - A left side is `@.a` (synthesized), `@.L` (a local), or `@.k.h` or `@.L.h` (inherited), and a
 *   constructor defines it once. A right side may read any path.
 * - No attribute is both synthesized and inherited. One that nothing defines on `@` is inherited.
 * - A local `@.L` that a constructor mentions has an equation there.
 * - Primitives have their arity. A constructor is built with one arity (`true` and `false` with
 *   none), and its equations mention no child beyond it.
 * - Each exported attribute is synthesized. */
#ifndef EQS_CORE_PROGRAM_H
#define EQS_CORE_PROGRAM_H

#include "eqs/core/declaration.h"

typedef VEC(Span) Spans;

/* A variable that an equation must follow without reading it, and the declaration that says so. */
typedef struct {
  const Variable *variable;
  Span span;
} Wait;

typedef struct {
  const Variable *left;
  const Term *right;
  Span span;           /* The whole equation, in the program's source. */
  Spans subterms;      /* Those of `right`, operands first; empty if the program has no source. */
  const char *origin;  /* Where elaboration took it from; NULL if it stands in the file as it is. */
  bool is_generated;   /* No one wrote it: `span` is that of what gave rise to it. */
  const char *subject; /* What messages call it, as "@.f of 'c'"; NULL to go by its left side. */
  bool is_condition;   /* `require right`. Its left side is a local that no text can name. */
  NameList parameters; /* Only before elaboration. */
  bool is_barrier; /* This and `waits` are only in the programs of eqs/schedule/ordering/waits.h. */
  VEC(Wait) waits;
} Equation;
typedef VEC(const Equation *) Equations;

/* The equations of one constructor, in the order of the text. */
typedef struct {
  Name constructor;
  Span span; /* Its name, where it first heads equations. */
  Equations equations;
  int conditions; /* How many of them are. */
  Map by_left;    /* Variable -> its first Equation. */
} Block;

typedef struct {
  Name attribute;
  Span span;
} Export;

typedef struct {
  TermTable *table;
  const Source *source; /* NULL in a program that was not read from a text. */
  VEC(Export) exports;  /* Empty when there is no export list. */
  VEC(Block *) blocks;
  Declarations declarations; /* After elaboration, only those that stay. */
  const char *unread;        /* After syntax errors, the text that they left out; otherwise NULL. */

  /* Indexes, which the functions below keep up to date. All keys are names of `table`. */
  Map by_constructor; /* -> Block */
  Map synthesized;    /* The attributes defined on `@` -> their first Equation. */
  Map inherited;      /* The attributes defined on another variable -> their first Equation. */
  Map arities;        /* The constructors that are built -> one more than their first arity. */
} Program;

Program *program_new(const Source *source);
/* An empty program that shares its names and terms with another. */
Program *program_in(TermTable *table, const Source *source);
/* Interns a name in the program's table. */
Name program_name(const Program *program, const char *string);

/* The block of a constructor, made empty if it has none yet. */
Block *program_add_block(Program *program, const char *constructor, Span span);
Equation *program_add_equation(Program *program, Block *block, const Variable *left,
                               const Term *right, Span span);
Equation *program_add_condition(Program *program, Block *block, const Term *test, Span span);
/* Adds an equation that is like `model` in all else. A condition gets the block's next local. */
Equation *program_add_like(Program *program, Block *block, const Equation *model,
                           const Variable *left, const Term *right);
/* Does nothing if the attribute is in the list already. */
void program_add_export(Program *program, const char *attribute, Span span);

/* NULL if the constructor has no equations. */
const Block *program_block(const Program *program, Name constructor);
/* NULL if there is none, or if `block` is NULL. */
const Equation *block_equation(const Block *block, const Variable *left);
/* The highest `k` of any `@.k` in the block, or 0. */
int block_children(const Block *block);

/* Where the subterm `index` of the right side stands, operands first; failing that, the equation.
 */
Span equation_subterm(const Equation *equation, int index);

bool program_is_synthesized(const Program *program, Name attribute);
/* The attributes that users may ask for: the export list, or else every synthesized one. */
NameList program_exported(const Program *program);
/* The number of children with which the program builds a constructor, or -1 if it never does.
 * `true` and `false` always count as built. */
int program_arity(const Program *program, Name constructor);

/* The same exports and the same equations in the same order; tables and positions may differ. */
bool program_equal(const Program *a, const Program *b);

#endif
