package io.telegrapher.pmu.io;

import io.telegrapher.pmu.io.ExportedLine.Sheet;
import io.telegrapher.testing.DuckDb;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The ways in which systems export a line. The names of their files hold those of the ends. */
enum VendorLayout {
  OPENPDC_NUMBERED,
  OPENPDC_NUMBERED_PHASES,
  OPENPDC_VERBOSE,
  OPENPDC_LABELLED,
  OPENPDC_DOTTED,
  OPENPDC_TICKS_IN_ROWS,
  OPENHISTORIAN,
  SEL,
  PHASORPOINT_PMU,
  PHASORPOINT_CIRCUIT,
  BTRDB,
  GRAFANA,
  FOA_1861,
  PI_DATALINK,
  COMTRADE,
  WORKBOOK,
  STATUS_COLUMN,
  SOC,
  SERIAL_DATE,
  SPACES,
  UNNAMED_COLUMNS,
  FILE_PER_QUANTITY,
  RECTANGULAR_ROWS,
  MIXED_PHASES;

  private static final String PLAIN = "END:<V|I>PHASE PART";
  private static final String POLAR = "Magnitude Angle";
  private static final String NUMBERED = "ACME_END-PPARTNUMBER:<V|I><|H>>";
  private static final long TICKS_AT_1970 = 621_355_968_000_000_000L;

  /** Whether the export says that the south's first frames are unsynchronised. */
  boolean hasStatus() {
    return Set.of(
            OPENPDC_NUMBERED,
            OPENPDC_VERBOSE,
            OPENPDC_LABELLED,
            PHASORPOINT_PMU,
            FOA_1861,
            COMTRADE,
            STATUS_COLUMN)
        .contains(this);
  }

