package io.telegrapher.estimate.calibrated.model;

/**
 * What a line's class of transformers promises. Errors are taken as uniform within its limits.
 *
 * @param ratioLimit as a share; 0 for ideal transformers
 * @param conductors 1 where each channel is the positive sequence of three transformers
 */
public record AccuracyClass(double ratioLimit, int conductors, double frequencyHz) {
  /** IEEE C57.13 gives class 0.3 about 15 minutes of arc. */
  private static final double RADIANS_PER_RATIO = 1.5;

  /** Three independent errors would average to 0.58, but units of one make err alike. */
  private static final double SHARE_LEFT_IN_SEQUENCE = 0.75;

  private static final double CLOCK_SD_SECONDS = 0.5e-6;
  private static final double IDEAL = 1e-8;

  public static AccuracyClass of(Plant plant) {
    return new AccuracyClass(
        plant.setup().accuracyClassPercent() / 100,
        plant.balances().conductors(),
        plant.setup().frequencyHz());
  }

  public double phaseLimitRadians() {
    return RADIANS_PER_RATIO * ratioLimit;
  }

  public double ratioSd() {
    return IDEAL + ratioLimit / Math.sqrt(3) * (conductors == 1 ? SHARE_LEFT_IN_SEQUENCE : 1);
  }

  public double phaseSdRadians() {
    return RADIANS_PER_RATIO * ratioSd();
  }

  public double clockSdRadians() {
    return ratioLimit == 0 ? IDEAL : CLOCK_SD_SECONDS * radiansPerSecond();
  }

  /** The clock offset that turns the phasors by this angle. */
  public double micros(double radians) {
    return 1e6 * radians / radiansPerSecond();
  }

  private double radiansPerSecond() {
    return 2 * Math.PI * frequencyHz;
  }
}
