"""Delta and Iceberg tables must give the results of their current rows as plain Parquet."""

import os
import subprocess
from pathlib import Path

from same_tables import require_same
from versioned_tables import as_delta, as_iceberg

FLEET = Path("fleet")


def estimate(study: Path) -> Path:
    out = Path(f"from-{study.stem}")
    command = [os.environ["TELEGRAPHER"], "estimate", str(study), "--out", str(out)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return out


plain = estimate(FLEET / "study.yaml")
require_same(estimate(as_delta(FLEET)), plain)
require_same(estimate(as_iceberg(FLEET)), plain)
