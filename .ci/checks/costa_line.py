"""Holds `fault_matrices`, given as JSON on standard input, to eq. 42 to 44 of Costa et al. 2018."""

import json
import sys

import numpy as np
from numpy.typing import NDArray

OMEGA = 2 * np.pi * 60
LIMIT_PERCENT = 0.5


def flat_tower(aa: float, bb: float, ab: float, ac: float) -> NDArray[np.float64]:
    return np.array([[aa, ab, ac], [ab, bb, ab], [ac, ab, aa]])


found = {quantity: np.full((3, 3), complex(np.nan, np.nan)) for quantity in "zy"}
for entry in json.load(sys.stdin):
    found[entry["quantity"]][entry["row"] - 1, entry["col"] - 1] = complex(entry["re"], entry["im"])
ratios = {
    "R": found["z"].real / flat_tower(58.22e-3, 58.22e-3, 47.10e-3, 47.06e-3),
    "L": found["z"].imag / OMEGA / flat_tower(1.687e-3, 1.687e-3, 0.865e-3, 0.726e-3),
    "C": found["y"].imag / OMEGA / flat_tower(11.305e-9, 11.775e-9, -2.446e-9, -0.820e-9),
}
for name, ratio in ratios.items():
    worst_percent = 100 * np.abs(ratio - 1).max()
    print(f"{name}: the worst entry is off by {worst_percent:.3f}%")
    if not worst_percent < LIMIT_PERCENT:
        sys.exit(f"that is not within {LIMIT_PERCENT}%")
