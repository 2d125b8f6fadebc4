/* Commands on values that hold functions. A handler treats a function as an ordinary unknown, so
 * these files wrap it: they add the defining relations to its arguments, and remove them from its
 * result. algebra/function/family.h and lift.h define the terms. */
#pragma once

#include "algebra/function/lift.h"
#include "commands/call/convert.h"

/* Converts the values of the call's arguments, and runs its handler. */
typedef value *call_runner(call *c);

/* dispatch.c */

/* Runs a call whose arguments are evaluated. */
value *job_dispatch(call *c, call_runner *run);

/* A call whose arguments hold functions. */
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

/* As job_run, for a handler that may be run again: only the warnings of the last run are given. */
value *job_try(const job *j, value *first);

/* The same command on other arguments, which are borrowed. */
#define local_job SCOPED(job_clear) job
job job_on(const job *like, const value *first, const value *second);
void job_clear(job *j);

value *job_refuse(const job *j, const char *reason);

/* values.c */

void value_functions(function_list *out, const value *v);
long value_order(const value *v);

typedef enum {
    AS_SYSTEM,      /* a chain becomes its equations and inequations */
    AS_POLYNOMIALS, /* and denominators that are only exponentials are cleared */
    AS_GENERATORS,  /* and so are such factors */
} rewriting;

/* v rewritten by the family; without one, just in working symbols. NULL if a denominator is
 * zero. */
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
