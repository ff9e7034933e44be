/* Tells the optimizer's steps in the terms of flat equations. */
#ifndef EQS_TRANSFORM_AUDIENCE_H
#define EQS_TRANSFORM_AUDIENCE_H

#include "transform/driver.h"

typedef struct {
  /* Is given the name of a step and the equations that it left. May be NULL. */
  void (*step)(void *context, const char *name, const char *text);
  void *context;
  struct Viewer *viewer; /* Set by `audience_attend`. */
} Audience;

/* Has the audience told of what happens under these options. It must last as long as they do. */
void audience_attend(Audience *audience, const ClosedProgram *program, TransformOptions *options);

#endif
