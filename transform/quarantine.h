/* What is done about a fault of our own at one site. The sites of a program share tables of
 * functions, facts and derivations, which a fault may leave half written. So all of that is thrown
 * away, and the work starts again, this time passing over the site. */
#ifndef EQS_TRANSFORM_QUARANTINE_H
#define EQS_TRANSFORM_QUARANTINE_H

#include "eqs/base/source.h"

/* A range of OCaml text, or the equations of an attribute on a constructor. Zeroed, it is none. */
typedef struct {
  Span span;
  const char *attribute, *constructor;
} SiteName;

typedef struct {
  SiteName site;
  const char *what;
} SiteFault;

typedef struct {
  SiteName current; /* The job keeps this up to date. */
  VEC(SiteFault) faults;
} Quarantine;

/* Runs `job`, which must start from nothing, until it ends without a fault, and returns NULL. It
 * gives up, and returns the fault, if that was at no site or if there have been very many. */
const char *quarantine_run(Quarantine *quarantine, void (*job)(void *), void *argument);
/* The fault that was met at the site, or NULL. */
const char *quarantine_fault(const Quarantine *quarantine, SiteName site);
bool quarantine_has_constructor(const Quarantine *quarantine, const char *constructor);
/* The warning for a fault that leaves `subject` unchanged. */
const char *quarantine_warning(const char *subject, const char *what);

#endif
