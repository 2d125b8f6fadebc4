#include "commands/show/layouts.h"

#include <string.h>

#include "algebra/function/extended_chain.h"
#include "algebra/function/outline.h"
#include "commands/call/convert.h"
#include "commands/show/ideals.h"
#include "commands/show/models.h"
#include "commands/show/plain.h"
#include "commands/show/rows.h"
#include "commands/show/symmetries.h"
#include "lang/auxiliary.h"
#include "lang/rankings.h"

enum {
    MOST_LEVELS = 3 /* below which values are written in line */
};

typedef struct {
    sheet *sheet;
    call *call;
    bool failed;
} page;

static void lay_out(page *p, const value *v);

static bool is_list(const value *v)
{
    return v->kind == VALUE_LIST;
}

/* The rows up to end_part come under it. */
static void begin_part(sheet *s, const char *noun, size_t index, size_t count)
{
    sheet_heading(s, "%s %zu of %zu", noun, index + 1, count);
    s->level++;
}

static void end_part(sheet *s)
{
    s->level--;
}

/* Chains */

static bool is_chain(const value *v)
{
    return v->kind == VALUE_CHAIN;
}

static bool is_cases(const value *v)
{
    return v->kind == VALUE_CASES || (value_is_list_of(v, is_chain) && v->length);
}

static void add_system(sheet *s, const poly_system *system)
{
    show_equations(s, "equations", &system->equations, system);
    if (!system->equations.length)
        show_words(s, "equations", "none");
    show_nonzero(s, "assuming", &system->inequations);
}

static void add_ranking(sheet *s, const ranking *r)
{
    local_value v = value_ranking(r);

    sheet_value(&sheet_add(s, "ranking")->body, s, v);
}

static void add_chain(sheet *s, const value *v, const symbol_list *unknowns)
{
    const ranking *outer = s->printer.order, *own = chain_ranking(v->chain);
    local_value equations = value_polys(chain_shown_equations(v->chain));
    local_polys nonzero = {0};
    local_system system = {0};

    chain_shown_inequations(&nonzero, v->chain);
    poly_list_rerank(&system.equations, chain_shown_equations(v->chain), own);
    poly_list_rerank(&system.inequations, &nonzero, own);
    if (own != ranking_for_values(s->printer.current, (const value *[]){equations}, 1))
        add_ranking(s, own);
    s->printer.order = own;
    add_system(s, &system);
    show_freedom(s, v->chain, unknowns);
    s->printer.order = outer;
}

static void lay_out_chain(page *p, const value *v)
{
    add_chain(p->sheet, v, &(symbol_list){0});
}

/* A constant that only some cases hold is free in the others. */
static void lay_out_cases(page *p, const value *v)
{
    local_symbols unknowns = {0};

    for (size_t i = 0; v->kind == VALUE_CASES && i < v->length; i++) {
        local_chain outline = chain_outline(v->items[i]->chain);

        poly_list_unknowns(&unknowns, chain_elements(outline), chain_ranking(outline));
    }
    for (size_t i = 0; i < v->length; i++) {
        begin_part(p->sheet, "Case", i, v->length);
        add_chain(p->sheet, v->items[i], &unknowns);
        end_part(p->sheet);
    }
    if (!v->length)
        sheet_heading(p->sheet, "No cases: there is no solution");
}

/* Systems */

static bool is_condition(const value *v)
{
    return v->kind == VALUE_RELATION || v->kind == VALUE_EXPRESSION;
}

static bool is_system(const value *v)
{
    return value_is_list_of(v, is_condition);
}

/* Where nothing else tells, a list with a number or a parameter in it is a mere list. */
static bool looks_like_system(const value *v)
{
    for (size_t i = 0; is_list(v) && i < v->length; i++)
        if (v->items[i]->kind == VALUE_EXPRESSION &&
            poly_is_coefficient(v->items[i]->fraction.numerator))
            return false;
    return is_system(v);
}

static bool is_some_system(const value *v)
{
    return looks_like_system(v) && v->length;
}

static bool is_systems(const value *v)
{
    return value_is_list_of(v, looks_like_system) && v->length;
}

/* Appends the system that v is, in the order of the sheet, without zeros and repeats. */
static void read_system(poly_system *out, page *p, const value *v)
{
    local_argument a = {0};
    local_system sorted = {0};

    p->failed = p->failed || !call_convert_part(p->call, &a, p->call->arguments, v, ARG_SYSTEM);
    poly_list_rerank(&sorted.equations, &a.system.equations, p->sheet->printer.order);
    poly_list_rerank(&sorted.inequations, &a.system.inequations, p->sheet->printer.order);
    for (size_t i = 0; i < sorted.equations.length; i++)
        if (!poly_is_zero(sorted.equations.items[i]))
            poly_list_include(&out->equations, sorted.equations.items[i]);
    for (size_t i = 0; i < sorted.inequations.length; i++)
        poly_list_include(&out->inequations, sorted.inequations.items[i]);
}

