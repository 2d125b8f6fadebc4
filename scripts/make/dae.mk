# Large differential-algebraic systems, and the conservation laws of networks.
.PHONY: bench-dae
bench-dae: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.dae.bench --dal $(BUILD)/dal $(OPTIONS)
