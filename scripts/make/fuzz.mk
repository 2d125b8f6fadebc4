# `make fuzz [FUZZ_SECONDS=N]` needs clang and its libFuzzer. See docs/testing.md.
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 300
FUZZ = $(BUILD)/fuzz

# The fuzzer ends with its last job's status: 70 and 71 only mean a long or large computation.
.PHONY: fuzz fuzz-import fuzz-program
fuzz: fuzz-program
	@mkdir -p $(FUZZ)/corpus $(FUZZ)/findings
	$(FUZZ)/fuzzer -fork=1 -max_total_time=$(FUZZ_SECONDS) -max_len=600 -close_fd_mask=3 \
		-dict=$(FUZZ)/dictionary -artifact_prefix=$(FUZZ)/findings/ $(FUZZ)/corpus $(FUZZ)/seeds \
		|| { status=$$?; [ $$status = 70 ] || [ $$status = 71 ]; }

# The same for SBML files and PEtab tables, which are longer than scripts.
fuzz-import: fuzz-program
	@mkdir -p $(FUZZ)/import-corpus $(FUZZ)/findings
	$(FUZZ)/fuzzer -fork=1 -max_total_time=$(FUZZ_SECONDS) -max_len=8000 -close_fd_mask=3 \
		-dict=$(FUZZ)/import-dictionary -artifact_prefix=$(FUZZ)/findings/ $(FUZZ)/import-corpus \
		$(FUZZ)/import-seeds || { status=$$?; [ $$status = 70 ] || [ $$status = 71 ]; }

fuzz-program:
	@$(MAKE) --no-print-directory $(FUZZ)/fuzzer $(FUZZ)/list-examples BUILD=$(FUZZ) \
		CC="$(FUZZ_CC)" CFLAGS="$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link"
	PYTHONPATH=tests $(PYTHON) tests/fuzz/seeds.py $(FUZZ)/list-examples $(FUZZ)

FUZZ_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/fuzz/*.c))
$(BUILD)/fuzzer: $(FUZZ_OBJECTS) $(filter-out $(BUILD)/src/cli/%,$(OBJECTS)) \
		$(BUILD)/grammar/parser.o $(BUILD)/grammar/scanner.o
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -fsanitize=fuzzer \
		-Wl,--wrap=file_replace,--wrap=input_from_file -o $@ $^ $(DAL_LIBS)

-include $(FUZZ_OBJECTS:.o=.d)
