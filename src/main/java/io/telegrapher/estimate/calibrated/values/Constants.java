package io.telegrapher.estimate.calibrated.values;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.Tracker;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.line.Quantity;
import io.telegrapher.phasor.Micros;
import java.util.Arrays;
import java.util.List;

/** The line's constants by one calibration: over its whole period, and in any one sample. */
public final class Constants {
  /** Of a value, for its finite difference. */
  private static final double STEP_SHARE = 1e-6;

  /** Our assumption: while no frame is used, the conductors may be 10 K from their mean. */
  private static final double UNSEEN_HEAT = 0.04;

  private static final double SHORT_GAP_MICROS = 20 * Micros.MINUTE;

  /** A line transposed in thirds differs from its uniform mean by up to this share of Z Y. */
  private static final double NONUNIFORMITY = 0.0015;

  /** In positive sequence alone, 1% of unbalance acts unseen through mutuals of about 7%. */
  private static final double UNSEEN_UNBALANCE = 7e-4;

  /**
   * A neighbour that is out floats or is earthed, which moves B or X by about a mutual's square.
   */
  static final double IDLE_NEIGHBOUR = Priors.MUTUAL_SHARE * Priors.MUTUAL_SHARE;

  private final Figures figures;

  /** For each figure, the error of taking the line as uniform and seeing all its currents. */
  private final double[] modelSds;

  /** A multiple of another unknown that is to count as part of one of the line's own. */
  record Addend(int own, int other, double factor) {}

  public Constants(Calibration calibration) {
    this(calibration, List.of());
  }

  Constants(Calibration calibration, List<Addend> addends) {
    Unknowns unknowns = calibration.model().unknowns();
    Priors priors = calibration.priors();
    double[] line = calibration.values().clone();
    addends.forEach(addend -> line[addend.own] += addend.factor * line[addend.other]);
    double[] values = Figures.of(unknowns.line(line));
    double[][] gradients = new double[values.length][unknowns.count()];
    for (int unknown = 0; unknown < unknowns.skew(0, 0); unknown++) {
      double step =
          STEP_SHARE
              * (unknown < unknowns.susceptance(0)
                  ? priors.impedanceOhm()
                  : priors.susceptanceSiemens());
      double[] moved = line.clone();
      moved[unknown] += step;
      double[] movedValues = Figures.of(unknowns.line(moved));
      for (int k = 0; k < values.length; k++) {
        gradients[k][unknown] = (movedValues[k] - values[k]) / step;
      }
    }
    for (double[] gradient : gradients) {
      addends.forEach(addend -> gradient[addend.other] = addend.factor * gradient[addend.own]);
    }
    figures = new Figures(values, new double[values.length], new double[values.length]);
    boolean isPositiveOnly = calibration.model().balances().conductors() == 1;
    boolean hidesUnbalance =
        isPositiveOnly && !calibration.model().setup().transformers().areIdeal();
    modelSds = new double[values.length];
    double idleNeighbour =
        calibration.model().hasNeighbour() && addends.isEmpty() ? IDLE_NEIGHBOUR : 0;
    double unbalance = hidesUnbalance ? UNSEEN_UNBALANCE : 0;
    for (int k = 0; k < values.length; k++) {
      double shared = calibration.posterior().priorVariance(gradients[k]);
      // How much of the asymmetry shows depends on the grid around the line.
      double circulating =
          isPositiveOnly && !figures.isSusceptance(k)
              ? calibration.model().setup().asymmetry() / 2
              : 0;
      modelSds[k] =
          Math.hypot(
              Math.hypot(NONUNIFORMITY * priors.zy(), Math.hypot(idleNeighbour, circulating))
                  * values[k],
              unbalance * (figures.isResistance(k) ? values[k + 1] : values[k]));
      figures.sharedSds()[k] = Math.hypot(Math.sqrt(shared), modelSds[k]);
      figures.ownSds()[k] =
          Math.sqrt(Math.max(0, calibration.posterior().variance(gradients[k]) - shared));
    }
  }

  /** At the mean temperature of the time that the reported samples span, its gaps included. */
  public Figures over(List<Sample> reported) {
    double unseenOhm = UNSEEN_HEAT * figures.value(Quantity.R1_OHM) * unseenShare(reported);
    double[] ownSds = figures.ownSds().clone();
    for (int k = 0; k < Figures.QUANTITIES; k++) {
      ownSds[k] = Math.hypot(ownSds[k], figures.isResistance(k) ? unseenOhm : 0);
    }
    return new Figures(figures.values(), figures.sharedSds(), ownSds);
  }

  /** The pi follows in proportion; zero sequence is the period's, with the sample's heat. */
  public Figures in(Tracker.Reading reading) {
    Figures sample =
        new Figures(
            Arrays.copyOf(figures.values(), Figures.QUANTITIES),
            Arrays.copyOf(figures.sharedSds(), Figures.QUANTITIES),
            Arrays.copyOf(figures.ownSds(), Figures.QUANTITIES));
    for (int part = 0; part < reading.constants().size(); part++) {
      Tracker.Size size = reading.constants().get(part);
      double unit = part == Figures.indexOf(Quantity.B1_US) ? 1e6 : 1;
      for (int index : List.of(part, Figures.indexOf(Quantity.PI_R1_OHM) + part)) {
        double ratio = unit * figures.values()[index] / figures.values()[part];
        sample.values()[index] += ratio * size.value();
        sample.sharedSds()[index] =
            Math.abs(ratio) * Math.hypot(size.sharedSd(), modelSds[part] / unit);
        sample.ownSds()[index] = Math.abs(ratio) * size.noiseSd();
      }
    }
    Tracker.Size heat = reading.constants().get(0);
    for (Quantity zero : List.of(Quantity.R0_OHM, Quantity.PI_R0_OHM)) {
      int index = Figures.indexOf(zero);
      double ratio = figures.values()[index] / figures.value(Quantity.R0_OHM);
      sample.values()[index] += ratio * heat.value();
      sample.sharedSds()[index] = Math.hypot(figures.sd(index), heat.sharedSd());
      sample.ownSds()[index] = ratio * heat.noiseSd();
    }
    return sample;
  }

  /** The weight of the gaps between samples in their span's mean, as that of one error. */
  private static double unseenShare(List<Sample> samples) {
    double memoryMicros = Priors.memoryHours(Perturbation.RESISTANCE) * Micros.HOUR;
    double squares = 0;
    for (int k = 1; k < samples.size(); k++) {
      double gap =
          (double) samples.get(k).segment().firstMicros()
              - samples.get(k - 1).segment().lastMicros();
      squares += gap > SHORT_GAP_MICROS ? gap * Math.min(gap, memoryMicros) : 0;
    }
    return Math.sqrt(squares) / Sample.span(samples).lengthMicros();
  }
}
