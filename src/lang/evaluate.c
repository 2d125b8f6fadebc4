#include "lang/evaluate.h"

#include <string.h>

#include "lang/limits.h"
#include "lang/numbered.h"
#include "lang/rankings.h"

__attribute__((format(printf, 4, 0))) static void vfail(evaluator *e, status kind, const node *at,
                                                        const char *format, va_list arguments)
{
    local_text message = {0};
    local_text hint = {0};

    e->session->failure = kind;
    text_vformat(&message, format, arguments);
    if (kind != STATUS_LIMIT && e->session->host->translate(&hint, e, at)) {
        message.length = strcspn(text_string(&message), "\n");
        text_format(&message, "\n%s", text_string(&hint));
    }
    diagnose(SEVERITY_ERROR, e->source, at->place, "%s", text_string(&message));
}

void *fail(evaluator *e, const node *at, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vfail(e, STATUS_ERROR, at, format, arguments);
    va_end(arguments);
    return NULL;
}

void *refuse(evaluator *e, const node *at, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vfail(e, STATUS_LIMIT, at, format, arguments);
    va_end(arguments);
    return NULL;
}

const char *excerpt(evaluator *e, const node *n)
{
    return source_excerpt(e->source, n->place);
}

static value *evaluate_fault(evaluator *e, const node *n)
{
    fail(e, n, "%s", n->text);
    e->session->failure = STATUS_SYNTAX;
    return NULL;
}

static value *evaluate_last(evaluator *e, const node *n)
{
    if (!e->workspace->last)
        return fail(e, n, "%% has no value: nothing has been printed under these declarations");
    return value_ref(e->workspace->last);
}

static value *evaluate_if(evaluator *e, const node *n)
{
    const node *then = n->first->next;
    bool holds;

    if (!evaluate_condition(&holds, e, n->first))
        return NULL;
    return evaluate_or_nothing(e, holds ? then : then->next);
}

static value *dispatch(evaluator *e, const node *n)
{
    switch (n->kind) {
    case NODE_NAME:
        return evaluate_name(e, n, n->text);
    case NODE_FAULT:
        return evaluate_fault(e, n);
    case NODE_STRING:
        return value_string(n->text);
    case NODE_TRUTH:
        return value_truth(n->count);
    case NODE_LAST:
        return evaluate_last(e, n);
    case NODE_GROUP:
        return evaluate_or_nothing(e, n->first);
    case NODE_LIST:
        return evaluate_list(e, n);
    case NODE_COMPREHENSION:
        return evaluate_comprehension(e, n);
    case NODE_RECORD:
        return evaluate_record(e, n);
    case NODE_FIELD:
        return evaluate_field(e, n);
    case NODE_INDEX:
        return evaluate_index(e, n);
    case NODE_CALL:
        return call_is_numbered(e, n) ? evaluate_numbered_call(e, n) : evaluate_call(e, n);
    case NODE_PRIME:
        return evaluate_primes(e, n);
    case NODE_POWER:
        return evaluate_power(e, n);
    case NODE_LEIBNIZ:
        return evaluate_leibniz(e, n);
    case NODE_NUMBER:
    case NODE_SCALED:
    case NODE_NEGATION:
    case NODE_PRODUCT:
    case NODE_SUM:
        return evaluate_arithmetic(e, n);
    case NODE_RANGE:
        return evaluate_range(e, n);
    case NODE_COMPARISON:
        return evaluate_comparison(e, n);
    case NODE_BLOCKS:
        return evaluate_blocks(e, n);
    case NODE_EQUATION:
    case NODE_INEQUATION:
    case NODE_SAME:
        return evaluate_relation(e, n);
    case NODE_NOT:
    case NODE_AND:
    case NODE_OR:
        return evaluate_logic(e, n);
    case NODE_IF:
        return evaluate_if(e, n);
    default:
        return fail(e, n, "only diff takes a pair such as %s\na list is written [a, b]",
                    excerpt(e, n));
    }
}

value *evaluate_or_nothing(evaluator *e, const node *n)
{
    if (e->session->depth >= MAX_EVALUATION_DEPTH)
        return refuse(e, n, "the recursion is too deep: the limit is %d nested operations",
                      MAX_EVALUATION_DEPTH);
    e->session->depth++;

    value *v = dispatch(e, n);

    e->session->depth--;
    if (!v || v->depth <= MAX_BRACKETS)
        return v;
    value_release(v);
    return refuse(e, n, "lists and records are nested more than %d deep", MAX_BRACKETS);
}

value *evaluate(evaluator *e, const node *n)
{
    value *v = evaluate_or_nothing(e, n);

    if (!v || v->kind != VALUE_NOTHING)
        return v;
    value_release(v);
    return fail(e, n, "%s gives no value", excerpt(e, n));
}
