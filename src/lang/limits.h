/* The limits of the language; docs/language.md states them. Those on degrees and orders are the
 * core's. */
#pragma once

enum {
    MAX_BRACKETS = 1000,          /* inside one another, in the text or in a value */
    MAX_SAVED_BRACKETS = 1500,    /* in a saved value, with those of its fractions and functions */
    MAX_SYNTAX_DEPTH = 4000,      /* of operators and brackets in a statement */
    MAX_EVALUATION_DEPTH = 8000,  /* of those trees, through calls of functions */
    COMMAND_DEPTH = 4,            /* what a command adds to that, for its use of the stack */
    MAX_LOAD_DEPTH = 50,          /* of files that load one another */
    MAX_LIST_LENGTH = 2000000,    /* of a range, a comprehension or joined lists */
    MAX_GENERATORS = 200000,      /* of a product or a power of ideals */
    MAX_NUMBERED_NAMES = 1 << 16, /* in one c[a..b]; a polynomial holds no more variables */
    SHORT_NUMBER_DIGITS = 9,      /* so many fit 32 bits, and are read without FLINT */
    MAX_NUMBER_BITS = 1 << 28,    /* of a power or product: 80 million digits */
    MAX_STATEMENT_BYTES = 1 << 30 /* also of a string */
};

/* Of a power of a polynomial, as estimated beforehand. */
#define MAX_POWER_BYTES 4e9
