package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.Comtrade;
import io.telegrapher.comtrade.Header;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.math.Decimals;
import io.telegrapher.storage.Location;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a COMTRADE file holds, for people and for scripts. */
public final class RecordDescription {
  private RecordDescription() {}

  /** Fields in order, ready for JSON. A zip of several records lists them under {@code records}. */
  public static Map<String, @Nullable Object> of(Location file) {
    List<Map<String, @Nullable Object>> records =
        RecordFiles.in(file).stream().map(RecordDescription::fields).toList();
    return records.size() == 1 ? records.get(0) : Map.of("records", records);
  }

  /** The same as lines of text. */
  public static List<String> text(Location file) {
    return RecordFiles.in(file).stream()
        .flatMap(RecordDescription::lines)
        .map(line -> line.replaceAll("\\p{Cc}", "?"))
        .toList();
  }

  private static Map<String, @Nullable Object> fields(ComtradeSource source) {
    Comtrade comtrade = source.comtrade();
    Header header = comtrade.header();
    RelayRecord record = comtrade.record();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("file", source.name());
    fields.put("format", "comtrade");
    fields.put("revision", header.revision());
    fields.put("data_format", header.format().name());
    fields.put("encoding", header.encoding().name());
    fields.put("station", record.station());
    fields.put("device", record.device());
    fields.put("start", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(header.start()));
    fields.put("zone", header.zone() == null ? null : header.zone().getId());
    fields.put("nominal_hz", header.nominalHz());
    fields.put("rates_hz", header.rates().stream().map(Header.Rate::hz).toList());
    fields.put("span_s", record.timeline().spanSeconds());
    fields.put("gaps", record.timeline().gaps().size());
    fields.put("samples", record.samples());
    fields.put("samples_declared", header.samples());
    fields.put("samples_present", comtrade.samplesPresent());
    fields.put("trailing_bytes", comtrade.trailingBytes());
    fields.put("analog", record.analog().stream().map(RecordDescription::fields).toList());
    fields.put("status", header.statusNames());
    fields.put("remarks", comtrade.remarks());
    return fields;
  }

  private static Map<String, @Nullable Object> fields(AnalogChannel channel) {
    DoubleSummaryStatistics range = channel.statistics();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("name", channel.name());
    fields.put("phase", channel.phase());
    fields.put("unit", channel.unit());
    fields.put("min", range.getCount() == 0 ? null : range.getMin());
    fields.put("max", range.getCount() == 0 ? null : range.getMax());
    fields.put("missing", channel.values().length - range.getCount());
    return fields;
  }

  private static Stream<String> lines(ComtradeSource source) {
    Comtrade comtrade = source.comtrade();
    Header header = comtrade.header();
    RelayRecord record = comtrade.record();
    List<String> lines = new ArrayList<>();
    lines.add(source.name() + ": COMTRADE " + header.revision() + " " + header.format());
    lines.add("Station \"" + record.station() + "\", device \"" + record.device() + "\"");
    lines.add(
        String.format(
            Locale.ROOT,
            "%d samples over %.4f s from %s%s",
            record.samples(),
            record.timeline().spanSeconds(),
            header.start(),
            Objects.toString(header.zone(), "")));
    lines.add(
        record.analog().size() + " analog and " + record.status().size() + " status channels");
    record.analog().forEach(channel -> lines.add(line(channel)));
    lines.addAll(comtrade.remarks());
    return lines.stream();
  }

  private static String line(AnalogChannel channel) {
    DoubleSummaryStatistics range = channel.statistics();
    long missing = channel.values().length - range.getCount();
    String values =
        range.getCount() == 0
            ? "no values"
            : "%12s to %12s %s"
                .formatted(
                    Decimals.text(range.getMin(), 6),
                    Decimals.text(range.getMax(), 6),
                    channel.unit());
    return String.format(Locale.ROOT, "  %-20s %-3s %s", channel.name(), channel.phase(), values)
        + (missing == 0 ? "" : ", " + missing + " missing");
  }
}
