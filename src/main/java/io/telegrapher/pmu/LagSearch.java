package io.telegrapher.pmu;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds by how much the receiving end's stamps are late: the lag under which a {@link
 * LagRegression} leaves least, if that is clearly less than with none.
 */
final class LagSearch {
  /** Our choice: beyond the 37 s between UTC and TAI, with room to spare. Or two frames. */
  private static final int LONGEST_SECONDS = 64;

  /** Slower frames miss swings of a hertz, and show a short lag only as a turn. Our choice. */
  private static final double SLOWEST_WITH_SWINGS_MICROS = 0.11 * Micros.SECOND;

  /** At 0.02 Hz off 60, these lags turn the angles as a clock's 3 us and 80 us do. */
  private static final long LIKE_WANDER_MICROS = 10 * Micros.MILLISECOND;

  private static final long LIKE_HOLDOVER_MICROS = 250 * Micros.MILLISECOND;

  /** Enough to fill the blocks, with some to spare for a lag and for bad frames. */
  static final int FEWEST_FRAMES = (LagRegression.BLOCKS + 1) * LagRegression.FEWEST_IN_BLOCK;

  /**
   * A lag must divide the voltage's or the current's residual variance by this in all blocks but
   * one. Our choice: above the 1.56 that interpolation alone can give by smoothing the noise.
   */
  private static final double CLEAR_GAIN = 2;

  /**
   * Likewise for a lag that leaves a short overlap. Our choice: more than two random walks give.
   */
  private static final double SHORT_OVERLAP_GAIN = 8;

  /** A change of misfit that is worth following. Our choice: 2.5 sampling deviations. */
  private static final double TELLING_MISFIT = 0.35;

  /** Tried to either side of the standing lag before any search, as is one frame. */
  private static final double[] PROBE_SECONDS = {0.01, 0.08, 0.6, 5};

  /** Over this misfit every fourth second is tried too. Our choice: residuals of 0.3%. */
  private static final double GROSS_MISFIT = 4 * Math.log(0.003);

  private static final double FINEST_MICROS = 100;

  /** Of the frames. Our choice: more than 16-bit phasors repeat by chance. */
  private static final double SHARE_HELD = 0.1;

  private final FrameBuffer receiving;
  private final LagRegression regression;
  private final double periodMicros;
  private final double longestMicros;

  /** A lag, and about the least misfit that it has left since it was last held against others. */
  record Lag(long micros, double misfit) {
    static final Lag UNTRIED = new Lag(0, Double.NEGATIVE_INFINITY);
  }

  private record Trial(double frames, double[][] unexplained) {
    /** The logarithm of the product of both variances, as a mean over the blocks. */
    double misfit() {
      return Arrays.stream(unexplained).flatMapToDouble(Arrays::stream).map(Math::log).sum()
          / LagRegression.BLOCKS;
    }

    boolean beats(Trial other) {
      return misfit() + TELLING_MISFIT < other.misfit();
    }

    boolean clearlyBeats(Trial other) {
      return beats(other) && blocksWon(other) >= LagRegression.BLOCKS - 1;
    }

    long blocksWon(Trial other) {
      return Math.max(blocksWon(other, 0), blocksWon(other, 1));
    }

    private long blocksWon(Trial other, int kind) {
      return IntStream.range(0, LagRegression.BLOCKS)
          .filter(block -> CLEAR_GAIN * unexplained[kind][block] < other.unexplained[kind][block])
          .count();
    }
  }

  private LagSearch(FrameBuffer sending, FrameBuffer receiving) {
    this.receiving = receiving;
    regression = new LagRegression(sending, receiving);
    periodMicros = FrameGrid.periodMicros(receiving.micros(), receiving.size());
    longestMicros = Math.max(LONGEST_SECONDS * Micros.SECOND, 2 * periodMicros);
  }

  /** The lag between two terminals' frames in time order, or 0 unless they show one. */
  static long micros(FrameBuffer sending, FrameBuffer receiving) {
    return after(Lag.UNTRIED, sending, receiving).micros;
  }

  /** The lag of the frames before these needs less evidence to stand than a new one. */
  static Lag after(Lag earlier, FrameBuffer sending, FrameBuffer receiving) {
    return Math.min(sending.size(), receiving.size()) < FEWEST_FRAMES
        ? earlier
        : new LagSearch(sending, receiving).after(earlier);
  }

