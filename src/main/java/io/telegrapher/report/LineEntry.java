package io.telegrapher.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.telegrapher.line.Quantity;
import io.telegrapher.phasor.Micros;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.table.Row;
import io.telegrapher.study.LineSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line's part of the page's data: its row in the fleet table, and its own page packed. */
final class LineEntry {
  private static final int MOST_LISTED = 100;
  private static final int MOST_FREQUENCIES = 120;
  private static final String COUPLING_COLUMNS =
      Stream.of("r1_ohm", "x1_ohm", "b1_us", "r0_ohm", "x0_ohm", "b0_us")
          .map("mutual_%1$s mutual_%1$s_sd both_%1$s both_%1$s_sd"::formatted)
          .collect(Collectors.joining(" ", "neighbour separated ", ""));

  private LineEntry() {}

  static ObjectNode of(LineFacts facts, Sources sources, int mostBins) {
    ObjectNode json = heading(facts);
    putValues(json.putObject("values"), facts);
    json.putArray("advice").addAll(Advice.on(facts).stream().map(Recommendation::json).toList());
    ObjectNode detail = detail(facts, sources);
    Optional<BinnedSeries> series =
        BinnedSeries.of(facts.best().line(), sources.series(), mostBins);
    if (series.isPresent()) {
      json.put("start_s", series.get().span().startMicros() / Micros.SECOND);
      json.put("end_s", series.get().span().endMicros() / Micros.SECOND);
      series.get().writeTo(detail.putObject("series"));
    }
    return json.put("detail", Json.packed(detail));
  }

  private static ObjectNode heading(LineFacts facts) {
    LineSpec line = facts.best().line();
    return Json.object()
        .put("id", line.id())
        .put("sending", line.sending())
        .put("receiving", line.receiving())
        .put("kv", line.nominalKv())
        .put("hz", line.frequencyHz())
        .put("km", line.lengthKm())
        .put("method", facts.pmu().map(row -> row.text("method")).orElse(null))
        .put("evidence", facts.best().evidence())
        .put("frames", facts.frames())
        .put("frames_used", facts.framesUsed())
        .put("screened", facts.findings() != null && facts.framesUsed() > 0)
        .put("alarms", facts.alarms().size());
  }

  private static void putValues(ObjectNode values, LineFacts facts) {
    BestConstants best = facts.best();
    for (Quantity quantity : Quantity.values()) {
      String column = quantity.column();
      ObjectNode json = values.putObject(column);
      Json.put(json, "catalog", best.line().catalog().value(column).orElse(null));
      best.find(quantity)
          .ifPresent(
              value -> {
                Json.put(json, "value", value.value());
                Json.put(json, "sd", value.sd());
              });
      for (CatalogDeparture departure : facts.departures()) {
        if (departure.quantity() == quantity) {
          Json.put(json, "percent", departure.percent());
          Json.put(json, "sigmas", departure.sigmas());
          json.put("significant", departure.isSignificant());
        }
      }
    }
  }

  private static ObjectNode detail(LineFacts facts, Sources sources) {
    LineSpec line = facts.best().line();
    ObjectNode json = Json.object();
    putFlags(json.putArray("flags"), facts.flags());
    Json.putRows(
        json,
        "instruments",
        facts.instruments(),
        "period_start period_end terminal channel ratio_percent ratio_percent_sd phase_mrad"
            + " phase_mrad_sd ratio_mismatch_percent ratio_mismatch_percent_sd phase_mismatch_mrad"
            + " phase_mismatch_mrad_sd verdict");
    Json.putRows(
        json, "changes", latest(facts.changes()), "time kind terminal channel percent percent_sd");
    List<Row> findings = sources.findings().concerning(line.id()).toList();
    json.put("finding_count", findings.size());
    Json.putRows(
        json,
        "findings",
        latest(findings),
        "kind station terminal channel first last size unit trend_per_day message");
    Json.putRows(
        json, "couplings", sources.rowsOf(line, SharedTable.COUPLINGS).toList(), COUPLING_COLUMNS);
    for (String quantity : List.of("z", "y")) {
      Json.putRows(
          json, quantity, sources.constants().matrix(line, quantity), "row col re im re_sd im_sd");
    }
    List<Row> faults = sources.rowsOf(line, SharedTable.FAULTS).toList();
    json.put("fault_count", faults.size());
    Json.putRows(
        json,
        "faults",
        latest(faults),
        "time kind place location_km location_km_sd resistance_ohm duration_s status note");
    Json.putRows(
        json,
        "response",
        thinned(sources.rowsOf(line, SharedTable.FREQUENCY_RESPONSE).toList()),
        "mode hz r_ohm_per_km r_ohm_per_km_sd l_mh_per_km l_mh_per_km_sd"
            + (line.lengthKm() == null ? " r_ohm l_mh" : ""));
    Json.putRows(
        json,
        "months",
        facts.months(),
        "month_start hours conductor_p05_c conductor_p50_c conductor_p95_c conductor_max_c"
            + " sag_p05_m sag_p50_m sag_p95_m sag_max_m hours_above_max ampacity_p05_a");
    Json.putRows(json, "alarms", latest(facts.alarms()), "rule raised cleared false_alarm");
    return json;
  }

  private static void putFlags(ArrayNode array, List<FlagTotal> totals) {
    for (FlagTotal total : totals) {
      array
          .addObject()
          .put("kind", total.kind())
          .put("terminal", total.terminal())
          .put("channel", total.channel())
          .put("runs", total.runs())
          .put("frames", total.frames())
          .put("first", total.first().getEpochSecond())
          .put("last", total.last().getEpochSecond());
    }
  }

  private static List<Row> latest(List<Row> rows) {
    return rows.subList(Math.max(0, rows.size() - MOST_LISTED), rows.size());
  }

  private static List<Row> thinned(List<Row> rows) {
    int stride = 1 + rows.size() / MOST_FREQUENCIES;
    return IntStream.range(0, rows.size())
        .filter(k -> k % stride == 0)
        .mapToObj(rows::get)
        .toList();
  }
}
