/* The differential equations and the definitions that the rules and the reactions of SBML mean. */
#include <string.h>

#include "algebra/model/cone.h"
#include "algebra/model/operations.h"
#include "algebra/written/gradient.h"
#include "import/sbml.h"

enum {
    MOST_SEARCHED_FACTORS = 12 /* deep in a rate law, for the size of a compartment */
};

/* Only level 2 has a default. */
static gate_id fixed_stoichiometry(document *d, const xmlNode *reference, element *owner)
{
    const xmlNode *formula = xml_child(reference, "stoichiometryMath");
    const xmlNode *math = xml_child(formula, "math");
    gate_id given =
        math ? read_math(d, math, owner, false) : attribute_number(d, reference, "stoichiometry");

    if (given != NO_GATE)
        return given;
    if (formula || xml_attribute(reference, "stoichiometry"))
        return import_fail(d->model, xml_line(reference), "this stoichiometry has no finite value");
    owner->lacks_stoichiometry |= strstr(xml_namespace(d->node), "level3") != NULL;
    return circuit_small(&d->model->circuit, 1);
}

static const xmlNode *kinetic_law(const element *reaction)
{
    return xml_child(xml_child(reaction->node, "kineticLaw"), "math");
}

static gate_id find_formula(document *d, element *x)
{
    if (x->assignment)
        return read_math(d, x->assignment, x, false);
    if (x->kind == ELEMENT_REFERENCE)
        return fixed_stoichiometry(d, x->node, x);
    return kinetic_law(x) ? read_math(d, kinetic_law(x), x, true)
                          : circuit_small(&d->model->circuit, 0);
}

gate_id element_formula(document *d, element *x)
{
    return lazy_get(d, x, &x->formula, find_formula);
}

gate_id element_gate(document *d, element *x)
{
    return x->name->role == IMPORTED_INLINE
               ? element_formula(d, x)
               : circuit_variable(&d->model->circuit, x->name->variable);
}

void gate_dependencies(variable_list *out, document *d, gate_id a)
{
    size_t done = out->length;

    for (circuit_leaves(out, &d->model->circuit, &a, 1); done < out->length; done++) {
        element *x = element_of(d, out->items[done]);
        gate_id formula = x && x->assignment ? element_formula(d, x) : NO_GATE;

        if (formula != NO_GATE)
            circuit_leaves(out, &d->model->circuit, &formula, 1);
    }
}

/* Derivatives by the time */

/* Whether the reactions change its amount. */
static bool reacts(document *d, const element *x)
{
    return x->kind == ELEMENT_SPECIES && !x->assignment && !x->rate_rule &&
           !attribute_is_true(d, x->node, "boundaryCondition") &&
           !attribute_is_true(d, x->node, "constant");
}

static gate_id element_change(document *d, element *x);

/* A concentration changes with its compartment, even where the amount is constant. */
static bool is_diluted(document *d, const element *x)
{
    return x->kind == ELEMENT_SPECIES && !x->is_amount && !x->assignment && !x->rate_rule &&
           !circuit_is_small(&d->model->circuit, element_change(d, x->compartment), 0);
}

static bool is_state(document *d, const element *x)
{
    return x->rate_rule || reacts(d, x) || is_diluted(d, x);
}

static gate_id find_change(document *d, element *x)
{
    imported_model *m = d->model;

    if (x->assignment)
        return gate_change(d, element_formula(d, x), x->name->line);
    if (!is_state(d, x))
        return circuit_small(&m->circuit, 0);
    return circuit_variable(&m->circuit, variable_diff(x->name->variable, m->time->symbol, 1));
}

static gate_id element_change(document *d, element *x)
{
    return lazy_get(d, x, &x->change, find_change);
}

/* The work is done on a copy, so that it takes time by the size of the formula. */
gate_id gate_change(document *d, gate_id a, long line)
{
    circuit *c = &d->model->circuit;
    local_circuit own = {0};
    local_variables leaves = {0};
    local_partials partials = {0};
    gate_id copy = cone_copy(&own, c, a, NULL, NULL), sum = circuit_small(c, 0);

    circuit_leaves(&leaves, &own, &copy, 1);
    circuit_jacobian(&partials, &own, &(gate_list){&copy, 1}, &leaves);
    for (const partial *p = partials.items; p < ITEMS_END(&partials); p++) {
        const variable *v = leaves.items[p->column];
        element *x = element_of(d, v);

        if (v->order)
            return import_fail(d->model, line, "dal does not take the rate of a rate");

        gate_id inner = x ? element_change(d, x) : circuit_small(c, 1);
        gate_id outer = cone_copy(c, &own, p->gate, NULL, NULL);

        sum = circuit_written(c, GATE_ADD, sum, circuit_written(c, GATE_MUL, outer, inner));
    }
    return sum;
}

