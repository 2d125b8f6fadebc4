/* The basis is learnt modulo one prime, by F4 or by a change of order, and lifted to a candidate G.
 * With I the ideal of the generators, the proof then needs two of these statements:
 *
 *   closure: G is a Groebner basis, and its ideal contains I.
 *   leads:   each leading monomial of G is that of an element of I.
 *   members: G lies in I.
 *   bound:   I has no more leading monomials than G.
 *
 * Closure and leads prove G to be the basis of I, and so do members and bound. Closure alone does
 * not, as G = [1] shows.
 *
 * - If no degree fell in F4, leads holds. A rank over the field is at least that at the sample,
 *   so I has as many leading monomials as G up to every degree (Arnold's argument).
 * - If, besides, the Hilbert series meets its bound, members is cheaper to prove than closure,
 *   as it needs only the rows of the trace.
 * - If a degree fell, leads is proved along a trace. That of the generators races with that of
 *   their homogeneous forms, which is longer but has smaller coefficients.
 * - After a change of order, G leaves as many standard monomials as I has zeros, which is bound.
 *   Normal forms prove members.
 *
 * Whenever a statement is false, all starts again at another prime. */
#include "algebra/groebner/modular_way.h"

#include "algebra/groebner/fglm.h"
#include "algebra/groebner/proof.h"
#include "algebra/modular/primes.h"
#include "base/chance.h"
#include "base/report.h"

enum {
    MAX_SAMPLES = 8 /* a guard: hardly any is unlucky */
};

/* All that depends on the sample. */
typedef struct {
    sample at;
    f4 *run;
    conversion *conversion;
    basis *candidate; /* the run owns it, if there is one */
    recipe_lift *lifting;
    modular_stage stage;
    int64_t learning_work;

    form_proof *forms;
    closure_proof *closure;
    trace_proof *plain_proof;
    lead_proof *homogeneous_proof;
    race traces;
} trial;

struct modular_way {
    const basis *model;
    basis *source;
    prime_stream primes;
    int samples;
    trial trial;
};

static void trial_clear(modular_way *w)
{
    const basis_options *options = &w->model->table.options;
    trial *t = &w->trial;

    if (t->stage != MODULAR_FINDING && options->on_probable)
        options->on_probable(NULL, false, options->context);
    lead_proof_free(t->homogeneous_proof);
    trace_proof_free(t->plain_proof);
    closure_proof_free(t->closure);
    form_proof_free(t->forms);
    recipe_lift_free(t->lifting);
    conversion_free(t->conversion);
    if (!t->run)
        basis_free(t->candidate);
    f4_free(t->run);
    *t = (trial){0};
}

modular_way *modular_way_new(const basis *model, basis *source, uint64_t seed)
{
    return duplicate(&(modular_way){model, source, {seed}}, 1, sizeof(modular_way));
}

void modular_way_free(modular_way *w)
{
    if (w)
        trial_clear(w);
    free(w);
}

/* The candidate */

static sample next_sample(modular_way *w)
{
    uint32_t prime = prime_stream_next(&w->primes);

    return (sample){prime, w->primes.seed + prime};
}

static void start_trial(modular_way *w)
{
    trial *t = &w->trial;
    uint32_t modulus = w->model->table.options.modulus;

    t->at = modulus ? (sample){modulus} : next_sample(w);
    t->candidate = basis_like(w->model);
    w->samples++;
    if (w->source) {
        t->conversion = conversion_new(w->source, t->candidate, t->at);
        return;
    }
    basis_copy_generators(t->candidate, w->model);
    t->run = f4_new(t->candidate, t->at, !modulus);
    if (!modulus && chance_is_allowed())
        trace_confirm_at(t->run, next_sample(w));
}

static const recipe *recipe_of(const trial *t)
{
    return t->run ? &t->run->recipe : conversion_recipe(t->conversion);
}

static void set_terms(basis_element *e, sparse terms)
{
    sparse_clear(&e->terms);
    e->terms = terms;
    e->size = sparse_size(&terms);
}

static void take_residues(basis *b, const recipe *r)
{
    for (basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++)
        if (!e->retired)
            set_terms(e, recipe_residues(r, e->origin));
}

/* Low elements come first, since they mostly have the shortest coefficients. */
static void start_lifting(trial *t)
{
    size_t count;
    LOCAL basis_element **sorted = basis_sorted_elements(t->candidate, &count);
    LOCAL size_t *wanted = allocate(count, sizeof *wanted);

    for (size_t i = 0; i < count; i++)
        wanted[i] = sorted[i]->origin;
    if (t->run)
        trace_prune(t->run, wanted, count);
    t->lifting = recipe_lift_new(recipe_of(t), wanted, count, t->candidate->table.options.ranking);
}

