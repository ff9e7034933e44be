/* The standard library, from a table of its names. A module is filled when it is first searched. */
#ifndef EQS_FRONTENDS_ML_SCOPE_STANDARD_H
#define EQS_FRONTENDS_ML_SCOPE_STANDARD_H

#include "frontends/ml/scope/module.h"

/* The lists are names with spaces between. The "varying" parts hold what is in some versions from
 * 4.13 to 5.3 but not in all; the others what is in all. Any part may be NULL. */
typedef struct {
  const char *paths; /* The modules that have these names. */
  const char *values, *varying_values;
  const char *modules, *varying_modules; /* `A=B` is an alias of the standard module B. */
  const char *types, *varying_types;     /* Signature items, in OCaml. */
} StandardNames;

/* NULL for a module that the table does not describe. The path "" holds the predefined types. */
const StandardNames *standard_names(const char *path);

/* What a bare name means before anything is bound, or NULL. */
void *standard_initial(MlResolution *resolution, MlSpace space, Name name);
/* The module at a canonical path such as "Stdlib", "List" or "Float.Array". */
Module *standard_module(MlResolution *resolution, const char *path);
/* A standard module's value or submodule of any name, listed or not; NULL in other spaces. */
void *standard_unlisted(Module *module, MlSpace space, Name name);
void standard_fill(Module *module);

#endif
