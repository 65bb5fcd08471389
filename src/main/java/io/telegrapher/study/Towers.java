package io.telegrapher.study;

import io.telegrapher.line.geometry.Bundle;
import io.telegrapher.line.geometry.Earth;
import io.telegrapher.line.geometry.Tower;
import io.telegrapher.line.geometry.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a line's tower. */
final class Towers {
  private static final double DEFAULT_EARTH_OHM_M = 100;
  private static final int MOST_WIRES_IN_BUNDLE = 12;
  private static final int MOST_SHIELDS = 8;
  private static final double FARTHEST_M = 500;

  private static final Measure POSITIONS = new Measure("positions", Measure.LARGE_METRES);
  private static final Measure SAG = new Measure("sag", Measure.LARGE_METRES);
  private static final Measure SPACING = new Measure("spacing", Measure.SMALL_METRES);

  private final double hz;
  private final List<Bundle> hung = new ArrayList<>();

  private Towers(double hz) {
    this.hz = hz;
  }

  /**
   * @param hz the frequency at which conductors' data sheets hold
   */
  static Tower of(Setting tower, double hz) {
    tower.keys("phases", "shields", "earth-ohm-m", "earth-model");
    Towers reader = new Towers(hz);
    List<Bundle> phases = reader.bundles(tower.get("phases"));
    if (phases.size() != 3 && phases.size() != 6) {
      throw tower
          .get("phases")
          .error(
              "the tower has " + phases.size() + " phase positions.",
              "Give three, or six for two circuits with this line's first.");
    }
    List<Bundle> shields = tower.find("shields").map(reader::bundles).orElse(List.of());
    Earth earth =
        new Earth(
            tower.find("earth-ohm-m").map(e -> e.number(0.01, 1e6)).orElse(DEFAULT_EARTH_OHM_M),
            tower
                .find("earth-model")
                .map(model -> model.choice(Earth.Model.class))
                .orElse(Earth.Model.CARSON));
    return new Tower(phases, shields, earth);
  }

  /** One group of like bundles, or a list of groups. */
  private List<Bundle> bundles(Setting groups) {
    int first = hung.size();
    (groups.isList() ? groups.list() : List.of(groups)).forEach(this::hangGroup);
    return List.copyOf(hung.subList(first, hung.size()));
  }

  private void hangGroup(Setting group) {
    group.keys(
        Measure.keys(List.of(POSITIONS, SAG, SPACING), "conductor", "temperature-c", "bundle"));
    Wire wire = wire(group);
    int count = group.find("bundle").map(n -> n.integer(1, MOST_WIRES_IN_BUNDLE)).orElse(1);
    double spacingM = count == 1 ? 0 : SPACING.get(group).within(2 * wire.radiusM(), 5);
    double sagM = SAG.find(group).map(sag -> sag.within(0, FARTHEST_M)).orElse(0.0);
    Measure.Given positions = POSITIONS.get(group);
    for (Setting position : positions.setting().list()) {
      if (!position.isList() || position.list().size() != 2) {
        throw position.error(
            "a position must be two numbers.", "Write each as [across, height at the tower].");
      }
      double xM = positions.part(position.list().get(0)).within(-FARTHEST_M, FARTHEST_M);
      double topM = positions.part(position.list().get(1)).within(0.5, FARTHEST_M);
      Bundle bundle = new Bundle(wire, xM, Bundle.meanHeightM(topM, sagM), count, spacingM);
      if (topM - sagM <= bundle.outerRadiusM()) {
        throw position.error(
            "this conductor touches the ground.", "Give its height at the tower, above its sag.");
      }
      hang(bundle, position);
    }
  }

  private void hang(Bundle bundle, Setting position) {
    if (hung.stream().anyMatch(bundle::touches)) {
      throw position.error("this conductor touches another.", "Check the positions and sags.");
    }
    if (hung.size() == 6 + MOST_SHIELDS) {
      throw position.error(
          "the tower has too many positions.",
          "Give at most six phases and " + MOST_SHIELDS + " shields.");
    }
    hung.add(bundle);
  }

  private Wire wire(Setting group) {
    Wire wire = Wires.of(group.get("conductor"), hz);
    Optional<Setting> temperature = group.find("temperature-c");
    return temperature.map(celsius -> wire.warmedTo(celsius.number(-60, 300))).orElse(wire);
  }
}
