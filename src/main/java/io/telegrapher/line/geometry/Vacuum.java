package io.telegrapher.line.geometry;

/** The constants of free space, which air shares closely enough. */
public final class Vacuum {
  public static final double LIGHT_KM_PER_S = 299_792.458;

  static final double HENRY_PER_M = 4e-7 * Math.PI;

  /** The inductance that multiplies the logarithm of a ratio of distances. */
  static final double LOOP_HENRY_PER_KM = 1000 * HENRY_PER_M / (2 * Math.PI);

  private Vacuum() {}
}
