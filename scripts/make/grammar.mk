# The scanner and the parser, generated into $(BUILD)/grammar.
BISON ?= bison
FLEX ?= flex
GRAMMAR_HEADER := $(BUILD)/grammar/parser.h
GRAMMAR_OBJECTS := $(BUILD)/grammar/parser.o $(BUILD)/grammar/scanner.o

$(BUILD)/dal $(BUILD)/list-examples: $(GRAMMAR_OBJECTS)
$(GRAMMAR_OBJECTS) $(BUILD)/src/lang/parse.o: $(GRAMMAR_HEADER)

$(BUILD)/grammar/%.c $(BUILD)/grammar/%.h: grammar/%.y
	@mkdir -p $(@D)
	$(BISON) -Wall -d -o $(BUILD)/grammar/$*.c $<

$(BUILD)/grammar/scanner.c: grammar/scanner.l
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<

$(GRAMMAR_OBJECTS): %.o: %.c
	$(CC) $(DAL_CPPFLAGS) $(DAL_CFLAGS) -MMD -MP -c -o $@ $<

-include $(GRAMMAR_OBJECTS:.o=.d)
