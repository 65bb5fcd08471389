"""Holds each case in the current folder to what its NOTE.txt calls right.

The arguments start Commands.java. Beyond its note, every readable export must give the line's
constants from the study that `init` drafts, and as many frames as `inspect` counts.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

Row = dict[str, Any]

# The notes' line, and how near they call near.
CONSTANTS = {"r1_ohm": (4.0, 0.1), "x1_ohm": (40.1, 0.2), "b1_us": (280.0, 1.5)}
START = "2024-03-13T14:00:00Z"

product = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


@dataclass(frozen=True)
class Run:
    out: str
    err: str


def run(*words: str | Path, status: int = 0) -> Run:
    assert product.stdin is not None
    assert product.stdout is not None
    print("\t".join(map(str, words)), file=product.stdin, flush=True)
    answer = int(product.stdout.readline())
    done = Run(Path("out").read_text(), Path("err").read_text())
    assert answer == status, f"{words} exits {answer}:\n{done.out}{done.err}"
    return done


def refused(*words: str | Path, saying: str) -> None:
    done = run(*words, status=2)
    assert saying in done.out + done.err, done


def rows(case: Path, table: str) -> list[Row]:
    found = duckdb.read_parquet(str(case / "results" / table / "**" / "*.parquet"))
    plain = found.select("columns(lambda c: not regexp_matches(c, '^(window_|first|last)'))")
    return [dict(zip(plain.columns, row, strict=True)) for row in plain.fetchall()]


def estimate(case: Path, study: str = "study.yaml") -> Row:
    done = run("estimate", case / study, "--out", case / "results", "--parallelism", "1")
    assert "no effect" not in done.err, done.err
    [line] = rows(case, "lines")
    return line


def require_constants(line: Row) -> None:
    for name, (value, tolerance) in CONSTANTS.items():
        assert abs(line[name] - value) <= tolerance, (name, line[name])


def terminals(case: Path, *options: str) -> list[Row]:
    files = [f for f in (case / "data").rglob("*.*") if f.suffix != ".dat"]
    summaries = (json.loads(run("inspect", f, "--format", "json", *options).out) for f in files)
    return [terminal for summary in summaries for terminal in summary["terminals"]]


def drafted(case: Path, *options: str) -> Row:
    """The line as the unedited draft gives it."""
    run("init", case / "data", "--out", case / "draft.yaml", *options)
    run("check", case / "draft.yaml")
    run("check", case / "study.yaml")
    line = estimate(case, "draft.yaml")
    require_constants(line)
    assert line["frames"] == max(terminal["frames"] for terminal in terminals(case, *options))
    return line


def vendor(signal: str, lacking: int = 0) -> Callable[[Path], None]:
    """Two terminals of 360 frames, which both have this signal."""

    def judge(case: Path) -> None:
        found = terminals(case)
        assert [(t["frames"], t["incomplete"]) for t in found] == [(360, lacking)] * 2, found
        assert all(signal in t["channels"] and t["first"] == START for t in found), found
        assert drafted(case)["frames_used"] == 360 - lacking

    return judge


def joined(case: Path) -> None:
    assert drafted(case)["frames_used"] >= 359


def binary_capture(case: Path) -> None:
    refused("check", case / "study.yaml", saying="binary packet capture")


def catalog_is_pi(case: Path) -> None:
    estimate(case)
    run("report", case / "study.yaml", "--out", case / "results")
    departures = rows(case, "departures")
    assert departures
    assert all(abs(row["sigmas"]) < 2 for row in departures), departures


def dotnet_ticks(case: Path) -> None:
    require_constants(estimate(case))
    windows = json.loads(run("show", case / "results", "constants", "--format", "json").out)
    assert (len(windows), windows[0]["window_start"]) == (6, START), windows


def excel_mm_ss(case: Path) -> None:
    refused("inspect", case / "data/Export.csv", saying="spreadsheet has dropped the date and hour")


def filter_lag(case: Path) -> None:
    line = estimate(case)
    assert abs(line["x1_ohm"] - 40.1) < 2 * line["x1_ohm_sd"] < 2, line


def soc_fracsec(case: Path) -> None:
    named = terminals(case, "--set", "columns={time: [SOC, FRACSEC]}")
    assert [(t["frames_per_second"], t["first"]) for t in named] == [(30, START)] * 2, named
    vendor("v1_mag")(case)


def space_separated(case: Path) -> None:
    drafted(case, "--set", f"start={START}")


def status_ignored(case: Path) -> None:
    line = drafted(case)
    assert line["frames_used"] == 240, line
    assert abs(line["b1_us"] - 279.7) < 0.3, line
    flags = [(flag["kind"], flag["terminal"], flag["frames"]) for flag in rows(case, "flags")]
    assert flags == [("stat", "SOUTH", 120)], flags
    assert sorted(terminal["rejected"] for terminal in terminals(case)) == [0, 120]


def tenth_second_stamps(case: Path) -> None:
    study = case / "study.yaml"
    refused("check", study, saying="pmu.frames-per-second")
    refused("estimate", study, "--out", case / "results", saying="pmu.frames-per-second")


def unrelated_ends(case: Path) -> None:
    assert "\n  - id" not in run("init", case / "data").out
    study = case / "study.yaml"
    refused("check", study, saying="do not change together")
    refused("estimate", study, "--out", case / "results", saying="do not change together")


CASES: dict[str, Callable[[Path], None]] = {
    "binary-capture": binary_capture,
    "btrdb-min-mean-max": vendor("vc_ang"),
    "catalog-is-pi": catalog_is_pi,
    "comtrade-phasors": vendor("v1_mag"),
    "dotnet-ticks": dotnet_ticks,
    "excel-mm-ss": excel_mm_ss,
    "file-per-quantity": joined,
    "filter-lag": filter_lag,
    "foa1861": vendor("vc_ang"),
    "gpa-classic-tags": vendor("v1_mag"),
    "gpa-kv-tags": vendor("stat"),
    "grafana-series-rows": vendor("v1_mag"),
    "pi-error-code": vendor("v1_mag", lacking=1),
    "pi-time-per-tag": joined,
    "sel-names": vendor("vc_ang"),
    "serial-date-and-time": vendor("v1_mag"),
    "soc-fracsec": soc_fracsec,
    "space-separated": space_separated,
    "status-ignored": status_ignored,
    "tenth-second-stamps": tenth_second_stamps,
    "unrelated-ends": unrelated_ends,
}

present = {note.parent.name for note in Path().glob("*/NOTE.txt")}
assert present == set(CASES), present ^ set(CASES)
failed = []
for name, judge_case in CASES.items():
    try:
        judge_case(Path(name))
        print(f"{name}: right")
    except AssertionError as wrong:
        print(f"{name}: WRONG: {wrong}")
        failed.append(name)
product.communicate()
sys.exit(f"Wrong: {', '.join(failed)}" if failed else 0)
