/* Mansfield's differential Groebner bases, and resolvents. */
#include "commands/call/new_names.h"

#include "algebra/mansfield/dgb.h"
#include "algebra/mansfield/resolvent.h"
#include "algebra/ritt/reduce.h"
#include "commands/completions.h"

/* A linear resolution needs at most one step more than there are derivations. It is cut off this
 * many steps after their number, which allows for redundant ones. */
enum {
    SPARE_STEPS = 8
};

static value *run_diff_spoly(call *c)
{
    const argument *f = &c->arguments[0], *g = &c->arguments[1];

    if (poly_in_field(f->polynomial) || poly_in_field(g->polynomial))
        return call_fail(c, poly_in_field(f->polynomial) ? f : g,
                         "this holds no unknown, so it has no leader");
    return value_take_poly(kolchin_ritt_spoly(f->polynomial, g->polynomial));
}

static void add_system(system_list *out, const poly_list *elements)
{
    poly_system *s = system_list_add(out);

    poly_list_extend(&s->equations, elements);
    ritt_singular_factors(&s->inequations, elements);
}

static void by_kolchin_ritt(system_list *out, const poly_list *generators, const ranking *r,
                            void *context)
{
    local_polys elements = {0};

    (void)context;
    poly_list_extend(&elements, generators);
    kolchin_ritt(&elements, r);
    add_system(out, &elements);
}

static value *run_kolchin_ritt(call *c)
{
    return completion_run(c, &(completion_method){by_kolchin_ritt, .needs_conditions = true});
}

/* Warns if the result is not proved to be a basis, or may have no solution; `subject` names it. */
static void warn_of_caveats(call *c, const dgb *result, const char *subject)
{
    const char *advice = call_option(c, "branch")->boolean
                             ? "\ntry another ranking, or rosenfeld_groebner"
                             : "\ntry branch = true, another ranking, or rosenfeld_groebner";
    meeting met = dgb_meets_ideal(result, c->ranking);

    if (result->status != DGB_PROVED)
        call_warn(c,
                  "%s is coherent but not proved to be a basis: an initial or separant is a zero "
                  "divisor%s%s",
                  subject,
                  result->status == DGB_UNFINISHED ? ", and the algebraic steps reached their limit"
                                                   : "",
                  met == MEETING_YES ? "" : advice);
    if (met == MEETING_YES)
        call_warn(c, "S(G) meets the ideal: no solution satisfies all the inequations of %s%s",
                  subject, advice);
    if (met == MEETING_UNDECIDED)
        call_warn(c,
                  "it was not decided whether S(G) meets the ideal of %s\n"
                  "it does exactly if rosenfeld_groebner of that system gives no case",
                  subject);
}

/* The results of the last run. */
typedef struct {
    bool branches;
    dgb_list found;
} dgb_run;

static void by_dgb(system_list *out, const poly_list *generators, const ranking *r, void *context)
{
    dgb_run *last = context;

    dgb_list_clear(&last->found);
    if (last->branches) {
        dgb_branch(&last->found, generators, r);
    } else {
        PUSH(&last->found, (dgb){0});
        dgb_compute(last->found.items, generators, r);
    }
    for (size_t i = 0; i < last->found.length; i++)
        add_system(out, &last->found.items[i].elements);
}

static value *run_dgb(call *c)
{
    dgb_run last = {call_option(c, "branch")->boolean};
    value *result =
        completion_run(c, &(completion_method){by_dgb, &last, .has_branches = last.branches,
                                               .is_reduced_if_linear = !last.branches});

    for (size_t i = 0; i < last.found.length; i++) {
        local_text subject = {0};

        text_format(&subject, "branch %zu", i + 1);
        warn_of_caveats(c, &last.found.items[i],
                        last.branches ? text_string(&subject) : "the result");
    }
    dgb_list_clear(&last.found);
    return result;
}

