/* A first line gives the degrees, and with one variable everything. With more, further lines
 * evaluate the denominators, which are fitted as sparse polynomials. The entries times their
 * denominators are then polynomials too, at one probe a point. Later primes skip the first line and
 * the search for terms. */
#include "algebra/modular/interpolate.h"

#include "algebra/modular/lines.h"
#include "base/budget.h"
#include "base/memory.h"

enum {
    STEP_PART = 8,   /* a step goes on until it has added one part in this many to the work */
    ROOT_WORK = 1000 /* of factoring the prime less 1; an estimate */
};

typedef enum {
    STAGE_FAILED,
    STAGE_DEGREES,
    STAGE_ONE_VARIABLE,
    STAGE_DENOMINATORS,
    STAGE_NUMERATORS,
    STAGE_DONE,
} stage;

struct interpolation {
    black_box box;
    size_t total, *starts; /* the place of each group's first entry, and then the total */

    /* These are kept from prime to prime once they are learnt. */
    bool learnt;
    group_degrees *degrees;
    sparse_image *denominators; /* one for each group */
    sparse_image *numerators;   /* one for each entry; zero for the first of a group */
    size_t *terms_before;       /* each entry, and then the number of all terms */
    uint32_t *coefficients;

    stage stage;
    nmod_t mod;
    random_source source;
    ulong root, *anchor;
    lines *lines;
    sparse_fit *fit;
    size_t next_group; /* with one variable */
    int64_t work;      /* at this prime */
};

interpolation *interpolation_new(const black_box *box)
{
    interpolation *it = allocate(1, sizeof *it);

    it->box = *box;
    it->starts = allocate(box->groups + 1, sizeof *it->starts);
    for (size_t g = 0; g < box->groups; g++)
        it->starts[g + 1] = it->total += box->lengths[g];
    it->degrees = allocate(box->groups, sizeof *it->degrees);
    it->denominators = allocate(box->groups, sizeof *it->denominators);
    it->numerators = allocate(it->total, sizeof *it->numerators);
    it->terms_before = allocate(it->total + 1, sizeof *it->terms_before);
    return it;
}

static void end_prime(interpolation *it)
{
    sparse_fit_free(it->fit);
    lines_free(it->lines);
    free(it->anchor);
    it->fit = NULL;
    it->lines = NULL;
    it->anchor = NULL;
}

void interpolation_free(interpolation *it)
{
    if (!it)
        return;
    end_prime(it);
    for (size_t g = 0; g < it->box.groups; g++)
        sparse_image_clear(it->denominators + g);
    for (size_t j = 0; j < it->total; j++)
        sparse_image_clear(it->numerators + j);
    free(it->starts);
    free(it->degrees);
    free(it->denominators);
    free(it->numerators);
    free(it->terms_before);
    free(it->coefficients);
    free(it);
}

static sparse_image *image_of(const interpolation *it, size_t group, size_t entry)
{
    return entry ? it->numerators + it->starts[group] + entry : it->denominators + group;
}

static group_degrees highest_degrees(const interpolation *it)
{
    group_degrees most = {0};

    for (size_t g = 0; g < it->box.groups; g++) {
        most.denominator = FLINT_MAX(most.denominator, it->degrees[g].denominator);
        most.numerator = FLINT_MAX(most.numerator, it->degrees[g].numerator);
    }
    return most;
}

/* Several variables. */

/* A progression, at which denominators are to be evaluated. */
typedef struct {
    power_table first, ratios;
} progression_tables;

static progression_tables tables_of(const interpolation *it, const progression *points)
{
    size_t degree = highest_degrees(it).denominator;

    return (progression_tables){power_table_of(points->first, it->box.variables, degree, it->mod),
                                power_table_of(points->ratios, it->box.variables, degree, it->mod)};
}

static void tables_clear(progression_tables *tables)
{
    power_table_clear(&tables->first);
    power_table_clear(&tables->ratios);
}

/* A constant, or a monomial that is known, needs no lines, as its scale is free. If it is wrong,
 * the numerators will not fit. */
static bool sample_denominators(void *context, uint32_t *values, const progression *points,
                                const bool *wanted)
{
    interpolation *it = context;
    size_t groups = it->box.groups;
    SCOPED(tables_clear) progression_tables at = tables_of(it, points);
    LOCAL bool *by_lines = allocate(groups, sizeof *by_lines);
    LOCAL ulong *column = allocate(points->count, sizeof *column);

    for (size_t g = 0; g < groups; g++) {
        bool monomial = it->learnt && it->denominators[g].length == 1;
        sparse_image monic = {1, it->denominators[g].exponents, &(ulong){1}};

        by_lines[g] = wanted[g] && !monomial && it->degrees[g].denominator;
        if (wanted[g] && monomial)
            sparse_image_values(column, &monic, &at.first, &at.ratios, points->count);
        for (size_t k = 0; k < points->count; k++)
            values[k * groups + g] = monomial ? (uint32_t)column[k] : 1;
    }
    return lines_denominators(values, it->lines, points, by_lines);
}

