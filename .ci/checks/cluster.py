"""Runs the jar on Flink's own distribution in each way that operators do, and disturbs it.

Every run that finishes must give the tables of an undisturbed embedded one. The cluster has no
Hadoop, and nothing of Telegrapher but the jar.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

import yaml
from flink_distribution import HOME, REST_PORT, ROOT, configure, rest, script, unpack, upload
from local_servers import LOOPBACK, PATIENCE_S, await_true, running
from same_tables import require_same
from versioned_tables import as_delta, as_iceberg

JAR = ROOT / "target/telegrapher-flink.jar"
LARGE_STUDY = Path("large/study.yaml")
FLEET = Path("small")
STUDY = FLEET / "study.yaml"
UNDISTURBED = Path("small-undisturbed")
SLOTS = 12
METRICS = ("framesRead", "framesFlagged", "linesDone")

# A job on a cluster ends with a checkpoint, and would wait for the next.
OFTEN: dict[str, object] = {"execution.checkpointing.interval": "200ms"}
LOGGING_METRICS = (
    "-Dmetrics.reporter.log.factory.class=org.apache.flink.metrics.slf4j.Slf4jReporterFactory",
    "-Dmetrics.reporter.log.interval=200ms",
    "-Dmetrics.reporter.log.filter.includes=*.telegrapher",
)


def estimate(study: Path, folder: str) -> list[str]:
    return ["estimate", str(study.resolve()), "--out", str(Path(folder).resolve())]


def jobs(*states: str) -> list[str]:
    return [job["id"] for job in rest("/jobs")["jobs"] if not states or job["status"] in states]


def lose_a_task_manager(first: subprocess.Popen[bytes], processes: ExitStack) -> None:
    out = "by-flink-run"
    command = ("flink", "run", "-p", str(SLOTS), str(JAR), *estimate(LARGE_STUDY, out))
    with script("flink-run", *command) as client:
        await_true("the first moments", lambda: any(Path(out).glob("_screened/moments/[!.]*")))
        checkpoints = "_running/*/scratch/checkpoints/*/chk-*/_metadata"
        await_true("a checkpoint", lambda: any(Path(out).glob(checkpoints)))
        first.kill()
        second = script("second", "taskmanager.sh", "start-foreground", *LOGGING_METRICS)
        processes.enter_context(second)
        if client.wait(PATIENCE_S) != 0:
            sys.exit("the job did not survive the loss of a TaskManager")
    restarted = [
        subtask
        for job in jobs()
        for vertex in rest(f"/jobs/{job}")["vertices"]
        for subtask in rest(f"/jobs/{job}/vertices/{vertex['id']}")["subtasks"]
        if subtask["attempt"] > 0
    ]
    print(f"{len(restarted)} subtasks were restarted")
    if len(restarted) < SLOTS:
        sys.exit("the TaskManager was killed too late to disturb all its slots")
    require_same(Path(out), Path("large-undisturbed"))


def require_reported_metrics() -> None:
    logged = Path("second.log").read_text()
    for name in METRICS:
        if not re.search(rf"\.telegrapher\.{name}: [1-9]", logged):
            sys.exit(f"the metric {name} was never reported above zero")


def stop_a_client() -> None:
    """Java treats SIGTERM as it does Ctrl-C, which a job in the background would ignore."""
    command = [os.environ["TELEGRAPHER"], *estimate(LARGE_STUDY, "stopped")]
    with running("stopped", [*command, "--cluster", f"{LOOPBACK}:{REST_PORT}"]) as client:
        await_true("a job", lambda: jobs("RUNNING"))
        client.terminate()
        client.wait(PATIENCE_S)
    if not jobs("CANCELED") or jobs() != jobs("FINISHED", "CANCELED"):
        sys.exit(f"the client has gone, and its cluster has {rest('/jobs')}")


def start_application(jar: str, arguments: list[str]) -> str:
    started = rest(f"/jars/{jar}/run-application", {"programArgsList": arguments})
    return f"/applications/{started['applicationid']}"


def require_end(application: str, expected: str) -> None:
    ends = ("FINISHED", "FAILED", "CANCELED")
    await_true("the application's end", lambda: rest(application)["status"] in ends)
    if rest(application)["status"] != expected:
        sys.exit(f"it is not {expected}: {rest(application)} {rest(application + '/exceptions')}")


def submit_as_an_application(jar: str) -> None:
    """The first run keeps a second out of its folder, and frees the folder when it is cancelled."""
    arguments = estimate(as_delta(FLEET), "by-rest")
    # With more slots than there are, its job waits.
    first = start_application(jar, [*arguments, "--parallelism", str(SLOTS + 1)])
    await_true("a job", lambda: rest(first)["jobs"])
    second = start_application(jar, arguments)
    require_end(second, "FAILED")
    if "another run" not in json.dumps(rest(f"{second}/exceptions")):
        sys.exit(f"the second run failed for the wrong reason: {rest(second + '/exceptions')}")
    rest(f"{first}/cancel", {})
    require_end(first, "CANCELED")
    await_true("the cancelled run to tidy up", lambda: not Path("by-rest/_running").exists())

    earlier = jobs()
    require_end(start_application(jar, arguments), "FINISHED")
    require_same(Path("by-rest"), UNDISTURBED)
    require_counts([job for job in jobs() if job not in earlier])


def require_counts(run: list[str]) -> None:
    totals = Counter[str]()
    for job in run:
        for count in rest(f"/jobs/{job}/accumulators")["user-task-accumulators"]:
            if count["name"] in METRICS:
                totals[count["name"]] += int(count["value"])
    counted = json.loads(Path("by-rest/manifests/estimate.json").read_text())["counts"]
    print(f"Flink shows {dict(totals)}, and the manifest {counted}")
    if (
        not 0.99 < totals["framesRead"] / (counted["rows_read"] / 2) <= 1
        or not 0 < totals["framesFlagged"] <= counted["frames_flagged"]
        or totals["linesDone"] != len(yaml.safe_load(STUDY.read_text())["lines"])
    ):
        sys.exit("they disagree")


def submit_as_the_web_page_does(jar: str) -> None:
    refusal = rest(f"/jars/{jar}/run", {"programArgsList": estimate(Path("absent.yaml"), "none")})
    if "absent.yaml: there is no such file" not in json.dumps(refusal):
        sys.exit(f"a missing study was answered with {refusal}")
    reply = rest(f"/jars/{jar}/run", {"programArgsList": estimate(STUDY, "by-web-page")})
    if "jobid" not in reply:
        sys.exit(f"the run failed: {reply}")
    require_same(Path("by-web-page"), UNDISTURBED)


def use_a_session() -> None:
    configure(OFTEN | {"taskmanager.numberOfTaskSlots": SLOTS})
    with ExitStack() as processes:
        processes.enter_context(script("session", "jobmanager.sh", "start-foreground"))
        first = processes.enter_context(script("first", "taskmanager.sh", "start-foreground"))
        await_true("the JobManager", lambda: rest("/overview").get("flink-version"))
        lose_a_task_manager(first, processes)
        require_reported_metrics()
        stop_a_client()
        jar = upload(JAR)
        submit_as_an_application(jar)
        submit_as_the_web_page_does(jar)


def use_application_mode() -> None:
    """With the Dockerfile's files, the deployment's settings, and the operator's fixed job id."""
    deployment = yaml.safe_load((ROOT / "conf/flink-deployment.yaml").read_text())["spec"]
    dockerfile = (ROOT / "conf/Dockerfile").read_text()
    for source, folder in re.findall(r"^COPY (\S+) /opt/flink/(\S+)$", dockerfile, re.MULTILINE):
        (HOME / folder).mkdir()
        shutil.copy(ROOT / source, HOME / folder)
    if not Path(deployment["job"]["jarURI"].replace("local:///opt/flink", str(HOME))).is_file():
        sys.exit("the deployment's jar is not in the image")
    configure(deployment["flinkConfiguration"] | OFTEN)
    command = (
        *("standalone-job.sh", "start-foreground", "--job-id", "1" * 32),
        *("--job-classname", deployment["job"]["entryClass"]),
        *estimate(as_iceberg(FLEET), "in-application-mode"),
    )
    with (
        script("application", *command) as job_manager,
        script("third", "taskmanager.sh", "start-foreground"),
    ):
        if job_manager.wait(PATIENCE_S) != 0:
            sys.exit("the application failed")
    require_same(Path("in-application-mode"), UNDISTURBED)


if __name__ == "__main__":
    unpack()
    use_a_session()
    use_application_mode()
