/* Ideals from ideals: intersections, projections and quotients. */
#include "algebra/ideal/elimination.h"
#include "base/report.h"
#include "commands/call/convert.h"
#include "commands/call/ideals.h"
#include "commands/call/variables.h"

/* The unit ideal in the ring of j, which is the intersection of none. */
static ideal *unit_beside(const ideal *j)
{
    local_poly one = poly_integer(1);

    return ideal_beside(j, &(poly_list){&one, 1});
}

static bool add_operands(ideal_list *out, call *c, const argument *a, const value *v)
{
    local_argument part = {0};

    if (v->kind == VALUE_LIST && value_holds_ideal(v)) {
        for (size_t i = 0; i < v->length; i++)
            if (!add_operands(out, c, a, v->items[i]))
                return false;
        return true;
    }
    if (!call_convert_part(c, &part, a, v, ARG_IDEAL))
        return false;
    ideal_list_push(out, ideal_ref(part.ideal));
    return true;
}

static value *run_intersect(call *c)
{
    const value *first = c->arguments[0].value;
    local_ideals operands = {0};

    for (size_t i = 0; i < c->count; i++)
        if (!add_operands(&operands, c, &c->arguments[i], c->arguments[i].value))
            return NULL;

    bool of_none = c->count == 1 && first->kind == VALUE_LIST && !first->length;

    REQUIRE(operands.length);

    local_ideal meet =
        of_none ? unit_beside(operands.items[0]) : ideal_list_intersection(&operands);

    return call_ideal_value(c, meet);
}

static bool read_eliminated(variable_list *gone, call *c)
{
    const argument *listed = &c->arguments[1], *keep = call_option(c, "keep");
    const variable_list *ring = relative_variables(c->arguments[0].relative);
    local_variables named = {0};

    if (listed->given == keep->given)
        return call_fail(c, keep, "give either the variables to eliminate, or keep = [...]");
    if (!call_read_ring_variables(&named, c, listed->given ? listed : keep))
        return false;
    for (size_t i = 0; i < ring->length; i++)
        if (variable_list_contains(&named, ring->items[i]) == listed->given)
            PUSH(gone, ring->items[i]);
    return true;
}

static value *run_eliminate(call *c)
{
    const ideal *j = c->arguments[0].ideal;
    local_variables gone = {0};

    if (!read_eliminated(&gone, c))
        return NULL;

    local_ideal rest = gone.length ? ideal_elimination(j, &gone) : ideal_ref(j);

    return call_ideal_value(c, rest);
}

/* j, in a ring that also has the variables of the divisors. */
static ideal *in_joint_ring(const ideal *j, const argument *divisors, const ranking *r)
{
    local_ideal written = ideal_new(&divisors->polynomials, NULL, r);
    const ideal *other = divisors->ideal ? divisors->ideal : written;
    local_ideal zero = ideal_beside(other, &(poly_list){0});
    ideal *joint = ideal_sum(j, zero);

    if (ideal_variables(joint)->length == ideal_variables(j)->length)
        ideal_set(&joint, ideal_ref(j));
    return joint;
}

/* To divide by an ideal is to divide by each generator, and intersect. */
static value *divided(call *c, ideal *(*divide)(const ideal *j, const poly *h))
{
    argument *by = &c->arguments[1];
    bool is_ideal = by->value->kind == VALUE_IDEAL;
    local_ideals parts = {0};

    if (!call_convert(c, by, is_ideal ? ARG_IDEAL : ARG_POLYNOMIALS))
        return NULL;

    const poly_list *divisors = is_ideal ? ideal_generators(by->ideal) : &by->polynomials;
    local_ideal j = in_joint_ring(c->arguments[0].ideal, by, c->ranking);

    for (size_t i = 0; i < divisors->length; i++) {
        local_ideal part = divide(j, divisors->items[i]);

        if (part == j)
            return call_ideal_value(c, j);
        if (!ideal_is_unit(part))
            ideal_list_push(&parts, ideal_ref(part));
    }

    local_ideal meet = parts.length ? ideal_list_intersection(&parts) : unit_beside(j);

    return call_ideal_value(c, meet);
}

static value *run_saturate(call *c)
{
    return divided(c, ideal_saturation);
}

static value *run_ideal_quotient(call *c)
{
    return divided(c, ideal_quotient);
}

static const command commands[] = {
    {
        .name = "intersect",
        .for_ideals = 2,
        .parameters = {{"J", ARG_WRITTEN}, {"K", ARG_WRITTEN, .repeated = true}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_intersect,
        .summary = "The intersection of ideals, or of a list of them.",
        .example = {"declare ranking x, y\nintersect(ideal([x, y]), ideal([x - 1, y]))",
                    "ideal([y, x^2 - x])"},
    },
    {
        .name = "eliminate",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}, {"variables", ARG_WRITTEN, .optional = true}},
        .options = {{"keep", ARG_WRITTEN}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_eliminate,
        .summary =
            "The part of the ideal J that is free of the variables, in the ring without them.",
        .help = "keep lists the variables that stay, instead. A derivative is a variable of its "
                "own, so y' stays if y goes.",
        .example = {"declare ranking u, x, y\neliminate(ideal([x = u^2, y = u^3]), [u])",
                    "ideal([x^3 - y^2], variables = [x, y])"},
    },
    {
        .name = "saturate",
        .for_ideals = 2,
        .parameters = {{"J", ARG_IDEAL}, {"h", ARG_VALUE}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_saturate,
        .summary = "The ideal of the polynomials that some power of h takes into J.",
        .help = "h may be an ideal, or a list of its generators.",
        .example = {"declare ranking x, y\nsaturate(ideal([x^2, x*y]), ideal([x, y]))",
                    "ideal([x])"},
    },
    {
        .name = "ideal_quotient",
        .for_ideals = 2,
        .parameters = {{"J", ARG_IDEAL}, {"h", ARG_VALUE}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_ideal_quotient,
        .summary = "The ideal of the polynomials that h takes into J.",
        .help = "h may be an ideal, or a list of its generators.",
        .example = {"declare ranking x, y\nideal_quotient(ideal([x^3, y]), x)", "ideal([y, x^2])"},
    },
};

COMMAND_FAMILY(ideal_operations, "Operations on ideals", commands);
