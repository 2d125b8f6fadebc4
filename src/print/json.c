/* The JSON format: one line, with the mathematics as strings in the text format. */
#include "algebra/function/extended_chain.h"
#include "lang/ideal_value.h"
#include "lang/model_value.h"
#include "print/printer.h"

/* Names, numbers and operators hold nothing that needs an escape. */
static void print_quoted(printer *p, const value *v)
{
    printer inside = *p;

    inside.style = &text_style;
    text_add_char(p->out, '"');
    print_value(&inside, v);
    text_add_char(p->out, '"');
}

static void print_chain(printer *p, const chain *c)
{
    local_value record = value_record();
    local_polys nonzero = {0};
    printer inside = *p;

    chain_shown_inequations(&nonzero, c);
    value_put(record, "equations", value_polys(chain_shown_equations(c)));
    value_put(record, "inequations", value_polys(&nonzero));
    value_put(record, "ranking", value_ranking(chain_ranking(c)));
    inside.order = chain_ranking(c);
    print_record(&inside, record, "\"");
}

static void print_ideal_record(printer *p, const ideal_value *j)
{
    local_value record = value_record();
    printer inside = *p;

    value_put(record, "generators", value_ref(j->generators));
    value_put(record, "variables", value_variables(&j->variables, j->ranking));
    value_put(record, "ranking", value_ranking(j->ranking));
    inside.order = j->ranking;
    print_record(&inside, record, "\"");
}

static void print_model_record(printer *p, const model *m)
{
    local_value fields = model_fields(m, NULL);
    printer inside = *p;

    inside.style = &text_style;
    print_model_equations(&inside, m, &(brackets){"{\"equations\": [\"", "\", \"", "\"]"}, NULL);
    for (size_t i = 0; i < fields->length; i++) {
        text_format(p->out, ", \"%s\": ", fields->keys[i]);
        print_value(p, fields->items[i]);
    }
    text_add_char(p->out, '}');
}

static void print_json(printer *p, const value *v)
{
    static const char *const truths[] = {"false", "null", "true"};

    switch (v->kind) {
    case VALUE_TRUTH:
        text_add(p->out, truths[v->truth]);
        break;
    case VALUE_STRING:
        print_escaped(p->out, v->string, true);
        break;
    case VALUE_LIST:
    case VALUE_CASES:
        text_add(p->out, v->kind == VALUE_CASES ? "{\"cases\": [" : "[");
        print_items(p, v, ", ");
        text_add(p->out, v->kind == VALUE_CASES ? "]}" : "]");
        break;
    case VALUE_RECORD:
        print_record(p, v, "\"");
        break;
    case VALUE_CHAIN:
        print_chain(p, v->chain);
        break;
    case VALUE_MODEL:
        print_model_record(p, v->model);
        break;
    case VALUE_IDEAL:
        print_ideal_record(p, v->ideal);
        break;
    default:
        print_quoted(p, v);
        break;
    }
}

const print_style json_style = {.name = "json", .value = print_json};
