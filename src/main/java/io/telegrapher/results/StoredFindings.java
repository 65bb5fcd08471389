package io.telegrapher.results;

import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads the findings, which are one line's or are shared by the lines of a station. */
public final class StoredFindings {
  /** Stands for the line in the names of the files of shared findings; no line has an empty id. */
  public static final String SHARED = "";

  private final StoredTable findings;
  private final StoredTable sightings;
  private final List<Row> shared;

  public StoredFindings(Results results) {
    findings = SharedTable.FINDINGS.open(results);
    sightings = SharedTable.SIGHTINGS.open(results);
    shared = findings.rowsOf(SHARED).toList();
  }

  /** False for results from before there was such a table. */
  public boolean exist() {
    return findings.exists();
  }

  /** Those that are no one line's, in time order. */
  public List<Row> shared() {
    return shared;
  }

  /** Those that are a line's alone. */
  public Stream<Row> own(String lineId) {
    return findings.rowsOf(lineId);
  }

  /** A line's own, and those of its stations that reach it, in time order. */
  public Stream<Row> concerning(String lineId) {
    return Stream.concat(own(lineId), shared.stream().filter(row -> linesOf(row).contains(lineId)))
        .sorted(Comparator.comparing(row -> row.time("first")));
  }

  /** All that reaches a line, unmerged, which is as causal as its fit. */
  Stream<Row> seenBy(String lineId, String... columns) {
    return (sightings.filesOf(lineId).isEmpty() ? findings : sightings).rowsOf(lineId, columns);
  }

  public static List<String> linesOf(Row finding) {
    return finding.findText("lines").or(() -> finding.findText("line")).orElse("").lines().toList();
  }
}
