/* Printing. An equation stays on one line if it fits; otherwise the operands of each term that is
 * too wide stand one under another. */
#include "eqs/core/print.h"

#include "eqs/base/doc.h"
#include "eqs/base/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Terms nested deeper than DEEPEST_LAYOUT stay on their line, which bounds the indentation. */
enum { WIDTH = 100, DEEPEST_LAYOUT = 20, FEWEST_DIGITS = 15, MOST_DIGITS = 17 };

static void print_float(Buf *out, double real) {
  if (isnan(real)) {
    buf_string(out, "nan");
  } else if (isinf(real)) {
    buf_string(out, real < 0 ? "-infinity" : "infinity");
  } else {
    const char *text = mem_format("%.*g", FEWEST_DIGITS, real);
    for (int digits = FEWEST_DIGITS + 1; digits <= MOST_DIGITS && strtod(text, NULL) != real;
         digits++)
      text = mem_format("%.*g", digits, real);
    buf_string(out, text);
    if (!strpbrk(text, ".e"))
      buf_string(out, ".0");
  }
}

/* The length of the printable UTF-8 character that starts `bytes`, or 0. */
static size_t printable_length(const char *bytes, size_t available) {
  uint32_t code;
  size_t length = utf8_decode(bytes, available, &code);
  return code >= 0xa0 || (code >= ' ' && code <= '~') ? length : 0;
}

static void print_string(Buf *out, const char *bytes, size_t length) {
  static const char ESCAPED[] = "\"\\\n\t\r\b";
  static const char LETTERS[] = "\"\\ntrb";
  buf_char(out, '"');
  for (size_t i = 0; i < length;) {
    const char *escaped = bytes[i] ? strchr(ESCAPED, bytes[i]) : NULL;
    size_t plain = printable_length(bytes + i, length - i);
    if (escaped)
      buf_format(out, "\\%c", LETTERS[escaped - ESCAPED]);
    else if (plain)
      buf_bytes(out, bytes + i, plain);
    else
      buf_format(out, "\\%03d", (unsigned char)bytes[i]);
    i += plain ? plain : 1;
  }
  buf_char(out, '"');
}

void print_literal(Buf *out, Literal literal) {
  switch (literal.kind) {
  case LITERAL_INT: buf_format(out, "%" PRId64, literal.integer); break;
  case LITERAL_FLOAT: print_float(out, literal.real); break;
  case LITERAL_STRING: print_string(out, literal.string.bytes, literal.string.length); break;
  case LITERAL_TRUTH: buf_string(out, literal.truth ? "(true)" : "(false)"); break;
  }
}

void print_variable(Buf *out, const Variable *variable) {
  if (variable->owner)
    print_variable(out, variable->owner);
  switch (variable->step) {
  case STEP_SELF: buf_char(out, '@'); break;
  case STEP_CHILD: buf_format(out, ".%d", variable->child); break;
  case STEP_ATTRIBUTE:
  case STEP_LOCAL:
    buf_char(out, '.');
    buf_string(out, variable->name);
    break;
  }
}

static const char *head_of(const Term *term) {
  return term->kind == TERM_BUILD ? term->constructor : prim_spelling(term->prim);
}

void print_term(Buf *out, const Term *term) {
  switch (term->kind) {
  case TERM_VARIABLE: print_variable(out, term->variable); return;
  case TERM_LITERAL: print_literal(out, term->literal); return;
  case TERM_BUILD:
  case TERM_PRIM: break;
  }
  buf_char(out, '(');
  buf_string(out, head_of(term));
  VEC_EACH (i, term->operands) {
    buf_char(out, ' ');
    print_term(out, term->operands.at[i]);
  }
  buf_char(out, ')');
}

static const char *equation_start(const Equation *equation) {
  return equation->is_condition ? "require " : mem_format("%s = ", variable_text(equation->left));
}

void print_equation(Buf *out, const Equation *equation) {
  buf_string(out, equation_start(equation));
  print_term(out, equation->right);
}

const char *variable_text(const Variable *variable) {
  Buf text = {0};
  print_variable(&text, variable);
  return buf_text(&text);
}

const char *term_text(const Term *term) {
  Buf text = {0};
  print_term(&text, term);
  return buf_text(&text);
}

const char *equation_subject(const Block *block, const Equation *equation) {
  if (equation->subject)
    return equation->subject;
  return mem_format("%s of '%s'",
                    equation->is_condition ? "a condition" : variable_text(equation->left),
                    block->constructor);
}

static const Doc *term_doc(const Term *term, int depth) {
  if (term->operands.count == 0 || depth == DEEPEST_LAYOUT)
    return doc_text(term_text(term));
  VEC(const Doc *) operands = {0};
  VEC_EACH (i, term->operands)
    VEC_PUSH(operands, DOC(i ? doc_line() : NULL, term_doc(term->operands.at[i], depth + 1)));
  const Doc *column = doc_align(doc_concat(operands.at, (size_t)operands.count));
  return doc_group(DOC(doc_format("(%s ", head_of(term)), column, doc_text(")")));
}

/* A file's name may hold anything. */
static void print_comment(Buf *out, const char *text) {
  buf_string(out, "  # ");
  for (size_t left = strlen(text); left;) {
    size_t plain = printable_length(text, left);
    buf_bytes(out, plain ? text : "?", plain ? plain : 1);
    text += plain ? plain : 1;
    left -= plain ? plain : 1;
  }
}

static void print_declarations(Buf *out, const Program *program, Name constructor) {
  VEC_EACH (i, program->declarations)
    if (program->declarations.at[i]->constructor == constructor) {
      buf_string(out, constructor ? "  " : "");
      print_declaration(out, program->declarations.at[i]);
      buf_char(out, '\n');
    }
}

static void print_block(Buf *out, const Block *block) {
  buf_format(out, "%s ->\n", block->constructor);
  VEC_EACH (i, block->equations) {
    const Equation *equation = block->equations.at[i];
    const Doc *left = doc_format("  %s", equation_start(equation));
    doc_render(out, DOC(left, term_doc(equation->right, 0)),
               (Layout){.width = WIDTH, .line_end = "\n"});
    if (equation->origin)
      print_comment(out, equation->origin);
    buf_char(out, '\n');
  }
}

void print_program(Buf *out, const Program *program) {
  if (program->exports.count) {
    buf_string(out, "export");
    VEC_EACH (i, program->exports)
      buf_format(out, " %s", program->exports.at[i].attribute);
    buf_char(out, '\n');
  }
  print_declarations(out, program, NULL);
  VEC_EACH (i, program->blocks) {
    print_block(out, program->blocks.at[i]);
    print_declarations(out, program, program->blocks.at[i]->constructor);
  }
}
