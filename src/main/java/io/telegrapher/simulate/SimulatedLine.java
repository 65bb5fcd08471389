package io.telegrapher.simulate;

import io.telegrapher.line.ChainMatrix;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Route;
import io.telegrapher.line.Section;
import io.telegrapher.line.geometry.Wire;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.thermal.Conductor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A line to simulate, of three conductors or, for a double circuit, six.
 *
 * @param nominalKv line to line
 * @param towerPerKm one kilometre in tower positions, with the conductors at 20 C
 * @param r20OhmPerKm the bundle's own share of each self resistance, which alone heats
 * @param ratedAmperes the current that a load of 1 stands for
 */
public record SimulatedLine(
    double nominalKv,
    double frequencyHz,
    LineConstants towerPerKm,
    List<Section> sections,
    Compensation compensation,
    double r20OhmPerKm,
    double ratedAmperes) {

  /** The temperature coefficient of hard-drawn aluminium at 20 C. */
  public static final double ALPHA_PER_K = Wire.ALUMINIUM_ALPHA_PER_K;

  public static final double REFERENCE_C = Conductor.REFERENCE_C;

  public int conductors() {
    return towerPerKm.conductors();
  }

  /** The nominal voltage to ground. */
  public double phaseVolts() {
    return nominalKv * 1e3 / Math.sqrt(3);
  }

  /** A plausible bundle of this resistance. */
  public Conductor conductor() {
    return Conductor.usual(r20OhmPerKm, ALPHA_PER_K);
  }

  public double lengthKm() {
    return sections.stream().mapToDouble(Section::lengthKm).sum();
  }

  public SimulatedLine withSections(List<Section> newSections) {
    return new SimulatedLine(
        nominalKv, frequencyHz, towerPerKm, newSections, compensation, r20OhmPerKm, ratedAmperes);
  }

  /** The same towers, with every section this many times as long. */
  public SimulatedLine lengthened(double ratio) {
    return withSections(sections.stream().map(s -> s.withLength(ratio * s.lengthKm())).toList());
  }

  SimulatedLine rated(double amperes) {
    return new SimulatedLine(
        nominalKv, frequencyHz, towerPerKm, sections, compensation, r20OhmPerKm, amperes);
  }

  /** One of its circuits, counted from 0, with its own constants and none of the other's. */
  SimulatedLine circuit(int circuit) {
    int first = 3 * circuit;
    return withTower(
        new LineConstants(
            towerPerKm.seriesOhm().block(first, first, 3, 3),
            towerPerKm.shuntSiemens().block(first, first, 3, 3)),
        r20OhmPerKm);
  }

  /** A uniform line of the same towers. */
  public SimulatedLine untransposed(double lengthKm) {
    return withSections(List.of(new Section(lengthKm, "abc")));
  }

  public SimulatedLine withCompensation(Compensation equipment) {
    return new SimulatedLine(
        nominalKv, frequencyHz, towerPerKm, sections, equipment, r20OhmPerKm, ratedAmperes);
  }

  /** The same towers strung with a conductor of this many times the resistance. */
  public SimulatedLine reconductored(double resistanceRatio) {
    return withTower(added(r20OhmPerKm * (resistanceRatio - 1)), r20OhmPerKm * resistanceRatio);
  }

  /** The same line with this three-phase corona loss at nominal voltage. */
  public SimulatedLine withCorona(double kwPerKm) {
    double[] shares = new double[conductors()];
    Arrays.fill(shares, 1.0 / 3);
    return withCorona(kwPerKm, shares);
  }

  /** As {@link #withCorona(double)}, with each tower position's share of the loss. */
  SimulatedLine withCorona(double kwPerKm, double[] shares) {
    double siemensPerKm = 1e3 * kwPerKm / (phaseVolts() * phaseVolts());
    Complex[] own =
        Arrays.stream(shares)
            .mapToObj(share -> Complex.real(share * siemensPerKm))
            .toArray(Complex[]::new);
    return withTower(
        new LineConstants(
            towerPerKm.seriesOhm(), towerPerKm.shuntSiemens().plus(ComplexMatrix.diagonal(own))),
        r20OhmPerKm);
  }

  /**
   * The part from the sending end to a place before the receiving end, with the equipment in it.
   */
  SimulatedLine upTo(double km) {
    List<Section> head = new ArrayList<>();
    double leftKm = km;
    for (Section section : sections) {
      if (leftKm > 0) {
        head.add(section.withLength(Math.min(leftKm, section.lengthKm())));
      }
      leftKm -= section.lengthKm();
    }
    double position = compensation.seriesCapacitorPosition() * lengthKm() / km;
    double capacitorOhm = position <= 1 ? compensation.seriesCapacitorOhm() : 0;
    return withSections(head)
        .withCompensation(
            new Compensation(
                compensation.sendingReactorMvar(), 0, capacitorOhm, Math.min(1, position)));
  }

  /** The whole line's constants in phase order, summed over its sections, without compensation. */
  public LineConstants constants(double conductorC) {
    LineConstants perKm = heated(conductorC);
    return sections.stream()
        .map(section -> section.constants(perKm))
        .reduce(LineConstants::plus)
        .orElseThrow();
  }

  /** Everything between the measuring points, compensation included. */
  public ChainMatrix chain(double conductorC) {
    return route(conductorC).chain();
  }

  Route route(double conductorC) {
    return new Route(heated(conductorC), sections, compensation, nominalKv);
  }

  private LineConstants heated(double conductorC) {
    return added(r20OhmPerKm * ALPHA_PER_K * (conductorC - REFERENCE_C));
  }

  private LineConstants added(double selfOhmPerKm) {
    ComplexMatrix one = ComplexMatrix.identity(conductors());
    return new LineConstants(
        towerPerKm.seriesOhm().plus(one.scale(selfOhmPerKm)), towerPerKm.shuntSiemens());
  }

  private SimulatedLine withTower(LineConstants perKm, double bundleOhmPerKm) {
    return new SimulatedLine(
        nominalKv, frequencyHz, perKm, sections, compensation, bundleOhmPerKm, ratedAmperes);
  }
}
