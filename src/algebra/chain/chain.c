#include "algebra/chain/chain.h"

#include <pthread.h>
#include <sys/queue.h>

#include "algebra/chain/modular_zero.h"
#include "algebra/chain/reducer.h"
#include "algebra/chain/tower.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"
#include "base/threshold.h"

/* From so many terms on, membership is first tested at a modular zero. A tenth or ten times this
 * changes nothing beyond noise on tests/compare. */
#define MIN_SCREENED_TERMS THRESHOLD(32, 1)

/* What is computed on demand. */
typedef struct {
    pthread_mutex_t lock;
    reducer set;
    poly_list equations, inequations;
    modular_zero *zero;
    bool factored, sought; /* whether the inequations, and the zero, were computed */
} chain_cache;

struct chain {
    atomic_size_t references;
    const ranking *ranking;
    bool known_prime;
    poly_list elements;
    chain_cache *cache;
    chain_attachment *attachment;
    LIST_ENTRY(chain) among_all;
};

static LIST_HEAD(, chain) all;
static pthread_mutex_t all_lock = PTHREAD_MUTEX_INITIALIZER;

chain *chain_new(const poly_list *elements, const ranking *r, bool known_prime)
{
    chain *c = allocate(1, sizeof *c);

    c->references = 1;
    c->ranking = r;
    c->known_prime = known_prime;
    poly_list_rerank(&c->elements, elements, r);
    c->cache = allocate(1, sizeof *c->cache);
    c->cache->set = reducer_of(&c->elements);
    pthread_mutex_init(&c->cache->lock, NULL);
    pthread_mutex_lock(&all_lock);
    LIST_INSERT_HEAD(&all, c, among_all);
    pthread_mutex_unlock(&all_lock);
    return c;
}

chain *chain_attach(const chain *c, chain_attachment *a)
{
    chain *copy = chain_new(&c->elements, c->ranking, c->known_prime);

    pthread_mutex_lock(&c->cache->lock);
    poly_list_extend(&copy->cache->equations, &c->cache->equations);
    pthread_mutex_unlock(&c->cache->lock);
    copy->attachment = a;
    return copy;
}

const chain_attachment *chain_attached(const chain *c)
{
    return c->attachment;
}

chain *chain_ref(const chain *c)
{
    chain *shared = (chain *)c;

    shared->references++;
    return shared;
}

void chain_release(chain *c)
{
    if (!c || --c->references)
        return;
    pthread_mutex_lock(&all_lock);
    LIST_REMOVE(c, among_all);
    pthread_mutex_unlock(&all_lock);
    if (c->attachment)
        c->attachment->release(c->attachment);
    pthread_mutex_destroy(&c->cache->lock);
    reducer_clear(&c->cache->set);
    modular_zero_free(c->cache->zero);
    poly_list_clear(&c->cache->equations);
    poly_list_clear(&c->cache->inequations);
    poly_list_clear(&c->elements);
    free(c->cache);
    free(c);
}

void chain_release_at(chain **slot)
{
    chain_release(*slot);
}

size_t chains_keep(void)
{
    size_t count = 0;

    for (const chain *c = LIST_FIRST(&all); c; c = LIST_NEXT(c, among_all)) {
        ranking_keep(c->ranking);
        reducer_keep(&c->cache->set);
        poly_list_keep(&c->cache->equations);
        poly_list_keep(&c->cache->inequations);
        if (c->cache->zero)
            modular_zero_keep(c->cache->zero);
        if (c->attachment)
            c->attachment->keep(c->attachment);
        count += c->elements.length + 1;
    }
    return count;
}

const ranking *chain_ranking(const chain *c)
{
    return c->ranking;
}

bool chain_known_prime(const chain *c)
{
    return c->known_prime;
}

const poly_list *chain_elements(const chain *c)
{
    return &c->elements;
}

const poly_list *chain_equations(const chain *c)
{
    poly_list *done = &c->cache->equations;

    pthread_mutex_lock(&c->cache->lock);
    while (done->length < c->elements.length) {
        const poly *f = c->elements.items[done->length];
        local_poly element = reducer_leads_in(&c->cache->set, f, poly_leader(f))
                                 ? tower_simplify(f, done)
                                 : poly_without_content(f, poly_leader(f));
        local_poly initial = poly_initial(element);
        local_fraction monic = {0};

        if (reducer_leads_in(&c->cache->set, initial, NULL))
            monic = tower_normal_form(element, initial, done);
        poly_list_push(done, poly_positive(monic.numerator ? monic.numerator : element));
    }
    pthread_mutex_unlock(&c->cache->lock);
    return done;
}

