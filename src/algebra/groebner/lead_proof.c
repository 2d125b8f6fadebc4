#include "algebra/groebner/proof.h"

#include "base/report.h"

struct lead_proof {
    f4 *run;
    trace_proof *trace;
};

lead_proof *lead_proof_new(const f4 *plain, monomial highest)
{
    const basis *b = plain->basis;
    size_t count = b->table.variables.length;
    LOCAL size_t *columns = allocate(count, sizeof *columns);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);
    local_polys generators = {0};

    basis_generators(&generators, b);

    f4 *run = f4_new(basis_homogenized(&generators, &b->table.options), plain->recipe.at, true);

    REQUIRE(run->basis->table.variables.length == count + 1);
    for (const basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++) {
        if (e->retired ||
            (highest != NO_MONOMIAL && monomial_compare(&b->table, e->lead, highest) > 0))
            continue;
        for (size_t j = 0; j < count; j++) {
            columns[j] = j;
            exponents[j] = monomial_exponent(&b->table, e->lead, j);
        }
        PUSH(&run->goals, monomial_from_exponents(&run->basis->table, columns, exponents, count));
    }
    return duplicate(&(lead_proof){run}, 1, sizeof(lead_proof));
}

void lead_proof_free(lead_proof *p)
{
    if (!p)
        return;
    trace_proof_free(p->trace);
    f4_free(p->run);
    free(p);
}

way_status lead_proof_run(lead_proof *p, work_budget budget)
{
    way_status status = f4_run(p->run, budget);

    if (status != WAY_WON)
        return status;
    if (!p->trace) {
        trace_prune(p->run, p->run->reached.items, p->run->reached.length);
        p->trace = trace_proof_new(p->run);
    }
    return trace_proof_run(p->trace, budget);
}

void lead_proof_members(poly_list *out, const lead_proof *p)
{
    for (size_t i = 0; i < p->run->reached.length; i++)
        poly_list_push(out,
                       poly_dehomogenized(&p->run->basis->table,
                                          trace_proof_member(p->trace, p->run->reached.items[i])));
}