  void write(ExportedLine line, Archive archive) {
    Sheet time = ExportedLine.times("Timestamp");
    String file = line.name(0) + "-export";
    Consumer<String> csv = text -> archive.write(file + ".csv", text);
    BiFunction<Sheet, String, String> withFlags =
        (sheet, tag) ->
            sheet
                .with("ACME_" + line.name(0) + tag, row -> 0)
                .with("ACME_" + line.name(1) + tag, ExportedLine.status(1, 0, 8192))
                .csv();
    switch (this) {
      case OPENPDC_NUMBERED ->
          csv.accept(
              withFlags.apply(
                  time.with(line.both(NUMBERED.replace(":", ":ABB"), "1", "M A")), ":ABBS"));
      case OPENPDC_NUMBERED_PHASES ->
          csv.accept(time.with(line.both(NUMBERED, "A B C", "M A")).csv());
      case OPENPDC_VERBOSE ->
          csv.accept(
              withFlags.apply(
                  time.with(
                      line.both(
                          "ACME_END-P<M|A>>NUMBER:PhasePHASE_<Voltage|Current>PART",
                          "A B C",
                          POLAR)),
                  ":StatusFlags"));
      case OPENPDC_LABELLED ->
          csv.accept(
              withFlags.apply(
                  time.with(
                      line.both("ACME_END-<BUS_1|LINE_7>_<V|I>PHASE_230:PART", "A B C", "MAG ANG")),
                  ":FLAG"));
      case OPENPDC_DOTTED ->
          csv.accept(time.with(line.both("END:<V|I>PHASE_LINE7.PART", "A B C", "MAG ANG")).csv());
      case OPENPDC_TICKS_IN_ROWS ->
          csv.accept(
              Sheet.of("", row -> TICKS_AT_1970 + 10_000 * ExportedLine.time(row).toEpochMilli())
                  .with(line.both(NUMBERED, "1", "M A"))
                  .stacked("PointTag;Timestamp;Value"));
      case OPENHISTORIAN ->
          csv.accept(time.with(line.both("[NUMBER<1|2>>] " + NUMBERED, "1", "M A")).csv());
      case SEL ->
          csv.accept(time.with(line.both("END_<V|I>PHASE<Y|W>PM_PART", "A B C", POLAR)).csv());
      case PHASORPOINT_PMU ->
          eachEnd(
              line,
              archive,
              "%s.csv",
              end ->
                  ExportedLine.times("ts")
                      .with(line.end(end, "<v_bus|i_line>_PART", "1", "m a"))
                      .with("locked", ExportedLine.status(end, true, false))
                      .with("error", row -> false));
      case PHASORPOINT_CIRCUIT -> {
        for (int end = 0; end < 2; end++) {
          Sheet all = line.end(end, "PHASEPART", "a b c", "m a");
          for (int quantity = 0; quantity < 2; quantity++) {
            archive.write(
                List.of("v_bus_%s_230_30.csv", "i_%s_l7_30.csv")
                    .get(quantity)
                    .formatted(line.name(end)),
                ExportedLine.times("ts").with(columns(all, 6 * quantity, 6 * quantity + 6)).csv());
          }
        }
      }
      case BTRDB ->
          csv.accept(
              Sheet.of("Timestamp (ns)", row -> 1_000_000 * ExportedLine.time(row).toEpochMilli())
                  .with(
                      mapped(
                          line.both("site/END/<L|C>PHASEPART (Min)", "1 2 3", "MAG ANG"),
                          (column, value) -> value - 5))
                  .with(line.both("site/END/<L|C>PHASEPART (Mean)", "1 2 3", "MAG ANG"))
                  .csv());
      case GRAFANA ->
          csv.accept(
              "sep=;\n"
                  + time.with(
                          mapped(
                              line.both(PLAIN, "1", POLAR),
                              (column, value) ->
                                  List.of(
                                          value / 1e3 + " kV",
                                          value + "°",
                                          value + " A",
                                          value + "°")
                                      .get(column % 4)))
                      .stacked("Series;Time;Value"));
      case FOA_1861 -> {
        IntFunction<Sheet> own =
            end ->
                ExportedLine.times("utc")
                    .with(line.end(end, "<v|i>PHASE_PART", "a b c", "m a"))
                    .with(line.end(end, "<v|i>p_PART", "1", "m a"))
                    .with("status", ExportedLine.status(end, 0, 8192))
                    .with("id", row -> line.name(end));
        csv.accept(own.apply(0).csv() + own.apply(1).csv().replaceFirst(".*\\n", ""));
        Path rows = archive.folder().resolve(file + ".csv");
        archive.parquet(file + ".parquet", "from " + DuckDb.quoted(rows), "");
        archive.location(file + ".csv").delete();
      }
      case PI_DATALINK -> {
        // Each tag starts at another row, so that only its own times align it.
        Sheet all = line.both(PLAIN, "1", POLAR);
        Sheet pairs = new Sheet(List.of(), List.of());
        for (int tag = 0; tag < all.cells().size(); tag++) {
          int shift = tag;
          IntFunction<Object> cell = all.cells().get(tag);
          pairs =
              pairs
                  .with(
                      all.headings().get(tag),
                      row -> ExportedLine.time((row + shift) % ExportedLine.FRAMES))
                  .with("", row -> cell.apply((row + shift) % ExportedLine.FRAMES));
        }
        csv.accept(pairs.csv());
      }
      case COMTRADE -> comtrade(line, archive, file);
      case WORKBOOK -> archive.write(file + ".xlsx", workbook(line));
      case STATUS_COLUMN ->
          eachEnd(
              line,
              archive,
              "%s.csv",
              end ->
                  time.with("Status", ExportedLine.status(end, 0, 8192))
                      .with(line.end(end, "END_<V|I>1 PART", "1", POLAR)));
      case SOC ->
          csv.accept(
              Sheet.of("SOC", row -> ExportedLine.time(row).getEpochSecond())
                  .with("FRACSEC", row -> 0)
                  .with(line.both(PLAIN, "1", POLAR))
                  .csv());
      case SERIAL_DATE ->
          csv.accept(
              Sheet.of("Date", row -> 45364)
                  .with("Time", VendorLayout::dayFraction)
                  .with(line.both(PLAIN, "1", POLAR))
                  .csv());
      case SPACES ->
          archive.write(
              file + ".txt", time.with(line.both("'" + PLAIN + "'", "1", POLAR)).text("   "));
      case UNNAMED_COLUMNS ->
          csv.accept(
              time.with(line.both(PLAIN, "1", POLAR))
                  .with("", row -> 60.01)
                  .with("", row -> 0)
                  .csv()
                  .replaceFirst(",,\n", "\n"));
      case FILE_PER_QUANTITY -> {
        for (int signal = 0; signal < 4; signal++) {
          Sheet ends = line.both("END", "1", POLAR);
          archive.write(
              file + "/" + List.of("v1_mag", "v1_ang", "i1_mag", "i1_ang").get(signal) + ".csv",
              time.with(columns(ends, signal, signal + 1))
                  .with(columns(ends, signal + 4, signal + 5))
                  .csv());
        }
      }
      case RECTANGULAR_ROWS ->
          csv.accept(time.with(line.both(PLAIN, "A B C", "Real Imag")).stacked("Tag;Time;Value"));
      case MIXED_PHASES ->
          csv.accept(
              time.with(line.end(0, PLAIN, "A B C", POLAR))
                  .with(line.end(1, PLAIN, "1", POLAR))
                  .csv());
    }
  }

