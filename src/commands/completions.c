#include "commands/completions.h"

#include "commands/call/function_policy.h"

value *completion_run(call *c, const completion_method *method)
{
    local_systems results = {0};
    local_value list = value_list();
    local_doubts d = {0};

    call_warn_of_top(c,
                     extended_complete(&results, &c->arguments[0].polynomials, c->ranking, method));
    for (const poly_system *s = results.items; s != ITEMS_END(&results); s++) {
        value_push(list, value_system(&s->equations, &s->inequations, c->ranking));
        doubt_equations(&d, &s->equations);
        doubt_inequations(&d, &s->inequations);
        doubt_arguments(&d, s);
    }
    call_warn_of_doubts(c, &d);
    return value_ref(method->has_branches ? list : list->items[0]);
}

bool completion_judge(list_judgement *out, call *c, bool as_basis)
{
    *out = extended_judge(&c->arguments[0].polynomials, as_basis, c->ranking);
    call_warn_of_top(c, out->top);
    return !out->too_deep ||
           call_fail(c, NULL, "the conditions need too many partial derivatives of a function");
}
