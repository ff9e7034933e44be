#include "transform/quarantine.h"

#include "eqs/base/fault.h"

#include <string.h>

enum { MOST_FAULTS = 100 }; /* Each costs a run. */

static bool same_text(const char *a, const char *b) {
  return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_site(SiteName a, SiteName b) {
  return a.span.start == b.span.start && a.span.end == b.span.end &&
         same_text(a.attribute, b.attribute) && same_text(a.constructor, b.constructor);
}

const char *quarantine_fault(const Quarantine *quarantine, SiteName site) {
  VEC_EACH (i, quarantine->faults)
    if (same_site(quarantine->faults.at[i].site, site))
      return quarantine->faults.at[i].what;
  return NULL;
}

bool quarantine_has_constructor(const Quarantine *quarantine, const char *constructor) {
  VEC_EACH (i, quarantine->faults)
    if (same_text(quarantine->faults.at[i].site.constructor, constructor))
      return true;
  return false;
}

const char *quarantine_run(Quarantine *quarantine, void (*job)(void *), void *argument) {
  for (;;) {
    quarantine->current = (SiteName){0};
    const char *what = fault_contain(FAULT_BUG, job, argument);
    if (!what || same_site(quarantine->current, (SiteName){0}) ||
        quarantine_fault(quarantine, quarantine->current) ||
        quarantine->faults.count == MOST_FAULTS)
      return what;
    VEC_PUSH(quarantine->faults, ((SiteFault){quarantine->current, what}));
  }
}

const char *quarantine_warning(const char *subject, const char *what) {
  return mem_format("an internal fault leaves %s unchanged; please report it: %s", subject, what);
}
