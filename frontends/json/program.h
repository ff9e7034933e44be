/* Programs as JSON. What is written reads back equal. */
#ifndef EQS_FRONTENDS_JSON_PROGRAM_H
#define EQS_FRONTENDS_JSON_PROGRAM_H

#include "eqs/core/program.h"
#include "frontends/json/json.h"

/* A whole document. */
Json *json_program(const Program *program);
/* Reads and checks such a document. NULL after errors. Call it under mem_run_deep. */
Program *json_read_program(const Source *source, Diagnostics *diagnostics);
/* Makes an empty record the term for a literal, which is no truth value. */
void json_put_literal(Json *record, Literal literal);

#endif