static bool wants_group(const interpolation *it, const bool *wanted, size_t g)
{
    for (size_t j = it->starts[g]; j < it->starts[g + 1]; j++)
        if (wanted[j])
            return true;
    return false;
}

/* The first entry of each group becomes 0, so that the denominator is not fitted again. */
static bool sample_numerators(void *context, uint32_t *values, const progression *points,
                              const bool *wanted)
{
    const interpolation *it = context;
    SCOPED(tables_clear) progression_tables at = tables_of(it, points);
    LOCAL uint32_t *coordinates = progression_points(points, it->box.variables, it->mod);
    LOCAL ulong *below = allocate(points->count, sizeof *below);

    if (!it->box.evaluate(it->box.context, values, coordinates, points->count, it->mod))
        return false;
    for (size_t g = 0; g < it->box.groups; g++) {
        if (!wants_group(it, wanted, g))
            continue;
        sparse_image_values(below, it->denominators + g, &at.first, &at.ratios, points->count);
        for (size_t k = 0; k < points->count; k++) {
            uint32_t *row = values + k * it->total + it->starts[g];

            row[0] = 0;
            for (size_t j = 1; j < it->box.lengths[g]; j++)
                row[j] = (uint32_t)nmod_mul(row[j], below[k], it->mod);
        }
        work_add((int64_t)(points->count * it->box.lengths[g] / 3));
    }
    return true;
}

/* Completes the problem, and begins to solve it. */
static void begin_fit(interpolation *it, sparse_image *out, sparse_problem problem)
{
    problem.variables = it->box.variables;
    problem.mod = it->mod;
    problem.root = it->root;
    problem.context = it;
    problem.anchor = it->anchor;
    sparse_fit_free(it->fit);
    it->fit = sparse_fit_new(out, &problem, &it->source);
}

/* The denominators are 1 at the anchor. Short lines are taken several at a time. */
static stage begin_denominators(interpolation *it)
{
    size_t groups = it->box.groups, length = FLINT_MAX(lines_length(it->lines, NULL), (size_t)1);
    size_t least = length < BOX_BATCH ? BOX_BATCH / length : 1;
    LOCAL uint32_t *ones = allocate(groups, sizeof *ones);

    for (size_t g = 0; g < groups; g++)
        ones[g] = 1;
    begin_fit(it, it->denominators,
              (sparse_problem){.count = groups,
                               .degree = highest_degrees(it).denominator,
                               .sample = sample_denominators,
                               .least = least,
                               .most = least * (1 + box_most_points(groups) / length / least),
                               .anchor_values = it->learnt ? NULL : ones});
    return STAGE_DENOMINATORS;
}

static stage begin_numerators(interpolation *it)
{
    LOCAL uint32_t *values =
        it->learnt ? NULL : duplicate(lines_anchor_values(it->lines), it->total, sizeof *values);

    for (size_t g = 0; values && g < it->box.groups; g++)
        values[it->starts[g]] = 0;
    begin_fit(it, it->numerators,
              (sparse_problem){.count = it->total,
                               .degree = highest_degrees(it).numerator,
                               .sample = sample_numerators,
                               .least = BOX_BATCH,
                               .most = box_most_points(it->total),
                               .anchor_values = values});
    return STAGE_NUMERATORS;
}

/* One variable. */

static size_t nonzero_coefficients(const ulong *coefficients, size_t length)
{
    size_t count = 0;

    for (size_t i = 0; i < length; i++)
        count += coefficients[i] != 0;
    return count;
}

/* The terms of f, by falling degree. */
static void learn_exponents(sparse_image *out, const nmod_poly_t f)
{
    sparse_image_reset(out, nonzero_coefficients(f->coeffs, f->length), 1);
    for (slong k = f->length - 1, term = 0; k >= 0; k--)
        if (f->coeffs[k])
            out->exponents[term++] = (uint16_t)k;
}

/* False if f has other terms. */
static bool take_coefficients(sparse_image *out, const nmod_poly_t f)
{
    for (size_t i = 0; i < out->length; i++)
        out->coefficients[i] = nmod_poly_get_coeff_ui(f, out->exponents[i]);
    work_add(10 + f->length);
    return nonzero_coefficients(out->coefficients, out->length) ==
           nonzero_coefficients(f->coeffs, f->length);
}

static bool read_group(interpolation *it, size_t g)
{
    size_t length = it->box.lengths[g];
    LOCAL nmod_poly_struct *polynomials = allocate(length, sizeof *polynomials);
    bool fits = true;

    for (size_t j = 0; j < length; j++)
        nmod_poly_init_mod(polynomials + j, it->mod);
    lines_polynomials(polynomials, it->lines, g);
    for (size_t j = 0; j < length; j++) {
        if (!it->learnt)
            learn_exponents(image_of(it, g, j), polynomials + j);
        fits = fits && take_coefficients(image_of(it, g, j), polynomials + j);
        nmod_poly_clear(polynomials + j);
    }
    return fits;
}

