/* The line to an end e is e + t*(anchor - e). It is probed where t is a power of the root, so the
 * first probe, at the anchor, serves all lines. */
#include "algebra/modular/lines.h"

#include <string.h>

#include "base/budget.h"
#include "base/memory.h"

enum {
    MAX_VALUES = 1 << 20, /* caps the values of one call of the box, at 4 MB */
    MAX_LENGTH = 1 << 15, /* caps the first line, and so the sum of a group's two degrees */
    GROWTH = 8,           /* the first line grows by one part in this many; not tuned */
};

typedef struct {
    size_t start;                 /* the place of its first entry */
    nmod_poly_struct denominator; /* on the first line; zero until it is found */
    pole_finder finder;           /* for the other lines; made when first needed */
} line_group;

struct lines {
    const black_box *box;
    group_degrees *degrees;
    const ulong *anchor;
    ulong root;
    nmod_t mod;
    size_t total;
    line_group *groups;
    ulong *weights;     /* of the entries in the combinations */
    uint32_t *end;      /* of the first line; 0 if there is one variable */
    size_t length;      /* the points taken on that line */
    uint32_t *combined; /* the combinations at each of them */
    uint32_t *values;   /* all entries at the anchor, or at each point if there is one variable */
};

size_t box_most_points(size_t total)
{
    return BOX_BATCH * (1 + MAX_VALUES / BOX_BATCH / (total + 1));
}

static size_t whole_batches(size_t count)
{
    return (count + BOX_BATCH - 1) / BOX_BATCH * BOX_BATCH;
}

lines *lines_new(const black_box *box, group_degrees *degrees, const ulong *anchor, ulong root,
                 nmod_t mod, random_source *source)
{
    lines *l = allocate(1, sizeof *l);

    *l = (lines){box, degrees, anchor, root, mod, 0, allocate(box->groups, sizeof(line_group))};
    for (size_t g = 0; g < box->groups; l->total += box->lengths[g++]) {
        l->groups[g].start = l->total;
        nmod_poly_init_mod(&l->groups[g].denominator, mod);
    }
    l->weights = random_residues(source, l->total, mod);
    l->end = allocate(box->variables, sizeof *l->end);
    for (size_t v = 0; v < box->variables && box->variables > 1; v++)
        l->end[v] = (uint32_t)(random_next(source) % mod.n);
    return l;
}

void lines_free(lines *l)
{
    if (!l)
        return;
    for (size_t g = 0; g < l->box->groups; g++) {
        nmod_poly_clear(&l->groups[g].denominator);
        pole_finder_clear(&l->groups[g].finder);
    }
    free(l->groups);
    free(l->weights);
    free(l->end);
    free(l->combined);
    free(l->values);
    free(l);
}

/* Sets count points of the line to an end, from t = root^from on. */
static void set_points(uint32_t *out, const lines *l, const uint32_t *end, size_t from,
                       size_t count)
{
    ulong t = nmod_pow_ui(l->root, from, l->mod);

    for (size_t k = 0; k < count; k++, t = nmod_mul(t, l->root, l->mod))
        for (size_t v = 0; v < l->box->variables; v++)
            *out++ =
                (uint32_t)nmod_addmul(end[v], t, nmod_sub(l->anchor[v], end[v], l->mod), l->mod);
    work_add(5 + (int64_t)(count * l->box->variables / 2));
}

/* The combination of group g, from all entries at one point. Halves of products are added apart. */
static uint32_t combine(const lines *l, const uint32_t *values, size_t g)
{
    size_t start = l->groups[g].start;
    uint64_t low = 0, high = 0;

    for (size_t j = start + 1; j < start + l->box->lengths[g]; j++) {
        uint64_t product = l->weights[j] * values[j];

        low += (uint32_t)product;
        high += product >> 32;
    }
    return (uint32_t)(((high % l->mod.n << 32) + low) % l->mod.n);
}

/* Sets the combinations at each of the points, which are whole batches, and keeps all entries at
 * the first `kept` of them. */
static bool probe(uint32_t *combined, uint32_t *entries, size_t kept, const lines *l,
                  const uint32_t *points, size_t count)
{
    const black_box *box = l->box;
    size_t most = FLINT_MIN(count, box_most_points(l->total));
    LOCAL uint32_t *values = allocate(most * l->total, sizeof *values);

    for (size_t k = 0; k < count; k++) {
        const uint32_t *row = values + k % most * l->total;

        if (k % most == 0 && !box->evaluate(box->context, values, points + k * box->variables,
                                            FLINT_MIN(most, count - k), l->mod))
            return false;
        if (k < kept)
            memcpy(entries + k * l->total, row, l->total * sizeof *row);
        for (size_t g = 0; g < box->groups; g++)
            *combined++ = combine(l, row, g);
        work_add((int64_t)(box->groups + l->total / 10));
    }
    return true;
}

static bool extend_first_line(lines *l)
{
    size_t from = l->length, count = whole_batches(1 + from / GROWTH);
    size_t kept = l->box->variables == 1 ? count : !from;
    LOCAL uint32_t *points = allocate(count * l->box->variables, sizeof *points);

    set_points(points, l, l->end, from, count);
    l->length += count;
    l->combined = reallocate(l->combined, l->length * l->box->groups, sizeof *l->combined);
    if (kept)
        l->values = reallocate(l->values, (from + kept) * l->total, sizeof *l->values);
    return probe(l->combined + from * l->box->groups, kept ? l->values + from * l->total : NULL,
                 kept, l, points, count);
}

