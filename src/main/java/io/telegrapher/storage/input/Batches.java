package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.TextFiles;
import java.text.Normalizer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves through a group's rows a batch at a time. Ask once for a reader of each column wanted, and
 * call it at most once after each {@link #next}; batches that a reader is not called for are
 * skipped.
 */
public abstract class Batches {
  /** A batch size that keeps a few dozen columns in the processor's cache. */
  public static final int USUAL_ROWS = 4096;

  /** The time of a row that has none. */
  public static final long NO_TIME = Long.MIN_VALUE;

  final InputTable table;
  final NumberText numberText;

  /** Copies the current batch of one column into an array. */
  @FunctionalInterface
  public interface ColumnReader<A> {
    void read(A target, int offset);
  }

  /** Converts one row of a column, or throws {@link BadValue}. */
  @FunctionalInterface
  interface Converter<S, A> {
    void convert(S source, int row, A target, int at);
  }

  Batches(InputTable table, NumberText numberText) {
    this.table = table;
    this.numberText = numberText;
  }

  /** Moves on to a batch of at most this many rows, and returns its size: 0 only at the end. */
  public abstract int next(int mostRows);

  /** Where a row of the current batch is, as in {@code north.csv:14}. */
  public abstract String place(int row);

  public abstract int size();

  /** Cells without surrounding space; empty for null. */
  abstract ColumnReader<String[]> cells(int column);

  /** Cells without surrounding space; empty for null. Text in an unknown encoding is refused. */
  public ColumnReader<String[]> texts(int column) {
    return parsed(column, (texts, row, target, at) -> target[at] = decoded(texts[row]));
  }

  /** NaN for an empty cell, or one with a word such as {@code n/a} in place of the number. */
  public ColumnReader<double[]> numbers(int column) {
    return parsed(column, (texts, row, target, at) -> target[at] = numberText.parse(texts[row]));
  }

  /**
   * Like {@link #numbers}, for cells that may name their unit.
   *
   * @param units the unit to give each row's value in; null for a row that is of no interest
   */
  public ColumnReader<double[]> measures(int column, IntFunction<@Nullable Unit> units) {
    return measuresAndCodes(column, units, row -> false);
  }

  /** Likewise for a column in which some rows hold {@link #codes} or {@link #truths}. */
  public ColumnReader<double[]> measuresAndCodes(
      int column, IntFunction<@Nullable Unit> units, IntPredicate isCode) {
    return isNumeric(column)
        ? numbers(column)
        : parsed(
            column,
            (texts, row, target, at) -> {
              Unit unit = units.apply(row);
              target[at] =
                  unit != null
                      ? numberText.parse(texts[row], unit)
                      : isCode.test(row) ? numberText.parseTruth(texts[row]) : Double.NaN;
            });
  }

  /** Like {@link #numbers}, for a column in which a word would not mean that there is no value. */
  public ColumnReader<double[]> codes(int column) {
    return isNumeric(column)
        ? numbers(column)
        : parsed(column, (texts, row, target, at) -> target[at] = numberText.parseCode(texts[row]));
  }

  /** Like {@link #codes}, and in hexadecimal if the column shows that it is. */
  public ColumnReader<double[]> statWords(int column) {
    return table.holdsHexadecimal(column)
        ? parsed(
            column,
            (texts, row, target, at) ->
                target[at] = numberText.parseCode(NumberText.markedHexadecimal(texts[row])))
        : codes(column);
  }

  /** The STAT word of a data error for a cell such as {@code Bad}, and 0 for any other. */
  public ColumnReader<double[]> grades(int column) {
    return parsed(
        column, (texts, row, target, at) -> target[at] = NumberText.parseGrade(texts[row]));
  }

  /** 1 for true, 0 for false and NaN for neither. */
  public ColumnReader<double[]> truths(int column) {
    return isNumeric(column)
        ? numbers(column)
        : parsed(
            column, (texts, row, target, at) -> target[at] = numberText.parseTruth(texts[row]));
  }

  /** Whether the column is stored as numbers, and not as text. */
  boolean isNumeric(int column) {
    return false;
  }

  /** Microseconds since the UTC epoch, or {@link #NO_TIME}. */
  public ColumnReader<long[]> times(TimeColumn time) {
    if (time.isSecondOfCentury()) {
      return time.fractions().times(this, time.parts());
    }
    TimeParser parser = new TimeParser(time, numberText);
    return converted(
        time.parts().get(0),
        joined(time.parts()),
        String[]::new,
        (texts, row, target, at) -> target[at] = parser.micros(texts[row]));
  }

  InputException error(int row, int column, BadValue bad) {
    return new InputException(
        place(row),
        "column " + table.columns().quoted(column) + ": " + bad.getMessage(),
        bad.remedy());
  }

  /** Accents are composed, since macOS stores them apart from their letters. */
  private String decoded(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > Byte.MAX_VALUE) {
        if (text.indexOf(TextFiles.UNDECODED) >= 0) {
          throw BadValue.undecoded(text, table.format());
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** A reader that converts each value of another, and gives a bad one its place. */
  <S, A> ColumnReader<A> converted(
      int column, ColumnReader<S> source, IntFunction<S> newArray, Converter<S, A> converter) {
    return (target, offset) -> {
      S values = newArray.apply(size());
      source.read(values, 0);
      for (int row = 0, rows = size(); row < rows; row++) {
        try {
          converter.convert(values, row, target, offset + row);
        } catch (BadValue bad) {
          throw error(row, column, bad);
        }
      }
    };
  }

  private <A> ColumnReader<A> parsed(int column, Converter<String[], A> parser) {
    return converted(column, cells(column), String[]::new, parser);
  }

  private ColumnReader<String[]> joined(List<Integer> columns) {
    List<ColumnReader<String[]>> readers = columns.stream().map(this::cells).toList();
    if (readers.size() == 1) {
      return readers.get(0);
    }
    return (target, offset) -> {
      String[][] parts = new String[readers.size()][size()];
      for (int part = 0; part < parts.length; part++) {
        readers.get(part).read(parts[part], 0);
      }
      for (int row = 0; row < size(); row++) {
        target[offset + row] = TimeParser.joined(parts, row);
      }
    };
  }
}
