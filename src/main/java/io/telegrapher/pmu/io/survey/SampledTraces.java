package io.telegrapher.pmu.io.survey;

import io.telegrapher.math.Complex;
import io.telegrapher.model.ModelBus;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.io.HeldQuantities;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.matching.PhaseSets;
import io.telegrapher.pmu.matching.Trace;
import io.telegrapher.pmu.setup.VoltageLevel;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.study.YamlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An archive's voltages and currents at some hundred common instants, in volts and amperes. */
final class SampledTraces {
  private static final int STRETCHES = 4;
  private static final int INSTANTS_A_STRETCH = 360;

  /** Archives round their stamps differently, but none has frames closer than 4 ms. */
  private static final long SAME_INSTANT_MICROS = 1000;

  /** Buses of one level are run within about this ratio of each other. Our choice. */
  private static final double ONE_LEVEL_RATIO = 1.15;

  private static final Complex ABSENT = Complex.real(Double.NaN);

  private final ArchiveSample archive;
  private final PmuSource source;
  private final List<ModelBus> levels;

  /** The key that makes a three-phase set of a name and two others. */
  private final Map<String, String> columns;

  private final Map<String, Held> held = new TreeMap<>();
  private int instants;
  private boolean hasOnlySmallAngles;

  /** What a name holds, and its phasors so far. */
  private record Held(
      HeldQuantities quantities,
      LikelyUnits units,
      double medianVoltage,
      double framesPerSecond,
      List<Complex> volts,
      List<Complex> amperes) {
    Held at(VoltageLevel level) {
      return new Held(
          quantities,
          new LikelyUnits(level, units.isKiloamperes(), units.isRadians()),
          medianVoltage,
          framesPerSecond,
          volts,
          amperes);
    }
  }

  /**
   * Samples the archive, and again with the three-phase sets that it shows among numbered phasors.
   *
   * @param buses of a case, which settle a voltage that could be meant in two ways
   */
  static SampledTraces of(List<FileEntry> files, AssumedSource settings, List<ModelBus> buses) {
    SampledTraces single = new SampledTraces(files, settings.source(), buses, Map.of());
    Map<String, String> columns = new TreeMap<>();
    Stream.of(single.voltages(), single.currents())
        .flatMap(phasors -> PhaseSets.among(phasors).stream())
        .forEach(set -> single.columnsOf(set).ifPresent(own -> columns.put(set.get(0), own)));
    if (columns.isEmpty()) {
      return single;
    }
    Map<String, String> named = new TreeMap<>();
    single.namesOfFiles().forEach(name -> named.put(name, ""));
    named.putAll(columns);
    String terminals =
        named.entrySet().stream()
            .map(own -> "%s: {%s}".formatted(YamlText.scalar(own.getKey()), own.getValue()))
            .collect(Collectors.joining(", ", "{", "}"));
    return new SampledTraces(
        files, PmuSource.withoutStudy(settings.keys(), terminals), buses, columns);
  }

  private SampledTraces(
      List<FileEntry> files, PmuSource source, List<ModelBus> buses, Map<String, String> columns) {
    this.columns = columns;
    this.source = source;
    archive = new ArchiveSample(files, source);
    levels = buses.stream().map(bus -> new ModelBus(0, "", bus.baseKv())).distinct().toList();
    long after = Long.MIN_VALUE;
    for (long start : archive.spreadInstants(STRETCHES)) {
      Map<String, FrameBuffer> frames = new TreeMap<>();
      archive.rowsFrom(start).forEach((name, rows) -> frames.put(name, Timeline.of(rows).frames()));
      long[] common = commonInstants(frames, after);
      hasOnlySmallAngles =
          instants == 0 ? haveOnlySmallAngles(frames.values()) : hasOnlySmallAngles;
      List<String> unjudged =
          frames.keySet().stream().filter(name -> !held.containsKey(name)).toList();
      unjudged.forEach(name -> judge(name, Objects.requireNonNull(frames.get(name))));
      if (levels.isEmpty()) {
        unjudged.forEach(name -> held.computeIfPresent(name, (same, own) -> likeMost(own)));
      }
      frames.forEach((name, own) -> add(name, own, common));
      instants += common.length;
      after = Arrays.stream(common).max().orElse(after);
    }
  }

  List<String> names() {
    return List.copyOf(archive.terminals());
  }

  /** The names that may be only a file's, a folder's or a sheet's, which a study must then know. */
  List<String> namesOfFiles() {
    return names().stream()
        .filter(
            name -> {
              String path = archive.fileOf(name).location().path();
              return path.matches("(?i).*\\.xls[xm]")
                  || path.matches(".*/" + Pattern.quote(name) + "[./].*");
            })
        .toList();
  }

