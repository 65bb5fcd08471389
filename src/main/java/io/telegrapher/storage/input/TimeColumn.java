package io.telegrapher.storage.input;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.InputFormat.DateOrder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its times. What one cell cannot tell, the order of a date's fields and the
 * unit of a bare number, is worked out from the rest of the column when first needed.
 */
public final class TimeColumn {
  /** Some 7,000 years. A count beyond it is a placeholder, and would overflow later sums. */
  static final long FARTHEST_MICROS = 1L << 58;

  private static final List<String> CALENDAR =
      List.of("year", "month", "day", "hour", "minute", "second");

  private static final String[] FRACTIONS = {"fracsec", "fraction of second", "fracsec count"};

  private final InputTable table;
  private final List<Integer> parts;
  private final ZoneId zone;
  private @Nullable Set<DateOrder> dateOrders;
  private @Nullable TimeCount count;
  private @Nullable Boolean holdsDigitStamps;
  private @Nullable SecondFractions fractions;
  private final Set<String> keysApplied = new HashSet<>();

  public TimeColumn(InputTable table, List<Integer> parts, ZoneId zone) {
    if (parts.size() > CALENDAR.size()) {
      throw table
          .columns()
          .error(
              "a time cannot have " + parts.size() + " columns.", "Name at most " + CALENDAR + ".");
    }
    this.table = table;
    this.parts = parts;
    this.zone = zone;
  }

  /** The same columns, with another zone for the times that state none. */
  public TimeColumn in(ZoneId otherZone) {
    return new TimeColumn(table, parts, otherZone.normalized());
  }

  /** Says how many counts of a FRACSEC column make a second. */
  public void setTimeBase(double counts) {
    fractions = new SecondFractions(counts);
  }

  /** The keys of the format that go into the times of the first rows. */
  public Set<String> keysOfFirstRows() {
    for (RowGroup group : table.groups().stream().limit(1).toList()) {
      Batches batches = group.open();
      long[] micros = new long[batches.next(Batches.USUAL_ROWS)];
      if (micros.length > 0) {
        batches.times(this).read(micros, 0);
      }
    }
    return Set.copyOf(keysApplied);
  }

  void noteApplied(String key) {
    keysApplied.add(key);
  }

  /** The zone, for times that state none. */
  ZoneId zone() {
    noteApplied("zone");
    return zone;
  }

  boolean isSecondOfCentury() {
    return parts.size() == 2
        && (table.columns().find("soc").equals(OptionalInt.of(parts.get(0)))
            || table.columns().find(FRACTIONS).equals(OptionalInt.of(parts.get(1))));
  }

  SecondFractions fractions() {
    noteApplied("time-base");
    if (fractions == null) {
      Batches batches = table.groups().get(0).open();
      double[][] sample = new double[2][batches.next(Batches.USUAL_ROWS)];
      batches.numbers(parts.get(0)).read(sample[0], 0);
      batches.codes(parts.get(1)).read(sample[1], 0);
      fractions =
          SecondFractions.inferred(sample[0], sample[1])
              .orElseThrow(
                  () ->
                      table
                          .columns()
                          .error(
                              "the first rows do not show how many counts of "
                                  + table.columns().quoted(parts.get(1))
                                  + " make a second.",
                              SecondFractions.remedy(format())));
    }
    return fractions;
  }

  public List<Integer> parts() {
    return parts;
  }

  static List<Integer> usualColumns(Columns columns, InputFormat format) {
    OptionalInt time =
        columns.find("time", "timestamp", "datetime", "time utc", "timestamp utc", "utc", "ts");
    OptionalInt date = columns.find("date");
    if (time.isPresent() || date.isPresent()) {
      OptionalInt clock =
          time.isPresent() || columns.find("minute").isPresent() ? time : columns.find("hour");
      return IntStream.concat(date.stream(), clock.stream()).boxed().toList();
    }
    OptionalInt seconds = columns.find("soc");
    if (seconds.isPresent()) {
      return IntStream.concat(seconds.stream(), columns.find(FRACTIONS).stream()).boxed().toList();
    }
    List<Integer> calendar =
        CALENDAR.stream()
            .map(columns::find)
            .takeWhile(OptionalInt::isPresent)
            .map(OptionalInt::getAsInt)
            .toList();
    if (calendar.size() > 3) {
      return calendar;
    }
    if (!columns.headings().isEmpty() && columns.headings().get(0).parts().isEmpty()) {
      return List.of(0);
    }
    throw columns.absent(
        "time",
        "Name the column of times in the study, as in "
            + format.key("columns")
            + ": {time: Stamp}.");
  }

  Location location() {
    return table.location();
  }

  boolean isUtc() {
    return zone.equals(ZoneOffset.UTC);
  }

  InputFormat format() {
    return table.format();
  }

  WallClock newClock() {
    return new WallClock(zone, format());
  }

  /** Whether its numbers spell dates and times, as 2024031314 does, and count nothing. */
  boolean holdsDigitStamps() {
    if (holdsDigitStamps == null) {
      holdsDigitStamps =
          TimeCount.declared(format()).isEmpty()
              && table.groups().stream()
                  .limit(1)
                  .anyMatch(group -> DigitStamp.areAll(firstNumbers(group.open())));
    }
    return holdsDigitStamps;
  }

  /** Empty if nothing says what the numbers count. */
  Optional<TimeCount> count() {
    if (count == null && !holdsDigitStamps()) {
      count = TimeCount.declared(format()).or(this::inferredCount).orElse(null);
    }
    if (count != null) {
      noteApplied("time-unit");
      noteApplied(count.isLocal() ? "zone" : "start");
    }
    return Optional.ofNullable(count);
  }

  /** The orders in which every date of the column is one; reading stops when one is left. */
  Set<DateOrder> dateOrders() {
    if (dateOrders == null) {
      Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
      String heading = Names.squeezed(table.columns().headings().get(parts.get(0)).text());
      if (heading.contains("mmddyy") || heading.contains("ddmmyy")) {
        possible.retainAll(Set.of(heading.contains("mmddyy") ? DateOrder.MDY : DateOrder.DMY));
      }
      table.groups().forEach(group -> narrow(possible, group.open()));
      dateOrders = possible;
    }
    return dateOrders;
  }

  private void narrow(Set<DateOrder> possible, Batches batches) {
    Batches.ColumnReader<String[]> cells = batches.cells(parts.get(0));
    for (int size; possible.size() > 1 && (size = batches.next(Batches.USUAL_ROWS)) > 0; ) {
      String[] texts = new String[size];
      cells.read(texts, 0);
      Stream.of(texts)
          .flatMap(text -> ClockText.of(text).stream())
          .map(ClockText::date)
          .distinct()
          .flatMap(date -> DateText.of(date).stream())
          .filter(date -> !date.showsOrder())
          .takeWhile(date -> possible.size() > 1)
          .forEach(date -> possible.retainAll(date.readings().keySet()));
    }
  }

  /** From each group's first rows, since a clock may have been reset throughout one of them. */
  private Optional<TimeCount> inferredCount() {
    return table.groups().stream()
        .flatMap(group -> TimeCount.inferred(firstNumbers(group.open()), table).stream())
        .findFirst();
  }

  private double[] firstNumbers(Batches batches) {
    double[] sample = new double[batches.next(Batches.USUAL_ROWS)];
    batches.numbers(parts.get(parts.size() - 1)).read(sample, 0);
    return sample;
  }
}
