#include "algebra/symmetry/vector_field.h"

#include "algebra/function/extension.h"
#include "algebra/function/signs.h"
#include "algebra/function/simplify.h"
#include "algebra/matrix/matrix.h"
#include "algebra/poly/coefficients.h"

void field_axes(variable_list *out, const symbol_list *unknowns, const ranking *r)
{
    for (size_t i = 0; i < r->derivation_count; i++)
        PUSH(out, variable_of(r->derivations[i]));
    for (size_t i = 0; i < unknowns->length; i++)
        PUSH(out, variable_of(unknowns->items[i]));
}

fraction field_partial(fraction a, const variable *v, const ranking *r)
{
    fraction sum = function_diff_partially(a, v, r);
    local_variables inside = {0};

    if (v->symbol->kind != SYMBOL_DERIVATION)
        return sum;
    poly_include_leaves(&inside, a.numerator);
    poly_include_leaves(&inside, a.denominator);
    for (const variable **g = inside.items; g < ITEMS_END(&inside); g++) {
        const variable *next =
            (*g)->symbol->kind == SYMBOL_FUNCTION ? variable_diff(*g, v->symbol, 1) : NULL;
        local_fraction outer = next ? function_diff_partially(a, *g, r) : (fraction){0};
        local_fraction inner = next ? fraction_from_variable(next, r) : (fraction){0};

        if (next)
            fraction_add_product(&sum, outer, inner);
    }
    return sum;
}

/* Prolongation */

typedef struct {
    const fraction_list *field;
    const variable_list *axes;
    const jet_space *space;
    variable_list jets;
    fraction_list components; /* one for each of those jets */
} prolonged_field;

/* Along u_Jx it is D_x of that along u_J, less the sum of u_Jy*D_x(xi^y). It is borrowed. */
static fraction component_along(prolonged_field *p, const variable *v)
{
    const ranking *r = p->space->ranking;
    size_t axis = variable_list_index(p->axes, v), known = variable_list_index(&p->jets, v);

    if (axis < p->axes->length || known < p->jets.length)
        return axis < p->axes->length ? p->field->items[axis] : p->components.items[known];

    const symbol *step = v->steps[0].derivation;
    const variable *lower = variable_diff(v, step, -1);
    fraction sum = space_diff(p->space, component_along(p, lower), step);

    for (size_t i = 0; i < r->derivation_count; i++) {
        local_fraction slope = space_diff(p->space, p->field->items[i], step);
        local_fraction jet = fraction_from_variable(variable_diff(lower, r->derivations[i], 1), r);

        fraction_set(&slope, fraction_neg(slope));
        fraction_add_product(&sum, slope, jet);
    }
    PUSH(&p->jets, v);
    fraction_list_push(&p->components, sum);
    return sum;
}

static poly *applied(prolonged_field *p, const poly *f)
{
    const ranking *r = p->space->ranking;
    local_fraction a = fraction_from_poly(f);
    local_fraction sum = fraction_integer(0);
    local_variables moving = {0};

    poly_include_leaves(&moving, f);
    for (size_t i = 0; i < r->derivation_count; i++)
        variable_list_include(&moving, p->axes->items[i]);
    for (const variable **v = moving.items; v < ITEMS_END(&moving); v++)
        if (variable_list_contains(p->axes, variable_of((*v)->symbol))) {
            local_fraction slope = field_partial(a, *v, r);

            fraction_add_product(&sum, slope, component_along(p, *v));
        }
    return poly_ref(sum.numerator);
}

void field_apply(poly_list *out, const fraction_list *field, const variable_list *axes,
                 const poly_list *polys, const jet_space *space)
{
    prolonged_field p = {field, axes, space};

    for (size_t i = 0; i < polys->length; i++)
        poly_list_push(out, applied(&p, polys->items[i]));
    variable_list_clear(&p.jets);
    fraction_list_clear(&p.components);
}

/* Lie algebras */

static fraction derivative_along(const fraction_list *v, fraction a, const variable_list *axes,
                                 const ranking *r)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < axes->length && !fraction_is_zero(a); i++)
        if (!fraction_is_zero(v->items[i])) {
            local_fraction slope = field_partial(a, axes->items[i], r);

            fraction_add_product(&sum, slope, v->items[i]);
        }
    return sum;
}

