#include "lang/ideal_arithmetic.h"

#include "algebra/function/doubts.h"
#include "lang/auxiliary.h"
#include "lang/functions.h"
#include "lang/ideal_ring.h"
#include "lang/ideal_value.h"
#include "lang/limits.h"

enum {
    MOST_COMPARED = 2000 /* repeats are looked for among so many products; not tuned */
};

bool check_generator(evaluator *e, const node *at, const value *f)
{
    local_functions functions = {0};

    function_gather_fraction(&functions, f->fraction);
    for (size_t i = 0; i < functions.length; i++)
        if (!function_is_coefficient(functions.items[i]))
            return fail(e, at,
                        "an ideal holds polynomials, and no functions of the unknowns\n"
                        "name each as a new unknown, and add the equations that it satisfies");
    return poly_is_coefficient(f->fraction.denominator) ||
           fail(e, at,
                "an ideal holds polynomials, and no fractions\n"
                "write numerator(...) to drop the denominator");
}

static value *generators_of(evaluator *e, const node *at, const value *operand)
{
    if (operand->kind == VALUE_IDEAL)
        return value_ref(operand->ideal->generators);
    if (!check_generator(e, at, operand))
        return NULL;

    value *list = value_list();

    value_push(list, value_ref(operand));
    return list;
}

/* The ideal of the generators in the ring of both operands. */
static value *joint_ideal(evaluator *e, const value *generators, const value *a, const value *b)
{
    const value *operands[] = {a->kind == VALUE_IDEAL ? a : b, a->kind == VALUE_IDEAL ? b : a};
    const ranking *current = ranking_for_values(workspace_ranking(e->workspace), operands, 2);
    local_variables ring = {0};

    for (size_t k = 0; k < 2 && operands[k]->kind == VALUE_IDEAL; k++)
        for (size_t i = 0; i < operands[k]->ideal->variables.length; i++)
            variable_list_include(&ring, operands[k]->ideal->variables.items[i]);
    return value_ideal(generators, &ring, ranking_for_ideal(operands[0], current, operands, 2));
}

value *ideal_value_sum(evaluator *e, const node *at, const value *a, const value *b)
{
    local_value first = generators_of(e, at, a);
    local_value second = first ? generators_of(e, at, b) : NULL;
    local_value all = second ? value_join(e, at, first, second) : NULL;

    return all ? joint_ideal(e, all, a, b) : NULL;
}

static value *multiplied(evaluator *e, const node *at, value *f, value *g)
{
    return expression_simplify(e, at, expression_product(e, at, (value *[]){f, g}, 2));
}

/* Appends f*g, unless that is zero or is seen to be there. */
static bool add_product(value *list, evaluator *e, const node *at, value *f, value *g)
{
    local_value product = multiplied(e, at, f, g);

    if (!product || fraction_is_zero(product->fraction))
        return product != NULL;
    for (size_t i = 0; list->length < MOST_COMPARED && i < list->length; i++)
        if (fraction_equal(list->items[i]->fraction, product->fraction))
            return true;
    return value_push(list, value_ref(product));
}

static bool check_count(evaluator *e, const node *at, double count)
{
    return count <= MAX_GENERATORS ||
           refuse(e, at, "this ideal would have more than %d generators", MAX_GENERATORS);
}

value *ideal_value_product(evaluator *e, const node *at, const value *a, const value *b)
{
    local_value first = generators_of(e, at, a);
    local_value second = first ? generators_of(e, at, b) : NULL;
    local_value products = value_list();

    if (!second || !check_count(e, at, (double)first->length * (double)second->length))
        return NULL;
    for (size_t i = 0; i < first->length; i++)
        for (size_t k = 0; k < second->length; k++)
            if (!add_product(products, e, at, first->items[i], second->items[k]))
                return NULL;
    return joint_ideal(e, products, a, b);
}

typedef struct {
    evaluator *evaluator;
    const node *at;
    const value *factors;
    value *products;
} powering;

/* Appends f times each product of `count` factors from the one at `first` on. */
static bool add_powers(const powering *p, value *f, size_t first, slong count)
{
    evaluator *e = p->evaluator;

    for (size_t i = first; i < p->factors->length; i++)
        for (slong k = count; k >= (i + 1 < p->factors->length ? 1 : count); k--) {
            local_value power = expression_power(e, p->at, p->factors->items[i], k);
            local_value part = power && k < count ? multiplied(e, p->at, f, power) : NULL;

            if (k < count ? !part || !add_powers(p, part, i + 1, count - k)
                          : !power || !add_product(p->products, e, p->at, f, power))
                return false;
        }
    return true;
}

value *ideal_value_power(evaluator *e, const node *at, const value *j, slong exponent)
{
    local_value factors = value_list();
    local_value products = value_list();
    local_value one = value_integer(1);
    double count = 1;

    if (exponent < 0)
        return fail(e, at, "an ideal has no inverse\nto divide by one, write ideal_quotient(J, K)");
    if (exponent == 1)
        return value_ref(j);
    for (size_t i = 0; i < j->ideal->generators->length; i++)
        if (!add_product(factors, e, at, j->ideal->generators->items[i], one))
            return NULL;
    for (size_t i = 1; i < factors->length && count <= MAX_GENERATORS; i++)
        count = count * ((double)exponent + (double)i) / (double)i;
    if (!exponent)
        value_push(products, value_ref(one));
    else if (!check_count(e, at, count) ||
             !add_powers(&(powering){e, at, factors, products}, one, 0, exponent))
        return NULL;
    return value_ideal(products, &j->ideal->variables, j->ideal->ranking);
}

static void gather_coefficients(function_list *out, const value *v)
{
    if (v->kind == VALUE_IDEAL)
        ideal_value_functions(out, v->ideal);
    for (size_t i = 0; (v->kind == VALUE_LIST || v->kind == VALUE_RECORD) && i < v->length; i++)
        gather_coefficients(out, v->items[i]);
}

bool check_comparable(evaluator *e, const node *at, const value *a, const value *b)
{
    local_functions functions = {0};

    if (functions_exist()) {
        gather_coefficients(&functions, a);
        gather_coefficients(&functions, b);
    }
    if (!functions.length)
        return true;

    const ranking *r =
        ranking_for_values(workspace_ranking(e->workspace), (const value *[]){a, b}, 2);
    local_function_field field = function_field_new(&functions, r);
    local_functions generators = {0};
    local_doubts d = {0};

    extension_generators(&generators, field.map.extension);
    doubt_independence(&d, &generators);
    if (d.independent[0])
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "the comparison takes the functions in these ideals to be independent, which is "
                 "not proved");
    return !function_field_fault(&field) ||
           fail(e, at,
                "these ideals cannot be compared: the identity of a function in them factors, so "
                "the coefficients are no field\n"
                "name it as a new unknown, and add its equation to the ideals");
}