void chain_inequations(poly_list *out, const chain *c)
{
    const poly_list *equations = chain_equations(c);
    poly_list *factors = &c->cache->inequations;

    pthread_mutex_lock(&c->cache->lock);
    if (!c->cache->factored)
        ritt_singular_factors(factors, equations);
    poly_list_sort(factors, poly_compare);
    c->cache->factored = true;
    poly_list_extend(out, factors);
    pthread_mutex_unlock(&c->cache->lock);
}

int chain_compare(const chain *a, const chain *b)
{
    size_t m = a->elements.length, n = b->elements.length;

    for (size_t i = 0; i < m && i < n; i++) {
        int sign = poly_compare_rank(a->elements.items[i], b->elements.items[i]);

        if (sign)
            return sign;
    }
    return (m < n) - (m > n);
}

bool chain_equal(const chain *a, const chain *b)
{
    return a == b || (a->ranking == b->ranking && !chain_compare(a, b) &&
                      poly_list_equal(chain_equations(a), chain_equations(b)));
}

poly *chain_remainder(const poly *f, const chain *c, poly **multiplier)
{
    local_poly same = poly_rerank(f, c->ranking);

    pthread_mutex_lock(&c->cache->lock);

    poly *rest = reducer_remainder(&c->cache->set, same, multiplier);

    REQUIRE(c->cache->set.status == REDUCER_OPEN);
    pthread_mutex_unlock(&c->cache->lock);
    return rest;
}

static bool is_excluded(const chain *c, const poly *f)
{
    pthread_mutex_lock(&c->cache->lock);
    if (!c->cache->sought)
        c->cache->zero = modular_zero_new(&c->elements, 1);
    c->cache->sought = true;

    bool excluded = modular_zero_excludes(c->cache->zero, f);

    pthread_mutex_unlock(&c->cache->lock);
    return excluded;
}

bool chain_contains(const chain *c, const poly *f)
{
    if (poly_length(f) >= MIN_SCREENED_TERMS && is_excluded(c, f))
        return false;

    local_poly rest = chain_remainder(f, c, NULL);

    return poly_is_zero(rest);
}

bool chain_is_unit(const chain *c, const poly *f)
{
    local_poly rest = chain_remainder(f, c, NULL);

    return !poly_is_zero(rest) && (c->known_prime || tower_is_unit(rest, &c->elements));
}

/* A polynomial that is in the ideal of `part` but not in that of `other`, a piece of the same
 * tower. */
static const poly *separator(const poly_list *part, const poly_list *other)
{
    for (size_t i = 0; i < part->length; i++) {
        local_poly rest = tower_reduce(part->items[i], other, NULL);

        if (!poly_is_zero(rest))
            return part->items[i];
    }
    stop(STOP_FAULT, "two pieces of a tower overlap");
}

/* An annihilator of a zero divisor f: a product that vanishes on each piece where f does not.
 * NULL if f is a unit. */
static poly *annihilator(const poly *f, const poly_list *tower)
{
    local_pieces parts = {0};
    local_poly product = poly_integer(1);
    local_polys kept = {0};

    tower_classify(&parts, f, tower);
    for (size_t i = 0; i < parts.length && !kept.length; i++)
        if (poly_is_zero(parts.items[i].answer))
            poly_list_extend(&kept, &parts.items[i].tower);
    if (!kept.length)
        return poly_is_zero(f) ? poly_integer(1) : NULL;
    for (size_t i = 0; i < parts.length; i++) {
        if (poly_is_zero(parts.items[i].answer))
            continue;

        const poly *factor = separator(&parts.items[i].tower, &kept);
        local_pieces smaller = {0};

        tower_classify(&smaller, factor, &kept);
        for (size_t k = 0; k < smaller.length; k++)
            if (!poly_is_zero(smaller.items[k].answer))
                poly_list_move(&kept, &smaller.items[k].tower);
        poly_set(&product, poly_mul(product, factor));
    }
    poly_set(&product, tower_reduce(product, tower, NULL));
    return poly_primitive(product);
}

bool chain_normal_form(fraction *out, fraction a, const chain *c, poly **witness)
{
    local_poly up = poly_integer(1);
    local_poly down = poly_integer(1);
    local_poly denominator = chain_remainder(a.denominator, c, &up);

    *witness = annihilator(denominator, &c->elements);
    if (*witness)
        return false;

    local_poly numerator = chain_remainder(a.numerator, c, &down);

    poly_set(&numerator, poly_mul(numerator, up));
    poly_set(&denominator, poly_mul(denominator, down));
    *out = tower_normal_form(numerator, denominator, &c->elements);
    return true;
}
