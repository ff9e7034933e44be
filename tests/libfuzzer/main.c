/* One program for all the targets: `fuzzer --target=NAME --scratch=FOLDER`, then libFuzzer's own
 * arguments. libFuzzer runs within one job of the library, so that no call starts a thread. */
#include "tests/libfuzzer/target.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

int LLVMFuzzerRunDriver(int *count, char ***words, int (*run)(const uint8_t *bytes, size_t length));

/* Not of the product: it makes the mistake that its input names, which must be reported. */
static void plant(EqsSource input) {
  const char *mistake = mem_string(input.text, input.length);
  volatile char *bytes = mem_alloc_bytes(input.length);
  VEC(int) numbers = {0};
  VEC_PUSH(numbers, INT32_MAX);
  EqsProgram *handle = eqs_parse((EqsSource){.text = "nil -> @.n = 0"}, NULL);
  eqs_free(handle);
  if (name_is(mistake, "past"))
    bytes[input.length] = 0;
  else if (name_is(mistake, "before"))
    bytes[-1] = 0;
  else if (name_is(mistake, "clear"))
    memset((char *)bytes, 0, input.length + 1);
  else if (name_is(mistake, "index"))
    bytes[0] = (char)numbers.at[numbers.count];
  else if (name_is(mistake, "freed"))
    bytes[0] = (char)(handle->program != NULL);
  else if (name_is(mistake, "overflow"))
    bytes[0] = (char)(numbers.at[0] + numbers.count);
  else if (strstr(mistake, "extends"))
    require(!held(eqs_parse(named("input.eq", input), next_log())), "the file is hidden", NULL);
}

static const struct {
  const char *name;
  Target *run;
  Grafts grafts;
} TARGETS[] = {{"eq", fuzz_eq, GRAFTS_NONE},
               {"term", fuzz_term, GRAFTS_NONE},
               {"json", fuzz_json, GRAFTS_NONE},
               {"small", fuzz_small, GRAFTS_NONE},
               {"eq-pipeline", fuzz_eq_pipeline, GRAFTS_EQUATIONS},
               {"ml", fuzz_ml, GRAFTS_NONE},
               {"mli", fuzz_mli, GRAFTS_NONE},
               {"ml-pipeline", fuzz_ml_pipeline, GRAFTS_OCAML},
               {"ml-translation", fuzz_ml_translation, GRAFTS_OCAML},
               {"planted", plant, GRAFTS_NONE}};

static struct {
  Target *target;
  Grafts grafts;
  const char *scratch;
  int count;
  char **words;
} command;

static int run_input(const uint8_t *bytes, size_t length) {
  fence_set(command.scratch);
  if (length)
    command.target((EqsSource){NULL, (const char *)bytes, length});
  release_handles();
  fence_set(NULL);
  return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t most, unsigned seed) {
  return mutate(command.grafts, bytes, length, most, seed);
}

/* libFuzzer looks for a hang only when its alarm rings in the thread that runs the inputs. */
static void mask_alarm(int how) {
  sigset_t alarm;
  sigemptyset(&alarm);
  sigaddset(&alarm, SIGALRM);
  pthread_sigmask(how, &alarm, NULL);
}

static void drive(void *unused) {
  (void)unused;
  mask_alarm(SIG_UNBLOCK);
  LLVMFuzzerRunDriver(&command.count, &command.words, run_input);
}

static const char *option(const char *prefix) {
  for (int i = 1; i < command.count; i++)
    if (strncmp(command.words[i], prefix, strlen(prefix)) == 0)
      return command.words[i] + strlen(prefix);
  return NULL;
}

int main(int argc, char **argv) {
  command.count = argc;
  command.words = argv;
  command.scratch = option("--scratch=");
  for (size_t i = 0; i < COUNT_OF(TARGETS); i++)
    if (name_is(option("--target="), TARGETS[i].name)) {
      command.target = TARGETS[i].run;
      command.grafts = TARGETS[i].grafts;
    }
  if (!command.target || !command.scratch) {
    fputs("usage: fuzzer --target=NAME --scratch=FOLDER [ARGUMENT OF LIBFUZZER]...\n", stderr);
    return 2;
  }
  mask_alarm(SIG_BLOCK);
  return !host_run(drive, NULL);
}
