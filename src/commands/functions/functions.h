/* Commands on values that hold functions. The handlers take a function for an unknown like any
 * other, so these files add its relations to the arguments, and take them out of the result. */
#pragma once

#include "algebra/function/lift.h"
#include "commands/call/convert.h"

/* Converts the values of the call's arguments, and runs its handler. */
typedef value *call_runner(call *c);

/* dispatch.c */

/* Runs a call whose arguments are evaluated. */
value *run_with_functions(call *c, call_runner *run);

typedef struct {
    call *call;
    call_runner *run;
    const value *first, *second; /* the arguments as given; the second may be NULL */
    function_list found;         /* in them */
} job;

/* Runs the handler on these arguments, which it takes over. NULL stands for an error that has been
 * reported, or else for a denominator that the rewriting has made zero. */
value *job_run(const job *j, value *first);
value *job_run_both(const job *j, value *first, value *second);

/* As job_run; but the warnings so far count only if this is the last try. */
value *job_try(const job *j, value *first);

/* The same command on other arguments, which are borrowed. */
#define local_job SCOPED(job_clear) job
job job_on(const job *like, const value *first, const value *second);
void job_clear(job *j);

value *job_refuse(const job *j, const char *reason);

/* values.c */

void gather_value(function_list *out, const value *v);
long value_order(const value *v);

typedef enum {
    AS_SYSTEM,      /* a chain becomes its equations and inequations */
    AS_POLYNOMIALS, /* and denominators that are only exponentials are cleared */
    AS_GENERATORS,  /* and so are such factors */
} rewriting;

/* v as the family writes it; with no family, only raised. NULL if a denominator is zero. */
value *value_rewrite(const value *v, const family *all, rewriting how, const ranking *r);

/* v as users see it: function_expand on all but chains. It takes over v, which may be NULL. */
value *value_expand(value *v, const ranking *r);

/* The list of v, which it takes over, and the polynomials; NULL if v is. */
value *value_with(value *v, const poly_list *more);

/* ideals.c, reduce.c, sets.c, series.c: one for each way of treating a command */

value *treat_decomposition(const job *j);
value *treat_chain(const job *j);
value *treat_membership(const job *j);
value *treat_normal_form(const job *j);
value *treat_is_prime(const job *j);
value *treat_change_ranking(const job *j);

value *treat_reduce(const job *j);
value *treat_is_reduced(const job *j);
value *treat_completion(const job *j);
value *treat_coherence(const job *j);
value *treat_algebra(const job *j);

value *treat_series(const job *j);
value *treat_freedom(const job *j);
