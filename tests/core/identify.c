/* Verdicts on identifiability, for random models. */
#include "check.h"
#include "sketch.h"

#include "algebra/identify/local.h"
#include "algebra/matrix/matrix.h"

enum {
    SEEDS = 40,
    EFFORT = WORK_PER_SECOND / 50,
    VERDICTS = IDENTIFIABLE_GLOBALLY + 1,
};

/* How often each verdict was confirmed. */
typedef struct {
    size_t of[VERDICTS];
} tally;

static void expect(bool holds, uint64_t seed, size_t target)
{
    if (!holds)
        printf("seed %lu, target %zu\n", (unsigned long)seed, target);
    CHECK(holds);
}

static judgement judge(const sketch *s, unsigned ways, uint64_t seed)
{
    local_model m = sketch_model(s);
    inquiry q = s->asked;

    q.model = m;

    judgement j = identify_globally(&q, EFFORT, ways);

    expect(j.verdicts, seed, 0);
    if (!j.verdicts)
        j.verdicts = allocate(q.targets.length, sizeof *j.verdicts);
    return j;
}

static bool contradicts(identifiability a, identifiability b)
{
    if (a == IDENTIFIABLE_UNDECIDED || b == IDENTIFIABLE_UNDECIDED)
        return a == IDENTIFIABLE_NOT || b == IDENTIFIABLE_NOT;
    return a != b;
}

static void compare(tally *t, identifiability a, identifiability b, uint64_t seed, size_t target)
{
    expect(!contradicts(a, b), seed, target);
    t->of[a] += a == b;
}

static void compare_all(tally *t, const judgement *a, const judgement *b, size_t count,
                        uint64_t seed)
{
    for (size_t i = 0; i < count; i++)
        compare(t, a->verdicts[i], b->verdicts[i], seed, i);
}

static void check_tally(const tally *t, size_t never, size_t locally, size_t globally)
{
    CHECK(t->of[IDENTIFIABLE_NOT] >= never);
    CHECK(t->of[IDENTIFIABLE_LOCALLY] >= locally);
    CHECK(t->of[IDENTIFIABLE_GLOBALLY] >= globally);
}

/* The ways */

TEST(identify_ways_agree)
{
    static const unsigned ways[] = {BY_TAYLOR_SERIES, BY_RELATIONS, BY_LIE_WORDS, BY_BLOCKS,
                                    BY_ALL_WAYS};
    enum {
        WAYS = sizeof ways / sizeof *ways
    };
    tally with_all[WAYS] = {0}, with_others = {0};

    for (uint64_t seed = 0; seed < 2 * (uint64_t)SEEDS; seed++) {
        local_sketch s = sketch_random(seed, 3);
        judgement found[WAYS];

        if (seed % 3 == 0)
            sketch_replace(&s, 'a', "a^2");
        sketch_read_all(&s.asked.targets, "a");
        for (size_t i = 0; i < WAYS; i++) {
            found[i] = judge(&s, ways[i], seed);
            for (size_t k = 0; k < i; k++)
                compare_all(i == WAYS - 1 ? &with_all[k] : &with_others, &found[i], &found[k],
                            s.asked.targets.length, seed);
        }
        for (size_t i = 0; i < WAYS; i++)
            judgement_clear(&found[i]);
    }

    /* Only Taylor series can show that there are several values, and few small models have a
     * proper block. */
    for (size_t i = 0; i < WAYS - 1; i++)
        check_tally(&with_all[i], 3 * (size_t)SEEDS, ways[i] == BY_TAYLOR_SERIES ? SEEDS / 2 : 0,
                    (ways[i] == BY_BLOCKS ? 1 : 5) * (size_t)SEEDS);
}

/* Planted symmetries */

/* The image takes the verdict of the letter, and all else keeps its own. The letter itself then has
 * the verdict `moved`, unless it was not identifiable before. */
static void check_planted(char name, const char *image, identifiability moved)
{
    tally invariants = {0}, letters = {0};
    const char letter[] = {name, '\0'};

    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        local_sketch s = sketch_random(seed, 3);
        size_t own = s.asked.targets.length;

        sketch_read_all(&s.asked.targets, letter);

        local_judgement before = judge(&s, BY_ALL_WAYS, seed);

        sketch_replace(&s, name, image);
        sketch_read_all(&s.asked.targets, letter);

        local_judgement after = judge(&s, BY_ALL_WAYS, seed);
        bool was_free = before.verdicts[own] == IDENTIFIABLE_NOT;

        compare_all(&invariants, &before, &after, own + 1, seed);
        compare(&letters, was_free ? IDENTIFIABLE_NOT : moved, after.verdicts[own + 1], seed,
                own + 1);
    }
    check_tally(&invariants, SEEDS, 0, 3 * (size_t)SEEDS);
    CHECK(letters.of[moved] >= SEEDS / 4);
}

TEST(identify_finds_planted_continuous_symmetries)
{
    check_planted('a', "a + e", IDENTIFIABLE_NOT);
    check_planted('b', "b*e", IDENTIFIABLE_NOT);
    check_planted('w', "e*w", IDENTIFIABLE_NOT);
    check_planted('x', "x + e", IDENTIFIABLE_NOT);
}

