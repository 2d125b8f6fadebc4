/* Along a geometric progression of points, a polynomial of T terms is a sum of T geometric series.
 * Their ratios, here "nodes", are the values of the monomials at the ratios of the progression.
 * From 2T + 1 values, Berlekamp and Massey's algorithm finds the polynomial whose roots they are.
 *
 * The variables are divided into packs, so small that the exponents of one pack are the digits of a
 * number whose discrete logarithm is cheap. Progression q > 0 starts from a point whose variables
 * of pack q are scaled by powers of a primitive root; the weight of each series then changes by the
 * root to the power of that number. The exponents of pack 0 are read from the node in the same way.
 *
 * Each polynomial has its own recurrence, so the points needed depend only on the longest. */
#include "algebra/modular/sparse_fit.h"

#include <string.h>

#include "algebra/modular/logarithm.h"
#include "base/budget.h"
#include "base/memory.h"
#include "base/threshold.h"

/* Bounds the number that the exponents of a pack make, and so the steps of a logarithm. */
#define MAX_PACKED THRESHOLD(1 << 26, 1 << 8)

enum {
    MAX_TERMS = 1 << 18,   /* beyond this, two nodes are all but sure to be equal */
    GROWTH = 8,            /* the points grow by one part in this many; not tuned */
    RECALLED_PER_TERM = 3, /* bounds the earlier terms that are tried for a polynomial; not tuned */
    /* Work, as measured with FLINT 2.9 on random sparse fractions. */
    PRODUCTS_PER_RECURRENCE = 6, /* each time that the points have grown */
    PRODUCTS_PER_ROOTS = 250,
    ROOT_WORK = 300, /* besides, for each root */
};

/* What is known of one polynomial. */
typedef struct {
    nmod_berlekamp_massey_struct *search; /* until the number of terms is known */
    nmod_poly_struct recurrence;          /* after that */
    uint32_t *samples;                    /* terms + 1 places for each progression */
    ulong *nodes;
    ulong anchor_value;
} unknown;

struct sparse_fit {
    sparse_problem problem;
    sparse_image *out;
    unknown *unknowns;
    bool learning;
    size_t pack_size, progressions;
    ulong *start, *ratios, *scales;
    power_table at_ratios, at_anchor, at_inverse_start;
    logarithms logs;
    size_t searching;          /* the polynomials whose number of terms is not known */
    size_t progression, taken; /* where the next sample is taken */
    size_t next_search;        /* the points at which recurrences are next sought */
    size_t solved;
};

uint32_t *progression_points(const progression *p, size_t variables, nmod_t mod)
{
    uint32_t *points = allocate(p->count * variables, sizeof *points);

    for (size_t k = 0, i = 0; k < p->count; k++)
        for (size_t v = 0; v < variables; v++, i++)
            points[i] =
                (uint32_t)(k ? nmod_mul(points[i - variables], p->ratios[v], mod) : p->first[v]);
    work_add((int64_t)(p->count * variables / 2));
    return points;
}

/* Packs of nearly equal sizes, as few as possible. */
static size_t pack_size_of(const sparse_problem *p)
{
    size_t base = p->degree + 1, size = 1;

    for (ulong bound = base * base; size < p->variables && bound <= MAX_PACKED; bound *= base)
        size++;

    size_t packs = (p->variables + size - 1) / size;

    return (p->variables + packs - 1) / packs;
}

static void choose_points(sparse_fit *fit, random_source *source)
{
    const sparse_problem *p = &fit->problem;
    LOCAL ulong *inverses = allocate(p->variables, sizeof *inverses);

    fit->start = random_residues(source, p->variables, p->mod);
    fit->ratios = random_residues(source, p->variables, p->mod);
    fit->scales = allocate(p->variables, sizeof *fit->scales);
    for (size_t v = 0; v < p->variables; v++) {
        fit->scales[v] =
            v % fit->pack_size ? nmod_pow_ui(fit->scales[v - 1], p->degree + 1, p->mod) : p->root;
        if (v < fit->pack_size)
            fit->ratios[v] = fit->scales[v];
        inverses[v] = nmod_inv(fit->start[v], p->mod);
    }
    fit->at_ratios = power_table_of(fit->ratios, p->variables, p->degree, p->mod);
    fit->at_inverse_start = power_table_of(inverses, p->variables, p->degree, p->mod);
    if (fit->learning)
        fit->at_anchor = power_table_of(p->anchor, p->variables, p->degree, p->mod);
}

static void unknown_init(sparse_fit *fit, size_t j)
{
    unknown *u = fit->unknowns + j;

    nmod_poly_init_mod(&u->recurrence, fit->problem.mod);
    work_add(10);
    if (!fit->learning) {
        u->samples = allocate(fit->out[j].length + 1, sizeof *u->samples);
        return;
    }
    u->anchor_value = fit->problem.anchor_values[j];
    u->search = allocate(1, sizeof *u->search);
    nmod_berlekamp_massey_init(u->search, fit->problem.mod.n);
    fit->searching++;
}

