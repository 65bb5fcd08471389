package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Something wrong with a station's clock or VTs, which all the lines that use them see.
 *
 * @param bays the ends of lines that it reaches
 * @param phase that of a single VT, from 0, or {@link BadData#ALL_CHANNELS}
 * @param size microseconds of lead, or the percent by which a VT reads high in the end
 */
public record StationFault(
    Kind kind,
    Network.Substation station,
    List<Network.Bay> bays,
    int phase,
    TimeRange during,
    double size) {
  /** Only where so many lines meet does one station stand out from its neighbours. */
  private static final int FEWEST_BAYS = 3;

  private static final long ROUND_MICROS = 30 * Micros.DAY;
  private static final List<Kind> TURN =
      List.of(Kind.CLOCK, Kind.VT_STEP, Kind.CLOCK, Kind.VT_DRIFT);

  /** What goes wrong. */
  public enum Kind {
    CLOCK,
    VT_STEP,
    VT_DRIFT
  }

  /**
   * Two clocks, a VT that steps and one that drifts, each at a station of its own as far as those
   * go. The sizes are our assumptions.
   */
  public static List<StationFault> drawn(Network network, TimeRange range, long seed) {
    SplittableRandom random = new IndexedRandom(seed).of("station faults").draws(0);
    List<Network.Substation> junctions =
        network.stations().stream()
            .filter(station -> network.bays(station).size() >= FEWEST_BAYS)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(junctions, new Random(random.nextLong()));
    List<StationFault> faults = new ArrayList<>();
    for (int k = 0; k < Math.min(TURN.size(), junctions.size()); k++) {
      Network.Substation station = junctions.get(k);
      faults.add(
          TURN.get(k) == Kind.CLOCK
              ? ofClock(station, network.bays(station), range, random)
              : ofVts(TURN.get(k), station, network.bays(station), range, random));
    }
    return faults;
  }

  /** What it does to the frames of one end of a line. */
  List<BadData> at(End end, int conductors) {
    if (kind == Kind.CLOCK) {
      return List.of(BadData.clockOffset(during, end, size));
    }
    BadData.Kind spoiled =
        kind == Kind.VT_STEP ? BadData.Kind.RATIO_STEP : BadData.Kind.RATIO_DRIFT;
    boolean isOfAll = phase == BadData.ALL_CHANNELS;
    if (conductors == 1) {
      return List.of(new BadData(spoiled, during, end, 0, isOfAll ? size : size / 3));
    }
    return IntStream.range(0, 3)
        .filter(channel -> isOfAll || channel == phase)
        .mapToObj(channel -> new BadData(spoiled, during, end, channel, size))
        .toList();
  }

  /** 30 to 60 us, for 2 to 48 hours or, one time in four in a short run, throughout. */
  private static StationFault ofClock(
      Network.Substation station,
      List<Network.Bay> bays,
      TimeRange range,
      SplittableRandom random) {
    long length =
        Math.min(
            range.lengthMicros() / 3, (long) (2 * Math.pow(24, random.nextDouble()) * Micros.HOUR));
    long start = Truth.minute(range.startMicros() + random.nextLong(range.lengthMicros() - length));
    boolean isStanding = random.nextInt(4) == 0 && range.lengthMicros() < ROUND_MICROS;
    return new StationFault(
        Kind.CLOCK,
        station,
        bays,
        BadData.ALL_CHANNELS,
        isStanding ? range : new TimeRange(start, start + length),
        signed(30, 60, random));
  }

  /** By 0.3 to 1.5% and for good, in one phase two times in three. */
  private static StationFault ofVts(
      Kind kind,
      Network.Substation station,
      List<Network.Bay> bays,
      TimeRange range,
      SplittableRandom random) {
    double share = kind == Kind.VT_STEP ? random.nextDouble(0.2, 0.8) : random.nextDouble(0.1, 0.5);
    long start = Truth.minute(range.startMicros() + (long) (share * range.lengthMicros()));
    return new StationFault(
        kind,
        station,
        station.hasBusVts() ? bays : List.of(bays.get(random.nextInt(bays.size()))),
        random.nextInt(3) == 0 ? BadData.ALL_CHANNELS : random.nextInt(3),
        new TimeRange(start, range.endMicros()),
        signed(0.3, 1.5, random));
  }

  private static double signed(double least, double most, SplittableRandom random) {
    return random.nextDouble(least, most) * (random.nextBoolean() ? 1 : -1);
  }
}
