"""Holds the main job to a network of six stations and ten lines from a simulator of its own.

It solves the three-phase nodal equations, so flows move when a line is out. One station's clock is
30 us off for 30 hours, one bus VT drifts, and one circuit of a double line is out for 30 hours.
The transformers' and clocks' everyday flaws are those of field.py. All sizes are our assumptions.
"""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from calibrated import LINES, PHASES, Phasors, Reals, matrix, positive
from dss import DSS
from field import (
    FRAMES,
    HOURS,
    SECONDS,
    Mask,
    Random,
    circular,
    ct_gains,
    each_day,
    markov,
    vt_gains,
    weather,
)
from scipy.linalg import expm

TOWER = LINES[1]
STATIONS = ("ASH", "BAY", "COL", "DEN", "ELY", "FOX")
SLOW_CLOCK, CLOCK_MICROS, CLOCK_HOURS = "COL", 30, (40, 70)
FAILING_VT, DRIFT_PERCENT_A_DAY, DRIFT_FROM_HOUR = "ELY", 0.15, 60
TWIN_OUT_HOURS = (100, 130)
# Its VTs are on the bus too, but the archive repeats their readings in each line's terminal.
REPEATS_VOLTAGES = "DEN"
# Between the circuits of one tower, per km; the nearest conductors are those of like phase.
MUTUAL_OHM = 0.011 + 1j * matrix((0.066, 0.06, 0.047, 0.035))
MUTUAL_SIEMENS = 1e-6j * matrix((-0.3, -0.2, -0.12, -0.06))


@dataclass(frozen=True)
class Route:
    sending: str
    receiving: str
    km: float
    circuits: int = 1

    def ids(self) -> list[str]:
        return [f"{self.sending}-{self.receiving}-{k + 1}" for k in range(self.circuits)]

    def admittance(self, circuits: int) -> Phasors:
        """From both ends' voltages to the currents into them; a circuit that is out is left out."""
        alone, beside = np.eye(circuits), 1 - np.eye(circuits)
        z = np.kron(alone, matrix(TOWER.r) + 1j * matrix(TOWER.x)) + np.kron(beside, MUTUAL_OHM)
        y = np.kron(alone, 1e-6j * matrix(TOWER.b)) + np.kron(beside, MUTUAL_SIEMENS)
        chain = expm(self.km * np.block([[0 * z, z], [y, 0 * y]]))
        (a, b), (c, d) = (np.hsplit(half, 2) for half in np.vsplit(chain, 2))
        per_b = np.linalg.inv(b)
        return np.block([[d @ per_b, c - d @ per_b @ a], [-per_b, per_b @ a]])

    def nodes(self, circuits: int) -> list[int]:
        ends = (self.sending, self.receiving)
        return [3 * STATIONS.index(end) + k % 3 for end in ends for k in range(3 * circuits)]


TWINS = Route("ASH", "BAY", 80, 2)
ROUTES = (
    TWINS,
    Route("BAY", "COL", 45),
    Route("COL", "DEN", 120),
    Route("DEN", "ELY", 30),
    Route("ELY", "FOX", 65),
    Route("FOX", "ASH", 90),
    Route("ASH", "COL", 110),
    Route("COL", "ELY", 70),
    Route("BAY", "DEN", 150),
)


def during(hours: tuple[float, float]) -> Mask:
    return (hours[0] <= HOURS) & (hours[1] > HOURS)


def sources(random: Random, siemens: complex) -> Phasors:
    """The currents that each bus would feed into a short circuit."""
    level = (1 + 0.006 * markov(random, 4)) * TOWER.kv * 1e3 / np.sqrt(3)
    buses = []
    for feeds in (1.6, -0.5, -0.9, 0.6, -1.1, 0.3):
        day = each_day(random, [3, 8, 13, 19], [0.4, 0.9, 0.8, 1]) + 0.08 * markov(random, 2)
        amperes = 1300 * (feeds * day - 0.06j * markov(random, 4))
        slow = np.stack([markov(random, 2) + 1j * markov(random, 2) for _ in PHASES], axis=1)
        buses.append((siemens * level + amperes)[:, None] * PHASES * (1 + 0.003 * slow))
    return np.hstack(buses)


