#include "print/printer.h"

#include <string.h>

#include "base/threads.h"
#include "base/threshold.h"

/* The items of a list that threads print at one time, and the words of their coefficients: enough
 * to repay a thread, and few enough to add little memory. Not tuned. */
#define MIN_BATCH_WORDS THRESHOLD(2000, 4)

enum {
    BATCH = 64,
    MAX_BATCH_WORDS = 1 << 18,
};

static const print_style *const styles[] = {&text_style,  &json_style,  &latex_style,
                                            &maple_style, &sympy_style, &mathematica_style};

const print_style *print_style_named(const char *name)
{
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++)
        if (strcmp(styles[i]->name, name) == 0)
            return styles[i];
    return NULL;
}

printer printer_new(text *out, const print_style *style, const ranking *current)
{
    return (printer){.out = out, .style = style, .current = current, .order = current};
}

printer printer_in(text *out, const print_style *style, workspace *w)
{
    printer p = printer_new(out, style, workspace_ranking(w));

    p.workspace = w;
    p.calls_pi = workspace_find(w, "pi") != NULL;
    return p;
}

bool printer_full(const printer *p)
{
    return p->limit && p->out->length > p->limit;
}

void print_value(printer *p, const value *v)
{
    p->style->value(p, v);
}

/* Items of a list, each printed to a text of its own. */
typedef struct {
    const printer *printer;
    value *const *items;
    text texts[BATCH];
} item_batch;

/* In words; 0 unless it is a polynomial without functions, which any thread may print. */
static size_t shareable_size(const value *v)
{
    if (v->kind != VALUE_EXPRESSION || v->divisors.length || !poly_is_one(v->fraction.denominator))
        return 0;

    const poly *f = v->fraction.numerator;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (function_of(poly_variable(f, i)->symbol))
            return 0;
    return 1 +
           (poly_is_zero(f) ? 0 : poly_length(f) * (1 + fmpz_size(poly_term_coefficient(f, 0))));
}

/* How many items from this one on go into a batch; and whether they repay threads. */
static size_t batch_length(bool *repays, const value *list, size_t start)
{
    size_t count = 0, total = 0;

    for (size_t size; count < BATCH && start + count < list->length && total < MAX_BATCH_WORDS;
         count++) {
        if (!(size = shareable_size(list->items[start + count])) || size > MAX_BATCH_WORDS)
            break;
        total += size;
    }
    *repays = count > 1 && total >= MIN_BATCH_WORDS;
    return FLINT_MAX(count, 1);
}

static void print_batch_item(void *context, size_t index)
{
    item_batch *b = context;
    text own = b->texts[index]; /* a copy avoids false sharing between threads */
    printer p = *b->printer;

    own.length = 0;
    p.out = &own;
    print_value(&p, b->items[index]);
    b->texts[index] = own;
}

void print_items(printer *p, const value *list, const char *separator)
{
    bool may_share =
        threads_limit() > 1 && !p->limit && (p->style == &text_style || p->style == &json_style);
    LOCAL item_batch *b = NULL;

    p->depth++;
    for (size_t start = 0, count = 1; start < list->length && !printer_full(p); start += count) {
        bool shared = false;

        count = may_share ? batch_length(&shared, list, start) : 1;
        if (shared) {
            b = b ? b : allocate(1, sizeof *b);
            b->printer = p;
            b->items = list->items + start;
            threads_run_if(true, count, print_batch_item, b);
        }
        for (size_t i = 0; i < count; i++) {
            text_add(p->out, start + i ? separator : "");
            if (shared)
                text_add_bytes(p->out, b->texts[i].bytes, b->texts[i].length);
            else
                print_value(p, list->items[start + i]);
        }
    }
    for (size_t i = 0; b && i < BATCH; i++)
        text_clear(&b->texts[i]);
    p->depth--;
}

void print_record(printer *p, const value *record, const char *quote)
{
    text_add_char(p->out, '{');
    p->depth++;
    for (size_t i = 0; i < record->length && !printer_full(p); i++) {
        text_format(p->out, "%s%s%s%s: ", i ? ", " : "", quote, record->keys[i], quote);
        print_value(p, record->items[i]);
    }
    p->depth--;
    text_add_char(p->out, '}');
}

void print_escaped(text *out, const char *string, bool is_json)
{
    text_add_char(out, '"');
    for (const char *c = string; *c; c++) {
        if (*c == '"' || *c == '\\')
            text_format(out, "\\%c", *c);
        else if (*c == '\n')
            text_add(out, "\\n");
        else if ((unsigned char)*c < ' ')
            text_format(out, is_json ? "\\u%04x" : "\\%03o", (unsigned)*c);
        else
            text_add_char(out, *c);
    }
    text_add_char(out, '"');
}
