/* Polynomials and fractions. Each variable is spelled once, however many terms hold it. */
#include "print/printer.h"

#include <ctype.h>
#include <string.h>

#include "base/threads.h"

enum {
    RUNS = 16,       /* handed to the threads at one time */
    RUN_TERMS = 2048 /* that one thread prints in one run */
};

typedef struct {
    const variable *variable;
    size_t column;
    text spelling;
} factor;

typedef struct {
    printer *printer;
    factor *factors; /* in the order of a term */
    size_t count;
    ulong *exponents;
} layout;

/* pi comes first, as people write it. */
static int kind_place(const variable *v)
{
    if (v->symbol->is_coefficient && strcmp(v->symbol->name, "pi") == 0)
        return -1;
    return v->symbol->kind <= SYMBOL_CONSTANT ? (int)v->symbol->kind : SYMBOL_CONSTANT + 1;
}

static int compare_factors(const void *first, const void *second)
{
    const factor *a = first, *b = second;

    if (kind_place(a->variable) != kind_place(b->variable))
        return kind_place(a->variable) - kind_place(b->variable);
    if (a->variable->order != b->variable->order)
        return a->variable->order < b->variable->order ? -1 : 1;
    if ((a->variable->symbol->kind == SYMBOL_ELEMENTARY) !=
        (b->variable->symbol->kind == SYMBOL_ELEMENTARY))
        return a->variable->symbol->kind == SYMBOL_ELEMENTARY ? 1 : -1;
    return a->column < b->column ? -1 : 1;
}

static layout layout_of(printer *p, const poly *f)
{
    size_t count = poly_variable_count(f);
    layout l = {p, allocate(count, sizeof *l.factors), count, NULL};

    for (size_t i = 0; i < count; i++) {
        printer alone = *p;

        l.factors[i] = (factor){.variable = poly_variable(f, i), .column = i};
        alone.out = &l.factors[i].spelling;
        print_factor(&alone, l.factors[i].variable);
    }
    qsort(l.factors, count, sizeof *l.factors, compare_factors);
    return l;
}

static void layout_clear(layout *l)
{
    for (size_t i = 0; i < l->count; i++)
        text_clear(&l->factors[i].spelling);
    free(l->factors);
}

static const char *times_before(const print_style *style, const factor *f)
{
    return style->times_digit && isdigit((unsigned char)f->spelling.bytes[0]) ? style->times_digit
                                                                              : style->times;
}

/* A term without its sign. */
static void print_term(const layout *l, const fmpq_t size)
{
    const print_style *style = l->printer->style;
    text *out = l->printer->out;
    size_t start = out->length;

    if (style->number && !fmpq_is_one(size))
        style->number(out, size);
    else if (!fmpz_is_one(fmpq_numref(size)))
        text_add_integer(out, fmpq_numref(size));
    for (size_t i = 0; i < l->count; i++) {
        fmpz exponent = (fmpz)l->exponents[l->factors[i].column];

        if (exponent && out->length > start)
            text_add(out, times_before(style, &l->factors[i]));
        if (exponent > 1 && print_is_power(l->factors[i].variable)) {
            print_power(l->printer, l->factors[i].variable, exponent);
            continue;
        }
        if (exponent)
            text_add_bytes(out, l->factors[i].spelling.bytes, l->factors[i].spelling.length);
        if (exponent > 1) {
            text_add(out, style->power_open);
            text_add_integer(out, &exponent);
            text_add(out, style->power_close);
        }
    }
    if (out->length == start)
        text_add_char(out, '1');
    if (!style->number && !fmpz_is_one(fmpq_denref(size))) {
        text_add_char(out, '/');
        text_add_integer(out, fmpq_denref(size));
    }
}

/* Runs of terms, each printed to a text of its own. */
typedef struct {
    layout layout;
    const poly *f;
    const fmpz *denominator;
    const char *plus, *minus;
    size_t start;
    text runs[RUNS];
} batch;

static void print_run(text *out, const batch *b, size_t start, size_t end)
{
    printer own = *b->layout.printer;
    LOCAL ulong *exponents = allocate(b->layout.count, sizeof *exponents);
    layout l = {&own, b->layout.factors, b->layout.count, exponents};
    fmpq_t c;

    own.out = out;
    fmpq_init(c);
    for (size_t i = start; i < end && i < poly_length(b->f) && !printer_full(&own); i++) {
        bool negative = fmpz_sgn(poly_term_coefficient(b->f, i)) < 0;

        fmpz_abs(fmpq_numref(c), poly_term_coefficient(b->f, i));
        fmpz_set(fmpq_denref(c), b->denominator);
        if (!fmpz_is_one(b->denominator))
            fmpq_canonicalise(c);
        poly_term_exponents(exponents, b->f, i);
        text_add(out, i ? (negative ? b->minus : b->plus) : (negative ? "-" : ""));
        print_term(&l, c);
    }
    fmpq_clear(c);
}

static void print_shared_run(void *context, size_t index)
{
    batch *b = context;
    text own = b->runs[index]; /* a copy avoids false sharing between threads */

    own.length = 0;
    print_run(&own, b, b->start + index * RUN_TERMS, b->start + (index + 1) * RUN_TERMS);
    b->runs[index] = own;
}

/* A power is spelled anew for each exponent, which only one thread may do. */
static bool has_power(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (print_is_power(poly_variable(f, i)))
            return true;
    return false;
}

static void print_terms(printer *p, const poly *f, const fmpz_t denominator)
{
    bool is_call = p->style->long_sum && poly_length(f) > LONG_SUM;
    batch b = {layout_of(p, f),         f,         denominator, is_call ? ", " : " + ",
               is_call ? ", -" : " - ", .start = 0};

    if (is_call)
        text_format(p->out, "%s(", p->style->long_sum);
    for (; !p->limit && !has_power(f) && threads_limit() > 1 &&
           b.start + 2 * RUN_TERMS <= poly_length(f);
         b.start += RUNS * RUN_TERMS) {
        threads_run(RUNS, print_shared_run, &b);
        for (size_t i = 0; i < RUNS; i++)
            text_add_bytes(p->out, b.runs[i].bytes, b.runs[i].length);
    }
    print_run(p->out, &b, b.start, poly_length(f));
    if (is_call)
        text_add_char(p->out, ')');
    if (poly_is_zero(f))
        text_add_char(p->out, '0');
    for (size_t i = 0; i < RUNS; i++)
        text_clear(&b.runs[i]);
    layout_clear(&b.layout);
}

void print_poly(printer *p, const poly *f)
{
    local_poly sorted = poly_rerank(f, p->order);
    const fmpz one = 1;

    print_terms(p, sorted, &one);
}

static void print_part(printer *p, const poly *f, bool bare)
{
    text_add(p->out, bare ? "" : "(");
    print_poly(p, f);
    text_add(p->out, bare ? "" : ")");
}

void print_fraction(printer *p, fraction a)
{
    local_fraction sorted = fraction_rerank(a, p->order);
    const poly *below = sorted.denominator;

    if (poly_is_integer(below)) {
        print_terms(p, sorted.numerator, poly_term_coefficient(below, 0));
        return;
    }
    print_part(p, sorted.numerator, poly_length(sorted.numerator) == 1);
    text_add_char(p->out, '/');
    print_part(p, below,
               poly_length(below) == 1 && poly_variable_count(below) == 1 &&
                   fmpz_is_one(poly_term_coefficient(below, 0)));
}
