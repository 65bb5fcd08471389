"""Holds the default method to line-weeks that have all the flaws of real archives at once.

`write` makes an archive, a study and the truth in the current folder; `judge` reads the tables in
`out`, and `temperature` runs `thermal` on them and judges that. The flaws and duties are those of
docs/simulation.md, but no code or functional form is shared with the product's simulator. All sizes
are our assumptions.
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import numpy.typing as npt
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq
from calibrated import COLUMNS, LINES, PHASES, Line, Phasors, Reals, matrix, positive
from scipy.signal import lfilter
from scipy.stats import binom, chi2

Mask = npt.NDArray[np.bool_]
Random = np.random.Generator

START_SECONDS = 1_749_427_200  # a Monday, 00:00 UTC
STEP_SECONDS = 20
WINDOW_SECONDS = 1800
FRAMES = 7 * 86400 // STEP_SECONDS
SECONDS = START_SECONDS + STEP_SECONDS * np.arange(FRAMES)
HOURS = np.arange(FRAMES) * STEP_SECONDS / 3600
DUTIES = ("daily", "fixed-power-factor", "reversing", "light", "base-load", "wind-farm")

LARGEST_RMS_PERCENT = (3.0, 0.35, 0.35)
LARGEST_MEDIAN_SD_PERCENT = (2.0, 0.25, 0.3)
LEAST_GIVEN = 0.95
COVERAGE = (0.90, 0.99)
LARGEST_ERROR_SDS = 4
MOST_BLAMED = 1 / 36
BLAMELESS_MICROS = 20
ACCUSING_FLAGS = ("ratio-step", "swapped-phases", "reversed-polarity", "stale", "clock-offset")
LEAST_WITH_TEMPERATURE = 0.8
LARGEST_MEDIAN_RMS_K = 2.5
LARGEST_MEDIAN_SD_K = 3.5
# How often a method that just meets a limit may fail it on a sample of lines.
RISK = 0.01


@dataclass(frozen=True)
class Weather:
    air_c: Reals
    wind_m_s: Reals
    solar_w_m2: Reals
    wetness: Reals


def lagged(values: Reals, hours: float) -> Reals:
    """A first-order lag that starts settled."""
    kept = np.exp(-STEP_SECONDS / 3600 / hours)
    return np.asarray(values[0] + lfilter([1 - kept], [1, -kept], values - values[0]), float)


def markov(random: Random, hours: float) -> Reals:
    """An Ornstein-Uhlenbeck process of unit variance."""
    kept = np.exp(-STEP_SECONDS / 3600 / hours)
    shocks = random.standard_normal(FRAMES)
    shocks[1:] *= np.sqrt(1 - kept**2)
    return np.asarray(lfilter([1], [1, -kept], shocks), float)


def circular(random: Random, columns: int) -> Phasors:
    """White noise with unit variance in each part."""
    return random.standard_normal((FRAMES, 2 * columns)).view(np.complex128)


def spells(random: Random, per_week: float, least_hours: float, most_hours: float) -> list[Mask]:
    starts = random.uniform(0, HOURS[-1] - most_hours, random.poisson(per_week))
    ends = starts + random.uniform(least_hours, most_hours, len(starts))
    return [(start <= HOURS) & (end > HOURS) for start, end in zip(starts, ends, strict=True)]


def each_day(random: Random, hours: list[float], values: list[float]) -> Reals:
    """Straight lines through the points, at a random local time."""
    return np.interp(HOURS + random.uniform(-1.5, 1.5), hours, values, period=24)


def weather(random: Random) -> Weather:
    rain = np.zeros(FRAMES)
    for spell in spells(random, 2, 1, 7):
        rain[spell] = random.uniform(0.3, 1)
    wetness = np.maximum(lagged(rain, 0.1), lagged(rain, 0.8))
    clear = np.clip(0.65 + 0.25 * markov(random, 20), 0.15, 1) * (1 - 0.8 * wetness)
    day = each_day(random, [5, 9, 15, 20], [-1, 0, 1, 0.1])
    air = random.uniform(0, 24) + lagged(7 * clear * day + 3 * markov(random, 60) - 3 * rain, 0.7)
    sun = 900 * clear * np.maximum(0, np.cos(2 * np.pi * (HOURS - 12) / 24))
    return Weather(air, 2.2 * np.exp(0.5 * markov(random, 8)), sun, wetness)


def conductor_c(sky: Weather, load: Reals, random: Random) -> Reals:
    """Every line is as warm at its rating; the longer two far exceed their heat balance."""
    wind = 0.7 * sky.wind_m_s * np.exp(0.3 * markov(random, 1.5))
    cooling = (0.45 + 0.55 * np.sqrt(wind / 0.6)) * (1 + 2 * sky.wetness)
    return lagged(sky.air_c + (50 * load**2 + 0.012 * sky.solar_w_m2) / cooling, 0.2)


def current(duty: str, line: Line, random: Random) -> Phasors:
    """The current that reaches the receiving end, as a share of the rating."""
    day = each_day(random, [1, 5, 8, 12, 16, 18.5, 22], [0.4, 0.33, 0.75, 0.8, 0.7, 0.92, 0.6])
    active = day * np.interp(HOURS, [118, 124], [1, 0.8]) + 0.035 * markov(random, 3)
    reactive = 0.15 * active + 0.05 * markov(random, 5)
    if duty == "fixed-power-factor":
        reactive = active * (random.uniform(0.1, 0.3) + 0.003 * markov(random, 1))
    elif duty == "reversing":
        active = 2 * (active - 0.6) + 0.1 * markov(random, 12)
    elif duty == "light":
        active, reactive = active / 7, reactive / 7
    elif duty == "base-load":
        active = 0.8 + 0.012 * markov(random, 6)
    elif duty == "wind-farm":
        speed = 7.5 + 3.3 * lagged(markov(random, 16), 0.2)
        active = 0.95 * np.clip((speed**3 - 27) / (12**3 - 27), 0, 1)
        reactive = reactive - 0.15 * day
    # Reactive power is not sent far: the longest line's ends must stay near nominal voltage.
    return np.asarray(active - 1j * reactive * min(1, 150 / line.km), complex)


def receiving_end(line: Line, load: Phasors, random: Random) -> Phasors:
    """Its voltages, and its currents out of the line."""

    def unbalance(share: float) -> Phasors:
        slow = np.stack([markov(random, 2) + 1j * markov(random, 2) for _ in PHASES], axis=1)
        return np.asarray(PHASES * (1 + share * (circular(random, 3)[0] + slow)), complex)

    level = 1.02 - 0.025 * np.abs(load) + 0.007 * markov(random, 4)
    volts = line.kv * 1e3 / np.sqrt(3) * level[:, None] * unbalance(0.003)
    # The far bus takes half of the line's charging current.
    charging = 0.5e-6j * positive(line.b) * line.km * volts
    return np.hstack([volts, line.amperes * load[:, None] * unbalance(0.008) - charging])


def corona_siemens_per_km(line: Line, sky: Weather, volts: Phasors, random: Random) -> Reals:
    """Peek's square law above an onset voltage, which water lowers."""
    level = np.abs(volts) * np.sqrt(3) / (line.kv * 1e3)
    damp = 1 + 0.3 * np.tanh(markov(random, 6) - (sky.air_c - sky.air_c.mean()) / 5)
    fair = random.lognormal(0, 0.5) * damp[:, None] * (np.maximum(0, level - 0.75) / 0.25) ** 2
    wet = random.uniform(20, 60) * sky.wetness[:, None] * (np.maximum(0, level - 0.6) / 0.4) ** 2
    kw_per_km = (fair + wet) * np.exp((line.kv - 400) / 70) / 3
    shares = np.array([0.85, 1.3, 0.85]) * random.uniform(0.8, 1.2, 3)
    return np.asarray(1e3 * kw_per_km * shares / np.abs(volts) ** 2, float)


