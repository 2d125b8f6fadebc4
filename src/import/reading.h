/* What the readers share: names, messages, numbers and limits. Private to import/.
 *
 * After a fault reading may go on, with any gate in the place of what is wrong. Only the first
 * fault is kept. */
#pragma once

#include "import/import.h"

/* Both return the gate 1. */
gate_id import_fail(imported_model *m, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
gate_id import_refuse(imported_model *m, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline bool import_failed(const imported_model *m)
{
    return m->fault.text;
}

/* Takes back a fault that is no limit, and says whether there was any. */
bool import_forgive(imported_model *m);

/* The ids that one warning is about, and the line of the first. Start from {0}. */
typedef struct {
    text shown;
    size_t count;
    long line;
} id_list;

void id_list_add(id_list *list, const char *id, long line);

/* Warns, unless the list is empty, with the ids after the message; and clears the list. */
void import_warn(imported_model *m, const char *message, id_list *ids);

/* Whether the text has the form of an id of SBML. */
bool is_id(const char *string);
size_t id_length(const char *string); /* of the id at its start, or 0 */

/* A new parameter without a value. An id that is taken goes on meaning the earlier name. */
imported_name *import_add(imported_model *m, const char *id, long line);

/* A decimal number with a sign, between spaces. NO_GATE if the text is none; one with too many
 * digits is a fault. */
gate_id import_number(imported_model *m, const char *string, long line);

/* One level down in a formula, and up again. After `false` there is a fault, and no way down. */
bool import_descend(imported_model *m, long line);
gate_id import_ascend(imported_model *m, gate_id result);

/* Refuses a model whose equations are too long or too deep when they are written out. */
bool import_check_size(imported_model *m);
