# `make` builds build/dal; `make test` runs the tests. BUILD=DIR keeps a variant apart.
BUILD ?= build
CFLAGS ?= -O2 -g
# Rows of tables leave their last fields zero, of which clang would warn.
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wno-missing-field-initializers
XML_CPPFLAGS := $(patsubst -I%,-isystem %,$(shell xml2-config --cflags))
DAL_CPPFLAGS = -Isrc -I$(BUILD)/grammar $(XML_CPPFLAGS) -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE \
	$(CPPFLAGS)
DAL_CFLAGS = -std=gnu11 -pthread $(WARNINGS) $(CFLAGS)
# Arb is a library of its own before FLINT 3.
ARB := $(shell $(CC) $(CPPFLAGS) -E -include flint/acb.h -xc /dev/null >/dev/null 2>&1 || \
	echo -lflint-arb)
DAL_LIBS = $(ARB) -lflint -lgmp -lreadline -lutf8proc -lxml2 -lm -pthread $(LDLIBS)

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
CORE_OBJECTS := $(filter $(BUILD)/src/base/% $(BUILD)/src/algebra/%,$(OBJECTS))
TEST_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/core/*.c)))

.PHONY: all clean
all: $(BUILD)/dal

$(BUILD)/dal: $(OBJECTS)
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

$(BUILD)/core-tests: $(TEST_OBJECTS) $(CORE_OBJECTS)
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(DAL_CPPFLAGS) $(DAL_CFLAGS) -MMD -MP -c -o $@ $<

clean:
	rm -rf $(BUILD)

-include $(wildcard scripts/make/*.mk)
-include $(OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d)
