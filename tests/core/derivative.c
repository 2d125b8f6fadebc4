#include "check.h"
#include "samples.h"

TEST(a_high_derivative_is_the_repeated_first_one)
{
    random_source source = {1};
    const symbol *x = symbol_get("x", SYMBOL_DERIVATION), *y = symbol_get("y", SYMBOL_DERIVATION);
    const symbol *unknowns[] = {symbol_get("u", SYMBOL_UNKNOWN), symbol_get("c", SYMBOL_CONSTANT),
                                symbol_with_arguments("g", SYMBOL_FUNCTION, &x, 1)};
    const ranking *r = ranking_get((const symbol *[]){x, y}, 2,
                                   &(ranking_block){BLOCK_ORDERLY, 3, unknowns}, 1, NULL);

    for (int round = 0; round < 300; round++) {
        local_poly f = random_poly(&source, r, 3, 3, 2);
        const symbol *by = round % 3 ? x : y;
        long times = random_between(&source, 0, 26);
        local_poly at_once = poly_diff_times(f, by, times);

        while (times--)
            poly_set(&f, poly_diff(f, by));
        CHECK(poly_equal(f, at_once));
    }
}
