package io.telegrapher.estimate.calibrated.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;
import java.util.Random;

/** Models of a 500 km line with reactors, a capacitor and a tap, at random values. */
final class Models {
  static final LineSetup SETUP =
      new LineSetup(400, 50, 0.3, new Compensation(100, 50, 40, 0.3)).withTaps(List.of(0.6));

  private Models() {}

  static LineModel of(int conductors) {
    Balances balances = Balances.of(conductors);
    return new LineModel(
        SETUP,
        balances,
        true,
        true,
        TappedLoad.declared(SETUP),
        LineModel.equations(balances, true));
  }

  /** A transposed line behind perfect transformers. */
  static double[] plain(LineModel model) {
    Unknowns unknowns = model.unknowns();
    double[] values = new double[unknowns.count()];
    for (int shape = 0; shape < Math.min(2, unknowns.shapes()); shape++) {
      values[unknowns.resistance(shape)] = 12 + 90 * shape;
      values[unknowns.reactance(shape)] = 160 + 300 * shape;
      values[unknowns.susceptance(shape)] = 1.8e-3 - 6e-4 * shape;
    }
    return values;
  }

  /** The same with every unknown of the hybrid matrix moved by about 1% of its scale. */
  static double[] random(LineModel model, long seed) {
    Random random = new Random(seed);
    double[] values = plain(model);
    for (int unknown = 0; unknown < model.unknowns().firstTerm(); unknown++) {
      values[unknown] += 0.01 * scale(model, unknown) * random.nextGaussian();
    }
    return values;
  }

  static double scale(LineModel model, int unknown) {
    if (unknown < model.unknowns().susceptance(0)) {
      return 160;
    }
    return unknown < model.unknowns().skew(0, 0) ? 1.8e-3 : 1;
  }

  /** Ohms, siemens and ratios on one scale, per unit of 300 ohms. */
  static ComplexMatrix perUnit(ComplexMatrix hybrid) {
    int n = hybrid.rows() / 2;
    return ComplexMatrix.of(
        2 * n,
        2 * n,
        (row, col) ->
            hybrid.at(row, col).scale(Math.pow(300, (row < n ? 0 : 1) - (col < n ? 1 : 0))));
  }

  static void assertClose(ComplexMatrix found, ComplexMatrix expected, double share, Object what) {
    assertThat(perUnit(found.minus(expected)).largestAbs())
        .as("%s", what)
        .isLessThan(share * perUnit(expected).largestAbs());
  }
}
