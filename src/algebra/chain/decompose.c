/* The choice of a method for a system. */
#include "algebra/chain/decompose.h"

#include "algebra/chain/eliminate.h"
#include "algebra/chain/essential.h"
#include "algebra/chain/model.h"
#include "algebra/chain/state.h"
#include "base/report.h"

/* How many unknowns the leaders of a component can involve, or 0 if no theorem says: Ritt's covers
 * one equation, and Krull's those without derivatives. */
static size_t codimension_bound(const poly_list *equations, const ranking *r)
{
    local_variables all = {0};

    poly_list_variables(&all, equations, r);
    for (size_t i = 0; i < all.length; i++) {
        if (all.items[i]->order && equations->length > 1)
            return 0;
        for (size_t k = 0; k < r->derivation_count && !variable_in_field(all.items[i]); k++)
            if (!symbol_depends_on(all.items[i]->symbol, r->derivations[k]))
                return 0;
    }
    return equations->length;
}

static bool decompose_model(decomposition *out, const poly_system *system, const ranking *r)
{
    local_chain prime = model_chain(system, r);

    if (prime)
        chain_list_push(&out->cases, chain_pardi(prime, r, NULL));
    return prime != NULL;
}

void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options)
{
    search shared = {.ranking = r, .options = options ? *options : (decompose_options){0}};
    bool shortcuts = !shared.options.plain && !shared.options.keep_tree && !shared.options.budget;

    *out = (decomposition){0};
    progress.activity = "splitting";
    if (shortcuts && decompose_model(out, system, r))
        return;
    if (!shared.options.first_only)
        shared.max_led = codimension_bound(&system->equations, r);
    search_run(out, &shared, system);
    chain_list_tidy(&out->cases);
    if (!out->partial && !out->exhausted && low_power_applies(&system->equations, r))
        keep_essential(&out->cases, &system->equations);
    while (shared.options.first_only && out->cases.length > 1) {
        chain_release(out->cases.items[--out->cases.length]);
        out->partial = true;
    }
    if (out->cases.length)
        poly_list_clear(&out->obstacles);
}
