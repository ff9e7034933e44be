/* The fuzz targets, and what they share. A target runs on the deep stack, and aborts on a fault. */
#ifndef EQS_TESTS_LIBFUZZER_TARGET_H
#define EQS_TESTS_LIBFUZZER_TARGET_H

#include "frontends/api/api.h"

/* The input has no name, and is never empty. */
typedef void Target(EqsSource input);
Target fuzz_eq, fuzz_term, fuzz_json, fuzz_small, fuzz_eq_pipeline;
Target fuzz_ml, fuzz_mli, fuzz_ml_pipeline, fuzz_ml_translation;

/* The language in which a target's inputs are grafted; see mutate.c. */
typedef enum { GRAFTS_NONE, GRAFTS_EQUATIONS, GRAFTS_OCAML } Grafts;
/* Changes an input in place, and returns its new length, which is at most `most`. */
size_t mutate(Grafts grafts, uint8_t *bytes, size_t length, size_t most, uint64_t seed);

/* From now on this thread finds files only in `folder`; with NULL, anywhere. */
void fence_set(const char *folder);

/* Ends the process with a finding unless the claim holds. `evidence` may be NULL. */
void require(bool holds, const char *claim, const char *evidence);

/* The log for the next call of the library. */
EqsLog *next_log(void);
/* Takes the result of that call, and returns it. A failure must come with an error, and each
 * message must lie within its source. */
bool judged(bool succeeded);
/* The same for a handle, which is freed when the run ends. */
void *held(void *handle);
/* The same for a call that must succeed. */
void *needed(void *handle, const char *claim, const char *evidence);
void release_handles(void);

EqsSource named(const char *name, EqsSource source);
EqsSource source_of(const char *name, const EqsText *text);

/* In text and in JSON, what is printed must parse to an equal program. */
void require_reads_back(const EqsProgram *program);
/* The text must be an OCaml implementation. */
void require_ocaml(const EqsText *text);

#endif
