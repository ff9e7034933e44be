# make               build/eqs, build/libeqs.a and build/eqs.h; installs nothing
# make install       under PREFIX, staged in DESTDIR; make uninstall takes it out again
# make dist          the source, as build/eqs-VERSION.tar.gz
# make demo          deforest an example; show the change and the words allocated
# make test          all tests; test-unit, test-cli, ... run one kind (see tests/README.md)
# make test-sanitized  the quicker tests, under the address and undefined-behaviour sanitizers
# make check-libfuzzer  fuzz each parser and each pipeline for ten minutes
# make lint          formatting, warnings and static checks
# make bench         measure eqs beside its peers and write docs/bench-*; SECTIONS= picks some
# make check-corpus  parse and deforest every OCaml file in the compiler's sources
# make check-fuzz    compare 10,000 generated programs with their deforested forms
# make check-world   deforest the OCaml compiler, build it and run its test suite
#
# Each target from `demo` on installs the Debian packages that it lacks, and says so first.

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -I. -I$(BUILD) $(WARNINGS) $(CPPFLAGS)
LIBS = -lgc -ljson-c -lm -lpthread
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^.define EQS_VERSION "\(.*\)"/\1/p' frontends/api/eqs.h)
JOBS ?= 2
DEMO ?= examples/paper/reverse_flatten.ml
MAKEFLAGS += --no-print-directory
export PYTHONDONTWRITEBYTECODE = 1

find = $(sort $(shell find $(wildcard $1) -name '$2' -not -path '*/_build/*'))

