package io.telegrapher.simulate.io;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FlagRow;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.ValueColumns;
import io.telegrapher.simulate.StationFault;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was really so in a simulation, in columns that are named as the results' are. */
public final class TruthTables {
  private static final Column<State> LINE = Column.text("line", "The line's id.", State::line);

  public static final Table<State> CONSTANTS =
      new Table<>(
          "true_constants",
          "One row for each simulated line and ten minutes.",
          withState(
              LINE,
              Column.time(
                  "window_start", "", state -> Micros.toInstant(state.during().startMicros())),
              Column.time(
                  "window_end", "", state -> Micros.toInstant(state.during().endMicros()))));

  public static final Table<State> LINES =
      new Table<>(
          "true_lines",
          "One row for each simulated line, as it is built at the start and at its mean"
              + " temperature.",
          withState(LINE));

  public static final Table<FlagRow> FLAGS =
      new Table<>(
          "true_flags",
          "One row for each run of injected bad data within a day.",
          EstimateTables.FLAGS.columns());

  public static final Table<Gain> INSTRUMENTS =
      new Table<>(
          "true_instruments",
          "One row for each simulated transformer, as it is at the start.",
          List.of(
              Column.text("line", "The line's id.", Gain::line),
              Column.text("terminal", "", Gain::terminal),
              Column.text("channel", "Such as `ib`.", Gain::channel),
              Column.number(
                  "ratio_percent",
                  "By how much it reads high.",
                  row -> 100 * (row.gain().abs() - 1)),
              Column.number(
                  "phase_mrad", "By how much it leads.", row -> 1e3 * row.gain().radians())));

  public static final Table<Response> RESPONSE =
      new Table<>(
          "true_response",
          "One row for each simulated line and swept frequency.",
          List.of(
              Column.text("line", "The line's id.", Response::line),
              Column.number("hz", "", Response::hz),
              Column.number("r_ohm_per_km", "Positive sequence.", row -> row.ohmPerKm().re()),
              Column.number(
                  "l_mh_per_km",
                  "Positive sequence.",
                  row -> 1e3 * row.ohmPerKm().im() / (2 * Math.PI * row.hz()))));

  public static final Table<Spell> SPELLS =
      new Table<>(
          "true_spells",
          "One row for each time that a simulated flaw came and went.",
          List.of(
              Column.text("line", "The line's id.", Spell::line),
              Column.text("kind", "`outage`, `open-end`, `holdover` or `rain`.", Spell::kind),
              Column.text("terminal", "The one that is open or in holdover.", Spell::terminal),
              Column.time("start", "", spell -> Micros.toInstant(spell.during().startMicros())),
              Column.time("end", "", spell -> Micros.toInstant(spell.during().endMicros()))));

  public static final Table<StationFault> STATION_FAULTS =
      new Table<>(
          "true_station_faults",
          "One row for each fault that was put into a simulated network's clocks and VTs.",
          List.of(
              Column.label("kind", ValueColumns.oneOf(StationFault.Kind.class), StationFault::kind),
              Column.text("station", "", fault -> fault.station().name()),
              Column.text(
                  "channel",
                  "That of a single VT.",
                  fault -> fault.phase() < 0 ? null : Port.channelName(fault.phase(), 3)),
              Column.time("start", "", fault -> Micros.toInstant(fault.during().startMicros())),
              Column.time("end", "", fault -> Micros.toInstant(fault.during().endMicros())),
              Column.number(
                  "size",
                  "Microseconds of lead, or percent; a drift's at its end.",
                  StationFault::size)));

  public static final List<Table<?>> ALL =
      List.of(CONSTANTS, LINES, FLAGS, INSTRUMENTS, RESPONSE, SPELLS, STATION_FAULTS);

  /** Some time in which a flaw lasts. */
  public record Spell(String line, String kind, @Nullable String terminal, TimeRange during) {}

  /** A line's series impedance at one frequency. */
  public record Response(String line, double hz, Complex ohmPerKm) {}

  /** A line over some time. */
  public record State(
      String line,
      TimeRange during,
      double conductorC,
      double sagM,
      double airC,
      double coronaKw,
      double clockOffsetMicros,
      LineConstants constants) {}

  /** One transformer's reading over the true phasor. */
  public record Gain(String line, String terminal, String channel, Complex gain) {}

  private TruthTables() {}

  @SafeVarargs
  private static List<Column<State>> withState(Column<State>... first) {
    Stream<Column<State>> surroundings =
        Stream.of(
            Column.number("conductor_c", "The mean temperature.", State::conductorC),
            Column.number("sag_m", "At that temperature.", State::sagM),
            Column.number("air_c", "The mean of the weather's reports.", State::airC),
            Column.number("corona_kw", "The whole line's mean loss.", State::coronaKw),
            Column.number(
                "clock_offset_us",
                "The receiving clock's mean lead, without injected offsets.",
                State::clockOffsetMicros));
    Stream<Column<State>> electrical =
        Arrays.stream(Quantity.values())
            .map(
                quantity ->
                    Column.number(
                        quantity.column(),
                        "As in `constants`.",
                        state -> quantity.of(state.constants())));
    return Stream.concat(Stream.of(first), Stream.concat(surroundings, electrical)).toList();
  }
}
