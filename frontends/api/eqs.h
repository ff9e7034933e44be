/* libeqs: parse, transform, evaluate and print equational programs, and deforest OCaml.
 *
 * No call exits or prints, and none is needed to set up. One that fails returns NULL or false, and
 * says why in its `log`, which may be NULL. Given NULL for another handle, a call fails and adds
 * nothing, so a chain of calls needs one test, at its end.
 *
 * A pointer to a non-const Eqs type that a call returns is a handle. It is valid, wherever it is
 * stored and whatever else is freed, until `eqs_free`. No call keeps the caller's own memory.
 * Any thread may call; the calls take turns. Zero is the default of every option. */
#ifndef EQS_H
#define EQS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define EQS_VERSION "0.1.0"

/* Takes any handle, or NULL. */
void eqs_free(void *handle);

/* Texts */

typedef enum { EQS_FORMAT_TEXT, EQS_FORMAT_JSON, EQS_FORMAT_DOT } EqsFormat;

/* What the library reads. */
typedef struct {
  const char *name; /* For messages. Its extension tells the language. */
  const char *text;
  size_t length; /* 0 if a NUL ends the text. */
} EqsSource;

/* What the library writes. A NUL follows the bytes. */
typedef struct {
  const char *bytes;
  size_t length;
} EqsText;

/* Messages */

typedef struct EqsLog EqsLog;
typedef enum { EQS_ERROR, EQS_WARNING, EQS_NOTE } EqsSeverity;

/* Its strings belong to the log. Lines and columns count from 1; columns are bytes. */
typedef struct {
  EqsSeverity severity;
  const char *text;
  const char *file; /* NULL if the message has no position. */
  int line, column;
} EqsMessage;

EqsLog *eqs_log_new(void);
int eqs_log_count(const EqsLog *log);
/* From 0. Beyond the last, the text is NULL. */
EqsMessage eqs_log_message(const EqsLog *log, int index);
/* As the command line shows them: in text or JSON. */
EqsText *eqs_log_print(const EqsLog *log, EqsFormat format);

/* Programs */

typedef struct EqsProgram EqsProgram;

/* Reads and checks a program. */
EqsProgram *eqs_parse(EqsSource source, EqsLog *log);
/* In text or JSON. Both read back equal. */
EqsText *eqs_print(const EqsProgram *program, EqsFormat format, EqsLog *log);

/* Transformation */

/* Analysis */

/* Translation */

/* Evaluation */

#ifdef __cplusplus
}
#endif

#endif
