package io.telegrapher.weather.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up values in each service's layout. */
class PublishersTest {
  private static final String OPEN_METEO_PLACE =
      "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n";
  private static final String DWD_AIR =
      """
      STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor
               44;2024070111;    3;  20.0;  70.0;eor
               44;2024070112;    3;  -999;  70.0;eor
               44;2024070113;    3;  22.0;  70.0;eor
      """;

  @TempDir Path folder;

  @Test
  void openMeteoHasOneOffsetAndTheSunOfTheHourBefore() throws IOException {
    SortedWeather weather =
        read(
            OPEN_METEO_PLACE
                + """
                52.5,13.4,38.0,7200,Europe/Berlin,GMT+2

                time,temperature_2m (°F)
                2024-12-01T09:15,30.0

                time,temperature_2m (°F),wind_speed_10m (mp/h),wind_direction_10m (°),shortwave_radiation (W/m²)
                2024-07-01T14:00,68.0,10.0,270,600.0
                2024-07-01T15:00,86.0,10.0,270,800.0
                2024-07-01T16:00,NaN,10.0,270,800.0

                time,temperature_2m_max (°F)
                2024-07-01,90.0
                """);

    assertThat(weather.text("2024-07-01T12:00:00Z")).isEqualTo("20 4.47 270 700");
    assertThat(weather.stations("a").place()).isEqualTo(new Place(52.5, 13.4, 38));
    assertThat(weather.at("a", "2024-07-01T12:45:00Z", StationSeries.Between.HELD))
        .map(Weather::solarWPerM2)
        .contains(600.0);
  }

  @Test
  void openMeteosLocationsHaveTheirOwnOffsets() throws IOException {
    SortedWeather.write(
        folder,
        "many.csv",
        "location_id,"
            + OPEN_METEO_PLACE
            + """
            0,40.0,-75.0,NaN,-14400,America/New_York,GMT-4
            1,40.0,-105.0,1600.0,-21600,America/Denver,GMT-6

            location_id,time,temperature_2m (°C),wind_speed_10m (km/h)
            0,2024-07-01T06:00,21.0,3.6
            0,2024-07-01T07:00,22.0,3.6
            1,2024-07-01T06:00,11.0,7.2
            1,2024-07-01T07:00,12.0,7.2
            """);

    assertThat(
            SortedWeather.of(folder, "", ", thermal: {latitude-deg: 40, longitude-deg: -105}")
                .text("2024-07-01T12:00:00Z"))
        .isEqualTo("11 2 - -");
  }

  @Test
  void openMeteosSecondsSince1970AreNotShifted() throws IOException {
    String file =
        OPEN_METEO_PLACE
            + "52.5,13.4,38.0,7200,Europe/Berlin,GMT+2\n\ntime,temperature_2m (°C)\n1719835200,20.0\n1719838800,21.0\n";

    assertThat(read(file).text("2024-07-01T12:00:00Z")).isEqualTo("20 - - -");
  }

  @Test
  void era5HasKelvinComponentsAndJoules() throws IOException {
    SortedWeather weather =
        read(
            """
            valid_time,t2m,u10,v10,ssrd,latitude,longitude
            2024-07-01 12:00:00,293.15,3.0,4.0,1800000,45.0,240.0
            2024-07-01 13:00:00,295.15,3.0,4.0,2520000,45.0,240.0
            """);

    assertThat(weather.text("2024-07-01T12:00:00Z")).isEqualTo("20 5 216.87 600");
    assertThat(weather.stations("a").place()).isEqualTo(new Place(45, -120, 0));
  }

