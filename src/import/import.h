/* Models from the files of other programs. An imported model is in internal variables, one for each
 * name of its file; whoever takes it gives them names of the language. docs/sbml.md has the rules.
 */
#pragma once

#include "algebra/model/circuit.h"
#include "lang/input.h"

enum {
    IMPORT_MOST_BYTES = 100 << 20,
    IMPORT_MOST_DEPTH = 2000,   /* of a formula, through function definitions and rules */
    IMPORT_MOST_SIZE = 5000000, /* operations in all formulas, with the functions written out */
    IMPORT_MOST_DIGITS = 5000,  /* of a number, with the zeros that its exponent stands for */
};

typedef enum {
    IMPORTED_PARAMETER,
    IMPORTED_STATE,
    IMPORTED_OUTPUT,
    IMPORTED_HELPER, /* defined, and not measured */
    IMPORTED_INLINE, /* a reaction or a fixed stoichiometry: `side` is written in its place */
} imported_role;

typedef struct {
    char *id; /* no two are equal, but that an observable may repeat one of the model */
    const variable *variable;
    imported_role role;
    gate_id side;  /* its rate or its definition, which may hold the rates of states */
    gate_id value; /* as in model/data.h */
    const char *file;
    long line;
} imported_name;

typedef struct {
    const char *file;
    long line; /* or 0 */
    char *text;
} import_message;

typedef struct {
    circuit circuit;
    const variable *time;
    struct {
        imported_name **items; /* by the number of the symbol */
        size_t length, capacity;
    } names;
    table by_id;

    struct {
        import_message *items;
        size_t length, capacity;
    } warnings;
    import_message fault; /* its text is NULL while there is none */
    bool is_at_limit;     /* the fault is a size beyond the limits above */

    const char *file; /* that is being read */
    int depth;
    size_t size;
} imported_model;

#define local_import SCOPED(import_clear) imported_model

imported_model import_new(void);
void import_clear(imported_model *m);

/* Each says whether there is no fault. The model borrows the names of the files. */
bool import_sbml(imported_model *m, const char *file, const text *bytes);
bool import_observables(imported_model *m, input *in); /* after import_sbml */

imported_name *import_find(const imported_model *m, const char *id); /* or NULL */

/* The name for which a variable, or its derivative, stands; NULL for the time and for pi. */
imported_name *import_name_of(const imported_model *m, const variable *v);
