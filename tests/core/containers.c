/* Pools, heaps and the index of leaders, against plain arrays. */
#include "check.h"
#include "samples.h"

#include <string.h>

#include "algebra/function/function.h"
#include "algebra/ring/leaders.h"
#include "base/heap.h"

static void sweep(pool_moment since)
{
    functions_sweep(since);
    rankings_sweep(since);
    variables_sweep(since);
    symbols_sweep(since);
}

TEST(a_sweep_frees_what_is_new_and_not_kept)
{
    const ranking *old = sample_ranking("t", "ab");
    size_t before = pool_bytes();
    pool_moment since = pool_now();
    const ranking *r = sample_ranking("s", "p q");
    local_fraction argument = {sample_poly("p'*q''", r), poly_integer(1)};
    local_fraction kept = function_value(function_elementary(FUNCTION_EXP, &argument), r);
    size_t needed = pool_bytes();

    poly_release(sample_poly("m_zz*n", sample_ranking("z", "mn")));
    function_elementary(FUNCTION_LOG, &kept);
    fraction_keep(kept);
    sweep(since);
    CHECK(before < pool_bytes() && pool_bytes() <= needed);

    pool_moment swept = pool_now();

    CHECK(function_elementary(FUNCTION_EXP, &argument)->symbol ==
          poly_leader(kept.numerator)->symbol);
    CHECK(sample_ranking("s", "p q") == r && sample_ranking("t", "ab") == old);
    CHECK(pool_now() == swept);
    sweep(since);
    CHECK(pool_bytes() == before);
}

static bool is_less(const void *a, const void *b, const void *context)
{
    (void)context;
    return *(const long *)a < *(const long *)b;
}

TEST(a_heap_gives_the_least_first)
{
    random_source source = {1};
    heap_order order = {sizeof(long), is_less, NULL};
    long items[200], counts[50] = {0};
    size_t length = 0;

    for (int round = 0; round < 5000; round++) {
        if (!length || (length < 200 && random_between(&source, 0, 8) < 5)) {
            items[length] = random_between(&source, 0, 49);
            counts[items[length]]++;
            heap_grow(items, length++, order);
            continue;
        }

        long least = 0;

        while (!counts[least])
            least++;
        counts[least]--;
        heap_shrink(items, length--, order);
        CHECK(items[length] == least);
    }
}

TEST(the_index_of_leaders_follows_its_list)
{
    random_source source = {2};
    const ranking *r = sample_ranking("xy", "uvw");
    const variable *list[21] = {0};
    local_leader_index index = {0};

    for (int round = 0; round < 3000; round++) {
        const variable *v = random_variable(&source, r, 4);
        long length = (long)index.length, place = random_between(&source, 0, length), first = 0;

        while (first < length && !variable_divides(list[first], v))
            first++;
        CHECK(leader_index_divisor(&index, v) == (first < length ? first : -1));
        if (length < 20 && random_between(&source, 0, 1)) {
            memmove(list + place + 1, list + place, (length - place) * sizeof *list);
            list[place] = v;
            leader_index_insert(&index, place, v);
        } else if (place < length) {
            memmove(list + place, list + place + 1, (length - place - 1) * sizeof *list);
            leader_index_remove(&index, place);
        }
    }
}
