"""Fails unless two results folders hold the same estimates, beyond rounding."""

import math
import sys
from pathlib import Path
from typing import Any

import duckdb

TABLES = ("constants", "lines", "matrices", "flags")


def rows(results: Path, table: str) -> list[dict[str, Any]]:
    query = duckdb.read_parquet(str(results / table / "*.parquet"))
    found: list[dict[str, Any]] = query.to_arrow_table().to_pylist()
    return found


def agree(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-12)
    return one == other


def require_same(found: Path, expected: Path) -> None:
    for table in TABLES:
        found_rows, expected_rows = rows(found, table), rows(expected, table)
        if not expected_rows or len(found_rows) != len(expected_rows):
            sys.exit(f"{table}: {len(found_rows)} rows in {found}, {len(expected_rows)} expected")
        for one, other in zip(found_rows, expected_rows, strict=True):
            if not all(agree(one[column], other[column]) for column in other):
                sys.exit(f"{table}: {found} has\n{one}\nwhere {expected} has\n{other}")
    print(f"{found} has the tables of {expected}")


if __name__ == "__main__":
    require_same(Path(sys.argv[1]), Path(sys.argv[2]))
