package io.telegrapher.simulate;

import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Section;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;

/**
 * The lines of the papers, whose published constants are taken to hold at 20 C. The ratings, and
 * the conductors' shares of R, are plausible choices and not the papers'.
 */
public final class PaperLines {
  /**
   * Shi et al. 2011, Table IV: 14.5 km, untransposed. The table gives only the real parts of B's
   * sequence mutuals; this B is one that has them.
   */
  public static final SimulatedLine SHI =
      new SimulatedLine(
          230,
          60,
          constants(
                  symmetric(1.7151, 1.7043, 1.6939, 0.8258, 0.8153, 0.8205),
                  symmetric(12.2026, 12.2144, 12.2263, 5.5420, 5.5539, 4.7910),
                  symmetric(43.6514, 43.9, 40.4546, -9.6976, -9.6976, -3.1628))
              .times(1 / 14.5),
          List.of(new Section(14.5, "abc")),
          Compensation.NONE,
          0.0605,
          1000);

  /** Cabral et al. 2023, eq. 17 and 18: 97.3 km from Alvesta to Tenhult, transposed in thirds. */
  public static final SimulatedLine CABRAL =
      new SimulatedLine(
          400,
          50,
          constants(
              symmetric(0.0341, 0.0376, 0.0341, 0.0124, 0.0124, 0.0099),
              symmetric(0.3377, 0.3297, 0.3377, 0.0780, 0.0780, 0.0425),
              symmetric(3.487089, 3.723602, 3.487089, -0.726499, -0.726499, -0.241746)),
          List.of(
              new Section(97.3 / 3, "abc"),
              new Section(97.3 / 3, "cab"),
              new Section(97.3 / 3, "bca")),
          Compensation.NONE,
          0.0232,
          2000);

  /** Faria and Araneo 2017, section 5.1: 500 km, untransposed. */
  public static final SimulatedLine FARIA =
      new SimulatedLine(
          400,
          50,
          constants(
              symmetric(0.0850505, 0.0850505, 0.0869177, 0.0545467, 0.0565485, 0.0565485),
              symmetric(0.476848, 0.476848, 0.467730, 0.113527, 0.151175, 0.151175),
              symmetric(3.048732, 3.048732, 3.133415, -0.132117, -0.450299, -0.450299)),
          List.of(new Section(500, "abc")),
          Compensation.NONE,
          0.02865,
          1200);

  /** Costa et al. 2018: 500 km, untransposed, published as L in mH/km and C in nF/km. */
  public static final SimulatedLine COSTA =
      new SimulatedLine(
          440,
          60,
          constants(
              symmetric(0.05822, 0.05822, 0.05822, 0.04710, 0.04710, 0.04706),
              symmetric(1.687, 1.687, 1.687, 0.865, 0.865, 0.726).scale(2 * Math.PI * 60e-3),
              symmetric(11.305, 11.775, 11.305, -2.446, -2.446, -0.820).scale(2 * Math.PI * 60e-3)),
          List.of(new Section(500, "abc")),
          Compensation.NONE,
          0.0111,
          1200);

  private PaperLines() {}

  private static LineConstants constants(
      ComplexMatrix rOhm, ComplexMatrix xOhm, ComplexMatrix bUs) {
    return new LineConstants(rOhm.plus(xOhm.scale(Complex.J)), bUs.scale(Complex.J.scale(1e-6)));
  }

  private static ComplexMatrix symmetric(
      double aa, double bb, double cc, double ab, double bc, double ac) {
    return ComplexMatrix.real(new double[][] {{aa, ab, ac}, {ab, bb, bc}, {ac, bc, cc}});
  }
}
