#include "cli/snapshot.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/report.h"
#include "cli/os.h"
#include "cli/supervisor.h"

/* A snapshot older than this is replaced, which bounds the time that a replay takes. */
static const double REPLAY_SECONDS = 0.02;

static struct {
    atomic_ulong checkpoint; /* of the work under way, or 0 */
    stop_report stop_report;
} * shared;

static struct {
    _Atomic pid_t process; /* 0 if there is none */
    int wake_pipe;         /* its write end; closing it wakes the snapshot */
    double time;
    unsigned long contacts;
} snapshot;

static unsigned long checkpoints;
static atomic_ulong replay_end;

void snapshots_enable(void)
{
    void *page =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    if (page != MAP_FAILED && supervisor_start())
        shared = page;
}

static void discard(void)
{
    pid_t process = atomic_exchange(&snapshot.process, 0);

    if (!process)
        return;
    kill(process, SIGKILL);
    waitpid(process, NULL, 0);
    close(snapshot.wake_pipe);
}

static void sleep_until_needed(int wake_pipe)
{
    char nothing;

    while (read(wake_pipe, &nothing, 1) < 0 && errno == EINTR)
        continue;
    close(wake_pipe);
    if (!shared->checkpoint)
        _exit(0);
    replay_end = shared->checkpoint;
    supervisor_claim();
}

static void take(void)
{
    int ends[2];

    if (pipe(ends) != 0)
        return;
    os_close_on_exec(ends);
    shared->stop_report =
        (stop_report){STATUS_LIMIT, "the computation was killed\nunless you did that, the "
                                    "system may have run out of memory; --memory sets a limit"};

    pid_t process = fork();

    if (process <= 0)
        close(ends[1]);
    if (!process) {
        sleep_until_needed(ends[0]);
        return;
    }
    close(ends[0]);
    snapshot.wake_pipe = ends[1];
    snapshot.time = os_seconds();
    snapshot.contacts = file_contacts;
    snapshot.process = process > 0 ? process : 0;
}

static bool is_stale(void)
{
    return snapshot.contacts != file_contacts || os_seconds() - snapshot.time > REPLAY_SECONDS;
}

const stop_report *snapshot_checkpoint(void)
{
    if (!shared)
        return NULL;
    checkpoints++;
    if (!replay_end && (!snapshot.process || is_stale())) {
        discard();
        take();
        if (!snapshot.process && !replay_end)
            diagnose(SEVERITY_WARNING, NULL, (span){0},
                     "no process can be made, so stopping this statement would end dal");
    }
    if (!replay_end)
        shared->checkpoint = checkpoints;
    if (replay_end != checkpoints)
        return NULL;
    replay_end = shared->checkpoint = 0;
    return &shared->stop_report;
}

void snapshot_commit(bool idle)
{
    if (!shared || replay_end)
        return;
    shared->checkpoint = 0;
    if (idle || is_stale())
        discard();
}

bool snapshot_was_killed(void)
{
    pid_t process = snapshot.process;

    return process && waitpid(process, NULL, WNOHANG) != 0;
}

void snapshot_go_back(const stop_report *why)
{
    if (!snapshot.process || !shared->checkpoint || snapshot_was_killed())
        return;
    shared->stop_report = *why;
    close(snapshot.wake_pipe); /* now, since a large process takes long to end */
    _exit(why->outcome);
}

bool snapshot_replaying(void)
{
    return replay_end;
}
