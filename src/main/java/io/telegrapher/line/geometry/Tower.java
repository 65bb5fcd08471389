package io.telegrapher.line.geometry;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.geometry.Bundle.Position;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A line's cross-section.
 *
 * @param phases in the order of the matrices' rows
 * @param shields earthed all along the line
 */
public record Tower(List<Bundle> phases, List<Bundle> shields, Earth earth) {
  /** One wire, and the index of its bundle among the phases and then the shields. */
  private record Member(int bundle, double radiusM, Position at) {}

  /** One kilometre's constants, with a row for each phase position. */
  public LineConstants perKm(double hz) {
    return perKm(Complex.J.scale(2 * Math.PI * hz));
  }

  /** The same at a complex frequency in radians a second, for work in the Laplace domain. */
  public LineConstants perKm(Complex s) {
    List<Bundle> bundles = Stream.concat(phases.stream(), shields.stream()).toList();
    List<Member> wires = members(bundles);
    int size = wires.size();
    ComplexMatrix images =
        ComplexMatrix.of(size, size, (i, k) -> imageLogarithm(wires.get(i), wires.get(k)));
    ComplexMatrix series =
        images.scale(s.scale(Vacuum.LOOP_HENRY_PER_KM)).plus(lossyOhmPerKm(s, bundles, wires));
    ComplexMatrix potentialKmPerFarad =
        images.scale(Vacuum.LOOP_HENRY_PER_KM * Vacuum.LIGHT_KM_PER_S * Vacuum.LIGHT_KM_PER_S);
    return new LineConstants(
        reducedInverse(series, wires).inverse().symmetrized(),
        reducedInverse(potentialKmPerFarad, wires).symmetrized().scale(s));
  }

  private static List<Member> members(List<Bundle> bundles) {
    List<Member> members = new ArrayList<>();
    for (int index = 0; index < bundles.size(); index++) {
      for (Position position : bundles.get(index).positions()) {
        members.add(new Member(index, bundles.get(index).wire().radiusM(), position));
      }
    }
    return members;
  }

  /** ln(distance to the other's image / distance to the other), over perfect earth. */
  private static Complex imageLogarithm(Member one, Member other) {
    double acrossM = one.at.xM() - other.at.xM();
    double imageM = Math.hypot(acrossM, one.at.heightM() + other.at.heightM());
    double directM = Math.hypot(acrossM, one.at.heightM() - other.at.heightM());
    return Complex.real(Math.log(imageM / (one.equals(other) ? one.radiusM : directM)));
  }

  /** The impedance inside the wires and the earth. The earth sees a bundle as its centre. */
  private ComplexMatrix lossyOhmPerKm(Complex s, List<Bundle> bundles, List<Member> wires) {
    List<Complex> inside = bundles.stream().map(b -> b.wire().internalOhmPerKm(s)).toList();
    ComplexMatrix ground =
        ComplexMatrix.of(
            bundles.size(),
            bundles.size(),
            (i, k) ->
                earth.correctionOhmPerKm(
                    s,
                    bundles.get(i).heightM() + bundles.get(k).heightM(),
                    bundles.get(i).xM() - bundles.get(k).xM()));
    return ComplexMatrix.of(
        wires.size(),
        wires.size(),
        (i, k) ->
            ground
                .at(wires.get(i).bundle, wires.get(k).bundle)
                .plus(i == k ? inside.get(wires.get(i).bundle) : Complex.ZERO));
  }

  /**
   * Kron's reduction, done on the inverse: there the shields, at no voltage, drop out, and the
   * wires of a bundle, at one voltage, add up.
   */
  private ComplexMatrix reducedInverse(ComplexMatrix perWire, List<Member> wires) {
    ComplexMatrix incidence =
        ComplexMatrix.of(
            wires.size(),
            phases.size(),
            (wire, phase) -> wires.get(wire).bundle == phase ? Complex.ONE : Complex.ZERO);
    return incidence.transpose().times(perWire.solve(incidence));
  }
}
