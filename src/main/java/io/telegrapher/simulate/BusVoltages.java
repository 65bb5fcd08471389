package io.telegrapher.simulate;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.Micros;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The sequence voltages of a network's buses, minute by minute. Each bus has a load or a generator
 * of some {@link Duty}, and a weak tie to the rest of the grid. The nodal equations take the lines
 * as series impedances at 20 C. That costs no exactness: every line's currents follow from these
 * voltages by its own equations, and the buses' loads make up the difference.
 */
final class BusVoltages {
  // Our assumptions: a fault level of 2 GVA behind each bus, and the busiest line's peak.
  private static final Complex SOURCE_OHM = new Complex(8, 80);
  private static final double PEAK_SHARE = 0.85;
  private static final double LEVEL = 1.01;
  private static final double LEVEL_WANDER = 0.008;

  /** Loads draw, and power stations and wind farms feed. */
  private static final List<Duty> DUTIES =
      List.of(
          Duty.BASE_LOAD,
          Duty.DAILY,
          Duty.WIND_FARM,
          Duty.DAILY,
          Duty.REVERSING,
          Duty.FIXED_POWER_FACTOR);

  private static final int MINUTES_IN_DAY = 1440;

  private final Network network;
  private final List<BreakerSchedule> breakers;
  private final Load load;
  private final IndexedRandom randomness;
  private final List<List<Complex>> seriesOhm;
  private final double amperes;
  private final Map<List<Boolean>, List<ComplexMatrix>> impedances = new ConcurrentHashMap<>();

  /** Every line asks for the same minutes. */
  private final Map<Long, SoftReference<ComplexMatrix[]>> days = new ConcurrentHashMap<>();

  BusVoltages(
      Network network, List<BreakerSchedule> breakers, Load load, IndexedRandom randomness) {
    this.network = network;
    this.breakers = breakers;
    this.load = load;
    this.randomness = randomness;
    seriesOhm = network.members().stream().map(BusVoltages::seriesOhm).toList();
    amperes = PEAK_SHARE / peakShareOfUnitLoads();
  }

  /** A member's zero-, positive- and negative-sequence impedance, with any twin in service. */
  List<Complex> seriesOhm(int member) {
    return seriesOhm.get(member);
  }

  /** A row for each station and a column for each sequence. */
  ComplexMatrix at(long micros) {
    long day = Math.floorDiv(micros, Micros.DAY);
    SoftReference<ComplexMatrix[]> kept = days.get(day);
    ComplexMatrix[] minutes = kept == null ? null : kept.get();
    if (minutes == null) {
      minutes = new ComplexMatrix[MINUTES_IN_DAY];
      Arrays.setAll(minutes, minute -> solved(day * Micros.DAY + minute * Micros.MINUTE));
      days.put(day, new SoftReference<>(minutes));
    }
    return minutes[(int) (Math.floorMod(micros, Micros.DAY) / Micros.MINUTE)];
  }

  private ComplexMatrix solved(long micros) {
    List<ComplexMatrix> ohm =
        impedances(breakers.stream().map(line -> line.at(micros) == BreakerState.CLOSED).toList());
    ComplexMatrix positive = injections(micros).scale(amperes);
    double volts =
        network.members().get(0).towers().phaseVolts()
            * (LEVEL + LEVEL_WANDER * load.slowly(randomness.of("level"), micros));
    List<ComplexMatrix> bySequence = new ArrayList<>();
    for (int sequence = 0; sequence < 3; sequence++) {
      IndexedRandom own = randomness.of("unbalance").of(sequence);
      boolean isPositive = sequence == 1;
      Complex source =
          isPositive ? Complex.real(volts) : load.voltageUnbalance(own.of(-1), micros).scale(volts);
      ComplexMatrix injected =
          isPositive
              ? positive
              : column(
                  bus -> positive.at(bus, 0).times(load.currentUnbalance(own.of(bus), micros)));
      bySequence.add(ohm.get(sequence).times(injected).plus(column(bus -> source)));
    }
    return bySequence.stream().reduce(ComplexMatrix::beside).orElseThrow();
  }

  /** In shares of a rating, and adding up to nothing. */
  private ComplexMatrix injections(long micros) {
    ComplexMatrix shares =
        column(
            bus -> {
              Duty duty = DUTIES.get(bus % DUTIES.size());
              boolean feeds = duty == Duty.BASE_LOAD || duty == Duty.WIND_FARM;
              return duty.current(randomness.of("duty").of(bus), micros).scale(feeds ? 1 : -1);
            });
    Complex mean =
        column(bus -> Complex.real(1.0 / shares.rows())).transpose().times(shares).at(0, 0);
    return shares.minus(column(bus -> mean));
  }

  /** The busiest line's current over its rating, in the first week and with all in service. */
  private double peakShareOfUnitLoads() {
    ComplexMatrix ohm = impedances(Collections.nCopies(breakers.size(), true)).get(1);
    double peak = 0;
    for (int hour = 0; hour < 7 * 24; hour++) {
      ComplexMatrix volts = ohm.times(injections(Scenario.START_MICROS + hour * Micros.HOUR));
      for (int index = 0; index < breakers.size(); index++) {
        Network.Member member = network.members().get(index);
        Complex drop =
            volts.at(member.sending().index(), 0).minus(volts.at(member.receiving().index(), 0));
        peak =
            Math.max(
                peak,
                drop.dividedBy(seriesOhm(index).get(1)).abs() / member.towers().ratedAmperes());
      }
    }
    return peak;
  }

  /** For each sequence, the inverse of the nodal admittance matrix. */
  private List<ComplexMatrix> impedances(List<Boolean> inService) {
    return impedances.computeIfAbsent(
        inService,
        any ->
            IntStream.range(0, 3)
                .mapToObj(sequence -> admittance(inService, sequence).inverse())
                .toList());
  }

  private ComplexMatrix admittance(List<Boolean> inService, int sequence) {
    ComplexMatrix siemens =
        ComplexMatrix.identity(network.stations().size()).scale(SOURCE_OHM.inverse());
    for (int index = 0; index < inService.size(); index++) {
      Network.Member member = network.members().get(index);
      ComplexMatrix ends =
          column(
              bus ->
                  Complex.real(
                      bus == member.sending().index()
                          ? 1
                          : bus == member.receiving().index() ? -1 : 0));
      if (inService.get(index)) {
        siemens =
            siemens.plus(
                ends.times(ends.transpose()).scale(seriesOhm(index).get(sequence).inverse()));
      }
    }
    return siemens;
  }

  private ComplexMatrix column(IntFunction<Complex> ofBus) {
    return ComplexMatrix.of(network.stations().size(), 1, (bus, col) -> ofBus.apply(bus));
  }

  private static List<Complex> seriesOhm(Network.Member member) {
    ComplexMatrix all = member.towers().constants(SimulatedLine.REFERENCE_C).seriesOhm();
    ComplexMatrix ohm =
        Sequence.matrixOf(
            IntStream.range(0, member.circuits())
                .mapToObj(other -> all.block(3 * member.circuit(), 3 * other, 3, 3))
                .reduce(ComplexMatrix::plus)
                .orElseThrow());
    return IntStream.range(0, 3).mapToObj(sequence -> ohm.at(sequence, sequence)).toList();
  }
}
