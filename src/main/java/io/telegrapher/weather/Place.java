package io.telegrapher.weather;

import java.io.Serializable;

/** Longitude counts to the east. */
public record Place(double latitudeDeg, double longitudeDeg, double elevationM)
    implements Serializable {
  private static final double EARTH_RADIUS_KM = 6371;

  /** Along a great circle, by the haversine formula. */
  public double kmTo(Place other) {
    double across =
        Math.cos(Math.toRadians(latitudeDeg)) * Math.cos(Math.toRadians(other.latitudeDeg));
    double haversine =
        haversine(other.latitudeDeg - latitudeDeg)
            + across * haversine(other.longitudeDeg - longitudeDeg);
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
  }

  private static double haversine(double degrees) {
    return (1 - Math.cos(Math.toRadians(degrees))) / 2;
  }
}
