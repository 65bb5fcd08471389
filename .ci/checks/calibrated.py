"""Holds the calibrated method to simulated lines that share no code with the product.

`write` makes an archive, a study and the truth; `judge` reads the results. The loads behave unlike
the product's own simulator's, and the conductors follow the daily load with no lag at all.
"""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import numpy.typing as npt
import pyarrow as pa
import pyarrow.parquet as pq
from scipy.linalg import expm

Reals = npt.NDArray[np.float64]
Phasors = npt.NDArray[np.complex128]

SECONDS = np.arange(0.0, 3 * 86400, 10.0)
DAY = 2 * np.pi * SECONDS / 86400
PHASES = np.exp(-2j * np.pi / 3 * np.arange(3))
COLUMNS = ("r1_ohm", "x1_ohm", "b1_us")
LARGEST_RMS_PERCENT = (1.5, 0.3, 0.3)
SEEDS = 4


@dataclass(frozen=True)
class Line:
    """Ohms and microsiemens a kilometre, as entries aa = cc, bb, ab = bc and ac."""

    km: float
    kv: float
    hz: float
    amperes: float
    r: tuple[float, ...]
    x: tuple[float, ...]
    b: tuple[float, ...]


LINES = (
    Line(
        14.5,
        230,
        60,
        900,
        (0.1176, 0.1175, 0.0566, 0.0566),
        (0.842, 0.842, 0.383, 0.330),
        (2.9, 3.03, -0.669, -0.218),
    ),
    Line(
        97.3,
        400,
        50,
        1500,
        (0.0341, 0.0376, 0.0124, 0.0099),
        (0.3377, 0.3297, 0.078, 0.0425),
        (3.487, 3.724, -0.7265, -0.2417),
    ),
    Line(
        500,
        440,
        60,
        1000,
        (0.05822, 0.05822, 0.0471, 0.04706),
        (0.636, 0.636, 0.326, 0.274),
        (4.262, 4.439, -0.922, -0.309),
    ),
)


def matrix(entries: tuple[float, ...]) -> Reals:
    outer, middle, near, far = entries
    return np.array([[outer, near, far], [near, middle, near], [far, near, outer]])


def positive(entries: tuple[float, ...]) -> float:
    return float((PHASES.conj() @ matrix(entries) @ PHASES).real / 3)


def normal(random: np.random.Generator, columns: int = 1) -> Reals:
    return random.standard_normal((len(SECONDS), columns))


def circular(random: np.random.Generator, columns: int) -> Phasors:
    return np.asarray(
        (normal(random, columns) + 1j * normal(random, columns)) / np.sqrt(2), complex
    )


def far_end(line: Line, style: str, random: np.random.Generator) -> tuple[Phasors, Reals]:
    """The receiving end's voltages and currents out of the line, and the daily load as a share."""
    load = daily = (0.65 + 0.3 * np.sin(DAY + random.uniform(0, 6.3)))[:, None]
    if style == "smooth":
        angle = 0.25 + 0.12 * np.sin(2.3 * DAY + random.uniform(0, 6.3))[:, None]
        unbalance = 0.01 * circular(random, 3)[:1] * np.exp(3.1j * DAY)[:, None]
    else:
        load = load + 0.02 * normal(random)
        angle = 0.25 + 0.05 * normal(random)
        unbalance = 0.01 * circular(random, 3)
    volts = (
        line.kv * 1e3 / np.sqrt(3) * (1.02 - 0.03 * load) * PHASES * (1 + 0.2 * unbalance[:, ::-1])
    )
    amperes = line.amperes * load * np.exp(-1j * angle) * PHASES * (1 + unbalance)
    return np.hstack([volts, amperes]), daily


def chain(line: Line, extra_ohm_per_km: float) -> Phasors:
    z = matrix(line.r) + extra_ohm_per_km * np.eye(3) + 1j * matrix(line.x)
    none = np.zeros((3, 3))
    return np.asarray(
        expm(line.km * np.block([[none, z], [1e-6j * matrix(line.b), none]])), complex
    )