static void take_lifted(trial *t)
{
    size_t count;
    LOCAL basis_element **sorted = basis_sorted_elements(t->candidate, &count);

    for (size_t i = 0; i < count; i++) {
        set_terms(sorted[i], *recipe_lift_result(t->lifting, i));
        *recipe_lift_result(t->lifting, i) = (sparse){0};
    }
    recipe_lift_free(t->lifting);
    t->lifting = NULL;
}

static way_status find_candidate(trial *t, work_budget turn)
{
    int64_t start = work_done;
    way_status status = t->run ? f4_run(t->run, turn) : conversion_run(t->conversion, turn);

    t->learning_work += work_done - start;
    if (status != WAY_WON)
        return status;
    if (t->candidate->table.options.modulus) {
        take_residues(t->candidate, recipe_of(t));
        return WAY_WON;
    }
    if (!t->lifting)
        start_lifting(t);
    status = recipe_lift_run(t->lifting, turn);
    if (status == WAY_WON)
        take_lifted(t);
    return status;
}

/* The proof */

static way_status prove_plain_trace(void *context, work_budget turn)
{
    trial *t = context;

    if (!t->plain_proof)
        t->plain_proof = trace_proof_new(t->run);
    return trace_proof_run(t->plain_proof, turn);
}

static way_status prove_homogeneous_trace(void *context, work_budget turn)
{
    trial *t = context;

    if (!t->homogeneous_proof)
        t->homogeneous_proof = lead_proof_new(t->run, NO_MONOMIAL);
    return lead_proof_run(t->homogeneous_proof, turn);
}

static void start_proof(trial *t, basis *source)
{
    const basis_options *options = &t->candidate->table.options;

    if (options->on_probable)
        options->on_probable(t->candidate,
                             !options->is_step || basis_divisor(t->candidate, MONOMIAL_ONE),
                             options->context);
    if (source)
        t->forms = form_proof_new(source, t->candidate, conversion_visits(t->conversion));
    else if (!f4_meets_bound(t->run))
        t->closure = closure_proof_new(t->candidate, ~t->at.seed);
    t->stage = t->closure ? MODULAR_PROVING_CLOSURE : MODULAR_PROVING_MEMBERS;
    t->traces =
        (race){t, GROEBNER_TURN, .ways = {{prove_plain_trace, 1}, {prove_homogeneous_trace, 1}}};
    trace("proving the basis by %s", t->forms     ? "normal forms"
                                     : t->closure ? "its pairs"
                                                  : "its trace");
}

static way_status prove(trial *t, work_budget turn)
{
    if (t->forms)
        return form_proof_run(t->forms, turn);
    if (!t->closure)
        return prove_plain_trace(t, turn);

    way_status status = closure_proof_run(t->closure, turn);

    if (status != WAY_WON || f4_has_no_fall(t->run))
        return status;
    t->stage = MODULAR_PROVING_LEADS;
    return race_run(&t->traces, turn);
}

/* The way */

static way_status run_trial(trial *t, basis *source, work_budget turn)
{
    if (t->stage != MODULAR_FINDING)
        return prove(t, turn);

    way_status status = find_candidate(t, turn);

    if (status != WAY_WON || t->candidate->table.options.modulus)
        return status;
    if (chance_is_allowed()) {
        chance_was_used();
        return WAY_WON;
    }
    start_proof(t, source);
    return prove(t, turn);
}

way_status modular_way_run(modular_way *w, work_budget turn)
{
    for (;;) {
        if (!w->trial.candidate && w->samples == MAX_SAMPLES)
            return WAY_ENDED;
        if (!w->trial.candidate)
            start_trial(w);

        way_status status = run_trial(&w->trial, w->source, turn);

        if (status != WAY_ENDED)
            return status;
        trace("the prime %u is unlucky", w->trial.at.prime);
        trial_clear(w);
    }
}

modular_progress modular_way_progress(const modular_way *w)
{
    return (modular_progress){w->trial.stage, w->trial.learning_work};
}

basis *modular_way_result(modular_way *w)
{
    basis *b = w->trial.candidate;

    w->trial.candidate = NULL;
    if (w->trial.run)
        w->trial.run->basis = NULL;
    trial_clear(w);
    b->pairs.length = 0;
    b->expected = NULL;
    return b;
}

basis *basis_reduced_modulo(basis *b)
{
    f4 *run = f4_new(b, (sample){b->table.options.modulus}, false);

    REQUIRE(f4_run(run, NO_BUDGET) == WAY_WON);
    take_residues(b, &run->recipe);
    run->basis = NULL;
    f4_free(run);
    return b;
}
