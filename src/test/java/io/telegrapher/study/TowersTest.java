package io.telegrapher.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.error.InputException;
import io.telegrapher.line.LineConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TowersTest {
  private static final double KM_PER_MILE = 1.609344;
  private static final String CONFIGURATION_601 =
      """
      phases:
        conductor: {diameter-in: 0.927, gmr-ft: 0.0313, ac-ohm-per-mi: 0.1859}
        positions-ft: [[2.5, 28], [0, 28], [7, 28]]
      shields:
        conductor: {diameter-in: 0.563, gmr-ft: 0.00814, ac-ohm-per-mi: 0.592}
        positions-ft: [[4, 24]]
      """;
  private static final String FLAT =
      "phases: {conductor: drake, positions-m: [[-9, 20], [0, 20], [9, 20]]}";

  /** The IEEE 13-node test feeder's published matrices, in ohms and microsiemens a mile. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.3465, 1.0179, 6.2998",
    "0, 1, 0.1560, 0.5017, -1.9958",
    "0, 2, 0.1580, 0.4236, -1.2595",
    "1, 1, 0.3375, 1.0478, 5.9597",
    "1, 2, 0.1535, 0.3849, -0.7417",
    "2, 2, 0.3414, 1.0348, 5.6386"
  })
  void reproducesIeeeConfiguration601(int row, int col, double r, double x, double b) {
    LineConstants modified = perMile(CONFIGURATION_601 + "earth-model: modified-carson");
    LineConstants full = perMile(CONFIGURATION_601);

    assertThat(modified.seriesOhm().at(row, col).re()).isCloseTo(r, within(1e-4));
    assertThat(modified.seriesOhm().at(row, col).im()).isCloseTo(x, within(1e-4));
    assertThat(modified.shuntSiemens().at(row, col).im() * 1e6).isCloseTo(b, withinPercentage(0.1));
    assertThat(full.seriesOhm().at(row, col).re()).isCloseTo(r, withinPercentage(0.3));
    assertThat(full.seriesOhm().at(row, col).im()).isCloseTo(x, withinPercentage(0.3));
  }

  @Test
  void aTowerServesAsTheCatalogWhereTheCatalogIsSilent() {
    Catalog catalog = catalog("length-km: 100, catalog: {r1-ohm: 9}, tower: {" + FLAT + "}");
    double meanSpacingM = Math.cbrt(9 * 9 * 18);
    double drakeGmrM = 0.01143;

    assertThat(catalog.value("r1_ohm")).contains(9.0);
    assertThat(catalog.value("x1_ohm").orElseThrow())
        .isCloseTo(100 * 0.0754 * Math.log(meanSpacingM / drakeGmrM), withinPercentage(0.2));
  }

  @Test
  void theCatalogOfTwoCircuitsIsTheFirst() {
    String two = FLAT.replace("[9, 20]", "[9, 20], [-9, 35], [0, 35], [9, 35]");
    Catalog one = catalog("length-km: 100, tower: {" + FLAT + "}");
    Catalog first = catalog("length-km: 100, tower: {" + two + "}");

    assertThat(first.tower().perKm(60).conductors()).isEqualTo(6);
    assertThat(first.value("x0_ohm").orElseThrow())
        .isCloseTo(one.value("x0_ohm").orElseThrow(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "drake|drak|Did you mean \"drake\"",
        "[0, 20]|[9, 20]|touches another",
        "[0, 20],||2 phase positions",
        "[0, 20]|[0, 20, 1]|two numbers",
        "drake|drake, sag-m: 20|touches the ground",
        "drake|drake, sag-m: 2, sag-ft: 6|two units",
        "drake|drake, bundle: 2|spacing-mm, spacing-m",
        "drake|drake, bundle: 2, spacing-m: 450|450 m is outside",
        "drake|{diameter-mm: 28, gmr-mm: 150, ac-ohm-per-km: 0.02}|150 mm is outside",
        "drake|{diameter-mm: 28, gmr-mm: 1, ac-ohm-per-km: 0.02}|no round wire"
      })
  void anImpossibleTowerIsRefused(String good, String bad, String message) {
    String tower = FLAT.replace(good, bad == null ? "" : bad);

    assertThatThrownBy(() -> catalog("tower: {" + tower + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:1", message);
  }

  private static LineConstants perMile(String tower) {
    return Towers.of(Setting.parse(tower, "tower.yaml"), 60).perKm(60).times(KM_PER_MILE);
  }

  private static Catalog catalog(String keys) {
    String line = "id: a, sending: N, receiving: S, nominal-kv: 230, frequency-hz: 60, " + keys;
    return Study.parse("lines: [{" + line + "}]", "study.yaml", "/").line("a").catalog();
  }
}
