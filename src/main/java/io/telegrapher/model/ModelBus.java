package io.telegrapher.model;

/**
 * A bus of a planning case.
 *
 * @param name empty if the case has none
 * @param baseKv line to line; 0 if the case does not say
 */
public record ModelBus(int number, String name, double baseKv) {
  /** Our choice: 380 kV stands for 400 and 500 for 550, but 345 never for 400. */
  private static final double SAME_LEVEL_RATIO = 1.13;

  /** Whether equipment of this voltage can be connected here. */
  public boolean suits(double kv) {
    return baseKv == 0 || areOneLevel(baseKv, kv);
  }

  public static boolean areOneLevel(double kv, double otherKv) {
    return Math.abs(Math.log(kv / otherKv)) < Math.log(SAME_LEVEL_RATIO);
  }
}
