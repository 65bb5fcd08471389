package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.thermal.Site;
import io.telegrapher.weather.WeatherSource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Simulation}. Left alone it is ideal: a daily load, a three-phase frame every five
 * seconds, no noise, perfect transformers and conductors at 20 C.
 */
public final class Scenario {
  /** Where simulated time begins unless told otherwise; any other instant works as well. */
  public static final long START_MICROS = Micros.of(Instant.parse("2025-06-01T00:00:00Z"));

  private static final double RATED_RISE_K = 40; // our assumption

  final NavigableMap<Long, SimulatedLine> lines = new TreeMap<>();
  final List<BadData> badData = new ArrayList<>();
  final List<Disturbance> disturbances = new ArrayList<>();
  final List<Replacement> replacements = new ArrayList<>();
  long seed;
  double framesPerSecond = 0.2;
  boolean positiveSequence;
  Load load = Load.DAILY;
  Noise noise = Noise.NONE;
  Transformers transformers = Transformers.IDEAL;
  final Map<End, Transformers> transformersAt = new EnumMap<>(End.class);
  final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
  final Map<End, Long> delaysMicros = new EnumMap<>(End.class);
  @Nullable Duty duty;
  @Nullable ProtectionCore core;
  @Nullable Tap tap;

  /** Null for a line that is simulated alone. */
  @Nullable Connection connection;

  /** Null where the weather heats the conductors. */
  @Nullable Heating heating = Heating.NONE;

  Site site = new Site(Climate.PLACE, 0.0);
  private @Nullable WeatherSource weather;

  record Disturbance(TimeRange during, double strength) {}

  record Replacement(long micros, End end, int channel) {}

  private Scenario(SimulatedLine line) {
    lines.put(Long.MIN_VALUE, line);
  }

  public static Scenario of(SimulatedLine line) {
    return new Scenario(line);
  }

  /** The range between two counts of hours from {@link #START_MICROS}. */
  public static TimeRange hours(double from, double to) {
    return new TimeRange(
        START_MICROS + Math.round(from * Micros.HOUR), START_MICROS + Math.round(to * Micros.HOUR));
  }

  /** Typical noise, class 0.3 transformers, and conductors that rated load heats by 40 K. */
  public Scenario fieldGrade() {
    return noise(Noise.TYPICAL)
        .transformers(Transformers.ofClass(0.3))
        .heating(Heating.byLoad(firstLine().ratedAmperes(), RATED_RISE_K));
  }

  /** Typical noise, class 0.3 transformers, heating by the weather, and all everyday flaws. */
  public Scenario everyday() {
    flaws.addAll(Flaw.EVERYDAY);
    return fieldGrade().heatedByWeather();
  }

  public Scenario with(Flaw... added) {
    flaws.addAll(List.of(added));
    return this;
  }

  public Scenario without(Flaw... removed) {
    List.of(removed).forEach(flaws::remove);
    return this;
  }

  /** Takes the place of the {@link #load}'s mean, swing and wander of current. */
  public Scenario duty(Duty duty) {
    this.duty = duty;
    return this;
  }

  /** All CTs are of this kind, whatever the class of the {@link #transformers}. */
  public Scenario protectionCores(ProtectionCore core) {
    this.core = core;
    return this;
  }

  /** A load that no PMU measures, whose peak is this share of the line's rated current. */
  public Scenario tap(double km, double peakShare) {
    if (!(km > 0 && km < firstLine().lengthKm())) {
      throw new IllegalArgumentException(
          "A tap at " + km + " km is not within the line's " + firstLine().lengthKm() + " km.");
    }
    tap = new Tap(km, peakShare);
    return this;
  }

  /** An end's frames hold what was measured this long before their stamps. */
  public Scenario lateStamps(End end, long micros) {
    delaysMicros.merge(end, micros, Long::sum);
    return this;
  }

  /**
   * An end's filter delays its phasors by this much more than their stamps allow for, in swings.
   */
  public Scenario filterDelay(End end, long micros) {
    return lateStamps(end, micros).with(Flaw.SWINGS);
  }

  /** What a station near the line reports, in place of the seed's {@link Climate}. */
  public Scenario weather(WeatherSource station, Site site) {
    weather = station;
    this.site = site;
    return this;
  }

  /** The conductors follow their current and the weather, by the transient heat balance. */
  public Scenario heatedByWeather() {
    heating = null;
    return this;
  }

  public Scenario seed(long seed) {
    this.seed = seed;
    return this;
  }

  public Scenario framesPerSecond(double rate) {
    framesPerSecond = rate;
    return this;
  }

  /** The PMUs report only the positive sequence of what their six transformers give them. */
  public Scenario positiveSequence() {
    positiveSequence = true;
    return this;
  }

  public Scenario load(Load load) {
    this.load = load;
    return this;
  }

  public Scenario noise(Noise noise) {
    this.noise = noise;
    return this;
  }

  public Scenario transformers(Transformers transformers) {
    this.transformers = transformers;
    return this;
  }

  /** One end's are of another class, and its CTs' curves are smaller or larger in proportion. */
  public Scenario transformers(End end, Transformers transformers) {
    transformersAt.put(end, transformers);
    return this;
  }

  public Scenario heating(Heating heating) {
    this.heating = heating;
    return this;
  }

  public Scenario inject(BadData... spells) {
    badData.addAll(List.of(spells));
    return this;
  }

  /** A real event that obeys the line's equations; at strength 1, phase a's voltage sags by 30%. */
  public Scenario disturbance(TimeRange during, double strength) {
    disturbances.add(new Disturbance(during, strength));
    return this;
  }

  /** From the first whole minute at or after this instant, the line is another. */
  public Scenario change(long micros, SimulatedLine line) {
    lines.put(micros, line);
    return this;
  }

  /** As {@link #change}, for a transformer; its channel counts within the end, voltages first. */
  public Scenario replaceTransformer(long micros, End end, int channel) {
    replacements.add(new Replacement(micros, end, channel));
    return this;
  }

  public Simulation build() {
    return new Simulation(this);
  }

  boolean has(Flaw flaw) {
    return flaws.contains(flaw);
  }

  IndexedRandom randomness(String purpose) {
    return new IndexedRandom(seed).of(purpose);
  }

  /** The source of an end's clock, which the lines of a network's station share. */
  IndexedRandom clockRandomness(End end) {
    return connection == null
        ? randomness("clocks").of(end.name())
        : connection.shared().of("clocks").of(connection.member().at(end).index());
  }

  /** The ends whose voltages are those of their stations' bus VTs. */
  Set<End> endsOnBusVts() {
    Connection place = connection;
    return Stream.of(End.values())
        .filter(end -> place != null && place.member().at(end).hasBusVts())
        .collect(Collectors.toSet());
  }

  WeatherSource stationWeather() {
    return weather == null ? new Climate(seed) : weather;
  }

  SimulatedLine firstLine() {
    return lines.firstEntry().getValue();
  }
}
