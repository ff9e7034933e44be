/* The names that the linker's `--wrap=NAME` gives to a stand-in, and to what it stands in for. */
#ifndef EQS_TESTS_LIBFUZZER_WRAP_H
#define EQS_TESTS_LIBFUZZER_WRAP_H

#define WRAP(name) __wrap_##name
#define REAL(name) __real_##name

#endif
