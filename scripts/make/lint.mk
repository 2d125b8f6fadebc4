# `make lint` checks and `make format` mends the layout. `scripts/setup lint` installs the tools.
C_FILES := $(sort $(shell find src tests scripts -name '*.[ch]'))
SHELL_FILES := .ci/run scripts/setup $(wildcard scripts/*.sh scripts/completion/*.bash)
PYTHON_TOOLS = $(BUILD)/venv/lint
CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

# A virtual environment for each list in tests/requirements.
.PRECIOUS: $(BUILD)/venv/%/ready
$(BUILD)/venv/%/ready: tests/requirements/%.txt
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check $(PIP_OPTIONS) -r $<
	@touch $@

.PHONY: lint lint-format lint-layers lint-tidy lint-shell lint-python lint-warnings format
lint: lint-format lint-layers lint-shell lint-python lint-warnings lint-tidy

lint-format:
	@$(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

lint-layers: $(GRAMMAR_HEADER)
	@$(PYTHON) scripts/layers.py src $(CC) $(DAL_CPPFLAGS) -std=gnu11 -Wfatal-errors

lint-shell:
	shellcheck $(SHELL_FILES)

lint-python: $(PYTHON_TOOLS)/ready
	$(PYTHON_TOOLS)/bin/ruff check --quiet
	$(PYTHON_TOOLS)/bin/ruff format --quiet --diff
	$(PYTHON_TOOLS)/bin/mypy

lint-warnings:
	@$(MAKE) --silent test-programs BUILD=$(BUILD)/strict CFLAGS="-O2 -Werror"

# A file is checked again when its object, which knows its headers, is rebuilt. clang-tidy reports
# clang's own warnings too.
lint-tidy: $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))

$(BUILD)/%.tidy: %.c $(BUILD)/%.o .clang-tidy
	@$(CLANG_TIDY) --quiet $< -- $(DAL_CPPFLAGS) -std=gnu11 $(WARNINGS) -fno-caret-diagnostics
	@touch $@

format: $(PYTHON_TOOLS)/ready
	@$(CLANG_FORMAT) -i $(C_FILES)
	$(PYTHON_TOOLS)/bin/ruff format --quiet
