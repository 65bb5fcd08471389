package io.telegrapher.weather.io;

import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputRow;
import io.telegrapher.storage.input.Names;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file's column of one variable, with the unit that it is in.
 *
 * @param spanMicros as in {@link Publisher.Known}
 */
record WeatherColumn(
    WeatherVariable variable, Publisher publisher, int index, WeatherUnit unit, long spanMicros) {
  /** Weather services write -99, -999 or -9900 for a value that they lack. */
  private static final double PLACEHOLDERS_BELOW = -98;

  private static final double VARIABLE_WIND_DEG = 990; // as DWD writes it
  private static final int LONGEST_HEADING = 200; // bounds the search for a unit

  /** A note in brackets that is no unit, but says where or how a value was taken. */
  private static final Pattern HARMLESS_NOTE = Pattern.compile("(at)?\\d+(m|ft)|avg|mean|average|");

  /** The column that the study names, or else the first that the publisher is known to have. */
  static Optional<WeatherColumn> find(
      WeatherVariable variable, Publisher publisher, Columns columns, WeatherSpec spec) {
    List<Publisher.Known> known = publisher.columnsFor(variable);
    return spec.mapped(variable.column)
        .map(columns::require)
        .or(() -> columns.find(variable.column).stream().boxed().findFirst())
        .or(() -> known.stream().flatMap(k -> called(k, columns).stream()).findFirst())
        .map(
            index -> {
              Optional<Publisher.Known> meaning =
                  known.stream()
                      .filter(k -> called(k, columns).equals(Optional.of(index)))
                      .findFirst();
              WeatherUnit unit =
                  statedUnit(variable, columns, index, spec)
                      .or(() -> meaning.map(Publisher.Known::unit))
                      .orElse(variable.standardUnit);
              long span = meaning.map(Publisher.Known::spanMicros).orElse(0L);
              return new WeatherColumn(
                  variable,
                  publisher,
                  index,
                  unit,
                  span == 0 && unit.isEnergy() ? Publisher.Known.STEP : span);
            });
  }

  /** In the standard unit, or in joules a square metre; NaN if it is missing. */
  double unchecked(InputRow row) {
    double value =
        publisher.equals(Publisher.ISD) ? IsdCell.read(row, index, variable) : row.number(index);
    // The rounding of ERA5's packed sums leaves some hundreds of joules below zero.
    double below = unit == WeatherUnit.J_PER_M2 ? 10 * PLACEHOLDERS_BELOW : PLACEHOLDERS_BELOW;
    boolean isPlaceholder =
        value < below || (variable == WeatherVariable.DIRECTION && value == VARIABLE_WIND_DEG);
    return isPlaceholder ? Double.NaN : unit.standard(value);
  }

  /** A value that was made from this row's cell, unless it is missing. */
  Optional<Double> checked(InputRow row, double value) {
    if (variable.isPossible(value)) {
      return Optional.of(value);
    }
    if (Double.isNaN(value) || publisher.has(Publisher.Trait.RAW)) {
      return Optional.empty();
    }
    throw row.error(
        index,
        "is not possible weather in " + unit.symbol + ".",
        "Leave the cell empty where the value is not known."
            + (variable.unitKey == null
                ? ""
                : " If the unit is another, " + settingRemedy(variable)));
  }

  private static Optional<Integer> called(Publisher.Known known, Columns columns) {
    return IntStream.concat(
            columns.find(known.name()).stream(),
            IntStream.range(0, columns.headings().size())
                .filter(index -> isNameAndUnit(columns.headings().get(index).text(), known)))
        .boxed()
        .findFirst();
  }

  private static boolean isNameAndUnit(String heading, Publisher.Known known) {
    String all = Names.squeezed(heading);
    String name = Names.squeezed(known.name());
    return all.startsWith(name)
        && known.variable().unitSpelled(all.substring(name.length())).isPresent();
  }

  /**
   * A unit in brackets or in a row of units, or else the study's, or else one that ends the name.
   */
  private static Optional<WeatherUnit> statedUnit(
      WeatherVariable variable, Columns columns, int index, WeatherSpec spec) {
    Heading heading = columns.headings().get(index);
    Optional<WeatherUnit> declared = spec.unitOf(variable);
    Optional<WeatherUnit> noted =
        heading.notes().flatMap(note -> variable.unitSpelled(note).stream()).findFirst();
    if (noted.isPresent() && declared.isPresent() && !noted.equals(declared)) {
      throw columns.error(
          "column %s is in %s, but weather.%s is %s."
              .formatted(
                  columns.quoted(index),
                  noted.get().symbol,
                  variable.unitKey,
                  declared.get().symbol),
          "Remove the setting, or correct the heading.");
    }
    Optional<WeatherUnit> stated = noted.or(() -> declared);
    String note = Heading.bracketed(heading.text());
    if (stated.isEmpty()
        && variable.unitKey != null
        && !HARMLESS_NOTE.matcher(Names.squeezed(note)).matches()) {
      throw columns.error(
          "column " + columns.quoted(index) + " has the unknown unit " + Names.quoted(note) + ".",
          "Convert it, or " + settingRemedy(variable));
    }
    return stated.or(() -> unitEndingName(Heading.withoutNote(heading.text()), variable));
  }

  /** As in {@code wind_km_h}, {@code Temp °F} and {@code TempF}. */
  private static Optional<WeatherUnit> unitEndingName(String name, WeatherVariable variable) {
    String[] nameAndRest = name.split("[^\\p{Alnum}]|(?<=\\p{Lower})(?=\\p{Upper})", 2);
    return nameAndRest.length < 2 ? Optional.empty() : unitEnding(nameAndRest[1], variable);
  }

  private static Optional<WeatherUnit> unitEnding(String text, WeatherVariable variable) {
    return variable
        .unitSpelled(text)
        .or(
            () ->
                text.length() > LONGEST_HEADING
                    ? Optional.empty()
                    : unitEndingName(text, variable));
  }

  private static String settingRemedy(WeatherVariable variable) {
    return "set weather." + variable.unitKey + " to one of " + variable.unitSymbols() + ".";
  }
}
