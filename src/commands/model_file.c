#include "commands/model_file.h"

#include <string.h>

#include "algebra/model/draft.h"
#include "import/import.h"
#include "lang/auxiliary.h"
#include "lang/misleading.h"
#include "lang/parse.h"

typedef struct {
    call *call;
    imported_model *imported;
    const variable **variables; /* by imported name; NULL for those that are written inline */
    const symbol *time;
    table taken; /* the symbols so far */
    model_names fresh;
} adoption;

static void adoption_clear(adoption *a)
{
    free(a->variables);
    table_clear(&a->taken);
    model_names_clear(&a->fresh);
}

static void *fail_in_file(call *c, const import_message *fault, status outcome)
{
    c->session->failure = outcome;
    diagnose_line(SEVERITY_ERROR, fault->file, fault->line, fault->text);
    return NULL;
}

/* Names */

static bool is_word(const char *name)
{
    source *line = parse_quietly(name);
    bool is_name = line && line->statements && line->statements->kind == NODE_NAME;

    source_release(line);
    return is_name;
}

/* With e declared, 1e-3 could be read in two ways. */
static bool is_reserved(const evaluator *e, const char *name)
{
    return !is_word(name) || name_is_math_function(name) || strcmp(name, "pi") == 0 ||
           strcmp(name, "e") == 0 ||
           (e->root->kind == NODE_ASSIGNMENT && strcmp(e->root->first->text, name) == 0);
}

/* A name that is declared serves, if it is of the right kind. So a file can be read again. */
static bool can_serve(const adoption *a, const char *name, symbol_kind kind)
{
    const evaluator *e = a->call->evaluator;
    const symbol *s = workspace_symbol(e->workspace, name);

    if (is_reserved(e, name))
        return false;
    return s ? s->kind == kind && !table_has_pointer(&a->taken, s) : name_is_free(e, name);
}

static bool adopt_name(adoption *a, const imported_name *x)
{
    evaluator *e = a->call->evaluator;
    symbol_kind kind = x->role == IMPORTED_PARAMETER ? SYMBOL_PARAMETER : SYMBOL_UNKNOWN;
    char first = x->id[strspn(x->id, "_")];
    local_text name = {0};

    text_format(&name, "%s%s", first < 'A' ? "x" : "", x->id);
    while (!can_serve(a, name.bytes, kind) ||
           (strcmp(name.bytes, x->id) != 0 && import_find(a->imported, name.bytes)))
        text_add_char(&name, '_');

    const symbol *s = symbol_get(name.bytes, kind);

    if (!workspace_symbol(e->workspace, name.bytes))
        PUSH(kind == SYMBOL_UNKNOWN ? &a->fresh.unknowns : &a->fresh.parameters, s);
    table_include_pointer(&a->taken, s);
    a->variables[x->variable->symbol->number] = variable_of(s);
    return declare_symbol(e, a->call->node, s);
}

static int by_length(const void *first, const void *second)
{
    const imported_name *a = *(imported_name *const *)first, *b = *(imported_name *const *)second;
    size_t left = strlen(a->id), right = strlen(b->id);

    if (left != right)
        return left < right ? -1 : 1;
    return a->variable->symbol->number < b->variable->symbol->number ? -1 : 1;
}

/* The short ones come first, so that X_t is seen to spell a derivative of X. */
static bool adopt_names(adoption *a)
{
    size_t count = a->imported->names.length;
    LOCAL imported_name **sorted = duplicate(a->imported->names.items, count, sizeof *sorted);

    qsort(sorted, count, sizeof *sorted, by_length);
    for (size_t i = 0; i < count; i++)
        if (sorted[i]->role != IMPORTED_INLINE && !adopt_name(a, sorted[i]))
            return false;
    model_rank_unknowns(a->call->evaluator->workspace, &a->fresh.unknowns);
    return check_spellings(a->call->evaluator, a->call->node);
}

static const variable *adopted(const adoption *a, const imported_name *x)
{
    return a->variables[x->variable->symbol->number];
}

static bool is_renamed(const adoption *a, const imported_name *x)
{
    return adopted(a, x) && strcmp(adopted(a, x)->symbol->name, x->id) != 0;
}

static void warn_of_names(const adoption *a)
{
    const imported_name *first = NULL;
    local_text message = {0};

    for (size_t i = 0; i < a->imported->names.length; i++) {
        const imported_name *x = a->imported->names.items[i];

        if (!is_renamed(a, x))
            continue;
        text_format(&message, "%s%s to %s",
                    first ? ", " : "these ids mean something else here, and are renamed: ", x->id,
                    adopted(a, x)->symbol->name);
        first = first ? first : x;
    }
    if (first)
        diagnose_line(SEVERITY_WARNING, first->file, first->line, message.bytes);
}

