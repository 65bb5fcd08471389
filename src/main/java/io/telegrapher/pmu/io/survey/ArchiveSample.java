package io.telegrapher.pmu.io.survey;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.PositiveSequence;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.io.FrameGroup;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.storage.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A few frames of each terminal in an archive of any size. All terminals are sampled from the same
 * few instants on, so that the ends of a line meet although they lie in different files.
 */
public final class ArchiveSample {
  private final PmuSource source;
  private final Map<String, List<TerminalOccurrence>> sightings;

  private record Part(FileEntry file, int group) {}

  private record Request(String terminal, Part part, boolean hasPhasors, EarliestFrames frames) {}

  public ArchiveSample(List<FileEntry> files, PmuSource source) {
    this.source = source;
    sightings =
        files.parallelStream()
            .flatMap(file -> TerminalOccurrence.in(file, files.size(), source).stream())
            .sorted(Comparator.comparingLong(TerminalOccurrence::firstMicros))
            .collect(
                Collectors.groupingBy(
                    TerminalOccurrence::terminal, TreeMap::new, Collectors.toList()));
  }

  public Set<String> terminals() {
    return Collections.unmodifiableSet(sightings.keySet());
  }

  /** The files in which each terminal was seen, in time order. */
  Map<String, List<FileEntry>> files() {
    Map<String, List<FileEntry>> files = new TreeMap<>();
    sightings.forEach(
        (terminal, seen) ->
            files.put(terminal, seen.stream().map(TerminalOccurrence::file).distinct().toList()));
    return files;
  }

  /** One of the files that hold the terminal. */
  FileEntry fileOf(String terminal) {
    return Objects.requireNonNull(sightings.get(terminal)).get(0).file();
  }

  /** The frames of those of these terminals that the archive was seen to have. */
  public Map<String, FrameSample> read(Set<String> terminals) {
    Map<String, FrameSample> samples = new TreeMap<>();
    rows(terminals)
        .forEach((name, rows) -> samples.put(name, new FrameSample(rows, source::rejects)));
    return samples;
  }

  /** Likewise their rows, in any order. */
  Map<String, FrameBuffer> rows(Set<String> terminals) {
    long[] common = commonInstants();
    return rows(
        terminals,
        seen -> LongStream.concat(LongStream.of(seen.get(0).firstMicros()), LongStream.of(common)));
  }

  /** Every terminal's rows from one instant on. */
  Map<String, FrameBuffer> rowsFrom(long micros) {
    return rows(terminals(), seen -> LongStream.of(micros));
  }

  /** About so many instants at which files begin, in order and spread over the archive. */
  long[] spreadInstants(int count) {
    long[] starts = starts();
    LongStream spread =
        IntStream.range(0, starts.length == 0 ? 0 : count)
            .mapToLong(k -> starts[(int) ((long) k * starts.length / count)]);
    return LongStream.concat(LongStream.of(commonInstants()), spread).distinct().sorted().toArray();
  }

  private Map<String, FrameBuffer> rows(
      Set<String> terminals, Function<List<TerminalOccurrence>, LongStream> instants) {
    List<Request> requests = new ArrayList<>();
    sightings.forEach(
        (terminal, seen) -> {
          if (terminals.contains(terminal)) {
            instants
                .apply(seen)
                .distinct()
                .forEach(
                    instant ->
                        bySignals(seen)
                            .forEach(alike -> requests.addAll(requests(alike, instant))));
          }
        });
    requests.stream().collect(Collectors.groupingBy(Request::part)).forEach(this::fill);
    Map<String, FrameBuffer> samples = new TreeMap<>();
    requests.stream()
        .collect(Collectors.groupingBy(Request::terminal))
        .forEach((terminal, own) -> samples.put(terminal, joined(own)));
    return samples;
  }

  /** When the last terminal to appear does so, and halfway through the archive. */
  private long[] commonInstants() {
    long[] starts = starts();
    return LongStream.concat(
            sightings.values().stream().mapToLong(seen -> seen.get(0).firstMicros()).max().stream(),
            LongStream.of(starts).skip(starts.length / 2).limit(1))
        .toArray();
  }

  private long[] starts() {
    return sightings.values().stream()
        .flatMap(List::stream)
        .mapToLong(TerminalOccurrence::firstMicros)
        .sorted()
        .toArray();
  }

  /** Each quantity, or each part of one, may have files of its own. */
  private static Collection<List<TerminalOccurrence>> bySignals(List<TerminalOccurrence> seen) {
    return seen.stream()
        .collect(
            Collectors.groupingBy(
                TerminalOccurrence::signals, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Two files that start together may hold a terminal's voltages and its currents. */
  private List<Request> requests(List<TerminalOccurrence> seen, long instant) {
    long start =
        seen.stream()
            .mapToLong(TerminalOccurrence::firstMicros)
            .filter(first -> first <= instant)
            .max()
            .orElse(seen.get(0).firstMicros());
    return seen.stream()
        .filter(extent -> extent.firstMicros() == start)
        .limit(2)
        .map(
            extent ->
                new Request(
                    extent.terminal(),
                    new Part(extent.file(), extent.group()),
                    !extent.signals().isEmpty(),
                    new EarliestFrames(new TimeRange(instant, source.era().endMicros()))))
        .toList();
  }

  private void fill(Part part, List<Request> requests) {
    List<Request> open = new ArrayList<>(requests);
    try (PmuFile pmu = new PmuFile(part.file, source)) {
      FrameGroup group = pmu.groups().get(part.group);
      Chunks.visit(
          group,
          TerminalOccurrence.affordableRows(part.file),
          terminal -> open.stream().anyMatch(request -> request.terminal.equals(terminal)),
          chunk -> {
            open.removeIf(
                request ->
                    Optional.ofNullable(chunk.get(request.terminal))
                        .filter(frames -> request.frames.offer(frames) && !group.isScattered())
                        .isPresent());
            return !open.isEmpty();
          });
    }
  }

  /** Where a terminal's files differ, the ones with three phases tell more. */
  private static FrameBuffer joined(List<Request> requests) {
    FrameBuffer all =
        new FrameBuffer(
            requests.stream()
                .filter(Request::hasPhasors)
                .mapToInt(request -> request.frames.frames().conductors())
                .max()
                .orElse(1));
    for (Request request : requests) {
      FrameBuffer piece = request.frames.frames();
      if (piece.conductors() == all.conductors()) {
        all.append(piece, 0, piece.size());
      } else if (piece.conductors() > all.conductors()) {
        PositiveSequence.append(piece, 0, piece.size(), all);
      }
    }
    return all;
  }
}
