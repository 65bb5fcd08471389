package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.pmu.ResidualPass.Outlier;
import io.telegrapher.pmu.kernel.ComplexColumn;
import java.util.Arrays;

/** Attributes an outlier to the one channel whose gross error best explains its residuals. */
final class ChannelAttribution {
  /** The ratio of the ends' jumps that names an end. Our choice: below it none is named. */
  private static final double CLEARLY_LARGER = 2.5;

  private final Wiring wiring;
  private final ComplexColumn[] channels;
  private final LocalModel model;
  private final int conductors;
  private final int[] soundRows;

  ChannelAttribution(Wiring wiring, ComplexColumn[] channels, LocalModel model, int[] soundRows) {
    this.wiring = wiring;
    this.channels = channels;
    this.model = model;
    conductors = wiring.conductors();
    this.soundRows = soundRows;
  }

  Rejection rejection(Outlier outlier) {
    return attribute(outlier).withScore(Math.sqrt(outlier.squaredScore()));
  }

  private Rejection attribute(Outlier outlier) {
    int best = 0;
    double leastLeft = Double.POSITIVE_INFINITY;
    for (int channel = 0; channel < 4 * conductors; channel++) {
      double left = unexplainedBy(channel, outlier.residuals());
      if (left < leastLeft) {
        leastLeft = left;
        best = channel;
      }
    }
    if (leastLeft > RobustFit.OUTLIER_SQUARED_SCORE + 0.1 * outlier.squaredScore()) {
      return Rejection.of(FlagKind.RESIDUAL);
    }
    // The same channel at the other end leaves nearly the same residuals; only time tells them
    // apart.
    int sending = best % (2 * conductors);
    int receiving = sending + 2 * conductors;
    double sendingJump = jump(sending, outlier.row());
    double receivingJump = jump(receiving, outlier.row());
    int channel = sendingJump > receivingJump ? sending : receiving;
    Rejection rejection = Rejection.atChannel(FlagKind.RESIDUAL, wiring, channel);
    double larger = Math.max(sendingJump, receivingJump);
    boolean clear =
        larger > CLEARLY_LARGER * Math.min(sendingJump, receivingJump)
            && larger > outlier.residuals().at(sending).abs() / CLEARLY_LARGER;
    return clear ? rejection : rejection.atEitherEnd();
  }

  /** The squared residuals that remain once this channel alone is corrected as well as can be. */
  private double unexplainedBy(int channel, ComplexColumn residuals) {
    int own = channel % (2 * conductors);
    // A sending channel adds to its regressor and its response; a receiving one to one and from the
    // other.
    double regressorSign = channel < 2 * conductors ? 1 : -1;
    Complex match = Complex.ZERO;
    double signaturePower = 0;
    double residualPower = 0;
    for (int response = 0; response < 2 * conductors; response++) {
      Complex signature =
          Complex.real(response == own ? 1 : 0)
              .minus(model.coefficient(response, own).scale(regressorSign));
      double weight = 1 / model.variance(response);
      match = match.plus(residuals.at(response).times(signature.conjugate()).scale(weight));
      signaturePower += signature.absSquared() * weight;
      residualPower += residuals.absSquared(response) * weight;
    }
    return residualPower - match.absSquared() / signaturePower;
  }

  /** How far a channel moved since a sound frame, beyond what its sister phases did. */
  private double jump(int channel, int row) {
    if (soundRows.length == 0) {
      return 0;
    }
    int neighbour = soundRows[Math.max(0, -Arrays.binarySearch(soundRows, row) - 2)];

    Complex now = channels[channel].at(row);
    Complex then = channels[channel].at(neighbour);
    if (wiring.phases() == 1) {
      return Math.abs(now.abs() - then.abs());
    }
    Complex commonChange = Complex.ZERO;
    for (int step = 1; step < 3; step++) {
      ComplexColumn sister = channels[channel / 3 * 3 + (channel + step) % 3];
      commonChange = commonChange.plus(sister.at(row).dividedBy(sister.at(neighbour)).scale(0.5));
    }
    return now.minus(then.times(commonChange)).abs();
  }
}
