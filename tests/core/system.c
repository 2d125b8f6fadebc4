/* What dal asks of the operating system, where a script cannot see it. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_setaffinity */
#include "check.h"

#include <sched.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/output.h"
#include "base/threads.h"

static const char *watched;
static struct stat last_synced;
static bool existed_at_sync;

/* Takes the place of the C library's. */
int fsync(int descriptor) /* NOLINT(readability-inconsistent-declaration-parameter-name) */
{
    existed_at_sync = watched && access(watched, F_OK) == 0;
    return fstat(descriptor, &last_synced);
}

TEST(the_folder_is_synced_once_it_holds_the_new_file)
{
    char folder[] = "/tmp/dal-test-XXXXXX";
    local_text path = {0};
    struct stat expected = {0};

    CHECK(mkdtemp(folder) && stat(folder, &expected) == 0);
    text_format(&path, "%s/new", folder);
    watched = path.bytes;
    CHECK(file_replace(path.bytes, &path) == 0);
    watched = NULL;
    CHECK(existed_at_sync && last_synced.st_ino == expected.st_ino);
    CHECK(unlink(path.bytes) == 0 && rmdir(folder) == 0);
}

static _Noreturn void print_beside_flint(int descriptor)
{
    char result[] = "result";

    dup2(descriptor, STDOUT_FILENO);
    output_reserve();
    flint_printf("Flint exception\n");
    fflush(stdout);
    _exit(!output_line(stdout, &(text){result, strlen(result), sizeof result}));
}

TEST(what_flint_prints_is_not_among_the_results)
{
    char printed[64] = "";
    int ends[2] = {0}, status = -1;

    CHECK(pipe(ends) == 0);

    pid_t child = fork();

    if (!child)
        print_beside_flint(ends[1]);
    close(ends[1]);
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    CHECK(read(ends[0], printed, sizeof printed - 1) > 0 && strcmp(printed, "result\n") == 0);
    close(ends[0]);
}

#ifdef __linux__
TEST(only_the_allowed_processors_are_counted)
{
    cpu_set_t all, one;

    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    CHECK(sched_getaffinity(0, sizeof all, &all) == 0);
    CHECK(sched_setaffinity(0, sizeof one, &one) == 0 && threads_available() == 1);
    CHECK(sched_setaffinity(0, sizeof all, &all) == 0 && threads_available() == CPU_COUNT(&all));
}
#endif
