package io.telegrapher.thermal;

import io.telegrapher.line.geometry.NamedWire;
import io.telegrapher.line.geometry.Wire;
import java.io.Serializable;

/**
 * One phase's bundle of stranded aluminium wires, each with a steel core or none.
 *
 * @param r20OhmPerKm of the whole bundle
 */
public record Conductor(
    Wire wire,
    int bundle,
    double r20OhmPerKm,
    double alphaPerK,
    double emissivity,
    double absorptivity)
    implements Serializable {
  public static final double REFERENCE_C = 20;

  /** The emissivity and absorptivity that we assume of a conductor that has hung for years. */
  public static final double WEATHERED = 0.8;

  // The share of its circle that Drake's 26 x 4.44 mm and 7 x 3.45 mm strands fill. Densities
  // (with the lay of the strands) and specific heats are nominal values that we assume.
  private static final double ALUMINIUM_FILL = 0.749;
  private static final double STEEL_FILL = 0.778;
  private static final double ALUMINIUM_KG_PER_M3 = 2770;
  private static final double STEEL_KG_PER_M3 = 7810;
  private static final double ALUMINIUM_J_PER_KG_K = 955;
  private static final double STEEL_J_PER_KG_K = 476;
  private static final double USUAL_WIRE_OHM_PER_KM = 0.06; // about Rail or Cardinal

  /** A plausible bundle with this resistance: wires of a usual size, built like Drake. */
  public static Conductor usual(double r20OhmPerKm, double alphaPerK) {
    int bundle = (int) Math.max(1, Math.round(USUAL_WIRE_OHM_PER_KM / r20OhmPerKm));
    Wire drake = NamedWire.DRAKE.wire();
    double size = Math.sqrt(drake.dcOhmPerKm() / (bundle * r20OhmPerKm));
    Wire wire =
        new Wire(size * drake.radiusM(), size * drake.coreRadiusM(), bundle * r20OhmPerKm, 1);
    return new Conductor(wire, bundle, r20OhmPerKm, alphaPerK, WEATHERED, WEATHERED);
  }

  double diameterM() {
    return 2 * wire.radiusM();
  }

  double wireOhmPerM(double conductorC) {
    return bundle * r20OhmPerKm / 1e3 * (1 + alphaPerK * (conductorC - REFERENCE_C));
  }

  double aluminiumM2() {
    return ALUMINIUM_FILL * (circleM2(wire.radiusM()) - circleM2(wire.coreRadiusM()));
  }

  double steelM2() {
    return STEEL_FILL * circleM2(wire.coreRadiusM());
  }

  double wireKgPerM() {
    return ALUMINIUM_KG_PER_M3 * aluminiumM2() + STEEL_KG_PER_M3 * steelM2();
  }

  double wireJPerMK() {
    return ALUMINIUM_J_PER_KG_K * ALUMINIUM_KG_PER_M3 * aluminiumM2()
        + STEEL_J_PER_KG_K * STEEL_KG_PER_M3 * steelM2();
  }

  private static double circleM2(double radiusM) {
    return Math.PI * radiusM * radiusM;
  }
}
