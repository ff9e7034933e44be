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

/* Lines and columns count from 1, and columns are bytes. The end is just past the last byte. */
typedef struct {
  const char *file; /* NULL where there is no position. */
  int line, column, end_line, end_column;
} EqsPosition;

/* Its strings belong to the log. */
typedef struct {
  EqsSeverity severity;
  const char *text;
  EqsPosition position;
} EqsMessage;

EqsLog *eqs_log_new(void);
int eqs_log_count(const EqsLog *log);
/* From 0. Beyond the last, the text is NULL. */
EqsMessage eqs_log_message(const EqsLog *log, int index);
/* As the command line shows them: in text or JSON. */
EqsText *eqs_log_print(const EqsLog *log, EqsFormat format);

/* Programs */

typedef struct EqsProgram EqsProgram;

/* Reads and checks a program: equations, their JSON, or the definitions of a `.ml` file. It logs a
 * note for each definition that it skips. */
EqsProgram *eqs_parse(EqsSource source, EqsLog *log);
/* The same for OCaml definitions, whatever the name of their source. */
EqsProgram *eqs_parse_ocaml(EqsSource source, EqsLog *log);
/* In text or JSON. Both read back equal. */
EqsText *eqs_print(const EqsProgram *program, EqsFormat format, EqsLog *log);

/* Transformation */

/* Is told of each step, such as "upward composition", and of what it left, as text. The strings
 * last for the call, which may come on another thread. */
typedef struct {
  void (*step)(void *context, const char *name, const char *text);
  void *context;
} EqsObserver;

/* The whole pipeline. What cannot be improved stays as it is. `observer` may be NULL. */
EqsProgram *eqs_deforest(const EqsProgram *program, const EqsObserver *observer, EqsLog *log);

/* One pass, as `eqs transform --pass` takes it: "reduce", say, or "upward rev rev as r2". One that
 * fits the program but cannot be applied logs a warning, and the program stays as it is. */
EqsProgram *eqs_transform(const EqsProgram *program, const char *pass, const EqsObserver *observer,
                          EqsLog *log);

enum { EQS_OLDEST_OCAML = 413 };

/* Each stands for the option of `eqs deforest` that has its name. */
typedef struct {
  bool assume_stdlib, assume_pure, no_stack_guard, line_directives;
  bool explain; /* Log a note for each site. */
  bool diff;
  int version;                /* Of the oldest compiler that must take the output: 414 for 4.14. */
  const char *const *folders; /* Where other modules are looked for, in order. */
  int folder_count;
  const EqsSource *models;
  int model_count;
  EqsObserver observer;
} EqsOcamlOptions;

/* A place in OCaml text where something is built and then taken apart. */
typedef struct {
  EqsPosition position;
  bool fused, guarded;
  const char *const *removed; /* The functions whose results are no longer built. */
  int removed_count;
  /* Why it is not fused, or only in part: a fixed phrase, the particulars, and what would allow it.
   * Each is NULL where there is nothing to say. */
  const char *reason, *detail, *advice;
} EqsSite;

typedef struct {
  EqsText text;
  EqsText diff; /* Empty unless it was asked for. */
  const EqsSite *sites;
  int site_count;
} EqsRewrite;

/* The source is an interface if its name ends with `.mli`. `options` may be NULL. */
EqsRewrite *eqs_deforest_ocaml(EqsSource source, const EqsOcamlOptions *options, EqsLog *log);

/* Analysis */

typedef enum { EQS_ORDERED, EQS_STRONGLY_NON_CIRCULAR, EQS_POSSIBLY_CIRCULAR } EqsClass;

typedef struct {
  EqsClass program_class;
  EqsText text; /* The class and its evidence; in DOT, the dependency graphs. */
} EqsReport;

/* Logs a warning for each cycle and each likely slip. Errors are found by `eqs_parse`. */
EqsReport *eqs_check(const EqsProgram *program, EqsFormat format, EqsLog *log);

/* Only the graph can be printed as DOT. */
typedef enum { EQS_VIEW_PLANS, EQS_VIEW_GRAPH, EQS_VIEW_PASSES } EqsView;

typedef struct {
  EqsView view;
  const char *const *attributes; /* Exported ones. None stands for all. */
  int attribute_count;
} EqsVisitOptions;

/* Fails if the program has no such schedule. `options` may be NULL. */
EqsText *eqs_visits(const EqsProgram *program, const EqsVisitOptions *options, EqsFormat format,
                    EqsLog *log);

/* Translation */

/* The types and functions of a program that has static visits. The other way is `eqs_parse`. */
EqsText *eqs_print_ocaml(const EqsProgram *program, EqsLog *log);

/* Evaluation */

typedef enum { EQS_ENGINE_VISITS, EQS_ENGINE_DEMAND } EqsEngine;

typedef struct {
  const char *attribute;
  EqsSource term;
} EqsInherited;

