package io.telegrapher.simulate;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A line's place in a network, whose buses' voltages drive it. Its point is a fixed linear map of
 * those voltages: their mean, and the current that their difference would drive through the line's
 * nominal impedance. So the lines at a bus agree on its voltage in every frame.
 */
final class Connection implements Flow {
  // Our assumptions, as on a line alone: of the voltages, and of all flows.
  private static final double LEVEL_FLICKER = 1.6e-4;
  private static final double FLOW_FLICKER = 2e-3;

  private final Network.Member member;
  private final BusVoltages buses;
  private final List<Complex> seriesOhm;
  private final List<BreakerSchedule> breakers;
  private final IndexedRandom randomness;

  /** From a point to the phase voltages of the sending bus, above those of the receiving bus. */
  private final ComplexMatrix toBuses;

  /** The schedules are those of all the network's members, and the randomness is the network's. */
  Connection(
      Network network,
      int index,
      BusVoltages buses,
      List<BreakerSchedule> breakers,
      IndexedRandom randomness) {
    member = network.members().get(index);
    this.buses = buses;
    this.randomness = randomness;
    int first = index - member.circuit();
    this.breakers = breakers.subList(first, first + member.circuits());
    seriesOhm = buses.seriesOhm(index);
    ComplexMatrix halfDrop =
        Sequence.TO_PHASES
            .times(ComplexMatrix.diagonal(seriesOhm.toArray(Complex[]::new)))
            .scale(0.5);
    toBuses =
        Sequence.TO_PHASES.beside(halfDrop).above(Sequence.TO_PHASES.beside(halfDrop.negate()));
  }

  /** The source of what all lines have alike, such as the frequency. */
  IndexedRandom shared() {
    return randomness;
  }

  Network.Member member() {
    return member;
  }

  @Override
  public Complex current(long micros, int circuit) {
    return amperes(buses.at(micros), 1).scale(1 / member.towers().ratedAmperes());
  }

  @Override
  public double[] at(long micros) {
    ComplexMatrix volts = buses.at(micros);
    return ComplexMatrix.of(
            6,
            1,
            (row, col) ->
                row < 3
                    ? volts
                        .at(member.sending().index(), row)
                        .plus(volts.at(member.receiving().index(), row))
                        .scale(0.5)
                    : amperes(volts, row - 3))
        .interleaved();
  }

  /** The level moves at all buses alike, and each bus's departure from it in proportion. */
  @Override
  public void flicker(double[] point, long frame, double weight) {
    SplittableRandom random = randomness.of("flicker").draws(frame);
    double flow = weight * FLOW_FLICKER * random.nextDouble(-1, 1);
    double level = weight * LEVEL_FLICKER * random.nextDouble(-1, 1);
    Arrays.setAll(point, k -> (1 + flow) * point[k]);
    point[2] += (level - flow) * member.towers().phaseVolts();
  }

  /**
   * From a point to the phasors on all the towers' conductors, with each circuit's breakers as they
   * are at that time.
   *
   * @param closed from anything that fixes the towers' state to the phasors of their ends
   */
  ComplexMatrix onTheTowers(ComplexMatrix closed, long micros) {
    int n = member.towers().conductors();
    ComplexMatrix admittance = bothEnds(closed, n, 1).times(bothEnds(closed, n, 0).inverse());
    List<BreakerState> states = breakers.stream().map(circuit -> circuit.at(micros)).toList();
    IntPredicate isOpen =
        row -> states.get(row % n / 3).isOpen(row < n ? End.SENDING : End.RECEIVING);
    // A conductor's end has its bus's voltage, or else no current.
    ComplexMatrix volts =
        ComplexMatrix.of(
                2 * n,
                2 * n,
                (row, col) ->
                    isOpen.test(row) ? admittance.at(row, col) : Complex.real(row == col ? 1 : 0))
            .solve(
                ComplexMatrix.of(
                    2 * n,
                    6,
                    (row, col) ->
                        isOpen.test(row) ? Complex.ZERO : toBuses.at(row / n * 3 + row % 3, col)));
    ComplexMatrix amperes = admittance.times(volts);
    return volts
        .block(0, 0, n, 6)
        .above(amperes.block(0, 0, n, 6))
        .above(volts.block(n, 0, n, 6))
        .above(amperes.block(n, 0, n, 6));
  }

  /** This circuit's rows of those, with the bus's voltages at any end whose VTs see the bus. */
  ComplexMatrix seen(ComplexMatrix towers, Predicate<End> seesBus) {
    int n = member.towers().conductors();
    return ComplexMatrix.of(
        12,
        6,
        (row, col) -> {
          Port port = Port.ofChannel(row, 3);
          return port.isVoltage() && (member.at(port.end()).hasBusVts() || seesBus.test(port.end()))
              ? toBuses.at(row / 6 * 3 + row % 3, col)
              : towers.at(port.firstChannel(n) + 3 * member.circuit() + row % 3, col);
        });
  }

  private Complex amperes(ComplexMatrix volts, int sequence) {
    return volts
        .at(member.sending().index(), sequence)
        .minus(volts.at(member.receiving().index(), sequence))
        .dividedBy(seriesOhm.get(sequence));
  }

  /** The rows of both ends' voltages (0) or currents (1). */
  private static ComplexMatrix bothEnds(ComplexMatrix ends, int n, int kind) {
    return ends.block(kind * n, 0, n, 2 * n).above(ends.block((2 + kind) * n, 0, n, 2 * n));
  }
}
