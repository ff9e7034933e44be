/* The fixed parts of a compiled evaluator. The Makefile defines the table from the files NAME.h in
 * runtime/, in which `eq_NAME` stands for the prefix of the public names. */
#ifndef EQS_CODEGEN_RUNTIME_H
#define EQS_CODEGEN_RUNTIME_H

typedef struct {
  const char *name; /* "types" for types.h. */
  const char *text;
} RuntimePart;

/* Ends with an entry whose name is NULL. */
extern const RuntimePart RUNTIME_PARTS[];

#endif