  @Test
  void era5LandSumsTheSunFromMidnight() throws IOException {
    StringBuilder file = new StringBuilder("valid_time,t2m,ssrd\n");
    for (int hour = 1; hour <= 30; hour++) {
      long sunHours = hour > 24 ? 0 : Math.max(0, Math.min(hour, 15) - 9);
      file.append(Instant.parse("2024-01-01T00:00:00Z").plusSeconds(3600L * hour))
          .append(",273.15,")
          .append(sunHours * 100 * 3600)
          .append('\n');
    }
    SortedWeather weather = read(file.toString());

    assertThat(weather.text("2024-01-01T13:00:00Z")).isEqualTo("0 - - 100");
    assertThat(weather.text("2024-01-01T23:30:00Z")).isEqualTo("0 - - 0");
  }

  @Test
  void isdHasTenthsQualityCodesAndCalms() throws IOException {
    SortedWeather weather =
        read(
            """
            "STATION","DATE","SOURCE","LATITUDE","LONGITUDE","ELEVATION","NAME","WND","TMP","DEW"
            "70000199999","2024-01-01T00:00:00","4","41.5","-93.25","290.2","A FIELD, IA US","180,1,N,0026,1","-0052,1","-0100,1"
            "70000199999","2024-01-01T01:00:00","4","41.5","-93.25","290.2","A FIELD, IA US","999,9,C,9999,9","+0450,3","-0100,1"
            "70000199999","2024-01-01T01:30:00","4","41.5","-93.25","290.2","A FIELD, IA US","999,9,9,9999,9","+9999,9","-0100,1"
            "70000199999","2024-01-01T02:00:00","4","41.5","-93.25","290.2","A FIELD, IA US","180,1,N,0300,2","-0032,5","-0100,1"
            """);

    assertThat(weather.text("2024-01-01T00:00:00Z")).isEqualTo("-5.2 2.6 180 -");
    assertThat(weather.text("2024-01-01T01:00:00Z")).isEqualTo("-4.2 0 180 -");
    assertThat(weather.stations("a").place()).isEqualTo(new Place(41.5, -93.25, 290.2));
    assertThat(weather.index().emptyRows()).isEqualTo(1);
  }

  @Test
  void asosHasFahrenheitKnotsAndTheZoneThatWasAskedFor() throws IOException {
    String rows =
        """
        AMW,2024-07-01 07:00,68.00,10.00,90.00
        AMW,2024-07-01 07:20,M,M,M
        AMW,2024-07-01 07:40,999.00,10.00,90.00
        AMW,2024-07-01 08:00,86.00,10.00,90.00
        """;
    String remarks = "#DEBUG: Format Typ    -> comma\n#DEBUG: Time Zone     -> America/Chicago\n";

    assertThat(read("station,valid,tmpf,sknt,drct\n" + rows).text("2024-07-01T07:30:00Z"))
        .isEqualTo("25 5.14 90 -");
    assertThat(read(remarks + "station,valid,tmpf,sknt,drct\n" + rows).text("2024-07-01T12:00:00Z"))
        .isEqualTo("20 5.14 90 -");
    assertThat(
            read("station,valid(America/Chicago),tmpf,sped,drct\n" + rows)
                .text("2024-07-01T12:00:00Z"))
        .isEqualTo("20 4.47 90 -");
  }

