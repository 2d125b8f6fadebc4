/* Reading an SBML file: its attributes, the elements that have ids, and their rules. */
#include "import/sbml.h"

#include <string.h>
#include <strings.h>

/* Helpers for all of the reader */

element *element_of(const document *d, const variable *v)
{
    return import_name_of(d->model, v) ? d->elements.items[v->symbol->number] : NULL;
}

static const char *required(document *d, const xmlNode *n, const char *attribute)
{
    const char *id = xml_attribute(n, attribute);

    if (!id)
        import_fail(d->model, xml_line(n), "this <%s> lacks its %s", xml_name(n), attribute);
    else if (!is_id(id))
        import_fail(d->model, xml_line(n),
                    "'%.*s' is no id of SBML\nan id has letters, digits and _, and starts with no "
                    "digit",
                    (int)FLINT_MIN(strcspn(id, "\n"), 80), id);
    return id && is_id(id) ? id : NULL;
}

element *element_named(document *d, const xmlNode *n, const char *attribute)
{
    const char *id = required(d, n, attribute);
    const imported_name *name = id ? import_find(d->model, id) : NULL;
    element *x = name ? element_of(d, name->variable) : NULL;

    if (x && x->kind != ELEMENT_FUNCTION)
        return x;
    import_fail(d->model, xml_line(n), "the %s %s is not declared", attribute, id ? id : "");
    return NULL;
}

/* Whether it is a part of the model, and no remark or addition of a package. Some scripts write
 * elements without a namespace. */
static bool is_core(const xmlNode *n)
{
    const char *own = xml_namespace(n);

    return (!*own || strcmp(own, xml_namespace(xmlDocGetRootElement(n->doc))) == 0 ||
            strcmp(own, "http://www.w3.org/1998/Math/MathML") == 0) &&
           !xml_is(n, "notes") && !xml_is(n, "annotation");
}

const xmlNode *item_from(const xmlNode *n)
{
    while (n && !is_core(n))
        n = xml_next(n);
    return n;
}

const xmlNode *first_item(const xmlNode *parent, const char *list)
{
    return item_from(xml_first(xml_child(parent, list)));
}

const xmlNode *next_item(const xmlNode *item)
{
    return item_from(xml_next(item));
}

void id_list_add_item(id_list *list, const xmlNode *item)
{
    const char *id = xml_attribute(item, "id");
    local_text place = {0};

    text_format(&place, "the one in line %ld", xml_line(item));
    id_list_add(list, id && is_id(id) ? id : place.bytes, xml_line(item));
}

bool attribute_is_word(const char *string, const char *word)
{
    string += strspn(string, " ");
    return strncasecmp(string, word, strlen(word)) == 0 &&
           !string[strlen(word) + strspn(string + strlen(word), " ")];
}

bool attribute_is_true(document *d, const xmlNode *n, const char *name)
{
    const char *given = xml_attribute(n, name);
    bool is_true = given && (attribute_is_word(given, "true") || attribute_is_word(given, "1"));

    if (given && !is_true && !attribute_is_word(given, "false") && !attribute_is_word(given, "0"))
        import_fail(d->model, xml_line(n), "%s must be true or false", name);
    return is_true;
}

gate_id attribute_number(document *d, const xmlNode *n, const char *name)
{
    const char *given = xml_attribute(n, name);

    if (!given || attribute_is_word(given, "INF") || attribute_is_word(given, "-INF") ||
        attribute_is_word(given, "NaN"))
        return NO_GATE;

    gate_id number = import_number(d->model, given, xml_line(n));

    if (number != NO_GATE)
        return number;
    return import_fail(d->model, xml_line(n), "the %s '%.*s' is no number\n%s", name,
                       (int)FLINT_MIN(strcspn(given, "\n"), 80), given,
                       strchr(given, ',') ? "SBML has a decimal point, and no comma" : "");
}

gate_id lazy_get(document *d, element *x, lazy_gate *slot, gate_id (*find)(document *d, element *x))
{
    if (slot->is_found)
        return slot->gate;
    if (slot->is_open || !import_descend(d->model, x->name->line))
        return import_fail(d->model, x->name->line, "%s is defined in terms of itself",
                           x->name->id);
    slot->is_open = true;
    *slot = (lazy_gate){.is_found = true, .gate = find(d, x)};
    return import_ascend(d->model, slot->gate);
}

