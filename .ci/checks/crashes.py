"""Stops an embedded run, a TaskManager and a client in mid-job; none may change the tables."""

import json
import os
import subprocess
import sys
import urllib.request
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from local_servers import LOOPBACK, PATIENCE_S, await_true, free_port, running
from same_tables import require_same

TELEGRAPHER = os.environ["TELEGRAPHER"]
ROOT = Path(os.environ["ROOT"])
STUDY = str(Path("fleet/study.yaml").resolve())
UNDISTURBED = Path("undisturbed")
CONF = Path("conf").resolve()
REST_PORT = free_port()

# Flink's own scripts work these out from taskmanager.memory.process.size.
TASK_MANAGER_RESOURCES = {
    "cpu.cores": "2",
    "memory.task.heap.size": "900m",
    "memory.task.off-heap.size": "0",
    "memory.framework.heap.size": "128m",
    "memory.framework.off-heap.size": "128m",
    "memory.network.min": "32m",
    "memory.network.max": "32m",
    "memory.jvm-metaspace.size": "256m",
    "memory.jvm-overhead.min": "192m",
    "memory.jvm-overhead.max": "192m",
}


def flink(main: str, *arguments: str) -> list[str]:
    """One of Flink's programs, with nothing of Telegrapher on its class path."""
    shared = ("snappy-java", "snakeyaml-engine", "commons-lang3", "commons-io", "commons-compress")
    patterns = ("flink/*.jar", *(f"{name}-*.jar" for name in shared))
    libraries = [jar for pattern in patterns for jar in (ROOT / "target/lib").glob(pattern)]
    without_hadoop = [str(jar) for jar in libraries if not jar.name.startswith("hadoop-")]
    return [
        *("java", "-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"),
        *("--add-opens=java.base/java.util=ALL-UNNAMED", "-cp", os.pathsep.join(without_hadoop)),
        *(f"org.apache.flink.{main}", *arguments),
    ]


def rest(path: str) -> Any:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"http://{LOOPBACK}:{REST_PORT}{path}", timeout=30) as reply:
        return json.load(reply)


def estimate(folder: str, *options: str) -> list[str]:
    return ["estimate", STUDY, "--out", str(Path(folder).resolve()), *options]


def await_moments(folder: str) -> None:
    await_true("the first moments", lambda: any(Path(folder).glob("_screened/moments/[!.]*")))


def write_settings() -> None:
    """The shipped settings, on free ports, with an early checkpoint and both TaskManagers busy."""
    CONF.mkdir()
    (CONF / "config.yaml").write_text(
        (ROOT / "conf/config.yaml").read_text()
        + f"rest.port: {REST_PORT}\njobmanager.rpc.port: {free_port()}\n"
        + f"io.tmp.dirs: {CONF.parent}\nexecution.checkpointing.interval: 200ms\n"
        + "taskmanager.load-balance.mode: SLOTS\n"
    )
    os.environ["FLINK_CONF_DIR"] = str(CONF)


def start_cluster(stack: ExitStack) -> dict[str, subprocess.Popen[bytes]]:
    job_manager = "runtime.entrypoint.StandaloneSessionClusterEntrypoint"
    stack.enter_context(running("jobmanager", flink(job_manager, "--configDir", str(CONF))))
    task_managers = {}
    for name in ("first", "second"):
        settings = {**TASK_MANAGER_RESOURCES, "resource-id": name}
        options = [f"-Dtaskmanager.{key}={value}" for key, value in settings.items()]
        command = flink(
            "runtime.taskexecutor.TaskManagerRunner", "--configDir", str(CONF), *options
        )
        task_managers[name] = stack.enter_context(running(name, command))
    await_true("two TaskManagers", lambda: rest("/overview")["taskmanagers"] == 2)
    return task_managers


def lose_a_task_manager(task_managers: dict[str, subprocess.Popen[bytes]]) -> None:
    options = ("--cluster", f"{LOOPBACK}:{REST_PORT}")
    with running("client", [TELEGRAPHER, *estimate("on-cluster", *options)]) as client:
        await_moments("on-cluster")
        checkpoints = "_running/*/scratch/checkpoints/*/chk-*/_metadata"
        await_true("a checkpoint", lambda: any(Path("on-cluster").glob(checkpoints)))
        task_managers["first"].kill()
        if client.wait(PATIENCE_S) != 0:
            sys.exit("the job did not survive the loss of a TaskManager")
    counts = [rest(f"/jobs/{job['id']}/checkpoints")["counts"] for job in rest("/jobs")["jobs"]]
    if not any(count["restored"] for count in counts):
        sys.exit("the TaskManager was killed too late to disturb the job")
    require_same(Path("on-cluster"), UNDISTURBED)


def stop_a_client() -> None:
    """Java treats SIGTERM as it does Ctrl-C, which a job in the background would ignore."""
    options = ("--cluster", f"{LOOPBACK}:{REST_PORT}")
    with running("stopped", [TELEGRAPHER, *estimate("stopped", *options)]) as client:
        await_true("a job", lambda: "RUNNING" in job_states())
        client.terminate()
        client.wait(PATIENCE_S)
    if job_states() != {"FINISHED", "CANCELED"}:
        sys.exit(f"the client has gone, and its cluster's jobs are {job_states()}")


def job_states() -> set[str]:
    return {job["status"] for job in rest("/jobs")["jobs"]}


def submit_by_flink_run() -> None:
    jar = str(ROOT / "target/telegrapher-flink.jar")
    command = flink("client.cli.CliFrontend", "run", jar, *estimate("by-flink-run"))
    with running("flink-run", command) as client:
        if client.wait(PATIENCE_S) != 0:
            sys.exit("flink run failed")
    require_same(Path("by-flink-run"), UNDISTURBED)


def kill_an_embedded_run() -> None:
    with running("killed", [TELEGRAPHER, *estimate("rerun")]) as victim:
        await_moments("rerun")
        victim.kill()
    if Path("rerun/lines").exists():
        sys.exit("the run was killed too late to disturb it")
    subprocess.run([TELEGRAPHER, *estimate("rerun")], check=True, stdout=subprocess.DEVNULL)
    require_same(Path("rerun"), UNDISTURBED)


subprocess.run([TELEGRAPHER, *estimate(str(UNDISTURBED))], check=True)
kill_an_embedded_run()
write_settings()
with ExitStack() as processes:
    lose_a_task_manager(start_cluster(processes))
    stop_a_client()
    submit_by_flink_run()
