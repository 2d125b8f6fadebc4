# dal beside its peer, which is installed in a virtual environment. See docs/testing.md.
PEER = $(BUILD)/venv/peer
COMPARE = PYTHONPATH=tests $(PEER)/bin/python -m

.PHONY: bench crosscheck
bench: $(BUILD)/dal $(BUILD)/dal-test $(PEER)/ready
	@$(COMPARE) compare.bench --dal $(BUILD)/dal --test-build $(BUILD)/dal-test \
		$(if $(OLD),--old $(OLD)) $(SYSTEMS) $(OPTIONS)

crosscheck: $(BUILD)/dal $(PEER)/ready
	@$(COMPARE) compare.crosscheck --dal $(BUILD)/dal $(OPTIONS)

# Groebner bases beside those of Singular, which must be on the PATH. See docs/groebner.md.
.PHONY: bench-groebner crosscheck-groebner
bench-groebner crosscheck-groebner: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.singular $(@:-groebner=) --dal $(BUILD)/dal $(OPTIONS)

# Inputs that are large in one way, at two sizes. See docs/performance.md.
.PHONY: bench-growth
bench-growth: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.growth --dal $(BUILD)/dal $(OPTIONS)
