package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A segment's moments, split into its mean frame and the scatter about it. The mean is nearly free
 * of noise but bears every lasting error; the scatter measures the noise, and the line too where
 * the load moves by more than the noise.
 */
public final class Sample {
  public static final Comparator<Sample> IN_TIME = Comparator.comparingLong(Sample::micros);

  /** Our choice: above a CT's noise of about an ampere. */
  private static final double IDLE_AMPERES = 2;

  private final Segment segment;
  private final long frames;
  private final int conductors;
  private final long micros;
  private final @Nullable End openEnd;
  private final double[] mean;
  private final double[] scatter;
  private final double[] effects;
  private final double[] causes;
  private final double[] regressors;
  private final boolean hasAir;

  private Sample(
      Segment segment, Function<Sample, double[]> regressorsOf, Predicate<Sample> hasAir) {
    this.segment = segment;
    frames = segment.frames();
    conductors = segment.moments().conductors();
    micros = segment.firstMicros() + (segment.lastMicros() - segment.firstMicros()) / 2;
    Balances balances = Balances.of(conductors);
    double[] factor = segment.moments().factor().interleaved();
    openEnd = segment.openEnd().orElse(null);
    double[] turning = turning(factor);
    double[] sum = Phasors.times(factor, turning);
    // Taken from the factor and not from its square, the mean leaves the scatter all its digits.
    Phasors.addOuter(factor, -1, sum, turning);
    scatter = Phasors.timesOwnAdjoint(factor);
    double levelRadians = Phasors.at(balances.causesOf(sum), balances.shunt()).radians();
    mean = Phasors.scaled(sum, Complex.polar(1 / Math.sqrt((double) frames()), -levelRadians));
    effects = balances.effectsOf(mean);
    causes = balances.causesOf(mean);
    regressors = regressorsOf.apply(this);
    this.hasAir = hasAir.test(this);
  }

  /** The samples of segments that are in time order. */
  public static List<Sample> of(List<Segment> segments, LineSetup setup, AirTemperature air) {
    return of(segments, setup, air, null);
  }

  /** The same beside a neighbour, if there is one. */
  public static List<Sample> of(
      List<Segment> segments,
      LineSetup setup,
      AirTemperature air,
      @Nullable NeighbourCauses neighbour) {
    RegressorSeries series = new RegressorSeries(setup, air, neighbour);
    return segments.stream()
        .map(segment -> new Sample(segment, series::next, any -> series.hasAir()))
        .toList();
  }

  /** Consecutive samples as one. */
  public static Sample pooled(List<Sample> samples) {
    Sample first = samples.get(0);
    if (samples.size() == 1) {
      return first;
    }
    double[] regressors = meanRegressors(samples);
    Segment all = samples.stream().map(Sample::segment).reduce(Segment::followedBy).orElseThrow();
    return new Sample(all, any -> regressors, any -> first.hasAir);
  }

  public static double[] meanRegressors(List<Sample> samples) {
    double[] regressors = new double[samples.get(0).regressors.length];
    double frames = (double) frames(samples);
    samples.forEach(
        sample -> Vectors.addScaled(regressors, sample.frames() / frames, sample.regressors));
    return regressors;
  }

  public static long frames(List<Sample> samples) {
    return samples.stream().mapToLong(Sample::frames).sum();
  }

  public long frames() {
    return frames;
  }

  /** From the first frame to the last, of samples in time order or the reverse. */
  public static TimeRange span(List<Sample> samples) {
    return samples.get(0).span().hull(samples.get(samples.size() - 1).span());
  }

  public TimeRange span() {
    return new TimeRange(segment.firstMicros(), segment.lastMicros() + 1);
  }

  public Segment segment() {
    return segment;
  }

  /** The middle of the segment. */
  public long micros() {
    return micros;
  }

  public int conductors() {
    return conductors;
  }

  /** The mean of the frames, each turned back so that its {@link #levelVolts} are real. */
  public double[] mean() {
    return mean;
  }

  /** The sum of x x^H over the frames' departures from the mean. */
  public double[] scatter() {
    return scatter;
  }

  /** Those of the mean, like {@link #causes}; see {@link Balances}. */
  public double[] effects() {
    return effects;
  }

  public double[] causes() {
    return causes;
  }

  /** By {@link Regressor#index}. */
  public double[] regressors() {
    return regressors;
  }

  public boolean hasAir() {
    return hasAir;
  }

  public boolean hasNeighbour() {
    return regressors.length > Regressor.NEIGHBOUR_AT;
  }

  /** A neighbour's {@link #through}, counted the same way. */
  public Complex neighbourThrough() {
    return Phasors.at(
        Arrays.copyOfRange(regressors, Regressor.NEIGHBOUR_AT, regressors.length),
        Balances.of(conductors).series());
  }

  /** The positive-sequence voltage, as the mean of both ends. */
  public double levelVolts() {
    return causes[2 * Balances.of(conductors()).shunt()];
  }

  /** The positive-sequence current from the sending end to the receiving one. */
  public Complex through() {
    return Phasors.at(causes, Balances.of(conductors()).series());
  }

  /** Of that current, from frame to frame. */
  double throughSd() {
    Balances balances = Balances.of(conductors);
    double[] mix =
        balances
            .causes()
            .block(balances.series(), 0, 1, balances.channels())
            .adjoint()
            .interleaved();
    return Math.sqrt(Math.max(0, Phasors.quadratic(scatter, mix)) / frames);
  }

  /** The mean square over all phases of both ends. */
  public double ampsSquared() {
    return regressors[Regressor.HEATING.index()];
  }

  /** The RMS over the phases of a port's mean phasors. */
  public double size(Port port) {
    int n = conductors();
    return Math.sqrt(Phasors.power(mean, port.firstChannel(n), n) / n);
  }

  /** Whether neither end carries more than noise. */
  public boolean isIdle() {
    return Math.max(size(Port.SENDING_CURRENT), size(Port.RECEIVING_CURRENT)) < IDLE_AMPERES;
  }

  /** The end whose breaker is open while the other end charges the line. */
  public @Nullable End openEnd() {
    return openEnd;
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
    double norm = Math.sqrt(Vectors.dot(mix, mix));
    return Phasors.scaled(mix, Complex.real(norm > 0 ? 1 / norm : 0));
  }
}
