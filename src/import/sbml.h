/* An SBML document while it is read. Private to import/. */
#pragma once

#include "import/xml.h"

typedef enum {
    ELEMENT_FUNCTION,
    ELEMENT_COMPARTMENT,
    ELEMENT_SPECIES,
    ELEMENT_PARAMETER,
    ELEMENT_REACTION,
    ELEMENT_REFERENCE, /* of a reaction to a species; its id stands for the stoichiometry */
} element_kind;

/* A gate that is found when it is first needed. Start from {0}. */
typedef struct {
    bool is_open, is_found;
    gate_id gate;
} lazy_gate;

/* What has an id that a formula may hold. */
typedef struct element {
    element_kind kind;
    const xmlNode *node;
    imported_name *name;
    const xmlNode *assignment, *rate_rule, *initial_assignment; /* their <math>, or NULL */

    struct element *compartment; /* of a species */
    bool is_local;               /* a parameter of one reaction */
    bool is_amount;              /* a species that is no concentration */
    size_t first_local, locals;  /* the parameters of a reaction, among the elements */

    lazy_gate formula; /* of its assignment rule, or its kinetic law */
    lazy_gate change;  /* its derivative by the time, in those of the states */
    lazy_gate start;   /* its value at time 0, in the parameters */

    /* What the user is warned of. */
    bool has_switch, lacks_value, lacks_stoichiometry;
    bool is_overruled;      /* it is in a reaction, is no boundary species, and does not react */
    bool starts_from_state; /* its start holds the initial value of one */
} element;

typedef struct {
    imported_model *model;
    const xmlNode *node; /* <model> */
    struct {
        element **items; /* each at the place of its name */
        size_t length, capacity;
    } elements;
} document;

/* The element for which a variable stands; NULL for the time and for pi. */
element *element_of(const document *d, const variable *v);

/* The element that the attribute names, or NULL after a fault. */
element *element_named(document *d, const xmlNode *n, const char *attribute);

/* The items of a list such as listOfSpecies, without its notes and annotation; NULL at the end. */
const xmlNode *first_item(const xmlNode *parent, const char *list);
const xmlNode *next_item(const xmlNode *item);
const xmlNode *item_from(const xmlNode *n); /* n itself, or the next that is an item */

element *reaction_local(const document *d, const element *reaction, const char *id); /* or NULL */

/* By its id, or by its line if it has none. */
void id_list_add_item(id_list *list, const xmlNode *item);

bool attribute_is_word(const char *string, const char *word);
bool attribute_is_true(document *d, const xmlNode *n, const char *name);

/* NO_GATE if the attribute is missing, infinite or NaN. */
gate_id attribute_number(document *d, const xmlNode *n, const char *name);

/* The gate, found by `find` if this is the first time. To need it on the way is a fault. */
gate_id lazy_get(document *d, element *x, lazy_gate *slot,
                 gate_id (*find)(document *d, element *x));

/* schema.c: the <model> of the document; NULL after a fault. */
const xmlNode *sbml_model_in(imported_model *m, const xmlNode *root);

/* mathml.c: the number that a <math> of the owner stands for. That of a reaction sees its local
 * parameters, if `is_law`. */
gate_id read_math(document *d, const xmlNode *math, element *owner, bool is_law);

/* equations.c */

gate_id element_gate(document *d, element *x);          /* what its id stands for */
gate_id element_formula(document *d, element *x);       /* see `formula` */
gate_id gate_change(document *d, gate_id a, long line); /* the derivative by the time */

/* Includes the variables that the gate holds, also through assignment rules. */
void gate_dependencies(variable_list *out, document *d, gate_id a);

/* Gives each name its role, and its side. */
void read_equations(document *d);

/* values.c: gives the parameters and the states their values. A parameter that is computed from
 * others becomes a helper. */
void read_values(document *d);

gate_id gate_at_start(document *d, element *owner, gate_id a); /* in the parameters */
gate_id gate_in_numbers(document *d, gate_id start);           /* with their values put in */
bool gate_holds_name(const document *d, gate_id a);

/* events.c, after the values. */
void read_events(document *d);
