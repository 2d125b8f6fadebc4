/* The two ways of series_matrix_iterate, for few steps and for many. Private to modular/. */
#pragma once

#include "algebra/modular/series_matrix.h"

void series_steps_by_products(ulong *out, const series_entries *a, const series_entries *v,
                              size_t width, size_t count, nmod_t mod);

/* The prime must allow transform_size(count). */
void series_steps_by_transforms(ulong *out, const series_entries *a, const series_entries *v,
                                size_t width, size_t count, nmod_t mod);