/* Equations */

static gate_id with_own_name(circuit *to, const variable *v, void *context)
{
    const adoption *a = context;
    const imported_name *x = import_name_of(a->imported, v);

    if (!x)
        return circuit_variable(to, v == a->imported->time ? variable_of(a->time) : v);
    return circuit_variable(to,
                            v->order ? variable_diff(adopted(a, x), a->time, 1) : adopted(a, x));
}

static void add_name(model_draft *d, adoption *a, const imported_name *x)
{
    const circuit *from = &a->imported->circuit;
    const variable *v = adopted(a, x);
    name_data *about = model_data_about(&d->data, v);

    about->is_helper = x->role == IMPORTED_HELPER;
    about->id = is_renamed(a, x) ? duplicate_string(x->id) : NULL;
    if (x->value != NO_GATE)
        about->value = cone_copy(&d->data.circuit, from, x->value, with_own_name, a);
    if (x->role == IMPORTED_PARAMETER)
        return;

    gate_id left =
        circuit_variable(&d->circuit, x->role == IMPORTED_STATE ? variable_diff(v, a->time, 1) : v);

    draft_add(d, left, cone_copy(&d->circuit, from, x->side, with_own_name, a));
}

static const char *fault_words(draft_fault fault)
{
    return fault == DRAFT_DIVISION_BY_ZERO ? "divides by zero" : "leads back to itself";
}

static value *fail_draft(const adoption *a, const draft_report *report)
{
    const imported_model *m = a->imported;
    size_t count = 0;

    for (size_t i = 0; report->fault != DRAFT_EMPTY && i < m->names.length; i++) {
        const imported_name *x = m->names.items[i];
        local_text message = {0};

        if (x->role == IMPORTED_PARAMETER || x->role == IMPORTED_INLINE ||
            count++ < report->equation)
            continue;
        text_format(&message, "the equation for %s %s", x->id, fault_words(report->fault));
        return fail_in_file(a->call, &(import_message){x->file, x->line, message.bytes},
                            STATUS_ERROR);
    }
    return call_fail(a->call, a->call->arguments,
                     "the model has no equation: no species changes, and there is no rule");
}

static value *adopt(call *c, imported_model *m)
{
    workspace *w = c->evaluator->workspace;
    SCOPED(adoption_clear)
    adoption a = {c, m, allocate(m->names.length, sizeof *a.variables),
                  w->now.ranking->derivations[0]};
    local_draft d = {0};
    draft_report report;

    if (workspace_is_derivation(w, "t"))
        a.time = workspace_symbol(w, "t");
    if (!adopt_names(&a))
        return NULL;
    for (size_t i = 0; i < m->names.length; i++)
        if (m->names.items[i]->role != IMPORTED_INLINE)
            add_name(&d, &a, m->names.items[i]);

    local_model result =
        model_of_draft(&report, &d, ranking_with_auxiliaries(workspace_ranking(w)));

    if (!result)
        return fail_draft(&a, &report);
    for (const import_message *x = m->warnings.items; x < ITEMS_END(&m->warnings); x++)
        diagnose_line(SEVERITY_WARNING, x->file, x->line, x->text);
    warn_of_names(&a);
    return value_model(result);
}

/* Files */

static bool open_file(input *in, text *path, call *c, const argument *a)
{
    call_find_file(path, c, a);
    *in = input_from_file(path->bytes);
    input_read_bytes(in, IMPORT_MOST_BYTES);
    if (in->fault)
        return call_fail(c, a, "cannot read %s: %s", path->bytes, in->fault);
    return in->buffer.length <= IMPORT_MOST_BYTES ||
           call_refuse(c, a, "%s has more than %d MB", path->bytes, IMPORT_MOST_BYTES >> 20);
}

value *call_read_model_file(call *c, const argument *sbml, const argument *observables)
{
    local_text model_path = {0};
    local_text table_path = {0};
    local_input model_file = {0};
    local_input table_file = {0};
    local_import m = import_new();

    if (!open_file(&model_file, &model_path, c, sbml) ||
        (observables && !open_file(&table_file, &table_path, c, observables)))
        return NULL;
    if (!import_sbml(&m, model_file.name, &model_file.buffer) ||
        (observables && !import_observables(&m, &table_file)))
        return fail_in_file(c, &m.fault, m.is_at_limit ? STATUS_LIMIT : STATUS_ERROR);
    return adopt(c, &m);
}
