#include "lang/foreign/foreign.h"

#include <string.h>

#include "lang/foreign/pattern.h"
#include "lang/foreign/prerequisites.h"
#include "lang/foreign/rules.h"

enum {
    LONGEST_LINE = 4000 /* bytes; matching is quadratic, and nobody would copy a longer hint */
};

static const span anywhere = {0, LONGEST_LINE};

/* Whether a rule of the kind FOREIGN matches at that place of the line; anywhere, if it refuses. */
static bool has_foreign_match(const evaluator *e, const foreign_rule *rules, const char *line,
                              span place)
{
    for (const foreign_rule *r = rules; r->pattern; r++)
        if (r->kind == FOREIGN &&
            pattern_occurs(e, r->pattern, line, !r->result && r->remark ? anywhere : place))
            return true;
    return false;
}

/* Stops, and returns false, at a rule by which the line has no spelling. */
static bool apply(text *line, const char **remark, const evaluator *e, const foreign_rule *rules)
{
    for (const foreign_rule *r = rules; r->pattern; r++) {
        if (r->result && pattern_replace(line, e, r->pattern, r->result) && r->remark)
            *remark = r->remark;
        if (!r->result && r->remark && pattern_occurs(e, r->pattern, text_string(line), anywhere)) {
            *remark = r->remark;
            return false;
        }
    }
    return true;
}

/* Cuts off the spaces and empty statements at both ends. */
static const char *trim(text *line)
{
    while (line->length && strchr("; \t\n", line->bytes[line->length - 1]))
        line->bytes[--line->length] = '\0';
    return text_string(line) + strspn(text_string(line), "; \t\n");
}

static void translate_by(text *out, const evaluator *e, const char *typed,
                         const foreign_rule *rules)
{
    local_text line = {0};
    local_text needs = {0};
    const char *remark = "";

    text_add(&line, typed);

    bool has_spelling = apply(&line, &remark, e, rules) && apply(&line, &remark, e, shared_rules);
    const char *spelled = trim(&line);

    if (!has_spelling)
        text_add(out, remark);
    else if (!*spelled)
        text_add(out, "dal needs no such line: leave it out");
    else if (!prerequisites_of(&needs, e, spelled, rules == modeling_toolkit))
        text_add(out, text_string(&needs));
    else if (needs.length || strcmp(spelled, typed) != 0)
        text_format(out, "in dal, write %s%s\n%s", text_string(&needs), spelled, remark);
}

bool foreign_translate(text *out, const evaluator *e, const node *at)
{
    /* A syntax error may show far from its cause. An error of evaluation is blamed on another
     * system only where it starts, since the rest of the statement may be good dal. */
    bool unparsed = at->kind == NODE_FAULT;
    span whole = unparsed ? (span){0, e->source->text.length} : e->root->place;
    uint32_t start = at->place.start - whole.start;
    span fault = unparsed ? anywhere : (span){start, start};
    local_text line = {0};
    bool is_foreign = false;

    if (e->caller || e->session->input->is_save || whole.end - whole.start > LONGEST_LINE)
        return false;
    text_add_bytes(&line, e->source->text.bytes + whole.start, whole.end - whole.start);
    for (const foreign_rule *const *rules = foreign_systems; *rules && !is_foreign; rules++)
        is_foreign = has_foreign_match(e, *rules, text_string(&line), fault);
    for (const foreign_rule *const *rules = foreign_systems; *rules && is_foreign; rules++)
        if (!out->length && has_foreign_match(e, *rules, text_string(&line), anywhere))
            translate_by(out, e, text_string(&line), *rules);
    return out->length > 0;
}
