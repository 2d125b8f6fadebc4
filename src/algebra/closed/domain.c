#include "algebra/closed/domain.h"

void domain_clear(domain *d)
{
    extension_release(d->extension);
    chain_release(d->generic.relations);
    poly_list_clear(&d->equations);
}

static bool has_plain_coefficients(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->symbol->is_coefficient)
            return false;
    return true;
}

domain domain_new(const poly_list *equations, const ranking *r)
{
    local_functions found = {0};
    domain d = {0};

    function_gather_list(&found, equations);
    if (found.length) {
        d.extension = extension_new(&found, 0, r);
        extension_rewrite_list(&d.equations, d.extension, equations);
        return d;
    }
    if (!poly_list_all(equations, has_plain_coefficients))
        d.generic.relations = chain_new(&(poly_list){0}, r, true);
    poly_list_rerank(&d.equations, equations, r);
    return d;
}

const coefficient_field *domain_field(const domain *d)
{
    if (d->extension)
        return extension_field(d->extension);
    return d->generic.relations ? &d->generic : NULL;
}

bool domain_is_field(const domain *d)
{
    return !d->extension || extension_field(d->extension);
}

poly *domain_export(const domain *d, const poly *f, const ranking *r)
{
    if (!d->extension)
        return poly_rerank(f, r);

    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, extension_export(a, r));
    return poly_rerank(a.numerator, r);
}
