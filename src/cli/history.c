/* In the file, a continuation line starts with a tab. Each line is appended as it is typed, so that
 * neither a crash nor a second dal loses any. */
#include "cli/history.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

#include "base/file.h"
#include "cli/os.h"
#include "lang/input.h"

enum {
    KEPT_ENTRIES = 2000 /* the file is cut to this many once it has twice as many */
};

static text path;
static off_t written_up_to;

static void find_path(void)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");

    if (state && *state == '/')
        text_format(&path, "%s/dal/history", state);
    else if (home && *home)
        text_format(&path, "%s/.local/state/dal/history", home);
    for (size_t i = 1; i < path.length; i++) {
        if (path.bytes[i] != '/')
            continue;
        path.bytes[i] = '\0';
        mkdir(path.bytes, 0700);
        path.bytes[i] = '/';
    }
}

static const char *last_entry(void)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);

    return last ? last->line : NULL;
}

static void add_entry(const char *line, bool continued)
{
    local_text entry = {0};

    if (continued && last_entry()) {
        text_format(&entry, "%s\n", last_entry());
        free_history_entry(remove_history(history_length - 1));
    }
    text_add(&entry, line);
    add_history(entry.bytes);
}

static void add_stored_form(text *out, const char *entry)
{
    for (; *entry; entry++)
        text_add_bytes(out, *entry == '\n' ? "\n\t" : entry, *entry == '\n' ? 2 : 1);
    text_add_char(out, '\n');
}

/* Returns the number of entries. */
static long read_entries(void)
{
    local_input in = input_from_file(text_string(&path));
    local_text entry = {0};
    local_text line = {0};
    long count = 0;

    in.is_script = true; /* an entry may look like the first line of a save */
    for (; input_read_line(&in, &line, false); line.length = 0) {
        bool continued = line.bytes[0] == '\t';

        if (!continued && entry.length) {
            add_history(entry.bytes);
            entry.length = 0;
            count++;
        }
        text_add(&entry, entry.length ? "\n" : "");
        text_add_bytes(&entry, line.bytes + continued, line.length - continued - 1);
    }
    if (entry.length)
        add_history(entry.bytes);
    return count + (entry.length > 0);
}

void history_open(void)
{
    local_text kept = {0};

    using_history();
    stifle_history(KEPT_ENTRIES);
    find_path();
    if (read_entries() < 2 * KEPT_ENTRIES)
        return;
    for (int i = 0; i < history_length; i++)
        add_stored_form(&kept, history_get(history_base + i)->line);
    file_replace(path.bytes, &kept);
}

void history_remember(const char *line, bool continued)
{
    const char *start = line + strspn(line, " \t\n");
    local_text stored = {0};

    if (!*start || (!continued && last_entry() && strcmp(last_entry(), start) == 0))
        return;
    add_entry(continued ? line : start, continued);

    int descriptor = open(text_string(&path), O_WRONLY | O_APPEND | O_CREAT, 0600);

    if (descriptor < 0)
        return;

    /* If another dal has written since, the statement is stored anew. */
    bool joins = continued && lseek(descriptor, 0, SEEK_END) == written_up_to;

    text_add(&stored, joins ? "\t" : "");
    add_stored_form(&stored, joins ? line : last_entry());
    os_write(descriptor, stored.bytes);
    written_up_to = lseek(descriptor, 0, SEEK_CUR);
    close(descriptor);
}
