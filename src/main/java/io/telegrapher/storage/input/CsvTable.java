package io.telegrapher.storage.input;

import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.TextRows.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A text file or a worksheet, whose separator, header and decimal mark are found from its first
 * rows.
 */
final class CsvTable implements InputTable {
  private final Location file;
  private final InputFormat format;
  private final @Nullable String sheet;
  private final CsvSample sample;
  private final CsvHeader header;
  private final Columns columns;
  private final NumberText numbers;
  private final List<List<String>> preamble;
  private final List<TextRows> opened = new ArrayList<>();

  CsvTable(Location file, @Nullable String sheet, InputFormat format, CsvSample sample) {
    this.file = file;
    this.sheet = sheet;
    this.format = format;
    this.sample = sample;
    if (sample.lines().isEmpty()) {
      throw new DamagedFileException(file, "it is empty", null);
    }

    header = CsvHeader.of(sample, file, format);
    columns = new Columns(name() + ":" + header.firstLine(), header.headings(), format);
    preamble =
        sample.lines().stream()
            .filter(line -> line.number() < header.firstLine())
            .map(Line::cells)
            .toList();
    numbers =
        NumberText.of(
            format,
            sample.lines().stream()
                .filter(line -> line.number() > header.lastLine())
                .flatMap(line -> line.cells().stream()));
  }

  @Override
  public Location location() {
    return file;
  }

  @Override
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  @Override
  public Set<String> formatKeys() {
    return sheet == null
        ? Set.of("encoding", "separator", "decimal-mark", "header-line", "header-rows")
        : Set.of("header-line", "header-rows");
  }

  @Override
  public boolean holdsTimes(int column) {
    return sample.tail().stream()
        .map(line -> line.cell(column))
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(cell -> cell.contains(":") && ClockText.isTime(cell));
  }

  /**
   * Four decimal digits cannot hold a STAT word, so a column that is padded to four is not such.
   */
  @Override
  public boolean holdsHexadecimal(int column) {
    List<String> cells =
        sample.tail().stream()
            .filter(line -> line.number() > header.lastLine())
            .map(line -> line.cell(column))
            .filter(cell -> !NumberText.isNothing(cell))
            .toList();
    return columns
            .headings()
            .get(column)
            .notes()
            .anyMatch(note -> note.matches("(?i)hex(adecimal)?"))
        || (cells.stream().allMatch(cell -> cell.matches("\\p{XDigit}{4}"))
            && cells.stream().anyMatch(cell -> cell.matches("0.*|.*\\D.*")));
  }

  @Override
  public InputFormat format() {
    return format;
  }

  @Override
  public String storage() {
    return sample.storage() + ", data from line " + (header.lastLine() + 1);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<List<String>> preamble() {
    return preamble;
  }

  @Override
  public List<RowGroup> groups() {
    return List.of(this::openBatches);
  }

  @Override
  public void close() {
    opened.forEach(TextRows::close);
  }

  private Batches openBatches() {
    TextRows records = sample.rows().get();
    opened.add(records);
    return new CsvBatches(this, numbers, header, records);
  }
}
