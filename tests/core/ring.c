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

static const variable *internal(const char *name, symbol_kind kind, size_t number)
{
    return variable_of(symbol_internal(name, kind, number));
}

TEST(internal_symbols_rank_by_their_rule_and_not_by_name)
{
    const ranking *r = sample_ranking("t", "u");
    const variable *decreasing[] = {
        internal("z", SYMBOL_UNKNOWN, 2),
        internal("z", SYMBOL_UNKNOWN, 10),
        variable_of(symbol_get("A", SYMBOL_UNKNOWN)),
        variable_of(symbol_get("z", SYMBOL_UNKNOWN)),
        variable_of(symbol_get("u", SYMBOL_UNKNOWN)),
        variable_of(symbol_get("c", SYMBOL_CONSTANT)),
        variable_of(symbol_get("e", SYMBOL_ELEMENTARY)),
        internal("a long name", SYMBOL_ELEMENTARY, 0),
        variable_of(r->derivations[0]),
        internal("a", SYMBOL_PARAMETER, 0),
        variable_of(symbol_get("a", SYMBOL_PARAMETER)),
    };

    for (size_t i = 0; i < sizeof decreasing / sizeof *decreasing; i++)
        for (size_t j = 0; j < i; j++)
            CHECK(ranking_compare(r, decreasing[j], decreasing[i]) > 0);
    CHECK(internal("z", SYMBOL_UNKNOWN, 2) == decreasing[0]);
}
