package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A segment's moments, split into its mean frame and the scatter about it. The mean is nearly free
 * of noise but bears every lasting error; the scatter measures the noise, and the line too where
 * the load moves by more than the noise.
 */
public final class Sample {
  public static final Comparator<Sample> IN_TIME = Comparator.comparingLong(Sample::micros);

  private static final double THERMAL_LAG_MICROS = 15 * Micros.MINUTE;

  private final Segment segment;
  private final double[] mean;
  private final double[] scatter;
  private final double voltsSquared;
  private final double ampsSquared;
  private final double earlierAmpsSquared;

  private Sample(Segment segment, List<Sample> earlier) {
    this.segment = segment;
    double[] factor = segment.moments().factor().interleaved();
    voltsSquared = meanSquare(factor, Port.SENDING_VOLTAGE, Port.RECEIVING_VOLTAGE);
    ampsSquared = meanSquare(factor, Port.SENDING_CURRENT, Port.RECEIVING_CURRENT);
    earlierAmpsSquared =
        earlier.isEmpty() ? ampsSquared : earlier.get(earlier.size() - 1).loadFeltAt(micros());
    double[] turning = turning(factor);
    double[] sum = Phasors.times(factor, turning);
    // Taken from the factor and not from its square, the mean leaves the scatter all its digits.
    Phasors.addOuter(factor, -1, sum, turning);
    scatter = square(factor);
    Complex back = Complex.polar(1 / Math.sqrt((double) frames()), -Phasors.at(sum, 0).radians());
    mean = Phasors.scaled(sum, back);
  }

  /** The samples of segments that are in time order. */
  public static List<Sample> of(List<Segment> segments) {
    List<Sample> samples = new ArrayList<>();
    segments.forEach(segment -> samples.add(new Sample(segment, samples)));
    return samples;
  }

  public static long frames(List<Sample> samples) {
    return samples.stream().mapToLong(Sample::frames).sum();
  }

  public long frames() {
    return segment.frames();
  }

  /** From the first frame to the last, of samples in time order. */
  public static long spanMicros(List<Sample> samples) {
    return samples.get(samples.size() - 1).segment.lastMicros()
        - samples.get(0).segment.firstMicros();
  }

  public Segment segment() {
    return segment;
  }

  /** The middle of the segment. */
  public long micros() {
    return segment.firstMicros() + (segment.lastMicros() - segment.firstMicros()) / 2;
  }

  /** The mean of the frames, each turned back so that the first channel's angle is zero. */
  public double[] mean() {
    return mean;
  }

  /** The sum of x x^H over the frames' departures from the mean. */
  public double[] scatter() {
    return scatter;
  }

  /** The mean square over all phases of both ends, like {@link #ampsSquared}. */
  public double voltsSquared() {
    return voltsSquared;
  }

  public double ampsSquared() {
    return ampsSquared;
  }

  /** The earlier samples' squared current, fading as a conductor's heat does. */
  public double earlierAmpsSquared() {
    return earlierAmpsSquared;
  }

  private double loadFeltAt(long laterMicros) {
    double kept = Math.exp((micros() - laterMicros) / THERMAL_LAG_MICROS);
    return kept * earlierAmpsSquared + (1 - kept) * ampsSquared;
  }

  private int conductors() {
    return segment.moments().conductors();
  }

  private double meanSquare(double[] factor, Port sending, Port receiving) {
    int n = conductors();
    double sum =
        Phasors.power(factor, 4 * n * sending.firstChannel(n), 4 * n * n)
            + Phasors.power(factor, 4 * n * receiving.firstChannel(n), 4 * n * n);
    return sum / (2.0 * n * frames());
  }

  /** The unit mix of the factor's columns that turns as the voltages of both ends do. */
  private double[] turning(double[] factor) {
    int channels = 4 * conductors();
    double[] mix = new double[2 * channels];
    for (int row = 0; row < channels; row++) {
      if (Port.ofChannel(row, conductors()).isVoltage()) {
        double[] entries = Arrays.copyOfRange(factor, row * mix.length, (row + 1) * mix.length);
        Phasors.addOuter(mix, 1, new double[] {entries[0], entries[1]}, entries);
      }
    }
    double norm = Math.sqrt(Phasors.dot(mix, mix));
    return Phasors.scaled(mix, Complex.real(norm > 0 ? 1 / norm : 0));
  }

  private double[] square(double[] factor) {
    int channels = 4 * conductors();
    double[] square = new double[factor.length];
    double[] column = new double[2 * channels];
    for (int col = 0; col < channels; col++) {
      for (int row = 0; row < channels; row++) {
        System.arraycopy(factor, 2 * (row * channels + col), column, 2 * row, 2);
      }
      Phasors.addOuter(square, 1, column, column);
    }
    return square;
  }
}
