package io.telegrapher.pmu.io;

import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

  /**
   * Whether it has the same parts of the same phases for each of its quantities, as a file has that
   * holds only magnitudes, or only one phase. Other files may then hold the rest.
   */
  boolean isSlice() {
    List<String> held = signals().stream().filter(places::containsKey).toList();
    long combinations =
        held.stream().map(signal -> signal.charAt(0)).distinct().count()
            * held.stream().map(signal -> signal.charAt(1)).distinct().count()
            * held.stream().map(signal -> signal.substring(2)).distinct().count();
    return !held.isEmpty() && held.size() == combinations && hasBothParts();
  }

  /** Unlike a magnitude, a real part is of no use without the other. */
  boolean hasBothParts() {
    return IntStream.range(0, channels())
        .allMatch(
            channel -> !isRectangular(channel) || places.containsKey(channelName(channel) + "_im"));
  }

  /** The positive sequence, if the file has all of it beside three phases. */
  Optional<ChannelSet> positiveSequence() {
    return Optional.of(new ChannelSet(1, places))
        .filter(set -> conductors == 3 && set.present() > 0 && 3 * set.present() >= present());
  }

  /** The places that say whether a frame is sound. */
  Map<Integer, Quality> qualities() {
    Map<Integer, Quality> qualities = new TreeMap<>();
    places.forEach(
        (signal, place) -> Quality.named(signal).ifPresent(kind -> qualities.put(place, kind)));
    return qualities;
  }

  /** The places of the signals that it has, and then of its qualities, by their names. */
  Map<String, Integer> read() {
    Map<String, Integer> read = new LinkedHashMap<>();
    Stream.concat(
            signals().stream(),
            places.keySet().stream().filter(name -> Quality.named(name).isPresent()).sorted())
        .forEach(signal -> place(signal).ifPresent(place -> read.put(signal, place)));
    return read;
  }

  OptionalInt place(String signal) {
    Integer place = places.get(signal);
    return place == null ? OptionalInt.empty() : OptionalInt.of(place);
  }

  private int merit() {
    return (isWhole() ? 100 : 0) + present();
  }
}
