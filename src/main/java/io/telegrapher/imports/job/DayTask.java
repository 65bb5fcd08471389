package io.telegrapher.imports.job;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.FrameWriter;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.LineFiles;
import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one UTC day of one terminal in the standard layout. Frames that the lake already has for
 * that day stay, unless the import has their instants too.
 */
record DayTask(String terminal, int conductors, TimeRange day, List<InputSplit> splits)
    implements Serializable {
  /** Unique to this task, and safe on any file system. */
  String key() {
    return LineFiles.name(terminal, conductors + "-" + date());
  }

  /** Stages the day's file. The lake is only read, so the task can be repeated. */
  Imported run(PmuSource source, Location lake, Location staged) {
    Location target = fileIn(lake);
    FrameWriter.Precision precision;
    try (DayFrames chunks = new DayFrames(this, source, target)) {
      precision =
          holdsOnlyFloats(chunks) ? FrameWriter.Precision.FLOAT : FrameWriter.Precision.DOUBLE;
    }
    Location draft = fileIn(staged);
    Imported imported;
    try (DayFrames chunks = new DayFrames(this, source, target)) {
      new FrameWriter(terminal, conductors, precision).write(draft, chunks);
      imported = chunks.imported();
    }
    if (imported.rows() == 0) {
      draft.delete();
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
}