/* The stages. */

static void count_terms(interpolation *it)
{
    for (size_t g = 0, j = 0; g < it->box.groups; g++)
        for (size_t entry = 0; entry < it->box.lengths[g]; entry++, j++)
            it->terms_before[j + 1] = it->terms_before[j] + image_of(it, g, entry)->length;
    it->coefficients =
        reallocate(it->coefficients, it->terms_before[it->total], sizeof *it->coefficients);
}

/* Lists the coefficients, of which the first of each group must not vanish. With one variable that
 * is the leading one, so no factor has cancelled at this prime. */
static stage finish(interpolation *it)
{
    if (!it->learnt)
        count_terms(it);

    uint32_t *out = it->coefficients;

    for (size_t g = 0; g < it->box.groups; g++) {
        if (!it->denominators[g].length || !it->denominators[g].coefficients[0])
            return STAGE_FAILED;

        ulong scale = nmod_inv(it->denominators[g].coefficients[0], it->mod);

        for (size_t entry = 0; entry < it->box.lengths[g]; entry++) {
            const sparse_image *f = image_of(it, g, entry);

            for (size_t i = 0; i < f->length; i++)
                *out++ = (uint32_t)nmod_mul(f->coefficients[i], scale, it->mod);
        }
    }
    work_add((int64_t)(20 * it->box.groups + it->terms_before[it->total] / 2));
    it->learnt = true;
    return STAGE_DONE;
}

static interpolation_status advance(interpolation *it)
{
    if (it->stage == STAGE_DEGREES)
        return lines_seek_degrees(it->lines);
    if (it->stage != STAGE_ONE_VARIABLE)
        return sparse_fit_step(it->fit);
    if (it->next_group == it->box.groups)
        return INTERPOLATION_DONE;
    return read_group(it, it->next_group++) ? INTERPOLATION_GOES_ON : INTERPOLATION_FAILED;
}

static stage next_stage(interpolation *it)
{
    if (it->stage == STAGE_DEGREES)
        return it->box.variables == 1 ? STAGE_ONE_VARIABLE : begin_denominators(it);
    return it->stage == STAGE_DENOMINATORS ? begin_numerators(it) : finish(it);
}

static ulong random_primitive_root(random_source *source, nmod_t mod)
{
    ulong exponent;

    do
        exponent = random_next(source) % (mod.n - 1);
    while (n_gcd(mod.n - 1, exponent) != 1);
    work_add(ROOT_WORK);
    return nmod_pow_ui(n_primitive_root_prime(mod.n), exponent, mod);
}

void interpolation_start(interpolation *it, nmod_t mod, uint64_t seed)
{
    end_prime(it);
    it->mod = mod;
    it->source = (random_source){random_mix(seed) ^ mod.n};
    it->root = random_primitive_root(&it->source, mod);
    it->anchor = random_residues(&it->source, it->box.variables, mod);
    it->lines = lines_new(&it->box, it->degrees, it->anchor, it->root, mod, &it->source);
    it->next_group = 0;
    it->work = 0;
    it->stage = it->learnt && it->box.variables > 1 ? begin_denominators(it) : STAGE_DEGREES;
}

static bool is_over(const interpolation *it)
{
    return it->stage == STAGE_DONE || it->stage == STAGE_FAILED;
}

interpolation_status interpolation_step(interpolation *it)
{
    int64_t before = work_done;

    while (!is_over(it) && work_done - before <= it->work / STEP_PART) {
        interpolation_status status = advance(it);

        if (status != INTERPOLATION_GOES_ON)
            it->stage = status == INTERPOLATION_DONE ? next_stage(it) : STAGE_FAILED;
    }
    it->work += work_done - before;
    if (!is_over(it))
        return INTERPOLATION_GOES_ON;
    end_prime(it);
    return it->stage == STAGE_DONE ? INTERPOLATION_DONE : INTERPOLATION_FAILED;
}

size_t interpolation_term_count(const interpolation *it, size_t group)
{
    return it->terms_before[it->starts[group + 1]] - it->terms_before[it->starts[group]];
}

size_t interpolation_term(ulong *exponents, const interpolation *it, size_t group, size_t term)
{
    const size_t *before = it->terms_before + it->starts[group];
    size_t entry = 0, place = before[0] + term;

    for (size_t end = it->box.lengths[group]; end - entry > 1;) {
        size_t middle = (entry + end) / 2;

        if (before[middle] <= place)
            entry = middle;
        else
            end = middle;
    }

    const uint16_t *own =
        image_of(it, group, entry)->exponents + (place - before[entry]) * it->box.variables;

    for (size_t v = 0; v < it->box.variables; v++)
        exponents[v] = own[v];
    return entry;
}

const uint32_t *interpolation_coefficients(const interpolation *it, size_t group)
{
    return it->coefficients + it->terms_before[it->starts[group]];
}
