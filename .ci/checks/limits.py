"""Files just within the stated limits are read, and those beyond refused, in a small heap."""

import gzip
import os
import subprocess
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

HEADER = "time,terminal,v1_mag,v1_ang,i1_mag,i1_ang"
LINES = "lines: [{id: l, sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50}]\n"


def frames(terminals: int, rows: int, extra_columns: int) -> str:
    header = HEADER + "".join(f",extra{n}" for n in range(extra_columns))
    padding = ",1.5" * extra_columns
    body = (f"{1710288000 + n},T{n % terminals},231000,0,500,0{padding}" for n in range(rows))
    return "\n".join([header, *body])


def expect(command: str, file: str, status: int, words: str) -> None:
    run = subprocess.run(
        [os.environ["TELEGRAPHER"], command, file],
        env={**os.environ, "JAVA_OPTS": "-Xmx128m"},
        capture_output=True,
        text=True,
        check=False,
    )
    if run.returncode != status or words not in run.stdout + run.stderr or "\tat " in run.stderr:
        sys.exit(f"{file}: exit {run.returncode}, and not {words!r}:\n{run.stderr[:2000]}")
    print(f"{file}: {words}")


def written(name: str, text: str) -> str:
    Path(name).write_text(text)
    return name


expect("inspect", written("widest.csv", frames(2, 100, 16_378)), 0, "16384 columns")
expect("inspect", written("too-wide.csv", frames(2, 2, 16_379)), 2, "more than 16384 columns")
expect("inspect", written("names.csv", frames(50_000, 50_000, 0)), 2, "terminals or signals")

# Gzip members may be joined, so this is one line of a gigabyte.
Path("endless.csv.gz").write_bytes(gzip.compress(b"x" * 2**20) * 1024)
expect("inspect", "endless.csv.gz", 2, "1048576 characters")

pq.write_table(pa.table({f"c{n}": [1.5] for n in range(17_000)}), "too-wide.parquet")
expect("inspect", "too-wide.parquet", 2, "more than 16384 columns")

aliases = "".join(f"a{n}: &a{n} [{f'*a{n - 1},' * 9}]\n" for n in range(1, 20))
expect("check", written("aliases.yaml", "a0: &a0 x\n" + aliases), 2, "more than 500000 values")
expect("check", written("deep.yaml", "lines: " + "[" * 100_000), 2, "nested more than 32 deep")
expect("check", written("long.yaml", LINES + "# padding\n" * 500_000), 2, "over 4 MiB")
expect("check", written("many.yaml", "lines: [" + "1," * 600_000 + "]"), 2, "more than 500000")
