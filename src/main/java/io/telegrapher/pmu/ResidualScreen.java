package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.pmu.ResidualPass.Outlier;
import io.telegrapher.pmu.kernel.ComplexColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rejects the outliers from a robust regression on neighbouring frames. At a lasting change neither
 * side is known to be right, so the rows are split there instead.
 */
final class ResidualScreen {
  /**
   * A cluster of outliers is a change only with this many frames, no wider gap (in frames), and
   * this share of its span. Our choices, so that scattered spikes hardly ever qualify.
   */
  private static final int FEWEST_IN_CHANGE = 8;

  private static final int WIDEST_GAP_IN_CHANGE = 4;
  private static final double LEAST_DENSITY_OF_CHANGE = 0.5;

  /** A shorter change that reverts is bad data. Our choice: a fifth of a cell. */
  private static final long SHORTEST_PASSING_CHANGE_MICROS = 2 * Micros.MINUTE;

  /** Nested splits of a cell. Our choice, to bound the work. */
  private static final int DEEPEST_SPLIT = 3;

  /** Frames on one side that show a drift. Our choice: their mean has a third of the noise. */
  private static final int NEIGHBOURS = 8;

  private final PairedFrames frames;
  private final ComplexColumn[] channels;
  private final List<Rows> pieces = new ArrayList<>();

  /** Rows whose good frames agree with each other. */
  record Rows(int from, int to) {}

  private ResidualScreen(PairedFrames frames, @Nullable End openEnd) {
    this.frames = frames;
    channels = openEnd == null ? frames.channels() : frames.channelsWithout(openEnd);
  }

  /** Consecutive pieces that cover all rows; none holds both closed and open-ended frames. */
  static List<Rows> apply(PairedFrames frames, Breakers breakers) {
    List<Rows> pieces = new ArrayList<>();
    for (int from = 0, to; from < frames.size(); from = to) {
      to = breakers.nextSwitching(from, frames.size());
      ResidualScreen screen = new ResidualScreen(frames, breakers.openEnd(from));
      screen.examine(from, to, 0);
      pieces.addAll(screen.pieces);
    }
    return pieces;
  }

  private void examine(int from, int to, int depth) {
    int[] good = frames.goodRows(from, to);
    if (good.length < RobustFit.FEWEST_FRAMES) {
      pieces.add(new Rows(from, to));
      return;
    }
    LocalModel model = RobustFit.of(channels, good);
    List<Outlier> outliers = ResidualPass.outliers(frames, channels, model, from, to);
    if (outliers.isEmpty()) {
      pieces.add(new Rows(from, to));
      return;
    }
    double[] steps = Resolution.steps(frames.own(), good);
    outliers =
        outliers.stream()
            .filter(outlier -> model.isBeyondNoise(outlier.residuals(), steps))
            .toList();
    int[] sound = soundRows(good, outliers);
    ChannelAttribution attribution =
        new ChannelAttribution(frames.wiring(), channels, model, sound);
    int settled = from;
    for (List<Outlier> cluster : clusters(outliers, good)) {
      if (depth < DEEPEST_SPLIT && isChange(cluster, good)) {
        int first = cluster.get(0).row();
        pieces.add(new Rows(settled, first));
        settled = cluster.get(cluster.size() - 1).row() + 1;
        examine(first, settled, depth + 1);
      } else {
        cluster.stream()
            .filter(outlier -> !isDrift(outlier, model, sound, steps))
            .forEach(outlier -> frames.reject(outlier.row(), attribution.rejection(outlier)));
      }
    }
    pieces.add(new Rows(settled, to));
  }

  private static int[] soundRows(int[] good, List<Outlier> outliers) {
    int[] sound = new int[good.length - outliers.size()];
    int from = 0;
    int passed = 0;
    for (Outlier outlier : outliers) {
      int at = rank(outlier, good);
      System.arraycopy(good, from, sound, from - passed++, at - from);
      from = at + 1;
    }
    System.arraycopy(good, from, sound, from - passed, good.length - from);
    return sound;
  }

  /**
   * Whether the sound frames just before an outlier, or just after it, have residuals like its own.
   * Rain or a wandering clock takes them all toward the limit, and noise then takes some over it.
   */
  private boolean isDrift(Outlier outlier, LocalModel model, int[] sound, double[] steps) {
    int at = -Arrays.binarySearch(sound, outlier.row()) - 1;
    // Residuals within the limit cannot explain one of more than twice its size.
    return outlier.squaredScore() < 4 * RobustFit.OUTLIER_SQUARED_SCORE
        && IntStream.of(at - NEIGHBOURS, at)
            .filter(first -> first >= 0 && first + NEIGHBOURS <= sound.length)
            .mapToObj(first -> Arrays.copyOfRange(sound, first, first + NEIGHBOURS))
            .anyMatch(rows -> !model.isBeyondNoise(departure(outlier, model, rows), steps));
  }

  /** An outlier's residuals less the mean of these rows', each turned as the voltage has turned. */
  private ComplexColumn departure(Outlier outlier, LocalModel model, int[] rows) {
    ComplexColumn[] residuals = model.residuals(TerminalBalances.of(channels, rows));
    ComplexColumn departure = ComplexColumn.allocate(1, residuals.length)[0];
    for (int response = 0; response < residuals.length; response++) {
      Complex left = outlier.residuals().at(response);
      for (int i = 0; i < rows.length; i++) {
        Complex turn = channels[0].at(outlier.row()).dividedBy(channels[0].at(rows[i]));
        left = left.minus(residuals[response].at(i).times(turn).scale(1.0 / rows.length));
      }
      departure.set(response, left.re(), left.im());
    }
    return departure;
  }

  private static List<List<Outlier>> clusters(List<Outlier> outliers, int[] good) {
    List<List<Outlier>> clusters = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= outliers.size(); i++) {
      if (i == outliers.size()
          || rank(outliers.get(i), good) - rank(outliers.get(i - 1), good) > WIDEST_GAP_IN_CHANGE) {
        clusters.add(outliers.subList(start, i));
        start = i;
      }
    }
    return clusters;
  }

  private boolean isChange(List<Outlier> cluster, int[] good) {
    Outlier first = cluster.get(0);
    Outlier last = cluster.get(cluster.size() - 1);
    boolean reachesEdge =
        rank(first, good) < WIDEST_GAP_IN_CHANGE
            || rank(last, good) >= good.length - WIDEST_GAP_IN_CHANGE;
    long lastedMicros = frames.micros()[last.row()] - frames.micros()[first.row()];
    return cluster.size() >= FEWEST_IN_CHANGE
        && cluster.size() >= LEAST_DENSITY_OF_CHANGE * (rank(last, good) - rank(first, good))
        && (reachesEdge || lastedMicros >= SHORTEST_PASSING_CHANGE_MICROS);
  }

  private static int rank(Outlier outlier, int[] good) {
    return Arrays.binarySearch(good, outlier.row());
  }
}
