#include "algebra/series/report.h"

void series_report_clear(series_report *report)
{
    for (size_t i = 0; i < report->roots.length; i++)
        poly_release(report->roots.items[i].indicial);
    for (size_t i = 0; i < report->alternatives.length; i++) {
        fraction_clear(&report->alternatives.items[i].value);
        poly_release(report->alternatives.items[i].condition);
    }
    free(report->roots.items);
    free(report->alternatives.items);
    poly_release(report->witness);
    fraction_clear(&report->found);
    poly_list_clear(&report->constraints);
    poly_list_clear(&report->assumptions);
    poly_list_clear(&report->obstacles);
    poly_list_clear(&report->divisors);
    variable_list_clear(&report->free);
    *report = (series_report){0};
}

const variable *series_index(void)
{
    return variable_of(symbol_internal("k", SYMBOL_PARAMETER, 0));
}