static bool seek_fraction(lines *l, size_t g, const cauchy_nodes *nodes)
{
    nmod_poly_struct *denominator = &l->groups[g].denominator;
    LOCAL ulong *values = allocate(l->length, sizeof *values);

    for (size_t k = 0; k < l->length; k++)
        values[k] = l->combined[k * l->box->groups + g];
    if (!cauchy_fraction(denominator, &l->degrees[g].numerator, nodes, values)) {
        nmod_poly_zero(denominator);
        return false;
    }
    l->degrees[g].denominator = (size_t)nmod_poly_degree(denominator);
    return true;
}

interpolation_status lines_seek_degrees(lines *l)
{
    if (l->length >= MAX_LENGTH || !extend_first_line(l))
        return INTERPOLATION_FAILED;

    SCOPED(cauchy_nodes_clear) cauchy_nodes nodes;
    bool done = true;

    cauchy_nodes_init(&nodes, l->root, l->length, l->mod);
    for (size_t g = 0; g < l->box->groups; g++)
        if (nmod_poly_is_zero(&l->groups[g].denominator) && !seek_fraction(l, g, &nodes))
            done = false;
    return done ? INTERPOLATION_DONE : INTERPOLATION_GOES_ON;
}

const uint32_t *lines_anchor_values(const lines *l)
{
    return l->values;
}

/* The variable is t times the anchor. */
void lines_polynomials(nmod_poly_struct *out, const lines *l, size_t group)
{
    const line_group *g = l->groups + group;
    size_t count = l->degrees[group].numerator + 1;
    LOCAL ulong *scales = series_powers(nmod_inv(l->anchor[0], l->mod),
                                        count + l->degrees[group].denominator, l->mod);
    LOCAL ulong *below = allocate(count, sizeof *below), *values = allocate(count, sizeof *values);
    SCOPED(cauchy_nodes_clear) cauchy_nodes nodes;

    cauchy_nodes_init(&nodes, l->root, count, l->mod);
    series_evaluate(below, &g->denominator, nodes.set.nodes, count);
    nmod_poly_set(out, &g->denominator);
    for (size_t j = 1; j < l->box->lengths[group]; j++) {
        for (size_t k = 0; k < count; k++)
            values[k] = nmod_mul(below[k], l->values[k * l->total + g->start + j], l->mod);
        cauchy_polynomial(out + j, &nodes, values);
    }
    for (size_t j = 0; j < l->box->lengths[group]; j++)
        for (slong k = 0; k < out[j].length; k++)
            out[j].coeffs[k] = nmod_mul(out[j].coeffs[k], scales[k], l->mod);
}

size_t lines_length(const lines *l, const bool *wanted)
{
    size_t length = 0;

    for (size_t g = 0; g < l->box->groups; g++)
        if (l->degrees[g].denominator && (!wanted || wanted[g]))
            length = FLINT_MAX(length, l->degrees[g].numerator + l->degrees[g].denominator);
    return length;
}

/* The ratio of group g on one line, from the combinations at its points after the anchor. */
static bool find_ratio(uint32_t *out, lines *l, size_t g, const uint32_t *combined)
{
    pole_finder *finder = &l->groups[g].finder;

    if (!finder->count)
        pole_finder_init(finder, l->degrees[g].numerator, l->degrees[g].denominator, l->root,
                         l->mod);

    LOCAL ulong *values = allocate(finder->count, sizeof *values);

    for (size_t k = 0; k < finder->count; k++)
        values[k] = k ? combined[(k - 1) * l->box->groups + g] : l->combined[g];
    return pole_finder_ratio(out, finder, values);
}

/* The last batch is filled up with the anchor, which so gets its values if no first line did. */
bool lines_denominators(uint32_t *ratios, lines *l, const progression *ends, const bool *wanted)
{
    size_t variables = l->box->variables, groups = l->box->groups, length = lines_length(l, wanted);
    size_t used = ends->count * length, count = whole_batches(used + !l->combined);
    LOCAL uint32_t *end = progression_points(ends, variables, l->mod);
    LOCAL uint32_t *points = allocate(count * variables, sizeof *points);
    LOCAL uint32_t *combined = allocate(count * groups, sizeof *combined);

    if (!length)
        return true;
    for (size_t k = 0; k < ends->count; k++)
        set_points(points + k * length * variables, l, end + k * variables, 1, length);
    for (size_t k = used; k < count; k++)
        set_points(points + k * variables, l, end, 0, 1);
    if (!probe(combined, NULL, 0, l, points, count))
        return false;
    if (!l->combined)
        l->combined = duplicate(combined + used * groups, groups, sizeof *combined);
    for (size_t k = 0; k < ends->count; k++)
        for (size_t g = 0; g < groups; g++)
            if (wanted[g] &&
                !find_ratio(ratios + k * groups + g, l, g, combined + k * length * groups))
                return false;
    return true;
}
