/* Values to text, in time linear in the result. A format is one print_style, listed in printer.c;
 * it may use the pieces below, which spell variables, products and powers as the style says. */
#pragma once

#include "algebra/function/function.h"
#include "lang/workspace.h"

enum {
    LONG_SUM = 100 /* terms, above which a style's long_sum replaces + */
};

typedef struct printer printer;

typedef struct {
    const char *open, *between, *close;
} brackets;

typedef struct print_style {
    const char *name;
    void (*value)(printer *p, const value *v);
    void (*variable)(printer *p, const variable *v);
    const char *times, *power_open, *power_close;
    brackets quotient;       /* if not given, as in the text format */
    const char *times_digit; /* if given, it replaces `times` before a digit, as in 3*2^t */

    /* If given, it spells a positive coefficient, whose denominator then does not end the term. */
    void (*number)(text *out, const fmpq_t q);
    const char *long_sum;            /* if given, the function that adds too many terms for + */
    const struct notation *notation; /* of an export */

    /* If given, it learns the spelling of a function, so that no user's name looks the same. */
    void (*reserve)(printer *p, const char *spelling);
} print_style;

struct printer {
    text *out;
    const print_style *style;
    const ranking *current;     /* that of the workspace, with its derivations */
    const workspace *workspace; /* if NULL, an ideal always names its variables */
    const ranking *order;       /* of the terms; inside a chain, the chain's */
    size_t limit;               /* if not 0, printing may stop once out is longer than this */
    int depth;                  /* 0 for a whole result, which alone may take several lines */
    bool exact;                 /* for save: also print cancelled divisors and `assumed` */
    bool calls_pi;              /* write pi(), since the name may have another meaning */
    bool names_rankings;        /* a chain names its ranking even if that is the current one */

    const variable_list *applied; /* unknowns to write as u(t); or NULL */

    struct latex_names *latex_names; /* met so far in this result */
};

extern const print_style text_style, json_style;
extern const print_style latex_style, maple_style, sympy_style, mathematica_style;

#define PRINT_STYLE_NAMES "text json latex maple sympy mathematica"

/* NULL if there is none of that name. */
const print_style *print_style_named(const char *name);

printer printer_new(text *out, const print_style *style, const ranking *current);
printer printer_in(text *out, const print_style *style, workspace *w); /* in its ranking */
bool printer_full(const printer *p);

/* Appends v in the printer's style. */
void print_value(printer *p, const value *v);

/* The items of a list or cases, with a separator between them. */
void print_items(printer *p, const value *list, const char *separator);

/* The fields of a record in braces, with `quote` around each key. */
void print_record(printer *p, const value *record, const char *quote);

/* A string in double quotes, with the escapes that JSON and the languages of C's family share. They
 * differ in the form of a control character. */
void print_escaped(text *out, const char *string, bool is_json);

/* polynomial.c */

/* Highest term first. In a term come the number, the parameters, the independent variables, the
 * constants, and the derivatives by increasing order. */
void print_poly(printer *p, const poly *f);

/* (a + b)/(c*d); an integer denominator goes into each term, as in t^2/2 + 1. */
void print_fraction(printer *p, fraction a);

/* function.c */

/* A function, or else the variable as the style spells it. */
void print_factor(printer *p, const variable *v);

/* Appends what comes before the argument of the function, and returns what comes after it.
 * FUNCTION_POWER stands for the square root. */
const char *print_call_open(printer *p, function_kind kind);

/* The argument of a function, between two texts. */
void print_enclosed(printer *p, const char *open, fraction a, const char *close);

/* arbitrary.c */

void print_arbitrary(printer *p, const function *w);

/* ideal.c */

void print_ideal(printer *p, const struct ideal_value *j);

/* circuit.c */

void print_gate(printer *p, const circuit *c, gate_id id);

/* switch.c */

void print_switch(printer *p, const circuit *c, gate_id id); /* a gate from GATE_IF on */

/* model.c */

void print_model(printer *p, const model *m); /* in the text format */

/* With the brackets of the system, and of each equation; NULL for a plain = between its sides. */
void print_model_equations(printer *p, const model *m, const brackets *system,
                           const brackets *equation);

/* power.c */

/* Whether v is spelled as a power; print_power then writes it to the exponent k. */
bool print_is_power(const variable *v);
void print_power(printer *p, const variable *v, slong k);

/* text.c */

void print_ranking(printer *p, const ranking *r);
