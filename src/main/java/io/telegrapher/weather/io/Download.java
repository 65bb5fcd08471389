package io.telegrapher.weather.io;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.TextFiles;
import io.telegrapher.storage.input.InputFormat;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.parquet.ParquetFile;
import io.telegrapher.weather.Place;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/**
 * Finds the tables in a file as a weather service hands it out: zipped, beside metadata, without a
 * header, or among other tables.
 *
 * @param scratch for copies of what cannot be read in place
 */
record Download(Location scratch, InputFormat format) {
  private static final Pattern DWD_METADATA = Pattern.compile("Metadaten_.*");
  private static final String DWD_LIST = "Beschreibung_Stationen.txt";

  /** A number, two dates, metres, and degrees north and east. */
  private static final Pattern DWD_LISTED =
      Pattern.compile(" *0*(\\d+) +\\d{8} +\\d{8} +(-?\\d+) +(\\d+\\.\\d+) +(\\d+\\.\\d+) ");

  private static final Pattern DWD_PLACES = Pattern.compile("Metadaten_Geographie_\\d+\\.txt");
  private static final Pattern METEOSTAT_ROW =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d,\\d\\d?(,[-0-9.]*){11}");

  /** Of Open-Meteo's tables of current, hourly and daily values, the one that is wanted. */
  private static final Pattern OPEN_METEO_HEADER =
      Pattern.compile("(location_id,)?time,(?!.*(_max|_min|_mean|_sum) \\().*");

  /** Enough for Open-Meteo's locations, and its current weather at each. */
  private static final int FIRST_CHARACTERS = 1 << 17;

  /** Tells each table of weather, and each station's place that is given apart. */
  void read(FileEntry file, Consumer<InputTable> tables, BiConsumer<String, Place> places) {
    String name = file.location().name();
    try {
      if (name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
        unzip(file.location(), member -> readPlain(member, tables, places));
      } else {
        readPlain(file, tables, places);
      }
    } catch (ZipException | EOFException e) {
      throw new DamagedFileException(file.location(), "its packed data is corrupt or cut short", e);
    } catch (IOException e) {
      throw new UncheckedIOException(file.location() + ": cannot read: " + e.getMessage(), e);
    }
  }

  private void readPlain(
      FileEntry file, Consumer<InputTable> tables, BiConsumer<String, Place> places) {
    String name = file.location().name();
    if (DWD_PLACES.matcher(name).matches()) {
      readPlaces(file, places);
    } else if (name.endsWith(DWD_LIST)) {
      withLines(file.location(), Stream::toList).stream()
          .map(DWD_LISTED::matcher)
          .filter(Matcher::lookingAt)
          .forEach(
              row ->
                  places.accept(
                      row.group(1),
                      new Place(
                          Double.parseDouble(row.group(3)),
                          Double.parseDouble(row.group(4)),
                          Double.parseDouble(row.group(2)))));
    } else if (!DWD_METADATA.matcher(name).matches()) {
      try (InputTable table = open(file)) {
        tables.accept(table);
      }
    }
  }

  private InputTable open(FileEntry file) {
    Location path = file.location();
    List<String> lines = ParquetFile.isParquet(path) ? List.of() : firstLines(path);
    if (!lines.isEmpty()
        && format.headerRows() == null
        && METEOSTAT_ROW.matcher(lines.get(0)).matches()) {
      return InputTable.open(
          copy(path, all -> Stream.concat(Stream.of(Publisher.METEOSTAT_HEADER), all)), format);
    }
    int header =
        lines.isEmpty() || !lines.get(0).contains("utc_offset_seconds")
            ? -1
            : IntStream.range(0, lines.size())
                .filter(k -> OPEN_METEO_HEADER.matcher(lines.get(k)).matches())
                .filter(k -> !isCurrentWeather(lines, k))
                .findFirst()
                .orElse(-1);
    if (header < 0) {
      return InputTable.open(file, format);
    }
    long end =
        header
            + withLines(path, all -> all.skip(header).takeWhile(line -> !line.isBlank()).count());
    boolean isLast = withLines(path, all -> all.skip(end).allMatch(String::isBlank));
    return InputTable.open(
        isLast ? file : copy(path, all -> all.limit(end)), withHeaderOn(header + 1));
  }

  /** Its table has a row for each location, as the first table has, and is followed by another. */
  private static boolean isCurrentWeather(List<String> lines, int header) {
    int end = header + lines.indexOf("");
    return end > header && end + 1 < lines.size() && lines.get(end).isEmpty();
  }

  /** DWD lists each place that a station has had, the latest last. */
  private void readPlaces(FileEntry file, BiConsumer<String, Place> places) {
    try (InputTable table = InputTable.open(file, InputFormat.detected(format.section()))) {
      int[] at =
          Stream.of("Stations_id", "Geogr.Breite", "Geogr.Laenge", "Stationshoehe")
              .mapToInt(table.columns()::require)
              .toArray();
      table.forEachRow(
          row -> {
            Place place = new Place(row.number(at[1]), row.number(at[2]), row.number(at[3]));
            if (!Double.isNaN(place.latitudeDeg() + place.longitudeDeg() + place.elevationM())) {
              places.accept(row.text(at[0]), place);
            }
          });
    }
  }

  private void unzip(Location zip, Consumer<FileEntry> members) throws IOException {
    int tables = 0;
    try (ZipInputStream in = new ZipInputStream(zip.open(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        // Only the last part of a name is kept, so that no member lands outside the scratch folder.
        String name = entry.getName().replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\w.-]", "_");
        if (name.matches("(?i)\\p{Alnum}.*\\.(csv|txt)")) {
          Location member = scratch.child(zip.name()).child(name);
          member.write(in::transferTo);
          members.accept(member.entry().orElseThrow());
          member.delete();
          tables++;
        }
      }
    }
    if (tables == 0) {
      throw new InputException(
          zip.path(), "the archive holds no CSV file.", "Download the weather as CSV.");
    }
  }

  private List<String> firstLines(Location file) {
    char[] start = new char[FIRST_CHARACTERS];
    try (Reader in = new BufferedReader(TextFiles.open(file, format.encoding()), start.length)) {
      return new String(start, 0, Math.max(0, in.read(start))).lines().toList();
    } catch (IOException e) {
      return List.of(); // The table's own reader will say what is wrong.
    }
  }

  private FileEntry copy(Location file, UnaryOperator<Stream<String>> edit) {
    Location copy = scratch.child(file.name());
    String text = withLines(file, all -> edit.apply(all).collect(Collectors.joining("\n")));
    copy.write(("\uFEFF" + text).getBytes(StandardCharsets.UTF_8));
    return copy.entry().orElseThrow();
  }

  private <T> T withLines(Location file, Function<Stream<String>, T> use) {
    try (BufferedReader in = new BufferedReader(TextFiles.open(file, format.encoding()))) {
      return use.apply(in.lines());
    } catch (IOException | UncheckedIOException e) {
      throw new DamagedFileException(file, "it cannot be read to its end", e);
    }
  }

  private InputFormat withHeaderOn(int line) {
    return new InputFormat(
        format.section(),
        format.zone(),
        format.dateOrder(),
        format.decimalMark(),
        format.encoding(),
        ',',
        line,
        1,
        format.start(),
        format.timeUnit());
  }
}
