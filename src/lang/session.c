#include "lang/session.h"

#include <string.h>

#include "lang/numbered.h"
#include "lang/withdraw.h"

void session_init(session *s, const session_host *host, const struct print_style *style)
{
    *s = (session){.host = host, .style = style};
    workspace_init(&s->workspace);
}

void session_clear(session *s)
{
    workspace_clear(&s->workspace);
    symbol_list_clear(&s->guessed);
}

static bool check_assignable(evaluator *e, const node *name)
{
    const symbol *s = workspace_symbol(e->workspace, name->text);

    if (s && !withdraw_symbol(e, s))
        return fail(e, name, "cannot assign to %s, which is %s\nfor an equation, write =", s->name,
                    symbol_noun(s));

    const symbol *stem = workspace_derivative_stem(e->workspace, name->text);

    if (stem && !withdraw_symbol(e, stem))
        return fail(e, name,
                    "cannot assign to %s, which is a derivative of %s\nfor an equation, write =",
                    name->text, stem->name);
    return check_stem(e, name, name->text);
}

/* A file that is loaded inside an expression can change the names of a value that is under way. */
static bool check_current(evaluator *e, const node *at, const value *v)
{
    return e->session->latest == e->root || workspace_declares_all(e->workspace, v) ||
           fail(e, at,
                "a file that was loaded on the way has changed a name in this value\n"
                "load it in a statement of its own");
}

static bool assign(evaluator *e, const node *name)
{
    local_value v = check_assignable(e, name) ? evaluate(e, name->next) : NULL;

    if (!v || !check_current(e, name->next, v))
        return false;
    if (symbol_list_contains(&e->session->guessed, workspace_symbol(e->workspace, name->text)))
        return fail(e, name, "%s has no value yet, so it cannot be used in its own", name->text);
    if (!check_assignable(e, name))
        return false;
    workspace_bind(e->workspace, name->text, (meaning){.value = value_ref(v)});
    return true;
}

static bool define(evaluator *e, const node *definition)
{
    const node *name = definition->first->first;

    if (!check_assignable(e, name))
        return false;
    workspace_bind(e->workspace, name->text,
                   (meaning){.definition = definition, .source = source_ref(e->source)});
    return true;
}

static bool declare(evaluator *e, const node *declaration)
{
    if (strcmp(declaration->first->text, "derivations") == 0)
        withdraw_for_derivations(e, declaration->first->next);
    return execute_declaration(e, declaration);
}

static bool means_to_assign(const evaluator *e, const node *statement)
{
    const char *name = node_option_name(statement);
    local_symbols derivations = {0};
    LOCAL char *stem = name ? workspace_split_derivative(&derivations, e->workspace, name) : NULL;

    if (!name || workspace_symbol(e->workspace, name) ||
        (!workspace_find(e->workspace, name) && name_has_long_subscripts(e->workspace, name)))
        return false;
    if (e->workspace->now.ranking_declared)
        return !workspace_derivative_stem(e->workspace, name);
    return !stem && !name_is_like_derivative(e->workspace, name);
}

static bool show(evaluator *e, const node *statement)
{
    bool is_slip = means_to_assign(e, statement);

    if (is_slip && workspace_find(e->workspace, statement->first->text))
        return fail(e, statement->first,
                    "%s has a value, and = makes an equation\nto assign, write :=; to compare, ==",
                    statement->first->text);
    if (is_slip)
        return fail(e, statement->first,
                    "%s is not declared, and = makes an equation\nto assign, write %s := %s",
                    statement->first->text, statement->first->text,
                    excerpt(e, statement->first->next));

    local_value v = evaluate_or_nothing(e, statement);

    if (!v || v->kind == VALUE_NOTHING)
        return v != NULL;
    name_note_guesses(e);
    if (!check_current(e, statement, v) || !e->session->host->print(e, statement, v))
        return false;
    value_set(&e->workspace->last, value_ref(v));
    return true;
}

static bool execute(evaluator *e, const node *statement)
{
    switch (statement->kind) {
    case NODE_ASSIGNMENT:
        return assign(e, statement->first);
    case NODE_DEFINITION:
        return define(e, statement);
    case NODE_DECLARATION:
        return declare(e, statement);
    case NODE_HELP:
        return e->session->host->help(e, statement->first);
    case NODE_RESET:
        workspace_reset(e->workspace);
        collect_now(&e->session->statements, e->session, NULL);
        return true;
    case NODE_QUIT:
        e->session->finished = true;
        return true;
    default:
        return show(e, statement);
    }
}

static status transact(evaluator *e)
{
    e->session->failure = STATUS_OK;
    e->session->latest = e->root;
    if (execute(e, e->root)) {
        name_note_guesses(e);
        workspace_commit(e->workspace);
        e->session->failure = STATUS_OK;
    } else {
        e->session->guessed.length = 0;
        workspace_undo(e->workspace);
    }
    collect_if_due(&e->session->statements, e->session, NULL);
    return e->session->failure;
}

static status run_statement(session *s, source *line, const node *statement)
{
    evaluator e = {.session = s, .workspace = &s->workspace, .source = line, .root = statement};

    return s->watch ? s->watch(&e, transact) : transact(&e);
}

/* Whether to go on after a statement or line with this outcome. */
static bool goes_on(const session *s, status *first, status outcome)
{
    if (!*first)
        *first = outcome;
    if (outcome && s->input->is_prompt)
        return false;
    return !s->finished && (!outcome || s->input->interactive || (s->keep_going && !s->load_depth));
}

status session_run(session *s, input *in)
{
    const input *outer = s->input;
    status first = STATUS_OK, outcome = STATUS_OK;
    bool more = !s->finished;
    source *line;

    s->input = in;
    in->opened = s->workspace.time;
    while (more && (line = parse_line(in, s->watch_reading, &outcome))) {
        more = goes_on(s, &first, outcome);
        for (const node *statement = line->statements; statement && more;
             statement = statement->next)
            more = goes_on(s, &first, run_statement(s, line, statement));
        source_release(line);
        if (!in->is_save)
            in->opened = s->workspace.time;
    }
    s->input = outer;
    return first;
}
