/* Factoring when FLINT gives up, which is here made to happen at its first allocation. */
#include "check.h"
#include "samples.h"

#include "algebra/poly/factor.h"

static long refusals;

static void give_up(void)
{
    refusals++;
    factor_recover();
    refusals--; /* FLINT was not factoring */
}

static void *allocate_block(size_t size)
{
    give_up();
    return malloc(size);
}

static void *allocate_zeros(size_t count, size_t size)
{
    give_up();
    return calloc(count, size);
}

static void *resize_block(void *block, size_t size)
{
    give_up();
    return realloc(block, size);
}

TEST(factoring_takes_another_way_when_flint_gives_up)
{
    local_poly f =
        sample_poly("(u^3*v^2 + w^3 + 1)*(u^2*w^2 - v^3 + 2)", sample_ranking("t", "uvw"));
    factorization usual, recovered;

    poly_factor(&usual, f);
    __flint_set_memory_functions(allocate_block, allocate_zeros, resize_block, free);
    poly_factor(&recovered, f);
    __flint_set_memory_functions(malloc, calloc, realloc, free);
    CHECK(refusals > 0 && usual.bases.length == 2 && recovered.bases.length == 2);
    for (size_t i = 0; i < recovered.bases.length && i < usual.bases.length; i++)
        CHECK(poly_equal(recovered.bases.items[i], usual.bases.items[i]));
    factorization_clear(&usual);
    factorization_clear(&recovered);
}
