/* An equation that an arbitrary function leads, as f_u = f, implies others for its higher partial
 * derivatives. These laws are elements of the chain, lifted to as many levels as are asked for. */
#pragma once

#include "algebra/function/extended_chain.h"

/* Start from {c}, which must outlive it. */
typedef struct {
    const chain *chain;
    long level;     /* up to which the laws are known */
    poly_list laws; /* each is led by an arbitrary function */
    bool partial;   /* the chain lifts to several cases, so that some laws may be missing */
} series_laws;

void series_laws_clear(series_laws *all);

/* The first equation of the projection that restricts an arbitrary function; or NULL. */
const poly *series_laws_origin(const series_laws *all);

/* A new reference to the law that w leads; or NULL. */
poly *series_law_for(series_laws *all, const function *w);