  List<Trace> voltages() {
    return PhaseSets.withoutSequences(
        held.entrySet().stream()
            .filter(own -> own.getValue().quantities.voltages())
            .map(
                own ->
                    new Trace(
                        own.getKey(),
                        own.getValue().units.level().nominalKv(),
                        padded(own.getValue().volts)))
            .toList(),
        columns.keySet());
  }

  List<Trace> currents() {
    return PhaseSets.withoutSequences(
        held.entrySet().stream()
            .filter(own -> own.getValue().quantities.currents())
            .map(own -> new Trace(own.getKey(), 0, padded(own.getValue().amperes)))
            .toList(),
        columns.keySet());
  }

  /** What a study must say for a name to have the channels that it had here. */
  List<String> columns(String name) {
    return Stream.ofNullable(columns.get(name)).toList();
  }

  /** What a study must say for a name's values to be read as they were here. */
  List<String> settings(String name) {
    Held own = held.get(name);
    return own == null ? List.of() : own.units.settings();
  }

  double framesPerSecond(String name) {
    Held own = held.get(name);
    return own == null ? 0 : own.framesPerSecond;
  }

  /** Its line-to-line level, if the name has a usable frame with voltages. */
  Optional<Double> nominalKv(String name) {
    return Optional.ofNullable(held.get(name))
        .filter(own -> own.quantities.voltages())
        .map(own -> own.units.level().nominalKv());
  }

  /** The key for three names as phases a, b and c; empty unless each is a single phasor. */
  private Optional<String> columnsOf(List<String> set) {
    StringJoiner key = new StringJoiner(", ", "columns: {", "}");
    for (int phase = 0; phase < set.size(); phase++) {
      try (PmuFile file = new PmuFile(archive.fileOf(set.get(phase)), source)) {
        Set<String> parts = new TreeSet<>(file.phasorParts(set.get(phase)));
        if (parts.stream().anyMatch(part -> part.charAt(1) != '1')
            || !file.phasorParts(set.get(0)).equals(parts)
            || file.headings(set.get(0)).equals(file.headings(set.get(1)))) {
          return Optional.empty();
        }
        Map<String, Heading> headings = file.headings(set.get(phase));
        for (String part : parts) {
          key.add(
              part.replace('1', "abc".charAt(phase))
                  + ": "
                  + YamlText.scalar(Objects.requireNonNull(headings.get(part)).text()));
        }
      }
    }
    return Optional.of(key.toString());
  }

  /** The currents at a line's ends oppose each other, so in degrees not all angles can be small. */
  private static boolean haveOnlySmallAngles(Collection<FrameBuffer> all) {
    return all.stream().filter(frames -> HeldQuantities.of(frames).currents()).count() > 1
        && all.stream()
            .allMatch(
                frames ->
                    IntStream.range(0, frames.channels())
                        .allMatch(
                            channel ->
                                Arrays.stream(frames.degrees(channel), 0, frames.size())
                                    .noneMatch(
                                        angle -> Math.abs(angle) >= FrameSample.SMALL_ANGLE)));
  }

  /** Evenly among the instants that most names have. */
  private static long[] commonInstants(Map<String, FrameBuffer> frames, long after) {
    Map<Long, Integer> counts = new HashMap<>();
    for (FrameBuffer own : frames.values()) {
      Arrays.stream(own.micros(), 0, own.size())
          .filter(micros -> micros > after)
          .forEach(
              micros ->
                  counts.merge(Math.round((double) micros / SAME_INSTANT_MICROS), 1, Integer::sum));
    }
    int enough =
        counts.values().stream()
            .sorted(Comparator.reverseOrder())
            .limit(INSTANTS_A_STRETCH)
            .min(Integer::compare)
            .orElse(0);
    // Were only the fullest instants taken, one name's gap would cost all the others those hours.
    long[] usable =
        counts.entrySet().stream()
            .filter(e -> e.getValue() >= 0.75 * enough)
            .mapToLong(Map.Entry::getKey)
            .sorted()
            .toArray();
    int count = Math.min(INSTANTS_A_STRETCH, usable.length);
    return IntStream.range(0, count)
        .mapToLong(k -> SAME_INSTANT_MICROS * usable[k * usable.length / count])
        .toArray();
  }

