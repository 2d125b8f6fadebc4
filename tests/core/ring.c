#include "check.h"
#include "samples.h"

TEST(rankings_obey_their_axioms)
{
    random_source source = {1};

    for (int round = 0; round < 4000; round++) {
        const ranking *r = random_mixed_ranking(&source, "xyz", "uvw");
        const variable *a = random_variable(&source, r, 4), *b = random_variable(&source, r, 4);
        const variable *c = random_variable(&source, r, 4);
        const symbol *by = r->derivations[round % 3];
        int order = ranking_compare(r, a, b);

        CHECK((order == 0) == (a == b));
        CHECK(order == -ranking_compare(r, b, a));
        if (symbol_depends_on(a->symbol, by))
            CHECK(ranking_compare(r, variable_diff(a, by, 1), a) > 0);
        else
            CHECK(!variable_diff(a, by, 1));
        if (symbol_depends_on(a->symbol, by) && symbol_depends_on(b->symbol, by))
            CHECK(ranking_compare(r, variable_diff(a, by, 2), variable_diff(b, by, 2)) == order);
        if (order == ranking_compare(r, b, c))
            CHECK(ranking_compare(r, a, c) == order);
    }
}

TEST(restricting_a_ranking_keeps_its_order)
{
    random_source source = {2};
    local_symbols kept = {0};

    ranking_unknowns(&kept, sample_ranking("xy", "uwCF"));
    for (int round = 0; round < 500; round++) {
        const ranking *r = random_ranking(&source, "xy", "uvwCKFG"),
                      *part = ranking_restrict(r, &kept);
        const variable *a = random_variable(&source, part, 3);
        const variable *b = random_variable(&source, part, 3);

        CHECK(ranking_compare(r, a, b) == ranking_compare(part, a, b));
    }
}

/* Of a matrix with two rows, for the derivation t and the unknowns u and v. */
static ranking_fault fault_of(const slong entries[6])
{
    const ranking *names = sample_ranking("t", "uv");
    fmpq weights[6];
    ranking_fault fault;

    for (int i = 0; i < 6; i++)
        weights[i] = (fmpq){entries[i], 1};
    ranking_get(names->derivations, 1,
                &(ranking_block){BLOCK_MATRIX, 2, names->blocks[0].unknowns, 2, weights}, 1,
                &fault);
    return fault;
}

TEST(matrices_that_are_no_rankings_are_refused)
{
    CHECK(fault_of((slong[]){2, 1, 0, 0, 0, 0}) == RANKING_VALID);
    CHECK(fault_of((slong[]){1, 1, 0, 0, 1, 0}) == RANKING_VALID);
    CHECK(fault_of((slong[]){1, 3, 0, 2, 6, 0}) == RANKING_TIES);
    CHECK(fault_of((slong[]){0, 1, 0, 0, 0, 1}) == RANKING_TIES);
    CHECK(fault_of((slong[]){0, 1, 0, -1, 0, 0}) == RANKING_NOT_POSITIVE);
}
