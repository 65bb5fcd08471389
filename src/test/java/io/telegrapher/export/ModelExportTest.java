package io.telegrapher.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.backtest.io.WindowValues;
import io.telegrapher.cli.Run;
import io.telegrapher.report.CatalogDeparture;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.Convention;
import io.telegrapher.results.StoredConstants;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.CatalogForm;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.MadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On 400 kV and 100 MVA, 0.02 per unit is 32 ohms, and 0.64 is 400 microsiemens. */
class ModelExportTest {
  private static final String SOUND = "0.00125,0.02,0.64";
  private static final String[] MEASURED = {
    "r1_ohm=2", "r1_ohm_sd=0.05", "x1_ohm=32", "x1_ohm_sd=0.08", "b1_us=400", "b1_us_sd=1"
  };

  private final Path folder;
  private final MadeResults made;
  private String modelKeys = "";

  ModelExportTest(@TempDir Path folder) {
    this.folder = folder;
    made = new MadeResults(folder);
  }

  @Test
  void onlyRefutedBranchesChangeAndEachValueHasItsReason() throws IOException {
    made.line("stale", "ok", MEASURED);
    made.line("sound", "ok", MEASURED);
    made.line("loose", "partial", "r1_ohm=2.6", "r1_ohm_sd=0.6", "x1_ohm=40", "x1_ohm_sd=0.1");
    made.line("aside", "set-aside");
    made.line("tie", "ok", MEASURED);
    made.line("free", "ok", MEASURED);
    String before = model("0.0013,0.025,0.8", "0.0013,0.0201,0.64", SOUND, SOUND, "0,0.0001,0");
    Run run =
        export(
                line("stale", 1, "catalog: {x1-ohm: 32}"),
                line("sound", 2, ""),
                line("loose", 3, ""),
                line("aside", 4, ""),
                line("tie", 5, ""),
                line("free", 6, "").replaceAll("branch: \\{.*?}, ", ""))
            .succeeded();
    assertThat(exported())
        .isEqualTo(
            before
                .replace("0.0013,0.025,0.8", SOUND)
                .replace("3,0.00125,0.02,", "3,0.00125,0.025,"));
    assertThat(reasons())
        .containsExactly(
            "with-branch departs departs",
            "agrees agrees agrees",
            "too-loose departs undetermined",
            "set-aside set-aside set-aside",
            "tie tie tie",
            "no-branch no-branch no-branch");
    assertThat(run.err()).contains("X -20.0%", "2 of the study's 6 lines", "in place of x1-ohm");
  }

  @Test
  void aBranchThatCannotBeTheLineIsRefused() throws IOException {
    made.line("a", "ok", MEASURED);
    model(SOUND, SOUND, "0,-0.01,0");
    export(line("a", 7, "")).refused("study.yaml:3", "circuit: 1, 2, 3");
    export(line("a", 1, "").replace(", circuit: 1", "")).refused("3 of the model's branches");
    export(line("a", 3, "")).refused("series capacitor");
    export(line("a", 1, "").replace("from: 2", "from: 9")).refused("Bus 1 has branches to 2");
    export(line("a", 1, "").replace("400", "220")).refused("nominal-kv is 220");
    export(line("a", 1, ""), line("b", 1, "")).refused("also that of line \"a\"");
    Files.delete(folder.resolve("my case.raw"));
    export(line("a", 1, "")).refused("study.yaml:1", "no file is at");
  }

  /** 120 ohms and 900 microsiemens are the pi of 122.2 and 891.7. */
  @Test
  void aLongLineIsComparedInTheCatalogsFormAndExportedAsAPi() throws IOException {
    made.table(
        "lines",
        "a",
        "all",
        "select 'ok' as status, 122.2::double as x1_ohm, 0.1::double as x1_ohm_sd, 891.7::double as b1_us, 1::double as b1_us_sd");
    model("0,0.075,1.44", "0,0.076375,1.42672");
    assertThat(CatalogDeparture.of(best(line("a", 1, ""))))
        .hasSize(2)
        .allMatch(d -> d.sigmas() < 0.1 && d.comparison().convention().form() == CatalogForm.PI);
    assertThat((Double) WindowValues.fromStudy(best(line("a", 1, ""))).get("catalog_x1_ohm"))
        .isCloseTo(122.2, within(0.05));
    assertThat(best(line("a", 1, "")).line().catalog().value("x1_ohm").orElseThrow())
        .isCloseTo(122.2, within(0.05));
    assertThat(CatalogDeparture.of(best(line("a", 1, "catalog: {form: distributed}"))))
        .anyMatch(CatalogDeparture::isSignificant);
    assertThat(CatalogDeparture.of(best(line("a", 2, ""))))
        .allMatch(
            d -> d.sigmas() < 0.1 && d.comparison().convention().form() == CatalogForm.DISTRIBUTED);
    export(line("a", 2, "")).succeeded();
    assertThat(exported()).containsPattern("2,0,0.07(499|500)\\d*,1.4(39|40)");
  }

