/* Events. A differential equation has no jumps, so they are dropped. But one that fires at time 0
 * only sets initial values, and is carried out. */
#include "algebra/model/cone.h"
#include "algebra/model/operations.h"
#include "import/sbml.h"

typedef struct {
    const xmlNode *event;
    element *target;
    gate_id value;
} jump;

typedef struct {
    jump *items;
    size_t length, capacity;
} jump_list;

static void jump_list_clear(jump_list *list)
{
    free(list->items);
}

/* The formula in a part of an event, just before the events at time 0. NO_GATE if there is none, or
 * if it cannot be read: that is no fault, since the event is then dropped. */
static gate_id part_at_start(document *d, const xmlNode *part, bool in_numbers)
{
    const xmlNode *math = xml_child(part, "math");
    imported_name nobody = {"an event"};
    element owner = {.name = &nobody};

    if (!math)
        return NO_GATE;

    gate_id start = gate_at_start(d, &owner, read_math(d, math, &owner, false));

    start = in_numbers ? gate_in_numbers(d, start) : start;
    return import_forgive(d->model) ? NO_GATE : start;
}

static bool is_at_start(document *d, const xmlNode *part, slong wanted)
{
    gate_id start = part_at_start(d, part, true);
    local_rational q = RATIONAL_ZERO;

    return start != NO_GATE && circuit_get_rational(&q, &d->model->circuit, start) &&
           fmpq_equal_si(&q, wanted);
}

/* A trigger fires when it turns true, and only level 3 lets it be false before time 0. */
static bool fires_at_start(document *d, const xmlNode *event)
{
    const xmlNode *trigger = xml_child(event, "trigger"), *delay = xml_child(event, "delay");

    return trigger && xml_attribute(trigger, "initialValue") &&
           !attribute_is_true(d, trigger, "initialValue") && !import_failed(d->model) &&
           is_at_start(d, trigger, 1) && (!delay || is_at_start(d, delay, 0));
}

/* A new size of a compartment would change the concentrations in it. */
static bool moves_a_size(document *d, const element *x)
{
    local_variables all = {0};

    for (size_t i = 0; i < d->elements.length; i++)
        if (d->elements.items[i]->kind == ELEMENT_COMPARTMENT)
            gate_dependencies(&all, d, element_gate(d, d->elements.items[i]));
    return variable_list_contains(&all, x->name->variable);
}

static bool add_jumps(jump_list *out, document *d, const xmlNode *event)
{
    for (const xmlNode *n = first_item(event, "listOfEventAssignments"); n; n = next_item(n)) {
        element *x = element_named(d, n, "variable");
        bool is_plain = x && !x->assignment && x->name->role != IMPORTED_INLINE && !moves_a_size(d, x);
        gate_id value = is_plain ? part_at_start(d, n, x->name->role != IMPORTED_STATE) : NO_GATE;

        if (value == NO_GATE || (x->name->role != IMPORTED_STATE && gate_holds_name(d, value)))
            return false;
        PUSH(out, (jump){event, x, value});
    }
    return true;
}

static void add_names_read(variable_list *out, document *d, const xmlNode *part)
{
    imported_name nobody = {"an event"};
    element owner = {.name = &nobody};

    gate_dependencies(out, d, read_math(d, xml_child(part, "math"), &owner, false));
}

/* Whether an event sets what another one reads or sets. The outcome then depends on their order. */
static bool interfere(document *d, const jump_list *jumps)
{
    for (const jump *a = jumps->items; a < ITEMS_END(jumps); a++) {
        local_variables touched = {0};

        PUSH(&touched, a->target->name->variable);
        add_names_read(&touched, d, xml_child(a->event, "trigger"));
        for (const xmlNode *n = first_item(a->event, "listOfEventAssignments"); n; n = next_item(n))
            add_names_read(&touched, d, n);
        for (const jump *b = jumps->items; b < ITEMS_END(jumps); b++)
            if (b->event != a->event && variable_list_contains(&touched, b->target->name->variable))
                return true;
    }
    return false;
}

static bool has_jump(const jump_list *jumps, const xmlNode *event)
{
    for (const jump *j = jumps->items; j < ITEMS_END(jumps); j++)
        if (j->event == event)
            return true;
    return false;
}

static gate_id as_before(circuit *c, const variable *v, void *context)
{
    const element *x = context;

    return v == x->name->variable ? x->name->value : circuit_variable(c, v);
}

/* What was computed from a parameter keeps the value from before the event. */
static void keep_dependents(document *d, element *x, jump_list *jumps)
{
    circuit *c = &d->model->circuit;

    for (size_t i = 0; i < d->elements.length + jumps->length; i++) {
        imported_name *name = i < d->elements.length ? d->elements.items[i]->name : NULL;
        gate_id *slot = !name ? &jumps->items[i - d->elements.length].value
                        : name->role == IMPORTED_HELPER ? &name->side
                                                        : &name->value;

        if (*slot != NO_GATE)
            *slot = cone_copy(c, c, *slot, as_before, x);
    }
}

static void carry_out(document *d, jump_list *jumps)
{
    for (size_t i = 0; i < jumps->length; i++) {
        element *x = jumps->items[i].target;

        if (x->name->role == IMPORTED_PARAMETER && x->name->value != NO_GATE)
            keep_dependents(d, x, jumps);
    }
    for (const jump *j = jumps->items; j < ITEMS_END(jumps); j++) {
        imported_name *name = j->target->name;

        name->value = j->value;
        if (name->role == IMPORTED_HELPER) {
            name->role = IMPORTED_PARAMETER;
            name->side = NO_GATE;
        }
    }
}

void read_events(document *d)
{
    SCOPED(jump_list_clear) jump_list jumps = {0};
    id_list dropped = {0}, first = {0};

    for (const xmlNode *n = first_item(d->node, "listOfEvents"); n && !import_failed(d->model);
         n = next_item(n)) {
        size_t before = jumps.length;

        if (!fires_at_start(d, n) || !add_jumps(&jumps, d, n))
            jumps.length = before;
    }
    if (interfere(d, &jumps))
        jumps.length = 0;
    for (const xmlNode *n = first_item(d->node, "listOfEvents"); n; n = next_item(n))
        id_list_add_item(has_jump(&jumps, n) ? &first : &dropped, n);
    carry_out(d, &jumps);
    import_warn(d->model,
                "these events fire at time 0 and set initial values\nthat is done once, with the "
                "file's numbers; later firings are dropped",
                &first);
    import_warn(d->model,
                "these events are dropped\nthe model, and its exported code, hold only until the "
                "first of them",
                &dropped);
}
