package io.telegrapher.api;

import java.time.Instant;

/** The example of docs/library.md. */
public final class LibraryExample {
  private LibraryExample() {}

  public static void main(String[] args) {
    LineEstimator estimator = new LineEstimator(345, 60, 0.3);
    estimator.add(
        Instant.parse("2025-06-01T12:00:00Z"),
        new double[] {203_000, 5.0, 588.47, 2.072},
        new double[] {200_000, 0.0, 593.47, 175.058});

    LineEstimate estimate = estimator.estimate("single");

    double ohm = estimate.value("pi_x1_ohm").orElseThrow();
    System.out.println("X = " + Math.round(ohm) + " ohm");
  }
}
