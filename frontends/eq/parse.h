/* Reads the `.eq` language: programs, and the ground terms that are their inputs. */
#ifndef EQS_FRONTENDS_EQ_PARSE_H
#define EQS_FRONTENDS_EQ_PARSE_H

#include "eqs/base/diag.h"
#include "eqs/core/program.h"

/* How deep the terms of a program may nest. */
enum { EQ_NESTING_LIMIT = 250000 };
/* How many steps a variable may have. */
enum { EQ_STEP_LIMIT = 10000 };
/* The highest `k` in a step `.k`. */
enum { EQ_CHILD_LIMIT = 10000 };

/* Parses, elaborates and checks a program. It reads the files that it extends. NULL after errors.
 */
Program *eq_parse_program(const Source *source, Diagnostics *diagnostics);

/* For other notations of programs: the checks that follow elaboration. NULL after errors. */
Program *eq_finish_program(Program *program, Diagnostics *diagnostics);
/* Reads a text that is one declaration of the kinds that stay, all of it at `span`. `constructor`
 * may be NULL. NULL, with a message in `mistake`, if it is not. */
const Declaration *eq_parse_declaration(TermTable *table, Name constructor, const char *text,
                                        size_t length, Span span, const char **mistake);
/* Whether a constructor or an attribute may be so spelt. */
bool eq_is_name(const char *text, size_t length);
/* Reads a text that is one variable. NULL, with a message in `mistake`, if it is not. */
const Variable *eq_parse_variable(TermTable *table, const char *text, size_t length,
                                  const char **mistake);

/* Makes the caller's own values, children first. */
typedef struct {
  void *context;
  /* A string's bytes are the callee's to keep. */
  void *(*literal)(void *context, Literal literal);
  /* `constructor` is a name of the program's table. `children` is valid only during the call. */
  void *(*build)(void *context, Name constructor, void *const *children, int count);
} GroundBuilder;

/* Reads one term made of constructors and literals, of any depth, without recursion. It is an error
 * if a constructor has another number of children than `program` builds it with. */
bool eq_parse_ground(const Source *source, const Program *program, const GroundBuilder *builder,
                     void **value, Diagnostics *diagnostics);

#endif
