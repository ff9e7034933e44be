/* Programs as JSON. What is written reads back equal. */
#ifndef EQS_FRONTENDS_JSON_PROGRAM_H
#define EQS_FRONTENDS_JSON_PROGRAM_H

#include "eqs/core/program.h"
#include "frontends/json/json.h"

/* A whole document. */
Json *json_program(const Program *program);

#endif