  private Lag after(Lag earlier) {
    Trial none = trial(0);
    // A new lag would raise the misfit, so most cells of sound data cost this one trial.
    if (earlier.micros == 0 && none.misfit() < earlier.misfit + TELLING_MISFIT) {
      return new Lag(0, Math.min(earlier.misfit, none.misfit() + TELLING_MISFIT));
    }
    Trial kept = earlier.micros == 0 ? none : trial(earlier.micros / periodMicros);
    Trial standing = kept.beats(none) ? kept : none;
    DoubleStream seconds =
        standing.misfit() > GROSS_MISFIT ? everySeconds(4) : DoubleStream.empty();
    DoubleStream probes =
        DoubleStream.concat(
            DoubleStream.of(1),
            Arrays.stream(PROBE_SECONDS).map(probe -> probe * Micros.SECOND / periodMicros));
    if (!least(standing, DoubleStream.concat(probes, seconds)).beats(standing)) {
      return new Lag(micros(standing.frames), standing.misfit());
    }
    // A steady swing fits again a period later, so a descent from afar has to prove itself.
    Trial near = descended(none);
    Trial far = descended(least(none, everySeconds(1)));
    Trial found = far.clearlyBeats(near) ? far : near;
    boolean stands =
        found.clearlyBeats(none)
            && found.beats(standing)
            && !mayBeShortOverlap(found)
            && !mayBeClock(found, none)
            && !mayBeDeadband(found);
    return new Lag(micros((stands ? found : standing).frames), Lag.UNTRIED.misfit);
  }

  /**
   * A lag that leaves few frames paired leaves short blocks, in which any two flows agree better.
   */
  private boolean mayBeShortOverlap(Trial found) {
    return Math.abs(found.frames) > receiving.size() / 4.0
        && found.misfit() + Math.log(SHORT_OVERLAP_GAIN)
            > new Trial(0, regression.unexplained(0, micros(found.frames))).misfit();
  }

  /** A drifting clock can follow the frequency by chance, but hardly in every block. */
  private boolean mayBeClock(Trial found, Trial none) {
    long micros = Math.abs(micros(found.frames));
    return periodMicros > SLOWEST_WITH_SWINGS_MICROS
        && (micros < LIKE_WANDER_MICROS
            || (micros < LIKE_HOLDOVER_MICROS && found.blocksWon(none) < LagRegression.BLOCKS));
  }

  /** A deadband on whole phasors delays them by a few frames, and by chance more at one end. */
  private boolean mayBeDeadband(Trial found) {
    double[] volts = receiving.magnitudes(0);
    double[] degrees = receiving.degrees(0);
    long held =
        IntStream.range(1, receiving.size())
            .filter(row -> volts[row] == volts[row - 1] && degrees[row] == degrees[row - 1])
            .count();
    return Math.abs(micros(found.frames)) < Micros.SECOND && held > SHARE_HELD * receiving.size();
  }

  private long micros(double frames) {
    return Math.round(frames * periodMicros);
  }

  /** Multiples of some seconds, as whole frames. */
  private DoubleStream everySeconds(int step) {
    return IntStream.rangeClosed(1, (int) (longestMicros / Micros.SECOND) / step)
        .mapToDouble(k -> Math.rint(Micros.SECOND * k * step / periodMicros))
        .filter(frames -> frames > 0)
        .distinct();
  }

  /** The nearest minimum. It is whole in seconds and frames, or in either, unless clearly not. */
  private Trial descended(Trial start) {
    Trial fine = start;
    for (double step = 1; step * periodMicros >= FINEST_MICROS; ) {
      Trial next = least(fine, DoubleStream.of(step));
      step = next.frames == fine.frames ? step / 2 : step >= 1 ? 2 * step : step;
      fine = next;
    }
    double framesPerSecond = Micros.SECOND / periodMicros;
    Trial frame = trial(Math.rint(fine.frames));
    Trial second = trial(Math.rint(fine.frames / framesPerSecond) * framesPerSecond);
    Trial coarser = framesPerSecond > 1 ? second : frame;
    Trial finer = framesPerSecond > 1 ? frame : second;
    Trial whole = finer.beats(coarser) ? finer : coarser;
    return fine.clearlyBeats(whole) ? fine : whole;
  }

  /** The best of a lag and of those that lie these steps to either side of it. */
  private Trial least(Trial centre, DoubleStream steps) {
    return steps
        .flatMap(step -> DoubleStream.of(centre.frames - step, centre.frames + step))
        .filter(frames -> Math.abs(frames) * periodMicros <= longestMicros)
        .mapToObj(this::trial)
        .reduce(centre, (best, next) -> next.misfit() < best.misfit() ? next : best);
  }

  private Trial trial(double frames) {
    return new Trial(frames, regression.unexplained(micros(frames)));
  }
}
