package io.telegrapher.export;

import io.telegrapher.model.PlanningCase;
import io.telegrapher.phasor.End;
import io.telegrapher.results.StoredConstants;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that were written under {@code export} in a results folder, and what they lack.
 *
 * @param onModel sentences on what became of the planning model; none if the study has none
 */
public record FleetExport(List<Location> files, List<Note> notes, List<String> onModel) {
  static final String CHANGES = "model-changes.csv";

  private static final String FOLDER = "export";

  public static FleetExport write(Study given, Location folder, double baseMva) {
    given.lines().forEach(line -> List.of(End.values()).forEach(end -> RelaySpec.of(line, end)));
    // A study that comes from a manifest knows the case as it was, and it may since have changed.
    Optional<Location> caseFile = given.modelFile().map(Location::of);
    Optional<PlanningCase> planningCase =
        caseFile.filter(Location::exists).map(file -> StudyFiles.planningCase(file, given.file()));
    Study study = planningCase.map(given::withModel).orElse(given);
    StoredConstants stored = new StoredConstants(new Results(folder));
    try (Publication out = new Publication(folder)) {
      List<ExportedLine> lines =
          study.lines().stream().map(line -> ExportedLine.of(line, stored)).toList();
      Optional<ModelExport> model =
          planningCase.map(
              own -> new ModelExport(own, lines.stream().map(ExportedLine::best).toList()));
      List<Note> notes = new ArrayList<>(model.map(ModelExport::cautions).orElse(List.of()));
      lines.forEach(line -> notes.addAll(Note.on(line)));
      Map<String, byte[]> files = new LinkedHashMap<>();
      contents(lines, notes, baseMva)
          .forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
      if (model.isPresent()) {
        files.put(CHANGES, model.get().csv().getBytes(StandardCharsets.UTF_8));
        files.put("model/" + caseFile.orElseThrow().name(), model.get().bytes());
      }
      files.forEach((name, bytes) -> out.staged().child(FOLDER).child(name).write(bytes));
      long whole = lines.stream().filter(line -> line.inPowerFlow().hasPositivePi()).count();
      out.commit(
          List.of(),
          new Manifest(
              "export",
              study,
              Map.of("base-mva", Text.number(baseMva)),
              List.of(),
              Map.of("lines", (long) lines.size(), "lines_exported", whole)));
      return new FleetExport(
          files.keySet().stream().map(folder.child(FOLDER)::child).toList(),
          notes,
          model
              .map(ModelExport::summary)
              .orElseGet(() -> caseFile.map(FleetExport::absent).stream().toList()));
    }
  }

  private static String absent(Location file) {
    return "The model is left out, since it is no longer at %s. Give a study that names it as the first argument."
        .formatted(file);
  }

  private static Map<String, String> contents(
      List<ExportedLine> lines, List<Note> notes, double baseMva) {
    List<ExportedLine> inPowerFlow =
        lines.stream().map(ExportedLine::inPowerFlow).filter(ExportedLine::hasPositivePi).toList();
    PerUnitCase grid = PerUnitCase.of(inPowerFlow, baseMva);
    Map<String, String> files = new LinkedHashMap<>();
    files.put("pandapower.csv", Pandapower.csv(inPowerFlow));
    files.put(
        "linecodes.dss",
        OpenDss.lineCodes(lines.stream().filter(ExportedLine::hasPositivePi).toList()));
    files.put("branches.csv", grid.csv());
    files.put("branches.m", CaseFiles.matpower(grid));
    files.put("branches.raw", CaseFiles.psse(grid));
    files.put("relay.csv", RelaySheet.csv(lines));
    files.put("notes.csv", Note.csv(notes));
    return files;
  }
}