def other_end(line: Line, state: Phasors, heat_ohm_per_km: Reals, corona: Reals) -> Phasors:
    """The telegrapher's equations, by the power series of their exponential."""
    z, y = matrix(line.r) + 1j * matrix(line.x), 1e-6j * matrix(line.b)
    total = term = state
    for order in range(1, 14):
        volts, amperes = term[:, :3], term[:, 3:]
        slope = [amperes @ z + heat_ohm_per_km[:, None] * amperes, volts @ y + corona * volts]
        term = np.hstack(slope) * (line.km / order)
        total = total + term
    return total


def ct_gains(shares: Reals, random: Random) -> Phasors:
    """A magnetising branch whose admittance falls as a hyperbola of the flux."""
    knee = random.uniform(0.03, 0.3)
    growth = (1 / (shares + knee) - 1 / (1 + knee)) / (1 / (0.1 + knee) - 1 / (1 + knee))
    size = -random.uniform(0.5e-3, 3e-3) + 1j * random.uniform(0.5e-3, 4e-3)
    return np.asarray(1 + size * random.uniform(0.85, 1.15, 3) * growth, complex)


def vt_gains(sky: Weather, random: Random) -> Phasors:
    """Two lags in a row behind the station's air, and a slope that changes with temperature."""
    air = sky.air_c + 1.2 * markov(random, 10)
    kelvin = lagged(lagged(air, random.uniform(0.5, 3)), random.uniform(0.5, 2)) - 20
    per_kelvin = 40e-6 * random.uniform(-1, 1) + 30e-6j * random.uniform(-1, 1)
    bent = kelvin * (1 + random.uniform(-0.01, 0.01) * kelvin)
    return np.asarray(1 + per_kelvin * bent[:, None] * random.uniform(0.6, 1, 3), complex)


