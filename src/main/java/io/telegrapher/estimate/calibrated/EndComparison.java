package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.model.Equations;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.steps.Anomaly;
import io.telegrapher.estimate.calibrated.steps.Segmentation;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows the differences between a line's two ends through a stretch, for its network to judge.
 */
final class EndComparison {
  /** Our assumption: over a year, 15 K of a conductor's temperature are not in a week's model. */
  private static final double HEAT_SHARE = 0.06;

  /** Our choice: a step of X up to this only makes the VTs' readings less sure. */
  private static final double SMALL_STEP_PERCENT = 20;

  /** With other bad data, a sample says nothing of its VTs. */
  private static final Set<FlagKind> READABLE =
      EnumSet.of(FlagKind.RATIO_STEP, FlagKind.CLOCK_OFFSET, FlagKind.RESIDUAL);

  private EndComparison() {}

  /** As {@link LineSurvey#voltages}. */
  static TimeSeries voltages(List<Sample> samples, Segmentation found) {
    return TimeSeries.of(
        TimeSeries.FINE_MICROS, readable(samples, found), Sample::micros, EndComparison::voltages);
  }

  static TimeSeries clockLead(List<Judgement> judged) {
    return TimeSeries.of(
        TimeSeries.FINE_MICROS,
        judged.stream().filter(one -> one.sample().openEnd() == null),
        one -> one.sample().micros(),
        one -> new double[] {Objects.requireNonNullElse(one.leadMicros(), Double.NaN)});
  }

  private static Stream<Sample> readable(List<Sample> samples, Segmentation found) {
    return samples.stream()
        .filter(sample -> sample.openEnd() == null)
        .filter(
            sample -> {
              Anomaly anomaly = found.anomalies().get(sample);
              return anomaly == null || READABLE.contains(anomaly.flag());
            });
  }

  /**
   * As {@link LineSurvey#vtRatios}. One calibration reads a whole run, so that a VT's step or drift
   * shows in full, whatever the line has made of it.
   */
  static List<TimeSeries> vtRatios(List<Sample> samples, List<Period> periods, Segmentation found) {
    NavigableSet<Long> steps =
        found.changes().stream()
            .filter(EndComparison::needsAnotherCalibration)
            .map(Change::micros)
            .collect(Collectors.toCollection(TreeSet::new));
    List<TimeSeries> ratios = new ArrayList<>();
    for (List<Sample> run :
        Runs.of(
            readable(samples, found).toList(),
            (one, next) -> steps.subSet(one.micros(), false, next.micros(), true).isEmpty())) {
      periods.stream()
          .filter(
              period ->
                  Sample.span(run)
                      .contains(period.samples().get(period.samples().size() / 2).micros()))
          .max(Comparator.comparingInt(period -> period.samples().size()))
          .ifPresent(
              period ->
                  ratios.add(
                      TimeSeries.of(
                          TimeSeries.FINE_MICROS,
                          run.stream(),
                          Sample::micros,
                          sample ->
                              vtRatios(
                                  period.calibration(),
                                  sample,
                                  reactanceShare(found.changes(), period, sample)))));
    }
    return ratios;
  }

  /**
   * A line may take a VT's step or drift for small steps of its own, which must not level it away.
   */
  private static boolean needsAnotherCalibration(Change change) {
    return switch (change.kind()) {
      case SERIES_CAPACITOR, SHUNT_REACTOR -> true;
      case REACTANCE -> Math.abs(change.percent().value()) > SMALL_STEP_PERCENT;
      case RESISTANCE, SUSCEPTANCE, TRANSFORMER -> false;
    };
  }

  /** By how much X may differ between a period and a sample. */
  private static double reactanceShare(List<Change> changes, Period period, Sample sample) {
    TimeRange between = period.range().hull(sample.span());
    return changes.stream()
        .filter(change -> change.kind() == Change.Kind.REACTANCE)
        .filter(
            change -> between.contains(change.micros() - 1) && between.contains(change.micros()))
        .mapToDouble(change -> change.percent().value() / 100)
        .sum();
  }

  private static double[] voltages(Sample sample) {
    int n = sample.conductors();
    double[] voltages = new double[3 * n];
    for (int phase = 0; phase < n; phase++) {
      Complex sending = Phasors.at(sample.mean(), phase);
      Complex receiving = Phasors.at(sample.mean(), 2 * n + phase);
      // Per 100 kV, the logarithms keep their digits in single precision.
      voltages[phase] = Math.log(sending.abs() / 1e5);
      voltages[n + phase] = Math.log(receiving.abs() / 1e5);
      voltages[2 * n + phase] = receiving.dividedBy(sending).radians();
    }
    return voltages;
  }

  /** The drop is half of the sending voltage less the receiving, and a ratio acts in phase. */
  private static double[] vtRatios(Calibration calibration, Sample sample, double reactanceShare) {
    int n = sample.conductors();
    double[] drops = new double[2 * n];
    for (Equations equations : calibration.model().equations()) {
      int balance = equations.balances().get(0);
      if (calibration.model().balances().isDrop(balance)) {
        System.arraycopy(
            calibration.linear().observe(equations, sample, sample.causes()).residual(),
            0,
            drops,
            2 * balance,
            2);
      }
    }
    double[] ratios = new double[n + 1];
    for (int phase = 0; phase < n; phase++) {
      for (int sequence = 0; sequence < n; sequence++) {
        Complex turn = Complex.polarDegrees(1, -120.0 * phase * (sequence - n / 2));
        ratios[phase] -= 2 * Phasors.at(drops, sequence).times(turn).re() / sample.levelVolts();
      }
    }
    ratios[n] =
        Math.hypot(
                HEAT_SHARE * calibration.priors().resistanceOhm() * sample.through().abs(),
                reactanceShare * calibration.priors().impedanceOhm() * sample.through().im())
            / sample.levelVolts();
    return ratios;
  }
}
