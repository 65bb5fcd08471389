package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line minute by minute, with its corona, tap and breakers: from operating point to phasors. */
final class SwitchedLine {
  private final Map<SimulatedLine, LineResponse> responses =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final OperatingPoints points;
  private final BreakerSchedule switching;
  private final Corona corona;
  private final @Nullable Tap tap;
  private final IndexedRandom tapRandomness;
  private final @Nullable Connection connection;

  /** The line as it is built and heated in one minute, and what the grid asks of it. */
  static final class Minute {
    final long micros;
    final SimulatedLine line;
    final double conductorC;
    final double[] point;

    Minute(long micros, SimulatedLine line, double conductorC, double[] point) {
      this.micros = micros;
      this.line = line;
      this.conductorC = conductorC;
      this.point = point;
    }

    ComplexMatrix phasors(ComplexMatrix response) {
      return response.times(ComplexMatrix.ofInterleaved(point.length / 2, 1, point));
    }
  }

  SwitchedLine(Scenario scenario, OperatingPoints points, BreakerSchedule switching, Rain rain) {
    this.points = points;
    this.switching = switching;
    corona = new Corona(scenario, rain);
    tap = scenario.tap;
    connection = scenario.connection;
    tapRandomness = scenario.randomness("tap");
  }

  /** What perfect transformers would see: behind an open breaker, that may be the bus. */
  ComplexMatrix seen(Minute now) {
    BreakerState breakers = switching.at(now.micros);
    ComplexMatrix closed = closed(now);
    boolean seesBus = breakers == BreakerState.BOTH_OPEN || !switching.hasLineSideVts();
    ComplexMatrix line = onTheLine(now, closed, breakers);
    if (connection != null) {
      return connection.seen(line, end -> seesBus);
    }
    if (breakers == BreakerState.CLOSED) {
      return closed;
    }
    double parting = switching.partingRadians() * points.currentShare(now.point).re();
    return ComplexMatrix.of(
        line.rows(),
        line.cols(),
        (row, col) -> {
          Port port = Port.ofChannel(row, now.line.conductors());
          return seesBus && port.isVoltage() && breakers.isOpen(port.end())
              ? closed
                  .at(row, col)
                  .times(Complex.polar(1, port.end() == End.SENDING ? parting : -parting))
              : line.at(row, col);
        });
  }

  double coronaKw(Minute now) {
    if (coronaKwPerKm(now) == 0) {
      return 0;
    }
    ComplexMatrix line = onTheLine(now, closed(now), switching.at(now.micros));
    return response(now).coronaKw(now.phasors(line), coronaKwPerKm(now));
  }

  private ComplexMatrix onTheLine(Minute now, ComplexMatrix closed, BreakerState breakers) {
    if (connection != null) {
      return connection.onTheTowers(closed, now.micros);
    }
    return switch (breakers) {
      case CLOSED -> closed;
      case SENDING_OPEN -> response(now).opened(closed, End.SENDING);
      case RECEIVING_OPEN -> response(now).opened(closed, End.RECEIVING);
      case BOTH_OPEN -> closed.scale(0);
    };
  }

  private ComplexMatrix closed(Minute now) {
    Complex tapSiemens =
        tap == null
            ? Complex.ZERO
            : tap.current(tapRandomness, now.micros)
                .scale(now.line.ratedAmperes() / now.line.phaseVolts());
    return response(now).closed(now.conductorC, coronaKwPerKm(now), tapSiemens);
  }

  private double coronaKwPerKm(Minute now) {
    return corona.nominalKwPerKm(now.micros, points.voltageShare(now.point));
  }

  private LineResponse response(Minute now) {
    SimulatedLine towers =
        connection != null && connection.member().circuits() > 1
            ? connection.member().towers()
            : now.line;
    return responses.computeIfAbsent(
        towers, line -> new LineResponse(line, corona.shares(line), tap));
  }
}