  @Test
  void dwdHasAnArchiveForEachVariable() throws IOException {
    SortedWeather.write(
        folder,
        "produkt_ff_stunde_00044.txt",
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n 44;2024070112; 1; 3.5; 990;eor\n 44;2024070113; 1; 3.5; 990;eor\n");
    SortedWeather.write(
        folder,
        "produkt_st_stunde_00044.txt",
        """
        STATIONS_ID;MESS_DATUM;QN_592;ATMO_LBERG;FD_LBERG;FG_LBERG;SD_LBERG;ZENIT;MESS_DATUM_WOZ;eor
                 44;2024070112:30;    1;   -999;   50.0;  180.0;  60;    30.00;2024070113:00;eor
                 44;2024070113:30;    1;   -999;   50.0;  144.0;  60;    33.00;2024070114:00;eor
        """);
    Map<String, String> members =
        Map.of(
            "../produkt_tu_stunde_00044.txt",
            DWD_AIR,
            "Metadaten_Fehlwerte_00044.txt",
            "not a table",
            "Metadaten_Geographie_00044.txt",
            """
            Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname
                44;   40.00; 52.9000;  8.2000;19690101;20070207;Großenort
                44;   44.00; 52.9336;  8.2370;20070208;        ;Großenort
            """);
    try (ZipOutputStream zip =
        new ZipOutputStream(
            Files.newOutputStream(folder.resolve("weather/stundenwerte_TU_00044_akt.zip")))) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    SortedWeather weather = SortedWeather.of(folder, ", zone: Europe/Berlin", "");

    assertThat(weather.text("2024-07-01T12:00:00Z")).isEqualTo("21 3.5 - 500");
    assertThat(weather.stations("a").place()).isEqualTo(new Place(52.9336, 8.237, 44));
  }

  @Test
  void dwdStampsAreDatesToTheHourOrTheMinuteAlsoInParquet() throws IOException {
    assertThat(
            read("STATIONS_ID;MESS_DATUM;  QN;TT_10;GS_10;eor\n44;202407011210;3;20.0;30.0;eor\n44;202407011220;3;21.0;36.0;eor\n")
                .text("2024-07-01T12:10:00Z"))
        .isEqualTo("20 - - 550");

    Files.delete(folder.resolve("weather/file.csv"));
    DuckDb.query(
        "copy (from (values (2024070111, 20), (2024070113, 22)) t(time, air_c)) to "
            + DuckDb.quoted(folder.resolve("weather/all.parquet")));
    assertThat(SortedWeather.of(folder, "", "").text("2024-07-01T12:00:00Z")).isEqualTo("21 - - -");
  }

  @Test
  void dwdsListOfStationsGivesTheirPlaces() throws IOException {
    SortedWeather.write(
        folder,
        "TU_Stundenwerte_Beschreibung_Stationen.txt",
        "Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge\n00044 20070401 20241231     44     52.9336    8.2370 Ort\n");

    assertThat(read(DWD_AIR).stations("a").place()).isEqualTo(new Place(52.9336, 8.237, 44));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-07-01", "2024-07-01 12:00"})
  void aColumnOfHoursCompletesADate(String date) throws IOException {
    assertThat(read("date,hour,air_c\n" + date + ",12,20\n").text("2024-07-01T12:00:00Z"))
        .isEqualTo("20 - - -");
  }

  @Test
  void secondsSince1970InThe2030sAreStillSeconds() throws IOException {
    assertThat(read("time,air_c\n2024031314,8\n2024034914,9\n").text("2034-02-20T06:51:54Z"))
        .isEqualTo("8 - - -");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,temp,dwpt,rhum,wdir,wspd\n2024-07-01 12:00:00,20,9,50,90,18\n2024-07-01 13:00:00,21,9,50,90,18\n",
        "year,month,day,hour,temp,temp_source,wdir,wdir_source,wspd,wspd_source\n2024,7,1,12,20,metar,90,metar,18,metar\n2024,7,1,13,21,metar,,,,\n",
        "2024-07-01,12,20.0,9.0,50,,,90,18.0,,1015.0,,2\n2024-07-01,13,21.0,9.0,50,,,90,18.0,,1015.0,,\n"
      })
  void meteostatHasKilometresAnHourInEachOfItsLayouts(String file) throws IOException {
    assertThat(read(file).text("2024-07-01T12:00:00Z")).isEqualTo("20 5 90 -");
  }

  @Test
  void aPublishersDailyFileIsRefused() {
    assertThatThrownBy(() -> read("STATIONS_ID;MESS_DATUM;QN_3;TMK;eor\n44;20240701;3;20.0;eor\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Daily means");
  }

  private SortedWeather read(String file) throws IOException {
    SortedWeather.write(folder, "file.csv", file);
    return SortedWeather.of(folder, "", "");
  }
}
