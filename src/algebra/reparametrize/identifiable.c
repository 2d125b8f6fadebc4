/* Three sources, of which each starts from what the earlier ones found: the verdicts on single
 * variables; the coefficients of the input-output equations, which generate all that any number of
 * experiments determine; and the field with states, of which the part without them is taken. */
#include "algebra/reparametrize/identifiable.h"

#include "algebra/field/field.h"
#include "algebra/reparametrize/observable.h"
#include "base/report.h"

/* The effort is divided by these. They are not tuned. */
enum {
    VERDICT_SHARE = 4,
    COEFFICIENT_SHARE = 3,
    GLANCE_SHARE = 30, /* for a way that is tried before the coefficients */
};

typedef struct {
    dynamics *dynamics;
    const ranking *ranking;
    int64_t effort;
    work_budget budget;
    variable_list moving;
    fraction_list fixed_known; /* what is known of the parameters alone */
    fraction_list found;       /* functions of the parameters */
    fraction_list observed;    /* functions of the states too, which hold at all times */
    variable_list loose;
    bool takes_reals;
} hunt;

static void hunt_clear(hunt *h)
{
    variable_list_clear(&h->moving);
    variable_list_clear(&h->loose);
    fraction_list_clear(&h->fixed_known);
    fraction_list_clear(&h->found);
    fraction_list_clear(&h->observed);
}

void identifiable_functions_clear(identifiable_functions *f)
{
    fraction_list_clear(&f->generators);
    variable_list_clear(&f->loose);
    judgement_clear(&f->judgement);
}

static work_budget share(const hunt *h, int64_t divisor)
{
    return budget_within(h->budget, h->effort / divisor);
}

/* Appends the targets of q that are globally identifiable. */
static judgement add_global(fraction_list *out, const inquiry *q, work_budget budget)
{
    judgement j = identify_globally(q, FLINT_MAX(budget_left(budget), 1), BY_ALL_WAYS);

    for (size_t i = 0; j.verdicts && i < q->targets.length; i++)
        if (j.verdicts[i] == IDENTIFIABLE_GLOBALLY)
            fraction_list_push(out, fraction_copy(q->targets.items[i]));
    return j;
}

/* Replaces the list by short generators, unless the budget runs out. */
static bool shorten(fraction_list *list, const hunt *h, const variable_list *late)
{
    local_ratio_groups groups = {0};
    fraction_list shorter = {0};

    ratio_groups_add_fractions(&groups, list);
    if (!field_generators(&shorter, &groups, late, h->ranking, h->budget))
        return false;
    fraction_list_clear(list);
    *list = shorter;
    return true;
}

static bool knows_states(const hunt *h)
{
    return h->fixed_known.length < h->dynamics->known.length;
}

/* Says whether the functions of the parameters are now complete. */
static bool use_coefficients(hunt *h)
{
    SCOPED(relation_coefficients_clear) relation_coefficients c = {0};
    local_ratio_groups groups = {0};
    local_fractions upper = {0};
    inquiry q = *h->dynamics->inquiry;

    trace("functions from input-output equations");
    if (!identify_coefficients(&c, &q, share(h, COEFFICIENT_SHARE)))
        return false;
    ratio_groups_add_fractions(&groups, &h->found);
    for (size_t i = 0; i < c.count; i++)
        ratio_groups_add(&groups, &c.groups[i]);
    if (!field_generators(&upper, &groups, &h->moving, h->ranking, share(h, COEFFICIENT_SHARE)))
        return false;
    if (!c.from_one_run) {
        size_t before = h->found.length;

        q.targets = upper;

        judgement j = add_global(&h->found, &q, share(h, VERDICT_SHARE));

        judgement_clear(&j);
        if (h->found.length - before < upper.length)
            return false;
    }
    fraction_list_clear(&h->found);
    fraction_list_extend(&h->found, &upper);
    return !knows_states(h);
}

/* Whether the solutions with v as a free state or parameter are those of the model. They are if its
 * arguments are determined; or if it only renames a parameter, as exp(k) may. */
static bool is_settled(hunt *h, const variable *v)
{
    local_fractions arguments = {0};
    size_t missing = 0, private = 0;

    dynamics_arguments(&arguments, h->dynamics, v);
    for (const fraction *a = arguments.items; a < ITEMS_END(&arguments); a++)
        if (!fraction_list_contains(&h->observed, *a)) {
            missing++;
            private += dynamics_has_private(h->dynamics, *a, v);
        }

    bool renames = missing == 1 && private && !variable_list_contains(&h->moving, v) &&
                   function_is_one_to_one(function_of(v->symbol), h->ranking);

    h->takes_reals |= renames;
    return !missing || renames;
}

/* What is known of the first values alone says nothing about later times, and is left out. */
static void use_verdicts(hunt *h)
{
    const inquiry *given = h->dynamics->inquiry;
    const variable_list *functions = &h->dynamics->functions;
    local_fractions targets = {0};

    fraction_list_add_variables(&targets, &h->dynamics->parameters, h->ranking);
    fraction_list_add_variables(&targets, &h->dynamics->states, h->ranking);
    for (size_t i = 0; i < functions->length; i++)
        dynamics_arguments(&targets, h->dynamics, functions->items[i]);

    inquiry q = {given->model, given->outputs, h->found, targets, .experiments = 1};
    local_judgement j = add_global(&h->observed, &q, share(h, VERDICT_SHARE));

    h->takes_reals |= j.takes_reals;
    for (size_t i = 0; i < functions->length; i++)
        if (!is_settled(h, functions->items[i]))
            PUSH(&h->loose, functions->items[i]);
}

