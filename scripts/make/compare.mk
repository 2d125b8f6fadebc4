# dal beside its peer, which is installed in a virtual environment. See docs/testing.md.
PEER = $(BUILD)/venv/peer
COMPARE = PYTHONPATH=tests $(PEER)/bin/python -m

.PHONY: bench crosscheck
bench: $(BUILD)/dal $(PEER)/ready
	@$(COMPARE) compare.bench --dal $(BUILD)/dal $(SYSTEMS) $(OPTIONS)

crosscheck: $(BUILD)/dal $(PEER)/ready
	@$(COMPARE) compare.crosscheck --dal $(BUILD)/dal $(OPTIONS)
