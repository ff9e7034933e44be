/* The command line. */

enum { EXIT_FAULT = 1, EXIT_USAGE = 2, FIRST_HEAP_BYTES = 2 << MEGABYTE_SHIFT, CHUNK = 1 << 16 };

static const char USAGE[] = "usage: %s --input TERM --attr NAME... [--with NAME=TERM]...\n";
static const char HELP[] =
    "\noptions:\n"
    "  --input TERM       the term whose attributes are computed\n"
    "  --input-file FILE  read that term from a file, or standard input for -\n"
    "  --attr NAME        an exported attribute to print\n"
    "  --with NAME=TERM   an inherited attribute of the input\n"
    "  --max-steps N      fail after N visits (default 1000000000)\n"
    "  --max-memory MB    fail when the run holds more megabytes (default 2048)\n"
    "  --help             show this help\n";

enum { INPUT, INPUT_FILE, MAX_STEPS, MAX_MEMORY, ATTR, WITH, OPTION_COUNT };
static const char *const OPTIONS[] = {"--input",      "--input-file", "--max-steps",
                                      "--max-memory", "--attr",       "--with"};

typedef struct {
  const char *program;
  char **values[OPTION_COUNT]; /* Each ends with NULL. */
  int counts[OPTION_COUNT];
} Command;

__attribute__((format(printf, 3, 4))) FAILS void quit(const Command *command, int status,
                                                      const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "%s: error: ", command->program);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
  if (status == EXIT_USAGE)
    fprintf(stderr, USAGE, command->program);
  exit(status);
}

static void *or_quit(const Command *command, void *memory) {
  if (!memory)
    quit(command, EXIT_FAULT, "out of memory");
  return memory;
}

static void finish_output(const Command *command) {
  if (fflush(stdout) != 0 || ferror(stdout))
    quit(command, EXIT_FAULT, "cannot write standard output: %s", strerror(errno));
}

static void read_options(Command *command, int count, char **words) {
  for (int option = 0; option < OPTION_COUNT; option++)
    command->values[option] = or_quit(command, GC_MALLOC(((size_t)count + 1) * sizeof(char *)));
  for (int at = 1; at < count; at++) {
    char *word = words[at];
    size_t length = strcspn(word, "=");
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
      printf(USAGE, command->program);
      fputs(HELP, stdout);
      finish_output(command);
      exit(EXIT_SUCCESS);
    }
    int option = 0;
    while (option < OPTION_COUNT && !spells(word, length, OPTIONS[option]))
      option++;
    if (option == OPTION_COUNT)
      quit(command, EXIT_USAGE, "unknown option `%s`", word);
    if (!word[length] && ++at == count)
      quit(command, EXIT_USAGE, "`%s` needs a value", word);
    if (option < ATTR && command->counts[option])
      quit(command, EXIT_USAGE, "`%s` is given twice", OPTIONS[option]);
    command->values[option][command->counts[option]++] =
        word[length] ? word + length + 1 : words[at];
  }
  if (!command->counts[ATTR])
    quit(command, EXIT_USAGE, "name an attribute to compute with --attr");
  if (command->counts[INPUT] == command->counts[INPUT_FILE])
    quit(command, EXIT_USAGE, "give either --input or --input-file");
}

/* 0 if the option was not given. */
static int64_t read_limit(const Command *command, int option) {
  const char *value = command->values[option][0];
  if (!value)
    return 0;
  char *end = NULL;
  errno = 0;
  int64_t limit = strtoll(value, &end, 10);
  if (errno || *end || limit <= 0)
    quit(command, EXIT_USAGE, "%s takes a positive integer, not '%s'", OPTIONS[option], value);
  return limit;
}

/* Cuts each `NAME=TERM` down to its name. */
static bool give_all(const Command *command, Run *run) {
  for (char **with = command->values[WITH]; *with; with++) {
    char *name = *with, *end = strchr(name, '='), label[SUMMARY_BYTES];
    if (!end || end == name)
      quit(command, EXIT_USAGE, "--with takes ATTRIBUTE=TERM, not '%s'", name);
    const char *term = end + 1;
    while (end > name && end[-1] == ' ')
      end--;
    *end = '\0';
    for (char **earlier = command->values[WITH]; earlier < with; earlier++)
      if (strcmp(*earlier, name) == 0)
        quit(command, EXIT_USAGE, "--with gives '%s' twice", name);
    snprintf(label, sizeof label, "<--with %s>", name);
    if (!eq_NAME_give(run, name, eq_NAME_read(run, label, term, strlen(term))))
      return false;
  }
  return true;
}

static Value read_input(const Command *command, Run *run) {
  const char *path = command->values[INPUT_FILE][0], *term = command->values[INPUT][0];
  if (!path)
    return eq_NAME_read(run, "<--input>", term, strlen(term));
  FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
  char *bytes = NULL;
  size_t length = 0;
  while (stream && !feof(stream) && !ferror(stream)) {
    size_t room = length + CHUNK;
    bytes = or_quit(command, realloc(bytes, length + room));
    length += fread(bytes + length, 1, room, stream);
  }
  if (!stream || ferror(stream))
    quit(command, EXIT_FAULT, "cannot read %s: %s", path, strerror(errno));
  Value input = eq_NAME_read(run, stream == stdin ? "<stdin>" : path, bytes, length);
  free(bytes);
  fclose(stream);
  return input;
}

/* Prints nothing unless every attribute has a value. */
static bool answer(const Command *command, Run *run, Value input) {
  Value *values = or_quit(command, GC_MALLOC((size_t)command->counts[ATTR] * sizeof(Value)));
  for (int i = 0; i < command->counts[ATTR]; i++)
    if (!(values[i] = eq_NAME_eval(run, input, command->values[ATTR][i])))
      return false;
  for (int i = 0; i < command->counts[ATTR]; i++) {
    printf("%s = ", command->values[ATTR][i]);
    if (!eq_NAME_print(run, stdout, values[i]))
      return false;
    putchar('\n');
  }
  finish_output(command);
  return true;
}

int main(int argc, char **argv) {
  Command command = {.program = argc ? argv[0] : "evaluator"};
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  GC_set_markers_count(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_free_space_divisor(1);
  Run *run = or_quit(&command, eq_NAME_new());
  GC_expand_hp(FIRST_HEAP_BYTES);
  read_options(&command, argc, argv);
  eq_NAME_limit(run, read_limit(&command, MAX_STEPS), read_limit(&command, MAX_MEMORY));
  if (give_all(&command, run) && answer(&command, run, read_input(&command, run)))
    return EXIT_SUCCESS;
  fputs(eq_NAME_error(run), stderr);
  return EXIT_FAULT;
}