/* Each stands for the option of `eqs eval` that has its name. */
typedef struct {
  EqsSource input;
  const char *const *attributes;
  int attribute_count;
  const EqsInherited *with;
  int with_count;
  EqsEngine engine;
  bool trace, tree;
  int64_t max_steps, max_memory, max_width; /* In equations, megabytes and bytes. */
} EqsRequest;

typedef struct EqsRun EqsRun;

/* A run that fails gives NULL, unless it has a trace or a tree to show: then it has no values. */
EqsRun *eqs_eval(const EqsProgram *program, const EqsRequest *request, EqsLog *log);
/* As `eqs eval` prints it. DOT needs the tree. The text may be as long as `max_memory`. */
EqsText *eqs_run_print(const EqsRun *run, EqsFormat format, EqsLog *log);

typedef struct {
  int64_t cells, equations, visits;
} EqsStatistics;

EqsStatistics eqs_run_statistics(const EqsRun *run);

typedef enum {
  EQS_NO_VALUE,
  EQS_INTEGER,
  EQS_FLOAT,
  EQS_STRING,
  EQS_TERM,
  EQS_REFERENCE
} EqsValueKind;

/* Valid as long as its run. The fields of other kinds are zero. */
typedef struct {
  EqsValueKind kind;
  int64_t integer;
  double real;
  const char *bytes; /* Of a string, or of the path of a reference. No NUL need follow them. */
  size_t length;
  const char *constructor;
  int child_count;
  const EqsRun *run; /* These two are private. */
  uintptr_t word;
} EqsValue;

/* The value of the request's attribute, or the child, with this index from 0; or EQS_NO_VALUE. */
EqsValue eqs_run_value(const EqsRun *run, int index);
EqsValue eqs_value_child(EqsValue value, int index);

typedef struct {
  EqsText source;
  EqsText header; /* Empty unless it is a library. */
} EqsEvaluator;

/* An evaluator in C: a program, or with a name a library whose source includes "NAME.h". */
EqsEvaluator *eqs_compile(const EqsProgram *program, const char *library, EqsLog *log);

/* Incremental evaluation. Each call stands for the command of `eqs session` that has its name. One
 * that fails leaves the term and the inherited attributes as they were. */

typedef struct EqsSession EqsSession;

/* The limits are those of a request. Steps count anew in each call. */
EqsSession *eqs_session_new(const EqsProgram *program, int64_t max_steps, int64_t max_memory,
                            EqsLog *log);
/* As `--grain`, for the terms that are loaded from now on. A negative one is the default. */
bool eqs_session_grain(EqsSession *session, int cells, EqsLog *log);
bool eqs_session_load(EqsSession *session, EqsSource term, EqsLog *log);
bool eqs_session_with(EqsSession *session, EqsInherited inherited, EqsLog *log);
/* The path is a text such as "@.2.1". */
bool eqs_session_replace(EqsSession *session, EqsSource path, EqsSource term, EqsLog *log);
/* A run with one value, which later edits do not change. Of its statistics, it has `equations`. */
EqsRun *eqs_session_eval(EqsSession *session, const char *attribute, EqsLog *log);
bool eqs_session_step(EqsSession *session, int64_t equations, EqsLog *log);
bool eqs_session_run(EqsSession *session, EqsLog *log);
/* Whether `eqs_session_run` has anything to do. */
bool eqs_session_is_pending(const EqsSession *session);
/* How many the session has computed in all. */
int64_t eqs_session_equations(const EqsSession *session);

/* Testing */

/* Each stands for the option of `eqs gen`, `eqs cover` or `eqs verify` that has its name. */
typedef struct {
  const char *const *attributes; /* Exported ones. None stands for all. */
  int attribute_count;
  int depth, random;
  int64_t budget, max_steps, seed;
  bool negative;
} EqsTestOptions;

typedef struct {
  EqsText text; /* What the command prints: in text or JSON. */
  int input_count;
  int covered, goals;
  bool is_full;
} EqsCoverage;

/* Small inputs that cover the program. `options` may be NULL, here and below. */
EqsCoverage *eqs_generate(const EqsProgram *program, const EqsTestOptions *options,
                          EqsFormat format, EqsLog *log);
/* What some inputs miss. They are in either form that `eqs_generate` writes. It logs a warning for
 * each that does not count. */
EqsCoverage *eqs_cover(const EqsProgram *program, EqsSource inputs, const EqsTestOptions *options,
                       EqsFormat format, EqsLog *log);

/* EQS_UNTESTED: the first program had a value on none of the inputs. */
typedef enum { EQS_UNTESTED, EQS_AGREE, EQS_DIFFER } EqsAgreement;

typedef struct {
  EqsAgreement agreement;
  EqsText text;
  int tried, compared; /* Inputs; and those of them on which the first program has a value. */
} EqsVerdict;

/* Looks for an input on which `second` lacks a value of `first`. Finding none is no proof. */
EqsVerdict *eqs_verify(const EqsProgram *first, const EqsProgram *second,
                       const EqsTestOptions *options, EqsFormat format, EqsLog *log);

#ifdef __cplusplus
}
#endif

#endif
