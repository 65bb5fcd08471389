package io.telegrapher.frequency;

import io.telegrapher.math.Complex;
import java.util.Comparator;
import java.util.List;

/**
 * Y = s C. Unlike Z, a line's Y has no shape to be learnt, so it tests whether a point is sound.
 *
 * @param farad the whole line's
 */
record Shunt(double farad) {
  /** The weighted median of the points' capacitances. */
  static Shunt of(List<Point> points) {
    double rest = points.stream().mapToDouble(Shunt::weight).sum() / 2;
    for (Point point : points.stream().sorted(Comparator.comparing(Shunt::farad)).toList()) {
      rest -= weight(point);
      if (rest <= 0) {
        return new Shunt(farad(point));
      }
    }
    return new Shunt(Double.NaN);
  }

  /** Whether a point's Y is this, within a share of it and a number of its standard deviations. */
  boolean explains(Point point, double share, double deviations) {
    Complex expected = point.s().scale(farad);
    return farad > 0
        && point.shuntSiemens().value().minus(expected).abs()
            <= share * expected.abs() + deviations * point.shuntSiemens().noiseSd();
  }

  private static double farad(Point point) {
    return point.shuntSiemens().value().dividedBy(point.s()).re();
  }

  private static double weight(Point point) {
    return point.s().abs() / point.shuntSiemens().noiseSd();
  }
}
