#include "sketch.h"

#include <string.h>

#include "samples.h"

void sketch_clear(sketch *s)
{
    variable_list_clear(&s->states);
    fraction_list_clear(&s->rates);
    inquiry_clear(&s->asked);
}

const ranking *sketch_ranking(void)
{
    return sample_ranking("t", "yzYZ xwvXWVrs uU");
}

const variable *sketch_letter(char name)
{
    local_poly f = sample_poly((char[]){name, '\0'}, sketch_ranking());

    return poly_variable(f, 0);
}

fraction sketch_read(const char *polynomial)
{
    local_poly f = sample_poly(polynomial, sketch_ranking());

    return fraction_from_poly(f);
}

void sketch_read_all(fraction_list *out, const char *polynomials)
{
    local_polys list = {0};

    sample_polys(&list, polynomials, sketch_ranking());
    for (size_t i = 0; i < list.length; i++)
        fraction_list_push(out, fraction_from_poly(list.items[i]));
}

void sketch_add_state(sketch *s, char name, fraction rate)
{
    PUSH(&s->states, sketch_letter(name));
    fraction_list_push(&s->rates, rate);
}

/* Random ones */

static char pick(random_source *source, const char *letters)
{
    return letters[random_between(source, 0, (long)strlen(letters) - 1)];
}

/* Reads the pattern with a random coefficient for each ?, and a random state for each #. */
static fraction draw(random_source *source, const char *pattern, const char *states)
{
    LOCAL char *filled = duplicate_string(pattern);

    for (char *c = filled; *c; c++)
        if (*c == '?' || *c == '#')
            *c = pick(source, *c == '?' ? "abcbc12" : states);
    return sketch_read(filled);
}

static void add_term(fraction *sum, random_source *source, const char *numerator,
                     const char *denominator, const char *states)
{
    local_fraction top = draw(source, numerator, states);
    local_fraction bottom = draw(source, denominator, states);
    local_fraction term = fraction_div(top, bottom);

    fraction_set(sum, fraction_add(*sum, term));
}

sketch sketch_random(uint64_t seed, size_t most_states)
{
    static const char *const rates[][3] = {
        {"a*w - ?*#", "w - a*x*#", "a*x + ?*w*#"},
        {"?*# - ?*w", "?*#*# + ?", "0"},
        {"?*# - v", "?*v*#", "?*x - ?*w"},
    };
    static const char *const outputs[] = {"x", "x", "?*x", "x + ?*#"};
    random_source source = {random_mix(seed)};
    const char *states = most_states > 2 && !random_between(&source, 0, 2) ? "xwv" : "xw";
    sketch s = {.asked.experiments = 1};
    long last = (long)strlen(states) - 1;

    for (long i = 0; i <= last; i++)
        sketch_add_state(&s, states[i],
                         draw(&source, rates[i][random_between(&source, 0, 2)], states));
    if (random_between(&source, 0, 1))
        add_term(&s.rates.items[random_between(&source, 0, last)], &source, "?", "? + #", states);
    if (random_between(&source, 0, 1)) {
        const char *term = random_between(&source, 0, 1) ? "?*u" : "u*#";

        add_term(&s.rates.items[random_between(&source, 0, last)], &source, term, "1", states);
    }
    fraction_list_push(&s.asked.outputs,
                       draw(&source, outputs[random_between(&source, 0, 3)], states));
    if (!random_between(&source, 0, 2))
        fraction_list_push(&s.asked.outputs, draw(&source, "?*w + #", states));
    sketch_read_all(&s.asked.targets, "a, b, c, a*b, b + c, b*c, a*w");
    for (long i = 0; i <= last; i++)
        fraction_list_push(&s.asked.targets,
                           fraction_from_variable(s.states.items[i], sketch_ranking()));
    return s;
}

/* Rewriting */

static fraction replace_in_poly(const poly *f, const variable *v, fraction image)
{
    local_fractions images = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        fraction_list_push(&images,
                           poly_variable(f, i) == v
                               ? fraction_copy(image)
                               : fraction_from_variable(poly_variable(f, i), sketch_ranking()));
    return poly_substitute(f, images.items);
}

fraction fraction_replace(fraction a, const variable *v, fraction image)
{
    local_fraction top = replace_in_poly(a.numerator, v, image);
    local_fraction bottom = replace_in_poly(a.denominator, v, image);

    return fraction_div(top, bottom);
}

void sketch_replace(sketch *s, char name, const char *image)
{
    fraction_list *lists[] = {&s->rates, &s->asked.outputs, &s->asked.targets};
    const variable *v = sketch_letter(name);
    local_fraction by = sketch_read(image);
    local_fraction slope = fraction_partial(by, v);

    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        for (fraction *a = lists[k]->items; a < ITEMS_END(lists[k]); a++)
            fraction_set(a, fraction_replace(*a, v, by));
    for (size_t i = 0; i < s->states.length; i++)
        if (s->states.items[i] == v)
            fraction_set(&s->rates.items[i], fraction_div(s->rates.items[i], slope));
}

model *sketch_model(const sketch *s)
{
    model *m = model_new(sketch_ranking(), sketch_ranking()->derivations[0]);

    for (size_t i = 0; i < s->states.length; i++) {
        PUSH(&m->states, s->states.items[i]);
        PUSH(&m->rates, circuit_fraction(&m->circuit, s->rates.items[i]));
    }
    for (size_t i = 0; i < s->asked.outputs.length; i++) {
        PUSH(&m->outputs, sketch_letter("yzYZ"[i]));
        PUSH(&m->definitions, circuit_fraction(&m->circuit, s->asked.outputs.items[i]));
    }
    model_finish(m);
    return m;
}
