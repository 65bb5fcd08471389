package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.Study;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  private final Path folder;
  private final Export export;

  InitCommandTest(@TempDir Path folder) {
    this.folder = folder;
    export = export(folder, PaperLines.CABRAL, 1);
  }

  @Test
  void pairsTheEndsOfEachLineAndDraftsAStudyThatPassesTheCheck(@TempDir Path scratch) {
    String named =
        "select * replace (if(south, '%s', '%s') as terminal, va_mag / 1000 as va_mag, vb_mag /"
            + " 1000 as vb_mag, vc_mag / 1000 as vc_mag) from frames";
    export.save("a.parquet", named.formatted("C", "A"));
    export(scratch, PaperLines.FARIA, 2)
        .in(folder)
        .save("b.csv", named.formatted("B: \"new\" #2", "null"));
    export(scratch, PaperLines.SHI, 3)
        .in(folder)
        .save("c.csv", named.formatted("E", "F") + " where south");
    Export.write(folder.resolve("pmu/README.md"), "Exported in March.");
    Path file = folder.resolve("draft.yaml");

    telegrapher("init", folder.resolve("pmu"), "--out", file).succeeded();

    Study study = StudyFiles.read(file.toString());
    assertThat(study.lines())
        .map(
            line ->
                line.sending()
                    + "|"
                    + line.receiving()
                    + "|"
                    + line.nominalKv()
                    + "|"
                    + line.frequencyHz())
        .containsExactlyInAnyOrder("A|C|400.0|50.0", "B: \"new\" #2|null|400.0|50.0");
    assertThat(study.text())
        .contains("path: pmu\n", "voltage-unit: kV", "No other end was found for \"E\"");
    telegrapher("check", file).succeeded();
    telegrapher("init", folder.resolve("pmu"), "--out", file).refused("exists");
  }

  @Test
  void leavesAnUnstatedStartToBeFilledIn() {
    export.save("a.csv", "select * replace (epoch(time) % 86400 as time) from frames");
    Path file = folder.resolve("draft.yaml");

    String draft = telegrapher("init", folder.resolve("pmu")).succeeded().out();

    Export.write(file, draft);
    telegrapher("check", file).refused("pmu.start");
    Export.write(file, draft.replace("start: ", "start: 2024-03-01"));
    telegrapher("check", file).succeeded();
  }

  @Test
  void takesWhatTheFilesCannotTellAsOptionsAndKeepsIt() {
    export.save("a.csv", "select * replace (strftime(time, '%d/%m/%Y %H:%M') as time) from frames");

    telegrapher("init", folder.resolve("pmu")).refused("pmu.date-order", "--set KEY=VALUE");
    assertThat(
            telegrapher("init", folder.resolve("pmu"), "--set", "date-order=dmy").succeeded().out())
        .contains("  date-order: dmy\n");
  }

  @Test
  void findsBusVoltagesInKilovoltsAndCommentsOutWhatIsInDoubt() {
    Path grid = folder.resolve("grid");
    telegrapher(
            "simulate",
            "--network",
            "--lines",
            4,
            "--days",
            0.5,
            "--frames-per-second",
            0.003,
            "--events",
            "none",
            "--heating",
            "none",
            "--out",
            grid)
        .succeeded();
    Path archive = grid.resolve("model/archive.parquet");
    DuckDb.query(
        ("copy (select * replace (replace(regexp_replace(terminal, '-(\\w+)-(\\d)', ' CB' || ascii(terminal[7]) || '\\2'), '-', '#') as terminal,"
                + " va_mag / 1e3 as va_mag, vb_mag / 1e3 as vb_mag, vc_mag / 1e3 as vc_mag) from read_parquet(%s, union_by_name = true)) to %s")
            .formatted(DuckDb.quoted(grid.resolve("pmu/*/*.parquet")), DuckDb.quoted(archive)));
    Path file = grid.resolve("draft.yaml");
    Run run =
        telegrapher("init", archive, "--model", grid.resolve("model/case_network.m"), "--out", file)
            .succeeded();
    assertThat(run.err()).contains("placed in the model: 2. In doubt, and marked CHECK: 2.");
    Study study = StudyFiles.read(file.toString());
    assertThat(study.text())
        .contains(
            "model: {path: model/case_network.m}", "\"ALDER#BUS\": {voltage-unit: kV}", "# CHECK");
    assertThat(study.lines().stream().filter(line -> line.branch().isPresent()))
        .map(
            line ->
                line.branch().orElseThrow().label()
                    + " "
                    + study.terminal(line.sending()).voltageSource())
        .containsExactly("103-101 circuit 1 ALDER#BUS", "102-103 circuit 1 BIRCH#BUS");
    telegrapher("check", file).succeeded();
    telegrapher("init", archive, "--model", file).refused("not a planning case");
  }

  private static Export export(Path folder, SimulatedLine line, int seed) {
    return Export.of(
        folder,
        Scenario.of(line).fieldGrade().seed(seed).framesPerSecond(1 / 600.0).build(),
        Scenario.hours(0, 24),
        line);
  }
}
