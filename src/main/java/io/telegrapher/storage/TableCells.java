package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Gathers a small table's rows under their numbers, within a limit that bounds their memory. */
final class TableCells {
  /** Blank rows and cells count too. As many as a study file may hold values. */
  private static final int MOST_CELLS = 500_000;

  /** As in a study file. */
  private static final int MOST_CHARACTERS = 4 << 20;

  private final String file;
  private final List<List<String>> rows = new ArrayList<>();
  private long cells;
  private long characters;

  TableCells(String file) {
    this.file = file;
  }

  /**
   * Rows come in order, and count from 1. Accents are composed, as they are in an archive's names.
   */
  void add(long number, List<String> row) {
    cells += row.size();
    characters += row.stream().mapToLong(String::length).sum();
    if (cells + number > MOST_CELLS || characters > MOST_CHARACTERS) {
      throw new InputException(
          file,
          "the table holds more than %s cells or %s characters."
              .formatted(MOST_CELLS, MOST_CHARACTERS),
          "Check that it is the right file, or split the study.");
    }
    while (rows.size() < number - 1) {
      rows.add(List.of());
    }
    rows.add(
        row.stream()
            .map(
                cell ->
                    Normalizer.normalize(cell.replace('\u00A0', ' ').strip(), Normalizer.Form.NFC))
            .toList());
  }

  List<List<String>> rows() {
    return List.copyOf(rows);
  }
}
