package io.telegrapher.lake.estimate;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Value;
import io.telegrapher.lake.table.Column;
import java.util.stream.Stream;

/** Pieces that the declarations of the main job's tables share. */
final class ValueColumns {
  private ValueColumns() {}

  /** A value's column and that of its standard deviation. */
  static <R> Stream<Column<R>> withSd(String name, String meaning, Column.Cell<R, Value> cell) {
    return Stream.of(
            Column.number(name, meaning, Value::value), Column.number(name + "_sd", "", Value::sd))
        .map(column -> column.within(cell));
  }

  static String oneOf(Class<? extends Enum<?>> labels) {
    return "`" + String.join("`, `", Labels.all(labels)) + "`.";
  }
}