static void lay_out_system(page *p, const value *v)
{
    local_system system = {0};
    local_symbols unknowns = {0};

    read_system(&system, p, v);
    poly_system_unknowns(&unknowns, &system, p->sheet->printer.order);
    add_system(p->sheet, &system);
    show_system_freedom(p->sheet, &system, &unknowns);
}

static void add_systems(page *p, const value *v, const char *noun, bool says_freedom)
{
    local_systems systems = {0};
    local_symbols unknowns = {0};

    for (size_t i = 0; i < v->length; i++) {
        read_system(system_list_add(&systems), p, v->items[i]);
        poly_system_unknowns(&unknowns, &systems.items[i], p->sheet->printer.order);
    }
    for (size_t i = 0; i < v->length; i++) {
        begin_part(p->sheet, noun, i, v->length);
        add_system(p->sheet, &systems.items[i]);
        if (says_freedom)
            show_system_freedom(p->sheet, &systems.items[i], &unknowns);
        end_part(p->sheet);
    }
}

static void lay_out_systems(page *p, const value *v)
{
    add_systems(p, v, "System", true);
}

/* The record of partial_decomposition */

static bool has_field(const value *v, const char *key, bool (*holds)(const value *field))
{
    return value_field(v, key) && holds(value_field(v, key));
}

static bool is_systems_or_none(const value *v)
{
    return value_is_list_of(v, is_system);
}

static bool is_partial(const value *v)
{
    return v->kind == VALUE_RECORD && v->length == 2 && has_field(v, "cases", is_cases) &&
           has_field(v, "unfinished", is_systems_or_none);
}

static void lay_out_partial(page *p, const value *v)
{
    const value *cases = value_field(v, "cases"), *unfinished = value_field(v, "unfinished");

    if (cases->length || !unfinished->length)
        lay_out_cases(p, cases);
    else
        sheet_heading(p->sheet, "No case is finished");
    add_systems(p, unfinished, "Unfinished system", false);
}

/* Ideals */

static void lay_out_ideal(page *p, const value *v)
{
    show_ideal(p->sheet, v);
}

static void lay_out_ideals(page *p, const value *v)
{
    show_ideals(p->sheet, v);
}

static void lay_out_components(page *p, const value *v)
{
    show_components(p->sheet, v);
}

/* Models and symmetries */

static bool is_model(const value *v)
{
    return v->kind == VALUE_MODEL;
}

static void lay_out_model(page *p, const value *v)
{
    show_model(p->sheet, v->model);
}

/* The record of explicit_ode. */
static bool is_constrained_model(const value *v)
{
    return v->kind == VALUE_RECORD && v->length == 2 && has_field(v, "model", is_model) &&
           has_field(v, "constraints", is_system);
}

static void lay_out_constrained_model(page *p, const value *v)
{
    const value *constraints = value_field(v, "constraints");

    show_model(p->sheet, value_field(v, "model")->model);
    for (size_t i = 0; i < constraints->length; i++) {
        const value *own = constraints->items[i];
        local_value row = own->kind == VALUE_RELATION
                              ? value_ref(own)
                              : value_relation(RELATION_EQUAL, value_ref(own), value_integer(0));

        sheet_value(&sheet_add(p->sheet, i ? "" : "constraints")->body, p->sheet, row);
    }
    if (!constraints->length)
        show_words(p->sheet, "constraints", "none");
}

static void lay_out_diagnosis(page *p, const value *v)
{
    show_diagnosis(p->sheet, v);
}

static void lay_out_verdict(page *p, const value *v)
{
    show_verdict(p->sheet, v);
}

static void lay_out_algebra(page *p, const value *v)
{
    show_algebra(p->sheet, v);
}

/* Other values */

/* Whether it gets a heading and rows of its own, when it is part of another value. */
static bool is_block(const value *v)
{
    for (size_t i = 0; is_list(v) && i < v->length; i++)
        if (is_block(v->items[i]))
            return true;
    return is_chain(v) || is_model(v) || value_is_ideal(v) || v->kind == VALUE_CASES ||
           v->kind == VALUE_RECORD;
}

static void lay_out_plain(page *p, const value *v)
{
    show_plain(p->sheet, "", v);
}

static bool is_record(const value *v)
{
    return v->kind == VALUE_RECORD && v->length;
}

