/* One branch of the splitting. It stands for the common solutions of a triangular set and of the
 * equations in its tasks, at which the polynomials in `nonzero` do not vanish. For split/ and for
 * prime/, which follows a single branch. */
#pragma once

#include <stdatomic.h>

#include "algebra/chain/prime_ideal.h"
#include "algebra/chain/reducer.h"
#include "algebra/split/decomposition.h"

typedef enum {
    TASK_ADOPT,    /* f is reduced and irreducible; its initial may vanish */
    TASK_INSERT,   /* as above, but its initial and separant do not */
    TASK_REPLACE,  /* f is the gcd that TASK_GCD sought, and its initial does not vanish */
    TASK_PROMPT,   /* f is zero, and is taken before all that waits */
    TASK_GCD,      /* f and an element have one leader; `index` of their principal subresultant
                      coefficients vanish */
    TASK_MULTIPLE, /* as TASK_GCD, for an equation that is no element, and f in its separant */
    TASK_EQUATION, /* f is zero */
    TASK_PAIR,     /* the elements with the leaders `first` and `second` are to be compatible */
} task_kind;

typedef struct {
    task_kind kind;
    const variable *leader; /* of f, or the common derivative of a pair */
    poly *f;
    poly *element; /* as it was when the gcd began */
    slong index;
    const variable *first, *second;
    size_t serial; /* is set when it is added */
    double cost;   /* likewise, if the search is thrifty and it is not weighed */
    bool weighed;  /* f is reduced, and the cost is that of adopting it */
} task;

/* What all states of one computation share. */
typedef struct {
    const ranking *ranking;
    decompose_options options;
    prime_ideal *guide; /* if not NULL, only the branch that has this prime is followed */
    bool
        stops_early; /* drop all tasks once the set has the order of the guide, which is ordinary */
    bool thrifty;    /* the cheapest task is due, and not the lowest: see thrift.h */
    double most_cost;  /* if not 0, a state whose tasks all cost more is left unfinished */
    bool never_splits; /* an equation that would split a state costs too much */
    int64_t path_work;
    size_t max_led;        /* if not 0, no component has more unknowns among its leaders */
    bool algebraic;        /* no derivative occurs */
    atomic_bool abandoned; /* a state has run out of work */
    atomic_long reductions;
} search;

typedef struct {
    search *search;
    reducer set; /* its status and its budget are those of the state */
    struct {
        task *items;
        size_t length, capacity;
        size_t heaped; /* so many form a heap; the later ones are as they were added */
        size_t added;
    } tasks;

    /* Irreducible, and outside the field. Their product is a multiple, modulo the equations, of the
     * initial and separant of every polynomial that has been in the set. */
    poly_list nonzero;
    poly_list obstacles;
    variable_list vanishing; /* derivatives that have been a TASK_PROMPT */
    uint64_t shuffle;

    branch_reason reason; /* what set it apart from its siblings */
    poly *subject;
} state;

typedef struct {
    state **items;
    size_t length, capacity;
} state_list;

state *state_new(search *shared);
state *state_of(search *shared, const poly_system *system); /* in any ranking */
state *state_copy(const state *s);
state *state_fork(const state *s, branch_reason reason, const poly *subject);
void state_free(state *s);

static inline bool state_is_open(const state *s)
{
    return s->set.status == REDUCER_OPEN;
}

void task_clear(task *t);
void state_add_task(state *s, task t); /* takes over its polynomials */
void state_add_equation(state *s, const poly *f);
void state_add_inequation(state *s, const poly *f); /* f need not be reduced */

/* Removes and returns the task that is due; there must be one. */
task state_next_task(state *s);

/* Whether the task that is due costs more than the search allows; there must be one. */
bool state_is_stalled(state *s);

/* Appends a system with the solutions of the state. */
void state_system(poly_system *out, const state *s);

/* Records that f, which is reduced, does not vanish. */
void state_assume(state *s, const poly *f);

/* Includes in out the irreducible factors of f that are not known to be non-zero. */
void state_open_factors(poly_list *out, const state *s, const poly *f);

/* Whether f reduces to zero, or the state is no longer open. If not, f vanishes exactly where one
 * of the reduced polynomials that are appended to out does; they are not always irreducible. With
 * `equation`, a factor that only the parameters keep from vanishing is noted as an obstacle. */
bool state_reduces_to_zero(poly_list *out, state *s, const poly *f, bool equation);

/* Includes the part of a non-zero coefficient that special parameters may make zero, if any. */
void include_obstacle(poly_list *obstacles, const poly *nonzero);

/* Puts f in the set, as TASK_INSERT describes it. Elements that it reduces become equations. */
void state_insert(state *s, const poly *f);

/* Takes an element out of the set, with its pairs. */
void state_remove(state *s, size_t index);

/* Does one task. If that splits the state, its parts are appended to `parts`, the most general one
 * first, and s is left as it may be. */
void state_step(state_list *parts, state *s);

/* The same for a task that is no longer among those of s, and is taken over. */
void state_do(state_list *parts, state *s, task due);

/* Appends the chains of a state without tasks; none if the budget runs out. */
void state_finish(chain_list *out, state *s);
