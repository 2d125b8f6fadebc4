#include "lang/value.h"

#include <string.h>

#include "algebra/function/extended_chain.h"
#include "algebra/function/questions.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "lang/expression.h"
#include "lang/ideal_value.h"
#include "lang/model_value.h"

/* A record with more fields than this gets a hash table. */
enum {
    FEW_FIELDS = 16
};

typedef struct {
    const char *key;
    const value *item;
} field;

static value *value_new(value fields)
{
    fields.references = 1;
    return duplicate(&fields, 1, sizeof fields);
}

value *value_ref(const value *v)
{
    value *shared = (value *)v;

    shared->references++;
    return shared;
}

static void release_items(value *v)
{
    for (size_t i = 0; i < v->length; i++) {
        value_release(v->items[i]);
        if (v->keys)
            free(v->keys[i]);
    }
    if (v->fields)
        table_free_items(v->fields);
    free(v->fields);
    free(v->items);
    free(v->keys);
}

void value_release(value *v)
{
    if (!v || --v->references)
        return;
    switch (v->kind) {
    case VALUE_EXPRESSION:
        fraction_clear(&v->fraction);
        poly_list_clear(&v->divisors);
        break;
    case VALUE_RELATION:
        value_release(v->left);
        value_release(v->right);
        break;
    case VALUE_STRING:
        free(v->string);
        break;
    case VALUE_LIST:
    case VALUE_RECORD:
    case VALUE_CASES:
        release_items(v);
        break;
    case VALUE_CHAIN:
        chain_release(v->chain);
        break;
    case VALUE_MODEL:
        model_release(v->model);
        break;
    case VALUE_IDEAL:
        ideal_value_free(v->ideal);
        break;
    default:
        break;
    }
    free(v);
}

void value_set(value **slot, value *v)
{
    value_release(*slot);
    *slot = v;
}

void value_release_at(value **slot)
{
    value_release(*slot);
}

value *value_nothing(void)
{
    return value_new((value){.kind = VALUE_NOTHING});
}

value *value_boolean(bool b)
{
    return value_truth(b ? TRUTH_TRUE : TRUTH_FALSE);
}

value *value_truth(truth t)
{
    return value_new((value){.kind = VALUE_TRUTH, .truth = t});
}

value *value_string(const char *string)
{
    return value_new((value){.kind = VALUE_STRING, .string = duplicate_string(string)});
}

value *value_ranking(const ranking *r)
{
    return value_new((value){.kind = VALUE_RANKING, .ranking = r});
}

value *expression_new(fraction a)
{
    return value_new((value){.kind = VALUE_EXPRESSION, .fraction = a});
}

value *value_take_fraction(fraction a)
{
    value *v = expression_new(a);

    expression_add_divisor(v, a.denominator);
    return v;
}

value *value_integer(slong n)
{
    return expression_new(fraction_integer(n));
}

value *value_rational(const fmpq_t q)
{
    return expression_new(fraction_from_fmpq(q));
}

value *value_poly(const poly *f)
{
    return expression_new(fraction_from_poly(f));
}

value *value_take_poly(poly *f)
{
    return expression_new((fraction){f, poly_integer(1)});
}

value *value_quotient(const poly *numerator, const poly *denominator)
{
    return value_take_fraction(fraction_new(numerator, denominator));
}

value *value_variable(const variable *v, const ranking *r)
{
    return value_take_poly(poly_from_variable(v, r));
}

value *value_variables(const variable_list *list, const ranking *r)
{
    value *v = value_list();

    for (size_t i = 0; i < list->length; i++)
        value_push(v, value_variable(list->items[i], r));
    return v;
}

value *value_relation(relation_kind kind, value *left, value *right)
{
    return value_new(
        (value){.kind = VALUE_RELATION, .relation = kind, .left = left, .right = right});
}

value *value_list(void)
{
    return value_new((value){.kind = VALUE_LIST, .items = NULL});
}

