"""Loads the exports into other programs, which get the sending voltage and the far end's load."""

import sys
from pathlib import Path
from unittest import mock

import numpy as np
import pandapower as pp
import pandas as pd
from dss import DSS
from grg_pssedata.io import parse_psse_case_file
from matpowercaseframes import CaseFrames
from power_flow_lines import HZ, KV, LINES, PHASES, Line, Phasors

LIMIT_PERCENT = 0.1
# For what no export can mend on 500 km. Class 0.3 transformers leave about 0.1%, and if the line is
# untransposed, a balanced power flow is 0.14% off even with the true constants.
WIDE_LIMIT_PERCENT = 0.25
VOLTS = KV * 1e3 / np.sqrt(3)
EXPORT = Path(sys.argv[1]).resolve()


def positive(phases: Phasors) -> complex:
    return complex(np.mean(phases / PHASES))


def balanced_flow(net: pp.pandapowerNet, sending: Phasors, receiving: Phasors) -> complex:
    source = positive(sending[:3])
    mva = 3e-6 * positive(receiving[:3]) * np.conj(positive(receiving[3:]))
    pp.create_ext_grid(net, 0, abs(source) / VOLTS, np.angle(source, deg=True))
    pp.create_load(net, 1, mva.real, mva.imag)
    pp.runpp(net, numba=False, init="dc")
    far = net.res_bus.loc[1]
    return complex(VOLTS * far.vm_pu * np.exp(1j * np.radians(far.va_degree)))


def two_buses() -> pp.pandapowerNet:
    net = pp.create_empty_network(f_hz=HZ)
    pp.create_buses(net, 2, KV)
    return net


def pandapower_line(line: Line) -> pp.pandapowerNet:
    row = pd.read_csv(EXPORT / "pandapower.csv", index_col="name").loc[line.name]
    net = two_buses()
    given = row.filter(regex=r"^(length_km|[rxcg]0?_(ohm|nf|us)_per_km)$").dropna()
    pp.create_line_from_parameters(net, 0, 1, max_i_ka=2, **given)
    return net


def per_unit_branch(r: float, x: float, b: float, base_mva: float) -> pp.pandapowerNet:
    net = two_buses()
    pp.create_impedance(net, 0, 1, r, x, base_mva)
    pp.create_shunts(net, [0, 1], -b * base_mva / 2)
    return net


def matpower_branch(index: int) -> pp.pandapowerNet:
    case = CaseFrames(str(EXPORT / "branches.m"))
    branch = case.branch.iloc[index]
    return per_unit_branch(branch.BR_R, branch.BR_X, branch.BR_B, case.baseMVA)


def psse_branch(index: int) -> pp.pandapowerNet:
    with mock.patch("grg_pssedata.io.print_err"):  # It narrates every section.
        case = parse_psse_case_file(str(EXPORT / "branches.raw"))
    branch = case.branches[index]
    net = per_unit_branch(branch.r, branch.x, branch.b, case.sbase)
    pp.create_shunts(net, [0, 1], 0, [branch.gi * case.sbase, branch.gj * case.sbase])
    return net


def opendss_flow(line: Line, sending: Phasors, receiving: Phasors) -> Phasors:
    """Phase by phase, with a stiff source and a load of constant impedance on each."""
    DSS.Text.Commands(
        [
            "Clear",
            f"Set DefaultBaseFrequency={HZ}",
            "New Circuit.check bus1=unused",
            f'Redirect "{EXPORT / "linecodes.dss"}"',
            f"New Line.line bus1=near bus2=far linecode={line.name} length={line.km} units=km",
        ]
    )
    phases = DSS.ActiveCircuit.ActiveCktElement.NumPhases
    commands = []
    for phase, source in enumerate(sending[:3] if phases == 3 else [positive(sending[:3])]):
        kva = 1e-3 * receiving[phase] * np.conj(receiving[3 + phase])
        commands += [
            f"New Vsource.s{phase} phases=1 bus1=near.{phase + 1} basekv={abs(source) / 1e3}"
            f" angle={np.angle(source, deg=True)} Z1=[0 1e-6] Z0=[0 1e-6]",
            f"New Load.l{phase} phases=1 bus1=far.{phase + 1} kv={abs(receiving[phase]) / 1e3}"
            f" kw={kva.real} kvar={kva.imag} model=2",
        ]
    DSS.Text.Commands([*commands, "Solve"])
    assert DSS.ActiveCircuit.Solution.Converged
    DSS.ActiveCircuit.SetActiveBus("far")
    return np.asarray(DSS.ActiveCircuit.ActiveBus.Voltages).view(np.complex128)


def errors_percent(index: int, line: Line) -> dict[str, float]:
    """The distance between phasors, so an error of angle counts too."""
    receiving = np.concatenate([VOLTS * PHASES, line.amperes * np.exp(-0.15j) * PHASES])
    sending = line.sending(receiving)
    nets = {
        "pandapower": pandapower_line(line),
        "MATPOWER file": matpower_branch(index),
        "PSS/E file": psse_branch(index),
    }
    errors = {name: abs(balanced_flow(n, sending, receiving) - VOLTS) for name, n in nets.items()}
    far = opendss_flow(line, sending, receiving)
    errors["OpenDSS"] = np.abs(far - receiving[: len(far)]).max()
    return {name: 100 * volts / VOLTS for name, volts in errors.items()}


def main() -> None:
    errors = pd.DataFrame({line.name: errors_percent(k, line) for k, line in enumerate(LINES)})
    print("Error of the far-end voltage in percent:")
    print(errors.T.round(3).to_string())
    limits = pd.DataFrame(LIMIT_PERCENT, errors.index, errors.columns)
    limits[["500km", "500km-transposed"]] = WIDE_LIMIT_PERCENT
    limits.loc[limits.index != "OpenDSS", "500km-ideal"] = WIDE_LIMIT_PERCENT
    assert (errors < limits).all(axis=None)


if __name__ == "__main__":
    main()
