/* The printer of the `.eq` language. What it prints reads back equal. */
#ifndef EQS_CORE_PRINT_H
#define EQS_CORE_PRINT_H

#include "eqs/base/buf.h"
#include "eqs/core/program.h"

/* These append one line's worth of text, without a line end. */
void print_literal(Buf *out, Literal literal);
void print_variable(Buf *out, const Variable *variable);
void print_term(Buf *out, const Term *term);
void print_equation(Buf *out, const Equation *equation);

/* The same as strings, for messages. */
const char *variable_text(const Variable *variable);
const char *term_text(const Term *term);
/* What messages call an equation, such as "@.f of 'c'". */
const char *equation_subject(const Block *block, const Equation *equation);

void print_program(Buf *out, const Program *program);

#endif
