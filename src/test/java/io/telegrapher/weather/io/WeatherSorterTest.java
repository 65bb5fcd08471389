package io.telegrapher.weather.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.error.InputException;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherSorterTest {
  private static final String TMY3 =
      """
      700001,"SOME FIELD",NC,-5.0,36.100,-79.950,273
      Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,Dry-bulb (C),Dry-bulb source,Wdir (degrees),Wspd (m/s)
      02/28/1996,23:00,0,1,4.0,A,200,6.0
      02/28/1996,24:00,0,1,2.0,A,200,-9900
      03/01/1984,01:00,0,1,1.0,A,180,3.0
      12/31/1980,24:00,0,1,-7.0,A,90,1.0
      """;
  private static final String NSRDB =
      """
      Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,Version
      NSRDB,400002,-,40.5,-108.5,-7,2168,-7,4.0.1
      Year,Month,Day,Hour,Minute,Temperature,Clearsky GHI,GHI,Wind Direction,Wind Speed
      2023,7,1,12,0,30,1000,800,196,3
      2023,7,1,12,30,32,1000,600,195,4
      """;

  private static final String NOON = "2024-07-01T12:00:00Z";

  @TempDir Path folder;
  private SortedWeather weather;

  @Test
  void rowsInAnyOrderAreInterpolatedAcrossMonthsButNotAcrossLongGaps() throws IOException {
    sort(
        "",
        """
        time,line,air_c
        2024-02-01T01:00:00Z,A,14
        2024-02-01T00:00:00Z,other,-30
        2024-02-01T00:00:00Z,A,
        2024-02-02T00:00:00Z,A,5
        2024-01-31T23:00:00Z,A,10
        """);

    assertThat(at("2024-01-31T23:30:00Z")).map(Weather::airC).contains(11.0);
    assertThat(at("2024-02-01T01:50:00Z")).map(Weather::airC).contains(14.0);
    assertThat(at("2024-02-01T12:00:00Z")).isEmpty();
    assertThat(weather.index().emptyRows()).isEqualTo(1);
  }

  @Test
  void aTypicalYearServesAnyYearInItsOwnZone() throws IOException {
    sort("", TMY3);

    assertThat(at("2025-03-01T04:30:00Z")).map(Weather::airC).contains(3.0);
    assertThat(at("2028-03-01T05:30:00Z")).map(Weather::airC).contains(1.5);
    assertThat(at("2025-03-01T05:00:00Z")).map(Weather::windMPerS).contains(4.5);
    assertThat(at("2026-01-01T05:00:00Z")).map(Weather::airC).contains(-7.0);
  }

  @Test
  void aLineNamesItsStationAmongSeveral() throws IOException {
    sort(", thermal: {station: 400002}", TMY3, NSRDB);

    assertThat(weather.text("2023-07-01T19:15:00Z")).isEqualTo("31 3.5 195 700");
    assertThat(at("2024-07-01T19:15:00Z")).isEmpty();
    assertThat(weather.stations("a").place()).isEqualTo(new Place(40.5, -108.5, 2168));
  }

  @Test
  void aTitleOrUpperCaseDoesNotLoseTheZone() throws IOException {
    sort(
        ", thermal: {station: 400002}",
        "Weather\n" + TMY3,
        "Weather\n" + NSRDB.toUpperCase(Locale.ROOT));

    assertThat(at("2023-07-01T19:15:00Z")).map(Weather::airC).contains(31.0);
    assertThat(weather.index().rows()).containsOnlyKeys("700001", "400002");
  }

  @Test
  void aTmy3FileWithoutItsStationRowIsRefused() {
    assertThatThrownBy(() -> sort("", TMY3.substring(TMY3.indexOf("Date"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("time zone");
  }

  @Test
  void severalStationsAndNoChoiceIsAnError() throws IOException {
    sort("", TMY3, NSRDB);

    assertThatThrownBy(() -> at("2023-07-01T19:15:00Z"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("400002", "700001", "station:");
  }

  @Test
  void aTypicalYearsSunIsThatOfTheHourBeforeItsStamp() throws IOException {
    sort("", TMY3.replace("23:00,0,", "23:00,400,").replace("1996,24:00,0,", "1996,24:00,600,"));

    assertThat(at("2025-03-01T04:00:00Z")).map(Weather::solarWPerM2).contains(500.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"line=%s/year=2024/part.csv", "%s.csv", "station=%s/part.csv"})
  void aFolderOrAFileMayNameTheLine(String name) throws IOException {
    SortedWeather.write(folder, name.formatted("a"), air(10));
    SortedWeather.write(folder, name.formatted("b"), air(30));
    weather = SortedWeather.of(folder, "", "");

    assertThat(at(NOON)).map(Weather::airC).contains(10.0);
    assertThat(weather.at("b", NOON, StationSeries.Between.HELD)).map(Weather::airC).contains(30.0);
  }

  @Test
  void filesThatNameNothingMayOverlapButNotDisagree() throws IOException {
    sort("", air(10), air(10.2));
    assertThat(at(NOON)).map(Weather::airC).contains(10.2);

    assertThatThrownBy(() -> sort("", air(10), air(30)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line=north-south");
  }

  @Test
  void aLineWithCoordinatesGetsItsNearestStationsByTheirInverseSquares() throws IOException {
    sort(
        ", thermal: {latitude-deg: 50, longitude-deg: 8}",
        """
        time,station,latitude,longitude,air_c,wind_m_s
        2024-07-01T12:00Z,near,50.1,8,10,
        2024-07-01T12:00Z,next,49.8,8,20,
        2024-07-02T12:00Z,next,49.8,8,25,
        2024-07-03T12:00Z,third,50.5,8,0,
        2024-07-01T12:00Z,windy,51,8,,4
        2024-07-01T12:00Z,fourth,48,8,50,
        """);

    assertThat(weather.text(NOON)).isEqualTo("12 4 - -");
    assertThat(weather.text("2024-07-02T12:00:00Z")).isEqualTo("25 - - -");
    assertThat(weather.stations("a").km().get(0)).isCloseTo(11.12, within(0.01));
  }

  private static String air(double celsius) {
    return "time,air_c\n2024-07-01T12:00Z,%s\n2024-07-01T13:00Z,%<s\n".formatted(celsius);
  }

  private void sort(String lineKeys, String... files) throws IOException {
    for (int index = 0; index < files.length; index++) {
      SortedWeather.write(folder, index + ".csv", files[index]);
    }
    weather = SortedWeather.of(folder, "", lineKeys);
  }

  private Optional<Weather> at(String time) {
    return weather.at(time);
  }
}
