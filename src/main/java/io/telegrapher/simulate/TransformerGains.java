package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What each of a line's CTs and VTs reads, over the true phasor. */
final class TransformerGains {
  private static final double YEAR_MICROS = 365.25 * Micros.DAY;

  private final List<Scenario.Replacement> replacements;
  private final Transformers usual;
  private final Map<End, Transformers> transformersAt;
  private final @Nullable ProtectionCore core;
  private final IndexedRandom units;
  private final int conductors;
  private final Map<Integer, CtCurve> curves = new HashMap<>();
  private final Map<End, CapacitiveVts> vts = new EnumMap<>(End.class);

  TransformerGains(Scenario scenario) {
    replacements = List.copyOf(scenario.replacements);
    usual = scenario.transformers;
    transformersAt = Map.copyOf(scenario.transformersAt);
    core = scenario.core;
    units = scenario.randomness("transformers");
    conductors = scenario.firstLine().conductors();
    IndexedRandom cores = scenario.randomness("CT curves");
    for (int channel = 0; channel < 4 * conductors; channel++) {
      Port port = Port.ofChannel(channel, conductors);
      if (port.isVoltage() && scenario.has(Flaw.VT_DRIFT)) {
        vts.computeIfAbsent(port.end(), end -> new CapacitiveVts(scenario, end));
      } else if (!port.isVoltage() && scenario.has(Flaw.CT_CURVES)) {
        curves.put(
            channel,
            CtCurve.drawn(cores.of(port.end().name()).draws(0), cores.draws(channel))
                .scaled(
                    transformersAt.containsKey(port.end())
                        ? at(port).classPercent() / usual.classPercent()
                        : 1));
      }
    }
  }

  /**
   * @param channel counted in the order of {@link Port}
   * @param loadShare the current through the line, as a share of its rating
   * @param ownShare the same of the current through this channel, if it is a CT
   */
  Complex at(long micros, int channel, double loadShare, double ownShare) {
    Port port = Port.ofChannel(channel, conductors);
    SplittableRandom unit = units.of(channel).draws(timesReplaced(micros, port.end(), channel));
    double ageYears = (micros - Scenario.START_MICROS) / YEAR_MICROS;
    if (port.isVoltage()) {
      Complex gain = at(port).gain(unit, 1, ageYears);
      CapacitiveVts station = vts.get(port.end());
      return station == null ? gain : gain.times(station.gain(channel % conductors, micros));
    }
    Complex gain =
        core == null
            ? at(port).gain(unit, loadShare, ageYears)
            : core.gain(units.of(port.end().name()).draws(0), unit);
    CtCurve curve = curves.get(channel);
    return curve == null ? gain : gain.times(curve.gain(ownShare));
  }

  private Transformers at(Port port) {
    return transformersAt.getOrDefault(port.end(), usual);
  }

  private int timesReplaced(long micros, End end, int channel) {
    int times = 0;
    for (Scenario.Replacement done : replacements) {
      boolean here = done.end() == end && done.channel() == channel % (2 * conductors);
      times += here && done.micros() <= micros ? 1 : 0;
    }
    return times;
  }
}
