/* The blocks of a ranking. */
#include "lang/rankings.h"
#include "commands/call/convert.h"
#include "lang/auxiliary.h"

/* A ranking without blocks, for the derivations of the call. */
static const ranking *derivations_of(call *c)
{
    const argument *option = call_option(c, "derivations");
    local_symbols list = {0};

    if (!option->given)
        return ranking_restrict(c->evaluator->workspace->now.ranking, &list);
    for (size_t i = 0; i < option->value->length; i++) {
        const symbol *x = check_derivation(c->evaluator, option->node, option->value->items[i]);

        if (!x)
            return NULL;
        symbol_list_include(&list, x);
    }
    if (!list.length || list.length < option->value->length)
        return fail(c->evaluator, option->node, "expected distinct derivations, at least one");
    return ranking_get(list.items, list.length, NULL, 0, NULL);
}

static value *make_block(call *c, block_kind kind)
{
    const ranking *r = derivations_of(c);
    local_symbols unknowns = {0};

    for (size_t i = 0; r && i < c->count; i++)
        if (!value_to_unknowns(&unknowns, c->evaluator, c->arguments[i].node,
                               c->arguments[i].value))
            return NULL;

    ranking_block block = {.kind = kind, .count = unknowns.length, .unknowns = unknowns.items};

    r = r ? ranking_of_block(c->evaluator, c->node, block, r) : NULL;
    return r ? value_ranking(r) : NULL;
}

static value *run_orderly(call *c)
{
    return make_block(c, BLOCK_ORDERLY);
}

static value *run_revlex(call *c)
{
    return make_block(c, BLOCK_REVLEX);
}

static value *run_lex(call *c)
{
    return make_block(c, BLOCK_LEX);
}

static value *run_auxiliary(call *c)
{
    return make_block(c, BLOCK_AUXILIARY);
}

static value *run_elimination(call *c)
{
    local_block_stack stack = {.like = c->evaluator->workspace->now.ranking};

    /* The arguments as they were given still tell which blocks are auxiliary. */
    for (const argument *a = c->arguments; a < c->arguments + c->count; a++)
        if (!block_stack_add(&stack, c->evaluator, a->node,
                             value_to_ranking(c->evaluator, a->node, a->value)))
            return NULL;
    return value_ranking(block_stack_ranking(&stack));
}

static value *run_matrix(call *c)
{
    const argument *unknowns = &c->arguments[0], *rows = &c->arguments[1];
    const ranking *r = derivations_of(c);

    if (!r)
        return NULL;

    size_t width = r->derivation_count + unknowns->symbols.length;
    local_value entries = value_list();
    local_argument weights = {0};

    for (size_t i = 0; i < rows->value->length; i++) {
        const value *row = rows->value->items[i];

        if (row->kind != VALUE_LIST || row->length != width)
            return call_fail(c, rows,
                             "row %zu must be a list of %zu numbers: one for each derivation, then "
                             "one for each unknown",
                             i + 1, width);
        for (size_t k = 0; k < width; k++)
            value_push(entries, value_ref(row->items[k]));
    }
    if (!call_convert_part(c, &weights, rows, entries, ARG_NUMBERS))
        return NULL;

    ranking_block block = {BLOCK_MATRIX, unknowns->symbols.length, unknowns->symbols.items,
                           rows->value->length, weights.numbers};

    r = ranking_of_block(c->evaluator, rows->node, block, r);
    return r ? value_ranking(r) : NULL;
}

static value *run_ranking(call *c)
{
    if (c->count && !c->arguments[0].chains.length)
        return call_fail(c, c->arguments, "there is no case, and so no ranking");
    return value_ranking(
        c->count ? c->ranking
                 : ranking_with_auxiliaries(workspace_ranking(c->evaluator->workspace)));
}

static const command commands[] = {
    {
        .name = "orderly",
        .parameters = {{"u", ARG_VALUE, .repeated = true}},
        .options = {{"derivations", ARG_LIST}},
        .run = run_orderly,
        .summary = "The block u > v > ...: by total order, then unknown, then exponents.",
        .help = "The exponents of the derivations are compared lexicographically. In each kind of "
                "block, the option gives the derivations another order than the declared one.",
        .example = {"leader(u' + v', ranking = orderly(v, u))", "v'"},
    },
    {
        .name = "revlex",
        .parameters = {{"u", ARG_VALUE, .repeated = true}},
        .options = {{"derivations", ARG_LIST}},
        .run = run_revlex,
        .summary = "The block that compares as orderly does, but exponents in reverse.",
        .help = "Of two derivatives of one unknown and order, the higher is that with fewer of the "
                "last derivation in which they differ.",
        .example = {"declare derivations x, y, z\nleader(u_xz + u_yy, ranking = revlex(u))",
                    "u_yy"},
    },
    {
        .name = "lex",
        .parameters = {{"u", ARG_VALUE, .repeated = true}},
        .options = {{"derivations", ARG_LIST}},
        .run = run_lex,
        .summary = "The block that compares exponents lexicographically, and then the unknown.",
        .example = {"declare derivations x, y\nleader(u_yy + v_x, ranking = lex(u, v))", "v_x"},
    },
    {
        .name = "matrix",
        .parameters = {{"unknowns", ARG_UNKNOWNS}, {"rows", ARG_LIST}},
        .options = {{"derivations", ARG_LIST}},
        .run = run_matrix,
        .summary =
            "The block that compares derivatives by one row of rational weights after another.",
        .help =
            "A row has a column for each derivation, then one for each unknown. The matrix must "
            "tell all derivatives apart, and put each above its unknown.",
        .example = {"leader(u + v', ranking = matrix([u, v], [[2, 3, 0]]))", "u"},
    },
    {
        .name = "auxiliary",
        .parameters = {{"u", ARG_VALUE, .repeated = true}},
        .options = {{"derivations", ARG_LIST}},
        .run = run_auxiliary,
        .summary = "An orderly block that counts only for commands whose arguments hold one of its "
                   "unknowns.",
        .help =
            "That holds in the declared ranking; elsewhere the block is just orderly. resolvent "
            "and janet_resolution put their new unknowns in such blocks.",
        .example = {"declare ranking u >> auxiliary(v)\ninitial_data(chain([u']))", "[[u, []]]"},
    },
    {
        .name = "elimination",
        .parameters = {{"u", ARG_RANKING, .repeated = true}},
        .run = run_elimination,
        .summary = "The ranking u >> v >> ..., of unknowns or blocks.",
        .example = {"elimination(u, v > w)", "u >> v > w"},
    },
    {
        .name = "ranking",
        .parameters = {{"C", ARG_CASES, .optional = true}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_ranking,
        .summary = "The ranking of a chain or of cases; without C, the current one.",
        .example = {"ranking(chain([u - v'], ranking = u >> v))", "u >> v"},
    },
};

COMMAND_FAMILY(rankings, "Rankings", commands);
