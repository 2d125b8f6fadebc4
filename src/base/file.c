#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"

enum {
    SYNCED_BYTES = 4 << 20, /* no signal is handled during fsync, so it is given little at a time */
    MOST_LINKS = 40,        /* in a row, as on Linux */
};

unsigned long file_contacts;

static _Atomic(const char *) open_draft;

static int write_and_close(int descriptor, const text *contents, bool sync)
{
    int error = 0;

    for (size_t done = 0; done < contents->length && !error;) {
        ssize_t count = write(descriptor, contents->bytes + done,
                              FLINT_MIN(contents->length - done, (size_t)SYNCED_BYTES));

        if (count >= 0)
            done += count;
        else if (errno != EINTR)
            error = errno;
        if (!error && sync && fsync(descriptor) != 0)
            error = errno;
    }
    if (close(descriptor) != 0 && !error)
        error = errno;
    return error;
}

static mode_t usual_permissions(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

/* With its last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? (int)(slash + 1 - path) : 0;
}

/* Makes a new name outlast a crash. A folder may be unreadable, or have nothing to sync. */
static int sync_folder(const char *path)
{
    local_text folder = {0};

    text_format(&folder, "%.*s.", folder_length(path), path);

    int descriptor = open(folder.bytes, O_RDONLY | O_CLOEXEC);

    if (descriptor < 0)
        return 0;

    int error = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;

    close(descriptor);
    return error;
}

static int write_and_rename(char *draft, const char *path, const text *contents, mode_t permissions)
{
    open_draft = draft;

    int descriptor = mkstemp(draft);

    if (descriptor < 0)
        return errno;
    fchmod(descriptor, permissions); /* some file systems have none */

    int error = write_and_close(descriptor, contents, true);

    if (!error && rename(draft, path) != 0)
        error = errno;
    if (error)
        unlink(draft);
    return error;
}

/* Signals that would end the process unannounced wait, so that none leaves the draft behind. */
static int replace_by_renaming(const char *path, const text *contents, mode_t permissions)
{
    local_text draft = {0};
    sigset_t waiting, before;

    text_format(&draft, "%.*s.dal-XXXXXX", folder_length(path), path);
    sigfillset(&waiting);
    sigdelset(&waiting, SIGINT);
    sigdelset(&waiting, SIGUSR1);
    sigdelset(&waiting, SIGALRM);
    pthread_sigmask(SIG_BLOCK, &waiting, &before);

    int error = write_and_rename(draft.bytes, path, contents, permissions);

    open_draft = NULL;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error ? error : sync_folder(path);
}

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat other;

    return fstat(descriptor, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

/* The N of /dev/fd/N or /proc/self/fd/N, if this process has that file under that number; or -1. */
static int named_descriptor(const char *path)
{
    int folder = folder_length(path);
    const char *name = path + folder;
    size_t digits = strspn(name, "0123456789");
    struct stat file;

    if (folder < 4 || strncmp(name - 4, "/fd/", 4) != 0 || !digits || digits > 9 || name[digits])
        return -1;

    int descriptor = (int)strtol(name, NULL, 10);

    return stat(path, &file) == 0 && is_open_as(&file, descriptor) ? descriptor : -1;
}

/* Stops at the name of a descriptor, whose link would lead around its position and its mode. */
static int follow_links(text *path)
{
    for (int count = 0; count <= MOST_LINKS; count++) {
        char target[PATH_MAX];
        ssize_t length = readlink(path->bytes, target, sizeof target);

        if (length <= 0 || named_descriptor(path->bytes) >= 0)
            return 0;
        path->length = *target == '/' ? 0 : folder_length(path->bytes);
        text_add_bytes(path, target, length);
    }
    return ELOOP;
}

/* A descriptor that was inherited cannot have FD_CLOEXEC, and each of dal's own has it. */
static int write_to_descriptor(int descriptor, const text *contents)
{
    if (descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO)
        return output_text(descriptor == STDOUT_FILENO ? stdout : stderr, contents) ? 0 : errno;
    if (fcntl(descriptor, F_GETFD) & FD_CLOEXEC)
        return EBADF;

    int copy = dup(descriptor);

    return copy < 0 ? errno : write_and_close(copy, contents, false);
}

static int write_in_place(const char *path, const text *contents)
{
    int descriptor = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);

    return descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
}

/* A new file under the name would take all the output, earlier and later, out of reach. */
static int replace_regular(const char *path, const struct stat *old, const text *contents)
{
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (is_open_as(old, output_descriptor(descriptor)))
            return write_to_descriptor(descriptor, contents);
    if (access(path, W_OK) != 0)
        return errno;
    return replace_by_renaming(path, contents, old->st_mode & 0777);
}

int file_replace(const char *path, const text *contents)
{
    local_text target = {0};
    struct stat old;

    file_contacts++;
    text_add(&target, path);

    int error = follow_links(&target), descriptor = named_descriptor(target.bytes);

    if (error)
        return error;
    if (descriptor >= 0)
        return write_to_descriptor(descriptor, contents);
    if (stat(path, &old) == 0)
        return S_ISREG(old.st_mode) ? replace_regular(target.bytes, &old, contents)
                                    : write_in_place(path, contents);
    if (errno != ENOENT)
        return errno;
    return replace_by_renaming(target.bytes, contents, usual_permissions());
}

void file_abandon(void)
{
    const char *draft = open_draft;

    if (draft)
        unlink(draft);
}

void file_expand_home(text *out, const char *path)
{
    const char *home = strncmp(path, "~/", 2) == 0 ? getenv("HOME") : NULL;

    text_format(out, "%s%s", home ? home : "", home ? path + 1 : path);
}
