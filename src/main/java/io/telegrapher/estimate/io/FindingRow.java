package io.telegrapher.estimate.io;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.network.SiteFinding;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.results.ValueColumns;
import io.telegrapher.storage.table.Column;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding, in the study's names.
 *
 * @param line null for one that is a station's, or that several lines see
 * @param lines all that it concerns
 */
public record FindingRow(
    @Nullable String line,
    @Nullable String station,
    @Nullable String terminal,
    Finding finding,
    @Nullable Double trendPerDay,
    List<String> lines) {
  static final List<Column<FindingRow>> COLUMNS =
      List.of(
          Column.label("kind", ValueColumns.oneOf(Finding.Kind.class), r -> r.finding.kind()),
          Column.text(
              "line",
              "The line's id; null if it is a station's, or several lines'.",
              FindingRow::line),
          Column.text(
              "station", "Where it is, if that is declared and can be told.", FindingRow::station),
          Column.text(
              "terminal",
              "Where it is, if that can be told; for shared VTs, their `voltages-from`.",
              FindingRow::terminal),
          Column.text("channel", "Such as `ib`, if that can be told.", r -> r.finding.channel()),
          Column.time("first", "When it began.", r -> Micros.toInstant(r.finding.firstMicros())),
          Column.time(
              "last", "When it was last seen.", r -> Micros.toInstant(r.finding.lastMicros())),
          Column.number("size", "How large it was, if it has a size.", r -> r.finding.size()),
          Column.text("unit", "Of the size: `us`, `s`, `%`, `kW` or `ohm`.", r -> r.finding.unit()),
          Column.text("message", "What was seen and what would help.", r -> r.finding.message()),
          Column.number(
              "trend_per_day",
              "By how much the size grows in a day, if it drifts.",
              FindingRow::trendPerDay),
          Column.text(
              "lines",
              "The ids of all the lines that it concerns, one to a line of text.",
              r -> String.join("\n", r.lines)));

  public static FindingRow of(Study study, LineSpec line, Finding finding) {
    End end = finding.end();
    String terminal = end == null ? null : line.terminal(end);
    return new FindingRow(
        line.id(),
        terminal == null ? null : study.stationOf(terminal).orElse(null),
        terminal,
        finding,
        null,
        List.of(line.id()));
  }

  /** As one of the lines that it concerns has it. */
  public FindingRow on(String lineId) {
    return new FindingRow(lineId, station, terminal, finding, trendPerDay, lines);
  }

  public static FindingRow of(SiteFinding found) {
    return new FindingRow(
        null,
        found.station(),
        found.terminal(),
        found.finding(),
        found.trendPerDay(),
        found.lines());
  }
}
