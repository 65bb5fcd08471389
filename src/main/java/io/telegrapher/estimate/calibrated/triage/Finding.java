package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Why some samples disagree with a calibration.
 *
 * @param fault null if the line itself has changed and the data are sound
 * @param score as the fault's flags have it
 * @param channels those whose gain has changed, by {@code logGain}
 */
public record Finding(
    @Nullable FlagKind fault,
    @Nullable End end,
    @Nullable String channel,
    @Nullable Double score,
    List<Integer> channels,
    Complex logGain) {

  static final Finding CHANGED_LINE = new Finding(null, null, null, null, List.of(), Complex.ZERO);

  static Finding of(FlagKind fault, @Nullable End end, @Nullable String channel) {
    return new Finding(fault, end, channel, null, List.of(), Complex.ZERO);
  }

  static Finding unexplained(@Nullable Double sds) {
    return new Finding(FlagKind.RESIDUAL, null, null, sds, List.of(), Complex.ZERO);
  }

  /** The flag that this fault puts on consecutive samples. */
  public Flag flag(List<Sample> samples) {
    long first = samples.get(0).segment().firstMicros();
    return new Flag(
        first,
        first + Sample.spanMicros(samples),
        Sample.frames(samples),
        Objects.requireNonNull(fault),
        end,
        channel,
        score);
  }

  boolean isUnexplained() {
    return fault == FlagKind.RESIDUAL && channels.isEmpty();
  }

  /** Whether both name the same cause, whatever its size. */
  boolean isLike(Finding other) {
    return fault == other.fault && end == other.end && Objects.equals(channel, other.channel);
  }

  /** Whether the other is this ratio step's like at the receiving end. */
  boolean hasReceivingTwin(Finding other) {
    return fault == FlagKind.RATIO_STEP
        && other.fault == fault
        && other.end == End.RECEIVING
        && Objects.equals(channel, other.channel);
  }

  /** This finding, with no more of its place than a rival that fits as well shares. */
  Finding commonWith(Finding rival) {
    return new Finding(
        fault,
        end == rival.end ? end : null,
        Objects.equals(channel, rival.channel) ? channel : null,
        score,
        channels,
        logGain);
  }
}
