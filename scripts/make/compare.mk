# dal beside its peer, which is installed in a virtual environment. See docs/testing.md.
PEER = $(BUILD)/venv/peer
COMPARE = PYTHONPATH=tests $(PEER)/bin/python -m

.PHONY: bench crosscheck
bench: $(BUILD)/dal $(BUILD)/dal-test $(PEER)/ready
	@$(COMPARE) compare.bench --dal $(BUILD)/dal --test-build $(BUILD)/dal-test \
		$(if $(OLD),--old $(OLD)) $(SYSTEMS) $(OPTIONS)

crosscheck: $(BUILD)/dal $(PEER)/ready
	@$(COMPARE) compare.crosscheck --dal $(BUILD)/dal $(OPTIONS)

# Groebner bases beside those of msolve, and of Singular, which must be on the PATH. The package of
# msolve asks for much of Sage, which the program does not need.
MSOLVE = $(BUILD)/venv/msolve
$(MSOLVE)/ready: PIP_OPTIONS = --no-deps

.PHONY: bench-groebner crosscheck-groebner
bench-groebner: $(BUILD)/dal $(MSOLVE)/ready
	@PYTHONPATH=tests $(PYTHON) -m compare.groebner.bench --dal $(BUILD)/dal \
		--msolve $(MSOLVE)/lib/python*/site-packages/sage_wheels/bin/msolve \
		$(if $(OLD),--old $(OLD)) $(OPTIONS)

crosscheck-groebner: $(BUILD)/dal $(BUILD)/dal-test
	@PYTHONPATH=tests $(PYTHON) -m compare.groebner.crosscheck --dal $(BUILD)/dal \
		--test-build $(BUILD)/dal-test $(OPTIONS)

# Decompositions and resolutions of ideals beside those of Singular.
.PHONY: bench-ideals crosscheck-ideals
bench-ideals: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.ideals.bench --dal $(BUILD)/dal $(OPTIONS)

crosscheck-ideals: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.ideals.crosscheck --dal $(BUILD)/dal \
		--keep $(BUILD)/crosscheck-ideals $(OPTIONS)

# Verdicts on identifiability, and identifiable functions.
.PHONY: bench-identifiability
bench-identifiability: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.identifiability.bench --dal $(BUILD)/dal \
		$(if $(MODELS),--models $(MODELS)) $(OPTIONS)

# The SBML files of a folder: reading, rates beside those of libRoadRunner, and verdicts.
ROADRUNNER = $(BUILD)/venv/roadrunner

.PHONY: bench-sbml
bench-sbml: $(BUILD)/dal $(ROADRUNNER)/ready
	@PYTHONPATH=tests $(ROADRUNNER)/bin/python -m compare.sbml.bench --dal $(BUILD)/dal \
		$(if $(MODELS),--models $(MODELS)) $(OPTIONS)

# Symmetries and conservation laws, from the equation to the printed answer.
.PHONY: bench-symmetries
bench-symmetries: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.symmetries.bench --dal $(BUILD)/dal

# Inputs that are large in one way, at two sizes. See docs/performance.md.
.PHONY: bench-growth
bench-growth: $(BUILD)/dal
	@PYTHONPATH=tests $(PYTHON) -m compare.growth --dal $(BUILD)/dal $(OPTIONS)
