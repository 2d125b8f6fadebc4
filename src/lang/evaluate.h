/* The evaluator: syntax trees to values. Its files call one another recursively, and share this
 * header. A function that fails reports one error, and returns NULL or false. */
#pragma once

#include "lang/session.h"

/* An argument of a user's function, or the variable of a comprehension. */
typedef struct local {
    const char *name;
    const value *value;
    const struct local *outer;
} local;

/* One statement, or one call of a user's function. */
typedef struct evaluator {
    session *session;
    workspace *workspace;
    source *source;
    const node *root;
    const local *locals;
    const struct evaluator *caller;
    struct model_names *new_names; /* while a model is read; see model_names.h */
} evaluator;

/* evaluate.c */

value *evaluate(evaluator *e, const node *n); /* fails for a command that gives nothing */
value *evaluate_or_nothing(evaluator *e, const node *n);

/* Messages are as for `diagnose`. If the line is in another system's syntax, its translation
 * replaces the hint. fail and refuse (for a limit) return NULL. */
void *fail(evaluator *e, const node *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void *refuse(evaluator *e, const node *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The text of a node, for a message. */
const char *excerpt(evaluator *e, const node *n);

/* logic.c */

value *evaluate_relation(evaluator *e, const node *n);
value *evaluate_comparison(evaluator *e, const node *n);
value *evaluate_logic(evaluator *e, const node *n);
bool evaluate_truth(truth *out, evaluator *e, const node *n);
bool evaluate_condition(bool *out, evaluator *e, const node *n); /* fails for `unknown` */

/* lists.c */

value *evaluate_list(evaluator *e, const node *n);
value *evaluate_range(evaluator *e, const node *n);
value *evaluate_comprehension(evaluator *e, const node *n);
value *evaluate_record(evaluator *e, const node *n);
value *evaluate_field(evaluator *e, const node *n);
value *evaluate_index(evaluator *e, const node *n);
bool check_integer(slong *out, evaluator *e, const node *at, const value *v);
bool evaluate_integer(slong *out, evaluator *e, const node *n);

/* Runs the loops of a comprehension, but visits its item instead of evaluating it. Nothing that the
 * visitor makes is collected meanwhile. */
typedef bool node_visitor(evaluator *e, const node *n, void *context);
bool visit_comprehension(evaluator *e, const node *n, node_visitor *visit, void *context);

/* Joins two lists or two strings. */
value *value_join(evaluator *e, const node *at, const value *a, const value *b);

/* arithmetic.c */

value *evaluate_arithmetic(evaluator *e, const node *n); /* a number, sum, product or sign */
value *evaluate_division(evaluator *e, const node *dividend, const node *divisor);
bool check_expression(evaluator *e, const node *at, const value *v);

/* Of any number of expressions. */
value *expression_sum(value *const *terms, size_t count, const ranking *r);
value *expression_product(evaluator *e, const node *at, value *const *factors, size_t count);

/* power.c */

bool evaluate_number(fmpq_t out, evaluator *e, const node *n);
value *evaluate_power(evaluator *e, const node *n);
bool check_power_size(evaluator *e, const node *at, const value *base, slong exponent);
value *expression_power(evaluator *e, const node *at, const value *base, slong exponent);

/* names.c */

const value *name_find_local(const evaluator *e, const char *name);
bool name_is_free(const evaluator *e, const char *name); /* undeclared, and spells no derivative */
bool name_is_new(const evaluator *e,
                 const char *name); /* free, or first guessed by this statement */
bool name_is_like_derivative(const workspace *w, const char *name);
value *evaluate_name(evaluator *e, const node *at, const char *name);

/* A file from `save` must mean the same in every workspace. The first tells whether e is a
 * statement of such a file; the second, whether the name also had its meaning before that file. */
bool evaluating_save(const evaluator *e);
bool name_predates_save(const evaluator *e, const binding *b);

/* Prints a note of the names that the statement has so far guessed to be unknowns. */
void name_note_guesses(evaluator *e);

/* undeclared.c */

/* Whether the name would be a derivative if, as in u_theta, any derivation could be a subscript. */
bool name_has_long_subscripts(const workspace *w, const char *name);

struct name_list;

/* Adds the undeclared names in a syntax tree. */
void undeclared_names(struct name_list *names, const evaluator *e, const node *n);

/* Reports this name and the statement's other undeclared ones. */
void *fail_undeclared(evaluator *e, const node *at, const char *name);

/* Whether the name is the dx of a derivation x, or its dx2. */
bool name_is_differential(const workspace *w, const char *name);

/* derivatives.c */

value *evaluate_primes(evaluator *e, const node *n);
value *evaluate_leibniz(evaluator *e, const node *n);
value *evaluate_brackets(evaluator *e, const node *n, const value *base); /* u[x^2,y] */

/* The derivation that v is; else fails. */
const symbol *check_derivation(evaluator *e, const node *at, const value *v);

/* Maps over lists and relations. Every spelling of a derivative ends here. */
value *differentiate(evaluator *e, const node *at, const value *v, const symbol *derivation,
                     slong times);

/* apply.c */

value *evaluate_call(evaluator *e, const node *n);

/* The derivation that n names, directly or through a local name; or NULL. */
const symbol *name_find_derivation(const evaluator *e, const node *n);

/* declare.c */

bool execute_declaration(evaluator *e, const node *n);

/* Declares s under its name, unless that holds a value, or a symbol that is in use. */
bool declare_symbol(evaluator *e, const node *at, const symbol *s);

/* Fails if a name that has a meaning also spells a derivative. */
bool check_spellings(evaluator *e, const node *at);
