#include "commands/symmetry/family_text.h"

#include "print/printer.h"

enum {
    MOST_CONDITIONS = 12,
    MOST_BYTES = 300, /* of one formula */
};

/* The functions of a family as a message shows them. They are declared nowhere, and their arguments
 * are derivations with the names of the jets. */
typedef struct {
    const solution_family *family;
    symbol_list shown;
} disguise;

/* It is spelled as under several derivations, like the jets in the formulas: y_t, and not y'. */
static const symbol *shown_argument(const jet_space *space, const symbol *coordinate)
{
    local_text name = {0};
    printer p = printer_new(&name, &text_style, space_ranking(space, &(symbol_list){0}));
    local_poly jet = poly_from_variable(space_origin(space, coordinate), space->ranking);

    print_poly(&p, jet);
    return symbol_get(name.bytes, SYMBOL_DERIVATION);
}

static const symbol *shown_function(const jet_space *space, const symbol *f, size_t number)
{
    local_symbols arguments = {0};
    local_text name = {0};

    for (size_t i = 0; i < f->argument_count; i++)
        PUSH(&arguments, shown_argument(space, f->arguments[i]));
    text_format(&name, "F%zu", number);
    return symbol_with_arguments(name.bytes, SYMBOL_FUNCTION, arguments.items, arguments.length);
}

static fraction disguised(const variable *v, const ranking *r, const void *context)
{
    const disguise *d = context;

    for (size_t i = 0; i < d->shown.length; i++) {
        const symbol *f = d->family->functions.items[i], *shown = d->shown.items[i];
        const variable *w = variable_of(shown);

        if (f != v->symbol)
            continue;
        for (size_t k = 0; k < f->argument_count; k++)
            if (variable_power(v, f->arguments[k]))
                w = variable_diff(w, shown->arguments[k], variable_power(v, f->arguments[k]));
        return fraction_from_variable(w, r);
    }
    return fraction_from_variable(v, r);
}

/* The printer names only the derivations of its ranking. */
static const ranking *ranking_for_disguise(const disguise *d, const ranking *r)
{
    local_symbols all = {0};

    for (size_t i = 0; i < r->derivation_count; i++)
        PUSH(&all, r->derivations[i]);
    for (size_t i = 0; i < d->shown.length; i++)
        for (size_t k = 0; k < d->shown.items[i]->argument_count; k++)
            symbol_list_include(&all, d->shown.items[i]->arguments[k]);
    return ranking_get(all.items, all.length, NULL, 0, NULL);
}

static void add_formula(text *out, const jet_space *space, const disguise *d, fraction inside)
{
    const ranking *r = ranking_for_disguise(d, space->ranking);
    local_fraction a = space_outward(space, inside);
    local_text whole = {0};
    printer p = printer_new(&whole, &text_style, r);

    fraction_set(&a, function_map_all(a, disguised, d, r));
    print_fraction(&p, a);

    size_t end = FLINT_MIN(whole.length, MOST_BYTES);

    while (end && end < whole.length && whole.bytes[end] != ' ')
        end--;
    text_add_bytes(out, whole.bytes, end);
    text_add(out, end < whole.length ? " ..." : "");
}

static void add_heading(text *out, const symbol *f)
{
    text_format(out, "%s%s", f->argument_count ? "" : "constant ", f->name);
    for (size_t i = 0; i < f->argument_count; i++)
        text_format(out, "%s%s", i ? ", " : "(", f->arguments[i]->name);
    text_add(out, f->argument_count ? ")" : "");
}

void describe_family(text *out, const jet_space *space, const solution_family *f, size_t *count)
{
    disguise d = {f};

    for (size_t i = 0; i < f->functions.length; i++)
        PUSH(&d.shown, shown_function(space, f->functions.items[i], ++*count));
    for (size_t i = 0; i < f->values.length; i++) {
        text_add(out, i ? ", " : "[");
        add_formula(out, space, &d, f->values.items[i]);
    }
    for (size_t i = 0; i < d.shown.length; i++) {
        text_add(out, i ? ", " : "] for any ");
        add_heading(out, d.shown.items[i]);
    }
    for (size_t i = 0; i < f->conditions.length && i < MOST_CONDITIONS; i++) {
        local_fraction a = fraction_from_poly(f->conditions.items[i]);

        text_add(out, i ? ", " : " with ");
        add_formula(out, space, &d, a);
        text_add(out, " = 0");
    }
    if (f->conditions.length > MOST_CONDITIONS)
        text_format(out, ", and %zu more conditions", f->conditions.length - MOST_CONDITIONS);
    symbol_list_clear(&d.shown);
}