static value *run_is_dgb(call *c)
{
    local_list_judgement j = {0};

    if (!completion_judge(&j, c, true))
        return NULL;
    if (j.verdict == VERDICT_BASIS)
        return value_boolean(true);
    if (j.by_cancelling)
        call_note(c, "cancelling what cannot vanish gives %s, which leaves a remainder",
                  call_show_poly(c, j.witness));
    else if (j.witness)
        call_note(c, "%s leaves the remainder %s",
                  j.verdict == VERDICT_INCOHERENT ? "an integrability condition"
                                                  : "an element of the algebraic Groebner basis",
                  call_show_poly(c, j.witness));
    else
        call_warn(
            c,
            "not decided: the list is coherent, but %san initial or separant is a zero divisor%s",
            j.by_conditions ? "a function leads an equation, or " : "",
            j.verdict == VERDICT_TOO_LARGE ? ", and its algebraic Groebner basis is too large"
                                           : "");
    return j.witness ? value_boolean(false) : value_truth(TRUTH_UNKNOWN);
}

static value *run_resolvent(call *c)
{
    const argument *list = &c->arguments[0], *sides = &c->arguments[1];
    local_system conditions = {0};
    local_symbols occurring = {0};

    poly_list_unknowns(&occurring, &list->polynomials, c->ranking);
    if (sides->symbols.length != list->polynomials.length)
        return call_fail(c, sides, "each polynomial needs one right-hand side: %zu, not %zu",
                         list->polynomials.length, sides->symbols.length);
    for (size_t i = 0; i < sides->symbols.length; i++) {
        const symbol *s = sides->symbols.items[i];

        if (symbol_list_contains(&occurring, s))
            return call_fail(c, sides, "%s occurs in the polynomials\nuse a new name", s->name);
        if (s->kind != SYMBOL_UNKNOWN)
            return call_fail(c, sides,
                             "%s is a constant or a declared function, not a free right-hand side\n"
                             "use a new name",
                             s->name);
    }
    resolvent(&conditions, &list->polynomials, &list->denominators, &sides->symbols, c->ranking);
    return value_system(&conditions.equations, &conditions.inequations, c->ranking);
}

/* Replaces the polynomials by their resolvent in fresh unknowns, and returns that as a system. */
static value *resolve(call *c, poly_list *numerators, poly_list *denominators, size_t level)
{
    local_text stem = {0};
    local_symbols sides = {0};
    local_system conditions = {0};
    local_polys ranked = {0};

    text_add_char(&stem, "vwpq"[level % 4]);
    call_fresh_unknowns(&sides, c, text_string(&stem), numerators->length);
    poly_list_rerank(&ranked, numerators, c->ranking);
    resolvent(&conditions, &ranked, denominators, &sides, c->ranking);
    generators_normalize(&conditions.equations);
    poly_list_clear(denominators);
    for (size_t i = 0; i < conditions.equations.length; i++)
        poly_list_push(denominators, poly_integer(1));
    poly_list_move(numerators, &conditions.equations);
    return value_system(numerators, &conditions.inequations, c->ranking);
}

static value *run_janet_resolution(call *c)
{
    const argument *list = &c->arguments[0];
    size_t limit = c->ranking->derivation_count + SPARE_STEPS;
    local_polys numerators = {0};
    local_polys denominators = {0};
    value *levels = value_list(), *first = value_list();

    poly_list_extend(&numerators, &list->polynomials);
    poly_list_extend(&denominators, &list->denominators);
    for (size_t i = 0; i < numerators.length; i++)
        value_push(first, value_quotient(numerators.items[i], denominators.items[i]));
    value_push(levels, first);
    for (size_t level = 0; numerators.length && level < limit; level++) {
        local_value next = resolve(c, &numerators, &denominators, level);

        if (numerators.length)
            value_push(levels, value_ref(next));
    }
    if (numerators.length)
        call_warn(c, "the resolution is cut off after %zu resolvents", limit);
    return levels;
}

#define NO_SIDES                                                                                   \
    "its defining relations have no right-hand side\ndeclare the right-hand sides as unknowns, "   \
    "and use eliminate"

