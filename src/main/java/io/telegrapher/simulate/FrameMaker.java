package io.telegrapher.simulate;

import io.telegrapher.line.Sequence;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import java.util.List;

/** Makes consecutive frames. What is costly is done once a minute, and a frame is plain loops. */
final class FrameMaker {
  private static final double[] POSITIVE_SEQUENCE =
      Sequence.FROM_PHASES.block(1, 0, 1, 3).interleaved();

  private final OperatingPoints points;
  private final List<Scenario.Disturbance> disturbances;
  private final NoiseStream noise;
  private final Truth truth;
  private final double[] point;
  private final double[] phasors;
  private long minute = Long.MIN_VALUE;
  private double[] response = {};
  private double[] startPoint = {};
  private double[] endPoint = {};
  private double startDegrees;
  private double endDegrees;
  private double turnDegrees;

  FrameMaker(
      OperatingPoints points,
      List<Scenario.Disturbance> disturbances,
      NoiseStream noise,
      Truth truth,
      int channels) {
    this.points = points;
    this.disturbances = disturbances;
    this.noise = noise;
    this.truth = truth;
    point = new double[channels];
    phasors = new double[2 * channels];
  }

  /** The same angle from -180 to 180 degrees. */
  static double wrapped(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /**
   * Computes the phasors of an instant, which a delay may put between two frames.
   *
   * @param frame counted like the frames, with a fraction
   */
  void make(double frame, long micros) {
    if (Truth.minute(micros) != minute) {
      enter(Truth.minute(micros));
    }
    double share = (double) (micros - minute) / Micros.MINUTE;
    for (int k = 0; k < point.length; k++) {
      point[k] = startPoint[k] + share * (endPoint[k] - startPoint[k]);
    }
    long before = (long) Math.floor(frame);
    points.flow().flicker(point, before, 1 - (frame - before));
    if (frame > before) {
      points.flow().flicker(point, before + 1, frame - before);
    }
    turnDegrees =
        wrapped(startDegrees + share * (endDegrees - startDegrees) + points.swing(point, micros));
    for (Scenario.Disturbance event : disturbances) {
      if (event.during().contains(micros)) {
        points.disturb(point, micros - event.during().startMicros(), event.strength());
      }
    }
    for (int k = 0; k < phasors.length; k += 2) {
      multiply(response, k / 2 * point.length, point, 0, point.length, k);
    }
    noise.disturb(phasors);
  }

  private void enter(long next) {
    startPoint = next == minute + Micros.MINUTE ? endPoint : points.flow().at(next);
    endPoint = points.flow().at(next + Micros.MINUTE);
    startDegrees = points.turnDegrees(next);
    endDegrees = points.turnDegrees(next + Micros.MINUTE);
    response = truth.response(next, startPoint).interleaved();
    minute = next;
  }

  /** Writes one end of the latest instant, once, under a stamp. */
  void report(End end, long micros, FrameBuffer target, int row) {
    int first = end == End.SENDING ? 0 : phasors.length / 2;
    target.micros()[row] = micros;
    int stride = phasors.length / 2 / target.channels();
    for (int channel = 0; channel < target.channels(); channel++) {
      int k = first + channel * stride;
      if (target.conductors() == 1) {
        multiply(POSITIVE_SEQUENCE, 0, phasors, k, POSITIVE_SEQUENCE.length, k);
      }
      double re = phasors[k];
      double im = phasors[k + 1];
      target.magnitudes(channel)[row] = Math.sqrt(re * re + im * im);
      target.degrees(channel)[row] = wrapped(Math.toDegrees(Math.atan2(im, re)) + turnDegrees);
    }
  }

  /** Puts the product of an interleaved row and column into the phasors. */
  private void multiply(
      double[] row, int rowStart, double[] column, int columnStart, int length, int target) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < length; k += 2) {
      re +=
          row[rowStart + k] * column[columnStart + k]
              - row[rowStart + k + 1] * column[columnStart + k + 1];
      im +=
          row[rowStart + k] * column[columnStart + k + 1]
              + row[rowStart + k + 1] * column[columnStart + k];
    }
    phasors[target] = re;
    phasors[target + 1] = im;
  }
}
