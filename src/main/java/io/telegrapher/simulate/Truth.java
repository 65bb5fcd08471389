package io.telegrapher.simulate;

import io.telegrapher.line.LineConstants;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;

/** What is really so in a simulation. All of it holds still from one whole minute to the next. */
public final class Truth {
  /** Clocks further apart than this make bad data: it is about 1% of vector error at 60 Hz. */
  public static final double GROSS_OFFSET_MICROS = 25;

  private final NavigableMap<Long, SimulatedLine> lines;
  private final List<TimeRange> injectedOutages;
  private final LongToDoubleFunction temperature;
  private final WeatherSource weather;
  private final OperatingPoints points;
  private final BreakerSchedule switching;
  private final SwitchedLine switched;
  private final TransformerGains transformers;
  private final Clocks clocks;
  private final Rain rain;

  Truth(Scenario scenario, OperatingPoints points, BreakerSchedule switching) {
    this.points = points;
    this.switching = switching;
    lines = new TreeMap<>(scenario.lines);
    injectedOutages =
        scenario.badData.stream()
            .filter(bad -> bad.kind() == BadData.Kind.OUT_OF_SERVICE)
            .map(BadData::during)
            .toList();
    weather = scenario.stationWeather();
    rain = new Rain(scenario);
    switched = new SwitchedLine(scenario, points, switching, rain);
    transformers = new TransformerGains(scenario);
    clocks = new Clocks(scenario);
    Heating heating = scenario.heating;
    temperature =
        heating == null
            ? new WeatherHeating(scenario, rain, this::amperes)::conductorC
            : micros -> heating.conductorC(micros, this::amperes);
  }

  /** The runs of minutes in which something holds. */
  public static List<TimeRange> spells(TimeRange range, LongPredicate holds) {
    List<TimeRange> spells = new ArrayList<>();
    Simulation.pieces(range, Micros.MINUTE)
        .filter(minute -> holds.test(minute.startMicros()))
        .forEach(
            minute -> {
              int last = spells.size() - 1;
              if (last >= 0 && spells.get(last).endMicros() == minute.startMicros()) {
                spells.set(last, spells.get(last).hull(minute));
              } else {
                spells.add(minute);
              }
            });
    return spells;
  }

  /** The mean over a range's minutes, as of {@code truth::coronaKw}. */
  public static double mean(TimeRange range, LongToDoubleFunction value) {
    return Simulation.pieces(range, Micros.MINUTE)
        .mapToDouble(minute -> value.applyAsDouble(minute.startMicros()))
        .average()
        .orElseThrow();
  }

  public SimulatedLine line(long micros) {
    return Objects.requireNonNull(lines.floorEntry(minute(micros))).getValue();
  }

  /** The positive-sequence current through the first circuit, without that which charges it. */
  public double amperes(long micros) {
    return isCarrying(micros)
        ? points.flow().current(micros, 0).abs() * line(micros).ratedAmperes()
        : 0;
  }

  public double conductorC(long micros) {
    return temperature.applyAsDouble(minute(micros));
  }

  public double meanConductorC(TimeRange range) {
    return mean(range, this::conductorC);
  }

  /** As the weather station reports it; NaN where it does not. */
  public double airC(long micros) {
    return weather.at(minute(micros)).map(Weather::airC).orElse(Double.NaN);
  }

  /** When the conductors are hotter than this. */
  public List<TimeRange> spellsAbove(double limitC, TimeRange range) {
    return spells(range, micros -> conductorC(micros) > limitC);
  }

  /** The line as it is built at the range's start, at its mean temperature and without corona. */
  public LineConstants constants(TimeRange range) {
    return line(range.startMicros()).constants(meanConductorC(range));
  }

  /** What {@link Flaw#CORONA} and {@link Flaw#RAIN} take from all phases of the whole line. */
  public double coronaKw(long micros) {
    return switched.coronaKw(state(micros, points.flow().at(minute(micros))));
  }

  public boolean isRaining(long micros) {
    return rain.wetShare(minute(micros)) > 0;
  }

  /** As {@link Flaw#OUTAGES} and {@link Flaw#OPEN_ENDS} leave them. */
  public BreakerState breakers(long micros) {
    return switching.at(micros);
  }

  /** Whether the VTs at a single open end see the line, and not the bus. */
  public boolean hasLineSideVts() {
    return switching.hasLineSideVts();
  }

  /** By how much the receiving end's angles lead for the clocks' sake, without injected offsets. */
  public double clockOffsetMicros(long micros) {
    return clocks.offsetMicros(End.RECEIVING, minute(micros))
        - clocks.offsetMicros(End.SENDING, minute(micros));
  }

  /** Whether this end's holdover has made the frames of a line in service bad data. */
  public boolean isGrosslyOff(End end, long micros) {
    return isInHoldover(end, micros)
        && breakers(micros) == BreakerState.CLOSED
        && Math.abs(clockOffsetMicros(micros)) > GROSS_OFFSET_MICROS;
  }

  public boolean isInHoldover(End end, long micros) {
    return clocks.holdover(end, micros).isPresent();
  }

  /** Each transformer's reading over the true phasor, in the order of {@link Port}. */
  public Complex[] gains(long micros) {
    SwitchedLine.Minute now = state(micros, points.flow().at(minute(micros)));
    return gains(now, switched.seen(now));
  }

  /** From the operating point of a minute to what its PMUs are given, on their own clocks. */
  ComplexMatrix response(long micros, double[] point) {
    SwitchedLine.Minute now = state(micros, point);
    ComplexMatrix seen = switched.seen(now);
    Complex[] gains = gains(now, seen);
    for (End end : End.values()) {
      Complex lead =
          Complex.polarDegrees(
              1, 360e-6 * now.line.frequencyHz() * clocks.offsetMicros(end, now.micros));
      int first = end == End.SENDING ? 0 : gains.length / 2;
      for (int channel = first; channel < first + gains.length / 2; channel++) {
        gains[channel] = gains[channel].times(lead);
      }
    }
    return ComplexMatrix.of(
        seen.rows(), seen.cols(), (row, col) -> gains[row].times(seen.at(row, col)));
  }

  static long minute(long micros) {
    return micros - Math.floorMod(micros, Micros.MINUTE);
  }

  private SwitchedLine.Minute state(long micros, double[] point) {
    return new SwitchedLine.Minute(minute(micros), line(micros), conductorC(micros), point);
  }

  private Complex[] gains(SwitchedLine.Minute now, ComplexMatrix seen) {
    ComplexMatrix phasors = now.phasors(seen);
    double loadShare = isCarrying(now.micros) ? points.currentShare(now.point).abs() : 0;
    Complex[] gains = new Complex[phasors.rows()];
    Arrays.setAll(
        gains,
        k ->
            transformers.at(
                now.micros,
                k,
                loadShare,
                Math.sqrt(phasors.at(k, 0).absSquared()) / now.line.ratedAmperes()));
    return gains;
  }

  private boolean isCarrying(long micros) {
    return breakers(micros) == BreakerState.CLOSED
        && injectedOutages.stream().noneMatch(outage -> outage.contains(micros));
  }
}
