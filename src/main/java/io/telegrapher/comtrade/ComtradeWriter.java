package io.telegrapher.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes the analog channels of an evenly sampled record as COMTRADE 1999 BINARY, in UTC. */
public record ComtradeWriter(RelayRecord record, double nominalHz) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MM/yyyy,HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  public byte[] cfg() {
    List<AnalogChannel> analog = record.analog();
    List<String> lines = new ArrayList<>();
    lines.add(line(record.station(), record.device(), 1999));
    lines.add(line(analog.size(), analog.size() + "A", "0D"));
    for (int index = 0; index < analog.size(); index++) {
      AnalogChannel channel = analog.get(index);
      lines.add(
          line(
                  index + 1,
                  channel.name(),
                  channel.phase(),
                  channel.circuit(),
                  channel.unit(),
                  step(channel),
                  0,
                  channel.skewSeconds() * 1e6)
              + ",-32767,32767,1,1,P");
    }
    float rateHz = (float) ((record.samples() - 1) / record.timeline().spanSeconds());
    String start = TIME.format(record.start());
    lines.addAll(
        List.of(
            line(nominalHz), "1", line(rateHz, record.samples()), start, start, "BINARY", "1", ""));
    return String.join("\r\n", lines).getBytes(StandardCharsets.UTF_8);
  }

  public byte[] dat() {
    List<AnalogChannel> analog = record.analog();
    double[] steps = analog.stream().mapToDouble(ComtradeWriter::step).toArray();
    ByteBuffer bytes =
        ByteBuffer.allocate(record.samples() * (2 * Integer.BYTES + Short.BYTES * analog.size()))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int sample = 0; sample < record.samples(); sample++) {
      bytes.putInt(sample + 1).putInt((int) Math.round(record.timeline().seconds()[sample] * 1e6));
      for (int channel = 0; channel < analog.size(); channel++) {
        double value = analog.get(channel).values()[sample];
        bytes.putShort(
            Double.isNaN(value) ? Short.MIN_VALUE : (short) Math.round(value / steps[channel]));
      }
    }
    return bytes.array();
  }

  private static double step(AnalogChannel channel) {
    DoubleSummaryStatistics range = channel.statistics();
    double peak = Math.max(range.getMax(), -range.getMin());
    return peak > 0 ? peak / Short.MAX_VALUE : 1;
  }

  /** The format has no way to quote a comma or a line break. */
  private static String line(Object... fields) {
    return Arrays.stream(fields)
        .map(field -> field.toString().replaceAll("[,\\p{Cc}]", " "))
        .collect(Collectors.joining(","));
  }
}
