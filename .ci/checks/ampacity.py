"""Compares `thermal` with linerate: one line, with one short window, for each condition."""

import hashlib
import json
import math
import os
import random
import subprocess
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from linerate import types
from linerate.models.ieee738 import IEEE738

CONDITIONS = 100
ALPHA_PER_K = 0.00403
# Diameter and core diameter in mm, and ohms a kilometre at 20 C.
WIRES = [(16.31, 6.0, 0.209), (21.79, 8.02, 0.117), (28.14, 10.36, 0.07), (38.2, 9.55, 0.035)]


@dataclass(frozen=True)
class Condition:
    line: str
    time: datetime
    wire: tuple[float, float, float]
    emissivity: float
    absorptivity: float
    latitude_deg: float
    longitude_deg: float
    elevation_m: float
    bearing_deg: float
    air_c: float
    wind_m_s: float
    wind_deg: float
    limit_c: float
    current_a: float


def draw(index: int) -> Condition:
    chance = random.Random(index)
    wire = chance.choice(WIRES)
    return Condition(
        line=f"line{index}",
        time=datetime(2023, 1, 1, tzinfo=UTC) + timedelta(hours=chance.randrange(8760)),
        wire=wire,
        emissivity=chance.uniform(0.3, 0.95),
        absorptivity=chance.uniform(0.3, 0.95),
        latitude_deg=chance.uniform(-60, 60),
        longitude_deg=chance.uniform(-179, 179),
        elevation_m=chance.uniform(0, 2500),
        bearing_deg=chance.uniform(0, 360),
        air_c=chance.uniform(-25, 40),
        wind_m_s=0 if index % 10 == 0 else 12 * chance.random() ** 2,
        wind_deg=chance.uniform(0, 360),
        limit_c=chance.uniform(65, 150),
        current_a=chance.uniform(5, 30) * wire[0],
    )


def study_line(case: Condition) -> dict[str, object]:
    wire_keys = ("diameter-mm", "core-diameter-mm", "dc-ohm-per-km")
    return {
        "id": case.line,
        "sending": "north",
        "receiving": "south",
        "nominal-kv": 400,
        "frequency-hz": 50,
        "conductor": {
            "wire": dict(zip(wire_keys, case.wire, strict=True)),
            "alpha-per-k": ALPHA_PER_K,
            "emissivity": case.emissivity,
            "absorptivity": case.absorptivity,
        },
        "thermal": {
            "latitude-deg": case.latitude_deg,
            "longitude-deg": case.longitude_deg,
            "elevation-m": case.elevation_m,
            "bearing-deg": case.bearing_deg,
            "max-conductor-c": case.limit_c,
        },
    }


def write_inputs(cases: list[Condition]) -> None:
    study = {"weather": {"path": "weather.csv"}, "lines": [study_line(case) for case in cases]}
    Path("study.json").write_text(json.dumps(study))
    rows = [f"{c.time.isoformat()},{c.line},{c.air_c},{c.wind_m_s},{c.wind_deg}" for c in cases]
    Path("weather.csv").write_text("\n".join(["time,line,air_c,wind_m_s,wind_deg", *rows]))
    Path("out/constants").mkdir(parents=True)
    for case in cases:
        row = {
            "window_start": case.time - timedelta(seconds=1),
            "window_end": case.time + timedelta(seconds=1),
            "status": "undetermined",
            "current_a": case.current_a,
        }
        digest = hashlib.sha256(case.line.encode()).hexdigest()[:12]
        name = f"out/constants/{case.line}-{digest}.all.parquet"
        pq.write_table(pa.Table.from_pylist([row]), name)


def linerate_model(case: Condition) -> IEEE738:
    diameter_mm, core_mm, ohm_per_km = case.wire
    conductor = types.Conductor(
        core_diameter=core_mm / 1e3,
        conductor_diameter=diameter_mm / 1e3,
        outer_layer_strand_diameter=0.004,
        emissivity=case.emissivity,
        solar_absorptivity=case.absorptivity,
        temperature1=20,
        temperature2=120,
        resistance_at_temperature1=ohm_per_km / 1e3,
        resistance_at_temperature2=ohm_per_km / 1e3 * (1 + 100 * ALPHA_PER_K),
        aluminium_cross_section_area=math.nan,
        constant_magnetic_effect=1,
        current_density_proportional_magnetic_effect=0,
        max_magnetic_core_relative_resistance_increase=1,
    )
    north = 1e-3 * math.cos(math.radians(case.bearing_deg))
    east = 1e-3 * math.sin(math.radians(case.bearing_deg))
    east /= math.cos(math.radians(case.latitude_deg))
    near = types.Tower(case.longitude_deg, case.latitude_deg, case.elevation_m)
    far = types.Tower(case.longitude_deg + east, case.latitude_deg + north, case.elevation_m)
    weather = types.Weather(case.air_c, math.radians(case.wind_deg), case.wind_m_s, 0)
    time = np.datetime64(case.time.replace(tzinfo=None))
    return IEEE738(types.Span(conductor, near, far, 1), weather, time)


def linerate_results(case: Condition) -> tuple[float, float]:
    model = linerate_model(case)
    ampacity_a = model.compute_steady_state_ampacity(case.limit_c, tolerance=0.01)
    steady_c = model.compute_conductor_temperature(case.current_a, case.air_c, tolerance=0.001)
    return float(ampacity_a), float(steady_c)


def main() -> None:
    cases = [draw(index) for index in range(CONDITIONS)]
    write_inputs(cases)
    command = [os.environ["TELEGRAPHER"], "thermal", "study.json", "--out", "out"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    query = "select line, ampacity_a, predicted_c from 'out/thermal/*.parquet'"
    ours = {line: values for line, *values in duckdb.execute(query).fetchall()}
    theirs = np.array([linerate_results(case) for case in cases])
    found = np.array([ours[case.line] for case in cases])
    worst_share = np.abs(found[:, 0] / theirs[:, 0] - 1).max()
    worst_k = np.abs(found[:, 1] - theirs[:, 1]).max()
    print(f"worst of {len(cases)}: {worst_share:.3%} in ampacity, {worst_k:.3f} K in temperature")
    assert worst_share < 0.01 and worst_k < 1


if __name__ == "__main__":
    main()
