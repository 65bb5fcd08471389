package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.PositiveSequence;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A few of one terminal's frames, in time order, without those that are plainly bad. */
public final class FrameSample {
  /** Just over 2 pi. */
  public static final double SMALL_ANGLE = 6.3;

  /** Of the frames. Our choice: more than noisy values repeat by chance. */
  private static final double SHARE_HELD = 0.1;

  private final FrameBuffer frames;
  private final double periodMicros;

  /** One terminal's phasors at one instant, a conductor each. */
  public record Reading(List<Complex> volts, List<Complex> amperes) {}

  /** Two terminals' phasors at one instant. */
  public record Pair(long micros, Reading near, Reading far) {}

  /** Takes over rows that may be in any order, repeated or partial. */
  public FrameSample(FrameBuffer rows, IntPredicate rejectsStat) {
    FrameBuffer all = Timeline.of(rows).frames();
    periodMicros = FrameGrid.periodMicros(all.micros(), all.size());
    int[] good =
        IntStream.range(0, all.size())
            .filter(row -> isLive(all, row) && !rejectsStat.test(all.stat()[row]))
            .toArray();
    frames = new FrameBuffer(rows.conductors());
    frames.appendRows(all, good, good.length);
  }

  private FrameSample(FrameBuffer frames, double periodMicros) {
    this.frames = frames;
    this.periodMicros = periodMicros;
  }

  /** These frames, in positive sequence if the other end's have no more. */
  public FrameSample like(FrameSample other) {
    if (conductors() <= other.conductors()) {
      return this;
    }
    FrameBuffer positive = new FrameBuffer(1);
    PositiveSequence.append(frames, 0, frames.size(), positive);
    return new FrameSample(positive, periodMicros);
  }

  public int conductors() {
    return frames.conductors();
  }

  public boolean isEmpty() {
    return frames.size() == 0;
  }

  /** Zero if the times show no rate. */
  public double framesPerSecond() {
    double rate = periodMicros == 0 ? 0 : Micros.SECOND / periodMicros;
    return Math.abs(rate - Math.rint(rate)) < 0.01 * rate ? Math.rint(rate) : rate;
  }

  public double medianVolts() {
    return magnitude(0.5, 0);
  }

  public double medianAmperes() {
    return magnitude(0.5, conductors());
  }

  /** The current that a tenth of the frames exceed, which an outage in the rest does not lower. */
  public double highAmperes() {
    return magnitude(0.9, conductors());
  }

  /** The usual step of a magnitude that often repeats, as a share of it; 0 if none does. */
  public double deadband() {
    double widest = 0;
    for (int channel : new int[] {0, conductors()}) {
      double[] values = frames.magnitudes(channel);
      double[] steps =
          IntStream.range(1, frames.size())
              .mapToDouble(row -> Math.abs(values[row] - values[row - 1]) / values[row])
              .filter(step -> step > 0)
              .toArray();
      if (steps.length > 0 && steps.length < (1 - SHARE_HELD) * (frames.size() - 1)) {
        widest = Math.max(widest, Quantiles.median(steps));
      }
    }
    return widest;
  }

  /** Whether no angle is beyond 2 pi, as is so in radians. */
  public boolean hasOnlySmallAngles() {
    return !isEmpty()
        && IntStream.range(0, frames.channels())
            .allMatch(channel -> angles(channel).allMatch(angle -> Math.abs(angle) < SMALL_ANGLE));
  }

  /** In degrees, three phases could not all stay so small, and one phasor would hardly turn so. */
  public boolean looksLikeRadians() {
    DoubleSummaryStatistics voltage = angles(0).summaryStatistics();
    return hasOnlySmallAngles() && (conductors() == 3 || voltage.getMax() - voltage.getMin() > 5);
  }

  /** By how much the far terminal's stamps are late, or 0 unless the frames show that they are. */
  public double lagSeconds(FrameSample far) {
    return (double) LagSearch.micros(frames, far.frames) / Micros.SECOND;
  }

  /** These frames, put back by their lag behind a near terminal's. */
  public FrameSample alignedWith(FrameSample near) {
    long lagMicros = LagSearch.micros(near.frames, frames);
    return new FrameSample(
        TimeShift.undo(List.of(near.frames, frames), lagMicros, unpaired -> {}).get(1),
        periodMicros);
  }

  /** At most this many of the instants that both terminals have, evenly spread. */
  public List<Pair> pairedWith(FrameSample far, int most) {
    List<FrameBuffer> ends = inCommonWith(far);
    int common = ends.get(0).size();
    int count = Math.min(most, common);
    return IntStream.range(0, count)
        .map(pair -> pair * common / count)
        .mapToObj(
            row ->
                new Pair(
                    ends.get(0).micros()[row],
                    reading(ends.get(0), row),
                    reading(ends.get(1), row)))
        .toList();
  }

  /** Whether the far terminal's angles all wander against these, as under a lag that remains. */
  public boolean turnsAgainst(FrameSample far) {
    List<FrameBuffer> ends = inCommonWith(far);
    return CommonTurn.isUnsteady(ends.get(0), ends.get(1));
  }

  private List<FrameBuffer> inCommonWith(FrameSample far) {
    return FramePairing.align(
        List.of(frames, far.frames), Wiring.simple(conductors()), unpaired -> {}, gap -> {});
  }

  private double magnitude(double share, int channel) {
    return isEmpty()
        ? Double.NaN
        : Quantiles.lower(share, Arrays.copyOf(frames.magnitudes(channel), frames.size()));
  }

  private DoubleStream angles(int channel) {
    return Arrays.stream(frames.degrees(channel), 0, frames.size());
  }

  private static Reading reading(FrameBuffer frames, int row) {
    List<Complex> phasors =
        IntStream.range(0, frames.channels())
            .mapToObj(
                channel ->
                    Complex.polarDegrees(
                        frames.magnitudes(channel)[row], frames.degrees(channel)[row]))
            .toList();
    return new Reading(
        phasors.subList(0, frames.conductors()),
        phasors.subList(frames.conductors(), frames.channels()));
  }

  private static boolean isLive(FrameBuffer frames, int row) {
    return frames.magnitudes(0)[row] > 0
        && IntStream.range(0, frames.channels())
            .allMatch(
                channel ->
                    Double.isFinite(
                        frames.magnitudes(channel)[row] + frames.degrees(channel)[row]));
  }
}
