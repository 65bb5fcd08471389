package io.telegrapher.cli;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.results.FindingTotal;
import io.telegrapher.results.StoredFindings;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A short summary of the steps and findings, which the table of the lines does not show. */
final class FindingRemarks {
  private static final int MOST_LISTED = 20;

  private FindingRemarks() {}

  static List<String> of(List<LineSpec> lines, Results results) {
    StoredTable changes = results.open(EstimateTables.CHANGES);
    StoredFindings findings = new StoredFindings(results);
    List<String> remarks = new ArrayList<>();
    List<String> found = new ArrayList<>();
    findings.shared().stream()
        .collect(
            Collectors.groupingBy(FindingRemarks::place, LinkedHashMap::new, Collectors.toList()))
        .forEach((place, rows) -> found.addAll(sentences(place + ": ", rows.stream())));
    for (LineSpec line : lines) {
      String subject = "Line \"" + line.id() + "\": ";
      String steps =
          changes
              .rowsOf(line.id(), "kind")
              .map(row -> row.text("kind"))
              .distinct()
              .collect(Collectors.joining(", "));
      if (!steps.isEmpty()) {
        remarks.add(subject + "steps in " + steps + "; see the table changes.");
      }
      found.addAll(sentences(subject, findings.own(line.id())));
    }
    found.stream().limit(MOST_LISTED).map(TextTable::text).forEach(remarks::add);
    if (!found.isEmpty()) {
      remarks.add(
          (found.size() > MOST_LISTED ? "And " + (found.size() - MOST_LISTED) + " more. " : "")
              + "The table findings says what would help.");
    }
    return remarks;
  }

  private static String place(Row shared) {
    return shared
        .findText("station")
        .or(() -> shared.findText("terminal"))
        .map(name -> "Station \"" + name + "\"")
        .orElseGet(() -> "Lines " + String.join(", ", StoredFindings.linesOf(shared)));
  }

  private static List<String> sentences(String subject, Stream<Row> findings) {
    return FindingTotal.of(findings).stream()
        .filter(total -> !total.isOfWeather())
        .map(total -> subject + total.headline() + " (" + total.extent() + ").")
        .toList();
  }
}