SOURCES := $(call find,eqs transform frontends,*.c)
GRAMMARS := $(call find,frontends,*.y)
SCANNERS := $(call find,frontends,*.l)
MODELS := $(sort $(wildcard frontends/ml/models/*.ml))
PARSER_HEADERS = $(GRAMMARS:%.y=$(BUILD)/%.tab.h)
MODEL_TABLE = $(BUILD)/frontends/ml/models/table.c
DEFINITION_TABLE = $(BUILD)/frontends/ml/to_eq/table.c
RUNTIME := $(sort $(wildcard eqs/codegen/runtime/*.h))
RUNTIME_TABLE = $(BUILD)/runtime.c
GENERATED = $(GRAMMARS:%.y=$(BUILD)/%.tab.c) $(SCANNERS:%.l=$(BUILD)/%.lex.c) $(MODEL_TABLE) \
  $(DEFINITION_TABLE) $(RUNTIME_TABLE)
CLI_OBJECTS = $(patsubst %.c,$(BUILD)/objects/%.o,$(filter frontends/cli/%,$(SOURCES)))
LIB_OBJECTS = $(patsubst %.c,$(BUILD)/objects/%.o,$(filter-out frontends/cli/%,$(SOURCES))) \
  $(GENERATED:.c=.o)

TEST_SOURCES := $(call find,tests,*.c)
UNIT_TESTS = $(patsubst %.c,$(BUILD)/%,$(filter tests/unit/test_%,$(TEST_SOURCES)))
UNIT_SUPPORT = $(patsubst %.c,$(BUILD)/%.o, \
  $(filter-out tests/unit/test_%,$(filter tests/unit/%,$(TEST_SOURCES))))
CORPUS_TOOLS = $(patsubst %.c,$(BUILD)/%,$(filter tests/corpus/%,$(TEST_SOURCES)))
STOPWATCH = $(BUILD)/tests/bench/stopwatch

.PHONY: all clean
all: $(BUILD)/eqs $(BUILD)/libeqs.a $(BUILD)/eqs.h $(BUILD)/eqs.1

clean:
	rm -rf $(BUILD)

# Packages. Each is probed by what it provides, so a copy from elsewhere (opam, say) counts too.

BUILD_PACKAGES = gcc libc6-dev bison flex libgc-dev libjson-c-dev libedit-dev
DEMO_PACKAGES = $(BUILD_PACKAGES) python3 ocaml-nox
TEST_PACKAGES = $(DEMO_PACKAGES) libcmocka-dev ocaml-dune clang git groff-base pkg-config \
  graphviz patch
LINT_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev clang-format clang-tidy mypy
SOURCE_PACKAGES = $(DEMO_PACKAGES) ocaml-source

header = $(CC) $(CPPFLAGS) -E -include $1 -x c /dev/null
probe.gcc = command -v $(firstword $(CC))
probe.libc6-dev = $(call header,stdio.h)
probe.libgc-dev = $(call header,gc.h)
probe.libjson-c-dev = $(call header,json-c/json.h)
probe.libedit-dev = $(call header,editline/readline.h)
probe.libcmocka-dev = $(call header,cmocka.h)
probe.ocaml-nox = command -v ocamlopt
probe.graphviz = command -v dot
probe.groff-base = command -v groff
probe.ocaml-dune = command -v dune
probe.ocaml-source = ls /usr/src/ocaml-source-*
probe = $(or $(probe.$1),command -v $1)
missing = $(strip $(foreach package,$1, \
  $(shell $(call probe,$(package)) >/dev/null 2>&1 || echo $(package))))

# The package lists are refreshed only if the first attempt fails.
define need
@missing='$(call missing,$1)'; [ -n "$$missing" ] || exit 0; \
command -v apt-get >/dev/null || { echo "Please install the equivalents of: $$missing" >&2; exit 1; }; \
echo "Installing the missing packages with apt-get: $$missing"; \
apt="$$([ "$$(id -u)" = 0 ] || echo sudo) env DEBIAN_FRONTEND=noninteractive apt-get -q -y"; \
$$apt install --no-install-recommends $$missing || \
  { $$apt update && $$apt install --no-install-recommends $$missing; }
endef

.PHONY: tools
tools:
	@missing='$(call missing,$(BUILD_PACKAGES))'; [ -z "$$missing" ] || { \
	  echo "eqs needs these Debian packages: $$missing" >&2; \
	  echo "Install them with 'sudo apt-get install $$missing', or run 'make demo'." >&2; exit 1; }

# The product.

$(BUILD)/eqs: $(CLI_OBJECTS) $(BUILD)/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -ledit -o $@

$(BUILD)/internal.a: $(LIB_OBJECTS) $(BUILD)/inputs
	@rm -f $@
	@$(AR) rcs $@ $(LIB_OBJECTS)

# The same code with only the names of eqs.h left global, so that none clashes with a host's.
$(BUILD)/libeqs.a: $(LIB_OBJECTS) $(BUILD)/inputs
	@rm -f $@
	@$(LD) -r $(LIB_OBJECTS) -o $(BUILD)/libeqs.o
	@$(OBJCOPY) --wildcard --keep-global-symbol='eqs_*' $(BUILD)/libeqs.o
	@$(AR) rcs $@ $(BUILD)/libeqs.o

$(BUILD)/eqs.h: frontends/api/eqs.h
	@mkdir -p $(@D)
	cp $< $@

# Changes when a file comes or goes, which no time stamp shows.
$(BUILD)/inputs: tools
	@mkdir -p $(@D)
	@inputs='$(SOURCES) $(GRAMMARS) $(SCANNERS) $(MODELS)'; \
	  echo "$$inputs" | cmp -s - $@ || echo "$$inputs" >$@

COMPILE = mkdir -p $(@D) && $(CC) $(LANGUAGE) $(CFLAGS) -MMD -MP -c $< -o $@

# The product's objects have a folder of their own, since `eqs` names the binary.
$(BUILD)/objects/%.o: %.c | tools $(PARSER_HEADERS)
	$(COMPILE)

$(BUILD)/tests/%.o: tests/%.c | tools $(PARSER_HEADERS) $(BUILD)/eqs.h
	$(COMPILE)

$(BUILD)/%.o: $(BUILD)/%.c | tools $(PARSER_HEADERS)
	$(COMPILE)

$(BUILD)/%.tab.c $(BUILD)/%.tab.h: %.y | tools
	@mkdir -p $(@D)
	bison -Wall -d -o $(BUILD)/$*.tab.c $<

$(BUILD)/%.lex.c: %.l | tools
	@mkdir -p $(@D)
	flex -o $@ $<

$(MODEL_TABLE): frontends/ml/models/embed.sh $(MODELS) $(BUILD)/inputs
	@mkdir -p $(@D)
	sh $< ML_MODEL_FILES $(MODELS) >$@

$(DEFINITION_TABLE): frontends/ml/models/embed.sh frontends/ml/to_eq/definitions.ml
	@mkdir -p $(@D)
	sh $< ML_DEFINITION_FILES $(word 2,$^) >$@

$(RUNTIME_TABLE): eqs/codegen/embed.sh $(RUNTIME)
	@mkdir -p $(@D)
	sh $< $(RUNTIME) >$@

$(BUILD)/eqs.1: frontends/cli/package/manual.sh $(BUILD)/eqs
	sh $< $(abspath $(BUILD)/eqs) >$@

# Installation. Each word of INSTALLED is a mode, a source and a target, with `:` between.

DOCUMENTS := README.md LICENSE $(wildcard docs/*)
INSTALLED = 755:$(BUILD)/eqs:$$prefix/bin/eqs 644:$(BUILD)/eqs.h:$$prefix/include/eqs.h \
  644:$(BUILD)/libeqs.a:$$libdir/libeqs.a 644:$(BUILD)/eqs.1:$$prefix/share/man/man1/eqs.1 \
  644:frontends/cli/package/eqs.bash:$$prefix/share/bash-completion/completions/eqs \
  $(foreach file,$(DOCUMENTS),644:$(file):$$prefix/share/doc/eqs/$(file))
PLACES = set -e; prefix='$(DESTDIR)$(PREFIX)' libdir='$(DESTDIR)$(LIBDIR)'
field = $(word $1,$(subst :, ,$2))
.PHONY: install uninstall dist

install: all
	@$(PLACES); $(foreach item,$(INSTALLED), \
	  install -D -m $(call field,1,$(item)) $(call field,2,$(item)) "$(call field,3,$(item))";) \
	  install -d "$$libdir/pkgconfig"; \
	  { printf '%s\n' 'includedir=$(PREFIX)/include' 'libdir=$(LIBDIR)' | sed 's/ /\\ /g'; \
	    printf '\nVersion: $(VERSION)\n'; cat frontends/cli/package/eqs.pc.in; \
	  } >"$$libdir/pkgconfig/eqs.pc"; \
	  chmod 644 "$$libdir/pkgconfig/eqs.pc"; echo "Installed eqs $(VERSION) under $$prefix"

uninstall:
	@$(PLACES); rm -f $(foreach item,$(INSTALLED),"$(call field,3,$(item))") \
	  "$$libdir/pkgconfig/eqs.pc"; \
	  rmdir "$$prefix/share/doc/eqs/docs" "$$prefix/share/doc/eqs" 2>/dev/null || true

# An unpacked archive has no repository, and holds nothing but the source and its build.
dist:
	@mkdir -p $(BUILD)
	@if [ -e .git ]; then git -c safe.directory='*' ls-files; \
	  else find . -type f -not -path './build/*' -not -path '*/_build/*' | cut -c3-; fi >$(BUILD)/dist
	tar czf $(BUILD)/eqs-$(VERSION).tar.gz --owner=0 --group=0 \
	  --transform 's|^|eqs-$(VERSION)/|S' --verbatim-files-from -T $(BUILD)/dist

# The demonstration and the tests.

SUITES = test-unit test-cli test-docs test-eq test-verify test-trace test-library test-translate \
  test-models test-ml test-limits test-dune test-fuzz test-demo test-files test-terminal \
  test-package
RUN = python3 -m tests.runner.$1 --eqs $(BUILD)/eqs --jobs $(JOBS)
FUZZ = python3 -m tests.fuzz --eqs $(BUILD)/eqs --jobs $(JOBS) --save $(BUILD)/fuzz
.PHONY: demo test $(SUITES) check-corpus check-fuzz check-world bench

demo:
	$(call need,$(DEMO_PACKAGES))
	@$(MAKE) -s -j$(JOBS) all
	@$(MAKE) -s test-demo

test-demo: $(BUILD)/eqs
	@python3 -m tests.runner.demo --eqs $(BUILD)/eqs $(DEMO)

test:
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) -j$(JOBS) all $(UNIT_TESTS)
	@$(MAKE) -j1 --keep-going $(SUITES)

# The longest start first, so that none is left to run alone.
test-unit: $(addprefix $(BUILD)/tests/unit/test_,properties syntax_errors library) $(UNIT_TESTS)
	@printf '%s\n' $^ | xargs -P $(JOBS) -I TEST sh -c \
	  'TEST $(SEEDS) >TEST.log 2>&1; status=$$?; echo TEST; cat TEST.log; [ $$status = 0 ]'

test-cli: $(BUILD)/eqs
	$(call RUN,cli) tests/cli

test-docs: $(BUILD)/eqs
	$(call RUN,docs) README.md docs
	$(call RUN,links) README.md docs examples tests/README.md

test-eq: $(BUILD)/eqs
	$(call RUN,eq) examples tests/eq tests/bench/workloads

test-verify: $(BUILD)/eqs
	$(call RUN,verify) --faults 2 --budget 3000000 examples

test-trace: $(BUILD)/eqs
	$(call RUN,trace) examples/paper examples/scheduling tests/eq

test-library: $(BUILD)/examples/library/fuse
	$< >$<.out
	diff -u examples/library/fuse.expected $<.out
	@echo 1 passed, 0 failed

test-translate: $(BUILD)/eqs
	$(call RUN,translate) tests/translate examples/paper tests/eq \
	  $$(grep -L ^extends examples/scheduling/*.eq)

test-models:
	$(call RUN,models) frontends/ml/models

test-ml: $(BUILD)/eqs
	$(call RUN,ml) examples/paper tests/ml

test-limits: $(BUILD)/eqs
	$(call RUN,limits)

test-dune: $(BUILD)/eqs
	$(call RUN,dune) examples/dune

test-files: $(BUILD)/eqs
	python3 -m tests.files --eqs $(BUILD)/eqs --jobs $(JOBS)

test-terminal: $(BUILD)/eqs
	$(call RUN,terminal)

test-package:
	$(call RUN,package)

test-fuzz: $(BUILD)/eqs
	$(FUZZ) --count 300

check-corpus:
	$(call need,$(SOURCE_PACKAGES))
	@$(MAKE) -j$(JOBS) all $(CORPUS_TOOLS)
	python3 tests/corpus/check_corpus.py --build $(BUILD)

check-fuzz:
	$(call need,$(DEMO_PACKAGES))
	@$(MAKE) -j$(JOBS) all
	$(FUZZ) --count 10000

check-world:
	$(call need,$(SOURCE_PACKAGES))
	@$(MAKE) -j$(JOBS) all
	$(call RUN,world) --work $(BUILD)/world

bench:
	$(call need,$(SOURCE_PACKAGES) time)
	@$(MAKE) -j$(JOBS) all $(STOPWATCH)
	python3 -m tests.bench --eqs $(BUILD)/eqs $(SECTIONS)

$(BUILD)/tests/unit/libsupport.a: $(UNIT_SUPPORT)
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) rcs $@ $^

LIBRARY_TEST = $(BUILD)/tests/unit/test_library
$(LIBRARY_TEST): $(BUILD)/libeqs.a
$(filter-out $(LIBRARY_TEST),$(UNIT_TESTS)): $(BUILD)/tests/unit/libsupport.a $(BUILD)/internal.a
$(UNIT_TESTS): %: %.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(LIBS) -o $@

$(BUILD)/examples/%: examples/%.c $(BUILD)/libeqs.a $(BUILD)/eqs.h
	@mkdir -p $(@D)
	$(CC) -std=c11 -I$(BUILD) $(WARNINGS) $(CFLAGS) $(LDFLAGS) $< $(BUILD)/libeqs.a $(LIBS) -o $@

$(CORPUS_TOOLS) $(STOPWATCH): %: %.o $(BUILD)/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

include tests/libfuzzer/sanitized.mk

# Static checks of the hand-written C and Python. `make lint/eqs/base/map.c` checks one file.

LINTED := $(addprefix lint/,$(call find,eqs transform frontends examples tests,*.[ch]))
.PHONY: lint lint-python $(LINTED)

lint:
	$(call need,$(LINT_PACKAGES))
	@$(MAKE) -j$(JOBS) --keep-going --output-sync lint-python $(LINTED)

lint-python:
	mypy --strict --no-warn-return-any --explicit-package-bases --cache-dir $(BUILD)/mypy tests

$(filter %.h,$(LINTED)): lint/%:
	@clang-format --dry-run --Werror $*

$(filter %.c,$(LINTED)): lint/%: | $(PARSER_HEADERS) $(BUILD)/eqs.h
	@echo lint $*
	@clang-format --dry-run --Werror $*
	@$(CC) $(LANGUAGE) -Werror -fsyntax-only $*
	@clang-tidy --quiet $* -- $(LANGUAGE) -fno-caret-diagnostics

.SECONDARY: $(GENERATED) $(PARSER_HEADERS)
.DELETE_ON_ERROR:
.SUFFIXES:
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(TEST_SOURCES:%.c=$(BUILD)/%.d)