sparse_fit *sparse_fit_new(sparse_image *out, const sparse_problem *problem, random_source *source)
{
    sparse_fit *fit = allocate(1, sizeof *fit);

    *fit = (sparse_fit){*problem,
                        out,
                        allocate(problem->count, sizeof(unknown)),
                        problem->anchor_values != NULL,
                        pack_size_of(problem),
                        1};
    if (fit->learning)
        fit->progressions = (problem->variables + fit->pack_size - 1) / fit->pack_size;
    choose_points(fit, source);
    for (size_t j = 0; j < problem->count; j++)
        unknown_init(fit, j);
    return fit;
}

static void end_search(unknown *u)
{
    if (u->search)
        nmod_berlekamp_massey_clear(u->search);
    free(u->search);
    u->search = NULL;
}

void sparse_fit_free(sparse_fit *fit)
{
    if (!fit)
        return;
    for (unknown *u = fit->unknowns; u < fit->unknowns + fit->problem.count; u++) {
        end_search(u);
        nmod_poly_clear(&u->recurrence);
        free(u->samples);
        free(u->nodes);
    }
    power_table_clear(&fit->at_ratios);
    power_table_clear(&fit->at_anchor);
    power_table_clear(&fit->at_inverse_start);
    logarithms_clear(&fit->logs);
    free(fit->unknowns);
    free(fit->start);
    free(fit->ratios);
    free(fit->scales);
    free(fit);
}

/* Sampling. */

static uint32_t *samples_of(const sparse_fit *fit, size_t j, size_t which)
{
    return fit->unknowns[j].samples + which * (fit->out[j].length + 1);
}

/* Known terms are checked by one spare sample. */
static size_t samples_needed(const sparse_fit *fit, size_t j)
{
    if (fit->searching)
        return fit->unknowns[j].search ? SIZE_MAX : 0;
    return fit->out[j].length + !fit->learning;
}

static void keep_samples(sparse_fit *fit, size_t j, const uint32_t *values, size_t count)
{
    unknown *u = fit->unknowns + j;

    count = FLINT_MIN(count, samples_needed(fit, j) - fit->taken);
    for (size_t k = 0; k < count; k++)
        if (u->search)
            nmod_berlekamp_massey_add_point(u->search, values[k * fit->problem.count]);
        else
            samples_of(fit, j, fit->progression)[fit->taken + k] = values[k * fit->problem.count];
    work_add(1 + (int64_t)count / 2);
}

/* Goes on along the current progression, towards so many points in all. */
static bool take_samples(sparse_fit *fit, size_t goal)
{
    const sparse_problem *p = &fit->problem;
    size_t count = FLINT_MIN((goal - fit->taken + p->least - 1) / p->least * p->least, p->most);
    LOCAL uint32_t *values = allocate(count * p->count, sizeof *values);
    LOCAL bool *wanted = allocate(p->count, sizeof *wanted);
    LOCAL ulong *first = allocate(p->variables, sizeof *first);

    for (size_t v = 0; v < p->variables; v++) {
        first[v] = nmod_mul(fit->start[v], nmod_pow_ui(fit->ratios[v], fit->taken, p->mod), p->mod);
        if (fit->progression && v / fit->pack_size == fit->progression)
            first[v] = nmod_mul(first[v], fit->scales[v], p->mod);
    }
    for (size_t j = 0; j < p->count; j++)
        wanted[j] = fit->taken < samples_needed(fit, j);
    work_add(20 + (int64_t)(5 * p->variables + p->count / 2));
    if (!p->sample(p->context, values, &(progression){first, fit->ratios, count}, wanted))
        return false;
    for (size_t j = 0; j < p->count; j++)
        if (wanted[j])
            keep_samples(fit, j, values + j, count);
    fit->taken += count;
    return true;
}

/* Ends the search for polynomial j if a recurrence holds with a value to spare. */
static void seek_recurrence(sparse_fit *fit, size_t j)
{
    unknown *u = fit->unknowns + j;

    nmod_berlekamp_massey_reduce(u->search);
    work_add(100 + PRODUCTS_PER_RECURRENCE * series_product_work(fit->taken / 2));

    const nmod_poly_struct *recurrence = nmod_berlekamp_massey_V_poly(u->search);
    size_t terms = (size_t)nmod_poly_degree(recurrence);

    if (2 * terms >= fit->taken ||
        nmod_berlekamp_massey_R_poly(u->search)->length >= recurrence->length)
        return;
    nmod_poly_make_monic(&u->recurrence, recurrence);
    sparse_image_reset(fit->out + j, terms, fit->problem.variables);
    u->samples = allocate(fit->progressions * (terms + 1), sizeof *u->samples);
    for (size_t k = 0; k < terms; k++)
        u->samples[k] = (uint32_t)nmod_berlekamp_massey_points(u->search)[k];
    end_search(u);
    fit->searching--;
}