static const command commands[] = {
    {
        .name = "dgb",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .options = {{"branch", ARG_BOOLEAN}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_dgb,
        .summary = "A differential Groebner basis: generators of the differential ideal of F by "
                   "which all its members reduce to 0.",
        .help = "This is Mansfield's DIFFGBASIS. The inequations are the generators of S(G), the "
                "factors of the initials and separants. A polynomial that reduces to 0 vanishes "
                "on the solutions that satisfy them. For linear F the result is the reduced "
                "basis. A warning says if the result is not proved to be a basis, or if no "
                "solution satisfies all the inequations.\n"
                "With branch = true, every factor of an equation or of a remainder starts a "
                "branch. The result is then a list of systems whose equations together have the "
                "solutions of F.",
        .example = {"declare derivations z, y, x\ndeclare ranking lex(u)\n"
                    "dgb([u_zz - y*u_xx, u_yy])",
                    "[u_xxxx, u_yxx, u_yy, u_zz - y*u_xx]"},
    },
    {
        .name = "is_dgb",
        .parameters = {{"G", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_dgb,
        .summary = "Whether every member of the differential ideal of G reduces to 0 by G.",
        .help = "It is false if a differential S-polynomial or an element of the algebraic "
                "Groebner basis leaves a remainder, which a note shows. It is true if G is "
                "coherent and its lowest elements are a regular chain, as they are under "
                "Mansfield's condition SPR. It is also true if the cases of G show that no reduced "
                "polynomial vanishes on all its solutions, and for some lists with multiple roots. "
                "Otherwise it is unknown.",
        .example = {"declare ranking y\nis_dgb([y'^2 - 4*y])", "true"},
    },
    {
        .name = "diff_spoly",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}},
        .ranked = true,
        .functions = FUNCTIONS_CHAIN_RULE,
        .run = run_diff_spoly,
        .summary = "The differential S-polynomial of f and g.",
        .help = "If one unknown leads both, they are differentiated to the least common derivative "
                "of the leaders. Then each is multiplied by what the gcd of their heads, "
                "initial*rank, leaves of the other's head, and g's multiple is taken from f's. "
                "Denominators are cleared first.",
        .example = {"declare derivations x, y\ndeclare ranking u\ndiff_spoly(u_x - y, u_y)", "-1"},
    },
    {
        .name = "kolchin_ritt",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_kolchin_ritt,
        .summary = "Adds to F the remainders of differential S-polynomials until all are 0.",
        .help = "The inequations are the factors of the initials and separants. The result is "
                "coherent, but need not be a differential Groebner basis: see dgb.",
        .example = {"declare derivations x, y\ndeclare ranking u\nkolchin_ritt([u_x - y*u, u_y])",
                    "[u, u_y, u_x - y*u]"},
    },
    {
        .name = "resolvent",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"V", ARG_NEW_UNKNOWNS}},
        .ranked = true,
        .takes_proof = true,
        .refusal = NO_SIDES,
        .run = run_resolvent,
        .summary = "The conditions on the unknowns V for F = V to be solvable.",
        .help = "V has one name for each polynomial; new names are declared, in an auxiliary "
                "block. For linear F the "
                "conditions generate all others, and none follows from the rest. Otherwise they "
                "are the chain of the prime ideal of all conditions, with its inequations.",
        .example = {"declare derivations x, y\ndeclare ranking u\nresolvent([u_x, u_y], [v, w])",
                    "[v_y - w_x]"},
    },
    {
        .name = "janet_resolution",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .refusal = NO_SIDES,
        .run = run_janet_resolution,
        .summary = "The list of F, its resolvent, the resolvent of that, and so on while they are "
                   "not empty.",
        .help = "Each resolvent is in fresh unknowns, which stay declared, in an auxiliary block.",
        .example = {"declare derivations x, y\ndeclare ranking u\njanet_resolution([u_x, u_y])",
                    "[[u_x, u_y], [v1_y - v2_x]]"},
    },
};

COMMAND_FAMILY(mansfield, "Differential Groebner bases", commands);