static bool observe(hunt *h, work_budget budget)
{
    trace("functions from derivatives of the outputs");
    fraction_list_extend(&h->observed, &h->found);
    return observable_field(&h->observed, h->dynamics, budget);
}

/* Adds what the further experiments see, in copies of the states. More of them than parameters tell
 * nothing new. */
static void add_experiments(fraction_list *list, variable_list *late, const hunt *h)
{
    size_t count = FLINT_MIN(h->dynamics->inquiry->experiments - 1, h->dynamics->parameters.length);
    size_t length = list->length;

    for (size_t k = 0; k < count; k++) {
        local_fractions copies = {0};

        for (size_t i = 0; i < h->moving.length; i++) {
            const variable *copy =
                variable_of(symbol_internal("state", SYMBOL_UNKNOWN, late->length));

            PUSH(late, copy);
            fraction_list_push(&copies, fraction_from_variable(copy, h->ranking));
        }
        for (size_t i = 0; i < length; i++)
            fraction_list_push(list,
                               field_substitute(list->items[i], &h->moving, &copies, h->ranking));
    }
}

/* Sets `found` from `observed`, which then holds all that is known at the first time. */
static search_outcome take_part(hunt *h)
{
    local_variables late = {0};
    size_t before = h->observed.length;

    dynamics_moving(&late, h->dynamics);
    if (knows_states(h))
        fraction_list_extend(&h->observed, &h->dynamics->known);
    add_experiments(&h->observed, &late, h);
    if (h->observed.length > before && !shorten(&h->observed, h, &late))
        return LIST_UNFINISHED;
    fraction_list_clear(&h->found);
    if (field_part_without(&h->found, &h->observed, &late, h->ranking, h->budget))
        return LIST_COMPLETE;
    return budget_is_spent(h->budget) ? LIST_UNFINISHED : LIST_UNCERTAIN;
}

static search_outcome hunt_without_states(hunt *h)
{
    if (use_coefficients(h))
        return LIST_COMPLETE;
    use_verdicts(h);

    bool is_closed = observe(h, h->budget);

    h->budget = budget_of(h->effort / COEFFICIENT_SHARE);

    search_outcome outcome = take_part(h);

    return is_closed ? outcome : LIST_UNFINISHED;
}

static search_outcome hunt_with_states(hunt *h)
{
    use_verdicts(h);
    if (!observe(h, share(h, GLANCE_SHARE))) {
        use_coefficients(h);
        if (!observe(h, h->budget))
            return LIST_UNFINISHED;
    }

    search_outcome outcome = take_part(h);
    size_t before = h->observed.length;

    for (size_t i = 0; i < h->found.length; i++)
        if (!fraction_list_contains(&h->observed, h->found.items[i]))
            fraction_list_push(&h->observed, fraction_copy(h->found.items[i]));
    if (h->observed.length > before && !shorten(&h->observed, h, &h->moving))
        return LIST_UNFINISHED;
    return outcome == LIST_UNFINISHED ? outcome : LIST_COMPLETE;
}

static search_outcome hunt_beyond_variables(hunt *h, bool with_states)
{
    dynamics *d = h->dynamics;

    if (d->tied)
        return LIST_NOT_RATIONAL;
    if (!dynamics_expand(d))
        return LIST_TOO_LONG;
    for (size_t i = 0; i < d->known.length; i++)
        if (!field_holds_any(d->known.items[i], &h->moving))
            fraction_list_push(&h->fixed_known, fraction_copy(d->known.items[i]));
    fraction_list_extend(&h->found, &h->fixed_known);

    search_outcome outcome = with_states ? hunt_with_states(h) : hunt_without_states(h);

    return h->loose.length && outcome != LIST_UNFINISHED ? LIST_LOOSE : outcome;
}

/* The verdicts are the whole answer if all are global, and else only a start. */
static work_budget first_share(const hunt *h, const inquiry *q)
{
    local_judgement j = identify_locally(q);

    for (size_t i = 0; j.verdicts && i < q->targets.length; i++)
        if (j.verdicts[i] == IDENTIFIABLE_NOT)
            return share(h, GLANCE_SHARE);
    return h->dynamics->tied ? h->budget : share(h, 2);
}

identifiable_functions find_identifiable_functions(dynamics *d, bool with_states, int64_t effort)
{
    SCOPED(hunt_clear) hunt h = {d, d->inquiry->model->ranking, effort, budget_of(effort)};
    local_fractions targets = {0};
    local_fractions global = {0};
    inquiry q = *d->inquiry;

    dynamics_moving(&h.moving, d);
    fraction_list_add_variables(&targets, &d->parameters, h.ranking);
    if (with_states)
        fraction_list_add_variables(&targets, &h.moving, h.ranking);
    q.targets = targets;

    identifiable_functions result = {.judgement = add_global(&global, &q, first_share(&h, &q))};

    if (result.judgement.fault)
        return result;
    for (size_t i = 0; i < global.length; i++)
        if (!field_holds_any(global.items[i], &h.moving))
            fraction_list_push(&h.found, fraction_copy(global.items[i]));
    if (global.length < targets.length)
        result.outcome = hunt_beyond_variables(&h, with_states);
    result.loose = h.loose;
    h.loose = (variable_list){0};
    result.judgement.takes_reals |= h.takes_reals;

    const fraction_list *list = with_states ? &h.observed : &h.found;

    if (global.length == targets.length || result.outcome >= LIST_TOO_LONG)
        list = &global;
    for (size_t i = 0; i < list->length; i++)
        if (!fraction_list_contains(&result.generators, list->items[i]))
            fraction_list_push(&result.generators, fraction_copy(list->items[i]));
    return result;
}
