"""Follows the first-study page: runs its commands, and adds its YAML to the study."""

import re
import subprocess
import sys
from pathlib import Path

import duckdb


def run(command: str, shown: str) -> None:
    script = 'telegrapher() { "$TELEGRAPHER" "$@"; }\n' + command
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=False)
    printed = " ".join((done.stdout + done.stderr).split())
    # Figures may move with the simulator and the estimator; the words must not.
    words = [
        " ".join(line.split()) for line in shown.splitlines() if not re.search(r"\d|\.\.\.", line)
    ]
    absent = [line for line in words if line not in printed]
    if done.returncode != (2 if "Lines to correct" in shown else 0) or absent:
        sys.exit(
            f"{command}: exit {done.returncode}, without {absent}:\n{done.stdout}{done.stderr}"
        )
    print(command)


def reactance_ohm(table: str) -> float:
    ((ohm,),) = duckdb.read_parquet(f"{table}/*.parquet").select("x1_ohm").fetchall()
    return float(ohm)


page = Path(sys.argv[1]).read_text()
for language, block in re.findall(r"^```(console|yaml)\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
    if language == "yaml":
        with Path("study.yaml").open("a") as study:
            study.write(block)
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        run(command, shown)

found, truth = reactance_ohm("results/lines"), reactance_ohm("simulated/truth/true_lines")
if abs(found / truth - 1) > 0.005:
    sys.exit(f"X1 is {found} ohm, but the line has {truth}")
print(f"X1 is {found:.4f} ohm, against {truth:.4f}")
