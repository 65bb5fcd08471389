"""Kills an embedded run in mid-job; the next run must give the tables of an undisturbed one."""

import os
import subprocess
import sys
from pathlib import Path

from local_servers import await_true, running
from same_tables import require_same


def estimate(folder: str) -> list[str]:
    return [os.environ["TELEGRAPHER"], "estimate", "fleet/study.yaml", "--out", folder]


subprocess.run(estimate("undisturbed"), check=True, stdout=subprocess.DEVNULL)
with running("killed", estimate("rerun")) as victim:
    await_true("the first moments", lambda: any(Path("rerun").glob("_screened/moments/[!.]*")))
    victim.kill()
if Path("rerun/lines").exists():
    sys.exit("the run was killed too late to disturb it")
subprocess.run(estimate("rerun"), check=True, stdout=subprocess.DEVNULL)
require_same(Path("rerun"), Path("undisturbed"))
