package io.telegrapher.storage.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or a worksheet that are not blank, as cells of text. */
interface TextRows extends AutoCloseable {
  /** A row's cells without surrounding space, and the line on which it starts. */
  record Line(long number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The number of cells up to the last that is not empty. */
    int reach() {
      int reach = cells.size();
      while (reach > 0 && cells.get(reach - 1).isEmpty()) {
        reach--;
      }
      return reach;
    }

    int characters() {
      int characters = cells.size();
      for (String cell : cells) {
        characters += cell.length();
      }
      return characters;
    }
  }

  /** The next row, or null at the end. */
  @Nullable Line next();

  @Override
  void close();
}
