#include "lang/foreign/foreign.h"

#include <string.h>

#include "lang/foreign/needs.h"
#include "lang/foreign/pattern.h"
#include "lang/foreign/rules.h"

enum {
    LONGEST_LINE = 4000 /* in bytes; matching is quadratic, and no one would copy a longer mend */
};

static const span anywhere = {0, LONGEST_LINE};

/* Whether a rule that tells of its system matches at that place of the line. */
static bool tells(const evaluator *e, const foreign_rule *rules, const char *line, span place)
{
    for (const foreign_rule *r = rules; r->pattern; r++)
        if (r->force == TELLS && pattern_occurs(e, r->pattern, line, place))
            return true;
    return false;
}

static bool is_foreign_at(const evaluator *e, const char *line, span place)
{
    for (const foreign_rule *const *rules = foreign_systems; *rules; rules++)
        if (tells(e, *rules, line, place))
            return true;
    return tells(e, shared_rules, line, place);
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

static bool mend_by(text *out, const evaluator *e, const char *typed, const foreign_rule *rules)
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
    line_outlook outlook = parsed ? line_needs(&needs, e, parsed) : LINE_FAILS;
    bool differs = needs.length || strcmp(spelled, typed) != 0;

    source_release(parsed);
    if (outlook == LINE_UNSPELLED)
        text_add(out, text_string(&needs));
    else if (outlook == LINE_RUNS && differs)
        text_format(out, "in dal, write %s%s\n%s", text_string(&needs), spelled, remark);
    return out->length > 0;
}

static bool mend(text *out, const evaluator *e, const char *line, span fault)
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
        if (tells(e, *rules, line, anywhere) && mend_by(out, e, line, *rules))
            return true;
    return mend_by(out, e, line, &(foreign_rule){0});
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
    return mend(out, e, text_string(&line), unparsed ? anywhere : (span){start, start});
}
