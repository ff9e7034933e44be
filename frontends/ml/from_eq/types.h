/* Types for a program that has none. Values that can meet have one type, and it holds whatever any
 * of them can be, so every program has a typing: where numbers meet constructors, the type is a
 * variant with a case `Int of int`. A constructor belongs to one type, except that each list,
 * option and tuple has its own. */
#ifndef EQS_FRONTENDS_ML_FROM_EQ_TYPES_H
#define EQS_FRONTENDS_ML_FROM_EQ_TYPES_H

#include "frontends/ml/from_eq/code.h"

typedef enum {
  FORM_FREE, /* Nothing looks into its values: a type variable. */
  FORM_BASE,
  FORM_LIST,
  FORM_OPTION,
  FORM_TUPLE, /* `unit` too. */
  FORM_VARIANT,
} Form;

enum { BASE_COUNT = LITERAL_TRUTH + 1 };

/* All but `merged` is valid only in what `type_find` gives. */
struct Type {
  Type *merged;
  bool bases[BASE_COUNT]; /* By LiteralKind. */
  Map shapes;             /* Constructor -> the Types of its children. */
  Form form;
  bool is_endless; /* Its constructors make no finite value, so inputs have another one. */
};

Type *type_new(void);
Type *type_find(Type *type);
/* The types of the children of all its constructors. */
Types type_children(const Type *type);
/* The number of children that a constructor has in OCaml. */
int type_arity(const Code *code, Name constructor);
bool type_is_truth(Name constructor);

/* The one kind that the operands, or the result, of a primitive can have. False if there is none.
 */
bool type_of_operands(Prim prim, LiteralKind *kind);
bool type_of_result(Prim prim, LiteralKind *kind);

/* Types every slot and node. Gives the distinct types, with their forms. */
Types code_find_types(const Code *code);

#endif
