"""Starts and stops the servers that checks need, on loopback."""

import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

LOOPBACK = "127.0.0.1"
PATIENCE_S = 180


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def await_true(what: str, condition: Callable[[], object]) -> None:
    """Polls until the condition holds; a server that is not up yet counts as not holding."""
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        try:
            if condition():
                return
        except OSError:
            pass
        time.sleep(0.05)
    sys.exit(f"gave up waiting for {what}")


@contextmanager
def running(name: str, command: list[str]) -> Iterator[subprocess.Popen[bytes]]:
    """A process whose output goes to <name>.log, and which is killed afterwards."""
    log = Path(f"{name}.log")
    with log.open("wb") as out:
        process = subprocess.Popen(command, stdout=out, stderr=subprocess.STDOUT)
        try:
            yield process
        except BaseException:
            print(f"--- the end of {log}", *log.read_text().splitlines()[-25:], sep="\n")
            raise
        finally:
            process.kill()
            process.wait()
