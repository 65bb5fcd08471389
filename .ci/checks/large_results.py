"""Makes up a year's results for 500 lines, to measure `report` and `backtest` at that size.

One line's tables are written, and linked under every other line's name. The report packs each line
by itself, so the copies make it no smaller. Most of the lines form a mesh, some an island, and the
rest have no stations.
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
MESH_LINES, MESH_STATIONS = 440, 270
ISLAND_LINES, ISLAND_STATIONS = 24, 15
SET_ASIDE = "line-7"
REMEDY = "Swap <b>va</b> and vb."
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


def corridors(stations: list[str], lines: int) -> list[tuple[str, str]]:
    """Stations on a map, each joined to its nearest earlier one, and then the nearest pairs."""
    places = RANDOM.random((len(stations), 2))
    apart = np.linalg.norm(places[:, None] - places, axis=2)
    pairs = [(int(apart[k, :k].argmin()), k) for k in range(1, len(stations))]
    pairs += pairs[: lines // 10]
    others = [(i, k) for k in range(len(stations)) for i in range(k) if (i, k) not in pairs]
    pairs += sorted(others, key=lambda pair: apart[pair])[: lines - len(pairs)]
    return [(stations[i], stations[k]) for i, k in pairs]


def network() -> list[tuple[str, str]]:
    """The stations at the ends of the first lines."""
    names = [f"STATION {k}" for k in range(len(HOSTILE_IDS), MESH_STATIONS + ISLAND_STATIONS)]
    names = HOSTILE_IDS + names
    return corridors(names[:MESH_STATIONS], MESH_LINES) + corridors(
        names[MESH_STATIONS:], ISLAND_LINES
    )


def finding(kind: str, lines: list[str], last_day: int, **more: Any) -> Columns:
    """A row, with every column that its file needs."""
    names = ["line", "station", "terminal", "channel", "size", "unit", "trend_per_day"]
    row = dict.fromkeys(names) | {"kind": kind, "lines": "\n".join(lines), "message": REMEDY}
    first, last = times([START_US, START_US + last_day * DAY_US - 1])
    return row | {"first": first.as_py(), "last": last.as_py()} | more


def write_rows(folder: Path, line: str, rows: list[Columns]) -> None:
    """Takes the place of the line's link, if it has one."""
    folder.mkdir(exist_ok=True)
    file = folder / f"{file_key(line)}.000000.parquet"
    file.unlink(missing_ok=True)
    table = pa.Table.from_pylist(rows)
    pq.write_table(table.select([c.name for c in table.schema if c.type != pa.null()]), file)


def write_findings(folder: Path, ids: list[str], ends: list[tuple[str, str]]) -> None:
    """The first station's VT drifts to the end, and one clock in twenty was off for a day."""
    at: dict[str, list[str]] = {}
    for line, stations in zip(ids, ends, strict=False):
        for station in stations:
            at.setdefault(station, []).append(line)
    drift = {"station": HOSTILE_IDS[0], "channel": "vb", "size": 1.1, "trend_per_day": 0.003}
    shared = [finding("vt", at[HOSTILE_IDS[0]], 365, unit="%", **drift)] + [
        finding("clock", at[station], 1, station=station, size=40.0, unit="us")
        for station in list(at)[1::20]
    ]
    write_rows(folder / "findings", "", shared)
    write_rows(folder / "findings", ids[-1], [finding("ct", ids[-1:], 9, line=ids[-1])])
    write_rows(folder / "findings", SET_ASIDE, [finding("setup", [SET_ASIDE], 365, line=SET_ASIDE)])
    unused = {"method": "calibrated", "status": "set-aside", "frames": 1000, "frames_used": 0}
    write_rows(folder / "lines", SET_ASIDE, [unused])


def study(ids: list[str], ends: list[tuple[str, str]]) -> str:
    """The last line's catalog is the furthest off."""
    lines = [
        {"id": line, "sending": f"S{number}", "receiving": f"R{number}", "nominal-kv": 400}
        | {"frequency-hz": 50, "length-km": 97.3}
        | {"catalog": {"x1-ohm": 26.2 / (1 + 0.1 * (number / LINES) ** 8), "b1-us": 402}}
        for number, line in enumerate(ids)
    ]
    terminals = {
        f"{end}{number}": {"station": station}
        for number, stations in enumerate(ends)
        for end, station in zip("SR", stations, strict=True)
    }
    return json.dumps({"terminals": terminals, "lines": lines})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--window-minutes", type=int, default=10)
    given = parser.parse_args()
    ids = HOSTILE_IDS + [f"line-{number}" for number in range(len(HOSTILE_IDS), LINES)]
    for name, columns in (series(given.window_minutes * MINUTE_US) | summaries()).items():
        write_table(given.folder / name, columns, ids)
    ends = network()
    write_findings(given.folder, ids, ends)
    (given.folder / "study.yaml").write_text(study(ids, ends))


if __name__ == "__main__":
    main()
