/* The numbers of an SBML file, and its initial assignments. */
#include "algebra/model/cone.h"
#include "import/sbml.h"

static gate_id element_start(document *d, element *x);

/* While the start of one element is found. */
typedef struct {
    document *document;
    element *owner;
} starting;

static gate_id variable_at_start(circuit *c, const variable *v, void *context)
{
    const starting *s = context;
    imported_model *m = s->document->model;
    element *x = element_of(s->document, v);

    if (!x)
        return v == m->time ? circuit_small(c, 0) : circuit_variable(c, v);
    if (v->order && !import_descend(m, x->name->line))
        return circuit_small(c, 1);
    if (v->order)
        return import_ascend(m, gate_at_start(s->document, s->owner, x->name->side));

    gate_id start = element_start(s->document, x);

    s->owner->starts_from_state |= x->name->role == IMPORTED_STATE || x->starts_from_state;
    return x->name->role == IMPORTED_PARAMETER ? circuit_variable(c, v) : start;
}

gate_id gate_at_start(document *d, element *owner, gate_id a)
{
    circuit *c = &d->model->circuit;

    return cone_copy(c, c, a, variable_at_start, &(starting){d, owner});
}

static gate_id number_of(circuit *c, const variable *v, void *context)
{
    const element *x = element_of(context, v);

    return x && x->start.gate != NO_GATE ? x->start.gate : circuit_variable(c, v);
}

gate_id gate_in_numbers(document *d, gate_id start)
{
    circuit *c = &d->model->circuit;

    return cone_copy(c, c, start, number_of, d);
}

/* A constant species is a parameter of its own, whatever the size of its compartment. */
static gate_id written_species(document *d, element *x)
{
    circuit *c = &d->model->circuit;
    gate_id amount = attribute_number(d, x->node, "initialAmount");
    gate_id concentration = attribute_number(d, x->node, "initialConcentration");
    gate_id own = x->is_amount ? amount : concentration;
    gate_id other = x->is_amount ? concentration : amount;

    if (own != NO_GATE || other == NO_GATE || circuit_is_small(c, other, 0))
        return own != NO_GATE ? own : other;

    gate_id size = gate_at_start(d, x, element_gate(d, x->compartment));

    if (x->name->role == IMPORTED_PARAMETER)
        size = gate_in_numbers(d, size);
    return circuit_written(c, x->is_amount ? GATE_MUL : GATE_DIV, other, size);
}

/* Where the file gives nothing, a size is 1 and a species is absent, as simulators take them. */
static gate_id written_value(document *d, element *x)
{
    static const char *const attributes[] = {[ELEMENT_COMPARTMENT] = "size",
                                             [ELEMENT_PARAMETER] = "value",
                                             [ELEMENT_REFERENCE] = "stoichiometry"};
    gate_id given = x->kind == ELEMENT_SPECIES ? written_species(d, x)
                                               : attribute_number(d, x->node, attributes[x->kind]);

    x->lacks_value = given == NO_GATE;
    if (given != NO_GATE || (x->kind == ELEMENT_PARAMETER && x->name->role == IMPORTED_PARAMETER))
        return given;
    return circuit_small(&d->model->circuit,
                         x->kind == ELEMENT_COMPARTMENT || x->kind == ELEMENT_REFERENCE);
}

bool gate_holds_name(const document *d, gate_id a)
{
    local_variables leaves = {0};

    circuit_leaves(&leaves, &d->model->circuit, &a, 1);
    return leaves.length;
}

static gate_id find_start(document *d, element *x)
{
    imported_name *name = x->name;

    if (x->assignment)
        return gate_at_start(d, x, name->side);

    gate_id start = x->initial_assignment
                        ? gate_at_start(d, x, read_math(d, x->initial_assignment, x, false))
                        : written_value(d, x);

    if (name->role == IMPORTED_PARAMETER && start != NO_GATE && gate_holds_name(d, start)) {
        name->role = IMPORTED_HELPER;
        name->side = start;
    } else {
        name->value = start;
    }
    return start;
}

static gate_id element_start(document *d, element *x)
{
    return lazy_get(d, x, &x->start, find_start);
}

static void warn_of_lacking(document *d, element_kind kind, imported_role role, const char *message)
{
    id_list lacking = {0};

    for (size_t i = 0; i < d->elements.length; i++) {
        const element *x = d->elements.items[i];

        if (x->lacks_value && x->kind == kind &&
            (kind != ELEMENT_PARAMETER || x->name->role == role))
            id_list_add(&lacking, x->name->id, x->name->line);
    }
    import_warn(d->model, message, &lacking);
}

void read_values(document *d)
{
    id_list tied = {0};

    for (size_t i = 0; i < d->elements.length; i++) {
        element *x = d->elements.items[i];

        if (x->name->role == IMPORTED_INLINE || x->assignment)
            continue;
        element_start(d, x);
        if (x->starts_from_state && x->name->role != IMPORTED_STATE)
            id_list_add(&tied, x->name->id, x->name->line);
    }
    import_warn(d->model,
                "these constants are computed from the file's initial values of states, and are "
                "assumed not to follow other initial values",
                &tied);
    warn_of_lacking(d, ELEMENT_COMPARTMENT, 0, "these compartments have no finite size, and 1 is assumed");
    warn_of_lacking(d, ELEMENT_SPECIES, 0, "these species have no finite initial value, and 0 is assumed");
    warn_of_lacking(d, ELEMENT_REFERENCE, 0,
                    "these stoichiometries have no value, and 1 is assumed");
    warn_of_lacking(d, ELEMENT_PARAMETER, IMPORTED_STATE,
                    "these states have no finite initial value, and 0 is assumed");
    warn_of_lacking(d, ELEMENT_PARAMETER, IMPORTED_PARAMETER,
                    "these parameters have no finite value, and a simulation needs one");
}
