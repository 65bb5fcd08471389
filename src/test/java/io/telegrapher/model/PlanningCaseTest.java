package io.telegrapher.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.telegrapher.error.InputException;
import io.telegrapher.line.Quantity;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningCaseTest {
  private static final String RAW_33 =
      """
      0, 200.0, 33, 0, 1, 50.00 / it's a comment
      0 is a title, with an open ' quote

      1,'O'HARE, A/B ', 400.0, 3
      2 "MÜHLE" 400
      3,'LOW',132.0
      0 / END OF BUS DATA
      2,'1 ',1,1,1,10.0
      0
      0
      0 / END OF GENERATOR DATA, BEGIN BRANCH DATA
      1, -2,'a ', 1.00000E-3, 0.02000,   0.5,0,0,0, 0,-0.1,0,-0.2,0 / out
      2 1 2 0.002 0.03
      1,2,,,1D-4
      1,2,'SC',0,-0.01
      0 / END OF BRANCH DATA
      2,3,0,'T1',1,1,1
      0 0.1 100
      1.0
      1.0
      0
      Q
      """;

  private static final String RAW_35 =
      """
      @!IC,SBASE,REV
      0, 100.0, 35, 0, 1, 60.00
      title
      title
      GENERAL, THRSHZ=0.0001
      RATING, 1, "RATE1 ", "SET 1"
      0 / END OF SYSTEM-WIDE DATA, BEGIN BUS DATA
      @! I,'NAME
      1,'A',230
      2,'B',230
      0
      0
      0
      0
      1,2,'1',0.01,0.1,0.2,'A, to B',1,2,3,4,5,6,7,8,9,10,11,12,0,-0.25,0,0,0,1,55.0
      0 / END OF BRANCH DATA, BEGIN SYSTEM SWITCHING DEVICE DATA
      1,2,'@1',0.0001
      0
      0
      Q
      """;

  private static final String MATPOWER =
      """
      function mpc = grid % it's [not] code
      mpc.baseMVA = 100;
      %{
      mpc.branch = [];
      %}
      mpc.bus = [1 3 0 0 0 0 1 1 0 0 1 1.1 0.9; 2,1,0,0,0,0,1,1,0,0,1,1.1,0.9];
      mpc.branch = [
      %\t1\t2\t9\t9\t9\t0\t0\t0\t0\t0\t1;
      \t1\t2\t0.01\t0.1\t0.2\t0\t0\t0\t0\t0\t1;\t% first; ]
      \t2\t1\t0.02 ... goes on
      \t2e-1\t0.3\t0\t0\t0\t1\t0\t0
      \t1\t2\t0\t0.1\t0\t0\t0\t0\t0.98\t0\t1;
      ];
      mpc.bus_name = {
      \t'O''HARE 50%; }';
      \t'B';
      };
      """;

  @Test
  void readsTheFreeFormOfVersion33() {
    PlanningCase model = read(RAW_33);
    assertThat(model.buses()).map(ModelBus::name).containsExactly("O'HARE, A/B", "MÜHLE", "LOW");
    assertThat(described(model))
        .containsExactly(
            "1-2 circuit A LINE false",
            "2-1 circuit 2 LINE true",
            "1-2 circuit 1 TIE true",
            "1-2 circuit SC SERIES_CAPACITOR true",
            "2-3 circuit T1 TRANSFORMER true");
    assertThat(model.branches().get(0).values(380))
        .isEqualTo(Map.of(Quantity.R1_OHM, 0.8, Quantity.X1_OHM, 16.0, Quantity.B1_US, 625.0));
    assertThat(model.branches().get(0).lineShuntsPu()).isEqualTo(-0.1 - 0.2);
    assertThat(model.frequencyHz()).contains(50.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"34", "35"})
  void readsTheLongerRecordsOfLaterVersions(String version) {
    PlanningCase model = read(RAW_35.replace("35", version));
    assertThat(described(model))
        .containsExactly("1-2 circuit 1 LINE false", "1-2 circuit @1 TIE true");
    assertThat(model.branches().get(0).lineShuntsPu()).isEqualTo(-0.25);
  }

  @Test
  void readsMatpowerAndCountsItsCircuits() {
    PlanningCase model = read(MATPOWER);
    assertThat(model.buses()).map(ModelBus::name).containsExactly("O'HARE 50%; }", "B");
    assertThat(described(model))
        .containsExactly(
            "1-2 circuit 1 LINE true",
            "2-1 circuit 2 LINE false",
            "1-2 circuit 3 TRANSFORMER true");
    assertThat(model.branches().get(1).values(100)).containsEntry(Quantity.X1_OHM, 20.0);
    assertThat(model.with(Map.of(model.branches().get(1), Map.of(Quantity.X1_OHM, 0.25))))
        .asString(UTF_8)
        .isEqualTo(MATPOWER.replace("2e-1", "2.50000e-01"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM"})
  void anEditLeavesEveryOtherByte(String encoding) {
    Charset charset = Charset.forName(encoding);
    String text = (encoding.equals("UTF-8") ? "\uFEFF" : "") + RAW_33.replace("\n", "\r\n");
    PlanningCase model = PlanningCase.read(text.getBytes(charset), "case.raw");
    assertThat(model.buses().get(1).name()).isEqualTo("MÜHLE");
    byte[] edited =
        model.with(
            Map.of(
                model.branches().get(0),
                    Map.of(Quantity.R1_OHM, 0.0011, Quantity.B1_US, 0.5512345678),
                model.branches().get(1), Map.of(Quantity.X1_OHM, 0.04, Quantity.B1_US, 0.6)));
    assertThat(edited)
        .isEqualTo(
            text.replace("1.00000E-3, 0.02000,   0.5,", "1.10000E-03, 0.02000,   0.551235,")
                .replace("0.002 0.03", "0.002 0.04 0.6")
                .getBytes(charset));
  }

  @Test
  void whatWouldBeMisreadIsRefusedAtItsLine() {
    refuses(RAW_33.replace(" 33,", " 30,"), "case:1", "version 30");
    refuses(RAW_33.replace("2 1 2 0.002", "2 7 2 0.002"), "case:13", "no bus 7");
    refuses(RAW_33.substring(0, RAW_33.indexOf("2 1 2")), "ends within its branch data");
    refuses(
        RAW_33.replace("0\n0\n0 /", "0\n0 / BEGIN GENERATOR DATA\n0 / BEGIN X\n0 /"),
        "fifth section");
    refuses(MATPOWER + "mpc.branch(:, [3 4]) = mpc.branch(:, [3 4]) / 16;", "case:18", "savecase");
    refuses(MATPOWER.replace("0.01\t", "0.02 - 0.01\t"), "columns");
    refuses(MATPOWER.replace("0.01\t", "1/100\t"), "case:9", "r must be a number");
    refuses("MATLAB 5.0 MAT-file\0", "MAT-file", "savecase");
    refuses("time,terminal\n", "not a planning case");
  }

  @Test
  void aDamagedCaseIsReadOrRefusedButNeverCrashes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 900; trial++) {
      StringBuilder text = new StringBuilder(List.of(RAW_33, RAW_35, MATPOWER).get(trial % 3));
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(9), String.valueOf("',/\n0Q;[\"%-".charAt(random.nextInt(11))));
      Throwable thrown = catchThrowable(() -> read(text.toString()));
      assertThat(thrown == null || thrown instanceof InputException)
          .as("%s on %s", thrown, text)
          .isTrue();
    }
  }

  private static void refuses(String text, String... words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private static List<String> described(PlanningCase model) {
    return model.branches().stream()
        .map(b -> b.label() + " " + b.kind() + " " + b.isInService())
        .toList();
  }

  private static PlanningCase read(String text) {
    return PlanningCase.read(text.getBytes(UTF_8), "case");
  }
}
