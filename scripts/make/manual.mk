# `make manual` writes docs/commands.md and man/dal.1 from the table of commands. `make lint` checks
# that they are up to date.
.PHONY: manual lint-manual
manual: $(BUILD)/manual
	$(BUILD)/manual markdown > docs/commands.md
	$(BUILD)/manual man > man/dal.1

lint: lint-manual
lint-manual: $(BUILD)/manual
	@$(BUILD)/manual markdown | cmp -s - docs/commands.md && $(BUILD)/manual man | cmp -s - man/dal.1 \
		|| { echo "the manual is out of date: run make manual"; exit 1; }

$(BUILD)/manual: $(BUILD)/scripts/manual.o $(filter-out %/cli/main.o,$(OBJECTS)) $(GRAMMAR_OBJECTS)
	$(CC) $(DAL_CFLAGS) $(LDFLAGS) -o $@ $^ $(DAL_LIBS)

-include $(BUILD)/scripts/manual.d
