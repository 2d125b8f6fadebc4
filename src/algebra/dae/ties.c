#include "algebra/dae/ties.h"

#include "algebra/dae/given.h"
#include "algebra/function/simplify.h"

enum {
    SHORT_NUMBER_BITS = 20 /* a random residue of 62 bits looks like one with a chance of 2^-21 */
};

void tie_list_clear(tie_list *ties)
{
    numbering_clear(&ties->tied);
    fraction_list_clear(&ties->values);
}

typedef struct {
    tie_list *ties;
    variety *variety;
    numbering arguments; /* the variables inside functions, but for parameters */
    numbering used;      /* in a value */
} tie_search;

static bool can_be_tied(const tie_search *s, const variable *x)
{
    return !variable_is_given(x) && numbering_has(&s->arguments, x) &&
           !numbering_has(&s->ties->tied, x) && !numbering_has(&s->used, x);
}

/* A value that moves independently of all arguments would change nothing. */
static bool is_telling(const tie_search *s, const variable *v)
{
    variable_list insides = variable_insides(&v);

    for (size_t i = 0; i < insides.length; i++)
        if (insides.items[i]->symbol->kind != SYMBOL_PARAMETER &&
            (insides.items[i] != v || !numbering_has(&s->arguments, v)))
            return false;
    return !numbering_has(&s->ties->tied, v);
}

/* f is linear in x. */
static void try_tie(tie_search *s, const poly *f, const variable *x)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!is_telling(s, poly_variable(f, i)))
            return;
    if (!can_be_tied(s, x) || poly_encloses(f, x))
        return;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        numbering_include(&s->used, poly_variable(f, i));
    numbering_include(&s->ties->tied, x);
    fraction_list_push(&s->ties->values, poly_linear_root(f, x));
}

/* Takes over the value. */
static void try_value(tie_search *s, const variable *x, fraction value)
{
    local_fraction difference = fraction_from_variable(x, s->variety->ranking);

    fraction_set(&difference, fraction_sub(difference, value));
    fraction_clear(&value);

    local_poly rest = variety_remainder(s->variety, difference.numerator, NULL);

    if (poly_is_zero(rest))
        try_tie(s, difference.numerator, x);
}

static void try_number(tie_search *s, const variable *x, ulong residue)
{
    fmpz_t value, prime;
    fmpq_t number;

    fmpz_init_set_ui(value, residue);
    fmpz_init_set_ui(prime, s->variety->point.mod.n);
    fmpq_init(number);
    if (fmpq_reconstruct_fmpz(number, value, prime) &&
        fmpq_height_bits(number) <= SHORT_NUMBER_BITS)
        try_value(s, x, fraction_from_fmpq(number));
    fmpz_clear(value);
    fmpz_clear(prime);
    fmpq_clear(number);
}

/* The higher one is tied to the lower. */
static void try_equal(tie_search *s, const variable *x, const variable *y)
{
    const ranking *r = s->variety->ranking;
    bool is_higher = ranking_compare(r, x, y) > 0;

    try_value(s, is_higher ? x : y, fraction_from_variable(is_higher ? y : x, r));
}

static void tie_equal_values(tie_search *s)
{
    const variable_list *arguments = &s->arguments.variables;
    modular_point *p = &s->variety->point;
    LOCAL ulong *values = allocate(arguments->length, sizeof *values);

    for (size_t i = 0; i < arguments->length; i++) {
        size_t place = point_place(p, arguments->items[i]), same = 0;

        values[i] = p->values.items[place];
        while (values[same] != values[i])
            same++;
        try_number(s, arguments->items[i], values[i]);
        if (same < i)
            try_equal(s, arguments->items[i], arguments->items[same]);
    }
}

/* For the first unknown in which f is linear, with a coefficient that is given. */
static void try_constraint(tie_search *s, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        bool is_linear = can_be_tied(s, x) && poly_variable_degree(f, i) == 1;
        local_poly coefficient = is_linear ? poly_coefficient(f, x, 1) : NULL;

        if (coefficient && poly_is_given(coefficient))
            try_tie(s, f, x);
    }
}

/* An unknown may equal a longer argument, as y does x*z. No constraint need state that. */
static void tie_to_argument(tie_search *s, fraction argument)
{
    const variable_list *arguments = &s->arguments.variables;
    modular_point *p = &s->variety->point;
    ulong value = point_fraction_value(p, argument);

    for (size_t i = 0; i < arguments->length; i++) {
        const variable *x = arguments->items[i];
        size_t place = point_place(p, x);

        if (p->values.items[place] == value && !fraction_holds(argument, x))
            try_value(s, x, fraction_copy(argument));
    }
}

void ties_arguments(numbering *out, const extension *functions)
{
    for (size_t i = 0; i < functions->members.length; i++) {
        const variable_list *inside = &functions->members.items[i]->inside;

        for (size_t k = 0; k < inside->length; k++)
            if (inside->items[k]->symbol->kind != SYMBOL_PARAMETER)
                numbering_include(out, inside->items[k]);
    }
}

void ties_find(tie_list *out, variety *v, const extension *functions)
{
    tie_search s = {out, v};

    ties_arguments(&s.arguments, functions);
    for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++)
        try_constraint(&s, c->equation);
    tie_equal_values(&s);
    for (size_t i = 0; i < functions->members.length; i++)
        if (functions->members.items[i]->inside.length > 1)
            tie_to_argument(&s, functions->members.items[i]->arguments[0]);
    numbering_clear(&s.arguments);
    numbering_clear(&s.used);
}

static fraction tied_value(const variable *v, const ranking *r, const void *context)
{
    const tie_list *ties = context;
    size_t number = numbering_find(&ties->tied, v);

    (void)r;
    return number == NO_NUMBER ? (fraction){0} : fraction_copy(ties->values.items[number]);
}

static fraction tied_function(const variable *v, const ranking *r, const void *ties)
{
    local_fraction w = fraction_from_variable(v, r);

    return function_substitute(w, tied_value, ties, r);
}

poly *ties_apply(const tie_list *ties, const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);
    local_fraction image = function_map(a, tied_function, ties, r);

    return image.numerator ? poly_ref(image.numerator) : NULL;
}