  private void add(String name, FrameBuffer frames, long[] common) {

    Held own = held.get(name);
    if (own == null) {
      return;
    }
    VoltageLevel level = own.units.level();
    double toVolts = (level.isKilovolts() ? 1e3 : 1) / (level.isLineToLine() ? Math.sqrt(3) : 1);
    padded(own.volts);
    padded(own.amperes);
    for (long micros : common) {
      int found =
          Arrays.binarySearch(frames.micros(), 0, frames.size(), micros - SAME_INSTANT_MICROS);
      int row = found < 0 ? -found - 1 : found;
      boolean isSound =
          row < frames.size()
              && frames.micros()[row] <= micros + SAME_INSTANT_MICROS
              && !source.rejects(frames.stat()[row]);
      Complex volts = isSound ? positive(frames, 0, row, own.units).scale(toVolts) : ABSENT;
      own.volts.add(volts.abs() > 0 ? volts : ABSENT);
      own.amperes.add(
          isSound
              ? positive(frames, frames.conductors(), row, own.units)
                  .scale(own.units.isKiloamperes() ? 1e3 : 1)
              : ABSENT);
    }
  }

  private void judge(String name, FrameBuffer frames) {
    HeldQuantities quantities = HeldQuantities.of(frames);
    FrameSample sample = new FrameSample(completed(frames, quantities), source::rejects);
    try (PmuFile file = new PmuFile(archive.fileOf(name), source)) {
      LikelyUnits.of(sample, source.corrections(name), file.headings(name).values())
          .map(
              units ->
                  new LikelyUnits(
                      units.level(),
                      units.isKiloamperes(),
                      units.isRadians() || hasOnlySmallAngles))
          .map(units -> quantities.voltages() ? atModelLevel(units, sample.medianVolts()) : units)
          .ifPresent(
              units ->
                  held.put(
                      name,
                      new Held(
                          quantities,
                          units,
                          sample.medianVolts(),
                          sample.framesPerSecond(),
                          new ArrayList<>(),
                          new ArrayList<>())));
    }
  }

  /**
   * A bus that is run high may look like one of another level, unless most of its size show which.
   */
  private Held likeMost(Held own) {
    List<Held> alike =
        held.values().stream()
            .filter(
                other ->
                    other.quantities.voltages()
                        && Math.abs(Math.log(other.medianVoltage / own.medianVoltage))
                            < Math.log(ONE_LEVEL_RATIO))
            .toList();
    List<Held> against =
        alike.stream()
            .filter(
                other ->
                    !ModelBus.areOneLevel(
                        other.units.level().nominalKv(), own.units.level().nominalKv()))
            .toList();
    return own.quantities.voltages() && 2 * against.size() > alike.size()
        ? own.at(against.get(0).units.level())
        : own;
  }

  /** 231 kV to ground is 400 kV, unless the case has no such level but one of 230. */
  private LikelyUnits atModelLevel(LikelyUnits units, double values) {
    VoltageLevel guess = units.level();
    double otherKv =
        values * (guess.isKilovolts() ? 1 : 1e-3) * (guess.isLineToLine() ? Math.sqrt(3) : 1);
    return levels.stream()
        .filter(
            level ->
                level.suits(otherKv)
                    && levels.stream().noneMatch(any -> any.suits(guess.nominalKv())))
        .findFirst()
        .map(level -> new VoltageLevel(level.baseKv(), guess.isKilovolts(), !guess.isLineToLine()))
        .map(level -> new LikelyUnits(level, units.isKiloamperes(), units.isRadians()))
        .orElse(units);
  }

  /** Units are judged on whole frames, so a quantity that is not held gets a plain stand-in. */
  private static FrameBuffer completed(FrameBuffer frames, HeldQuantities quantities) {
    FrameBuffer copy = new FrameBuffer(frames.conductors());
    copy.append(frames, 0, frames.size());
    int phases = frames.conductors();
    for (int phase = 0; phase < phases && quantities.voltages() != quantities.currents(); phase++) {
      int lacking = phase + (quantities.voltages() ? phases : 0);
      Arrays.fill(copy.magnitudes(lacking), quantities.voltages() ? 100 : 400e3 / Math.sqrt(3));
      System.arraycopy(
          copy.degrees((lacking + phases) % (2 * phases)),
          0,
          copy.degrees(lacking),
          0,
          copy.size());
    }
    return copy;
  }

  private static Complex positive(
      FrameBuffer frames, int firstChannel, int row, LikelyUnits units) {
    Complex sum = Complex.ZERO;
    for (int phase = 0; phase < frames.conductors(); phase++) {
      double angle = frames.degrees(firstChannel + phase)[row];
      double degrees = (units.isRadians() ? Math.toDegrees(angle) : angle) + 120 * phase;
      sum = sum.plus(Complex.polarDegrees(frames.magnitudes(firstChannel + phase)[row], degrees));
    }
    return sum.scale(1.0 / frames.conductors());
  }

  private List<Complex> padded(List<Complex> phasors) {
    while (phasors.size() < instants) {
      phasors.add(ABSENT);
    }
    return phasors;
  }
}
