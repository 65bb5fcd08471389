package io.telegrapher.pmu.io.survey;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.storage.FileEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A few frames of each terminal in an archive of any size. All terminals are sampled from the same
 * few instants on, so that the ends of a line meet although they lie in different files.
 */
public final class ArchiveSample {
  private final PmuSource source;
  private final Map<String, List<TerminalOccurrence>> sightings;

  private record Part(FileEntry file, int group) {}

  private record Request(String terminal, Part part, EarliestFrames frames) {}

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
    List<Request> requests = new ArrayList<>();
    sightings.forEach(
        (terminal, seen) -> {
          if (terminals.contains(terminal)) {
            LongStream.concat(LongStream.of(seen.get(0).firstMicros()), LongStream.of(common))
                .distinct()
                .forEach(instant -> requests.addAll(requests(seen, instant)));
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
    long[] starts =
        sightings.values().stream()
            .flatMap(List::stream)
            .mapToLong(TerminalOccurrence::firstMicros)
            .sorted()
            .toArray();
    return LongStream.concat(
            sightings.values().stream().mapToLong(seen -> seen.get(0).firstMicros()).max().stream(),
            LongStream.of(starts).skip(starts.length / 2).limit(1))
        .toArray();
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
                    new EarliestFrames(new TimeRange(instant, source.era().endMicros()))))
        .toList();
  }

  private void fill(Part part, List<Request> requests) {
    List<Request> open = new ArrayList<>(requests);
    try (PmuFile pmu = new PmuFile(part.file, source)) {
      Chunks.visit(
          pmu.groups().get(part.group),
          TerminalOccurrence.affordableRows(part.file),
          terminal -> open.stream().anyMatch(request -> request.terminal.equals(terminal)),
          chunk -> {
            open.removeIf(
                request ->
                    Optional.ofNullable(chunk.get(request.terminal))
                        .filter(request.frames::offer)
                        .isPresent());
            return !open.isEmpty();
          });
    }
  }

  /** Where a terminal's files differ, the ones with three phases tell more. */
  private static FrameBuffer joined(List<Request> requests) {
    List<FrameBuffer> pieces = requests.stream().map(request -> request.frames.frames()).toList();
    FrameBuffer all =
        new FrameBuffer(pieces.stream().mapToInt(FrameBuffer::conductors).max().orElseThrow());
    pieces.stream()
        .filter(piece -> piece.conductors() == all.conductors())
        .forEach(piece -> all.append(piece, 0, piece.size()));
    return all;
  }
}
