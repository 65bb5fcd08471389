package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.List;

/** Where each unknown stands in a fit's vector of values, and what the values mean. */
public final class Unknowns {
  /** Within each of the line's four blocks; the asymmetries follow. */
  public static final int POSITIVE = 0;

  public static final int ZERO = 1;

  private static final Unknowns POSITIVE_SEQUENCE = new Unknowns(Balances.of(1));
  private static final Unknowns THREE_PHASE = new Unknowns(Balances.of(3));

  private final Balances balances;
  private final int[] starts = new int[Block.values().length + 1];

  /** The hybrid matrix of each of the line's unknowns alone; they are orthogonal. */
  private final List<double[]> basis = new ArrayList<>();

  private Unknowns(Balances balances) {
    this.balances = balances;
    int n = balances.conductors();
    ComplexMatrix none = ComplexMatrix.zero(n, n);
    List<ComplexMatrix> shapes = n == 1 ? List.of(ComplexMatrix.identity(1)) : symmetricShapes();
    List<Complex> parts = List.of(Complex.ONE, Complex.J);
    parts.forEach(part -> shapes.forEach(shape -> addBasis(shape.scale(part), none, none)));
    parts.forEach(part -> shapes.forEach(shape -> addBasis(none, none, shape.scale(part))));
    for (int entry = 0; entry < n * n; entry++) {
      int place = entry;
      ComplexMatrix unit =
          ComplexMatrix.of(n, n, (r, c) -> Complex.real(r * n + c == place ? 1 : 0));
      parts.forEach(part -> addBasis(none, balances.inPhases(unit.scale(part)), none));
    }
    for (Block block : Block.values()) {
      int size =
          switch (block) {
            case RESISTANCE, REACTANCE, CONDUCTANCE, SUSCEPTANCE -> shapes.size();
            case SKEW -> 2 * n * n;
            case RATIO, PHASE -> balances.channels();
            case CLOCK -> 1;
            case HEAT -> HeatTerm.values().length;
          };
      starts[block.index() + 1] = starts[block.index()] + size;
    }
  }

  public static Unknowns of(Balances balances) {
    return balances.conductors() == 1 ? POSITIVE_SEQUENCE : THREE_PHASE;
  }

  public int count() {
    return starts[starts.length - 1];
  }

  public int first(Block block) {
    return starts[block.index()];
  }

  public int size(Block block) {
    return starts[block.index() + 1] - first(block);
  }

  public int at(HeatTerm term) {
    return first(Block.HEAT) + term.index();
  }

  /** How many unknowns, from the first on, describe the line itself. */
  public int ofLine() {
    return basis.size();
  }

  /** The change of the hybrid matrix for a unit change of one of the line's unknowns. */
  public double[] basis(int unknown) {
    return basis.get(unknown);
  }

  public ComplexMatrix hybrid(double[] values) {
    double[] hybrid = new double[basis.get(0).length];
    for (int unknown = 0; unknown < ofLine(); unknown++) {
      Phasors.addScaled(hybrid, values[unknown], basis.get(unknown));
    }
    return ComplexMatrix.ofInterleaved(balances.count(), balances.count(), hybrid);
  }

  /** The values of a line with this hybrid matrix, perfect transformers and no heating. */
  public double[] values(ComplexMatrix hybrid) {
    double[] entries = hybrid.interleaved();
    double[] values = new double[count()];
    for (int unknown = 0; unknown < ofLine(); unknown++) {
      double[] shape = basis.get(unknown);
      values[unknown] = Phasors.dot(shape, entries) / Phasors.dot(shape, shape);
    }
    return values;
  }

  /** The logarithm of a channel's reading over the true phasor, the clock's part included. */
  public Complex logGain(double[] values, int channel) {
    return new Complex(
        values[first(Block.RATIO) + channel],
        values[first(Block.PHASE) + channel]
            + (isReceiving(channel) ? values[first(Block.CLOCK)] : 0));
  }

  /** The weights that pick out one unknown. */
  public double[] alone(int unknown) {
    double[] weights = new double[count()];
    weights[unknown] = 1;
    return weights;
  }

  /** The weights that give the ratio's or the phase's part of one channel's {@link #logGain}. */
  public double[] gain(Block part, int channel) {
    double[] weights = alone(first(part) + channel);
    weights[first(Block.CLOCK)] = part == Block.PHASE && isReceiving(channel) ? 1 : 0;
    return weights;
  }

  /** The same for a receiving channel's gain over that of its like at the sending end. */
  public double[] mismatch(Block part, int pair) {
    double[] weights = gain(part, balances.count() + pair);
    weights[first(part) + pair] = -1;
    return weights;
  }

  private boolean isReceiving(int channel) {
    return Port.ofChannel(channel, balances.conductors()).end() == End.RECEIVING;
  }

  private void addBasis(ComplexMatrix series, ComplexMatrix skew, ComplexMatrix shunt) {
    basis.add(balances.hybrid(series, skew, shunt).interleaved());
  }

  private static List<ComplexMatrix> symmetricShapes() {
    double third = 1.0 / 3;
    double root = Math.sqrt(third);
    return List.of(
        symmetric(2 * third, 2 * third, 2 * third, -third, -third, -third),
        symmetric(third, third, third, third, third, third),
        symmetric(1, 0, -1, 0, 0, 0),
        symmetric(root, -2 * root, root, 0, 0, 0),
        symmetric(0, 0, 0, 1, -1, 0),
        symmetric(0, 0, 0, root, root, -2 * root));
  }

  private static ComplexMatrix symmetric(
      double aa, double bb, double cc, double ab, double bc, double ac) {
    return ComplexMatrix.real(new double[][] {{aa, ab, ac}, {ab, bb, bc}, {ac, bc, cc}});
  }
}
