package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why some samples disagree with those beside them.
 *
 * @param flag null if the line itself has changed and the data are sound
 * @param score as that kind of flag has it
 * @param gain the step of some channels' gain, if that is the cause
 * @param lineSteps the steps of the line's own values, as shares
 */
public record Anomaly(
    @Nullable FlagKind flag,
    @Nullable End end,
    @Nullable String channel,
    @Nullable Double score,
    @Nullable GainStep gain,
    Map<Change.Kind, Value> lineSteps) {

  /**
   * The logarithm of the new gain over the old, and the standard deviations of its two parts.
   *
   * @param mayBeRain whether it amounts to a loss that rain could give
   */
  public record GainStep(List<Integer> channels, Complex log, Complex sd, boolean mayBeRain) {}

  static Anomaly of(FlagKind flag, @Nullable End end, @Nullable String channel) {
    return new Anomaly(flag, end, channel, null, null, Map.of());
  }

  static Anomaly unexplained(@Nullable Double sds) {
    return new Anomaly(FlagKind.RESIDUAL, null, null, sds, null, Map.of());
  }

  static Anomaly ofLine(Map<Change.Kind, Value> steps) {
    return new Anomaly(null, null, null, null, null, steps);
  }

  /** The receiving end leads by so much more than it should. */
  public static Anomaly clockOffset(double micros) {
    return new Anomaly(FlagKind.CLOCK_OFFSET, null, null, micros, null, Map.of());
  }

  public boolean isOfLine() {
    return flag == null;
  }

  /** Whether nothing but R has stepped, as the weather also makes it. */
  boolean isOfResistance() {
    return lineSteps.keySet().equals(Set.of(Change.Kind.RESISTANCE));
  }

  /** Our assumption: no shower or gust moves a conductor by more than 35 K in a window. */
  boolean mayBeWeather() {
    return lineSteps.values().stream().allMatch(step -> Math.abs(step.value()) < 0.14);
  }

  /** Our choice: beyond what a sound class 0.3 transformer errs by. */
  boolean isPlainGainStep() {
    return flag == FlagKind.RATIO_STEP && gain != null && gain.log.abs() > 0.005;
  }

  /**
   * Our assumption: remanence moves a sound CT by 0.25% for a while, and at light load its curve
   * and its rounding by an ampere.
   */
  boolean mayBeSoundCts(int conductors, double amperes) {
    return flag == FlagKind.RATIO_STEP
        && gain != null
        && gain.log.abs() < Math.max(0.0025, 1 / amperes)
        && gain.channels.stream()
            .noneMatch(channel -> Port.ofChannel(channel, conductors).isVoltage());
  }

  boolean mayBeRain() {
    return flag == FlagKind.RATIO_STEP && gain != null && gain.mayBeRain;
  }

  boolean isUnexplained() {
    return flag == FlagKind.RESIDUAL && gain == null;
  }

  /** Whether both name the same cause, whatever its size. */
  public boolean isLike(Anomaly other) {
    return flag == other.flag && end == other.end && Objects.equals(channel, other.channel);
  }

  /** The same, where one of them may not tell its end. */
  boolean mayBeSameAs(Anomaly other) {
    return flag == other.flag
        && Objects.equals(channel, other.channel)
        && (end == other.end || end == null || other.end == null);
  }

  /**
   * Steps of like channels whose ratios agree to a quarter, by our choice; a clock may turn one.
   */
  boolean isSameGainStepAs(Anomaly other, int conductors) {
    GainStep own = gain;
    GainStep theirs = other.gain;
    return own != null
        && theirs != null
        && flag == FlagKind.RATIO_STEP
        && mayBeSameAs(other)
        && own.channels.stream()
            .anyMatch(
                one ->
                    theirs.channels.stream().anyMatch(next -> (one - next) % (2 * conductors) == 0))
        && Math.abs(Math.abs(own.log.re() / theirs.log.re()) - 1) < 0.25;
  }

  /** Whether both blame the same channels, and are as sure of the end. */
  boolean blamesAs(Anomaly other) {
    return isLike(other)
        && (gain == null
            ? other.gain == null
            : other.gain != null && gain.channels.equals(other.gain.channels));
  }

  /** The two ends' {@link Calibration#mismatches} with this anomaly in them. */
  public List<Complex> mismatchesWith(List<Complex> sound) {
    GainStep step = gain;
    if (step == null) {
      return sound;
    }
    return IntStream.range(0, sound.size())
        .mapToObj(
            pair -> {
              int sign =
                  (step.channels.contains(sound.size() + pair) ? 1 : 0)
                      - (step.channels.contains(pair) ? 1 : 0);
              return sound.get(pair).plus(step.log.scale(sign));
            })
        .toList();
  }

  /** What changes at an instant, if this anomaly lasts after it (+1) or held before it (-1). */
  List<Change> changes(long micros, int direction) {
    List<Change> changes = new ArrayList<>();
    lineSteps.forEach(
        (kind, share) -> {
          double ratio = Math.pow(1 + share.value(), direction);
          Double sd =
              share.sd() == null ? null : 100 * share.sd() * (direction > 0 ? 1 : ratio * ratio);
          changes.add(new Change(micros, kind, null, null, new Value(100 * (ratio - 1), sd), null));
        });
    if (flag == FlagKind.RATIO_STEP && gain != null) {
      changes.add(
          new Change(
              micros,
              Change.Kind.TRANSFORMER,
              end,
              channel,
              new Value(100 * Math.expm1(direction * gain.log.re()), 100 * gain.sd.re()),
              new Value(1e3 * direction * gain.log.im(), 1e3 * gain.sd.im())));
    }
    return changes;
  }
}