def solved(random: Random) -> tuple[Phasors, dict[tuple[str, str], Phasors]]:
    """The buses' voltages, and by line and station the currents into the line."""
    siemens = 1 / (5 + 60j)
    fed, volts = sources(random, siemens), np.zeros((FRAMES, 3 * len(STATIONS)), complex)
    amperes = {
        (line, end): np.zeros((FRAMES, 3), complex)
        for route in ROUTES
        for line in route.ids()
        for end in (route.sending, route.receiving)
    }
    for frames, most in ((during(TWIN_OUT_HOURS), 1), (~during(TWIN_OUT_HOURS), 2)):
        nodal = siemens * np.eye(volts.shape[1])
        for route in ROUTES:
            live = min(most, route.circuits)
            np.add.at(nodal, np.ix_(route.nodes(live), route.nodes(live)), route.admittance(live))
        volts[frames] = np.linalg.solve(nodal, fed[frames].T).T
        for route in ROUTES:
            live = min(most, route.circuits)
            flows = volts[frames][:, route.nodes(live)] @ route.admittance(live).T
            keys = [
                (i, end) for end in (route.sending, route.receiving) for i in route.ids()[:live]
            ]
            for key, flow in zip(keys, np.hsplit(flows, 2 * live), strict=True):
                amperes[key][frames] = flow
    return volts, amperes


def read(true: Phasors, gains: Phasors, clock_micros: Reals, random: Random) -> Phasors:
    constant = 1 + random.uniform(-3e-3, 3e-3, 3) + 1j * random.uniform(-4.5e-3, 4.5e-3, 3)
    lead = np.exp(2e-6j * np.pi * TOWER.hz * clock_micros)[:, None]
    return np.asarray(true * constant * gains * lead * (1 + 5e-4 * circular(random, 3)), complex)


def write_terminal(name: str, quantities: dict[str, Phasors]) -> None:
    columns = {
        "time": pa.array(SECONDS * 1_000_000, pa.timestamp("us", "UTC")),
        "terminal": pa.array([name] * FRAMES),
    }
    for letter, phasors in quantities.items():
        for phase, values in zip("abc", phasors.T, strict=True):
            columns[f"{letter}{phase}_mag"] = pa.array(np.abs(values), pa.float32())
            columns[f"{letter}{phase}_ang"] = pa.array(np.angle(values, deg=True), pa.float32())
    pq.write_table(pa.table(columns), f"pmu/{name}.parquet", use_dictionary=["terminal"])


def line_keys(route: Route) -> list[dict[str, Any]]:
    rating = {"nominal-kv": TOWER.kv, "frequency-hz": TOWER.hz}
    return [
        {
            "id": i,
            "sending": f"{i}@{route.sending}",
            "receiving": f"{i}@{route.receiving}",
            **rating,
        }
        for i in route.ids()
    ]


def write() -> None:
    random = np.random.default_rng(1)
    Path("pmu").mkdir()
    volts, amperes = solved(random)
    terminals: dict[str, Any] = {}
    for station, true in zip(STATIONS, np.hsplit(volts, len(STATIONS)), strict=True):
        clock = markov(random, 1.5) + CLOCK_MICROS * during(CLOCK_HOURS) * (station == SLOW_CLOCK)
        sky = weather(random)
        gains = vt_gains(sky, random)
        if station == FAILING_VT:
            gains[:, 1] *= 1 + DRIFT_PERCENT_A_DAY / 2400 * np.maximum(0, HOURS - DRIFT_FROM_HOUR)
        bus = read(true, gains, clock, random)
        has_own = station in (TWINS.sending, TWINS.receiving)
        if not has_own and station != REPEATS_VOLTAGES:
            write_terminal(station, {"v": bus})
        for (line, end), flow in amperes.items():
            if end == station:
                cts = ct_gains(np.abs(flow) / TOWER.amperes, random)
                name, quantities = f"{line}@{end}", {"i": read(flow, cts, clock, random)}
                terminals[name] = {"station": station, "bus": f"{station} 400"}
                if has_own:
                    quantities["v"] = read(true, vt_gains(sky, random), clock, random)
                elif station == REPEATS_VOLTAGES:
                    quantities["v"] = bus
                else:
                    terminals[name]["voltages-from"] = station
                write_terminal(name, quantities)
    lines = [keys for route in ROUTES for keys in line_keys(route)]
    pmu = {"pmu": {"path": "pmu"}}
    Path("study.yaml").write_text(json.dumps({**pmu, "terminals": terminals, "lines": lines}))
    Path("bare.yaml").write_text(json.dumps({**pmu, "lines": line_keys(TWINS)}))


