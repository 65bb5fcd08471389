package io.telegrapher.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import io.telegrapher.line.Section;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  private static final String ONE_LINE =
      """
      lines:
        - id: north-south
          sending: NORTH
          receiving: SOUTH
          nominal-kv: 400
          frequency-hz: 50
      """;

  @Test
  void onlyFiveKeysAreRequiredOfALine() {
    LineSpec line = parse(ONE_LINE).line("north-south");

    assertThat(line.lengthKm()).isNull();
    assertThat(line.accuracyClassPercent()).isEqualTo(0.3);
    assertThat(line.catalog().values()).isEmpty();
  }

  @Test
  void sectionsGiveTheLengthAndJsonIsAccepted() {
    Study study =
        parse(
            """
            {"pmu": {"path": "s3://lake/pmu"}, "faults": {"path": "../records"},
             "lines": [{"id": "1", "sending": "A", "receiving": "B", "nominal-kv": 4e2, "frequency-hz": 60,
                        "sections": [{"length-km": 10, "phases": "ABC"}, {"length-km": 30, "phases": "cab"}]}]}
            """);

    assertThat(study.line("1").lengthKm()).isEqualTo(40);
    assertThat(study.line("1").sections())
        .containsExactly(new Section(10, "abc"), new Section(30, "cab"));
    assertThat(study.resolve(study.root().get("pmu").get("path"))).isEqualTo("s3://lake/pmu");
    assertThat(study.resolve(study.root().get("faults").get("path")))
        .isEqualTo("/studies/../records");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lenght-km: 97            | unknown key \"lenght-km\"        | Did you mean \"length-km\"?",
        "length: 97               | unknown key \"length\"           | Did you mean \"length-km\"?",
        "Accuracy_Class: 1        | unknown key                      | Did you mean"
            + " \"accuracy-class\"?",
        "length-km: 97,3          | must be a number, but is \"97,3\" | decimal point",
        "length-km: -1            | above zero                       | Correct",
        "nominal-kv: 230          | given twice                      | Remove",
        "catalog: {x1-ohms: 2}    | unknown key \"x1-ohms\" in catalog | Did you mean \"x1-ohm\"?",
        "sections: [{length-km: 1, phases: abb}] | phases cannot be \"abb\" | as in cab",
        "catalog: {r-ohm-per-km: [[1]]} | 3 rows of 3 numbers         | full matrix",
        "length-km: a: b          | not valid YAML                   | quote"
      })
  void anErrorNamesItsLineCauseAndRemedy(String seventhLine, String cause, String remedy) {
    assertThatThrownBy(() -> parse(ONE_LINE + "    " + seventhLine + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.yaml:7: ")
        .hasMessageContainingAll(cause, remedy);
  }

  @Test
  void aMissingKeyIsPlacedAtItsLine() {
    assertThatThrownBy(() -> parse(ONE_LINE.replace("    frequency-hz: 50\n", "")))
        .hasMessageStartingWith("study.yaml:2: an item of lines has no \"frequency-hz\".");
  }

  private static Study parse(String text) {
    return Study.parse(text, "study.yaml", "/studies");
  }
}
