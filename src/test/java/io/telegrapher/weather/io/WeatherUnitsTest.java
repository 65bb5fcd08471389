package io.telegrapher.weather.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeatherUnitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Temperature (°F),Wind Speed (km/h) | 50,18          |                                        | 10 5 - -
          air_f,wind_mph                     | 50,10          |                                        | 10 4.47 - -
          air_c [K],wind_m_s (knots)         | 283.15,10      |                                        | 10 5.14 - -
          Temp (2 m),GHI (kW/m^2)            | 10,0.5         |                                        | 10 - - 500
          OutsideF,Breeze_km_h               | 50,18          | columns: {air_c: OutsideF, wind_m_s: Breeze_km_h} | 10 5 - -
          air_c,wind_m_s,solar_w_m2          | 50,10,1.8      | air-unit: F, wind-unit: ft/s, solar-unit: MJ/m2 | 10 3.05 - 500
          air_c,wind_east_m_s,wind_north_m_s | 10,-2,0        |                                        | 10 2 90 -
          air_c,U (km/h),V (km/h)            | 10,0,-18       | columns: {wind_east_m_s: U, wind_north_m_s: V} | 10 5 0 -
          """)
  void aUnitComesFromTheHeadingOrTheStudy(
      String headings, String values, @Nullable String keys, String expected) throws IOException {
    assertThat(read(headings, values, keys).text("2024-07-01T12:00:00Z")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          air_c                   | 288.1 |              | file.csv:2
          air_c                   | 75    |              | weather.air-unit
          air_c,Wind Speed (Bft)  | 10,3  |              | unknown unit "Bft"
          Temperature (C)         | 10    | air-unit: F  | is in C, but weather.air-unit is F
          air_c,wind_m_s          | 10,3  | wind-unit: K | m/s, km/h, mph, kn, ft/s
          air_c,wind_m_s (0.1 m/s) | 10,30 |             | unknown unit "0.1 m/s"
          air_c,Breeze            | 10,3  | wind-unit: kn | no file has a column for wind-unit
          """)
  void aUnitThatIsInDoubtIsRefused(
      String headings, String values, @Nullable String keys, String message) {
    assertThatThrownBy(() -> read(headings, values, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private SortedWeather read(String headings, String values, @Nullable String keys)
      throws IOException {
    SortedWeather.write(
        folder,
        "file.csv",
        "time,%s\n2024-07-01T12:00Z,%s\n2024-07-01T13:00Z,%<s\n".formatted(headings, values));
    return SortedWeather.of(folder, keys == null ? "" : ", " + keys, "");
  }
}
