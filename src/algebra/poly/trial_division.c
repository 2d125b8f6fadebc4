/* Trial division. For large polynomials, images in one variable tell first what may divide. */
#include "algebra/poly/factor.h"

#include "algebra/poly/frame.h"
#include "algebra/poly/modular.h"
#include "base/threshold.h"

#define MIN_SCREENED_TERMS THRESHOLD(200, 2)

enum {
    MAX_SCREENED_DEGREE = 500
};

static bool degrees_allow(const poly *divisor, const poly *f)
{
    for (size_t i = 0; i < divisor->count; i++)
        if (poly_degree(f, divisor->columns[i].variable) < divisor->columns[i].degree)
            return false;
    return true;
}

static bool is_screened(const poly *f)
{
    for (size_t i = 0; i < f->count; i++)
        if (f->columns[i].degree > MAX_SCREENED_DEGREE)
            return false;
    return f->body->length >= MIN_SCREENED_TERMS;
}

/* Whether the image of h divides that of f, in h's first variable. */
static bool image_divides(const poly *h, const poly *f, const nmod_poly_struct *images)
{
    const nmod_poly_struct *image = images + poly_column_of(f, h->columns[0].variable);
    nmod_poly_struct *own = poly_images_at(h, 0);
    bool divides = nmod_poly_is_zero(own);

    if (!divides) {
        nmod_poly_rem(own, image, own);
        divides = nmod_poly_is_zero(own);
    }
    poly_images_free(own, h);
    return divides;
}

poly *poly_without_factors(const poly *f, const poly_list *factors)
{
    poly *rest = poly_ref(f);
    nmod_poly_struct *images = NULL;

    for (size_t i = factors->length; i-- > 0 && !poly_is_zero(rest);) {
        const poly *h = factors->items[i];

        if (!degrees_allow(h, rest))
            continue;
        if (!images && h->body->length > 1 && is_screened(f))
            images = poly_images_at(f, 0);
        if (images && !image_divides(h, f, images))
            continue;
        for (poly *quotient; (quotient = poly_divide(rest, h));)
            poly_set(&rest, quotient);
    }
    poly_images_free(images, f);
    return rest;
}
