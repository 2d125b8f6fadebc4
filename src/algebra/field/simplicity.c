#include "algebra/field/simplicity.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"

enum {
    MOST_POLISHED_TERMS = 60, /* not tuned */
    MEASURES = 5,
};

size_t generator_degree(fraction f)
{
    return poly_degree_among(f.numerator, NULL) + poly_degree_among(f.denominator, NULL);
}

typedef struct {
    fraction f; /* borrowed */
    size_t measures[MEASURES];
} measured;

static measured measure(fraction f, const variable_list *late)
{
    return (measured){f,
                      {field_holds_any(f, late), generator_degree(f), fraction_length(f),
                       poly_degree_among(f.denominator, NULL),
                       (size_t)(poly_bits(f.numerator) + poly_bits(f.denominator))}};
}

static int compare_measures(const measured *a, const measured *b)
{
    for (size_t i = 0; i < MEASURES; i++)
        if (a->measures[i] != b->measures[i])
            return a->measures[i] < b->measures[i] ? -1 : 1;
    return 0;
}

/* Of two that are as simple, the one in higher variables comes first. */
static int compare_measured(const void *left, const void *right)
{
    const measured *a = left, *b = right;
    int order = compare_measures(a, b);

    order = order ? order : poly_compare(b->f.numerator, a->f.numerator);
    return order ? order : poly_compare(b->f.denominator, a->f.denominator);
}

void generators_sort(fraction_list *list, const variable_list *late)
{
    LOCAL measured *all = allocate(list->length, sizeof *all);
    size_t kept = 0;

    for (size_t i = 0; i < list->length; i++)
        all[i] = measure(list->items[i], late);
    qsort(all, list->length, sizeof *all, compare_measured);
    for (size_t i = 0; i < list->length; i++)
        if (kept && fraction_equal(list->items[kept - 1], all[i].f))
            fraction_clear(&all[i].f);
        else
            list->items[kept++] = all[i].f;
    list->length = kept;
}

/* The combination of f and g, which are not 0, without the first term of g; NULL if f has none. */
static poly *without_lead_of(const poly *f, const poly *g)
{
    local_poly c = poly_ref(f);
    LOCAL ulong *exponents = allocate(poly_variable_count(g), sizeof *exponents);

    poly_term_exponents(exponents, g, 0);
    for (size_t i = 0; i < poly_variable_count(g); i++)
        poly_set(&c, poly_coefficient(c, poly_variable(g, i), (slong)exponents[i]));
    while (!poly_is_integer(c))
        poly_set(&c, poly_coefficient(c, poly_variable(c, 0), 0));

    local_poly lead = poly_from_fmpz(poly_term_coefficient(g, 0));

    return poly_is_zero(c) ? NULL : poly_cross(f, lead, g, c);
}

static poly *without_number(const poly *f)
{
    local_poly content = poly_list_integer_content(&(poly_list){(poly **)&f, 1});
    local_poly rest = poly_divide_exactly(f, content);

    return poly_positive(rest);
}

static void shorten_by(poly **f, const poly *g)
{
    local_poly rest = without_lead_of(*f, g);

    if (rest && poly_length(rest) < poly_length(*f))
        poly_set(f, poly_ref(rest));
}

fraction generator_normalized(fraction f)
{
    if (fraction_get_fmpq(NULL, f))
        return (fraction){0};

    local_poly top = poly_ref(f.numerator);
    local_poly bottom = poly_ref(f.denominator);

    shorten_by(&top, bottom);
    shorten_by(&bottom, top);
    shorten_by(&top, bottom);

    size_t above = poly_degree_among(top, NULL), below = poly_degree_among(bottom, NULL);
    bool inverts = above == below
                       ? poly_compare_length(top, bottom) < 0 ||
                             (!poly_compare_length(top, bottom) && poly_compare(top, bottom) < 0)
                       : above < below;

    return (fraction){without_number(inverts ? bottom : top),
                      without_number(inverts ? top : bottom)};
}

/* f less the multiple of g that cancels a term; or {0}. */
static fraction difference(fraction f, fraction g)
{
    local_poly a = poly_mul(f.numerator, g.denominator);
    local_poly b = poly_mul(g.numerator, f.denominator);
    local_poly rest = without_lead_of(a, b);

    if (!rest)
        return (fraction){0};

    local_poly denominator = poly_mul(f.denominator, g.denominator);

    return fraction_new(rest, denominator);
}

static bool polish_by(fraction *f, fraction g, const variable_list *late)
{
    local_variables held = {0};

    field_variables(&held, &(fraction_list){&g, 1});
    if (fraction_length(*f) > MOST_POLISHED_TERMS || fraction_length(g) > MOST_POLISHED_TERMS ||
        fraction_get_variable(*f) || !field_holds_any(*f, &held))
        return false;

    fraction tries[] = {fraction_mul(*f, g), fraction_div(*f, g), difference(*f, g)};
    bool changed = false;

    for (size_t i = 0; i < sizeof tries / sizeof *tries; i++) {
        local_fraction raw = tries[i];
        local_fraction h = raw.numerator ? generator_normalized(raw) : (fraction){0};

        if (!h.numerator)
            continue;

        measured old = measure(*f, late), new = measure(h, late);

        if (compare_measures(&new, &old) < 0 &&
            (new.measures[0] < old.measures[0] || fraction_length(h) <= 2 * fraction_length(*f))) {
            fraction_set(f, fraction_copy(h));
            changed = true;
        }
    }
    return changed;
}

void generators_polish(fraction_list *list, const variable_list *late)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = list->length; i-- > 0;)
            for (size_t k = 0; k < list->length; k++)
                changed |= k != i && polish_by(&list->items[i], list->items[k], late);
    }
    generators_sort(list, late);
}