/* Reactions */

/* What the reactions do to a species: `amounts` has still to be divided by its compartment. */
typedef struct {
    gate_id own, amounts;
    gate_id net; /* its stoichiometry in the reaction at hand; NO_GATE if it has none there */
} balance;

/* The product without that factor; or NO_GATE. */
static gate_id without_factor(circuit *c, gate_id product, gate_id factor, int depth)
{
    gate g = c->items[product];

    if (product == factor)
        return circuit_small(c, 1);
    if (!depth || (g.kind != GATE_MUL && g.kind != GATE_DIV && g.kind != GATE_NEG))
        return NO_GATE;

    gate_id rest = without_factor(c, g.left, factor, depth - 1);

    if (rest != NO_GATE)
        return g.kind == GATE_NEG ? circuit_neg(c, rest)
                                  : circuit_written(c, g.kind, rest, g.right);
    rest = g.kind == GATE_MUL ? without_factor(c, g.right, factor, depth - 1) : NO_GATE;
    return rest == NO_GATE ? NO_GATE : circuit_written(c, GATE_MUL, g.left, rest);
}

static gate_id with_term(circuit *c, gate_id sum, gate_id stoichiometry, gate_id law)
{
    local_rational q = RATIONAL_ZERO;
    bool is_negative = c->items[stoichiometry].kind == GATE_NEG;

    if (circuit_get_rational(&q, c, stoichiometry)) {
        is_negative = fmpq_sgn(&q) < 0;
        fmpq_abs(&q, &q);
        stoichiometry = circuit_rational(c, &q);
    } else if (is_negative) {
        stoichiometry = c->items[stoichiometry].left;
    }
    return circuit_written(c, is_negative ? GATE_SUB : GATE_ADD, sum,
                           circuit_written(c, GATE_MUL, stoichiometry, law));
}

/* A law that is a multiple of the compartment is divided by it at once. Then a size that does not
 * matter is no parameter of the equations. */
static void add_reaction(document *d, balance *b, const element *species, gate_id law)
{
    circuit *c = &d->model->circuit;
    gate_id own = species->is_amount ? law
                                     : without_factor(c, law, element_gate(d, species->compartment),
                                                      MOST_SEARCHED_FACTORS);

    if (own != NO_GATE)
        b->own = with_term(c, b->own, b->net, own);
    else
        b->amounts = with_term(c, b->amounts, b->net, law);
    b->net = NO_GATE;
}

/* Appends the places of the species that are new in this reaction. */
static void add_references(gate_list *places, balance *balances, document *d, element *reaction,
                           gate_kind side)
{
    const char *list = side == GATE_SUB ? "listOfReactants" : "listOfProducts";
    circuit *c = &d->model->circuit;

    for (const xmlNode *n = first_item(reaction->node, list); n; n = next_item(n)) {
        element *x = element_named(d, n, "species");
        element *named = xml_attribute(n, "id") ? element_named(d, n, "id") : NULL;
        gate_id count = named ? element_gate(d, named) : fixed_stoichiometry(d, n, reaction);

        if (x && x->kind != ELEMENT_SPECIES)
            import_fail(d->model, xml_line(n), "%s is no species", x->name->id);
        if (x && !reacts(d, x) && !attribute_is_true(d, x->node, "boundaryCondition"))
            x->is_overruled = true;
        if (!x || !reacts(d, x))
            continue;

        balance *b = &balances[x->name->variable->symbol->number];

        if (b->net == NO_GATE)
            PUSH(places, b - balances);
        b->net = circuit_written(c, side, b->net == NO_GATE ? circuit_small(c, 0) : b->net, count);
    }
}

static void read_reaction(balance *balances, document *d, element *reaction)
{
    gate_id law = element_formula(d, reaction);
    local_gates places = {0};

    if (attribute_is_true(d, reaction->node, "fast"))
        import_fail(d->model, reaction->name->line,
                    "the reaction %s is marked as fast, which makes this a DAE and no model\n"
                    "to take it at the rate of its kinetic law, remove fast=\"true\"",
                    reaction->name->id);
    add_references(&places, balances, d, reaction, GATE_SUB);
    add_references(&places, balances, d, reaction, GATE_ADD);
    for (size_t i = 0; i < places.length; i++)
        add_reaction(d, &balances[places.items[i]], d->elements.items[places.items[i]], law);
}

