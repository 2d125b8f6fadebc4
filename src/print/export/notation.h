/* Values in the notation of other programs. Each takes one line. A chain is written as the system
 * of its equations and inequations, and cases as a list of such systems. An ideal is
 * written by its generators, and a model as the system of its equations. */
#pragma once

#include "print/printer.h"

typedef struct notation {
    brackets equation, inequation;
    brackets list, record, field, system, cases;
    brackets ideal;                                   /* if not given, those of a list */
    const char *no_equations, *no_cases, *zero_ideal; /* if given, instead of empty brackets */
    const char *truths[TRUTH_TRUE + 1];
    void (*string)(text *out, const char *string);
    void (*ranking)(printer *p, const ranking *r); /* if not given, its text as a string */
} notation;

/* The `value` of every style that has a notation. */
void export_value(printer *p, const value *v);

/* Appends the derivations that the unknown depends on. */
void export_arguments(symbol_list *out, printer *p, const symbol *unknown);

/* Appends a string between double quotes, with the escapes that C-like languages share. */
void export_quoted(text *out, const char *string);

/* Whether the first `length` bytes of name are one of the words, which have a space after each. */
bool export_is_among(const char *name, size_t length, const char *words);

/* The length of a name without its last underscores. A name that a notation has taken gets one
 * more, and so does every name with the same stem, which keeps different names different. */
size_t export_stem_length(const char *name);

/* Spells v as diff(u(x, y), x, y), with `times` between a repeated derivation and its count. */
typedef void export_namer(text *out, const char *name, bool has_arguments);
void export_diff(printer *p, const variable *v, export_namer *write_name, const char *times);
