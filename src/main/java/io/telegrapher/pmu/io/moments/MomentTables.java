package io.telegrapher.pmu.io.moments;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Moments;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two tables that screening writes and every fit reads. */
public final class MomentTables {
  public static final Table<SlotRow> MOMENTS =
      new Table<>(
          "moments",
          "One row for each line and slot of ten minutes (less, for windows that need it), and one"
              + " more for each change within a slot; the counts are in a slot's first row.",
          List.of(
              Column.text("line", "The line's id.", SlotRow::line),
              Column.time("slot_start", "", r -> Micros.toInstant(r.range().startMicros())),
              Column.time("slot_end", "", r -> Micros.toInstant(r.range().endMicros())),
              Column.integer("rows_read", "Rows of all terminals.", r -> r.counts().rows()),
              Column.integer("rows_duplicate", "Merged rows.", r -> r.counts().duplicateRows()),
              Column.integer("frames", "Instants seen at either end.", r -> r.counts().frames()),
              Column.integer("frames_unpaired", "Seen at one end.", r -> r.counts().unpaired()),
              Column.integer(
                  "frames_out_of_service", "With no current.", r -> r.counts().outOfService()),
              Column.integer("frames_used", "Frames in these moments.", Segment::frames)
                  .within(SlotRow::segment),
              Column.<Segment>time(
                      "first", "The first of them.", s -> Micros.toInstant(s.firstMicros()))
                  .within(SlotRow::segment),
              Column.<Segment>time(
                      "last", "The last of them.", s -> Micros.toInstant(s.lastMicros()))
                  .within(SlotRow::segment),
              Column.number(
                      "correlation_frames",
                      "How many frames count as one independent frame.",
                      Segment::correlationFrames)
                  .within(SlotRow::segment),
              Column.<Segment>bytes(
                      "factor",
                      "Lower-triangular L with L L^H = sum of x x^H, for x = (Vs, Is, Vr, Ir): row"
                          + " by row, real and imaginary parts as little-endian doubles.",
                      s -> bytesOf(s.moments()))
                  .within(SlotRow::segment),
              Column.number(
                      "lag_seconds",
                      "How late the receiving end's stamps were, and have been put back.",
                      Segment::lagSeconds)
                  .within(SlotRow::segment)));

  public static final Table<LineFlag> FRAME_FLAGS =
      new Table<>(
          "frame_flags",
          "One row for each run of frames that screening rejected; `flags` holds these and more.",
          List.of(
              Column.text("line", "The line's id.", LineFlag::line),
              Column.time("first", "", r -> Micros.toInstant(r.flag().firstMicros())),
              Column.time("last", "", r -> Micros.toInstant(r.flag().lastMicros())),
              Column.integer("frames", "", r -> r.flag().frames()),
              Column.label("kind", "As in `flags`.", r -> r.flag().kind()),
              Column.label("end", "`sending` or `receiving`.", r -> r.flag().end()),
              Column.text("channel", "As in `flags`.", r -> r.flag().channel()),
              Column.number("score", "As in `flags`.", r -> r.flag().score())));

  private MomentTables() {}

  /** A row of {@link #MOMENTS}. */
  public record SlotRow(
      String line, TimeRange range, FrameCounts counts, @Nullable Segment segment) {}

  /** A row of {@link #FRAME_FLAGS}. */
  public record LineFlag(String line, Flag flag) {}

  static Stream<SlotRow> rowsOf(String line, Slot slot) {
    List<Segment> segments = slot.segments();
    return IntStream.range(0, Math.max(1, segments.size()))
        .mapToObj(
            i ->
                new SlotRow(
                    line,
                    slot.range(),
                    i == 0 ? slot.counts() : FrameCounts.NONE,
                    segments.isEmpty() ? null : segments.get(i)));
  }

  static List<Slot> slotsOf(List<Row> rows) {
    List<Slot> slots = new ArrayList<>();
    for (int from = 0, to = 0; from < rows.size(); from = to) {
      do {
        to++;
      } while (to < rows.size()
          && rows.get(to).time("slot_start").equals(rows.get(from).time("slot_start")));
      slots.add(slotOf(rows.subList(from, to)));
    }
    return slots;
  }

  static Flag flagOf(Row row) {
    return new Flag(
        Micros.of(row.time("first")),
        Micros.of(row.time("last")),
        row.integer("frames"),
        row.findLabel("kind", FlagKind.class).orElseThrow(),
        row.findLabel("end", End.class).orElse(null),
        row.findText("channel").orElse(null),
        row.findNumber("score").orElse(null));
  }

  private static Slot slotOf(List<Row> rows) {
    List<Segment> segments = new ArrayList<>();
    for (Row row : rows) {
      if (row.value("factor") instanceof byte[] factor) {
        segments.add(
            new Segment(
                Micros.of(row.time("first")),
                Micros.of(row.time("last")),
                momentsOf(row.integer("frames_used"), factor),
                row.number("correlation_frames"),
                row.findNumber("lag_seconds").orElse(0.0)));
      }
    }
    Row head = rows.get(0);
    return new Slot(
        new TimeRange(Micros.of(head.time("slot_start")), Micros.of(head.time("slot_end"))),
        new FrameCounts(
            head.integer("rows_read"),
            head.integer("rows_duplicate"),
            head.integer("frames"),
            head.integer("frames_unpaired"),
            head.integer("frames_out_of_service"),
            segments.stream().mapToLong(Segment::frames).sum()),
        segments);
  }

  private static byte[] bytesOf(Moments moments) {
    double[] packed = moments.packed();
    ByteBuffer bytes = ByteBuffer.allocate(packed.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(packed);
    return bytes.array();
  }

  private static Moments momentsOf(long frames, byte[] factor) {
    double[] packed = new double[factor.length / Double.BYTES];
    ByteBuffer.wrap(factor).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(packed);
    return Moments.unpack(frames, packed);
  }
}
