package io.telegrapher.estimate.network;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.Simulation;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Small networks, from the stations that their lines join. */
final class Graphs {
  static final long START = Scenario.START_MICROS;
  static final LineSetup SETUP = new LineSetup(400, 50, 0.3, Compensation.NONE);

  private Graphs() {}

  /**
   * Each word, such as AB, is a line from A to B. A capital has bus VTs, and a small letter none.
   */
  static Topology of(String lines) {
    return new Topology(
        Stream.of(lines.split(" "))
            .map(
                id ->
                    new Topology.Link(
                        id,
                        SETUP,
                        bay(id, End.SENDING, id.substring(0, 1)),
                        bay(id, End.RECEIVING, id.substring(1, 2))))
            .toList());
  }

  /** A vector for every ten minutes between two counts of hours. */
  static TimeSeries series(double fromHours, double toHours, DoubleFunction<double[]> atHour) {
    return TimeSeries.of(
        TimeSeries.FINE_MICROS,
        Simulation.pieces(Scenario.hours(fromHours, toHours), TimeSeries.FINE_MICROS),
        TimeRange::startMicros,
        step -> atHour.apply(hours(step.startMicros())));
  }

  static double hours(long micros) {
    return (double) (micros - START) / Micros.HOUR;
  }

  private static Topology.Bay bay(String line, End end, String station) {
    String terminal = station + "-" + line;
    return new Topology.Bay(
        line,
        end,
        terminal,
        station,
        station + "-400",
        Character.isUpperCase(station.charAt(0)) ? station + "-BUS" : terminal);
  }
}
