#include "commands/bind.h"

#include <string.h>

#include "base/chance.h"
#include "base/report.h"
#include "commands/call/advice.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/call/ideals.h"
#include "commands/call/models.h"
#include "commands/help.h"
#include "lang/auxiliary.h"
#include "lang/bare_names.h"
#include "lang/ideal_ring.h"
#include "lang/limits.h"
#include "lang/rankings.h"

static value *fail_usage(call *c, const node *at, const char *problem, const char *name)
{
    local_text usage = {0};

    command_usage(&usage, c->command);
    return fail(c->evaluator, at, "%s %s%s\nusage: %s", c->node->first->text, problem, name,
                text_string(&usage));
}

/* The parameter of the argument at a place, or NULL. */
static const parameter *parameter_at(const command *row, size_t place)
{
    size_t count = command_parameter_count(row);

    if (place < count)
        return &row->parameters[place];
    return count && row->parameters[count - 1].repeated ? &row->parameters[count - 1] : NULL;
}

static bool is_required(const parameter *p)
{
    return p && !p->optional && !p->repeated;
}

/* Whether `name = value` can be meant as an equation here. Scripts from before the option `proof`
 * may bring in an unknown of that name by such an equation. */
static bool takes_equation(const call *c, const parameter *p, const char *name)
{
    if (!p)
        return false;
    if (is_required(p))
        return !call_find_option(c, name) || !name_is_free(c->evaluator, name) ||
               strcmp(name, "proof") == 0;
    return !call_find_option(c, name) && (p->kind <= ARG_SYSTEM || p->kind == ARG_SYNTAX);
}

static bool fail_option(call *c, const node *at, const char *name)
{
    suggestion near = {.typed = name};
    local_text usage = {0};

    for (size_t i = 0; command_option(c->command, i); i++)
        suggest_among(&near, command_option(c->command, i)->name);
    command_usage(&usage, c->command);
    return fail(c->evaluator, at, "%s has no option %s\n%susage: %s", c->command->name, name,
                near.line, usage.bytes);
}

static bool match_option(call *c, const node *n, const char *name)
{
    argument *option = call_find_option(c, name);

    if (!option)
        return fail_option(c, n->first, name);
    if (option->given)
        return fail(c->evaluator, n->first, "the option %s is given twice", name);
    option->given = true;
    option->node = n->first->next;
    return true;
}

static bool match(call *c)
{
    bool after_option = false;

    for (const node *n = c->node->first->next; n; n = n->next) {
        const parameter *p = parameter_at(c->command, c->count);
        const char *name = node_option_name(n);

        if (name && (after_option || !takes_equation(c, p, name))) {
            if (!match_option(c, n, name))
                return false;
            after_option = true;
        } else if (!p || after_option) {
            return fail_usage(c, n, p ? "takes its options last" : "has too many arguments", "");
        } else {
            argument *a = &c->arguments[c->count++];

            *a = (argument){.given = true, .parameter = p, .node = n, .value = a->value};
        }
    }

    const parameter *missing = parameter_at(c->command, c->count);

    return !is_required(missing) || fail_usage(c, c->node, "needs the argument ", missing->name);
}

static const char *word_at(const node *n)
{
    return n->kind == NODE_NAME || n->kind == NODE_STRING ? n->text : NULL;
}

/* Whether the argument must be evaluated. A name that is not one of the parameter's words may be a
 * variable that holds one. */
static bool needs_value(const call *c, argument *a)
{
    const char *word = word_at(a->node);
    argument_kind kind = a->parameter->kind;

    if (word && words_find(a->parameter->words, word) >= 0) {
        a->string = word;
        a->choice = words_find(a->parameter->words, word);
        return false;
    }
    if (kind == ARG_SYNTAX || kind == ARG_NEW_UNKNOWNS)
        return false;
    if (kind == ARG_WORD || kind == ARG_PARAMETER)
        return a->node->kind != NODE_NAME || !name_is_free(c->evaluator, word);
    return true;
}

static bool evaluate_argument(call *c, argument *a)
{
    if (!a->given || a->value || !needs_value(c, a))
        return true;
    if (a->parameter->kind == ARG_MODEL)
        a->value = call_read_model(c, a);
    else if (c->command->parameters[0].kind == ARG_MODEL)
        a->value = call_evaluate_beside_model(c, a->node, evaluate);
    else
        a->value = evaluate(c->evaluator, a->node);
    return a->value != NULL;
}

