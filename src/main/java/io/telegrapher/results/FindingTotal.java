package io.telegrapher.results;

import io.telegrapher.math.Decimals;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.storage.table.Row;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the findings that say the same of one place.
 *
 * @param station with {@code terminal} and {@code channel}, empty if it is not known
 * @param size the one furthest from zero
 * @param trendPerDay of the latest
 */
public record FindingTotal(
    String kind,
    String station,
    String terminal,
    String channel,
    List<String> lines,
    String message,
    int times,
    Instant first,
    Instant last,
    @Nullable Double size,
    String unit,
    @Nullable Double trendPerDay) {

  /** In the order in which they first came. */
  public static List<FindingTotal> of(Stream<Row> findings) {
    Map<List<Object>, FindingTotal> totals = new LinkedHashMap<>();
    findings
        .map(FindingTotal::ofRow)
        .forEachOrdered(one -> totals.merge(one.likeness(), one, FindingTotal::plus));
    return List.copyOf(totals.values());
  }

  /** Whether it can be told at which end of its lines it is. */
  public boolean isPlaced() {
    return !station.isEmpty() || !terminal.isEmpty();
  }

  /** What was seen, without what was done about it: the message's first clause. */
  public String headline() {
    return message.split(", so |, and |\\. ", 2)[0];
  }

  public boolean isOfWeather() {
    return kind.equals("corona");
  }

  /** Corona asks nothing of anyone, and neither does a coupling that has been measured. */
  public boolean needsAction() {
    return !isOfWeather() && !(kind.equals("coupling") && size != null);
  }

  /** Where, when and how large, as in "on va at NORTH, 3 times from ... to ..., up to 2.5 %". */
  public String extent() {
    LocalDate from = LocalDate.ofInstant(first, ZoneOffset.UTC);
    LocalDate to = LocalDate.ofInstant(last, ZoneOffset.UTC);
    String place =
        (channel.isEmpty() ? "" : "on " + channel) + (terminal.isEmpty() ? "" : " at " + terminal);
    return (place.isEmpty() ? "" : place.strip() + ", ")
        + (times > 1 ? times + " times " : "")
        + (from.equals(to) ? "on " + from : "from " + from + " to " + to)
        + (size == null
            ? ""
            : (times > 1 ? ", up to " : ", ") + Decimals.text(size, 2) + " " + unit)
        + (trendPerDay == null
            ? ""
            : ", changing by " + Decimals.text(trendPerDay, 2) + " " + unit + " a day");
  }

  private static FindingTotal ofRow(Row row) {
    return new FindingTotal(
        row.text("kind"),
        row.findText("station").orElse(""),
        row.findText("terminal").orElse(""),
        row.findText("channel").orElse(""),
        StoredFindings.linesOf(row),
        row.text("message"),
        1,
        row.time("first"),
        row.time("last"),
        row.findNumber("size").orElse(null),
        row.findText("unit").orElse(""),
        row.findNumber("trend_per_day").orElse(null));
  }

  private List<Object> likeness() {
    return List.of(message, station, terminal, channel, isPlaced() ? List.of() : lines);
  }

  private FindingTotal plus(FindingTotal later) {
    return new FindingTotal(
        kind,
        station,
        terminal,
        channel,
        Stream.concat(lines.stream(), later.lines.stream()).distinct().toList(),
        message,
        times + later.times,
        first,
        later.last.isAfter(last) ? later.last : last,
        FlagRuns.larger(size, later.size),
        unit.isEmpty() ? later.unit : unit,
        later.trendPerDay);
  }
}