  @Test
  void equipmentStaysWhereTheModelHasIt() throws IOException {
    made.line("a", "ok", MEASURED);
    model(
        "0.00125,0.01,0.64",
        "0.00125,0.02,0.14",
        "0.00125,0.02,0.84,0,0,0,0,-0.1,0,-0.1",
        "0.00125,0.011,0.64");
    String capacitor = "series-capacitor: {x-ohm: 16}";
    Map<String, Convention.Part> sound =
        Map.of(
            line("a", 1, capacitor), Convention.Part.CAPACITOR,
            line("a", 2, "shunt-reactors: {sending-mvar: 50}"), Convention.Part.REACTORS,
            line("a", 3, ""), Convention.Part.LINE_SHUNTS);
    for (Map.Entry<String, Convention.Part> line : sound.entrySet()) {
      assertThat(CatalogDeparture.of(best(line.getKey())))
          .hasSize(3)
          .allMatch(
              d ->
                  !d.isSignificant()
                      && d.comparison().convention().parts().contains(line.getValue()));
    }
    export(line("a", 4, capacitor)).succeeded();
    assertThat(exported()).containsPattern("4,0.0012\\d*,0.0100");
  }

  @Test
  void resistanceIsReferredToTheModelsTemperature() throws IOException {
    made.line("a", "ok", MEASURED);
    model("0.0016,0.02,0.64");
    assertThat(export(line("a", 1, "")).succeeded().err()).contains("set model.conductor-c");
    modelKeys = ", conductor-c: 100";
    export(line("a", 1, "")).succeeded();
    assertThat(reasons()).containsExactly("no-temperature agrees agrees");
    made.table(
        "thermal_months",
        "a",
        "2025-06",
        "select timestamptz '2025-06-01' as month_start, 1.94::double as r20_ohm");
    export(line("a", 1, "")).succeeded();
    assertThat(reasons()).containsExactly("agrees agrees agrees");
  }

  @Test
  void eachProgramGetsTheValuesOfCoupledCircuitsThatItNeeds() throws IOException {
    for (String id : List.of("a", "b")) {
      made.line(id, "ok", MEASURED);
      made.table(
          "couplings",
          id,
          "all",
          "select '%s' as neighbour, true as separated, 2e0 as mutual_x1_ohm, 6e0 as mutual_r0_ohm, 8e0 as mutual_x0_ohm, %s"
              .formatted(
                  id.equals("a") ? "b" : "a",
                  String.join(", ", MEASURED)
                      .replace("=32", "=34")
                      .replaceAll("(\\w+)=([\\d.]+)", "$2e0 as both_$1, $2e0 as both_pi_$1")));
    }
    String both = "0.00125,0.02125,0.64";
    String before = model(SOUND, both);
    for (int circuit = 1; circuit <= 2; circuit++) {
      assertThat(CatalogDeparture.of(best(line("a", circuit, ""))))
          .hasSize(3)
          .noneMatch(CatalogDeparture::isSignificant);
    }
    export(line("a", 1, ""), line("b", 2, "")).succeeded();
    assertThat(exported()).isEqualTo(before.replace(SOUND, both));
    assertThat(sheet("branches.csv").get(0)).containsEntry("x_pu", 0.02125);
    assertThat(sheet("relay.csv").get(0))
        .containsEntry("z1_holds", "own")
        .containsEntry("z1_ohm", 32.062439)
        .containsEntry("k0m", 0.10396381);
    assertThat(folder.resolve("export/linecodes.dss"))
        .content()
        .containsPattern("a_with_b nphases=2 .*\\n.*\\n~ xmatrix=\\[31.9\\d* \\| 1.99\\d* 31.9");
    String twinOut = model(both, both + ",0,0,0,0,0,0,0,0");
    export(line("a", 1, ""), line("b", 2, "")).succeeded();
    assertThat(exported()).isEqualTo(twinOut.replace("1," + both, "1," + SOUND));
  }

  private String model(String... branches) throws IOException {
    StringBuilder text = new StringBuilder("0,100,33\n\n\n1,'A',400\n2,'B',400\n0\n0\n0\n0\n");
    for (int k = 0; k < branches.length; k++) {
      text.append("1,2,").append(k + 1).append(',').append(branches[k]).append('\n');
    }
    made.file("my case.raw", text.append("0\nQ\n").toString());
    return text.toString();
  }

  private static String line(String id, int circuit, String keys) {
    return "  - {id: %s, sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50, branch: {from: 2, to: 1, circuit: %s}, %s}\n"
        .formatted(id, circuit, keys);
  }

  private Path study(String... lines) throws IOException {
    return made.file(
        "study.yaml",
        "model: {path: my case.raw" + modelKeys + "}\nlines:\n" + String.join("", lines));
  }

  private BestConstants best(String line) throws IOException {
    return new StoredConstants(new Results(Location.of(folder.toString())))
        .of(StudyFiles.read(study(line).toString()).lines().get(0));
  }

  private Run export(String... lines) throws IOException {
    return Run.telegrapher("export", study(lines), "--out", folder);
  }

  private String exported() throws IOException {
    return Files.readString(folder.resolve("export/model/my case.raw"));
  }

  private List<String> reasons() {
    List<String> all =
        sheet("model-changes.csv").stream().map(row -> String.valueOf(row.get("reason"))).toList();
    return IntStream.range(0, all.size() / 3)
        .mapToObj(k -> String.join(" ", all.subList(3 * k, 3 * k + 3)))
        .toList();
  }

  private List<Map<String, Object>> sheet(String file) {
    return DuckDb.query(
        "from read_csv(" + DuckDb.quoted(folder.resolve("export").resolve(file)) + ")");
  }
}
