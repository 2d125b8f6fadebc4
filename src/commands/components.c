/* The radical and the components of a polynomial ideal. */
#include "algebra/primary/primary.h"
#include "commands/call/ideals.h"

static value *run_radical(call *c)
{
    local_ideal radical = ideal_radical(c->arguments[0].ideal);

    return call_ideal_value(c, radical);
}

static value *run_prime_decomposition(call *c)
{
    local_ideals primes = {0};
    value *list = value_list();

    ideal_minimal_primes(&primes, c->arguments[0].ideal);
    for (size_t i = 0; i < primes.length; i++)
        value_push(list, call_ideal_value(c, primes.items[i]));
    return list;
}

static value *run_primary_decomposition(call *c)
{
    local_ideals primaries = {0};
    local_ideals primes = {0};
    value *list = value_list();

    ideal_primary_decomposition(&primaries, &primes, c->arguments[0].ideal);
    for (size_t i = 0; i < primes.length; i++) {
        value *component = value_record();

        value_put(component, "primary", call_ideal_value(c, primaries.items[i]));
        value_put(component, "prime", call_ideal_value(c, primes.items[i]));
        value_push(list, component);
    }
    return list;
}

static value *verdict(call *c, bool (*test)(poly_list *witness, const ideal *j))
{
    bool certifies = call_option(c, "certificate")->boolean;
    local_polys witness = {0};
    value *answer = value_boolean(test(certifies ? &witness : NULL, c->arguments[0].ideal));

    if (!certifies)
        return answer;

    value *record = value_record();

    value_put(record, "answer", answer);
    value_put(record, "witness", value_polys(&witness));
    return record;
}

static value *run_is_prime(call *c)
{
    return verdict(c, ideal_is_prime);
}

static value *run_is_radical(call *c)
{
    return verdict(c, ideal_is_radical);
}

static value *run_is_primary(call *c)
{
    return value_boolean(ideal_is_primary(c->arguments[0].ideal));
}

static const command commands[] = {
    {
        .name = "radical",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_radical,
        .summary = "The ideal of all polynomials that vanish at the zeros of J.",
        .example = {"declare ranking x, y\nradical(ideal([x^2, x*y]))", "ideal([x])"},
    },
    {
        .name = "prime_decomposition",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_prime_decomposition,
        .summary = "The list of the minimal primes of the ideal J, by decreasing dimension.",
        .help =
            "They are prime over the field of the coefficients that occur, and intersect to the "
            "radical.",
        .example = {"declare ranking x, y, z\nprime_decomposition(ideal([x*y, x*z]))",
                    "[ideal([x]), ideal([z, y])]"},
    },
    {
        .name = "primary_decomposition",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_primary_decomposition,
        .summary = "A list of {primary, prime}: primary ideals that intersect to J, with their "
                   "radicals.",
        .help =
            "The primes are distinct, and no component can be left out. The primary ideal of an "
            "embedded prime is one choice among many.",
        .example = {"declare ranking x, y\n[q.prime for q in primary_decomposition([x^2, x*y])]",
                    "[ideal([x]), ideal([y, x])]"},
    },
    {
        .name = "is_prime",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}},
        .options = {{"certificate", ARG_BOOLEAN}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_is_prime,
        .summary = "Whether the ideal J is prime over the field of the coefficients that occur.",
        .help = "With certificate = true the result is {answer, witness}. The witness [f, g] has "
                "both outside J and their product inside. It is [] for a prime ideal, and for the "
                "unit ideal, which is not prime.",
        .example = {"declare ranking x, y\nis_prime(ideal([x^2 - 2, y^2 - 2]))", "false"},
    },
    {
        .name = "is_radical",
        .parameters = {{"J", ARG_IDEAL}},
        .options = {{"certificate", ARG_BOOLEAN}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_is_radical,
        .summary = "Whether J is its own radical.",
        .help = "With certificate = true the result is {answer, witness}. The witness [f, e] has f "
                "outside J and f^e inside. It is [] for a radical ideal.",
        .example = {"declare ranking x, y\nis_radical(ideal([x^2, y]), certificate = true)",
                    "{answer: false, witness: [x, 2]}"},
    },
    {
        .name = "is_primary",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_is_primary,
        .summary = "Whether J has exactly one primary component.",
        .example = {"declare ranking x, y\n[is_primary([x^2, y]), is_primary([x^2, x*y])]",
                    "[true, false]"},
    },
};

COMMAND_FAMILY(components, "Components of ideals", commands);
