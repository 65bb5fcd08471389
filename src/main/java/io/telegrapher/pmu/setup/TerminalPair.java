package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.pmu.FrameSample;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How well the currents at two terminals balance, as those at the ends of one line do. */
public final class TerminalPair {
  private static final int PAIRS = 60;

  /** Two lines that meet at a bus with no load also pass current through, but with no drop. */
  private static final double SAME_BUS_DROP = 0.004;

  /** Share of the current. Our choice: well above transformers' errors and a line's losses. */
  private static final double SAME_BUS_MISFIT = 0.05;

  private TerminalPair() {}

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
    return median(flows, PiCircuitEnds::drop) < SAME_BUS_DROP ? misfit + SAME_BUS_MISFIT : misfit;
  }

  private static double unexplained(List<PiCircuitEnds> flows) {
    Complex charging = Complex.J.scale(median(flows, flow -> flow.shuntSiemens().im()));
    return median(flows, flow -> flow.shuntSiemens().minus(charging).abs() / flow.throughSiemens());
  }

  private static double median(List<PiCircuitEnds> flows, ToDoubleFunction<PiCircuitEnds> value) {
    return Quantiles.median(flows.stream().mapToDouble(value));
  }
}
