package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** What one set of values of the {@link Unknowns} says about a line's measured frames. */
public final class Relation {
  /** Hardly any overhead line has less resistance than this share of its impedance. */
  private static final double LEAST_RESISTANCE_SHARE = 0.025;

  private static final double LEAST_OHM = 1e-3;
  private static final double LEAST_ZY = 1e-9;

  private final Plant plant;
  private final Unknowns unknowns;
  private final double[] values;
  private final ComplexMatrix hybrid;
  private final LineConstants line;
  private final double resistanceScaleOhm;
  private final ComplexMatrix hybridPerOhm;
  private final ComplexMatrix equations;
  private final ComplexMatrix toResidual;
  private final ComplexMatrix toCauses;
  private final double[] residualEntries;
  private final double[] causeEntries;
  private final double[] perOhmEntries;

  /** For each balance, the mix of channels whose scatter is its residual's. */
  private final double[][] mixes;

  public Relation(Plant plant, double[] values) {
    this.plant = plant;
    this.values = values;
    Balances balances = plant.balances();
    unknowns = Unknowns.of(balances);
    hybrid = unknowns.hybrid(values);
    line = finiteOrLumped(plant.line(hybrid));
    hybridPerOhm = plant.perOhm(line);
    Complex series = Sequence.positive(line.seriesOhm());
    resistanceScaleOhm =
        Math.max(LEAST_OHM, Math.max(series.re(), LEAST_RESISTANCE_SHARE * series.abs()));
    ComplexMatrix corrections =
        ComplexMatrix.diagonal(
            IntStream.range(0, balances.channels())
                .mapToObj(channel -> unknowns.logGain(values, channel).negate().exp())
                .toArray(Complex[]::new));
    equations = balances.effects().minus(hybrid.times(balances.causes()));
    toResidual = equations.times(corrections);
    toCauses = balances.causes().times(corrections);
    residualEntries = toResidual.interleaved();
    causeEntries = toCauses.interleaved();
    perOhmEntries = hybridPerOhm.interleaved();
    mixes = new double[balances.count()][];
    Arrays.setAll(
        mixes, row -> toResidual.block(row, 0, 1, balances.channels()).adjoint().interleaved());
  }

  public Plant plant() {
    return plant;
  }

  public Balances balances() {
    return plant.balances();
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public double[] values() {
    return values;
  }

  public ComplexMatrix hybrid() {
    return hybrid;
  }

  public ComplexMatrix hybridPerOhm() {
    return hybridPerOhm;
  }

  /** The line at its mean temperature, or a rough stand-in while the values describe none. */
  public LineConstants line() {
    return line;
  }

  /** The positive-sequence resistance, kept plausible: the scale on which heat changes it. */
  public double resistanceScaleOhm() {
    return resistanceScaleOhm;
  }

  /** The size of positive-sequence Z Y, never quite zero: the squared electrical length. */
  public double zy() {
    double ohm = Sequence.positive(line.seriesOhm()).abs();
    return Math.max(LEAST_ZY, ohm * Sequence.positive(line.shuntSiemens()).abs());
  }

  public ComplexMatrix toResidual() {
    return toResidual;
  }

  public ComplexMatrix toCauses() {
    return toCauses;
  }

  public Reading read(double[] frame) {
    double[] causes = Phasors.times(causeEntries, frame);
    return new Reading(causes, residual(frame), Phasors.times(perOhmEntries, causes));
  }

  public double[] residual(double[] frame) {
    return Phasors.times(residualEntries, frame);
  }

  /** The part of a frame's residual that these channels make. */
  public double[] residual(double[] frame, List<Integer> channels) {
    double[] part = new double[2 * mixes.length];
    for (int channel : channels) {
      double re = frame[2 * channel];
      double im = frame[2 * channel + 1];
      for (int k = 0, at = 2 * channel; k < part.length; k += 2, at += frame.length) {
        part[k] += residualEntries[at] * re - residualEntries[at + 1] * im;
        part[k + 1] += residualEntries[at] * im + residualEntries[at + 1] * re;
      }
    }
    return part;
  }

  /** For each balance, the sum over a sample's frames of the squared residual about its mean. */
  public double[] residualScatter(Sample sample) {
    double[] squares = new double[mixes.length];
    for (int balance = 0; balance < squares.length; balance++) {
      squares[balance] = Math.max(0, Phasors.quadratic(sample.scatter(), mixes[balance]));
    }
    return squares;
  }

  /**
   * A row for each unknown: the change of the hybrid matrix that its unit change amounts to, and
   * then a place for each heat term. A transformer's error is taken to act on frames that obey the
   * line exactly, so that noise cannot pass for knowledge of what no data can tell.
   */
  public DMatrixRMaj sensitivities() {
    Balances balances = balances();
    int entries = perOhmEntries.length;
    int heatTerms = unknowns.size(Block.HEAT);
    DMatrixRMaj rows = new DMatrixRMaj(unknowns.count(), entries + heatTerms);
    for (int unknown = 0; unknown < unknowns.ofLine(); unknown++) {
      addTo(rows, unknown, unknowns.basis(unknown));
    }
    ComplexMatrix frames = balances.frames(hybrid);
    for (int channel = 0; channel < balances.channels(); channel++) {
      ComplexMatrix perRatio =
          equations
              .block(0, channel, balances.count(), 1)
              .times(frames.block(channel, 0, 1, balances.count()));
      double[] perRadian = perRatio.scale(Complex.J).interleaved();
      addTo(rows, unknowns.first(Block.RATIO) + channel, perRatio.interleaved());
      addTo(rows, unknowns.first(Block.PHASE) + channel, perRadian);
      if (Port.ofChannel(channel, balances.conductors()).end() == End.RECEIVING) {
        addTo(rows, unknowns.first(Block.CLOCK), perRadian);
      }
    }
    for (int term = 0; term < heatTerms; term++) {
      rows.set(unknowns.first(Block.HEAT) + term, entries + term, 1);
    }
    return rows;
  }

  private static void addTo(DMatrixRMaj rows, int row, double[] entries) {
    for (int k = 0; k < entries.length; k++) {
      rows.data[row * rows.numCols + k] += entries[k];
    }
  }

  private LineConstants finiteOrLumped(LineConstants exact) {
    if (exact.seriesOhm().isFinite() && exact.shuntSiemens().isFinite()) {
      return exact;
    }
    ComplexMatrix one = ComplexMatrix.identity(balances().conductors());
    int series = balances().series();
    return new LineConstants(one.scale(hybrid.at(series, series).scale(2)), one.scale(0));
  }
}