bool value_push(value *list, value *item)
{
    if (!item)
        return false;
    if (list->depth <= item->depth)
        list->depth = item->depth + 1;
    PUSH(list, item);
    return true;
}

value *value_record(void)
{
    return value_new((value){.kind = VALUE_RECORD, .items = NULL});
}

static void index_fields(value *record)
{
    if (!record->fields)
        record->fields = allocate(1, sizeof *record->fields);
    for (size_t i = record->fields->length; i < record->length; i++) {
        field entry = {record->keys[i], record->items[i]};

        table_add(record->fields, hash_string(entry.key), duplicate(&entry, 1, sizeof entry));
    }
}

void value_put(value *record, const char *key, value *item)
{
    size_t room = record->capacity;

    value_push(record, item);
    if (record->capacity != room)
        record->keys = reallocate(record->keys, record->capacity, sizeof *record->keys);
    record->keys[record->length - 1] = duplicate_string(key);
    if (record->length > FEW_FIELDS)
        index_fields(record);
}

static bool has_key(const void *item, const void *key)
{
    return strcmp(((const field *)item)->key, key) == 0;
}

const value *value_field(const value *record, const char *key)
{
    if (record->fields) {
        const field *found = table_find(record->fields, hash_string(key), has_key, key);

        return found ? found->item : NULL;
    }
    for (size_t i = 0; i < record->length; i++)
        if (strcmp(record->keys[i], key) == 0)
            return record->items[i];
    return NULL;
}

value *value_polys(const poly_list *list)
{
    value *v = value_list();

    for (size_t i = 0; i < list->length; i++)
        value_push(v, value_poly(list->items[i]));
    return v;
}

/* Appends h != 0, as an assumption, for each polynomial h. */
static void push_nonzero(value *list, const poly_list *nonzero)
{
    for (size_t i = 0; i < nonzero->length; i++)
        value_push(list, value_relation(RELATION_ASSUMED, value_poly(nonzero->items[i]),
                                        value_integer(0)));
}

value *value_operator(const variable *v, const variable *w, const ranking *r)
{
    value *list = value_list();

    for (size_t i = 0; v && i < r->derivation_count; i++) {
        const symbol *by = r->derivations[i];

        for (long k = variable_power(v, by); k < variable_power(w, by); k++)
            value_push(list, value_variable(variable_of(by), r));
    }
    return list;
}

value *value_system(const poly_list *equations, const poly_list *nonzero, const ranking *r)
{
    local_polys primitive = {0};
    local_polys factors = {0};

    for (size_t i = 0; i < equations->length; i++) {
        local_poly f = poly_rerank(equations->items[i], r);

        poly_set(&f, poly_primitive(f));
        if (!poly_is_zero(f))
            poly_list_include(&primitive, f);
    }
    for (size_t i = 0; nonzero && i < nonzero->length; i++) {
        local_poly h = poly_rerank(nonzero->items[i], r);

        if (!poly_in_field(h))
            poly_include_factors(&factors, h);
    }
    poly_list_sort(&primitive, poly_compare);
    poly_list_sort(&factors, poly_compare);

    value *v = value_polys(&primitive);

    push_nonzero(v, &factors);
    return v;
}

value *value_model(const model *m)
{
    return value_new((value){.kind = VALUE_MODEL, .model = model_ref(m)});
}

value *value_chain(const chain *c)
{
    return value_new((value){.kind = VALUE_CHAIN, .chain = chain_ref(c)});
}

value *value_cases(const chain_list *cases)
{
    value *v = value_new((value){.kind = VALUE_CASES, .items = NULL});

    for (size_t i = 0; i < cases->length; i++)
        value_push(v, value_chain(cases->items[i]));
    return v;
}

value *value_chain_system(const chain *c)
{
    value *list = value_polys(chain_shown_equations(c));
    local_polys nonzero = {0};

    chain_shown_inequations(&nonzero, c);
    push_nonzero(list, &nonzero);
    return list;
}

