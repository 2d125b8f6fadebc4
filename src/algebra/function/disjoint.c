#include "algebra/function/disjoint.h"

#include "algebra/function/extension.h"
#include "algebra/function/inequations.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/thomas/thomas.h"

const function *disjoint_obstacle(const poly_system *system)
{
    local_functions all = {0};

    function_gather_system(&all, system);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];

        if (w->kind == FUNCTION_ARBITRARY ||
            (!function_is_coefficient(w) && function_row_for(w)->zero_apart))
            return w;
    }
    return NULL;
}

/* Appends the system with its relations, and returns their extension. */
static extension *relate(poly_system *out, const poly_system *system, const ranking *r)
{
    local_functions all = {0};

    function_gather_system(&all, system);

    extension *e = extension_new(&all, 0, r);

    extension_rewrite_system(out, e, system);
    extension_add_relations(out, e);
    return e;
}

/* Puts a list in the terms of the user, without what holds by the nature of its functions. */
static void export_list(poly_list *list, bool equations, const ranking *r)
{
    local_polys given = *list;

    *list = (poly_list){0};
    for (size_t i = 0; i < given.length; i++) {
        local_fraction a = fraction_from_poly(given.items[i]);

        if (equations && function_leading(a.numerator) && poly_leader(a.numerator)->order)
            continue; /* a rule, reduced by the other equations */
        if (poly_has_function(a.numerator)) {
            fraction_set(&a, extension_export(a, r));
            if (equations ? function_is_zero(a) : function_cannot_vanish(a.numerator))
                continue;
        }
        poly_list_append(list, a.numerator);
    }
}

static void export_system(poly_system *system, doubts *d, const ranking *r)
{
    export_list(&system->equations, true, r);
    export_list(&system->inequations, false, r);
    doubt_equations(d, &system->equations);
    doubt_inequations(d, &system->inequations);
    doubt_arguments(d, system);
}

void extended_thomas(system_list *out, doubts *d, const poly_system *system, const ranking *r)
{
    local_system related = {0};
    local_extension e = relate(&related, system, r);
    local_simple_systems found = {0};

    thomas_decompose(&found, &related, r, extension_field(e));
    for (size_t i = 0; i < found.length; i++) {
        poly_system *part = system_list_add(out);

        poly_list_move(&part->equations, &found.items[i].equations);
        poly_list_move(&part->inequations, &found.items[i].inequations);
        export_system(part, d, r);
    }
}

void extended_classify(linear_case_list *out, doubts *d, const poly_system *system,
                       classify_goal goal)
{
    const ranking *r = classify_ranking(goal.unknowns, goal.ranking);
    local_system related = {0};
    local_extension e = relate(&related, system, r);
    size_t first = out->length;

    goal.field = extension_field(e);
    classify(out, &related, &goal);
    for (size_t i = first; i < out->length; i++) {
        export_system(&out->items[i].conditions, d, r);
        export_list(&out->items[i].equations, true, r);
    }
}
