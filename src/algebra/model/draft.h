/* From equations to a model. Each equation is solved for one unknown or its highest derivative; the
 * unknowns that are left over are the inputs. */
#pragma once

#include "algebra/model/model.h"

typedef struct {
    gate_id left, right; /* in the circuit of the draft; NO_GATE for an expanded one */
    size_t end;          /* of that circuit, when the equation was added */
    fraction expanded;   /* set to zero; or {0} */

    /* What it is solved for, and the result. They are found by model_of_draft, though the maker may
     * name the leader. */
    const variable *leader;
    gate_id solution;
    variable_list leaves;
} draft_equation;

/* Start from {0}. */
typedef struct {
    circuit circuit;
    model_data data;
    draft_equation *items;
    size_t length, capacity;
} model_draft;

#define local_draft SCOPED(draft_clear) model_draft
void draft_clear(model_draft *d);

/* left = right; and a = 0, where the leader may be NULL. */
void draft_add(model_draft *d, gate_id left, gate_id right);
void draft_add_expanded(model_draft *d, fraction a, const variable *leader);

typedef enum {
    DRAFT_FINE,
    DRAFT_EMPTY,
    DRAFT_ARBITRARY,        /* the culprit is an arbitrary function, or holds one */
    DRAFT_SECOND_TIME,      /* the culprit is a second derivation */
    DRAFT_TWO_EQUATIONS,    /* for the culprit */
    DRAFT_CONSTRAINT,       /* no unknown is left to solve it for */
    DRAFT_NOT_LINEAR,       /* in the culprit */
    DRAFT_CIRCULAR,         /* the culprit depends on itself */
    DRAFT_DERIVATIVE,       /* the culprit is a derivative of a left side */
    DRAFT_RATE_IN_FUNCTION, /* the culprit is the rate of a state */
    DRAFT_DIVISION_BY_ZERO,
} draft_fault;

typedef struct {
    draft_fault fault;
    size_t equation; /* that has the fault */
    const variable *culprit;

    /* An input for which an equation, which was not in solved form, could have been solved. */
    const variable *passed_over;
} draft_report;

/* NULL after a fault. The ranking breaks ties between the unknowns of an equation. */
model *model_of_draft(draft_report *report, model_draft *d, const ranking *r);

/* leaders.c: sets the leader and the solution of each equation, but for those such as 0 = 0. */
bool draft_solve(draft_report *report, model_draft *d, const ranking *r);

/* linear.c: the value of v that solves the equation; NO_GATE unless that is linear in v. */
gate_id draft_root(circuit *c, const draft_equation *q, const variable *v, const ranking *r);

/* Fills in the report, and returns false. */
bool draft_fail(draft_report *report, draft_fault fault, size_t equation, const variable *culprit);
