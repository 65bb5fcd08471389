package io.telegrapher.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.telegrapher.results.FindingTotal;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stations' part of the page's data: their places, their bays, and their equipment's findings.
 */
final class NetworkEntry {
  private final Map<String, List<Bay>> byLine = new LinkedHashMap<>();
  private final Map<String, List<Bay>> bySite = new LinkedHashMap<>();

  /** One end of a line. */
  private record Bay(String line, TerminalSpec terminal) {
    /** What has one clock, as in the estimate: its station, else its bus, else its VTs. */
    String site() {
      return terminal.station().or(terminal::bus).orElse(terminal.voltageSource());
    }

    /** The finding of a clock names no terminal, and that of VTs or of a bus names those. */
    boolean holds(FindingTotal finding) {
      return finding.terminal().isEmpty()
          ? finding.station().equals(site())
          : List.of(terminal.name(), terminal.voltageSource(), terminal.bus().orElse(""))
              .contains(finding.terminal());
    }
  }

  NetworkEntry(Study study) {
    for (LineSpec line : study.lines()) {
      List<Bay> ends =
          Stream.of(line.sending(), line.receiving())
              .map(terminal -> new Bay(line.id(), study.terminal(terminal)))
              .toList();
      byLine.put(line.id(), ends);
      ends.forEach(bay -> bySite.computeIfAbsent(bay.site(), any -> new ArrayList<>()).add(bay));
    }
  }

  /** From the findings that are no one line's, and all the lines' own. */
  void writeTo(ObjectNode json, List<RatedFinding> shared, List<RatedFinding> own) {
    putStations(json.putArray("stations"));
    ArrayNode findings = json.putArray("findings");
    Set<RatedFinding> ofStations = Set.copyOf(shared);
    Stream.concat(shared.stream(), own.stream().filter(found -> !found.part().isEmpty()))
        .filter(found -> found.total().lines().stream().anyMatch(byLine::containsKey))
        .sorted(RatedFinding.MOST_PRESSING_FIRST)
        .forEachOrdered(
            found -> findings.add(finding(found).put("shared", ofStations.contains(found))));
  }

  private void putStations(ArrayNode stations) {
    Map<String, NetworkLayout.Point> places =
        NetworkLayout.of(
            byLine.values().stream()
                .map(ends -> new NetworkLayout.Corridor(ends.get(0).site(), ends.get(1).site()))
                .toList());
    places.forEach(
        (site, place) -> {
          List<Bay> bays = bySite.getOrDefault(site, List.of());
          ObjectNode json = stations.addObject().put("name", site);
          json.put("declared", bays.stream().anyMatch(bay -> bay.terminal.station().isPresent()));
          Json.put(json, "x", place.x());
          Json.put(json, "y", place.y());
          ArrayNode array = json.putArray("bays");
          for (Bay bay : bays) {
            array
                .addObject()
                .put("line", bay.line)
                .put("terminal", bay.terminal.name())
                .put("vts", bay.terminal.voltageSource())
                .put("cts", currents(bay.terminal));
          }
        });
  }

  private static String currents(TerminalSpec terminal) {
    return terminal.currentSources().stream()
        .map(TerminalSpec.Summand::name)
        .collect(Collectors.joining(", "));
  }

  private ObjectNode finding(RatedFinding found) {
    FindingTotal total = found.total();
    ObjectNode json =
        found
            .recommendation()
            .json()
            .put("part", found.part())
            .put("message", total.message())
            .put("terminal", total.terminal())
            .put("channel", total.channel())
            .put("times", total.times())
            .put("unit", total.unit())
            .put("present", found.state() != RatedFinding.State.PAST);
    Json.put(json, "first", total.first());
    Json.put(json, "last", total.last());
    Json.put(json, "size", total.size());
    Json.put(json, "trend_per_day", total.trendPerDay());
    List<String> lines = total.lines().stream().filter(byLine::containsKey).toList();
    lines.forEach(json.putArray("lines")::add);
    Optional<String> site =
        lines.stream()
            .flatMap(line -> byLine.getOrDefault(line, List.of()).stream())
            .filter(bay -> bay.holds(total))
            .map(Bay::site)
            .findFirst();
    Json.put(json, "station", site.orElse(null));
    return json;
  }
}
