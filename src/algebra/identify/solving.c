#include "algebra/identify/solving.h"

#include "algebra/groebner/groebner.h"
#include "algebra/poly/modular.h"
#include "base/report.h"

enum {
    MAX_FACT_TERMS = 400, /* of an element of a basis that is kept for later systems; not tuned */
};

struct solving {
    knowledge *knowledge;
    solving_options options;
    size_t version;
    size_t inverses;         /* so many variables of the basis, the highest, stand for 1/h */
    variable_list variables; /* the others stand for these, highest first */
    basis_job *job;
};

void solving_free(solving *s)
{
    if (!s)
        return;
    basis_job_free(s->job);
    variable_list_clear(&s->variables);
    free(s);
}

bool solving_is_outdated(const solving *s)
{
    return s->version != s->knowledge->version;
}

/* Variables */

static const variable *inner_variable(size_t number)
{
    return variable_of(symbol_internal("inner", SYMBOL_CONSTANT, number));
}

static ulong weight_of(const solving *s, const variable *v)
{
    return s->options.weights ? s->options.weights[quantity_index(v)] : 1;
}

/* A variable of weight w is the power w of its inner variable. */
static poly *inward(solving *s, const poly *f)
{
    LOCAL residue_image *images = allocate(poly_variable_count(f), sizeof *images);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        size_t place = variable_list_index(&s->variables, v); /* a new one comes last */

        variable_list_include(&s->variables, v);
        images[i] = (residue_image){inner_variable(s->inverses + place), weight_of(s, v)};
    }
    return poly_specialized(f, images, s->knowledge->at.mod, s->knowledge->study->ranking);
}

/* NULL if f holds an inverse; or a derivative, unless that is its only variable. */
static poly *outward(const solving *s, const poly *f)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **variables = allocate(count, sizeof *variables);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);

    for (size_t i = 0; i < count; i++) {
        size_t number = poly_variable(f, i)->symbol->number;

        variables[i] = number < s->inverses ? NULL : s->variables.items[number - s->inverses];
        if (!variables[i] || (variables[i]->order && count > 1))
            return NULL;
    }

    poly_builder *builder = poly_builder_new(variables, count, s->knowledge->study->ranking);

    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < count; i++)
            exponents[i] /= weight_of(s, variables[i]);
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}

/* The system */

/* Replaces the list by what is left of it, once each equation has pinned what it plainly can. */
static void propagate(poly_list *list, knowledge *k)
{
    for (size_t pins = SIZE_MAX; pins != k->pinned.length;) {
        local_polys rest = {0};

        pins = k->pinned.length;
        for (size_t i = 0; i < list->length; i++) {
            local_poly f = simplified(k, list->items[i]);

            if (!poly_is_zero(f) && !pin_by(k, f))
                poly_list_include(&rest, f);
        }
        poly_list_move(list, &rest);
    }
}

static void add_fitting(poly_list *out, solving *s, const poly_list *candidates)
{
    for (size_t i = 0; i < candidates->length; i++) {
        local_poly f = with_pins(s->knowledge, candidates->items[i]);
        bool fits = true;

        for (size_t k = 0; k < poly_variable_count(f) && !s->options.is_everything; k++)
            fits = fits && variable_list_contains(&s->variables, poly_variable(f, k));
        if (fits && !poly_is_integer(f))
            poly_list_include(out, f);
    }
}

solving *solving_new(knowledge *k, const poly_list *equations, solving_options options)
{
    const ranking *r = k->study->ranking;
    solving *s = duplicate(&(solving){k, options}, 1, sizeof *s);
    local_polys system = {0};
    local_polys nonzero = {0};
    local_polys inner = {0};
    local_poly one = poly_integer(1);

    poly_list_extend(&system, equations);
    for (size_t pins = SIZE_MAX; pins != k->pinned.length;) {
        propagate(&system, k);
        pins = k->pinned.length;
        propagate(&k->facts, k);
    }
    poly_list_variables(&s->variables, &system, r);
    add_fitting(&system, s, &k->facts);
    add_fitting(&nonzero, s, &k->nonzero);
    s->inverses = nonzero.length;
    for (size_t i = 0; i < system.length; i++)
        poly_list_push(&inner, inward(s, system.items[i]));
    for (size_t i = 0; i < nonzero.length; i++) {
        local_poly h = inward(s, nonzero.items[i]);
        local_poly product = poly_shift(h, inner_variable(i), 1, r);
        local_poly inverted = poly_sub(product, one);

        poly_list_push(&inner, poly_residues(inverted, k->at.mod.n));
    }
    trace("%zu equations in %zu variables", inner.length, s->inverses + s->variables.length);
    s->version = k->version;
    s->job = basis_job_new(&inner, &(basis_options){r, ORDER_DEGREVLEX, .modulus = k->at.mod.n});
    return s;
}

/* The basis */

static void learn_facts(solving *s, basis *b)
{
    knowledge *k = s->knowledge;
    local_polys elements = {0};

    basis_elements(&elements, b);
    for (size_t i = 0; i < elements.length; i++) {
        local_poly f =
            poly_length(elements.items[i]) > MAX_FACT_TERMS ? NULL : outward(s, elements.items[i]);

        REQUIRE(!f || !value_of(k, f));
        if (f && !pin_by(k, f) && !poly_order(f))
            poly_list_include(&k->facts, f);
    }
}

static void judge_goals(solving *s, basis *b)
{
    knowledge *k = s->knowledge;
    const plan *p = k->plan;

    for (size_t i = 0; i < p->goals.length; i++) {
        if (k->verdicts[i] != IDENTIFIABLE_UNDECIDED)
            continue;

        local_poly claim = equation_of_value(k, p->equations->values.items[p->goals.items[i]]);
        local_poly inner = inward(s, claim);
        local_division d = {0};

        basis_divide(&d, b, inner);
        if (poly_is_zero(d.remainder))
            k->verdicts[i] = IDENTIFIABLE_GLOBALLY;
        else if (s->options.is_everything)
            k->verdicts[i] = IDENTIFIABLE_LOCALLY;
    }
}

bool solving_run(solving **slot, work_budget turn)
{
    local_basis b = basis_job_run((*slot)->job, turn);

    if (!b)
        return false;
    judge_goals(*slot, b);
    learn_facts(*slot, b);
    trace("%zu values are pinned, with %zu further facts", (*slot)->knowledge->version,
          (*slot)->knowledge->facts.length);
    solving_free(*slot);
    *slot = NULL;
    return true;
}