/* The plain fields come first, so that none seems to belong to a heading. */
static void lay_out_record(page *p, const value *v)
{
    for (size_t i = 0; i < v->length; i++)
        if (!is_block(v->items[i]))
            show_plain(p->sheet, v->keys[i], v->items[i]);
    for (size_t i = 0; i < v->length; i++)
        if (is_block(v->items[i])) {
            sheet_heading(p->sheet, "%s", v->keys[i]);
            p->sheet->level++;
            lay_out(p, v->items[i]);
            end_part(p->sheet);
        }
}

static bool is_list_with_blocks(const value *v)
{
    return is_list(v) && is_block(v);
}

static void lay_out_items(page *p, const value *v)
{
    for (size_t i = 0; i < v->length; i++) {
        begin_part(p->sheet, "Item", i, v->length);
        lay_out(p, v->items[i]);
        end_part(p->sheet);
    }
}

/* The records of classify */

static bool is_class(const value *v)
{
    return v->kind == VALUE_RECORD && v->length == 3 && has_field(v, "conditions", is_system) &&
           has_field(v, "equations", is_system) && value_field(v, "dimension");
}

static bool is_classes(const value *v)
{
    return value_is_list_of(v, is_class) && v->length;
}

/* classify ranks the linear unknowns highest, and its equations still record that. */
static const ranking *ranking_of_class(const page *p, const value *equations)
{
    const value *first = equations->length ? equations->items[0] : NULL;
    const ranking *own =
        first && first->kind == VALUE_EXPRESSION ? poly_ranking(first->fraction.numerator) : NULL;
    bool is_usable = own && ranking_same_derivations(own, p->call->ranking);

    return is_usable && !call_option(p->call, "ranking")->given ? own : p->call->ranking;
}

static void lay_out_class(page *p, const value *v)
{
    const value *dimension = value_field(v, "dimension");
    sheet *s = p->sheet;
    local_system conditions = {0};
    local_system equations = {0};
    local_system both = {0};

    s->printer.order = ranking_of_class(p, value_field(v, "equations"));
    read_system(&conditions, p, value_field(v, "conditions"));
    read_system(&equations, p, value_field(v, "equations"));
    poly_system_extend(&both, &conditions);
    poly_system_extend(&both, &equations);
    if (dimension->kind == VALUE_STRING && strcmp(dimension->string, "infinite") == 0)
        show_words(s, "dimension", "infinite");
    else
        show_plain(s, "dimension", dimension);
    show_equations(s, "conditions", &conditions.equations, &conditions);
    show_nonzero(s, conditions.equations.length ? "" : "conditions", &conditions.inequations);
    if (!conditions.equations.length && !conditions.inequations.length)
        show_words(s, "conditions", "none");
    show_equations(s, "equations", &equations.equations, &both);
    if (!equations.equations.length)
        show_words(s, "equations", "none");
    show_nonzero(s, "assuming", &equations.inequations);
    s->printer.order = p->call->ranking;
}

static void lay_out_classes(page *p, const value *v)
{
    for (size_t i = 0; i < v->length; i++) {
        begin_part(p->sheet, "Case", i, v->length);
        lay_out_class(p, v->items[i]);
        end_part(p->sheet);
    }
}

/* The first that fits is taken. */
static const struct {
    bool (*fits)(const value *v);
    void (*lay_out)(page *p, const value *v);
} layouts[] = {
    {is_chain, lay_out_chain},
    {is_cases, lay_out_cases},
    {is_some_system, lay_out_system},
    {is_systems, lay_out_systems},
    {is_partial, lay_out_partial},
    {is_class, lay_out_class},
    {is_classes, lay_out_classes},
    {value_is_ideal, lay_out_ideal},
    {value_is_ideals, lay_out_ideals},
    {value_is_components, lay_out_components},
    {is_model, lay_out_model},
    {is_constrained_model, lay_out_constrained_model},
    {value_is_verdict, lay_out_verdict},
    {value_is_diagnosis, lay_out_diagnosis},
    {value_is_algebra, lay_out_algebra},
    {is_record, lay_out_record},
    {is_list_with_blocks, lay_out_items},
};

static void lay_out(page *p, const value *v)
{
    for (size_t i = 0; p->sheet->level < MOST_LEVELS && i < sizeof layouts / sizeof *layouts; i++)
        if (layouts[i].fits(v)) {
            layouts[i].lay_out(p, v);
            return;
        }
    lay_out_plain(p, v);
}

bool show_argument(sheet *s, call *c)
{
    page p = {.sheet = s, .call = c};

    lay_out(&p, c->arguments[0].value);
    return !p.failed;
}
