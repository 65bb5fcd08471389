package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import io.telegrapher.results.RunRecord;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTablesTest {
  private static final String HEADER = "id,sending,receiving,nominal-kv,frequency-hz";
  private static final String YAML =
      """
      terminals:
        N: {voltages-from: BUS, currents-from: [CB-1, -CB-2], vt: {class: 0.2}}
      lines:
        - {id: 101, sending: N, receiving: S, nominal-kv: 400, frequency-hz: 50, length-km: 97.3,
           catalog: {x1-ohm: 26.2}, taps: [{at-km: 40}]}
      """;

  @TempDir Path folder;

  @Test
  void tablesMeanWhatTheSameKeysMeanInYamlAndTravelWithTheStudy() throws Exception {
    Files.writeString(
        folder.resolve("lines.csv"),
        "\uFEFFID;sending;receiving;Nominal kV;frequency_hz;length-km;catalog.x1-ohm;catalog.r1-ohm;taps.1.at-km;# note\r\n\r\n101;N;S;400;50;97,3;26,2;;40;rebuilt, twice\r\n;;;;;;;;;\r\n");
    Files.writeString(
        folder.resolve("terminals.csv"),
        "name,voltages-from,currents-from,vt\nN,BUS,\"CB-1, -CB-2\",{class: 0.2}\n");
    Files.writeString(folder.resolve("frames.csv"), "");
    Study study = read("pmu: {path: .}\nlines: lines.csv\nterminals: {path: terminals.csv}");
    assertThat(StudyFiles.find(study, study.root().get("pmu").get("path"))).hasSize(1);
    Location results = Location.of(folder.resolve("results").toString());
    try (Publication out = new Publication(results)) {
      out.commit(List.of(), new Manifest("estimate", study, Map.of(), List.of(), Map.of()));
    }
    Files.delete(folder.resolve("lines.csv"));

    assertLikeYaml(study);
    assertLikeYaml(InstantiationUtil.clone(study));
    assertLikeYaml(RunRecord.studyOf(new Results(results)));
  }

  @Test
  void oneWorkbookHoldsBothTables() throws IOException {
    workbook("<c r='G3'><f>13.1*2</f><v>26.199999999999999</v></c>");

    assertLikeYaml(read("lines: fleet.xlsx\nterminals: {path: fleet.xlsx, sheet: Bays}"));
    assertThatThrownBy(() -> read("lines: {path: fleet.xlsx, sheet: Lnes}"))
        .hasMessageContaining("Did you mean \"Lines\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<c r='G3' t='e'><f>-CB-2</f><v>#NAME?</v></c> | [Lines], cell G3: the cell holds an error",
        "<c r='G3'><f>13.1*2</f></c>                   | [Lines], cell G3: the cell holds an error",
        "<c r='G3' s='1'><v>0.262</v></c>              | [Lines], cell G3: the cell shows a date",
        "<c r='G3' t='b'><v>1</v></c>                  | [Lines]:3, column",
        "<c r='G3'>                                    | damaged"
      })
  void aCellThatIsNotWhatItShowsIsRefused(String cell, String message) throws IOException {
    workbook(cell);

    assertThatThrownBy(() -> read("lines: fleet.xlsx"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/a,N,S,400,50//b,N2,S2,high,50   | lines.csv:4, column \"nominal-kv\": nominal-kv must be",
        "/a,N,S,400,                      | lines.csv:2: an item of lines has no \"frequency-hz\"",
        ",catalog.x-ohm/a,N,S,400,50,3    | lines.csv:2, column \"catalog.x-ohm\": unknown key",
        ",taps/a,N,S,400,50,[{at: 4}]     | lines.csv:2, column \"taps\": unknown key",
        ",id/a,N,S,400,50,b               | given in two columns",
        "/a,N,S,400,50,3                  | lines.csv:2, column 6",
        "/a,N,S,400,50/a,N,S,400,50       | lines.csv:3: two lines have the id",
        "/                                | the study has no lines"
      })
  void anErrorNamesTheFileRowAndColumn(String rest, String message) throws IOException {
    Files.writeString(folder.resolve("lines.csv"), HEADER + rest.replace('/', '\n'));

    assertThatThrownBy(() -> read("lines: lines.csv"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Study read(String text) throws IOException {
    return StudyFiles.read(Files.writeString(folder.resolve("study.yaml"), text).toString());
  }

  private static void assertLikeYaml(Study study) {
    Study expected = Study.parse(YAML, "study.yaml", "/");
    for (String key : List.of("lines", "terminals")) {
      assertThat(study.root().get(key).canonical()).isEqualTo(expected.root().get(key).canonical());
    }
  }

  /** The least that ECMA-376 asks for, with the given cell as the catalog's X1. */
  private void workbook(String x1Cell) throws IOException {
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>"
                .formatted(type),
            "xl/workbook.xml",
            "<workbook xmlns:r='%s'><sheets><sheet name='Bays' sheetId='1' r:id='a'/><sheet name='Lines' sheetId='2' r:id='b'/></sheets></workbook>"
                .formatted(relations),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='10'/></cellXfs></styleSheet>",
            "xl/a.xml",
            sheet(
                texts(1, "terminal,voltages-from,currents-from,vt.class")
                    + "</row>"
                    + texts(2, "N,BUS,CB-1;-CB-2")
                    + "<c r='D2'><v>0.20000000000000001</v></c></row>"),
            "xl/b.xml",
            sheet(
                texts(1, HEADER + ",length-km,catalog.x1-ohm,taps")
                    + "</row>"
                    + texts(3, "101,N,S,400,50,97.3")
                    + x1Cell
                    + "<c r='H3' t='inlineStr'><is><t>[{at-km: 40}]</t></is></c></row>"));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("fleet.xlsx")))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private static String sheet(String rows) {
    return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  }

  /** The start of a row. */
  private static String texts(int row, String cells) {
    StringBuilder xml = new StringBuilder("<row r='" + row + "'>");
    char column = 'A';
    for (String cell : cells.split(",", -1)) {
      xml.append("<c r='%s%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(column++, row, cell));
    }
    return xml.toString();
  }
}
