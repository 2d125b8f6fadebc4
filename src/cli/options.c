#include "cli/options.h"

#include <getopt.h>
#include <string.h>
#include <strings.h>

#include "base/threads.h"
#include "commands/call/command.h"

enum {
    OPTION_FILE = 1,     /* what getopt returns for a word that is no option */
    OPTION_FORMAT = 256, /* from here on: long options, above every character */
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_THREADS,
    OPTION_NO_PROOF,
    OPTION_HELP,
    OPTION_VERSION,
    MAX_THREADS = 1024,      /* for --threads */
    MAX_SECONDS = 1000000000 /* for --timeout */
};

const option_help option_helps[] = {
    {"-e STATEMENTS", "run these statements"},
    {"-i", "go on at the prompt afterwards"},
    {"-k", "keep going after an error"},
    {"-q", "no notes or progress; warnings stay"},
    {"-v", "trace the steps of the algorithms"},
    {"--format F", "one of: " PRINT_STYLE_NAMES},
    {"--timeout SECONDS", "limit the time of each statement"},
    {"--memory SIZE", "limit the memory of each statement, as in 500M or 4G"},
    {"--threads N", "use at most N threads; all allowed cores by default"},
    {"--no-proof", "let results rest on random primes and points"},
    {"--help", "show the options"},
    {"--version", "show the version"},
    {0},
};

void options_usage(text *out)
{
    text_add(out, "Usage: dal [OPTION]... [FILE]...\n"
                  "Simplify and eliminate in systems of polynomial differential equations.\n"
                  "Files and -e run in the order given; with neither, or for -, dal reads\n"
                  "standard input. A .xml or .sbml file is read as the model M, with the\n"
                  "observables of a .tsv file that follows it.\n\n");
    for (const option_help *o = option_helps; o->spelling; o++)
        text_format(out, "  %-19s %s\n", o->spelling, o->meaning);
    text_add(out, "\nExit status: 0 success, 1 evaluation error, 2 usage or syntax error,\n"
                  "3 limit reached, 130 interrupted. 'dal -e help' lists the commands.\n");
}

static bool reject(const char *option, const char *wanted, const char *given)
{
    diagnose(SEVERITY_ERROR, NULL, (span){0}, "%s takes %s, not '%s'", option, wanted, given);
    return false;
}

static bool read_format(options *out, const char *word)
{
    local_text names = {0};

    out->style = print_style_named(word);
    words_join(&names, PRINT_STYLE_NAMES);
    return out->style || reject("--format", names.bytes, word);
}

static bool read_timeout(options *out, const char *word)
{
    char *end;

    out->timeout = strtod(word, &end);
    return (!*end && out->timeout > 0 && out->timeout < MAX_SECONDS) ||
           reject("--timeout", "a positive number of seconds", word);
}

static bool read_memory(options *out, const char *word)
{
    static const char units[] = "KkMmGgTt";
    char *end;
    double size = strtod(word, &end);
    const char *unit = *end ? strchr(units, *end) : NULL;

    if (unit) {
        size *= (double)(UINT64_C(1) << 10 * (1 + (unit - units) / 2));
        end += end[1] == 'i' ? 2 : 1;
    }
    if ((*end && strcasecmp(end, "B") != 0) || !(size >= 1 && size < (double)(SIZE_MAX / 2)))
        return reject("--memory", "a size such as 500M or 4G", word);
    out->memory = (size_t)size;
    return true;
}

static bool read_threads(options *out, const char *word)
{
    char *end;
    long count = strtol(word, &end, 10);

    if (*end || count < 1 || count > MAX_THREADS)
        return reject("--threads", "a number from 1 to 1024", word);
    out->threads = (int)count;
    return true;
}

static bool reject_option(int code, const char *word)
{
    bool is_long = optopt == 0 || optopt >= OPTION_FORMAT;

    diagnose(SEVERITY_ERROR, NULL, (span){0}, "%s %s\n'dal --help' lists the options",
             code == ':' ? "a value is missing after" : "there is no option",
             is_long ? word : (char[]){'-', (char)optopt, '\0'});
    return false;
}

static bool has_suffix(const char *path, const char *suffix)
{
    return strrchr(path, '.') && strcasecmp(strrchr(path, '.'), suffix) == 0;
}

static void add_file(options *out, const char *path)
{
    script_source *last = out->sources.length ? ITEMS_END(&out->sources) - 1 : NULL;
    bool is_model = has_suffix(path, ".xml") || has_suffix(path, ".sbml");

    if (last && last->is_model && !last->observables && has_suffix(path, ".tsv"))
        last->observables = path;
    else
        PUSH(&out->sources, (script_source){path, true, is_model});
}

static bool apply(options *out, int code, const char *word)
{
    switch (code) {
    case OPTION_FILE:
        add_file(out, optarg);
        return true;
    case 'e':
        PUSH(&out->sources, (script_source){optarg});
        return true;
    case 'i':
        return out->interactive = true;
    case 'k':
        return out->keep_going = true;
    case 'q':
        return out->quiet = true;
    case 'v':
        return out->verbose = true;
    case 'h':
    case OPTION_HELP:
        return out->help = true;
    case OPTION_VERSION:
        return out->version = true;
    case OPTION_NO_PROOF:
        return out->no_proof = true;
    case OPTION_FORMAT:
        return read_format(out, optarg);
    case OPTION_TIMEOUT:
        return read_timeout(out, optarg);
    case OPTION_MEMORY:
        return read_memory(out, optarg);
    case OPTION_THREADS:
        return read_threads(out, optarg);
    default:
        return reject_option(code, word);
    }
}

bool options_read(options *out, int count, char **words)
{
    static const struct option long_options[] = {
        {"format", required_argument, NULL, OPTION_FORMAT},
        {"timeout", required_argument, NULL, OPTION_TIMEOUT},
        {"memory", required_argument, NULL, OPTION_MEMORY},
        {"threads", required_argument, NULL, OPTION_THREADS},
        {"no-proof", no_argument, NULL, OPTION_NO_PROOF},
        {"help", no_argument, NULL, OPTION_HELP},
        {"version", no_argument, NULL, OPTION_VERSION},
        {0},
    };
    int cores = threads_available();
    int code;

    *out = (options){.style = &text_style, .threads = FLINT_MIN(cores, MAX_THREADS)};

    /* The leading - keeps files and -e in their order. */
    while ((code = getopt_long(count, words, "-:e:ikqvh", long_options, NULL)) != -1)
        if (!apply(out, code, words[optind - 1]))
            return false;
    for (; optind < count; optind++)
        add_file(out, words[optind]);
    return true;
}
