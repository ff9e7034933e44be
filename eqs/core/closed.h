/* Closed equations: the form in which the transformations read and write a program.
 *
 * The flat equations of a constructor say in several places what one attribute read means:
 *
 *   twice ->  @.r = @.L.rev   @.L = @.1.rev   @.L.accu = (nil)   @.1.accu = (nil)
 *
 * Closing applies the *subst* rule once and for all, so that each read carries its tree and the
 * inherited attributes of its visit, and gathers the equations of one synthesized attribute:
 *
 *   r(@) = case @ of twice(x1) -> let L = rev(x1, (nil)) in rev(L, (nil))
 *
 * A `case` anywhere else is a helper attribute that is read once, written in place. Operands are
 * atoms, so every computation has a local that names it. In a by-need program a local is computed
 * when it is needed. In a strict one the order of the `let`s is the order of effects, which is the
 * one attribute that is threaded through them all.
 *
 * Expressions are immutable and may be shared, but no local is bound twice along one path. */
#ifndef EQS_CORE_CLOSED_H
#define EQS_CORE_CLOSED_H

#include "eqs/base/name.h"
#include "eqs/core/effects.h"
#include "eqs/core/prim.h"

typedef struct Attribute Attribute;
typedef struct Expr Expr;
typedef VEC(const Expr *) Exprs;
typedef VEC(Attribute *) Attributes;

/* A local, a child or an inherited attribute. Its identity is its address. */
typedef struct {
  const char *name; /* A hint for printing; may be NULL, need not be unique. */
  Sort sort;
  bool is_unit;    /* A parameter that can have no other value. */
  bool is_general; /* An input of a site that may be polymorphic. */
  /* What it was first bound to, if a `let` binds it. It never comes to mean anything else. */
  const Expr *value;
  const Expr *atom; /* What `expr_local` gave for it last. */
} Local;
typedef VEC(Local *) Locals;

/* Its identity is its address: make one for each constructor of a program. */
typedef struct Constructor {
  const char *name;
  int arity;
  int siblings;    /* How many constructors its type has; 0 if that is open or unknown. */
  bool exact_copy; /* Rebuilding a value from such constructors leaves its type the same. */
  bool is_flat;    /* It holds its children unboxed, so passing them apart would cost more. */
  bool is_view;    /* It shows how a value was just made. Any value that is not known takes the last
                      arm. */
  Attribute *calls;       /* A function value: its children are the first parameters of this. */
  const Literal *literal; /* Stands for this literal in a `case`. */
  const void *origin;     /* The front end's own. */
} Constructor;

/* A primitive: one of the language's own, or an opaque one that only its front end can print. */
typedef struct {
  const char *name;
  bool opaque;
  Prim prim;       /* Unless opaque. Never IF, AND or OR, which are `case`s. */
  Effects effects; /* At most; `operation_effects` knows better for some operands. */
  Sort operands, result;
  bool compares;    /* Its operands have one type, and it is pure if their sort is known. */
  bool calls;       /* It may be a call, across which values are saved on the stack. */
  bool inlined;     /* It is opaque, but known to be no call. */
  bool never_ends;  /* It raises, always. */
  bool constant;    /* It has no operands and costs nothing, so it is an atom. */
  bool associative; /* On integers, and commutative too, with `neutral` as its unit. */
  int neutral;
  const void *origin; /* The front end's own. */
  bool is_copy;       /* An opaque one that gives its operand, as a tree that is decorated apart. */
} Operation;

typedef enum {
  EXPR_LOCAL,
  EXPR_LITERAL,
  EXPR_UNDEFINED, /* An inherited attribute that has no equation. */
  EXPR_BUILD,
  EXPR_CHILD,
  EXPR_PRIM,
  EXPR_READ,
  EXPR_LET,
  EXPR_CASE,
} ExprKind;

/* Why a cell is built, which decides whether removing it is a gain. */
typedef enum {
  CELL_ALLOCATED,
  CELL_FREE,      /* The input names it but never allocates it. */
  CELL_TRANSIENT, /* It stands for part of something else, so it must not be left in the result. */
  CELL_REBUILT,   /* A known term that specialization moved from a caller into the attribute. */
} CellKind;

typedef struct {
  const Constructor *constructor; /* NULL in a last arm for all the others. */
  Locals children;
  const Expr *body;
} Arm;
typedef VEC(Arm) Arms;

struct Expr {
  ExprKind kind;
  int size;       /* Nodes in the whole expression, atoms aside. */
  Exprs operands; /* Atoms. CHILD and CASE have one; a READ has one for each parameter. */
  union {
    Local *local;
    struct {
      Literal literal;
      const char *spelling; /* As the user wrote it, or NULL. */
    };
    struct {
      const Constructor *constructor;
      CellKind cell;
    } build;
    struct {
      const Constructor *constructor; /* NULL if any will do. */
      int index;                      /* From 0. */
    } child;
    const Operation *operation;
    Attribute *attribute;
    struct {
      Local *local;
      const Expr *value, *body;
    } let;
    Arms arms; /* With no arm for a value's constructor, the attribute has no value. */
  };
};

