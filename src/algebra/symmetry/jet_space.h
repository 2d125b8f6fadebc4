/* Unknowns and their derivatives, the *jets*, as independent variables.
 *
 * An unknown function such as xi(t, x, u) is a symbol whose arguments are derivations: those of the
 * ranking, and a *coordinate* for each jet on which it depends. A formula *outside* the space holds
 * jets, and may hold such functions. A formula *inside* holds coordinates in the place of jets, and
 * a function of coordinates, a *twin*, in the place of each arbitrary function. There the
 * algorithms for differential systems apply. */
#pragma once

#include "algebra/function/function.h"

/* The coordinate for a jet if `arguments` is NULL; else the twin of an arbitrary function. */
typedef const symbol *space_namer(void *context, const variable *origin,
                                  const symbol_list *arguments);

/* Set the ranking, and perhaps the namer; leave the rest zero. It grows as jets are met. */
typedef struct {
    const ranking *ranking; /* of the formulas */
    space_namer *namer;     /* if NULL, no script can spell the names */
    void *context;

    variable_list jets;
    symbol_list coordinates; /* one for each jet */

    symbol_list twins;
    fraction_list meanings; /* outside, one for each twin */

    /* f(u*v) has a twin that is constant where u*v is. These equations say so. */
    poly_list twin_conditions;

    /* If set, f(u*v) gets no twin, and space_split takes it and its derivatives as independent. */
    bool splits_compositions;
    const function *split; /* the first that was so taken */
    const function *fault; /* the first that has no form inside; results are then void */
} jet_space;

#define local_space SCOPED(space_clear) jet_space
void space_clear(jet_space *s);

const symbol *space_coordinate(jet_space *s, const variable *jet);

/* Appends the derivations of the ranking, and the coordinates of the jets. */
void space_arguments(symbol_list *out, jet_space *s, const variable_list *jets);

/* An unknown function of those, which no script can spell. */
const symbol *space_function(jet_space *s, const char *name, size_t number,
                             const variable_list *jets);

/* The variable outside that a derivation or a coordinate stands for. */
const variable *space_origin(const jet_space *s, const symbol *derivation);

/* Says what a function of coordinates is outside: an arbitrary function, or a function of
 * derivations. */
void space_bind(jet_space *s, const symbol *twin, fraction meaning);

/* The total derivative of a formula outside. */
fraction space_diff(const jet_space *s, fraction a, const symbol *derivation);

/* Includes in out equations inside, which say that f, which is outside, is zero for all values of
 * its jets. */
void space_split(poly_list *out, jet_space *s, const poly *f);

fraction space_inward(jet_space *s, fraction a);

/* A function of coordinates that is not bound stays as it is. */
fraction space_outward(const jet_space *s, fraction a);

/* For systems inside: all derivations and coordinates so far, and the unknowns, orderly. */
const ranking *space_ranking(const jet_space *s, const symbol_list *unknowns);

/* Includes the variables of f outside the field; for a function, those inside it. */
void poly_include_leaves(variable_list *out, const poly *f);

/* Whether v is an unknown that depends on all derivations, or a derivative of one. */
static inline bool variable_is_jet(const variable *v)
{
    return v->symbol->kind == SYMBOL_UNKNOWN;
}
