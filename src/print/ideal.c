/* An ideal in the text format. */
#include "lang/auxiliary.h"
#include "lang/ideal_ring.h"
#include "lang/ideal_value.h"
#include "print/printer.h"

/* Whether the generators alone would get the ring of j, if they were read under r. */
static bool has_usual_ring(const printer *p, const ideal_value *j, const ranking *r)
{
    local_variables usual = {0};

    if (!p->workspace)
        return false;
    ring_include_declared(&usual, p->workspace, r);
    ring_include_occurring(&usual, j->generators, r);
    for (size_t i = 0; i < usual.length; i++)
        if (!variable_list_contains(&j->variables, usual.items[i]))
            return false;
    return usual.length == j->variables.length;
}

void print_ideal(printer *p, const ideal_value *j)
{
    local_value ring = value_variables(&j->variables, j->ranking);
    const ranking *read = ranking_for_values(p->current, (const value *[]){j->generators}, 1);
    bool names_ranking = p->exact ? p->names_rankings || read != j->ranking
                                  : !ranking_extends(read, j->ranking, &j->variables);
    printer inside = *p;

    inside.order = j->ranking;
    text_add(p->out, "ideal(");
    print_value(&inside, j->generators);
    if (!has_usual_ring(p, j, names_ranking ? j->ranking : read)) {
        text_add(p->out, ", variables = ");
        print_value(&inside, ring);
    }
    if (names_ranking) {
        text_add(p->out, ", ranking = ");
        print_ranking(p, j->ranking);
    }
    text_add_char(p->out, ')');
}
