package io.telegrapher.comtrade;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A DAT file's content as it is stored, filled in sample by sample. What is missing is NaN.
 *
 * @param present the whole samples that the file holds, whatever the header declares
 * @param trailingBytes what follows them: padding, or a sample that was cut short
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Samples(
    Header header,
    int present,
    int trailingBytes,
    double[] ticks,
    double[][] analog,
    BitSet[] status) {

  /** Room for the samples that are both declared and present. */
  static Samples empty(Header header, int present, int trailingBytes) {
    int count = Math.min(present, header.samples());
    BitSet[] status = new BitSet[header.statusNames().size()];
    Arrays.setAll(status, channel -> new BitSet());
    double[][] analog = new double[header.analog().size()][count];
    return new Samples(header, present, trailingBytes, new double[count], analog, status);
  }

  int count() {
    return ticks.length;
  }

  RelayRecord record(SampleTimes timeline) {
    return new RelayRecord(
        header.station(),
        header.device(),
        header.start().toInstant(Objects.requireNonNullElse(header.zone(), ZoneOffset.UTC)),
        timeline,
        IntStream.range(0, analog.length)
            .mapToObj(channel -> header.analog().get(channel).channel(analog[channel]))
            .toList(),
        IntStream.range(0, status.length)
            .mapToObj(
                channel -> new StatusChannel(header.statusNames().get(channel), status[channel]))
            .toList());
  }
}