TEST(identify_finds_planted_finite_symmetries)
{
    check_planted('a', "a^2", IDENTIFIABLE_LOCALLY);
    check_planted('b', "b^3 + b", IDENTIFIABLE_LOCALLY);
    check_planted('w', "w^2", IDENTIFIABLE_LOCALLY);
}

/* An output feeds two compartments, which decay at the rates e and f. Their sum is observed. */
TEST(identify_finds_exchangeable_compartments)
{
    tally t = {0};

    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        local_sketch s = sketch_random(seed, 2);
        local_fractions losses = {0};

        sketch_read_all(&losses, "e*r, f*s");
        for (size_t i = 0; i < 2; i++)
            sketch_add_state(&s, "rs"[i], fraction_sub(s.asked.outputs.items[0], losses.items[i]));
        sketch_read_all(&s.asked.outputs, "r + s");
        fraction_list_clear(&s.asked.targets);
        sketch_read_all(&s.asked.targets, "e, f, r, e - f, e + f, e*f, r*s, (e - f)*(r - s)");

        local_judgement j = judge(&s, BY_ALL_WAYS, seed);

        for (size_t i = 0; i < s.asked.targets.length; i++)
            compare(&t, i < 4 ? IDENTIFIABLE_LOCALLY : IDENTIFIABLE_GLOBALLY, j.verdicts[i], seed,
                    i);
    }
    check_tally(&t, 0, 2 * (size_t)SEEDS, 2 * (size_t)SEEDS);
}

/* Lie derivatives */

static const char UNKNOWNS[] = "xwabc";

enum {
    UNKNOWN_COUNT = sizeof UNKNOWNS - 1
};

static fraction lie_derivative(fraction a, const sketch *s)
{
    const symbol *time = sketch_ranking()->derivations[0];
    fraction result = fraction_diff(a, time);

    for (size_t i = 0; i < s->states.length; i++)
        fraction_set(&result, fraction_replace(result, variable_diff(s->states.items[i], time, 1),
                                               s->rates.items[i]));
    return result;
}

/* At a fixed point with large integers for coordinates. */
static fraction value_at_point(const poly *f)
{
    local_fractions point = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        fraction_list_push(&point,
                           fraction_integer((slong)(random_mix(poly_variable(f, i)->hash) >> 34)));
    return poly_substitute(f, point.items);
}

/* Appends the gradient at that point, times the square of the denominator. */
static void add_gradient(fraction_list *rows, fraction a)
{
    local_fraction top = value_at_point(a.numerator);
    local_fraction bottom = value_at_point(a.denominator);

    for (size_t j = 0; j < UNKNOWN_COUNT; j++) {
        local_poly top_slope = poly_partial(a.numerator, sketch_letter(UNKNOWNS[j]));
        local_poly bottom_slope = poly_partial(a.denominator, sketch_letter(UNKNOWNS[j]));
        local_fraction left = value_at_point(top_slope);
        local_fraction right = value_at_point(bottom_slope);

        fraction_set(&left, fraction_mul(left, bottom));
        fraction_set(&right, fraction_mul(right, top));
        fraction_list_push(rows, fraction_sub(left, right));
    }
}

static size_t rank_of(const fraction_list *rows)
{
    return matrix_rank(&(matrix){rows->items, rows->length / UNKNOWN_COUNT, UNKNOWN_COUNT}, NULL,
                       NULL);
}

static void add_lie_gradients(fraction_list *rows, const sketch *s)
{
    for (size_t i = 0; i < s->asked.outputs.length; i++) {
        local_fraction a = fraction_copy(s->asked.outputs.items[i]);

        for (size_t order = 0; order < UNKNOWN_COUNT; order++) {
            if (order)
                fraction_set(&a, lie_derivative(a, s));
            add_gradient(rows, a);
        }
    }
}

static bool raises_rank(const fraction_list *rows, fraction target)
{
    local_fractions more = {0};

    for (size_t i = 0; i < rows->length; i++)
        fraction_list_push(&more, fraction_copy(rows->items[i]));
    add_gradient(&more, target);
    return rank_of(&more) > rank_of(rows);
}

TEST(identify_has_the_rank_of_the_lie_derivatives)
{
    tally t = {0};

    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        local_sketch s = sketch_random(seed, 2);
        local_model m = sketch_model(&s);
        local_fractions rows = {0};
        local_study whole = {0};
        local_sensitivity ranks = {0};
        local_judgement j = {0};

        s.asked.model = m;
        CHECK(judge_locally(&j, &whole, &ranks, &s.asked));
        add_lie_gradients(&rows, &s);
        expect(ranks.span.rank == rank_of(&rows), seed, 0);
        expect(j.is_proved == (ranks.span.rank == UNKNOWN_COUNT), seed, 0);
        for (size_t i = 0; j.verdicts && i < s.asked.targets.length; i++)
            compare(&t,
                    raises_rank(&rows, s.asked.targets.items[i]) ? IDENTIFIABLE_NOT
                                                                 : IDENTIFIABLE_UNDECIDED,
                    j.verdicts[i], seed, i);
    }
    CHECK(t.of[IDENTIFIABLE_NOT] >= SEEDS && t.of[IDENTIFIABLE_UNDECIDED] >= SEEDS);
}