static void read_reactions(balance *balances, document *d)
{
    id_list lawless = {0};
    size_t count = 0;

    for (size_t i = 0; i < d->elements.length && !import_failed(d->model); i++) {
        element *x = d->elements.items[i];

        if (x->kind != ELEMENT_REACTION)
            continue;
        count++;
        if (!kinetic_law(x))
            id_list_add(&lawless, x->name->id, x->name->line);
        read_reaction(balances, d, x);
    }
    if (count && lawless.count == count && !first_item(d->node, "listOfRules"))
        import_fail(d->model, lawless.line,
                    "no reaction has a kinetic law, so there is no differential equation");
    import_warn(d->model, "these reactions have no kinetic law, and are dropped", &lawless);
}

static gate_id species_rate(document *d, element *x, balance b)
{
    circuit *c = &d->model->circuit;
    const xmlNode *converted = xml_attribute(x->node, "conversionFactor") ? x->node : d->node;
    gate_id size = element_gate(d, x->compartment), rate = b.own;

    if (!circuit_is_small(c, b.amounts, 0))
        rate = circuit_written(c, GATE_ADD, rate, circuit_written(c, GATE_DIV, b.amounts, size));
    if (xml_attribute(converted, "conversionFactor")) {
        element *factor = element_named(d, converted, "conversionFactor");

        rate = factor ? circuit_written(c, GATE_MUL, element_gate(d, factor), rate) : rate;
    }
    if (!is_diluted(d, x))
        return rate;

    gate_id growth = element_change(d, x->compartment);

    growth = circuit_written(c, GATE_MUL, element_gate(d, x), growth);
    return circuit_written(c, GATE_SUB, rate, circuit_written(c, GATE_DIV, growth, size));
}

static void read_side(document *d, element *x, balance b)
{
    imported_name *name = x->name;

    if (x->assignment) {
        name->role = IMPORTED_OUTPUT;
        name->side = element_formula(d, x);
    } else if (is_state(d, x)) {
        name->role = IMPORTED_STATE;
        name->side = x->rate_rule ? read_math(d, x->rate_rule, x, false) : species_rate(d, x, b);
    } else if (name->role == IMPORTED_INLINE && x->kind != ELEMENT_FUNCTION) {
        name->side = element_formula(d, x);
    }
}

/* Whether the species is a concentration in a compartment whose rule has a switch and varies. */
static bool may_jump(document *d, const element *x)
{
    local_variables all = {0};
    bool has_switch = false, varies = false;

    if (x->kind != ELEMENT_SPECIES || x->is_amount || x->assignment || !x->compartment->assignment)
        return false;
    gate_dependencies(&all, d, element_gate(d, x->compartment));
    for (size_t i = 0; i < all.length; i++) {
        const element *inner = element_of(d, all.items[i]);

        has_switch |= inner && inner->assignment && inner->has_switch;
        varies |= !inner || inner->name->role == IMPORTED_STATE;
    }
    return has_switch && varies;
}

static void warn_of_species(document *d)
{
    id_list overruled = {0}, jumping = {0}, uncounted = {0};

    for (size_t i = 0; i < d->elements.length; i++) {
        const element *x = d->elements.items[i];

        if (x->is_overruled)
            id_list_add(&overruled, x->name->id, x->name->line);
        if (may_jump(d, x))
            id_list_add(&jumping, x->name->id, x->name->line);
        if (x->lacks_stoichiometry)
            id_list_add(&uncounted, x->name->id, x->name->line);
    }
    import_warn(d->model,
                "these species are constant or have a rule, and are assumed not to change by "
                "their reactions",
                &overruled);
    import_warn(d->model,
                "the size of their compartment may jump at a switch, and the jump of these "
                "concentrations is dropped\nexported code lacks it too; to keep their amounts, set "
                "hasOnlySubstanceUnits",
                &jumping);
    import_warn(d->model, "a stoichiometry is missing, and 1 is assumed, in", &uncounted);
}

void read_equations(document *d)
{
    LOCAL balance *balances = allocate(d->elements.length, sizeof *balances);
    gate_id zero = circuit_small(&d->model->circuit, 0);

    for (size_t i = 0; i < d->elements.length; i++) {
        const element *x = d->elements.items[i];

        balances[i] = (balance){zero, zero, NO_GATE};
        if (x->assignment || x->rate_rule || x->initial_assignment)
            x->name->role = IMPORTED_PARAMETER;
    }
    read_reactions(balances, d);
    for (size_t i = 0; i < d->elements.length; i++)
        read_side(d, d->elements.items[i], balances[i]);
    warn_of_species(d);
}
