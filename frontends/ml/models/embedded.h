/* The library models, embedded in the binary. The Makefile defines the table from the files NAME.ml
 * in this folder, in the order of their names. */
#ifndef EQS_FRONTENDS_ML_MODELS_EMBEDDED_H
#define EQS_FRONTENDS_ML_MODELS_EMBEDDED_H

typedef struct {
  const char *name; /* "list" for list.ml. */
  const char *text; /* NUL-terminated. */
  int length;
} MlModelFile;

/* Ends with an entry whose name is NULL. */
extern const MlModelFile ML_MODEL_FILES[];
/* The same for to_eq/definitions.ml alone. */
extern const MlModelFile ML_DEFINITION_FILES[];

#endif
