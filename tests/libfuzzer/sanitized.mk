# The builds with clang's address and undefined-behaviour sanitizers. Each is this Makefile again,
# with a BUILD folder of its own and with SANITIZE set.

CLANG ?= clang
SECONDS ?= 600
SANITIZER_PACKAGES = clang libclang-rt-dev llvm
FUZZER_RUNTIME = $(shell $(CLANG) -print-runtime-dir)/libclang_rt.fuzzer_no_main*$(shell uname -m).a
probe.clang = command -v $(CLANG)
probe.libclang-rt-dev = ls $(FUZZER_RUNTIME)
probe.llvm = command -v llvm-symbolizer

sanitized = $(MAKE) CC='$(CLANG)' BUILD=$(BUILD)/$1 SANITIZE='$2' WARNINGS='-Wall -Wextra -Werror'
# Tracing comparisons as well would halve the speed, and the dictionaries have the keywords.
COVERAGE = -fsanitize-coverage=inline-8bit-counters,pc-table
FUZZER = $(BUILD)/fuzz/fuzzer
LIBFUZZER = python3 -m tests.libfuzzer --eqs $(BUILD)/eqs --jobs $(JOBS)
.PHONY: test-sanitized check-libfuzzer fuzzer

# Optimizing the instrumented code would take longer than all that it saves here.
test-sanitized:
	$(call need,$(DEMO_PACKAGES) libcmocka-dev $(SANITIZER_PACKAGES))
	@$(call sanitized,sanitized,-O0) -s -j$(JOBS) sanitized-programs
	@$(call sanitized,sanitized,-O0) -j1 --keep-going sanitized-suites

check-libfuzzer:
	$(call need,$(DEMO_PACKAGES) $(SANITIZER_PACKAGES))
	@$(MAKE) -s -j$(JOBS) all
	@$(call sanitized,libfuzzer,-O1 $(COVERAGE)) -s -j$(JOBS) fuzzer
	$(LIBFUZZER) --seconds $(SECONDS) --fuzzer $(BUILD)/libfuzzer/fuzz/fuzzer $(TARGETS)

ifdef SANITIZE
override CFLAGS = $(SANITIZE) -gline-tables-only -fno-omit-frame-pointer \
  -fsanitize=address,undefined -fno-sanitize-recover=all

# A file stands in for each function that it names in WRAP().
wraps = $(addprefix -Xlinker --wrap=,$(sort $(shell sed -n 's/.*WRAP(\(\w*\)).*/\1/p' $1)))
ZONES = $(BUILD)/tests/libfuzzer/zones.o
override LDFLAGS += $(call wraps,tests/libfuzzer/zones.c)
$(BUILD)/eqs $(UNIT_TESTS): $(ZONES)

FUZZER_SOURCES = $(filter tests/libfuzzer/%,$(TEST_SOURCES))
fuzzer: $(FUZZER)
$(FUZZER): $(FUZZER_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(call wraps,$(FUZZER_SOURCES)) $^ $(FUZZER_RUNTIME) \
	  $(LIBS) -l:libstdc++.so.6 -o $@

ONCE_REPORTED = tests/ml/styles/triples_monad.ml tests/ml/keep/init_beyond_largest_array.ml
COMPILED = $(addprefix tests/eq/evaluators/,by_need.eq calculator.eq input_syntax.eq primitives.eq)

# The unit tests that draw random programs take a first seed and a count; the others ignore them.
.PHONY: sanitized-programs sanitized-suites
sanitized-programs: $(BUILD)/eqs $(UNIT_TESTS) $(FUZZER)
sanitized-suites: SEEDS = 1 10
sanitized-suites: test-cli test-unit
	$(call RUN,eq) --ways eval,demand,deforest,flatten examples/paper examples/modules \
	  examples/references examples/scheduling
	$(call RUN,eq) --ways compile,library --cc '$(CC) $(CFLAGS) $(LDFLAGS) $(ZONES)' $(COMPILED)
	$(call RUN,ml) examples/paper $(ONCE_REPORTED)
	$(LIBFUZZER) --fuzzer $(FUZZER) --seeds 10
endif
