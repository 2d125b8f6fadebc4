#include "lang/foreign/foreign.h"

#include <string.h>

#include "lang/foreign/pattern.h"
#include "lang/foreign/prerequisites.h"
#include "lang/foreign/rules.h"

enum {
    LONGEST_LINE = 4000 /* bytes; matching is quadratic, and nobody would copy a longer hint */
};

static const span anywhere = {0, LONGEST_LINE};

/* Whether a rule of the kind FOREIGN matches at that place of the line. */
static bool has_foreign_match(const evaluator *e, const foreign_rule *rules, const char *line,
                              span place)
{
    for (const foreign_rule *r = rules; r->pattern; r++)
        if (r->kind == FOREIGN && pattern_occurs(e, r->pattern, line, place))
            return true;
    return false;
}

static bool is_foreign_at(const evaluator *e, const char *line, span place)
{
    for (const foreign_rule *const *rules = foreign_systems; *rules; rules++)
        if (has_foreign_match(e, *rules, line, place))
            return true;
    return has_foreign_match(e, shared_rules, line, place);
}

static void apply(text *line, const char **remark, const evaluator *e, const foreign_rule *rules)
{
    for (const foreign_rule *r = rules; r->pattern; r++)
        if (r->result && pattern_replace(line, e, r->pattern, r->result) && r->remark)
            *remark = r->remark;
}

/* Cuts off the spaces and empty statements at both ends. */
static const char *trim(text *line)
{
    while (line->length && strchr("; \t\n", line->bytes[line->length - 1]))
        line->bytes[--line->length] = '\0';
    return text_string(line) + strspn(text_string(line), "; \t\n");
}

static bool translate_by(text *out, const evaluator *e, const char *typed,
                         const foreign_rule *rules)
{
    local_text line = {0};
    local_text needs = {0};
    const char *remark = "";

    text_add(&line, typed);
    apply(&line, &remark, e, rules);
    apply(&line, &remark, e, shared_rules);

    const char *spelled = trim(&line);

    if (!*spelled) {
        text_add(out, "dal needs no such line: leave it out");
        return true;
    }

    source *parsed = parse_quietly(spelled);
    line_status readiness = parsed ? prerequisites_of(&needs, e, parsed) : LINE_FAILS;
    bool differs = needs.length || strcmp(spelled, typed) != 0;

    source_release(parsed);
    if (readiness == LINE_UNSUPPORTED)
        text_add(out, text_string(&needs));
    else if (readiness == LINE_RUNS && differs)
        text_format(out, "in dal, write %s%s\n%s", text_string(&needs), spelled, remark);
    return out->length > 0;
}

static bool translate(text *out, const evaluator *e, const char *line, span fault)
{
    for (const foreign_rule *r = shared_rules; r->pattern; r++) {
        if (!r->result && r->remark && pattern_occurs(e, r->pattern, line, anywhere)) {
            text_add(out, r->remark);
            return true;
        }
    }
    if (!is_foreign_at(e, line, fault))
        return false;
    for (const foreign_rule *const *rules = foreign_systems; *rules; rules++)
        if (has_foreign_match(e, *rules, line, anywhere) && translate_by(out, e, line, *rules))
            return true;
    return translate_by(out, e, line, &(foreign_rule){0});
}

bool foreign_translate(text *out, const evaluator *e, const node *at)
{
    /* A syntax error may show far from its cause. An error of evaluation is blamed on another
     * system only where it starts, since the rest of the statement may be good dal. */
    bool unparsed = at->kind == NODE_FAULT;
    span whole = unparsed ? (span){0, e->source->text.length} : e->root->place;
    uint32_t start = at->place.start - whole.start;
    local_text line = {0};

    if (e->caller || e->session->input->is_save || whole.end - whole.start > LONGEST_LINE)
        return false;
    text_add_bytes(&line, e->source->text.bytes + whole.start, whole.end - whole.start);
    return translate(out, e, text_string(&line), unparsed ? anywhere : (span){start, start});
}
