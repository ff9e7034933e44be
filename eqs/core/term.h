/* Variables and terms. Both are immutable and hash-consed: two from one table are equal exactly
 * when their addresses are, and so are the names in them. They carry no position. */
#ifndef EQS_CORE_TERM_H
#define EQS_CORE_TERM_H

#include "eqs/base/name.h"
#include "eqs/core/prim.h"

/* The last step of a variable: none in `@`, then as in `x.2`, `x.rev` and `x.Tree`. */
typedef enum { STEP_SELF, STEP_CHILD, STEP_ATTRIBUTE, STEP_LOCAL } StepKind;

typedef struct Variable {
  StepKind step;
  const struct Variable *owner; /* What the step starts from; NULL in `@`. */
  int child;                    /* STEP_CHILD: from 1. */
  Name name;                    /* STEP_ATTRIBUTE and STEP_LOCAL. */
  int depth;                    /* How many steps it has. */
} Variable;
typedef VEC(const Variable *) Variables;

typedef enum { TERM_VARIABLE, TERM_LITERAL, TERM_BUILD, TERM_PRIM } TermKind;

typedef struct Term Term;
typedef VEC(const Term *) Terms;

struct Term {
  TermKind kind;
  Terms operands; /* Of TERM_BUILD and TERM_PRIM. */
  union {
    const Variable *variable;
    Literal literal; /* Never LITERAL_TRUTH. */
    Name constructor;
    Prim prim;
  };
};

typedef struct {
  Names *names;
  Map variables, terms;
} TermTable;

TermTable *term_table_new(void);

/* The names given to these functions need not be interned. */
const Variable *variable_self(TermTable *table);
const Variable *variable_child(TermTable *table, const Variable *owner, int child);
const Variable *variable_attribute(TermTable *table, const Variable *owner, const char *name);
const Variable *variable_local(TermTable *table, const Variable *owner, const char *name);
/* The last step of `model`, taken from `owner`. `name` is its name, and NULL for a child. */
const Variable *variable_like(TermTable *table, const Variable *model, const Variable *owner,
                              const char *name);
/* Whether it is `@.k` or `@.L`: a tree on which an equation may define inherited attributes. */
bool variable_is_site(const Variable *variable);

const Term *term_variable(TermTable *table, const Variable *variable);
/* A truth value becomes `(true)` or `(false)`. */
const Term *term_literal(TermTable *table, Literal literal);
/* The term keeps `children` or `operands`, which must not change afterwards. */
const Term *term_build(TermTable *table, const char *constructor, Terms children);
const Term *term_prim(TermTable *table, Prim prim, Terms operands);
/* The same constructor or primitive on other operands, in `table`. */
const Term *term_with_operands(TermTable *table, const Term *term, Terms operands);
/* The primitive of that spelling, or else the constructor. */
const Term *term_apply(TermTable *table, const char *head, Terms operands);

/* The term in `table`, with each variable replaced by one of that table. */
const Term *term_map(TermTable *table, const Term *term,
                     const Variable *(*replace)(void *context, const Variable *variable),
                     void *context);
/* The same, with each constructor replaced as well. */
const Term *term_rename(TermTable *table, const Term *term,
                        const Variable *(*replace)(void *context, const Variable *variable),
                        const char *(*rename)(void *context, const char *constructor),
                        void *context);

/* Its subterms, itself included. */
int term_size(const Term *term);
/* Adds the attributes and locals that it mentions to a set. */
void term_names(const Term *term, Map *names);
/* Appends each occurrence of a variable, from left to right. */
void term_variables(const Term *term, Variables *found);

#endif
