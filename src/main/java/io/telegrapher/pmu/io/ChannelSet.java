package io.telegrapher.pmu.io;

import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Where one terminal's signals are among a file's columns, or among its signals if a row holds one.
 *
 * @param places by standard name, such as {@code va_mag} or {@code stat}
 */
record ChannelSet(int conductors, Map<String, Integer> places) {
  /**
   * The three-phase set if it is whole, else the positive-sequence one if that is, else the fuller.
   */
  static ChannelSet of(Map<String, Integer> places) {
    return fullest(Stream.of(new ChannelSet(3, places), new ChannelSet(1, places)));
  }

  /** Of sets that are equally good, the first. */
  static ChannelSet fullest(Stream<ChannelSet> sets) {
    return sets.reduce((best, next) -> next.merit() > best.merit() ? next : best).orElseThrow();
  }

  int channels() {
    return 2 * conductors;
  }

  String channelName(int channel) {
    return Port.channelName(channel, conductors);
  }

  boolean isRectangular(int channel) {
    return !places.containsKey(channelName(channel) + "_mag")
        && places.containsKey(channelName(channel) + "_re");
  }

  /** Two for each channel: its magnitude and angle, or its real and imaginary part. */
  List<String> signals() {
    List<String> signals = new ArrayList<>();
    for (int channel = 0; channel < channels(); channel++) {
      signals.add(channelName(channel) + (isRectangular(channel) ? "_re" : "_mag"));
      signals.add(channelName(channel) + (isRectangular(channel) ? "_im" : "_ang"));
    }
    return signals;
  }

  List<String> absent() {
    return signals().stream().filter(signal -> !places.containsKey(signal)).toList();
  }

  int present() {
    return 2 * channels() - absent().size();
  }

  boolean isWhole() {
    return absent().isEmpty();
  }

  /** Whether it has all the voltages and no current, as a bus does, or the reverse. */
  boolean isOneQuantity() {
    List<String> signals = signals();
    List<String> absent = absent();
    return absent.equals(signals.subList(0, channels()))
        || absent.equals(signals.subList(channels(), signals.size()));
  }

  OptionalInt place(String signal) {
    Integer place = places.get(signal);
    return place == null ? OptionalInt.empty() : OptionalInt.of(place);
  }

  private int merit() {
    return (isWhole() ? 100 : 0) + present();
  }
}
