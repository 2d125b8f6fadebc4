/* An extension by functions: those of one problem, and the relations that define them.
 *
 * Functions of related arguments are first rewritten in common ones (relatives.h). Each remaining
 * function, a generator, is then a new unknown. Its rule is the equation that the chain rule gives
 * for its derivative. The generators that hold no unknown extend the coefficient field.
 *
 * f(u) has infinitely many partial derivatives, so the extension stops at some level (total order),
 * and the top level gets no rule. One level above all that occur loses nothing. Where u varies, the
 * rule just defines the next level. Where u is constant, so are all levels below the top, and the
 * top may be taken to be constant too. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"

/* Immutable, and shared by a reference count. Polynomials are in the ranking, in working symbols.
 */
typedef struct extension {
    size_t references;
    const ranking *ranking;
    bool literal; /* see extension_literal */

    function_list members;
    fraction *images; /* of each member in others; {0} for a generator */

    poly_list identities; /* algebraic, by increasing leader: cos^2 + sin^2 - 1, sqrt(a)^2 - a */
    poly_list rules;      /* differential; those of a root follow from its identity */
    poly_list nonzero;    /* exponentials, and what must not vanish for a function to exist */

    /* Generators, such as sign(a), that exist at a = 0 but break their relations there. Their
     * arguments are in `nonzero`, so those solutions are a case apart. */
    function_list apart;

    coefficient_field field; /* its relations are NULL if no generator is a coefficient */
} extension;

#define local_extension SCOPED(extension_release_at) extension *

extension *extension_ref(const extension *e);
void extension_release(extension *e); /* e may be NULL */
void extension_release_at(extension **slot);
void extension_keep(const extension *e); /* as poly_keep */

/* The extension by the functions that have been gathered. Arbitrary ones get `extra` levels above
 * the highest that occurs, and at least the first. */
extension *extension_new(const function_list *gathered, long extra, const ranking *r);

/* The same with no coefficients, and with roots and logarithms left unrelated. A saved chain that
 * makes a case on log(2), or on sqrt(6) beside sqrt(2), is a chain in this sense only. */
extension *extension_literal(const function_list *gathered, long extra, const ranking *r);

/* Only the members, their images and the identities. */
extension *extension_algebraic(const function_list *gathered, const ranking *r);

void extension_generators(function_list *out, const extension *e);

/* For decompose_options; NULL if the field is that of the rational functions. */
const coefficient_field *extension_field(const extension *e);

/* a in the working symbols of the generators; {0} if its denominator turns out to be zero. */
fraction extension_rewrite(const extension *e, fraction a);

/* The numerator of that, for a polynomial; and for each of a list or a system, appended to out. */
poly *extension_numerator(const extension *e, const poly *f);
void extension_rewrite_list(poly_list *out, const extension *e, const poly_list *list);
void extension_rewrite_system(poly_system *out, const extension *e, const poly_system *system);

/* Appends the identities, the rules and what is non-zero. */
void extension_add_relations(poly_system *out, const extension *e);

/* a rewritten, with both of its parts reduced by the identities. */
fraction extension_reduce(const extension *e, fraction a);

/* The way back, to what users see: plain symbols, the chain rule applied, and roots merged. */
fraction extension_export(fraction a, const ranking *r);

/* The degree of the identity that v leads; 0 if there is none. */
slong extension_degree(const extension *e, const variable *v);

/* Whether w is a partial derivative of the top level, which has no rule. */
bool extension_is_top(const extension *e, const function *w);
const function *extension_top(const extension *e); /* the first such member, or NULL */

/* Whether v is the leader of one of the polynomials, or a derivative of it. */
bool variable_is_led(const poly_list *list, const variable *v);

/* Appends each relation to `elements` if its leader is no derivative of theirs; else to `others`.
 * They are put in the ranking r. */
void relations_distribute(poly_list *elements, poly_list *others, const poly_list *relations,
                          const ranking *r);
