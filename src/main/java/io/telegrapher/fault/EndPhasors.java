package io.telegrapher.fault;

import io.telegrapher.math.ComplexMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One end's six RMS phasors over a window.
 *
 * @param parts each phasor's real and imaginary part
 * @param sds of each phasor, as the RMS of its complex error
 * @param rejected the channels that were saturated, clipped or incomplete
 */
@SuppressWarnings("ArrayRecordComponent") // Flink can serialize arrays, and not ComplexMatrix.
public record EndPhasors(double[] parts, double[] sds, List<Integer> rejected) {
  private static final double LEAST_SCALE_PER_UNIT = 0.05;
  private static final int FEWEST_SAMPLES = 8;

  /**
   * How far off a sinusoid through part of a channel may be, over the distortion that it leaves.
   */
  private static final double PARTIAL_DOUBT = 2;

  public ComplexMatrix column() {
    return ComplexMatrix.ofInterleaved(Waveforms.CHANNELS, 1, parts);
  }

  /** None if the window is not evenly sampled, or a channel is all but absent from it. */
  static Optional<EndPhasors> measure(Disturbance end, Window window, double hz, Base base) {
    Waveforms waves = end.waves();
    if (!waves.isEven(window.from(), window.to())
        || waves.indexAt(window.to()) - waves.indexAt(window.from()) < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    int terms = 2 + (int) (window.length() * hz / 1.5);
    List<Sinusoid> plain =
        IntStream.range(0, Waveforms.CHANNELS)
            .mapToObj(channel -> Sinusoid.fit(waves, channel, window, hz, terms))
            .toList();
    if (!plain.stream().allMatch(fit -> fit.phasor().isFinite())) {
      return Optional.empty();
    }
    Saturation saturation = new Saturation(plain, Sinusoid.phasors(waves, end.before(), hz), base);
    Map<Integer, Double> doubts = new TreeMap<>();
    for (int channel = 0; channel < Waveforms.CHANNELS; channel++) {
      if (saturation.affects(channel)) {
        doubts.put(channel, saturation.doubt(channel));
      } else if (isIncomplete(waves, channel, window)) {
        doubts.put(channel, PARTIAL_DOUBT * plain.get(channel).distortion());
      }
    }
    return Optional.of(
        of(
            new TransientFilter(waves, window, hz, scales(plain, doubts.keySet(), base)),
            plain,
            doubts));
  }

  private static EndPhasors of(
      TransientFilter filter, List<Sinusoid> plain, Map<Integer, Double> doubts) {
    List<Sinusoid> fits =
        IntStream.range(0, Waveforms.CHANNELS)
            .mapToObj(
                channel ->
                    doubts.containsKey(channel)
                        ? new Sinusoid(plain.get(channel).phasor(), doubts.get(channel))
                        : filter.phasor(channel))
            .toList();
    return new EndPhasors(
        ComplexMatrix.of(Waveforms.CHANNELS, 1, (channel, col) -> fits.get(channel).phasor())
            .interleaved(),
        fits.stream().mapToDouble(Sinusoid::distortion).toArray(),
        List.copyOf(doubts.keySet()));
  }

  private static double[] scales(List<Sinusoid> plain, Set<Integer> rejected, Base base) {
    double amperes =
        plain.stream()
            .skip(Waveforms.PHASES)
            .mapToDouble(fit -> fit.phasor().abs())
            .reduce(LEAST_SCALE_PER_UNIT * base.of(Waveforms.PHASES), Math::max);
    double[] scales = new double[Waveforms.CHANNELS];
    Arrays.setAll(scales, channel -> channel < Waveforms.PHASES ? base.volts() : amperes);
    rejected.forEach(channel -> scales[channel] = 0);
    return scales;
  }

  private static boolean isIncomplete(Waveforms waves, int channel, Window window) {
    return Arrays.stream(
            waves.values(channel), waves.indexAt(window.from()), waves.indexAt(window.to()))
        .anyMatch(Double::isNaN);
  }
}
