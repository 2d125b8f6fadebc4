# `make test [ONLY=WORD]`, and the same under the sanitizers. See docs/testing.md.
PYTHON ?= python3
SANITIZE = -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all

.PHONY: test test-programs test-exports test-asan test-tsan test-ways record-work
test: test-programs
	@$(PYTHON) tests/run.py --build $(BUILD) $(ONLY)

test-programs: $(BUILD)/dal $(BUILD)/dal-test $(BUILD)/core-tests $(BUILD)/list-examples

$(BUILD)/core-tests: $(BUILD)/tests/hooks.o
$(BUILD)/dal-test: $(BUILD)/tests/hooks.o $(OBJECTS) $(GRAMMAR_OBJECTS)
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

$(BUILD)/list-examples: $(BUILD)/tests/list-examples.o $(filter-out %/cli/main.o,$(OBJECTS))
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

test-ways: $(BUILD)/dal-test
	@PYTHONPATH=tests $(PYTHON) -m compare.ways --dal $< $(OPTIONS)

record-work: $(BUILD)/dal-test
	@PYTHONPATH=tests $(PYTHON) -m compare.work $<

test-exports: $(BUILD)/dal $(BUILD)/venv/exports/ready
	@$(BUILD)/venv/exports/bin/python tests/run.py --build $(BUILD) --exports $(ONLY)

test-asan:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/asan \
		CFLAGS="$(SANITIZE) -fsanitize=address,undefined"

# ThreadSanitizer holds signals back, so the tests of the prompt and of stopping are left out.
test-tsan:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/tsan ONLY="$(or $(ONLY),core: threads: cases/ scripts/)" \
		CFLAGS="$(SANITIZE) -fsanitize=thread"

# FLINT 3 from conda-forge, installed under $(BUILD).
FLINT3 = $(abspath $(BUILD))/conda/flint3

.PHONY: flint3 test-flint3
flint3: $(FLINT3)/ready
$(FLINT3)/ready:
	rm -rf $(@D)
	micromamba create --quiet --yes --prefix $(@D) --override-channels --channel conda-forge \
		'libflint>=3,<4'
	@touch $@

test-flint3: flint3
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/flint3 CPPFLAGS="-isystem $(FLINT3)/include" \
		LDFLAGS="-L$(FLINT3)/lib -Wl,-rpath,$(FLINT3)/lib"

-include $(BUILD)/tests/list-examples.d $(BUILD)/tests/hooks.d