/* Elements */

static element *add_element(document *d, element_kind kind, const xmlNode *n, const char *id)
{
    imported_name *name = import_add(d->model, id, xml_line(n));

    name->role =
        kind == ELEMENT_FUNCTION || kind >= ELEMENT_REACTION ? IMPORTED_INLINE : name->role;
    PUSH(&d->elements, duplicate(&(element){kind, n, name}, 1, sizeof(element)));
    return ITEMS_END(&d->elements)[-1];
}

static void add_elements(document *d, element_kind kind, const xmlNode *parent, const char *list)
{
    for (const xmlNode *n = first_item(parent, list); n; n = next_item(n)) {
        bool is_wanted = kind != ELEMENT_REFERENCE || xml_attribute(n, "id");
        const char *id = is_wanted ? required(d, n, "id") : NULL;
        const imported_name *earlier = id ? import_find(d->model, id) : NULL;

        if (earlier)
            import_fail(d->model, xml_line(n), "the id %s is already used in line %ld", id,
                        earlier->line);
        if (id)
            add_element(d, kind, n, id);
    }
}

static const xmlNode *first_local(const element *reaction)
{
    const xmlNode *law = xml_child(reaction->node, "kineticLaw");

    return first_item(law, xml_child(law, "listOfParameters") ? "listOfParameters"
                                                              : "listOfLocalParameters");
}

element *reaction_local(const document *d, const element *reaction, const char *id)
{
    for (size_t i = 0; i < reaction->locals; i++) {
        element *own = d->elements.items[reaction->first_local + i];

        if (strcmp(xml_attribute(own->node, "id"), id) == 0)
            return own;
    }
    return NULL;
}

static bool is_same_string(const void *item, const void *key)
{
    return strcmp(item, key) == 0;
}

static bool has_string(const table *set, const char *string)
{
    return table_find(set, hash_string(string), is_same_string, string);
}

/* A local parameter keeps its id if nothing else has it; else it gets its reaction's in front. */
static void add_locals(document *d, element *reaction, const table *repeated, id_list *renamed)
{
    reaction->first_local = d->elements.length;
    for (const xmlNode *n = first_local(reaction); n && !import_failed(d->model);
         n = next_item(n)) {
        const char *own = xml_attribute(n, "id");
        bool is_shared = has_string(repeated, own) || import_find(d->model, own);
        local_text id = {0};

        if (is_shared && reaction_local(d, reaction, own))
            import_fail(d->model, xml_line(n), "%s has two parameters %s", reaction->name->id, own);
        text_format(&id, "%s%s%s", is_shared ? reaction->name->id : "", is_shared ? "_" : "", own);
        while (import_find(d->model, id.bytes))
            text_add_char(&id, '_');
        if (is_shared)
            id_list_add(renamed, id.bytes, xml_line(n));
        add_element(d, ELEMENT_PARAMETER, n, id.bytes)->is_local = true;
        reaction->locals++;
    }
}

static void add_all_locals(document *d)
{
    SCOPED(table_clear) table seen = {0};
    SCOPED(table_clear) table repeated = {0};
    size_t globals = d->elements.length;
    id_list renamed = {0};

    for (size_t i = 0; i < globals; i++)
        for (const xmlNode *n = first_local(d->elements.items[i]); n; n = next_item(n)) {
            const char *id = required(d, n, "id");
            table *set = id && has_string(&seen, id) ? &repeated : &seen;

            if (id && !has_string(set, id))
                table_add(set, hash_string(id), (void *)id);
        }
    for (size_t i = 0; i < globals; i++)
        add_locals(d, d->elements.items[i], &repeated, &renamed);
    import_warn(d->model, "local parameters that share an id get that of their reaction in front",
                &renamed);
}

static void place_species(document *d, element *x)
{
    x->compartment = element_named(d, x->node, "compartment");
    if (x->compartment && x->compartment->kind != ELEMENT_COMPARTMENT)
        import_fail(d->model, x->name->line, "%s is no compartment", x->compartment->name->id);
    if (!x->compartment || import_failed(d->model))
        return;

    gate_id dimensions = attribute_number(d, x->compartment->node, "spatialDimensions");

    x->is_amount = attribute_is_true(d, x->node, "hasOnlySubstanceUnits") ||
                   (dimensions != NO_GATE && circuit_is_small(&d->model->circuit, dimensions, 0));
}