def clock_micros(random: Random) -> Reals:
    """Rough wander, the satellites' daily round, and holdovers at a constant error of frequency."""
    daily = np.sin(2 * np.pi * HOURS / 23.93 + random.uniform(0, 2 * np.pi))
    offset = random.uniform(0.5, 1.1) * markov(random, 1.5) + random.uniform(0, 0.6) * daily
    for spell in spells(random, 0.5, 0.5, 3):
        last = random.choice([-1, 1]) * random.uniform(10, 60)
        offset[spell] += np.linspace(0, last, spell.sum())
    return np.asarray(offset, float)


def measured(line: Line, true: Phasors, sky: Weather, clock: Reals, random: Random) -> Phasors:
    constant = 1 + random.uniform(-3e-3, 3e-3, 6) + 1j * random.uniform(-4.5e-3, 4.5e-3, 6)
    shares = np.abs(true[:, 3:]) / line.amperes
    varying = np.hstack([vt_gains(sky, random), ct_gains(shares, random)])
    lead = np.exp(2e-6j * np.pi * line.hz * clock)[:, None]
    return np.asarray(true * constant * varying * lead * (1 + 5e-4 * circular(random, 6)), complex)


def write_terminal(name: str, line: Line, phasors: Phasors, positive_sequence: bool) -> None:
    channels = ["va", "vb", "vc", "ia", "ib", "ic"]
    if positive_sequence:
        channels, phasors = ["v1", "i1"], phasors.reshape(-1, 2, 3) @ PHASES.conj() / 3
    columns = {
        "time": pa.array(SECONDS * 1_000_000, pa.timestamp("us", "UTC")),
        "terminal": pa.array([name] * FRAMES),
    }
    for channel, values in zip(channels, phasors.T, strict=True):
        step = 0.5 if channel.startswith("i") else line.kv * 1e3 / 2**15
        magnitudes = step * np.round(np.abs(values) / step)
        degrees = np.degrees(np.round(np.angle(values), 4)) * (magnitudes > 0)
        columns[f"{channel}_mag"] = pa.array(magnitudes, pa.float32())
        columns[f"{channel}_ang"] = pa.array(degrees, pa.float32())
    pq.write_table(pa.table(columns), f"pmu/{name}.parquet", use_dictionary=["terminal"])