/* The number of monomials up to the degree, or MAX_TERMS if that is less. */
static size_t most_terms(const sparse_problem *p)
{
    size_t count = 1;

    for (size_t v = 1; v <= p->variables && count < MAX_TERMS; v++)
        count = count * (p->degree + v) / v;
    return FLINT_MIN(count, (size_t)MAX_TERMS);
}

static void next_progression(sparse_fit *fit)
{
    fit->progression++;
    fit->taken = 0;
}

static void prepare_logarithms(sparse_fit *fit)
{
    const sparse_problem *p = &fit->problem;
    size_t terms = 0;

    for (size_t j = 0; j < p->count; j++)
        terms += fit->out[j].length;
    logarithms_init(&fit->logs, p->root, n_pow(p->degree + 1, fit->pack_size),
                    terms * fit->progressions, p->mod);
}

/* A step along progression 0 while some number of terms is unknown. */
static bool search(sparse_fit *fit)
{
    if (fit->taken >= fit->next_search)
        fit->next_search = fit->taken + 1 + fit->taken / GROWTH;
    if (!take_samples(fit, fit->next_search))
        return false;
    if (fit->taken < fit->next_search)
        return true;
    for (size_t j = 0; j < fit->problem.count; j++)
        if (fit->unknowns[j].search)
            seek_recurrence(fit, j);
    if (fit->searching)
        return fit->taken <= 2 * most_terms(&fit->problem);
    prepare_logarithms(fit);
    next_progression(fit);
    return true;
}

/* A step along a progression whose length is known. */
static bool sample(sparse_fit *fit)
{
    size_t needed = 0;

    for (size_t j = 0; j < fit->problem.count; j++)
        needed = FLINT_MAX(needed, samples_needed(fit, j));

    size_t before = fit->progression * needed + fit->taken;

    if (needed && !take_samples(fit, FLINT_MIN(needed, fit->taken + 1 + before / GROWTH)))
        return false;
    if (fit->taken >= needed)
        next_progression(fit);
    return true;
}

/* Finding the terms. */

typedef struct {
    ulong node;
    const uint16_t *exponents;
} candidate;

static int compare_residues(const void *a, const void *b)
{
    return (*(const ulong *)a > *(const ulong *)b) - (*(const ulong *)a < *(const ulong *)b);
}

/* Sets out to at most `room` terms of the polynomials just before j, with distinct nodes. */
static size_t recent_terms(candidate *out, size_t room, const sparse_fit *fit, size_t j)
{
    size_t count = 0, distinct = 0;

    for (size_t steps = 0; j-- > 0 && count < room && steps < room; steps++)
        for (size_t i = 0; i < fit->out[j].length && count < room; i++)
            out[count++] = (candidate){fit->unknowns[j].nodes[i],
                                       fit->out[j].exponents + i * fit->problem.variables};
    qsort(out, count, sizeof *out, compare_residues);
    work_add(10 * (int64_t)count);
    for (size_t i = 0; i < count; i++)
        if (!distinct || out[i].node != out[distinct - 1].node)
            out[distinct++] = out[i];
    return distinct;
}

/* Neighbouring polynomials tend to share monomials, and a root is far cheaper to confirm than to
 * find. Sets the first nodes and exponents of polynomial j to such, and returns their number. */
static size_t recall_terms(sparse_fit *fit, size_t j)
{
    unknown *u = fit->unknowns + j;
    size_t room = RECALLED_PER_TERM * fit->out[j].length, width = fit->problem.variables, found = 0;
    LOCAL candidate *candidates = allocate(room, sizeof *candidates);
    size_t count = recent_terms(candidates, room, fit, j);
    LOCAL ulong *nodes = allocate(count, sizeof *nodes), *values = allocate(count, sizeof *values);

    for (size_t i = 0; i < count; i++)
        nodes[i] = candidates[i].node;
    series_evaluate(values, &u->recurrence, nodes, count);
    for (size_t i = 0; i < count; i++)
        if (!values[i]) {
            memcpy(fit->out[j].exponents + found * width, candidates[i].exponents,
                   width * sizeof(uint16_t));
            u->nodes[found++] = nodes[i];
        }
    return found;
}

