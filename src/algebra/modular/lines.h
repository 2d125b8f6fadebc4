/* The groups of a black box on lines through one random point, the anchor. A random combination of
 * a group's entries has their least common denominator D. On a line it is a fraction of one
 * variable, whose denominator gives D at the end of the line over D at the anchor. */
#pragma once

#include "algebra/modular/cauchy.h"
#include "algebra/modular/sparse_fit.h"

enum {
    BOX_BATCH = 8 /* a black box takes a multiple of so many points */
};

/* The total degrees of a group: of D, and the highest of D times an entry other than the first. */
typedef struct {
    size_t denominator, numerator;
} group_degrees;

/* The most points for one call of a box with so many entries in all: a multiple of BOX_BATCH. */
size_t box_most_points(size_t total);

typedef struct lines lines;

/* The box, the degrees of its groups and the anchor must outlive the result. No coordinate of the
 * anchor is 0, and the root is a primitive root. */
lines *lines_new(const black_box *box, group_degrees *degrees, const ulong *anchor, ulong root,
                 nmod_t mod, random_source *source);
void lines_free(lines *l); /* accepts NULL */

/* Takes more points on a first line. At DONE it has set all the degrees. */
interpolation_status lines_seek_degrees(lines *l);

/* After that, all entries at the anchor. */
const uint32_t *lines_anchor_values(const lines *l);

/* After that, if there is only one variable, the line is the whole space. Sets out[j], which the
 * caller has initialized, to D times entry j of the group. */
void lines_polynomials(nmod_poly_struct *out, const lines *l, size_t group);

/* The points that each further line costs, for the wanted groups or, if that is NULL, for all. */
size_t lines_length(const lines *l, const bool *wanted);

/* Sets ratios[k*groups + g] to D(point k)/D(anchor) for each wanted group g, whose D is not
 * constant. The degrees must be known, perhaps from another prime. False on bad luck. */
bool lines_denominators(uint32_t *ratios, lines *l, const progression *ends, const bool *wanted);
