package io.telegrapher.estimate.paper;

import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.TriangularFactor;
import java.util.Optional;

/** The RMS noise in one frame's sum or difference of two currents, and of two voltages. */
record Scatter(double amperes, double volts) {
  private static final int LEAST_SPARE_FRAMES = 4;

  /** This share of the size of the phasors themselves. */
  static Scatter relative(double share, ComplexMatrix samples, long frames) {
    double weight = share / Math.sqrt(frames * (double) samples.rows());
    return new Scatter(
        weight * Math.hypot(Half.SHUNT.response(samples).norm(), Half.SERIES.drive(samples).norm()),
        weight
            * Math.hypot(Half.SERIES.response(samples).norm(), Half.SHUNT.drive(samples).norm()));
  }

  /** What no linear two-port explains, so that a wrong model is not mistaken for noise. */
  static Optional<Scatter> unexplained(ComplexMatrix samples, long frames) {
    int n = samples.rows() / 4;
    long spareFrames = frames - 2L * n;
    if (spareFrames < LEAST_SPARE_FRAMES) {
      return Optional.empty();
    }
    ComplexMatrix rest = TriangularFactor.ofColumns(samples).block(0, 2 * n, 4 * n, 2 * n);
    double weight = 1 / Math.sqrt(spareFrames * (double) n);
    return Optional.of(
        new Scatter(
            weight * Half.SHUNT.response(rest).norm(), weight * Half.SERIES.response(rest).norm()));
  }

  double inResponse(Half half) {
    return half == Half.SHUNT ? amperes : volts;
  }

  double inDrive(Half half) {
    return inResponse(half.other());
  }

  Scatter atLeast(Scatter floor) {
    return new Scatter(Math.max(amperes, floor.amperes), Math.max(volts, floor.volts));
  }
}
