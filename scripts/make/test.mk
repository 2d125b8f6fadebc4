# `make test [ONLY=WORD]`, and the same under the sanitizers. See docs/testing.md.
PYTHON ?= python3
SANITIZE = -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all

.PHONY: test test-programs test-exports test-asan test-tsan record-work
test: test-programs
	@$(PYTHON) tests/run.py --build $(BUILD) $(ONLY)

test-programs: $(BUILD)/dal $(BUILD)/dal-test $(BUILD)/core-tests $(BUILD)/list-examples

$(BUILD)/core-tests: $(BUILD)/tests/hooks.o
$(BUILD)/dal-test: $(BUILD)/tests/hooks.o $(OBJECTS) $(GRAMMAR_OBJECTS)
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

$(BUILD)/list-examples: $(BUILD)/tests/list-examples.o $(filter-out %/cli/main.o,$(OBJECTS))
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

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

-include $(BUILD)/tests/list-examples.d $(BUILD)/tests/hooks.d
