package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.pmu.FrameSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Two terminals that look like the ends of one line.
 *
 * @param misfit the share of their current that a steady charging current does not explain
 */
public record TerminalPair(String first, String second, double misfit) {
  private static final int PAIRS = 60;

  /** Share of the current. Our choice: well above transformers' errors and a line's losses. */
  private static final double WORST_MISFIT = 0.1;

  /** Two lines that meet at a bus with no load also pass current through, but with no drop. */
  private static final double SAME_BUS_DROP = 0.004;

  /** The best matches first, each terminal in at most one. */
  public static List<TerminalPair> among(Map<String, FrameSample> samples) {
    List<String> names = List.copyOf(new TreeSet<>(samples.keySet()));
    List<TerminalPair> candidates = new ArrayList<>();
    samples.forEach(
        (first, near) ->
            samples.forEach(
                (second, far) -> {
                  if (names.indexOf(first) < names.indexOf(second)
                      && Math.abs(Math.log(near.medianVolts() / far.medianVolts()))
                          < Math.log(1.25)) {
                    candidates.add(new TerminalPair(first, second, misfitBetween(near, far)));
                  }
                }));
    candidates.sort(
        Comparator.comparingDouble(TerminalPair::misfit)
            .thenComparing(TerminalPair::first)
            .thenComparing(TerminalPair::second));
    Set<String> taken = new HashSet<>();
    List<TerminalPair> chosen = new ArrayList<>();
    for (TerminalPair pair : candidates) {
      if (pair.misfit < WORST_MISFIT
          && !taken.contains(pair.first)
          && !taken.contains(pair.second)) {
        taken.addAll(List.of(pair.first, pair.second));
        chosen.add(pair);
      }
    }
    return chosen;
  }

  /** The share of two terminals' current that a steady charging current does not explain. */
  public static double misfitBetween(FrameSample near, FrameSample far) {
    return misfitOf(near.pairedWith(far, PAIRS));
  }

  /** Some archives count the far end's current out of the line, so both signs are tried. */
  private static double misfitOf(List<FrameSample.Pair> pairs) {
    List<PiCircuitEnds> flows =
        pairs.stream()
            .map(PiCircuitEnds::asLabelled)
            .filter(flow -> flow.throughSiemens() > 0)
            .toList();
    if (flows.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double misfit =
        Math.min(
            unexplained(flows),
            2 * unexplained(flows.stream().map(PiCircuitEnds::withFarCurrentReversed).toList()));
    return median(flows, PiCircuitEnds::drop) < SAME_BUS_DROP ? misfit + WORST_MISFIT / 2 : misfit;
  }

  private static double unexplained(List<PiCircuitEnds> flows) {
    Complex charging = Complex.J.scale(median(flows, flow -> flow.shuntSiemens().im()));
    return median(flows, flow -> flow.shuntSiemens().minus(charging).abs() / flow.throughSiemens());
  }

  private static double median(List<PiCircuitEnds> flows, ToDoubleFunction<PiCircuitEnds> value) {
    return Quantiles.median(flows.stream().mapToDouble(value));
  }
}
