#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* No signal is handled during fsync, so it is given little at a time. */
enum {
    SYNCED_BYTES = 4 << 20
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
    const char *slash = strrchr(path, '/');
    local_text draft = {0};
    sigset_t waiting, before;

    text_format(&draft, "%.*s.dal-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    sigfillset(&waiting);
    sigdelset(&waiting, SIGINT);
    sigdelset(&waiting, SIGUSR1);
    sigdelset(&waiting, SIGALRM);
    pthread_sigmask(SIG_BLOCK, &waiting, &before);

    int error = write_and_rename(draft.bytes, path, contents, permissions);

    open_draft = NULL;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

int file_replace(const char *path, const text *contents)
{
    struct stat old;

    file_contacts++;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace_by_renaming(path, contents, usual_permissions()) : errno;
    if (!S_ISREG(old.st_mode)) {
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);

        return descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
    }

    LOCAL char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;

    return target ? replace_by_renaming(target, contents, old.st_mode & 0777) : errno;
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
