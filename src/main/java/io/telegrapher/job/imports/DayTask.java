package io.telegrapher.job.imports;

import io.telegrapher.error.InputException;
import io.telegrapher.lake.FileEntry;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.archive.FooterSurvey;
import io.telegrapher.lake.archive.Portion;
import io.telegrapher.lake.archive.Selection;
import io.telegrapher.lake.archive.SurveyedFile;
import io.telegrapher.lake.archive.TerminalReader;
import io.telegrapher.lake.pmu.FrameWriter;
import io.telegrapher.lake.table.LineFiles;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeOrder;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.screen.FrameGrid;
import io.telegrapher.screen.Timeline;
import io.telegrapher.study.PmuSource;
import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one UTC day of one terminal in the standard layout. Frames that the lake already has for
 * that day stay, unless the import has their instants too.
 */
record DayTask(String terminal, int conductors, TimeRange day, List<Portion> portions)
    implements Serializable {
  private static final long CHUNK_MICROS = 10 * Micros.MINUTE;

  /** C37.118's "test mode or absent data: do not use values". */
  private static final int STAT_DO_NOT_USE = 0x8000;

  /** Unique to this task, and safe on any file system. */
  String key() {
    return LineFiles.name(terminal, conductors + "-" + date());
  }

  /** Writes the day's file under the scratch folder, and then moves it into the lake. */
  Imported run(PmuSource source, Location lake, Location scratch) {
    Location target = fileIn(lake);
    FrameWriter.Precision precision;
    try (Chunks chunks = new Chunks(source, target)) {
      precision =
          holdsOnlyFloats(chunks) ? FrameWriter.Precision.FLOAT : FrameWriter.Precision.DOUBLE;
    }
    Location draft = scratch.child(key());
    Imported imported;
    try (Chunks chunks = new Chunks(source, target)) {
      new FrameWriter(terminal, conductors, precision).write(draft, chunks);
      imported = new Imported(terminal, chunks.rows, chunks.frames, chunks.conflicts);
    }
    if (imported.rows() > 0) {
      draft.moveTo(target);
    }
    return imported;
  }

  private Location fileIn(Location lake) {
    String folder =
        URLEncoder.encode(terminal, StandardCharsets.UTF_8).replace("+", "%20").replace("*", "%2A");
    return lake.child("terminal=" + folder)
        .child(date() + (conductors == 1 ? "-sequence" : "") + ".parquet");
  }

  private LocalDate date() {
    return LocalDate.ofEpochDay(day.startMicros() / Micros.DAY);
  }

  private static boolean holdsOnlyFloats(Iterator<FrameBuffer> chunks) {
    boolean floats = true;
    while (floats && chunks.hasNext()) {
      FrameBuffer frames = chunks.next();
      floats =
          IntStream.range(0, frames.channels())
              .boxed()
              .flatMap(channel -> Stream.of(frames.magnitudes(channel), frames.degrees(channel)))
              .flatMapToDouble(values -> Arrays.stream(values, 0, frames.size()))
              .allMatch(value -> value == (float) value || Double.isNaN(value));
    }
    return floats;
  }

  /** The day's frames, new and earlier, in time order. */
  private final class Chunks implements Iterator<FrameBuffer>, AutoCloseable {
    private final TerminalReader fresh;
    private final TerminalReader earlier;
    private long rows;
    private long frames;
    private long conflicts;

    Chunks(PmuSource source, Location existing) {
      PmuSource standard =
          PmuSource.withoutStudy(Map.of("era", "{from: 1970-01-02, to: 9999-01-01}"));
      List<Portion> stored =
          existing.entry().stream().flatMap(file -> stored(file, standard)).toList();
      fresh = new TerminalReader(portions, Selection.stampsOf(day), source);
      earlier = new TerminalReader(stored, Selection.stampsOf(day), standard);
    }

    @Override
    public boolean hasNext() {
      return Math.min(fresh.nextMicros(), earlier.nextMicros()) < Long.MAX_VALUE;
    }

    @Override
    public FrameBuffer next() {
      long first = Math.min(fresh.nextMicros(), earlier.nextMicros());
      TimeRange chunk = TimeRange.aligned(first + FrameGrid.SLACK_MICROS, CHUNK_MICROS);
      FrameBuffer read = readUntil(fresh, chunk);
      rows += read.size();
      FrameBuffer merged = Timeline.of(read, chunk, duplicate -> {});
      frames += merged.size();
      disownConflicts(merged);
      FrameBuffer old = readUntil(earlier, chunk);
      int[] kept =
          IntStream.range(0, old.size())
              .filter(row -> !hasInstant(merged, old.micros()[row]))
              .toArray();
      merged.appendRows(old, kept, kept.length);
      return TimeOrder.sorted(merged);
    }

    @Override
    public void close() {
      fresh.close();
      earlier.close();
    }

    private void disownConflicts(FrameBuffer merged) {
      int[] stat = merged.stat();
      for (int row = 0; row < merged.size(); row++) {
        if ((stat[row] & Timeline.CONFLICT) != 0) {
          stat[row] = (stat[row] & ~Timeline.CONFLICT) | STAT_DO_NOT_USE;
          conflicts++;
        }
      }
    }

    private FrameBuffer readUntil(TerminalReader reader, TimeRange chunk) {
      FrameBuffer buffer = new FrameBuffer(conductors);
      reader.readUntil(Selection.stampsOf(chunk).endMicros(), buffer);
      return buffer;
    }

    private static boolean hasInstant(FrameBuffer sorted, long micros) {
      int row =
          TimeOrder.firstAtOrAfter(
              sorted.micros(), 0, sorted.size(), micros - FrameGrid.SLACK_MICROS);
      return row < sorted.size() && sorted.micros()[row] <= micros + FrameGrid.SLACK_MICROS;
    }

    /** A file that holds anything but this terminal's day is not ours to replace. */
    private Stream<Portion> stored(FileEntry file, PmuSource standard) {
      return FooterSurvey.of(file, standard)
          .map(SurveyedFile::holdings)
          .filter(
              all ->
                  all.stream()
                      .allMatch(
                          one ->
                              one.terminal().equals(terminal)
                                  && one.conductors() == conductors
                                  && day.encloses(one.span())))
          .orElseThrow(
              () ->
                  new InputException(
                      file.location().path(),
                      "this file is in the way, and no import wrote it.",
                      "Move it, or give another --out."))
          .stream()
          .map(holding -> new Portion.InPlace(file, holding));
    }
  }
}
