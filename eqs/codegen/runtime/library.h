/* The functions of the interface. */

enum { DEFAULT_STEPS = 1000000000, DEFAULT_MEGABYTES = 2048 };
/* What the largest frame and the collector may need below the point where the stack is checked. */
enum { STACK_MARGIN = 8 << MEGABYTE_SHIFT };

/* Starts a function that can fail. */
#define OR_RETURN(run, failure)                                                                    \
  if (setjmp((run)->escape))                                                                       \
  return failure

static bool start(Run *run) {
  const size_t constant_count = sizeof CONSTANTS / sizeof *CONSTANTS;
  OR_RETURN(run, false);
  index_constructors(run, CONSTRUCTORS);
  run->given = allocate_large(run, sizeof INHERITED / sizeof *INHERITED * sizeof(Value), true);
  run->constants = allocate_large(run, constant_count * sizeof(Value), true);
  for (size_t i = 0; CONSTANTS[i]; i++)
    run->constants[i] = read_term(run, "a constant", CONSTANTS[i], strlen(CONSTANTS[i]));
  return true;
}

static void start_process(void) {
  start_collector();
  plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

eq_NAME *eq_NAME_new(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, start_process);
  Run *run = plain_locale ? GC_MALLOC(sizeof(Run)) : NULL;
  if (!run)
    return NULL;
  run->constructor_count = sizeof CONSTRUCTORS / sizeof *CONSTRUCTORS;
  run->ceiling = SIZE_MAX;
  run->error = "";
  eq_NAME_limit(run, DEFAULT_STEPS, DEFAULT_MEGABYTES);
  return start(run) ? run : NULL;
}

void eq_NAME_limit(eq_NAME *run, int64_t max_steps, int64_t max_megabytes) {
  if (max_steps > 0)
    run->max_steps = max_steps;
  if (max_megabytes > 0)
    run->max_megabytes = max_megabytes;
}

const char *eq_NAME_error(const eq_NAME *run) {
  return run->error;
}

static const Synthesized *find_synthesized(const char *attribute) {
  for (const Synthesized *entry = SYNTHESIZED; entry->attribute; entry++)
    if (strcmp(entry->attribute, attribute) == 0)
      return entry;
  return NULL;
}

bool eq_NAME_give(eq_NAME *run, const char *attribute, eq_NAME_value value) {
  OR_RETURN(run, false);
  if (value && find_synthesized(attribute))
    fail(run, 0, "--with gives inherited attributes, but '%s' is synthesized", attribute);
  for (size_t i = 0; value && INHERITED[i]; i++)
    if (strcmp(INHERITED[i], attribute) == 0)
      run->given[i] = value;
  return value != 0;
}

/* Visits recurse as deep as their trees, so they run in a thread whose stack may grow to the limit.
 */
typedef struct {
  Run *run;
  const Synthesized *asked;
  Value input, result;
  size_t stack_bytes;
  pthread_t thread;
} Job;

static void *work(void *data) {
  Job *job = data;
  Run *run = job->run;
  run->steps_left = run->max_steps;
  run->stack_top = stack_position();
  run->stack_floor = run->stack_top - job->stack_bytes;
  run->ceiling = heap_used() + memory_limit(run);
  run->allowance = 0;
  if (!setjmp(run->escape))
    job->result = job->asked->ask(enter(run, 0), job->input);
  job->run->ceiling = SIZE_MAX;
  return NULL;
}

static bool start_job(Job *job) {
  pthread_attr_t settings;
  pthread_attr_init(&settings);
  bool started = pthread_attr_setstacksize(&settings, job->stack_bytes + STACK_MARGIN) == 0 &&
                 pthread_create(&job->thread, &settings, work, job) == 0;
  pthread_attr_destroy(&settings);
  return started;
}

static void *join_job(void *data) {
  pthread_join(((Job *)data)->thread, NULL);
  return NULL;
}

