package io.telegrapher.line.geometry;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Wires at one voltage, on a regular polygon whose lowest side is level.
 *
 * @param heightM of its centre, averaged along the span
 * @param spacingM between neighbouring wires
 */
public record Bundle(Wire wire, double xM, double heightM, int count, double spacingM) {
  record Position(double xM, double heightM) {}

  /** A span hangs as a parabola, whose mean is two thirds of the sag below its ends. */
  public static double meanHeightM(double atTowerM, double sagM) {
    return atTowerM - 2 * sagM / 3;
  }

  /** The radius of the circle that holds all its metal. */
  public double outerRadiusM() {
    return circleM() + wire.radiusM();
  }

  public boolean touches(Bundle other) {
    return Math.hypot(xM - other.xM, heightM - other.heightM)
        <= outerRadiusM() + other.outerRadiusM();
  }

  List<Position> positions() {
    return IntStream.range(0, count)
        .mapToDouble(index -> Math.PI * (2 * index + 1) / count)
        .mapToObj(
            angle ->
                new Position(
                    xM + circleM() * Math.sin(angle), heightM - circleM() * Math.cos(angle)))
        .toList();
  }

  private double circleM() {
    return count == 1 ? 0 : spacingM / (2 * Math.sin(Math.PI / count));
  }
}