def rows(folder: str, table: str, columns: str, condition: str = "true") -> list[tuple[Any, ...]]:
    return duckdb.execute(
        f"select {columns} from '{folder}/{table}/*.parquet' where {condition} order by all"
    ).fetchall()


def require(holds: bool, what: str, found: object) -> None:
    print(f"{what}: {found}")
    if not holds:
        sys.exit(f"this is wrong: {what}")


def judge_stations() -> None:
    accusing = "kind not in ('corona', 'coupling')"
    found = rows("out", "findings", "kind, station, line, channel", accusing)
    expected = [("clock", SLOW_CLOCK, None, None), ("vt", FAILING_VT, None, "vb")]
    require(found == expected, "one finding for each fault", found)
    clock, vt = rows("out", "findings", "kind, size, trend_per_day", accusing)
    require(abs(clock[1] - CLOCK_MICROS) < 5, "the clock's offset", clock[1])
    require(abs(vt[2] / DRIFT_PERCENT_A_DAY - 1) < 0.1, "the VT's trend", vt[2])


def judge_lines(folder: str) -> None:
    km = {line: route.km for route in ROUTES for line in route.ids()}
    precise = "x1_ohm_sd < x1_ohm / 100"
    sds = {
        line: round((x - km[line] * positive(TOWER.x)) / sd, 1)
        for line, x, sd in rows(folder, "lines", "line, x1_ohm, x1_ohm_sd", precise)
    }
    count = len(km) if folder == "out" else TWINS.circuits
    require(len(sds) == count and max(map(abs, sds.values())) < 3, "own X1, in deviations", sds)
    true_ohm = TWINS.km * (PHASES.conj() @ MUTUAL_OHM @ PHASES).imag / 3
    mutuals = rows(folder, "couplings", "mutual_x1_ohm, mutual_x1_ohm_sd", "separated")
    held = [abs(ohm - true_ohm) < 3 * sd for ohm, sd in mutuals]
    require(held == [True, True], f"the mutual X1 of {true_ohm:.2f} ohm", mutuals)
    steps = rows(folder, "changes", "line, kind")
    require(not steps, "steps", steps)
    first = f"line = '{TWINS.ids()[0]}'"
    [(used,)] = rows(folder, "lines", "frames_used / frames", first)
    require(used > 0.99, "the share of frames used beside the outage", used)


def judge_opendss() -> None:
    """OpenDSS must find both circuits' own and mutual reactance in the code that holds the two."""
    codes = Path("out/export/linecodes.dss").resolve()
    DSS.Text.Commands(["Clear", "New Circuit.twins", f'Redirect "{codes}"'])
    code = DSS.ActiveCircuit.LineCodes
    code.Name = "_with_".join(TWINS.ids())
    one = PHASES / np.sqrt(3) if code.Phases == 6 else np.ones(1)
    each = np.kron(np.eye(2), one)
    ohm = (each.conj() @ np.reshape(code.Xmatrix, (code.Phases, -1)) @ each.T).real
    own, mutual = positive(TOWER.x), (PHASES.conj() @ MUTUAL_OHM @ PHASES).imag / 3
    off = np.abs(ohm / TWINS.km - np.array([[own, mutual], [mutual, own]])).max() / own
    require(off < 0.01, "OpenDSS's two circuits, off by this share of X1", off)


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write()
    else:
        judge_stations()
        judge_lines("out")
        judge_lines("bare")
        judge_opendss()
