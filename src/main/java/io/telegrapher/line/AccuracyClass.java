package io.telegrapher.line;

import java.io.Serializable;

/**
 * The limits of error of a class of instrument transformers, at rated current or voltage. An error
 * is taken as uniform within its limit.
 *
 * @param ratioLimit as a share; 0 for ideal transformers
 */
public record AccuracyClass(double ratioLimit, double phaseLimitRadians) implements Serializable {
  /** IEC 61869-2 gives class 0.2 0.3 crad, and IEEE C57.13 class 0.3 about 15 minutes of arc. */
  private static final double RADIANS_PER_RATIO = 1.5;

  /**
   * What three transformers leave of their errors in positive sequence. Independent ones would
   * leave 0.58 and identical ones all; we assume that units of one make are correlated by a third.
   */
  private static final double SHARE_LEFT_IN_SEQUENCE = 0.75;

  /** The class that the key {@code accuracy-class} names by its ratio limit. */
  public static AccuracyClass ofPercent(double percent) {
    return new AccuracyClass(percent / 100, RADIANS_PER_RATIO * percent / 100);
  }

  public boolean isIdeal() {
    return ratioLimit == 0;
  }

  /** Of one channel among so many conductors; one conductor stands for positive sequence. */
  public double ratioSd(int conductors) {
    return sd(ratioLimit, conductors);
  }

  public double phaseSdRadians(int conductors) {
    return sd(phaseLimitRadians, conductors);
  }

  /** The mean square of a channel's complex error. */
  public double errorVariance(int conductors) {
    return Math.pow(ratioSd(conductors), 2) + Math.pow(phaseSdRadians(conductors), 2);
  }

  /** The class whose errors are this many times as large. */
  public AccuracyClass scaled(double factor) {
    return new AccuracyClass(factor * ratioLimit, factor * phaseLimitRadians);
  }

  private static double sd(double limit, int conductors) {
    return limit / Math.sqrt(3) * (conductors == 1 ? SHARE_LEFT_IN_SEQUENCE : 1);
  }
}
