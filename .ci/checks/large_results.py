"""Makes up a year's results for 500 lines, to measure `report` and `backtest` at that size.

One line's tables are written, and linked under every other line's name. The report packs each line
by itself, so the copies make it no smaller.
"""

import argparse
import hashlib
import json
import re
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

Columns = dict[str, Any]

LINES = 500
HOSTILE_IDS = ["<img src=x onerror=\"document.title='run'\">", "</script><b>bold", "=1+1 & 50%#"]
START_US = int(np.datetime64("2025-01-01", "us").astype(np.int64))
MINUTE_US = 60_000_000
DAY_US = 1440 * MINUTE_US
ROWS_IN_FILE = 4032
CONSTANTS = {"r1_ohm": 2.3, "x1_ohm": 26.2, "b1_us": 402.0}
RANDOM = np.random.default_rng(1)


def times(micros: Any) -> Any:
    return pa.array(np.asarray(micros, dtype=np.int64), pa.timestamp("us", "UTC"))


def noisy(count: int, **means: Any) -> Columns:
    """Each value with 0.3% of noise, and a deviation that varies too."""
    columns = {}
    for name, mean in means.items():
        columns[name] = mean * RANDOM.normal(1, 0.003, count)
        columns[f"{name}_sd"] = np.abs(mean) * RANDOM.uniform(0.002, 0.004, count)
    return columns


def series(window_us: int) -> dict[str, Columns]:
    starts = START_US + np.arange(0, 365 * DAY_US, window_us)
    count, days = len(starts), (starts - START_US) / DAY_US
    heat = 30 - 15 * np.cos(2 * np.pi * days / 365) + 10 * np.sin(2 * np.pi * days)
    heat += RANDOM.normal(0, 2, count)
    windows = {"window_start": times(starts), "window_end": times(starts + window_us)}
    values = CONSTANTS | {"r1_ohm": 2.3 * (1 + 0.004 * (heat - 30))}
    constants = windows | noisy(count, **values)
    constants |= {
        "method": ["calibrated"] * count,
        "frames": np.full(count, 18_000),
        "current_a": 20 * heat + RANDOM.normal(0, 30, count),
        "clock_offset_us": RANDOM.normal(2, 0.3, count),
        "ratio_mismatch_percent": RANDOM.normal(0.3, 0.01, count),
    }
    thermal = windows | noisy(count, conductor_c=heat, sag_m=9 + heat / 25)
    return {"constants": constants, "thermal": thermal}


def summaries() -> dict[str, Columns]:
    flagged = times(np.sort(START_US + RANDOM.integers(0, 365 * DAY_US, 2000)))
    months = START_US + 31 * DAY_US * np.arange(12)
    weeks = times(np.repeat(START_US + 7 * DAY_US * np.arange(52), 12))
    hz = np.geomspace(1, 400, 200)
    levels = {"p05": 10, "p50": 30, "p95": 45, "max": 60}
    return {
        "lines": noisy(1, **CONSTANTS)
        | {"method": ["calibrated"], "status": ["ok"], "frames": [946_080_000]}
        | {"frames_used": [931_000_000]},
        "flags": {"first": flagged, "last": flagged, "frames": RANDOM.integers(1, 9000, 2000)}
        | {"kind": RANDOM.choice(["missing", "stat", "stale", "residual"], 2000)},
        "instruments": noisy(624, ratio_percent=0.1, phase_mrad=2, ratio_mismatch_percent=0.2)
        | {"period_start": weeks, "period_end": weeks, "terminal": ["A"] * 624}
        | {"channel": ["va"] * 624, "verdict": ["in-class"] * 624},
        "thermal_months": {"month_start": times(months), "hours": [744.0] * 12}
        | {
            f"conductor_{name}_c": level - 15 * np.cos(np.arange(12) * np.pi / 6)
            for name, level in levels.items()
        }
        | {
            f"sag_{name}_m": RANDOM.normal(9 + level / 25, 0.1, 12)
            for name, level in levels.items()
        },
        "frequency_response": {"mode": ["sweep"] * 200, "hz": hz}
        | noisy(200, r_ohm_per_km=0.02 + hz / 2e4, l_mh_per_km=0.9 - np.log(hz) / 100),
    }


def file_key(line: str) -> str:
    readable = re.sub("[^A-Za-z0-9]+", "-", line).removeprefix("-")[:40]
    return f"{readable}-{hashlib.sha256(line.encode()).hexdigest()[:12]}"


def write_table(folder: Path, columns: Columns, ids: list[str]) -> None:
    folder.mkdir(parents=True)
    table = pa.table(columns)
    for part, start in enumerate(range(0, len(table), ROWS_IN_FILE)):
        first, *others = (folder / f"{file_key(line)}.{part:06d}.parquet" for line in ids)
        pq.write_table(table.slice(start, ROWS_IN_FILE), first, use_dictionary=False)
        for other in others:
            other.hardlink_to(first)


def study(ids: list[str]) -> str:
    """The last line's catalog is the furthest off."""
    lines = [
        {"id": line, "sending": f"S{number}", "receiving": f"R{number}", "nominal-kv": 400}
        | {"frequency-hz": 50, "length-km": 97.3}
        | {"catalog": {"x1-ohm": 26.2 / (1 + 0.1 * (number / LINES) ** 8), "b1-us": 402}}
        for number, line in enumerate(ids)
    ]
    return json.dumps({"lines": lines})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--window-minutes", type=int, default=10)
    given = parser.parse_args()
    ids = HOSTILE_IDS + [f"line-{number}" for number in range(len(HOSTILE_IDS), LINES)]
    for name, columns in (series(given.window_minutes * MINUTE_US) | summaries()).items():
        write_table(given.folder / name, columns, ids)
    (given.folder / "study.yaml").write_text(study(ids))


if __name__ == "__main__":
    main()
