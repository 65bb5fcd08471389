package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.input.TextRows.Line;
import java.util.ArrayList;
import java.util.List;

/**
 * The data rows of a CSV file. Comments, and headers repeated by joining files, are passed over.
 */
final class CsvBatches extends Batches {
  private static final int MOST_CHARACTERS = 1 << 19;

  private final CsvHeader header;
  private final TextRows records;
  private final List<Line> batch = new ArrayList<>();

  CsvBatches(InputTable table, NumberText numbers, CsvHeader header, TextRows records) {
    super(table, numbers);
    this.header = header;
    this.records = records;
  }

  @Override
  public int next(int mostRows) {
    batch.clear();
    int characters = 0;
    for (Line line;
        batch.size() < mostRows
            && characters < MOST_CHARACTERS
            && (line = records.next()) != null; ) {
      if (isData(line)) {
        requireWidth(line);
        batch.add(line);
        characters += line.characters();
      }
    }
    return batch.size();
  }

  @Override
  public String place(int row) {
    return table.name() + ":" + batch.get(row).number();
  }

  @Override
  public int size() {
    return batch.size();
  }

  @Override
  ColumnReader<String[]> cells(int column) {
    return (target, offset) -> {
      for (int row = 0; row < batch.size(); row++) {
        target[offset + row] = batch.get(row).cell(column);
      }
    };
  }

  private boolean isData(Line line) {
    if (line.number() <= header.lastLine()) {
      return false;
    }
    for (Line names : header.rows()) {
      if (names.cells().equals(line.cells())) {
        return false;
      }
    }
    return line.cells().size() >= header.width()
        || !(line.cell(0).startsWith("#") || line.cell(0).startsWith("```"));
  }

  /** With a cell too many or too few, there is no knowing which values have slipped. */
  private void requireWidth(Line line) {
    if (line.cells().size() >= header.width() && line.reach() <= header.width()) {
      return;
    }
    String counts = " has " + line.cells().size() + " cells, but the header has " + header.width();
    if (line.cells().size() < header.width() && records.next() == null) {
      throw new DamagedFileException(
          table.location(), "its last row, on line " + line.number() + "," + counts, null);
    }
    throw new InputException(
        table.name() + ":" + line.number(),
        "the row" + counts + ".",
        "Give every row a cell for each column, and put quotes around values that hold the"
            + " separator.");
  }
}