def write_weather(name: str, sky: Weather) -> None:
    hourly = slice(None, None, 3600 // STEP_SECONDS)
    columns = {
        "time": pa.array(SECONDS[hourly], pa.timestamp("s", "UTC")),
        "line": [name] * len(SECONDS[hourly]),
        "air_c": sky.air_c[hourly].round(1),
        "wind_m_s": sky.wind_m_s[hourly].round(1),
        "solar_w_m2": sky.solar_w_m2[hourly].round(),
    }
    pyarrow.csv.write_csv(pa.table(columns), f"weather/{name}.csv")


def open_breakers(random: Random) -> Mask:
    """A row for the sending end, and one for the receiving end."""
    opened = np.zeros((2, FRAMES), bool)
    for spell in spells(random, 1.5, 0.7, 1.3):
        opened[random.integers(2)] |= spell
    for spell in spells(random, 1, 1, 8):
        opened |= spell
    return opened


def true_ends(
    line: Line, far: Phasors, opened: Mask, heat: Reals, corona: Reals, random: Random
) -> list[Phasors]:
    """Both ends as perfect transformers see them, with currents into the line."""
    ends = [other_end(line, far, heat, corona), far * np.repeat([1, -1], 3)]
    sees_line = random.random() < 0.5
    ferranti = np.cos(line.km * np.sqrt(1e-6 * positive(line.x) * positive(line.b)))
    for end in (0, 1):
        alone = opened[end] & ~opened[1 - end]
        idle = ends[1 - end][alone] * np.repeat([1 / ferranti, 0], 3)
        ends[1 - end][alone] = other_end(line, idle, heat[alone], corona[alone])
        if sees_line:
            ends[end][alone] = idle
    return ends


def write_line(
    name: str, line: Line, duty: str, sky: Weather, positive_sequence: bool, random: Random
) -> dict[str, Any]:
    load, opened = current(duty, line, random), open_breakers(random)
    celsius = conductor_c(sky, np.abs(load) * ~opened.any(axis=0), random)
    heat = positive(line.r) * 0.00403 * (celsius - 20)
    far = receiving_end(line, load, random)
    corona = corona_siemens_per_km(line, sky, far[:, :3], random)
    ends = true_ends(line, far, opened, heat, corona, random)
    turning = np.exp(2j * np.pi * STEP_SECONDS * np.cumsum(0.015 * markov(random, 0.1)))[:, None]
    clocks = [clock_micros(random) for _ in ends]
    dead_amperes = random.choice([0.05, 0.4, 1.0])
    for suffix, true, clock, is_open in zip("SR", ends, clocks, opened, strict=True):
        phasors = measured(line, true * turning, sky, clock, random)
        phasors[is_open, 3:] = dead_amperes * circular(random, 3)[is_open]
        write_terminal(f"{name}-{suffix}", line, phasors, positive_sequence)
    per_km = (positive(line.r) + heat.mean(), positive(line.x), positive(line.b))
    return {
        "km": line.km,
        "duty": duty,
        "values": [line.km * value for value in per_km],
        "conductor_c": celsius.reshape(-1, WINDOW_SECONDS // STEP_SECONDS)
        .mean(axis=1)
        .round(2)
        .tolist(),
        "r20_ohm_per_km": positive(line.r),
        "clock_off_seconds": SECONDS[np.abs(clocks[1] - clocks[0]) >= BLAMELESS_MICROS].tolist(),
    }


def write(count: int, seed: int, positive_sequence: bool, with_weather: bool) -> None:
    study: dict[str, Any] = {"pmu": {"path": "pmu"}, "lines": []}
    Path("pmu").mkdir()
    if with_weather:
        Path("weather").mkdir()
        study["weather"] = {"path": "weather"}
    truth = {}
    for index in range(count):
        random = np.random.default_rng([seed, index])
        line, duty = LINES[index % len(LINES)], DUTIES[index // len(LINES) % len(DUTIES)]
        name, sky = f"{line.km}-{duty}-{index}", weather(random)
        # With weather, every other round of lines and duties has no sun.
        if with_weather and index // (len(LINES) * len(DUTIES)) % 2:
            sky = replace(sky, solar_w_m2=np.zeros(FRAMES))
        truth[name] = write_line(name, line, duty, sky, positive_sequence, random)
        if with_weather:
            write_weather(name, sky)
        ends = {"sending": f"{name}-S", "receiving": f"{name}-R"}
        rating = {"nominal-kv": line.kv, "frequency-hz": line.hz, "length-km": line.km}
        study["lines"].append({"id": name, **ends, **rating})
    Path("study.yaml").write_text(json.dumps(study))
    Path("truth.json").write_text(json.dumps(truth))


def rows(table: str, columns: str, condition: str = "true") -> list[tuple[Any, ...]]:
    if not any(Path("out", table).glob("*.parquet")):
        return []
    query = f"select {columns} from 'out/{table}/*.parquet' where {condition}"
    return duckdb.execute(query).fetchall()


def false_reports(truth: dict[str, Any]) -> list[tuple[str, str]]:
    """The line and the kind of every step, and of every charge against sound equipment."""
    reports = [(line, f"step in {kind}") for line, kind in rows("changes", "line, kind")]
    reports += rows("instruments", "line, verdict", "verdict = 'out-of-class'")
    flags = rows("flags", "line, kind, epoch(first), epoch(last)", f"kind in {ACCUSING_FLAGS}")
    findings = rows("findings", "line, kind, epoch(first), epoch(last)", "kind <> 'corona'")
    for line, kind, first, last in flags + findings:
        was_off = any(first <= second <= last for second in truth[line]["clock_off_seconds"])
        if kind not in ("clock-offset", "clock") or not was_off:
            reports.append((line, kind))
    return reports


@dataclass(frozen=True)
class Errors:
    """In percent of the truth, a row for each line and a column each for R1, X1 and B1."""

    percent: Reals
    sd_percent: Reals

    def of(self, lines: list[bool]) -> "Errors":
        return Errors(self.percent[lines], self.sd_percent[lines])

    def given(self) -> npt.NDArray[np.int64]:
        return np.asarray(np.isfinite(self.percent).sum(axis=0), np.int64)

    def rms(self) -> Reals:
        return np.asarray(np.sqrt(np.nanmean(self.percent**2, axis=0)), float)

    def held(self) -> npt.NDArray[np.int64]:
        return np.asarray((np.abs(self.percent) <= 1.96 * self.sd_percent).sum(axis=0), np.int64)

    def worst_sds(self) -> Reals:
        return np.asarray(np.nanmax(np.abs(self.percent) / self.sd_percent, axis=0), float)

    def covers(self, risk: float) -> bool:
        least = binom.ppf(risk, self.given(), COVERAGE[0])
        most = binom.isf(risk, self.given(), COVERAGE[1])
        return bool(np.all((least <= self.held()) & (self.held() <= most)))

    def __str__(self) -> str:
        figures = {
            "RMS %": self.rms(),
            "given": self.given(),
            "held": self.held(),
            "worst sd": self.worst_sds().round(1),
            "median sd %": np.nanmedian(self.sd_percent, axis=0),
        }
        return "  ".join(
            f"{name} " + "/".join(f"{value:.3g}" for value in triple)
            for name, triple in figures.items()
        )


def read_errors(truth: dict[str, Any]) -> Errors:
    selected = ", ".join(["line", *COLUMNS, *(f"{column}_sd" for column in COLUMNS)])
    by_line = {row[0]: row[1:] for row in rows("lines", selected)}
    if by_line.keys() != truth.keys():
        sys.exit("out/lines does not hold the study's lines")
    found = np.array([by_line[name] for name in truth], float)
    true = np.array([line["values"] for line in truth.values()])
    return Errors(100 * (found[:, :3] / true - 1), 100 * found[:, 3:] / true)


def judge() -> None:
    """Each limit holds for many lines; a sample fails it only by more than chance explains."""
    truth = json.loads(Path("truth.json").read_text())
    errors, count = read_errors(truth), len(truth)
    groups = {
        key: {
            value: errors.of([line[key] == value for line in truth.values()])
            for value in dict.fromkeys(line[key] for line in truth.values())
        }
        for key in ("duty", "km")
    }
    print(f"R1/X1/B1 of {count} line-weeks")
    for name, group in {"all": errors, **groups["duty"], **groups["km"]}.items():
        print(f"{name!s:20}{group}")
    reports = false_reports(truth)
    blamed = len({line for line, _ in reports})
    print(f"{blamed} lines with a false step or accusation")
    for kind in sorted({kind for _, kind in reports}):
        lines = [line for line, reported in reports if reported == kind]
        print(f"  {kind}: {len(lines)} rows on {len(set(lines))} lines")

    rms_allowance = np.sqrt(chi2.isf(RISK, count) / count)
    too_wide = (errors.sd_percent > LARGEST_MEDIAN_SD_PERCENT).sum(axis=0)
    duties = groups["duty"].values()
    limits = {
        "RMS error": np.all(errors.rms() <= rms_allowance * np.array(LARGEST_RMS_PERCENT)),
        "values given": np.all(errors.given() >= binom.ppf(RISK, count, LEAST_GIVEN)),
        "coverage": errors.covers(RISK),
        "coverage by duty": all(duty.covers(RISK / len(duties)) for duty in duties),
        "worst error": np.all(errors.worst_sds() < LARGEST_ERROR_SDS),
        "median deviation": np.all(too_wide <= binom.isf(RISK, count, 0.5)),
        "false reports": blamed <= binom.isf(RISK, count, MOST_BLAMED),
    }
    if missed := [name for name, met in limits.items() if not met]:
        sys.exit("the default method missed its limits: " + ", ".join(missed))


def temperature_errors(study: dict[str, Any], truth: dict[str, Any]) -> dict[str, Reals]:
    """For each line, a row of error and deviation for each window that has a temperature."""
    Path("thermal.yaml").write_text(json.dumps(study))
    command = [os.environ["TELEGRAPHER"], "thermal", "thermal.yaml", "--out", "out"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode:
        sys.exit(run.stderr)
    errors: dict[str, list[tuple[float, float]]] = {name: [] for name in truth}
    columns = "line, epoch(window_start), conductor_c, conductor_c_sd"
    for line, seconds, celsius, sd in rows("thermal", columns, "conductor_c is not null"):
        window = int(seconds - START_SECONDS) // WINDOW_SECONDS
        errors[line].append((celsius - truth[line]["conductor_c"][window], sd))
    return {line: np.array(pairs, float).reshape(-1, 2) for line, pairs in errors.items()}


def missed_temperature_limits(label: str, errors: dict[str, Reals]) -> list[str]:
    every = np.vstack(list(errors.values()))
    given = len(every) / (len(errors) * FRAMES * STEP_SECONDS / WINDOW_SECONDS)
    rms = np.array([np.sqrt(np.mean(line[:, 0] ** 2)) for line in errors.values()])
    covered = np.mean(np.abs(every[:, 0]) <= 1.96 * every[:, 1])
    coldest = max(np.mean(line[:, 0] < -2.5 * line[:, 1]) for line in errors.values())
    print(
        f"{label}: {given:.1%} of windows, {np.median(rms):.2f} K RMS on the median line and"
        f" {rms.max():.2f} K on the worst, median sd {np.median(every[:, 1]):.2f} K,"
        f" {covered:.1%} covered, at worst {coldest:.1%} of a line 2.5 sd too cold"
    )
    limits = {
        "windows given": given >= LEAST_WITH_TEMPERATURE,
        "median error": np.median(rms) <= LARGEST_MEDIAN_RMS_K,
        "median deviation": np.median(every[:, 1]) <= LARGEST_MEDIAN_SD_K,
        "coverage": COVERAGE[0] <= covered <= COVERAGE[1],
        "too cold": coldest < 0.5,
    }
    return [f"{name} ({label})" for name, met in limits.items() if not met]


def temperature() -> None:
    """With the air as the only weather; the windows in `out` must be of half an hour."""
    truth = json.loads(Path("truth.json").read_text())
    study = json.loads(Path("study.yaml").read_text())
    duckdb.execute("copy (select time, line, air_c from 'weather/*.csv') to 'air.parquet'")
    study["weather"] = {"path": "air.parquet"}
    missed = missed_temperature_limits("air", temperature_errors(study, truth))
    for line in study["lines"]:
        line["conductor"] = {"r20-ohm-per-km": truth[line["id"]]["r20_ohm_per_km"]}
    missed += missed_temperature_limits("air and resistance", temperature_errors(study, truth))
    if missed:
        sys.exit("thermal missed its limits: " + ", ".join(missed))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("write", "judge", "temperature"))
    parser.add_argument("--lines", type=int, default=36)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--positive-sequence", action="store_true")
    parser.add_argument("--with-weather", action="store_true")
    options = parser.parse_args()
    if options.action == "write":
        write(options.lines, options.seed, options.positive_sequence, options.with_weather)
    elif options.action == "judge":
        judge()
    else:
        temperature()


if __name__ == "__main__":
    main()
