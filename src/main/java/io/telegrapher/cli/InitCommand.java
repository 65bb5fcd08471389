package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.faults.io.RelayDraft;
import io.telegrapher.model.PlanningCase;
import io.telegrapher.pmu.io.survey.ModelDraft;
import io.telegrapher.pmu.io.survey.StudyDraft;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.input.PhasorRecord;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Drafts a study from an archive of PMU frames or relay records.")
final class InitCommand implements Runnable {
  @Parameters(
      paramLabel = "ARCHIVE",
      description = "A file, folder or glob of Parquet, CSV, .xlsx or COMTRADE.")
  private String archive;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The study to write; it must be new. Default: standard output.")
  private @Nullable String studyFile;

  @Option(
      names = "--model",
      paramLabel = "CASE",
      description = "A PSS/E RAW or MATPOWER case, in which to find the PMU archive's lines.")
  private @Nullable String modelFile;

  @Mixin private PmuKeys keys;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Location files = Location.of(archive);
    Optional<Location> model = Optional.ofNullable(modelFile).map(Location::of);
    List<FileEntry> found =
        StudyFiles.dataAt(files).stream()
            .filter(file -> !model.equals(Optional.of(file.location())))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(archive, "no file is there.", "Name a file, folder or glob.");
    }
    boolean areRecords = RelayDraft.suits(found) && !arePhasors(found);
    if (studyFile == null) {
      terminal.out().print(draft(found, areRecords, given -> given));
      return;
    }
    Location study = Location.of(studyFile);
    if (study.exists()) {
      throw new InputException(studyFile, "the file exists.", "Give another --out, or delete it.");
    }
    String text = draft(found, areRecords, given -> pathFrom(study.parent(), Location.of(given)));
    study.write(text.getBytes(StandardCharsets.UTF_8));
    terminal.say(
        "Wrote %s. Read its comments, then run \"telegrapher %s\" on it."
            .formatted(studyFile, areRecords ? "faults" : "check"));
  }

  /** Loggers call their text files .dat too, and then there is no CFG. */
  private static boolean arePhasors(List<FileEntry> files) {
    boolean areLogs =
        files.stream()
            .map(FileEntry::location)
            .allMatch(
                file ->
                    file.name().matches("(?i).*\\.dat")
                        && PhasorRecord.headerOf(file).equals(file));
    return areLogs
        || files.stream()
            .map(FileEntry::location)
            .filter(PhasorRecord::isHeader)
            .limit(1)
            .anyMatch(PhasorRecord::isOne);
  }

  /**
   * @param inStudy from a path as it was given to the one that the study should have
   */
  private String draft(List<FileEntry> found, boolean areRecords, UnaryOperator<String> inStudy) {
    String path = inStudy.apply(archive);
    if (modelFile == null) {
      return areRecords
          ? RelayDraft.of(found, path)
          : keys.read(given -> StudyDraft.of(found, path, given));
    }
    if (areRecords) {
      throw new InputException(
          "--model",
          "lines are found in a model from PMU frames, and these are relay records.",
          "Leave out --model, and add model and each line's branch to the draft.");
    }
    PlanningCase model = StudyFiles.planningCase(Location.of(modelFile), "--model");
    String modelPath = inStudy.apply(modelFile);
    ModelDraft draft = keys.read(given -> ModelDraft.of(found, path, given, model, modelPath));
    terminal.say(draft.summary());
    return draft.text();
  }

  /**
   * Relative where the archive lies under the study's folder, so that the two can move together.
   */
  private static String pathFrom(Location folder, Location files) {
    String start = folder.child("").path();
    return files.equals(folder)
        ? "."
        : files.path().startsWith(start) ? files.path().substring(start.length()) : files.path();
  }
}
