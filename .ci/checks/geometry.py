"""Compares `telegrapher geometry` with OpenDSS, entry by entry, on bundled and shielded towers."""

import json
import math
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from dss import DSS
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Position = tuple[float, float]

LIMIT_PERCENT = 0.5
POWER_HZ = 50
EARTH_OHM_M = 250
SPACING_M = 0.45
KM = 3  # OpenDSS's code for the unit of length

# Offsets from a bundle's centre, in spacings.
BUNDLES = {
    2: [(-0.5, 0.0), (0.5, 0.0)],
    3: [(-0.5, -0.5 / math.sqrt(3)), (0.5, -0.5 / math.sqrt(3)), (0.0, 1 / math.sqrt(3))],
}


@dataclass(frozen=True)
class Wire:
    diameter_mm: float
    gmr_mm: float
    ohm_per_km: float


PHASE = Wire(31.62, 12.8, 0.0564)
SHIELD = Wire(15.4, 5.0, 0.33)


@dataclass(frozen=True)
class Case:
    name: str
    phases: list[Position]
    bundle: int
    shields: list[Position]
    earth_model: str
    hz: float

    def conductor(self, wire: Wire) -> dict[str, float]:
        """OpenDSS uses the data sheet at power frequency, and a solid wire's skin effect above."""
        if self.hz == POWER_HZ:
            sheet = {"gmr-mm": wire.gmr_mm, "ac-ohm-per-km": wire.ohm_per_km}
            return {"diameter-mm": wire.diameter_mm} | sheet
        return {"diameter-mm": wire.diameter_mm, "dc-ohm-per-km": wire.ohm_per_km}


FLAT = [(-9.0, 18.0), (0.0, 18.0), (9.0, 18.0)]
FLAT_SHIELDS = [(-5.5, 26.0), (5.5, 26.0)]
DOUBLE = [(-6.0, 20.0), (-8.0, 28.0), (-5.5, 36.0), (5.5, 36.0), (8.0, 28.0), (6.0, 20.0)]
CASES = [
    Case("flat", FLAT, 3, FLAT_SHIELDS, "carson", POWER_HZ),
    Case("double-circuit", DOUBLE, 2, [(-4.0, 44.0), (4.0, 44.0)], "carson", POWER_HZ),
    Case("skin-effect", FLAT, 3, FLAT_SHIELDS, "deri", 5000),
]


def by_telegrapher(case: Case) -> list[Matrix]:
    phases = {"positions-m": case.phases, "bundle": case.bundle, "spacing-m": SPACING_M}
    tower = {
        "earth-ohm-m": EARTH_OHM_M,
        "earth-model": case.earth_model,
        "phases": {"conductor": case.conductor(PHASE)} | phases,
        "shields": {"conductor": case.conductor(SHIELD), "positions-m": case.shields},
    }
    ends = {"sending": "A", "receiving": "B", "nominal-kv": 400, "frequency-hz": POWER_HZ}
    Path("study.json").write_text(json.dumps({"lines": [{"id": "x", "tower": tower} | ends]}))
    command = [os.environ["TELEGRAPHER"], "geometry", "study.json", "--hz", str(case.hz)]
    blocks = subprocess.check_output(command, text=True).split("\n\n")
    return [np.loadtxt(block.splitlines()[1:])[:, 1:] for block in blocks[1:4]]


def by_opendss(case: Case) -> list[Matrix]:
    wires = [
        (x + dx * SPACING_M, h + dh * SPACING_M)
        for x, h in case.phases
        for dx, dh in BUNDLES[case.bundle]
    ]
    model = "fullcarson" if case.earth_model == "carson" else "deri"
    script = [
        "clear",
        f"set defaultbasefrequency={POWER_HZ}",
        "new circuit.check",
        f"set earthmodel={model}",
    ]
    for name, wire in (("phase", PHASE), ("shield", SHIELD)):
        script.append(
            f"new wiredata.{name} diam={wire.diameter_mm} radunits=mm gmrac={wire.gmr_mm}"
            f" gmrunits=mm rac={wire.ohm_per_km} rdc={wire.ohm_per_km} runits=km"
        )
    hung = [("phase", at) for at in wires] + [("shield", at) for at in case.shields]
    script.append(f"new linegeometry.tower nconds={len(hung)} nphases={len(wires)}")
    script += [
        f"~ cond={k} wire={name} x={x} h={h} units=m" for k, (name, (x, h)) in enumerate(hung, 1)
    ]
    script += [
        "~ reduce=yes",
        f"new line.one bus1=a bus2=b geometry=tower rho={EARTH_OHM_M} units=km",
        "solve",
    ]
    for line in script:
        DSS.Text.Command = line
    geometry = DSS.ActiveCircuit.LineGeometries
    geometry.Name = "tower"
    shape = (len(wires), len(wires))
    z = np.reshape(geometry.Rmatrix(case.hz, 1, KM) + 1j * geometry.Xmatrix(case.hz, 1, KM), shape)
    nanofarad = np.reshape(geometry.Cmatrix(case.hz, 1, KM), shape)
    # OpenDSS knows no bundles: their wires are joined here, in parallel.
    join = np.kron(np.eye(len(case.phases)), np.ones((case.bundle, 1)))
    z = np.linalg.inv(join.T @ np.linalg.solve(z, join))
    return [z.real, z.imag, 2e-3 * math.pi * case.hz * join.T @ nanofarad @ join]


def main() -> None:
    for case in CASES:
        pairs = zip(by_telegrapher(case), by_opendss(case), strict=True)
        r, x, b = (100 * float(np.abs(ours / theirs - 1).max()) for ours, theirs in pairs)
        print(f"{case.name}: largest difference {r:.3f}% in R, {x:.3f}% in X, {b:.3f}% in B")
        assert all(difference < LIMIT_PERCENT for difference in (r, x, b))


if __name__ == "__main__":
    main()