const chain *value_only_chain(const value *v)
{
    if (v->kind == VALUE_CASES && v->length == 1)
        v = v->items[0];
    return v->kind == VALUE_CHAIN ? v->chain : NULL;
}

void value_chains(chain_list *out, const value *v)
{
    if (v->kind == VALUE_CHAIN)
        chain_list_push(out, chain_ref(v->chain));
    for (size_t i = 0; v->kind == VALUE_CASES && i < v->length; i++)
        value_chains(out, v->items[i]);
}

bool value_get_rational(fmpq *out, const value *v)
{
    return v->kind == VALUE_EXPRESSION && fraction_get_fmpq(out, v->fraction);
}

bool value_get_integer(slong *out, const value *v)
{
    if (!value_get_rational(NULL, v) || !poly_is_one(v->fraction.denominator))
        return false;

    const poly *f = v->fraction.numerator;

    if (!poly_is_zero(f) && !fmpz_fits_si(poly_term_coefficient(f, 0)))
        return false;
    *out = poly_is_zero(f) ? 0 : fmpz_get_si(poly_term_coefficient(f, 0));
    return true;
}

const variable *value_get_variable(const value *v)
{
    return v->kind == VALUE_EXPRESSION ? fraction_get_variable(v->fraction) : NULL;
}

static bool items_equal(const value *a, const value *b)
{
    if (a->length != b->length)
        return false;
    for (size_t i = 0; i < a->length; i++) {
        const value *other = a->keys ? value_field(b, a->keys[i]) : b->items[i];

        if (!other || !value_equal(a->items[i], other))
            return false;
    }
    return true;
}

static bool has_item(const value *list, const value *item)
{
    for (size_t i = 0; i < list->length; i++)
        if (value_equal(list->items[i], item))
            return true;
    return false;
}

static bool has_items(const value *list, const value *wanted)
{
    for (size_t i = 0; i < wanted->length; i++)
        if (!has_item(list, wanted->items[i]))
            return false;
    return true;
}

bool value_equal(const value *a, const value *b)
{
    if (a == b || a->kind != b->kind)
        return a == b;
    switch (a->kind) {
    case VALUE_EXPRESSION:
        return function_equal(a->fraction, b->fraction);
    case VALUE_RELATION:
        return (a->relation == RELATION_EQUAL) == (b->relation == RELATION_EQUAL) &&
               value_equal(a->left, b->left) && value_equal(a->right, b->right);
    case VALUE_TRUTH:
        return a->truth == b->truth;
    case VALUE_STRING:
        return strcmp(a->string, b->string) == 0;
    case VALUE_LIST:
    case VALUE_RECORD:
        return items_equal(a, b);
    case VALUE_RANKING:
        return a->ranking == b->ranking;
    case VALUE_CHAIN:
        return extended_equal(a->chain, b->chain);
    case VALUE_CASES:
        return has_items(a, b) && has_items(b, a);
    case VALUE_MODEL:
        return models_are_same(a->model, b->model);
    case VALUE_IDEAL:
        return ideal_values_equal(a->ideal, b->ideal);
    default:
        return true;
    }
}

const char *value_noun(const value *v)
{
    static const char *const nouns[] = {
        [VALUE_NOTHING] = "nothing", [VALUE_TRUTH] = "a truth value",
        [VALUE_STRING] = "a string", [VALUE_LIST] = "a list",
        [VALUE_RECORD] = "a record", [VALUE_RANKING] = "a ranking",
        [VALUE_CHAIN] = "a chain",   [VALUE_CASES] = "a set of cases",
        [VALUE_IDEAL] = "an ideal",  [VALUE_MODEL] = "a model",
    };

    if (v->kind == VALUE_RELATION)
        return v->relation == RELATION_EQUAL ? "an equation" : "an inequation";
    if (v->kind != VALUE_EXPRESSION)
        return nouns[v->kind];
    if (value_get_rational(NULL, v))
        return "a number";
    return poly_in_field(v->fraction.denominator) ? "a polynomial" : "a fraction";
}
