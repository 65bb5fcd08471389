package io.telegrapher.simulate;

import io.telegrapher.line.Compensation;
import io.telegrapher.line.Section;
import io.telegrapher.line.geometry.Bundle;
import io.telegrapher.line.geometry.Earth;
import io.telegrapher.line.geometry.NamedWire;
import io.telegrapher.line.geometry.Tower;
import io.telegrapher.line.geometry.Wire;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two 400 kV circuits on one tower, each with its phases above one another and three Cardinal
 * conductors a phase. The dimensions are our own, and the constants follow from them.
 */
final class DoubleCircuits {
  private static final double HZ = 50;
  private static final int BUNDLE = 3;
  private static final double[] ARMS_M = {6.5, 9, 7};
  private static final double[] HEIGHTS_M = {38, 28, 18};

  /** Both circuits have phase a on top, which gives them the largest mutual reactance. */
  static final SimulatedLine LIKE_PHASES = withSecondCircuitOn(0, 1, 2);

  /** The second circuit has phase c on top, which makes the mutual reactance negative. */
  static final SimulatedLine LOW_REACTANCE = withSecondCircuitOn(2, 1, 0);

  private DoubleCircuits() {}

  private static SimulatedLine withSecondCircuitOn(int... arms) {
    Wire wire = NamedWire.CARDINAL.wire();
    List<Bundle> phases =
        Stream.concat(
                IntStream.range(0, 3).mapToObj(arm -> bundle(wire, -1, arm)),
                IntStream.of(arms).mapToObj(arm -> bundle(wire, 1, arm)))
            .toList();
    Tower tower =
        new Tower(
            phases,
            List.of(new Bundle(NamedWire.PARTRIDGE.wire(), 0, 47, 1, 0)),
            new Earth(100, Earth.Model.CARSON));
    double r20OhmPerKm = wire.dcOhmPerKm() / BUNDLE;
    return new SimulatedLine(
        400,
        HZ,
        tower.perKm(HZ),
        List.of(new Section(100, "abc")),
        Compensation.NONE,
        r20OhmPerKm,
        2000);
  }

  private static Bundle bundle(Wire wire, int side, int arm) {
    return new Bundle(wire, side * ARMS_M[arm], HEIGHTS_M[arm], BUNDLE, 0.4);
  }
}
