CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra
BUILD ?= build
ALL_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -I. -I$(BUILD) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LIBS = -lgc -lm -lpthread

SOURCES := $(sort $(shell find eqs transform frontends -name '*.c'))
GRAMMARS := $(sort $(shell find frontends -name '*.y'))
SCANNERS := $(sort $(shell find frontends -name '*.l'))
PARSER_HEADERS = $(GRAMMARS:%.y=$(BUILD)/%.tab.h)
GENERATED = $(GRAMMARS:%.y=$(BUILD)/%.tab.c) $(SCANNERS:%.l=$(BUILD)/%.lex.c)
CLI_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(filter frontends/cli/%,$(SOURCES)))
LIB_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(filter-out frontends/cli/%,$(SOURCES))) $(GENERATED:.c=.o)

all: $(BUILD)/eqs

$(BUILD)/eqs: $(CLI_OBJECTS) $(BUILD)/libeqs.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/libeqs.a: $(LIB_OBJECTS)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(PARSER_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/%.o: $(BUILD)/%.c | $(PARSER_HEADERS)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/%.tab.c $(BUILD)/%.tab.h: %.y
	@mkdir -p $(@D)
	bison -Wall -d -o $(BUILD)/$*.tab.c $<

$(BUILD)/%.lex.c: %.l
	@mkdir -p $(@D)
	flex -o $@ $<

.SECONDARY:
.SUFFIXES:
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d)