static const ranking *ranking_of(const value *v)
{
    if (v && v->kind == VALUE_CASES && v->length)
        v = v->items[0];
    return v && v->kind == VALUE_CHAIN ? chain_ranking(v->chain) : NULL;
}

/* The current ranking, with the auxiliary unknowns that the arguments and options use. */
static const ranking *current_ranking(call *c)
{
    LOCAL const value **values = allocate(c->count + COMMAND_MAX_OPTIONS, sizeof *values);

    for (size_t i = 0; i < c->count + COMMAND_MAX_OPTIONS; i++) {
        const argument *a = i < c->count ? &c->arguments[i] : &c->options[i - c->count];

        values[i] = a->value && !is_current_ranking(c->evaluator, a->node) ? a->value : NULL;
    }
    return ranking_for_values(workspace_ranking(c->evaluator->workspace), values,
                              c->count + COMMAND_MAX_OPTIONS);
}

/* That for the ideal which v is, or starts with; else NULL. */
static const ranking *ranking_of_ideal(call *c, const value *v)
{
    if (v && v->kind == VALUE_LIST && v->length)
        v = v->items[0];
    if (!v || v->kind != VALUE_IDEAL)
        return NULL;

    LOCAL const value **values = allocate(c->count + COMMAND_MAX_OPTIONS, sizeof *values);

    for (size_t i = 0; i < c->count + COMMAND_MAX_OPTIONS; i++)
        values[i] = i < c->count ? c->arguments[i].value : c->options[i - c->count].value;
    return ranking_for_ideal(v, current_ranking(c), values, c->count + COMMAND_MAX_OPTIONS);
}

static bool choose_ranking(call *c)
{
    argument *option = c->command->ranked ? call_option(c, "ranking") : NULL;

    if (option && option->value && option->value->kind != VALUE_STRING) {
        const ranking *given = value_to_ranking(c->evaluator, option->node, option->value);

        if (given)
            c->ranking = option->ranking = is_current_ranking(c->evaluator, option->node)
                                               ? current_ranking(c)
                                               : ranking_with_auxiliaries(given);
        return given != NULL;
    }
    for (size_t i = 0; i < c->count && !c->ranking; i++) {
        const value *v = c->arguments[i].value;

        c->ranking = ranking_of(v);

        /* A chain in the current ranking lacks the auxiliary unknowns of the other arguments. */
        if (c->ranking &&
            c->ranking == ranking_for_values(workspace_ranking(c->evaluator->workspace), &v, 1))
            c->ranking = current_ranking(c);
        if (!c->ranking)
            c->ranking = ranking_of_ideal(c, v);
    }
    if (!c->ranking)
        c->ranking = current_ranking(c);
    return true;
}

static bool convert_argument(call *c, argument *a)
{
    if (!a->parameter)
        return true;

    const parameter *p = a->parameter;

    if (!a->given)
        return p->kind != ARG_WORD || call_convert(c, a, ARG_WORD);
    if (a->string || (a == c->arguments && c->command->maps))
        return true;
    if (a->value && a->value->kind == VALUE_STRING && words_find(p->words, a->value->string) >= 0)
        return call_convert(c, a, ARG_WORD);
    return call_convert(c, a, p->kind);
}

/* New unknowns come first, since they change the ranking. */
static bool declare_argument(call *c, argument *a)
{
    return !a->given || a->parameter->kind != ARG_NEW_UNKNOWNS || convert_argument(c, a);
}

static bool finish_argument(call *c, argument *a)
{
    bool converted = (a->given && a->parameter->kind == ARG_NEW_UNKNOWNS) || convert_argument(c, a);

    for (size_t i = 0; i < a->symbols.length; i++)
        bare_confirm(a->symbols.items[i]->name);
    return converted;
}

static size_t slot_count(const call *c)
{
    return FLINT_MAX(c->count, command_parameter_count(c->command));
}

static bool each_argument(call *c, bool (*step)(call *c, argument *a))
{
    for (size_t i = 0; i < slot_count(c); i++)
        if (!step(c, &c->arguments[i]))
            return false;
    for (size_t i = 0; i < COMMAND_OPTION_SLOTS; i++)
        if (!step(c, &c->options[i]))
            return false;
    return true;
}