  private static double dayFraction(int row) {
    return (14 * 3600 + 10 * row) / 86_400.0;
  }

  private static void eachEnd(
      ExportedLine line, Archive archive, String name, IntFunction<Sheet> sheet) {
    IntStream.range(0, 2)
        .forEach(end -> archive.write(name.formatted(line.name(end)), sheet.apply(end).csv()));
  }

  private static Sheet columns(Sheet all, int from, int to) {
    return new Sheet(all.headings().subList(from, to), all.cells().subList(from, to));
  }

  private static Sheet mapped(Sheet sheet, BiFunction<Integer, Double, Object> change) {
    return new Sheet(
        sheet.headings(),
        IntStream.range(0, sheet.cells().size())
            .<IntFunction<Object>>mapToObj(
                column ->
                    row -> change.apply(column, (Double) sheet.cells().get(column).apply(row)))
            .toList());
  }

  private static void comtrade(ExportedLine line, Archive archive, String file) {
    Sheet channels = line.both("END:<V|I>1,P<m|a>>,,<V|A><|°>>", "1", POLAR);
    StringBuilder header = new StringBuilder("PDC,1,1999\n9,8A,1D\n");
    for (int channel = 0; channel < 8; channel++) {
      header.append(
          "%s,%s,1,0,0,-999999,999999,1,1,P\n"
              .formatted(channel + 1, channels.headings().get(channel).replaceFirst(".°", "deg")));
    }
    header.append(
        "1,%s:STAT:SYNC,SD,,0\n60\n1\n0.1,%s\n".formatted(line.name(1), ExportedLine.FRAMES));
    archive.write(file + ".cfg", header + "13/03/2024,14:00:00.000000\n".repeat(2) + "ASCII\n1\n");
    String data =
        Sheet.of("", row -> row + 1)
            .with("", row -> 10_000_000 * row)
            .with(channels)
            .with("", ExportedLine.status(1, 0, 1))
            .csv();
    archive.write(file + ".dat", data.substring(data.indexOf('\n') + 1));
  }

  /** A sheet for each end, named after it, with times as serial dates in a date's format. */
  private static byte[] workbook(ExportedLine line) {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    Map<String, String> parts =
        new TreeMap<>(
            Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>"
                    .formatted(type),
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='%s' sheetId='1' r:id='s0'/><sheet name='%s' sheetId='2' r:id='s1'/></sheets></workbook>"
                    .formatted(line.name(0), line.name(1)),
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s0' Target='0.xml'/><Relationship Id='s1' Target='1.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>"));
    for (int end = 0; end < 2; end++) {
      List<List<String>> rows =
          Sheet.of("Time", row -> 45364 + dayFraction(row))
              .with(line.end(end, "<V|I>1 PART", "1", POLAR))
              .rows();
      StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
      for (int row = 0; row < rows.size(); row++) {
        xml.append("<row r='%s'>".formatted(row + 1));
        for (int column = 0; column < rows.get(row).size(); column++) {
          String cell = rows.get(row).get(column);
          xml.append("<c r='%s%s' ".formatted((char) ('A' + column), row + 1))
              .append(
                  row == 0
                      ? "t='inlineStr'><is><t>%s</t></is></c>".formatted(cell)
                      : "s='%s'><v>%s</v></c>".formatted(column == 0 ? 1 : 0, cell));
        }
        xml.append("</row>");
      }
      parts.put("xl/" + end + ".xml", xml + "</sheetData></worksheet>");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
