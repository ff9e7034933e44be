/* The interface of the evaluator.
 *
 * Evaluators and values are reclaimed by libgc, so keep them where it looks: in variables, or in
 * memory from GC_MALLOC. A value belongs to the evaluator that made it. Call these functions from
 * the main thread, or from one that libgc knows, and use an evaluator in one thread at a time.
 *
 * A function that fails returns 0 or false, and `eq_NAME_error` says why. One that is handed the
 * value 0 to build on or to evaluate fails too and keeps that message, so calls can be nested. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct eq_NAME eq_NAME;
typedef uintptr_t eq_NAME_value;
typedef enum { eq_NAME_INTEGER, eq_NAME_FLOAT, eq_NAME_STRING, eq_NAME_TERM } eq_NAME_kind;

/* NULL if the system has no memory. */
eq_NAME *eq_NAME_new(void);
/* Bounds each evaluation, in visits and in memory. 0 leaves a bound as it is. */
void eq_NAME_limit(eq_NAME *run, int64_t max_steps, int64_t max_megabytes);
/* The last failure, as lines of text. */
const char *eq_NAME_error(const eq_NAME *run);

/* Gives inputs an inherited attribute from now on. One that the program never reads is ignored. */
bool eq_NAME_give(eq_NAME *run, const char *attribute, eq_NAME_value value);
/* Computes an exported attribute. */
eq_NAME_value eq_NAME_eval(eq_NAME *run, eq_NAME_value input, const char *attribute);

/* Reads a term such as `(cons 1 (nil))`. `name` stands for the text in messages. */
eq_NAME_value eq_NAME_read(eq_NAME *run, const char *name, const char *text, size_t length);
/* Writes a value in the same syntax, without locking the stream. Its errors are left in it. */
bool eq_NAME_print(eq_NAME *run, FILE *stream, eq_NAME_value value);

/* Wraps to 63 bits. */
eq_NAME_value eq_NAME_integer(int64_t integer);
eq_NAME_value eq_NAME_float(eq_NAME *run, double real);
eq_NAME_value eq_NAME_string(eq_NAME *run, const char *bytes, size_t length);
eq_NAME_value eq_NAME_term(eq_NAME *run, const char *constructor, int count,
                           const eq_NAME_value *children);

eq_NAME_kind eq_NAME_kind_of(eq_NAME_value value);
/* Each of these takes a value of its kind. A string ends with a NUL, and may hold others. */
int64_t eq_NAME_integer_of(eq_NAME_value value);
double eq_NAME_float_of(eq_NAME_value value);
const char *eq_NAME_string_of(eq_NAME_value value, size_t *length);
const char *eq_NAME_constructor_of(const eq_NAME *run, eq_NAME_value value);
int eq_NAME_arity_of(eq_NAME_value value);
/* Counts from 1, and gives 0 if there is no such child. */
eq_NAME_value eq_NAME_child_of(eq_NAME_value value, int index);
