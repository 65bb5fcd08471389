package io.telegrapher.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Little-endian samples of one size: number, timestamp, analog values, status words. */
final class BinaryData {
  private static final int NO_TIMESTAMP = 0xFFFFFFFF;

  private final Header header;
  private final ByteBuffer bytes;
  private final int sampleBytes;

  BinaryData(Header header, byte[] dat) {
    this.header = header;
    bytes = ByteBuffer.wrap(dat).order(ByteOrder.LITTLE_ENDIAN);
    int valueBytes = header.format() == DataFormat.BINARY ? Short.BYTES : Integer.BYTES;
    sampleBytes =
        2 * Integer.BYTES + valueBytes * header.analog().size() + Short.BYTES * statusWords();
  }

  Samples read() {
    int present = bytes.capacity() / sampleBytes;
    while (present > 0 && isPadding(present - 1)) {
      present--;
    }
    Samples samples = Samples.empty(header, present, bytes.capacity() - present * sampleBytes);
    for (int sample = 0; sample < samples.count(); sample++) {
      int ticks = bytes.position(sample * sampleBytes + Integer.BYTES).getInt();
      samples.ticks()[sample] =
          ticks == NO_TIMESTAMP ? Double.NaN : (double) Integer.toUnsignedLong(ticks);
      for (int channel = 0; channel < header.analog().size(); channel++) {
        samples.analog()[channel][sample] = nextValue();
      }
      int word = 0;
      for (int channel = 0; channel < header.statusNames().size(); channel++) {
        word = channel % Short.SIZE == 0 ? bytes.getShort() : word >> 1;
        if ((word & 1) != 0) {
          samples.status()[channel].set(sample);
        }
      }
    }
    return samples;
  }

  /** Each type's most negative value marks a missing sample. */
  private double nextValue() {
    return switch (header.format()) {
      case BINARY -> unless(Short.MIN_VALUE, bytes.getShort());
      case BINARY32 -> unless(Integer.MIN_VALUE, bytes.getInt());
      default -> unless(-Float.MAX_VALUE, bytes.getFloat());
    };
  }

  private static double unless(double marker, double value) {
    return value == marker ? Double.NaN : value;
  }

  private int statusWords() {
    return (header.statusNames().size() + Short.SIZE - 1) / Short.SIZE;
  }

  private boolean isPadding(int sample) {
    return IntStream.range(sample * sampleBytes, (sample + 1) * sampleBytes)
        .allMatch(at -> bytes.get(at) == 0 || bytes.get(at) == 0x1A);
  }
}
