"""Simulates a day of six lines, by the matrix exponential and without Telegrapher."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray
from scipy.linalg import expm

Phasors = NDArray[np.complex128]

KV = 400
HZ = 50
PHASES = np.exp(-2j * np.pi / 3 * np.arange(3))
CHANNELS = ["va", "vb", "vc", "ia", "ib", "ic"]
FRAMES = 4320

# Faria and Araneo 2017, section 5.1, with the centre phase second.
OHM_PER_KM = np.array(
    [
        [0.0850505 + 0.476848j, 0.0565485 + 0.151175j, 0.0545467 + 0.113527j],
        [0.0565485 + 0.151175j, 0.0869177 + 0.467730j, 0.0565485 + 0.151175j],
        [0.0545467 + 0.113527j, 0.0565485 + 0.151175j, 0.0850505 + 0.476848j],
    ]
)
SIEMENS_PER_KM = 1e-6j * np.array(
    [
        [3.048732, -0.450299, -0.132117],
        [-0.450299, 3.133415, -0.450299],
        [-0.132117, -0.450299, 3.048732],
    ]
)


@dataclass(frozen=True)
class Line:
    name: str
    km: float
    amperes: float
    transposed: bool = False
    class_percent: float = 0.3

    def sending(self, receiving: Phasors) -> Phasors:
        """Rows of three voltages and three currents, which flow toward the receiving end."""
        zero = np.zeros((3, 3))
        turns = range(3 if self.transposed else 1)
        z, y = (
            np.mean([np.roll(matrix, turn, axis=(0, 1)) for turn in turns], axis=0)
            for matrix in (OHM_PER_KM, SIEMENS_PER_KM)
        )
        chain = expm(self.km * np.block([[zero, z], [y, zero]]))
        return np.asarray(receiving @ chain.T, dtype=np.complex128)


LINES = [
    Line("40km", 40, 1500),
    Line("150km", 150, 1000),
    Line("500km", 500, 500),
    Line("500km-ideal", 500, 500, class_percent=0),
    Line("500km-transposed", 500, 500, transposed=True),
    Line("500km-transposed-ideal", 500, 500, transposed=True, class_percent=0),
]


def unbalanced(random: np.random.Generator, share: float) -> Phasors:
    scatter = random.normal(size=(FRAMES, 3)) + 1j * random.normal(size=(FRAMES, 3))
    return np.asarray(PHASES * (1 + share * scatter), dtype=np.complex128)


def recorded(line: Line, terminal: str, true: Phasors, random: np.random.Generator) -> pa.Table:
    errors = random.uniform(-1, 1, 6) + 1.5j * random.uniform(-1, 1, 6)
    gains = 1 + errors * line.class_percent / 100
    noise = 1 + 5e-4 * (random.normal(size=true.shape) + 1j * random.normal(size=true.shape))
    read = true * gains * noise
    times = np.datetime64("2025-06-01", "us") + np.arange(FRAMES) * np.timedelta64(20, "s")
    columns = {"time": pa.array(times, pa.timestamp("us", "UTC")), "terminal": [terminal] * FRAMES}
    for index, channel in enumerate(CHANNELS):
        columns[f"{channel}_mag"] = np.abs(read[:, index])
        columns[f"{channel}_ang"] = np.angle(read[:, index], deg=True)
    return pa.table(columns)


def main() -> None:
    random = np.random.default_rng(1)
    day = np.linspace(0, 2 * np.pi, FRAMES)[:, None]
    Path("pmu").mkdir()
    for line in LINES:
        volts = KV * 1e3 / np.sqrt(3) * (1 + 0.02 * np.cos(3 * day)) * unbalanced(random, 0.003)
        load = (0.65 + 0.35 * np.sin(day)) * np.exp(1j * (0.2 * np.sin(2 * day) - 0.1))
        receiving = np.hstack([volts, line.amperes * load * unbalanced(random, 0.02)])
        into_line = receiving * np.repeat([1, -1], 3)
        for end, true in (("S", line.sending(receiving)), ("R", into_line)):
            terminal = f"{line.name}-{end}"
            pq.write_table(recorded(line, terminal, true, random), f"pmu/{terminal}.parquet")
    described = [
        {"id": line.name, "sending": f"{line.name}-S", "receiving": f"{line.name}-R"}
        | {"nominal-kv": KV, "frequency-hz": HZ, "length-km": line.km}
        | {"accuracy-class": line.class_percent}
        for line in LINES
    ]
    Path("study.yaml").write_text(json.dumps({"pmu": {"path": "pmu"}, "lines": described}))


if __name__ == "__main__":
    main()
