/* Images in one variable bound the gcd's degree in it. The gcd also divides each slice of an item:
 * its coefficient at a monomial in the variables that the gcd lacks. Slices are small. */
#include "algebra/poly/gcd_modular.h"

#include "algebra/poly/frame.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/threshold.h"

/* Smaller input goes to FLINT. No benchmark file depends on this size or needs the method; but the
 * MAPK model with six outputs, a larger elimination, takes 13 times as long without it. */
#define MIN_TERMS THRESHOLD(60, 6)

enum {
    MAX_IMAGE_DEGREE = 500, /* caps the size of a dense image; not tuned */
    IMAGED_ITEMS = 3,       /* the shortest items, which give the images and slices; not tuned */
    SLICES = 6              /* tried before giving up; not tuned */
};

/* For each variable of the first item, the gcd of the images so far. */
typedef struct {
    const poly *first;
    nmod_poly_struct *gcds;
} bounds;

static void bounds_clear(bounds *b)
{
    poly_images_free(b->gcds, b->first);
}

static slong bound_at(const bounds *b, size_t i)
{
    return nmod_poly_degree(b->gcds + i);
}

static bool may_have_variables(const bounds *b)
{
    for (size_t i = 0; i < b->first->count; i++)
        if (bound_at(b, i))
            return true;
    return false;
}

static void forget_absent(bounds *b, const poly *f)
{
    for (size_t i = 0; i < b->first->count; i++)
        if (poly_column_of(f, b->first->columns[i].variable) < 0)
            nmod_poly_one(b->gcds + i);
}

static void lower_bounds(bounds *b, const poly *f)
{
    nmod_poly_struct *images = poly_images_at(f, 0);

    for (size_t i = 0; i < b->first->count; i++)
        if (bound_at(b, i))
            nmod_poly_gcd(b->gcds + i, b->gcds + i,
                          images + poly_column_of(f, b->first->columns[i].variable));
    poly_images_free(images, f);
}

/* False if an image of the first item loses degree, for then the gcd's might. */
static bool find_bounds(bounds *b, const poly_list *sorted)
{
    b->first = sorted->items[0];
    b->gcds = poly_images_at(b->first, 0);
    for (size_t i = 0; i < b->first->count; i++)
        if (bound_at(b, i) != b->first->columns[i].degree)
            return false;
    for (size_t k = 1; k < sorted->length; k++)
        forget_absent(b, sorted->items[k]);
    for (size_t k = 1; k < sorted->length && k < IMAGED_ITEMS && may_have_variables(b); k++)
        lower_bounds(b, sorted->items[k]);
    return true;
}

/* The coefficient in f of the monomial that one term has in the variables that the gcd lacks. */
static poly *slice(const poly *f, slong pattern, const bounds *b)
{
    const fmpz_mpoly_ctx_struct *context = context_for(f->count);
    const ulong *wanted = f->body->exps + f->words * pattern;
    LOCAL ulong *lacking = allocate(f->words, sizeof *lacking);
    fmpz_mpoly_t body;

    for (size_t i = 0; i < f->count; i++) {
        slong column = poly_column_of(b->first, f->columns[i].variable);

        if (column < 0 || !bound_at(b, column))
            lacking[f->columns[i].place.word] |= field_mask(f->body->bits)
                                                 << f->columns[i].place.shift;
    }
    fmpz_mpoly_init3(body, 1, f->body->bits, context);
    for (slong term = 0; term < f->body->length; term++) {
        const ulong *exponents = f->body->exps + f->words * term;
        ulong differences = 0;

        for (slong w = 0; w < f->words; w++)
            differences |= (exponents[w] ^ wanted[w]) & lacking[w];
        if (differences)
            continue;
        fmpz_mpoly_fit_length(body, body->length + 1, context);
        for (slong w = 0; w < f->words; w++)
            body->exps[f->words * body->length + w] = exponents[w] & ~lacking[w];
        fmpz_set(body->coeffs + body->length++, f->body->coeffs + term);
    }
    return poly_adopt_like(body, f);
}

static bool fits(const poly *guess, const bounds *b)
{
    for (size_t i = 0; i < b->first->count; i++)
        if (poly_degree(guess, b->first->columns[i].variable) > bound_at(b, i))
            return false;
    return true;
}

/* The monomial with the bounds as exponents, if it divides every item; else NULL. */
static poly *monomial_gcd(const poly_list *sorted, const bounds *b)
{
    local_polys contents = {0};

    for (size_t i = 0; i < b->first->count; i++)
        for (slong k = 0; k < bound_at(b, i); k++)
            if (b->gcds[i].coeffs[k])
                return NULL;
    if (!may_have_variables(b))
        return poly_integer(1);
    for (size_t k = 0; k < sorted->length; k++)
        poly_list_push(&contents, poly_term_content(sorted->items[k]));

    poly *common = poly_list_gcd(&contents);

    for (size_t i = 0; common && i < b->first->count; i++)
        if (poly_degree(common, b->first->columns[i].variable) != bound_at(b, i))
            poly_set(&common, NULL);
    return common;
}

static poly *gcd_of_slices(const poly_list *sorted, const bounds *b)
{
    local_poly guess = poly_integer(0);

    for (size_t k = 0; k < SLICES; k++) {
        const poly *f = sorted->items[k % FLINT_MIN(sorted->length, IMAGED_ITEMS)];
        slong last = f->body->length - 1, patterns[SLICES] = {0, last, 0, last / 2, last / 3, last};
        local_poly part = slice(f, patterns[k], b);

        if (2 * part->body->length > f->body->length && 2 * part->body->length >= MIN_TERMS)
            continue;
        poly_set(&guess, poly_gcd(guess, part));
        if (fits(guess, b))
            return poly_ref(guess);
    }
    return NULL;
}

static bool is_worthwhile(poly_list *sorted, const poly_list *list)
{
    size_t terms = 0;

    for (size_t i = 0; i < list->length; i++)
        terms += poly_length(list->items[i]);
    for (size_t i = 0; i < list->length && terms >= MIN_TERMS; i++) {
        const poly *f = list->items[i];

        if (poly_is_zero(f))
            continue;
        if (f->body->length == 1 || poly_max_degree(f) > MAX_IMAGE_DEGREE ||
            (sorted->length && f->ranking != sorted->items[0]->ranking))
            return false;
        poly_list_append(sorted, f);
    }
    poly_list_sort(sorted, poly_compare_length);
    return sorted->length > 1;
}

poly *gcd_modular(const poly_list *list, bool *certain)
{
    local_polys sorted = {0};
    SCOPED(bounds_clear) bounds b = {0};

    if (!is_worthwhile(&sorted, list) || !find_bounds(&b, &sorted))
        return NULL;

    local_poly guess = monomial_gcd(&sorted, &b);

    *certain = guess != NULL;
    if (!guess)
        guess = gcd_of_slices(&sorted, &b);
    if (!guess)
        return NULL;

    local_poly own = poly_list_integer_content(&(poly_list){&guess, 1, 0});
    local_poly content = poly_list_integer_content(&sorted);

    poly_set(&guess, poly_divide_exactly(guess, own));
    return poly_mul(guess, content);
}
