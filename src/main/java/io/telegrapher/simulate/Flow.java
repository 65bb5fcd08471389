package io.telegrapher.simulate;

import io.telegrapher.math.Complex;

/**
 * What the grid asks of a line over time. A point holds, interleaved, the zero-, positive- and
 * negative-sequence voltage of each circuit and then its currents, all as the mean of both ends.
 */
interface Flow {
  /** A circuit's positive-sequence current, as a share of the rating. */
  Complex current(long micros, int circuit);

  double[] at(long micros);

  /** Adds the small changes from one frame to the next, which are real and not noise. */
  void flicker(double[] point, long frame, double weight);
}
