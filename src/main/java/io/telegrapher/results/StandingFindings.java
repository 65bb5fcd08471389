package io.telegrapher.results;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.RowCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows one line's findings through its windows, which come in time order. A finding stands until
 * sound frames show that it has gone. Whether its row bridges a gap in them is known only after the
 * gap, and so must not matter within it.
 */
final class StandingFindings {
  static final String[] COLUMNS = {"first", "last", "kind"};

  private final RowCursor findings;
  private final List<Row> standing = new ArrayList<>();

  StandingFindings(Stream<Row> findings) {
    this.findings = new RowCursor(findings);
  }

  /** All that the windows before a time take from a finding. */
  static List<?> essence(Row finding, long endMicros) {
    return List.of(
        finding.text("kind"),
        Micros.of(finding.time("first")),
        Math.min(endMicros, Micros.of(finding.time("last"))));
  }

  /** The kinds that stand in the next window. */
  Set<String> kindsIn(TimeRange window, double framesUsed) {
    Predicate<Row> begun = finding -> Micros.of(finding.time("first")) < window.endMicros();
    for (Optional<Row> row = findings.takeIf(begun);
        row.isPresent();
        row = findings.takeIf(begun)) {
      standing.add(row.get());
    }
    if (framesUsed > 0) {
      standing.removeIf(finding -> Micros.of(finding.time("last")) < window.startMicros());
    }
    return standing.stream().map(finding -> finding.text("kind")).collect(Collectors.toSet());
  }
}
