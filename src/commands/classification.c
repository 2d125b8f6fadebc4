#include "commands/classification.h"

#include "algebra/function/disjoint.h"
#include "commands/call/function_policy.h"

bool call_check_disjoint(call *c, const poly_system *system)
{
    const function *w = disjoint_obstacle(system);

    if (!w)
        return true;
    return call_refuse_function(
        c, w,
        w->kind == FUNCTION_ARBITRARY
            ? "it has no finite set of relations\nmake its argument an independent variable, or "
              "use rosenfeld_groebner"
            : "its relations fail where its argument is 0\nname it as a new unknown, or use "
              "rosenfeld_groebner");
}

long call_least_dimension(call *c)
{
    const argument *least = call_option(c, "min_dimension");

    if (!least->given)
        return DIMENSION_EMPTY;
    return least->string ? DIMENSION_INFINITE : least->integer;
}

value *dimension_value(long dimension)
{
    return dimension == DIMENSION_INFINITE ? value_string("infinite") : value_integer(dimension);
}

bool call_report_solving(call *c, bool is_solved, const doubts *d)
{
    call_warn_of_doubts(c, d);
    return is_solved ||
           call_fail(
               c, NULL,
               "the answer depends on whether a coefficient is zero, which dal cannot decide");
}

static value *case_record(call *c, const linear_case *k)
{
    value *record = value_record();

    value_put(record, "conditions",
              value_system(&k->conditions.equations, &k->conditions.inequations, c->ranking));
    value_put(record, "equations", value_polys(&k->equations));
    value_put(record, "dimension", dimension_value(k->dimension));
    return record;
}

static void warn_of_open_cases(call *c, const linear_case_list *cases)
{
    local_text numbers = {0};
    size_t count = 0;

    for (size_t i = 0; i < cases->length; i++)
        if (cases->items[i].may_be_empty)
            text_format(&numbers, "%s%zu", count++ ? ", " : "", i + 1);
    if (count)
        call_warn(c, "it is not decided whether anything meets the conditions of case%s %s",
                  count > 1 ? "s" : "", text_string(&numbers));
}

value *call_linear_cases(call *c, const linear_case_list *cases)
{
    value *list = value_list();

    warn_of_open_cases(c, cases);
    for (size_t i = 0; i < cases->length; i++)
        value_push(list, case_record(c, &cases->items[i]));
    return list;
}