static void find_elements(document *d)
{
    add_elements(d, ELEMENT_FUNCTION, d->node, "listOfFunctionDefinitions");
    add_elements(d, ELEMENT_COMPARTMENT, d->node, "listOfCompartments");
    add_elements(d, ELEMENT_SPECIES, d->node, "listOfSpecies");
    add_elements(d, ELEMENT_PARAMETER, d->node, "listOfParameters");
    add_elements(d, ELEMENT_REACTION, d->node, "listOfReactions");
    for (const xmlNode *n = first_item(d->node, "listOfReactions"); n; n = next_item(n)) {
        add_elements(d, ELEMENT_REFERENCE, n, "listOfReactants");
        add_elements(d, ELEMENT_REFERENCE, n, "listOfProducts");
    }
    for (size_t i = 0; i < d->elements.length; i++)
        if (d->elements.items[i]->kind == ELEMENT_SPECIES)
            place_species(d, d->elements.items[i]);
}

/* Rules */

static void attach_rule(document *d, const xmlNode *n, id_list *empty)
{
    bool is_initial = xml_is(n, "initialAssignment");
    element *x = element_named(d, n, is_initial ? "symbol" : "variable");
    const xmlNode *math = xml_child(n, "math");

    if (x && !math)
        id_list_add(empty, x->name->id, xml_line(n));
    if (!x || !math)
        return;
    if (x->kind == ELEMENT_REACTION)
        import_fail(d->model, xml_line(n), "%s is a reaction, and takes no rule", x->name->id);
    if (x->assignment || (is_initial ? x->initial_assignment : x->rate_rule))
        import_fail(d->model, xml_line(n), "this is a second rule for %s", x->name->id);
    *(is_initial              ? &x->initial_assignment
      : xml_is(n, "rateRule") ? &x->rate_rule
                              : &x->assignment) = math;
}

static void attach_rules(document *d)
{
    id_list empty = {0};

    for (const xmlNode *n = first_item(d->node, "listOfInitialAssignments"); n; n = next_item(n))
        attach_rule(d, n, &empty);
    for (const xmlNode *n = first_item(d->node, "listOfRules"); n; n = next_item(n))
        if (xml_is(n, "algebraicRule"))
            import_fail(d->model, xml_line(n),
                        "an algebraic rule makes this a DAE, and no model\n"
                        "solve it for a variable, and write an assignment rule");
        else
            attach_rule(d, n, &empty);
    import_warn(d->model, "the rules for these have no <math>, and are dropped", &empty);
}

static void warn_of_constraints(document *d)
{
    id_list dropped = {0};

    for (const xmlNode *n = first_item(d->node, "listOfConstraints"); n; n = next_item(n))
        id_list_add_item(&dropped, n);
    import_warn(d->model, "these constraints are dropped", &dropped);
}

static void warn_of_switches(document *d)
{
    id_list owners = {0};

    for (size_t i = 0; i < d->elements.length; i++) {
        const element *x = d->elements.items[i];

        if (x->has_switch)
            id_list_add(&owners, x->name->id, x->name->line);
    }
    import_warn(d->model,
                "these hold switches, such as piecewise or floor\nexported code has them; the "
                "algebra assumes that they stay as they are at the start",
                &owners);
}

static void read_document(document *d)
{
    static void (*const steps[])(document *) = {
        find_elements, attach_rules, add_all_locals,      read_equations,
        read_values,   read_events,  warn_of_constraints, warn_of_switches};

    for (size_t i = 0; i < sizeof steps / sizeof *steps && !import_failed(d->model); i++)
        steps[i](d);
}

bool import_sbml(imported_model *m, const char *file, const text *bytes)
{
    m->file = file;

    xmlDoc *tree = xml_read(m, bytes);
    document d = {m, tree ? sbml_model_in(m, xmlDocGetRootElement(tree)) : NULL};

    if (d.node)
        read_document(&d);
    for (size_t i = 0; i < d.elements.length; i++)
        free(d.elements.items[i]);
    free(d.elements.items);
    xmlFreeDoc(tree);
    return !import_failed(m) && import_check_size(m);
}
