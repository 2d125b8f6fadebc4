#include "algebra/function/follow_linear.h"

#include "algebra/function/elimination.h"
#include "algebra/function/follow.h"
#include "algebra/linear/linear.h"

bool follow_linear(poly_system *out, const poly_system *system, const symbol_list *gone,
                   const ranking *r)
{
    local_symbols unknowns = elimination_unknowns(gone);
    const ranking *solving = gone ? elimination_ranking(&unknowns, r) : r;
    local_polys linear = {0};
    local_polys rows = {0};
    local_functions functions = {0};
    local_following values = {0};

    for (size_t i = 0; i < system->equations.length; i++) {
        const poly *f = system->equations.items[i];

        if (!poly_order(f) && poly_is_linear(f) && !poly_has_function(f))
            poly_list_append(&linear, f);
    }

    local_poly contradiction = linear_basis(&rows, &linear, solving, NO_BUDGET);

    if (contradiction || !rows.length)
        return false;
    function_gather_system(&functions, system);

    local_extension e = extension_algebraic(&functions, r);
    local_chain solved = chain_new(&rows, solving, true);

    if (!follow_find(&values, system, e, solved, gone) || !values.length)
        return false;
    if (!follow_substitute(out, &values, system, r)) {
        poly_system_clear(out);
        poly_list_push(&out->equations, poly_integer(1));
    }
    return true;
}
