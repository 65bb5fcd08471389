"""Holds `inspect` and `import` to the expected values of the public COMTRADE records."""

import json
import math
import sys
from pathlib import Path
from typing import Any

import duckdb
import numpy as np

Json = dict[str, Any]

ENCODINGS = {
    "ascii": "UTF-8",
    "utf-8": "UTF-8",
    "latin-1": "ISO-8859-1",
    "gbk": "GBK",
    "cp1251": "windows-1251",
    "cp866": "IBM866",
}


def same(found: object, expected: object) -> bool:
    if isinstance(found, float) and isinstance(expected, float):
        return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-12)
    return found == expected


def header_pairs(found: Json, expected: Json) -> dict[str, tuple[object, object]]:
    return {
        "revision": (found["revision"], expected["revision"]),
        "format": (found["data_format"], expected["format"]),
        "encoding": (found["encoding"], ENCODINGS[expected["encoding"]]),
        "analog": (len(found["analog"]), expected["analog_count"]),
        "status": (len(found["status"]), expected["status_count"]),
        "frequency": (found["nominal_hz"], expected["nominal_frequency"]),
        "samples": (found["samples"], expected["sample_count"]),
        "declared": (found["samples_declared"], expected["samples_declared"]),
        "present": (found["samples_present"], expected["samples_present"]),
        "trailing": (found["trailing_bytes"], expected["trailing_bytes"]),
        "rates": (len(found["rates_hz"]), expected["nrates"]),
        "start": (np.datetime64(found["start"]), np.datetime64(expected["start_time"])),
        "gaps": (found["gaps"] > 0, expected["gaps_at_segment_boundaries"]),
        "missing": (sum(c["missing"] for c in found["analog"]), expected["missing_all_channels"]),
    }


def differences(found: Json, expected: Json, imported: list[tuple[Any, ...]]) -> list[str]:
    pairs = header_pairs(found, expected)
    if not expected["gaps_at_segment_boundaries"]:
        span_s = expected["span_s_by_rates"] or expected["span_s_by_timestamps"]
        pairs["span"] = (round(found["span_s"], 7), round(span_s, 7))
    for channel in filter(None, [expected["first_analog"], expected.get("extra_analog")]):
        for key in ("name", "unit", "min", "max", "missing"):
            described = found["analog"][channel["index"] - 1][key]
            pairs[f"{channel['name']} {key}"] = (described, channel[key])
        ends = (channel["name"], channel["first"], channel["last"], expected["sample_count"])
        is_imported = any(all(map(same, row, ends)) for row in imported)
        pairs[f"{channel['name']} imported"] = (is_imported, True)
    return [f"{key} is {a}, not {b}" for key, (a, b) in pairs.items() if not same(a, b)]


def main(expected_file: str, described_file: str, lake: str) -> None:
    records = json.loads(Path(expected_file).read_text("utf-8"))["records"]
    described = json.loads(Path(described_file).read_text("utf-8"))["records"]
    by_path = {record["file"].split("!")[1]: record for record in described}
    imported = duckdb.execute(
        """select channel, first(value order by offset_s), last(value order by offset_s), count(*)
           from read_parquet(?, filename = true) group by filename, channel_number, channel""",
        [f"{lake}/*.parquet"],
    ).fetchall()
    wrong = [
        f"{name}: {difference}"
        for name, expected in records.items()
        for difference in differences(by_path[expected["cfg"]], expected, imported)
    ]
    if wrong or not records:
        sys.exit("\n".join(wrong))
    print(f"all {len(records)} records match")


if __name__ == "__main__":
    main(*sys.argv[1:])
