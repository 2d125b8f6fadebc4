/* The cases into which the search at a singular point divides the solutions, and their report. */
#pragma once

#include "algebra/series/hurwitz.h"
#include "algebra/series/report.h"

typedef enum {
    CASE_SOLVED,    /* Hurwitz's lemma applies */
    CASE_PENDING,   /* a condition on the open values cannot be solved */
    CASE_TOO_FAR,   /* a resonance is too high */
    CASE_UNDECIDED, /* the search was given up */
} case_kind;

typedef struct {
    case_kind kind;
    jet *jet;
    hurwitz_bound bound; /* of a solved case */
} series_case;

typedef struct {
    series_case *items;
    size_t length, capacity;
} series_case_list;

void series_case_list_clear(series_case_list *cases);

/* Sets the status, and what the report holds for it. */
void series_cases_report(series_report *report, const series_case_list *cases);
