package io.telegrapher.fault;

import io.telegrapher.math.ComplexMatrix;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells a saturated CT from a current that really is distorted. The grid behind a terminal is
 * inductive, so real distortion shows at least as strongly in the change of voltage as in the
 * change of current. Distortion that shows in the current alone was made by the CT.
 */
final class Saturation {
  private static final double LEAST_DISTORTION = 0.015;
  private static final double MARGIN = 1.5;

  /** A CT saturates only on a current that is well above load, and among its end's largest. */
  private static final double LEAST_OVER_LOAD = 1.5;

  private static final double LEAST_SHARE_OF_LARGEST = 0.3;

  /** Distortion of the voltage that would go unseen, per unit. */
  private static final double UNSEEN_PER_UNIT = 0.002;

  /** The phasor's error can be several times the distortion, most of all when it is deep. */
  private static final double DOUBT = 8;

  private final List<Sinusoid> fits;
  private final ComplexMatrix before;
  private final double allowed;

  Saturation(List<Sinusoid> fits, ComplexMatrix before, Base base) {
    this.fits = fits;
    this.before = before;
    double voltageDistortion =
        largest(0, channel -> fits.get(channel).distortion()) + UNSEEN_PER_UNIT * base.volts();
    double share =
        Math.max(LEAST_DISTORTION, MARGIN * voltageDistortion / largest(0, this::change));
    allowed = share * largest(Waveforms.PHASES, this::change);
  }

  boolean affects(int channel) {
    return channel >= Waveforms.PHASES
        && fits.get(channel).distortion() > allowed
        && fits.get(channel).phasor().abs() > LEAST_OVER_LOAD * before.at(channel, 0).abs()
        && change(channel) > LEAST_SHARE_OF_LARGEST * largest(Waveforms.PHASES, this::change);
  }

  /** A standard deviation for the phasor of a saturated channel. */
  double doubt(int channel) {
    return DOUBT * fits.get(channel).distortion();
  }

  private double change(int channel) {
    return fits.get(channel).phasor().minus(before.at(channel, 0)).abs();
  }

  private static double largest(int firstChannel, IntToDoubleFunction size) {
    return IntStream.range(firstChannel, firstChannel + Waveforms.PHASES)
        .mapToDouble(size)
        .max()
        .orElseThrow();
  }
}