/* Finds the nodes after the known ones. They are sorted, so their order is not FLINT's choice. */
static bool find_nodes(unknown *u, size_t known)
{
    size_t count = (size_t)nmod_poly_degree(&u->recurrence) - known;
    SCOPED(nmod_poly_clear) nmod_poly_struct rest;

    nmod_poly_init_mod(&rest, u->recurrence.mod);
    if (!count)
        return true;
    nmod_poly_product_roots_nmod_vec(&rest, u->nodes, (slong)known);
    nmod_poly_div(&rest, &u->recurrence, &rest);
    work_add(PRODUCTS_PER_RECURRENCE * series_product_work(known) +
             PRODUCTS_PER_ROOTS * (series_product_work(count) - series_product_work(1)) +
             ROOT_WORK * (int64_t)count);
    if (!nmod_poly_find_distinct_nonzero_roots(u->nodes + known, &rest))
        return false;
    qsort(u->nodes + known, count, sizeof *u->nodes, compare_residues);
    return true;
}

/* Sets a term's exponents in one pack from the logarithm of a quotient. */
static bool unpack(sparse_image *f, size_t term, const sparse_fit *fit, size_t pack, ulong above,
                   ulong below)
{
    const sparse_problem *p = &fit->problem;
    size_t end = FLINT_MIN((pack + 1) * fit->pack_size, p->variables);
    ulong packed;

    work_add(20);
    if (!below || !logarithm(&packed, &fit->logs, nmod_div(above, below, p->mod)))
        return false;
    for (size_t v = pack * fit->pack_size; v < end; v++) {
        f->exponents[term * p->variables + v] = (uint16_t)(packed % (p->degree + 1));
        packed /= p->degree + 1;
    }
    return !packed;
}

/* Sets the exponents after the known terms, which are 0 so far. The coefficients are still the
 * weights of the series of progression 0. */
static bool find_exponents(const sparse_fit *fit, size_t j, const node_set *set, size_t known)
{
    sparse_image *f = fit->out + j;
    LOCAL ulong *scaled = allocate(f->length, sizeof *scaled);

    for (size_t pack = 1; pack < fit->progressions && known < f->length; pack++) {
        node_set_split(scaled, set, samples_of(fit, j, pack));
        for (size_t i = known; i < f->length; i++)
            if (!unpack(f, i, fit, pack, scaled[i], f->coefficients[i]))
                return false;
    }
    for (size_t i = known; i < f->length; i++)
        if (!unpack(f, i, fit, 0, set->nodes[i], sparse_image_monomial(f, i, &fit->at_ratios)))
            return false;
    return true;
}

/* Completes polynomial j, of which all nodes and the first `known` monomials are set. */
static bool find_coefficients(const sparse_fit *fit, size_t j, size_t known)
{
    sparse_image *f = fit->out + j;
    const unknown *u = fit->unknowns + j;
    SCOPED(node_set_clear) node_set set;

    if (!node_set_init(&set, u->nodes, f->length, fit->problem.mod))
        return false;
    node_set_split(f->coefficients, &set, u->samples);
    if (!find_exponents(fit, j, &set, known))
        return false;
    for (size_t i = 0; i < f->length; i++)
        f->coefficients[i] =
            nmod_mul(f->coefficients[i], sparse_image_monomial(f, i, &fit->at_inverse_start),
                     fit->problem.mod);
    return fit->learning ? sparse_image_value(f, &fit->at_anchor) == u->anchor_value
                         : node_set_predicts(&set, u->samples);
}

/* A recalled term may have the node of another monomial. The second attempt recalls none. */
static bool find_terms(sparse_fit *fit, size_t j)
{
    unknown *u = fit->unknowns + j;
    size_t known = recall_terms(fit, j);

    if (known && find_nodes(u, known) && find_coefficients(fit, j, known))
        return true;
    sparse_image_reset(fit->out + j, fit->out[j].length, fit->problem.variables);
    return find_nodes(u, 0) && find_coefficients(fit, j, 0);
}

static bool solve(sparse_fit *fit, size_t j)
{
    unknown *u = fit->unknowns + j;
    const sparse_image *f = fit->out + j;

    work_add(10);
    if (!f->length)
        return !u->samples[0] && !u->anchor_value;
    u->nodes = allocate(f->length, sizeof *u->nodes);
    if (fit->learning)
        return find_terms(fit, j);
    for (size_t i = 0; i < f->length; i++)
        u->nodes[i] = sparse_image_monomial(f, i, &fit->at_ratios);
    return find_coefficients(fit, j, f->length);
}

interpolation_status sparse_fit_step(sparse_fit *fit)
{
    if (fit->solved == fit->problem.count)
        return INTERPOLATION_DONE;

    bool lucky = fit->searching                         ? search(fit)
                 : fit->progression < fit->progressions ? sample(fit)
                                                        : solve(fit, fit->solved++);

    return lucky ? INTERPOLATION_GOES_ON : INTERPOLATION_FAILED;
}
