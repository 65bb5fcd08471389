package io.telegrapher.imports.job;

import io.telegrapher.error.InputException;
import io.telegrapher.faults.io.RecordFiles;
import io.telegrapher.faults.io.RecordSource;
import io.telegrapher.faults.io.RecordTable;
import io.telegrapher.flink.Engine;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Converts a study's PMU frames and relay records to the standard layout, adding to a lake. */
public record ImportJob(Study study, Location lake) {
  /**
   * What an import did.
   *
   * @param failures a message for each relay record that could not be read
   */
  public record Outcome(
      List<Imported> terminals,
      long mistimedRows,
      long records,
      List<String> remarks,
      List<String> failures) {}

  /** The engine is asked for only if there are PMU frames. */
  public Outcome run(Supplier<Engine> engine) {
    List<FileEntry> frameFiles = sourceFiles("pmu");
    List<FileEntry> recordFiles = sourceFiles("faults");
    if (frameFiles.isEmpty() && recordFiles.isEmpty()) {
      throw study.root().error("the study has neither pmu nor faults.", "Add pmu: {path: ...}.");
    }
    try (Publication out = new Publication(lake)) {
      List<Imported> terminals = List.of();
      long mistimed = 0;
      if (!frameFiles.isEmpty()) {
        FrameImport frames = new FrameImport(study, engine.get(), out);
        terminals = frames.run(lake.child("pmu"));
        mistimed = frames.mistimedRows();
      }
      List<String> remarks = new ArrayList<>();
      List<String> failures = new ArrayList<>();
      List<RecordSource> records = RecordFiles.among(recordFiles);
      Location staged = out.stagedAdditions().child("faults");
      records.forEach(source -> importRecord(source, staged, remarks, failures));
      Outcome outcome =
          new Outcome(terminals, mistimed, records.size() - failures.size(), remarks, failures);
      out.commit(
          List.of(),
          new Manifest(
              "import",
              study,
              Map.of(),
              Stream.concat(frameFiles.stream(), recordFiles.stream()).toList(),
              counts(outcome)));
      return outcome;
    }
  }

  /** Importing the lake into itself would apply the study's corrections twice. */
  private List<FileEntry> sourceFiles(String section) {
    Optional<Setting> path = study.root().find(section).map(source -> source.get("path"));
    List<FileEntry> files = path.map(found -> StudyFiles.find(study, found)).orElse(List.of());
    String output = lake.child(section).canonical().path() + "/";
    if (files.stream().anyMatch(file -> file.location().canonical().path().startsWith(output))) {
      throw path.orElseThrow()
          .error(
              "this path takes in " + output + ", which the import writes.",
              "Give an --out that lies apart from the files to import.");
    }
    return files;
  }

  private static void importRecord(
      RecordSource source, Location folder, List<String> remarks, List<String> failures) {
    try {
      RecordSource.Content content = source.read();
      RecordTable.write(content.record(), folder);
      content.remarks().forEach(remark -> remarks.add(source.name() + ": " + remark));
    } catch (InputException e) {
      failures.add(String.valueOf(e.getMessage()));
    }
  }

  private static Map<String, Long> counts(Outcome outcome) {
    Imported total = outcome.terminals().stream().reduce(new Imported("", 0, 0, 0), Imported::plus);
    return Map.of(
        "rows_read", total.rows(),
        "rows_mistimed", outcome.mistimedRows(),
        "frames", total.frames(),
        "frames_conflicting", total.conflicts(),
        "records", outcome.records(),
        "records_failed", (long) outcome.failures().size());
  }
}
