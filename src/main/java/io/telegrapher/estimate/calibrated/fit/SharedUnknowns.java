package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.calibrated.model.Alternative;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Regressor;
import io.telegrapher.estimate.calibrated.model.Term;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The unknowns that a calibration has in common with others: its VTs' gains, which other lines may
 * use or be compared with, and the mutual impedance to a neighbour, which is the same in every
 * week. A VT's gain is its mean over the period, drift included.
 */
public final class SharedUnknowns {
  /** Our assumption: the means of a VT's drift over two lines' periods differ by this much. */
  public static final double VT_BLUR = 1e-4;

  /**
   * Our assumption: sag and the transformers' common scale move a mutual by this share of its
   * prior.
   */
  private static final double MUTUAL_BLUR = 0.003;

  private final Calibration calibration;
  private final Unknowns unknowns;
  private final int conductors;

  public SharedUnknowns(Calibration calibration) {
    this.calibration = calibration;
    unknowns = calibration.model().unknowns();
    conductors = calibration.model().balances().conductors();
  }

  /** R1, X1 and B1 to a neighbour, and in three phases R0 and X0. */
  public static List<Term> mutuals(int conductors) {
    int positive = conductors / 2;
    return Stream.of(
            new Term(positive, Perturbation.MUTUAL_RESISTANCE, Regressor.NEIGHBOUR_POSITIVE),
            new Term(positive, Perturbation.MUTUAL_REACTANCE, Regressor.NEIGHBOUR_POSITIVE),
            new Term(positive, Perturbation.MUTUAL_SUSCEPTANCE, Regressor.NEIGHBOUR_POSITIVE),
            new Term(0, Perturbation.MUTUAL_RESISTANCE, Regressor.NEIGHBOUR_ZERO),
            new Term(0, Perturbation.MUTUAL_REACTANCE, Regressor.NEIGHBOUR_ZERO))
        .limit(conductors == 1 ? 3 : 5)
        .toList();
  }

  /** A fit whose prior was borrowed says nothing, since its lender has already spoken. */
  public PeriodEvidence evidence(TimeRange reported) {
    Posterior posterior = calibration.posterior();
    double[][] gains = vtGains();
    double[][] mismatches = new double[2 * conductors][];
    Arrays.setAll(mismatches, k -> Vectors.minus(gains[2 * conductors + k], gains[k]));
    boolean isOwn = !calibration.isBorrowed();
    return new PeriodEvidence(
        reported,
        calibration.span(),
        isOwn && hasDeclaredVts()
            ? posterior.evidenceOn(
                mismatches, DoubleStream.generate(() -> VT_BLUR).limit(mismatches.length).toArray())
            : null,
        isOwn && calibration.model().hasNeighbour()
            ? posterior.evidenceOn(
                mutualWeights(),
                mutuals(conductors).stream()
                    .mapToDouble(term -> MUTUAL_BLUR * calibration.priors().mutualSd(term))
                    .toArray())
            : null);
  }

  /** With evidence on each VT's ratio and phase, the sending end's first. */
  public Calibration givenVts(SumOfSquares evidence) {
    return calibration.given(evidence.through(vtGains()));
  }

  public Calibration givenMutuals(SumOfSquares evidence) {
    return calibration.given(evidence.through(mutualWeights()));
  }

  private boolean hasDeclaredVts() {
    return !calibration.model().setup().transformers().areIdeal()
        && calibration.adopted().stream()
            .noneMatch(
                found ->
                    found.cause() == Alternative.Cause.CLOCK_OFFSET
                        || IntStream.range(0, conductors)
                            .anyMatch(pair -> found.accuses(pair, conductors)));
  }

  private double[][] mutualWeights() {
    return mutuals(conductors).stream()
        .map(term -> Vectors.unit(unknowns.count(), unknowns.of(term)))
        .toArray(double[][]::new);
  }

  private double[][] vtGains() {
    List<double[]> gains = new ArrayList<>();
    for (Port port : List.of(Port.SENDING_VOLTAGE, Port.RECEIVING_VOLTAGE)) {
      for (int phase = 0; phase < conductors; phase++) {
        int channel = port.firstChannel(conductors) + phase;
        gains.add(withDrift(unknowns.ratio(channel), Perturbation.VT_RATIO, port.end()));
        gains.add(withDrift(unknowns.phase(channel), Perturbation.VT_PHASE, port.end()));
      }
    }
    return gains.toArray(double[][]::new);
  }

  /** Each end has half of the drift between them. */
  private double[] withDrift(int unknown, Perturbation drift, End end) {
    double[] weights = Vectors.unit(unknowns.count(), unknown);
    for (Term term : calibration.model().positiveSequence().terms()) {
      if (term.perturbation() == drift) {
        weights[unknowns.of(term)] =
            (end == End.SENDING ? -0.5 : 0.5)
                * calibration.meanRegressors()[term.regressor().index()];
      }
    }
    return weights;
  }
}