def write_terminal(name: str, phasors: Phasors, random: np.random.Generator) -> None:
    gains = (1 + random.uniform(-3e-3, 3e-3, 6)) * np.exp(1j * random.uniform(-4.5e-3, 4.5e-3, 6))
    turning = np.exp(2j * np.pi * 0.013 * SECONDS)[:, None]
    measured = phasors * gains * turning * (1 + 5e-4 * np.sqrt(2) * circular(random, 6))
    columns = {
        "time": pa.array((1.75e15 + 1e6 * SECONDS).astype(np.int64), pa.timestamp("us", "UTC")),
        "terminal": pa.array([name] * len(SECONDS)),
    }
    for index, channel in enumerate(("va", "vb", "vc", "ia", "ib", "ic")):
        columns[f"{channel}_mag"] = pa.array(np.abs(measured[:, index]), pa.float32())
        columns[f"{channel}_ang"] = pa.array(np.angle(measured[:, index], deg=True), pa.float32())
    pq.write_table(pa.table(columns), f"pmu/{name}.parquet", use_dictionary=["terminal"])


def write_line(name: str, line: Line, style: str, random: np.random.Generator) -> list[float]:
    far, load = far_end(line, style, random)
    kelvin = 6 * np.sin(DAY + random.uniform(0, 6.3))[:, None] + 30 * load**2
    heat = positive(line.r) * 0.00403 * kelvin
    per_ohm = (chain(line, 1e-3) - chain(line, 0)) / 1e-3
    write_terminal(f"{name}-S", far @ chain(line, 0).T + heat * (far @ per_ohm.T), random)
    write_terminal(f"{name}-R", far * np.repeat([1, -1], 3), random)
    return [
        line.km * v for v in (positive(line.r) + heat.mean(), positive(line.x), positive(line.b))
    ]


def write() -> None:
    Path("pmu").mkdir()
    random = np.random.default_rng(3)
    truth, lines = {}, []
    for line in LINES:
        for style in ("smooth", "jumpy"):
            for seed in range(SEEDS):
                name = f"{line.km}-{style}-{seed}"
                truth[name] = write_line(name, line, style, random)
                lines.append(
                    {
                        "id": name,
                        "sending": f"{name}-S",
                        "receiving": f"{name}-R",
                        "nominal-kv": line.kv,
                        "frequency-hz": line.hz,
                    }
                )
    Path("study.yaml").write_text(json.dumps({"pmu": {"path": "pmu"}, "lines": lines}))
    Path("truth.json").write_text(json.dumps(truth))


def judge() -> None:
    truth = json.loads(Path("truth.json").read_text())
    selected = ", ".join([*COLUMNS, *(f"{column}_sd" for column in COLUMNS)])
    rows = duckdb.execute(f"select line, {selected} from 'out/lines/*.parquet'").fetchall()
    true = np.array([truth[row[0]] for row in rows])
    found = np.array([row[1:] for row in rows], float)
    errors = found[:, :3] - true
    covered = np.mean(np.abs(errors) <= 1.96 * found[:, 3:])
    passed = len(rows) == len(truth) and covered >= 0.85
    for line in LINES:
        own = [row[0].startswith(f"{line.km}-") for row in rows]
        rms = 100 * np.sqrt(np.mean((errors / true)[own] ** 2, axis=0))
        print(f"{line.km} km: RMS error of R1, X1 and B1 {rms.round(2)} percent")
        passed = passed and bool(np.all(rms <= LARGEST_RMS_PERCENT))
    print(f"{covered:.0%} of the 95% intervals hold the truth")
    if not passed:
        sys.exit("the calibrated method missed its limits")


if __name__ == "__main__":
    {"write": write, "judge": judge}[sys.argv[1]]()