FAILS void fail_not_exported(Run *run, const char *attribute) {
  const char *others = "";
  for (const Synthesized *entry = SYNTHESIZED; entry->attribute; entry++)
    if (entry->ask)
      others = text(run, "%s %s", others, entry->attribute);
  fail(run, 0, "the program does not export an attribute '%s'; it exports%s", attribute,
       *others ? others : " none");
}

HELPER Value evaluate(Run *run, Value input, const char *attribute) {
  Job job = {.run = run, .asked = find_synthesized(attribute), .input = input};
  if (!job.asked || !job.asked->ask)
    fail_not_exported(run, attribute);
  for (job.stack_bytes = memory_limit(run); !start_job(&job); job.stack_bytes /= 2)
    if (!job.stack_bytes)
      fail(run, 0, "cannot start a thread");
  GC_do_blocking(join_job, &job); /* So that collections need not wake this thread. */
  return job.result;
}

eq_NAME_value eq_NAME_eval(eq_NAME *run, eq_NAME_value input, const char *attribute) {
  OR_RETURN(run, 0);
  return input ? evaluate(run, input, attribute) : 0;
}

eq_NAME_value eq_NAME_read(eq_NAME *run, const char *name, const char *text, size_t length) {
  OR_RETURN(run, 0);
  return read_term(run, name, text, length);
}

bool eq_NAME_print(eq_NAME *run, FILE *stream, eq_NAME_value value) {
  OR_RETURN(run, false);
  if (value)
    print_value(run, stream, value);
  return value != 0;
}

eq_NAME_value eq_NAME_integer(int64_t integer) {
  return INTEGER(integer);
}

eq_NAME_value eq_NAME_float(eq_NAME *run, double real) {
  OR_RETURN(run, 0);
  return new_float(run, real);
}

eq_NAME_value eq_NAME_string(eq_NAME *run, const char *bytes, size_t length) {
  OR_RETURN(run, 0);
  String *string = new_string(run, length);
  if (length)
    memcpy(string->bytes, bytes, length);
  return (Value)string;
}

HELPER Value checked_term(Run *run, const char *constructor, int count, const Value *children) {
  for (int i = 0; i < count; i++)
    if (!children[i])
      return 0;
  int number = number_of(run, constructor, strlen(constructor));
  if (!number)
    fail(run, 0, "`%s` cannot be a constructor", constructor);
  const char *fault = arity_fault(run, number, count);
  if (fault)
    fail(run, 0, "%s", fault);
  return new_term(run, number, count, children);
}

eq_NAME_value eq_NAME_term(eq_NAME *run, const char *constructor, int count,
                           const eq_NAME_value *children) {
  OR_RETURN(run, 0);
  return checked_term(run, constructor, count, children);
}

eq_NAME_kind eq_NAME_kind_of(eq_NAME_value value) {
  switch (constructor_of(value)) {
  case INTEGERS: return eq_NAME_INTEGER;
  case FLOATS: return eq_NAME_FLOAT;
  case STRINGS: return eq_NAME_STRING;
  default: return eq_NAME_TERM;
  }
}

int64_t eq_NAME_integer_of(eq_NAME_value value) {
  return integer_of(value);
}

double eq_NAME_float_of(eq_NAME_value value) {
  return float_of(value);
}

const char *eq_NAME_string_of(eq_NAME_value value, size_t *length) {
  *length = ((const String *)value)->length;
  return ((const String *)value)->bytes;
}

const char *eq_NAME_constructor_of(const eq_NAME *run, eq_NAME_value value) {
  return run->constructors[constructor_of(value)].name;
}

int eq_NAME_arity_of(eq_NAME_value value) {
  return arity_of(value);
}

eq_NAME_value eq_NAME_child_of(eq_NAME_value value, int index) {
  return index >= 1 && index <= arity_of(value) ? child(value, constructor_of(value), index) : 0;
}
