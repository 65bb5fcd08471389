package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Port;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.ParquetRows;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes one terminal's frames as Parquet in the standard layout. An absent value stays NaN. */
public final class FrameWriter {
  private static final int FIRST_PHASOR_FIELD = 3;

  private final Binary terminal;
  private final Precision precision;
  private final MessageType schema;
  private final List<String> names;
  private final int[] channels;

  /** Seven digits, which is more than any PMU has, or all sixteen in twice the space. */
  public enum Precision {
    FLOAT,
    DOUBLE
  }

  /** A writer for 3 conductors, or for 1 where the frames hold positive sequence alone. */
  public FrameWriter(String terminal, int conductors, Precision precision) {
    this(terminal, conductors, precision, any -> true);
  }

  /** A writer of only some channels, which count from the first voltage. */
  public FrameWriter(String terminal, int conductors, Precision precision, IntPredicate isWritten) {
    channels = IntStream.range(0, 2 * conductors).filter(isWritten).toArray();
    this.terminal = Binary.fromString(terminal);
    this.precision = precision;
    schema = schema(conductors, precision);
    names = schema.getFields().stream().map(Type::getName).toList();
  }

  /** Replaces the file. Each buffer is done with before the next is asked for. */
  public void write(Location file, Iterator<FrameBuffer> buffers) {
    Iterable<Rows> rows = () -> new Rows(buffers);
    file.write(out -> new ParquetRows<Rows>(schema, this::writeFields).write(rows, out));
  }

  public void write(Location file, FrameBuffer frames) {
    write(file, List.of(frames).iterator());
  }

  private void writeFields(Rows at, RecordConsumer out) {
    out.startField(names.get(0), 0);
    out.addLong(at.frames.micros()[at.row]);
    out.endField(names.get(0), 0);
    out.startField(names.get(1), 1);
    out.addBinary(terminal);
    out.endField(names.get(1), 1);
    out.startField(names.get(2), 2);
    out.addInteger(at.frames.stat()[at.row]);
    out.endField(names.get(2), 2);
    for (int k = 0; k < channels.length; k++) {
      writeNumber(FIRST_PHASOR_FIELD + 2 * k, at.frames.magnitudes(channels[k])[at.row], out);
      writeNumber(FIRST_PHASOR_FIELD + 2 * k + 1, at.frames.degrees(channels[k])[at.row], out);
    }
  }

  private void writeNumber(int field, double value, RecordConsumer out) {
    out.startField(names.get(field), field);
    if (precision == Precision.FLOAT) {
      out.addFloat((float) value);
    } else {
      out.addDouble(value);
    }
    out.endField(names.get(field), field);
  }

  private MessageType schema(int conductors, Precision precision) {
    PrimitiveTypeName number =
        precision == Precision.FLOAT ? PrimitiveTypeName.FLOAT : PrimitiveTypeName.DOUBLE;
    Types.MessageTypeBuilder fields = Types.buildMessage();
    fields
        .required(PrimitiveTypeName.INT64)
        .as(LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS))
        .named("time");
    fields
        .required(PrimitiveTypeName.BINARY)
        .as(LogicalTypeAnnotation.stringType())
        .named("terminal");
    fields.required(PrimitiveTypeName.INT32).named("stat");
    for (int channel : channels) {
      fields.required(number).named(Port.channelName(channel, conductors) + "_mag");
      fields.required(number).named(Port.channelName(channel, conductors) + "_ang");
    }
    return fields.named("pmu");
  }

  /** A cursor that is its own element, so that no object is made for a frame. */
  private static final class Rows implements Iterator<Rows> {
    private final Iterator<FrameBuffer> buffers;
    private FrameBuffer frames = new FrameBuffer(1);
    private int row = -1;

    Rows(Iterator<FrameBuffer> buffers) {
      this.buffers = buffers;
    }

    @Override
    public boolean hasNext() {
      while (row + 1 >= frames.size() && buffers.hasNext()) {
        frames = buffers.next();
        row = -1;
      }
      return row + 1 < frames.size();
    }

    @Override
    public Rows next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      row++;
      return this;
    }
  }
}
