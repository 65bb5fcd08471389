"""Solves the stale, the corrected and the true case in outside programs, and compares the flows."""

import re
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandapower as pp
import pandas as pd
import pypowsybl
from numpy.typing import NDArray
from pandapower.converter.matpower import from_mpc

warnings.filterwarnings("ignore", category=FutureWarning, module="pandapower")

LINES = 20
# What is left must be a small part of the error, and no line may be left far off.
MOST_SHARE_LEFT = 0.2

Flows = NDArray[np.complex128]


def powsybl_mva(case: Path) -> Flows:
    network = pypowsybl.network.load(case)
    (result,) = pypowsybl.loadflow.run_ac(network)
    assert result.status == pypowsybl.loadflow.ComponentStatus.CONVERGED, case
    lines = network.get_lines()
    return np.asarray(lines.p1 + 1j * lines.q1)


def pandapower_mva(case: Path) -> Flows:
    net = from_mpc(str(case), f_hz=50)
    pp.runpp(net, numba=False)
    return np.asarray(net.res_line.p_from_mw + 1j * net.res_line.q_from_mvar)


def check_bytes(stale: Path, corrected: Path, changes: pd.DataFrame) -> None:
    """Nothing differs but as many fields as the list says, and each has the listed value."""
    before, after = (re.split(rb"([,;\s]+)", case.read_bytes()) for case in (stale, corrected))
    written = [float(new) for old, new in zip(before, after, strict=True) if old != new]
    listed = changes[changes.action == "changed"].measured_pu
    np.testing.assert_allclose(sorted(written), sorted(listed), rtol=1e-5)


def check(name: str, results: Path, flows: Callable[[Path], Flows]) -> None:
    stale, corrected = Path("grid/model") / name, results / "export/model" / name
    changes = pd.read_csv(results / "export/model-changes.csv")
    assert changes.from_bus.count() == 3 * LINES, "a line has no branch"
    check_bytes(stale, corrected, changes)
    truth = flows(Path("grid/truth/model") / name)
    assert len(truth) == LINES
    before, after = (np.abs(flows(case) - truth) for case in (stale, corrected))
    for label, errors in (("stale", before), ("corrected", after)):
        print(f"{name}, {label}: RMS {np.sqrt(np.mean(errors**2)):.2f}, worst {errors.max():.2f}")
    assert np.linalg.norm(after) < MOST_SHARE_LEFT * np.linalg.norm(before)
    assert after.max() < MOST_SHARE_LEFT * before.max()


check("case.raw", Path("results"), powsybl_mva)
check("case_network.m", Path("matpower"), pandapower_mva)
