package io.telegrapher.pmu.job;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameGrid;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Inventory.FileExtent;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.pmu.io.moments.MomentKey;
import io.telegrapher.storage.Digest;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which files reach into each of a line's days, and so which days must be screened anew. */
final class LineDays {
  /** Raise this when screening changes what it makes of the same frames. */
  private static final int SCREENING_VERSION = 1;

  private final LineSpec line;
  private final ScreenRequest request;
  private final TimeRange range;
  private final List<String> names;
  private final int phases;
  private final String settings;

  /** Earlier releases counted every terminal's corrections, and their moments still serve. */
  private final String formerSettings;

  private final NavigableMap<Long, List<FileExtent>> extentsByDay = new TreeMap<>();

  /** The range is the part of the request's that is to be brought up to date for this line. */
  LineDays(
      LineSpec line,
      ScreenRequest request,
      TimeRange range,
      Inventory inventory,
      PmuSource source) {
    this.line = line;
    this.request = request;
    this.range = range;
    names = Compositions.names(request.study(), line);
    List<FileExtent> extents = names.stream().flatMap(inventory::timed).toList();
    phases = extents.stream().mapToInt(held -> held.extent().conductors()).min().orElse(3);
    String rest =
        wiring(request.study(), line)
            + phases
            + (request.pooling() == Pooling.WITH_EARLIER ? "causal" : "");
    settings = SCREENING_VERSION + source.canonical(names) + rest;
    formerSettings = SCREENING_VERSION + source.canonical() + rest;
    for (FileExtent held : extents) {
      TimeRange span = held.extent().span().shifted(FrameGrid.SLACK_MICROS);
      for (long day = dayOf(span.startMicros()); day < span.endMicros(); day += Micros.DAY) {
        extentsByDay.computeIfAbsent(day, key -> new ArrayList<>()).add(held);
      }
    }
  }

  /** All that a study says of which measurements make up a line's frames. */
  static String wiring(Study study, LineSpec line) {
    return Couplings.of(line).terminals().stream()
            .map(study::terminal)
            .map(end -> end.isComposed() ? end.voltageSource() + end.currentSources() : end.name())
            .toList()
        + line.setting().find("coupled-to").map(Setting::canonical).orElse("");
  }

  LineSpec line() {
    return line;
  }

  TimeRange range() {
    return range;
  }

  /** The archive's names that the line needs. */
  List<String> names() {
    return names;
  }

  /** 1 if any of the line's files holds positive sequence alone, else 3. */
  int phases() {
    return phases;
  }

  /** Whether a stored file is what screening its days now would give, for the requested window. */
  boolean isCurrent(MomentFile stored) {
    MomentKey key = stored.key();
    return request.windowMicros() % key.slotMicros() == 0
        && (isMadeWith(settings, key) || isMadeWith(formerSettings, key));
  }

  /** The starts of the requested days that no current file covers. */
  List<Long> unscreened(List<MomentFile> current) {
    NavigableMap<Long, List<FileExtent>> open = new TreeMap<>(extentsByDay);
    open.keySet().removeIf(day -> !range.overlaps(TimeRange.aligned(day, Micros.DAY)));
    current.forEach(file -> within(open, file.key().days()).clear());
    return List.copyOf(open.keySet());
  }

  MomentKey key(TimeRange days) {
    return new MomentKey(days, request.slotMicros(), digest(settings, days, heldOf(days)));
  }

  Stream<FileExtent> extentsIn(TimeRange days) {
    return within(extentsByDay, days).values().stream().flatMap(List::stream).distinct();
  }

  int filesInDay(long day) {
    return extentsByDay.getOrDefault(day, List.of()).size();
  }

  double rowsInDay(long day) {
    return extentsByDay.getOrDefault(day, List.of()).stream()
        .map(FileExtent::extent)
        .mapToDouble(h -> h.rows() / Math.max(1, (double) h.span().lengthMicros() / Micros.DAY))
        .sum();
  }

  /** A file made for a range that cut into its days serves that range alone. */
  private boolean isMadeWith(String madeWith, MomentKey key) {
    TimeRange asked = heldOf(key.days());
    boolean wholeDays =
        asked.startMicros() % Micros.DAY == 0 && asked.endMicros() % Micros.DAY == 0;
    return key.digest().equals(digest(madeWith, key.days(), asked))
        || (wholeDays && key.digest().equals(digest(madeWith, key.days(), key.days())));
  }

  private TimeRange heldOf(TimeRange days) {
    return days.intersection(request.range());
  }

  private String digest(String madeWith, TimeRange days, TimeRange held) {
    String inputs =
        extentsIn(days)
            .map(extent -> identity(extent.file().file()))
            .distinct()
            .sorted()
            .collect(Collectors.joining("\n"));
    return Digest.of(madeWith + held.startMicros() + " " + held.endMicros() + inputs);
  }

  private static String identity(FileEntry file) {
    return file.location().path()
        + " "
        + file.bytes()
        + " "
        + file.modifiedMillis()
        + PmuFile.readingVersion(file);
  }

  private static NavigableMap<Long, List<FileExtent>> within(
      NavigableMap<Long, List<FileExtent>> byDay, TimeRange days) {
    return byDay.subMap(days.startMicros(), true, days.endMicros(), false);
  }

  private static long dayOf(long micros) {
    return TimeRange.aligned(micros, Micros.DAY).startMicros();
  }
}
