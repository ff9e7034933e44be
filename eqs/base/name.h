/* Interned strings: two names from one table are equal exactly when their addresses are. */
#ifndef EQS_BASE_NAME_H
#define EQS_BASE_NAME_H

#include "eqs/base/map.h"

typedef const char *Name;
typedef VEC(Name) NameList;

typedef struct {
  Map table;
  Map reserved; /* The names that are tokens of a parser -> their kind. */
} Names;

Names *names_new(void);
Name name_of(Names *names, const char *string);
Name name_of_bytes(Names *names, const char *bytes, size_t length);
/* Compares with a string that need not be interned; a NULL name equals nothing. */
bool name_is(Name name, const char *string);
/* The keys of a map whose keys are names, in its order. */
NameList names_in(const Map *map);

#endif
