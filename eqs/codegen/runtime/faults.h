/* Faults. Each leaves its message in the evaluator, and escapes to the function that was called. */

enum { SUMMARY_STRING_BYTES = 32, SUMMARY_BYTES = 256 };

__attribute__((format(printf, 2, 0))) static char *vtext(Run *run, const char *format,
                                                         va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
  va_end(again);
  char *result = or_fail(run, GC_MALLOC_ATOMIC(size));
  vsnprintf(result, size, format, arguments);
  return result;
}

__attribute__((format(printf, 2, 3))) static char *text(Run *run, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *result = vtext(run, format, arguments);
  va_end(arguments);
  return result;
}

FAILS void escape(Run *run, int at, const char *message, const char *note) {
  const Place *place = &PLACES[at];
  run->error = *place->position
                   ? text(run, "%s: error: %s, in %s of '%s'\n%s%s", place->position, message,
                          place->variable, place->constructor, place->excerpt, note)
                   : text(run, "error: %s\n%s", message, note);
  longjmp(run->escape, 1);
}

FAILS void fail(Run *run, int at, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = vtext(run, format, arguments);
  va_end(arguments);
  escape(run, at, message, "");
}

FAILS void fail_limit(Run *run) {
  if (run->steps_left < 0)
    fail(run, run->at, "the run passed its limit of %" PRId64 " steps (--max-steps)",
         run->max_steps);
  fail(run, run->at, "the run is out of memory, with a limit of %" PRId64 " MB (--max-memory)",
       run->max_megabytes);
}

/* A few words for a message, such as `3` or `(cons ...)`. */
static const char *summary(Run *run, Value value) {
  const char *name = run->constructors[constructor_of(value)].name;
  if (name)
    return text(run, "(%s%s)", name, arity_of(value) ? " ..." : "");
  if (constructor_of(value) == STRINGS && ((const String *)value)->length > SUMMARY_STRING_BYTES)
    return "a string";
  char literal[SUMMARY_BYTES];
  FILE *stream = or_fail(run, fmemopen(literal, sizeof literal, "w"));
  print_head(run, stream, value);
  fclose(stream);
  return text(run, "%s", literal);
}

static const char *owner_text(Run *run, Value tree) {
  const char *name = run->constructors[constructor_of(tree)].name;
  return name ? text(run, "constructor '%s'", name)
              : text(run, "%s, which is a literal", summary(run, tree));
}

FAILS void fail_undefined(Run *run, int at, Value tree, const char *attribute) {
  fail(run, at, "no equation for '%s' on %s", attribute, owner_text(run, tree));
}

/* `site` is NULL for the input. */
FAILS void fail_inherited(Run *run, int at, Value tree, const char *attribute, const char *site) {
  escape(run, at,
         text(run, "no equation for the inherited attribute '%s' on %s", attribute,
              owner_text(run, tree)),
         site ? text(run, "note: '%s' does not define %s.%s\n", PLACES[at].constructor, site,
                     attribute)
              : text(run, "note: give it to the input: --with '%s=TERM'\n", attribute));
}

FAILS void fail_operands(Run *run, int at, const char *primitive, Value a, Value b) {
  fail(run, at, "'%s' is not defined on %s and %s", primitive, summary(run, a), summary(run, b));
}