void field_commutator(fraction_list *out, const fraction_list *v, const fraction_list *w,
                      const variable_list *axes, const ranking *r)
{
    for (size_t i = 0; i < axes->length; i++) {
        local_fraction first = derivative_along(v, w->items[i], axes, r);
        local_fraction second = derivative_along(w, v->items[i], axes, r);

        fraction_set(&first, fraction_sub(first, second));
        fraction_list_push(out, function_simplify(first, r));
    }
}

static bool is_constant(const variable *v)
{
    for (size_t i = 0; i < v->symbol->inside_count; i++)
        if (!is_constant(v->symbol->inside[i]))
            return false;
    return v->symbol->kind == SYMBOL_PARAMETER || v->symbol->kind == SYMBOL_CONSTANT ||
           v->symbol->kind == SYMBOL_ELEMENTARY;
}

/* Appends the equations which say that the sum of marks[k]*entries[k] is zero, for constant marks.
 */
static void add_identities(poly_list *out, const fraction_list *entries, const variable_list *marks,
                           const ranking *r)
{
    local_fraction sum = fraction_integer(0);
    local_functions functions = {0};
    local_variables varying = {0};

    for (size_t k = 0; k < entries->length; k++) {
        local_fraction mark = fraction_from_variable(marks->items[k], r);

        fraction_add_product(&sum, mark, entries->items[k]);
    }
    function_gather_fraction(&functions, sum);
    if (functions.length) {
        local_extension e = extension_algebraic(&functions, r);

        fraction_set(&sum, extension_reduce(e, sum));
        fraction_set(&sum, function_expand(sum, r));
    }
    for (size_t i = 0; i < poly_variable_count(sum.numerator); i++)
        if (!is_constant(poly_variable(sum.numerator, i)))
            PUSH(&varying, poly_variable(sum.numerator, i));
    poly_collect(out, NULL, sum.numerator, &varying);
}

void field_relations(poly_list *out, const vector_list *fields, const ranking *r)
{
    size_t width = fields->length;
    local_variables marks = {0};
    local_polys identities = {0};
    local_signs signs = {0};

    for (size_t k = 0; k < width; k++)
        PUSH(&marks, variable_of(symbol_internal("multiple", SYMBOL_PARAMETER, k)));
    for (size_t i = 0; i < fields->items[0].length; i++) {
        local_fractions entries = {0};

        for (size_t k = 0; k < width; k++)
            fraction_list_push(&entries, signs_freeze(&signs, fields->items[k].items[i], r));
        add_identities(&identities, &entries, &marks, r);
    }

    local_fraction_matrix m = matrix_new(identities.length, width);
    local_polys kernel = {0};

    for (size_t i = 0; i < identities.length; i++)
        for (size_t k = 0; k < width; k++)
            m.entries[i * width + k] = (fraction){
                poly_coefficient(identities.items[i], marks.items[k], 1), poly_integer(1)};
    matrix_nullspace(&kernel, &m, function_test_zero, NULL);
    for (size_t i = 0; i < kernel.length; i++) {
        local_fraction a = fraction_from_poly(kernel.items[i]);

        fraction_set(&a, signs_thaw(&signs, a, r));
        poly_list_append(out, a.numerator);
    }
}

span_status field_coordinates(fraction_list *out, const fraction_list *v, const vector_list *basis,
                              const ranking *r)
{
    size_t width = basis->length + 1;
    LOCAL fraction_list *all = allocate(width, sizeof *all);
    local_polys kernel = {0};

    for (size_t k = 0; k < width; k++)
        all[k] = k < basis->length ? basis->items[k] : *v;
    field_relations(&kernel, &(vector_list){all, width}, r);
    if (!kernel.length)
        return SPAN_OUTSIDE;
    if (kernel.length > width || poly_is_zero(kernel.items[width - 1]))
        return SPAN_DEPENDENT;
    for (size_t k = 0; k < basis->length; k++) {
        local_fraction ratio = fraction_new(kernel.items[k], kernel.items[width - 1]);

        fraction_set(&ratio, fraction_neg(ratio));
        fraction_list_push(out, function_simplify(ratio, r));
    }
    return SPAN_FOUND;
}