/* A synthesized attribute with its visit: the parameters are the tree and the inherited
 * attributes. An attribute that does not match on a tree has inherited attributes only. */
struct Attribute {
  const char *name; /* A hint, unless the attribute is exported. */
  Locals parameters;
  const Expr *body; /* NULL only in `call`, whose equations are in `Constructor.calls`. */
  /* What it stands for, in terms of older attributes: set for most derived ones, and for helpers
   * that must not be left in the result. */
  const Expr *definition;
  Sort result;
  bool derived;
  bool pinned;      /* Never unfolded, specialized or composed. */
  bool anonymous;   /* The body of a `fun`, or other code that has no name to be called by. */
  bool deeper;      /* It may need more stack than the function that it models. */
  bool fills_cells; /* It recurses only as the last child of its result; see tail_cells.c. */
  bool narrow; /* Its type may be narrower than its equations show, so it cannot stand for an equal
                  one. */
  bool assumed_pure;  /* On the user's word. */
  Effects effects;    /* Of a read that is not unfolded, beyond those of its equations. */
  int captured;       /* So many first parameters are the free variables of a local function. */
  const void *origin; /* The front end's own. */
  /* `transform_program` leaves the equations on these alone: other attributes share their work. */
  VEC(const Constructor *) kept;
  VEC(const Constructor *) closures; /* See `attribute_closure`. */
  struct Facts *facts;               /* The transformations' own. */
};

/* What the attributes of one program share. */
typedef struct {
  bool strict;          /* Locals are computed in order, as in OCaml, rather than by need. */
  Effects unknown_call; /* Of calling a function value that is not known. */
  const Constructor *truth[2];
  const Constructor *unit;
  const Operation *operations[PRIM_OR + 1];
  Attributes calls; /* By number of arguments; see `closed_call`. */
  Attributes roots; /* The exported attributes. */
} ClosedProgram;

ClosedProgram *closed_new(bool strict);
/* The attribute `call` of function values: the function, then `count` inherited arguments. */
Attribute *closed_call(ClosedProgram *program, int count);

static inline bool attribute_is_call(const Attribute *attribute) {
  return !attribute->body && !attribute->derived;
}

Local *local_new(const char *name);
/* A fresh local with the same name and sort. */
Local *local_like(const Local *model);
Attribute *attribute_new(const char *name, Locals parameters);
/* The constructor of `attribute` applied to its first `count` parameters. */
const Constructor *attribute_closure(Attribute *attribute, int count);

const Expr *expr_local(Local *local);
const Expr *expr_literal(Literal literal);
const Expr *expr_int(int64_t value, const char *spelling);
const Expr *expr_undefined(void);
const Expr *expr_build(const Constructor *constructor, Exprs children);
const Expr *expr_cell(const Constructor *constructor, Exprs children, CellKind cell);
const Expr *expr_child(const Constructor *constructor, int index, const Expr *tree);
const Expr *expr_prim(const Operation *operation, Exprs operands);
const Expr *expr_read(Attribute *attribute, Exprs operands);
const Expr *expr_let(Local *local, const Expr *value, const Expr *body);
const Expr *expr_case(const Expr *tree, Arms arms);
const Expr *expr_if(const ClosedProgram *program, const Expr *test, const Expr *yes,
                    const Expr *no);
/* The same node on other operands. */
const Expr *expr_with_operands(const Expr *expr, Exprs operands);
Exprs exprs_of_locals(Locals locals);
Exprs exprs_copy(Exprs exprs);
Exprs exprs_of(const Expr *const *items, size_t count);
#define EXPRS(...)                                                                                 \
  exprs_of((const Expr *const[]){__VA_ARGS__}, COUNT_OF(((const Expr *const[]){__VA_ARGS__})))

/* A local, a literal, a constructor without children, a constant or `undefined`. */
bool expr_is_atom(const Expr *expr);
static inline bool expr_is_local(const Expr *expr, const Local *local) {
  return expr->kind == EXPR_LOCAL && expr->local == local;
}
bool atom_equal(const Expr *a, const Expr *b);
/* What an atom stands for: the value of a bound local, or else the atom itself. */
const Expr *atom_value(const Expr *atom);
/* Whether an arm is taken for `term`, a BUILD or a literal, if no earlier one is. */
bool arm_matches(const Arm *arm, const Expr *term);
Sort expr_sort(const Expr *expr);
/* Records that a local has a sort; any other atom is left alone. */
void atom_has_sort(const Expr *atom, Sort sort);
/* The effects of a PRIM node. */
Effects operation_effects(const Expr *prim);
/* Whether it is sure to be compiled without a call. */
bool operation_is_inlined(const Expr *prim);

#endif
