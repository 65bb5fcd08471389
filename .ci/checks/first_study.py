"""Follows the first-study page: runs its commands, and adds its YAML to the study."""

import sys
from pathlib import Path

import duckdb
from docs_page import blocks, run_all


def reactance_ohm(table: str) -> float:
    ((ohm,),) = duckdb.read_parquet(f"{table}/*.parquet").select("x1_ohm").fetchall()
    return float(ohm)


for language, block in blocks(Path(sys.argv[1])):
    if language == "yaml":
        with Path("study.yaml").open("a") as study:
            study.write(block)
    run_all(block)

found, truth = reactance_ohm("results/lines"), reactance_ohm("simulated/truth/true_lines")
if abs(found / truth - 1) > 0.005:
    sys.exit(f"X1 is {found} ohm, but the line has {truth}")
print(f"X1 is {found:.4f} ohm, against {truth:.4f}")
