/* The field of the coefficients of some linear equations, as algebra/linear needs it. Private to
 * closed/. */
#pragma once

#include "algebra/function/extension.h"

typedef struct {
    extension *extension;      /* NULL without elementary functions */
    coefficient_field generic; /* has no relation; for generic functions alone */
    poly_list equations;       /* in the generators of the extension */
} domain;

#define local_domain SCOPED(domain_clear) domain
void domain_clear(domain *d);

domain domain_new(const poly_list *equations, const ranking *r);

/* NULL for the rational functions. */
const coefficient_field *domain_field(const domain *d);

/* False if the relations between the functions define no field. */
bool domain_is_field(const domain *d);

/* The way back for an equation, to the ranking r. */
poly *domain_export(const domain *d, const poly *f, const ranking *r);