/* Options */

/* Rewrites two equal sketches: the first to use an option, the second to mean the same. */
typedef void rewriting(sketch *with, sketch *without);

static void check_equivalent(rewriting *rewrite)
{
    tally t = {0};

    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        local_sketch with = sketch_random(seed, 3);
        local_sketch without = sketch_random(seed, 3);

        rewrite(&with, &without);

        local_judgement a = judge(&with, BY_ALL_WAYS, seed);
        local_judgement b = judge(&without, BY_ALL_WAYS, seed);

        compare_all(&t, &a, &b, with.asked.targets.length, seed);
    }
    check_tally(&t, SEEDS / 2, 0, SEEDS);
}

static void start_at(sketch *s, char state, const char *value)
{
    PUSH(&s->asked.started, sketch_letter(state));
    sketch_read_all(&s->asked.starts, value);
}

static void add_to_rate(sketch *s, size_t state, const char *term)
{
    local_fraction more = sketch_read(term);

    fraction_set(&s->rates.items[state], fraction_add(s->rates.items[state], more));
}

static void ask_only(sketch *s, const char *targets)
{
    fraction_list_clear(&s->asked.targets);
    sketch_read_all(&s->asked.targets, targets);
}

static void known_as_output(sketch *with, sketch *without)
{
    sketch_read_all(&with->asked.known, "a*b");
    sketch_read_all(&without->asked.outputs, "a*b");
}

static void known_state_as_observed_start(sketch *with, sketch *without)
{
    sketch_read_all(&with->asked.known, "w");
    start_at(without, 'w', "e");
    sketch_read_all(&without->asked.outputs, "e");
}

TEST(identify_takes_what_is_known_as_observed)
{
    check_equivalent(known_as_output);
    check_equivalent(known_state_as_observed_start);
}

static void start_at_new_parameter(sketch *with, sketch *without)
{
    start_at(with, 'w', "e");
    sketch_read_all(&with->asked.targets, "e");
    sketch_read_all(&without->asked.targets, "w");
}

static void start_of_constant_state(sketch *with, sketch *without)
{
    sketch_replace(with, 'b', "r");
    sketch_add_state(with, 'r', fraction_integer(0));
    start_at(with, 'r', "a^2 + 1");
    sketch_replace(without, 'b', "a^2 + 1");
}

/* A species that only makes itself stays absent, and hides its rate constant. */
static void start_of_absent_species(sketch *with, sketch *without)
{
    sketch_add_state(with, 'r', sketch_read("e*r*w"));
    add_to_rate(with, 0, "b*r");
    start_at(with, 'r', "0");
    sketch_read_all(&with->asked.targets, "e");
    sketch_read_all(&without->asked.targets, "e");
}

TEST(identify_takes_initial_values_as_put_in)
{
    check_equivalent(start_at_new_parameter);
    check_equivalent(start_of_constant_state);
    check_equivalent(start_of_absent_species);
}

/* An observed state that an unknown input drives is as good as a known input. */
static void unknown_input_as_known_state(sketch *with, sketch *without)
{
    sketch *both[] = {with, without};

    for (size_t k = 0; k < 2; k++) {
        add_to_rate(both[k], 0, "b*r");
        sketch_read_all(&both[k]->asked.outputs, "r");
    }
    sketch_add_state(with, 'r', sketch_read("c*w + U"));
    PUSH(&with->asked.unknown_inputs, sketch_letter('U'));
}

/* An output to which an unknown input is added shows nothing. */
static void unknown_input_as_lost_output(sketch *with, sketch *without)
{
    (void)without;
    sketch_read_all(&with->asked.outputs, "a*w + U");
    PUSH(&with->asked.unknown_inputs, sketch_letter('U'));
}

TEST(identify_eliminates_unknown_inputs)
{
    check_equivalent(unknown_input_as_known_state);
    check_equivalent(unknown_input_as_lost_output);
}

static fraction in_capitals(fraction a)
{
    fraction result = fraction_copy(a);

    for (size_t i = 0; i < 4; i++) {
        local_fraction capital = fraction_from_variable(sketch_letter("XWVU"[i]), sketch_ranking());

        fraction_set(&result, fraction_replace(result, sketch_letter("xwvu"[i]), capital));
    }
    return result;
}

static void experiments_as_copies(sketch *with, sketch *without)
{
    with->asked.experiments = 2;
    for (size_t i = 0; i < with->states.length; i++)
        sketch_add_state(without, "XWV"[i], in_capitals(with->rates.items[i]));
    for (size_t i = 0; i < with->asked.outputs.length; i++)
        fraction_list_push(&without->asked.outputs, in_capitals(with->asked.outputs.items[i]));
    ask_only(with, "a, b, c, a*b, b + c");
    ask_only(without, "a, b, c, a*b, b + c");
}

TEST(identify_takes_experiments_as_copies)
{
    check_equivalent(experiments_as_copies);
}
