#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

unsigned long file_contacts;

static int write_and_close(int descriptor, const text *contents, bool sync)
{
    int error = 0;

    for (size_t done = 0; done < contents->length && !error;) {
        ssize_t count = write(descriptor, contents->bytes + done, contents->length - done);

        if (count >= 0)
            done += count;
        else if (errno != EINTR)
            error = errno;
    }
    if (!error && sync && fsync(descriptor) != 0)
        error = errno;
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

/* Signals wait, so that none leaves the draft behind. */
static int replace_by_renaming(const char *path, const text *contents, mode_t permissions)
{
    const char *slash = strrchr(path, '/');
    local_text draft = {0};
    sigset_t all, before;

    text_format(&draft, "%.*s.dal-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);

    int error = write_and_rename(draft.bytes, path, contents, permissions);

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
