package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CheckCommandTest {
  private static final String ALL = "select * from frames";

  private static Export cabral;

  private final Export export;

  CheckCommandTest(@TempDir Path folder) {
    export = cabral.in(folder);
  }

  @BeforeAll
  static void simulate(@TempDir Path folder) {
    cabral =
        Export.of(
            folder,
            Scenario.of(PaperLines.CABRAL).fieldGrade().framesPerSecond(1 / 300.0).build(),
            Scenario.hours(0, 24),
            PaperLines.CABRAL);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(
            changed("south", "v._mag", "# / 1000"), "near 229 V", "SOUTH: {voltage-unit: kV}"),
        Arguments.of(
            changed("south", "v._mag", "# * sqrt(3)"),
            "at SOUTH are near",
            "SOUTH: {line-to-line: true}"),
        Arguments.of(
            changed("south", "i._mag", "# / 1000"), "kiloamperes", "SOUTH: {current-unit: kA}"),
        Arguments.of(
            changed("south", ".._ang", "radians(#)"), "radians", "SOUTH: {angle-unit: rad}"),
        Arguments.of(
            changed("south", "i._ang", "# + 180"), "polarity", "SOUTH: {reversed: [ia, ib, ic]}"),
        Arguments.of(
            changed("not south", "i._ang", "# + 180"),
            "polarity",
            "NORTH: {reversed: [ia, ib, ic]}"),
        Arguments.of(
            changed("true", "i._ang", "# + 180"),
            "polarity",
            "NORTH: {reversed: [ia, ib, ic]}, SOUTH: {reversed: [ia, ib, ic]}"),
        Arguments.of(
            changed("not south", "ib_ang", "# + 180"), "polarity of ib", "NORTH: {reversed: [ib]}"),
        Arguments.of(
            changed("south", "vc_ang", "# + 180"), "polarity of vc", "SOUTH: {reversed: [vc]}"),
        Arguments.of(
            relabelled("true", "[vi]", "acb"),
            "rotation is ACB",
            "NORTH: {phases: acb}, SOUTH: {phases: acb}"),
        Arguments.of(
            relabelled("not south", "[vi]", "bac"), "a and b are swapped", "NORTH: {phases: bac}"),
        Arguments.of(relabelled("south", "[vi]", "bca"), "120 degrees", "SOUTH: {phases: bca}"),
        Arguments.of(
            relabelled("south", "i", "cba"), "currents a and c", "SOUTH: {current-phases: cba}"),
        Arguments.of(
            relabelled("not south", "i", "cab"), "120 degrees", "NORTH: {current-phases: cab}"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void namesAMistakeAndTheSettingThatCorrectsIt(
      String query, String diagnosis, String corrections) {
    export.save("a.parquet", query);

    Run run = telegrapher("check", export.study("", "")).refused("1 of 1");
    List<String> settings =
        Pattern.compile("(\\w+): \\{([^}]+)}")
            .matcher(corrections)
            .results()
            .map(found -> "terminals." + found.group(1) + "." + found.group(2))
            .toList();
    assertThat(run.out())
        .contains("study.yaml:4", diagnosis)
        .contains(settings)
        .hasLineCount(2 * settings.size());
    telegrapher("check", export.study("", corrections)).succeeded();
  }

  @Test
  void namesARatioThatDiffersBetweenTheEnds() {
    export.save("a.parquet", changed("south", "i._mag", "# * sqrt(3)"));

    assertThat(telegrapher("check", export.study("", "")).refused("1 of 1").out())
        .contains("currents at SOUTH are 1.7", "current-scale");
  }

  @Test
  void meetsEndsThatLieInDifferentFilesAndStartApart() {
    export
        .save("n1.parquet", ALL + " where not south and hour(time) < 12")
        .save("n2.csv", ALL + " where not south and hour(time) >= 12 order by hash(time)")
        .save("s.parquet", ALL + " where south and hour(time) >= 15");

    telegrapher("check", export.study("", "")).succeeded();
  }

  @Test
  void namesAMissingTerminalAndEndsThatNeverMeet() {
    export.save(
        "a.parquet", "select * replace (if(south, 'SOUHT', terminal) as terminal) from frames");
    assertThat(telegrapher("check", export.study("", "")).refused("SOUHT").out())
        .contains("no frame of \"SOUTH\"", "Did you mean \"SOUHT\"?");

    export.save("a.parquet", ALL + " where south = (hour(time) < 12)");
    assertThat(telegrapher("check", export.study("", "")).refused("1 of 1").out())
        .contains("no instant in common");
  }

  private static String changed(String where, String columns, String expression) {
    return replaced(where, columns, column -> expression.replace("#", column));
  }

  private static String relabelled(String where, String quantities, String phases) {
    return replaced(
        where,
        quantities + "._...",
        column ->
            "" + column.charAt(0) + phases.charAt(column.charAt(1) - 'a') + column.substring(2));
  }

  private static String replaced(String where, String columns, UnaryOperator<String> value) {
    return Stream.of("va", "vb", "vc", "ia", "ib", "ic")
        .flatMap(channel -> Stream.of(channel + "_mag", channel + "_ang"))
        .filter(column -> column.matches(columns))
        .map(
            column -> "if(" + where + ", " + value.apply(column) + ", " + column + ") as " + column)
        .collect(Collectors.joining(", ", "select * replace (", ") from frames"));
  }
}