static bool clear_argument(call *c, argument *a)
{
    (void)c;
    argument_clear(a);
    return true;
}

static value *run_on_part(call *c, const argument *part, void *context)
{
    argument whole = c->arguments[0];

    (void)context;
    c->arguments[0] = *part;

    value *result = c->command->run(c);

    /* The handler may have converted its argument further; the part's owner frees that. */
    *(argument *)part = c->arguments[0];
    c->arguments[0] = whole;
    return result;
}

static value *run_handler(call *c)
{
    const command *row = c->command;

    if (!row->maps)
        return row->run(c);

    argument whole = c->arguments[0];

    return call_map(c, &whole, row->maps, row->parameters[0].kind, run_on_part, NULL);
}

static bool allows_chance(const call *c)
{
    const argument *proof = call_find_option(c, "proof");

    return proof && (proof->given ? !proof->boolean : c->session->no_proof);
}

static value *run(call *c)
{
    if (!each_argument(c, declare_argument) || !each_argument(c, finish_argument))
        return NULL;

    chance_state before = chance_exchange((chance_state){.allowed = allows_chance(c)});
    value *result = run_handler(c);

    c->rests_on_chance = chance_exchange(before).used;
    return result;
}

static void set_row(call *c, const command *row)
{
    size_t count = command_parameter_count(row);

    c->command = row;
    for (size_t i = 0; i < COMMAND_MAX_PARAMETERS; i++)
        c->arguments[i].parameter =
            i < count && !row->parameters[i].repeated ? &row->parameters[i] : NULL;
    for (size_t i = 0; i < COMMAND_OPTION_SLOTS; i++)
        c->options[i].parameter = command_option(row, i);
}

/* An empty list counts as one of ideals only where the first row could not take it. */
static bool means_ideals(const call *c, const node *n, size_t place)
{
    const value *v = c->arguments[place].value;
    bool takes_many = command_for_ideals(c->command)->parameters[1].repeated;

    return value_holds_ideal(v) || (takes_many && v->kind == VALUE_LIST && !v->length && !n->next &&
                                    is_required(parameter_at(c->command, place + 1)));
}

/* Evaluates the arguments that decide between the two rows of a name. */
static bool choose_row(call *c)
{
    const command *second = command_for_ideals(c->command);
    const node *n = c->node->first->next;

    for (size_t i = 0; second && n && i < second->for_ideals; i++, n = n->next) {
        const char *name = node_option_name(n);

        if (name && !takes_equation(c, parameter_at(c->command, i), name))
            break;
        if (!(c->arguments[i].value = evaluate(c->evaluator, n)))
            return false;
        if (means_ideals(c, n, i)) {
            set_row(c, second);
            break;
        }
    }
    return true;
}

value *command_call(evaluator *e, const node *n)
{
    const command *row = command_find(n->first->text);
    LOCAL call *c = allocate(1, sizeof *c);
    LOCAL argument *arguments =
        allocate(node_count(n->first) + COMMAND_MAX_PARAMETERS, sizeof *arguments);

    REQUIRE(row);
    c->arguments = arguments;
    c->session = e->session;
    c->evaluator = e;
    c->node = n;
    set_row(c, row);
    e->session->depth += COMMAND_DEPTH;

    /* A call within a handler does not inherit its setting, even for the arguments. */
    chance_state outer = chance_exchange((chance_state){0});
    bool bound =
        choose_row(c) && match(c) && each_argument(c, evaluate_argument) && choose_ranking(c);

    row = c->command;
    progress.command = row->name;

    value *result = bound ? call_with_functions(c, row->functions, row->refusal, run) : NULL;

    advice_set_probable(NULL);
    if (result && c->rests_on_chance)
        call_note(c, "this result rests on random primes and points, and is not proved");
    chance_exchange(outer);
    progress_reset();
    e->session->depth -= COMMAND_DEPTH;
    each_argument(c, clear_argument);
    model_names_clear(&c->new_names);
    for (size_t i = 0; i < c->strings.length; i++)
        free(c->strings.items[i]);
    free(c->strings.items);
    return result;
}
