/* The statements that compute some gates of a program, in Python or in C. What is used more than
 * once is computed once. All arithmetic is IEEE's, so both branches of a switch may be computed.
 * Private to print/code/. */
#pragma once

#include "algebra/written/program.h"
#include "print/printer.h"

/* In a pattern, @0, @1 and @2 stand for the operands. */
typedef struct {
    const char *statement; /* gives the name @0 the value @1 */
    const char *infinity, *nan, *pi;
    const char *square, *power, *root, *floor, *choice;
    const char *negation, *conjunction, *disjunction;
    void (*function)(text *out, function_kind kind); /* its name */

    /* Appends the statement that gives a name to a state or a parameter. */
    void (*load)(text *out, const char *name, size_t place, bool is_state, const void *context);
} language;

typedef struct {
    text *out;
    const language *language;
    const program *program;
    const ranking *current;
    text *formulas; /* by gate; empty for those that are not needed */
} listing;

#define local_listing SCOPED(listing_clear) listing
void listing_clear(listing *l);

/* Appends the statements for what the roots need, which may be NO_GATE. `load` gets the listing. */
void listing_prepare(listing *l, const gate_list *roots);

/* After that, the formula of a root; NaN for NO_GATE. */
const char *listing_formula(const listing *l, gate_id root);

/* The gate of a value, which holds no name, as one formula. */
void listing_constant(const listing *l, gate_id root);

/* Appends the name as it was typed, or the id in its file, as a string of both languages. */
void listing_name(const listing *l, const variable *v);

/* The same for all, as the items of a list, on lines of their own. */
void listing_names(const listing *l, const variable_list *names);

bool program_calls(const program *p, const char *function_name);
void program_jacobian_gates(gate_list *out, const program *p);
