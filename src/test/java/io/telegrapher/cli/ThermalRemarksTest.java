package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ThermalRemarksTest {
  @Test
  void aYearlyRiseIsFreeOfTheSeasons() {
    NavigableMap<YearMonth, Double> r20Ohm = new TreeMap<>();
    for (int month = 0; month < 19; month++) {
      r20Ohm.put(
          YearMonth.of(2023, 1).plusMonths(month), (10 + month % 12) * (month < 12 ? 1 : 1.02));
    }

    assertThat(ThermalRemarks.yearlyRise(r20Ohm).orElseThrow()).contains("+2.0%", "7 months");
    assertThat(ThermalRemarks.yearlyRise(r20Ohm.headMap(YearMonth.of(2024, 3), false))).isEmpty();
  }
}
